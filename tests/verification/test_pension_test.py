import json
import re
import shlex

import pytest
from hypothesis import given, settings

import pensionrules
from pensionrules.compiler.solver import Answer
from pensionrules.testing import members
from pensionrules.verification import search

pytest_plugins = ["pytester"]


@pytest.fixture
def verdict(toy, bill, pension):
    def run(claim, rules="", section="properties"):
        bill(f"{rules}\n{section}:\n  - {{name: claim, {claim}}}")
        ran = pension("test", "toy", "--with", "bill.yaml", "--json")
        assert ran.out, ran.err
        [result] = [each for each in json.loads(ran.out)["results"] if each["name"] == "claim"]
        assert ran.status == (result["verdict"] in ("failed", "untested"))
        return result

    return run


@pytest.mark.parametrize(
    "claim",
    [
        'always: "pension.annuity >= $0"',
        "never_falls: pension.annuity, as: service",
        "never_falls: pension.annuity, as: pay",
        'never_falls: "service / (1 + service)", as: service',
        "never_jumps: pension.annuity, as: service, by_more_than: pay / 600",
        "never_more: pension.annuity, in_tier: new, than_tier: old",
        'always: "max(age, 55) - 55 <= age"',
        'always: "ln(1 + service) <= service"',
        'always: "age < 120"',
        'always: "highest_average(pay, 3) >= average(pay, 5)"',
        'always: "accumulated(5% * pay, 2%) <= accumulated(6% * pay, 3%)"',
        'always: "pay / 7 * 7 * service * 1000 = pay * service * 1000"',  # but for rounding
        'never_falls: "1.03 ^ service", as: service',
    ],
)
def test_true_claims_are_proved(verdict, claim):
    assert verdict(claim)["verdict"] == "proved"


def test_what_is_not_proved_is_only_called_tested(verdict):
    result = verdict('always: "ln(1 + service) <= 0.7 * service + 0.1"')  # by 0.04 at its closest
    assert result["verdict"] == "tested"
    assert result["members"] > 100


@pytest.mark.parametrize(
    ("claim", "options"),
    [
        ("pay != $123,456.78", "--pay 123456.78"),
        ("(pay / $1 - 123456.78) ^ 2 > 0.00001", "--pay 123456.78"),
        ("service != 47.31", "--service 47.31"),
        ("birth_date != 1983-02-17 or hire_date != 1999-08-31", "--born 1983-02-17 --hired 1999-08-31"),
        ("highest_average(pay, 3) != $71,234.56", "--pay 71234.56"),
        ("on(2020-01-01, age) >= 0", "--born 202"),
        ("survivor_share != 37.5%", "--set survivor_share=0.375"),
        ("previous(pay) != $17.01 or pay != $90,000", "--pay 17.01 --pay 90000"),
    ],
)  # fmt: skip
def test_the_one_member_who_breaks_a_claim_is_found(verdict, claim, options):
    result = verdict(f'always: "{claim}"')
    assert result["verdict"] == "failed"
    assert options in result["detail"]


def test_a_bill_that_moves_members_to_a_worse_tier_lowers_their_pension(verdict):
    tiers = "tiers: {moved: {like: new, when: hire_date = 2008-01-15 and birth_date >= 1980-01-01}}"
    detail = verdict("never_less_than_prior: pension.annuity", tiers)["detail"]
    assert "--hired 2008-01-15" in detail
    own, prior = (float(each.replace(",", "")) for each in re.findall(r"= ([\d,.]+)", detail))
    assert prior == pytest.approx(2 * own)  # 2% against 1%


def test_a_claim_is_not_proved_by_the_state_that_the_fund_is_in_today(verdict):
    trigger = "amend: {contribution_rate: {when: assets < $1000, value: 9%}}"
    assert verdict("always: contribution_rate <= 5%", trigger)["verdict"] == "tested"


@pytest.mark.parametrize(
    ("claim", "outcome"),
    [
        ("never_less_than_prior: pension.annuity", "tested"),
        ("always: loss = $0", "tested"),
        ("always: assets = $100000", "tested"),
        ("always: assets > $100000", "failed"),
        ("always: loss >= $0 or loss < $0", "proved"),
        ('always: "assuming(age, 0) < 60"', "failed"),
    ],
)
def test_a_fund_input_need_not_have_its_default(verdict, claim, outcome):
    rules = "inputs: {loss: {type: money, about: fund, default: $0}}\namend: {accrual: {when: loss > $0, value: 0.5%}}"
    assert verdict(claim, rules)["verdict"] == outcome


def test_a_proof_that_a_drawn_member_breaks_is_a_fault_in_the_product(verdict, monkeypatch):
    monkeypatch.setattr(search, "solve", lambda _: Answer(impossible=True, model=None))
    result = verdict("always: age < 60")
    assert result["verdict"] == "failed"
    assert "a fault in pensionrules itself" in result["detail"]


