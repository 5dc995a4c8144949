"""A sheet of members as columns of text, from its row of headings down, and one from CSV."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pensionrules.census.layout import Layout
from pensionrules.language.files import decode, encoding_notice
from pensionrules.language.spreadsheets import SEPARATORS, SPACES, UNITS, cells_of
from pensionrules.language.workbooks import column_letters, unreadable
from pensionrules.problems import Source, refuse

TITLE_ROWS = 50
_TOTAL = r"(?i)^(grand |sub)?(totals?|sum)\b"
_ROW = re.compile(r'(?:(?<![^,;\t|\n])"(?:[^"]|""){0,500}+"(?=[,;\t|\n])|.)*+\n?')
_BLANKS = ["", "NA", "N/A", "n/a", "NULL", "NaN"]
_PADDING = f" \t\n{SPACES}\N{ZERO WIDTH SPACE}"

# How many of some cells are known headings.
Score = Callable[[Sequence[str]], int]


@dataclass
class Sheet:
    """A file's text, as `cells` under each heading with null for a blank. `rows` count from 1.

    `name` is what messages call it. In a workbook, `tab` is its own name.
    """

    source: Source
    name: str
    headings: list[str]
    cells: pl.DataFrame
    rows: NDArray[np.intp]
    decimal_mark: str = ""  # where the kind of file settles it
    notices: list[str] = field(default_factory=list)
    tab: str = ""
    date_system: int | None = None

    def only(self, keep: NDArray[np.bool_]) -> Sheet:
        return replace(self, cells=self.cells.filter(keep), rows=self.rows[keep])

    def cell(self, row: int, position: int) -> str:
        """For a message, the cell's address in a workbook, such as " (cell J3)"."""
        name = self.cells.columns[position]
        return (
            f" (cell {name}{self.rows[row]})"
            if self.tab and name == column_letters(position)
            else ""
        )


def csv_sheet(data: bytes, source: Source, layout: Layout, score: Score) -> Sheet:
    try:
        return _read_csv(data, source, layout, score)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        raise unreadable(source.name, error, "Check its quotes, or save it again.") from None


def _read_csv(data: bytes, source: Source, layout: Layout, score: Score) -> Sheet:
    text, guessed = decode(data, source.name, layout.encoding, padded=True)
    if not text or text.isspace():
        raise refuse(f"{source.name}: is empty", "Add a row of headings, and one for each member.")
    top = _top_rows(text)
    choices = [(_cells(line, each), at, each) for at, line in enumerate(top) for each in SEPARATORS]
    headings, at, separator = max(choices, key=lambda choice: score(choice[0]))
    if score(headings) < 2:
        raise layout.no_headings(source.name)
    width = len(headings)
    body = text[sum(len(line) + 1 for line in top[: at + 1]) :].encode()
    del text
    if quoted := b'"' in body:
        body = re.sub(f'(?<=[{separator}]) +"'.encode(), b'"', body)

    def with_room_for(extra: int) -> pl.DataFrame:
        """The first line sets the width."""
        first = (separator * (width + extra - 1) + "\n").encode()
        table = pl.read_csv(first + body, has_header=False, separator=separator, infer_schema=False)
        return table[1:]

    try:
        cells = with_room_for(1)
    except pl.exceptions.PolarsError:  # such as for more cells beyond the headings
        cells = with_room_for(width + 1)
    rows = np.arange(len(cells)) + at + 2
    beyond = pl.any_horizontal(
        pl.nth(range(width, cells.width)).str.strip_chars().str.len_bytes() > 0
    )
    swallowed = pl.any_horizontal(
        pl.nth(range(width)).str.contains(f"\n([^\n{separator}]*[{separator}]){{{width - 1}}}")
    )

    def refuse_any(test: pl.Expr, what: str, cure: str) -> None:
        if (wrong := np.flatnonzero(cells.select(test.fill_null(False)).to_series())).size:
            raise refuse(f"{source.name}: row {rows[wrong[0]]} {what}", cure)

    cure = "Put quotes around a value with a comma."
    refuse_any(beyond, "has more cells than there are headings", cure)
    if quoted:
        refuse_any(swallowed, "has a quote that runs on into the next rows", "Close the quote.")
    notices = [encoding_notice(source.name)] if guessed else []
    decimal_mark = "point" if separator == "," else ""
    return Sheet(source, source.name, headings, cells[:, :width], rows, decimal_mark, notices)


def _top_rows(text: str) -> list[str]:
    """The first rows as text. One takes several lines where a cell in quotes has a line break."""
    rows = (match[0].removesuffix("\n") for match in _ROW.finditer(text[:1_000_000]))
    return list(islice(rows, TITLE_ROWS))


def _cells(line: str, separator: str) -> list[str]:
    try:
        return cells_of(line, separator)
    except csv.Error:
        return []


def members_only(sheet: Sheet) -> Sheet:
    """The sheet without its blank rows, a row of units at the top, or one of totals at the end."""
    trimmed = pl.all().str.strip_chars(_PADDING)
    cells = sheet.cells.select(trimmed)
    cells = cells.select(pl.when(~pl.all().is_in(_BLANKS)).then(pl.all()).name.keep())
    keep = cells.select(pl.any_horizontal(pl.all().is_not_null())).to_series().to_numpy().copy()
    if keep.any():
        first = int(keep.argmax())
        if all(re.fullmatch(UNITS, each) for each in cells.row(first) if each):
            keep[first] = False
            sheet.notices.append(f"{sheet.name}: row {sheet.rows[first]} is taken as units.")
    if keep.any():
        last = int(np.flatnonzero(keep)[-1])
        if re.match(_TOTAL, next(filter(None, cells.row(last)))):
            keep[last] = False
            sheet.notices.append(
                f"{sheet.name}: row {sheet.rows[last]} is a total, so it is not valued."
            )
    if not keep.any():
        raise refuse(f"{sheet.name}: has no members", "Add a row for each, under the headings.")
    sheet.cells, sheet.rows = cells if keep.all() else cells.filter(keep), sheet.rows[keep]
    return sheet
