"""A tier's law on one day, as figures and in words."""

from __future__ import annotations

import datetime
from dataclasses import replace

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import CALENDAR_FACTS, DATE, FUNCTIONS
from pensionrules.language import syntax
from pensionrules.language.layer import NEXT
from pensionrules.language.parser import PRECEDENCE
from pensionrules.language.printer import show
from pensionrules.language.syntax import Call, Expr, Operation
from pensionrules.law.resolution import resolved
from pensionrules.phrases import Figure, exactly, listed, long_date, words

_REDATING = {name for name, function in FUNCTIONS.items() if function.moves_date}
_MONTHS_AHEAD = np.arange(720.0)[:, None]
_OPERATORS = {"*": "\N{MULTIPLICATION SIGN}", "=": "is", "!=": "is not"}
_OF_AMOUNTS = {"<": "is under", "<=": "is at most", ">": "is over", ">=": "is at least"}
_OF_DATES = {"<": "is before", "<=": "is on or before", ">": "is after", ">=": "is on or after"}
_CALLS = {
    "on": "{1} on {0}",
    "average": "the {1}-year average of {0}",
    "highest_average": "the highest {1}-year average of {0}",
    "accumulated": "the total of {0}, with interest at {1}",
    "months_before_age": "months before age {0}",
    "service_before": "service before {0}",
    "service_after": "service after {0}",
    "compounded": "growth at {0} each year from {1}",
    "older_by": "{1}, for a member {0} years older",
    "assuming": "{0} (taken as {1} in later years)",
    "years_between": "years from {0} to {1}",
    "at_rate": "{1}, discounted at {0}",
    "entry_age_at_rate": "{1} under entry age normal, discounted at {0}",
    "equivalent_rate": "the one rate that values past service as {0} does",
    "blended_rate": "the one rate that blends {0} for {1} years with {2} after that",
    "of_new_hires": "the new hires' part of {0}",
    "years_until_zero": "the years until {0} is projected to reach zero",
}


