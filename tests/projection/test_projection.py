import json
from itertools import pairwise
from statistics import NormalDist

import numpy as np
import pytest

import pensionrules
from pensionrules.projection.fund import lognormal_returns

approx = pytest.approx
FUND = """
    inputs:
      investment_return: {type: percent, about: fund, default: interest_rate}
      balance:
        type: money
        about: fund
        next: (balance + appropriation - benefit_payments) * (1 + investment_return)
    rules:
      entrant_share: 0%
      recent_hire_service: 11
      entrant_pay_growth: 10%
      appropriation: gross_normal_cost
      appropriation_delay: 0
      unfunded_liability: actuarial_liability - balance
      empty: balance <= $0
      median_return: 5%
      return_deviation: 10%
    worksheets:
      fund:
        title: Fund
        show: projection
        lines: [balance, appropriation, unfunded_liability, empty]
"""
V = 1 / 1.05
TEN_PAYMENTS = sum(V**year for year in range(10))


@pytest.fixture
def funded(toy, bill):
    return toy.changed(with_=bill(FUND, "fund.yaml"), set={"balance": "$50000"})


def column(projection, name):
    return np.array([row[name] for row in projection.years])


@pytest.mark.parametrize("attribution", ["linear", "formula"])
def test_a_closed_group_runs_off_as_worked_by_hand(funded, attribution):
    """She earns $1,000 a year of pension until 60. He has $10,000 a year from 65 through 69."""
    result = pensionrules.project(funded.changed(set={"attribution": attribution}), years=12)
    his = [10_000 * sum(V**year for year in range(left)) for left in (5, 4, 3)]
    hers = [1000 * (10 + year) * TEN_PAYMENTS * V ** (2 - year) for year in range(3)]
    assert column(result, "liability")[:3] == approx(np.add(his, hers))
    assert column(result, "normal_cost")[:3] == approx(
        [1000 * TEN_PAYMENTS * V**n for n in (2, 1)] + [0]
    )
    assert column(result, "benefit_payments")[:6] == approx([1e4, 1e4, 22e3, 22e3, 22e3, 12e3])
    assert result.years[12]["liability"] == approx(0, abs=1e-6)


def test_a_later_interest_rate_revalues_only_from_its_date(funded, bill):
    cut = funded.changed(with_=bill("amend: {interest_rate: {from: 2022-07-01, value: 0%}}"))
    before, after = (
        column(pensionrules.project(each, years=3), "liability") for each in (funded, cut)
    )
    assert after[:2] == approx(before[:2])
    assert after[2] == approx(3 * 10_000 + 10 * 12_000)


def test_a_leaver_is_replaced_by_one_like_recent_hires(funded):
    """She leaves in the third year. The new hire joins the new tier, at 48 1/2."""
    result = pensionrules.project(funded.changed(set={"entrant_share": "100%"}), years=4)
    closed = pensionrules.project(funded, years=4)
    pay = 50_000 * 1.1**3
    year_of_service = 0.01 * pay * TEN_PAYMENTS * V**11
    assert column(result, "active_members") == approx(1)
    assert result.years[3]["payroll"] == approx(pay)
    assert result.years[3]["normal_cost"] == approx(year_of_service)
    assert result.years[3]["liability"] - closed.years[3]["liability"] == approx(
        year_of_service / 2
    )


def test_an_input_that_is_set_gives_the_first_year_only(funded):
    result = pensionrules.project(funded, years=5)
    first = result.years[0]
    assert result.years[1]["balance"] == approx((50_000 + first["normal_cost"] - 10_000) * 1.05)
    assert result.milestones == {"empty": 2025}


def test_a_fact_with_no_next_is_not_held_level_in_silence(funded, bill):
    stale = funded.changed(with_=bill("amend: {appropriation: assets}"))
    with pytest.raises(pensionrules.InputError, match='give the input a "next"'):
        pensionrules.project(stale, years=2)


def test_the_present_value_of_a_bill_is_what_it_adds_to_all_benefits(funded):
    outlook = pensionrules.diff(funded, funded.changed(set={"accrual": "3%"}), years=8).outlook
    assert outlook.present_value == approx(2 * 500 * TEN_PAYMENTS * V**2)
    assert outlook.present_value_left_unfunded == approx(10 * 500 * TEN_PAYMENTS * V**2)


def test_paths_are_seeded_and_leave_the_expected_path_alone(funded):
    one, same, other = (
        pensionrules.project(funded, years=5, paths=2000, seed=seed) for seed in (1, 1, 2)
    )
    assert one.paths == same.paths != other.paths
    assert one.years == pensionrules.project(funded, years=5).years
    assert one.paths.percentiles["balance"]["50"][1] == approx(one.years[1]["balance"], rel=0.01)
    assert one.paths.chances["empty"] == sorted(one.paths.chances["empty"])


def test_the_ten_printed_percentiles_of_returns():
    """2019 valuation report, Section II. The average of five years has 1/sqrt(5) the spread."""
    quantiles = np.array([NormalDist().inv_cdf(share) for share in (0.05, 0.25, 0.5, 0.75, 0.95)])
    one, five = (lognormal_returns(0.0707, 0.1189, quantiles / years**0.5) for years in (1, 5))
    assert one == approx([-0.107, -0.006, 0.071, 0.153, 0.283], abs=0.0005)
    assert five == approx([-0.013, 0.036, 0.071, 0.107, 0.161], abs=0.0005)


