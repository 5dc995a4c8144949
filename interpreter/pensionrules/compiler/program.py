"""A compiled rule version: the one door through which later stages evaluate rules."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from functools import cached_property, partial, reduce
from itertools import pairwise
from operator import or_
from typing import Any

import numpy as np

from pensionrules.cache import digest
from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.checker import CheckedLaw, check
from pensionrules.compiler.dates import NO_JUMPS, Calendar, Column, Value
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.lowering import Lowering
from pensionrules.compiler.nodes import NodeBuilder
from pensionrules.compiler.primitives import is_clean, where
from pensionrules.compiler.ranges import report_fixed_values
from pensionrules.compiler.scalar import Evaluator, Fault
from pensionrules.compiler.scalar_arithmetic import Scalar
from pensionrules.compiler.vocabulary import ENGINE_RULES, SEXES, STATUSES, missing_rule
from pensionrules.language import syntax
from pensionrules.language.layer import DECREMENTS, Layer
from pensionrules.law.blends import Blend
from pensionrules.law.consolidation import consolidate, unknown_name_cure
from pensionrules.law.plans import Plan
from pensionrules.law.stack import Stack
from pensionrules.problems import InputError, Problem, Problems, refuse


class Compiler:
    """Compiles each of a plan's rule versions once."""

    def __init__(self, plan: Plan) -> None:
        self._build = NodeBuilder(plan.first_fiscal_month)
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
            program = Program(blend.after, check(merged, problems, self._passed), self._build)
            problems.raise_any()
            self._programs[key] = program
        return self._programs[key]

    def _checked(self, stack: Stack, left_out: frozenset[Layer], problems: Problems) -> Program:
        try:
            program = Program(
                stack,
                check(consolidate(stack, left_out, problems), problems, self._passed),
                self._build,
            )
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
    def __init__(self, stack: Stack, checked: CheckedLaw, build: NodeBuilder) -> None:
        self.stack, self.checked, self.law = stack, checked, checked.law
        self._tiers = {
            tier: TierRules(Lowering(checked, tier, build))
            for tier in (*self.law.tiers.names, None)
        }

    @cached_property
    def notices(self) -> list[str]:
        return [*self.law.notices, *self.checked.dependencies.unused()]

    def tier(self, name: str | None) -> TierRules:
        """A tier's rules, or with None those of the fund as a whole."""
        return self._tiers[name]

    def tiers_of(self, careers: Careers) -> Value:
        """Each member's tier, as a position in `law.tiers.names`."""
        tiers = self.law.tiers
        starts = [dates.to_number(start) if start else -np.inf for start, _ in tiers.by_hire_date]
        codes = [tiers.names.index(name) for _, name in tiers.by_hire_date]
        hired = np.broadcast_to(careers.column("hire_date"), careers.size)
        found: Value = np.full(
            careers.size, codes[0], np.int8 if len(tiers.names) < 128 else np.intp
        )
        for start, (before, code) in zip(starts[1:], pairwise(codes), strict=True):
            found += (hired >= start).view(np.int8) * found.dtype.type(code - before)
        if not tiers.by_condition:
            return found
        frame = Timeline(careers).at(careers.record_date)
        in_service = ~np.isnan(careers.column("service"))  # a condition is not read for retirees
        claimed = np.zeros(careers.size, dtype=bool)
        for name, like in tiers.by_condition.items():
            rule = tiers.membership(name)
            members = (self.tier(like).column(rule, frame, in_service) == 1) & in_service
            if (twice := np.flatnonzero(members & claimed)).size:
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


