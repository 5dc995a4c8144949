"""Settles a property: by the solver, on drawn members, and on members aimed at its thresholds."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler import dates
from pensionrules.compiler.thresholds import Threshold
from pensionrules.verification.aiming import aimed
from pensionrules.verification.claims import Claim, Verdicts
from pensionrules.verification.inputs import inputs_of
from pensionrules.verification.proofs import Whether, asking, by_tier
from pensionrules.verification.results import PRODUCT_FAULT, Outcome
from pensionrules.verification.sample import Sample
from pensionrules.verification.search import Finding, search
from pensionrules.verification.showing import options
from pensionrules.verification.simplest import plainest_row, simplest
from pensionrules.verification.thresholds import thresholds

Which = Callable[[Verdicts], NDArray[np.bool_]]
_MEET, _FAIL, _BREAK = attrgetter("meet"), attrgetter("fail"), attrgetter("break_it")
_ROUNDS, _SEEDS = 2, 6


@dataclass(frozen=True)
class PropertyTrial:
    """`command` is the start of a `pension benefit` command that has the claim's law."""

    claim: Claim
    command: str

    @cached_property
    def _today(self) -> float:
        return dates.to_number(self.claim.law.today)

    @cached_property
    def _as_valued(self) -> Claim:
        """Members are tried with the fund as it is today. A proof is for any fund."""
        return self.claim.under(attrgetter("for_members"))

    @cached_property
    def _thresholds(self) -> list[Threshold]:
        return thresholds(self._as_valued.parts(), self.claim.law.tier(None).lowering.build)

    def _first(self, members: Sample, which: Which) -> Sample | None:
        """A member of whom both the compiled code and the scalar evaluator say so."""
        member = plainest_row(members, which(self._as_valued.judge(members)), self._today)
        return member if member and which(self._as_valued.confirm(member))[0] else None

    def _near(self, member: Sample) -> Sample:
        near = aimed(member, self._thresholds)
        return Sample.joined([near, self.claim.with_rises(near)])

    def search(self, whether: Whether) -> Finding:
        nobody, which = True, _MEET if whether is Whether.MEETS else _FAIL
        for parts, hires in by_tier(self.claim).items():
            ask = partial(asking, whether, self.claim, parts, hires)
            found = search(ask, partial(self._first, which=which), self._near, self._today)
            if found.member:
                return found
            nobody &= found.nobody
        return Finding(nobody)

    def _aimed_from(self, members: Sample) -> Iterator[Sample]:
        """In rounds, as it may take one move to meet the conditions, and one to come close."""
        for _ in range(_ROUNDS):
            verdicts = self._as_valued.judge(members)
            rank = 2 * verdicts.meet + members.are_usual(self._today)
            rows = np.flatnonzero(rank == rank.max(initial=0))
            nearest = rows[np.argsort(-verdicts.nearness[rows], kind="stable")[:_SEEDS]]
            seeds = members.take(np.union1d(nearest, rows[:: max(1, len(rows) // _SEEDS)][:_SEEDS]))
            yield (members := self.claim.with_rises(aimed(seeds, self._thresholds)))

    def run(self, drawn: Sample) -> Outcome:
        drawn = self.claim.with_rises(drawn)
        tested = int(self._as_valued.judge(drawn).meet.sum())
        proved, found = self.search(Whether.BREAKS_IT)
        failing = self._first(drawn, _FAIL)
        if found and not (failing and failing.are_usual(self._today)[0]):
            failing = found
        if failing := failing or self.search(Whether.LACKS_A_VALUE).member:
            return self._failure(failing, tested, proved)
        if not tested and (member := self.search(Whether.MEETS).member):
            drawn, tested = member, 1
        for members in () if proved else self._aimed_from(drawn):
            tested += int(self._as_valued.judge(members).meet.sum())
            if failing := self._first(members, _FAIL):
                return self._failure(failing, tested, proved)
        if not tested:
            return Outcome("untested", detail="No member meets its conditions. Check them.")
        return Outcome("proved" if proved else "tested", tested)

    def _failure(self, member: Sample, tested: int, proved: bool) -> Outcome:
        claim = self._as_valued
        which = _BREAK if _BREAK(claim.confirm(member))[0] else _FAIL
        inputs = inputs_of([claim.law, claim.other_law])
        plain = simplest(member, lambda some: which(claim.judge(some)), inputs, self._today)
        member = plain if which(claim.confirm(plain))[0] else member
        lines = [*claim.failure(member), f"{self.command} {options(claim.law, member)} --explain"]
        if proved and which is _BREAK:
            lines.insert(0, PRODUCT_FAULT)
        return Outcome("failed", max(tested, 1), "\n".join(lines))
