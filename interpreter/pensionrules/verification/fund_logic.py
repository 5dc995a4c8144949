"""Formulas about the fund as terms of the solver, and members' rules that read any fund at all."""

from __future__ import annotations

from collections.abc import Container
from functools import lru_cache

import numpy as np
import z3

from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic import Faults, Logic
from pensionrules.compiler.logic_functions import Functions, year_of
from pensionrules.compiler.program import Program
from pensionrules.compiler.solver import NO, Term, all_of, any_of, negated
from pensionrules.compiler.vocabulary import IN_LATER_YEARS, MONEY, NUMBER
from pensionrules.fingerprints import fingerprint
from pensionrules.language import syntax
from pensionrules.verification.inputs import Input
from pensionrules.verification.sample import Sample
from pensionrules.verification.unknown_member import UnknownRecord

_READING = "reading of the fund "


class FundLogic(Logic):
    """The fund at one valuation. The nodes in `outlined` may have any value."""

    def __init__(
        self,
        functions: Functions,
        record: UnknownRecord,
        date: Term,
        record_date: Term,
        outlined: Container[Node] = (),
    ) -> None:
        super().__init__(functions)
        self._record, self._date, self._record_date = record, date, record_date
        self._outlined = outlined

    def is_fact(self, node: Node) -> bool:
        return node in self._outlined or super().is_fact(node)

    def needs_tolerance(self, *nodes: Node) -> bool:
        return True

    def _on(self, date: Term) -> FundLogic:
        return FundLogic(self.functions, self._record, date, self._record_date, self._outlined)

    def _is_given(self, column: Node) -> Term:
        return self._record.is_given(column.data)

    def fact(self, node: Node) -> Term:
        if node in self._outlined:
            return z3.FreshReal()
        match node.operation, node.parts:
            case "date", _:
                return self._date
            case "record_date", _:
                return self._record_date
            case "year", _:
                return year_of(self._date, node.data)
            case "on", (day, formula):
                return self._on(self.number(day)).value(formula)
            case "previous", (formula,):
                return self._on(self._date - 12).value(formula)
            case "column", _ if node.data in self._record.inputs:
                return self._record.column(node.data)
            case "input", (column, default) if self._is_given(column) is NO:
                return self.value(default)
            case "input", (column, default):
                return self.either(self._is_given(column), self.value(column), self.value(default))
        return z3.FreshReal()

    def fact_fault(self, node: Node, faults: Faults) -> Term:
        match node.operation, node.parts:
            case "on", (day, formula):
                then = self._on(self.number(day))
                return any_of(self.fault(day, faults), then.fault(formula, faults))
            case "previous", (formula,):
                return self._on(self._date - 12).fault(formula, faults)
            case "input", (column, default):
                return all_of(negated(self._is_given(column)), self.fault(default, faults))
            case "compounded" | "improvement", (rate, *_):
                return self._on(z3.FreshReal()).fault(rate, faults)
        return NO


def measures_under(nodes: list[Node], program: Program) -> dict[str, Input]:
    """The measures among some nodes. Each can be any amount that is not negative."""
    names = {node.data for node in nodes if node.operation == "column"} - program.law.rules.keys()
    return {
        name: Input.of(NUMBER, 0, 1) if name == IN_LATER_YEARS else Input.of(MONEY, 0, np.inf)
        for name in sorted(names)
    }


def reading_name(program: Program, reading: syntax.Expr) -> str:
    """The column for what a member's rule reads of the fund. Each law has a fund of its own."""
    return f"{_READING}{fingerprint(program.stack.fingerprint, reading)}"


def is_reading(column: str) -> bool:
    return column.startswith(_READING)


def has_own_fund(members: Sample) -> bool:
    return any(map(is_reading, members.columns))


@lru_cache(maxsize=64)
def for_any_fund(program: Program) -> Program:
    """The rules for members, with a column in place of each thing that they read of the fund."""
    if not program.readings.found:
        return program

    def column(reading: syntax.Expr) -> syntax.Expr:
        names = "date", reading_name(program, reading)  # as it can change from day to day
        parts = tuple(syntax.Name(name, place=reading.place) for name in names)
        return syntax.Call("on", parts, place=reading.place)

    return program.with_rules(program.readings.rewritten(column))
