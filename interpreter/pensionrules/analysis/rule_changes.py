"""What differs in meaning between two rule versions: which rules, for whom, before and after."""

from __future__ import annotations

import calendar
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np

from pensionrules.census.members import Census
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.engine_rules import ENGINE_RULES
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.lowering import Lowering
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.program import Program
from pensionrules.language.layer import NEXT
from pensionrules.law.blends import condition_moves, hire_date_moves
from pensionrules.law.ruleset import RuleSet, Tiers, Version, in_words, written_alike
from pensionrules.phrases import counted
from pensionrules.problems import InputError


@dataclass(frozen=True)
class RuleChange:
    """One rule's change for some tiers. `before` or `after` is None where a side lacks the rule.

    `source` is the kind of layer. `starts` and `ends` are the change's dates, where it has any.
    """

    name: str
    tiers: tuple[str, ...]
    before: str | None
    after: str | None
    benefits: tuple[str, ...] = ()
    source: str = "law"
    starts: str | None = None
    ends: str | None = None


def counts_by_being_there(name: str) -> bool:
    """Whether the engine reads a rule by name, so that it counts even if no formula reads it."""
    return name in ENGINE_RULES or "." in name


def tier_moves_between(
    before: Program, after: Program, census: Census
) -> dict[tuple[str, str], str]:
    """Each pair of tiers that members are in, before and after, and who those members are."""
    by_hire_date = hire_date_moves(before.law.tiers, after.law.tiers)
    return by_hire_date | _moves_by_condition(before, after, census)


def rule_changes(before: Program, after: Program, census: Census) -> list[RuleChange]:
    """Every difference in meaning. The census shows which tiers a condition draws members from."""
    by_condition = _moves_by_condition(before, after, census)
    moves = hire_date_moves(before.law.tiers, after.law.tiers) | by_condition
    changes = [
        RuleChange("tier", (new,), f"{whom} are in tier {old}", f"{whom} are in tier {new}")
        for (old, new), whom in moves.items()
        if old != new
    ]
    for name in after.law.rules | before.law.rules:
        if name.startswith("eligible_for."):  # these follow from the benefits
            continue
        grouped: dict[RuleChange, list[tuple[str, str]]] = {}
        for old, new in moves:
            if not same_meaning(name, before, old, after, new):
                grouped.setdefault(_described(name, before.law, old, after.law, new), []).append(
                    (old, new)
                )
        for change, pairs in grouped.items():
            tiers = (old if new in before.law.tiers.names else new for old, new in pairs)
            origins = [old for old, new in pairs if old != new and (old, new) in by_condition]
            if change.before and len(origins) == len(pairs):
                change = replace(change, before=f"{change.before} (in tier {', '.join(origins)})")
            benefits = _benefits_reading(name, (before, after))
            changes.append(replace(change, tiers=tuple(dict.fromkeys(tiers)), benefits=benefits))
    return _without_idle_helpers(changes, before, after) + list(
        _other_changes(before.law, after.law)
    )


def changed_as_wholes(
    changes: Iterable[RuleChange], before: RuleSet, after: RuleSet
) -> dict[str, str]:
    """The entries that differ only through changes to a whole rule with an index, and that rule."""
    found = {}
    for name in (each.name for each in changes):
        differing = new_versions(before, after, name) + new_versions(after, before, name)
        if len(wholes := {version.change.whole for version in differing}) == 1 and all(wholes):
            found[name] = wholes.pop()
    return found


def as_written(changes: Sequence[RuleChange], before: RuleSet, after: RuleSet) -> list[RuleChange]:
    """The changes for a reader: one for a rule with an index, in place of one for each entry."""
    wholes = changed_as_wholes(changes, before, after)
    old, new = (replace(law, rules=law.indexed) for law in (before, after))

    def gathered(change: RuleChange) -> RuleChange:
        if change.name not in wholes:
            return change
        whole = _described(wholes[change.name], old, change.tiers[0], new, change.tiers[0])
        return replace(whole, tiers=change.tiers, benefits=change.benefits)

    return list(dict.fromkeys(map(gathered, changes)))


