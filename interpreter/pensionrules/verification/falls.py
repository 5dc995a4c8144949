"""Looks for a benefit that falls as service or pay rises, for a usual member on level pay."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler.program import Program
from pensionrules.compiler.solver import all_of
from pensionrules.compiler.thresholds import facts_read
from pensionrules.language import syntax
from pensionrules.verification.aiming import MONTHS_OF_SERVICE, PAY, aimed
from pensionrules.verification.claims import NOISE, Claim, Parts
from pensionrules.verification.inputs import inputs_of, plain_members
from pensionrules.verification.own_tier import Hires, evaluator_for, hire_periods
from pensionrules.verification.proofs import Whether, asking, by_tier
from pensionrules.verification.sample import BORN, HIRED, LEAVES, SERVICE, STEP, Sample
from pensionrules.verification.search import Asked, search
from pensionrules.verification.showing import in_words
from pensionrules.verification.simplest import plainest_row, simplest
from pensionrules.verification.thresholds import thresholds

_RISING = {"service": MONTHS_OF_SERVICE.facts, "pay": PAY.facts}


def _claims(program: Program) -> Iterator[Claim]:
    for name, benefit in program.law.benefits.items():
        if not benefit.is_for_leaving:
            continue
        for part in ("annuity", "lump_sum"):
            place = program.law.rules[f"{name}.{part}"].versions[-1].change.body.place
            amount, eligible = (
                syntax.Name(f"{name}.{each}", place=place) for each in (part, "eligible")
            )
            for fact, facts in _RISING.items():
                claim = Claim("never_falls", program, program, amount, eligible, rising=fact)
                if not facts.isdisjoint(facts_read(claim.parts().own)):
                    yield claim


class _Fall:
    """The search for one benefit's fall. `old` is the same claim without the bill."""

    def __init__(self, claim: Claim, old: Claim | None, today: float) -> None:
        self._claim, self._old, self._today = claim, old, today
        self._as_valued = claim.under(attrgetter("for_members"))
        self._inputs = inputs_of([claim.law, *([old.law] if old else [])])

    def _shows(self, members: Sample) -> NDArray[np.bool_]:
        falls = self._as_valued.judge(members).break_it & members.are_usual(self._today)
        if self._old and falls.any():
            falls &= ~self._old.under(attrgetter("for_members")).judge(members).break_it
        return falls & (members[LEAVES] >= self._today)

    def _near(self, member: Sample) -> Sample:
        build = self._claim.law.tier(None).lowering.build
        near = aimed(member, thresholds(self._as_valued.parts(), build))
        return self._claim.with_rises(near.take((near.pay == near.pay[0]).all(axis=0)))

    def confirm(self, members: Sample) -> Sample | None:
        found = plainest_row(members, self._shows(members), self._today)
        return found if found and self._as_valued.confirm(found).break_it[0] else None

    def _asking(self, parts: Parts, hires: list[Hires], in_outline: bool) -> Asked:
        asked = asking(Whether.BREAKS_IT, self._claim, parts, hires, in_outline)
        member = asked.question.member
        plain = [*member.usual(self._today), *member.plain, member.moment >= self._today]
        plain.append(member.columns[STEP] == 1)
        return asked._replace(wanted=all_of(asked.wanted, *plain))

    def by_solver(self) -> Sample | None:
        """It is not asked of a balance, nor of a capped average, on which it is slow."""
        read = facts_read(self._claim.parts().own)
        is_capped = "table" in read and not read.isdisjoint(("average", "highest_average"))
        if "accumulated" in read or is_capped:
            return None
        before = by_tier(self._old) if self._old else {}
        for parts, hires in by_tier(self._claim).items():
            ask = partial(self._asking, parts, hires)
            if parts in before:
                continue
            if found := search(ask, self.confirm, self._near, self._today).member:
                return found
        return None

    def note(self, member: Sample) -> str:
        claim, member = self._as_valued, simplest(member, self._shows, self._inputs, self._today)
        who = in_words(claim.law, member, evaluator_for(claim.law, member).lowering.tier)
        before, after = claim.failure(member)
        falling = f"a benefit falls as {claim.rising} rises"
        return f"{claim.formula.place}: {falling}: {before}, {after}, for {who}."


def _plain_members(claims: list[Claim], today: float) -> Sample:
    """Members on level pay in every tier, now and in ten years, and those beside any threshold."""
    law = claims[0].law
    seeds = []
    for hires in hire_periods([law]):
        for day in (today, max(today, hires.start) + 120, max(today, hires.start) + 420):
            for age in (45, 58, 66):
                hired = max(hires.start, min(day - 12 * (age - 22), hires.end - 1))
                seeds += [(day - 12 * age, hired, day, (day - hired) // 12)] if hired < day else []
    members = plain_members(
        [law], dict(zip((BORN, HIRED, LEAVES, SERVICE), np.array(seeds).T, strict=True))
    )
    members = members.take(members.are_usual(today))
    nodes = (node for claim in claims for node in claim.parts())
    near = aimed(
        members, thresholds(nodes, law.tier(None).lowering.build), [PAY, MONTHS_OF_SERVICE]
    )
    return Sample.joined(
        [members, near.take(near.are_usual(today) & (near.pay == near.pay[0]).all(axis=0))]
    )


def _suspects(claims: list[Claim], today: float) -> Iterator[tuple[Claim, Sample]]:
    """For each claim, the plain members whose amount falls. All are worked out together."""
    valued = [claim.under(attrgetter("for_members")) for claim in claims]
    members = _plain_members(valued, today)
    for fact in _RISING:
        rows = [row for row, claim in enumerate(claims) if claim.rising == fact]
        if rows:
            tried, amounts = (
                claims[rows[0]].with_rises(members),
                [valued[row].parts().own for row in rows],
            )
            falling = tried.risen(fact).values(amounts) < tried.values(amounts) - NOISE
            yield from (
                (claims[row], tried.take(each)) for row, each in zip(rows, falling, strict=True)
            )


def falls(program: Program, base: Program | None, today: float) -> Iterator[str]:
    """A note on each. With a `base`, only on those that it lacks."""

    def before(claim: Claim) -> Claim | None:
        is_old = base and claim.formula.names[0] in base.law.rules
        return replace(claim, law=base, other_law=base) if base and is_old else None

    claims = [
        each
        for each in _claims(program)
        if not (old := before(each)) or old.parts() != each.parts()
    ]
    if not claims:
        return
    for claim, suspects in _suspects(claims, today):
        fall = _Fall(claim, before(claim), today)
        if member := fall.confirm(suspects) or fall.by_solver():
            yield fall.note(member)
