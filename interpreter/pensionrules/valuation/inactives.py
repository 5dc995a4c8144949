"""Values members who earn no more service: all of their benefit is already accrued."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.openings import later_openings
from pensionrules.compiler.payment_rules import as_they_left, if_known
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.language.layer import AFTER_RETIREMENT
from pensionrules.law.benefits import ALLOWANCE
from pensionrules.valuation.awards import Awards, certain_month, start_month
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.choices import Choice, open_to
from pensionrules.valuation.lives import Lives
from pensionrules.valuation.months import Span
from pensionrules.valuation.settlement import PAYEES, Payout, Settlement, with_annuity

_ON_DEATH = ("survivor_share", "pop_up", "refund_guarantee")
_MORTALITY = {
    "deferred": "retired_mortality",
    "retired": "retired_mortality",
    "disabled": "disabled_mortality",
    "beneficiary": "survivor_mortality",
}


def leaving_now(
    block: Block, basis: Basis, members: Value, valued_on: Basis | None = None
) -> Payout:
    """Value each member as leaving on the valuation date, which is unit credit.

    A member waits for a benefit that will open to them on a later day, if it has an election, and
    chooses then. But one who can retire now waits for less than a year. Choices are made on
    `basis`, even if the payments are `valued_on` another.
    """
    rules, lives, payee = block.rules, Lives(block.rules, basis, block.level), PAYEES["termination"]
    settlement, timeline = (
        Settlement(rules, block.level, lives),
        Timeline(block.projected().careers),
    )

    def settle(members: Value, leaves: int, frame: Frame) -> None:
        eligible = open_to(rules, _on_leaving(rules), frame, members > 0)
        offers = {
            name: settlement.offer(name, frame, leaves, who) for name, who in eligible.items()
        }
        choice = Choice.of(rules, "termination", members, eligible, frame)
        for name, takers in choice.takers(
            lambda name: settlement.worth(payee, offers[name])
        ).items():
            settlement.award(name, payee, offers[name], takers, timeline.at(frame.moment))
            for cover in rules.law.paid_on(AFTER_RETIREMENT, insured=False):
                if cover in rules.benefits:
                    left = with_annuity(timeline, offers[name].annuity).at(frame.moment)
                    annuitants = takers * (offers[name].annuity > 0)
                    settlement.cover(cover, payee, (left, left), leaves, annuitants)

    today = timeline.at(basis.date)
    for day, benefit in later_openings(rules.lowering, basis.date):
        retiring = open_to(rules, (each.name for each in rules.law.open_on("retirement")), today)
        leaves = int((day - basis.date) // 6 * 6)
        may_wait = (members > 0) & ((leaves < 12) | ~np.any(list(retiring.values()), axis=0))
        then = timeline.at(basis.date + leaves).dated(day)
        if waiting := open_to(rules, [benefit], then, may_wait):
            alive = lives.curve(payee).alive(lives.cohort, leaves)
            settle(members * waiting[benefit] * alive, leaves, then)
            members = members * ~waiting[benefit]
    settle(members, 0, today)
    timeline.close()
    return settlement.payout(valued_on)


def best_on_leaving(rules: TierRules, basis: Basis, frame: Frame) -> Column:
    """By row, the value of the best benefit that a member could take on leaving, with no margin."""
    careers, leaves = frame.careers, int(frame.moment - basis.date)
    settlement = Settlement(rules, careers, Lives(rules, basis, careers))
    best = np.zeros(careers.size)
    for name, eligible in open_to(rules, _on_leaving(rules), frame).items():
        offer = settlement.offer(name, frame, leaves, eligible, with_margin=False)
        best = np.maximum(best, settlement.worth(PAYEES["retirement"], offer) * eligible)
    return best


def _on_leaving(rules: TierRules) -> list[str]:
    events = "retirement", "termination"
    return [benefit.name for event in events for benefit in rules.law.open_on(event)]


def allowances(block: Block, basis: Basis) -> Payout:
    """Value the allowances on the record, which are paid as they stand and never recomputed."""
    rules, careers, payee = block.rules, block.level, _MORTALITY[block.status]
    settlement = Settlement(rules, careers, Lives(rules, basis, careers))
    frame = Timeline(careers).at(basis.date)
    awards = Awards(np.arange(careers.size), annuity=careers.column("benefit"))
    if block.status == "deferred":
        starting_age = rules.column("benefit_start_age", frame)
        awards = replace(awards, starts=start_month(careers.age(basis.date), starting_age, 0))
    elif {"increase", "allowance_certain_years"} & rules.law.rules.keys():
        granted = np.nan_to_num(careers.column("increase_granted"))
        awards = replace(awards, in_pay_since=block.in_pay_since(), increase_granted=granted)
    else:  # the date need not be known, unless a formula reads it
        began = np.floor(if_known(rules, "retirement_date", frame))
        awards = replace(awards, in_pay_since=np.full(careers.size, began))
    if "allowance_certain_years" in rules.law.rules:
        began = awards.starts if block.status == "deferred" else awards.in_pay_since - basis.date
        years = rules.column("allowance_certain_years", frame)
        awards = replace(awards, certain_until=certain_month(began, years))
    left = as_they_left(rules, careers)
    if block.status == "beneficiary":
        settlement.award(ALLOWANCE, payee, awards, block.count, left)
        return settlement.payout()
    names = [name for name in _ON_DEATH if name in rules.law.rules]  # a plan need not have them
    for span in Span.between_changes(rules.calendar(names), basis.date):
        then = frame.dated(span.nearest(basis.date), year_date=basis.date)
        terms: dict[str, Value] = {name: rules.column(name, then) for name in names}
        settlement.award(ALLOWANCE, payee, replace(awards, **terms), block.count, left, span=span)
    for name in rules.law.paid_on(AFTER_RETIREMENT, basis.insured):
        if name in rules.benefits:
            settlement.cover(name, payee, (left, left), 0, block.count)
    return settlement.payout()
