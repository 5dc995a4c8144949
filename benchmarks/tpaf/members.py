"""Reads a member file into columns."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from benchmarks.tpaf import law, mortality
from benchmarks.tpaf.law import Column, Index

_VALUATION_MONTH = np.datetime64("2019-07")
_NUMBERS = ["service", "pay", "contributions", "benefit"]
_REPEATED = ["status", "sex", "birth_date", "hire_date"]


class Members(NamedTuple):
    male: Index
    age: Index  # in completed months
    nearest_age: Index
    cohort: Index
    tier: Index
    service: Column
    pay: Column
    contributions: Column
    benefit: Column

    def take(self, rows: Index) -> Members:
        return Members(*(column[rows] for column in self))


def read_members(file: Path) -> dict[str, Members]:
    """By status. Each distinct date is parsed once."""
    types = dict.fromkeys([*_NUMBERS, "tier"], "float64") | dict.fromkeys(_REPEATED, "category")
    frame = pd.read_csv(file, usecols=list(types), dtype=types)
    born, hired = frame["birth_date"].cat, frame["hire_date"].cat
    eves = np.array(born.categories, "datetime64[D]") - np.timedelta64(1, "D")
    age = (_VALUATION_MONTH - eves.astype("datetime64[M]")).astype(np.intp)[born.codes] - 1
    by_hire = law.TIER_STARTS.searchsorted(np.array(hired.categories, "datetime64[D]"), "right")
    tier = np.where(hired.codes >= 0, by_hire[hired.codes], frame["tier"].fillna(1).astype(int) - 1)
    male, nearest_age = (frame["sex"] == "male").to_numpy(np.intp), (age + 6) // 12
    cohort = mortality.cohort_of(male, nearest_age)
    everyone = Members(male, age, nearest_age, cohort, tier, *frame[_NUMBERS].to_numpy().T)
    return {name: everyone.take(rows) for name, rows in frame.groupby("status").indices.items()}
