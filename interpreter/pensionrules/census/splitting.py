"""Splits points into parts with different pay or allowances, keeping each point's average."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.description import IN_SERVICE, Group
from pensionrules.census.distributions import Distributions, distributions
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.grouping import distinct

_NEGLIGIBLE_SHARE = 1e-9
# Members in service are paired off within this many levels of pay. In each level, the lightest
# points are left whole, up to this share of its members.
_PAY_LEVELS, _SHARE_LEFT_WHOLE = 10, 0.25
_GOLDEN_RATIO = (1 + 5**0.5) / 2


class Parts(NamedTuple):
    """For each part: its point, its share of that point's members, and its ratio to the average."""

    point: NDArray[np.intp]
    share: Column
    ratio: Column


def split(group: Group, counts: Column, averages: Column) -> Parts:
    """The parts of a group's points, in the order of the points."""
    if not group.amount_spread:
        return Parts(np.arange(len(counts)), np.ones_like(counts), np.ones_like(counts))
    spread = distributions(group.amount_spread, counts, averages)
    if group.status in IN_SERVICE:
        spread = _in_pairs(spread, _ranks_of_width(counts, averages))
    point, part = np.nonzero(spread.shares > _NEGLIGIBLE_SHARE)
    share, ratio = spread.shares[point, part], spread.ratios[point, part]
    share = share / np.bincount(point, share)[point]
    return Parts(point, share, ratio / np.bincount(point, share * ratio)[point])


def _ranks_of_width(counts: Column, averages: Column) -> Column:
    """How wide a pair each point takes, from 0 for none to 1 for the widest.

    Within each level of pay, the ranks run evenly over the members. The lightest points stay whole,
    and so stand for the members who are nearest the average. The others are shuffled by the golden
    ratio, so that width has nothing to do with age, service or sex.
    """
    by_pay = _in_order(averages)
    levels = (_PAY_LEVELS * _middles(counts[by_pay])).astype(int)
    ranks = np.zeros_like(counts)
    for level in np.unique(levels):
        points = by_pay[levels == level]
        points = points[_in_order(counts[points])]
        is_light = np.cumsum(counts[points]) <= _SHARE_LEFT_WHOLE * counts[points].sum()
        heavy = points[~is_light]
        heavy = heavy[np.argsort(heavy * _GOLDEN_RATIO % 1)]
        in_order = np.concatenate([points[is_light], heavy])
        ranks[heavy] = _middles(counts[in_order])[is_light.sum() :]
    return ranks


def _in_order(values: Column) -> NDArray[np.intp]:
    """Values that differ by rounding error keep their order, so that every machine agrees."""
    return np.argsort(values.astype(np.float32), kind="stable")


def _middles(counts: Column) -> Column:
    """For each of some groups in a line, the share of all members who stand before its middle."""
    middles: Column = (np.cumsum(counts) - counts / 2) / counts.sum()
    return middles


def _in_pairs(spread: Distributions, ranks: Column) -> Distributions:
    """At most two amounts for each point, which saves valuing a whole career at every amount."""
    ratios, shares = np.ones((len(ranks), 2)), np.tile([1.0, 0.0], (len(ranks), 1))
    first, kind = distinct(*spread.ratios.T, *spread.shares.T)  # most points have one distribution
    for each, model in enumerate(first):
        points = np.flatnonzero((kind == each) & (ranks > 0))
        low, high = pair_at(spread.ratios[model], spread.shares[model], ranks[points])
        if np.all(low < high):
            ratios[points] = np.c_[low, high]
            shares[points] = np.c_[high - 1, 1 - low] / (high - low)[:, None]
    return Distributions(ratios, shares)


def pair_at(ratios: Column, shares: Column, rank: Value) -> tuple[Value, Value]:
    """A ratio below 1 and a ratio above it, from a distribution whose average is 1.

    Any distribution is a mix of pairs that each keep its average. Work outward from the average,
    and match each dollar of shortfall below it with a dollar of excess above. `rank` picks from
    those pairs, as the share of members who are in narrower ones.
    """
    outward = np.argsort(np.abs(ratios - 1))
    ratios, money = ratios[outward], (shares * np.abs(ratios - 1))[outward]
    below, above = (ratios < 1) & (money > 0), (ratios > 1) & (money > 0)
    if not below.any() or not above.any():
        return 1.0, 1.0
    shortfall, excess = np.cumsum(money[below]), np.cumsum(money[above])
    ends = np.union1d(shortfall, excess)
    lows = ratios[below][np.searchsorted(shortfall[:-1], ends)]
    highs = ratios[above][np.searchsorted(excess[:-1], ends)]
    members = np.cumsum(np.diff(ends, prepend=0) * (1 / (1 - lows) + 1 / (highs - 1)))
    chosen = np.searchsorted(members, rank * members[-1])
    return lows[chosen], highs[chosen]
