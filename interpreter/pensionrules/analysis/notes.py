"""What to say beside the score of a bill, provision by provision."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple

from pensionrules.analysis.amount_spread import amount_spread_note
from pensionrules.analysis.conventions import entry_age_note, margin_note, past_exits_note
from pensionrules.analysis.idle import LATER, Experiments
from pensionrules.analysis.in_pay import allowances_in_pay_notes
from pensionrules.analysis.insurance import InsuredCost, insured_in_words
from pensionrules.analysis.past_service import past_service_note
from pensionrules.analysis.rule_changes import RuleChange, new_versions
from pensionrules.analysis.steps import TIERS, Side, Stage, disclosures_of
from pensionrules.compiler.engine_rules import PAYMENT, Use, When
from pensionrules.compiler.program import Program
from pensionrules.language import syntax
from pensionrules.language.printer import show
from pensionrules.law.ruleset import Version
from pensionrules.phrases import counted
from pensionrules.projection.fund import returns_left_behind
from pensionrules.valuation.results import Valuation
from pensionrules.valuation.valuer import Valuer

_MOST_TRIED = 12  # amendments to one rule, as each takes a valuation


def notes_on(
    before: Side,
    after: Side,
    changes: Sequence[RuleChange],
    stages: Sequence[Stage],
    insured: Sequence[InsuredCost],
) -> Iterator[str]:
    """Both sides must have one census."""
    if not changes:
        yield "No rule differs in meaning."
        return
    experiments, still = Experiments(after.valuer, after.program), defaultdict(list)
    for provision in _restated(before.program, after.program, changes):
        still["it leaves the rule as it stands."].append(provision)
    moved_outside = {each.benefit for each in insured}
    for stage in stages:
        reached = {name for each in changes if each.name in stage.rules for name in each.benefits}
        leads_to_more = stage.name == TIERS and len(stages) > 1  # the tier's own rules follow
        if not leads_to_more and (_moves_today(stage, after.valuer) or not reached & moved_outside):
            for provision, reason in _standing_still(stage, before.program, experiments):
                still[reason].append(provision)
        yield from past_service_note(stage, before.valuer, _provision(stage.name))
    for reason, provisions in still.items():
        subject = provisions[0] if len(provisions) == 1 else f"each of {', '.join(provisions)}"
        yield f"In this valuation, {subject} moves nothing: {reason}"
    if insured:
        yield insured_in_words(insured)
    yield from _on_behaviour(stages, before.program, after.program, changes)
    yield from returns_left_behind(before.program, after.program, before.valuer.engine.census.date)
    yield from allowances_in_pay_notes(before, after)
    yield from _on_past_careers(after, changes)
    yield from entry_age_note(before.program, after, changes)
    yield from past_exits_note(before, after)
    yield from margin_note(before, after)
    yield from amount_spread_note(before, after)
    yield from _on_fallback_rates(before, after)


def _restated(old: Program, new: Program, changes: Sequence[RuleChange]) -> Iterator[str]:
    """Amendments that give a rule the value that it has."""
    changed = {each.name for each in changes}
    wholes_told = {new.law.rules[name].whole for name in changed & new.law.rules.keys()}
    for name in (name for name in new.law.rules if name in old.law.rules and name not in changed):
        for version in new_versions(old.law, new.law, name)[-1:]:
            whole = version.change.whole
            if version.layer in new.stack.additions and not (whole and whole in wholes_told):
                wholes_told.add(whole)
                yield _provision(whole or name, version)


def _provision(name: str, version: Version | None = None) -> str:
    if name == TIERS:
        return "the change of tiers"
    place = version.change.body.place if version else None
    return f"{name} ({place})" if place and place.source.path else name


def _same(first: Iterable[object], second: Iterable[object]) -> bool:
    def same(old: object, new: object) -> bool:
        if isinstance(old, float) and isinstance(new, float):
            return math.isclose(old, new, rel_tol=1e-11, abs_tol=1e-9)
        return old == new

    return all(map(same, first, second))


def _moves_today(stage: Stage, valuer: Valuer) -> bool:
    """A step's disclosures are worked out only if nothing else shows that it moves a figure."""
    old, new = stage.before, stage.after
    disclosed = disclosures_of(old) | disclosures_of(new)
    if _differ(old, new, (old.funding.keys() | new.funding.keys()) - disclosed):
        return True
    if disclosed:
        old, new = (valuer.value(stack, (), old.calibrated) for stack in stage.stacks)
    return _differ(old, new, disclosed)


def _differ(old: Valuation, new: Valuation, lines: set[str]) -> bool:
    return not _same(
        (old.liability.total, old.normal_cost.total, *map(old.funding.get, lines)),
        (new.liability.total, new.normal_cost.total, *map(new.funding.get, lines)),
    )


