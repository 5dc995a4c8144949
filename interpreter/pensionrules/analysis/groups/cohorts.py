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
from pensionrules.compiler.nodes import NodeBuilder
from pensionrules.compiler.payment_rules import as_they_left, if_known
from pensionrules.compiler.primitives import PRIMITIVES
from pensionrules.compiler.program import Program
from pensionrules.compiler.thresholds import (
    Threshold,
    facts_read,
    nodes_under,
    own_thresholds,
    thresholds_within,
)
from pensionrules.compiler.tier_rules import MemberRules
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.language.layer import DECREMENTS
from pensionrules.valuation.basis import Leaving

AMOUNTS = frozenset({"pay", "benefit", "initial_benefit"})
_MOST_DAYS = 12  # on which one threshold is tried, beyond the first
_OF_WORKING_YEARS = ("salary_increase", *(f"{event}_rate" for event in DECREMENTS))
_AT_ROUNDED_AGES = (".eligible", *(f"{event}_rate" for event in DECREMENTS))  # at mid-year
_OF_AGE_AND_SERVICE = frozenset(
    (*PRIMITIVES, "if", "table", "otherwise", "constant", "fault", "date", "year")
) | {"age", "service", "sex", "status"}
_OF_ALLOWANCES = (
    *("survivor_share", "pop_up", "refund_guarantee", "allowance_certain_years"),
    *("benefit_start_age", "retirement_date", "service_on_leaving", "pay_on_leaving"),
)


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
        exits, unread = self._first_exits(program), self._unread(program)
        for name, row in rules.listed.items():
            # Mortality is read at the nearest age, which no group mixes.
            if row.subject is not LIFE and name not in unread and rules.node(name).constant is None:
                days = frozenset(self._days_read(rules, name, row, exits))
                is_rounded = row.when is When.LEAVING and name.endswith(_AT_ROUNDED_AGES)
                rounded = days & {self.census.date + 6} if is_rounded else frozenset()
                node, build = rules.node(name), rules.lowering.build
                for threshold, tried in _tried_on(days, rounded, node, build):
                    found.setdefault(threshold, set()).update(tried)
            if name.endswith(".paid_on") and self.status in ("non_contributing", "deferred"):
                # Whether an allowance has begun by that day turns on an age that no rule compares.
                build = rules.lowering.build
                birthday = Threshold(build.apply("floor", build.fact("age")), None)
                found.setdefault(birthday, set()).add(rules.setting(name, self.census.date))
        return found

    def may_work(self, program: Program) -> bool:
        """Whether any of these members are valued as working in later years."""
        if self.status == "active" or not self.in_service:
            return self.status == "active"
        rules, share = self.rules[program], "return_to_service_share"
        return share in rules.law.rules and rules.node(share).constant != 0

    def _unread(self, program: Program) -> tuple[str, ...]:
        """The rules that the engine has for these members, but reads only for others."""
        if self.may_work(program):
            return _OF_ALLOWANCES
        return (*_OF_WORKING_YEARS, *(_OF_ALLOWANCES if self.in_service else ()))

    def _first_exits(self, program: Program) -> set[float]:
        """The days in the coming year on which these members may leave."""
        today = self.census.date
        months = set() if self.status == "active" else {0}
        if self.may_work(program):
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


@lru_cache(maxsize=4096)
def facts_of(threshold: Threshold) -> frozenset[str]:
    return frozenset[str]().union(*map(facts_read, nodes_of(threshold)))


def nodes_of(threshold: Threshold) -> Sequence[Node]:
    return [threshold.value, threshold.limit] if threshold.limit else [threshold.value]


@lru_cache(maxsize=4096)
def _tried_on(
    days: frozenset[float], rounded: frozenset[float], root: Node, build: NodeBuilder
) -> list[tuple[Threshold, frozenset[float]]]:
    """The thresholds of a rule that is read on some days, each with the days to try it on.

    On the `rounded` days, the engine reads the nearest age and service, which no group mixes.
    """
    found = []
    for each in thresholds_within(root, build, _of_members):
        if own := days - rounded if facts_of(each) <= _OF_AGE_AND_SERVICE else days:
            found.append((each, _under_each_law(each, own)))
    return found


def _of_members(node: Node, build: NodeBuilder) -> Iterator[Threshold]:
    """A step's own thresholds that are not alike for all. A table by years turns at each year."""
    if _curves_with_amount(node):
        yield Threshold(node, None, jumps=False)
    keys = node.parts if node.operation == "table" else ()
    by_years = [key for key in keys if key.operation in ("age", "service")]
    yield from (Threshold(build.apply("floor", key), None) for key in by_years)
    if not all(part.reads_only_dates or part in by_years for part in node.parts):
        for each in own_thresholds(node, build):
            is_alike = all(part.reads_only_dates for part in nodes_of(each))
            if not is_alike and each.value not in by_years:
                yield each


def _curves_with_amount(node: Node) -> bool:
    """Whether a step bends everywhere with pay or the allowance, as a power of either does."""
    if node.operation not in ("^", "ln", "*", "/"):
        return False
    reading = [bool(facts_read(part) & AMOUNTS) for part in node.parts]
    return {"*": all(reading), "/": reading[-1]}.get(node.operation, any(reading))


@lru_cache(maxsize=4096)
def _days_named(root: Node, function: str, position: int) -> frozenset[float]:
    """The fixed days that calls of a function are given as one of their arguments."""
    if function not in facts_read(root):
        return frozenset()
    calls = (node for node in nodes_under([root]) if node.operation == function)
    days = (call.parts[position].constant for call in calls)
    return frozenset(float(day) for day in days if day is not None)


@lru_cache(maxsize=4096)
def _under_each_law(threshold: Threshold, days: frozenset[float]) -> frozenset[float]:
    """The days, and their first anniversaries after each day on which the threshold may move."""
    moves: set[float] = set()
    for node in nodes_of(threshold):
        moves.update(node.calendar.days if node.calendar else ())
        moves.update(_days_named(node, "on", position=0))
    return days.union(
        day + 12 * math.ceil((move - day) / 12)
        for day in days
        for move in sorted(each for each in moves if each > day)[:_MOST_DAYS]
    )
