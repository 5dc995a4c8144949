"""Checks a whole rule set: gives each rule a type, and holds every version of it to that type."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from pensionrules.compiler import dates
from pensionrules.compiler import vocabulary as words
from pensionrules.compiler.dependencies import Dependencies
from pensionrules.compiler.engine_rules import ENGINE_RULES
from pensionrules.compiler.foresight import report_circular_foresight
from pensionrules.compiler.formula_checker import AMOUNT_TYPES, FormulaChecker
from pensionrules.compiler.vocabulary import DATE, MONEY, NUMBER, UNKNOWN, YES_NO, ZERO, Type
from pensionrules.language import syntax
from pensionrules.language.layer import Range
from pensionrules.language.syntax import Expr
from pensionrules.law.ruleset import Rule, RuleSet, Version
from pensionrules.problems import Problems

T = TypeVar("T")


@dataclass(frozen=True)
class CheckedLaw:
    """A rule set whose trees have passed the checker."""

    law: RuleSet
    types: dict[str, Type]
    dependencies: Dependencies

    def ranges(self, name: str) -> list[Range]:
        engine = ENGINE_RULES.get(name)
        both = self.law.rules[name].definition.range, engine.range if engine else None
        return [limits for limits in both if limits]

    def is_rule(self, name: str) -> bool:
        return name in self.law.rules and name not in words.FACTS

    def unit(self, name: str) -> str:
        """As declared, or else the plainest unit of the rule's type."""
        inferred = (unit for unit, kind in words.UNITS.items() if kind == self.types[name])
        return self.law.rules[name].definition.unit or next(inferred, "choice")

    def unit_of(self, body: Expr) -> str:
        """A formula's unit. A plain number is a percentage if it reads any."""
        kind = self.type_of(body)
        read = self.dependencies.reachable(body.names, None)
        in_percent = any(self.is_rule(name) and self.unit(name) == "percent" for name in read)
        plainest = next((unit for unit, each in words.UNITS.items() if each == kind), "number")
        return "percent" if kind == NUMBER and in_percent else plainest

    def plain(self, name: str, value: float) -> float | bool | str:
        """A rule's value as JSON would hold it."""
        kind = self.types[name]
        if kind.choices:
            return kind.choices[int(value)]
        if kind == DATE:
            return dates.to_date(value).isoformat()
        return bool(value) if kind == YES_NO else float(value) + 0.0

    def type_of(self, body: Expr) -> Type:
        return self._formulas(Problems()).infer(body)[1]

    def formula(self, body: Expr, wanted: Type, problems: Problems) -> Expr:
        """Check a formula that stands outside the layers, such as one in a census."""
        return self._formulas(problems).require(body, wanted, "this")

    def _formulas(self, problems: Problems) -> FormulaChecker:
        return _RuleChecker(self.law, dict(self.types), problems, {}).formulas


def check(law: RuleSet, problems: Problems, known: dict[Hashable, Any]) -> CheckedLaw:
    """Check a rule set. `known` keeps what has passed, for the next rule set that has it too."""
    dependencies = Dependencies(law)
    broken = dependencies.report_cycles(problems)
    checker = _RuleChecker(law, dict.fromkeys(broken, UNKNOWN), problems, known)
    rules = {name: checker.rule(rule) for name, rule in law.rules.items()}
    checked = replace(law, rules=rules)
    dependencies = Dependencies(checked)  # words of a choice looked like names until now
    dependencies.report_misreadings(problems)
    report_circular_foresight(dependencies, problems)
    dependencies.refuse_deep_rules(problems)
    return CheckedLaw(checked, checker.types, dependencies)


class _RuleChecker:
    def __init__(
        self, law: RuleSet, types: dict[str, Type], problems: Problems, known: dict[Hashable, Any]
    ) -> None:
        self.law, self.types, self.problems, self.known = law, types, problems, known
        self.formulas = FormulaChecker(law, problems, self.type_of)

    def type_of(self, name: str) -> Type:
        if name in self.types:
            return self.types[name]
        definition = self.law.rules[name].definition
        stated = words.UNITS.get(definition.unit)
        if definition.choices:
            stated = words.choice(*definition.choices)
        if engine := ENGINE_RULES.get(name):
            if stated not in (None, engine.type):
                self.problems.add(
                    f'the valuation engine needs "{name}" to be {engine.type.words}',
                    definition.first.name.place,
                    "Remove its unit, or choose another name.",
                )
            stated = engine.type
        self.types[name] = stated or UNKNOWN
        if not stated and not self.law.rules[name].given:
            formulas, first = self.formulas, definition.first
            outer, formulas.prior = formulas.prior, None
            found = self._remembered(first, first.body.names, lambda: formulas.infer(first.body)[1])
            self.types[name], formulas.prior = (NUMBER if found is ZERO else found), outer
        return self.types[name]

    def _remembered(self, what: Hashable, names: Iterable[str], work: Callable[[], T]) -> T:
        """Do some work once, and again only if a name that it reads has another meaning."""
        meanings = (
            self.formulas.facts.get(name) or (name in self.law.rules and self.type_of(name))
            for name in names
        )
        key = what, self.law.statutes, self.law.tiers.names, *meanings
        found: T = self.known.get(key) or work()
        if not self.problems:
            self.known[key] = found
        return found

    def rule(self, rule: Rule) -> Rule:
        names = (name for version in rule.versions for name in version.change.names)
        return self._remembered((rule, self.type_of(rule.name)), names, lambda: self._rule(rule))

    def _rule(self, rule: Rule) -> Rule:
        wanted, name = self.type_of(rule.name), rule.definition.first.name
        if rule.name in words.FACTS:
            self.problems.add(f'"{rule.name}" is built in', name.place, "Choose another name.")
        if (rule.definition.range or rule.definition.round_to) and wanted not in AMOUNT_TYPES:
            self.problems.add(
                f'"{rule.name}" is {wanted.words}, so it has no range or rounding',
                name.place,
                'Delete "range" and "round_to".',
            )
        versions: list[Version] = []
        for version in rule.versions:
            self.formulas.prior = wanted if versions else None
            versions.append(self._version(version, wanted))
        return rule._replace(versions=tuple(versions))

    def _version(self, version: Version, wanted: Type) -> Version:
        change, body = version.change, version.change.body
        if wanted == MONEY and not body.place.source.path and isinstance(body, syntax.Number):
            body = replace(body, money=not body.text.endswith("%"))  # a shell would eat the $
        body = self.formulas.require(body, wanted, f'"{change.whole or change.name.value}"')
        when = change.scope.when and self.formulas.require(change.scope.when, YES_NO, '"when"')
        return version._replace(
            change=replace(change, body=body, scope=replace(change.scope, when=when))
        )
