"""Groups and tables of entrants as reports print them, on the toy plan."""

from pathlib import Path

import numpy as np
import pytest

import pensionrules

FIVE = sum(1.05**-year for year in range(5))
RETIREES = "status: retired, ages: 65 .. 65, count: 10, share_of_women: 70%, amount: $1000"
LEAVERS = "status: non_contributing, ages: 55 .. 55, count: 4, share_of_women: 1/2"
WORKER = "status: active, ages: 58 .. 58, count: 1, grids: [{sex: female, counts: active.csv}]"
LAYER = """
    format: 1
    kind: provisions
    inputs:
      balance: {type: money, default: 5% * pay * service}
      job_class: {type: choice, choices: [general, safety], default: general}
      bonus: {type: percent, range: 0% .. 100%}
    tiers:
      safety: {like: old, when: job_class = safety, rules: {accrual: 3%}}
    rules: {entrant_share: 100%, entrant_pay_growth: 10%}
    amend:
      refund.lump_sum: accumulated(member_contribution, 0%, balance)
    worksheets:
      years: {title: Years, show: projection, lines: [all_pay, next_cost]}
""".replace("rules: {entrant", "rules: {all_pay: payroll, next_cost: gross_normal_cost, entrant")


@pytest.fixture
def census(toy, write):
    write("rules/toy/more.yaml", LAYER)
    plan = Path("plans/toy/plan.yaml")
    write(plan, plan.read_text().replace("act.yaml]", "act.yaml, toy/more.yaml]"))

    def census(*groups, entrants=""):
        lines = ["format: 1", "spread: {youngest_entry_age: 20, taper: 80%}", "groups:"]
        lines += [f"  - {{{group}}}" for group in groups]
        write("plans/toy/2020/census.yaml", "\n".join([*lines, entrants]))
        return pensionrules.load("toy/2020")

    return census


def people(version):
    columns = version._valuer().engine.census.columns
    return columns | {"age": (12 * 2020 + 6 - columns["birth_date"]) / 12}


def test_a_share_of_women_holds_in_every_cell(census, write):
    write("plans/toy/2020/both.csv", "age,count,average\n60,30,100\n61,10,200")
    group = "status: retired, ages: 60 .. 61, count: 40, grids: [{counts: both.csv}]"
    found = people(census(f"{group}, share_of_women: 3 / (3 + 1)"))
    assert found["count"] == pytest.approx([22.5, 7.5, 7.5, 2.5])
    assert found["benefit"] == pytest.approx([100, 200, 100, 200])


def test_a_share_of_women_moves_a_pattern_by_sex(census):
    pattern = "pattern: [{sex: male, counts: retired.csv}, {sex: female, counts: retired.csv}]"
    assert people(census(f"{RETIREES}, {pattern}"))["count"] == pytest.approx([7, 3])


def test_plain_averages_need_no_grid(census):
    group = "status: retired, ages: 60 .. 61, count: 10, average_age: 60.8, share_of_women: 100%"
    found = people(census(f"{group}, average_amount: 12 * $500"))
    assert found["count"] == pytest.approx([2, 8])
    assert found["benefit"] == pytest.approx([6_000, 6_000])


def test_a_group_with_no_pay_is_owed_its_balances(census):
    version = census(f"{LEAVERS}, service: 0 .. 4, amount: $0, inputs: {{balance: $6000 / 4}}")
    assert pensionrules.value(version).liability.total == pytest.approx(6_000)
    assert set(people(version)["service"]) == {0, 1, 2, 3, 4}


def test_pay_follows_from_balances(census):
    terms = "service: 5 .., average_service: 10, pay_from: balance, input_totals: {balance: $80000}"
    found = people(census(f"{LEAVERS}, {terms}"))
    assert found["pay"] == pytest.approx(80_000 / 4 / (0.05 * 10))
    assert found["balance"] == pytest.approx(2_000 * found["service"])


def test_inputs_set_a_class_and_reach_a_made_up_file(census, pension):
    safety = f"{WORKER}, inputs: {{job_class: safety}}"
    halves = f"{RETIREES}, inputs: {{bonus: 'if(sex = male, 50%, 0%)', survivor_share: bonus}}"
    unpaid = f"{LEAVERS}, service: 2 .. 2, amount: $0, inputs: {{balance: $1500}}"
    result = pensionrules.value(census(WORKER, safety, halves, unpaid))
    pension_of_one_percent = 500 * 10 * sum(1.05**-year for year in range(2, 12))
    assert result.liability.by_tier["old"] == pytest.approx(2 * pension_of_one_percent)
    assert result.liability.by_tier["safety"] == pytest.approx(3 * pension_of_one_percent)
    # The three men's widows draw half for the five years that they outlive them.
    assert result.liability.by_status["retired"] == pytest.approx(FIVE * (1000 + 150 * 1.05**-5))
    assert pension("census", "toy/2020", "-o", "all.csv").status == 0
    again = pensionrules.load("toy/2020", census="all.csv")
    assert np.nansum(people(again)["survivor_share"]) == 1.5
    assert pensionrules.value(again).liability.by_tier["safety"] > 0
    assert pensionrules.value(again).liability.by_status["non_contributing"] == pytest.approx(6000)


