"""Runs an example: given facts on a date, against expected values."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers, RecordedPay
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import (
    FACTS,
    MONEY,
    STATUSES,
    YES_NO,
    Type,
    measure_without,
    measures_of,
)
from pensionrules.language import syntax
from pensionrules.language.document import Text
from pensionrules.language.indexes import without_brackets
from pensionrules.language.layer import Example
from pensionrules.language.parser import decimals_written
from pensionrules.language.printer import show
from pensionrules.law.unknown_names import unknown_name_cure
from pensionrules.problems import Problems
from pensionrules.verification.results import Outcome

_SPELLINGS = {"born": "birth_date", "hired": "hire_date"}
_WORKED_OUT = ("date", "year", "fiscal_year", "record_date", "age")


def _known_as(name: Text) -> str:
    return _SPELLINGS.get(name.value) or without_brackets(name.value)


class CheckedExample:
    """An example ready to run. Its given names are facts, inputs, measures or rules held fixed."""

    def __init__(self, example: Example, program: Program, problems: Problems) -> None:
        self.example, self.program, self.problems = example, program, problems
        law, measures = program.law, measures_of(program.law)
        others = {
            measure_without(statute, name): MONEY for statute in law.statutes for name in measures
        }
        self.types: dict[str, Type] = {
            name: kind for name, kind in FACTS.items() if name not in _WORKED_OUT
        }
        self.worksheets = {f"{name}.runs": sheet for name, sheet in law.worksheets.items()}
        self.types |= measures | others | program.checked.types
        self.given = {
            _known_as(name): self._checked(name, values) for name, values in example.given
        }
        self.expected = {
            without_brackets(name.value): self._checked(name, (value,), rules_only=True)
            for name, value in example.expected
        }

    def _checked(
        self, name: Text, values: tuple[syntax.Expr, ...], rules_only: bool = False
    ) -> list[syntax.Expr]:
        known = _known_as(name)
        if rules_only and known in self.worksheets:
            return [self.program.checked.formula(each, YES_NO, self.problems) for each in values]
        if known not in (self.program.law.rules if rules_only else self.types):
            cure = unknown_name_cure(
                name.value, self.program.law.rules, ("born", "hired", "service", "pay")
            )
            role = "expected" if rules_only else "given"
            self.problems.add(f'"{name.value}" cannot be {role} here', name.place, cure)
            return []
        if len(values) != 1 and (known != "pay" or not values):
            self.problems.add(
                f'"{name.value}" takes one value', name.place, "Only pay takes a list."
            )
        values = tuple(
            replace(each, money=True)
            if self.types[known] == MONEY and isinstance(each, syntax.Number)
            else each
            for each in values
        )
        return [
            self.program.checked.formula(each, self.types[known], self.problems) for each in values
        ]

    def run(self) -> Outcome:
        program, date = self.program, dates.to_number(self.example.date)
        nobody = Timeline(Careers(1, date)).at(date)
        given = {
            name: [float(program.tier(None).formula(each, nobody)[0]) for each in values]
            for name, values in self.given.items()
        }
        pay = RecordedPay(np.array(given.pop("pay"))[:, None], date) if "pay" in given else None
        columns = {"status": float(STATUSES.index("active"))} | {
            name: values[0] for name, values in given.items()
        }
        careers = Careers(1, date, columns, pay).leaving_on(date)
        tier = program.law.tiers.names[program.tiers_of(careers)[0] if "hire_date" in given else 0]
        fixed = {name: columns[name] for name in given if name in program.law.rules}
        member = replace(program.tier(tier).evaluator(Timeline(careers).at(date), 0), fixed=fixed)
        wrong = []
        if (named := self.example.tier) and program.law.tiers.aliases.get(named.value) != tier:
            wrong.append(f"tier: expected {named.value}, got {tier}")
        for name, [value] in self.expected.items():
            wanted = float(program.tier(None).formula(value, nobody)[0])
            if sheet := self.worksheets.get(name):
                day = self.example.date
                if ((sheet.start or day) <= day <= (sheet.end or day)) != wanted:
                    wrong.append(f"{name}: expected {show(value)}, got {'no' if wanted else 'yes'}")
                continue
            try:
                found = float(member.rule(name))
            except Fault as fault:
                wrong.append(f"{name}: {fault.message}, at {fault.place}")
                continue
            if abs(found - wanted) > self._tolerance(name, value, wanted):
                plain = program.checked.plain(name, found)
                words = f"{plain:,.12g}" if isinstance(plain, float) else plain
                words = f"${found:,.2f}" if self.types[name] == MONEY else words
                wrong.append(f"{name}: expected {show(value)}, got {words}")
        return Outcome("failed", detail="\n".join(wrong)) if wrong else Outcome("passed")

    def _tolerance(self, name: str, value: syntax.Expr, wanted: float) -> float:
        """The error allowed. Dollars and decimals hold to their last digit; others are exact."""
        money = self.types[name] == MONEY
        if money and self.example.within is not None:
            return self.example.within
        if isinstance(value, syntax.Operation) and len(value.operands) == 1:  # a minus sign
            value = value.operands[0]
        if isinstance(value, syntax.Number) and (money or "." in value.text):
            return 0.5 * 10.0 ** -decimals_written(value.text) + 1e-12
        return 1e-9 * max(1, abs(wanted)) if money else 1e-9
