"""From benefits awarded to expected payments by year, and to each member's present value."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.grouping import distinct
from pensionrules.valuation.awards import ACCRUING, TOTAL, AwardRuns, Awards, pays
from pensionrules.valuation.increases import increases_due
from pensionrules.valuation.lives import HALVES, MIDDLES, YEARS, Curve, Lives
from pensionrules.valuation.refunds import Refunds

_HALF = np.arange(HALVES)


@dataclass(frozen=True)
class Flows:
    """By share and year: expected payments, and their value on the valuation date.

    Of what is accruing, only the total value is ever read, so it may all stand in the first year.
    """

    paid: Column
    value: Column

    @classmethod
    def none(cls) -> Flows:
        return cls(*np.zeros((2, 3, YEARS)))

    @classmethod
    def by_half(cls, paid: Column, value: Column) -> Flows:
        """From as many shares as are given."""
        flows = cls.none()
        for by_year, by_half in ((flows.paid, paid), (flows.value, value)):
            by_year[: len(by_half)] = by_half[:, ::2] + by_half[:, 1::2]
        return flows

    def __add__(self, other: Flows) -> Flows:
        return Flows(self.paid + other.paid, self.value + other.value)


class _Stream(NamedTuple):
    """While a life lasts, each award pays its amount, times its run's factor and pattern."""

    curve: Curve
    amount: Value
    factor: Column
    cells: Value  # by run, its place in a table of cohorts by patterns
    patterns: Column  # by pattern and half-year


class Payments:
    """What is paid on awards that begin on whole half-years."""

    def __init__(self, awards: Awards, payee: Curve, lives: Lives) -> None:
        self._awards, self._payee, self._lives = awards, payee, lives
        self._runs = runs = AwardRuns(awards, payee, lives.cohort)
        first, group = distinct(runs.starts * (HALVES + 1) + runs.ends)
        paying = (runs.starts[first, None] <= _HALF) & (runs.ends[first, None] > _HALF)
        self._level = self._streams(awards.annuity, awards.pop_up, group, paying.astype(float))
        self._increases = self._increase_streams()
        self._refunds = Refunds(awards, runs, payee) if pays(awards.refund_guarantee) else None
        refunds = self._refunds.values() if self._refunds else np.zeros(len(awards.row))
        self._settled_values = sum(map(self._values, self._level), refunds)
        self._increase_values = sum(map(self._values, self._increases), 0.0)

    def by_member(self) -> Column:
        """The present value of all payments, by share and by row of the block."""
        each, rows, size = self._settled_values, self._awards.row, len(self._lives.cohort)
        each = each + self._increase_values if self._increases else each
        return np.array([np.bincount(rows, share * each, size) for share in self._awards.weights])

    def settled(self, timed: bool) -> Flows:
        """The annuities as awarded, and the refunds. Unless `timed`, only their total values."""
        flows = self._totals(self._settled_values, timed)
        if timed and self._refunds:
            paid = self._refunds.paid()
            flows += Flows.by_half(paid, paid * self._payee.basis.discount(MIDDLES))
        return sum(map(self._flows, self._level), flows) if timed else flows

    def increases(self, timed: bool) -> Flows:
        """What is added to the annuities in payment."""
        flows = self._totals(self._increase_values, timed) if self._increases else Flows.none()
        return sum(map(self._flows, self._increases), flows) if timed else flows

    def _totals(self, values: Value, timed: bool) -> Flows:
        flows, untimed = Flows.none(), slice(ACCRUING if timed else TOTAL, None)
        flows.value[untimed, 0] = [share @ values for share in self._awards.weights[untimed]]
        return flows

    def _values(self, stream: _Stream) -> Value:
        """By award, for each member who takes it."""
        value = (stream.curve.annuity[1] @ stream.patterns.T).take(stream.cells)
        return stream.amount * self._runs.by_row(value * stream.factor)

    def _flows(self, stream: _Stream) -> Flows:
        begun = self._runs.expected(stream.amount) * stream.factor
        in_payment = (
            self._runs.by_cohort(stream.cells, len(stream.patterns), begun) @ stream.patterns
        )
        return Flows.by_half(
            *(np.einsum("sch,ch->sh", in_payment, unit) for unit in stream.curve.annuity)
        )

    def _streams(
        self, amount: Value, pop_up: Value, group: Value, patterns: Column
    ) -> list[_Stream]:
        """What is paid while the member lives, while the survivor does, and while both do."""
        runs, lives, payee, share = (
            self._runs,
            self._lives,
            self._payee,
            self._awards.survivor_share,
        )
        parts = [(payee, amount + pop_up if pays(pop_up) else amount, runs.per_member)]
        if np.any(share) or np.any(pop_up):
            per_couple = runs.per_member * lives.survivor.per_survivor(runs.cohort, runs.leaves)
            to_survivor = amount * share
            parts += [
                (lives.survivor, to_survivor, per_couple * payee.by_half[runs.cohort, runs.starts]),
                (lives.joint(payee), to_survivor + pop_up, -per_couple),
            ]
        cells = runs.cohort * len(patterns) + group
        return [_Stream(*part, cells, patterns) for part in parts if pays(part[1])]

    def _increase_streams(self) -> list[_Stream]:
        awards, lives = self._awards, self._lives
        due = (
            lives.increases and np.any(awards.annuity) and increases_due(awards, self._runs, lives)
        )
        if not due:
            return []
        date, annuity = lives.basis.date, awards.annuity + np.zeros(len(awards.row))
        facts = {"benefit": annuity, "initial_benefit": annuity / (1 + awards.increase_granted)}
        frame = Timeline(Careers(len(annuity), date, facts)).at(date)
        base, pop_up = lives.rules.value("increase_base", frame) * (annuity > 0), awards.pop_up
        if pays(pop_up):
            pop_up = np.divide(pop_up * base, annuity, out=np.zeros_like(base), where=annuity > 0)
        return self._streams(base, pop_up, *due)
