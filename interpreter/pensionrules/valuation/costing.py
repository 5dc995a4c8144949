"""Shares active members' benefits between past and future, by the tier's cost method.

Both unit credit methods are settled in the walk. Entry age normal needs a second walk, from entry.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.valuation.actives import settled
from pensionrules.valuation.awards import ALL_ACCRUED, Share, Shares
from pensionrules.valuation.basis import Basis, is_chosen
from pensionrules.valuation.lives import LONGEST_WAIT
from pensionrules.valuation.service import WorkingYears
from pensionrules.valuation.settlement import Payout


class Costing:
    """A block's awards, and under entry age normal those of its members' careers from entry."""

    def __init__(self, block: Block, years: WorkingYears, by_event: bool = True) -> None:
        """Entry age normal needs values `by_event`, whether or not the caller does."""
        self.years = years
        self.settlement = settled(block.rules, years, by_event or years.method == "ean")
        is_ean = years.method == "ean" and not block.level.from_entry
        self._from_entry = list(_from_entry(block, years.basis)) if is_ean else []

    @classmethod
    def alone(
        cls, block: Block, basis: Basis, members: Column, accrued_to: Value = None
    ) -> Costing:
        """A costing with working years that no other rule version shares, and no split by event."""
        with closing(WorkingYears(block, basis, members, accrued_to)) as years:
            return cls(block, years, by_event=False)

    def payout(self, basis: Basis, by_year: bool = True) -> Payout:
        """The payments and values, on a basis that differs from the first in interest alone."""
        if not self._from_entry:
            return self.settlement.payout(basis, by_year=by_year)
        total, rates = self._total_and_rates(basis)
        base = self._base_values(basis)
        year = np.arange(len(base))[:, None]
        coming = np.round((self.years.accrued_to - basis.date) / 12)
        future, next_year = ((base * each).sum(axis=0) for each in (year >= coming, year == coming))

        def costed(value: Column, rate: Value) -> Column:
            return np.array(Shares(value, value - rate * future, accruing=rate * next_year))

        with_no_benefit = np.outer(ALL_ACCRUED, np.ones_like(total))
        amounts = costed(total, sum(rates.values()))
        shares = np.divide(amounts, total, out=with_no_benefit, where=total > 0)
        payout = self.settlement.payout(basis, shares, by_year)
        if self._is_chosen("level_cost_for", "each_benefit"):
            for claim in sorted(payout.by_claim.keys() | rates.keys()):
                alike = payout.by_claim.get(claim, 0 * shares)
                payout.by_claim[claim] = costed(alike[Share.TOTAL], rates[claim] * (total > 0))
                # The moves add up to nothing, so the accrued payments are still worth the whole.
                payout.flows[claim[0]].value[:, 0] += (payout.by_claim[claim] - alike).sum(axis=1)
        return payout

    def shares_at(self, basis: Basis, years_on: Column) -> Column:
        """Under entry age normal, the shares that hold so many years on, by share, row and date."""
        total, rates = self._total_and_rates(basis)
        costs = self._base_values(basis) * sum(rates.values()) * (total > 0)
        year, value = np.arange(len(costs))[:, None], np.outer(total, np.ones(len(years_on)))
        future, next_year = costs.T @ (year >= years_on), costs.T @ (year == years_on)
        return np.array(Shares(value, value - future, accruing=next_year))

    def _total_and_rates(self, basis: Basis) -> tuple[Column, dict[tuple[str, str], Column]]:
        """By row, the value of all benefits, and the level rate of each on each way of leaving."""
        total = self.settlement.payout(basis, by_year=False).by_member[Share.TOTAL]
        rates: dict[tuple[str, str], Column] = defaultdict(lambda: np.zeros(len(total)))
        for rows, career in self._from_entry:
            for claim, rate in career.level_rates(basis.interest).items():
                rates[claim][rows] = rate
        return total, rates

    def _is_chosen(self, name: str, word: str) -> bool:
        return is_chosen(self.settlement.rules, name, word, self.years.careers.record_date)

    def _base_values(self, basis: Basis) -> Column:
        """By year and row, the present value of what the cost is level in: pay, or years worked."""
        in_dollars = self._is_chosen("level_cost_in", "dollars")
        base = self.years.paying if in_dollars else self.years.compensation
        values: Column = base * basis.discount(12 * np.arange(len(base)) + 6)[:, None]
        return values

    def level_rates(self, interest: float) -> dict[tuple[str, str], Column]:
        """Of careers from entry: the rate that would buy each benefit, on each way of leaving."""
        basis, careers = replace(self.years.basis, interest=interest), self.years.careers
        joins = careers.years_until_service(basis.date)
        joined = Timeline(careers).at(basis.date + 12.0 * joins)
        before = served = careers.service(
            joined.moment
        )  # the part of a year before the walk begins
        if not self._is_chosen("level_cost_in", "dollars"):
            before = served * self.settlement.rules.year_average("compensation", joined, served > 0)
        base = self._base_values(basis).sum(axis=0) + before * basis.discount(
            12 * joins - 6 * served
        )
        return {
            claim: np.divide(values[Share.TOTAL], base, out=np.zeros_like(base), where=base > 0)
            for claim, values in self.payout(basis, by_year=False).by_claim.items()
        }


def _from_entry(block: Block, basis: Basis) -> Iterator[tuple[Value, Costing]]:
    """Each member's whole career, from the first anniversary of the valuation in service."""
    entry = np.ceil((block.level.service_starts - basis.date) / 12)
    starts = entry // LONGEST_WAIT * LONGEST_WAIT
    for start in np.unique(starts):
        rows = np.flatnonzero(starts == start)
        careers = replace(block.level.take(rows), from_entry=True)
        then = replace(basis, date=basis.date + 12 * start)
        yield rows, Costing.alone(replace(block, level=careers), then, np.ones(len(rows)))
