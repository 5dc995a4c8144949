"""Who leaves service in each year, by which event, and with which benefits open.

Members whom these rules cannot tell apart form a cell, and the rules are read once for each cell.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_

import numpy as np

from pensionrules.census.description import OLDEST_AGE
from pensionrules.census.pay import ProjectedPay
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import NO_JUMPS, Column, Value
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.primitives import where
from pensionrules.compiler.program import TierRules, describe
from pensionrules.language.layer import DECREMENTS
from pensionrules.problems import refuse
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.choices import Choice, open_to
from pensionrules.valuation.grouping import distinct

# Years are read until the youngest member reaches the first age, and further only if need be.
_HORIZONS = 80, OLDEST_AGE


@dataclass(frozen=True)
class Piece:
    """The part of some years that is under one law in each. Values are by year and cell."""

    years: Value
    date: Value
    exits: dict[str, Column]
    open_to: dict[str, Value]
    choices: dict[str, Choice]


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


class Exits:
    """`working` and `staying` are the chances, by year and cell, of beginning and ending at work.

    Rates and eligibility are read as each year begins. With exits at mid-year, that is at the whole
    age and service which will then have been reached, as tables print them. In years before the
    record date, the law and the rates of that date apply.
    """

    working: Column
    staying: Column

    def __init__(self, rules: TierRules, level: Careers, basis: Basis, members: Column) -> None:
        self.rules, self.basis, law = rules, basis, rules.law
        self._events = [
            event for event in DECREMENTS if law.open_on(event) or f"{event}_rate" in law.rules
        ]
        self._benefits = [
            name for name in rules.benefits if basis.insured or not law.benefits[name].insured
        ]
        born, service = level.column("birth_date"), level.column("service")
        born, service = level.to_nearest_year() if basis.exit_half else (born, service)
        joins = level.years_until_service(basis.date)
        keys = [born, service, joins, level.column("sex")]
        while True:
            first, self.cell = distinct(*keys)
            columns = _Shared(level, first, self.cell)
            cells = Careers(len(first), level.record_date, columns, from_entry=level.from_entry)
            exact = Timeline(replace(cells, pay=ProjectedPay(rules, cells)))
            whole = replace(exact.careers, rounded=(born[first], service[first]))
            rounded = Timeline(whole, exact, columns.on_record)
            try:
                self._read(rounded, joins[first], np.bincount(self.cell, members))
                return
            except _Differs as difference:
                keys += difference.args
            finally:
                exact.close()
                rounded.close()

    def by_row(self, by_cell: Value) -> Value:
        return by_cell.take(self.cell, axis=1)

    def _read(self, timeline: Timeline, joins: Value, members: Value) -> None:
        youngest = np.min(timeline.careers.age(self.basis.date))
        for age in _HORIZONS:
            years = np.arange(max(int(age - youngest), joins.max()) + 2)[:, None]
            frame = timeline.at(self.basis.date + 12.0 * years)
            parts = list(self._parts(frame))
            self._survive(frame, parts, (years >= joins) & (members > 0))
            if not self.staying[-1].any():
                break
        too_old = (self.working > 0) & (frame.careers.age(frame.moment) >= OLDEST_AGE)
        self.working[too_old] = 0
        self.fallback_exits = 0.0
        pieces = [self._piece(*part, members) for part in parts]
        if too_old.any():
            raise refuse(
                f"{describe(frame, too_old.argmax(), self.rules.name)} has still not left service",
                'Make "retirement_rate" reach 100% at some age.',
            )
        count = np.flatnonzero(self.working.any(axis=1)).max(initial=0) + 1
        self.working, self.staying = self.working[:count], self.staying[:count]
        self.pieces = [piece for piece in pieces if piece]

    def _parts(self, frame: Frame) -> Iterator[tuple[slice, Frame, Column]]:
        """Years are cut wherever a rate or a benefit can change. Each part has its share."""
        read = [*(f"{event}_rate" for event in self._events), *self.rules.benefit_parts]
        calendars = {self.rules.node(name).calendar or NO_JUMPS for name in read}
        for low, high, date in reduce(or_, calendars, NO_JUMPS).pieces(frame.moment):
            cut = np.flatnonzero(high > low)
            years, date = slice(cut[0], cut[-1] + 1), np.maximum(date, frame.careers.record_date)
            opening = frame.timeline.at(frame.moment[years]).dated(date[years])
            yield years, opening, (high - low)[years] / 12

    def _rates(self, opening: Frame, needed: Value, at_fault: float) -> dict[str, Value]:
        return {
            event: self.rules.value(f"{event}_rate", opening, needed, at_fault)
            for event in self._events
        }

    def _survive(
        self, frame: Frame, parts: list[tuple[slice, Frame, Column]], hired: Value
    ) -> None:
        """A cell ends at its first fault, which is raised when the rates are read again."""
        stays = np.zeros(frame.shape)
        for years, opening, share in parts:
            stays[years] += share * _staying(self._rates(opening, False, np.nan))
        lasting = np.cumprod(where(hired, stays, np.ones(frame.shape)), axis=0)
        working = np.vstack([np.ones_like(lasting[:1]), lasting[:-1]])
        self.working, self.staying = (
            np.where(hired & (each > 0), each, 0.0) for each in (working, lasting)
        )

    def _piece(self, years: slice, opening: Frame, share: Column, members: Column) -> Piece | None:
        """The rates are independent, and share the exits in proportion to their size."""
        working = self.working[years] * share
        present = working > 0
        if not present.any():
            return None
        rates = self._rates(opening, present, 0.0)
        all_rates, leaving = sum(rates.values()), working * (1 - _staying(rates))
        per_rate = np.divide(leaving, all_rates, out=np.zeros_like(leaving), where=all_rates > 0)
        exits = {event: each for event, rate in rates.items() if (each := per_rate * rate).any()}
        eligible, choices = open_to(self.rules, self._benefits, opening, present), {}
        for event in exits:
            names = (benefit.name for benefit in self.rules.law.open_on(event))
            offered = {name: eligible[name] for name in names if name in eligible}
            if event == "retirement":
                self._check_retirements(opening, exits[event], offered)
            choices[event] = Choice.of(self.rules, event, exits[event], offered, opening)
            fallback = self.rules.lowering.build.on_fallback(self.rules.node(f"{event}_rate"))
            with np.errstate(all="ignore"):
                unprinted = exits[event] * (opening.value(fallback) == 1)
            self.fallback_exits += float(unprinted.sum(axis=0) @ members)
        count = np.flatnonzero(present.any(axis=1))[-1] + 1
        numbers = years.start + np.arange(count)[:, None]
        return Piece(numbers, opening.date[:count], exits, eligible, choices)

    def _check_retirements(self, frame: Frame, exits: Column, offered: dict[str, Value]) -> None:
        if (unpaid := (exits > 0) & ~np.any(list(offered.values()), axis=0)).any():
            written = self.rules.law.rules["retirement_rate"].in_force(self.rules.name)[-1]
            raise refuse(
                f"{describe(frame, unpaid.argmax(), self.rules.name)} retires with no benefit open",
                'Make the rate zero unless "eligible_for.retirement" holds.',
                written.change.body.place,
            )


def _staying(rates: dict[str, Value]) -> Value:
    return reduce(np.multiply, (1 - rate for rate in rates.values()), 1.0)
