"""The dates that record systems write where they have none, such as 1900-01-01."""

from __future__ import annotations

import re
from datetime import date

import numpy as np

from pensionrules.census.date_formats import date_format, evident_date
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Value

# The first and last days of spreadsheets' and databases' calendars, among days that could be real.
_USUAL = (
    *(date(1899, 12, 30), date(1899, 12, 31), date(1900, 1, 1), date(1901, 1, 1)),
    *(date(1904, 1, 1), date(2078, 12, 31), date(2079, 6, 6)),
)
_EARLIEST_REAL, _LATEST_REAL = date(1880, 1, 1), date(2098, 12, 31)
_NO_DAY = re.compile(r"0+([-/.]0+)*|9+([-/.]9+)*|1/0/1900|12319999|31129999")


def is_placeholder(days: Value) -> Value:
    """Which of some dates, as numbers, seem to stand for no date."""
    is_far = (days < dates.to_number(_EARLIEST_REAL)) | (days > dates.to_number(_LATEST_REAL))
    return is_far | np.isin(days, [dates.to_number(each) for each in _USUAL])


def placeholders_among(cells: list[str]) -> list[str]:
    """The cells that seem to stand for no date, in a column whose format is not yet known."""

    def day_of(cell: str) -> float:
        day = (
            evident_date(cell, "month_first")
            or evident_date(cell, "day_first")
            or date_format("MMDDYYYY").read(cell)
            or date_format("DDMMYYYY").read(cell)
        )
        return dates.to_number(day) if day else np.nan

    found = is_placeholder(np.array([day_of(cell) for cell in cells]))
    return [
        cell for cell, is_one in zip(cells, found, strict=True) if is_one or _NO_DAY.fullmatch(cell)
    ]
