"""Builds a census from printed grids: spread, rake to every total, split, and estimate."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pensionrules import cache
from pensionrules.census.description import IN_SERVICE, Grids, Group, Totals, read_description
from pensionrules.census.estimates import with_estimates
from pensionrules.census.members import Census
from pensionrules.census.parts import POINT
from pensionrules.census.points import Points, first_guess
from pensionrules.census.raking import rake
from pensionrules.census.splitting import split
from pensionrules.census.totals import printed_totals
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.fingerprints import fingerprint
from pensionrules.law.plans import ValuationFile
from pensionrules.problems import refuse

# Printed averages are rounded, so cells times averages miss the printed total by a little.
_ROUNDING = 0.005
# What grids give, whatever the law. The tier and the estimates follow from the law as well.
_PRINTED = ("count", "status", "sex", "birth_date", "hire_date", "service", "pay", "benefit")


def build_census(valuation: ValuationFile, program: Program, keep: bool = True) -> Census:
    """Build a valuation's census, from its grids or its member file.

    `program` is the valuation's own law and assumptions: no change of law moves the census. One
    from grids is kept on disk, unless `keep` is false because the program differs from its layers.
    """
    described, date = read_description(valuation.census, program), dates.to_number(valuation.date)
    if not isinstance(described, Grids):
        from pensionrules.census.member_file import read_members  # Polars is slow to import

        printed = printed_totals(valuation.replaced_census, program)
        return with_estimates(read_members(described, program, date, printed), {}, program)
    files = [source.text for source in described.sources]
    key = fingerprint(date, files, program.stack.fingerprint)
    columns = cache.recall(key) if keep else None
    if not columns:
        columns = _from_grids(described, program, date)
        if keep:
            cache.remember(key, columns)
    totals = [group.input_totals for group in described.groups]
    recorded = fingerprint(date, [columns[name] for name in _PRINTED], totals)
    tiers = program.law.tiers.names
    return Census(date, columns, tiers, described.sources, None, described.notices, recorded)


def _from_grids(grids: Grids, program: Program, date: float) -> dict[str, Column]:
    tiers, groups, points_before = program.law.tiers, [], 0
    for group in grids.groups:
        points = first_guess(group, grids.spread, tiers, date)
        points = replace(points, weight=_counts(points, group, tiers.names))
        averages = _amounts(points, group, tiers.names)
        parts = split(group, points.weight, averages)
        points, amounts = points.where(parts.point), averages[parts.point] * parts.ratio
        unknown = np.full_like(points.age, np.nan)
        in_service = group.status in IN_SERVICE
        columns = {
            "count": points.weight * parts.share,
            "status": np.full_like(points.age, STATUSES.index(group.status)),
            "sex": points.sex,
            "birth_date": date - 12 * points.age,
            "hire_date": points.hire_date,
            "tier": points.tier,
            "service": points.service if in_service else unknown,
            "pay": amounts if in_service else unknown,
            "benefit": unknown if in_service else amounts,
        }
        if any(each.amount_spread for each in grids.groups):
            numbers = (points_before + parts.point).astype(float)
            columns[POINT] = numbers if group.amount_spread else unknown
        points_before += len(averages)
        census = Census(date, columns, tiers.names)
        if tiers.by_condition:
            columns["tier"] = program.tiers_of(census.careers(np.arange(census.size))).astype(float)
        groups.append(with_estimates(census, group.input_totals, program))
    return {
        name: np.concatenate([each.columns[name] for each in groups]) for name in groups[0].columns
    }


def _margins(points: Points, group: Group, tiers: tuple[str, ...]) -> list[tuple[Column, Totals]]:
    """Each set of printed totals, after a column that is 1 for the points that it covers."""
    margins = [(np.ones_like(points.age), group.totals)]
    for name, totals in group.tiers.items():
        margins.append((1.0 * (points.tier == tiers.index(name)), totals))
    return margins


def _raked(prior: Column, totals: list[tuple[Column, float]], group: Group, what: str) -> Column:
    weights = rake(prior, totals) if prior.size else None
    if weights is None:
        raise refuse(
            f"no set of members meets all the {what} given for this group",
            "Check that the grids and the tiers each add up to the group's totals, and that each "
            "tier's averages are possible for its hire dates.",
            group.place,
        )
    return weights


def _counts(points: Points, group: Group, tiers: tuple[str, ...]) -> Column:
    totals = [
        (1.0 * (points.cells(grid) == cell), float(count))
        for grid in group.grids
        for cell, count in enumerate(grid.counts.ravel())
        if count
    ]
    for members, printed in _margins(points, group, tiers):
        if printed.count:
            totals.append((members, printed.count))
        for values, mean in (
            (points.age, printed.average_age),
            (points.service, printed.average_service),
        ):
            if mean:
                totals.append((members * (values - mean), 0.0))
    return _raked(points.weight, totals, group, "counts and averages")


def _amounts(points: Points, group: Group, tiers: tuple[str, ...]) -> Column:
    """Each point's pay or allowance."""
    if all(grid.averages is None for grid in (*group.grids, *group.pattern)):
        raise refuse(
            "nothing gives this group's pay or allowances by age",
            'Add a column "average" or "amount" to a grid, or a file of "averages".',
            group.place,
        )
    totals = []
    for grid in group.grids:
        if grid.averages is not None:
            by_cell = grid.averages.shape == grid.counts.shape
            cells = points.cells(grid, by_service=by_cell)
            counts = grid.counts if by_cell else grid.counts.sum(axis=1, keepdims=True)
            sums = (counts * grid.averages).ravel()
            totals += [
                (1.0 * (cells == cell), float(sums[cell])) for cell in np.flatnonzero(counts)
            ]
    from_grids, printed = sum(total for _, total in totals), group.totals.amount
    if printed and abs(from_grids / printed - 1) < _ROUNDING:
        totals = [(members, total * printed / from_grids) for members, total in totals]
    totals += [
        (members, each.amount) for members, each in _margins(points, group, tiers) if each.amount
    ]
    guess = points.weight * _amount_guess(points, group)
    return _raked(guess, totals, group, "amounts") / points.weight


def _amount_guess(points: Points, group: Group) -> Column:
    """A first guess at amounts: by age and sex from the pattern, and by service from any grid."""
    guess, by_service = np.full_like(points.age, np.nan), np.ones_like(points.age)
    for grid in (*group.grids, *group.pattern):
        if grid.averages is None:
            continue
        sums = grid.counts * grid.averages
        by_age = sums.sum(axis=1) / np.maximum(grid.counts.sum(axis=1), 1)
        rows = points.cells(grid, by_service=False)
        known = (rows >= 0) & (by_age[rows] > 0) & (bool(grid.sex) | np.isnan(guess))
        guess[known] = by_age[rows[known]]
        if grid.averages.shape[1] > 1:
            columns = grid.services.step(points.service)
            filled = [at for at in np.flatnonzero(grid.counts.sum(axis=0)) if (columns == at).any()]
            middles = [
                np.average(points.service[columns == at], weights=points.weight[columns == at])
                for at in filled
            ]
            means = sums.sum(axis=0)[filled] / grid.counts.sum(axis=0)[filled]
            by_service = np.interp(points.service, middles, means / means.mean())
    return np.where(np.isnan(guess), np.nanmean(guess), guess) * by_service
