"""She is 58 with 10 years, on $50,000 that rises 10% a year, and retires at 60 for ten payments."""

import pytest

import pensionrules

V = 1 / 1.05
PER_DOLLAR = sum(V**year for year in range(10)) * V**2
RISING = {"salary_increase": "10%", "salary_increase_timing": "1"}
FINAL_PAY = 55_000  # in the second year
PAY = [50_000 * 1.1**year * V ** (year + 0.5) for year in range(-10, 2)]
BENEFITS = 0.02 * 12 * FINAL_PAY * PER_DOLLAR
RATE = BENEFITS / sum(PAY)


@pytest.mark.parametrize(
    ("method", "liability", "normal_cost"),
    [
        ("puc", BENEFITS * 10 / 12, BENEFITS / 12),
        ("uc", 0.02 * 10 * 50_000 / 1.1 * PER_DOLLAR, 0.02 * (11 - 10 / 1.1) * 50_000 * PER_DOLLAR),
        ("ean", RATE * sum(PAY[:10]), RATE * PAY[10]),
    ],
)
def test_each_method_against_its_closed_form(toy, method, liability, normal_cost):
    result = pensionrules.value(pensionrules.load("toy/2020", method=method, set=RISING))
    assert result.method == method
    assert result.liability.by_status["active"] == pytest.approx(liability)
    assert result.normal_cost.total == pytest.approx(normal_cost)
    assert result.present_values.normal_costs == pytest.approx(BENEFITS - liability)
    assert result.present_values.pay == pytest.approx(sum(PAY[10:]))
    assert result.present_values.benefits == pytest.approx(
        BENEFITS + result.liability.by_status["retired"]
    )


def test_entry_age_normal_allows_for_those_who_left_before_today(toy):
    settings = {"termination_rate": "if(age < 60, 10%, 0%)", "refund.lump_sum": "$0"}
    result = pensionrules.value(pensionrules.load("toy/2020", method="ean", set=settings))
    pay = [0.9 ** (year + 1) * V**year for year in range(12)]  # from entry; exits are at the start
    benefits = 0.9**12 * 0.02 * 12 * PER_DOLLAR * V**10
    assert result.normal_cost.total == pytest.approx(benefits / sum(pay) * 50_000 * 0.9)


def test_unit_credit_holds_an_average_of_pay_where_it_stands(toy):
    settings = RISING | {"pension.annuity": "accrual * service * average(pay, 2)"}
    result = pensionrules.value(pensionrules.load("toy/2020", method="uc", set=settings))
    average = 50_000 * (1 / 1.1 + 1 / 1.21) / 2
    assert result.liability.by_status["active"] == pytest.approx(0.2 * average * PER_DOLLAR)


def test_the_methods_share_the_same_benefits_in_their_usual_order(write):
    census = write(
        "members.csv",
        """
        status,sex,age,tier,service,pay
        active,f,58,1,30,95000
        active,m,45,1,18,80000
        active,f,36,3,10,65000
        active,f,28,5,4,55000
        """,
    )
    results = [
        pensionrules.value(
            pensionrules.load("nj-tpaf/2019", census=census, method=method, without="chapter-133")
        )
        for method in ("uc", "puc", "ean")
    ]
    unit, projected, entry_age = (each.liability.total for each in results)
    assert unit < projected < entry_age
    assert [each.present_values.benefits for each in results] == pytest.approx(
        [results[1].present_values.benefits] * 3
    )