class TestTheReportOf2019:
    def test_the_first_year_is_the_valuation(self, tpaf):
        valuation = pensionrules.value(tpaf, calibrated=True)
        first = pensionrules.project(tpaf, calibrated=True).years[0]
        shared = first.keys() & valuation.funding.keys()
        assert {"funded_ratio", "statutory_contribution", "appropriation"} <= shared
        assert {name: first[name] for name in shared} == approx(
            {name: valuation.funding[name] for name in shared}
        )
        assert first["liability"] == approx(valuation.liability.total)

    def test_the_baseline_is_level_at_first_and_funded_by_2049(self, tpaf):
        result = pensionrules.project(tpaf, calibrated=True)
        ratio = column(result, "funded_ratio")
        assert np.ptp(ratio[:4]) < 0.02
        assert (result.years[30]["year"], ratio[30]) == (2049, approx(1, abs=0.03))
        assert column(result, "active_members") == approx(141_795)
        assert [row["year"] for row in result.years if row["lottery_offset"]][-1] == 2045

    def test_one_bad_year_raises_the_contribution_for_2033(self, tpaf):
        versions = tpaf, tpaf.changed(with_="one-year-negative")
        before, after = (pensionrules.project(each, calibrated=True).years[12] for each in versions)
        assert before["contribution_year"] == 2033
        assert after["appropriation"] - before["appropriation"] == approx(0.37e9, rel=0.15)

    def test_the_state_pays_its_normal_cost_when_fully_funded(self, tpaf):
        years = pensionrules.project(tpaf.changed(with_="five-year-significant-positive")).years
        funded = [row for row in years if row["fully_funded"]]
        assert funded[0]["lottery_offset"] > 0
        assert all(row["appropriation"] == approx(row["normal_contribution"]) for row in funded)

    def test_assets_run_out_without_the_state(self, tpaf):
        result = pensionrules.project(tpaf.changed(set={"appropriation_percentage": "0%"}))
        assert 2024 < result.milestones["assets_run_out"] < 2032
        assert column(result, "market_assets").min() >= 0

    def test_a_cash_balance_tier_costs_nothing_today_and_more_each_year(self, few_teachers):
        years = pensionrules.diff(
            few_teachers, few_teachers.changed(with_="cash-balance-tier"), years=30
        ).outlook.years
        moved = np.abs([each.liability for each in years])
        assert moved[:2] == approx(0, abs=1)
        assert (np.diff(moved[1:]) > 0).all()


def test_no_gain_or_loss_when_assets_start_at_market_and_all_goes_as_assumed(few_teachers):
    gap = pensionrules.value(few_teachers).funding["smoothing_adjustment"] / 0.2
    settings = {
        "income_timing_difference": f"-${-gap:f}",
        "expense_share": "0%",
        "entrant_share": "0%",
    }
    settings |= {"interest_rate": "7.3%", "investment_return": "7.3%"}
    years = pensionrules.project(few_teachers.changed(set=settings)).years
    for row, following in pairwise(years):
        assert following["actuarial_assets"] == approx(following["market_assets"], abs=1)
        assert following["projected_gain"] == approx(0, abs=1)
        # Payments fall near mid-year.
        rolled = (row["liability"] + row["normal_cost"]) * 1.073 - row[
            "benefit_payments"
        ] * 1.073**0.5
        assert following["liability"] == approx(rolled, rel=5e-4)


@pytest.mark.parametrize("year", [2003, 2010, 2013, 2017])
def test_each_earlier_valuation_projects(write, pension, year):
    """Each has its own law, assumptions and facts to carry on. A few members are enough for that."""
    census = write(
        "members.csv",
        f"""
        count,status,sex,age,hire_date,service,pay,benefit
        70000,active,f,50,{year - 22}-07-01,22,80000,
        70000,active,m,40,{year - 1}-07-01,1,50000,
        40000,retired,f,70,,,,35000
        """,
    )
    options = "--census", census, "--years", "3", "--paths", "10", "--json"
    ran = pension("project", f"nj-tpaf/{year}", *options)
    years = json.loads(ran.out)["years"]
    assert [row["year"] for row in years] == list(range(year, year + 4))
    assert all(
        1 < after["liability"] / before["liability"] < 1.1 for before, after in pairwise(years)
    )


def test_a_baseline_that_cannot_be_projected_is_left_out_with_a_notice(write, pension):
    census = write("one.csv", "status,sex,age,benefit\nretired,f,70,1000")
    ran = pension(
        "project",
        "nj-tpaf/2019",
        "--census",
        census,
        "--set",
        "entrant_share=0%",
        "--years",
        "2",
        "--json",
    )
    assert "The baseline is left out" in json.loads(ran.out)["notices"][-1]


def test_paying_the_same_amounts_later_is_a_saving(funded):
    later = funded.changed(set={"appropriation_delay": "1"})
    paid = 2 * 1000 * TEN_PAYMENTS * V**2
    assert pensionrules.diff(funded, later, years=4).outlook.present_value == approx(paid * (V - 1))


def test_a_dated_change_of_method_is_refused(funded, bill):
    dated = funded.changed(with_=bill("amend: {cost_method: {from: 2022-07-01, value: uc}}"))
    with pytest.raises(
        pensionrules.InputError, match="cannot change in the course of a projection"
    ):
        pensionrules.project(dated, years=4)


def test_a_change_that_acts_later_is_not_said_to_reach_nobody(funded, bill):
    later = funded.changed(with_=bill("amend: {interest_rate: {from: 2022-07-01, value: 4%}}"))
    assert "which --years shows" in " ".join(pensionrules.diff(funded, later).notices)
    assert "reaches nobody" not in " ".join(pensionrules.diff(funded, later, years=4).notices)
