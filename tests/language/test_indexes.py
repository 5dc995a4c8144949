"""Rules with an index, and sums over it. Expected values are worked by hand."""

import json
from pathlib import Path

import pytest

import pensionrules
from pensionrules import InputError
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_formula
from pensionrules.language.printer import show

DEBTS = """
    format: 1
    kind: provisions
    inputs:
      debt:
        label: Debt
        index: due_in in 1 .. 3
        type: money
        about: fund
        default: $10 * due_in
        next: if(due_in < 3, debt[due_in + 1], $7)
    rules:
      entrant_share: 0%
      owed: sum(debt[n] for n)
      owed_later: {index: n in 1 .. 3, unit: money, value: "sum(debt[k] for k in n + 1 .. 3)"}
    worksheets:
      debts: {title: Debts, show: summary, lines: [owed, owed_later, "debt[1]"]}
"""


@pytest.fixture
def debts(toy, write):
    write("rules/toy/debts.yaml", DEBTS)
    write("rules/toy/statutes/more.yaml", "format: 1\nkind: provisions\nuses: [toy/debts.yaml]")
    write(
        "plans/toy/plan.yaml",
        """
        format: 1
        title: Toy plan
        fiscal_year_starts: july
        layers: [toy/provisions.yaml, toy/statutes/more.yaml, toy/debts.yaml]
        """,
    )
    file, facts = Path("plans/toy/2020/valuation.yaml"), "\n  assets: $100000\n  debt[2]: $200"
    file.write_text(file.read_text().replace("{assets: $100000}", facts))
    return pensionrules.load("toy/2020")


def owed(version, years=3):
    return [row["owed"] for row in pensionrules.project(version, years=years).years]


def test_entries_take_facts_and_defaults_and_move_on(debts):
    funding = pensionrules.value(debts).funding
    assert [funding[f"owed_later_{n}"] for n in (1, 2, 3)] == [230, 30, 0]
    assert funding["debt_1"] == 10
    assert owed(debts) == [10 + 200 + 30, 200 + 30 + 7, 30 + 7 + 7, 21]


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ("debt=1", [3, 9, 15, 21]),
        ("debt_3=1", [211, 208, 15, 21]),
        ("debt[3]=due_in * $1", [213, 210, 17, 21]),
        ("debt=prior * due_in", [500, 497, 104, 21]),
        ("debt.next=prior * 2", [240, 474, 162, 98]),
        ("debt[3].next=$0", [240, 230, 30, 0]),
    ],
)
def test_settings(debts, setting, expected):
    assert owed(debts.changed(set=setting)) == expected


def test_an_amendment_can_have_dates_and_a_condition_on_the_index(debts, bill):
    change = "{from: 2021-07-01, until: 2021-07-01, when: due_in > 1 and year > 2000, value: $0}"
    assert owed(debts.changed(with_=bill(f"amend:\n  debt: {change}"))) == [240, 200, 7, 14]


def test_a_diff_has_one_change_and_one_step_for_a_whole_rule(debts, bill, pension):
    file = bill("amend:\n  debt: prior * 2\n  accrual: 3%")
    found = json.loads(pension("diff", "toy/2020", "--with", file, "--json").out)
    assert {each["name"]: each["after"] for each in found["rules"]} == {
        "accrual": "3%",
        "debt": "as given, or else $10 * due_in; then prior * 2",
    }
    steps = {each["name"]: each["funding"]["owed"] for each in found["steps"]}
    assert steps == {"debt": 240, "accrual": 0}
    assert "- Debt: the formula changes." in pension("diff", "toy/2020", "--with", file).out


def test_show_gives_rules_as_written(debts, pension):
    assert "sum(debt[n] for n)" in pension("show", "toy", "owed").out
    assert "sum(debt[k] for k in 2 + 1 .. 3)" in pension("show", "toy", "owed_later_2").out
    whole = pension("show", "toy/2020", "debt").out
    assert "for due_in in 1 .. 3" in whole
    assert "debt_2: $200" in whole
    assert "Used by: debt.next, owed, owed_later." in whole


