"""What the fund paid in the year, as far as the member files and the rules imply it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from pensionrules.analysis.experience.outcomes import Outcomes
from pensionrules.analysis.experience.pricing import WITH_ALLOWANCE, Mask
from pensionrules.analysis.experience.year import Dies
from pensionrules.compiler.dates import Column
from pensionrules.compiler.frames import Timeline

_MID_YEAR = 6


class Payments(NamedTuple):
    """Payments with interest to the year's end. The columns are by row of the first census.

    `if_all_live` is for those who had an allowance. `for_deaths` is what their deaths changed in
    that, and `for_moves` what each kind of `moves` did.
    """

    on_exits: Column  # to active members, by way of leaving
    to_non_contributing: Column
    if_all_live: float
    for_deaths: float
    for_moves: dict[str, float]

    @property
    def total(self) -> float:
        in_service = float(self.on_exits.sum() + self.to_non_contributing.sum())
        return in_service + self.if_all_live + self.for_deaths + sum(self.for_moves.values())


def moves(outcomes: Outcomes) -> dict[str, Mask]:
    """Those with an allowance who live and have an unexpected status, under the source for it."""
    moved = outcomes.was(*WITH_ALLOWANCE) & ~outcomes.died & ~outcomes.as_expected
    deferred = moved & outcomes.was("deferred") & ~outcomes.struck_off
    retiming = deferred & outcomes.became("deferred", "retired")
    return {
        "retirement": retiming,
        "inactive_members": deferred & ~retiming,
        "data": moved & ~deferred,
    }


def payments(outcomes: Outcomes) -> Payments:
    year = outcomes.year

    def paid(dies: Dies, among: Mask) -> float:
        return year.given(dies, among).payments * year.growth

    months = np.array(year.basis.leaving.months)[:, None]
    lump_sums, at_mid_year = outcomes.lump_sums_on_leaving(), outcomes.on_new_allowances(_MID_YEAR)
    on_exits = lump_sums + outcomes.exits * outcomes.on_new_allowances(months)
    # A deferred member who moves was paid what the records show, and not what was expected.
    to_deferred = at_mid_year + np.nan_to_num(outcomes.lump_sums) * year.growth**0.5
    deferred = {name: who & outcomes.was("deferred") for name, who in moves(outcomes).items()}
    return Payments(
        on_exits * outcomes.was("active"),
        (lump_sums.sum(axis=0) + at_mid_year) * outcomes.was("non_contributing"),
        paid(Dies.NOBODY, outcomes.was(*WITH_ALLOWANCE)),
        sum(paid(dies, who) - paid(Dies.NOBODY, who) for dies, who in outcomes.deaths.items()),
        {name: to_deferred[who].sum() - paid(Dies.NOBODY, who) for name, who in deferred.items()},
    )


def from_new_members(outcomes: Outcomes) -> float:
    """The contributions of those hired in the year, on their pay and service at its end."""
    rows, total = np.flatnonzero(outcomes.hired), 0.0
    if not rows.size:
        return total
    for block in outcomes.second.only(rows).blocks(outcomes.year.program):
        today = Timeline(block.level).at(outcomes.second.date)
        worked = np.minimum(block.level.column("service"), 1)
        total += float(block.rules.column("member_contribution", today) @ worked)
    return total
