"""The least and the most that a formula can be, whoever it is read for.

These settle most questions of range at once, and stand in for detail that a proof does not need.
They hold for the solver's terms, in which a fault is 0 and a value out of range is held to it.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic_tables import has_holes
from pensionrules.compiler.solver import as_fraction

End: TypeAlias = Fraction | float  # a float only if it is infinite


class Bounds(NamedTuple):
    low: End
    high: End

    def __contains__(self, other: object) -> bool:
        return isinstance(other, Bounds) and self.low <= other.low and other.high <= self.high


def _between(low: float, high: float) -> Bounds:
    return Bounds(*(end if math.isinf(end) else as_fraction(end) for end in (low, high)))


ANY, NOT_NEGATIVE = _between(-math.inf, math.inf), _between(0, math.inf)
ZERO, ZERO_TO_ONE = _between(0, 0), _between(0, 1)
_YES_OR_NO = "=", "!=", "<", "<=", ">", ">=", "not"
_NEVER_NEGATIVE = "service", "pay", "annuity_certain", "annuity_factor", "form factor"


def _hull(parts: Iterable[Bounds]) -> Bounds:
    lows, highs = zip(*parts, strict=True)
    return Bounds(min(lows), max(highs))


def _product(first: Bounds, second: Bounds) -> Bounds:
    corners = [one * other if one and other else Fraction(0) for one in first for other in second]
    return Bounds(min(corners), max(corners))


def _reciprocal(divisor: Bounds) -> Bounds:
    if divisor.low < 0:
        return ANY
    if not divisor.low:
        return NOT_NEGATIVE
    return Bounds(Fraction(0) if divisor.high == math.inf else 1 / divisor.high, 1 / divisor.low)


def range_of(within: Node) -> Bounds:
    """The limits that a "within" node sets."""
    low, high = (float(end.data) for end in within.parts[1:])
    return _between(low if low > -1e299 else -math.inf, high if high < 1e299 else math.inf)


def cell_bounds(table: Node, in_holes: bool) -> Bounds:
    """Those of a table's cells, and if wanted of the 0 that it has in any hole."""
    cells = table.data.cells[np.isfinite(table.data.cells)]
    if in_holes and has_holes(table.data):
        cells = np.append(cells, 0)
    return _between(float(cells.min()), float(cells.max())) if cells.size else ZERO


@lru_cache(maxsize=65536)
def bounds(node: Node) -> Bounds:
    if node.constant is not None:
        return Bounds(Fraction(node.constant), Fraction(node.constant))
    match node.operation, [*map(bounds, node.parts)]:
        case "fault", _:
            return ZERO
        case name, _ if name in _YES_OR_NO:
            return ZERO_TO_ONE
        case name, _ if name in _NEVER_NEGATIVE:
            return NOT_NEGATIVE
        case "+", (first, second):
            return Bounds(first.low + second.low, first.high + second.high)
        case "-", (first, second):
            return Bounds(first.low - second.high, first.high - second.low)
        case "*", (first, second):
            return _product(first, second)
        case "/", (first, second):
            return _product(first, _reciprocal(second))
        case "min", sides:
            return Bounds(*map(min, *sides))
        case "max", sides:
            return Bounds(*map(max, *sides))
        case "abs", (value,):
            return Bounds(Fraction(0), max(-value.low, value.high))
        case "floor" | "ceiling" | "round", (value, *_) if value.low >= 0:
            return NOT_NEGATIVE
        case "^", (base, _) if base.low >= 0:
            return NOT_NEGATIVE
        case "within", (value, _, _):
            limits = range_of(node)
            return Bounds(*(min(max(end, limits.low), limits.high) for end in value))
        case "if", (_, *sides):
            return _hull(sides)
        case "table", _:
            return cell_bounds(node, in_holes=True)
        case "otherwise", (_, fallback, *_):
            return _hull([cell_bounds(node.parts[0], in_holes=False), fallback])
        case ("on" | "previous" | "older_by", (*_, value)) | (
            "average" | "highest_average",
            (value, _),
        ):
            return value
        case "accumulated", (deposit, _, *opening) if min(deposit, *opening, ZERO).low >= 0:
            return NOT_NEGATIVE
        case "compounded", (rate, _, _) if rate.low >= -1:
            return Bounds(Fraction(rate.low >= 0), math.inf)
        case "improvement", (scale, _, _) if scale.high < 1:
            return NOT_NEGATIVE
    return ANY
