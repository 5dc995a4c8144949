"""From benefits awarded to expected payments by year, and to each member's present value."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.grouping import distinct
from pensionrules.valuation.awards import AwardRuns, Share, pays, split_by_event
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.lives import Curve, Lives
from pensionrules.valuation.months import ALWAYS, HALVES, MONTHS, YEARS, Span, share_of_months
from pensionrules.valuation.refunds import MIDDLES, Refunds

_MONTH = np.arange(MONTHS)


@dataclass(frozen=True)
class Flows:
    """By share and year: expected payments, and their value on the date of the basis.

    Of what is accruing, only the total value is ever read, so it may all stand in the first year.
    """

    paid: Column
    value: Column

    @classmethod
    def none(cls) -> Flows:
        return cls(*np.zeros((2, len(Share), YEARS)))

    @classmethod
    def summed_by_year(cls, paid: Column, value: Column) -> Flows:
        """Flows from amounts in the two parts of each year, for as many shares as are given."""
        flows = cls.none()
        for by_year, amounts in ((flows.paid, paid), (flows.value, value)):
            by_year[: len(amounts)] = amounts.reshape(len(amounts), YEARS, -1).sum(axis=2)
        return flows

    def __add__(self, other: Flows) -> Flows:
        return Flows(self.paid + other.paid, self.value + other.value)


class _Patterns(NamedTuple):
    """Some patterns of payment by month, as weights on survival at the two ends of each year.

    Both arrays are by pattern, year and end. This is exact, since survival is a straight line
    within a year, and it makes each later step a sixth of the size.
    """

    paid: Column
    value: Column

    @classmethod
    def of(cls, by_month: Column, basis: Basis) -> _Patterns:
        months, weights = by_month.reshape(-1, YEARS, 12), basis.survival_weights()
        discount = basis.discount(12 * np.arange(YEARS))[:, None]
        return cls(months @ weights.paid / 12, months @ weights.value * (discount / 12))


class _Stream(NamedTuple):
    """Payments while a life lasts: each award's amount, times its run's factor and pattern."""

    curve: Curve
    amount: Value
    factor: Column
    places: Value  # by run, its place in a table of cohorts by patterns
    patterns: _Patterns


class Paid(NamedTuple):
    """Expected payments, and their present value by share and by row of the block."""

    flows: Flows
    by_member: Column
    by_event: dict[str, Column]  # the same, for each way of leaving


class Payments:
    """Turns patterns of payment on some runs of awards into flows.

    Unless `by_year`, flows give only their total values, which is quicker.
    """

    def __init__(self, runs: AwardRuns, lives: Lives, by_year: bool) -> None:
        self._runs, self._awards, self._lives, self._by_year = runs, runs.awards, lives, by_year

    def as_awarded(self, span: Span = ALWAYS) -> Paid:
        """The level annuities and the refunds, in the months that are under the law of a span."""
        runs, awards, basis = self._runs, self._awards, self._lives.basis
        in_span = share_of_months(span, basis.date, self._lives.today)
        first, group = distinct(runs.starts * (MONTHS + 1) + runs.ends, runs.certain)
        paying = (runs.starts[first, None] <= _MONTH) & (runs.ends[first, None] > _MONTH)
        streams = self._streams(awards.annuity, awards.pop_up, group, paying * in_span)
        if not pays(awards.refund_guarantee):
            return self._paid(streams)
        refunds = Refunds(
            awards, runs, runs.payee.deaths * in_span.reshape(HALVES, -1).mean(axis=1)
        )
        flows, by_member, by_event = self._paid(streams, refunds.values())
        if self._by_year:
            paid = refunds.paid()
            flows += Flows.summed_by_year(paid, paid * basis.discount(6 * MIDDLES))
        return Paid(flows, by_member, by_event)

    def added(self, size: Column, group: Value, by_month: Column, with_pop_up: bool) -> Paid:
        """A yearly amount: each award's size, times the pattern of its run's group.

        A survivor gets the same share of it as of the annuity. So may a pop-up.
        """
        annuity, pop_up = self._awards.annuity, self._awards.pop_up if with_pop_up else 0.0
        if pays(pop_up):
            pop_up = np.divide(pop_up * size, annuity, out=np.zeros_like(size), where=annuity > 0)
        return self._paid(self._streams(size, pop_up, group, by_month))

    def _paid(self, streams: list[_Stream], other_values: Value = 0.0) -> Paid:
        """The flows of some streams. A share not followed by year is all in the first."""
        rows, weights = self._awards.row, self._awards.weights
        values = sum(map(self._present_values, streams), np.zeros(len(rows)) + other_values)
        flows = sum(map(self._expected, streams if self._by_year else ()), Flows.none())
        for share in [Share.ACCRUING] if self._by_year else Share:
            flows.value[share, 0] = weights[share] @ values

        def by_row(amounts: Column) -> Column:
            size = len(self._lives.cohort)
            return np.array([np.bincount(rows, each * amounts, size) for each in weights])

        whole = by_row(values)
        events = split_by_event(self._awards.events, whole, lambda share: by_row(values * share))
        return Paid(flows, whole, events)

    def _present_values(self, stream: _Stream) -> Value:
        """A stream's present value by award, for each member who takes it."""
        by_pattern = np.tensordot(stream.curve.year_ends, stream.patterns.value, ((1, 2), (1, 2)))
        return stream.amount * self._runs.by_row(by_pattern.take(stream.places) * stream.factor)

    def _expected(self, stream: _Stream) -> Flows:
        begun = self._runs.expected(stream.amount) * stream.factor
        by_cohort = self._runs.by_cohort(stream.places, len(stream.patterns.paid), begun)
        # By share, and then as the patterns are.
        alive = np.tensordot(by_cohort, stream.curve.year_ends, (1, 0))
        return Flows.summed_by_year(*((alive * each).sum(axis=1) for each in stream.patterns))

    def _streams(
        self, amount: Value, pop_up: Value, group: Value, by_month: Column
    ) -> list[_Stream]:
        """What is paid while the member lives, while the survivor does, and while both do.

        The survivor's share and the pop-up are each paid while one lives and not both. They wait
        for the end of any certain period. That period, and a survivor, are paid only if the member
        lived until the annuity began.
        """
        runs, lives, payee = self._runs, self._lives, self._runs.payee
        places, streams = runs.cohort * len(by_month) + group, []
        if runs.certain.any():
            starts, until = np.zeros((2, len(by_month), 1))
            starts[group, 0], until[group, 0] = runs.starts, runs.certain
            is_certain = (starts <= _MONTH) & (until > _MONTH)
            begun = runs.per_member * payee.alive(runs.cohort, runs.starts)
            patterns = _Patterns.of(by_month * is_certain, lives.basis)
            streams.append(_Stream(lives.everlasting, amount, begun, places, patterns))
            by_month = by_month * ~is_certain
        parts = [(payee, amount + pop_up if pays(pop_up) else amount, runs.per_member)]
        if np.any(self._awards.survivor_share) or np.any(pop_up):
            per_couple = runs.per_member * lives.survivor.per_survivor(runs.cohort, runs.leaves)
            to_survivor = amount * self._awards.survivor_share
            parts += [
                (lives.survivor, to_survivor, per_couple * payee.alive(runs.cohort, runs.starts)),
                (lives.joint(payee), to_survivor + pop_up, -per_couple),
            ]
        patterns = _Patterns.of(by_month, lives.basis)
        return streams + [_Stream(*part, places, patterns) for part in parts if pays(part[1])]
