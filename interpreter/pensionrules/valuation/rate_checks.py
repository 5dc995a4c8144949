"""Finds rates that are on the wrong scale, that are capped, or whose leavers are paid nothing."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from pensionrules.census.description import OLDEST_AGE
from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column
from pensionrules.compiler.engine_rules import ENGINE_RULES, LIFE
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.program import Program
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.language import syntax
from pensionrules.language.layer import DECREMENTS
from pensionrules.language.rate_tables import highest_rate, on_another_scale

_MORTALITY = [name for name, row in ENGINE_RULES.items() if row.subject is LIFE]
_RATES = [*_MORTALITY, *(f"{event}_rate" for event in DECREMENTS)]
_AGES = np.arange(OLDEST_AGE)
# A multiple of a sound table may pass 1 at the oldest ages, but not by this one.
_SURVIVABLE_AGE = 90
_FASTEST_IMPROVEMENT = 0.25  # a year. The Society of Actuaries' scales stay well below this.


def check_rates(program: Program, day: datetime.date) -> list[str]:
    """Refuses a table of rates that is plainly on another scale. Returns notices of the rest."""
    date, notices = dates.to_number(day), {}
    for rules in map(program.tier, program.law.tiers.names):
        for name in _MORTALITY:
            if name not in program.law.rules:
                continue
            rates = _highest_by_age(rules.node(name), date)
            if (over := np.flatnonzero(rates > 1 + TOLERANCE)).size:
                age = int(over[0])
                found = f'"{name}" is {rates[age]:.4g} at age {age}'
                if age <= _SURVIVABLE_AGE:
                    _refuse_any_table(rules, [name], 1, f"{found}, but a chance is at most 1")
                notices[name] = f"{found}. It is capped at 1, so nobody lives beyond that year."
        _check_improvement(rules, date)
    return [*notices.values(), *_unpaid_exits(program)]


def _unpaid_exits(program: Program) -> Iterator[str]:
    """Notices of ways of leaving that have a rate, in tiers where the fund never pays on them."""
    law = program.law
    for event in DECREMENTS:
        if (name := f"{event}_rate") not in law.rules:
            continue
        tiers = [
            rules.name
            for rules in map(program.tier, law.tiers.names)
            if rules.node(name).constant != 0 and rules.node(f"eligible_for.{event}").constant == 0
        ]
        if tiers:
            some = len(tiers) < len(law.tiers.names)
            where = f" in tier {' or '.join(map(str, tiers))}" if some else ""
            yield (
                f"{law.rules[name].versions[-1].change.name.place}: the fund pays nothing, not "
                f"even a refund, to members{where} who leave by {name}. Give them a benefit with "
                f"the event {event}, or make their rate 0%."
            )


@lru_cache(maxsize=256)
def _highest_by_age(node: Node, date: float) -> Column:
    """By age, a rule's highest value for either sex, today or when it next changes. NaN is 0."""
    changes = sorted(day for day in node.calendar.days if day > date) if node.calendar else []
    highest = np.zeros(len(_AGES))
    for day in (date, *changes):
        facts = {
            "sex": np.repeat([0.0, 1.0], len(_AGES)),
            "birth_date": day - 12 * np.tile(_AGES, 2),
        }
        frame = Timeline(Careers(2 * len(_AGES), date, facts)).at(day)
        with np.errstate(all="ignore"):
            values = np.broadcast_to(frame.value(node), frame.shape).reshape(2, -1)
        highest = np.fmax(highest, np.fmax(*values))
    return highest


def _parts(rules: TierRules, names: Iterable[str]) -> Iterator[syntax.Expr]:
    """Every part of some rules and of those that they read, with the latest layer's first."""
    read = rules.checked.dependencies.reachable(names, rules.name) & rules.law.rules.keys()
    versions = [
        each for name in sorted(read) for each in rules.law.rules[name].in_force(rules.name)
    ]
    for version in sorted(versions, key=lambda each: -each.height):
        yield from version.change.body.walk()


def _check_improvement(rules: TierRules, date: float) -> None:
    for part in _parts(rules, _RATES):
        if isinstance(part, syntax.Call) and part.function == "improvement":
            scale = part.arguments[0]
            fastest = _highest_by_age(rules.compiled(scale), date).max()
            if fastest > _FASTEST_IMPROVEMENT:
                found = f"this scale of improvement lowers a rate by {fastest:.0%} in a year"
                _refuse_any_table(rules, scale.names, _FASTEST_IMPROVEMENT, found)


def _refuse_any_table(rules: TierRules, names: Iterable[str], most: float, found: str) -> None:
    for part in _parts(rules, names):
        if isinstance(part, syntax.Table) and highest_rate(part) > most:
            raise on_another_scale(part, found)
