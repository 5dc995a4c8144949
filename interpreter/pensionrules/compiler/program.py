"""A compiled rule version: the one door through which later stages evaluate rules."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.checker import CheckedLaw, check
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.dependencies import Dependencies
from pensionrules.compiler.depth import allow_deep_rules
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.fund_readings import FundReadings, History
from pensionrules.compiler.idle_settings import Idle, IdleSettings
from pensionrules.compiler.lowering import Lowering
from pensionrules.compiler.newer_names import renaming_notices, sharing_notices
from pensionrules.compiler.nodes import NodeBuilder
from pensionrules.compiler.ranges import report_fixed_values
from pensionrules.compiler.roles import Role, lines_by_role
from pensionrules.compiler.scopes import scope_notices
from pensionrules.compiler.tier_rules import TierRules, describe
from pensionrules.compiler.vocabulary import Type
from pensionrules.language.layer import Layer
from pensionrules.law.blends import Blend
from pensionrules.law.consolidation import consolidate
from pensionrules.law.plans import Plan
from pensionrules.law.ruleset import Rule, Tiers
from pensionrules.law.stack import Stack
from pensionrules.problems import InputError, Problem, Problems, refuse


class HireWindows(NamedTuple):
    """The hire dates that each entry of `Tiers.by_hire_date` covers, as numbers."""

    first_day: Column
    after_last: Column

    @classmethod
    def of(cls, tiers: Tiers) -> HireWindows:
        starts = [dates.to_number(start) if start else -np.inf for start, _ in tiers.by_hire_date]
        return cls(np.array(starts), np.array([*starts[1:], np.inf]))


def _without_a_valuation(program: Program) -> History:
    cure = "Add a valuation to the plan."
    raise refuse(
        "this reads the fund, but there is no valuation", cure, program.readings.found[0].place
    )


def _for_conditions(careers: Careers) -> Frame:
    """Members on their record date, with NaN for a hire date that is not on the record."""
    hired = np.broadcast_to(careers.column("hire_date"), careers.size)
    columns = {**careers.columns, "hire_date": np.where(np.isfinite(hired), hired, np.nan)}
    return Timeline(replace(careers, columns=columns)).at(careers.record_date)


class Compiler:
    """Compiles each of a plan's rule versions once.

    `read_fund` gives what a version's members read of the fund. A valuer sets it.
    """

    def __init__(self, plan: Plan) -> None:
        allow_deep_rules()
        self.build = NodeBuilder(plan.first_fiscal_month)
        self.read_fund: Callable[[Program], History] = _without_a_valuation
        self._programs: dict[Hashable, Program] = {}
        self._passed: dict[Hashable, Any] = {}

    def compile(self, stack: Stack | Blend, problems: Problems | None = None) -> Program:
        """Check the full stack, then compile the layers in force.

        `problems` holds mistakes found in reading the layers, to be raised with the rest.
        """
        problems = problems or Problems()
        if isinstance(stack, Blend):
            return self._blended(stack, problems)
        for left_out in (frozenset(), stack.left_out):
            key = stack.layers, left_out, stack.additions
            if problems or key not in self._programs:
                self._programs[key] = self._checked(stack, left_out, problems)
        return self._programs[key]

    def _blended(self, blend: Blend, problems: Problems) -> Program:
        sides = blend.before, blend.after
        key = tuple((side.layers, side.left_out) for side in sides), blend.taken
        if key not in self._programs:
            merged = blend.merged(*(consolidate(side, side.left_out, problems) for side in sides))
            program = Program(blend.after, check(merged, problems, self._passed), self)
            problems.raise_any()
            self._programs[key] = program
        return self._programs[key]

    def _checked(self, stack: Stack, left_out: frozenset[Layer], problems: Problems) -> Program:
        try:
            law = consolidate(stack, left_out, problems)
            program = Program(stack, check(law, problems, self._passed), self)
            lines_by_role(program.checked, problems)
            if not problems:
                program.readings.report(problems)
            if tiers := [program.tier(name).lowering for name in program.law.tiers.names]:
                report_fixed_values(tiers, problems, self._passed)
        except RecursionError:
            problems.raise_any()
            raise refuse(
                "the rules nest too deeply to compile", "Simplify the longest ones."
            ) from None
        problems.raise_any()
        return program


class Program:
    """One rule version, checked and compiled for each tier."""

    def __init__(self, stack: Stack, checked: CheckedLaw, compiler: Compiler) -> None:
        self.stack, self.checked, self.law = stack, checked, checked.law
        self._compiler, self._with_history = compiler, dict[History, Program]()
        self._also_for_members: tuple[str, ...] = ()
        self._tiers = {
            tier: TierRules(Lowering(checked, tier, compiler.build))
            for tier in (*self.law.tiers.names, None)
        }

    @cached_property
    def notices(self) -> list[str]:
        notices = [*self.law.notices, *self.checked.dependencies.unused()]
        notices += [*renaming_notices(self.stack), *sharing_notices(self.stack)]
        if valuation := self.stack.valuation or self.stack.plan.latest_valuation():
            notices += scope_notices(self.tier(None), valuation.date, self.stack.additions)
        return [*notices, *(each.notice() for each in self.idle_settings)]

    @cached_property
    def idle_settings(self) -> list[Idle]:
        if not (valuation := self.stack.valuation or self.stack.plan.latest_valuation()):
            return []
        return list(IdleSettings(self._tiers, valuation.date, self.stack.additions).found())

    @property
    def today(self) -> datetime.date:
        """The date at which to show the law: that of the law, or of the latest valuation."""
        latest = None if self.stack.law_date else self.stack.plan.latest_valuation()
        return self.stack.law_date or (latest.date if latest else datetime.date.today())

    @cached_property
    def roles(self) -> dict[Role, str]:
        return lines_by_role(self.checked, Problems())

    @property
    def member_inputs(self) -> list[str]:
        rules = self.law.rules
        return [name for name, rule in rules.items() if rule.given and rule.given.about == "member"]

    def known_as(self, rule: str) -> str:
        """The name that a rule has here, given the one that its user wrote."""
        return self.stack.plan.library.with_own_names(rule)

    def tier(self, name: str | None) -> TierRules:
        """A tier's rules, or with None those of the fund as a whole."""
        return self._tiers[name]

    def with_rules(
        self, rules: Mapping[str, Rule], types: Mapping[str, Type] | None = None
    ) -> Program:
        """A copy with some checked rules in place of its own. `types` is for any new ones."""
        law = replace(self.law, rules={**self.law.rules, **rules})
        checked = CheckedLaw(law, {**(types or {}), **self.checked.types}, Dependencies(law))
        program = Program(self.stack, checked, self._compiler)
        program._also_for_members = self._also_for_members
        return program

    def read_for_members(self, names: Iterable[str]) -> Program:
        """The same law, in which some more rules can be read for a member, fund and all."""
        if not (of_fund := self.readings.among(names)):
            return self
        program = self.with_rules({})
        program._also_for_members = of_fund
        return program

    @cached_property
    def readings(self) -> FundReadings:
        return FundReadings(self.checked, self._also_for_members)

    @cached_property
    def fund_today(self) -> History:
        """What members' rules read of the fund, as it stands at the valuation."""
        return self._compiler.read_fund(self) if self.readings.found else ()

    def with_history(self, history: History) -> Program:
        """The rules for members, with what they read of the fund written in."""
        if not self.readings.found:
            return self
        if history not in self._with_history:
            self._with_history[history] = self.with_rules(self.readings.with_history(history))
        return self._with_history[history]

    @property
    def for_members(self) -> Program:
        return self.with_history(self.fund_today)

    def tier_conditions(self, careers: Careers) -> dict[str, Value]:
        """For each tier with a condition, 1 for who meets it and 0 for who does not.

        It is NaN for a member who has left, and whose record lacks what the condition reads.
        """
        tiers, frame = self.law.tiers, _for_conditions(careers)
        in_service = ~np.isnan(careers.column("service"))
        return {
            name: np.full(
                careers.size,
                self.tier(like).value(tiers.membership(name), frame, in_service, np.nan),
                float,
            )
            for name, like in tiers.by_condition.items()
        }

    def tiers_of(self, careers: Careers) -> Value:
        """Each member's tier, as a position in `law.tiers.names`.

        One whose record cannot answer a tier's condition is in it only if the record says so.
        """
        tiers = self.law.tiers
        starts = HireWindows.of(tiers).first_day
        codes = [tiers.names.index(name) for _, name in tiers.by_hire_date]
        hired = np.broadcast_to(careers.column("hire_date"), careers.size)
        narrowest = np.int8 if len(tiers.names) < 128 else np.intp
        found: Value = np.full(careers.size, codes[0], narrowest)
        for start, (before, code) in zip(starts[1:], pairwise(codes), strict=True):
            found += (hired >= start).view(np.int8) * found.dtype.type(code - before)
        if not tiers.by_condition:
            return found
        frame, in_service = _for_conditions(careers), ~np.isnan(careers.column("service"))
        claimed = np.zeros(careers.size, dtype=bool)
        for name, answers in self.tier_conditions(careers).items():
            rule, on_record = tiers.membership(name), careers.columns.get(tiers.on_record(name), 0)
            members = np.equal(np.where(np.isnan(answers), on_record, answers), 1)
            if (twice := np.flatnonzero(members & claimed & in_service)).size:
                other = tiers.names[found[twice[0]]]
                raise InputError(
                    Problem(
                        f"tiers {other} and {name} overlap: both take {describe(frame, twice[0])}",
                        self.law.rules[rule].definition.first.name.place,
                        "Change their conditions, so that no member meets both.",
                        self.law.rules[tiers.membership(other)].definition.first.name.place,
                    )
                )
            found[members], claimed = tiers.names.index(name), claimed | members
        return found
