"""Looks for a case that can never be reached, whoever it is read for and on whatever date."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import z3

from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic import Logic
from pensionrules.compiler.logic_functions import year_of
from pensionrules.compiler.lowering import Lowering
from pensionrules.compiler.program import Program
from pensionrules.compiler.solver import Term, exact, solve, whole_part
from pensionrules.compiler.vocabulary import FACTS
from pensionrules.language import syntax
from pensionrules.language.printer import show
from pensionrules.law.ruleset import Rule, Version
from pensionrules.problems import Place, Problem
from pensionrules.verification import domain
from pensionrules.verification.inputs import Input, inputs_of
from pensionrules.verification.unknown_member import UnknownRecord


class _Anyone(Logic):
    """A rule may be read for any status and at any age, so only what is always true is stated."""

    def __init__(self, inputs: dict[str, Input]) -> None:
        super().__init__()
        self.record = UnknownRecord(inputs)
        self._date, age, service, pay = z3.Reals("date age service pay")
        self._facts = {"date": self._date, "age": age, "service": service, "pay": pay}
        served = z3.Or(service == 0, service < age - domain.YOUNGEST + exact(1) / 12)
        self.known += [12 * age == whole_part(12 * age), age < domain.OLDEST + 1]
        self.known += [service >= 0, served, pay >= 0]

    def fact(self, node: Node) -> Term:
        column = node.parts[0] if node.operation == "input" else node
        if column.operation == "column" and column.data in self.record.inputs:
            return self.record.column(column.data)
        if node.operation == "year":
            return year_of(self._date, node.data)
        return self._facts.get(node.operation, z3.FreshReal())


class DeadCase(NamedTuple):
    """`is_new` if the case itself is written in the layers that are checked."""

    problem: Problem
    is_new: bool


def _ways_to_cases(
    rule: Rule, version: Version, lowering: Lowering
) -> Iterator[tuple[syntax.Expr, Node]]:
    """Each condition among a version's cases, with a node that holds where its case is taken."""
    build, versions = lowering.build, rule.in_force(lowering.tier)
    if version not in versions:
        return
    prior = lowering.versions(versions[: versions.index(version)])

    def within(tree: syntax.Expr, reached: Node) -> Iterator[tuple[syntax.Expr, Node]]:
        if isinstance(tree, syntax.Given) and tree.default:
            yield from within(tree.default, reached)
        if isinstance(tree, syntax.Cases):
            for condition, result in tree.cases:
                holds = lowering.formula(condition, prior)
                taken = build.both(reached, holds)
                of_figures = all(map(lowering.checked.is_rule, condition.names))
                if not (
                    of_figures and holds.reads_only_dates
                ):  # which another value may bring to life
                    yield condition, taken
                yield from within(result, taken)
                reached = build.both(reached, build.apply("not", holds))
            if tree.otherwise:
                yield from within(tree.otherwise, reached)

    yield from within(version.change.body, lowering.applies(version, prior))


class _Case(NamedTuple):
    rule: str
    condition: syntax.Expr
    ways: dict[Node, None]  # to it, in all the tiers


@lru_cache(maxsize=8)
def _cases(program: Program) -> dict[Place, _Case]:
    found: dict[Place, _Case] = {}
    for name, rule in program.law.rules.items():
        if name.startswith("eligible_for."):  # whose cases no author wrote
            continue
        for version in rule.versions:
            body = version.change.body
            if isinstance(body.default if isinstance(body, syntax.Given) else body, syntax.Cases):
                for tier in (*program.law.tiers.names, None):
                    for condition, way in _ways_to_cases(
                        rule, version, program.tier(tier).lowering
                    ):
                        case = found.setdefault(condition.place, _Case(name, condition, {}))
                        case.ways[way] = None
    return found


def _is_dead(case: _Case, program: Program) -> bool:
    if all(way.constant is not None for way in case.ways):
        return False  # a rule that is a plain yes or no has switched it off, as its author meant
    inputs = inputs_of([program]) | inputs_of([program], "fund")
    inputs["status"] = Input.of(FACTS["status"], 0, np.inf)
    return all(_never_holds(way, tuple(inputs.items())) for way in case.ways)


@lru_cache(maxsize=1024)
def _never_holds(way: Node, inputs: tuple[tuple[str, Input], ...]) -> bool:
    logic = _Anyone(dict(inputs))
    return solve([logic.holds(way), *logic.known, *logic.record.limits]).impossible


def dead_cases(program: Program, base: Program | None) -> Iterator[DeadCase]:
    """With a `base`, only those that it lacks."""
    before = _cases(base) if base else {}
    for place, case in _cases(program).items():
        old = before.get(place)
        if case != old and _is_dead(case, program) and not (base and old and _is_dead(old, base)):
            message = f'in "{case.rule}", the case "{show(case.condition)}" can never be reached'
            cure = "The first case that holds is taken. Put the narrower one first, or delete it."
            yield DeadCase(Problem(message, place, cure), is_new=not old)
