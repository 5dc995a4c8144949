"""Each construct against hand arithmetic, in both evaluators."""

import math

import pytest

from pensionrules import InputError
from pensionrules.census.individuals import groups


@pytest.fixture
def compute(toy, bill, member):
    def compute(body, extra="", **facts):
        version, who = toy.changed(with_=bill(f"rules:\n  x: {body}\n{extra}")), member(**facts)
        compiled = version.function("x")(who)
        for rows, rules, frame in groups(who, version._program):
            for index, row in enumerate(rows):
                if compiled.dtype.kind in "fb":
                    assert rules.evaluator(frame, index).rule("x") == pytest.approx(compiled[row])
        return compiled.tolist() if len(who) > 1 else compiled[0]

    return compute


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("0.1 + 0.2 - 0.3 = 0", True),
        ("1 / 3 * 3", 1),
        ("55 + 1/12 + service - 5 - 1/12 >= 80", True),
        ("round($1,234.565, $0.01)", 1234.57),
        ("round(-2.5, 1)", -3),
        ("{value: 10 / 3, round_to: 0.25}", 3.25),
        ("floor(-0.5) + ceiling(0.5) + abs(-2)", 2),
        ("years_between(hire_date, 2000-12-31)", 10 + 5 / 12),
        ("add_years(birth_date, 62.5) = 2023-01-01", True),
        ("year * 10000 + fiscal_year", 2020_2021),
        ("months_before_age(62.5)", 30),
        ("months_before_age(55)", 0),
        ("service_before(2011-01-01)", 20.5),
        ("service_after(2011-01-01)", 9.5),
        ("service_after(2030-01-01)", 0),
        ("service_before(1980-01-01)", 0),
        ("on(2015-07-01, age + service)", 80),
        ("on(2025-07-01, age + service)", 95),
        ("previous(previous(age))", 58),
        ("annuity_certain(3, 10%)", 1 + 1 / 1.1 + 1 / 1.21),
        ("annuity_certain(3, 10%, 10%)", 3),
        ("annuity_certain(2, 10%, 21%)", 2.1),
        ("improvement(1%, 2010, 2012)", 0.99**2),
        ("improvement(1%, 2012, 2010)", 0.99**-2),
        ("accumulated(5% * pay, 0%)", 30 * 3000),
        ("accumulated($100, 21%)", 100 * (1.21**30 - 1) / math.log(1.21)),
        ("accumulated($100, 21%, $5)", 5),
        ("accumulated(if(date > 2015-10-31, $0, $120), 0%)", 120 * (25 + 4 / 12)),
    ],
)
def test_formulas(compute, body, expected):
    assert compute(body) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("body", "service", "expected"),
    [
        ("average(pay, 3)", 30, (40 + 30 + 20) / 3),
        ("highest_average(pay, 3)", 30, (50 + 40 + 30) / 3),
        ("highest_average(pay, 5)", 2, (30 + 20) / 2),
        ("average(pay, 5)", 2, (30 + 20) / 2),
        ("highest_average(min(pay, $35), 2)", 30, 35),
        ("previous(pay)", 30, 30),
    ],
)
def test_pay_history(compute, body, service, expected):
    assert compute(body, pay=[[10, 50, 40, 30, 20]], service=service) == pytest.approx(expected)


def test_a_change_on_october_1_counts_for_nine_months(compute):
    change = "amend: {contribution_rate: {from: 2019-10-01, value: 9%}}"
    year = 60_000 * (0.05 * 3 / 12 + 0.09 * 9 / 12)
    assert compute("average(member_contribution, 1)", change) == pytest.approx(year)
    assert compute("accumulated(member_contribution, 0%)", change) == pytest.approx(
        29 * 3000 + year
    )


@pytest.mark.parametrize(
    ("leaves", "age"),
    [
        ("2021-02-28", 60 + 11 / 12),
        ("2021-03-01", 61),
        ("2020-02-28", 59 + 11 / 12),
        ("2020-02-29", 60),
    ],
)
def test_a_february_29_birthday_falls_on_march_1_in_common_years(compute, leaves, age):
    assert compute("age", born="1960-02-29", leaves=leaves) == pytest.approx(age)


def test_a_part_month_before_an_age_counts_as_a_month(compute):
    assert compute("months_before_age(60)", born="1960-07-02") == 1


def table(cells, *keys):
    lines = [
        *(f"      {key}" for key in keys),
        "      cells: |",
        *(f"        {row}" for row in cells),
    ]
    return "\n    table:\n" + "\n".join(lines)


