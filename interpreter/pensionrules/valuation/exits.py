"""Who leaves service in each year, by which event, and with which benefits open."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np

from pensionrules.census.description import OLDEST_AGE
from pensionrules.compiler.careers import BirthAndService, Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.engine_rules import When
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.primitives import where
from pensionrules.compiler.tier_rules import MemberRules, describe
from pensionrules.language.layer import DECREMENTS
from pensionrules.problems import refuse
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.choices import Choice, open_to
from pensionrules.valuation.lookalikes import Lookalikes, read_once_a_group

# Years are read until the youngest member reaches the first age, and further only if need be.
_HORIZONS = 80, OLDEST_AGE


@dataclass(frozen=True)
class Piece:
    """The exits in one `month` of some years, for the part of each that is under one law.

    Values are by year and row.
    `exits` is given only where insurance is valued.
    """

    years: Value
    month: int
    date: Value
    exits: dict[str, Column]
    open_to: dict[str, Value]
    choices: dict[str, Choice]


@dataclass(frozen=True)
class Exits:
    """A block's exits, those expected to begin each year (`working`), and the years of pay in it.

    Both are by year and row. `fallback_exits` is how many leave on a rate that a table gives only
    by its "otherwise".
    """

    working: Column
    paying: Column
    pieces: list[Piece]
    fallback_exits: float


def expected_exits(rules: MemberRules, level: Careers, basis: Basis, members: Column) -> Exits:
    """The exits that are expected of so many `members` in each row.

    Rates and eligibility are read at the age and service that begin each year. With exits at
    mid-year, those are the whole years that will then have been reached, as tables print them. For
    an exit at the year's end, they are those that end it.
    """
    exact = BirthAndService(level.column("birth_date"), level.column("service"))
    months = set(basis.leaving.months)
    rounded = level.to_nearest_year() if 6 in months else exact
    joins = level.years_until_service(basis.date)

    def read(groups: Lookalikes) -> Exits:
        return _Decrements(rules, basis, groups, members).exits(joins[groups.first])

    return read_once_a_group(
        rules, level, rounded, [joins] if len(months) == 1 else [joins, *exact], read
    )


def allowances_on_termination(rules: MemberRules) -> list[str]:
    """The benefits that a member who retires may take instead, if they pay an annuity."""
    return [
        benefit.name
        for benefit in rules.law.open_on("termination")
        if "retirement" not in benefit.events
        and benefit.name in rules.benefits
        and rules.node(f"{benefit.name}.annuity").constant != 0
    ]


class _Part(NamedTuple):
    """One part of each of some years, in which no rate or benefit changes."""

    years: slice
    frames: dict[int, Frame]  # by the month of the exits that are read in it
    share: Column  # of each year


class _Decrements:
    """Works on chances by year and group. The last step turns them into members by year and row."""

    def __init__(
        self, rules: MemberRules, basis: Basis, groups: Lookalikes, members: Column
    ) -> None:
        self.rules, self.basis, self.groups, self.members = rules, basis, groups, members
        self.in_group, self.fallback_exits = np.bincount(groups.group, members), 0.0
        law = rules.law
        self.events = [
            event for event in DECREMENTS if law.open_on(event) or f"{event}_rate" in law.rules
        ]
        self.by_month: dict[int, list[str]] = {}
        for event in sorted(self.events, key=basis.leaving.month):
            self.by_month.setdefault(basis.leaving.month(event), []).append(event)
        self.benefits = [
            name
            for name in rules.benefits
            if law.benefits[name].is_for_leaving
            and (basis.insured or not law.benefits[name].insured)
        ]

    def exits(self, joins: Value) -> Exits:
        timeline, date = self.groups.timeline, self.basis.date
        youngest = np.min(timeline.careers.age(date))
        for age in _HORIZONS:
            years = np.arange(max(int(age - youngest), joins.max()) + 2)[:, None]
            frame = timeline.at(date + 12.0 * years)
            parts = list(self._parts(frame))
            working, staying = self._survival(frame, parts, (years >= joins) & (self.in_group > 0))
            if not staying[-1].any():
                break
        too_old = (working > 0) & (frame.careers.age(frame.moment) >= OLDEST_AGE)
        working[too_old] = 0
        pieces, paying = list[Piece](), staying.copy()
        for part in parts:
            if (present := working[part.years] * part.share).any():
                exits = self._leaving(part, present)
                for event, each in exits.items():
                    paying[part.years] += each * self.basis.leaving.share_of_pay(event)
                pieces += self._pieces(part, present, exits)
        if too_old.any():
            raise refuse(
                f"{describe(frame, too_old.argmax(), self.rules.name)} has still not left service",
                'Make "retirement_rate" reach 100% at some age.',
            )
        last = _years_in(working)
        expected = self._expected(working[:last]), self._expected(paying[:last])
        return Exits(*expected, pieces, self.fallback_exits)

    def _parts(self, frame: Frame) -> Iterator[_Part]:
        """Cut the years wherever a rate or a benefit can change.

        Those before the record date are under the law of the coming year.
        """
        calendar = self.rules.calendar(self.rules.read(When.LEAVING))
        for low, high, date in calendar.pieces(np.maximum(frame.moment, frame.careers.record_date)):
            cut = np.flatnonzero(high > low)
            years = slice(cut[0], cut[-1] + 1)
            frames = {
                month: self._timeline(month)
                .at(frame.moment[years] + month // 12 * 12)
                .dated(date[years])
                for month in self.by_month
            }
            yield _Part(years, frames, (high - low)[years] / 12)

    def _timeline(self, month: int) -> Timeline:
        """At whole years for exits in mid-year, and otherwise at exact age and service."""
        rounded = self.groups.timeline
        return rounded if month == 6 else rounded.exact or rounded

    def _rates(self, part: _Part, needed: Value, at_fault: float) -> dict[str, Value]:
        frames = (part.frames[self.basis.leaving.month(event)] for event in self.events)
        return {
            event: self.rules.value(f"{event}_rate", frame, needed, at_fault)
            for event, frame in zip(self.events, frames, strict=True)
        }

    def _survival(self, frame: Frame, parts: list[_Part], hired: Value) -> list[Column]:
        """The chances of beginning and of ending each year at work.

        A group ends at its first fault, which is raised when the rates are read again.
        """
        stays = np.zeros(frame.shape)
        for part in parts:
            rates = self._rates(part, False, np.nan).values()
            is_dependent = self.basis.leaving.dependent
            staying = np.maximum(1.0 - sum(rates), 0) if is_dependent else _staying(rates)
            stays[part.years] += part.share * staying
        lasting = np.cumprod(where(hired, stays, np.ones(frame.shape)), axis=0)
        working = np.vstack([np.ones_like(lasting[:1]), lasting[:-1]])
        return [np.where(hired & (each > 0), each, 0.0) for each in (working, lasting)]

    def _leaving(self, part: _Part, working: Column) -> dict[str, Column]:
        """A part's exits, by each event on which there are any."""
        rates = self._rates(part, working > 0, 0.0)
        if self.basis.leaving.dependent:
            exits = {event: working * rate for event, rate in self._fitted(rates, working).items()}
        else:  # those who leave at one time share the exits in proportion to their rates
            exits = {}
            for events in self.by_month.values():
                total, staying = (
                    sum(map(rates.__getitem__, events)),
                    _staying(map(rates.get, events)),
                )
                leaving, working = working * (1 - staying), working * staying
                per_rate = np.divide(leaving, total, out=np.zeros_like(leaving), where=total > 0)
                exits |= {event: per_rate * rates[event] for event in events}
        return {event: each for event, each in exits.items() if each.any()}

    def _fitted(self, rates: dict[str, Value], working: Column) -> dict[str, Value]:
        """Dependent rates, with retirement taking no more than the others leave."""
        others = {event: rate for event, rate in rates.items() if event != "retirement"}
        left = 1.0 - sum(others.values())
        if np.any((left < -1e-12) & (working > 0)):
            names = ", ".join(f"{event}_rate" for event in others)
            raise refuse(
                f"{names} add up to over 100% for some members",
                'Lower them. Or if they are independent rates, say so in "decrement_rates".',
                self.rules.law.rules["decrement_rates"].versions[-1].change.body.place,
            )
        return {
            event: np.minimum(rate, np.maximum(left, 0)) if event == "retirement" else rate
            for event, rate in rates.items()
        }

    def _pieces(self, part: _Part, working: Column, exits: dict[str, Column]) -> Iterator[Piece]:
        years = part.years.start + np.arange(_years_in(working))[:, None]
        for month, frame in part.frames.items():
            own = {event: exits[event] for event in self.by_month[month] if event in exits}
            eligible = open_to(self.rules, self.benefits, frame, working > 0)
            choices = {event: self._choice(event, own[event], eligible, frame) for event in own}
            for event in own:
                self._count_fallback_exits(event, own[event], frame)
            yield self._by_row(
                Piece(years, month, frame.date[: len(years)], own, eligible, choices)
            )

    def _choice(
        self, event: str, exits: Column, eligible: dict[str, Value], frame: Frame
    ) -> Choice:
        names = (benefit.name for benefit in self.rules.law.open_on(event))
        offered = {name: eligible[name] for name in names if name in eligible}
        if event != "retirement":
            return Choice.of(self.rules, event, exits, offered, frame)
        if (unpaid := (exits > 0) & ~np.any(list(offered.values()), axis=0)).any():
            written = self.rules.law.rules["retirement_rate"].in_force(self.rules.name)[-1]
            raise refuse(
                f"{describe(frame, unpaid.argmax(), self.rules.name)} retires with no benefit open",
                'Make the rate zero unless "eligible_for.retirement" holds.',
                written.change.body.place,
            )
        others = (name for name in allowances_on_termination(self.rules) if name in eligible)
        alternatives = {name: eligible[name] for name in others}
        return Choice.of(self.rules, event, exits, offered, frame, alternatives)

    def _count_fallback_exits(self, event: str, exits: Column, frame: Frame) -> None:
        on_fallback = self.rules.lowering.build.on_fallback(self.rules.node(f"{event}_rate"))
        with np.errstate(all="ignore"):
            unprinted = exits * (frame.value(on_fallback) == 1)
        self.fallback_exits += float(unprinted.sum(axis=0) @ self.in_group)

    def _expected(self, chances: Value) -> Column:
        expected: Column = chances.take(self.groups.group, axis=1)
        expected *= self.members
        return expected

    def _by_row(self, piece: Piece) -> Piece:
        years = len(piece.years)

        def expected(chances: dict[str, Value]) -> dict[str, Value]:
            return {name: self._expected(each[:years]) for name, each in chances.items()}

        def who(by_group: Value) -> Value:
            return by_group[:years].take(self.groups.group, axis=1) & (self.members > 0)

        eligible = {name: who(each) for name, each in piece.open_to.items()}
        choices = {
            event: Choice(
                expected(choice.settled),
                self._expected(choice.weighing[:years]) if choice.among else None,
                {  # most choices are among all who are eligible
                    name: eligible[name] if each is piece.open_to[name] else who(each)
                    for name, each in choice.among.items()
                },
            )
            for event, choice in piece.choices.items()
        }
        exits = expected(piece.exits) if self.basis.insured else {}
        return Piece(piece.years, piece.month, piece.date, exits, eligible, choices)


def _years_in(working: Column) -> int:
    return int(np.flatnonzero(working.any(axis=1)).max(initial=0)) + 1


def _staying(rates: Iterable[Value]) -> Value:
    return reduce(np.multiply, (1 - rate for rate in rates), 1.0)
