"""The members of one status who are under the same rules, and what those rules compare."""

from __future__ import annotations

import math
from collections import ChainMap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.description import IN_SERVICE
from pensionrules.census.estimates import increases_granted
from pensionrules.census.members import Block, Census
from pensionrules.census.pay import ProjectedPay
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Value
from pensionrules.compiler.engine_rules import LIFE, PAYMENT, EngineRule, When
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.payment_rules import as_they_left, if_known
from pensionrules.compiler.program import Program
from pensionrules.compiler.thresholds import Threshold, facts_read, nodes_under, thresholds_within
from pensionrules.compiler.tier_rules import MemberRules
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.valuation.basis import Leaving

_MOST_DAYS = 12  # on which one threshold is tried, beyond the first


@dataclass(frozen=True)
class Cohort:
    """Some `rows` of a census, with their rules in each version. The first is the plan's own."""

    census: Census
    rows: NDArray[np.intp]
    status: str
    rules: dict[Program, MemberRules]

    @classmethod
    def of(cls, census: Census, rows: NDArray[np.intp], tiers: dict[Program, Value]) -> Cohort:
        status = STATUSES[int(census.columns["status"][rows[0]])]
        rules = {
            program: program.tier(program.law.tiers.names[tier[rows[0]]]).for_engine(
                (), in_service=status in IN_SERVICE
            )
            for program, tier in tiers.items()
        }
        return cls(census, rows, status, rules)

    @property
    def in_service(self) -> bool:
        return self.status in IN_SERVICE

    @cached_property
    def level(self) -> Careers:
        return self.census.careers(self.rows)

    def thresholds(self, program: Program) -> dict[Threshold, set[float]]:
        """Each threshold that can part these members, with the days on which to try it."""
        rules, found = self.rules[program], dict[Threshold, set[float]]()
        exits = self._first_exits(program)
        for name, row in rules.listed.items():
            if row.subject is LIFE or (name == "salary_increase" and not self.in_service):
                continue  # mortality is read at the nearest age, which no group mixes
            own = _of_members(rules.node(name), rules)
            days = self._days_read(rules, name, row, exits) if own else set()
            for threshold in own:
                found.setdefault(threshold, set()).update(_under_each_law(threshold, days))
        return found

    def _first_exits(self, program: Program) -> set[float]:
        """The days in the coming year on which these members may leave."""
        today = self.census.date
        months = set() if self.status == "active" else {0}
        if self.status == "active" or (
            self.in_service and "return_to_service_share" in program.law.rules
        ):
            months.update(Leaving.of(program.tier(None), today).months)
        return {today + month for month in months}

    def _days_read(
        self, rules: MemberRules, name: str, row: EngineRule, exits: set[float]
    ) -> set[float]:
        """The days on which the engine first reads a rule. It reads it again on anniversaries."""
        today = self.census.date
        days = set(exits) if row.when in (When.LEAVING, When.DEATH) else {today}
        if row.subject is PAYMENT:
            paid_on = f"{name.partition('.')[0]}.paid_on"
            days = exits | (
                {rules.setting(paid_on, today)} if paid_on in rules.law.rules else set()
            )
        return days | _days_named(rules.node(name), "compounded", position=1)

    def timeline(self, thresholds: Iterable[Threshold]) -> Timeline:
        """The members as rules see them: at work on the salary scale, or else as they left."""
        plain, today = next(iter(self.rules.values())), self.census.date
        if self.in_service:
            return Timeline(replace(self.level, pay=ProjectedPay(plain, self.level)))
        now = Timeline(self.level).at(today)
        began = np.floor(if_known(plain, "retirement_date", now))
        if self.status == "deferred":
            age = if_known(plain, "benefit_start_age", now)
            began = np.fmax(today + np.rint(12 * (age - self.level.age(today))), today)
        facts = {"start_date": began}
        if any("initial_benefit" in facts_of(each) for each in thresholds):
            block = Block(self.status, "", plain, self.census, self.rows, self.level)
            granted = increases_granted(block, today)
            facts["initial_benefit"] = self.level.column("benefit") / (1 + granted)
        left = as_they_left(plain, self.level).careers
        return Timeline(replace(left, columns=ChainMap(facts, left.columns)))  # type: ignore[arg-type]


def facts_of(threshold: Threshold) -> frozenset[str]:
    return frozenset[str]().union(*map(facts_read, nodes_of(threshold)))


def nodes_of(threshold: Threshold) -> Sequence[Node]:
    return [threshold.value, threshold.limit] if threshold.limit else [threshold.value]


def _of_members(root: Node, rules: MemberRules) -> list[Threshold]:
    """The thresholds of a rule, but for those that are the same for all members."""
    found = thresholds_within(root, rules.lowering.build)
    return [each for each in found if not all(node.reads_only_dates for node in nodes_of(each))]


@lru_cache(maxsize=4096)
def _days_named(root: Node, function: str, position: int) -> frozenset[float]:
    """The fixed days that calls of a function are given as one of their arguments."""
    if function not in facts_read(root):
        return frozenset()
    calls = (node for node in nodes_under([root]) if node.operation == function)
    days = (call.parts[position].constant for call in calls)
    return frozenset(float(day) for day in days if day is not None)


def _under_each_law(threshold: Threshold, days: set[float]) -> Iterator[float]:
    """The days, and their first anniversaries after each day on which the threshold may move."""
    moves: set[float] = set()
    for node in nodes_of(threshold):
        moves.update(node.calendar.days if node.calendar else ())
        moves.update(_days_named(node, "on", position=0))
    for day in days:
        yield day
        for move in sorted(each for each in moves if each > day)[:_MOST_DAYS]:
            yield day + 12 * math.ceil((move - day) / 12)
