"""One tier's compiled rules, evaluated over columns of members."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property, partial, reduce
from operator import or_

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import FILE_NAME, Careers
from pensionrules.compiler.dates import NO_JUMPS, Calendar, Column, Value
from pensionrules.compiler.engine_rules import ENGINE_RULES, EngineRule, Use, When, missing_rule
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.lowering import Lowering
from pensionrules.compiler.primitives import is_clean, where
from pensionrules.compiler.scalar import Evaluator
from pensionrules.compiler.scalar_arithmetic import Scalar
from pensionrules.compiler.vocabulary import SEXES, STATUSES
from pensionrules.fingerprints import fingerprint
from pensionrules.language import syntax
from pensionrules.language.layer import AFTER_RETIREMENT, IN_RETIREMENT, OFFER
from pensionrules.law.unknown_names import unknown_name_cure
from pensionrules.problems import InputError, refuse


class TierRules:
    """Evaluates one tier's rules in a frame, and words any fault for the member who has it."""

    def __init__(self, lowering: Lowering) -> None:
        self.lowering, self.checked, self.law = lowering, lowering.checked, lowering.checked.law
        self.name = lowering.tier
        self._for_engine: dict[Hashable, dict[bool, MemberRules]] = {}

    def node(self, name: str) -> Node:
        if name in self.law.rules:
            return self.lowering.rule(name)
        if name in ENGINE_RULES:
            raise refuse(*missing_rule(name))
        raise refuse(f'there is no rule named "{name}"', unknown_name_cure(name, self.law.rules))

    def for_engine(self, inputs: tuple[tuple[str, float], ...], in_service: bool) -> MemberRules:
        """The rules for members who share these inputs. What those rule out is not compiled."""
        if inputs not in self._for_engine:
            lowering = Lowering(self.checked, self.name, self.lowering.build, dict(inputs))
            self._for_engine[inputs] = {each: MemberRules(lowering, each) for each in (True, False)}
        return self._for_engine[inputs][in_service]

    def calendar(self, names: Iterable[str]) -> Calendar:
        """The days on which any of some rules can change."""
        return reduce(or_, {self.node(name).calendar or NO_JUMPS for name in names}, NO_JUMPS)

    def value(self, name: str, frame: Frame, needed: Value = True, at_fault: float = 0.0) -> Value:
        """A rule, in as few dimensions as it needs. A fault is raised only where it is needed."""
        return self._evaluate(
            self.node(name), lambda member: member.rule(name), frame, needed, at_fault
        )

    def column(self, name: str, frame: Frame, needed: Value = True) -> Column:
        """A rule as a new array of numbers, with one for every member."""
        return np.full(frame.shape, self.value(name, frame, needed), float)

    def compiled(self, tree: syntax.Expr) -> Node:
        return self.lowering.formula(tree, self.lowering.build.fault)

    def formula(self, tree: syntax.Expr, frame: Frame) -> Column:
        values = self._evaluate(
            self.compiled(tree), lambda member: member.value(tree), frame, True, 0
        )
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

    def through_year(self, name: str, start: float) -> float:
        """A setting's average over the year from `start`, each value for its time in force."""
        pieces = Calendar(self.calendar([name]).days).pieces(start)
        year = Timeline(Careers(1, start)).at(start)
        return sum(
            float(self.column(name, year.dated(low, year_date=start))[0] * (high - low) / 12)
            for low, high, _ in pieces
        )

    def word(self, name: str, date: float) -> str:
        code = int(self.setting(name, date))
        return self.checked.types[name].choices[code]

    def evaluator(self, frame: Frame, at: int) -> Evaluator:
        """The scalar evaluator for row `at`. In a frame of years, `at` counts year by year."""
        moment, date, year_date = (
            _members_value(each, frame, at) for each in (frame.moment, frame.date, frame.year_date)
        )
        row = at % frame.careers.size
        return Evaluator(
            self.checked, self.lowering, frame.careers, row, moment, date, year_date, {}
        )

    def _evaluate(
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


class MemberRules(TierRules):
    """A tier's rules as the valuation of members sees them.

    It can read only those that the table of engine rules lists, and its fingerprint covers them
    all. So no result can depend on a rule that the cache, or a diff, does not know of.
    """

    def __init__(self, lowering: Lowering, in_service: bool) -> None:
        """Those who are no longer `in_service` have only the benefits that follow an allowance."""
        super().__init__(lowering)
        law = self.law
        self._offered = [
            name
            for name, each in law.benefits.items()
            if in_service or {AFTER_RETIREMENT, IN_RETIREMENT, OFFER} & {*each.events}
        ]
        self._in_service = in_service

    @cached_property
    def benefits(self) -> list[str]:
        """The benefits that some member might have."""
        eligible = {name: self.lowering.rule(f"{name}.eligible") for name in self._offered}
        return [name for name, node in eligible.items() if node.constant is not False]

    @cached_property
    def listed(self) -> dict[str, EngineRule]:
        """The rows of the table that can matter to these members."""

        def matters(name: str, row: EngineRule) -> bool:
            owner, _, part = name.partition(".")
            if part:
                return owner in (self._offered if part == "eligible" else self.benefits)
            return self._in_service or row.when is not When.LEAVING

        roots = self.checked.dependencies.roots
        return {name: row for name, row in roots if row.use is Use.MEMBERS and matters(name, row)}

    def node(self, name: str) -> Node:
        if name in self.law.rules and name not in self.listed:
            raise LookupError(f'"{name}" is not in the table of the rules that the engine reads')
        return super().node(name)

    def read(self, when: When) -> list[str]:
        """The names of the rules that are read at one kind of moment."""
        return [name for name, row in self.listed.items() if row.when is when]

    def fingerprint_of(self, names: Iterable[str]) -> str:
        """The fingerprint of some of the rules, and of what the law says about its benefits."""
        rules = " ".join(f"{name}={self.node(name).fingerprint}" for name in names)
        return fingerprint(rules, self.law.benefits)

    @cached_property
    def fingerprint(self) -> str:
        return self.fingerprint_of(self.listed)


def _is_sound(values: Value) -> bool:
    """Whether all are surely finite. A sum of squares is the quickest way to tell."""
    return is_clean(values) or math.isfinite(np.vdot(values, values))


def _members_value(value: Value, frame: Frame, at: int) -> float:
    return float(np.broadcast_to(value, frame.shape).flat[at])


def describe(frame: Frame, at: int, tier: str | None = None) -> str:
    """A member, in enough words to find them."""
    careers, own = frame.careers, partial(_members_value, frame=frame, at=at)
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
    if FILE_NAME in careers.columns:
        subject += f" of {np.broadcast_to(careers.columns[FILE_NAME], frame.shape).flat[at]}"
    return f"{subject} ({', '.join(filter(None, facts))}) {when}"
