"""A table in a file of any kind: CSV, a workbook, Parquet or XTbML."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pensionrules.language.csv_tables import csv_table
from pensionrules.language.document import Text
from pensionrules.language.files import LARGEST_FILE, display_name, read_bytes, source_of
from pensionrules.language.spreadsheets import is_parquet, is_workbook
from pensionrules.language.tables import SavedTable, is_number
from pensionrules.language.xtbml import xtbml_table
from pensionrules.problems import InputError, Source, refuse


def read_table_file(path: Path, key: str, sheet: Text | None, part: Text | None) -> SavedTable:
    """`key` is the likely heading of the column that names the rows, such as "age"."""
    data, name = read_bytes(path, LARGEST_FILE), display_name(path)
    if is_workbook(data):
        return _in_workbook(data, path, key, sheet, part)
    if sheet:
        raise refuse(f"{name} is not a workbook", 'Delete "sheet".', sheet.place)
    if is_parquet(data):
        from pensionrules.language.workbooks import read_parquet  # Polars is slow to import

        cells = read_parquet(data, name)
        return csv_table(
            _as_csv(name, path, [cells.columns, *cells.rows()]), key, part, from_cells=True
        )
    source = source_of(data, path)
    if path.suffix.lower() in (".xml", ".xtbml"):
        return xtbml_table(source, part)
    return csv_table(source, key, part)


def _as_csv(name: str, path: Path, rows: Iterable[Iterable[str | None]]) -> Source:
    """Cells as text with a line for each row, so that a mistake can be shown in its place."""
    text = io.StringIO()
    lines = ([" ".join((cell or "").split()) for cell in row] for row in rows)
    csv.writer(text, lineterminator="\n").writerows(lines)
    return Source(name, text.getvalue(), path)


def _in_workbook(
    data: bytes, path: Path, key: str, sheet: Text | None, part: Text | None
) -> SavedTable:
    from pensionrules.language.workbooks import Tab, read_workbook  # Polars is slow to import

    book = read_workbook(data, display_name(path))

    def table_on(tab: Tab) -> SavedTable:
        source = _as_csv(f'{book.name}, sheet "{tab.name}"', path, tab.cells.rows())
        return csv_table(source, key, part, from_cells=True)

    def has_table(tab: Tab) -> bool:
        with suppress(InputError):
            return any(is_number(cell.value) for cell in table_on(tab).lines[1][1:])
        return any(sum(is_number(cell or "") for cell in row) > 1 for row in tab.cells.rows())

    if sheet:
        table = table_on(book.tab(sheet.value))
        return replace(table, notices=(*book.notices, *table.notices))
    filled = [tab for tab in book.tabs if tab.filled_rows]
    found = [tab for tab in filled if has_table(tab)] or filled[:1]
    found = [tab for tab in found if not tab.hidden] or found
    if not found:
        raise refuse(f"{book.name}: is empty", "Add a line of headings, and then the rows.")
    if len(found) > 1:
        raise refuse(
            f"{book.name}: has tables on several sheets: {', '.join(tab.name for tab in found)}",
            f'Beside "file", name one, as in "sheet: {found[0].name}".',
        )
    table, notices = table_on(found[0]), list(book.notices)
    if found[0].hidden:
        notices.append(f'{book.name}: the table is on the hidden sheet "{found[0].name}".')
    if others := [f'"{tab.name}"' for tab in filled if tab is not found[0]]:
        notices.append(f"{book.name}: these sheets are not read: {', '.join(others)}.")
    return replace(table, notices=(*notices, *table.notices))
