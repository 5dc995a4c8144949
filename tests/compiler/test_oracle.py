"""Compiled code equals the scalar evaluator, faults included."""

import datetime
from dataclasses import replace

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pensionrules import InputError, Members
from pensionrules.census.individuals import groups
from pensionrules.census.pay import ProjectedPay
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.frames import Timeline
from pensionrules.valuation.funding import fund_frame


@st.composite
def members(draw):
    rows = []
    for _ in range(draw(st.integers(1, 4))):
        born = draw(st.dates(datetime.date(1945, 1, 1), datetime.date(1995, 1, 1)))
        hired = born + datetime.timedelta(draw(st.integers(22 * 365, 45 * 365)))
        days = draw(st.integers(0, 35 * 365))
        service = round(days / 365.25 * draw(st.sampled_from([1, 0.5])) * 12) / 12
        pay = draw(st.lists(st.integers(0, 300_000), min_size=4, max_size=4))
        rows.append(
            (born, hired, hired + datetime.timedelta(days), service, pay, draw(st.booleans()))
        )
    born, hired, leaves, service, pay, male = zip(*rows, strict=True)
    inputs = {"sex": np.where(male, "male", "female")}
    return Members(born=born, hired=hired, leaves=leaves, service=service, pay=pay, inputs=inputs)


def fill(templates, *parts):
    return st.builds(
        lambda template, *values: template.format(*values), st.sampled_from(templates), *parts
    )


def numbers(depth):
    leaves = st.sampled_from(
        [
            "0",
            "1",
            "2.5",
            "3%",
            "age",
            "service",
            "pay / $1000",
            "accrual",
            "(year - 2020)",
            "(fiscal_year - 2020)",
        ]
    )
    if not depth:
        return leaves
    inner = numbers(depth - 1)
    conditions = fill(
        [
            "{} < {}",
            "{} >= {}",
            "{} = {}",
            "date > 2015-10-31 and {} != {}",
            "not ({} <= {} or sex = male)",
        ],
        inner,
        inner,
    )
    return st.one_of(
        leaves,
        fill(["({} + {})", "({} - {})", "({} * {})", "({} / ({}))", "min({}, {})", "max({}, {})"], inner, inner),
        fill(["if({}, {}, {})"], conditions, inner, inner),
        fill(
            [
                "floor({})", "ceiling({})", "abs({})", "(({}) ^ 0.5)", "round({}, 0.5)", "months_before_age({})",
                "previous({})", "on(2016-03-15, {})", "average({}, 3)", "highest_average({}, 2)",
                "(accumulated($1 * ({}), 4%) / $1)", "(accumulated($1 * ({}), accrual) / $1)",
                "min(min({}, year - 2015), 40)", "annuity_certain(min({}, 50), 5%)",
                "compounded(min({}, 1), 2017-03-15)", "compounded(min({}, 1), add_years(date, -2))", "older_by(1.5, {})",
                "compounded(min({}, 1 / compounded.so_far), 2017-03-15)",
                "annuity_factor(if(age > 80 or sex = male, 30%, 1%), 4%, max(0, min({}, 90)))",
            ],
            inner,
        ),
    )  # fmt: skip


def slowly(rules, name, frame, at):
    try:
        return float(rules.evaluator(frame, at).rule(name))
    except Fault:
        return float("nan")


def close_to(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-7, nan_ok=True)


def assert_agreement(program, name, who):
    for rows, rules, frame in groups(who, program):
        with np.errstate(all="ignore"):
            compiled = np.broadcast_to(frame.value(rules.node(name)), len(rows))
        for index in range(len(rows)):
            assert compiled[index] == close_to(slowly(rules, name, frame, index)), name


def test_random_formulas(toy, bill):
    @given(numbers(3), members())
    @settings(max_examples=200)
    def check(formula, who):
        text = f"rules:\n  x: {formula}\namend:\n  accrual: {{from: 2012-10-01, value: prior + 1%}}"
        try:
            version = toy.changed(with_=bill(text))
        except InputError:  # literal arithmetic such as 1 / 0
            assume(False)
        assert_agreement(version._program, "x", who)

    check()


