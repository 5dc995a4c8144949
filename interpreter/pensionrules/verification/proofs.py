"""A claim as questions for the solver: who meets it, who lacks a value, and who breaks it."""

from __future__ import annotations

from collections import defaultdict
from enum import Enum
from functools import partial

import z3

from pensionrules.compiler.solver import NO, YES, Term, all_of, any_of, exact, negated
from pensionrules.verification import domain
from pensionrules.verification.claims import NOISE, Claim, Parts
from pensionrules.verification.fund_logic import for_any_fund
from pensionrules.verification.inputs import inputs_of
from pensionrules.verification.member_logic import MemberLogic, Question
from pensionrules.verification.own_tier import Hires, for_hires, hire_periods
from pensionrules.verification.sample import STEP
from pensionrules.verification.search import Asked, hired_in


class Whether(Enum):
    """What is asked of a member."""

    MEETS = "meets the conditions"
    LACKS_A_VALUE = "meets them, or may, and a formula has no value"
    BREAKS_IT = "meets them, and breaks the claim"


def _risen(question: Question, claim: Claim) -> MemberLogic:
    """The member with more of one fact, by a rise that the solver chooses unless it is a jump."""
    member, here = question.member, question.now.standpoint
    if STEP not in member.columns:
        if claim.bound:
            rise = exact(1)
        elif claim.rising == "age":
            rise = z3.ToReal(z3.Int(STEP))
        else:
            parts = domain.CENTS if claim.rising == "pay" else domain.FINEST // 12
            rise = member.number(STEP, parts)
            member.plain_whole(rise)
        member.columns[STEP] = rise
        member.limits.append(rise > 0)
    rise = member.columns[STEP]
    if claim.rising == "pay":
        return question.now.but(more_pay=rise)
    change = (
        {"born": here.born - rise}
        if claim.rising == "age"
        else {"service": here.service + rise / 12}
    )
    member.limits += domain.possible(member.career._replace(**change))
    return question.now.but(**change)


def _broken(
    question: Question, claim: Claim, parts: Parts, there: MemberLogic
) -> tuple[Term, Term]:
    """That the claim is broken, and that it is broken by more than noise."""
    now = question.now
    if claim.kind == "always":
        return negated(now.holds(parts.own)), YES
    if parts.own is parts.other and not claim.rising:
        return NO, NO
    own = now.number(parts.own)
    rise = there.number(parts.other) - own
    excess = rise if claim.kind == "never_less_than_prior" else -rise
    if claim.bound:
        excess = z3.Abs(rise) - now.number(parts.bound)
    return excess > 0, z3.And(
        [excess > exact(NOISE) * size for size in (claim.least_size, own, -own)]
    )


def asking(
    whether: Whether, claim: Claim, parts: Parts, hires: list[Hires], in_outline: bool
) -> Asked:
    """Whether some member, hired in one of some periods, does so."""
    laws = claim.law, claim.other_law
    question = Question(laws, inputs_of(laws), in_outline)
    now, there = question.now, _risen(question, claim) if claim.rising else question.now
    sides = dict.fromkeys((now, there))
    among = all_of(
        hired_in(question, hires), now.holds(parts.in_tiers), negated(now.fault(parts.in_tiers))
    )
    in_doubt = any_of(*(each.fault(parts.when) for each in sides))
    meets = all_of(among, negated(in_doubt), *(each.holds(parts.when) for each in sides))
    if whether is Whether.MEETS:
        return Asked(question, meets)
    no_value = NO
    if whether is Whether.LACKS_A_VALUE or not in_outline:
        no_value = any_of(now.fault(parts.own), there.fault(parts.other), now.fault(parts.bound))
    if whether is Whether.LACKS_A_VALUE:
        return Asked(question, any_of(all_of(among, in_doubt), all_of(meets, no_value)))
    broken, clearly = _broken(question, claim, parts, there)
    question.careers.state_comparisons()
    return Asked(question, all_of(meets, negated(no_value), broken), clearly)


def by_tier(claim: Claim) -> dict[Parts, list[Hires]]:
    """The claim's nodes for each set of hire dates that has its own, whatever the fund's state."""
    found, claim = defaultdict(list), claim.under(for_any_fund)
    for hires in hire_periods([claim.law, claim.other_law]):
        parts = claim.parts(partial(for_hires, hires=hires))
        if parts.in_tiers.constant is not False:
            found[parts].append(hires)
    return found
