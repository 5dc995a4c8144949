"""A census with one row for each group of another, which stands for the group's members."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.members import Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import MONEY


def amounts(census: Census) -> Column:
    """Each row's pay or allowance, for all of its members. One with neither counts $1 each."""
    people = census.columns
    total: Column = people["count"] * np.fmax(np.fmax(people["pay"], people["benefit"]), 1)
    return total


def averaged(census: Census, group: NDArray[np.intp], program: Program) -> Census:
    """Money is averaged by head, so its totals hold. All else is weighted by pay or allowance.

    So the total of a product, such as pay times service, holds as well.
    """
    people, first = census.columns, np.empty(group.max() + 1, np.intp)
    first[group[::-1]] = np.arange(census.size)[::-1]

    def shares(weights: Column) -> Column:
        totals = np.bincount(group, weights)[group]
        found: Column = np.divide(weights, totals, out=np.zeros(census.size), where=totals > 0)
        return found

    by_head, by_amount = shares(people["count"]), shares(amounts(census))

    def average(name: str) -> Column:
        """Measured from the first member, so that a value which all share is kept exactly."""
        is_money = name in ("pay", "benefit") or program.checked.types.get(name) == MONEY
        start: Column = people[name][first]
        with np.errstate(invalid="ignore"):  # a blank is blank for the whole group
            distance = (people[name] - start[group]) * (by_head if is_money else by_amount)
        return start + np.nan_to_num(np.bincount(group, distance))

    varying = {"birth_date", "hire_date", "service", "pay", "benefit", *program.member_inputs}
    columns = {name: average(name) if name in varying else people[name][first] for name in people}
    columns["count"] = np.bincount(group, people["count"]).astype(float)
    return replace(census, columns=columns, ids=first, ungrouped=census)
