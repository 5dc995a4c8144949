"""The law as it stands: every provision by tier on a date, or one rule with its history."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.language import syntax
from pensionrules.language.printer import show
from pensionrules.law.ruleset import Rule, Version, in_words


def _on(rule: Rule, tier: str, day: datetime.date) -> tuple[Version, ...]:
    """The versions that matter on one day."""
    kept: list[Version] = []
    for version in reversed(rule.in_force(tier)):
        scope = version.change.scope
        if (scope.start or day) <= day <= (scope.end or day):
            kept.insert(0, version)
            if not scope.when and not version.uses_prior:
                break
    return tuple(kept)


def rule_by_tier(program: Program, name: str, day: datetime.date) -> dict[str, Any]:
    """A rule's formula in each tier, and its `value` where that is the same for every member."""
    rule, date = program.law.rules[name], dates.to_number(day)
    frame, tiers = Timeline(Careers(1, date)).at(date), {}
    for tier in program.law.tiers.names:
        with np.errstate(all="ignore"):
            value = float(np.ravel(frame.value(program.tier(tier).node(name)))[0])
        fixed = np.isfinite(value) and not rule.given
        versions = _on(rule, tier, day)
        fixed &= all(
            not isinstance(node, syntax.Name) or not _is_input(program, node.name)
            for each in versions
            for node in each.change.body.walk()
        )
        tiers[tier] = {
            "value": program.checked.plain(name, value) if fixed else None,
            "formula": "; then ".join(in_words(each, dated=False) for each in versions),
        }
    return {
        "name": name,
        "label": program.law.label(name),
        "unit": program.checked.unit(name),
        "tiers": tiers,
    }


def _is_input(program: Program, name: str) -> bool:
    return name in program.law.rules and bool(program.law.rules[name].given)


def is_unwritten(rule: Rule) -> bool:
    """Whether it is a part that its benefit leaves out."""
    first, *amendments = rule.versions
    return "." in rule.name and not amendments and in_words(first) in ("0", "attribution")


def provision_names(program: Program) -> Iterator[str]:
    """What the benefits and contributions read, less tables by year, inputs and assumptions."""
    law, dependencies = program.law, program.checked.dependencies
    roots = [
        name
        for name in law.rules
        if name.partition(".")[0] in law.benefits and ".elected_on_" not in name
    ]
    roots = [name for name in roots if not name.endswith((".attribution", ".margin"))]
    roots += [
        name for name in ("member_contribution", "increase", "increase_base") if name in law.rules
    ]
    read = {
        name
        for tier in law.tiers.names
        for name in dependencies.reachable(roots, tier, past_inputs=False)
    }
    for name, rule in law.rules.items():
        first = rule.versions[0]
        body = first.change.body
        background = rule.is_assumption or (
            isinstance(body, syntax.Table) and show(body.rows.key).endswith("year")
        )
        if name in read and not (rule.given or is_unwritten(rule) or background):
            yield name


def law_by_tier(program: Program, names: Iterable[str], day: datetime.date) -> dict[str, Any]:
    tiers = program.law.tiers
    starts = {name: start and start.isoformat() for start, name in reversed(tiers.by_hire_date)}
    return {
        "date": day.isoformat(),
        "tiers": {
            name: {"hired_from": starts.get(name), "by_condition": name in tiers.by_condition}
            for name in tiers.names
        },
        "rules": [rule_by_tier(program, name, day) for name in names],
        "notices": program.notices,
    }


def _cells(body: syntax.Expr) -> list[list[str]] | None:
    """A table with its headings."""
    if not isinstance(body, syntax.Table):
        return None
    top = [each.text for each in body.columns.headings] if body.columns else ["value"]
    rows = (
        [
            heading.text,
            *(
                "N/A" if each.value is None else f"{'$' * each.money}{each.value:,.8g}"
                for each in cells
            ),
        ]
        for heading, cells in zip(body.rows.headings, body.cells, strict=True)
    )
    return [[show(body.rows.key), *top], *rows]


def _whole_by_tier(program: Program, rule: Rule, day: datetime.date) -> dict[str, Any]:
    """As `rule_by_tier`, for a rule with an index, which has no one value."""
    formulas = {
        tier: "; then ".join(in_words(each, dated=False) for each in _on(rule, tier, day))
        for tier in program.law.tiers.names
    }
    return {
        "name": rule.name,
        "label": f"{program.law.label(rule.name)}, for {rule.definition.index}",
        "unit": program.checked.unit(program.law.entries_of(rule.name)[0]),
        "tiers": {tier: {"value": None, "formula": each} for tier, each in formulas.items()},
    }


def rule_history(program: Program, name: str, day: datetime.date) -> dict[str, Any]:
    """For a rule with an index, the history has the changes to single entries too."""
    law, dependencies = program.law, program.checked.dependencies
    names = law.entries_of(name) or [name]
    program.tier(None).node(names[0])
    rule = law.indexed.get(name) or law.rules[name]
    versions = [("", version) for version in rule.versions]
    if name in law.indexed:
        of_entries = ((entry, each) for entry in names for each in law.rules[entry].versions)
        versions += [(f"{entry}: ", each) for entry, each in of_entries if not each.change.whole]
        versions.sort(key=lambda each: each[1].height)
    direct = {
        law.rules[reader].whole or reader
        for reads in dependencies.reads.values()
        for reader, found in reads.items()
        if any(each.name in names for each in found)
    }
    indirect = {
        reader.partition(".")[0] for reader in dependencies.readers(*names) if "." in reader
    }
    return {
        **(
            _whole_by_tier(program, rule, day)
            if name in law.indexed
            else rule_by_tier(program, name, day)
        ),
        "date": day.isoformat(),
        "range": rule.definition.range and rule.definition.range.text,
        "history": [
            {
                "layer": version.layer.name,
                "title": version.layer.title,
                "tiers": None
                if version.tiers is None
                else [each for each in program.law.tiers.names if each in version.tiers],
                "formula": entry + in_words(version),
                "cells": _cells(version.change.body),
                "cite": version.change.cite,
                "estimate": version.change.estimate,
                "place": str(version.change.name.place),
            }
            for entry, version in versions
        ],
        "used_by": sorted(direct),
        "benefits": [each for each in program.law.benefits if each in indirect],
        "notices": program.notices,
    }
