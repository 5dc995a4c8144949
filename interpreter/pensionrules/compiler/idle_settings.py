"""Finds conventions and estimates that a valuation accepts, but cannot act on as they are written.

`pension value` gives each as a notice, and `pension diff` as the reason that it moves nothing.
"""

from __future__ import annotations

import datetime
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.engine_rules import ENGINE_RULES, TIER, VALUATION, When
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.language.layer import DECREMENTS, Layer
from pensionrules.law.ruleset import Version
from pensionrules.problems import InputError

# The rules that are read once, and then hold for every member of a tier in every year.
SETTINGS = [
    name
    for name, row in ENGINE_RULES.items()
    if row.when is When.VALUATION_DATE and row.subject in (VALUATION, TIER)
]
_MONTHS_AHEAD = 1200


class Idle(NamedTuple):
    """A version of a rule that cannot act as written. The reason is a clause, with no full stop."""

    name: str
    version: Version
    reason: str
    cure: str

    def notice(self) -> str:
        place = self.version.change.name.place
        return f"{place}: {self.name} cannot act as written: {self.reason}. {self.cure}"


class IdleSettings:
    """Searches one law, whose `tiers` include None for the fund, in a valuation dated `today`.

    `added` are the layers of a bill, or of --set.
    """

    def __init__(
        self, tiers: Mapping[str | None, TierRules], today: datetime.date, added: Container[Layer]
    ) -> None:
        self.tiers, self.today, self.added = tiers, today, added
        self.law, self.dependencies = tiers[None].law, tiers[None].checked.dependencies

    def found(self) -> Iterator[Idle]:
        yield from self._timings()
        yield from self._later_estimates()
        with suppress(InputError):  # a missing or faulty setting is refused by the valuation
            yield from self._of_other_methods()
            yield from self._later_values()

    def _versions(self, name: str, only_added: bool = False) -> list[Version]:
        """A rule's versions, unless it serves some formula as well as the engine."""
        readers = self.dependencies.readers(name)
        if name not in self.law.rules or any(not each.endswith(f".{name}") for each in readers):
            return []
        versions = self.law.rules[name].versions
        return [each for each in versions if each.layer in self.added or not only_added]

    def _timings(self) -> Iterator[Idle]:
        law = self.law
        events = [each for each in DECREMENTS if law.open_on(each) or f"{each}_rate" in law.rules]
        for event in (each for each in DECREMENTS if each not in events):
            reason = f"nobody leaves by {event}, for which the plan has no benefit and no rate"
            cure = f'Delete it, or add a benefit with "event: {event}" and its {event}_rate.'
            for version in self._versions(name := f"{event}_timing"):
                yield Idle(name, version, reason, cure)
        own = [f"{event}_timing" for event in events]
        if own and all(name in law.rules for name in own):
            reason, cure = "each way of leaving has its own timing", f"Change {', '.join(own)}."
            for version in self._versions("decrement_timing", only_added=True):
                yield Idle("decrement_timing", version, reason, cure)

    def _of_other_methods(self) -> Iterator[Idle]:
        """Settings of a cost method that none of their tiers uses.

        A plan may keep an attribution ready for a change of method. And a bill that changes the
        method need not delete the settings of the old one.
        """
        rules, now = self.law.rules, dates.to_number(self.today)
        methods = {tier: self.tiers[tier].word("cost_method", now) for tier in self.law.tiers.names}
        is_changed = rules["cost_method"].versions[-1].layer in self.added
        needs = dict.fromkeys(("level_cost_for", "level_cost_in"), "ean")
        needs |= {name: "puc" for name in rules if name.rpartition(".")[2] == "attribution"}
        for name, needed in needs.items():
            for version in self._versions(name, only_added=is_changed or needed == "puc"):
                used = sorted({methods[tier] for tier in version.tiers or methods})
                is_default = name.endswith(".attribution") and version is rules[name].versions[0]
                if needed not in used and not is_default:
                    reason = f"only {needed} reads it, and the cost method is {' or '.join(used)}"
                    yield Idle(name, version, reason, f"Delete it, or make cost_method {needed}.")

    def _later_values(self) -> Iterator[Idle]:
        """Settings whose formulas change after the valuation date."""
        now = dates.to_number(self.today)
        later = Timeline(Careers(1, now)).at(now + np.arange(_MONTHS_AHEAD)[:, None])
        for name in (each for each in SETTINGS if each in self.law.rules):
            scopes = (each.change.scope for each in self._versions(name, only_added=True))
            if any(scope.start or scope.end for scope in scopes):
                continue  # the dates of a bill's amendment have a notice of their own
            values = (rules.value(name, later, needed=False) for rules in self.tiers.values())
            if any(np.ptp(np.asarray(each, float)) for each in values):
                yield Idle(
                    name,
                    self.law.rules[name].versions[-1],
                    f"it is read on {self.today} and then held, so its later values never count",
                    "Give it one value for all dates.",
                )

    def _later_estimates(self) -> Iterator[Idle]:
        """A bill's changes, from a later day, to rules that only fill in today's records."""
        later = [
            (name, version)
            for name, rule in self.law.rules.items()
            for version in rule.versions
            if version.layer in self.added
            and (version.change.scope.start or self.today) > self.today
        ]
        if not later:
            return
        roots = [root for root, _ in self.dependencies.roots]
        direct = self.dependencies.reachable_in_any_tier(roots, past_inputs=False)
        for name, version in (each for each in later if each[0] not in direct):
            inputs = sorted(self.dependencies.readers(name) & direct)
            given = {each: found for each in inputs if (found := self.law.rules[each].given)}
            steps = (step for each in given for step in self.dependencies.trail_to(each, name))
            is_of_members = {each.about for each in given.values()} == {"member"}
            if is_of_members and not any(step.at_another_date for step in steps):
                reason = f"it serves only to fill in members' records, as they are on {self.today}"
                cure = f'Drop "from", or amend {" or ".join(given)} from that day.'
                yield Idle(name, version, reason, cure)
