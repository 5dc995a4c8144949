"""Each rule in the engine's table is honoured: a change moves the figures, alike in both engines."""

import datetime
import re

import pytest

from generated.agreement import Case, compare
from generated.bills import Amendment, Bill
from generated.settings import Setting
from pensionrules.compiler.engine_rules import ENGINE_RULES, Use, When
from pensionrules.compiler.vocabulary import COST_METHODS
from pensionrules.language.files import BUNDLED
from pensionrules.language.layer import DECREMENTS
from pensionrules.law.benefits import AMOUNTS

# From the middle of one month to the middle of another, beginning within the coming year.
START, END = datetime.date(2025, 3, 18), datetime.date(2031, 9, 9)
# So that the starter plan has every rule and kind of benefit.
ADDED = {
    "rules": {
        "disability_rate": "0.4%",
        "accidental_disability_rate": "0.1%",
        "accidental_death_rate": "0.1%",
        "liability_floor": "$1",
        "return_to_service_share": "10%",
        "allowance_certain_years": "0",
        **{f"{event}_timing": "decrement_timing" for event in DECREMENTS},
        "decrement_rates": "independent",
        "pay_in_year_of_leaving": "50%",
        "payment_timing": "advance",
        "level_cost_for": "all_benefits",
        "level_cost_in": "pay",
    },
    "benefits": {
        "disabled": {
            "event": ["disability", "accidental_disability"],
            "eligible": "yes",
            "annuity": "40% * pay",
            "survivor_share": "50%",
        },
        "widowed": {"event": "accidental_death", "eligible": "yes", "annuity": "30% * pay"},
        "burial": {
            "event": "death_after_retirement",
            "insured": "yes",
            "eligible": "yes",
            "lump_sum": "$5,000",
        },
        "funeral": {
            "event": "death_after_retirement",
            "eligible": "yes",
            "lump_sum": "benefit / 6",
        },
        "match": {"event": "in_service", "eligible": "yes", "annuity": "1% * pay"},
        "top_up": {
            "event": "in_retirement",
            "eligible": "start_date < 2027-01-01",
            "annuity": "$2 * service + 0.1% * pay",
            "paid_on": "2026-05-20",
            "lump_sum": "$300",
        },
        "buyout": {
            "event": "offer",
            "eligible": "status = deferred or age >= 66",
            "paid_on": "2025-03-20",
            "lump_sum": "5 * benefit",
            "gives_up": "80%",
        },
    },
    "amend": {  # short lives and careers, as the reference takes its time by the month
        "retirement_rate": "if(age >= 67 and eligible_for.retirement, 100%, prior)",
        "retired_mortality": "if(age >= 75, 100%, prior)",
        "disabled_mortality": "if(age >= 70, 100%, prior)",
    },
    "elections": {"disability": {"disabled": "50%"}, "offer": {"buyout": "25%"}},
}
# For each rule: the status of a member whom it reaches, the cost method, and a new value.
CHANGES = {
    "interest_rate": ("active", "ean", "6%"),
    "decrement_timing": ("active", "puc", "beginning"),
    "retirement_timing": ("active", "ean", "end"),
    "termination_timing": ("young", "uc", "end"),
    "disability_timing": ("active", "puc", "beginning"),
    "accidental_disability_timing": ("active", "uc", "end"),
    "death_timing": ("active", "puc", "end"),
    "accidental_death_timing": ("active", "puc", "beginning"),
    "decrement_rates": ("active", "puc", "dependent"),
    "pay_in_year_of_leaving": ("active", "ean", "100%"),
    "payment_timing": ("retired", "puc", "arrears"),
    "level_cost_for": ("active", "ean", "each_benefit"),
    "level_cost_in": ("active", "ean", "dollars"),
    "payments_per_year": ("deferred", "puc", "26"),
    "annuity_method": ("retired", "puc", "uniform_deaths"),
    "cost_method": ("active", "puc", "uc"),
    "attribution": ("active", "puc", "formula"),
    "salary_increase": ("active", "uc", "prior + 2%"),
    "salary_increase_timing": ("active", "puc", "30%"),
    "compensation": ("active", "ean", "90% * prior"),
    "member_contribution": ("active", "puc", "2 * prior"),
    "retirement_rate": ("active", "ean", "min(1, 2 * prior)"),
    "termination_rate": ("active", "puc", "prior + 5%"),
    "disability_rate": ("active", "uc", "3%"),
    "accidental_disability_rate": ("active", "puc", "3%"),
    "death_rate": ("active", "puc", "3 * prior"),
    "accidental_death_rate": ("active", "puc", "3%"),
    "retired_mortality": ("active", "ean", "3 * prior"),
    "disabled_mortality": ("disabled", "puc", "3 * prior"),
    "survivor_mortality": ("beneficiary", "puc", "3 * prior"),
    "increase": ("active", "ean", "prior - 5%"),
    "increase_base": ("retired", "puc", "min(prior, $2,000)"),
    "survivor_share": ("retired", "puc", "75%"),
    "pop_up": ("disabled", "puc", "prior + $800"),
    "refund_guarantee": ("deferred", "puc", "$80,000"),
    "benefit_start_age": ("deferred", "puc", "prior + 2.25"),
    "retirement_date": ("retired", "puc", "add_years(prior, -3)"),
    "survivor_birth_date": ("retired", "puc", "add_years(prior, 9)"),
    "service_on_leaving": ("retired", "puc", "30"),
    "pay_on_leaving": ("retired", "puc", "$99,000"),
    "allowance_certain_years": ("disabled", "puc", "12.5"),
    "liability_floor": ("active", "puc", "$5,000,000"),
    "return_to_service_share": ("non_contributing", "ean", "60%"),
    "normal_retirement.eligible": ("active", "uc", "prior and age >= 66"),
    "normal_retirement.annuity": ("active", "uc", "10% * prior"),
    "early_retirement.annuity": ("early", "puc", "$0"),
    "normal_retirement.lump_sum": ("active", "ean", "$10,000"),
    "normal_retirement.margin": ("active", "puc", "$10,000"),
    "normal_retirement.starts_at_age": ("active", "puc", "69.25"),
    "normal_retirement.ends_at_age": ("active", "puc", "72.4"),
    "normal_retirement.survivor_share": ("active", "puc", "50%"),
    "normal_retirement.pop_up": ("active", "puc", "$1,000"),
    "normal_retirement.refund_guarantee": ("active", "uc", "$120,000"),
    "normal_retirement.attribution": ("active", "puc", "formula"),
    "normal_retirement.certain_years": ("active", "ean", "7"),
    "funeral.lump_sum": ("active", "uc", "2 * prior"),
    "match.annuity": ("active", "ean", "2 * prior"),
    "top_up.eligible": ("beneficiary", "puc", "no"),
    "top_up.annuity": ("active", "ean", "min(prior * age, benefit / 9)"),
    "top_up.lump_sum": ("retired", "puc", "$900"),
    "top_up.paid_on": ("disabled", "puc", "2029-01-01"),
    "buyout.gives_up": ("retired", "puc", "100%"),
    "buyout.elected_on_offer": ("deferred", "puc", "60%"),
    "refund.lump_sum": ("young", "uc", "3 * prior"),
    "burial.lump_sum": ("retired", "puc", "2 * prior"),
    "burial.ends_at_age": ("active", "uc", "66.1"),
}
MEMBERS = """\
id,status,sex,birth_date,hire_date,service,pay,benefit,survivor_share
first,active,F,1962-01-20,2001-03-01,10.6,99000,,
active,active,F,1961-11-08,2013-09-01,11.3,64000,,
young,active,M,1964-05-25,2017-09-01,7.3,58000,,
early,active,M,1968-11-25,2003-09-01,21.3,58000,,
non_contributing,non_contributing,M,1963-05-05,2015-09-01,7,50000,,
deferred,deferred,F,1963-02-11,,,,12000,
retired,retired,M,1958-11-02,,,,31200,50%
disabled,disabled,M,1964-02-11,,,,22000,50%
beneficiary,beneficiary,F,1957-02-11,,,,9000,
"""
IDS = [line.partition(",")[0] for line in MEMBERS.splitlines()[1:]]


