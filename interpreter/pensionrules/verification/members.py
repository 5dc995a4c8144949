"""Random members, who favour the figures in a plan's rules."""

from __future__ import annotations

import datetime
import random
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

import numpy as np

from pensionrules.census.individuals import Members
from pensionrules.compiler import dates
from pensionrules.compiler.dates import DAY
from pensionrules.compiler.frames import Node
from pensionrules.compiler.program import HireWindows, Program
from pensionrules.compiler.vocabulary import DATE, MONEY, YES_NO
from pensionrules.verification import domain
from pensionrules.verification.inputs import Input
from pensionrules.verification.sample import BORN, HIRED, LEAVES, SERVICE, Sample
from pensionrules.verification.thresholds import thresholds

_HIGHEST_PAY = 10_000_000
_PAY_PATHS = (
    (1.0,) * domain.YEARS_OF_PAY,
    tuple(0.96**back for back in reversed(range(domain.YEARS_OF_PAY))),
    (1, 1, 1, 1, 0.9, 1.2, 1.1, 0.7, 1, 1),
    (1, 1, 1, 1, 1, 1, 1, 1, 1, 0.6),
    (0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1),
    (3, 2, 0, 1, 1, 1, 4, 1, 1, 1),
)
_MONTHS_AWAY = 0, 0, 0, 0, 1, 36, -60  # from work since hire, or if negative, bought
_DAYS_PAST = 0, 0, 0, 1, 14, 27, 30  # a birthday or the day of hire, within the month

T = TypeVar("T")


class Pick(Protocol):
    """A source of chance, such as `random.choice`."""

    def __call__(self, among: Sequence[T], /) -> T: ...


@dataclass(frozen=True)
class Member:
    """One member who leaves service. `pay` is for the last years, oldest first."""

    born: datetime.date
    hired: datetime.date
    leaves: datetime.date
    months_of_service: int
    pay: tuple[float, ...]
    inputs: Mapping[str, Any]

    @property
    def service(self) -> float:
        return self.months_of_service / 12

    def as_members(self) -> Members:
        names = "born", "hired", "leaves", "service", "pay"
        return Members(
            **{name: np.array([getattr(self, name)]) for name in names},
            inputs={name: [value] for name, value in self.inputs.items()},
        )


def benefit_nodes(program: Program) -> list[Node]:
    law = program.law
    names = [
        name
        for name in law.rules
        if name.partition(".")[0] in law.benefits and ".elected_on_" not in name
    ]
    return [program.tier(tier).node(name) for tier in law.tiers.names for name in names]


def _figures(program: Program) -> dict[str, list[float]]:
    """For each fact, the fixed figures with which the benefits compare it."""
    found = defaultdict(set)
    for value, limit, *_ in thresholds(benefit_nodes(program), program.tier(None).lowering.build):
        if limit and limit.constant is not None:
            fact = value.data if value.operation == "column" else value.operation
            found[fact].add(float(limit.constant))
    return defaultdict(list, {fact: sorted(figures) for fact, figures in found.items()})


def _steps(
    figures: Iterable[float], usual: tuple[float, float], widest: tuple[float, float], parts: int
) -> list[Sequence[int]]:
    """Pools of steps, `parts` to the unit: usual twice, at or beside a figure, and any at all."""
    first, last = int(np.ceil(widest[0] * parts)), int(widest[1] * parts)
    aims = [round(figure * parts) + side for figure in figures for side in (0, -1, 1)]
    aims = [each for each in (*aims, first, last) if first <= each <= last]
    low, high = (int(np.clip(end * parts, first, last)) for end in usual)
    return [range(low, high + 1), range(low, high + 1), aims, range(first, last + 1)]


def _input_values(each: Input) -> Sequence[Any]:
    """An open input is most often None, which leaves it at its default."""
    if each.kind.choices or each.kind == YES_NO:
        return each.kind.choices or (False, False, False, True)
    values: list[Any]
    if each.kind == DATE:
        values = [datetime.date(year, 1 + year % 12, 1 + year % 28) for year in range(1940, 2060)]
    else:
        size = 500_000 if each.kind == MONEY else 100
        low = each.low if each.low > -np.inf else min(0, each.high - size)
        high = min(each.high, low + size)
        whole = np.arange(np.ceil(low), high)[:20]
        values = list(map(float, (*whole, *np.linspace(low, high, 41).round(5), high)))
    return [None] * (7 * len(values)) + values if each.is_open else values


