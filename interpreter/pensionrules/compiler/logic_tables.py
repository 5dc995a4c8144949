"""A table's look-up as terms of the solver."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
import z3

from pensionrules.compiler.lookup import Bands, Lookup
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.solver import NO, YES, Term, choose, exact

ROW, COLUMN = z3.Reals("row_key column_key")
# The keys, raised by the tolerance of comparisons where that can matter.
ROW_RAISED, COLUMN_RAISED = z3.Reals("row_key_raised column_key_raised")


class _Stretch(NamedTuple):
    """The keys from `start` up to the next stretch. `band` is a position in the table's cells."""

    start: float
    band: int


def _stretches(bands: Bands) -> Iterator[_Stretch]:
    outside, end = len(bands.low), -np.inf
    for band, (low, high) in enumerate(zip(bands.low, bands.high, strict=True)):
        if low > end:
            yield _Stretch(end, outside)
        yield _Stretch(low, band)
        end = high + 1
    if end < np.inf:
        yield _Stretch(end, outside)


def _by_key(key: Term, steps: Sequence[tuple[Term, Term]]) -> Term:
    """The result of the last step whose start the key has reached, found by halving."""
    if len(steps) == 1:
        return steps[0][1]
    half = len(steps) // 2
    return choose(key >= steps[half][0], _by_key(key, steps[half:]), _by_key(key, steps[:half]))


def _along(key: Term, bands: Bands, cells: np.ndarray, term: Callable[[np.ndarray], Term]) -> Term:
    """A term for each band's cells, with neighbours that are alike taken together."""
    runs = groupby(_stretches(bands), key=lambda each: cells[each.band].tobytes())
    firsts = (next(run) for _, run in runs)
    return _by_key(key, [(exact(max(start, -1e300)), term(cells[band])) for start, band in firsts])


def _interpolated(rows: Bands, cells: np.ndarray, holes: bool) -> Term:
    """One column, running in a straight line between its rows: its value, or else its holes."""

    def on_line(start: float, first: float, end: float, last: float) -> Term:
        if np.isnan(first + last):
            return YES if holes else exact(0)
        if holes or first == last:
            return NO if holes else exact(first)
        slope = z3.simplify((exact(last) - exact(first)) / exact(end - start))
        return exact(first) + slope * (ROW - exact(start))

    found = on_line(0, np.nan, 0, np.nan)
    for band, (low, high) in enumerate(zip(rows.low, rows.high, strict=True)):
        level = on_line(low, cells[band], high, cells[band])
        found = choose(exact(low) <= ROW_RAISED if low > -np.inf else YES, level, found)
        if high < np.inf:
            following = np.append(rows.low, np.nan)[band + 1]
            between = on_line(high, cells[band], following, cells[band + 1])
            found = choose(exact(high) + exact(TOLERANCE) < ROW, between, found)
    return found


def has_holes(table: Lookup) -> bool:
    return table_term(table, holes=True) is not NO


@lru_cache(maxsize=512)
def table_term(table: Lookup, holes: bool) -> Term:
    """The value at the keys ROW and COLUMN, with 0 in a hole; or else whether they are in one."""

    def cell(value: np.ndarray) -> Term:
        if holes:
            return YES if np.isnan(value) else NO
        return exact(float(np.nan_to_num(value)))

    def column(cells: np.ndarray) -> Term:
        if table.interpolate:
            return _interpolated(table.rows, cells, holes)
        return _along(ROW_RAISED, table.rows, cells, cell)

    cells = np.where(np.isnan(table.cells), np.nan, 0.0) if holes else table.cells
    return _along(COLUMN_RAISED, table.columns, cells.T, column)
