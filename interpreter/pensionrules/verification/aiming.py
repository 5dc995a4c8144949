"""Moves members up to each threshold, and one cent, day or month to either side of it.

One fact is moved at a time. A threshold is found by narrowing the stretch in which it is crossed,
so it may lie in any formula at all: an average of pay, a sum of age and service, or an allowance.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler import dates
from pensionrules.compiler.dates import DAY, Column, Value
from pensionrules.compiler.thresholds import Threshold, facts_read
from pensionrules.verification import domain
from pensionrules.verification.sample import BORN, HIRED, LEAVES, SERVICE, Sample
from pensionrules.verification.thresholds import sides

_HIGHEST_PAY = 20_000_000
_FIRST_CUTS, _LATER_CUTS = 16, 8
_TIMES_CROSSED = 4  # by different members, for each threshold
_OF_SERVICE = {"service", "average", "highest_average", "accumulated"}


class Move(NamedTuple):
    """A way to change one fact. Its positions are whole numbers of cents, days or months."""

    facts: set[str]
    ends: Callable[[Sample], tuple[Column, Column]]
    to: Callable[[Sample, Column], Sample]


def _day(position: Column) -> Column:
    return np.asarray(dates.real_days(position * DAY))


def _with_last_pay(sample: Sample, cents: Column) -> Sample:
    return sample.but({}, np.vstack([sample.pay[:-1], cents / domain.CENTS]))


def _with_pay(sample: Sample, cents: Column) -> Sample:
    """Pay in the same proportions from year to year."""
    shape = np.divide(
        sample.pay, sample.pay[-1], np.ones_like(sample.pay), where=sample.pay[-1] > 0
    )
    return sample.but({}, np.round(shape * cents) / domain.CENTS)


def _pay_ends(sample: Sample) -> tuple[Column, Column]:
    return np.zeros(len(sample)), np.full(len(sample), float(_HIGHEST_PAY * domain.CENTS))


def _age_in_months(sample: Sample) -> Column:
    return np.floor(sample[LEAVES] - sample[BORN])


def _born_ends(sample: Sample) -> tuple[Column, Column]:
    began = np.minimum(sample[HIRED], sample[LEAVES] - 12 * sample[SERVICE])
    earliest = sample[LEAVES] - 12 * domain.OLDEST + DAY
    return earliest / DAY, np.floor((began - 12 * domain.YOUNGEST) / DAY)


def _leaving_ends(sample: Sample) -> tuple[Column, Column]:
    old_enough = sample[BORN] + 12 * (domain.YOUNGEST + sample[SERVICE])
    last = np.minimum(sample[BORN] + 12 * domain.OLDEST, domain.END_OF_TIME) - DAY
    return np.ceil(np.maximum(sample[HIRED], old_enough) / DAY), last / DAY


PAY = Move({"pay"}, _pay_ends, _with_pay)
MONTHS_OF_SERVICE = Move(
    _OF_SERVICE,
    lambda sample: (np.zeros(len(sample)), _age_in_months(sample) - 12 * domain.YOUNGEST),
    lambda sample, months: sample.but({SERVICE: months / 12}),
)
BIRTH = Move({"age", BORN}, _born_ends, lambda sample, day: sample.but({BORN: _day(day)}))
HIRE = Move(
    {HIRED},
    lambda sample: ((sample[BORN] + 12 * domain.YOUNGEST) / DAY, sample[LEAVES] / DAY),
    lambda sample, day: sample.but({HIRED: _day(day)}),
)
LEAVING = Move(
    {"date", "year", "record_date"},
    _leaving_ends,
    lambda sample, day: sample.but({LEAVES: _day(day)}),
)
_LAST_PAY = Move({"previous", "on", "average", "highest_average"}, _pay_ends, _with_last_pay)
_MOVES = PAY, _LAST_PAY, MONTHS_OF_SERVICE, BIRTH, HIRE, LEAVING


class Crossings(NamedTuple):
    """For each: the threshold's place in its list, the member's row, and the position past it."""

    threshold: NDArray[np.intp]
    member: NDArray[np.intp]
    position: Column


def moved_by(move: Move, found: list[Threshold]) -> list[Threshold]:
    return [
        each
        for each in found
        if any(node and not move.facts.isdisjoint(facts_read(node)) for node in each[:2])
    ]


def at_positions(
    seeds: Sample, move: Move, rows: NDArray[np.intp], positions: Value
) -> tuple[Sample, NDArray[np.intp]]:
    """Some seeds, each moved to a position. None is made twice, so where each is comes too."""
    points, at = np.unique(np.column_stack([rows, positions]), axis=0, return_inverse=True)
    return move.to(seeds.take(points[:, 0].astype(np.intp)), points[:, 1].astype(float)), at.ravel()


def crossings(seeds: Sample, move: Move, found: list[Threshold], most: int) -> Crossings:
    """Where a move takes members over each threshold, at `most` so many times for one."""
    low, high = move.ends(seeds)
    shares = np.linspace(0, 1, _FIRST_CUTS + 1)
    if move.ends is _pay_ends:
        shares = shares**4  # most thresholds lie at the low end
    grid = np.round(low[:, None] + np.maximum(high - low, 0)[:, None] * shares)
    side = sides(move.to(seeds.times(len(shares)), grid.ravel()), found)
    side = side.reshape(len(found), *grid.shape)
    which, member, cut = np.nonzero(side[..., 1:] != side[..., :-1])
    kept = _some_of_each(which, most)
    which, member, cut = which[kept], member[kept], cut[kept]
    low, high, before = grid[member, cut], grid[member, cut + 1], side[which, member, cut]
    shares = np.arange(1, _LATER_CUTS + 1) / _LATER_CUTS
    while (rows := np.flatnonzero(high - low > 1)).size:
        grid = np.ceil(low[rows, None] + (high - low)[rows, None] * shares)
        tried, at = at_positions(seeds, move, member[rows].repeat(len(shares)), grid.ravel())
        asked, row = np.unique(which[rows], return_inverse=True)
        side = sides(tried, [found[each] for each in asked])[row[:, None], at.reshape(grid.shape)]
        past = side != before[rows, None]
        past[:, -1] = True
        first, each = past.argmax(axis=1), np.arange(len(rows))
        low[rows], high[rows] = np.where(first, grid[each, first - 1], low[rows]), grid[each, first]
    return Crossings(which, member, high)


def _some_of_each(groups: NDArray[np.intp], most: int) -> NDArray[np.intp]:
    """At most so many rows from each run of equal numbers, evenly spread."""
    _, starts, counts = np.unique(groups, return_index=True, return_counts=True)
    spread = starts[:, None] + counts[:, None] * (2 * np.arange(most) + 1) // (2 * most)
    return np.unique(spread)


def aimed(seeds: Sample, found: list[Threshold], moves: Sequence[Move] = _MOVES) -> Sample:
    """The members who are like the seeds in all but one fact, and at or beside a threshold.

    A few more differ in their earlier years of pay.
    """
    earlier = np.arange(len(seeds.pay))[:, None] < len(seeds.pay) - 1
    histories = 0, domain.TYPICAL_PAY, 2 * seeds.pay[-1]
    near = [seeds.but({}, np.where(earlier, each, seeds.pay)) for each in histories]
    for move in moves:
        if len(seeds) and (crossed := moved_by(move, found)):
            _, member, position = crossings(seeds, move, crossed, _TIMES_CROSSED)
            beside = position[:, None] + [-2, -1, 0, 1]
            near.append(at_positions(seeds, move, member.repeat(4), beside.ravel())[0])
    everyone = Sample.joined(near)
    return everyone.take(everyone.are_possible)
