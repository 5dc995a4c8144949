"""Awards contributing members their benefits, in every year in which they may leave."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import partial, reduce

import numpy as np

from pensionrules.compiler.dates import Value
from pensionrules.compiler.primitives import where
from pensionrules.compiler.program import TierRules
from pensionrules.valuation.awards import Awards, Shares
from pensionrules.valuation.choices import Choice
from pensionrules.valuation.exits import Piece
from pensionrules.valuation.lives import SURVIVOR
from pensionrules.valuation.service import WorkingYears
from pensionrules.valuation.settlement import PAYEES, Settlement

# A benefit attributed by formula is worked out on each of three timelines: as projected, on service
# to date, and on one more year. These weights turn each amount into the three shares.
_BY_FORMULA = (1.0, 0.0, 0.0), (0.0, 1.0, -1.0), (0.0, 0.0, 1.0)
_PROJECTED = 0


def settled(rules: TierRules, years: WorkingYears) -> Settlement:
    settlement, today = Settlement(rules, years.careers, years.lives), years.careers.record_date
    if years.method == "puc":
        rules.node("attribution")
    by_formula = {
        name
        for name in rules.benefits
        if years.method == "uc"
        or (years.method == "puc" and rules.word(f"{name}.attribution", today) == "formula")
    }
    for piece in years.exits.pieces:
        _Leaving(settlement, years, piece, by_formula).award()
    return settlement


class _Leaving:
    """Amounts are read at the exit. `on` is the position of one of the three timelines."""

    def __init__(
        self, settlement: Settlement, years: WorkingYears, piece: Piece, by_formula: set[str]
    ) -> None:
        self.settlement, self.years, self.piece, self.by_formula = (
            settlement,
            years,
            piece,
            by_formula,
        )
        self.halves = 2 * piece.years + years.basis.exit_half
        self.moment = years.basis.date + 6.0 * self.halves
        self._offers: dict[tuple[str, int], Awards] = {}
        self._worths: dict[tuple[str, str, int], Value] = {}

    def award(self) -> None:
        taking: dict[tuple[str, str, int], list[Value]] = defaultdict(list)
        for event, choice in self.piece.choices.items():
            payee, afresh = PAYEES[event], self._choosing_afresh(event)
            for on in range(len(_BY_FORMULA)):
                if on == _PROJECTED or np.any(afresh):
                    takers = self._takers(event, choice, on, afresh)
                for name, members in takers.items():
                    if on == _PROJECTED or name in self.by_formula:
                        taking[name, payee, on].append(members)
        self._worths.clear()
        linear = self._linear_shares()
        for name, payee, on in sorted(taking):
            members = reduce(np.add, taking.pop((name, payee, on)))
            shares = _BY_FORMULA[on] if name in self.by_formula else linear
            self.settlement.award(name, payee, self._offer(name, on), members, shares)

    def _offer(self, name: str, on: int) -> Awards:
        if (name, on) not in self._offers:
            frame = self.years.timelines[on].at(self.moment).dated(self.piece.date)
            eligible = self.piece.open_to[name]
            self._offers[name, on] = self.settlement.offer(name, frame, self.halves, eligible)
        return self._offers[name, on]

    def _worth(self, payee: str, name: str, on: int) -> Value:
        if (payee, name, on) not in self._worths:
            self._worths[payee, name, on] = self.settlement.worth(payee, self._offer(name, on))
        return self._worths[payee, name, on]

    def _takers(self, event: str, choice: Choice, on: int, afresh: Value) -> dict[str, Value]:
        def as_judged(term: Callable[[str, int], Value], name: str) -> Value:
            if on == _PROJECTED or name not in self.by_formula:
                return term(name, _PROJECTED)
            return where(afresh, term(name, on), term(name, _PROJECTED))

        takers = choice.takers(partial(as_judged, partial(self._worth, PAYEES[event])))
        if not self.years.basis.insured:
            return takers
        annuitants = sum(
            members * (as_judged(lambda *offer: self._offer(*offer).annuity, name) > 0)
            for name, members in takers.items()
        )
        return takers | self._insured(event, annuitants)

    def _choosing_afresh(self, event: str) -> Value:
        """What is earned so far must not depend on a choice that future service decides.

        So a member whose every choice is attributed by formula chooses again on each timeline.
        """
        contested = self.piece.choices[event].among.keys() & self.by_formula
        if len(contested) < 2 and not self.years.basis.insured:
            return False  # it could change nothing
        names = {each.name for each in self.settlement.rules.law.open_on(event)} - self.by_formula
        linear = [who for name, who in self.piece.open_to.items() if name in names]
        return ~np.any(linear, axis=0)

    def _insured(self, event: str, annuitants: Value) -> dict[str, Value]:
        """Insurance is paid besides. That on a later death covers those who take an annuity."""
        covered, open_to = {event: self.piece.exits[event]}, self.piece.open_to
        if PAYEES[event] != SURVIVOR:
            covered["death_after_retirement"] = annuitants
        return {
            name: members * open_to[name]
            for on, members in covered.items()
            for name in self.settlement.rules.law.insured_on(on)
            if name in open_to
        }

    def _linear_shares(self) -> Shares:
        """Projected unit credit: each year of service up to the exit earns an equal part."""
        days = self.moment, self.years.accrued_to, self.years.accrued_to + 12
        at_exit, *earned = map(self.years.careers.service, days)
        with np.errstate(all="ignore"):  # with no service at the exit, all is earned at once
            now, next_year = (np.fmin(each / at_exit, 1) for each in earned)
        return 1.0, now, next_year - now