def _hire_days(program: Program, tiers: Sequence[str], figures: list[float]) -> list[Sequence[int]]:
    law, today = program.law.tiers, dates.to_number(program.today)
    starts, ends = (
        np.clip(each, domain.FIRST_DAY, domain.END_OF_TIME - 1) for each in HireWindows.of(law)
    )
    usual = min(today - 12 * 45, *ends - 120), max(today + 12 * 20, *starts + 120)
    return [
        pool
        for (_, tier), start, end in zip(law.by_hire_date, starts, ends, strict=True)
        if tier in tiers or not set(tiers) - set(law.by_condition)
        for pool in _steps(figures, usual, (start, end - DAY), 32)
    ]


def _member(
    hire_day: int,
    service: int,
    age: int,
    away: int,
    past: tuple[int, int],
    cents: int,
    path: tuple[float, ...],
    inputs: dict[str, Any],
) -> Member:
    """The nearest member of the domain to some draws. Service and age are in months."""
    hired = dates.to_date(hire_day * DAY)
    hire, longest = dates.to_number(hired), 12 * (domain.OLDEST - domain.YOUNGEST) - 3
    leaves = hire + min(max(service + away, 0), longest) + past[0] * DAY
    leaves = dates.to_number(dates.to_date(min(leaves, domain.END_OF_TIME - 2 * DAY)))
    least = max(np.ceil(leaves - hire), service) + 12 * domain.YOUNGEST
    if age <= least and least + 12 * 8 < 12 * domain.USUAL_AGES[1]:
        least += 12 * (service % 9)  # so that not all of these are hired at the youngest age
    age = min(max(age, least + 1), 12 * domain.OLDEST - 2)
    born = dates.to_date(leaves - age - past[1] * DAY)
    amounts = (round(cents * share) / domain.CENTS for share in path)
    pay = tuple(int(each) if each.is_integer() else each for each in amounts)
    stated = {name: value for name, value in inputs.items() if value is not None}
    return Member(born, hired, dates.to_date(leaves), min(service, longest), pay, stated)


def _is_amended(program: Program, name: str) -> bool:
    return name in program.law.rules and len(program.law.rules[name].versions) > 1


class Population:
    """What members are drawn from. Some facts have several pools, of which one is picked first."""

    def __init__(
        self, program: Program, inputs: Mapping[str, Input], tiers: Sequence[str] = ()
    ) -> None:
        figures, (youngest, oldest) = _figures(program), domain.USUAL_AGES
        ages, longest = (domain.YOUNGEST, domain.OLDEST), domain.OLDEST - domain.YOUNGEST - 1
        pay = domain.TYPICAL_PAY, *figures["pay"]
        self._hire_days = _hire_days(program, tiers, figures[HIRED])
        self._service = _steps(figures[SERVICE], (0, 45), (0, longest), 12)
        self._ages = _steps(figures["age"], (youngest + 20, oldest), ages, 12)
        self._cents = _steps(pay, (domain.USUAL_PAY[0], 200_000), (0, _HIGHEST_PAY), domain.CENTS)
        self._inputs = {
            name: _input_values(each)
            for name, each in inputs.items()
            if not (_is_amended(program, name) and each.has_default)
        }

    def member(self, pick: Pick) -> Member:
        return _member(
            hire_day=pick(pick(self._hire_days)),
            service=pick(pick(self._service)),
            age=pick(pick(self._ages)),
            away=pick(_MONTHS_AWAY),
            past=(pick(_DAYS_PAST), pick(_DAYS_PAST)),
            cents=pick(pick(self._cents)),
            path=pick(_PAY_PATHS),
            inputs={name: pick(values) for name, values in self._inputs.items()},
        )


def _as_number(value: Any, each: Input) -> float:
    if isinstance(value, datetime.date):
        return dates.to_number(value)
    return each.kind.choices.index(value) if isinstance(value, str) else float(value)


def drawn(program: Program, inputs: Mapping[str, Input], size: int, seed: int) -> Sample:
    """Members to be tested as columns, each drawn afresh.

    Hypothesis would make most of them from a few others, and others again in its next release.
    """
    population, pick = Population(program, inputs), random.Random(seed).choice
    members = [population.member(pick) for _ in range(size)]
    rows = [
        {
            BORN: dates.to_number(each.born),
            HIRED: dates.to_number(each.hired),
            LEAVES: dates.to_number(each.leaves),
            SERVICE: each.service,
            **{name: _as_number(value, inputs[name]) for name, value in each.inputs.items()},
        }
        for each in members
    ]
    names = BORN, HIRED, LEAVES, SERVICE, *inputs
    columns = {name: np.array([row.get(name, np.nan) for row in rows], float) for name in names}
    return Sample(columns, np.array([each.pay for each in members], float).T)
