"""Opens the files of a census, whatever their kinds, and gives their sheets of members."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Score, Sheet, csv_sheet, members_only
from pensionrules.census.workbook_sheets import member_sheets, refuse_unread_members, unread_notices
from pensionrules.fingerprints import fingerprint
from pensionrules.language.files import display_name, read_bytes
from pensionrules.language.spreadsheets import is_parquet, is_workbook
from pensionrules.language.workbooks import Workbook, read_parquet, read_workbook
from pensionrules.problems import Source

LARGEST_MEMBER_FILE = 2_000_000_000


class Extracts:
    """Reads member files, and keeps track of which sheets of each workbook have been read."""

    def __init__(self) -> None:
        self._books: dict[Path, Workbook] = {}
        self._read: dict[Path, set[str]] = defaultdict(set)
        self._with_no_sheet_named: list[Layout] = []

    def sheets(self, layout: Layout, score: Score) -> list[Sheet]:
        data, name = read_bytes(layout.path, LARGEST_MEMBER_FILE), display_name(layout.path)
        source = Source(name, fingerprint(data), layout.path)
        if is_parquet(data):
            cells = read_parquet(data, name)
            sheets = [Sheet(source, name, cells.columns, cells, np.arange(len(cells)) + 1, "point")]
        elif is_workbook(data):
            if layout.path not in self._books:
                self._books[layout.path] = read_workbook(data, name)
            sheets = member_sheets(self._books[layout.path], source, layout, score)
            self._read[layout.path] |= {sheet.tab for sheet in sheets}
            if not layout.sheet:
                self._with_no_sheet_named.append(layout)
        else:
            sheets = [csv_sheet(data, source, layout, score)]
        if layout.sheet and not sheets[0].tab:
            sheets[0].notices.append(f'{name} is not a workbook, so "sheet" has no effect.')
        return list(map(members_only, sheets))

    def unread_sheets(self) -> Iterator[str]:
        """Notices of the sheets passed over. One that seems to have members is refused."""
        for layout in self._with_no_sheet_named:
            refuse_unread_members(self._books[layout.path], self._read[layout.path], layout)
        for path, book in self._books.items():
            yield from unread_notices(book, self._read[path])
