"""Awards contributing members their benefits, in every year in which they may leave."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.dates import Value
from pensionrules.compiler.frames import Frame
from pensionrules.compiler.payment_rules import follows_an_allowance
from pensionrules.compiler.primitives import where
from pensionrules.compiler.tier_rules import MemberRules
from pensionrules.language.layer import AFTER_RETIREMENT
from pensionrules.valuation.awards import Awards, Shares, event_shares
from pensionrules.valuation.exits import Piece, allowances_on_termination
from pensionrules.valuation.lives import SURVIVOR
from pensionrules.valuation.outside import paid_in_service
from pensionrules.valuation.service import Counted, WorkingYears
from pensionrules.valuation.settlement import PAYEES, Settlement, with_annuity

# A benefit that is attributed by formula is worked out three times. What is accruing is the amount
# with one more year of service, less the amount to date.
_BY_FORMULA = {
    Counted.ALL: Shares(total=1.0, accrued=0.0, accruing=0.0),
    Counted.TO_DATE: Shares(total=0.0, accrued=1.0, accruing=-1.0),
    Counted.ONE_MORE_YEAR: Shares(total=0.0, accrued=0.0, accruing=1.0),
}


def settled(rules: MemberRules, years: WorkingYears, by_event: bool = True) -> Settlement:
    """Every award to a block of active members, and if `by_event` the ways of leaving behind it."""
    settlement = Settlement(rules, years.careers, years.lives)
    by_formula = _by_formula(rules, years)
    for piece in years.exits.pieces:
        _Leaving(rules, settlement, years, piece, by_formula).award(by_event)
    months = 12.0 * np.arange(1, len(years.paying) + 1)[:, None]
    year_ends = years.timelines[Counted.ALL].at(years.basis.date + months)
    for benefit, paid in paid_in_service(rules, year_ends, years.paying).items():
        settlement.pay_in_service(benefit, paid)
    return settlement


def _by_formula(rules: MemberRules, years: WorkingYears) -> set[str]:
    if years.method != "puc":
        return set(rules.benefits) if years.method == "uc" else set()
    rules.node("attribution")  # the plan must have it
    today = years.careers.record_date
    return {
        each for each in rules.benefits if rules.word(f"{each}.attribution", today) == "formula"
    }


class _Claim(NamedTuple):
    """A benefit on one life, with so much of the career counted. Events can share one.

    A lump sum on a later death `follows` the benefit whose annuity it reads, if it reads one.
    """

    benefit: str
    payee: str
    counted: Counted
    is_cover: bool = False
    follows: str = ""


class _Leaving:
    """The exits in one piece of each year. Amounts are read at the exit."""

    def __init__(
        self,
        rules: MemberRules,
        settlement: Settlement,
        years: WorkingYears,
        piece: Piece,
        by_formula: set[str],
    ) -> None:
        self.rules, self.settlement, self.years = rules, settlement, years
        self.piece, self.by_formula = piece, by_formula
        self.months = 12 * piece.years + piece.month
        self.moment = years.basis.date + self.months
        self._offers: dict[tuple[str, Counted], Awards] = {}
        self._worths: dict[_Claim, Value] = {}
        covers = rules.law.paid_on(AFTER_RETIREMENT, years.basis.insured)
        self._covers = {  # each with whether it reads the annuity
            name: follows_an_allowance(rules.checked, name)
            for name in covers
            if name in rules.benefits
        }

    def award(self, by_event: bool) -> None:
        claims: dict[_Claim, dict[str, Value]] = defaultdict(dict)
        for event in self.piece.choices:
            afresh = self._choosing_afresh(event)
            on_whole_career = self._claims(event, Counted.ALL, afresh)
            for counted in Counted:
                again = counted is not Counted.ALL and np.any(afresh)
                found = self._claims(event, counted, afresh) if again else on_whole_career
                for claim, members in found.items():
                    if counted is Counted.ALL or claim.benefit in self.by_formula:
                        claims[claim._replace(counted=counted)][event] = members
        self._worths.clear()
        linear = self._linear_shares()
        for claim in list(claims):
            shares = _BY_FORMULA[claim.counted] if claim.benefit in self.by_formula else linear
            takers = claims.pop(claim)
            members = reduce(np.add, takers.values())
            self._award(claim, members, shares, event_shares(takers, members) if by_event else {})

    def _award(
        self, claim: _Claim, members: Value, shares: Shares, events: dict[str, Value]
    ) -> None:
        benefit, payee, counted, is_cover, follows = claim
        if is_cover:
            frames = self._with_annuity(follows, Counted.ALL), self._with_annuity(follows, counted)
            self.settlement.cover(benefit, payee, frames, self.months, members, shares, events)
        else:
            offer, left = self._offer(benefit, counted), self.years.timelines[counted]
            offer = replace(offer, events=events)
            self.settlement.award(benefit, payee, offer, members, left.at(self.moment), shares)

    def _with_annuity(self, benefit: str, counted: Counted) -> Frame:
        """The members as they leave. With a benefit, its annuity is their `benefit`."""
        timeline = self.years.timelines[counted]
        if benefit:
            offer = self._offer(benefit, counted if benefit in self.by_formula else Counted.ALL)
            timeline = with_annuity(timeline, offer.annuity)
        return timeline.at(self.moment)

    def _offer(self, benefit: str, counted: Counted) -> Awards:
        if (benefit, counted) not in self._offers:
            frame = self.years.timelines[counted].at(self.moment).dated(self.piece.date)
            offer = self.settlement.offer(benefit, frame, self.months, self.piece.open_to[benefit])
            self._offers[benefit, counted] = offer
        return self._offers[benefit, counted]

    def _worth(self, event: str, benefit: str, counted: Counted) -> Value:
        claim, offer = _Claim(benefit, PAYEES[event], counted), self._offer(benefit, counted)
        if claim not in self._worths:
            self._worths[claim] = self.settlement.worth(claim.payee, offer)
        if event in self.rules.law.benefits[benefit].events:
            return self._worths[claim]
        return where(offer.annuity > 0, self._worths[claim], 0.0)  # no retiree takes a mere refund

    def _claims(self, event: str, counted: Counted, afresh: Value) -> dict[_Claim, Value]:
        """Who takes what on an event. Those choosing `afresh` judge by so much of their career."""

        def as_judged(term: Callable[[str, Counted], Value], benefit: str) -> Value:
            if counted is Counted.ALL or benefit not in self.by_formula:
                return term(benefit, Counted.ALL)
            return where(afresh, term(benefit, counted), term(benefit, Counted.ALL))

        payee, law, open_to = PAYEES[event], self.rules.law, self.piece.open_to
        takers = self.piece.choices[event].takers(partial(as_judged, partial(self._worth, event)))
        claims = {_Claim(name, payee, counted): members for name, members in takers.items()}
        for name in law.insured_on(event):  # insurance is paid besides
            if name in open_to:
                claims[_Claim(name, payee, counted)] = self.piece.exits[event] * open_to[name]
        if payee == SURVIVOR or not self._covers:
            return claims
        for taken, members in takers.items():  # a later death counts for those with an annuity
            annuity = as_judged(lambda *offer: self._offer(*offer).annuity, taken)
            for name in self._covers:
                follows = taken if self._covers[name] else ""
                claim = _Claim(name, payee, counted, is_cover=True, follows=follows)
                claims[claim] = claims.get(claim, 0.0) + members * (annuity > 0)
        return claims

    def _choosing_afresh(self, event: str) -> Value:
        """Who chooses again on stopped service: those whose every choice is attributed by formula.

        What is earned so far must not depend on a choice that future service decides.
        """
        contested = self.piece.choices[event].among.keys() & self.by_formula
        if len(contested) < 2 and not self._covers:
            return False  # it could change nothing
        open_to = self.piece.open_to
        linear = open_to.keys() - self.by_formula
        own = (benefit.name for benefit in self.rules.law.open_on(event))
        others = allowances_on_termination(self.rules) if event == "retirement" else []
        has_linear_choice = [open_to[name] for name in own if name in linear] + [
            open_to[name] & (self._offer(name, Counted.ALL).annuity > 0)
            for name in others
            if name in linear
        ]
        return ~np.any(has_linear_choice, axis=0)

    def _linear_shares(self) -> Shares:
        """Projected unit credit: each year of service up to the exit earns an equal part."""
        days = self.moment, self.years.accrued_to, self.years.accrued_to + 12
        at_exit, *earned = map(self.years.careers.service, days)
        with np.errstate(all="ignore"):  # with no service at the exit, all is earned at once
            now, next_year = (np.fmin(each / at_exit, 1) for each in earned)
        return Shares(total=1.0, accrued=now, accruing=next_year - now)
