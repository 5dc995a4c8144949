"""Years that are drawn at random, for 900 members of the toy plan with rates of every kind."""

import json
from pathlib import Path

import pytest

DRAW = "census toy/2020 --next-year --census 2020.csv -o plans/toy/2021"
STUDY = "experience toy/2020 toy/2021 --census 2020.csv --exits plans/toy/2021/exits.csv --json"
ASSUMPTIONS = """
    format: 1
    kind: assumptions
    inputs:
      retirement_date: {type: date, default: 2010-07-01}
    rules:
      interest_rate: 5%
      attribution: linear
      payments_per_year: 12
      annuity_method: woolhouse
      salary_increase: 4%
      salary_increase_timing: 50%
      retirement_rate: if(not eligible_for.retirement, 0%, if(age >= 65, 100%, 20%))
      termination_rate: if(eligible_for.retirement, 0%, 10%)
      retired_mortality: if(age >= 90, 100%, 4%)
      survivor_mortality: if(age >= 90, 100%, 6%)
      cola: 2%
      increase: improvement(-cola, on(start_date, year), year) - 1
      increase_base: initial_benefit
      entrant_share: 100%
      entrant_pay_growth: 0%
      recent_hire_service: 5
      CONVENTIONS
"""
A_YEAR_ON = "(assets + expected_member_contributions - benefit_payments_value) * 1.05 + entrant_contributions * 1.05 ^ 0.5"


@pytest.fixture
def drawn(toy, write, pension):
    def drawn(conventions, *settings, output=()):
        write(
            "rules/toy/assumptions/base.yaml",
            ASSUMPTIONS.replace("CONVENTIONS", conventions.replace("; ", "\n      ")),
        )
        law = Path("rules/toy/provisions.yaml")
        text = law.read_text().replace("about: fund", f"about: fund, next: '{A_YEAR_ON}'")
        law.write_text(text + "roles: {unfunded: unfunded}\n")
        rows = [f"a{n},active,F,{45 + n % 77 / 4},old,{1 + n % 19},50000,," for n in range(600)]
        rows += [f"r{n},retired,M,{65 + n % 20},,,,20000,{n % 2 / 2}" for n in range(300)]
        write(
            "2020.csv",
            "\n".join(["id,status,sex,age,tier,service,pay,benefit,survivor_share", *rows]),
        )
        for command in (
            [*DRAW.split(), *(f"--set={each}" for each in settings)],
            [*STUDY.split(), *output],
        ):
            ran = pension(*command)
            assert ran.status == 0, ran.err
        result = json.loads(ran.out)
        assert abs(result["unexplained"]) < 0.0005 * result["first"]["liability"]
        return result

    return drawn


def beyond_chance(result):
    """The sources that are over three standard errors from zero, or if they have none, $100."""
    errors = result["standard_errors"]
    return {
        name
        for name, each in result["sources"].items()
        if abs(each) > 3 * errors.get(name, 0) + 100
    }


@pytest.mark.parametrize(
    "conventions",
    [
        "cost_method: ean; decrement_timing: middle",
        "cost_method: uc; decrement_timing: end; termination_timing: beginning; payment_timing: arrears; decrement_rates: dependent",
    ],
)  # fmt: skip
def test_a_year_drawn_from_the_assumptions(drawn, conventions):
    result = drawn(conventions)
    assert beyond_chance(result) == {"new_entrants"}
    moved = {(each["was"], each["became"]): each["members"] for each in result["movements"]}
    assert moved["active", "active"] + moved["hired", "active"] == 600
    assert moved["retired", "beneficiary"] > 0
    assert not any(result["unmatched"].values())


def test_a_year_drawn_from_other_rules(drawn):
    settings = "termination_rate=3*prior", "cola=3%", "salary_increase=5%"
    result = drawn(
        "cost_method: puc; decrement_timing: middle", *settings, output=("-o", "report.html")
    )
    assert beyond_chance(result) - {"investments"} == {
        "termination",
        "adjustments",
        "pay",
        "new_entrants",
    }
    # With no accounts, the extra 1% that was paid on $6 million from January is seen only in assets.
    assert result["sources"]["investments"] == pytest.approx(30_000, rel=0.05)
    left = result["decrements"]["termination"]["total"]
    assert left["low"] > 0.1
    assert left["low"] < 0.3 < left["high"]
    assert Path("report.html").read_text("utf-8").count("<svg") >= 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--next-year -o plans/toy/2020", "already exists"),
        ("--next-year -o next.csv", "such as plans/toy/2021"),
        ("--next-year -o plans/toy/2021", "has no member file"),
        ("--set accrual=1% -o next.csv", "go with --next-year"),
    ],
)
def test_a_year_that_cannot_be_drawn_writes_nothing(toy, pension, arguments, message):
    ran = pension("census", "toy/2020", *arguments.split())
    assert (ran.status, message in ran.err) == (2, True), ran.err
    assert not Path("plans/toy/2021").exists()
