"""Asks the solver for a member of whom something is true, and confirms any that it offers."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.solver import NO, YES, Term, all_of, any_of, exact, solve
from pensionrules.verification.member_logic import Question
from pensionrules.verification.own_tier import Hires
from pensionrules.verification.sample import Sample

Confirm = Callable[[Sample], Sample | None]  # gives one of some members of whom it is true
_MOST_FAILURES = 1  # times that the budget may run out before a search is given up


class Finding(NamedTuple):
    """A confirmed `member`, or a proof that there is `nobody`, or neither."""

    nobody: bool
    member: Sample | None = None


class Asked(NamedTuple):
    """`clearly` must also hold of a member, but a proof is easier without it."""

    question: Question
    wanted: Term
    clearly: Term = YES


def search(
    ask: Callable[[bool], Asked], confirm: Confirm, near: Callable[[Sample], Sample], today: float
) -> Finding:
    """Look for a proof in outline, then in full, and then for the plainest member.

    `ask` puts the question, in outline or not. The solver's member may be a little off, as it does
    not work out averages in full, so `near` gives others to try.
    """
    for in_outline in (True, False):
        question, wanted, clearly = ask(in_outline)
        statements = [wanted, *question.known]
        if wanted is NO or (answer := solve(statements)).impossible:
            return Finding(True)
    member, failures = question.member, int(not answer.model)
    usual = list(member.usual(today))
    for narrowed in ([*usual, *member.plain], usual, []):
        # Rounding to a real member is quicker than solving for one, and most often enough.
        for real in ([], member.in_steps, [*member.in_steps, *member.on_the_calendar]):
            answer = solve([*statements, clearly, *narrowed, *real])
            if not answer.model:
                break
            offered = member.sample(answer.model)
            if found := confirm(offered) or (None if real else confirm(near(offered))):
                return Finding(False, found)
        failures += not (answer.model or answer.impossible)
        if failures > _MOST_FAILURES:
            break
    return Finding(answer.impossible and not narrowed)


def hired_in(question: Question, periods: Iterable[Hires]) -> Term:
    hired, within = question.member.career.hired, []
    for start, end in periods:
        since = [hired >= exact(start)] if start > -np.inf else []
        within.append(all_of(*since, *([hired < exact(end)] if end < np.inf else [])))
    return any_of(*within)
