"""Formulas of the rule language, over the columns of a member file.

A file's columns have no declared types, so each takes the type that its place in the formula asks
for. Its numbers have no units either, so money and plain numbers are not told apart.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pensionrules.census.headings import TEXT, positions_of
from pensionrules.compiler import vocabulary
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column
from pensionrules.compiler.formula_checker import FormulaChecker
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, MONEY, NUMBER, UNKNOWN, YES_NO, Type
from pensionrules.language import syntax
from pensionrules.language.parser import COMPARISONS
from pensionrules.language.printer import show
from pensionrules.language.syntax import Expr
from pensionrules.problems import Problems, choose_from, nearest

# Those that read nothing but their arguments.
_FUNCTIONS = (
    *("if", "min", "max", "abs", "floor", "ceiling", "round", "ln"),
    *("years_between", "add_years", "annuity_certain"),
)
_CALENDAR = vocabulary.CALENDAR_FACTS


class Reading(NamedTuple):
    """What a formula reads: a standard column by its name, or one of the file's by its position.

    With a `word`, it is whether the cell holds that text.
    """

    column: str | int
    type: Type
    word: str | None = None


@dataclass(frozen=True)
class Formula:
    """A checked formula. Each name in its tree is a key of `reads`, or a fact of the calendar."""

    tree: Expr
    reads: dict[str, Reading]
    written: str

    def values(
        self, program: Program, date: float, size: int, read: Callable[[Reading], Column]
    ) -> Column:
        """Its value in each row. That is NaN for a fault, or where it needs a blank cell."""
        columns = {key: read(reading) for key, reading in self.reads.items()}
        frame = Timeline(Careers(size, date, columns)).at(date)
        with np.errstate(all="ignore"):
            return np.full(size, frame.value(program.tier(None).compiled(self.tree)), float)


class FormulaReader:
    """Finds the columns that a formula names, and checks it.

    `standard` has the types of the standard columns that are to be had, and `at` the positions of
    those that the file gives as they stand.
    """

    def __init__(
        self,
        program: Program,
        file: str,
        headings: Sequence[str],
        standard: Mapping[str, Type],
        at: Mapping[str, int],
        problems: Problems,
    ) -> None:
        self.law, self.file, self.headings = program.law, file, headings
        self.standard, self.at, self.problems = standard, at, problems
        self._reads: dict[str, Reading] = {}
        self._defining = ""

    def read(self, tree: Expr, wanted: Type, defining: str = "") -> Formula:
        """Within the formula that is `defining` a column, that name is the file's own column."""
        self._reads, self._defining, wanted = {}, defining, _unitless(wanted)
        bound = self._bound(tree, wanted)
        checker = FormulaChecker(self.law, self.problems, lambda _: UNKNOWN)
        checker.facts = _CALENDAR | {key: each.type for key, each in self._reads.items()}
        what = f'"{defining}"' if defining else "this"
        return Formula(checker.require(bound, wanted, what), self._reads, show(tree))

    def _column(self, node: Expr) -> str | int | None:
        """The column that a name, or a heading in quotes, stands for."""
        if isinstance(node, syntax.Name):
            if node.name in self.standard and node.name != self._defining:
                return node.name
            if node.name == "record_date":
                return None
        if not isinstance(node, syntax.Name | syntax.Quoted):
            return None
        positions = positions_of(_word(node), self.headings)
        if len(positions) > 1:
            message = f'{self.file} has two columns "{_word(node)}"'
            self.problems.add(message, node.place, "Delete or rename one.")
        return positions[0] if positions else None

    def _evident_type(self, node: Expr) -> Type | None:
        """A part's type, where it does not depend on that of one of the file's columns."""
        if isinstance(node, syntax.Name | syntax.Quoted):
            column = self._column(node)
            if column is None:
                return _CALENDAR.get(_word(node))
            return _unitless(self.standard[column]) if isinstance(column, str) else None
        if isinstance(node, syntax.Call) and node.function in ("if", "min", "max"):
            return self._shared_type(node.arguments[node.function == "if" :])
        if isinstance(node, syntax.Call):
            return DATE if node.function == "add_years" else NUMBER
        if isinstance(node, syntax.Operation):
            return NUMBER if node.operator in "+-*/^" else YES_NO
        return {syntax.Date: DATE, syntax.YesNo: YES_NO}.get(type(node), NUMBER)

    def _shared_type(self, nodes: Sequence[Expr]) -> Type | None:
        return next(filter(None, map(self._evident_type, nodes)), None)

    def _bound(self, node: Expr, wanted: Type) -> Expr:
        """The tree with a key in place of each column's name."""
        match node:
            case syntax.Number():
                return replace(node, money=False)
            case syntax.Name() | syntax.Quoted():
                return self._name(node, wanted)
            case syntax.Operation(operator=operator, operands=sides) if operator in COMPARISONS:
                if operator in ("=", "!=") and (test := self._test_of_text(node)):
                    return test
                shared = self._shared_type(sides) or self._type_by_heading(sides)
                return syntax.rebuilt(node, lambda side: self._bound(side, shared))
            case syntax.Operation(operator=operator):
                kind = YES_NO if operator in ("and", "or", "not") else NUMBER
                return syntax.rebuilt(node, lambda side: self._bound(side, kind))
            case syntax.Call():
                return self._call(node, wanted)
            case syntax.Subscript() | syntax.Sum():
                cure = "Put a heading that has brackets in quotes, and add columns with +."
                self.problems.add("the columns of a member file have no index", node.place, cure)
                return syntax.Invalid(place=node.place)
            case syntax.Cases(cases=cases, otherwise=otherwise):
                bound = ((self._bound(a, YES_NO), self._bound(b, wanted)) for a, b in cases)
                last = otherwise and self._bound(otherwise, wanted)
                return replace(node, cases=tuple(bound), otherwise=last)
            case syntax.Table(cells=cells):
                plain = tuple(tuple(replace(cell, money=False) for cell in row) for row in cells)
                table = replace(node, cells=plain)
                return syntax.rebuilt(table, lambda part: self._bound(part, NUMBER))
        return node

    def _type_by_heading(self, sides: Sequence[Expr]) -> Type:
        """For two of the file's own columns that are compared, as nothing else gives their type."""
        words = " ".join(map(_word, sides)).lower()
        return DATE if "date" in words or words.endswith("dt") else NUMBER

    def _call(self, node: syntax.Call, wanted: Type) -> Expr:
        if node.function not in _FUNCTIONS:
            message = f'there is no function "{node.function}" for the columns of a member file'
            self.problems.add(message, node.place, choose_from(node.function, _FUNCTIONS))
            return syntax.Invalid(place=node.place)
        takes = vocabulary.FUNCTIONS[node.function].takes
        kinds = (takes[min(at, len(takes) - 1)] for at in range(len(node.arguments)))
        arguments = (
            self._bound(each, kind if kind in (DATE, NUMBER, YES_NO) else wanted)
            for each, kind in zip(node.arguments, kinds, strict=True)
        )
        return replace(node, arguments=tuple(arguments))

    def _name(self, node: Expr, wanted: Type) -> Expr:
        column, word = self._column(node), _word(node)
        if word in wanted.choices or (column is None and word in _CALENDAR):
            return node
        if column is None and wanted.choices and not nearest(word, self.headings):
            message = f'"{word}" is neither a choice here nor a column of {self.file}'
            self.problems.add(message, node.place, choose_from(word, wanted.choices))
            return syntax.Invalid(place=node.place)
        if column is None:
            known = [*filter(str.strip, self.headings), *self.standard, "record_date"]
            cure = choose_from(word, known)
            self.problems.add(f'{self.file} has no column "{word}"', node.place, cure)
            return syntax.Invalid(place=node.place)
        kind = _unitless(self.standard[column]) if isinstance(column, str) else wanted
        return self._key(Reading(column, kind), node)

    def _test_of_text(self, node: syntax.Operation) -> Expr | None:
        """A comparison such as Fund = "Police", as a column of yes and no."""
        for side, other in (node.operands, node.operands[::-1]):
            column, word = self._column(side), _word(other)
            is_bare_word = self._column(other) is None and word not in _CALENDAR
            kind = self.standard[column] if isinstance(column, str) else TEXT
            if word in kind.choices:
                return None
            if column is None or not _is_word(other):
                continue
            if isinstance(other, syntax.Quoted) or (
                is_bare_word and kind not in (DATE, MONEY, NUMBER)
            ):
                if word and isinstance(column, str):
                    if column not in self.at:
                        return None
                    column = self.at[column]
                test = self._key(Reading(column, YES_NO, word), node)
                return (
                    test
                    if node.operator == "="
                    else replace(node, operator="not", operands=(test,))
                )
        return None

    def _key(self, reading: Reading, node: Expr) -> Expr:
        key = f"column {reading.column} as {reading.type.words} {reading.word!r}"
        self._reads[key] = reading
        return syntax.Name(key, place=node.place)


def _is_word(node: Expr) -> bool:
    return isinstance(node, syntax.Name | syntax.Quoted)


def _word(node: Expr) -> str:
    if isinstance(node, syntax.Name):
        return node.name
    return node.value if isinstance(node, syntax.Quoted) else ""


def _unitless(kind: Type) -> Type:
    return NUMBER if kind == MONEY else kind
