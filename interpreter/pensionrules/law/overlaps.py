"""Amendments to one rule whose scopes meet."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence
from itertools import combinations

from pensionrules.language.layer import Layer
from pensionrules.law.ruleset import Rule, Version
from pensionrules.problems import Problems


def report_hidden(rule: Rule, new: Version, problems: Problems) -> None:
    """Reports each earlier amendment in the same file that a new one leaves with no effect."""
    if new.uses_prior:  # it builds on the earlier ones, so it hides none
        return
    for old in rule.versions[1:]:
        if old.layer is new.layer and _hides(new, old):
            problems.add(
                f'this change to "{rule.name}" wholly replaces an earlier one in the file',
                new.change.body.place,
                "Later entries win. List changes from the broadest or earliest to the "
                "narrowest or latest.",
                other=old.change.body.place,
            )


def overlap_notices(rules: Iterable[Rule], additions: Sequence[Layer]) -> list[str]:
    """A notice for each pair of added layers that change one rule for the same members."""
    return [
        f"{old.layer.name} ({old.change.name.place}) and {new.layer.name} "
        f"({new.change.name.place}) overlap: both change "
        f"{(old.change.whole and new.change.whole) or rule.name} for the same members. "
        f"{new.layer.name} is applied last"
        + (", on top of the other." if new.uses_prior else ", and wins.")
        for rule in rules
        for old, new in combinations(rule.versions[1:], 2)
        if old.layer is not new.layer
        and old.layer in additions
        and new.layer in additions
        and _meet(old, new)
    ]


def _span(version: Version) -> tuple[datetime.date, datetime.date]:
    scope = version.change.scope
    return scope.start or datetime.date.min, scope.end or datetime.date.max


def _meet(one: Version, other: Version) -> bool:
    share_a_tier = one.tiers is None or other.tiers is None or bool(one.tiers & other.tiers)
    (start, end), (other_start, other_end) = _span(one), _span(other)
    return share_a_tier and start <= other_end and other_start <= end


def _hides(new: Version, old: Version) -> bool:
    if not old.tiers and old.tiers is not None:
        return False
    every_tier = new.tiers is None or (old.tiers is not None and old.tiers <= new.tiers)
    every_date = _span(new)[0] <= _span(old)[0] and _span(old)[1] <= _span(new)[1]
    every_member = new.change.scope.when in (None, old.change.scope.when)
    return every_tier and every_date and every_member
