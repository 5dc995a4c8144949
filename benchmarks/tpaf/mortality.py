"""Generational rates of death, by cohort and year. A cohort is one sex and age in 2019."""

from pathlib import Path

import numpy as np

from benchmarks.tpaf.law import Column, Index

SEXES = "female", "male"
AGES = 121
YEARS = 122
_FOLDER = Path(__file__).parents[2] / "rules" / "mortality"


def cohort_of(male: Index, age: Index) -> Index:
    return male * AGES + np.clip(age, 0, AGES - 1)


def _columns(name: str) -> dict[str, Column]:
    """A table's columns, by heading. A band of ages, such as 0-20, counts as its last age."""
    lines = (_FOLDER / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    headings, *rows = (line for line in lines if not line.startswith("#"))
    cells = np.loadtxt(rows, delimiter=",", converters={0: lambda band: band.split("-")[-1]})
    return dict(zip(headings.split(","), cells.T, strict=True))


def _base(name: str) -> Column:
    """By sex and age. The first and last rates hold beyond the table."""
    table = _columns(name)
    return np.array([np.interp(range(AGES), table["age"], table[sex]) for sex in SEXES])


def _improvement(sex: str) -> Column:
    """From 2010, by age and years since 2019."""
    table = _columns(f"mp-2018-{sex}")
    scale = np.column_stack(list(table.values())[list(table).index("2011") :])
    scale = np.pad(scale, ((AGES - len(scale), 0), (0, YEARS)), mode="edge")
    return np.cumprod(1 - scale, axis=1)[:, 2019 - 2011 :]


_IMPROVEMENT = np.array([_improvement(sex) for sex in SEXES])


def _generational(base: Column, female: float, male: float) -> Column:
    year = np.arange(YEARS)
    age = np.minimum(np.arange(AGES)[:, None] + year, AGES - 1)
    rates = np.array([female, male])[:, None, None] * base[:, age] * _IMPROVEMENT[:, age, year]
    return np.where(age < AGES - 1, np.minimum(rates, 1), 1).reshape(-1, YEARS)


_employee, _retiree = _base("pubt-2010-a-employee"), _base("pubt-2010-a-retiree")
EMPLOYEE = _generational(np.where(np.arange(AGES) <= 80, _employee, _retiree), 0.853, 0.939)
RETIRED = _generational(np.where(np.arange(AGES) < 55, _employee, _retiree), 0.996, 1.147)
DISABLED = _generational(_base("pubns-2010-disabled"), 1.003, 1.063)
