"""Why a provision moves nothing. Each reason is found by trying it, so that it is the true one."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from pensionrules.analysis.steps import TIERS
from pensionrules.census.members import Census
from pensionrules.compiler import dates
from pensionrules.compiler.engine_rules import ENGINE_RULES, EngineRule, Use, When
from pensionrules.compiler.idle_settings import SETTINGS
from pensionrules.compiler.program import Program
from pensionrules.compiler.scopes import misses_every_valuation
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.language.layer import SHARE_OF_HIRES, Scope
from pensionrules.law.ruleset import Version
from pensionrules.problems import InputError
from pensionrules.valuation.engine import Engine, Obligations, Request
from pensionrules.valuation.valuer import Valuer

LATER = "Any cost lies in later years, which --years shows."
NOBODY = "it reaches nobody in the census"
_FUTURE_HIRES = f"{NOBODY}, but only future hires. {LATER}"
_ON_THE_FUND = f"it turns on the fund, whose figures today give it no effect. {LATER}"
_UNRECORDED = "Check whether the census records the facts that it turns on."
_SAME_SETTING = "it is read on the valuation date, and its value then changes no member's figures."
_SAMPLE = 80
_MONTHS_TO_HIRE = (6, 60, 360)


def differ(first: Obligations, second: Obligations) -> bool:
    pairs = (
        (first.by_member, second.by_member),
        (first.future_contributions, second.future_contributions),
        (first.payroll, second.payroll),
    )
    return not all(np.allclose(one, other, rtol=1e-11, atol=1e-6) for one, other in pairs)


def sample_of_actives(census: Census, size: int) -> Census:
    """Active members from all through a census. It is not kept on disk."""
    actives = np.flatnonzero(census.columns["status"] == STATUSES.index("active"))
    return census.only(actives[:: len(actives) // size + 1])


class Experiments:
    """Values variations on the second side of a diff."""

    def __init__(self, valuer: Valuer, program: Program) -> None:
        self.valuer, self.program, self.today = valuer, program, valuer.file.date

    def edited(self, name: str, version: Version, new: Version | None) -> Program:
        """With one version of a rule replaced, or left out."""
        rule = self.program.law.rules[name]
        versions = (new if each is version else each for each in rule.versions)
        return self.program.with_rules(
            {name: rule._replace(versions=tuple(filter(None, versions)))}
        )

    def moves(self, first: Program, second: Program) -> bool | None:
        """Whether any member's figures differ. None if one of the two cannot be valued."""
        with suppress(InputError):
            return differ(*(self.valuer.obligations_under(each) for each in (first, second)))
        return None

    def moves_future_hires(self, first: Program, second: Program) -> bool:
        """Whether members like today's would differ, had they been hired later."""
        sample = sample_of_actives(self.valuer.engine.census, _SAMPLE)
        hired = sample.date + np.repeat(_MONTHS_TO_HIRE, sample.size)
        sample = sample.only(np.tile(np.arange(sample.size), len(_MONTHS_TO_HIRE)))
        engine = Engine(replace(sample, columns=sample.columns | {"hire_date": hired}))
        with suppress(InputError):
            return bool(sample.size) and differ(
                *(engine.obligations(Request(each)) for each in (first, second))
            )
        return False

    def why_not_added(self, name: str, without: Program, with_it: Program) -> str:
        """For a change of tiers, or a new benefit or rule, which has no amendment to vary."""
        if reason := self._why_no_setting(name):
            return reason
        rows = self._rows(name)
        if rows and all(row.use is not Use.MEMBERS for row in rows):
            return self._why_no_line(name, Scope())
        if name in SETTINGS:
            return _SAME_SETTING
        old_tiers, tiers = without.law.tiers, with_it.law.tiers
        later = [tier for start, tier in tiers.by_hire_date if start and start >= self.today]
        if set(later) - set(old_tiers.names) or self.moves_future_hires(without, with_it):
            return _FUTURE_HIRES
        if name in with_it.law.benefits and self._is_for_empty_tiers(name):
            return _FUTURE_HIRES
        if self._reads_the_fund(
            each for each in with_it.law.rules if each.partition(".")[0] == name
        ):
            return _ON_THE_FUND
        if (benefit := with_it.law.benefits.get(name)) and benefit.is_for_leaving:
            return (
                f"{NOBODY}: nobody who leaves finds it open and the most valuable. Those who have "
                'left already are settled on the valuation date. To reach them, use "event: offer".'
            )
        if benefit:
            return (
                f"{NOBODY}: none is eligible for any amount, or its day is past. It may reach "
                f"future hires. {LATER}"
            )
        if name == TIERS:
            return "nobody in the census moves to a tier whose terms differ."
        return f"{NOBODY} in a way that changes a payment or a contribution. {_UNRECORDED}"

    def why_not(self, name: str, version: Version) -> str:
        """For an amendment that moves nothing."""
        if reason := self._why_no_setting(name, version):
            return reason
        if whens := {row.when for row in self._rows(name) if row.use is Use.MEMBERS}:
            return self._why_no_member(name, version, whens)
        return self._why_no_line(name, version.change.scope)

    def _why_no_setting(self, name: str, version: Version | None = None) -> str:
        """The reason, if it is a convention that cannot act, or that never moves a total."""
        for idle in self.program.idle_settings:
            if idle.name == name and (not version or version.change == idle.version.change):
                return f"{idle.reason}."
        if name == "level_cost_for" and not (version and version.change.scope.conditional):
            return "it sets only the split by benefit and by way of leaving, and no total."
        if name == "recent_hire_service" and self.valuer.engine.census.entrants:
            return "new hires come from the census file's table of entrants."
        return ""

    def _is_for_empty_tiers(self, benefit: str) -> bool:
        names = self.program.law.tiers.names
        is_open = [
            self.program.tier(each).node(f"{benefit}.eligible").constant is not False
            for each in names
        ]
        present = np.unique(self.valuer.engine.census.tiers_under(self.program))
        return any(is_open) and not any(is_open[code] for code in present)

    def _reads_the_fund(self, names: Iterable[str]) -> bool:
        """Whether some rules lead to what members read of the fund."""
        read = self.program.checked.dependencies.reachable_in_any_tier(names)
        return any(read.intersection(each.names) for each in self.program.readings.found)

    def _rows(self, name: str) -> list[EngineRule]:
        return [row for _, row in self.program.checked.dependencies.roots_reading(name)]

    def _why_no_line(self, name: str, scope: Scope) -> str:
        """For a rule that the valuation of members does not read."""
        rows = self._rows(name)
        uses = {row.use for row in rows}
        if uses == {Use.QUOTE}:
            return 'only the optional forms that "pension benefit" quotes read it.'
        if scope.end and scope.end < self.today:
            return "its dates end before the valuation date."
        if any(row.when is When.HIRE for row in rows):
            return f"membership is tested on hire, so present members all stay. {LATER}"
        if {row.when for row in rows} == {When.EACH_VALUATION} and misses_every_valuation(
            scope, self.today
        ):
            return "no valuation date falls within its dates."
        if Use.FUNDING not in uses:
            return f"only a projection reads it. {LATER}"
        if scope.start and scope.start > self.today:
            return f"it begins after the valuation date. {LATER}"
        return f"no line of the worksheets turns on it this year. {LATER}"

    def _why_no_member(self, name: str, version: Version, whens: set[When]) -> str:
        scope, without = version.change.scope, self.edited(name, version, None)

        def moves_with(tiers: frozenset[str] | None, **widened: Any) -> bool | None:
            change = replace(version.change, scope=replace(scope, **widened))
            wider = version._replace(change=change, tiers=tiers)
            return self.moves(without, self.edited(name, version, wider))

        if self.moves_future_hires(without, self.program):
            return _FUTURE_HIRES
        if self._reads_the_fund(version.change.names):
            return _ON_THE_FUND
        if (scope.start or scope.end) and moves_with(
            version.tiers, start=None, end=None
        ) is not False:
            return self._why_not_its_dates(name, version, whens)
        if scope.when and moves_with(version.tiers, when=None) is not False:
            if name in SETTINGS:
                return "it is read on the valuation date, when its condition does not hold."
            return f"{NOBODY}, as none whom it would affect meets its condition. {_UNRECORDED}"
        if version.tiers is not None and moves_with(None) is not False:
            is_chosen = any(each.endswith(SHARE_OF_HIRES) for each in self.program.law.rules)
            later = f" New hires may choose them. {LATER}" if is_chosen else ""
            return f"{NOBODY}, as none whom it would affect is in its tiers.{later}"
        if scope.conditional and moves_with(None, start=None, end=None, when=None):
            return f"{NOBODY} within its tiers, its dates and its condition."
        if name in SETTINGS:
            return _SAME_SETTING
        return (
            f"{NOBODY}: no payment or contribution turns on it. Check whether a later change "
            "replaces it, whether anyone is assumed to take what it changes, and whether the "
            "census records the facts that it needs."
        )

    def _why_not_its_dates(self, name: str, version: Version, whens: set[When]) -> str:
        scope, dependencies = version.change.scope, self.program.checked.dependencies
        if scope.end and scope.end < self.today:
            return "its dates end before the valuation date, and no past payment is made again."
        if whens == {When.RAISE}:
            today = dates.to_number(self.today)
            timing = self.program.tier(None).setting("salary_increase_timing", today)
            day = dates.to_date(today + 12 * timing)
            return f"no raise falls in its dates. Raises fall on {day:%B} {day.day}."
        whens = {ENGINE_RULES[name].when} if name in ENGINE_RULES else whens
        if whens <= {When.VALUATION_DATE, When.EACH_VALUATION}:
            read_later = When.EACH_VALUATION in whens and not misses_every_valuation(
                scope, self.today
            )
            later = f" {LATER}" if read_later else ""
            return f"it is read on the valuation date, which is outside its dates.{later}"
        if reader := dependencies.reader_at_another_date(name):
            return f"{reader} reads it on dates of its own, and none of them is within its dates."
        return "nobody whom it would affect leaves, earns or is paid within its dates."
