"""Looks for a member who meets the conditions of two tiers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler.frames import Node
from pensionrules.compiler.program import Program
from pensionrules.compiler.solver import all_of, negated
from pensionrules.problems import InputError
from pensionrules.verification.aiming import aimed
from pensionrules.verification.inputs import inputs_of
from pensionrules.verification.member_logic import Question
from pensionrules.verification.own_tier import evaluator_for, tier_conditions
from pensionrules.verification.sample import Sample
from pensionrules.verification.search import Asked, Finding, search
from pensionrules.verification.simplest import plainest_row, simplest
from pensionrules.verification.standing import Flaw
from pensionrules.verification.thresholds import thresholds


def pairs_of_conditions(program: Program, base: Program | None) -> list[tuple[Node, Node]]:
    before = set(combinations(tier_conditions(base).values(), 2)) if base else set()
    return [
        pair for pair in combinations(tier_conditions(program).values(), 2) if pair not in before
    ]


@dataclass(frozen=True)
class _Pair:
    program: Program
    conditions: tuple[Node, Node]
    today: float

    def in_both(self, members: Sample) -> NDArray[np.bool_]:
        first, second = members.values(self.conditions)
        return np.asarray((first == 1) & (second == 1) & members.are_possible)

    def _asking(self, in_outline: bool) -> Asked:
        now = Question([self.program], inputs_of([self.program]), in_outline).now
        both = (all_of(now.holds(each), negated(now.fault(each))) for each in self.conditions)
        return Asked(now.question, all_of(*both))

    def finding(self) -> Finding:
        build = self.program.tier(None).lowering.build
        return search(
            self._asking,
            lambda some: plainest_row(some, self.in_both(some), self.today),
            lambda one: aimed(one, thresholds(self.conditions, build)),
            self.today,
        )


def overlaps(program: Program, base: Program | None, today: float) -> Iterator[Flaw | None]:
    """Each overlap, and None for each pair of tiers that the solver could not settle."""
    for conditions in pairs_of_conditions(program, base):
        pair = _Pair(program, conditions, today)
        nobody, member = pair.finding()
        if member:
            member = simplest(member, pair.in_both, inputs_of([program]), today)
            try:
                evaluator_for(program, member)
            except InputError as error:
                yield Flaw(error.problems[0], member, bool(member.are_usual(today)[0]))
        elif not nobody:
            yield None
