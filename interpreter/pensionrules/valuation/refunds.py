"""Refunds on death: a guarantee, less the payments already made."""

from __future__ import annotations

import numpy as np

from pensionrules.compiler.dates import Column, Value
from pensionrules.valuation.awards import AwardRuns, Awards
from pensionrules.valuation.lives import HALVES, MIDDLES, Curve


class Refunds:
    """In each half-year a refund is a level, less a slope times the time.

    The two change only on leaving, when the annuity begins, and when the guarantee is used up.
    """

    def __init__(self, awards: Awards, runs: AwardRuns, payee: Curve) -> None:
        self._runs, self._payee = runs, payee
        last = np.maximum(runs.ends, runs.leaves)
        self._starts = np.minimum(runs.starts, last)
        self._level = awards.refund_guarantee * runs.by_row(runs.per_member)
        self._slope = awards.annuity * runs.by_row(runs.per_member / 2)
        starts = runs.by_row(self._starts.astype(float))
        self._final_level = self._level + self._slope * starts
        with np.errstate(all="ignore"):  # with no annuity, it is never used up
            used_up = np.ceil(self._level / self._slope - 0.5) + starts
        self._over = np.fmin(used_up, runs.by_row(last.astype(float))).astype(np.intp)

    def _cells(self, columns: int) -> tuple[Value, Value, Value]:
        """The three changes, as places in a table of cohorts by half-years."""
        runs, cohort = self._runs, self._runs.cohort * columns
        return cohort + runs.leaves, cohort + self._starts, runs.by_row(cohort) + self._over

    def values(self) -> Column:
        """By award, for each member who takes it."""
        (left, begun, over), (deaths, timed) = self._cells(HALVES + 1), self._payee.insurance
        from_start = self._starts * deaths.take(begun) - timed.take(begun)
        values: Column = self._level * self._runs.by_row(deaths.take(left))
        values += self._slope * (self._runs.by_row(from_start) + timed.take(over))
        values -= self._final_level * deaths.take(over)
        return values

    def paid(self) -> Column:
        """By share and half-year."""
        runs, halves = self._runs, int(max(self._over.max(), self._starts.max()))
        left, begun, over = self._cells(halves + 1)

        def steps(cells: Value, amounts: Value) -> Value:
            return runs.by_cohort(cells, halves + 1, amounts)[:, :, :halves]

        slopes = runs.expected(self._slope)
        level = steps(left, runs.expected(self._level)) + steps(begun, slopes * self._starts)
        level -= steps(over, (share * self._final_level for share in runs.weights))
        slope = steps(begun, slopes) - steps(over, (share * self._slope for share in runs.weights))
        due = level.cumsum(axis=2) - slope.cumsum(axis=2) * MIDDLES[:halves]
        paid = np.zeros((len(due), HALVES))
        paid[:, :halves] = np.einsum("sch,ch->sh", due, self._payee.deaths[:, :halves])
        return paid
