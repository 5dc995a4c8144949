"""Opens the files of a census, whatever their kinds, and gives their sheets of members."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from pensionrules.census.csv_sheets import csv_sheet
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Batch, Score, Sheet, batch_from
from pensionrules.census.workbook_sheets import member_sheets, refuse_unread_members, unread_notices
from pensionrules.language.large_files import LargeFile
from pensionrules.language.spreadsheets import is_parquet, is_workbook
from pensionrules.language.workbooks import Workbook, read_parquet, read_workbook
from pensionrules.problems import Source

LARGEST_MEMBER_FILE = 2_000_000_000
PARQUET_BATCH_ROWS = 32_768


class Extracts:
    """Reads member files, and keeps track of which sheets of each workbook have been read."""

    def __init__(self) -> None:
        self._books: dict[Path, Workbook] = {}
        self._read: dict[Path, set[str]] = defaultdict(set)
        self._with_no_sheet_named: list[Layout] = []

    def sheets(self, layout: Layout, score: Score) -> list[Sheet]:
        file = LargeFile(layout.path, LARGEST_MEMBER_FILE)
        source = Source(file.name, file.fingerprint, layout.path)
        if is_parquet(file.start):
            sheets = [_parquet_sheet(file, source)]
        elif is_workbook(file.start):
            if layout.path not in self._books:
                self._books[layout.path] = read_workbook(file.whole(), file.name)
            sheets = member_sheets(self._books[layout.path], source, layout, score)
            self._read[layout.path] |= {sheet.tab for sheet in sheets}
            if not layout.sheet:
                self._with_no_sheet_named.append(layout)
        else:
            sheets = [csv_sheet(file, source, layout, score)]
        if layout.sheet and not sheets[0].tab:
            sheets[0].notices.append(f'{file.name} is not a workbook, so "sheet" has no effect.')
        return sheets

    def unread_sheets(self) -> Iterator[str]:
        """Notices of the sheets passed over. One that seems to have members is refused."""
        for layout in self._with_no_sheet_named:
            refuse_unread_members(self._books[layout.path], self._read[layout.path], layout)
        for path, book in self._books.items():
            yield from unread_notices(book, self._read[path])


def _parquet_sheet(file: LargeFile, source: Source) -> Sheet:
    def read() -> Iterator[Batch]:
        for start in count(0, PARQUET_BATCH_ROWS):
            with file.opened() as data:
                cells = read_parquet(data, file.name, start, PARQUET_BATCH_ROWS)
            if cells.is_empty():
                return
            yield batch_from(start + 1, cells)

    with file.opened() as data:
        headings = read_parquet(data, file.name, rows=0).columns
    return Sheet(source, file.name, headings, read, "point")