def _moves_by_condition(
    before: Program, after: Program, census: Census
) -> dict[tuple[str, str], str]:
    """Each pair of tiers that some member is in, where either is given by a condition."""
    old_tiers, new_tiers = before.law.tiers, after.law.tiers
    moves = condition_moves(old_tiers, new_tiers)
    if not moves:
        return {}
    found = {}
    with suppress(InputError):  # another plan's conditions may read facts that the census lacks
        was, now = census.tiers_under(before), census.tiers_under(after)
        for old_code, new_code in sorted(set(zip(was.tolist(), now.tolist(), strict=True))):
            old, new = old_tiers.names[old_code], new_tiers.names[new_code]
            if old != new and (old in old_tiers.by_condition or new in new_tiers.by_condition):
                count = census.columns["count"][(was == old_code) & (now == new_code)].sum()
                found[old, new] = f"about {counted(round(count), 'member')}"
    seen = {tier for pair in found for tier in pair} & {
        *old_tiers.by_condition,
        *new_tiers.by_condition,
    }
    unseen = {
        pair: whom for pair, whom in moves.items() if pair[0] == pair[1] or seen.isdisjoint(pair)
    }
    return unseen | found


def _other_changes(before: RuleSet, after: RuleSet) -> Iterator[RuleChange]:
    """What a plan says outside its formulas, and yet moves figures."""

    def terms(law: RuleSet, other: RuleSet) -> dict[str, str]:
        shared = [name for name in law.benefits if name in other.benefits]
        found = {
            "fiscal_year_starts": calendar.month_name[law.first_fiscal_month].lower(),
            "order of benefits": ", ".join(shared),
        }
        for name in shared:
            found[f"{name}.event"] = ", ".join(sorted(law.benefits[name].events))
            found[f"{name}.insured"] = "yes" if law.benefits[name].insured else "no"
        for name in law.forms.keys() & other.forms.keys():
            found[f"{name}.pop_up"] = "yes" if law.forms[name].pop_up else "no"
            found[f"{name}.refunds_reserve"] = "yes" if law.forms[name].refunds_reserve else "no"
            found[f"{name}.certain_years"] = str(law.forms[name].certain_years)
        for name in law.rules.keys() & other.rules.keys():
            if name.endswith(NEXT):
                found[f"{name}_after"] = str(law.rules[name].definition.delay)
        return found

    old, new = terms(before, after), terms(after, before)
    for name in old:
        if old[name] != new[name]:
            owner = name.partition(".")[0]
            benefits = (owner,) if owner in after.benefits else ()
            yield RuleChange(name, after.tiers.names, old[name], new[name], benefits)


def new_versions(before: RuleSet, after: RuleSet, name: str) -> list[Version]:
    """The versions of a rule that only the second side has."""
    old = before.rules[name].versions if name in before.rules else ()
    new = after.rules[name].versions if name in after.rules else ()
    if old == new:
        return []
    known = Counter((version.layer.name, version.change.fingerprint) for version in old)
    added = []
    for version in new:
        key = version.layer.name, version.change.fingerprint
        if known[key]:
            known[key] -= 1
        else:
            added.append(version)
    return added


def _versions(law: RuleSet, name: str, tier: str) -> tuple[Version, ...]:
    return law.rules[name].in_force(tier) if name in law.rules else ()


class _Among(Lowering):
    """One side's formulas, reading every rule that the other side has from that side."""

    def __init__(self, own: Lowering, other: Lowering) -> None:
        super().__init__(own.checked, own.tier, other.build)
        self._other = other

    def rule(self, name: str) -> Node:
        return (
            self._other.rule(name) if name in self._other.checked.law.rules else super().rule(name)
        )


def same_meaning(name: str, before: Program, old_tier: str, after: Program, new_tier: str) -> bool:
    """Whether the rule's own formula is equal, among the other rules of either side."""
    old, new = _versions(before.law, name, old_tier), _versions(after.law, name, new_tier)
    if not old or not new or before.checked.types[name] != after.checked.types[name]:
        return False
    if before.law.rules[name].definition.round_to != after.law.rules[name].definition.round_to:
        return False
    if written_alike(old, new):
        return True
    first, second = before.tier(old_tier).lowering, after.tier(new_tier).lowering
    return _equal(first, old, _Among(second, first).versions(new)) and _equal(
        second, new, _Among(first, second).versions(old)
    )