@pytest.fixture(scope="module")
def by_method(tmp_path_factory):
    folder = tmp_path_factory.mktemp("every-rule")
    (members := folder / "members.csv").write_text(MEMBERS)
    (added := folder / "added.yaml").write_text(Bill(sections=ADDED).text())
    return {
        method: Setting(folder, "starter", method, members=members, added=added)
        for method in COST_METHODS
    }


def test_the_cases_cover_the_table():
    read = {name for name, row in ENGINE_RULES.items() if row.use is Use.MEMBERS}
    assert read <= CHANGES.keys()
    assert {name.partition(".")[2] for name in CHANGES} >= AMOUNTS


@pytest.mark.parametrize("name", CHANGES)
def test_a_change_is_honoured(by_method, name):
    member, method, value = CHANGES[name]
    setting = by_method[method]
    [row] = {
        row
        for root, row in setting.version._program.checked.dependencies.roots
        if root == name and row.use is Use.MEMBERS
    }
    dates = (
        {}
        if row.when in (When.VALUATION_DATE, When.EACH_VALUATION)
        else {"start": START, "end": END}
    )
    amendments = [Amendment(name, value, **dates)]
    if (
        name == "normal_retirement.attribution"
    ):  # the two differ only where the formula is not linear
        amendments.append(Amendment("normal_retirement.annuity", "prior + $1,000"))
    assert compare(Case(setting, IDS.index(member), Bill(tuple(amendments)))) == "moves"


