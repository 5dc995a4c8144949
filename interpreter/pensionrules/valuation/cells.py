"""Members whom some rules cannot tell apart, so that those rules are read once for them all."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from pensionrules.census.pay import ProjectedPay
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Value
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.grouping import distinct
from pensionrules.compiler.program import TierRules

T = TypeVar("T")


@dataclass(frozen=True)
class Cells:
    """`first` is a row of each cell, and `of_row` is each row's cell."""

    timeline: Timeline
    first: Value
    of_row: Value


def in_cells(
    rules: TierRules,
    level: Careers,
    rounded: tuple[Value, Value],
    key: Value,
    read: Callable[[Cells], T],
) -> T:
    """Cells begin by sex, by `key`, and by the `rounded` birth date and service.

    If a rule then reads anything in which a cell's members differ, it is split and read again.
    """
    keys = [*rounded, level.column("sex"), key]
    while True:
        first, of_row = distinct(*keys)
        columns = _Shared(level, first, of_row)
        cells = Careers(len(first), level.record_date, columns, from_entry=level.from_entry)
        exact = Timeline(replace(cells, pay=ProjectedPay(rules, cells)))
        whole = replace(exact.careers, rounded=(rounded[0][first], rounded[1][first]))
        timeline = Timeline(whole, exact, columns.on_record)
        try:
            return read(Cells(timeline, first, of_row))
        except _Differs as difference:
            keys += difference.args
        finally:
            exact.close()
            timeline.close()


class _Differs(Exception):
    """A rule has read a column in which the members of some cell differ."""


class _Shared(Mapping[str, Value]):
    """The columns of cells, each of which is checked as it is first read."""

    def __init__(self, members: Careers, first: Value, cell: Value) -> None:
        self._table, self._first, self._cell = members.columns, first, cell
        self._record, self._read = Timeline(members).at(members.record_date), dict[str, Value]()

    def __getitem__(self, name: str) -> Value:
        if name not in self._read:
            self._read[name] = self._by_cell(self._table[name])
        return self._read[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def on_record(self, node: Node) -> Value:
        """Members may differ in their hire dates, and yet agree in a test of them."""
        return self._by_cell(self._record.value(node))

    def _by_cell(self, column: Value) -> Value:
        if not np.ndim(column):
            return column
        if not np.array_equal(column[self._first][self._cell], column, equal_nan=True):
            raise _Differs(column)
        return column[self._first]
