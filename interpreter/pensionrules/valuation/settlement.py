"""What members get on leaving: which benefits are open, their amounts, and which is taken."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame
from pensionrules.compiler.program import TierRules
from pensionrules.law.benefits import INCREASES
from pensionrules.valuation.awards import (
    ALL_ACCRUED,
    TOTAL,
    Awards,
    Shares,
    end_half,
    pays,
    start_half,
)
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.lives import HALVES, SURVIVOR, Lives
from pensionrules.valuation.payments import Flows, Payments

# Whose life an annuity depends on, after each event.
PAYEES = {
    "retirement": "retired_mortality",
    "termination": "retired_mortality",
    "disability": "disabled_mortality",
    "accidental_disability": "disabled_mortality",
    "death": SURVIVOR,
    "accidental_death": SURVIVOR,
}


@dataclass(frozen=True)
class Payout:
    """Payments by benefit, and by share and member the present value of those the fund makes."""

    flows: dict[str, Flows]
    by_member: Column


class Settlement:
    """Gathers a block's awards, and turns them into payments."""

    def __init__(self, rules: TierRules, careers: Careers, lives: Lives) -> None:
        self.rules, self.basis, self.lives = rules, lives.basis, lives
        self.age_now, self.rows = careers.age(self.basis.date), np.arange(careers.size)
        self._lump_sums: list[tuple[str, Value, Column, Shares]] = []
        self._awards: list[tuple[str, str, Awards]] = []

    def offer(
        self, benefit: str, frame: Frame, leaves: Value, eligible: Value, with_margin: bool = True
    ) -> Awards:
        def part(name: str) -> Value:
            return self.rules.value(f"{benefit}.{name}", frame, eligible)

        starting_age, ending_age = part("starts_at_age"), part("ends_at_age")
        lump_sum, margin = part("lump_sum"), part("margin") if with_margin else 0.0
        offer = Awards(
            row=self.rows,
            leaves=leaves,
            starts=start_half(self.age_now, starting_age, leaves) if pays(starting_age) else leaves,
            ends=end_half(self.age_now, ending_age) if pays(ending_age) else HALVES,
            annuity=part("annuity"),
            lump_sum=lump_sum + margin if pays(margin) else lump_sum,
            survivor_share=part("survivor_share"),
            pop_up=part("pop_up"),
            refund_guarantee=part("refund_guarantee"),
        )
        if "death_after_retirement" in self.rules.law.benefits[benefit].events:
            return replace(offer, annuity=0.0, lump_sum=0.0, refund_guarantee=offer.lump_sum)
        return offer

    def worth(self, payee: str, offer: Awards) -> Value:
        """The lump sum and the member's own level annuity."""
        worth = offer.lump_sum * self.basis.discount(offer.leaves)
        if not pays(offer.annuity):
            return worth
        curve, cohort = self.lives.curve(payee), self.lives.cohort
        for_life = offer.annuity * curve.factor(cohort, offer.leaves, offer.starts, offer.ends)
        return worth + for_life if pays(offer.lump_sum) else for_life

    def award(
        self, benefit: str, payee: str, offer: Awards, members: Column, shares: Shares = ALL_ACCRUED
    ) -> None:
        """`members` are those expected to take it, by row or by year and row."""
        members = np.atleast_2d(members)
        if pays(offer.lump_sum):
            self._lump_sums.append((benefit, offer.leaves, members * offer.lump_sum, shares))
        if payee in (SURVIVOR, "survivor_mortality"):  # a survivor leaves no survivor
            offer = replace(offer, survivor_share=0.0, pop_up=0.0)
        if (
            any(map(np.any, (offer.annuity, offer.pop_up, offer.refund_guarantee)))
            and members.any()
        ):
            self._awards.append(
                (benefit, payee, replace(offer, lump_sum=0.0).taken(members, shares))
            )

    def payout(
        self, basis: Basis | None = None, afresh: Column | None = None, timed: bool = True
    ) -> Payout:
        """Under another `basis`, members make the same choices, and only the values differ.

        `afresh` divides each row's benefits into new shares. Unless `timed`, flows give only their
        total values, which is quicker.
        """
        found: dict[str, Flows] = defaultdict(Flows.none)
        by_member, basis = np.zeros((3, len(self.rows))), basis or self.basis
        insured = {name for name, each in self.rules.law.benefits.items() if each.insured}
        lives, discount = self.lives.at(basis), basis.discount(np.arange(HALVES))
        for benefit, leaves, amounts, shares in self._lump_sums:
            halves, paid = np.ravel(leaves), np.zeros((3, HALVES))
            for at, share in enumerate(shares if afresh is None else shares[TOTAL] * afresh):
                if pays(share):
                    part, scale = (amounts * share, 1.0) if np.ndim(share) else (amounts, share)
                    paid[at, halves] = part @ np.full(len(self.rows), scale)
                    by_member[at] += (discount[halves] * scale * (benefit not in insured)) @ part
            found[benefit] += Flows.by_half(paid, paid * discount)
        for benefit, payee, awards in self._awards:
            if afresh is not None:
                awards = replace(awards, weights=awards.weights[TOTAL] * afresh[:, awards.row])
            for whole in awards.on_whole_halves():
                payments = Payments(whole, lives.curve(payee), lives)
                found[benefit] += payments.settled(timed)
                if benefit not in insured:
                    found[INCREASES] += payments.increases(timed)
                    by_member += payments.by_member()
        return Payout(found, by_member)
