"""The fast engine beside the reference, on a seeded run of generated bills. `make soak` runs more."""

from collections import Counter

import pytest
from hypothesis import Phase, given, settings

from generated.agreement import cases, compare

LONGEST_CAREER = 16  # in years, as the reference takes its time by the year. The soak has no limit.


@pytest.mark.parametrize(
    ("plan", "bills"),
    [("tpaf", 6), ("tpaf-2017", 4), ("tpaf-2003", 2), ("starter", 10), ("starter-yearly", 6)],
)
def test_generated_bills(settings_for, plan, bills):
    outcomes = Counter()

    @given(cases(settings_for(plan), LONGEST_CAREER))
    @settings(max_examples=bills, phases=[Phase.generate])  # shrinking would take many minutes
    def check(case):
        outcomes[compare(case)] += 1

    check()
    assert outcomes["refused"] <= bills / 4, outcomes
