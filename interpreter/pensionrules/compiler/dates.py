"""Dates as numbers: months since year 0, with each day a 32nd of its month.

Such numbers are exact in floating point, adding 12 is adding a year, and the whole part of a
difference is the count of completed months. So a monthly or yearly anniversary that a month lacks,
such as February 29, falls on the first day of the next month.
"""

from __future__ import annotations

import datetime
import math
from calendar import monthrange
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Column: TypeAlias = NDArray[np.float64]
# A column, or one number that stands for every member. NumPy broadcasts between the two.
Value: TypeAlias = Any

DAY = 1 / 32
_LAST_DAYS = DAY * np.array([monthrange(2001, month)[1] - 1 for month in range(1, 13)])


def to_number(day: datetime.date) -> float:
    return day.year * 12 + day.month - 1 + (day.day - 1) * DAY


@lru_cache(maxsize=4096)
def day_after(number: float) -> float:
    month = math.floor(number)
    days = monthrange(month // 12, month % 12 + 1)[1] if 12 <= month < 120_000 else 31
    return number + DAY if number + DAY < month + days * DAY else month + 1.0


def real_days(numbers: Value) -> Value:
    """The dates, with the first day of the next month in place of any that its month lacks."""
    month = np.floor(numbers)
    if not np.any(numbers - month > _LAST_DAYS.min()):
        return numbers
    year, within = np.divmod(np.nan_to_num(month), 12)
    leap_day = (within == 1) & (year % 4 == 0) & ((year % 100 != 0) | (year % 400 == 0))
    last = month + _LAST_DAYS[within.astype(np.intp)] + DAY * leap_day
    return np.where(numbers > last, month + 1, numbers)[()]


def to_date(number: float) -> datetime.date:
    number = day_after(round(min(max(number, 13), 119_999) * 32) * DAY - DAY)
    month = math.floor(number)
    return datetime.date(month // 12, month % 12 + 1, round((number - month) * 32) + 1)


def to_numbers(days: NDArray[np.datetime64]) -> Column:
    """NumPy dates as numbers, with NaN for NaT."""
    counted = days.view(np.int64)
    first, last = (int(counted.min()), int(counted.max())) if len(days) else (0, 0)
    if 0 < last - first < len(days) / 2 - 1:  # the calendar is slow, so read it once for each day
        return to_numbers(np.arange(first, last + 1).view(days.dtype)).take(counted - first)
    months = days.astype("datetime64[M]")
    numbers: Column = months.astype(float) + 1970 * 12 + (days - months).astype(float) * DAY
    return np.where(np.isnat(days), np.nan, numbers)


def fiscal_year(number: Value, first_month: int) -> Value:
    """The fiscal year of a date, which is named for the calendar year in which it ends."""
    return np.floor((number + (13 - first_month) % 12) / 12)


def coming_fiscal_year(valuation: float, first_month: int) -> int:
    """The fiscal year that a valuation opens. One on a year's last day opens the next year."""
    return int(fiscal_year(day_after(valuation), first_month))


class YearPiece(NamedTuple):
    start: Value
    end: Value
    date: Value  # on which the law of the piece is read


@dataclass(frozen=True)
class Calendar:
    """The days on which a formula's value can jump as the date moves."""

    days: frozenset[float] = frozenset()
    months: frozenset[int] = frozenset()  # the first day of these months, every year; January is 0

    def __or__(self, other: Calendar) -> Calendar:
        return Calendar(self.days | other.days, self.months | other.months)

    def pieces(self, start: Value) -> list[YearPiece]:
        """Cut the year that begins at `start`: each piece's start and end, and a date within it.

        That date is as near the middle of the year as the piece allows. Where one year has fewer
        pieces than another, its last ones are empty, and have the date of its first.
        """
        key = shared_key(start)
        return _remembered_pieces(self, *key) if key else _pieces(self, start)


NO_JUMPS = Calendar()


def shared_key(dates: Value) -> tuple[int, bytes] | None:
    """A key for a date that all members share, or for one such date in each year."""
    dates = np.asarray(dates, float)
    if dates.ndim == 1 or (dates.ndim == 2 and dates.shape[1] > 1):
        return None
    return dates.ndim, dates.tobytes()


def _day_before(dates: Value) -> Value:
    """The last day before each date that every year has, and so never February 29."""
    month = np.floor(dates - DAY)
    return np.minimum(dates - DAY, month + _LAST_DAYS[np.nan_to_num(month % 12).astype(np.intp)])


def _pieces(calendar: Calendar, start: Value) -> list[YearPiece]:
    end = start + 12
    earliest, latest = np.min(start), np.max(end)
    cuts = [day for day in calendar.days if earliest < day < latest]
    cuts += [np.ceil((start - month) / 12) * 12 + month for month in calendar.months]
    pieces: list[YearPiece] = []
    low = start
    while np.any(low < end):
        high = reduce(np.minimum, (np.where(cut > low, cut, np.inf) for cut in cuts), end)
        date = np.maximum(low, np.minimum(start + 6, _day_before(high)))
        if pieces:
            date = np.where(low < end, date, pieces[0].date)
        pieces.append(YearPiece(low, high, date))
        low = high
    return pieces


@lru_cache(maxsize=4096)
def _remembered_pieces(calendar: Calendar, dimensions: int, starts: bytes) -> list[YearPiece]:
    """The pieces of years that all members share, cut once rather than for each block."""
    start = np.frombuffer(starts)
    return _pieces(calendar, start[:, None] if dimensions else start[0])
