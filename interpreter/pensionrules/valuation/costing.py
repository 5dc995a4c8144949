"""Shares active members' benefits between past and future, by the tier's cost method.

Both unit credit methods are settled in the walk. Entry age normal needs a second walk, from entry.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column, Value
from pensionrules.valuation.actives import ActiveWalk
from pensionrules.valuation.awards import TOTAL
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.lives import LONGEST_WAIT
from pensionrules.valuation.settlement import Payout


class Costing:
    """`accrued_to` is the anniversary by which the accrued share is earned, if not the first."""

    def __init__(
        self, block: Block, basis: Basis, members: Column, accrued_to: Value = None
    ) -> None:
        self.walk = ActiveWalk(block, basis, members, accrued_to)
        self._from_entry = list(_from_entry(block, basis)) if self.walk.method == "ean" else []

    def payout(self, basis: Basis, flows: bool = True) -> Payout:
        """On a basis that differs from the first in its interest alone."""
        walk = self.walk
        if not self._from_entry:
            return walk.settlement.payout(basis, flows=flows)
        total = walk.settlement.payout(basis, flows=False).by_member[TOTAL]
        rate = np.zeros(walk.careers.size)
        for rows, career in self._from_entry:
            rate[rows] = _level_rate(career, replace(career.basis, interest=basis.interest))
        pay, year = _pay_values(walk, basis), np.arange(len(walk.compensation))[:, None]
        first = np.round((walk.accrued_to - basis.date) / 12)
        later, within = (rate * (pay * each).sum(axis=0) for each in (year >= first, year == first))
        shares = np.array([total, total - later, within])
        all_now = np.outer([1.0, 1, 0], np.ones_like(total))
        shares = np.divide(shares, total, out=all_now, where=total > 0)
        return walk.settlement.payout(basis, shares, flows)


def _from_entry(block: Block, basis: Basis) -> list[tuple[Value, ActiveWalk]]:
    """Each member's whole career, from the first anniversary of the valuation in service."""
    level = block.level
    entry = np.ceil((level.service_starts - basis.date) / 12)
    starts = entry // LONGEST_WAIT * LONGEST_WAIT
    walks = []
    for start in np.unique(starts):
        rows = np.flatnonzero(starts == start)
        careers = replace(level.take(rows), from_entry=True)
        then = replace(basis, date=basis.date + 12 * start)
        walks.append((rows, ActiveWalk(replace(block, level=careers), then, np.ones(len(rows)))))
    return walks


def _pay_values(walk: ActiveWalk, basis: Basis) -> Column:
    """By year and row."""
    pay = walk.compensation
    values: Column = pay * basis.discount(2 * np.arange(len(pay)) + 1)[:, None]
    return values


def _level_rate(career: ActiveWalk, basis: Basis) -> Column:
    """The share of pay that, from entry, would buy each member's benefits."""
    joins = career.careers.years_until_service(basis.date)
    joined = career.timeline.at(basis.date + 12.0 * joins)
    served = career.careers.service(joined.moment)  # the part of a year before the walk begins
    before = served * career.rules.column("compensation", joined.dated(career.careers.record_date))
    pay = _pay_values(career, basis).sum(axis=0) + before * basis.discount(2 * joins - served)
    benefits = career.settlement.payout(basis, flows=False).by_member[TOTAL]
    rate: Column = np.divide(benefits, pay, out=np.zeros_like(pay), where=pay > 0)
    return rate
