"""The standard rules that the starter does not list, and years_until_zero(), on the toy plan."""

from pathlib import Path

import pytest

import pensionrules
from pensionrules import InputError


@pytest.fixture
def fixed(toy, bill):
    """With no interest, $150,000 is owed. The one worker adds a net $7,500 in each of two years."""
    file = bill(
        """
        uses: [standard/offset-assets.yaml, standard/fixed-contribution.yaml]
        rules: {payroll_growth: 0%, employer_contribution_rate: 20%}
        amend:
          interest_rate: 0%
          entrant_share: 0%
          contribution_payroll: $50,000
          market_assets: $100,000
          last_actuarial_assets: $100,000
          last_cash_flow: $0
          last_interest_rate: 0%
        """,
        "fixed.yaml",
    )
    return lambda *more, **settings: pensionrules.load(
        "toy/2020", with_=[file, *more], set=settings
    )


def column(projection, name):
    return [row[name] for row in projection.years]


@pytest.mark.parametrize(("rate", "years"), [("20%", 6.5), ("0%", 100), ("200%", 50_000 / 92_500)])
def test_the_funding_period_is_that_of_the_projection(fixed, rate, years):
    found = pensionrules.value(fixed(employer_contribution_rate=rate))
    assert found.funding["unfunded_liability"] == pytest.approx(50_000)
    assert found.funding["funding_period"] == pytest.approx(years)


def test_it_counts_down_even_past_the_end_of_a_short_projection(fixed):
    assert column(pensionrules.project(fixed(), years=2), "funding_period") == [6.5, 5.5, 4.5]
    found = pensionrules.project(fixed(), years=8, paths=5)
    assert column(found, "funding_period")[6:] == [0.5, 0, 0]
    assert found.milestones["fully_funded"] == 2027
    assert "funding_period" not in found.paths.percentiles
    assert any("leave out funding_period" in each for each in found.notices)


def test_a_bill_that_is_known_later_shortens_it_from_then(fixed):
    """In 2023, $35,000 is left."""
    before = fixed()
    found = pensionrules.diff(
        before, before.changed(set="employer_contribution_rate=40%"), as_of=2023
    )
    assert [each.funding["funding_period"] for each in (found.before, found.after)] == [3.5, 1.75]


@pytest.mark.parametrize(
    "setting",
    [
        {"employer_contribution_rate": "if(funding_period > 5, 30%, 20%)"},
        {"accrual": "if(funding_period > 5, 1%, 2%)"},
    ],
)
def test_it_cannot_steer_the_projection_that_decides_it(fixed, setting):
    with pytest.raises(InputError, match="would then need the projection") as raised:
        fixed(**setting)
    assert [each.place.source.name for each in raised.value.problems] == ["--set"]


def test_a_plan_that_does_not_ask_is_not_projected(toy, monkeypatch):
    monkeypatch.delattr("pensionrules.projection.projector.Projector.__init__")
    assert pensionrules.value(toy).funding["unfunded"] > 0


def test_offsets_are_those_of_a_published_valuation(fixed):
    """Teacher Retirement System of Texas, valuation of August 31, 2024, Table 4."""
    version = fixed(
        last_actuarial_assets=199_663_655_982,
        last_cash_flow="-$445,034,602",
        last_interest_rate="7%",
        market_assets=210_543_258_495,
        deferred_gain_1="-$5,200,891,075",
        deferred_gain_2="-$7,292,229,349",
    )
    funding = pensionrules.value(version).funding
    printed = {"new_gain": 9_856_877_831, "actuarial_assets": 212_520_440_440}
    assert {name: funding[name] for name in printed} == pytest.approx(printed, abs=1)


@pytest.mark.parametrize(
    ("last_value", "deferred"),
    [
        # A gain of 1,000 leaves 700 after the older loss, and a fifth of that comes in each year.
        (99_300, [560, 420, 280, 140, 0]),
        # A loss of 500 is not offset: 400, 300, 200 and 100 of it, with 200 and 100 of the older.
        (100_800, [-600, -400, -200, -100, 0]),
    ],
)
def test_what_is_not_offset_comes_in_over_the_rest_of_its_period(fixed, last_value, deferred):
    version = fixed(last_actuarial_assets=last_value, deferred_gain_2="-$300")
    rows = pensionrules.project(version, years=4).years
    assert [row["market_assets"] - row["actuarial_assets"] for row in rows] == pytest.approx(
        deferred
    )


@pytest.mark.parametrize(
    "dates", ["from: 2021-09-01, until: 2022-08-31", "from: 2021-08-31, until: 2021-08-31"]
)
def test_a_valuation_on_the_last_day_of_a_fiscal_year_opens_the_next(fixed, bill, dates):
    for file in (Path("plans/toy/plan.yaml"), Path("plans/toy/2020/valuation.yaml")):
        file.write_text(file.read_text().replace("july", "september").replace("07-01", "08-31"))
    scenario = bill(f"amend:\n  investment_return: {{{dates}, value: 10%}}")
    found = pensionrules.project(fixed(scenario), years=2)
    assert column(found, "investment_return") == pytest.approx([0, 0.1, 0])
    assert column(found, "contribution_year") == [2021, 2022, 2023]
    assert found.valuation.cash_flows[0].fiscal_year == 2021
