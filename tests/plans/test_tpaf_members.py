"""Members worked by hand from the plan's provisions."""

import datetime
import json
import math

import pytest

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import to_number
from pensionrules.compiler.frames import Timeline

CASES = [
    ("1960-07-01 1990-09-01 2020-07-01", 29.75, [90], "1", "service_retirement", 48_681.82),
    ("1967-01-01 1992-07-01 2019-07-01", 27, [88], "1", "early_retirement", 39_960.00),
    ("1980-07-01 2007-09-01 2033-07-01", 25.5, [100], "2", "early_retirement", 41_263.64),
    ("1977-09-01 2009-09-01 2035-09-01", 26, [95], "3", "early_retirement", 43_112.73),
    ("1981-09-01 2010-09-01 2035-09-01", 25, [100], "4", "early_retirement", 37_500.00),
    ("1987-09-01 2012-09-01 2042-09-01", 30, [100], "5", "early_retirement", 35_000.00),
    ("1987-09-01 2012-09-01 2022-09-01", 10, [60, 62, 64, 66, 68], "5", "deferred_retirement", 10_666.67),
    ("1958-07-01 1998-07-01 2018-07-01", 20, [80], "1", "veteran_retirement", 43_600.00),
    ("1970-07-01 2003-07-01 2015-07-01", 12, [70], "1", "ordinary_disability", 30_520.00),
    ("1940-07-01 1970-07-01 2000-07-01", 30, [60], "1", "service_retirement", 30_000.00),
    # 50% before Chapter 353; 36/55 after Chapter 133; 1.64% for 30 years; 72.7%; 150%
    ("1940-07-01 1980-07-01 2000-07-01", 20, [80], "1", "veteran_retirement", 40_000.00),
    ("1960-07-01 1981-07-01 2017-07-01", 36, [55], "1", "veteran_retirement", 36_000.00),
    ("1962-07-01 1985-07-01 2015-07-01", 30, [100], "1", "ordinary_disability", 49_200.00),
    ("1980-07-01 2009-07-01 2012-07-01", 3, [50], "3", "accidental_disability", 36_350.00),
    ("1980-07-01 2009-07-01 2012-07-01", 3, [50], "3", "group_life", 75_000.00),
    ("1980-07-01 2009-07-01 2012-07-01", 3, [50], "3", "contributory_life", 100_000.00),
    ("1980-07-01 2012-07-01 2020-07-01", 8, [60], "5", "long_term_disability", 36_000.00),
    ("1980-07-01 2012-07-01 2020-07-01", 8, [60], "5", "retirement_after_disability", 38_000.00),
    # 50/55 of pay at the compensation limit is over the benefit limit of 2019
    ("1945-01-01 1969-01-01 2019-01-01", 50, [400], "1", "service_retirement", 225_000),
    # Pay above the wage base of 2016 to 2018, and above the federal limit
    ("1950-01-01 2008-01-01 2019-01-01", 11, [400], "2", "service_retirement", (118_500 + 127_200 + 128_400) / 15),
    ("1950-01-01 1997-01-01 2019-01-01", 22, [400], "1", "service_retirement", (265_000 + 270_000 + 275_000) * 2 / 15),
    # Under three years, so no interest: 5.5% for 15 months, then 6.5% for 9
    ("1985-07-01 2010-07-01 2012-07-01", 2, [48], "4", "refund", 4000 * (0.055 * 15 + 0.065 * 9)),
    # Three years at 7.5%, paid continuously and earning 2%
    ("1990-07-01 2018-07-01 2021-07-01", 3, [60], "5", "refund", 4500 * (1.02**3 - 1) / math.log(1.02)),
]  # fmt: skip


@pytest.mark.parametrize(("days", "service", "pay", "tier", "benefit", "amount"), CASES)
def test_one_member(pension, days, service, pay, tier, benefit, amount):
    born, hired, leaves = days.split()
    options = [f"--born={born}", f"--hired={hired}", f"--leaves={leaves}", f"--service={service}"]
    options += [f"--pay={thousands},000" for thousands in pay]
    options += ["--set=veteran=yes"] if benefit == "veteran_retirement" else []
    result = json.loads(pension("benefit", "nj-tpaf", "--json", *options).out)
    assert result["tier"] == tier
    assert result["benefits"][benefit]["eligible"]
    assert result["benefits"][benefit]["amount"] == pytest.approx(amount, abs=0.005)


def test_tiers_begin_on_their_dates(tpaf, member):
    eves = ["2007-06-30", "2008-11-01", "2010-05-21", "2011-06-27"]
    firsts = ["2007-07-01", "2008-11-02", "2010-05-22", "2011-06-28"]
    assert "".join(tpaf.benefits(member(hired=eves + firsts, service=9)).tier) == "12342345"


def test_who_is_eligible(tpaf, member):
    hires = ["2007-01-01", "2008-01-01", "2009-01-01", "2011-01-01", "2012-01-01"]
    at_61 = tpaf.benefits(member(born="1976-01-01", hired=hires, leaves="2037-01-01", service=25))
    eligible = {name: "".join(at_61.tier[each.eligible]) for name, each in at_61.benefits.items()}
    assert eligible["service_retirement"] == "12"
    assert eligible["early_retirement"] == "34"
    assert eligible["deferred_retirement"] == "345"
    assert eligible["ordinary_disability"] == eligible["accidental_disability"] == "123"
    assert eligible["veteran_retirement"] == ""


