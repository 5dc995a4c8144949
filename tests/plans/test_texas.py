"""The Texas teachers' system beside its 2024 valuation and 2022 experience study."""

import numpy as np
import pytest

import pensionrules
from pensionrules.api.testing import checks

MILLION = 1e6
# Table 11a: payroll for contributions in fiscal 2025 to 2035, in millions
PAYROLL = [61388, 63169, 65000, 66885, 68825, 70821, 72875, 74988, 77163, 79401, 81703]
# Table 11a: benefits, refunds and expenses in fiscal 2026 to 2035, in millions
PAID = [15384, 16191, 17023, 17884, 18758, 19648, 20553, 21466, 22396, 23333]
# Table 5b: normal cost and expenses, as a percentage of payroll, from 2024 to 2052
NORMAL_COSTS = [
    *(12.24, 12.17, 12.13, 12.09, 12.06, 12.02, 11.98, 11.95, 11.92, 11.90, 11.87, 11.84),
    *(11.82, 11.80, 11.77, 11.75, 11.73, 11.71, 11.70, 11.68, 11.67, 11.66, 11.65, 11.64),
    *(11.63, 11.63, 11.62, 11.62, 11.62),
]


@pytest.fixture(scope="module")
def texas():
    return pensionrules.load("tx-trs/2024")


@pytest.fixture(scope="module")
def plain(texas):
    return pensionrules.value(texas)


def test_the_examples_in_the_plans_files_and_its_bills():
    found = checks(pensionrules.load("tx-trs"), seed=0)
    outcomes = {each.place: each.run() for each in found if each.kind == "example"}
    assert len(outcomes) >= 48
    assert {place: each.detail for place, each in outcomes.items() if not each.ok} == {}


def test_uncalibrated_liabilities(plain):
    assert plain.members == 2_057_610 - 2  # less the two in the DROP
    assert plain.liability.total == pytest.approx(273_095_060_051, rel=0.02)
    of_actives = plain.liability.by_status["active"] + plain.present_values.normal_costs
    assert of_actives == pytest.approx(187_884_499_767, rel=0.02)
    assert plain.present_values.pay == pytest.approx(517_122_182_135, rel=0.02)


def test_uncalibrated_normal_cost(plain):
    rate, cost = plain.funding["normal_cost_rate"], plain.normal_cost
    assert rate == pytest.approx(0.1210, abs=0.003)
    assert rate * cost.by_event["retirement"] / cost.total == pytest.approx(0.0846, abs=0.005)
    assert rate * cost.by_event["termination"] / cost.total == pytest.approx(0.0290, abs=0.005)


def test_the_open_group_keeps_to_the_printed_payroll(texas):
    years = pensionrules.project(texas, years=40).years[: len(PAYROLL)]
    assert [year["contribution_payroll"] / MILLION for year in years] == pytest.approx(
        PAYROLL, rel=0.02
    )


def test_the_open_group_keeps_to_the_printed_payments(texas):
    """The first year is left out, since all inactive members' refunds are taken to fall in it."""
    years = pensionrules.project(texas, years=40, calibrated=True).years[1 : len(PAID) + 1]
    paid = [year["benefit_payments"] + 0.0014 * year["contribution_payroll"] for year in years]
    assert np.array(paid) / MILLION == pytest.approx(PAID, rel=0.02)


def test_assets_and_funded_ratio_from_the_printed_liabilities(texas):
    funding = pensionrules.value(texas, calibrated=True).funding
    assert funding["actuarial_assets"] == pytest.approx(212_520_440_440, abs=5)
    assert funding["unfunded_liability"] == pytest.approx(60_574_619_611, abs=5)
    assert funding["funded_ratio"] == pytest.approx(0.778, abs=0.0005)


@pytest.mark.xfail(strict=True, reason="New hires cost more than the actuary's. See docs/texas.md.")
def test_the_funding_period_from_the_printed_liabilities_alone(texas):
    funding = pensionrules.value(texas, calibrated=True).funding
    assert funding["funding_period"] == pytest.approx(28, abs=1)


def test_the_funding_period_is_the_printed_one_on_the_printed_normal_costs(texas, bill):
    """The fund is credited with what our open group costs beyond the actuary's."""
    rows = "".join(f"{2024 + at} {rate}%\\n" for at, rate in enumerate(NORMAL_COSTS))
    layer = bill(f"""
        rules:
          printed_cost: {{table: {{rows: year, hold_ends: yes, cells: "year rate\\n{rows}"}}}}
        amend:
          other_revenue: prior + (normal_cost_rate + expense_rate - printed_cost) * contribution_payroll
    """)
    funding = pensionrules.value(texas.changed(with_=layer), calibrated=True).funding
    assert funding["funding_period"] == pytest.approx(28, abs=1)


@pytest.mark.parametrize(("sex", "printed"), [("male", 21.2), ("female", 23.9)])
def test_rebuilt_mortality_gives_the_studys_life_expectancy_at_65_in_2021(texas, sex, printed):
    days = [f"{year}-01-01" for year in range(2021, 2076)]
    lives = pensionrules.Members(
        born="1956-01-01", hired="1990-01-01", leaves=days, service=20, pay=1, inputs={"sex": sex}
    )
    alive = np.cumprod(1 - texas.function("retired_mortality")(lives))
    assert alive.sum() + 0.5 == pytest.approx(printed, abs=0.05)
