"""The rows of a census that are parts of one point, and differ only in pay or allowance."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.members import Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import MONEY

# The column that numbers the points of groups with a spread of amounts. It is NaN for other groups,
# and absent if there is no such group. With a space in its name, it can be no plan's input.
POINT = "point number"
_NEAR = 0.1  # an amount is near the average if it is within this share of it


def has_spread(census: Census) -> NDArray[np.bool_]:
    """Whether each row is in a group with a spread of amounts."""
    found: NDArray[np.bool_] = np.isfinite(census.columns.get(POINT, np.full(census.size, np.nan)))
    return found


def point_totals(census: Census, values: Column) -> Column:
    """For each row, the total of `values` over all the parts of its point."""
    totals, rows = np.array(values, dtype=float), has_spread(census)
    if rows.any():
        points = census.columns[POINT][rows].astype(np.intp)
        totals[rows] = np.bincount(points, totals[rows])[points]
    return totals


def share_of_point(census: Census) -> Column:
    """Each row's share of the members of its point."""
    counts = census.columns["count"]
    totals = point_totals(census, counts)
    shares: Column = np.divide(counts, totals, out=np.ones(census.size), where=totals > 0)
    return shares


def ratio_to_average(census: Census) -> Column:
    """Each row's pay or allowance, as a ratio to the average of its point."""
    people = census.columns
    money = people["count"] * np.fmax(people["pay"], people["benefit"])
    averages = point_totals(census, money) * share_of_point(census)
    ratios: Column = np.divide(money, averages, out=np.ones(census.size), where=averages > 0)
    return ratios


def near_average(census: Census, rows: NDArray[np.intp]) -> NDArray[np.intp]:
    """Those of `rows` whose amounts are near their points' averages, or all if there are none."""
    near = rows[np.abs(ratio_to_average(census)[rows] - 1) <= _NEAR]
    return near if near.size else rows


def prominence(census: Census) -> Column:
    """A factor that lets a row speak for its whole point, less so as it is further from average."""
    distance = np.log(ratio_to_average(census)) / _NEAR
    factors: Column = 1 / (share_of_point(census) * (1 + distance**2))
    return factors


def without_spread(census: Census, program: Program) -> Census:
    """The whole census, with each point at its average amounts."""
    if POINT not in census.columns:
        return census
    return at_averages(census, np.full(census.size, True), program)


def at_averages(census: Census, among: NDArray[np.bool_], program: Program) -> Census:
    """One row for each of some points, at its average amounts. `among` marks their parts."""
    people, rows = census.columns, np.flatnonzero(among)
    rows = rows[np.argsort(np.abs(ratio_to_average(census)[rows] - 1), kind="stable")]
    points = np.where(has_spread(census)[rows], people[POINT][rows], -1 - rows)
    nearest = np.sort(rows[np.unique(points, return_index=True)[1]])
    columns = {name: column[nearest] for name, column in people.items()}
    columns["count"] = point_totals(census, people["count"])[nearest]
    shares = share_of_point(census)
    for name in people:
        if name in ("pay", "benefit") or program.checked.types.get(name) == MONEY:
            columns[name] = point_totals(census, shares * people[name])[nearest]
    return Census(census.date, columns, census.tiers, entrants=census.entrants)
