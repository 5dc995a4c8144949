"""Each changed rule as a sentence, such as "Vesting, tier 5: 10 becomes 5 from July 1, 2021."."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from pensionrules.analysis.rule_changes import (
    RuleChange,
    as_written,
    new_versions,
    tier_moves_between,
)
from pensionrules.analysis.steps import Side
from pensionrules.analysis.terms import Terms
from pensionrules.compiler.engine_rules import engine_rule
from pensionrules.language.layer import NEXT
from pensionrules.language.printer import show
from pensionrules.language.syntax import Call, Expr, Operation
from pensionrules.law.ruleset import RuleSet, Tiers
from pensionrules.phrases import capitalized, figure, long_date, named_tiers

_DAY = datetime.timedelta(1)
_MOST_STRETCHES, _LONGEST_IN_WORDS = 4, 100
_MOST_DAYS = 40  # on which a rule is written out, as each reads its whole history
_ARITHMETIC = {"+": "{} is added", "-": "{} is taken off", "*": "it is multiplied by {}"}


class Difference(NamedTuple):
    """How a rule differs on a day. `formulas` are before and after, unless it is a figure."""

    words: str
    condition: str = ""
    formulas: tuple[str | None, str | None] | None = None


class Stretch(NamedTuple):
    difference: Difference
    dates: str


class Provision(NamedTuple):
    """One rule's change for some tiers. A helper is a new formula with no label."""

    name: str
    label: str
    whom: str
    stretches: tuple[Stretch, ...]
    is_law: bool = True
    is_helper: bool = False

    @property
    def sentence(self) -> str:
        said = [each.words + dates + each.condition for each, dates in self.stretches]
        if len(said) > _MOST_STRETCHES:
            said[2:-1] = ["more steps follow"]
        return f"{', '.join(filter(None, (self.label, self.whom)))}: {'; '.join(said)}."


def provisions(before: Side, after: Side, changes: Sequence[RuleChange]) -> Iterator[Provision]:
    old, new = before.program.law, after.program.law
    moves = tier_moves_between(before.program, after.program, before.valuer.engine.census)
    for (source, tier), whom in moves.items():
        if source != tier:
            whom = re.sub(r"\d{4}-\d\d-\d\d", lambda day: long_date(day[0]), whom)
            moved = Stretch(Difference(f"tier {source} becomes tier {tier}"), "")
            yield Provision("tier", capitalized(whom), "", (moved,))
    changes = as_written(changes, old, new)
    for name, change in {each.name: each for each in changes if each.name != "tier"}.items():
        side = after if name in new.rules else before
        law = side.program.law
        if name in old.indexed | new.indexed:
            yield _of_whole_rule(change, new if name in new.indexed else old)
            continue
        if name not in law.rules:
            stretch = Stretch(Difference(f"{change.before} becomes {change.after}"), "")
            yield Provision(name, new.label(name), "", (stretch,))
            continue
        reached = {tier for each in changes if each.name == name for tier in each.tiers}
        tiers: dict[tuple[Stretch, ...], list[tuple[str, str]]] = defaultdict(list)
        for source, tier in moves:
            if (source if tier in old.tiers.names else tier) in reached:
                tiers[_stretches(name, (before, after), (source, tier))].append((source, tier))
        if len(tiers) > 1:
            tiers.pop((), None)
        rule, roots = law.rules[name], side.program.checked.dependencies.roots_reading(name)
        by_tier = len(new.tiers.names) > 1 and any(row.subject.by_tier for _, row in roots)
        is_in_both = name in old.rules and name in new.rules
        is_law = (
            change.source == "law" and not rule.is_assumption and not (rule.given and is_in_both)
        )
        is_helper = not (is_in_both or rule.definition.label or engine_rule(law, name))
        for stretches, some in tiers.items():
            yield Provision(
                name,
                law.label(name),
                _whom(some, moves) if by_tier and not name.startswith(Tiers.membership("")) else "",
                stretches or (Stretch(Difference("it changes on other dates"), ""),),
                is_law,
                is_helper and all(each.difference.formulas for each in stretches),
            )


def _of_whole_rule(change: RuleChange, law: RuleSet) -> Provision:
    """A change to all the entries of a rule that has an index."""
    words = "the formula changes" if change.before else "a new formula"
    formulas = change.before, change.after
    difference = Difference(words if change.after else "it no longer applies", "", formulas)
    dates = f" from {long_date(change.starts)}" if change.starts else ""
    dates += f" until {long_date(change.ends)}" if change.ends else ""
    whom = named_tiers(change.tiers) if len(change.tiers) < len(law.tiers.names) else ""
    stretches = (Stretch(difference, dates),)
    return Provision(change.name, law.label(change.name), whom, stretches, change.source == "law")


