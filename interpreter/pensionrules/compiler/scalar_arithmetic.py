"""Arithmetic and table look-ups on single values, for the scalar evaluator."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from pensionrules.compiler import dates
from pensionrules.compiler.primitives import A_HAIR_MORE, TOLERANCE, tamed
from pensionrules.language import syntax

Scalar: TypeAlias = Fraction | float | bool


def _round(value: Scalar, step: Scalar) -> Scalar:
    """Round to a multiple of a step. Halves go away from zero."""
    size = math.floor(abs(float(value / step)) * A_HAIR_MORE + 0.5 + TOLERANCE) * max(step, -step)
    return size if value >= 0 else -size


def real_day(number: float) -> float:
    """The date, or the first day of the next month if its own month is too short for it."""
    return dates.day_after(number - dates.DAY)


def _annuity_certain(payments: Scalar, rate: Scalar, growth: Scalar = 0) -> Scalar:
    if payments < 0 or rate <= -1 or growth <= -1:
        raise ValueError
    force = math.log1p(growth) - math.log1p(rate)
    return math.expm1(force * payments) / math.expm1(force) if force else payments


_OPERATIONS: dict[str, Callable[..., Scalar]] = {
    "+": operator.add,
    "-": lambda first, second=None: -first if second is None else first - second,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "=": lambda left, right: abs(left - right) <= TOLERANCE,
    "!=": lambda left, right: abs(left - right) > TOLERANCE,
    "<": lambda left, right: left - right < -TOLERANCE,
    "<=": lambda left, right: left - right <= TOLERANCE,
    ">": lambda left, right: left - right > TOLERANCE,
    ">=": lambda left, right: left - right >= -TOLERANCE,
    "not": operator.not_,
    "min": min,
    "max": max,
    "abs": abs,
    "ln": math.log,
    "floor": lambda value: math.floor(value + TOLERANCE),
    "ceiling": lambda value: math.ceil(value - TOLERANCE),
    "round": _round,
    "years_between": lambda earlier, later: math.floor(later - earlier + TOLERANCE) / 12,
    "add_years": lambda day, years: real_day(day + _round(12 * years, 1)),
    "annuity_certain": _annuity_certain,
}


def apply(name: str, values: list[Scalar]) -> Scalar:
    """Apply an operation, or raise ZeroDivisionError, OverflowError or ValueError."""
    result = _OPERATIONS[name](*values)
    if not math.isfinite(result):
        raise OverflowError
    return tamed(result) if isinstance(result, Fraction) else result


def _band_holding(axis: syntax.Axis, key: Scalar) -> int | None:
    whole = math.floor(key + TOLERANCE)
    for at, (low, high) in enumerate(axis.bands):
        if low <= whole <= high:
            return at
    return None


def look_up(table: syntax.Table, row_key: Scalar, column_key: Scalar = 0) -> float | None:
    column = _band_holding(table.columns, column_key) if table.columns else 0
    if column is None:
        return None
    if not table.interpolate:
        row = _band_holding(table.rows, row_key)
        return None if row is None else table.cells[row][column].value
    values = [row[column].value for row in table.cells]
    before, end = None, -math.inf
    for (low, high), value in sorted(zip(table.rows.bands, values, strict=True)):
        if low - TOLERANCE <= row_key <= high + TOLERANCE:
            return value
        if row_key < low:
            if before is None or value is None:
                return None
            return before + (value - before) * (row_key - end) / (low - end)
        before, end = value, high
    return None
