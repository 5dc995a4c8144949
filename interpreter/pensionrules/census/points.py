"""Spreads a group over whole ages, years of service, sexes and tiers, as a first guess."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.description import IN_SERVICE, Group, Spread
from pensionrules.census.grids import Grid
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column
from pensionrules.compiler.lookup import Bands
from pensionrules.compiler.program import HireWindows
from pensionrules.compiler.vocabulary import SEXES
from pensionrules.law.ruleset import Tiers
from pensionrules.problems import refuse

# An empty cell of a pattern keeps this many members, in case this year's grid has some there.
_TRACE = 0.01
_NEGLIGIBLE_SHARE = 1e-4


@dataclass(frozen=True)
class Points:
    """Weighted points, each of one sex, whole age, whole years of service and tier."""

    sex: Column
    age: Column
    service: Column
    tier: Column
    hire_date: Column
    weight: Column

    @property
    def are_women(self) -> NDArray[np.bool_]:
        women: NDArray[np.bool_] = self.sex == SEXES.index("female")
        return women

    def where(self, keep: NDArray[np.bool_] | NDArray[np.intp]) -> Points:
        return Points(*(getattr(self, field.name)[keep] for field in fields(self)))

    def covered_by(self, grid: Grid) -> NDArray[np.bool_]:
        covered: NDArray[np.bool_] = (
            (self.sex == SEXES.index(grid.sex)) if grid.sex else self.sex >= 0
        )
        return covered

    def cells(self, grid: Grid, by_service: bool = True) -> NDArray[np.intp]:
        """Each point's cell, as a position in the flattened grid, or -1 outside it."""
        rows, columns = grid.ages.step(self.age), grid.services.step(self.service)
        inside = (
            self.covered_by(grid) & (rows < len(grid.ages.low)) & (columns < len(grid.services.low))
        )
        return np.where(inside, rows * len(grid.services.low) + columns if by_service else rows, -1)


def first_guess(group: Group, spread: Spread, tiers: Tiers, date: float) -> Points:
    models, points = _models(group), _lattice(group, spread)
    if not points.age.size:
        raise refuse(
            "no member of these ages can have this service",
            'Widen "ages" or "service", or lower "youngest_entry_age".',
            group.place,
        )
    points.weight[:] = _shaped_like(models, points, spread) if models else _level(points)
    if (women := group.share_of_women) is not None:
        points.weight[:] *= np.where(points.are_women, women, 1 - women)
    for grid in group.grids:
        cells = points.cells(grid)
        empty = (cells < 0) | (grid.counts.ravel()[cells] == 0)
        points.weight[points.covered_by(grid) & empty] = 0
    points = points.where(points.weight > 0)
    if group.status in IN_SERVICE:
        return _by_tier(points, spread, group.break_odds, tiers, date)
    return points


def _models(group: Group) -> list[Grid]:
    """The grids that give the first guess its shape. A group of plain averages has none."""
    by_sex = [grid for grid in group.pattern if grid.sex]
    if by_sex or (group.grids and all(grid.sex for grid in group.grids)):
        return by_sex or group.grids
    if group.share_of_women is None:
        raise refuse(
            "nothing says how this group divides by age and sex",
            'Give it a "share_of_women", "grids" by sex, or a "pattern" of such grids from '
            "another year.",
            group.place,
        )
    return group.pattern or group.grids


def _span(points: Points) -> Column:
    """The span of service that each point covers. Whole years are rounded, so zero spans half."""
    return np.where(points.service == 0, 0.5, 1.0)


def _level(points: Points) -> Column:
    """The same weight at every age, shared evenly over the service that is possible at that age."""
    ages, span = points.age.astype(np.intp), _span(points)
    weight: Column = span / np.bincount(ages, span)[ages]
    return weight


def _shaped_like(models: list[Grid], points: Points, spread: Spread) -> Column:
    weight = np.zeros(len(points.age))
    for grid in models:
        cells = points.cells(grid)
        by_age = _taper(grid.ages, points.age, spread.taper)
        even = by_age * _taper(grid.services, points.service, spread.taper) * _span(points)
        inside = cells >= 0
        sums = np.bincount(cells[inside], even[inside])
        counts = np.maximum(grid.counts.ravel(), _TRACE)
        weight[inside] += even[inside] * counts[cells[inside]] / sums[cells[inside]]
    return weight


def _lattice(group: Group, spread: Spread) -> Points:
    pairs = {(age, 0) for age in group.ages}
    if group.status in IN_SERVICE:
        youngest = spread.youngest_entry_age
        pairs = {(age, years) for age in group.ages for years in range(int(age - youngest) + 1)}
    for grid in group.grids:
        # A cell that only younger entrants can fill gets its likeliest corner.
        for row, column in np.argwhere(grid.counts > 0):
            oldest = min(grid.ages.high[row], group.ages[-1])
            if oldest < max(grid.ages.low[row], group.ages[0]):
                raise refuse(
                    f"the grid at {grid.place} has members outside these ages",
                    'Widen "ages".',
                    group.place,
                )
            pairs.add((int(oldest), int(max(grid.services.low[column], 0))))
    pairs = {(age, years) for age, years in pairs if years in group.services}
    rows = [(sex, *pair) for sex in range(len(SEXES)) for pair in sorted(pairs)]
    sex, age, service = np.array(rows, dtype=float).reshape(-1, 3).T
    return Points(
        sex, age, service, np.zeros_like(age), np.full_like(age, -np.inf), np.ones_like(age)
    )


def _taper(bands: Bands, values: Column, ratio: float) -> Column:
    """Each value's weight: level in a closed band, and thinning with each year into an open one."""
    beyond = np.zeros_like(values)
    if np.isinf(bands.high[-1]) and np.isfinite(bands.low[-1]):
        beyond = np.maximum(beyond, values - bands.low[-1])
    if np.isinf(bands.low[0]) and np.isfinite(bands.high[0]):
        beyond = np.maximum(beyond, bands.high[0] - values)
    return np.power(ratio, beyond)


def _by_tier(
    points: Points, spread: Spread, break_odds: float, tiers: Tiers, date: float
) -> Points:
    """Split each point among tiers, as the time since hire is service plus any breaks."""
    first_day, after_last = HireWindows.of(tiers)
    longest_break = np.maximum(points.age - spread.youngest_entry_age - points.service, 0)
    odds = np.zeros((len(points.age), len(first_day)))
    for years_away in range(int(longest_break.max(initial=0)) + 1):
        hired = (date - 12 * (points.service + years_away))[:, None]
        latest = np.minimum(hired + 6, np.minimum(after_last, date))
        overlap = latest - np.maximum(hired - 6, first_day)
        possible = (years_away <= longest_break)[:, None]
        odds += np.maximum(overlap, 0) * possible * break_odds**years_away
    shares = odds / odds.sum(axis=1, keepdims=True)
    rows, windows = np.nonzero(shares > _NEGLIGIBLE_SHARE)
    split = points.where(rows)
    split.weight[:] *= shares[rows, windows]
    split.tier[:] = np.array([tiers.names.index(name) for _, name in tiers.by_hire_date])[windows]
    split.hire_date[:] = np.clip(
        date - 12 * split.service, first_day[windows], after_last[windows] - dates.DAY
    )
    return split