@pytest.mark.parametrize("method", ["woolhouse", "uniform_deaths"])
def test_the_payment_for_the_period_of_death_is_honoured(by_method, method):
    changes = {"payment_timing": "arrears_through_death", "annuity_method": method}
    bill = Bill(tuple(Amendment(name, value) for name, value in changes.items()))
    assert compare(Case(by_method["puc"], IDS.index("retired"), bill)) == "moves"


@pytest.mark.parametrize(
    "condition",
    [
        "pay > $80,000",
        "hire_date < 2005-01-01",
        "years_between(hire_date, date) > 20",
        "on(record_date, age >= 63)",
    ],
)
def test_members_who_look_alike_are_told_apart(by_method, condition):
    bill = Bill(
        (
            Amendment(
                "termination_rate",
                "20%",
                when=f"not ({condition})" if "age" not in condition else condition,
            ),
        )
    )
    assert compare(Case(by_method["puc"], IDS.index("active"), bill)) == "moves"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        (
            "increase",
            "prior + compounded(min(2%, $300 / (benefit * compounded.so_far)), 2026-02-01) - 1",
        ),
        ("normal_retirement.annuity", "prior * half.factor"),
    ],
)
def test_a_function_is_honoured(by_method, name, value):
    basis = {
        "option_mortality": "retired_mortality",
        "option_interest_rate": "5%",
        "option_female_share": "60%",
    }
    sections = {
        "rules": basis,
        "forms": {"half": {"survivor_share": "50%", "pop_up": "yes", "certain_years": 5}},
    }
    assert (
        compare(
            Case(by_method["puc"], IDS.index("active"), Bill((Amendment(name, value),), sections))
        )
        == "moves"
    )


def test_annuities_of_a_mid_year_exit_begin_all_through_the_year(by_method):
    bill = Bill((Amendment("increase", "prior + 1% * floor(years_between(start_date, date))"),))
    assert compare(Case(by_method["puc"], IDS.index("active"), bill)) == "moves"


def test_the_language_reference_gives_the_table():
    text = (BUNDLED / "docs/engine-rules.md").read_text("utf-8").partition("## The rules")[2]
    rows = re.findall(r"^\| (`.+?`) \| (.+?) \| (.+?) \|", text.partition("###")[0], re.MULTILINE)
    printed = {
        name: (about, read) for names, about, read in rows for name in re.findall(r"\w+", names)
    }
    assert printed == {
        name: (row.subject.words, row.when.value) for name, row in ENGINE_RULES.items()
    }


def test_the_engine_can_read_no_rule_outside_the_table(by_method):
    version = by_method["puc"].version
    block = next(version._valuer().engine.census.blocks(version._program))
    with pytest.raises(LookupError, match="not in the table"):
        block.rules.node("accrual_rate")
