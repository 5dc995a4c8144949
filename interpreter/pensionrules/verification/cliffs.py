"""Cliffs: where one more month, day or cent moves the value of a member's benefits by a lot."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.dates import DAY, Column
from pensionrules.compiler.frames import Node
from pensionrules.compiler.program import HireWindows, Program
from pensionrules.compiler.thresholds import Threshold
from pensionrules.language.layer import DECREMENTS
from pensionrules.language.reader import BENEFIT_PARTS
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.choices import open_to
from pensionrules.valuation.lives import Lives
from pensionrules.valuation.settlement import PAYEES, Settlement
from pensionrules.verification import domain
from pensionrules.verification.aiming import (
    BIRTH,
    HIRE,
    LEAVING,
    MONTHS_OF_SERVICE,
    PAY,
    Move,
    at_positions,
    crossings,
    moved_by,
)
from pensionrules.verification.inputs import plain_members
from pensionrules.verification.sample import BORN, HIRED, LEAVES, SERVICE, Sample
from pensionrules.verification.thresholds import thresholds

_STEEP = 0.05
_ENTRY_AGE, _OLDEST = domain.USUAL_AGES
_MOST_CROSSINGS, _MOST_DATES, _MOST_LAWS, _YEARS_AHEAD = 200, 12, 3, 40
LEAVING_ALIVE = "leaving"  # retirement and termination, between which a member chooses
_EVENTS: dict[str, tuple[str, ...]] = {LEAVING_ALIVE: ("retirement", "termination")}
_EVENTS |= {each: (each,) for each in DECREMENTS if each not in _EVENTS[LEAVING_ALIVE]}


@dataclass(frozen=True)
class Cliff:
    """The largest change in the value of the benefits on an `event`, as `fact` reaches `at`.

    `fact` is "age", "service", "pay", "date" or "hire_date". A date is in years, as in 2030.5.
    The member leaves on `date`, at `age` and with `service`.
    """

    tiers: tuple[str, ...]
    fact: str
    at: float
    change: float
    other: float  # for a cliff in age, the service; for any other, the age
    event: str
    age: float
    service: float
    date: str


def _worth(program: Program, tier: str, event: str, members: Sample, basis: Basis) -> Column:
    """The present value of the best benefit that each member could take."""
    rules, best = program.for_members.tier(tier), np.zeros(len(members))
    benefits = [each.name for name in _EVENTS[event] for each in rules.law.open_on(name)]
    for day in np.unique(members[LEAVES]):
        rows = np.flatnonzero(members[LEAVES] == day)
        frame = members.take(rows).frame()
        lives = Lives(rules, replace(basis, date=float(day)), frame.careers)
        settlement = Settlement(rules, frame.careers, lives)
        for name, eligible in open_to(rules, benefits, frame).items():
            offer = settlement.offer(name, frame, 0, eligible, with_margin=False)
            worth = settlement.worth(PAYEES[_EVENTS[event][0]], offer) * eligible
            best[rows] = np.maximum(best[rows], worth)
    return best


def _age(members: Sample) -> Column:
    return np.floor(members[LEAVES] - members[BORN]) / 12


def _each(members: Sample, value: float) -> Column:
    return np.full(len(members), value)


_AGE = Move(
    BIRTH.facts,
    lambda some: (12 * (_ENTRY_AGE + 1 + some[SERVICE]), _each(some, 12 * _OLDEST)),
    lambda some, months: some.but({BORN: some[LEAVES] - months}),
)
_SERVICE = MONTHS_OF_SERVICE._replace(
    ends=lambda some: (_each(some, 11), 12 * (_age(some) - _ENTRY_AGE - 1))
)
_DATE = Move(
    LEAVING.facts,
    lambda some: (some[LEAVES] / DAY, (some[LEAVES] + 12 * _YEARS_AHEAD) / DAY),
    lambda some, day: some.but({LEAVES: day * DAY, BORN: day * DAY - 12 * _age(some) - 0.5}),
)


@dataclass(frozen=True)
class _Survey:
    """One tier's benefits on one event, for a woman on level pay with each input at its default."""

    program: Program
    base: Program | None
    tier: str
    event: str
    basis: Basis

    def _nodes(self, program: Program, tier: str) -> list[Node]:
        law, rules = program.law, program.for_members.tier(tier)
        benefits = (each.name for event in _EVENTS[self.event] for each in law.open_on(event))
        names = (f"{benefit}.{part}" for benefit in benefits for part in BENEFIT_PARTS)
        return [rules.node(name) for name in names if name in law.rules]

    @cached_property
    def _hires(self) -> tuple[float, float]:
        tiers, name = self.program.law.tiers, self.tier
        while name in tiers.by_condition:
            name = tiers.by_condition[name]
        at = [each for _, each in tiers.by_hire_date].index(name)
        start, end = (float(each[at]) for each in HireWindows.of(tiers))
        return max(start, domain.FIRST_DAY), min(end, domain.END_OF_TIME) - DAY

    @cached_property
    def _old_tier(self) -> str:
        assert self.base
        tiers = self.base.law.tiers
        at = HireWindows.of(tiers).first_day.searchsorted(self._hires[0], side="right") - 1
        return self.tier if self.tier in tiers.names else tiers.by_hire_date[at][1]

    @cached_property
    def _thresholds(self) -> list[Threshold]:
        nodes = self._nodes(self.program, self.tier)
        if self.base and nodes == self._nodes(self.base, self._old_tier):
            return []
        build = self.program.tier(None).lowering.build
        return [each for each in thresholds(nodes, build) if each.jumps]

    def _members(self, day: float, ages_and_service: list[tuple[int, int]]) -> Sample:
        age, service = np.array(ages_and_service, float).T
        hired = np.clip(day - 12 * service, *self._hires)
        careers = {BORN: day - 12 * age, HIRED: hired, LEAVES: day + 0 * age, SERVICE: service}
        return plain_members([self.program, *filter(None, [self.base])], careers)

    def _change(self, program: Program, tier: str, pairs: Sample) -> Column:
        before, after = _worth(program, tier, self.event, pairs, self.basis).reshape(2, -1)
        return np.divide(after - before, before, out=np.sign(after), where=before > 0)

    def _along(self, fact: str, move: Move, seeds: Sample) -> Iterator[Cliff]:
        crossed = moved_by(move, self._thresholds)
        if fact == "date":  # the time since hire is found by moving the hire date
            crossed = [each for each in crossed if each not in moved_by(HIRE, crossed)]
        if not crossed:
            return
        which, member, position = crossings(seeds, move, crossed, _MOST_CROSSINGS)
        if fact == "date":
            kept = np.isin(position, np.unique(position)[:_MOST_DATES])
            which, member, position = which[kept], member[kept], position[kept]
        if not which.size:
            return
        past, at = at_positions(seeds, move, member, position)
        pairs = Sample.joined([at_positions(seeds, move, member, position - 1)[0], past])
        change = self._change(self.program, self.tier, pairs)
        is_steep = np.abs(change) >= _STEEP
        if self.base:
            old = self._change(self.base, self._old_tier, pairs)
            is_steep &= (np.sign(change) * old < _STEEP) & (np.abs(change - old) >= _STEEP / 2)
        if fact == "service":  # which earns a share more each month, cliff or no cliff
            is_steep &= (change < 0) | (change > 1.01 / (12 * past[SERVICE] - 1))
        size = np.where(is_steep, np.abs(change), 0).round(9)
        for threshold in np.unique(which):
            rows = at[which == threshold]
            if size[row := rows[size[rows].argmax()]]:
                yield self._cliff(fact, past.take([row]), float(change[row]))

    def _cliff(self, fact: str, member: Sample, change: float) -> Cliff:
        age, service, leaves = float(_age(member)[0]), float(member[SERVICE][0]), member[LEAVES][0]
        places = {"age": age, "service": service, "pay": member.pay[0, 0]}
        at = places.get(fact, member[HIRED if fact == "hire_date" else LEAVES][0] / 12)
        other, day = service if fact == "age" else age, str(dates.to_date(leaves))
        return Cliff((), fact, float(at), round(change, 3), other, self.event, age, service, day)

    def cliffs(self) -> Iterator[Cliff]:
        """Under today's law, and for a bill, under the law of the first later dates that matter."""
        if not self._thresholds:
            return
        today, spread = self.basis.date, _spread_of_careers()
        yield from self._along("date", _DATE, self._members(today, spread))
        for day in (today, *self._later_days()):
            by_service = [(_OLDEST, years) for years in range(1, 50)]
            by_age = [(age, 1) for age in range(_ENTRY_AGE + 3, 71)]
            yield from self._along("age", _AGE, self._members(day, by_service))
            yield from self._along("service", _SERVICE, self._members(day, by_age))
            yield from self._along("pay", PAY, self._members(day, spread))
            yield from self._along(
                "hire_date", HIRE._replace(ends=self._hire_ends), self._members(day, spread)
            )

    def _hire_ends(self, members: Sample) -> tuple[Column, Column]:
        first, last = self._hires
        return _each(members, first / DAY), np.clip(members[LEAVES], first, last) / DAY

    def _later_days(self) -> list[float]:
        if not self.base:
            return []
        build = self.program.tier(None).lowering.build
        old = set(thresholds(self._nodes(self.base, self._old_tier), build))
        new = moved_by(_DATE, [each for each in self._thresholds if each not in old])
        if not new:
            return []
        seed = self._members(self.basis.date, [(60, 25)])
        days = np.unique(dates.real_days(crossings(seed, _DATE, new, 1).position * DAY))
        return list(map(float, days[:_MOST_LAWS]))


