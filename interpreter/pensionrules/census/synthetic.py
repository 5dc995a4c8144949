"""Made-up member files: a row for each member of a census from grids, or of a drawn year."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np
import polars as pl

from pensionrules.census.headings import MEMBER_FACTS, column_types
from pensionrules.census.members import Census
from pensionrules.census.parts import has_spread
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.program import HireWindows, Program
from pensionrules.compiler.vocabulary import DATE, MONEY, SEXES, STATUSES, YES_NO, Type
from pensionrules.law.ruleset import Tiers

_JITTER = 0.1


def synthetic_members(
    census: Census, tiers: Tiers, balances: Iterable[str], inputs: Mapping[str, Type], seed: int
) -> pl.DataFrame:
    """A row for each member, within half a year of the age and service of the member's point.

    Systematic sampling gives each its share of members, and each status its exact count. Amounts
    are those of the census. Only in a group with no spread of amounts are they moved at random.
    `inputs` are those that groups give, which are copied as they are.
    """
    random, points = np.random.default_rng(seed), census.columns
    order = np.lexsort(
        [points[name] for name in ("service", "birth_date", "sex", "tier", "status")]
    )
    reach = np.cumsum(points["count"][order])
    picked = order[np.searchsorted(reach, np.arange(round(reach[-1])) + random.uniform(0.01, 0.99))]
    own, size = {name: column[picked] for name, column in points.items()}, len(picked)
    born = own["birth_date"] - random.uniform(-6, 6, size)
    service = np.abs(own["service"] + random.uniform(-0.49, 0.49, size)).round(2)
    factor = np.where(has_spread(census)[picked], 1, 1 + random.uniform(-_JITTER, _JITTER, size))
    first_day, after_last = HireWindows.of(tiers)
    window = np.searchsorted(first_day, own["hire_date"], side="right") - 1
    hired = (census.date - 12 * service).clip(first_day[window], after_last[window] - dates.DAY)
    longer = np.maximum(service, 0.25) / np.maximum(own["service"], 0.25)
    dated = not tiers.by_condition  # a condition on age or service may go either way
    columns = {
        "id": np.arange(size) + 1,
        "status": pl.Series(STATUSES).gather(own["status"].astype(int)),
        "sex": pl.Series(SEXES).gather(own["sex"].astype(int)),
        "birth_date": _days(np.minimum(born, census.date)),
        "hire_date": _days(hired),
        "tier": pl.Series(census.tiers)
        .gather(own["tier"].astype(int))
        .set(pl.Series(np.isnan(service) | (not dated)), None),
        "service": service,
        "pay": (own["pay"] * factor).round(2),
        **{name: _as_written(own[name], kind) for name, kind in inputs.items()},
        **{name: (own[name] * factor * np.nan_to_num(longer, nan=1)).round(2) for name in balances},
        "benefit": (own["benefit"] * factor).round(2),
    }
    return pl.DataFrame(columns, nan_to_null=True)


def member_table(census: Census, program: Program) -> pl.DataFrame:
    """A census that has ids, as a member file with every column in which it holds anything."""
    types = column_types(program)
    columns = {
        name: _as_written(census.columns[name].round(2 if types[name] == MONEY else 8), types[name])
        for name in (*MEMBER_FACTS, *program.member_inputs)
        if np.isfinite(census.columns.get(name, np.nan)).any()
    }
    return pl.DataFrame({"id": census.ids, **columns}, nan_to_null=True)


def _as_written(values: Column, kind: Type) -> Value:
    """An input's values as a member file has them."""
    if kind == DATE:
        return _days(values)
    if words := ("no", "yes") if kind == YES_NO else kind.choices:
        return pl.Series(words).gather(pl.Series(values, nan_to_null=True).cast(pl.Int64))
    return values


def _days(numbers: Column) -> Value:
    """Dates from their numbers. A day that its month lacks becomes the month's last."""
    known = np.isfinite(numbers)
    months, part = np.divmod(np.where(known, numbers, 0) - 1970 * 12, 1)
    first = months.astype(int).astype("datetime64[M]")
    last = (first + np.timedelta64(1, "M")).astype("datetime64[D]") - np.timedelta64(1, "D")
    days_in = (part * 32).astype(int).astype("timedelta64[D]")
    days = np.minimum(first.astype("datetime64[D]") + days_in, last)
    return np.where(known, days, np.datetime64("NaT", "D"))
