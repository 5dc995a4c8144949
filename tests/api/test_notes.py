"""What a diff and a check say about each provision."""

import subprocess
from pathlib import Path

import pytest

import pensionrules

V = 1 / 1.05
TEN_PAYMENTS = sum(V**year for year in range(10))
PROJECTED = """
    inputs:
      investment_return: {type: percent, about: fund, default: 5%}
    rules: {entrant_share: 100%, entrant_pay_growth: 0%, recent_hire_service: 20, qualifies_for_membership: yes}
"""


@pytest.fixture
def score(toy, bill):
    def score(text, given="title: Nothing"):
        before = toy.changed(with_=bill(given, "given.yaml"))
        return pensionrules.diff(before, before.changed(with_=bill(text)))

    return score


@pytest.mark.parametrize(
    ("idle", "reason"),
    [
        (
            "salary_increase: {from: 2020-08-01, until: 2021-06-30, value: 9%}",
            "no raise falls in its dates. Raises fall on July 1",
        ),
        (
            "retirement_age: {until: 1990-01-01, value: 59}",
            "its dates end before the valuation date",
        ),
        (
            "retirement_age: {from: 2040-01-01, value: 59}",
            "leaves, earns or is paid within its dates",
        ),
        (
            "retirement_age: {when: sex = male, value: 59}",
            "none whom it would affect meets its condition",
        ),
        ("retirement_age: {when: hire_date > 2021-01-01, value: 59}", "only future hires"),
        ("retirement_age: 60", "it leaves the rule as it stands"),
        ("refund.lump_sum: 2 * prior", "no payment or contribution turns on it"),
        (
            "interest_rate: {from: 2021-07-01, value: 4%}",
            "outside its dates. Any cost lies in later years",
        ),
        (
            "contribution_rate: {from: 2021-07-01, value: 9%}",
            "only what present members pay or get after this year",
        ),
        ("unfunded: {from: 2021-07-01, value: $0}", "it begins after the valuation date"),
        ("entrant_share: 0%", "only a projection reads it"),
        ("qualifies_for_membership: no", "membership is tested on hire"),
    ],
)
def test_an_idle_provision_has_its_own_reason_beside_one_that_costs(score, idle, reason):
    [note] = [
        each
        for each in score(f"amend:\n  accrual: 3%\n  {idle}", PROJECTED).notices
        if "moves nothing" in each
    ]
    assert idle.partition(":")[0] in note
    assert "accrual" not in note
    assert reason in note


def test_one_idle_entry_in_a_list_is_named_by_its_line(score):
    result = score("amend:\n  accrual:\n    - value: 3%\n    - {from: 2050-01-01, value: 4%}")
    [note] = [each for each in result.notices if "moves nothing" in each]
    assert "accrual (bill.yaml:5)" in note


def test_a_provision_that_needs_a_later_one_is_not_called_idle(score):
    result = score(
        "amend:\n  refund.lump_sum: 2 * prior\n  termination_rate: if(age = 58, 10%, 0%)"
    )
    assert any("acts only with a later step" in each for each in result.notices)


@pytest.mark.parametrize(
    ("change", "cuts_past_service"),
    [
        ("accrual: {from: 2022-07-01, value: 1%}", True),
        ("retirement_age: {from: 2022-07-01, value: 62}", True),
        (
            "pension.annuity: pay * (2% * service_before(2022-01-01) + 1% * service_after(2022-01-01))",
            False,
        ),
    ],
)
def test_a_cut_is_said_to_reach_past_service_only_if_it_does(score, change, cuts_past_service):
    given = "benefits: {vested: {event: termination, eligible: yes, annuity: pension.annuity, starts_at_age: 65}}"
    notices = score(f"amend:\n  {change}", given).notices
    assert any("also falls on past service" in each for each in notices) == cuts_past_service
    assert any("yet the liability falls" in each for each in notices) != cuts_past_service
    assert any("Retirement rates do not respond" in each for each in notices)


INCREASES = "inputs: {retirement_date: {type: date, default: 2015-07-01}}\nrules: {increase: 0%, increase_base: benefit}"


