"""Compiled formulas as terms of the solver.

Arithmetic, comparisons and tables are translated exactly. Anything else becomes an unknown, of
which only true things are stated. So what the solver finds impossible is impossible, but what it
finds possible may not be.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from enum import Enum
from fractions import Fraction
from functools import lru_cache, reduce

import numpy as np
import z3

from pensionrules.compiler import logic_tables
from pensionrules.compiler.bounds import ZERO, Bounds, bounds, cell_bounds, range_of
from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic_functions import FUNCTIONS, Functions, real_day
from pensionrules.compiler.primitives import PRIMITIVES, TOLERANCE
from pensionrules.compiler.solver import (
    NO,
    YES,
    Term,
    all_of,
    any_of,
    choose,
    exact,
    negated,
    whole_part,
)

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
# Each takes the two sides, and how near they must be to count as equal.
COMPARISONS: dict[str, Callable[[Term, Term, Term], Term]] = {
    "=": lambda left, right, near: z3.And(left <= right + near, right <= left + near),
    "!=": lambda left, right, near: z3.Or(left > right + near, right > left + near),
    "<": lambda left, right, near: left + near < right,
    "<=": lambda left, right, near: left <= right + near,
    ">": lambda left, right, near: left > right + near,
    ">=": lambda left, right, near: left + near >= right,
}
_SMALL_POWERS, _LARGEST_TABLE = range(7), 600
_ZERO, _ONE, _TOLERANCE = exact(0), exact(1), exact(Fraction(str(TOLERANCE)))
_RANGE_SLACK = Fraction("1e-12")


class Faults(Enum):
    """Which failures to give a value are asked about."""

    GAPS = "a gap in cases, or a hole in a table"
    ALL = "those, and any other"


@lru_cache(maxsize=65536)
def may_have_gaps(node: Node) -> bool:
    if node.operation == "otherwise":
        return any(map(may_have_gaps, node.parts[1:]))
    own = node.operation == "fault" or (
        node.operation == "table" and logic_tables.has_holes(node.data)
    )
    return own or any(map(may_have_gaps, node.parts))


def as_number(term: Term) -> Term:
    return choose(term, _ONE, _ZERO) if z3.is_bool(term) else term


class Logic:
    """Translates nodes. `known` gathers what is stated of the unknowns.

    Here every fact, and every function that looks along a career, is an unknown of which nothing
    is known. A subclass can say more of them in `fact` and `fact_fault`.
    """

    def __init__(self, functions: Functions | None = None) -> None:
        self.functions = functions or Functions()
        self.known = self.functions.known
        self._values: dict[Node, Term] = {}
        self._faults: dict[tuple[Node, Faults], Term] = {}

    def is_fact(self, node: Node) -> bool:
        """Whether a node is left to `fact`, rather than worked out from its parts."""
        return node.operation not in (*PRIMITIVES, "if", "table", "otherwise", "fault")

    def fact(self, node: Node) -> Term:
        return z3.FreshReal()

    def fact_fault(self, node: Node, faults: Faults) -> Term:
        return z3.FreshBool()

    def needs_tolerance(self, *nodes: Node) -> bool:
        """Whether these can differ, from each other or a whole number, by under the tolerance."""
        return False

    def number(self, node: Node) -> Term:
        return as_number(self.value(node))

    def holds(self, node: Node) -> Term:
        value = self.value(node)
        return value if z3.is_bool(value) else value != _ZERO

    def value(self, node: Node) -> Term:
        """The node's value. Where it has a fault, this is some number that means nothing."""
        if node not in self._values:
            self._values[node] = self._value(node)
        return self._values[node]

    def _value(self, node: Node) -> Term:
        if isinstance(node.constant, bool):
            return YES if node.constant else NO
        if node.constant is not None:
            return exact(node.constant)
        if self.is_fact(node):
            return self.fact(node)
        match node.operation, node.parts:
            case "fault", _:
                return _ZERO
            case "within", (value, _, _):
                return self._held_to(range_of(node), value)
            case "not", (condition,):
                return negated(self.holds(condition))
            case "if", (condition, chosen, other):
                return self.either(self.holds(condition), self.value(chosen), self.value(other))
            case "table", _:
                return self._look_up(node, holes=False)
            case "otherwise", (table, fallback, *_):
                return self.either(self._in_hole(table), self.value(fallback), self.value(table))
        return self._calculated(node, *map(self.number, node.parts))

    @staticmethod
    def either(condition: Term, chosen: Term, other: Term) -> Term:
        if z3.is_bool(chosen) != z3.is_bool(other):
            chosen, other = as_number(chosen), as_number(other)
        return choose(condition, chosen, other)

    def _held_to(self, limits: Bounds, node: Node) -> Term:
        value, (low, high) = self.value(node), bounds(node)
        if low < limits.low:
            value = z3.If(value < exact(limits.low), exact(limits.low), value)
        if high > limits.high:
            value = z3.If(value > exact(limits.high), exact(limits.high), value)
        return value

    def within_bounds(self, node: Node, value: Term) -> Term:
        """A node's unknown value, with its bounds stated."""
        low, high = bounds(node)
        self.known += [value >= exact(low)] if low > -np.inf else []
        self.known += [value <= exact(high)] if high < np.inf else []
        return value

    def _near(self, *nodes: Node) -> Term:
        return _TOLERANCE if self.needs_tolerance(*nodes) else _ZERO

    def _calculated(self, node: Node, first: Term, *others: Term) -> Term:
        match node.operation, others:
            case "/", (second,) if ZERO in bounds(node.parts[1]):
                return z3.If(second == _ZERO, _ZERO, first / second)
            case name, (second,) if name in _ARITHMETIC:
                return _ARITHMETIC[name](first, second)
            case name, (second,) if name in COMPARISONS:
                return COMPARISONS[name](first, second, self._near(*node.parts))
            case "min", (second,):
                return z3.If(first <= second, first, second)
            case "max", (second,):
                return z3.If(first >= second, first, second)
            case "abs", _:
                return z3.Abs(first)
            case "floor", _:
                return whole_part(first + self._near(*node.parts))
            case "ceiling", _:
                return -whole_part(self._near(*node.parts) - first)
            case "round", (step,):
                steps = whole_part(z3.Abs(first / step) + exact(0.5) + _TOLERANCE)
                return z3.If(first >= 0, steps, -steps) * z3.simplify(z3.Abs(step))
            case "real_day", _:
                return real_day(first)
            case "^", _ if node.parts[1].constant in _SMALL_POWERS:
                return reduce(operator.mul, [first] * int(node.parts[1].constant or 0), _ONE)
        return self.within_bounds(node, self.functions.value(node.operation, first, *others))

    def _look_up(self, node: Node, holes: bool) -> Term:
        if not holes and node.data.cells.size > _LARGEST_TABLE:
            value, (low, high) = z3.FreshReal(), cell_bounds(node, in_holes=False)
            self.known += [value >= exact(low), value <= exact(high)]
            return choose(self._in_hole(node), _ZERO, value)
        term = logic_tables.table_term(node.data, holes)
        if term is YES or term is NO:
            return term
        row, *column = node.parts
        keys = [(logic_tables.ROW, self.number(row))]
        keys += [(logic_tables.ROW_RAISED, self.number(row) + self._near(row))]
        keys += [(logic_tables.COLUMN_RAISED, self.number(key) + self._near(key)) for key in column]
        return z3.substitute(term, keys)

    def _in_hole(self, table: Node) -> Term:
        return self._look_up(table, holes=True)

    def fault(self, node: Node, faults: Faults = Faults.ALL) -> Term:
        """Whether the node has no value. Only a branch that is taken counts."""
        if node.constant is not None or (faults is Faults.GAPS and not may_have_gaps(node)):
            return NO
        if (node, faults) not in self._faults:
            self._faults[node, faults] = self._fault(node, faults)
        return self._faults[node, faults]

    def fault_in_any(self, nodes: tuple[Node, ...], faults: Faults) -> Term:
        return any_of(*(self.fault(each, faults) for each in nodes))

    def _fault(self, node: Node, faults: Faults) -> Term:
        if self.is_fact(node):
            return self.fact_fault(node, faults)
        match node.operation, node.parts:
            case "fault", _:
                return YES
            case "if", (condition, chosen, other):
                sides = self.fault(chosen, faults), self.fault(other, faults)
                taken = sides[0] if sides[0] is sides[1] else choose(self.holds(condition), *sides)
                return any_of(self.fault(condition, faults), taken)
            case "table", keys:
                return any_of(self.fault_in_any(keys, faults), self._in_hole(node))
            case "otherwise", (table, fallback, *keys):
                in_fallback = all_of(self.fault(fallback, faults), self._in_hole(table))
                return any_of(self.fault_in_any(tuple(keys), faults), in_fallback)
        own = self._bad_arithmetic(node) if faults is Faults.ALL else NO
        return any_of(self.fault_in_any(node.parts, faults), own)

    def _bad_arithmetic(self, node: Node) -> Term:
        match node.operation, node.parts:
            case "/" | "round", (_, divisor) if ZERO in bounds(divisor):
                return self.number(divisor) == _ZERO
            case "within", (value, _, _):
                limits, (low, high), outside = range_of(node), bounds(value), []
                if low < limits.low - _RANGE_SLACK:
                    outside.append(self.number(value) < exact(limits.low - _RANGE_SLACK))
                if high > limits.high + _RANGE_SLACK:
                    outside.append(self.number(value) > exact(limits.high + _RANGE_SLACK))
                return any_of(*outside)
            case "^", (base, power) if bounds(base).low > 0 or power.constant in _SMALL_POWERS:
                return NO
            case name, parts if name in FUNCTIONS:
                return self.functions.fault(name, *map(self.number, parts))
        return NO
