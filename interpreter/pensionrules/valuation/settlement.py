"""What members get on leaving: the terms of each benefit, and the payments on those taken."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.payment_rules import PaymentRules
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.language.layer import IN_SERVICE
from pensionrules.law.benefits import COVER_PARTS
from pensionrules.valuation.allowances import Allowances
from pensionrules.valuation.awards import (
    ALL_ACCRUED,
    AwardRuns,
    Awards,
    Share,
    Shares,
    certain_month,
    end_month,
    pays,
    split_by_event,
    start_month,
)
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.lives import SURVIVOR, Lives
from pensionrules.valuation.months import ALWAYS, MONTHS, Span, in_coming_year
from pensionrules.valuation.payments import Flows, Paid, Payments
from pensionrules.valuation.retirement import paid_on_awards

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
    """Payments by benefit, and by share and member the present value of those the fund makes.

    For active members, `by_claim` splits that value by benefit and way of leaving.
    """

    flows: dict[str, Flows]
    by_member: Column
    by_claim: dict[tuple[str, str], Column] = field(default_factory=dict)


class _LumpSums(NamedTuple):
    benefit: str
    months: Value  # of each year's exits
    expected: Column  # by year and row
    shares: Shares
    events: dict[str, Value]


class _Annuities(NamedTuple):
    benefit: str
    payee: str
    awards: Awards
    span: Span
    careers: Careers | None  # as the members left, if rules about payments reach these


class Settlement:
    """Gathers a block's awards, and turns them into payments."""

    def __init__(self, rules: TierRules, careers: Careers, lives: Lives) -> None:
        self.rules, self.basis, self.lives = rules, lives.basis, lives
        self.age_now, self.rows = careers.age(self.basis.date), np.arange(careers.size)
        self._on_payments = PaymentRules(rules, lives.today, self.basis.insured)
        self._lump_sums: list[_LumpSums] = []
        self._annuities: list[_Annuities] = []

    def offer(
        self, benefit: str, frame: Frame, leaves: Value, eligible: Value, with_margin: bool = True
    ) -> Awards:
        """A benefit's terms, for members who leave so many months from the date of the basis."""

        def part(name: str) -> Value:
            return self.rules.value(f"{benefit}.{name}", frame, eligible)

        starting_age, ending_age = part("starts_at_age"), part("ends_at_age")
        lump_sum, margin = part("lump_sum"), part("margin") if with_margin else 0.0
        starts = start_month(self.age_now, starting_age, leaves) if pays(starting_age) else leaves
        return Awards(
            row=self.rows,
            leaves=leaves,
            starts=starts,
            ends=end_month(self.age_now, ending_age) if pays(ending_age) else MONTHS,
            annuity=part("annuity"),
            lump_sum=lump_sum + margin if pays(margin) else lump_sum,
            survivor_share=part("survivor_share"),
            pop_up=part("pop_up"),
            refund_guarantee=part("refund_guarantee"),
            certain_until=certain_month(starts, part("certain_years")),
        )

    def worth(self, payee: str, offer: Awards) -> Value:
        """What a choice is made on: the lump sum and the member's own level annuity."""
        worth = offer.lump_sum * self.basis.discount(offer.leaves)
        if not pays(offer.annuity):
            return worth
        curve, cohort = self.lives.curve(payee), self.lives.cohort
        for_life = offer.annuity * curve.factor(cohort, offer.leaves, offer.starts, offer.ends)
        return worth + for_life if pays(offer.lump_sum) else for_life

    def award(
        self,
        benefit: str,
        payee: str,
        offer: Awards,
        members: Column,
        left: Frame | None,
        shares: Shares = ALL_ACCRUED,
        span: Span = ALWAYS,
    ) -> None:
        """Record an award to the `members` expected to take it, by row or by year and row.

        `left` has the members as they left, where there may be an annuity. With a `span`, these
        terms hold only for the payments and deaths within it.
        """
        members = np.atleast_2d(members)
        if pays(offer.lump_sum):
            expected = members * offer.lump_sum
            months = np.ravel(offer.leaves)
            self._lump_sums.append(_LumpSums(benefit, months, expected, shares, offer.events))
        if payee in (SURVIVOR, "survivor_mortality"):  # a survivor leaves no survivor
            offer = replace(offer, survivor_share=0.0, pop_up=0.0)
        later_payments = offer.annuity, offer.pop_up, offer.refund_guarantee
        if any(map(np.any, later_payments)) and members.any():
            if benefit in self.rules.law.benefits and self.rules.law.benefits[benefit].insured:
                left = None  # nothing is added to what the fund does not pay
            career = self._on_payments.career_facts(left) if left else {}
            awards = replace(offer, lump_sum=0.0, career=career).taken(members, shares)
            careers = left.careers if left else None
            self._annuities.append(_Annuities(benefit, payee, awards, span, careers))

    def pay_in_service(self, benefit: str, by_year: Column) -> None:
        """Record what is expected to be paid at each mid-year. Each year earns its own."""
        years = np.arange(len(by_year))
        shares = Shares(total=1.0, accrued=0.0, accruing=1.0 * (years == 0)[:, None])
        self._lump_sums.append(_LumpSums(benefit, 12 * years + 6, by_year, shares, {}))

    def cover(
        self,
        benefit: str,
        payee: str,
        frames: tuple[Frame, Frame],
        leaves: Value,
        members: Column,
        shares: Shares = ALL_ACCRUED,
        events: dict[str, Value] | None = None,
    ) -> None:
        """A lump sum on a later death: for the member as they left, under the law of the death.

        Eligibility is read in the first of the `frames`, and amounts in the second.
        """
        names = {part: f"{benefit}.{part}" for part in COVER_PARTS}
        left = in_coming_year(frames[0].moment, self.lives.today)
        for span in Span.between_changes(self.rules.calendar(names.values()), self.lives.today):
            whole, counted = (frame.dated(span.nearest(left), left) for frame in frames)
            covered = (members > 0) & (self.rules.value(names["eligible"], whole, members > 0) == 1)
            if covered.any():
                lump_sum, margin, ending_age = (
                    self.rules.value(names[part], counted, covered) for part in COVER_PARTS[1:]
                )
                ends = end_month(self.age_now, ending_age)
                terms = Awards(self.rows, leaves, leaves, ends, refund_guarantee=lump_sum + margin)
                terms = replace(terms, events=events or {})
                self.award(benefit, payee, terms, members * covered, None, shares, span)

    def payout(
        self, basis: Basis | None = None, shares: Column | None = None, by_year: bool = True
    ) -> Payout:
        """The payments on all the awards, and their values.

        Under another `basis`, members make the same choices, and only the values differ. `shares`,
        by share and row, divides each member's benefits anew. Unless `by_year`, flows give only
        their total values, which is quicker.
        """
        flows: dict[str, Flows] = defaultdict(Flows.none)
        by_member, basis = np.zeros((len(Share), len(self.rows))), basis or self.basis
        benefits, lives = self.rules.law.benefits, self.lives.at(basis)
        by_claim: dict[tuple[str, str], Value] = defaultdict(float)

        def enter(name: str, paid: Paid) -> None:
            flows[name] += paid.flows
            if name not in benefits or not benefits[name].insured:
                np.add(by_member, paid.by_member, out=by_member)
                for event, values in paid.by_event.items():
                    by_claim[name, event] = by_claim[name, event] + values

        for sums in self._lump_sums:
            if shares is not None and IN_SERVICE not in benefits[sums.benefit].events:
                sums = sums._replace(shares=Shares(*(sums.shares.total * shares)))
            enter(sums.benefit, _paid_at_once(sums, basis))
        for benefit, payee, awards, span, careers in self._annuities:
            if shares is not None:
                weights = awards.weights[Share.TOTAL] * shares[:, awards.row]
                awards = replace(awards, weights=weights)
            if careers:
                allowances = Allowances(awards, payee, lives, self._on_payments, careers)
                payments = list(paid_on_awards(benefit, allowances, span, by_year))
            else:
                runs = AwardRuns(awards, lives.curve(payee), lives.cohort)
                payments = [(benefit, Payments(runs, lives, by_year).as_awarded(span))]
            for name, each in payments:
                enter(name, each)
        return Payout(flows, by_member, dict(by_claim))


def with_annuity(timeline: Timeline, annuity: Value) -> Timeline:
    """The same members, with the annuity that they take as their `benefit`."""
    columns = {**timeline.careers.columns, "benefit": annuity}
    return Timeline(replace(timeline.careers, columns=columns))


def _paid_at_once(sums: _LumpSums, basis: Basis) -> Paid:
    flows, discount, year = Flows.none(), basis.discount(sums.months), sums.months // 12
    amounts = {
        share: sums.expected * weight
        for share, weight in zip(Share, sums.shares, strict=True)
        if pays(weight)
    }
    for share, each in amounts.items():
        flows.paid[share, year] = each.sum(axis=1)
        flows.value[share, year] = flows.paid[share, year] * discount

    def by_row(part: Value = None) -> Column:
        values = np.zeros((len(Share), sums.expected.shape[1]))
        for share, each in amounts.items():
            values[share] = discount @ (each if part is None else each * part)
        return values

    return Paid(flows, whole := by_row(), split_by_event(sums.events, whole, by_row))
