"""A sheet of members: its headings, and the rows of text under them, a batch at a time."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pensionrules.language.spreadsheets import SPACES, UNITS
from pensionrules.language.workbooks import column_letters
from pensionrules.problems import Source, refuse

TITLE_ROWS = 50
_TOTAL = r"(?i)^(grand |sub)?(totals?|sum)\b"
_PADDING = f" \t\n{SPACES}\N{ZERO WIDTH SPACE}"
_BLANK = f"^[{_PADDING}]*(NA|N/A|n/a|NULL|NaN)?[{_PADDING}]*$"

# How many of some cells are known headings.
Score = Callable[[Sequence[str]], int]


class Batch(NamedTuple):
    """Some rows of a sheet, with their cells as the file has them. `rows` count from 1."""

    cells: pl.DataFrame
    rows: NDArray[np.int32]

    def only(self, keep: NDArray[np.bool_]) -> Batch:
        return self if keep.all() else Batch(self.cells.filter(keep), self.rows[keep])


def batch_from(first_row: int, cells: pl.DataFrame) -> Batch:
    return Batch(cells, np.arange(first_row, first_row + len(cells), dtype=np.int32))


@dataclass
class Sheet:
    """One table of a file. It holds no text: each call of `read` reads all its rows afresh.

    `name` is what messages call it. In a workbook, `tab` is its own name.
    """

    source: Source
    name: str
    headings: list[str]
    read: Callable[[], Iterator[Batch]]
    decimal_mark: str = ""  # where the kind of file settles it
    notices: list[str] = field(default_factory=list)
    tab: str = ""
    date_system: int | None = None
    constants: dict[int, str] = field(default_factory=dict)  # added columns, by position
    kept: NDArray[np.bool_] | None = None  # for each member, if some are skipped

    def add_column(self, heading: str, text: str) -> None:
        """A column that the file lacks, with one text for every row."""
        self.constants[len(self.headings)] = text
        self.headings.append(heading)

    def only(self, kept: NDArray[np.bool_]) -> Sheet:
        return replace(self, kept=kept)

    def batches(self) -> Iterator[Batch]:
        """The rows that are members, and are not skipped."""
        filled = (batch.only(~_are_blank(batch.cells)) for batch in self.read())
        added = [pl.lit(text).alias(f"added {at}") for at, text in self.constants.items()]
        start = 0
        for cells, rows in self._without_total(self._without_units(filled)):
            batch = Batch(cells.with_columns(added) if added else cells, rows)
            yield batch if self.kept is None else batch.only(self.kept[start : start + len(rows)])
            start += len(rows)
        if not start:
            raise refuse(f"{self.name}: has no members", "Add a row for each, under the headings.")

    def _without_units(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        """Without a first row that gives units."""
        filled = (batch for batch in batches if len(batch.rows))
        if first := next(filled, None):
            if all(re.fullmatch(UNITS, each) for each in _filled_cells(first, 0)):
                self._notice(f"row {first.rows[0]} is taken as units.")
                first = Batch(first.cells[1:], first.rows[1:])
            yield first
        yield from filled

    def _without_total(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        """Without a last row that gives totals. Each batch waits until another follows."""
        last = None
        for batch in batches:
            if last:
                yield last
            last = batch if len(batch.rows) else None
        if last and re.match(_TOTAL, _filled_cells(last, -1)[0]):
            self._notice(f"row {last.rows[-1]} is a total, so it is not valued.")
            last = Batch(last.cells[:-1], last.rows[:-1])
        if last:
            yield last

    def _notice(self, text: str) -> None:
        if (notice := f"{self.name}: {text}") not in self.notices:
            self.notices.append(notice)

    def cleaned(self, position: int, cells: pl.Series) -> pl.Series:
        """Some cells of a column without their padding, and with null for a blank."""
        return cells if position in self.constants else _cleaned(cells)

    def text(self, batch: Batch, position: int) -> pl.Series:
        """One column of a batch, cleaned."""
        return self.cleaned(position, batch.cells.to_series(position))

    def column(self, position: int) -> Iterator[pl.Series]:
        """One column's text, batch by batch. This reads the file again."""
        return (self.text(batch, position) for batch in self.batches())

    def cell(self, row: int, position: int) -> str:
        """For a message, the cell's address in a workbook, such as " (cell J3)"."""
        # A format that hides its date system also hides the empty columns on its left.
        if self.date_system is None or position in self.constants:
            return ""
        return f" (cell {column_letters(position)}{row})"


def _cleaned(cells: pl.Series) -> pl.Series:
    text = pl.first()
    cleaned = pl.when(~text.str.contains(_BLANK)).then(text.str.strip_chars(_PADDING))
    return cells.to_frame().select(cleaned).to_series()


def _filled_cells(batch: Batch, at: int) -> list[str]:
    return _cleaned(pl.Series(batch.cells.row(at), dtype=pl.String)).drop_nulls().to_list()


def _are_blank(cells: pl.DataFrame) -> NDArray[np.bool_]:
    """Which rows have nothing in them. The first column most often shows that none is so."""
    blank = np.ones(len(cells), bool)
    for column in cells:
        if not blank.any():
            break
        blank &= column.str.contains(_BLANK).fill_null(True).to_numpy()
    return blank
