"""Formulas that read each member's own tier, as their hire date and other facts decide it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pensionrules.compiler import history
from pensionrules.compiler.frames import Node
from pensionrules.compiler.program import HireWindows, Program
from pensionrules.compiler.scalar import Evaluator
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.verification.sample import Sample

ByTier = Callable[[TierRules], Node]


class Hires(NamedTuple):
    """Hire dates from `start`, and before `end`."""

    start: float
    end: float


def hire_periods(programs: Iterable[Program]) -> list[Hires]:
    """The periods within which the hire date gives one tier under each of some laws."""
    starts = {day for each in programs for day in HireWindows.of(each.law.tiers).first_day}
    return [Hires(*ends) for ends in pairwise([*sorted(map(float, starts)), np.inf])]


def tier_conditions(program: Program) -> dict[str, Node]:
    """For each tier that a condition gives, that condition as it is read on the record date."""
    tiers, build = program.law.tiers, program.tier(None).lowering.build
    day = build.fact("record_date")
    return {
        name: build.node(
            "on",
            history.on,
            (day, program.tier(like).node(tiers.membership(name))),
            dated_by=(day,),
        )
        for name, like in tiers.by_condition.items()
    }


def for_hires(program: Program, node_in: ByTier, hires: Hires) -> Node:
    """A node for those hired in one period, each in their own tier."""
    tiers, build = program.law.tiers, program.tier(None).lowering.build
    at = int(HireWindows.of(tiers).first_day.searchsorted(hires.start, side="right")) - 1
    node = node_in(program.tier(tiers.by_hire_date[at][1]))
    for name, condition in tier_conditions(program).items():
        if (own := node_in(program.tier(name))) is not node:
            node = build.branch(condition, own, node)
    return node


def for_everyone(program: Program, node_in: ByTier) -> Node:
    """A node for all members, each in their own tier."""
    build, (first, *later) = program.tier(None).lowering.build, hire_periods([program])
    node = for_hires(program, node_in, first)
    for hires in later:
        if (own := for_hires(program, node_in, hires)) is not node:
            hired_since = build.apply(">=", build.column("hire_date"), build.constant(hires.start))
            node = build.branch(hired_since, own, node)
    return node


def evaluator_for(program: Program, member: Sample, tier: str | None = None) -> Evaluator:
    """The scalar evaluator for one member, in their own tier unless another is given.

    It finds the tier as a valuation does, and so raises InputError where two tiers overlap.
    """
    frame = member.frame()
    tier = tier or program.law.tiers.names[program.tiers_of(frame.careers)[0]]
    return program.tier(tier).evaluator(frame, 0)