@pytest.mark.parametrize(
    ("change", "note"),
    [
        ("10%", "catch up at once"),
        ("-10%", "are cut on 2020-07-01"),
        ("{from: 2022-01-01, value: -10%}", "are cut on 2022-01-01"),
        ("{from: 2020-07-01, until: 2020-07-31, value: 100%}", None),
    ],
)
def test_a_change_that_reaches_allowances_in_pay(score, change, note):
    notes = [
        each
        for each in score(f"amend: {{increase: {change}}}", INCREASES).notices
        if "in pay" in each
    ]
    assert [note in each for each in notes] == ([True] if note else [])


def test_a_tier_by_condition_takes_retirees_whose_records_answer_it(score):
    def cost(condition):
        text = f"tiers:\n  aged: {{like: old, when: {condition}, rules: {{increase: 10%}}}}"
        result = score(text, INCREASES)
        return (
            result.after.liability.by_status["retired"]
            - result.before.liability.by_status["retired"]
        )

    assert cost("age >= 65") == pytest.approx(1000 * sum(V**year for year in range(5)))
    assert cost("age >= 66") == cost("service >= 0") == 0


def test_a_score_that_comes_from_a_margin_says_so(score):
    given = "amend: {refund.margin: $1e6}"
    notices = score("amend:\n  termination_rate: if(age = 58, 100%, 0%)", given).notices
    without = 10_000 * V**2 * TEN_PAYMENTS - 25_000
    assert any("refund.margin" in each and f"fall by ${without:,.0f}" in each for each in notices)


@pytest.mark.parametrize(("start", "noted"), [("2020-10-01", True), ("2021-07-01", False)])
def test_entry_age_normal_repeats_the_coming_year(score, start, noted):
    text = f"amend: {{termination_rate: {{from: {start}, until: 2021-12-31, value: 5%}}}}"
    notices = score(text, "amend: {cost_method: ean}").notices
    assert any("stands for every past year" in each for each in notices) == noted


def test_a_level_cost_that_moves_for_exits_that_are_past_is_explained(score):
    """She is 58, so a refund that only the young can take is worth nothing to her."""
    plan = "amend: {cost_method: ean, termination_rate: 5%}"
    for ages, noted in (("age < 55", True), ("age < 60", False)):
        notices = score(
            f"amend: {{refund.lump_sum: {{when: {ages}, value: 2 * prior}}}}", plan
        ).notices
        assert any("had left in a past year" in each for each in notices) == noted


def test_a_bill_that_states_its_response_is_not_told_that_there_is_none(score):
    notices = score("amend:\n  accrual: 1%\n  retirement_rate: if(age >= 61, 1, 0)").notices
    assert not any("do not respond" in each for each in notices)


@pytest.mark.parametrize(("default", "left_behind"), [("5%", True), ("interest_rate", False)])
def test_returns_that_do_not_follow_the_interest_rate(score, default, left_behind):
    result = score(
        "amend: {interest_rate: 4%}", PROJECTED.replace("default: 5%", f"default: {default}")
    )
    assert any("Returns do not follow" in each for each in result.notices) == left_behind


def test_insurance_is_shown_as_paid_outside_the_fund(score):
    given = "rules: {death_rate: 1%}\nbenefits: {cover: {event: death, insured: yes, eligible: yes, lump_sum: pay}}"
    result = score("amend: {cover.lump_sum: 3 * prior}", given)
    [cost] = result.insured
    assert (cost.before, cost.after) == pytest.approx((500, 1500))
    assert [
        each for each in result.notices if "outside the fund" in each and "rises by $1,000" in each
    ]
    assert not any("reaches nobody" in each for each in result.notices)


def test_a_tier_by_condition_takes_members_from_the_tier_they_were_in(score):
    rules = score("tiers: {older: {like: new, when: age > 50}}").rules
    assert rules[0].before == "about 2 members are in tier old"
    assert [(each.before, each.after) for each in rules if each.name == "accrual"] == [
        ("2% (in tier old)", "1%")
    ]


def test_hires_who_do_not_qualify_never_join(toy, bill):
    open_plan = toy.changed(with_=bill(PROJECTED, "given.yaml"))
    closed = open_plan.changed(
        with_=bill("amend: {qualifies_for_membership: {when: hire_date >= 2022-10-01, value: no}}")
    )
    # The one member leaves in the third year. A quarter of that year's hires come before October.
    members = [
        pensionrules.project(each, years=3).years[3]["active_members"]
        for each in (open_plan, closed)
    ]
    assert members == pytest.approx([1, 1 / 4])
    assert any("never join" in each for each in pensionrules.project(closed, years=3).notices)


