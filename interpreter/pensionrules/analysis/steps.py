"""Why the figures move: a path from one rule version to another, one change at a time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate

from pensionrules.analysis.rule_changes import (
    RuleChange,
    changed_as_wholes,
    counts_by_being_there,
    same_meaning,
)
from pensionrules.compiler.program import Program
from pensionrules.language.layer import NEXT, SHARE_OF_HIRES
from pensionrules.law.blends import Blend, tier_sources
from pensionrules.law.ruleset import Tiers
from pensionrules.law.stack import Stack
from pensionrules.problems import InputError
from pensionrules.valuation.results import Valuation, layout_of
from pensionrules.valuation.valuer import Valuer

CENSUS, TIERS = "census and date", "tiers"
_GROUPS = {"assumptions": "assumptions", "facts": "assets and other facts"}


@dataclass(frozen=True)
class Step:
    """What one change adds, on top of those before it."""

    name: str
    liability: float
    normal_cost: float
    funding: dict[str, float]


@dataclass(frozen=True)
class Side:
    """A valuation, with the rules and the valuer that made it."""

    valuer: Valuer
    program: Program
    valuation: Valuation


@dataclass(frozen=True)
class Stage:
    """One step of the path, with the rules that it changes and the versions on either side."""

    name: str
    rules: frozenset[str]
    stacks: tuple[Stack | Blend, Stack | Blend]
    before: Valuation
    after: Valuation


def stages_between(
    before: Side,
    after: Side,
    changes: list[RuleChange],
    value: Callable[[Blend], Valuation] | None = None,
) -> list[Stage]:
    """`value` gives the figures part of the way, if they are not those of today's valuation.

    The valuations part of the way have no disclosures, as each could take a century's projection.
    """
    planned = _planned(before.program, after.program, changes, after.valuer is before.valuer)
    blends = _blends(before.program, after.program, planned)
    stages: list[Stage] = []
    valuer, waiting = before.valuer, []
    for index, name in enumerate(planned):
        waiting.append(name)
        valuer = after.valuer if name == CENSUS else valuer
        stack: Stack | Blend = after.program.stack
        result = after.valuation
        if index < len(blends):
            stack = blends[index]
            try:
                calibrated = before.valuation.calibrated
                result = (
                    value(stack) if value else valuer.value(stack, (), calibrated, disclose=False)
                )
            except InputError:
                continue  # this change cannot stand without the next, so they are one step
        stacks = stages[-1].stacks[1] if stages else before.program.stack, stack
        changed = frozenset[str]().union(*(planned[each] for each in waiting))
        start = stages[-1].after if stages else before.valuation
        stages.append(Stage(" and ".join(waiting), changed, stacks, start, result))
        waiting = []
    return stages


def blends_between(before: Program, after: Program, changes: list[RuleChange]) -> list[Blend]:
    """The versions part of the way between two that have the same members."""
    return _blends(before, after, _planned(before, after, changes, same_members=True))


def _blends(before: Program, after: Program, planned: dict[str, frozenset[str]]) -> list[Blend]:
    """The version that each step but the last leads to."""
    read_by_name = frozenset(filter(_is_a_step, before.law.rules.keys() ^ after.law.rules.keys()))
    taken = list(accumulate(planned.values(), lambda so_far, rules: so_far | rules))[:-1]
    return [Blend(before.stack, after.stack, each, read_by_name) for each in taken]


def disclosures_of(valuation: Valuation) -> set[str]:
    """The lines that are in a disclosure, and in no other worksheet."""
    disclosed, others = set[str](), set[str]()
    for sheet in layout_of(valuation).sheets:
        lines = disclosed if sheet.show == "disclosure" else others
        lines.update(line.name for line in sheet.lines)
    return disclosed - others


def steps_of(stages: list[Stage]) -> tuple[Step, ...]:
    """What each stage adds to the totals, and to the lines that are numbers all along the path."""
    path = [valuation for stage in stages for valuation in (stage.before, stage.after)]
    if not path:
        return ()
    disclosed = disclosures_of(path[0])
    lines = [
        name
        for name in path[0].funding
        if name not in disclosed and all(isinstance(each.funding.get(name), float) for each in path)
    ]
    return tuple(
        Step(
            each.name,
            each.after.liability.total - each.before.liability.total,
            each.after.normal_cost.total - each.before.normal_cost.total,
            {
                line: float(each.after.funding[line]) - float(each.before.funding[line])
                for line in lines
            },
        )
        for each in stages
    )


def _is_a_step(name: str) -> bool:
    """For a rule that one side lacks. What carries a new input on is a helper, as the input is."""
    return counts_by_being_there(name) and not name.endswith((NEXT, SHARE_OF_HIRES))


def is_behaviour(program: Program, name: str) -> bool:
    """Whether a rule counts only through members' choices: when to leave, and what to take."""
    roots = [root for root, _ in program.checked.dependencies.roots_reading(name)]
    return bool(roots) and all(
        root in ("retirement_rate", "termination_rate") or ".elected_on_" in root for root in roots
    )


def _planned(
    old: Program, new: Program, changes: list[RuleChange], same_members: bool
) -> dict[str, frozenset[str]]:
    """Tiers, provisions as written, behaviour, assumptions, the census, and last the facts."""
    if old.stack.plan.name != new.stack.plan.name:
        return {"another plan": frozenset()}
    sources, every_name = tier_sources(old.law.tiers, new.law.tiers), old.law.rules | new.law.rules
    stages: dict[str, set[str]] = (
        {TIERS: set()} if any(each.name == "tier" for each in changes) else {}
    )

    wholes = changed_as_wholes(changes, old.law, new.law)

    def written_at(change: RuleChange) -> tuple[float, int, int]:
        rule = new.law.rules.get(change.name)
        last = rule.versions[-1] if rule else None
        rank: float = ("law", *_GROUPS).index(change.source)
        if not rank and is_behaviour(new, change.name):
            rank = 0.5  # how members respond is measured on top of all the provisions
        return (rank, last.height, last.change.name.place.start) if last else (rank, 0, 0)

    for change in sorted(changes, key=written_at):
        name, benefit = change.name, change.name.partition(".")[0]
        in_both = name in old.law.rules and name in new.law.rules
        if in_both and all(
            same_meaning(name, old, source, new, tier) for tier, source in sources.items()
        ):
            continue  # it differs only for members who change tier
        if (benefit in old.law.benefits) != (benefit in new.law.benefits) and "." in name:
            stages.setdefault(benefit, set()).update(
                each for each in every_name if each.startswith(f"{benefit}.")
            )
        elif name.startswith(Tiers.membership("")):
            stages.setdefault(TIERS, set())
        elif in_both or _is_a_step(name) or name not in {"tier", *every_name}:
            stages.setdefault(_GROUPS.get(change.source, wholes.get(name, name)), set()).add(name)
    if not same_members:
        facts = stages.pop(_GROUPS["facts"], None)
        stages |= {CENSUS: set()} | ({_GROUPS["facts"]: facts} if facts else {})
    return {name: frozenset(rules) for name, rules in stages.items()}
