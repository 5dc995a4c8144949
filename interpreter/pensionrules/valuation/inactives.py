"""Values members who earn no more service: all of their benefit is already accrued."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Value
from pensionrules.compiler.frames import Timeline
from pensionrules.valuation.awards import Awards, start_half
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.choices import Choice, open_to
from pensionrules.valuation.lives import Lives
from pensionrules.valuation.settlement import Payout, Settlement

_MORTALITY = {
    "deferred": "retired_mortality",
    "retired": "retired_mortality",
    "disabled": "disabled_mortality",
    "beneficiary": "survivor_mortality",
}


def leaving_now(block: Block, basis: Basis, members: Value) -> Payout:
    """Unit credit: each member is valued as leaving on the valuation date."""
    rules = block.rules
    settlement = Settlement(rules, block.level, Lives(rules, basis, block.level))
    frame = Timeline(block.projected()[0]).at(basis.date)
    names = [
        each.name for event in ("retirement", "termination") for each in rules.law.open_on(event)
    ]
    eligible, payee = open_to(rules, names, frame), "retired_mortality"
    offers = {name: settlement.offer(name, frame, 0, who) for name, who in eligible.items()}
    choice = Choice.of(rules, "termination", members, eligible, frame)
    for name, takers in choice.takers(lambda name: settlement.worth(payee, offers[name])).items():
        settlement.award(name, payee, offers[name], takers)
    frame.timeline.close()
    return settlement.payout()


def allowances(block: Block, basis: Basis) -> Payout:
    """Allowances on the record are paid as they stand, and never recomputed."""
    rules, careers, payee = block.rules, block.level, _MORTALITY[block.status]
    settlement = Settlement(rules, careers, Lives(rules, basis, careers))
    frame = Timeline(careers).at(basis.date)
    awards = Awards(np.arange(careers.size), annuity=careers.column("benefit"))
    if block.status == "deferred":
        starting_age = rules.column("benefit_start_age", frame)
        awards = replace(awards, starts=start_half(careers.age(basis.date), starting_age, 0))
    elif "increase" in rules.law.rules:
        granted = np.nan_to_num(careers.column("increase_granted"))
        awards = replace(awards, in_pay_since=block.in_pay_since(), increase_granted=granted)
    if block.status != "beneficiary":
        terms = {
            name: rules.column(name, frame)
            for name in ("survivor_share", "pop_up", "refund_guarantee")
            if name in rules.law.rules  # a plan need not have them
        }
        awards = replace(awards, **terms)
        insurance = rules.law.insured_on("death_after_retirement") if basis.insured else []
        for name, covered in open_to(rules, insurance, frame).items():
            offer = settlement.offer(name, frame, 0, covered)
            settlement.award(name, payee, offer, block.count * covered)
    settlement.award("allowance", payee, awards, block.count)
    return settlement.payout()
