"""Finds values that are out of range, or cannot be computed, whoever the member is."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import Any

from pensionrules.compiler.frames import Node
from pensionrules.compiler.lowering import Lowering
from pensionrules.compiler.vocabulary import FACTS
from pensionrules.language import syntax
from pensionrules.language.layer import Range
from pensionrules.law.ruleset import Rule
from pensionrules.problems import Place, Problems


def out_of_range(
    name: str, value: float | Fraction, limits: Range, written: bool
) -> tuple[str, str]:
    """The message and cure for a value out of range. `written` is false if a formula gave it."""
    percent = "%" in limits.text
    shown = f"{float(value) * 100:,.10g}%" if percent else f"{float(value):,.10g}"
    cure = "Check the value. The range is set where the rule is defined."
    if not written:
        cure = "Bound the formula with min or max, or limit whom it applies to."
        if percent and limits.holds(value / 1000):
            cure += ' If a table is in percent or per thousand, give it "per: 100" or "per: 1000".'
    elif percent and limits.holds(value / 100):
        cure = f"For a percentage, write {float(value):g}%."
    return f'"{name}" is {shown}, outside its range of {limits.text}', cure


def report_fixed_values(
    tiers: list[Lowering], problems: Problems, passed: dict[Hashable, Any]
) -> None:
    """Report faults that no member escapes. `passed` keeps sound rules, for the next rule set."""
    checked, dependencies = tiers[0].checked, tiers[0].checked.dependencies
    inputs = (name for name, rule in checked.law.rules.items() if rule.given)
    varying = {*FACTS, *inputs}
    varying |= dependencies.readers(*varying)
    for name, rule in checked.law.rules.items():
        read = (each for version in rule.versions for each in version.change.names)
        fixed = [each for each in read if each not in varying and checked.is_rule(each)]
        for lowering in tiers if name in dependencies.by_tier else tiers[:1]:
            key = None if problems else (rule, lowering.tier, *map(lowering.rule, fixed), *fixed)
            if key not in passed:
                _check_rule(rule, lowering, varying, problems)
            if not problems:
                passed[key] = True


def _check_rule(rule: Rule, lowering: Lowering, varying: set[str], problems: Problems) -> None:
    for part in (part for version in rule.versions for part in version.change.body.walk()):
        if isinstance(part, syntax.Operation) and part.operator in "/^":
            _check_arithmetic(part, lowering, problems)
    ranges, versions = lowering.checked.ranges(rule.name), rule.in_force(lowering.tier)
    if not ranges:
        return
    prior = lowering.build.fault
    for version in versions:
        for value, place in _results(version.change.body, prior, lowering, varying):
            if broken := [limits for limits in ranges if not limits.holds(value)]:
                message, cure = out_of_range(rule.name, value, broken[0], written=True)
                problems.add(message, place, cure)
        prior = lowering.amended(prior, version)


def _check_arithmetic(part: syntax.Operation, lowering: Lowering, problems: Problems) -> None:
    """Report faults in literal arithmetic only, as a rule may be zero in a branch not taken."""
    literal = (syntax.Number, syntax.Operation)
    by_zero = (
        part.operator == "/"
        and isinstance(part.operands[1], syntax.Number)
        and not part.operands[1].value
    )
    if not by_zero and not all(isinstance(each, literal) for each in part.walk()):
        return
    fault = lowering.build.fault
    sound = all(lowering.formula(each, fault) is not fault for each in part.operands)
    if by_zero or (sound and lowering.formula(part, fault) is fault):
        what = "divides by zero" if part.operator == "/" else "is too large, or is not a number"
        problems.add(f"this {what}", part.place, "Correct the arithmetic.")


def _results(
    body: syntax.Expr, prior: Node, lowering: Lowering, varying: set[str]
) -> Iterator[tuple[float | Fraction, Place]]:
    """Each fixed value that a body can give."""
    others: list[syntax.Expr | None] = []
    match body:
        case syntax.Cases(cases=cases, otherwise=otherwise):
            others = [*(value for _, value in cases), otherwise]
        case syntax.Call(function="if", arguments=(_, chosen, other)):
            others = [chosen, other]
        case syntax.Given(default=default):
            others = [default]
        case syntax.Table(cells=cells, otherwise=otherwise):
            yield from (
                (cell.value, cell.place) for row in cells for cell in row if cell.value is not None
            )
            others = [otherwise]
        case _ if varying.isdisjoint(body.names):
            if isinstance(value := lowering.formula(body, prior).constant, Fraction):
                yield value, body.place
    for each in others:
        if each:
            yield from _results(each, prior, lowering, varying)
