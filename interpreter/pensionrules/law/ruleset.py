"""Consolidated law: every rule, with the versions that the layers gave it."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from pensionrules.fingerprints import fingerprint
from pensionrules.language.document import Text
from pensionrules.language.layer import (
    AFTER_RETIREMENT,
    DECREMENTS,
    NEXT,
    SHARE_OF_HIRES,
    Change,
    Definition,
    Index,
    Layer,
)
from pensionrules.language.printer import show
from pensionrules.language.syntax import Given
from pensionrules.phrases import words

_PARTS = {
    "eligible": "who qualifies",
    "annuity": "yearly amount",
    "starts_at_age": "age when it begins",
    "ends_at_age": "age when it ends",
    "refund_guarantee": "least paid in all",
    "certain_years": "years guaranteed",
    "paid_on": "day of payment",
    "gives_up": "share of the allowance given up",
    "elected_on_offer": "share who accept",
}


class Version(NamedTuple):
    """A change as it stands in the stack. `tiers` is None where it reaches every tier."""

    change: Change
    layer: Layer
    height: int
    tiers: frozenset[str] | None

    @property
    def uses_prior(self) -> bool:
        return "prior" in self.change.body.names


def in_words(version: Version, dated: bool = True) -> str:
    scope = version.change.scope
    limits = [("from", scope.start), ("until", scope.end)] if dated else []
    parts = [show(version.change.body), *(f"{word} {day}" for word, day in limits if day)]
    if scope.when:
        parts.append(f"when {show(scope.when)}")
    return " ".join(parts)


def written_alike(first: Sequence[Version], second: Sequence[Version]) -> bool:
    """Whether two histories of a rule say the same things, wherever they are written."""
    return len(first) == len(second) and all(
        one.change is other.change or one.change.fingerprint == other.change.fingerprint
        for one, other in zip(first, second, strict=True)
    )


class Rule(NamedTuple):
    """It equals the same rule in another rule set, so that work on it is done once."""

    name: str
    definition: Definition
    versions: tuple[Version, ...]

    @property
    def given(self) -> Given | None:
        body = self.versions[0].change.body
        return body if isinstance(body, Given) else None

    @property
    def label(self) -> str:
        return self.definition.label or words(self.name)

    @property
    def whole(self) -> str:
        """The name of the rule with an index that it is an entry of, if any."""
        return self.definition.first.whole

    @property
    def is_assumption(self) -> bool:
        return self.versions[0].layer.kind == "assumptions"

    def in_force(self, tier: str | None) -> tuple[Version, ...]:
        """The versions that still matter to a tier, oldest first. The fund's own tier is None."""
        if len(self.versions) == 1:
            return self.versions
        kept: list[Version] = []
        for version in reversed(self.versions):
            if version.tiers is None or tier in version.tiers:
                kept.append(version)
                if not version.change.scope.conditional and not version.uses_prior:
                    break
        return tuple(reversed(kept))


@dataclass(frozen=True)
class Benefit:
    """Its formulas are rules, named <benefit>.eligible, <benefit>.annuity and so on."""

    name: str
    label: str
    events: tuple[str, ...]
    insured: bool

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.name, self.events, self.insured)

    @property
    def is_cover(self) -> bool:
        """Whether it is paid on a death after retirement, and nothing else."""
        return self.events == (AFTER_RETIREMENT,)

    @property
    def is_for_leaving(self) -> bool:
        return any(event in DECREMENTS for event in self.events)


@dataclass(frozen=True)
class Worksheet:
    """It is run for valuations dated from `start` through `end`."""

    name: str
    title: str
    show: str
    start: datetime.date | None
    end: datetime.date | None
    lines: tuple[str, ...]


@dataclass(frozen=True)
class Form:
    """Its share is a rule, named <form>.survivor_share."""

    name: str
    label: str
    pop_up: bool
    refunds_reserve: bool
    certain_years: int = 0


@dataclass(frozen=True)
class Tiers:
    """Who is in which tier. A tier in `by_condition` has a rule, named by `membership`."""

    names: tuple[str, ...]
    aliases: dict[str, str]
    by_hire_date: tuple[tuple[datetime.date | None, str], ...]
    by_condition: dict[str, str]  # each to the tier whose rules its condition is read under

    @staticmethod
    def membership(tier: str) -> str:
        return f"tier {tier}"

    @staticmethod
    def on_record(tier: str) -> str:
        """The census column that says who was placed in a tier that has a condition."""
        return f"recorded in tier {tier}"


@dataclass(frozen=True)
class RuleSet:
    rules: dict[str, Rule]
    tiers: Tiers
    benefits: dict[str, Benefit]
    forms: dict[str, Form]
    worksheets: dict[str, Worksheet]
    roles: dict[str, Text]  # as the layers declare them
    left_out: dict[str, Layer]  # each name that only a left-out layer defines
    statutes: tuple[str, ...]
    first_fiscal_month: int
    notices: tuple[str, ...]
    # The rules that have an index, as they are written. Only their entries are in `rules`.
    indexed: dict[str, Rule] = field(default_factory=dict)

    @property
    def indexes(self) -> dict[str, Index]:
        found = ((name, rule.definition.index) for name, rule in self.indexed.items())
        return {name: index for name, index in found if index}

    def entries_of(self, whole: str) -> list[str]:
        return [name for name, rule in self.rules.items() if rule.whole == whole]

    @property
    def worksheet_lines(self) -> list[str]:
        return list(
            dict.fromkeys(line for sheet in self.worksheets.values() for line in sheet.lines)
        )

    def label(self, name: str) -> str:
        """A rule, a benefit or a benefit's part, in words."""
        owner, dot, part = name.partition(".")
        if owner in self.benefits and (dot or name not in self.rules):
            part = _PARTS.get(part, words(part).lower())
            return self.benefits[owner].label + (f" ({part})" if dot else "")
        rules = self.indexed if name in self.indexed else self.rules
        if name.endswith(NEXT) and owner in rules:
            return f"{rules[owner].label} (its next value)"
        if name.endswith(SHARE_OF_HIRES) and owner in rules:
            return f"{rules[owner].label} (share of new hires)"
        return rules[name].label if name in rules else words(name)

    def paid_on(self, event: str, insured: bool) -> list[str]:
        """The benefits on an event that the fund pays, and if wanted the insured ones too."""
        return [
            name
            for name, each in self.benefits.items()
            if event in each.events and (insured or not each.insured)
        ]

    def insured_on(self, event: str) -> list[str]:
        return [
            name for name, each in self.benefits.items() if event in each.events and each.insured
        ]

    def open_on(self, event: str) -> list[Benefit]:
        """The benefits that the fund itself may pay on an event."""
        return [
            each for each in self.benefits.values() if event in each.events and not each.insured
        ]
