"""When the rest of a block's benefits will be earned, under whatever cost method its rules name.

The walk gives what is earned by any one date. So members of one sex, age and service are stood
for by one of them, who is walked once for every second year, or under entry age normal just
once. Only the timing comes from that member: every row keeps its own total.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.members import IN_SERVICE_BLOCK, Block
from pensionrules.compiler.dates import Column
from pensionrules.compiler.grouping import distinct
from pensionrules.valuation.awards import ALL_ACCRUED, Share
from pensionrules.valuation.basis import Basis, is_chosen
from pensionrules.valuation.costing import Costing

_NOTHING = 1e-6
_YEARS_IN_A_WALK = 2  # it gives what is earned by its date, and by a year later


def _cells(block: Block, basis: Basis) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Each row's cell, and for each cell the row nearest its middle."""
    careers = block.level
    joins = careers.years_until_service(basis.date)
    keys = careers.column("sex"), joins, *careers.to_nearest_year()
    cell, weight = distinct(*keys)[1], np.maximum(block.count, 1e-12)
    where = np.array([careers.column("birth_date") / 12, careers.column("service")])
    middles = [np.bincount(cell, each * weight) / np.bincount(cell, weight) for each in where]
    distance = ((where - np.array(middles)[:, cell]) ** 2).sum(axis=0).round(6)
    order = np.lexsort((-weight, distance, cell))
    return cell, order[distinct(cell[order])[0]]


def _dates_needed(years_on: Column, joins: NDArray[np.intp], working: Column) -> NDArray[np.bool_]:
    """By member and date: the first date, and those from joining to the first after all have left.

    Nothing is earned outside them, so leaving out the rest saves a third of the walks.
    """
    all_have_left = len(working) - np.argmax(working[::-1] > 0, axis=0)
    all_have_left = np.where(working.any(axis=0), all_have_left, np.inf)  # a row that counts nobody
    begins, ends = joins[:, None] - _YEARS_IN_A_WALK, all_have_left[:, None] + _YEARS_IN_A_WALK
    needed: NDArray[np.bool_] = (years_on == 0) | ((begins < years_on) & (years_on < ends))
    return needed


def _shares_at(
    block: Block, first: Basis, bases: list[Basis], years_on: Column, needed: NDArray[np.bool_]
) -> Column:
    """On each basis, each member's shares as they stand so many years on, by member and date.

    Where they are not `needed`, a member's shares may stay as they were at the date before.
    """
    if is_chosen(block.rules, "cost_method", "ean", block.level.record_date):
        # A level rate gives every date's shares from one walk.
        costing = Costing.alone(block, first, np.ones(block.level.size))
        return np.array([costing.shares_at(basis, years_on) for basis in bases])
    (rows, at), walked = np.nonzero(needed), []
    for some in np.array_split(np.arange(len(rows)), -(-len(rows) // IN_SERVICE_BLOCK)):
        copies, dates = block.level.take(rows[some]), first.date + 12 * years_on[at[some]]
        costing = Costing.alone(replace(block, level=copies), first, np.ones(len(some)), dates)
        walked.append([costing.payout(basis, by_year=False).by_member for basis in bases])
    return np.concatenate(walked, axis=-1)[..., np.cumsum(needed) - 1]


class Accrual:
    """The years in which a block's members earn their benefits.

    Members choose among benefits on the `first` basis. The others differ in interest alone.
    `working` is how many are expected at work, by year and row.
    """

    def __init__(
        self, block: Block, first: Basis, bases: list[Basis], years: int, working: Column
    ) -> None:
        self._count, self._years = block.count, years
        self._cell, chosen = _cells(block, first)
        self._joins = block.level.years_until_service(first.date)
        self._present = self._joins[chosen, None] <= np.arange(years + 1)
        stand_ins = replace(block, level=block.level.take(chosen))
        years_on = np.arange(0.0, years + 1, _YEARS_IN_A_WALK)
        needed = _dates_needed(years_on, self._joins[chosen], working[:, chosen])
        walked = _shares_at(stand_ins, first, bases, years_on, needed)
        self._walked = dict(zip(bases, walked, strict=True))

    def timing(self, basis: Basis, by_member: Column) -> Column:
        """How the rest, which the first valuation leaves to later years, falls by share and year.

        The total belongs to those in service by then. What is accrued is earned by the start of the
        year, and what is accruing within it.
        """
        first = (by_member[Share.ACCRUED] + by_member[Share.ACCRUING]) * (self._joins == 0)
        rest = np.bincount(self._cell, by_member[Share.TOTAL] - first).astype(float)
        if abs(rest.sum()) < _NOTHING:
            return np.outer(ALL_ACCRUED, np.ones(self._years))
        earned, present = self._earned(basis, rest[:, None]), self._present[:, :-1]
        shares = rest[:, None] * present, earned[:, :-1], np.diff(earned) * present
        timing: Column = np.sum(shares, axis=1) / rest.sum()
        return timing

    def _earned(self, basis: Basis, rest: Column) -> Column:
        """By cell and year, how much of its rest is earned."""
        present, members = self._present, np.bincount(self._cell, self._count)[:, None]
        total, accrued, accruing = self._walked[basis].reshape(len(Share), len(present), -1)
        by_year = np.stack([accrued, accrued + accruing], axis=2).reshape(len(present), -1)
        first = by_year[:, 1:2] * present[:, :1]
        own_rest, own = total[:, :1] - first, (by_year[:, : self._years + 1] - first) * present
        share = np.divide(own, own_rest, out=1.0 * present, where=np.abs(own_rest) > _NOTHING)
        # Bounding the share keeps a member with little left to earn from magnifying the others'.
        earned: Column = members * own + (rest - members * own_rest) * share.clip(0, 1)
        earned[:, :2] *= ~present[:, :1]
        return earned