def _spread_of_careers() -> list[tuple[int, int]]:
    return [(age, years) for age in range(25, 71, 5) for years in range(2, age - 20, 4)]


def cliffs(program: Program, base: Program | None, today: float) -> list[Cliff]:
    """Those in the value of leaving. Of a bill, those that it adds, on any event."""
    if not program.stack.assumptions:
        return []
    basis, tiers = Basis.of(program, today), dict[Cliff, tuple[str, ...]]()
    listed: set[tuple[str, tuple[str, float]]] = set()
    for event in _EVENTS if base else [LEAVING_ALIVE]:
        for tier in program.law.tiers.names:
            largest: dict[tuple[str, float], Cliff] = {}
            for cliff in _Survey(program, base, tier, event, basis).cliffs():
                rival = largest.setdefault((cliff.fact, cliff.at), cliff)
                if abs(cliff.change) > abs(rival.change) + 0.01:
                    largest[cliff.fact, cliff.at] = cliff
            for place, cliff in largest.items():
                if (tier, place) not in listed:  # on an earlier event
                    listed.add((tier, place))
                    tiers[cliff] = (*tiers.get(cliff, ()), tier)
    found = (replace(cliff, tiers=names) for cliff, names in tiers.items())
    order = list(_EVENTS)
    return sorted(
        found, key=lambda each: (order.index(each.event), each.fact, each.at, each.change)
    )
