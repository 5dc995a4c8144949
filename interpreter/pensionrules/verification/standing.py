"""Looks for a member for whom a rule has no sound value. Of a bill, it finds what the bill adds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler.faults import Fault, Gap
from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic import Faults, may_have_gaps
from pensionrules.compiler.program import Program
from pensionrules.compiler.solver import NO, Term, all_of, any_of, negated
from pensionrules.compiler.thresholds import facts_read
from pensionrules.compiler.vocabulary import FACTS, MONEY, STATUSES
from pensionrules.law.benefits import FORM_FACTOR
from pensionrules.problems import InputError, Problem
from pensionrules.verification.aiming import aimed
from pensionrules.verification.duties import Duty, Group, duties
from pensionrules.verification.fund_logic import for_any_fund, has_own_fund, is_reading
from pensionrules.verification.inputs import Input, inputs_of
from pensionrules.verification.member_logic import Question
from pensionrules.verification.own_tier import (
    ByTier,
    Hires,
    evaluator_for,
    for_everyone,
    for_hires,
    hire_periods,
)
from pensionrules.verification.sample import LEAVES, PAID_ON, Sample
from pensionrules.verification.search import Asked, Finding, hired_in, search
from pensionrules.verification.showing import as_problem, in_words
from pensionrules.verification.simplest import plainest_row, simplest
from pensionrules.verification.thresholds import thresholds

# The solver knows too little of these, and of the fund, to say that a rule is in range. In a rule
# that reads them, it looks only for gaps.
_BEYOND_THE_SOLVER = "improvement", "annuity_factor", FORM_FACTOR
_RETIRED = STATUSES.index("retired")
_ALLOWANCE = {
    "status": Input(FACTS["status"], _RETIRED, len(STATUSES) - 1, 1, has_default=False),
    "benefit": Input.of(MONEY, 1, np.inf),
    "initial_benefit": Input.of(MONEY, 1, np.inf),
}


class _Change(NamedTuple):
    """A duty's node under the law that is checked, and under the one before the bill."""

    new: Node
    old: Node | None


class Flaw(NamedTuple):
    """`is_usual` says whether any valuation can be expected to meet this member."""

    problem: Problem
    member: Sample
    is_usual: bool


