"""Formulas as expressions of SymPy, which knows the laws of powers and of fractions."""

from __future__ import annotations

import operator
from collections.abc import Container
from fractions import Fraction
from functools import cache
from typing import Any

import sympy

from pensionrules.compiler.frames import Node

_OPERATIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
_MOST_OPERATIONS, _LARGEST_POWER = 60, 12  # so that multiplying out stays quick


def cancel_out(first: Node, second: Node, named: Container[Node]) -> bool:
    """Whether the difference is 0, with a symbol for each named node and all but arithmetic."""
    operations = 0

    @cache
    def expression(node: Node) -> Any:
        nonlocal operations
        if node.constant is not None:
            return sympy.Rational(*Fraction(node.constant).as_integer_ratio())
        is_long_power = (
            node.operation == "^" and abs(float(node.parts[1].constant or 0)) > _LARGEST_POWER
        )
        is_arithmetic = node.operation in _OPERATIONS and node not in named and not is_long_power
        if not is_arithmetic or (operations := operations + 1) > _MOST_OPERATIONS:
            return sympy.Dummy(real=True)
        return _OPERATIONS[node.operation](*map(expression, node.parts))

    return bool(sympy.cancel(expression(first) - expression(second)) == 0)
