"""A file written for 0.1.0 still opens, though a later release has taken one of its names."""

import json
from pathlib import Path

import pytest

import pensionrules
from pensionrules.compiler.engine_rules import ENGINE_RULES
from pensionrules.compiler.newer_names import newer_names
from released import record

RELEASED_ENGINE_RULES = """
accidental_death_rate accidental_disability_rate annuity_method appropriation_delay attribution
benefit_start_age compensation cost_method death_rate decrement_timing disability_rate
disabled_mortality entrant_pay_growth entrant_share increase increase_base interest_rate
investment_return liability_floor median_return member_annuity_balance member_contribution
option_female_share option_interest_rate option_mortality payments_per_year pop_up
qualifies_for_membership recent_hire_service refund_guarantee retired_mortality retirement_date
retirement_rate return_deviation return_to_service_share salary_increase salary_increase_timing
survivor_birth_date survivor_mortality survivor_share termination_rate
"""
# It raises the allowance by a tenth, through a rule that is neither a choice nor a share.
BILL = """
    rules: {{{0}: {{value: $110, label: Mine}}}}
    amend: {{{1}: prior * ({0}/$100)}}
"""


def plain_names(version):
    return set(filter(str.isidentifier, version._program.law.rules))


def test_every_newer_name_is_listed(write, valuations):
    years = 2003, 2010, 2013, 2017, 2019
    now = set(ENGINE_RULES).union(*(plain_names(valuations(year)) for year in years))
    record.copy_rules_and_plans()
    released = (plain_names(pensionrules.load(f"nj-tpaf/{year}")) for year in years)
    assert newer_names() == now - set(RELEASED_ENGINE_RULES.split()).union(*released)


@pytest.mark.parametrize("name", sorted(newer_names()))
def test_a_bill_keeps_its_own_rule(tpaf, bill, member, name):
    version = tpaf.changed(with_=bill(BILL.format(name, "service_retirement.annuity")))
    annuity = version.function("service_retirement.annuity")(member())
    assert annuity == pytest.approx(1.1 * 30 / 55 * 60_000, abs=0.01)
    assert any(f"is read as own_{name} in bill.yaml." in each for each in version.notices)


def test_the_plan_goes_on_reading_its_own_rule(few_teachers, bill):
    """The first bill pays by TPAF's rule of the name, and --set reaches the second bill's."""
    given = few_teachers.changed(with_="thirteenth-check")

    def liability(name):
        version = given.changed(with_=bill(BILL.format(name, "accrual_rate")), set={name: "$105"})
        return pensionrules.value(version).liability.total

    assert liability("allowance_with_adjustments") == liability("mine")
    assert liability("mine") > pensionrules.value(given).liability.total


def test_a_plan_keeps_its_own_input_with_its_facts_tables_and_published_lines(toy, write, pension):
    def add(path, text):
        write(path, f"{Path(path).read_text()}{text}")

    write("rules/toy/statutes/entrant_timing.csv", "year,share\n2000+,0.25")
    write(
        "rules/toy/statutes/act.yaml",
        """
        format: 1
        kind: statute
        enacted: 2015-01-01
        inputs: {payment_timing: {type: percent, about: fund}}
        rules:
          entrant_timing: {table: {file: entrant_timing.csv, rows: year}}
          late: assets * (payment_timing-entrant_timing)
        worksheets: {mine: {title: Mine, lines: [late, payment_timing]}}
        examples:
          - {name: Mine, date: 2020-07-01, fund: {assets: $8, payment_timing: 50%}, expect: {late: $2}}
        """,
    )
    valuation = Path("plans/toy/2020/valuation.yaml")
    valuation.write_text(valuation.read_text().replace("{assets", "{payment_timing: 75%, assets"))
    add(valuation, "published: published.yaml")
    write(
        "plans/toy/2020/published.yaml",
        "format: 1\nlines: {payment_timing: {value: 75%, cite: Table 1}}",
    )

    result = json.loads(pension("value", "toy/2020", "--json").out)
    assert result["funding"]["late"] == 50_000
    assert pension("test", "toy").status == 0
    assert [line.agrees for line in pensionrules.reconcile("toy/2020").lines] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rules: {payment_timing: 0.5}", '"payment_timing"'),
        ("rules: {pay_on_leaving: $1}", 'already a rule named "pay_on_leaving"'),
        ("rules: {accrual_rate: 2%}\namend: {increase: accrual_rate}", "already a rule"),
        ("inputs: {pay_on_leaving: {type: money}}\namend: {compensation: pay_on_leaving}", "already a rule"),
    ],
)  # fmt: skip
def test_what_was_meant_for_the_engine_or_the_plan_is_still_refused(tpaf, bill, text, message):
    with pytest.raises(pensionrules.InputError, match=message):
        tpaf.changed(with_=bill(text))


def test_a_convention_that_a_formula_also_reads_is_left_to_the_engine(toy, bill):
    """In arrears, the retiree loses the first of five payments, and gains none."""
    text = (
        "rules: {payment_timing: arrears}\namend: {accrual: 'if(payment_timing = arrears, 2%, 0%)'}"
    )
    before, after = map(pensionrules.value, (toy, toy.changed(with_=bill(text))))
    lost = before.liability.by_status["retired"] - after.liability.by_status["retired"]
    assert lost == pytest.approx(10_000)
    assert any("by the engine too" in each for each in after.notices)


def test_each_file_that_is_read_differently_is_named(toy, bill, pension):
    """The second may have been written for the first's rule, or for the engine's."""
    old = bill(BILL.format("payment_timing", "accrual"), "old.yaml")
    later = bill("amend: {payment_timing: $120}", "later.yaml")
    said = "payment_timing is read as own_payment_timing in old.yaml, later.yaml."
    assert said in pension("test", "toy", "--with", old, "--with", later, "--json").out
    with pytest.raises(pensionrules.InputError, match=said):
        toy.changed(with_=[old, bill("amend: {payment_timing: arrears}", later)])


def test_a_name_that_is_typed_means_the_users_rule(toy, bill, member, pension):
    name = bill(BILL.format("payment_timing", "accrual"))
    assert toy.changed(with_=name).function("payment_timing")(member()) == 110
    assert "$110" in pension("show", "toy", "payment_timing", "--with", name).out
    options = "--with", name, "--solve", "payment_timing=50..150", "--target", "liability"
    solved = json.loads(pension("diff", "toy/2020", *options, "--json").out)["solution"]
    assert solved["value"] == pytest.approx(100)