@dataclass(frozen=True)
class Soundness:
    """One group of duties. `base` is the law without the bill, if there is one."""

    program: Program
    base: Program | None
    group: Group
    faults: Faults
    today: float
    solver_seeks: Faults = Faults.ALL  # at most

    @cached_property
    def _laws(self) -> list[Program]:
        return [self.program, *filter(None, [self.base])]

    @cached_property
    def _inputs(self) -> dict[str, Input]:
        """One with no sign of what is sound keeps its default, or with none is not negative."""
        inputs = {
            name: each._replace(low=min(0, each.high)) if each.low == -np.inf else each
            for name, each in inputs_of(self._laws).items()
            if not each.is_open
        }
        return inputs | _ALLOWANCE if self.group is Group.PAYMENTS else inputs

    def _changes(
        self, law_of: Callable[[Program], Program], own: Callable[[Program, ByTier], Node]
    ) -> dict[_Change, Duty]:
        found, law, base = {}, law_of(self.program), self.base and law_of(self.base)
        for duty, is_old in self._duties.items():
            new = own(law, duty.node)
            if may_have_gaps(new) if self.faults is Faults.GAPS else new.constant is None:
                old = own(base, duty.node) if base and is_old else None
                if new is not old:
                    found[_Change(new, old)] = duty
        return found

    @cached_property
    def _duties(self) -> dict[Duty, bool]:
        """Those that a bill may have touched, each with whether the law had it before."""
        own = duties(self.program)[self.group]
        if not self.base:
            return dict.fromkeys(own, False)
        before, old, law = set(duties(self.base)[self.group]), self.base.law, self.program.law
        changed = [name for name, rule in law.rules.items() if rule != old.rules.get(name)]
        touched = self.program.checked.dependencies.readers(*changed).union(changed)
        return {
            duty: duty in before
            for duty in own
            if law.tiers != old.tiers or duty not in before or touched & {duty.name, duty.only_if}
        }

    @cached_property
    def _by_tier(self) -> dict[tuple[_Change, ...], list[Hires]]:
        found = defaultdict(list)
        for hires in hire_periods(self._laws):
            if changes := self._changes(for_any_fund, partial(for_hires, hires=hires)):
                found[tuple(changes)].append(hires)
        return found

    @property
    def has_work(self) -> bool:
        return bool(self._by_tier)

    def _law_for(self, members: Sample) -> Callable[[Program], Program]:
        """Members from the solver bring their own state of the fund. Others have today's."""
        return for_any_fund if has_own_fund(members) else lambda law: law.for_members

    @cached_property
    def _for_everyone(self) -> dict[bool, dict[_Change, Duty]]:
        return {}

    def _changes_for(self, members: Sample) -> dict[_Change, Duty]:
        law_of = self._law_for(members)
        if (key := law_of is for_any_fund) not in self._for_everyone:
            self._for_everyone[key] = self._changes(law_of, for_everyone)
        return self._for_everyone[key]

    def _unmet(self, members: Sample) -> NDArray[np.bool_]:
        """For each changed duty and each member, whether it is newly unmet."""
        changes = self._changes_for(members)
        unmet = np.isnan(members.values([each.new for each in changes]))
        for row, (_, old) in zip(unmet, changes, strict=True):
            if old and row.any():
                row[row] = ~np.isnan(members.take(row).values([old])[0])
        counts = members.are_possible
        if self.group is not Group.BENEFITS:
            counts &= members.columns.get(PAID_ON, members[LEAVES]) >= self.today
        return np.logical_and(unmet, counts)

    def are_usual(self, members: Sample) -> NDArray[np.bool_]:
        day = members.columns.get(PAID_ON, members[LEAVES])
        return members.are_usual(self.today) & (day >= self.today)

    def _problem(self, member: Sample) -> Problem | None:
        """What the scalar evaluator finds wrong with the first duty that is unmet."""
        law, unmet = self._law_for(member)(self.program), self._unmet(member)[:, 0]
        is_today = not has_own_fund(member)  # as another fund may be one that cannot arise
        for duty in compress(self._changes_for(member).values(), unmet):
            try:
                evaluator = evaluator_for(law, member)
                who = in_words(self.program, member, evaluator.lowering.tier)
                if duty.only_if and not evaluator.rule(duty.only_if):
                    continue
                value = evaluator.value(duty.formula(law.tier(evaluator.lowering.tier)))
            except Fault as fault:
                return as_problem(fault, who) if isinstance(fault, Gap) or is_today else None
            except InputError as error:  # in the condition of a tier
                return None if "overlap" in str(error) else error.problems[0]
            if is_today and duty.limits and not duty.limits.holds(value):
                place = (
                    law.law.rules[duty.name].in_force(evaluator.lowering.tier)[-1].change.body.place
                )
                message = f'"{duty.name}" is {float(value):,.10g}, outside {duty.limits.text}'
                return Problem(f"{message}, for {who}", place, "Bound it with min or max.")
        return None

    def first(self, members: Sample, only_usual: bool = False) -> Sample | None:
        unmet = np.asarray(self._unmet(members).any(axis=0))
        usual = unmet & self.are_usual(members)
        member = plainest_row(members, usual if only_usual or usual.any() else unmet, self.today)
        return member if member and self._problem(member) else None

    def aimed_from(self, seeds: Sample) -> Sample:
        build = self.program.tier(None).lowering.build
        return aimed(seeds, thresholds((each.new for each in self._changes_for(seeds)), build))

    def among(self, drawn: Sample) -> Sample:
        """Drawn members as this check is about them."""
        open_inputs = inputs_of(self._laws).keys() - self._inputs.keys()
        members = drawn.but(dict.fromkeys(open_inputs, np.nan))
        if self.group is not Group.PAYMENTS:
            return members
        turn, allowance = np.arange(len(members)), 1 + members.pay[-1] // 2
        day = np.maximum(np.ceil(members[LEAVES]), self.today) + 7 * turn % 480
        facts = {"status": _RETIRED + turn % 3, "benefit": allowance, "initial_benefit": allowance}
        return members.but({PAID_ON: day, **facts})

    def _asked_of(self, node: Node) -> Faults:
        read = facts_read(node)
        is_beyond = not read.isdisjoint(_BEYOND_THE_SOLVER) or any(map(is_reading, read))
        return Faults.GAPS if is_beyond or self.solver_seeks is Faults.GAPS else self.faults

    @property
    def can_be_proved(self) -> bool:
        nodes = (each.new for changes in self._by_tier for each in changes)
        return all(self._asked_of(node) is self.faults for node in nodes)

    def _asking(
        self, changes: tuple[_Change, ...], hires: list[Hires], only_usual: bool, in_outline: bool
    ) -> Asked:
        question = Question(self._laws, self._inputs, in_outline, self.group is Group.PAYMENTS)
        now, member = question.now, question.member

        def newly_unmet(new: Node, old: Node | None) -> Term:
            faults = self._asked_of(new)
            unmet = now.fault(new, faults)
            if not old or unmet is NO:
                return unmet
            before = now.fault(old, faults)
            return NO if before.eq(unmet) else all_of(unmet, negated(before))

        wanted = [any_of(*(newly_unmet(*each) for each in changes)), hired_in(question, hires)]
        if only_usual or self.group is not Group.BENEFITS:
            wanted.append(member.moment >= self.today)
        if only_usual:
            wanted += member.usual(self.today)
        return Asked(question, all_of(*wanted))

    def _ask(self, changes: tuple[_Change, ...], hires: list[Hires], only_usual: bool) -> Finding:
        def confirm(some: Sample) -> Sample | None:
            return self.first(some, only_usual)

        ask = partial(self._asking, changes, hires, only_usual)
        return search(ask, confirm, self.aimed_from, self.today)

    def _findings(self, only_usual: bool) -> Iterator[Finding]:
        for changes, hires in self._by_tier.items():
            found = self._ask(changes, hires, only_usual)
            if found.nobody or found.member or len(changes) == 1:
                yield found
            else:  # one duty that the solver cannot settle may hide another
                yield from (self._ask((each,), hires, only_usual) for each in changes)

    def worst_by_solver(self, only_usual: bool) -> Finding:
        """A usual member if there is one."""
        found = self._by_solver(only_usual)
        if only_usual or found.nobody or (found.member and self.are_usual(found.member)[0]):
            return found
        return Finding(False, self._by_solver(only_usual=True).member or found.member)

    def _by_solver(self, only_usual: bool) -> Finding:
        nobody = True
        for found in self._findings(only_usual):
            if found.member:
                return found
            nobody &= found.nobody
        return Finding(nobody)

    def flaw(self, member: Sample) -> Flaw:
        is_usual = bool(self.are_usual(member)[0])
        which = self._unmet(member)[:, 0].argmax()

        def shows(some: Sample) -> NDArray[np.bool_]:
            return self._unmet(some)[which] & (self.are_usual(some) | (not is_usual))  # type: ignore[no-any-return]

        plain = simplest(member, shows, self._inputs, self.today)
        member = plain if self._problem(plain) else member
        problem = self._problem(member)
        assert problem
        return Flaw(problem, member, bool(self.are_usual(member)[0]))
