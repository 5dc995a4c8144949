"""A plan's provisions as a member handbook sets them out: by topic and tier, in words."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pensionrules.analysis.consolidated import is_unwritten
from pensionrules.analysis.terms import Terms
from pensionrules.compiler.program import Program
from pensionrules.language.layer import Layer
from pensionrules.law.ruleset import RuleSet
from pensionrules.phrases import long_date, named_tiers
from pensionrules.problems import nearest, refuse

_TOPIC_OF_EVENT = {
    "retirement": "Retirement",
    "termination": "Leaving before retirement",
    "disability": "Disability",
    "accidental_disability": "Disability",
    "in_retirement": "Increases after retirement",
    "offer": "Leaving before retirement",
    "in_service": "Member contributions",
}
_DEATH, _OTHER = "Death", "Other rules"
_TOPIC_OF_RULE = {
    "compensation": "Pay that counts",
    "member_contribution": "Member contributions",
    "increase": "Increases after retirement",
    "increase_base": "Increases after retirement",
}
TOPICS = (
    "Retirement",
    "Pay that counts",
    "Member contributions",
    "Increases after retirement",
    "Leaving before retirement",
    "Disability",
    _DEATH,
    "Assumptions",
    "Funding",
    _OTHER,
)


class Entry(NamedTuple):
    """A rule in words for each tier. Helpers are steps on the way, and no handbook lists them."""

    name: str
    label: str
    topic: str
    is_helper: bool
    is_figure: bool
    words: dict[str, str]


def entries(program: Program, names: Iterable[str], day: datetime.date) -> list[Entry]:
    """Some rules in the order of their topics, with benefits before the formulas behind them."""
    law, topics, shared = program.law, _topics(program), _shared_layers(program)
    terms = {tier: Terms(program, tier, day) for tier in law.tiers.names}
    guarantees = {name for name in law.rules if name.endswith(".refund_guarantee")}
    roots = {root for root, _ in program.checked.dependencies.roots} - guarantees
    main, found = program.checked.dependencies.reachable_in_any_tier(roots, past_inputs=False), []
    for name in names:
        rule = law.rules[name]
        figures = {tier: each.figure(name) for tier, each in terms.items()}
        words = {
            tier: figures[tier] or each.in_words(each.formula(name)) for tier, each in terms.items()
        }
        is_figure = all(figures.values()) and "." not in name
        is_named = rule.definition.label or "." in name or name in _TOPIC_OF_RULE
        is_helper = (
            not (is_named or is_figure) or rule.versions[0].layer in shared or name not in main
        )
        found.append(Entry(name, law.label(name), topics[name], is_helper, is_figure, words))
    return sorted(found, key=lambda each: (TOPICS.index(each.topic), "." not in each.name))


def _topics(program: Program) -> dict[str, str]:
    """Each rule's topic.

    A rule takes the topic of its file, if that has just one. Otherwise it takes the first topic
    that reads it, with pay and contributions first as most benefits read those.
    """
    law, reach = program.law, program.checked.dependencies.reachable_in_any_tier
    own = {name: topic for name, topic in _TOPIC_OF_RULE.items() if name in law.rules}
    for name in law.rules:
        if "." in name and (benefit := law.benefits.get(name.partition(".")[0])):
            own[name] = _TOPIC_OF_EVENT.get(benefit.events[0], _DEATH)
    of_file: dict[Layer, set[str]] = defaultdict(set)
    for name, topic in own.items():
        if not law.rules[name].is_assumption:
            of_file[law.rules[name].versions[0].layer].add(topic)
    topics = {name: "Assumptions" for name, rule in law.rules.items() if rule.is_assumption} | own
    for name, rule in law.rules.items():
        if (
            len(held := of_file.get(rule.versions[0].layer, ())) == 1
            and not rule.versions[0].layer.enacted
        ):
            topics.setdefault(name, min(held))
    for topic in dict.fromkeys((*TOPICS[1:3], *TOPICS)):
        roots = (
            law.worksheet_lines
            if topic == "Funding"
            else [name for name in own if own[name] == topic]
        )
        topics = dict.fromkeys(reach(roots), topic) | topics
    return dict.fromkeys(law.rules, _OTHER) | topics


def _shared_layers(program: Program) -> set[Layer]:
    """Those that lie outside the folder of the plan's benefits, such as an index of prices."""

    def folder(layer: Layer) -> list[str]:
        return layer.place.source.name.rpartition("rules/")[2].split("/")[:1]

    own = [
        folder(program.law.rules[f"{name}.eligible"].versions[0].layer)
        for name in program.law.benefits
    ]
    layers = {layer for layer in program.stack.layers if layer.kind == "provisions"}
    return {layer for layer in layers if folder(layer) not in own}


def search(program: Program, word: str) -> list[str]:
    """The rules whose label or name has every part of `word`, in any case."""
    law, parts = program.law, re.findall(r"[^\s_\[\]]+", word.lower())
    found = [
        name
        for name, rule in law.rules.items()
        if all(part in f"{name} {law.label(name)}".lower() for part in parts)
        and (name == word or not is_unwritten(rule))
    ]
    if not found:
        twin = nearest(word, law.rules)
        cure = f'Did you mean "{twin}"?' if twin else "Try a shorter word, or another."
        raise refuse(f'no rule has "{word}" in its name or its label', cure)
    return _without_like_entries(found, law, word)


def _without_like_entries(names: list[str], law: RuleSet, word: str) -> list[str]:
    """Of a rule with an index, only the first entry found, and those with values of their own."""
    firsts = {law.rules[name].whole: name for name in reversed(names)}
    return [
        name
        for name in names
        if name in (word, firsts[law.rules[name].whole])
        or not all(version.change.whole for version in law.rules[name].versions)
    ]


def tier_members(program: Program, day: datetime.date) -> dict[str, str]:
    """Who is in each tier."""
    tiers, spans = program.law.tiers, defaultdict(list)
    ends = [start for start, _ in tiers.by_hire_date[1:]]
    for (start, name), end in zip(tiers.by_hire_date, [*ends, None], strict=True):
        limits = (("from", start), ("before", end))
        span = " and ".join(f"{word} {long_date(limit)}" for word, limit in limits if limit)
        spans[name].append(span or "at any time")
    unless = f", unless in {named_tiers(list(tiers.by_condition))}" if tiers.by_condition else ""
    members = {name: f"Hired {', or '.join(found)}{unless}" for name, found in spans.items()}
    for name, like in tiers.by_condition.items():
        terms = Terms(program, like, day)
        condition = terms.condition_in_words(terms.formula(tiers.membership(name)))
        members[name] = f"Those for whom {condition}"
    return {name: members.get(name, "Nobody") for name in tiers.names}
