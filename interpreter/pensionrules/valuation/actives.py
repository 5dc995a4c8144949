"""Walks contributing members through their remaining years of service."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache, partial, reduce

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.primitives import where
from pensionrules.valuation.awards import Awards
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.choices import Choice
from pensionrules.valuation.exits import Exits, Piece
from pensionrules.valuation.lives import SURVIVOR
from pensionrules.valuation.settlement import PAYEES, Settlement

# A benefit attributed by formula is worked out as projected, on service to date, and on one more
# year. These weights turn each of those amounts into the three shares.
_BY_FORMULA = (1.0, 0.0, 0.0), (0.0, 1.0, -1.0), (0.0, 0.0, 1.0)


@dataclass(frozen=True)
class Service:
    """The years still to be worked. Columns are present values, by row."""

    first_contributions: Column
    all_contributions: Column
    all_pay: float = 0.0
    fallback_exits: float = 0.0

    @classmethod
    def none(cls, rows: int) -> Service:
        return cls(np.zeros(rows), np.zeros(rows))


class ActiveWalk:
    """Awards what so many `members` of each row will be paid, and notes what they will pay in.

    `working`, `compensation` and `contributions` are expected amounts by year and row.
    `accrued_to` is the date by which the accrued share is earned, if not the valuation's.
    """

    def __init__(
        self, block: Block, basis: Basis, members: Column, accrued_to: Value = None
    ) -> None:
        self.accrued_to = basis.date if accrued_to is None else accrued_to
        self.block, self.basis, self.rules, self._members = block, basis, block.rules, members
        self.careers, self.pay = block.projected()
        self.timeline, today = Timeline(self.careers), self.careers.record_date
        self.method = self.rules.word("cost_method", today)
        self._frozen = [
            Timeline(
                replace(
                    self.careers, service_ends=end, pay_ends=end if self.method == "uc" else np.inf
                )
            )
            for end in (self.accrued_to, self.accrued_to + 12)
        ]
        if self.method == "puc":
            self.rules.node("attribution")
        self._by_formula = {
            name
            for name in self.rules.benefits
            if self.method == "uc"
            or (self.method == "puc" and self.rules.word(f"{name}.attribution", today) == "formula")
        }
        self.settlement = Settlement(block.rules, block.level, basis)
        self._exits = Exits(block.rules, block.level, basis, members)
        self._work()
        for piece in self._exits.pieces:
            self._leave(piece)

    def _work(self) -> None:
        """Contributions fall at mid-year on average, for the part of the year worked."""
        exits, basis = self._exits, self.basis
        years = np.arange(len(exits.working))
        year_ends = self.timeline.at(basis.date + 12.0 * (years[:, None] + 1))
        paying = exits.staying + (exits.working - exits.staying) * basis.exit_half / 2
        paying = exits.by_row(paying) * self._members
        self.compensation, self.contributions = (
            paying * self.rules.year_average(name, year_ends, paying > 0)
            for name in ("compensation", "member_contribution")
        )
        self.timeline.close()
        discount = basis.discount(2 * years + 1)
        self.service = Service(
            self.contributions[0] * discount[0],
            discount @ self.contributions,
            float(discount @ self.compensation.sum(axis=1)),
            exits.fallback_exits,
        )

    @property
    def working(self) -> Column:
        working: Column = self._exits.by_row(self._exits.working) * self._members
        return working

    def _leave(self, piece: Piece) -> None:
        """Amounts are read at the exit. `index` is a position in `_BY_FORMULA`."""
        halves, settlement = 2 * piece.years + self.basis.exit_half, self.settlement
        timelines, moment = (self.timeline, *self._frozen), self.basis.date + 6.0 * halves
        frames = [timeline.at(moment).dated(piece.date) for timeline in timelines]
        eligible = {name: self._flags(who, piece) for name, who in piece.open_to.items()}

        @cache
        def offer(name: str, index: int) -> Awards:
            return settlement.offer(name, frames[index], halves, eligible[name])

        @cache
        def worth(payee: str, name: str, index: int) -> Value:
            return settlement.worth(payee, offer(name, index))

        def worth_so_far(payee: str, afresh: Value, index: int, name: str) -> Value:
            own = index if name in self._by_formula else 0
            return where(afresh, worth(payee, name, own), worth(payee, name, 0))

        taking: dict[tuple[str, str, int], list[Value]] = defaultdict(list)
        for event, by_cell in piece.choices.items():
            choice, payee = self._by_row(by_cell, piece), PAYEES[event]
            afresh = self._choosing_afresh(piece, event)
            for index in range(len(frames)):
                if not index or np.any(afresh):
                    takers = choice.takers(partial(worth_so_far, payee, index and afresh, index))
                if not index and self.basis.insured:
                    annuities = {name: offer(name, 0).annuity for name in takers}
                    insured = self._insured(piece, event, takers, annuities, eligible)
                for name, members in (takers | (insured if self.basis.insured else {})).items():
                    if not index or name in self._by_formula:
                        taking[name, payee, index].append(members)
        offers = {key: offer(key[0], key[2]) for key in taking}
        for timeline in timelines:
            timeline.close()
        linear = self._linear_shares(moment)
        for name, payee, index in sorted(taking):
            members = reduce(np.add, taking[name, payee, index])
            shares = _BY_FORMULA[index] if name in self._by_formula else linear
            settlement.award(name, payee, offers[name, payee, index], members, shares)

    def _flags(self, by_cell: Value, piece: Piece) -> Value:
        return self._exits.by_row(by_cell[: len(piece.years)]) & (self._members > 0)

    def _counts(self, by_cell: Value, piece: Piece) -> Value:
        return self._exits.by_row(by_cell[: len(piece.years)]) * self._members

    def _by_row(self, choice: Choice, piece: Piece) -> Choice:
        return Choice(
            {name: self._counts(each, piece) for name, each in choice.settled.items()},
            self._counts(choice.weighing, piece) if choice.among else None,
            {name: self._flags(each, piece) for name, each in choice.among.items()},
        )

    def _choosing_afresh(self, piece: Piece, event: str) -> Value:
        """What is earned so far must not depend on a choice that future service decides.

        So a member whose every choice is attributed by formula chooses again on each amount.
        """
        choice = piece.choices[event]
        linear = [who for name, who in choice.among.items() if name not in self._by_formula]
        if (
            not choice.among
            or not (afresh := (choice.weighing > 0) & ~np.any(linear, axis=0)).any()
        ):
            return False
        return self._flags(afresh, piece)

    def _insured(
        self,
        piece: Piece,
        event: str,
        takers: dict[str, Value],
        annuities: dict[str, Value],
        eligible: dict[str, Value],
    ) -> dict[str, Value]:
        """Insurance is paid besides. That on a later death covers those who take an annuity."""
        covered = {event: self._counts(piece.exits[event], piece)}
        if PAYEES[event] != SURVIVOR:
            covered["death_after_retirement"] = sum(
                takers[name] * (annuities[name] > 0) for name in takers
            )
        return {
            name: members * eligible[name]
            for on, members in covered.items()
            for name in self.rules.law.insured_on(on)
            if name in eligible
        }

    def _linear_shares(self, moment: Value) -> tuple[Value, Value, Value]:
        """Projected unit credit: each year of service up to the exit earns an equal part."""
        at_exit, now, next_year = (
            self.careers.service(date) for date in (moment, self.accrued_to, self.accrued_to + 12)
        )
        with np.errstate(all="ignore"):  # with no service at the exit, all is earned at once
            now, next_year = (np.fmin(earned / at_exit, 1) for earned in (now, next_year))
        return 1.0, now, next_year - now