def test_bands(compute):
    body = table(["s v", "<5 1", "5 2", "6-9 3", "20+ 4"], "rows: service", "otherwise: 0")
    assert compute(body, service=[4.99, 5, 5.99, 9.99, 10, 20, 45]) == [1, 2, 2, 3, 0, 4, 4]


def test_interpolation(compute):
    body = table(["s v", "0-10 1", "20 2", "30+ 4"], "rows: service", "interpolate: yes")
    assert compute(body, service=[5, 10, 15, 20, 27.5, 40]) == [1, 1, 1.5, 2, 3.5, 4]


def test_columns_by_choice_and_cells_marked_na(compute):
    body = table(["s male female", "0+ 1% N/A"], "rows: service", "columns: sex", "otherwise: 9%")
    assert compute(body, inputs={"sex": ["male", "female"]}) == [0.01, 0.09]


def test_the_word_no_is_text_where_a_choice_is_expected(compute):
    country = "inputs:\n  country: {type: choice, choices: [SE, NO], default: NO}"
    assert compute("country", country) == "NO"


def test_an_unused_branch_is_silent(compute):
    assert compute("if(service > 0, pay / service, $0)", service=[0, 30]) == [0, 2000]
    assert compute("service > 0 and pay / service > $1", service=[0, 30]) == [False, True]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("pay / service", "divides by zero"),
        ("pay / service > $0", "divides by zero"),
        ("if(pay / service > $0, 1, 2)", "divides by zero"),
        ("min(1 / service, 5)", "divides by zero"),
        ("(service - 1) ^ 0.5", "not a number"),
        ("{value: service - 1, range: 0 ..}", "outside its range"),
        ("{cases: [{when: service > 0, value: 1}]}", "no case applies"),
        ("average(pay, service)", "cannot average over 0 years"),
        (table(["s v", "1+ 1"], "rows: service"), 'in "x", the table has no value for service 0'),
    ],
)
def test_a_fault_names_the_rule_and_the_member(compute, body, message):
    with pytest.raises(InputError, match=message) as caught:
        compute(body, service=[30, 0])
    assert "the member in row 2 (active, tier old, age 60, service 0) on 2020-07-01" in str(
        caught.value
    )
    assert '"x"' in str(caught.value)
    assert str(caught.value).startswith("bill.yaml:")


def test_an_input_with_no_default_must_be_given(compute):
    with pytest.raises(InputError, match='"bonus" is not given'):
        compute("bonus", "inputs: {bonus: {type: money}}")
    assert compute("bonus", "inputs: {bonus: {type: money}}", inputs={"bonus": 5}) == 5


@pytest.mark.parametrize(
    ("formula", "born", "leaves", "same_as"),
    [
        ("add_years(birth_date, 61)", "1964-02-29", "2026-01-01", "2025-03-01"),
        ("add_years(birth_date, 60)", "1964-02-29", "2026-01-01", "2024-02-29"),
        ("add_years(birth_date, 1/12)", "1960-03-31", "2026-01-01", "1960-05-01"),
        ("add_years(birth_date, -1/12)", "1961-03-30", "2026-01-01", "1961-03-01"),
        ("add_years(2024-02-29, 76)", "1960-03-31", "2026-01-01", "2100-03-01"),
        ("previous(date)", "1960-03-31", "2024-02-29", "2023-03-01"),
    ],
)
def test_dates_compare_as_they_print(toy, bill, member, formula, born, leaves, same_as):
    law = toy.changed(with_=bill(f"rules:\n  same: {formula} = {same_as}"))
    who = member(born=born, leaves=leaves)
    [(_, rules, frame)] = groups(who, law._program)
    assert law.function("same")(who)[0]
    assert rules.evaluator(frame, 0).rule("same")


def test_growth_that_reads_only_dates_serves_any_number_of_members(toy, bill, member):
    law = toy.changed(with_=bill("rules:\n  x: average(compounded(2%, add_years(date, -1)), 3)"))
    for count in (2, 3):
        assert law.function("x")(member(service=[30] * count)) == pytest.approx([1.02**2] * count)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("round(pay * 1.5, $0.01) / $1", 241_906.16),
        ("on(2010-01-01, served)", 30),
        ("average(served, 5)", 30),
    ],
)
def test_halves_and_defaults_hold_at_any_size_and_date(toy, bill, member, formula, expected):
    law = toy.changed(
        with_=bill(f"inputs: {{served: {{type: years, default: service}}}}\nrules:\n  x: {formula}")
    )
    [(_, rules, frame)] = groups(who := member(pay=161_270.77), law._program)
    assert law.function("x")(who)[0] == pytest.approx(expected, abs=1e-6)
    assert rules.evaluator(frame, 0).rule("x") == pytest.approx(expected, abs=1e-6)
