"""What a property claims, and whether it holds for some members."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler.dates import Column
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.frames import Node
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import MONEY, NUMBER, YES_NO
from pensionrules.language import syntax
from pensionrules.language.layer import Property
from pensionrules.language.printer import show
from pensionrules.problems import InputError, Problems, choose_from
from pensionrules.verification import domain
from pensionrules.verification.own_tier import ByTier, evaluator_for, for_everyone
from pensionrules.verification.sample import STEP, Sample
from pensionrules.verification.showing import figure, value_in_words

# The rises that are drawn, in months or in dollars a year. A jump is measured over a rise of 1.
_RISES = {"age": (1, 12), "service": (1, 12), "pay": (1 / domain.CENTS, 20_000)}
NOISE = 1e-9  # as a share of a figure: a difference that float arithmetic alone could make
_COMPARISONS = "=", "!=", "<", "<=", ">", ">="


class Parts(NamedTuple):
    """The nodes that a claim reads. `other` is what the formula is compared with."""

    in_tiers: Node
    when: Node
    own: Node
    other: Node
    bound: Node


class Verdicts(NamedTuple):
    """For each member: whether they meet the conditions, lack a value, or break the claim."""

    meet: NDArray[np.bool_]
    lack_a_value: NDArray[np.bool_]
    break_it: NDArray[np.bool_]
    nearness: Column  # the higher, the nearer they come to breaking it

    @property
    def fail(self) -> NDArray[np.bool_]:
        return self.lack_a_value | self.break_it


@dataclass(frozen=True)
class Claim:
    """A property whose formulas have been checked. `other_law` is the prior law, or `law` again."""

    kind: str
    law: Program
    other_law: Program
    formula: syntax.Expr
    when: syntax.Expr
    tiers: tuple[str, ...] = ()
    rising: str = ""
    bound: syntax.Expr | None = None
    than_tier: str | None = None

    @classmethod
    def of(
        cls, written: Property, program: Program, prior: Callable[[], Program], problems: Problems
    ) -> Claim:
        checked, aliases = program.checked, program.law.tiers.aliases
        for name in (*written.tiers, *filter(None, [written.than_tier])):
            if aliases.get(name.value) not in program.law.tiers.names:
                cure = choose_from(name.value, program.law.tiers.names)
                problems.add(f'there is no tier "{name.value}"', name.place, cure)
        kind, other_law = YES_NO, program
        if written.kind != "always":
            kind = MONEY if checked.type_of(written.formula) == MONEY else NUMBER
        formula = checked.formula(written.formula, kind, problems)
        if written.kind == "never_less_than_prior":
            other_law = prior()
            other_law.checked.formula(written.formula, kind, problems)
        parts = filter(None, (written.formula, written.when, written.bound))
        names = [name for part in parts for name in part.names]
        law = program.read_for_members(names)
        return cls(
            written.kind,
            law,
            law if other_law is program else other_law.read_for_members(names),
            formula,
            checked.formula(_condition(written), YES_NO, problems),
            tuple(aliases.get(name.value, name.value) for name in written.tiers),
            written.rising,
            written.bound and checked.formula(written.bound, kind, problems),
            aliases.get(written.than_tier.value) if written.than_tier else None,
        )

    @property
    def least_size(self) -> int:
        """A smaller figure has the noise of one this large. For money, that is $0.000001."""
        return 1000 if self.law.checked.type_of(self.formula) == MONEY else 1

    def under(self, change: Callable[[Program], Program]) -> Claim:
        return replace(self, law=change(self.law), other_law=change(self.other_law))

    def parts(self, for_members: Callable[[Program, ByTier], Node] = for_everyone) -> Parts:
        constant = self.law.tier(None).lowering.build.constant

        def read(formula: syntax.Expr, law: Program = self.law) -> Node:
            return for_members(law, lambda rules: rules.compiled(formula))

        return Parts(
            for_members(
                self.law, lambda rules: constant(rules.name in self.tiers or not self.tiers)
            ),
            read(self.when),
            read(self.formula),
            self.law.tier(self.than_tier).compiled(self.formula)
            if self.than_tier
            else read(self.formula, self.other_law),
            read(self.bound) if self.bound else constant(0),
        )

    def with_rises(self, members: Sample) -> Sample:
        """The members, each once for every rise that is tried."""
        if not self.rising:
            return members
        rises = (1,) if self.bound else _RISES[self.rising]
        return Sample.joined([members.but({STEP: rise}) for rise in rises])

    def _others(self, members: Sample) -> Sample:
        return members.risen(self.rising) if self.rising else members

    def judge(self, members: Sample) -> Verdicts:
        """By compiled code."""
        parts = self.parts()
        if not self.rising:
            return self._verdicts(members, *members.values(parts), np.ones(len(members)))
        in_tiers, when, own, bound = members.values([*parts[:3], parts.bound])
        other, still = self._others(members).values([parts.other, parts.when])
        return self._verdicts(members, in_tiers, when, own, other, bound, still)

    def confirm(self, member: Sample) -> Verdicts:
        """For one member, by the scalar evaluator. One whose tier is in doubt meets no claim."""

        def value(
            formula: syntax.Expr | None, who: Sample, law: Program, tier: str | None
        ) -> Column:
            try:
                return np.array(
                    [float(evaluator_for(law, who, tier).value(formula) if formula else 0)]
                )
            except Fault:
                return np.array([np.nan])

        law, other = self.law, self._others(member)
        try:
            tier = evaluator_for(law, member).lowering.tier
            return self._verdicts(
                member,
                np.array([1.0 * (tier in self.tiers or not self.tiers)]),
                value(self.when, member, law, tier),
                value(self.formula, member, law, tier),
                value(self.formula, other, self.other_law, self.than_tier),
                value(self.bound, member, law, tier),
                value(self.when, other, law, None),
            )
        except InputError:
            no = np.zeros(1, bool)
            return Verdicts(no, no, no, np.zeros(1))

    def _verdicts(self, members: Sample, *values: Column) -> Verdicts:
        in_tiers, when, own, other, bound, still = values
        meet = (in_tiers == 1) & (when != 0) & (still != 0) & self._others(members).are_possible
        meet &= members.are_possible
        lack_a_value = meet & np.isnan(when + own + other + bound + still)
        rise, noise = other - own, NOISE * np.maximum(self.least_size, np.abs(own))
        excess = rise if self.kind == "never_less_than_prior" else -rise
        if self.bound:
            excess = np.abs(rise) - bound
        broken = (own == 0 if self.kind == "always" else excess > noise) & meet & ~lack_a_value
        if self.kind == "always" and broken.any():
            broken[broken] = ~self._are_too_close(members.take(broken))
        return Verdicts(meet, lack_a_value, broken, np.nan_to_num(excess))

    def _are_too_close(self, members: Sample) -> NDArray[np.bool_]:
        """Whether a comparison that the claim makes is decided by rounding error alone."""
        close = np.zeros(len(members), bool)
        for comparison in _comparisons(self.formula):
            left, right = members.values(
                [replace(self, formula=side).parts().own for side in comparison.operands]
            )
            gap = np.abs(left - right)
            close |= (gap > TOLERANCE) & (gap < 1e-14 * np.abs(left))
        return close

    def _other_in_words(self, member: Sample) -> str:
        if self.kind == "never_less_than_prior":
            return "under the prior law"
        if self.than_tier:
            return f"in tier {self.than_tier}"
        rise = figure(member[STEP][0])
        if self.rising == "pay":
            return f"with ${rise} more pay"
        return f"with {rise} more month{'' if rise == '1' else 's'} of {self.rising}"

    def failure(self, member: Sample) -> list[str]:
        """How a member breaks the claim, in lines."""

        def line(part: syntax.Expr) -> str:
            return f"{show(part)} {value_in_words(self.law, part, member)}"

        for part in filter(None, (self.when, self.formula, self.bound)):
            if "has no value" in (said := line(part)):
                return [said]
        if self.kind == "always":
            sides = (side for each in _comparisons(self.formula) for side in each.operands)
            parts = dict.fromkeys([self.formula, *(side for side in sides if side.names)])
            return [said for said in map(line, parts) if "has no value" not in said]
        there = value_in_words(self.other_law, self.formula, self._others(member), self.than_tier)
        return [line(self.formula), f"but {self._other_in_words(member)} it {there}"]


def _comparisons(formula: syntax.Expr) -> Iterator[syntax.Operation]:
    """Those that are joined by "and", "or" and "not"."""
    if isinstance(formula, syntax.Operation):
        if formula.operator in _COMPARISONS:
            yield formula
        else:
            for each in formula.operands:
                yield from _comparisons(each)


def _condition(written: Property) -> syntax.Expr:
    place = written.name.place
    condition = written.when or syntax.YesNo(True, place=place)
    for fact, limits in written.ranges.items():
        for operator, end in ((">=", limits.low), ("<=", limits.high)):
            if end is not None:
                limit = syntax.Number(end, fact == "pay", str(end), place=place)
                sides = syntax.Name(fact, place=place), limit
                within = syntax.Operation(operator, sides, place=place)
                condition = syntax.Operation("and", (within, condition), place=place)
    return condition
