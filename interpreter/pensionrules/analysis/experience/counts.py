"""The year in numbers of members: who moved, who cannot be matched, and exits against rates."""

from __future__ import annotations

import math
from collections import Counter
from statistics import NormalDist

import numpy as np

from pensionrules.analysis.experience.outcomes import WAYS, Outcomes, events_of
from pensionrules.analysis.experience.pricing import Mask
from pensionrules.analysis.experience.results import Band, Decrement, Movement
from pensionrules.analysis.experience.year import Dies
from pensionrules.census.description import IN_SERVICE
from pensionrules.census.members import Census
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.vocabulary import STATUSES

YEARS_IN_A_BAND = 5
_Z = NormalDist().inv_cdf(0.975)
# Deaths after leaving, each with the statuses that share a table of mortality.
_AFTER_LEAVING = {
    "retired_death": (Dies.MEMBER, ("deferred", "retired")),
    "disabled_death": (Dies.MEMBER, ("disabled",)),
    "beneficiary_death": (Dies.SURVIVOR, ("beneficiary",)),
}


def _statuses(census: Census) -> Value:
    return np.array(STATUSES, object)[census.columns["status"].astype(int)]


def _gone_with_no_reason(outcomes: Outcomes) -> Mask:
    gone: Mask = outcomes.was(*IN_SERVICE) & outcomes.absent & (outcomes.reasons == "")
    return gone


def movements(outcomes: Outcomes) -> tuple[Movement, ...]:
    later = _statuses(outcomes.second)
    died = outcomes.died | np.isin(outcomes.reasons, WAYS["death"])
    unknown = _gone_with_no_reason(outcomes) | outcomes.struck_off
    gone = np.select([unknown, died], ["unknown", "died"], "left")
    became = np.where(outcomes.absent, gone, later[outcomes.places])
    came = np.select([outcomes.hired, outcomes.new_survivors], ["hired", "survivor"], "unknown")
    pairs = Counter(zip(_statuses(outcomes.first), became, strict=True))
    pairs.update(zip(came[outcomes.arrived], later[outcomes.arrived], strict=True))
    return tuple(Movement(str(was), str(now), count) for (was, now), count in sorted(pairs.items()))


def unmatched(outcomes: Outcomes) -> dict[str, list[str]]:
    first, second = outcomes.first, outcomes.second
    appeared = outcomes.arrived & ~outcomes.hired & ~outcomes.new_survivors
    return {
        "gone_with_no_reason": first.ids.filter(_gone_with_no_reason(outcomes)).to_list(),
        "struck_off": first.ids.filter(outcomes.struck_off).to_list(),
        "appeared": second.ids.filter(appeared).to_list(),
        "birth_or_sex_differs": first.ids.filter(outcomes.corrected).to_list(),
    }


def decrements(outcomes: Outcomes) -> dict[str, Decrement]:
    """Each way of leaving on which any exit was expected or seen."""
    year, first, known = outcomes.year, outcomes.first, ~outcomes.struck_off
    found = {
        way: _decrement(
            first,
            outcomes.was("active") & known,
            outcomes.exits[events_of(way)].sum(axis=0),
            year.leaving.chances[events_of(way)].sum(axis=0),
        )
        for way in WAYS
    }
    for name, (dies, statuses) in _AFTER_LEAVING.items():
        among, died = outcomes.was(*statuses) & known, outcomes.died.astype(float)
        found[name] = _decrement(first, among, died, year.chances_of_death[dies])
    return {name: each for name, each in found.items() if each}


def _decrement(census: Census, among: Mask, actual: Column, expected: Column) -> Decrement | None:
    """Those exposed are the members who had a chance of leaving in this way, or who did."""
    exposed = among & ((expected > 0) | (actual > 0))
    if not exposed.any():
        return None

    def band(start: int | None, rows: Mask) -> Band:
        members, exits = int(rows.sum()), float(actual[rows].sum())
        return Band(start, members, exits, float(expected[rows].sum()), *_interval(exits, members))

    def bands(years: Column) -> tuple[Band, ...]:
        starts = years // YEARS_IN_A_BAND * YEARS_IN_A_BAND
        known = np.unique(starts[exposed & np.isfinite(starts)])
        return tuple(band(int(start), exposed & (starts == start)) for start in known)

    born, service = census.careers(np.arange(census.size)).to_nearest_year()
    return Decrement(band(None, exposed), bands((census.date - born) / 12), bands(service))


def _interval(exits: float, members: int) -> tuple[float, float]:
    """Wilson's score interval, which holds even where there are no exits."""
    middle = (exits + _Z**2 / 2) / (members + _Z**2)
    half = _Z * math.sqrt(max(exits * (1 - exits / members), 0) + _Z**2 / 4) / (members + _Z**2)
    return max(middle - half, 0.0), min(middle + half, 1.0)
