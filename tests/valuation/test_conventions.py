"""Actuaries' conventions, worked by hand for one member.

She is 58, with 10 years of service and level pay of $50,000, and will die in the year she is 69.
"""

import pytest

import pensionrules

V = 1 / 1.05


def due(payments):
    return sum(V**year for year in range(payments))


@pytest.fixture
def valued(toy, write, bill):
    write(
        "one.csv",
        "status,sex,birth_date,hire_date,service,pay\nactive,F,1962-07-01,2010-07-01,10,50000",
    )

    def value(rules="", amend=""):
        text = f"rules: {{{rules or 'unread: 1'}}}\namend: {{{amend or 'accrual: 2%'}}}"
        return pensionrules.value(pensionrules.load("toy/2020", census="one.csv", with_=bill(text)))

    return value


def test_a_member_who_retires_as_a_year_ends_has_its_pay(valued):
    """She is 60 as the second year ends, so retires then, on 12 years."""
    values = valued("retirement_timing: end").present_values
    assert values.benefits == pytest.approx(12_000 * V**2 * due(10))
    assert values.pay == pytest.approx(50_000 * (V**0.5 + V**1.5))


def test_a_leaver_can_be_given_the_whole_years_pay(valued):
    values = valued("pay_in_year_of_leaving: 100%").present_values
    assert values.pay == pytest.approx(50_000 * (V**0.5 + V**1.5 + V**2.5))


def test_payments_in_arrears_lose_the_first(valued):
    values = valued("payment_timing: arrears").present_values
    assert values.benefits == pytest.approx(12_000 * V**2 * (due(10) - 1))


@pytest.mark.parametrize("method", ["woolhouse", "uniform_deaths"])
def test_payments_in_arrears_through_death_are_all_made_a_period_late(valued, method):
    rules, amend = "payment_timing: arrears_through_death", f"annuity_method: {method}"
    assert valued(rules, amend).present_values.benefits == pytest.approx(12_000 * V**3 * due(10))


@pytest.mark.parametrize(
    ("rules", "retire"),
    [
        ("decrement_rates: independent", 1 / 1.2),  # all leave, in the ratio 100 to 20
        ("decrement_rates: dependent", 0.8),
    ],
)
def test_what_a_rate_of_all_means_beside_another(valued, rules, retire):
    result = valued(rules, 'termination_rate: "if(age = 60, 20%, 0%)"')
    assert result.liability.by_event == pytest.approx(
        {
            "retirement": retire * 10_000 * V**2 * due(10),
            "termination": (1 - retire) * 25_000 * V**2,  # ten years of $2,500
        }
    )


def test_an_earlier_exit_goes_first(valued):
    """A fifth leave as the second year begins, and the rest retire as it ends."""
    result = valued("retirement_timing: end", 'termination_rate: "if(age = 59, 20%, 0%)"')
    assert result.present_values.benefits == pytest.approx(
        0.2 * 27_500 * V + 0.8 * 12_000 * V**2 * due(10)
    )


def test_dependent_rates_over_all_are_refused(valued):
    with pytest.raises(pensionrules.InputError, match="add up to over 100%"):
        valued("decrement_rates: dependent, death_rate: 60%", "termination_rate: 60%")


def test_a_level_cost_in_dollars_ignores_raises(valued):
    """From entry at 48, twelve equal sums at mid-year buy a pension of $12,000 at 60."""
    amend = 'cost_method: ean, salary_increase: 4%, pension.annuity: "$1000 * service"'
    cost = 12_000 * V**12 * due(10) / due(12)
    assert valued("level_cost_in: dollars", amend).normal_cost.total == pytest.approx(cost)
    assert valued("level_cost_in: pay", amend).normal_cost.total > 1.1 * cost


def test_each_benefit_keeps_its_level_rate_when_it_can_no_longer_be_taken(valued):
    """Half leave after one year, with a refund of $2,500. She has long been past that."""
    amend = 'cost_method: ean, termination_rate: "if(service = 1, 50%, 0%)"'
    years_of_pay = 1 + (due(12) - 1) / 2
    cost = 0.5 * 2_500 * V / years_of_pay
    each, alike = (
        valued(f"level_cost_for: {word}", amend) for word in ("each_benefit", "all_benefits")
    )
    assert each.normal_cost.by_event["termination"] == pytest.approx(cost)
    assert each.normal_cost.by_benefit["refund"] == pytest.approx(cost)
    assert each.liability.by_event["termination"] == pytest.approx(-cost * due(2))
    assert alike.normal_cost.by_event["termination"] == 0
    assert each.liability.total == pytest.approx(alike.liability.total)


def test_the_ways_of_leaving_add_up_when_calibrated(tpaf):
    result = pensionrules.value(tpaf, calibrated=True)
    assert sum(result.liability.by_event.values()) == pytest.approx(
        result.liability.by_status["active"]
    )
    assert sum(result.normal_cost.by_event.values()) == pytest.approx(result.normal_cost.total)


def test_the_coming_years_pay_leaves_out_those_who_go_as_it_begins(toy, bill):
    text = """
        rules: {earned: payroll.discounted, of_tier: 'in_tier("old", payroll.discounted)'}
        amend: {termination_rate: "if(age = 58, 20%, 0%)"}
        worksheets: {pay: {title: Pay, lines: [earned, of_tier]}}
    """
    funding = pensionrules.value(toy.changed(with_=bill(text))).funding
    assert funding["earned"] == funding["of_tier"] == pytest.approx(0.8 * 50_000 * V**0.5)