def test_members_rules_examples_and_properties(debts, bill, pension, member):
    file = bill(
        """
        inputs:
          units: {index: n in 1 .. 2, type: number, default: n}
        rules:
          band:
            index: n in 0 .. 3
            cases:
              - {when: n = 0, value: 1%}
              - value: band[n - 1] + 0.5%
        amend:
          pension.annuity: pay * sum(band[n] * max(0, min(10, service - 10 * n)) for n)
        examples:
          - name: Entries can be given and expected
            date: 2020-07-01
            member: {"units[1]": 5}
            fund: {debt_1: $1, "debt[2]": $2}
            expect: {owed: $33, "debt[1].next": $2, band_3: 2.5%, units_1: 5, units_2: 2}
        properties:
          - name: Bands rise
            always: band[3] > sum(band[n] for n in 0 .. 1) - 0.1%
        """
    )
    annuity = debts.changed(with_=file).function("pension.annuity")
    assert annuity(member(service=25)) == pytest.approx(60_000 * (0.10 + 0.15 + 0.10))
    ran = pension("test", "toy", "--with", file)
    assert ran.status == 0, ran.out + ran.err
    assert "Examples: 1 passed" in ran.out
    assert "Properties: 1 proved" in ran.out


@pytest.mark.parametrize(
    "formula", ["2 * sum(a[n + 1] for n in 1 .. k - 1)", "sum(sum(a[n] * k for n) for k in 1 .. 2)"]
)
def test_they_print_as_written(formula):
    assert show(parse_formula(Text.typed("test", formula.replace(" .. ", "..")))) == formula


MISTAKES = [
    ("rules:\n  x: debt", 'no rule named "debt"', "from debt_1 to debt_3"),
    ("amend:\n  debt[4]: $1", 'no rule named "debt[4]"', "due_in in 1 .. 3"),
    ("amend:\n  debt: debt[due_in + 1]", '"debt" has no entry 4', "Guard the ends"),
    ("amend:\n  debt: 5%", '"debt" must be money', "$"),
    ("amend:\n  debt: {when: due_in > 3, value: $1}", "holds for no entry", "1 .. 3"),
    ("amend:\n  debt: {tiers: [old], value: $1}", "cannot differ by tier", "all tiers"),
    ("rules:\n  x: dept[1]", 'no rule named "dept" that has an index', '"debt"'),
    ("rules:\n  x: debt[retirement_age]", "not known until the rules are run", "sum(if("),
    ("rules:\n  x: debt[3/2]", "not a whole number", "whole numbers"),
    ("rules:\n  x: debt[1", "ends too soon", "square bracket"),
    ("rules:\n  x: sum(1, 2)", "not a list", "for n"),
    ("rules:\n  x: sum(n for n)", 'how far "n" runs', "Give its ends"),
    ("rules:\n  x: sum(n for n in 3 .. 1)", "runs backwards", "lower end"),
    ("rules:\n  x: sum(n for n in 1 .. 1e9)", "at most 200 terms", "closer"),
    ("rules:\n  debt: 1", 'already a rule named "debt"', "amend"),
    ("rules:\n  debt: {index: n in 1 .. 9, value: 1}", 'already a rule named "debt"', "amend"),
    ("rules:\n  debt_2: 1", 'already a rule named "debt_2"', "amend"),
    ("rules:\n  x: {index: 1 .. 3, value: 1}\n  y: x[1]", "is not an index", "years_left in"),
    ("rules:\n  x: {index: n in 1 .. 999, value: 1}", "at most 200 values", "years_left in"),
    ("rules:\n  x: {index: n in 1 .. 2, cases: [{when: n = 1, value: 1}]}", "where n is 2", "last case"),
    ("uses: [standard/mesures.yaml]", "no file", "standard/measures.yaml"),
    ("uses: [../plans/toy/plan.yaml]", "no file", "within the rules folder"),
    ("uses: [toy/statutes/act.yaml]", "does not hold provisions", "plan.yaml"),
]  # fmt: skip


def test_each_mistake_is_reported_once_with_its_cure(debts, bill):
    for text, message, cure in MISTAKES:
        with pytest.raises(InputError) as raised:
            debts.changed(with_=bill(text))
        [problem] = raised.value.problems
        assert (message in problem.message, cure in problem.cure) == (True, True), problem
        assert problem.place.source.name == "bill.yaml"
