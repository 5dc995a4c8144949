"""Builds compiled nodes, folding constants and sharing common subexpressions."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import lru_cache

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.dates import Calendar, Value
from pensionrules.compiler.frames import Frame, Node
from pensionrules.compiler.lookup import Lookup
from pensionrules.compiler.primitives import PRIMITIVES, choose, has_fault, is_clean, tamed
from pensionrules.language import syntax
from pensionrules.language.layer import Range

_EXACT: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "min": min,
    "max": max,
}
YEARS_COMPOUNDED = 200
_READ_CAREERS = ("older_by", "previous", "average", "highest_average", "accumulated")
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "!=": "!="}


def _literal(frame: Frame, node: Node) -> Value:
    return node.data


def _apply(frame: Frame, node: Node) -> Value:
    return node.data(*map(frame.value, node.parts))


def _branch(frame: Frame, node: Node) -> Value:
    condition = frame.value(node.parts[0])
    if isinstance(condition, np.bool_):
        return frame.value(node.parts[1 if condition else 2])
    if is_clean(condition):
        taken = np.count_nonzero(condition)
        if taken in (0, np.size(condition)):
            return frame.value(node.parts[1 if taken else 2])
    return choose(condition, frame.value(node.parts[1]), frame.value(node.parts[2]))


def _or_else(frame: Frame, node: Node) -> Value:
    """The first part where it has a value, else the second. Any further parts must be sound."""
    value = frame.value(node.parts[0])
    if not has_fault(value):
        return value
    missing = np.isnan(value)
    for key in node.parts[2:]:
        missing = missing & ~np.isnan(frame.value(key))
    return np.where(missing, frame.value(node.parts[1]), value) if missing.any() else value


def _reads_only_dates(operation: str, parts: tuple[Node, ...]) -> bool:
    if not parts:
        return operation == "record_date"
    return operation not in _READ_CAREERS and all(part.reads_only_dates for part in parts)


def _count_readings(reader: Node) -> None:
    """Note how often each part is read, so that frames need not keep one that is read just once."""
    for part in reader.parts:
        # A part is read again for each piece of a year that does not share its dates, and by any
        # function that looks along a career.
        once = reader.run in (_apply, _branch) and (part.calendar or not reader.calendar)
        part.times_read += 1 if once else 2


@lru_cache(maxsize=4096)
def _is_capped(node: Node) -> bool:
    """Whether it depends on the member, and at some dates is held to a cap that does not."""
    if node.reads_only_dates:
        return False
    if node.operation == "if":
        condition, chosen, _ = node.parts
        return condition.reads_only_dates and _is_capped(chosen)
    return node.operation == "min" and node.parts[1].reads_only_dates


def _date(frame: Frame, node: Node) -> Value:
    return frame.date


def _year(frame: Frame, node: Node) -> Value:
    return dates.fiscal_year(frame.year_date, node.data)


def _year_node(first_month: int) -> Node:
    calendar = Calendar(months=frozenset({first_month - 1}))
    return Node("year", _year, (), first_month, calendar, reads_only_dates=True)


def _column(frame: Frame, node: Node) -> Value:
    return frame.careers.column(node.data)


_CAREER_FACTS: dict[str, Callable[[Frame, Node], Value]] = {
    "age": lambda frame, _: frame.careers.age(frame.moment),
    "service": lambda frame, _: frame.careers.service(frame.moment),
    "pay": lambda frame, _: frame.careers.pay_for_year_ending(frame.moment),
    "record_date": lambda frame, _: frame.careers.record_date,
}


class NodeBuilder:
    """Makes each distinct node once.

    Rule versions that share a builder share nodes, so what a bill leaves alone is evident.
    """

    def __init__(self, first_fiscal_month: int) -> None:
        self._nodes: dict[Hashable, Node] = {}
        self._tables: dict[Hashable, Lookup] = {}
        self._cells_by_id: dict[Hashable, object] = {}  # an id alone means nothing in a copy
        self.lowered: dict[Hashable, Node] = {}  # whole rules, by all that they are made from
        self._on_fallback: dict[Node, Node] = {}
        self._merged_caps: dict[tuple[Node, ...], Node] = {}
        self.fault = Node("fault", _literal, (), np.float64("nan"), None, reads_only_dates=True)
        self.date = Node("date", _date, (), None, Calendar(), reads_only_dates=True)
        self._calendar_facts = {
            "date": self.date,
            "year": _year_node(1),
            "fiscal_year": _year_node(first_fiscal_month),
        }

    def node(
        self,
        operation: str,
        run: Callable[[Frame, Node], Value],
        parts: tuple[Node, ...] = (),
        data: Hashable = None,
        dated_by: tuple[Node, ...] | None = None,
        cuts: tuple[float, ...] = (),
    ) -> Node:
        """The node for an operation on some parts, made only if there is none yet.

        `dated_by` lists the parts that are read at the frame's own date, if not all.
        """
        key = operation, run, parts, data
        if key not in self._nodes:
            calendar = None
            for part in parts if dated_by is None else dated_by:
                if part.calendar:
                    calendar = part.calendar | (calendar or Calendar(frozenset(cuts)))
            only_dates = _reads_only_dates(operation, parts)
            node = Node(operation, run, parts, data, calendar, reads_only_dates=only_dates)
            _count_readings(node)
            self._nodes[key] = node
        return self._nodes[key]

    def constant(self, value: Fraction | bool | float) -> Node:
        if isinstance(value, float) and not math.isfinite(value):
            return self.fault
        key = type(value) is bool, value.as_integer_ratio()
        if key not in self._nodes:
            exact = value if isinstance(value, bool) else Fraction(value)
            literal = np.bool_(exact) if isinstance(exact, bool) else np.float64(exact)
            node = Node("constant", _literal, (), literal, None, exact, reads_only_dates=True)
            self._nodes[key] = node
        return self._nodes[key]

    def column(self, name: str) -> Node:
        return self.node("column", _column, data=name)

    def fact(self, name: str) -> Node:
        if name in _CAREER_FACTS:
            return self.node(name, _CAREER_FACTS[name])
        return self._calendar_facts.get(name) or self.column(name)

    def apply(self, name: str, *parts: Node) -> Node:
        if all(part.constant is not None for part in parts):
            return self._fold(name, parts)
        if name == "/" and parts[1].constant:
            return self.node(name, _apply, parts, np.divide)
        if name == "min" and parts[1].reads_only_dates and _is_capped(parts[0]):
            if parts not in self._merged_caps:
                self._merged_caps[parts] = self._merge_caps(*parts)
            return self._merged_caps[parts]
        if name in _MIRRORED and parts[1] is self.date and parts[0] is not self.date:
            return self.apply(_MIRRORED[name], parts[1], parts[0])
        cuts: tuple[float, ...] = ()
        if name in _MIRRORED and parts[0] is self.date and parts[1].constant is not None:
            day = float(parts[1].constant)
            if name in ("<=", ">"):  # so that the last day of a month runs to the month's end
                following = self.constant(dates.day_after(day))
                return self.apply("<" if name == "<=" else ">=", self.date, following)
            cuts = (day,) if name in ("<", ">=") else (day, dates.day_after(day))
        return self.node(name, _apply, parts, PRIMITIVES[name], cuts=cuts)

    def _merge_caps(self, value: Node, cap: Node) -> Node:
        """Turn one cap on top of another into the lower of the two, so members are read once."""
        if value.operation == "if":
            condition, *sides = value.parts
            return self.branch(condition, *(self.apply("min", side, cap) for side in sides))
        return self.apply("min", value.parts[0], self.apply("min", value.parts[1], cap))

    def _fold(self, name: str, parts: tuple[Node, ...]) -> Node:
        if name in _EXACT:
            try:
                exact = _EXACT[name](*(Fraction(part.constant or 0) for part in parts))
                return self.constant(tamed(exact))
            except (ZeroDivisionError, OverflowError):
                return self.fault
        with np.errstate(all="ignore"):
            result = PRIMITIVES[name](*(part.data for part in parts))
        return self.constant(np.asarray(result).item())

    def branch(self, condition: Node, chosen: Node, other: Node) -> Node:
        if condition.constant is not None:
            return chosen if condition.constant else other
        return self.node("if", _branch, (condition, chosen, other))

    def both(self, first: Node, second: Node) -> Node:
        return self.branch(first, second, self.constant(False))

    def either(self, first: Node, second: Node) -> Node:
        return self.branch(first, self.constant(True), second)

    def table(self, table: syntax.Table) -> Lookup:
        """A table's look-up. Each is built once, and equal tables share one, and so their nodes."""
        bands = (tuple(axis.bands) for axis in (table.rows, table.columns) if axis)
        key = id(table.cells), table.interpolate, *bands
        if self._cells_by_id.get(key) is not table.cells:
            lookup = Lookup.of(table)
            self._tables[key] = self._tables.setdefault(lookup.fingerprint, lookup)
            self._cells_by_id[key] = table.cells
        return self._tables[key]

    def compounded(self, table: Lookup, year: int) -> Lookup:
        if (table, year) not in self._tables:
            self._tables[table, year] = table.compounded(year, year + YEARS_COMPOUNDED)
        return self._tables[table, year]

    def lookup(self, table: Lookup, *keys: Node) -> Node:
        return self.node("table", _apply, keys, table)

    def or_else(self, reason: str, value: Node, fallback: Node, *keys: Node) -> Node:
        return self.node(reason, _or_else, (value, fallback, *keys))

    def within(self, value: Node, limits: Range) -> Node:
        if value.constant is not None:
            return value if limits.holds(value.constant) else self.fault
        return self.apply("within", value, *map(self.constant, limits.ends))

    def on_fallback(self, node: Node) -> Node:
        """Whether the node's value comes from a table's "otherwise", on the frame's own date."""
        if node not in self._on_fallback:
            found = self.constant(False)
            if node.operation == "otherwise":
                found = self.node("missing", _apply, node.parts[:1], np.isnan)
            elif node.operation == "if":
                chosen, other = map(self.on_fallback, node.parts[1:])
                found = chosen if chosen is other else self.branch(node.parts[0], chosen, other)
            elif node.operation in PRIMITIVES:
                for each in map(self.on_fallback, node.parts):
                    found = each if found.constant is False else self.either(each, found)
            self._on_fallback[node] = found
        return self._on_fallback[node]