def _whom(some: list[tuple[str, str]], moves: Collection[tuple[str, str]]) -> str:
    """Who is in some of the pairs of tiers that members have before and after."""
    if len(some) == len(moves):
        return "all tiers"
    sources, tiers = (list(dict.fromkeys(each)) for each in zip(*some, strict=True))
    if all(pair in some for pair in moves if pair[1] in tiers):
        return named_tiers(tiers)
    return f"those in {named_tiers(tiers)} who come from {named_tiers(sources)}"


def _stretches(name: str, sides: tuple[Side, Side], tiers: tuple[str, str]) -> tuple[Stretch, ...]:
    """The runs of days over which a rule differs in one way, from today or the change's start."""
    old, new = (side.program.law for side in sides)

    def on(*days: datetime.date) -> Difference | None:
        was, now = (
            Terms(side.program, tier, day) if name in side.program.law.rules else None
            for side, tier, day in zip(sides, tiers, days, strict=True)
        )
        return _difference(name, was, now, sides, days[1])

    then, today = (side.valuation.date for side in sides)
    if then != today:
        return (Stretch(found, ""),) if (found := on(then, today)) else ()
    own = [
        each.change.scope for each in new_versions(old, new, name) + new_versions(new, old, name)
    ]
    first = min([today, *(scope.start or scope.end or today for scope in own)])
    scopes = {
        version.change.scope
        for side, tier in zip(sides, tiers, strict=True)
        for read in side.program.checked.dependencies.reachable([name], tier)
        if read in side.program.law.rules
        for version in side.program.law.rules[read].in_force(tier)
    }
    starts = {scope.start for scope in scopes if scope.start}
    starts |= {scope.end + _DAY for scope in scopes if scope.end and scope.end < datetime.date.max}
    days = sorted({first, *(day for day in starts if day > first)})
    runs = [
        (next(run), found) for found, run in groupby(days[:_MOST_DAYS], lambda day: on(day, day))
    ]
    if later := days[_MOST_DAYS:]:
        runs.append((later[0], Difference(f"it is set anew on {len(later):,} dates")))
    stretches = []
    for (start, found), (following, _) in zip(runs, [*runs[1:], (None, None)], strict=True):
        is_dated = start != first or any(scope.start == start for scope in own)
        dates = f" from {long_date(start)}" if is_dated else ""
        if following == start + _DAY and is_dated:
            dates = f" on {long_date(start)}"
        elif following:
            dates += f" until {long_date(following - _DAY)}"
        if found:
            stretches.append(Stretch(found, dates))
    return tuple(stretches)


def _fixed(name: str, terms: Terms, tree: Expr) -> str | None:
    is_carried_on = name.endswith(NEXT) and tree.names  # from figures that move in a projection
    return terms.figure(name, tree) if terms.is_steady(tree) and not is_carried_on else None


def _difference(
    name: str, was: Terms | None, now: Terms | None, sides: tuple[Side, Side], day: datetime.date
) -> Difference | None:
    if not was or not now:
        terms = was or now
        assert terms
        tree = terms.formula(name)
        if name.startswith(Tiers.membership("")) and now:
            return Difference(f"it takes the members for whom {now.condition_in_words(tree)}")
        if value := _fixed(name, terms, tree):
            words = f"new, {'for' if name.endswith('.eligible') else 'at'} {value}"
            return Difference(words if now else f"{value} no longer applies")
        if now:
            words = now.condition_in_words(tree) if "." in name else ""  # a benefit's part
            is_short = 0 < len(words) <= _LONGEST_IN_WORDS and "_" not in words
            return Difference(
                f"new, {words}" if is_short else "a new formula", "", (None, show(tree))
            )
        return Difference("it no longer applies", formulas=(show(tree), None))
    old, new = was.formula(name), now.formula(name)
    if old == new:
        return None
    formulas, condition = (show(old), show(new)), ""
    if isinstance(new, Call) and new.function == "if" and new.arguments[2] == old:
        condition, new = f", where {now.condition_in_words(new.arguments[0])}", new.arguments[1]
    first, second = _fixed(name, was, old), _fixed(name, now, new)
    if first and second:
        return None if first == second else Difference(f"{first} becomes {second}", condition)
    words = f"it becomes {second}, in place of a formula" if second else "the formula changes"
    match new:
        case Operation(operator="+" | "-" | "*" as operator, operands=(left, right)):
            left, right = (right, left) if right == old and operator != "-" else (left, right)
            if left == old and not now.facts_read(right):
                words = _ARITHMETIC[operator].format(now.in_words(right))
    values = [side.valuation.funding.get(name) for side in sides]
    if None not in values and values[0] != values[1] and day <= sides[1].valuation.date:
        unit = sides[1].program.checked.unit(name)
        first, second = (figure(side.valuation.funding[name], unit) for side in sides)
        condition += f", so that {first} becomes {second} in this valuation"
    return Difference(words, condition, formulas)
