"""Benefits as settled on leaving, as columns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.grouping import Runs
from pensionrules.valuation.lives import HALVES, Curve

# The three shares of a benefit that are followed: all of it, what is already earned, and what
# the coming year's service earns.
TOTAL, ACCRUED, ACCRUING = range(3)
Shares: TypeAlias = tuple[Value, Value, Value]
ALL_ACCRUED = 1.0, 1.0, 0.0


@dataclass(frozen=True)
class Awards:
    """`leaves`, `starts` and `ends` are in half-years from the valuation date."""

    row: Value
    leaves: Value = 0
    starts: Value = 0
    ends: Value = HALVES
    annuity: Value = 0.0
    lump_sum: Value = 0.0
    survivor_share: Value = 0.0
    pop_up: Value = 0.0
    refund_guarantee: Value = 0.0
    in_pay_since: Value = np.nan  # a date, for an allowance that began before the valuation
    increase_granted: Value = 0.0
    weights: Value = None  # expected members, a row for each of the three shares

    def taken(self, members: Column, shares: Shares) -> Awards:
        """From terms by year and row, one award for each that any members take."""
        at = np.flatnonzero(members > 0)
        year = at // members.shape[1]
        row = at - year * members.shape[1]

        def pick(term: Value) -> Value:
            if not np.ndim(term):
                return term
            if term.shape == members.shape[1:]:
                return term.take(row)
            if term.shape == (len(members), 1):
                return term.take(year)
            return np.broadcast_to(term, members.shape).take(at)

        weights, takers = np.empty((3, len(at))), members.take(at)
        for share, out in zip(shares, weights, strict=True):
            np.multiply(takers, pick(share), out=out)
        terms = {name: pick(term) for name, term in vars(self).items() if name != "row"}
        return Awards(**terms | {"row": row, "weights": weights})

    def on_whole_halves(self) -> Iterator[Awards]:
        """A start between two half-years is split between them."""
        first = np.asarray(self.starts, np.intp)[()]
        if np.array_equal(first, self.starts):
            yield replace(self, starts=first)
            return
        later = self.weights * (self.starts - first)
        yield replace(self, starts=first, weights=self.weights - later)
        yield replace(self, starts=first + 1, weights=later)


class AwardRuns(Runs):
    """Neighbouring awards with one cohort and the same dates, which most have. Terms are by run."""

    def __init__(self, awards: Awards, payee: Curve, cohorts: Value) -> None:
        terms = cohorts.take(awards.row), awards.leaves, awards.starts, awards.ends
        super().__init__(len(awards.row), *terms, awards.in_pay_since, awards.increase_granted)
        self.cohort, self.leaves, self.starts, self.ends = map(self.by_run, terms)
        self.payee, self.per_member = payee, payee.per_survivor(self.cohort, self.leaves)
        self.weights = awards.weights[:ACCRUING]  # the shares that are followed year by year

    def expected(self, amounts: Value) -> Column:
        """By share and run."""
        return np.array([self.sums(share * amounts) for share in self.weights])

    def by_cohort(self, cells: Value, columns: int, by_share: Iterable[Column]) -> Value:
        """By share, cohort and column. `cells` are places in a table of cohorts by columns."""
        size = len(self.payee.living) * columns
        sums = [np.bincount(cells, amounts, size) for amounts in by_share]
        return np.array(sums).reshape(len(sums), -1, columns)


def pays(term: Value) -> bool:
    """False for a term that is simply zero."""
    return isinstance(term, np.ndarray) or bool(term)


def start_half(age_now: Value, starting_age: Value, leaves: Value) -> Value:
    return np.maximum(np.minimum(np.rint(24 * (starting_age - age_now)) / 12, HALVES - 2), leaves)


def end_half(age_now: Value, ending_age: Value) -> Value:
    """An ending age of zero stands for no end."""
    half = np.clip(np.round(2 * (ending_age - age_now)), 0, HALVES)
    return np.where(ending_age > 0, half, HALVES).astype(np.intp)
