"""What the rules about members read of the fund, and those rules with its history written in.

A *reading* is a largest part of a member's formula that is about the fund alone, such as
`funded_ratio >= 80%`. It has one value at each valuation. With those values written in as dated
constants, the rules are ordinary ones, which both engines can value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from pensionrules.compiler import dates
from pensionrules.compiler.checker import CheckedLaw
from pensionrules.compiler.engine_rules import FUND
from pensionrules.compiler.vocabulary import FUNCTIONS, YES_NO
from pensionrules.language import syntax
from pensionrules.language.syntax import Expr
from pensionrules.law.ruleset import Rule, Version
from pensionrules.problems import Problems


class Course(NamedTuple):
    """A reading through time: before the first valuation, from each one so far, and afterwards."""

    first_date: float
    earlier: float
    yearly: tuple[float, ...]
    later: float

    def shortest(self) -> Course:
        """The same course, without the last years in which it already has its later value."""
        if self.yearly[-1:] == (self.later,):
            return self._replace(yearly=self.yearly[:-1]).shortest()
        return self


History: TypeAlias = tuple[tuple[Expr, Course], ...]


class FundReadings:
    """Finds a rule version's readings. `found` lists them.

    The rules in `also` are read for members, as well as those that the engine reads.
    """

    def __init__(self, checked: CheckedLaw, also: tuple[str, ...] = ()) -> None:
        self._checked, self._rules, dependencies = checked, checked.law.rules, checked.dependencies
        self._measures = dependencies.measures
        inputs = (name for name, rule in self._rules.items() if _is_fund_input(rule))
        self._of_fund = {*self._measures, *inputs}
        self._of_fund |= dependencies.readers(*self._of_fund)
        self._roots = [
            name
            for name, row in dependencies.roots
            if row.subject is not FUND and name in self._of_fund
        ]
        self._also = self.among(also)
        self._roots += self._also
        self.found: list[Expr] = []
        self._misplaced: list[Expr] = []
        if self._roots:
            lines = [name for name, row in dependencies.roots if row.subject is FUND]
            self._in_worksheets = dependencies.reachable(lines, None)
            self._is_steady = cache(self._has_one_value)
            self.rewritten(self._note)

    def among(self, names: Iterable[str]) -> tuple[str, ...]:
        """Those of some names that are rules, and depend on the fund."""
        return tuple(name for name in names if name in self._of_fund and name in self._rules)

    def _note(self, reading: Expr) -> Expr:
        if reading not in self.found:
            self.found.append(reading)
        return reading

    def _has_one_value(self, name: str) -> bool:
        """Whether a name has one value for all members, from one valuation to the next."""
        rule = self._rules.get(name)
        if name in self._measures or (rule and _is_fund_input(rule)):
            return True
        if not rule or rule.given or name in self._checked.dependencies.by_tier:
            return False
        first = rule.versions[0].change
        if name in self._in_worksheets and not self._of_fund.isdisjoint(first.names):
            return True
        if name in self._checked.law.worksheet_lines and name not in self._of_fund:
            return True
        changes = [version.change for version in rule.in_force(None)]
        return all(
            not (each.scope.start or each.scope.end)
            and all(
                self._is_of_fund(tree, "prior") for tree in (each.body, each.scope.when) if tree
            )
            for each in changes
        )

    def _is_of_fund(self, tree: Expr, allowed: str = "") -> bool:
        for part in tree.walk():
            function = FUNCTIONS[part.function] if isinstance(part, syntax.Call) else None
            if function and (function.reads or function.moves_date):
                return False
        return all(name == allowed or self._is_steady(name) for name in tree.names)

    def rewritten(self, in_place_of: Callable[[Expr], Expr]) -> dict[str, Rule]:
        """The rules about members that read the fund, with each reading replaced."""
        rules: dict[str, Rule] = {}

        def formula(tree: Expr) -> Expr:
            if self._of_fund.isdisjoint(tree.names):
                return tree
            if self._is_of_fund(tree):
                return in_place_of(tree)
            if isinstance(tree, syntax.Call) and tree.function == "assuming":
                self._misplaced.append(tree)
            if isinstance(tree, syntax.Name) and tree.name not in rules:
                rule(tree.name)
            return syntax.rebuilt(tree, formula)

        def version(old: Version) -> Version:
            change, when = old.change, old.change.scope.when
            scope = replace(change.scope, when=when and formula(when))
            return old._replace(change=replace(change, body=formula(change.body), scope=scope))

        def rule(name: str) -> None:
            rules[name] = old = self._rules[name]
            if name in self._also and _is_fund_input(old):
                first, place = old.versions[0], old.versions[0].change.body.place
                change = replace(first.change, body=in_place_of(syntax.Name(name, place=place)))
                rules[name] = old._replace(versions=(first._replace(change=change),))
            elif not old.given or len(old.versions) > 1:
                rules[name] = old._replace(versions=tuple(map(version, old.versions)))

        for name in self._roots:
            rule(name)
        return rules

    def report(self, problems: Problems) -> None:
        """Report each assuming() that could not be honoured."""
        for rule in self._rules.values():
            for call in assumptions_in(rule.versions):
                if self._of_fund.isdisjoint(call.arguments[0].names):
                    problems.add(
                        "this is no figure about the fund, so nothing need be assumed of it",
                        call.arguments[0].place,
                        'To give it another value in later years, amend it with "from".',
                    )
        for misplaced in self._misplaced:
            problems.add(
                "assuming() can hold only figures about the fund, and fixed numbers",
                misplaced.place,
                'Move "prior", dates and facts about the member outside it.',
            )

    def with_history(self, history: History) -> dict[str, Rule]:
        courses: Mapping[Expr, Course] = dict(history)
        return self.rewritten(lambda reading: self._dated(reading, courses[reading]))

    def _dated(self, reading: Expr, course: Course) -> Expr:
        place, is_yes_no = reading.place, self._checked.type_of(reading) == YES_NO

        def constant(value: float) -> Expr:
            if is_yes_no:
                return syntax.YesNo(bool(value), place=place)
            return syntax.Number(Fraction(value), False, f"{value:.6g}", place=place)

        def cases() -> Iterator[tuple[Expr, Expr]]:
            values = course.earlier, *course.yearly, course.later
            for year, (value, following) in enumerate(pairwise(values)):
                if value != following:
                    day = syntax.Date(dates.to_date(course.first_date + 12 * year), place=place)
                    sides = syntax.Name("date", place=place), day
                    yield syntax.Operation("<", sides, place=place), constant(value)

        return syntax.Cases(tuple(cases()), constant(course.later), place=place)


@lru_cache(maxsize=8192)
def assumptions_in(versions: tuple[Version, ...]) -> list[syntax.Call]:
    trees = (
        tree for each in versions for tree in (each.change.body, each.change.scope.when) if tree
    )
    calls = (part for tree in trees for part in tree.walk() if isinstance(part, syntax.Call))
    return [each for each in calls if each.function == "assuming"]


def _is_fund_input(rule: Rule) -> bool:
    return bool(rule.given and rule.given.about == "fund")