@pytest.mark.parametrize(
    ("claim", "shown"),
    [
        ('never_jumps: "if(average(pay, 3) >= $80000, 8%, 7%) * pay", as: pay, by_more_than: $1', "with $1 more pay"),
        ('always: "age + service != 97.25"', "age + service = 97.25"),
        ('always: "on(2020-01-01, service) != 7.5"', "= 7.5"),
        ("always: date != 2031-03-15", "--leaves 2031-03-15"),
    ],
)  # fmt: skip
def test_draws_alone_aim_at_each_threshold(verdict, monkeypatch, claim, shown):
    monkeypatch.setattr(search, "solve", lambda _: Answer(impossible=False, model=None))
    assert shown in verdict(claim)["detail"]


def test_a_counterexample_that_is_not_confirmed_is_no_failure(verdict):
    """The solver knows only that the factor is not negative, so it offers members at will."""
    assert verdict('always: "annuity_factor(10%, 5%) < 50"')["verdict"] == "tested"


def test_an_example_can_say_whether_a_worksheet_runs(verdict):
    sheet = "worksheets: {late: {title: Late, from: 2030-07-01, lines: [unfunded]}}"
    claim = "date: 2030-06-30, expect: {late.runs: yes}"
    assert "expected yes, got no" in verdict(claim, sheet, "examples")["detail"]


@pytest.mark.parametrize(
    ("claim", "shown"),
    [
        ('always: "age > 60", when: pension.eligible', "age = 60"),
        ('never_falls: "if(service = 25, 0, service)", as: service', "it = 0"),
        ('never_jumps: "if(age >= 60, 1, 0)", as: age, by_more_than: 0.5', "it = 1"),
        ("never_more: pension.annuity, in_tier: old, than_tier: new", "in tier new"),
    ],
)
def test_false_claims_fail_at_their_boundary(verdict, claim, shown):
    result = verdict(claim)
    assert result["verdict"] == "failed"
    assert shown in result["detail"]


def test_a_cut_fails_against_the_prior_law_and_a_rise_is_proved(verdict):
    claim = "never_less_than_prior: pension.annuity"
    assert verdict(claim, "amend: {accrual: prior + 0.1%}")["verdict"] == "proved"
    assert "under the prior law" in verdict(claim, "amend: {accrual: 1.5%}")["detail"]


def test_a_property_that_no_member_meets_fails_as_untested(verdict):
    assert verdict('always: "age < 0", when: "service > age"')["verdict"] == "untested"


@pytest.mark.parametrize(
    ("expected", "outcome"), [("$36000.00", "passed"), ("$36000.01", "failed")]
)
def test_an_example_holds_to_its_last_digit(verdict, expected, outcome):
    member = "{born: 1960-07-01, hired: 1990-07-01, service: 30, pay: $60000}"
    claim = f"date: 2020-07-01, member: {member}, expect: {{pension.annuity: {expected}}}"
    assert verdict(claim, section="examples")["verdict"] == outcome


def test_a_steep_reduction_fails_with_a_command_that_reproduces_it(toy, bill, pension):
    bill(
        "rules:\n  cut: {range: 0% .. 100%, value: 15% / 12 * months_before_age(70)}\namend:\n  pension.annuity: prior * (1 - cut)"
    )
    ran = pension("test", "toy", "--with", "bill.yaml", "--json")
    [failure] = [each for each in json.loads(ran.out)["results"] if "not negative" in each["name"]]
    command = shlex.split(failure["detail"].splitlines()[-1])
    assert (ran.status, failure["verdict"]) == (1, "failed")
    assert command[command.index("--pay") + 1] == "50000"
    assert "outside its range of 0% .. 100%" in pension(*command[1:]).err


def test_the_bundled_plan_passes_and_lists_its_cliffs(pension):
    ran = pension("test", "nj-tpaf", "--json")
    assert ran.status == 0
    cliffs = {(each["fact"], each["at"]) for each in json.loads(ran.out)["cliffs"]}
    assert {("service", 10), ("service", 25), ("age", 65)} <= cliffs


def test_pytest_collects_rule_files(toy, bill, pytester, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bill(
        """
        properties:
          - {name: holds, always: pension.annuity >= $0}
          - {name: does not hold, always: age < 60}
        """,
        "rules/toy/proposals/bill.yaml",
    )
    ran = pytester.runpytest_inprocess("rules", "-p", "no:xdist", "-p", "no:hypothesispytest")
    ran.assert_outcomes(passed=6, failed=1)


@settings(max_examples=60)
@given(members(pensionrules.load("nj-tpaf"), tiers=["5"]))
def test_drawn_members_are_coherent_and_in_the_tier_asked_for(tpaf, drawn):
    assert drawn.born < drawn.hired <= drawn.leaves
    assert drawn.service <= (drawn.leaves - drawn.born).days / 365.25 - 13.99
    assert list(tpaf.benefits(drawn.as_members()).tier) == ["5"]


def test_some_members_pay_falls_in_the_last_year(verdict):
    assert verdict("always: previous(pay) <= pay")["verdict"] == "failed"
