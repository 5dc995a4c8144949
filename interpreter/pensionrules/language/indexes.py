"""Spells out subscripts and sums, so that later stages see only ordinary formulas.

The entries of `layer`, with an index from 1 to 40, are the rules `layer_1` to `layer_40`.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from typing import Any, TypeAlias

from pensionrules.language import syntax
from pensionrules.language.document import Text
from pensionrules.language.layer import Index
from pensionrules.language.parser import NAME
from pensionrules.language.printer import show
from pensionrules.language.syntax import Expr
from pensionrules.problems import nearest, refuse

MOST_ENTRIES = 200
MOST_PARTS = 200_000  # of a rule's formulas, when spelt out for all its entries

# The value of each index that a part of a formula can read.
Bound: TypeAlias = Mapping[str, int]
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": lambda *sides: sides[0] - sides[1] if len(sides) == 2 else -sides[0],
    "*": operator.mul,
    "/": lambda above, below: above / below if below else None,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def parse_index(text: Text) -> Index:
    cure = 'Write a name and two whole numbers, as in "index: years_left in 1 .. 30".'
    number = r"\s*([0-9]{1,9})\s*"
    match = re.fullmatch(rf"\s*({NAME})\s+in\s{number}\.\.{number}", text.value)
    if not match:
        raise refuse(f'"{text.value.strip()}" is not an index', cure, text.place)
    values = range(int(match[2]), int(match[3]) + 1)
    if not 1 <= len(values) <= MOST_ENTRIES:
        raise refuse(f"an index must rise, through at most {MOST_ENTRIES} values", cure, text.place)
    return Index(match[1], values)


def entry_name(name: str, position: int) -> str:
    """An entry's name as a rule: layer_3 for `layer`, and layer_3.next for `layer.next`."""
    owner, dot, part = name.partition(".")
    return f"{owner}_{position}{dot}{part}"


def without_brackets(name: str) -> str:
    """A name that is written outside a formula. There too, layer[3] stands for layer_3."""
    return re.sub(r"\[ *([0-9]+) *\]", r"_\1", name, count=1) if "[" in name else name


class Speller:
    """Spells out the formulas of one rule. `indexes` has the index of each rule that has one."""

    def __init__(self, indexes: Mapping[str, Index]) -> None:
        self._indexes, self._parts = indexes, 0

    def formula(self, tree: Expr, bound: Bound) -> Expr:
        """A branch that the index rules out is dropped, so it may name an entry past the end."""
        self._parts += 1
        if self._parts > MOST_PARTS:
            cure = "Shorten its index, or move an inner sum into a rule of its own."
            raise refuse("this is too long when it is spelt out", cure, tree.place)
        match tree:
            case syntax.Name(name=name) if name in bound:
                return _number(bound[name], tree)
            case syntax.Subscript():
                return self._entry(tree, bound)
            case syntax.Sum():
                return self._sum(tree, bound)
            case syntax.Given(default=syntax.Expr() as default):
                return replace(tree, default=self.formula(default, bound))
            case syntax.Cases():
                return self._cases(tree, bound)
            case syntax.Call(function="if", arguments=(condition, chosen, other)):
                if (holds := decided(condition, bound)) is not None:
                    return self.formula(chosen if holds else other, bound)
            case syntax.Operation(operator="and" | "or"):
                if (holds := decided(tree, bound)) is not None:
                    return syntax.YesNo(holds, place=tree.place)
        return syntax.rebuilt(tree, lambda part: self.formula(part, bound))

    def _cases(self, tree: syntax.Cases, bound: Bound) -> Expr:
        cases, last = [], tree.otherwise
        for condition, result in tree.cases:
            holds = decided(condition, bound)
            if holds:
                last = result
                break
            if holds is None:
                cases.append((self.formula(condition, bound), self.formula(result, bound)))
        otherwise = last and self.formula(last, bound)
        if cases:
            return replace(tree, cases=tuple(cases), otherwise=otherwise)
        if not otherwise:
            cure = 'Add a last case with no "when".'
            raise refuse(f"no case applies{_where(bound)}", cure, tree.place)
        return otherwise

    def _index_of(self, tree: syntax.Subscript) -> Index:
        if tree.name in self._indexes:
            return self._indexes[tree.name]
        twin = nearest(tree.name, self._indexes)
        cure = 'Give it one, as in "index: n in 1 .. 30". For arithmetic, use round brackets.'
        raise refuse(
            f'there is no rule named "{tree.name}" that has an index',
            f'Did you mean "{twin}"?' if twin else cure,
            tree.place,
        )

    def _entry(self, tree: syntax.Subscript, bound: Bound) -> Expr:
        index, position = self._index_of(tree), _whole_number(tree.position, bound)
        if position not in index.values:
            raise refuse(
                f'"{tree.name}" has no entry {position}',
                f"Its index is {index}. Guard the ends with a condition on the index alone, as "
                f"in if(n < {index.values[-1]}, {tree.name}[n + 1], 0).",
                tree.place,
            )
        return syntax.Name(entry_name(tree.name, position), place=tree.place)

    def _values(self, tree: syntax.Sum, bound: Bound) -> range:
        if tree.ends:
            first, last = (_whole_number(each, bound) for each in tree.ends)
            if last - first >= MOST_ENTRIES:
                cure = "Bring its ends closer together."
                raise refuse(f"a sum has at most {MOST_ENTRIES} terms", cure, tree.place)
            if last < first and not any(each.names for each in tree.ends):
                raise refuse("this sum runs backwards", "Put the lower end first.", tree.place)
            return range(first, last + 1)
        spans = {self._index_of(each).values for each in _subscripted_by(tree.index, tree.term)}
        if len(spans) != 1:
            reason = "its rules have different indexes" if spans else "no subscript is just that"
            raise refuse(
                f'nothing says how far "{tree.index}" runs, as {reason}',
                f'Give its ends, as in "for {tree.index} in 1 .. 5".',
                tree.place,
            )
        return spans.pop()

    def _sum(self, tree: syntax.Sum, bound: Bound) -> Expr:
        values, zero = self._values(tree, bound), _number(0, tree)
        terms = [self.formula(tree.term, {**bound, tree.index: each}) for each in values]
        *earlier, last = terms or [zero]
        total = reduce(
            lambda left, right: syntax.Operation("+", (left, right), place=tree.place),
            earlier,
            zero,
        )
        written = _with_numbers(tree, bound)
        assert isinstance(written, syntax.Sum)
        return syntax.SpeltSum("+", (total, last), written, place=tree.place)


