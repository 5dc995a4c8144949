"""Turns checked syntax trees into compiled nodes, for one tier."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import reduce

from pensionrules.compiler import annuities, dates, history
from pensionrules.compiler.checker import CheckedLaw
from pensionrules.compiler.frames import Node
from pensionrules.compiler.lookup import Lookup
from pensionrules.compiler.nodes import YEARS_COMPOUNDED, NodeBuilder
from pensionrules.compiler.vocabulary import IN_LATER_YEARS, UNTIL_ZERO, YES_NO, measure_named
from pensionrules.language import syntax
from pensionrules.law import benefits
from pensionrules.law.ruleset import Rule, Version


class Lowering:
    """Compiles one tier's rules, each when it is first asked for."""

    def __init__(
        self,
        checked: CheckedLaw,
        tier: str | None,
        build: NodeBuilder,
        shared: Mapping[str, float] | None = None,
    ) -> None:
        """`shared` gives the yes/no inputs on which every member agrees."""
        self.checked, self.tier, self.build, self._shared = checked, tier, build, shared or {}
        self._rules: dict[str, Node] = {}
        self._improvements: dict[tuple[Node, ...], Node] = {}

    def rule(self, name: str) -> Node:
        """A rule's node, compiled once for all tiers and versions in which it reads the same."""
        if name not in self._rules:
            rule, lowered = self.checked.law.rules[name], self.build.lowered
            versions = rule.in_force(self.tier)
            read = (each for version in versions for each in version.change.names)
            parts = [self.rule(each) for each in read if self.checked.is_rule(each)]
            key = rule.definition, versions, self._shared.get(name), *parts
            if key not in lowered:
                lowered[key] = self._bounded(rule, self.versions(versions))
            self._rules[name] = lowered[key]
        return self._rules[name]

    def _bounded(self, rule: Rule, node: Node) -> Node:
        if step := rule.definition.round_to:
            node = self.build.apply("round", node, self.build.constant(step))
        for limits in self.checked.ranges(rule.name):
            node = self.build.within(node, limits)
        return node

    def versions(self, versions: tuple[Version, ...]) -> Node:
        return reduce(self.amended, versions, self.build.fault)

    def amended(self, prior: Node, version: Version) -> Node:
        """A rule with one more version: that version where it applies, and `prior` elsewhere."""
        body = self.formula(version.change.body, prior)
        return self.build.branch(self.applies(version, prior), body, prior)

    def applies(self, version: Version, prior: Node) -> Node:
        """Whether the date and the member are within a version's scope."""
        build, scope = self.build, version.change.scope
        applies = build.constant(True)
        for operator, day in ((">=", scope.start), ("<=", scope.end)):
            if day:
                limit = build.constant(dates.to_number(day))
                applies = build.both(applies, build.apply(operator, build.date, limit))
        if scope.when:
            applies = build.both(applies, self.formula(scope.when, prior))
        return applies

    def formula(self, tree: syntax.Expr, prior: Node) -> Node:
        build = self.build
        match tree:
            case syntax.Number(value=value) | syntax.YesNo(value=value):
                return build.constant(value)
            case syntax.Date(value=day):
                return build.constant(dates.to_number(day))
            case syntax.Choice(code=code):
                return build.constant(code)
            case syntax.Name(name="prior"):
                return prior
            case syntax.Name(name=name):
                return self.rule(name) if self.checked.is_rule(name) else build.fact(name)
            case syntax.Given(name=name) if (
                name in self._shared and self.checked.types[name] == YES_NO
            ):
                return build.constant(bool(self._shared[name]))
            case syntax.Given(name=name, default=None):
                return build.column(name)
            case syntax.Given(name=name, default=syntax.Expr() as default):
                record, on_record = build.fact("record_date"), self.formula(default, prior)
                if on_record.constant is None:
                    on_record = build.node(
                        "on", history.on_record, (record, on_record), "record", (record,)
                    )
                return build.or_else("input", build.column(name), on_record)
            case syntax.Call(
                function="without" | "in_tier" as function,
                arguments=(syntax.Quoted() as label, syntax.Name() as measure),
            ):
                return build.column(measure_named(function, label.value, measure.name))
            case syntax.Call(function="years_until_zero", arguments=(syntax.Name() as amount,)):
                return build.column(UNTIL_ZERO + amount.name)
            case (
                syntax.Operation(operator=name, operands=parts)
                | syntax.Call(function=name, arguments=parts)
            ):
                return self._apply(name, *(self.formula(part, prior) for part in parts))
            case syntax.Cases(cases=cases, otherwise=otherwise):
                node = self.formula(otherwise, prior) if otherwise else build.fault
                for condition, result in reversed(cases):
                    node = build.branch(
                        self.formula(condition, prior), self.formula(result, prior), node
                    )
                return node
            case syntax.Table():
                return self._table(tree, prior)
        return build.fault

    def _table(self, table: syntax.Table, prior: Node) -> Node:
        keys = [self.formula(axis.key, prior) for axis in (table.rows, table.columns) if axis]
        node = self.build.lookup(self.build.table(table), *keys)
        if table.otherwise:
            fallback = self.formula(table.otherwise, prior)
            return self.build.or_else("otherwise", node, fallback, *keys)
        return node

    def _on(self, when: Node, value: Node) -> Node:
        if value.constant is not None and (when.constant or when is self.build.fact("record_date")):
            return value
        return self.build.node("on", history.on, (when, value), dated_by=(when,))

    def _apply(self, name: str, *parts: Node) -> Node:
        build, apply = self.build, self.build.apply
        zero, twelve = build.constant(0), build.constant(12)
        match name, parts:
            case "-", (value,):
                return apply("-", zero, value)
            case "and", _:
                return build.both(*parts)
            case "or", _:
                return build.either(*parts)
            case "if", _:
                return build.branch(*parts)
            case (("min" | "max"), _):
                return reduce(lambda left, right: apply(name, left, right), parts)
            case "years_between", (earlier, later):
                return apply("/", apply("floor", apply("-", later, earlier)), twelve)
            case "add_years", (day, years):
                months = apply("round", apply("*", years, twelve), build.constant(1))
                return apply("real_day", apply("+", day, months))
            case "months_before_age", (age,):
                months = apply("*", apply("-", age, build.fact("age")), twelve)
                return apply("max", zero, apply("ceiling", months))
            case "service_before", (day,):
                return self._on(day, build.fact("service"))
            case "service_after", _:
                return apply("-", build.fact("service"), self._apply("service_before", *parts))
            case "on", _:
                return self._on(*parts)
            case "previous", _:
                return build.node("previous", history.previous, parts, dated_by=())
            case "average", (_, years):
                return build.node("average", history.average, parts, dated_by=(years,))
            case "highest_average", (_, years):
                return build.node(
                    "highest_average", history.highest_average, parts, dated_by=(years,)
                )
            case "accumulated", _:
                return build.node("accumulated", history.accumulated, parts, dated_by=())
            case "improvement", _:
                return self._improvement(*parts)
            case "compounded", (_, first):
                dated_by = first, build.date
                return build.node(name, history.compounded, (*parts, build.date), None, dated_by)
            case "older_by", (years, _):
                is_fixed = years.constant is not None
                return build.node(name, history.older_by, parts) if is_fixed else build.fault
            case "assuming", (now, later):
                is_later = build.or_else("given", build.column(IN_LATER_YEARS), zero)
                return build.branch(apply("=", is_later, zero), now, later)
            case "annuity_factor", (mortality, rate, *starts):
                terms = rate, *(starts or [zero]), build.fact("age"), build.fact("sex")
                return build.node(name, annuities.annuity_factor, terms, mortality)
            case benefits.FORM_FACTOR, (mortality, *others):
                terms = *others, build.fact("age"), build.fact("birth_date")
                return build.node(name, annuities.form_factor, terms, mortality)
        return apply(name, *parts)

    def _improvement(self, *parts: Node) -> Node:
        """An improvement, compiled once, as many branches of an amended scale share a prior."""
        if parts not in self._improvements:
            self._improvements[parts] = self._new_improvement(*parts)
        return self._improvements[parts]

    def _new_improvement(self, scale: Node, first: Node, last: Node) -> Node:
        """A scale that is a table by year is multiplied out once, and then looked up."""
        build = self.build
        general = build.node(
            "improvement", history.improvement, (scale, first, last), dated_by=(first, last)
        )
        if scale.operation == "if" and not scale.parts[0].calendar:
            sides = (self._improvement(side, first, last) for side in scale.parts[1:])
            return build.branch(scale.parts[0], *sides)
        table = scale.data
        by_year = isinstance(table, Lookup) and scale.parts[1:] == (build.fact("year"),)
        if not by_year or table.interpolate or scale.parts[0].calendar or first.constant is None:
            return general
        year = math.floor(first.constant)
        covered = build.both(
            build.apply(">=", last, build.constant(year)),
            build.apply("<=", last, build.constant(year + YEARS_COMPOUNDED)),
        )
        compounded = build.lookup(build.compounded(table, year), scale.parts[0], last)
        return build.branch(covered, compounded, general)
