"""Notices of what a study counts as it is written, though the files make it unlikely."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from pensionrules.analysis.experience.outcomes import SHOWN_BY, WAYS, Outcomes
from pensionrules.analysis.experience.pricing import IN_PAY, WITH_ALLOWANCE, Mask
from pensionrules.census.members import Census
from pensionrules.phrases import counted

_MOST_SERVICE_OF_A_HIRE = 2


def doubts(outcomes: Outcomes) -> Iterator[str]:
    first, reasons, was_active = outcomes.first, outcomes.reasons, outcomes.was("active")

    def given(*ways: str) -> Mask:
        return np.isin(reasons, [event for way in ways for event in WAYS[way]])

    at_odds = np.zeros(first.size, bool)
    for status, way in SHOWN_BY.items():
        at_odds |= was_active & outcomes.became(status) & given(*WAYS) & ~given(way)
    if at_odds.any():
        yield (
            "The reason in the file of exits does not fit the status in the second file, for "
            f"{_some(first, at_odds)}. The reason is used. Correct one or the other."
        )
    if (unpaid := was_active & outcomes.absent & given("retirement", "disability")).any():
        yield (
            f"The second file has no allowance for {_some(first, unpaid)}, though the reason given "
            "is retirement or disability. That counts as a gain on that way of leaving."
        )
    living = outcomes.was(*WITH_ALLOWANCE) & outcomes.absent & given(*WAYS) & ~given("death")
    if living.any():
        yield (
            f"An allowance ends for a reason other than death, for {_some(first, living)}. That "
            'is not counted as a death. If the member died, give "death" as the reason.'
        )
    if (unread := outcomes.was(*IN_PAY) & (np.nan_to_num(outcomes.lump_sums) > 0)).any():
        yield (
            f"The lump_sum is not used for {_some(first, unread)}, whose allowance was in pay. "
            "What is paid on such a death is worked out by the rules."
        )
    second = outcomes.second
    if (earlier := outcomes.hired & (second.columns["service"] > _MOST_SERVICE_OF_A_HIRE)).any():
        yield (
            f"New entrants include {_some(second, earlier)}, with over {_MOST_SERVICE_OF_A_HIRE} "
            "years of service. If they were left out of the first file by mistake, that part of "
            "the loss is a change in the data."
        )


def _some(census: Census, which: Mask) -> str:
    ids = census.ids.filter(which)
    return (
        f"member {ids[0]}" if len(ids) == 1 else f"{counted(len(ids), 'member')}, such as {ids[0]}"
    )