class TierRules:
    def __init__(self, lowering: Lowering) -> None:
        self.lowering, self.checked, self.law = lowering, lowering.checked, lowering.checked.law
        self.name = lowering.tier
        self._sharing: dict[Hashable, TierRules] = {}

    def node(self, name: str) -> Node:
        if name in self.law.rules:
            return self.lowering.rule(name)
        if name in ENGINE_RULES:
            raise refuse(*missing_rule(name))
        raise refuse(f'there is no rule named "{name}"', unknown_name_cure(name, self.law.rules))

    def sharing(self, inputs: tuple[tuple[str, float], ...]) -> TierRules:
        """For members who all have these values, so that what they rule out is not compiled."""
        if inputs not in self._sharing:
            self._sharing[inputs] = TierRules(
                Lowering(self.checked, self.name, self.lowering.build, dict(inputs))
            )
        return self._sharing[inputs]

    @cached_property
    def benefits(self) -> list[str]:
        """Those that some member might have."""
        return [
            name
            for name in self.law.benefits
            if self.node(f"{name}.eligible").constant is not False
        ]

    @cached_property
    def benefit_parts(self) -> list[str]:
        """The names of those benefits' rules."""
        benefits = set(self.benefits)
        return [
            name for name in self.law.rules if "." in name and name.partition(".")[0] in benefits
        ]

    @cached_property
    def member_terms(self) -> str:
        """A digest of all that the engine can read about this tier."""
        general = (name for name, rule in ENGINE_RULES.items() if not rule.projection_only)
        read = *(name for name in general if name in self.law.rules), *self.benefit_parts
        terms = (name + self.lowering.build.digest(self.node(name)) for name in read)
        return digest(repr(self.law.benefits), *terms)

    @cached_property
    def exit_calendar(self) -> Calendar:
        """The days on which a rate of leaving, or any part of a benefit, can change."""
        rates = (name for event in DECREMENTS if (name := f"{event}_rate") in self.law.rules)
        calendars = {self.node(name).calendar or NO_JUMPS for name in (*rates, *self.benefit_parts)}
        return reduce(or_, calendars, NO_JUMPS)

    def value(self, name: str, frame: Frame, needed: Value = True, at_fault: float = 0.0) -> Value:
        """A rule, in as few dimensions as it needs. A fault is raised only where it is needed."""
        return self._run(self.node(name), lambda member: member.rule(name), frame, needed, at_fault)

    def column(self, name: str, frame: Frame, needed: Value = True) -> Column:
        """A rule as a new array of numbers, with one for every member."""
        return np.full(frame.shape, self.value(name, frame, needed), float)

    def compiled(self, tree: syntax.Expr) -> Node:
        return self.lowering.formula(tree, self.lowering.build.fault)

    def formula(self, tree: syntax.Expr, frame: Frame) -> Column:
        values = self._run(self.compiled(tree), lambda member: member.value(tree), frame, True, 0)
        return np.full(frame.shape, values, float)

    def year_average(self, name: str, frame: Frame, needed: Value = True) -> Value:
        with np.errstate(all="ignore"):
            if _is_sound(total := frame.year_average(self.node(name))):
                return total
        return sum(
            self.value(name, frame.dated(date), needed) * (end - start) / 12
            for start, end, date in (self.node(name).calendar or NO_JUMPS).pieces(frame.moment - 12)
        )

    def setting(self, name: str, date: float) -> float:
        """A rule that is the same for every member."""
        return float(self.column(name, Timeline(Careers(1, date)).at(date))[0])

    def word(self, name: str, date: float) -> str:
        code = int(self.setting(name, date))
        return self.checked.types[name].choices[code]

    def evaluator(self, frame: Frame, at: int) -> Evaluator:
        """`at` is a member's row, or in a frame of years its place counting year by year."""
        moment, date = (_own(each, frame, at) for each in (frame.moment, frame.date))
        row = at % frame.careers.size
        return Evaluator(self.checked, self.lowering, frame.careers, row, moment, date, {})

    def _run(
        self,
        node: Node,
        slowly: Callable[[Evaluator], Scalar],
        frame: Frame,
        needed: Value,
        at_fault: float,
    ) -> Value:
        if node.constant is not None:
            return node.data
        with np.errstate(all="ignore"):
            if _is_sound(values := frame.value(node)):
                return values
        sound = np.isfinite(values)
        if (faults := np.broadcast_to(~sound & needed, frame.shape)).any():
            raise self._diagnose(slowly, frame, int(faults.argmax()))
        return where(sound, values, at_fault)

    def _diagnose(
        self, slowly: Callable[[Evaluator], Scalar], frame: Frame, row: int
    ) -> InputError:
        who = describe(frame, row, self.name)
        try:
            with np.errstate(all="ignore"):
                slowly(self.evaluator(frame, row))
        except Fault as fault:
            within = (
                f'in "{fault.rule}", ' if fault.rule and fault.rule not in fault.message else ""
            )
            return refuse(f"{within}{fault.message}, for {who}", fault.cure, fault.place)
        return refuse(f"a formula has no finite value for {who}", "Check for very large numbers.")


def _is_sound(values: Value) -> bool:
    """True only if all are finite. A sum of squares is the quickest way to tell."""
    return is_clean(values) or math.isfinite(np.vdot(values, values))


def _own(value: Value, frame: Frame, at: int) -> float:
    return float(np.broadcast_to(value, frame.shape).flat[at])


def describe(frame: Frame, at: int, tier: str | None = None) -> str:
    """A member, in enough words to find them."""
    careers, own = frame.careers, partial(_own, frame=frame, at=at)
    age, service = own(careers.age(frame.moment)), own(careers.service(frame.moment))
    when = f"on {dates.to_date(own(frame.date))}"
    if math.isnan(age):
        return f"the fund {when}"
    kinds = [
        names[int(code)].replace("_", "-")
        for column, names in (("status", STATUSES), ("sex", SEXES))
        if not math.isnan(code := own(careers.column(column)))
    ]
    position = own(careers.column("row number"))
    facts = [
        *kinds,
        f"tier {tier}" if tier else "",
        f"age {age:.4g}",
        "" if math.isnan(service) else f"service {service:.4g}",
    ]
    subject = "a member" if math.isnan(position) else f"the member in row {position:.0f}"
    return f"{subject} ({', '.join(filter(None, facts))}) {when}"