class Terms:
    def __init__(self, program: Program, tier: str | None, day: datetime.date) -> None:
        self._program, self._rules, self._day = program, program.tier(tier), day
        self._frame = Timeline(Careers(1, date := dates.to_number(day))).at(date)
        self._facts: dict[str, frozenset[str]] = {}

    def formula(self, name: str) -> Expr:
        """A rule with its amendments. A valuation's facts say nothing of later days."""
        law, valuation = self._program.law, self._program.stack.valuation
        versions = law.rules[name].in_force(self._rules.name)
        if law.rules[name].given and valuation and self._day > valuation.date:
            first, *others = law.rules[name].versions
            if name + NEXT in law.rules:  # it is carried on from year to year
                carried = syntax.Given(name, "fund", None, place=first.change.body.place)
                first = first._replace(change=replace(first.change, body=carried))
            later = (each for each in others if each in versions and each.layer.kind != "facts")
            versions = (first, *later)
        return resolved(versions, self._day, _REDATING)

    def facts_read(self, tree: Expr) -> frozenset[str]:
        """The facts, inputs and measures on which a formula depends."""
        found = set[str]()
        for node in tree.walk():
            if isinstance(node, syntax.Name) and node.name in self._program.law.rules:
                if node.name not in self._facts:
                    self._facts[node.name] = self.facts_read(self.formula(node.name))
                found |= self._facts[node.name]
            elif isinstance(node, syntax.Name) or (
                isinstance(node, syntax.Given) and (node.about == "member" or not node.default)
            ):
                found.add(node.name)
            elif isinstance(node, Call) and node.function == "assuming":
                found.add("the fund")
            elif isinstance(node, Call) and node.function in _REDATING:
                found.add("date")
            elif isinstance(node, Call) and (fact := FUNCTIONS[node.function].reads):
                found.add(fact)
        return frozenset(found)

    def value(self, name: str, branch: Expr | None = None) -> Figure | None:
        """A rule's value, or that of one branch of it, if it is the same for all that day."""
        tree = branch or self.formula(name)
        if not self.facts_read(tree) <= CALENDAR_FACTS.keys():
            return None
        if step := self._program.law.rules[name].definition.round_to:
            size = syntax.Number(step, False, str(step), place=tree.place)
            tree = Call("round", (tree, size), place=tree.place)
        found = self._evaluated(tree)
        return self._program.checked.plain(name, found) if np.isfinite(found) else None

    def is_steady(self, tree: Expr) -> bool:
        """Whether a formula is one figure for all members, and does not drift with the years."""
        facts = self.facts_read(tree)
        if not facts or not facts <= CALENDAR_FACTS.keys():
            return not facts
        months = self._frame.timeline.at(dates.to_number(self._day) + _MONTHS_AHEAD)
        with np.errstate(all="ignore"):
            return bool(np.ptp(1.0 * months.value(self._rules.compiled(tree))) < 1e-12)

    def _evaluated(self, tree: Expr) -> float:
        with np.errstate(all="ignore"):
            return float(np.ravel(self._frame.value(self._rules.compiled(tree)))[0])

    def figure(self, name: str, branch: Expr | None = None) -> str | None:
        """That value in words. A fraction such as 1/55 stays as the law writes it."""
        tree = branch or self.formula(name)
        if (value := self.value(name, tree)) is None:
            return None
        unit, written = self._program.checked.unit(name), show(tree)
        as_written = isinstance(tree, syntax.Number) and written.endswith("%")
        if as_written or (written.count("/") == 1 and written.replace("/", "").isdigit()):
            return written
        if name.endswith(".eligible"):
            return "everyone" if value else "nobody"
        return exactly(value, unit)

    def in_words(self, tree: Expr) -> str:
        """A formula with labels for its rules, and the figures of this tier in place."""
        match tree:
            case syntax.Name(name=name) if name in self._program.law.rules:
                fixed = self.figure(name) if self.is_steady(tree) else None
                return fixed or _within_a_sentence(self._program.law.label(name))
            case syntax.Name(name=name) | syntax.Choice(word=name):
                return words(name).lower()
            case syntax.Date(value=day):
                return long_date(day)
            case syntax.SpeltSum():
                return show(tree)
            case Operation(operands=(_, _)) if " " in show(tree):
                return self._operation(tree)
            case Operation(operator=operator, operands=(operand,)):
                return ("not " if operator == "not" else operator) + self._enclosed(operand)
            case Call():
                return self._call(tree)
        return show(tree)

    def condition_in_words(self, tree: Expr) -> str:
        """A condition. One that is only the name of a rule with no label is spelt out."""
        rule = self._program.law.rules.get(tree.name) if isinstance(tree, syntax.Name) else None
        is_unlabelled = rule and not rule.definition.label and not rule.given
        return self.in_words(self.formula(rule.name) if rule and is_unlabelled else tree)

    def _operation(self, tree: Operation) -> str:
        strength, (left, right) = PRECEDENCE[tree.operator], tree.operands
        of_dates = tree.operator in _OF_DATES and self._program.checked.type_of(right) == DATE
        verb = (_OPERATORS | (_OF_DATES if of_dates else _OF_AMOUNTS)).get(tree.operator)
        chained = isinstance(left, Operation) and left.operator == tree.operator != "^"
        first = self.in_words(left) if chained else self._enclosed(left, strength)
        sides = first, self._enclosed(right, strength)
        return f" {verb or tree.operator} ".join(sides)

    def _call(self, tree: Call) -> str:
        if tree.function == "if":
            condition, chosen, other = tree.arguments
            if self.facts_read(condition) <= CALENDAR_FACTS.keys():
                return self.in_words(chosen if self._evaluated(condition) == 1 else other)
            case = f"{self._enclosed(chosen, 0)} if {self.in_words(condition)}"
            goes_on = isinstance(other, Call) and other.function == "if"
            return f"{case}; {'' if goes_on else 'otherwise '}{self.in_words(other)}"
        if tree.function in ("min", "max"):
            which = "lesser" if tree.function == "min" else "greater"
            return f"the {which} of {listed(self._enclosed(each, 0) for each in tree.arguments)}"
        if tree.function in _CALLS:
            return _CALLS[tree.function].format(
                *(self._enclosed(each, 0) for each in tree.arguments)
            )
        return f"{tree.function}({', '.join(map(self.in_words, tree.arguments))})"

    def _enclosed(self, tree: Expr, beside: int = 100) -> str:
        """In brackets, if its words could be misread `beside` an operator of that strength."""
        text = self.in_words(tree)
        loose = isinstance(tree, Call) and tree.function in ("if", "min", "max", "on")
        if type(tree) is Operation and len(tree.operands) == 2:
            loose = PRECEDENCE[tree.operator] <= beside or tree.operator in ("and", "or")
        return f"({text})" if loose and " " in text else text


def _within_a_sentence(label: str) -> str:
    """A label keeps its capital if it begins with a name, as "Social Security wage base" does."""
    start = " ".join(label.split()[:2])
    return label if any(map(str.isupper, start[1:])) else label[0].lower() + label[1:]
