"""The checks that need no writing."""

import json

import pytest

GAPS = {
    "no case applies, for a female member in tier new who leaves on 2020-07-01 (age 60, service 0, pay $49,999.50)": """
        amend:
          contribution_rate:
            cases: [{when: pay <= $49999, value: 6%}, {when: pay >= $50000, value: 7%}]
    """,
    "the table has no value for service 40": """
        amend: {accrual: {table: {rows: service, cells: "service rate\\n0-39 2%\\n41+ 1%"}}}
    """,
    "no case applies, for a payment on 2030-01-01": """
        rules:
          cola: {cases: [{when: year < 2030, value: 2%}, {when: year > 2030, value: 1%}]}
          increase: compounded(cola, 2021-01-01) - 1
          increase_base: initial_benefit
    """,
    "no case applies, for the fund on 2031-07-01": """
        amend:
          contributions_due: {cases: [{when: year != 2031, value: prior}]}
        worksheets: {later: {title: Later, show: projection, lines: [contributions_due]}}
    """,
    "no case applies, for the fund on 2020-07-01 (unfunded 0": """
        amend:
          contributions_due: {cases: [{when: unfunded < $0, value: $0}, {when: unfunded > $0, value: prior}]}
    """,
    "no case applies, for the fund on 2020-07-01 (gain -": """
        inputs: {gain: {type: money, about: fund, default: $0}}
        amend: {contribution_rate: {cases: [{when: gain >= $0, value: 7%}]}}
    """,
    'in "salary_increase", no case applies': """
        amend: {salary_increase: {cases: [{when: year >= 2020, value: 3%}]}}
    """,
    "tiers older and longer overlap": """
        tiers:
          older: {like: old, when: birth_date <= 1970-03-09}
          longer: {like: old, when: birth_date >= 1970-03-09 and service >= 10}
    """,
}  # fmt: skip


@pytest.fixture
def tested(toy, bill, pension):
    def run(text):
        ran = pension("test", "toy", "--with", bill(text), "--json")
        found = json.loads(ran.out)
        found["failures"] = "".join(e["detail"] for e in found["results"] if e["verdict"] == "failed")  # fmt: skip
        assert ran.status == bool(found["failures"])
        return found

    return run


@pytest.mark.parametrize("said", GAPS)
def test_a_gap_fails_both_test_and_check(tested, pension, said):
    assert said in tested(GAPS[said])["failures"]
    ran = pension("check", "toy", "bill.yaml")
    assert ran.status == 2
    assert said in ran.err


def test_a_gap_that_only_an_unusual_member_reaches_is_a_notice_of_check(tested, pension):
    text = "amend: {accrual: {cases: [{when: age - service >= 18, value: 2%}]}}"
    assert "no case applies" in tested(text)["failures"]
    ran = pension("check", "toy", "bill.yaml", "--json")
    assert ran.status == 0
    assert "no case applies" in json.loads(ran.out)["notices"][0]


def test_a_gap_that_nobody_reaches_is_none(tested, pension):
    text = "amend: {pension.annuity: {cases: [{when: age >= 60, value: prior}]}}"
    assert not tested(text)["failures"]
    assert pension("check", "toy", "bill.yaml").status == 0


def test_a_bill_is_not_blamed_for_a_gap_that_the_plan_has(tested, write, pension):
    with open("rules/toy/statutes/act.yaml", "a") as act:  # noqa: PTH123
        act.write("amend: {contribution_rate: {cases: [{when: pay != $70000, value: 5%}]}}\n")
    assert "no case applies" in pension("test", "toy").out
    assert not tested("amend: {contribution_rate: prior + 1%}")["failures"]


def test_a_case_behind_a_wider_one_can_never_be_reached(tested):
    cases = "[{when: service >= 20, value: 2.2%}, {when: service >= 30, value: 2.5%}, {value: 2%}]"
    failures = tested(f"amend: {{accrual: {{cases: {cases}}}}}")["failures"]
    assert 'the case "service >= 30" can never be reached' in failures


def test_a_case_that_a_figure_switches_off_is_no_mistake(tested):
    cases = "[{when: retirement_age = 55, value: 3%}, {value: 2%}]"
    assert not tested(f"amend: {{accrual: {{cases: {cases}}}}}")["failures"]


@pytest.mark.parametrize(
    ("condition", "fact", "at", "change"),
    [
        ("service >= 30", "service", 30, 0.8 * 360 / 359 - 1),
        ("service > 30", "service", 30 + 1 / 12, 0.8 * 361 / 360 - 1),
        ("average(pay, 3) > $80000", "pay", 80_000.01, -0.2),
        ("date >= 2031-03-01", "date", 2031 + 2 / 12, -0.2),
        ("hire_date >= 1999-01-01", "hire_date", 1999, -0.2),
    ],
)
def test_only_the_cliff_that_a_bill_adds_is_listed(tested, condition, fact, at, change):
    found = tested(f"amend:\n  pension.annuity: if({condition}, 80%, 100%) * prior")
    assert {each["fact"] for each in found["cliffs"]} == {fact}
    steepest = min(found["cliffs"], key=lambda each: each["change"])
    assert steepest["at"] == pytest.approx(at)
    assert steepest["change"] == pytest.approx(change, abs=0.001)


def test_a_window_has_a_cliff_at_each_end(tested):
    found = tested("amend:\n  pension.annuity: if(year = 2033, 125%, 100%) * prior")
    assert {(each["date"], each["change"]) for each in found["cliffs"]} == {
        ("2033-01-01", 0.25),
        ("2034-01-01", -0.2),
    }


def test_a_benefit_that_falls_with_no_cliff_gets_a_note(tested):
    found = tested("amend:\n  pension.annuity: prior * max(0, 1 - service / 80)")  # peaks at 40
    [note] = found["notices"]
    assert "a benefit falls as service rises" in note
    assert not found["cliffs"]
