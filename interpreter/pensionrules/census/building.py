"""Builds a census from printed grids: spread, rake to every total, split, and estimate."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pensionrules import cache
from pensionrules.census.description import IN_SERVICE, Grids, Group, Totals, read_description
from pensionrules.census.entrant_table import with_entrants
from pensionrules.census.estimates import estimated_total, printed_total, with_estimates
from pensionrules.census.group_inputs import with_inputs
from pensionrules.census.layout import MemberFiles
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
# Where nothing gives amounts by age, they start level at this, and are then scaled to a total.
_LEVEL_GUESS = 10_000.0
_MOST_STEPS, _CLOSE_ENOUGH = 50, 1e-6
# What grids give, whatever the law. The tier and the estimates follow from the law as well.
_PRINTED = ("count", "status", "sex", "birth_date", "hire_date", "service", "pay", "benefit")


def build_census(valuation: ValuationFile, program: Program, keep: bool = True) -> Census:
    """Build a valuation's census, from its grids or its member file.

    `program` is the valuation's own law and assumptions: no change of law moves the census. One
    from grids is kept on disk, unless `keep` is false because the program differs from its layers.
    """
    return with_entrants(_present_members(valuation, program, keep), valuation, program)


def member_records(valuation: ValuationFile, program: Program) -> Census | None:
    """A valuation's member file, before any estimate is made. None if its census is of grids."""
    described = read_description(valuation.census, program)
    if isinstance(described, Grids):
        return None
    return with_entrants(_read(described, valuation, program), valuation, program)


def _read(files: MemberFiles, valuation: ValuationFile, program: Program) -> Census:
    from pensionrules.census.member_file import read_members  # Polars is slow to import

    printed = printed_totals(valuation.replaced_census, program)
    return read_members(files, program, dates.to_number(valuation.date), printed)


def _present_members(valuation: ValuationFile, program: Program, keep: bool) -> Census:
    described, date = read_description(valuation.census, program), dates.to_number(valuation.date)
    if not isinstance(described, Grids):
        return with_estimates(_read(described, valuation, program), {}, program)
    files = [source.text for source in described.sources]
    key = fingerprint(date, files, program.stack.fingerprint)
    columns = cache.recall(key) if keep else None
    if not columns:
        columns = _from_grids(described, program, date)
        if keep:
            cache.remember(key, columns)
    given = [(group.inputs, group.input_totals) for group in described.groups]
    recorded = fingerprint(date, [columns[name] for name in _PRINTED], given)
    tiers = program.law.tiers.names
    return Census(date, columns, tiers, described.sources, None, described.notices, recorded)


def _from_grids(grids: Grids, program: Program, date: float) -> dict[str, Column]:
    tiers, groups, points_before = program.law.tiers, [], 0
    for group in grids.groups:
        points = first_guess(group, grids.spread, tiers, date)
        points = replace(points, weight=_counts(points, group, tiers.names))
        if group.pay_from:
            averages = _pay_from_balances(points, group, program, date)
        else:
            averages = _amounts(points, group, tiers.names)
        parts = split(group, points.weight, averages)
        points = points.where(parts.point)
        points = replace(points, weight=points.weight * parts.share)
        census = _members(points, averages[parts.point] * parts.ratio, group, program, date)
        if any(each.amount_spread for each in grids.groups):
            numbers = points_before + parts.point if group.amount_spread else np.nan
            point = np.full(census.size, numbers, float)
            census = replace(census, columns=census.columns | {POINT: point})
        points_before += len(averages)
        groups.append(with_estimates(census, group.input_totals, program))
    return {
        name: np.concatenate(
            [each.columns.get(name, np.full(each.size, np.nan)) for each in groups]
        )
        for name in dict.fromkeys(name for each in groups for name in each.columns)
    }


def _members(
    points: Points, amounts: Column, group: Group, program: Program, date: float
) -> Census:
    """A group's points as a census, with the inputs that the group gives and the tiers."""
    unknown, in_service = np.full_like(points.age, np.nan), group.status in IN_SERVICE
    columns = {
        "count": points.weight,
        "status": np.full_like(points.age, STATUSES.index(group.status)),
        "sex": points.sex,
        "birth_date": date - 12 * points.age,
        "hire_date": points.hire_date,
        "tier": points.tier,
        "service": points.service if in_service else unknown,
        "pay": amounts if in_service else unknown,
        "benefit": unknown if in_service else amounts,
    }
    census = with_inputs(Census(date, columns, program.law.tiers.names), group.inputs, program)
    if not program.law.tiers.by_condition:
        return census
    tiers = program.tiers_of(census.careers(np.arange(census.size))).astype(float)
    return replace(census, columns=census.columns | {"tier": tiers})


def _pay_from_balances(points: Points, group: Group, program: Program, date: float) -> Column:
    """Each point's pay, at the level where the estimated balances add up to the printed total."""
    formula = group.input_totals[group.pay_from]
    total = printed_total(formula, program, date)
    pay, before = _amount_guess(points, group), 0.0
    for _ in range(_MOST_STEPS):
        found = estimated_total(
            _members(points, pay, group, program, date), group.pay_from, program
        )
        if not (found > 0 and total > 0) or found == before:
            break
        if abs(found / total - 1) < _CLOSE_ENOUGH:
            return pay
        pay, before = pay * total / found, found
    raise refuse(
        f'at no level of pay does "{group.pay_from}" add up to this total',
        'Check the total, and give the input a default that rises with pay. Or delete "pay_from", '
        'and give the group an "amount".',
        formula.place,
    )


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
    if group.share_of_women is not None:
        totals.append((points.are_women - group.share_of_women, 0.0))
    return _raked(points.weight, totals, group, "counts and averages")


def _amounts(points: Points, group: Group, tiers: tuple[str, ...]) -> Column:
    """Each point's pay or allowance."""
    if group.totals.amount == 0:
        return np.zeros_like(points.age)
    by_age = any(grid.averages is not None for grid in (*group.grids, *group.pattern))
    covered = sum(members for members, each in _margins(points, group, tiers) if each.amount)
    if not by_age and not np.all(covered):
        raise refuse(
            "nothing gives this group's pay or allowances",
            'Give it an "amount" or an "average_amount". Or add a column "average" or "amount" to '
            'a grid, or a file of "averages". If only balances are printed, use "pay_from".',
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
    if all(grid.averages is None for grid in (*group.grids, *group.pattern)):
        return np.full_like(points.age, _LEVEL_GUESS)
    return np.where(np.isnan(guess), np.nanmean(guess), guess) * by_service
