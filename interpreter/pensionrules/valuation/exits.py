"""Who leaves service in each year, by which event, and with which benefits open."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import numpy as np

from pensionrules.census.description import OLDEST_AGE
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame
from pensionrules.compiler.primitives import where
from pensionrules.compiler.program import TierRules, describe
from pensionrules.language.layer import DECREMENTS
from pensionrules.problems import refuse
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.cells import Cells, in_cells
from pensionrules.valuation.choices import Choice, open_to

# Years are read until the youngest member reaches the first age, and further only if need be.
_HORIZONS = 80, OLDEST_AGE


@dataclass(frozen=True)
class Piece:
    """The part of some years that is under one law in each. Values are by year and row.

    `exits` is given only where insurance is valued.
    """

    years: Value
    date: Value
    exits: dict[str, Column]
    open_to: dict[str, Value]
    choices: dict[str, Choice]


class Exits:
    """`working` and `staying` are those expected to begin and to end each year at work, by row.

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
        self._members, self._joins = members, level.years_until_service(basis.date)
        exact = level.column("birth_date"), level.column("service")
        in_cells(
            rules,
            level,
            level.to_nearest_year() if basis.exit_half else exact,
            self._joins,
            self._read,
        )

    def _read(self, cells: Cells) -> None:
        """Until the last step, values are chances by year and cell."""
        self._cell, self.fallback_exits = cells.of_row, 0.0
        joins, members = self._joins[cells.first], np.bincount(cells.of_row, self._members)
        youngest = np.min(cells.timeline.careers.age(self.basis.date))
        for age in _HORIZONS:
            years = np.arange(max(int(age - youngest), joins.max()) + 2)[:, None]
            frame = cells.timeline.at(self.basis.date + 12.0 * years)
            parts = list(self._parts(frame))
            working, staying = self._survival(frame, parts, (years >= joins) & (members > 0))
            if not staying[-1].any():
                break
        too_old = (working > 0) & (frame.careers.age(frame.moment) >= OLDEST_AGE)
        working[too_old] = 0
        self.pieces = [
            self._piece(years.start, opening, present, members)
            for years, opening, share in parts
            if (present := working[years] * share).any()
        ]
        if too_old.any():
            raise refuse(
                f"{describe(frame, too_old.argmax(), self.rules.name)} has still not left service",
                'Make "retirement_rate" reach 100% at some age.',
            )
        self.working, self.staying = (
            self._expected(each[: _years_in(working)]) for each in (working, staying)
        )

    def _expected(self, chances: Value) -> Column:
        expected: Column = chances.take(self._cell, axis=1)
        expected *= self._members
        return expected

    def _parts(self, frame: Frame) -> Iterator[tuple[slice, Frame, Column]]:
        """Years are cut wherever a rate or a benefit can change. Each part has its share."""
        for low, high, date in self.rules.exit_calendar.pieces(frame.moment):
            cut = np.flatnonzero(high > low)
            years, date = slice(cut[0], cut[-1] + 1), np.maximum(date, frame.careers.record_date)
            opening = frame.timeline.at(frame.moment[years]).dated(date[years])
            yield years, opening, (high - low)[years] / 12

    def _rates(self, opening: Frame, needed: Value, at_fault: float) -> dict[str, Value]:
        return {
            event: self.rules.value(f"{event}_rate", opening, needed, at_fault)
            for event in self._events
        }

    def _survival(
        self, frame: Frame, parts: list[tuple[slice, Frame, Column]], hired: Value
    ) -> list[Column]:
        """A cell ends at its first fault, which is raised when the rates are read again."""
        stays = np.zeros(frame.shape)
        for years, opening, share in parts:
            stays[years] += share * _staying(self._rates(opening, False, np.nan))
        lasting = np.cumprod(where(hired, stays, np.ones(frame.shape)), axis=0)
        working = np.vstack([np.ones_like(lasting[:1]), lasting[:-1]])
        return [np.where(hired & (each > 0), each, 0.0) for each in (working, lasting)]

    def _piece(self, first: int, opening: Frame, working: Column, members: Value) -> Piece:
        """The rates are independent, and share the exits in proportion to their size."""
        present = working > 0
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
        years = first + np.arange(_years_in(working))[:, None]
        return self._by_row(Piece(years, opening.date[: len(years)], exits, eligible, choices))

    def _by_row(self, piece: Piece) -> Piece:
        years, done = len(piece.years), dict[int, Value]()

        def by_row(by_cell: Value) -> Value:
            if by_cell.dtype != bool:
                return self._expected(by_cell[:years])
            if id(by_cell) not in done:  # most choices are among all who are eligible
                done[id(by_cell)] = by_cell[:years].take(self._cell, axis=1) & (self._members > 0)
            return done[id(by_cell)]

        def each_by_row(values: dict[str, Value]) -> dict[str, Value]:
            return {name: by_row(each) for name, each in values.items()}

        choices = {
            event: Choice(
                each_by_row(each.settled),
                by_row(each.weighing) if each.among else None,
                each_by_row(each.among),
            )
            for event, each in piece.choices.items()
        }
        exits = each_by_row(piece.exits) if self.basis.insured else {}
        return Piece(piece.years, piece.date, exits, each_by_row(piece.open_to), choices)

    def _check_retirements(self, frame: Frame, exits: Column, offered: dict[str, Value]) -> None:
        if (unpaid := (exits > 0) & ~np.any(list(offered.values()), axis=0)).any():
            written = self.rules.law.rules["retirement_rate"].in_force(self.rules.name)[-1]
            raise refuse(
                f"{describe(frame, unpaid.argmax(), self.rules.name)} retires with no benefit open",
                'Make the rate zero unless "eligible_for.retirement" holds.',
                written.change.body.place,
            )


def _years_in(working: Column) -> int:
    return int(np.flatnonzero(working.any(axis=1)).max(initial=0)) + 1


def _staying(rates: dict[str, Value]) -> Value:
    return reduce(np.multiply, (1 - rate for rate in rates.values()), 1.0)