def decided(condition: Expr, bound: Bound) -> bool | None:
    """Whether a condition holds, if the value of an index settles that."""
    if bound.keys().isdisjoint(condition.names):
        return None
    match condition:
        case syntax.Operation(operator="not", operands=(inner,)):
            holds = decided(inner, bound)
            return None if holds is None else not holds
        case syntax.Operation(operator="and" | "or" as word, operands=sides):
            settling, found = word == "or", [decided(each, bound) for each in sides]
            if settling in found:
                return settling
            return None if None in found else not settling
    value = _value(condition, bound)
    return value if isinstance(value, bool) else None


def _value(tree: Expr, bound: Bound) -> Fraction | bool | None:
    """The value of arithmetic on indexes and plain numbers, or of a comparison of such."""
    match tree:
        case syntax.Number(value=value, money=False):
            return value
        case syntax.Name(name=name) if name in bound:
            return Fraction(bound[name])
        case (
            syntax.Operation(operator=name, operands=parts)
            | syntax.Call(function=name, arguments=parts)
        ) if name in _ARITHMETIC:
            values = [_value(part, bound) for part in parts]
            if all(isinstance(each, Fraction) for each in values):
                found: Fraction | bool | None = _ARITHMETIC[name](*values)
                return found
    return None


def _whole_number(tree: Expr, bound: Bound) -> int:
    value = _value(tree, bound)
    if not isinstance(value, Fraction):
        usable = f"the index ({', '.join(bound)}) and " if bound else ""
        raise refuse(
            f'"{show(tree)}" is not known until the rules are run',
            f"Here, use only {usable}whole numbers, with + - * / min and max. To pick an entry by "
            "another rule, write sum(if(n = wanted, layer[n], 0) for n).",
            tree.place,
        )
    if value.denominator != 1:
        cure = "An index takes whole numbers only."
        raise refuse(f'"{show(tree)}" is not a whole number', cure, tree.place)
    return int(value)


def _subscripted_by(index: str, tree: Expr) -> Iterator[syntax.Subscript]:
    """The subscripts that are just an index, and not another of the same name in an inner sum."""
    if isinstance(tree, syntax.Subscript) and show(tree.position) == index:
        yield tree
    elif not (isinstance(tree, syntax.Sum) and tree.index == index):
        for child in tree.children():
            yield from _subscripted_by(index, child)


def _with_numbers(tree: Expr, bound: Bound) -> Expr:
    """A formula as written, but for the values of the indexes outside it."""
    if isinstance(tree, syntax.Name) and tree.name in bound:
        return _number(bound[tree.name], tree)
    if isinstance(tree, syntax.Sum):
        inside = {name: value for name, value in bound.items() if name != tree.index}
        ends = tuple(_with_numbers(each, bound) for each in tree.ends)
        return replace(tree, term=_with_numbers(tree.term, inside), ends=ends)
    return syntax.rebuilt(tree, lambda part: _with_numbers(part, bound))


def _number(value: int, standing_for: Expr) -> Expr:
    text = str(value) if value >= 0 else f"({value})"
    return syntax.Number(Fraction(value), False, text, place=standing_for.place)


def _where(bound: Bound) -> str:
    return "".join(f" where {name} is {value}" for name, value in bound.items())
