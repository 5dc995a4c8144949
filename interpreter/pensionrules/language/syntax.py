"""The syntax trees of a rule's body."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from pensionrules.problems import Place


@dataclass(frozen=True)
class Expr:
    """A node of a syntax tree. Trees compare as written: where they stand does not count."""

    place: Place = field(compare=False, repr=False, kw_only=True)

    def children(self) -> tuple[Expr, ...]:
        return ()

    def walk(self) -> Iterator[Expr]:
        pending: list[Expr] = [self]
        while pending:
            yield (node := pending.pop())
            pending.extend(reversed(node.children()))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names that it reads, each once."""
        return tuple(dict.fromkeys(node.name for node in self.walk() if isinstance(node, Name)))

    @cached_property
    def has_index(self) -> bool:
        """Whether it has a subscript or a sum that is yet to be spelt out."""
        return any(isinstance(node, Subscript | Sum) for node in self.walk())


@dataclass(frozen=True)
class Invalid(Expr):
    """Stands for text whose mistake has been reported, so that checking can go on."""


@dataclass(frozen=True)
class Number(Expr):
    value: Fraction
    money: bool
    text: str = field(compare=False)


@dataclass(frozen=True)
class Date(Expr):
    value: datetime.date


@dataclass(frozen=True)
class YesNo(Expr):
    value: bool


@dataclass(frozen=True)
class Quoted(Expr):
    value: str


@dataclass(frozen=True)
class Choice(Expr):
    """A word that the checker found among a type's choices; `code` is its position there."""

    word: str
    code: int


@dataclass(frozen=True)
class Name(Expr):
    name: str


@dataclass(frozen=True)
class Operation(Expr):
    """An operator, with one operand (minus, not) or two."""

    operator: str
    operands: tuple[Expr, ...]

    def children(self) -> tuple[Expr, ...]:
        return self.operands


@dataclass(frozen=True)
class Call(Expr):
    function: str
    arguments: tuple[Expr, ...]

    def children(self) -> tuple[Expr, ...]:
        return self.arguments


@dataclass(frozen=True)
class Subscript(Expr):
    """One entry of a rule that has an index, as in layer[n + 1]."""

    name: str
    position: Expr

    def children(self) -> tuple[Expr, ...]:
        return (self.position,)


@dataclass(frozen=True)
class Sum(Expr):
    """sum(term for index in first .. last). With no `ends`, the term's subscripts give them."""

    term: Expr
    index: str
    ends: tuple[Expr, ...]

    def children(self) -> tuple[Expr, ...]:
        return (self.term, *self.ends)


@dataclass(frozen=True)
class SpeltSum(Operation):
    """A sum as ordinary additions. It is still shown as it was `written`."""

    written: Sum = field(compare=False)


@dataclass(frozen=True)
class Cases(Expr):
    """The value of the first case whose condition holds. With none, it is a fault."""

    cases: tuple[tuple[Expr, Expr], ...]
    otherwise: Expr | None

    def children(self) -> tuple[Expr, ...]:
        parts = tuple(part for case in self.cases for part in case)
        return (*parts, self.otherwise) if self.otherwise else parts


@dataclass(frozen=True)
class Heading:
    """A table's row or column: a band of whole numbers `low` to `high`, or a word."""

    text: str
    band: tuple[float, float] | None
    place: Place = field(compare=False, repr=False)


@dataclass(frozen=True)
class Axis:
    key: Expr
    headings: tuple[Heading, ...]

    @cached_property
    def bands(self) -> list[tuple[float, float]]:
        return [heading.band for heading in self.headings if heading.band]


@dataclass(slots=True)
class Cell:
    """One value of a table."""

    value: float | None  # None where the table prints N/A
    money: bool
    place: Place = field(compare=False, repr=False)


@dataclass(frozen=True)
class Table(Expr):
    rows: Axis
    columns: Axis | None
    cells: tuple[tuple[Cell, ...], ...] = field(repr=False, hash=False)
    interpolate: bool
    otherwise: Expr | None

    def children(self) -> tuple[Expr, ...]:
        parts = (self.rows.key, self.columns.key if self.columns else None, self.otherwise)
        return tuple(part for part in parts if part)


@dataclass(frozen=True)
class Given(Expr):
    """An input: the value on the record, or else its default."""

    name: str
    about: str
    default: Expr | None

    def children(self) -> tuple[Expr, ...]:
        return (self.default,) if self.default else ()


def rebuilt(tree: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """A formula with a change made to each of its children."""
    match tree:
        case Operation(operands=parts):
            return replace(tree, operands=tuple(map(change, parts)))
        case Call(arguments=parts):
            return replace(tree, arguments=tuple(map(change, parts)))
        case Subscript(position=position):
            return replace(tree, position=change(position))
        case Sum(term=term, ends=ends):
            return replace(tree, term=change(term), ends=tuple(map(change, ends)))
        case Cases(cases=cases, otherwise=otherwise):
            changed = tuple((change(test), change(result)) for test, result in cases)
            return replace(tree, cases=changed, otherwise=otherwise and change(otherwise))
        case Table(rows=rows, columns=columns, otherwise=otherwise):
            rows = replace(rows, key=change(rows.key))
            columns = columns and replace(columns, key=change(columns.key))
            return replace(
                tree, rows=rows, columns=columns, otherwise=otherwise and change(otherwise)
            )
    return tree
