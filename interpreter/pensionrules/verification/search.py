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
Near = Callable[[Sample], Sample]  # gives others like one member


class Finding(NamedTuple):
    """A confirmed `member`, or a proof that there is `nobody`, or neither."""

    nobody: bool
    member: Sample | None = None


class Asked(NamedTuple):
    """`clearly` must also hold of a member, but a proof is easier without it."""

    question: Question
    wanted: Term
    clearly: Term = YES


def search(ask: Callable[[bool], Asked], confirm: Confirm, near: Near, today: float) -> Finding:
    """Look for a proof in outline, then in full, and then for the plainest member.

    `ask` puts the question, in outline or not. The solver's member may be a little off, as it does
    not work out averages in full, so `near` gives others to try.
    """
    questions = []
    for in_outline in (True, False):
        asked = ask(in_outline)
        if asked.wanted is NO or solve([asked.wanted, *asked.question.known]).impossible:
            return Finding(True)
        questions.append(asked)
    for asked in questions:
        found = _plainest(asked, confirm, near, today)
        if found.nobody or found.member:
            break
    return found


def _plainest(asked: Asked, confirm: Confirm, near: Near, today: float) -> Finding:
    member, statements = asked.question.member, [asked.wanted, asked.clearly, *asked.question.known]
    usual = list(member.usual(today))
    for narrowed in ([*usual, *member.plain], usual, []):
        # Rounding to a real member is quicker than solving for one, and most often enough.
        for real in ([], member.in_steps, [*member.in_steps, *member.on_the_calendar]):
            answer = solve([*statements, *narrowed, *real])
            if not answer.model:
                break
            offered = member.sample(answer.model)
            if found := confirm(offered) or (None if real else confirm(near(offered))):
                return Finding(False, found)
            if asked.question.functions.in_outline and real:
                break
        if not (answer.model or answer.impossible or real):
            break  # the budget ran out, and a wider question is no easier
    return Finding(answer.impossible and not narrowed)


def hired_in(question: Question, periods: Iterable[Hires]) -> Term:
    hired, within = question.member.career.hired, []
    for start, end in periods:
        since = [hired >= exact(start)] if start > -np.inf else []
        within.append(all_of(*since, *([hired < exact(end)] if end < np.inf else [])))
    return any_of(*within)
