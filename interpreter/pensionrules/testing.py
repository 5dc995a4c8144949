"""For tests written in Python: a Hypothesis strategy for a plan's members."""

from __future__ import annotations

from collections.abc import Sequence

from hypothesis.strategies import DrawFn, SearchStrategy, composite, integers

from pensionrules.api.versions import RuleVersion, program_of
from pensionrules.problems import choose_from, refuse
from pensionrules.verification.inputs import inputs_of
from pensionrules.verification.members import Member, Population

__all__ = ["Member", "members"]


def members(version: RuleVersion, tiers: Sequence[str] = ()) -> SearchStrategy[Member]:
    """Members from the domain that claims are about, aimed at the figures in the rules."""
    program = program_of(version)
    names = program.law.tiers.names
    for tier in set(tiers) - set(names):
        raise refuse(f'there is no tier "{tier}"', choose_from(str(tier), names))
    return _members_of(Population(program, inputs_of([program]), tiers))


@composite
def _members_of(draw: DrawFn, population: Population) -> Member:
    return population.member(lambda among: among[draw(integers(0, len(among) - 1))])