def _standing_still(
    stage: Stage, old: Program, experiments: Experiments
) -> Iterator[tuple[str, str]]:
    """Each of a step's provisions that moves nothing, or nothing yet, with the reason."""
    new, name = experiments.program, stage.name
    moves_today = _moves_today(stage, experiments.valuer)
    values = (astuple(each.present_values) for each in (stage.before, stage.after))
    if not moves_today and not _same(*values):
        yield name, f"it changes only what present members pay or get after this year. {LATER}"
        return
    if name in new.law.indexed and not moves_today:
        yield name, f"no figure of this year depends on the entries that it changes. {LATER}"
        return
    uses = {row.use for _, row in new.checked.dependencies.roots_reading(name)}
    versions = new_versions(old.law, new.law, name) if name in old.law.rules else []
    if not uses and name not in (TIERS, *new.law.benefits):
        return  # it is several changes in one step, or a rule that has a notice for being unread
    if not moves_today and not versions:
        without, with_it = map(experiments.valuer.compile, stage.stacks)
        yield _provision(name), experiments.why_not_added(name, without, with_it)
    if moves_today:  # one of several amendments to the rule may still do nothing
        only_members = Use.MEMBERS in uses and Use.FUNDING not in uses
        versions = versions if only_members and 1 < len(versions) <= _MOST_TRIED else []
    for version in versions[-_MOST_TRIED:]:
        without = experiments.edited(name, version, None)
        if Use.MEMBERS not in uses or experiments.moves(without, new) is False:
            yield _provision(name, version), experiments.why_not(name, version)
        elif not moves_today:
            yield _provision(name, version), "it acts only with a later step, which has its cost."


def _on_behaviour(
    stages: Sequence[Stage], old: Program, new: Program, changes: Sequence[RuleChange]
) -> Iterator[str]:
    """For a change that makes retiring at some ages or dates less attractive than at others."""
    dependencies, benefits = new.checked.dependencies, new.law.open_on("retirement")
    annuities = {f"{each.name}.annuity" for each in benefits}
    terms = annuities | {
        f"{each.name}.{part}" for each in benefits for part in ("eligible", "lump_sum")
    }

    def roots(names: Iterable[str]) -> set[str]:
        return {root for name in names for root, _ in dependencies.roots_reading(name)}

    if any(
        "retirement_rate" in (read := roots([each.name])) and not read & terms for each in changes
    ):
        return  # the bill states a response of its own
    names = []
    for stage in stages:
        read, gain = (
            roots(stage.rules),
            stage.after.present_values.benefits - stage.before.present_values.benefits,
        )
        dated = any(each.starts or each.ends for each in changes if each.name in stage.rules)
        if gain and read & terms and (gain < 0 or dated or read & terms != annuities):
            names.append(stage.name)
    if names:
        yield (
            f"Retirement rates do not respond to {', '.join(names)}. Wherever a benefit is open, "
            "members retire at the rate assumed for their age and service, and take the most "
            "valuable allowance. To assume a response, amend retirement_rate."
        )


def _on_past_careers(after: Side, changes: Sequence[RuleChange]) -> Iterator[str]:
    """For a change to payments that reads service or pay, where the census has neither."""
    program, dependencies = after.program, after.program.checked.dependencies
    rows = (each for change in changes for each in dependencies.roots_reading(change.name))
    roots = {root for root, row in rows if row.subject is PAYMENT}
    read = {
        name
        for tier in program.law.tiers.names
        for name in dependencies.reachable(roots, tier, False)
    }
    facts = [fact for fact in ("service", "pay") if fact in read]
    estimates = " and ".join(f"{fact}_on_leaving" for fact in facts)
    if facts and after.valuer.engine.census.ids is None:
        yield (
            f"The census gives no {' or '.join(facts)} for those who already have an allowance, so "
            f"this score rests on the estimate in {estimates}. "
            "A threshold on it may reach too many of them, or too few."
        )


def _on_fallback_rates(before: Side, after: Side) -> Iterator[str]:
    old, new = (
        side.valuer.obligations(side.program.stack).fallback_exits for side in (before, after)
    )
    if new - old >= 1:
        more = counted(round(new - old), "more member")
        yield (
            f"This score leans on fallback assumptions: about {more} "
            "would leave at ages or services for which the actuary printed no rate."
        )


def event_conditions(before: Program, after: Program) -> Iterator[str]:
    """A note on each new condition on age or service that is not pinned to a date."""
    for name in after.law.rules:
        for version in new_versions(before.law, after.law, name):
            when = version.change.scope.when
            if when and _moves_with_time(when):
                rows = after.checked.dependencies.roots_reading(name)
                if any(row.when is When.LEAVING for _, row in rows):
                    yield (
                        f'{when.place}: "when: {show(when)}" is read as each member leaves. To '
                        "grandfather those who meet it on a given day, write on(date, condition)."
                    )


def _moves_with_time(node: syntax.Expr) -> bool:
    if isinstance(node, syntax.Call) and node.function == "on":
        return False
    if isinstance(node, syntax.Name):
        return node.name in ("age", "service", "pay")
    return any(map(_moves_with_time, node.children()))
