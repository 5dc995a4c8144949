"""The language reference's recipe for a deposit."""

import re
from pathlib import Path

import pytest

import pensionrules

PAGE = (Path(__file__).parents[2] / "docs/funding.md").read_text("utf-8")
DEPOSIT = 1e9


@pytest.mark.parametrize("year", [2019, 2025])
def test_a_deposit_counts_in_full_at_once_and_only_once(tpaf, write, year):
    [recipe] = re.findall(r'(?s)title="deposit.yaml"\n(.*?)```', PAGE)
    changed = tpaf.changed(with_=write("deposit.yaml", recipe.replace("2025", str(year))))
    before, after = (
        {row["year"]: row for row in pensionrules.project(side).years} for side in (tpaf, changed)
    )  # for the usual 30 years, which other tests have worked out too

    def rise(line, when):
        return after[when][line] - before[when][line]

    for line in ("actuarial_assets", "market_assets"):
        assert all(rise(line, earlier) == 0 for earlier in range(2019, year))
        assert rise(line, year) == pytest.approx(DEPOSIT)

    # A year on it has earned a return. The actuarial value expected interest, and moves a fifth of
    # the way to market. Both also count the State's lower appropriation, due in four quarters.
    market = DEPOSIT * (1 + before[year]["investment_return"])
    expected = DEPOSIT * (1 + before[year]["interest_rate"])
    growth = 1 + before[year + 1]["interest_rate"]
    due = sum(rise("appropriation", year) / 4 / growth ** (quarter / 4) for quarter in (1, 2, 3, 4))
    assert rise("market_assets", year + 1) == pytest.approx(market + due)
    smoothed = expected + (market - expected) / 5
    assert rise("actuarial_assets", year + 1) == pytest.approx(smoothed + due)