def test_a_projection_hires_from_the_table(census, write):
    write("plans/toy/2020/hires.csv", "age,count,average\n<50,3,20000\n50-54,1,40000")
    table = "entrants: {grids: [{counts: hires.csv}], share_of_women: 1, ages: 48 .. 54, inputs: {job_class: safety}}"  # fmt: skip
    own = census(WORKER, entrants=table)
    write("one.csv", "status,sex,age,tier,service,pay\nactive,f,58,old,10,50000")
    # She retires as the third year begins. Its hires are 49 and 53 when it ends, with three
    # years' growth in pay, and a year's service earns 3% of that for ten years from 60.
    annuity = 0.03 * 1.1**3 * sum(1.05**-year for year in range(10))
    for version in (own, pensionrules.load("toy/2020", census="one.csv")):
        row = pensionrules.project(version, years=4).years[3]
        assert row["all_pay"] == pytest.approx(25_000 * 1.1**3)
        assert row["next_cost"] == pytest.approx(annuity * (15_000 / 1.05**11 + 10_000 / 1.05**7))


def test_hires_at_the_beginning_of_a_year_have_all_of_it(census, write, bill):
    write("plans/toy/2020/hires.csv", "age,count,average\n50-54,1,40000")
    own = census(WORKER, entrants="entrants: {grids: [{counts: hires.csv}], share_of_women: 1}")
    layer = bill("""
        rules: {entrant_timing: beginning, paid_in: entrant_contributions}
        amend: {pension.annuity: "if(floor(service) >= 8 and service >= 8, prior, $0)"}
        worksheets: {more: {title: More, show: projection, lines: [paid_in]}}
    """)
    years = pensionrules.project(own.changed(with_=layer), years=4).years
    # She retires on $12,000 as the third year begins. Her successor joins then at 52, so is 53
    # with a whole year at the next valuation, and will have just 8 years at 60.
    pay, nine = 40_000 * 1.1**3, sum(1.05**-year for year in range(9))
    earned = 0.01 * pay * sum(1.05**-year for year in range(7, 17))
    assert [year["active_members"] for year in years] == pytest.approx([1] * len(years))
    assert years[2]["paid_in"] == pytest.approx(0.05 * pay)
    assert years[3]["liability"] == pytest.approx(12_000 * nine + earned)


def test_a_table_of_hires_leaves_recent_hires_unread(census, write, bill):
    own = census(WORKER, entrants="entrants: {grids: [{sex: male, counts: hires.csv}]}")
    write("plans/toy/2020/hires.csv", "age,count,average\n50-54,1,40000")
    changed = own.changed(with_=bill("rules: {recent_hire_service: 2}"))
    assert "recent_hire_service has no effect" in pensionrules.project(changed, years=1).notices[0]
    assert "table of entrants" in pensionrules.diff(own, changed).notices[0]


@pytest.mark.parametrize(
    ("group", "cause"),
    [
        (f"{RETIREES}, average_amount: $150", "that averages $100"),
        (f"{RETIREES}, break_odds: 10%", "these members have no service"),
        (f"{RETIREES}, inputs: {{benefit_start_age: 70}}", "whose status is retired"),
        (f"{WORKER}, inputs: {{survivor_share: 50%}}", "whose status is active"),
        (f"{RETIREES}, inputs: {{pop_up: 'if(date > 2022-01-01, $9, $0)'}}", "never count"),
        (f"{WORKER}, tiers: {{old: {{average_amount: $9}}}}", "the tier has no count"),
        (f"{WORKER}, pattern: [{{counts: bare.csv}}]", "this pattern has no effect"),
    ],
)
def test_a_key_that_cannot_count_gets_a_notice(census, write, group, cause):
    write("plans/toy/2020/bare.csv", "age,count\n58,1")
    [notice] = census(group)._valuer().engine.census.notices
    assert cause in notice
    assert notice.startswith("plans/toy/2020/")


@pytest.mark.parametrize(
    ("group", "entrants", "cause"),
    [
        (f"{WORKER}, share_of_women: 50%", "", "already divide these members by sex"),
        (RETIREES.replace("70%", "70"), "", '"share_of_women" is out of range'),
        (RETIREES.replace("$1000", "$0"), "", '"amount" is out of range'),
        (f"{RETIREES}, service: 1 .. 2", "", 'only members with service have "service"'),
        (f"{RETIREES}, inputs: {{assets: $1}}", "", 'no input about a member named "assets"'),
        (f"{RETIREES}, inputs: {{bonus: 150%}}", "", "outside its range"),
        (f"{RETIREES}, inputs: {{job_class: safty}}", "", "safety"),
        (f"{RETIREES}, inputs: {{survivor_share: bonus, bonus: 5%}}", "", 'Put "bonus" first'),
        (f"{RETIREES}, average_service: 9", "", "only members with service"),
        (LEAVERS, "", "nothing gives this group's pay"),
        (f"{LEAVERS}, amount: $9, service: 40 ..", "", "no member of these ages"),
        (f"{LEAVERS}, pay_from: balance", "", 'no total of "balance"'),
        (f"{LEAVERS}, pay_from: pop_up, input_totals: {{pop_up: $9}}", "", "at no level of pay"),
        (WORKER, "entrants: {grids: [{counts: retired.csv}]}", "how new hires divide by sex"),
        (WORKER, "entrants: {ages: 20 .. 30, grids: [{sex: male, counts: retired.csv}]}", 'outside "ages"'),
    ],
)  # fmt: skip
def test_a_mistake_is_refused_with_its_place(census, group, entrants, cause):
    with pytest.raises(pensionrules.InputError) as raised:
        people(census(group, entrants=entrants))
    assert cause in str(raised.value)
    assert "plans/toy/2020/" in str(raised.value)
