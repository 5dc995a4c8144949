"""A member leaves: which benefits are open, on what terms, and which of them is taken."""

from __future__ import annotations

from collections.abc import Callable

from pensionrules.law.benefits import election_name
from pensionrules.problems import refuse
from pensionrules.reference.award import NEVER, SURVIVOR, Award, OnDeath
from pensionrules.reference.member import Member, Reader
from pensionrules.reference.payments import Payments


def payee_after(event: str) -> str:
    """The life on which an annuity is paid."""
    if event in ("death", "accidental_death"):
        return SURVIVOR
    if event in ("disability", "accidental_disability"):
        return "disabled_mortality"
    return "retired_mortality"


def award_of(
    member: Member, career: Reader, benefit: str, event: str, leaves: int, law_date: float
) -> Award:
    """A benefit's terms, for leaving so many months from today."""

    def part(name: str) -> float:
        return career.read(f"{benefit}.{name}", member.today + leaves, law_date)

    on_death = OnDeath(part("survivor_share"), part("pop_up"), part("refund_guarantee"))
    if payee_after(event) == SURVIVOR:  # a survivor leaves no survivor
        on_death = OnDeath(refund_guarantee=on_death.refund_guarantee)
    starts = max(member.month_of_age(part("starts_at_age")), leaves)
    return Award(
        leaves=leaves,
        starts=starts,
        certain_until=starts + round(12 * part("certain_years")),
        ends=member.month_of_age(part("ends_at_age")) if part("ends_at_age") else NEVER,
        annuity=part("annuity"),
        lump_sum=part("lump_sum") + part("margin"),
        on_death=on_death,
    )


def appeal(payments: Payments, event: str, award: Award) -> float:
    """What a choice is made on: the lump sum and the member's own level annuity."""
    payments = payments.for_choices
    annuity = award.annuity * payments.factor(payee_after(event), award) if award.annuity else 0.0
    return award.lump_sum * payments.timing.discount(award.leaves) + annuity


def elections(
    member: Member, event: str, open_benefits: list[str], read: Callable[[str], float]
) -> dict[str, float]:
    """The share assumed to take each of the open benefits that has one."""
    names = {benefit: election_name(event, benefit) for benefit in open_benefits}
    shares = {benefit: read(name) for benefit, name in names.items() if name in member.law.rules}
    if sum(shares.values()) > 1 + 1e-9:
        raise refuse(f"the elections on {event} add up to over 100%", "Lower one.")
    return shares


def shares_taking(
    open_benefits: list[str],
    elected: dict[str, float],
    appeal_of: Callable[[str], float],
    alternatives: list[str],
) -> dict[str, float]:
    """The share of those who leave that takes each benefit.

    Those who make no election take the most valuable benefit that has none, if there is one. They
    may take one of the `alternatives` instead. Of equal benefits, they take the first.
    """
    shares, rest = dict(elected), 1 - sum(elected.values())
    if open_benefits and rest > 1e-12:
        unelected = [benefit for benefit in open_benefits if benefit not in elected]
        choices = (unelected or open_benefits) + alternatives
        best = max(choices, key=appeal_of) if len(choices) > 1 else choices[0]
        shares[best] = shares.get(best, 0.0) + rest
    return {benefit: share for benefit, share in shares.items() if share > 0}