def test_the_member_rate_follows_the_acts(tpaf, member):
    days = [
        "2005-01-01",
        "2007-07-01",
        "2011-09-30",
        "2011-10-01",
        "2012-07-01",
        "2018-06-30",
        "2018-07-01",
        "2030-01-01",
    ]
    rates = tpaf.function("member_contribution_rate")(member(leaves=days, service=10))
    assert 100 * rates == pytest.approx([5, 5.5, 5.5, 6.5, 6.5 + 1 / 7, 6.5 + 6 / 7, 7.5, 7.5])


def test_class_a_accrues_less(tpaf, member):
    who = member(
        hired="1954-07-01",
        born="1930-07-01",
        leaves=["2000-07-01", "2002-07-01"],
        service=40,
        inputs={"class_a": True},
    )
    assert tpaf.function("service_allowance")(who) == pytest.approx(
        [60_000 * 40 / 70, 60_000 * 40 / 64]
    )


def test_accidental_death_pays_the_spouse_then_children_then_parents(tpaf, member):
    family = {
        "married": [True] + [False] * 6,
        "children": [1, 1, 2, 4, 0, 0, 0],
        "dependent_parents": [0, 2, 0, 0, 1, 2, 0],
    }
    pension = tpaf.benefits(member(inputs=family)).benefits["accidental_death_pension"]
    assert pension.amount == pytest.approx([30_000, 12_000, 21_000, 30_000, 15_000, 24_000, 0])


def test_membership_thresholds(tpaf, member):
    who = member(
        hired=["2005-01-01", "2009-01-01", "2011-01-01", "2011-01-01"],
        service=5,
        pay=7000,
        inputs={"weekly_hours": [10, 40, 31, 32]},
    )
    assert tpaf.function("qualifies_for_membership")(who).tolist() == [True, False, False, True]
    assert "2 of the members do not meet" in tpaf.benefits(who).notices[0]


def test_interest_during_a_deferral_stops_after_two_years_from_2018(tpaf, member):
    who = member(
        born="1978-07-01",
        hired="2000-07-01",
        leaves=["2018-06-01", "2018-07-01"],
        service=12,
        inputs={"contributions": 1000},
    )
    assert tpaf.function("balance_after_deferral")(who) == pytest.approx(
        [1000 * 1.073 ** (20 + 1 / 12), 1000 * 1.073**2]
    )


def test_2019_values_no_interest_after_leaving_while_the_policy_of_2018_stands(tpaf, member):
    who = member(born="1979-07-01", hired="2000-07-01", service=12, inputs={"contributions": 1000})
    with_policy, without_it = (
        version.function("deferred_retirement.refund_guarantee")(who)[0]
        for version in (tpaf, tpaf.changed(without="interest-policy-2018"))
    )
    assert (with_policy, without_it) == pytest.approx((1000, 1000 * 1.073**19))


@pytest.mark.parametrize(("year", "starts", "years"), [(2013, 61, 36), (2017, 70, 45)])
def test_in_2013_a_disabled_member_of_class_f_retires_with_36_years(
    valuations, member, year, starts, years
):
    """The first is in Class F, and was hired at 25. The second, in Class G, waits until 70."""
    who = member(born="1985-07-01", hired=["2010-07-01", "2011-07-01"], service=[10, 9])
    age, annuity = (
        valuations(year).function(f"retirement_after_disability.{part}")(who)
        for part in ("starts_at_age", "annuity")
    )
    assert age == pytest.approx([starts, 70])
    assert annuity == pytest.approx([years * 1000, 44_000])


def test_only_the_defaults_that_were_used_are_listed(tpaf, member):
    notices = " ".join(tpaf.benefits(member(inputs={"veteran": False})).notices)
    assert "married=yes" in notices
    assert "veteran" not in notices
    assert "last_compensation" not in notices


@pytest.mark.parametrize(
    ("retired", "paid", "expected"),
    [
        ("2005-07-01", "2007-06-01", 0),
        ("2005-07-01", "2007-07-01", 0.6 * (196.033 / 191.0 - 1)),
        ("1990-07-01", "2009-01-01", 0.6 * (200.226 / 129.0 - 1)),
        ("1990-07-01", "2009-02-01", 0.6 * (209.442 / 129.0 - 1)),
        ("1990-07-01", "2030-01-01", 0.6 * (212.937 / 129.0 - 1)),
        ("2010-07-01", "2030-01-01", 0),
    ],
)
def test_the_adjustment_is_60_percent_of_the_rise_in_prices_until_it_is_frozen(
    tpaf, retired, paid, expected
):
    since, day = (to_number(datetime.date.fromisoformat(each)) for each in (retired, paid))
    payment = Timeline(Careers(1, 2019 * 12 + 6, {"start_date": since})).at(day)
    assert tpaf._program.tier("1").column("increase", payment) == pytest.approx([expected])