def test_a_return_counts_for_its_part_of_the_year(toy, bill):
    sheet = "worksheets: {later: {title: Later, show: projection, lines: [investment_return]}}"
    half = bill(
        f"{sheet}\namend: {{investment_return: {{from: 2021-01-01, until: 2021-09-30, value: -15%}}}}"
    )
    projection = pensionrules.project(
        toy.changed(with_=[bill(PROJECTED, "given.yaml"), half]), years=2
    )
    assert [row["investment_return"] for row in projection.years] == pytest.approx([-0.05, 0, 0.05])
    assert any("counts for the part of each year" in each for each in projection.notices)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("amend: {cost_method: {from: 2021-07-01, value: uc}}", "so this change never counts"),
        ("amend: {benefit_start_age: {until: 2021-07-01, value: 62}}", "as if it never ended"),
        (
            "amend: {interest_rate: {from: 2020-08-01, until: 2021-06-30, value: 4%}}",
            "none falls from 2020-08-01",
        ),
        ("amend: {survivor_share: {when: age >= 80, value: 50%}}", "not as time passes"),
        ("amend: {refund.starts_at_age: 65}", "defers only an annuity"),
        ("amend: {refund.ends_at_age: 65}", "ends only an annuity"),
        (
            "amend: {salary_increase: {from: 2019-07-01, value: 9%}}",
            "already has the raises up to 2019-07-01",
        ),
        (
            "amend: {retired_mortality: {when: year = 2021, value: 9%}}",
            "each year of the valuation begins",
        ),
        (
            "benefits: {b: {event: death_after_retirement, insured: yes, eligible: yes, annuity: $5}}",
            "brings a lump sum alone",
        ),
    ],
)
def test_check_gives_a_notice_for_what_cannot_count(toy, bill, pension, text, notice):
    run = pension("check", "toy", bill(text), "--json")
    assert run.status == 0
    assert "bill.yaml:2: " in run.out
    assert notice in run.out


@pytest.fixture
def since_commit(toy, write):
    """Commits the plan with a member file, and diffs an edit to one file against that."""
    write(
        "plans/toy/2020/members.csv",
        "status,sex,age,tier,service,pay,benefit,survivor_share\nactive,f,58,old,10,50000,,\nretired,m,65,,,,10000,0%",
    )
    valuation = Path("plans/toy/2020/valuation.yaml")
    valuation.write_text(valuation.read_text().replace("census.yaml", "members.csv"))
    for command in (
        ("init",),
        ("add", "."),
        ("-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "Start"),
    ):
        subprocess.run(["git", *command], check=True, capture_output=True)

    def since_commit(file, old, new):
        Path(file).write_text(Path(file).read_text().replace(old, new))
        return pensionrules.diff(pensionrules.load("toy/2020@HEAD"), pensionrules.load("toy/2020"))

    return since_commit


def test_an_edit_to_any_column_of_a_member_file_is_a_difference(since_commit):
    result = since_commit("plans/toy/2020/members.csv", ",0%", ",50%")
    survivor = 5000 * sum(V**year for year in range(5, 10))
    assert result.after.liability.total - result.before.liability.total == pytest.approx(survivor)
    assert result.after.provenance.fingerprint != result.before.provenance.fingerprint


@pytest.mark.parametrize(
    ("new", "listed"),
    [
        (
            "event: [termination, retirement]",
            ("refund.event", "termination", "retirement, termination"),
        ),
        ("event: termination\n    insured: yes", ("refund.insured", "no", "yes")),
    ],
)
def test_an_edit_to_a_benefit_outside_its_formulas_is_listed(since_commit, new, listed):
    result = since_commit("rules/toy/provisions.yaml", "event: termination", new)
    assert [(each.name, each.before, each.after) for each in result.rules] == [listed]
    assert [each.name for each in result.steps] == [listed[0]]


def test_rates_that_read_the_changed_rule_are_said_to_follow_it(score):
    given = "amend:\n  retirement_rate: if(age >= retirement_age, 100%, 0%)"
    notices = score("amend:\n  retirement_age: 62", given).notices
    assert any("already follow retirement_age" in each for each in notices)
    assert not any("do not respond" in each for each in notices)