def test_a_run_of_years_equals_each_year_alone(toy, bill):
    """On projected pay that rises and falls, with service going on or stopped."""
    today = 2020 * 12 + 6.0
    columns = {
        "birth_date": today - np.array([300.5, 500, 700]),
        "service": np.array([0, 1.25, 30]),
        "pay": np.array([30_000.0, 50_000, 90_000]),
        "sex": np.array([0.0, 1, 1]),
    }
    level = Careers(3, today, columns).take(np.arange(3))
    later = st.sampled_from(["{}", "on(2022-03-15, {})", "on(add_years(date, -1.5), {})"])
    ends = st.sampled_from([np.inf, today + 12, today + np.array([0, 24, 12])])

    @given(st.builds(str.format, later, numbers(2)), ends, st.booleans())
    @settings(max_examples=120)
    def check(formula, end, pay_too):
        text = f"""
            rules:
              x: {formula}
            amend:
              accrual: {{from: 2021-10-01, value: prior + 1%}}
              salary_increase: if(fiscal_year = 2022 or age > 59, -8%, 5%)
        """
        try:
            rules = toy.changed(with_=bill(text))._program.tier("old")
        except InputError:
            assume(False)
        pay = ProjectedPay(rules, level)
        careers = replace(level, pay=pay, service_ends=end, pay_ends=end if pay_too else np.inf)
        frame = Timeline(careers).at(today + 6 + 12.0 * np.arange(4)[:, None])
        compiled = np.broadcast_to(rules.value("x", frame, False, np.nan), frame.shape)
        for at, value in enumerate(compiled.flat):
            assert value == close_to(slowly(rules, "x", frame, at))

    check()


@pytest.mark.parametrize(
    ("formula", "column"),
    [
        ("at_rate(low, payroll) / $1", "at_rate(low, payroll)"),
        ("entry_age_at_rate(low, payroll) / $1", "entry_age_at_rate(low, payroll)"),
        ("equivalent_rate(low)", "equivalent_rate(low)"),
        ("blended_rate(high, wait, low)", "blended_rate(high, wait, low)"),
        ("of_new_hires(payroll) / $1", "payroll in tier (new hires)"),
    ],
)
def test_functions_that_call_for_another_valuation(toy, bill, formula, column):
    """Both forms must ask the valuer for the same figure, and fail alike where it has none."""
    text = f"rules:\n  low: 3%\n  high: 7%\n  wait: 20\n  x: 1 + 6 / ({formula})"
    program = toy.changed(with_=bill(text))._program
    rules = program.tier(None)
    for found, expected in ((2.0, 4.0), (0.0, np.nan)):
        frame = fund_frame(
            program, datetime.date(2020, 7, 1), lambda name, _, found=found: {column: found}[name]
        )
        assert np.ravel(rules.value("x", frame, False, np.nan))[0] == close_to(expected)
        assert slowly(rules, "x", frame, 0) == close_to(expected)


def test_the_teachers_funds_rules(tpaf):
    program = tpaf._program
    names = [
        name
        for name in program.law.rules
        if name.endswith((".eligible", ".annuity", ".lump_sum", "_rate", "_mortality"))
    ]

    @given(members())
    @settings(max_examples=15)
    def check(who):
        for name in names:
            assert_agreement(program, name, who)

    check()


fractions = st.recursive(
    st.integers(1, 99).map(lambda n: (str(n), sympy.Integer(n))),
    lambda inner: st.one_of(
        st.builds(lambda a, b: (f"({a[0]} + {b[0]})", a[1] + b[1]), inner, inner),
        st.builds(lambda a, b: (f"({a[0]} * {b[0]})", a[1] * b[1]), inner, inner),
        st.builds(lambda a, b: (f"({a[0]} / {b[0]})", a[1] / b[1]), inner, inner),
    ),
    max_leaves=8,
)


def test_constants_stay_exact(toy, bill):
    @given(fractions)
    @settings(max_examples=40)
    def check(pair):
        program = toy.changed(with_=bill(f"rules:\n  x: {pair[0]}"))._program
        folded = program.tier("old").node("x").constant
        assert (folded.numerator, folded.denominator) == (pair[1].p, pair[1].q)

    check()