def _equal(side: Lowering, versions: tuple[Version, ...], other: Node) -> bool:
    own = side.versions(versions)
    if own is other or (own.constant is not None and other.constant is not None):
        return own is other
    if _differ_on_a_day(own, other):
        return False
    from pensionrules.compiler.equivalence import are_equal  # the solver is slow to import

    return are_equal(
        own, other, {side.rule(each) for each in side.checked.law.rules} - {own, other}
    )


def _differ_on_a_day(*formulas: Node) -> bool:
    """Whether two dated figures differ on a day when one changes. This saves asking the solver."""
    if not all(each.constant is not None or each.reads_only_dates for each in formulas):
        return False
    for day in {day for each in formulas if each.calendar for day in each.calendar.days}:
        frame = Timeline(Careers(1, day)).at(day)
        with np.errstate(all="ignore"):
            first, second = (float(np.ravel(frame.value(each))[0]) for each in formulas)
        if abs(first - second) > TOLERANCE * max(abs(first), 1):
            return True
    return False


def _described(
    name: str, old_law: RuleSet, old_tier: str, new_law: RuleSet, new_tier: str
) -> RuleChange:
    """A rule as each side writes it. History that they share is cut to its last entry."""
    before, after = _versions(old_law, name, old_tier), _versions(new_law, name, new_tier)
    pairs = takewhile(
        lambda pair: written_alike(pair[:1], pair[1:]), zip(before, after, strict=False)
    )
    shared = len(list(pairs))

    def text(law: RuleSet, versions: tuple[Version, ...]) -> str | None:
        if not versions:
            return None
        step = law.rules[name].definition.round_to
        history = "; then ".join(map(in_words, versions[max(shared - 1, 0) :]))
        return f"{history}, rounded to {float(step):g}" if step else history

    old, new = text(old_law, before), text(new_law, after)
    kinds = {version.layer.kind for version in after[shared:] or before[shared:]}
    if "facts" in {version.layer.kind for version in before[shared:]} and len(after) == 1:
        kinds = {"facts"}  # a fact that the other valuation leaves at its default
    source = kinds.pop() if kinds in ({"assumptions"}, {"facts"}) else "law"
    scopes = [version.change.scope for version in (*before[shared:], *after[shared:])]
    starts, ends = (
        [each.start for each in scopes if each.start],
        [each.end for each in scopes if each.end],
    )
    return RuleChange(
        name,
        (),
        old,
        new,
        source=source,
        starts=str(min(starts)) if starts and len(starts) == len(scopes) else None,
        ends=str(max(ends)) if ends and len(ends) == len(scopes) else None,
    )


def _benefits_reading(name: str, programs: tuple[Program, ...]) -> tuple[str, ...]:
    readers = (
        reader for program in programs for reader in program.checked.dependencies.readers(name)
    )
    parts = [reader.partition(".")[0] for reader in (name, *readers) if "." in reader]
    return tuple(
        benefit
        for benefit in programs[1].law.benefits | programs[0].law.benefits
        if benefit in parts
    )


def _without_idle_helpers(changes: list[RuleChange], *programs: Program) -> list[RuleChange]:
    """Drop a helper that only restates a formula, and the unwritten parts of a whole benefit."""
    both = programs[0].law.rules.keys() & programs[1].law.rules.keys()
    real = {each.name for each in changes if each.name in both or counts_by_being_there(each.name)}
    real |= {
        line for program in programs for line in program.law.worksheet_lines if line not in both
    }

    def matters(change: RuleChange) -> bool:
        if (
            change.name in both
            or change.name == "tier"
            or change.name.startswith(Tiers.membership(""))
        ):
            return True
        readers = (program.checked.dependencies.readers(change.name) for program in programs)
        unwritten = "." in change.name and (change.before or change.after) in ("0", "attribution")
        return not unwritten and (change.name in real or any(each & real for each in readers))

    return list(filter(matters, changes))
