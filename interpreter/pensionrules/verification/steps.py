"""The smallest step by which a formula about a member can move.

Numbers within a tolerance compare as equal. Where two sides can differ only by whole steps that are
larger than it, the solver can compare them exactly, and need not look between the steps.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cache, lru_cache

import numpy as np

from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic import COMPARISONS
from pensionrules.compiler.lookup import Lookup
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.solver import as_fraction
from pensionrules.verification import domain
from pensionrules.verification.inputs import Input

_TOO_FINE = round(1 / TOLERANCE)
_DAYS = 32
_OF_FACTS = {
    "age": 12,
    "service": math.lcm(domain.FINEST, 12 * _DAYS),
    "pay": domain.CENTS,
    "date": _DAYS,
    "record_date": _DAYS,
    **dict.fromkeys(("year", "floor", "ceiling", "not", "fault", *COMPARISONS), 1),
}
_OF_COLUMNS = {"birth_date": _DAYS, "hire_date": _DAYS, "start_date": _DAYS, "status": 1}
# The parts whose values, or sums of them, a node takes.
_TAKEN_FROM = {
    **dict.fromkeys(("+", "-", "min", "max", "abs", "real_day", "input", "previous"), slice(None)),
    **dict.fromkeys(("if", "on", "older_by", "round"), slice(1, None)),
    "within": slice(1),
    "otherwise": slice(2),
}


@lru_cache(maxsize=512)
def _of_table(table: Lookup) -> int:
    cells = np.unique(table.cells[np.isfinite(table.cells)])
    if table.interpolate or len(cells) > 200:
        return _TOO_FINE
    return math.lcm(*(as_fraction(float(cell)).denominator for cell in cells))


class Steps:
    def __init__(self, inputs: Mapping[str, Input]) -> None:
        self._columns = _OF_COLUMNS | {name: each.parts for name, each in inputs.items()}
        self._parts = cache(self._parts_in_one)

    def are_coarse(self, *nodes: Node) -> bool:
        return math.lcm(*map(self._parts, nodes)) < _TOO_FINE

    def _parts_in_one(self, node: Node) -> int:
        """How many steps make 1. Any number from _TOO_FINE up stands for no known step."""
        operation, parts = node.operation, node.parts
        if node.constant is not None:
            found = Fraction(node.constant).denominator
        elif operation in _TAKEN_FROM:
            found = math.lcm(*map(self._parts, parts[_TAKEN_FROM[operation]]))
        elif operation == "*":
            found = math.prod(map(self._parts, parts))
        elif operation == "/" and parts[1].constant:
            found = self._parts(parts[0]) * abs(Fraction(parts[1].constant).numerator)
        elif operation == "table":
            found = _of_table(node.data)
        elif operation == "column":
            found = self._columns.get(node.data, _TOO_FINE)
        else:
            found = _OF_FACTS.get(operation, _TOO_FINE)
        return min(found, _TOO_FINE)
