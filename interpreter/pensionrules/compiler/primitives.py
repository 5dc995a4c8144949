"""The NumPy operations that compiled formulas are made of.

A fault is carried as NaN, so that it counts only on the rows where its branch is taken. A yes/no
column with a fault in it is a float column of 0, 1 and NaN.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from pensionrules.compiler.dates import Value, real_days

# Numbers this close are equal, so that 55 + 1/12 and 24 + 11/12 meet a rule of 80.
TOLERANCE = 1e-9
A_HAIR_MORE = 1 + 1e-15  # so that a half stays a half among millions of steps
_FLOAT, _YES_NO = np.dtype(float), np.dtype(bool)


def tamed(value: Fraction) -> Fraction:
    """Keep exact arithmetic quick: a huge fraction becomes the nearest float, or OverflowError."""
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > 512:
        return Fraction(float(value))
    return value


def where(condition: Value, chosen: Value, other: Value) -> Value:
    """As `numpy.where`, but a side that every member takes comes back as it is."""
    taken = np.count_nonzero(condition)
    if taken in (0, getattr(condition, "size", 1)):
        return chosen if taken else other
    # These forms give the same bits, and are quick however the condition is scattered.
    if is_clean(chosen) and is_clean(other):
        return (condition & chosen) | (~condition & other)
    if isinstance(other, float) and not other and getattr(chosen, "dtype", bool) == _FLOAT:
        return (chosen.view(np.int64) * condition).view(_FLOAT)
    return np.where(condition, chosen, other)


def has_fault(values: Value) -> bool:
    """Whether any value is NaN. Their minimum is then NaN, which is the quickest way to tell."""
    if isinstance(values, np.ndarray):
        return values.dtype == _FLOAT and math.isnan(np.minimum.reduce(values, None, initial=0.0))
    return math.isnan(values)


def _finite(result: Value) -> Value:
    return where(np.isinf(result), np.float64("nan"), result)


def _within(value: Value, low: Value, high: Value) -> Value:
    low, high = low - 1e-12, high + 1e-12
    if (
        np.minimum.reduce(value, None, initial=np.inf) >= low
        and np.maximum.reduce(value, None, initial=-np.inf) <= high
    ):
        return value
    return np.where((value >= low) & (value <= high), value, np.nan)


def _comparison(test: Callable[[Value, Value], Value]) -> Callable[[Value, Value], Value]:
    def compare(left: Value, right: Value) -> Value:
        holds = test(left, right)
        if has_fault(left) or has_fault(right):
            return np.where(np.isnan(left) | np.isnan(right), np.nan, holds)
        return holds

    return compare


def _gap(left: Value, right: Value) -> Value:
    return np.abs(np.subtract(left, right, dtype=np.float64))


def is_clean(condition: Value) -> bool:
    """Whether a value is a yes/no with no fault in it."""
    return bool(getattr(condition, "dtype", type(condition)) == _YES_NO)


def choose(condition: Value, chosen: Value, other: Value) -> Value:
    if is_clean(condition):
        return where(condition, chosen, other)
    return np.where(np.isnan(condition), np.nan, where(condition == 1, chosen, other))


def _annuity_certain(payments: Value, rate: Value, growth: Value = 0.0) -> Value:
    force = np.log(np.divide(1 + growth, 1 + rate))
    level = np.abs(force) < 1e-15
    value = np.where(level, payments, np.expm1(force * payments) / np.expm1(force))
    return np.where((payments < 0) | (rate <= -1) | (growth <= -1), np.nan, _finite(value))


def _power(base: Value, exponent: Value) -> Value:
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, _finite(np.power(base, exponent)))


def _round(value: Value, step: Value) -> Value:
    steps = np.floor(np.abs(_finite(np.divide(value, step))) * A_HAIR_MORE + 0.5 + TOLERANCE)
    return np.sign(value) * steps * np.abs(step)


PRIMITIVES: dict[str, Callable[..., Value]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": lambda above, below: _finite(np.divide(above, below)),
    "^": _power,
    "=": _comparison(lambda left, right: _gap(left, right) <= TOLERANCE),
    "!=": _comparison(lambda left, right: _gap(left, right) > TOLERANCE),
    "<": _comparison(lambda left, right: np.less(left, right - TOLERANCE)),
    "<=": _comparison(lambda left, right: np.less_equal(left, right + TOLERANCE)),
    ">": _comparison(lambda left, right: np.greater(left, right + TOLERANCE)),
    ">=": _comparison(lambda left, right: np.greater_equal(left, right - TOLERANCE)),
    "not": lambda holds: np.logical_not(holds) if is_clean(holds) else 1 - holds,
    "min": np.minimum,
    "max": np.maximum,
    "abs": np.abs,
    "ln": lambda value: _finite(np.log(value)),
    "floor": lambda value: np.floor(value + TOLERANCE),
    "ceiling": lambda value: np.ceil(value - TOLERANCE),
    "round": _round,
    "annuity_certain": _annuity_certain,
    "within": _within,
    "real_day": real_days,
}
