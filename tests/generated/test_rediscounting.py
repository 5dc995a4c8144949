"""The standards' liabilities beside the reference, which discounts each payment for itself."""

from collections import Counter

import pytest

import pensionrules
from generated.agreement import TOLERANCE, census_of
from generated.settings import Setting
from pensionrules.reference.valuation import value_member

MEMBERS = """\
id,status,sex,age,hire_date,service,pay,benefit,survivor_share
vested,active,F,64,2013-07-01,12,70000,,
gone,non_contributing,M,45,2012-07-01,11,50000,,
joint,retired,F,80,,,,30000,50%
"""
# The member who has gone takes this at the valuation's rate, and would take a pension at 3%.
CASH = """\
format: 1
benefits:
  cash: {event: termination, eligible: service >= 10, lump_sum: pay}
"""


@pytest.fixture
def version(tmp_path):
    (tmp_path / "members.csv").write_text(MEMBERS)
    (tmp_path / "cash.yaml").write_text(CASH)
    files = {"members": tmp_path / "members.csv", "added": tmp_path / "cash.yaml"}
    return lambda plan, method: Setting(tmp_path, plan, method, **files).loaded()


def by_reference(version, rate):
    census = census_of(version)
    records = (
        {name: float(each[row]) for name, each in census.columns.items()}
        for row in range(census.size)
    )
    return [
        value_member(version._program, census.date, each, discount_rate=rate).fund
        for each in records
    ]


def total(ledgers, name="liability"):
    return sum(getattr(each, name) for each in ledgers)


def test_the_low_risk_liability(version):
    asked = version("starter-conventions", "puc").changed(set={"low_risk_rate": "3%"})
    found, ledgers = pensionrules.value(asked).funding, by_reference(asked, 0.03)
    assert found["low_risk_liability"] == pytest.approx(total(ledgers), abs=TOLERANCE)
    assert [row.benefit for row in ledgers[1].rows if row.chance] == ["cash"]


def test_the_total_pension_liability_of_a_fund_that_runs_out(version):
    asked = {"municipal_bond_rate": "3%", "market_assets": "$200,000", "appropriation": "$0"}
    asked |= {"entrant_share": "0%"}
    funded = version("starter-yearly", "puc").changed(set=asked)
    found = pensionrules.value(funded).funding
    rate, years = found["single_discount_rate"], found["years_to_depletion"]
    assert 1 < years < 20
    ledgers = by_reference(version("starter-yearly", "ean"), rate)
    assert found["total_pension_liability"] == pytest.approx(total(ledgers), abs=TOLERANCE)
    assert found["service_cost"] == pytest.approx(total(ledgers, "normal_cost"), abs=TOLERANCE)
    # Here every payment falls as its year begins.
    paid, blended = sum((Counter(each.paid) for each in ledgers), Counter()), 0.0
    for year, amount in paid.items():
        covered = min(max(years - year, 0), 1)
        blended += amount * (
            covered / (1 + found["long_term_return"]) ** year + (1 - covered) / 1.03**year
        )
    assert total(ledgers, "present_value") == pytest.approx(blended, abs=TOLERANCE)
