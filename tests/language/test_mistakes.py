"""Each kind of mistake, with its place, message and cure. Line 1 of a bill is "format: 1"."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pensionrules import InputError

TABLE = "rules:\n  x:\n    table:\n      rows: {}\n      cells: |\n        key value\n        {}"

MISTAKES = [
    ("amnd:\n  accrual: 1%", "2:1", '"amnd" is not a key', 'Did you mean "amend"?'),
    ("amend:\n  accrual: 1%\n  tiers: [old]", "4:3", 'no rule named "tiers"', ""),
    ("amend:\n  accrual: {value: 1%, form: 2020-01-01}", "3:24", "not a key", '"from"'),
    ("rules:\n  x: {value: 1, tiers: [old]}", "3:17", "not a key", "keys allowed here"),
    ("amend:\n  accrual: {value: $1,000}", "3:23", "not a key", "Put quotes"),
    ("amend:\n  accrual: 1%\n  accrual: 2%", "4:3", "written twice", "Keep one"),
    ("amend:\n  acrual: 1%", "3:3", 'no rule named "acrual"', "provisions.yaml:12"),
    ("amend:\n  pension: 1%", "3:3", "no rule named", "pension.eligible"),
    ("amend:\n  accrual:", "3:3", "is empty", "Give it a value"),
    ("amend:\n  accrual: {tiers: [old]}", "3:3", "has no value", '"value:"'),
    ("amend:\n  accrual: {tiers: [], value: 1%}", "3:13", "is empty", ""),
    ("amend: [accrual]", "2:1", "must hold keys with values", "indentation"),
    ("rules:\n  accrual: 1%", "3:3", "already a rule", '"amend"'),
    ("rules:\n  age: 1", "3:3", "built in", "another name"),
    ("rules:\n  my rule: 1", "3:3", "cannot be a name", "underscores"),
    ("rules:\n  x: prior", "3:6", 'no "prior"', '"amend"'),
    ("rules:\n  x: 1 + servce", "3:10", 'no rule named "servce"', '"service"'),
    ("rules:\n  x: >\n    1 +\n    servce", "5:5", "no rule named", '"service"'),
    ("rules:\n  x: mx(1, 2)", "3:6", 'no function "mx"', '"max"'),
    ("rules:\n  x: max(1)", "3:6", "cannot take 1 argument", "max(a, b, ...)"),
    ("amend:\n  accrual: accrual * 2", "3:12", "cycle: accrual -> accrual", '"prior"'),
    ("amend:\n  compensation: member_contribution", "3:17", "in a cycle", '"prior"'),
    ("rules:\n  x: service + pay", "3:6", "cannot add money and a plain number", "$"),
    ("rules:\n  x: pay * pay", "3:6", "money by money", "Divide"),
    ("rules:\n  x: min(pay, 5000)", "3:15", "must be money", "$1,000"),
    ("rules:\n  x: date + 1", "3:6", "cannot be used on a date", "add_years"),
    ("rules:\n  x: {unit: money, value: age}", "3:27", "must be money", "$"),
    ("rules:\n  x: sex = femal", "3:12", "not a choice", '"female"'),
    ("amend:\n  accrual: $5", "3:12", "must be a plain number", ""),
    ("amend:\n  pension.eligible: 1", "3:21", "must be yes or no", "comparison"),
    ("amend:\n  accrual: {when: age, value: 1%}", "3:19", "must be yes or no", ""),
    ("amend: {accrual: min(1%, 2%)}", "2:18", "this comma ends the value", "Put quotes"),
    ("amend:\n  accrual: 2", "3:12", "200%, outside its range of 0% .. 5%", "write 2%"),
    ("amend:\n  accrual: prior * 3", "3:12", "6%, outside its range", ""),
    ("amend:\n  accrual: if(age > 60, 9%, 1%)", "3:25", "outside its range", ""),
    ("amend:\n  interest_rate: 7.3", "3:18", "outside its range", "write 7.3%"),
    ("amend:\n  accrual: 1 / 0", "3:12", "divides by zero", ""),
    ("rules:\n  x: 9^9^9", "3:6", "too large", ""),
    ("amend:\n  accrual: {tiers: [nwe], value: 1%}", "3:21", 'no tier "nwe"', "new"),
    ("amend:\n  accrual: {from: 2020-02-31, value: 1%}", "3:19", "not a date", "2011-06-28"),
    ("amend:\n  accrual: {from: 2021-01-01, until: 2020-01-01, value: 1%}", "3:31", "ends before", ""),
    ("amend:\n  accrual:\n  - {from: 2022-01-01, value: 1%}\n  - {from: 2021-01-01, value: 2%}", "5:31", "wholly replaces", "Later entries win"),
    ("amend:\n  interest_rate: {tiers: [new], value: 1%}", "3:3", "cannot differ by tier", ""),
    ("amend:\n  unfunded: pay", "3:13", "about the whole fund", 'Remove "pay"'),
    ("amend:\n  unfunded: previous(assets)", "3:22", "valuation date only", "input"),
    ("amend:\n  compensation: initial_benefit", "3:17", "about one member", ""),
    ("amend:\n  retired_mortality: service / 100", "3:22", "any life", ""),
    ("amend:\n  salary_increase: pay / $1e7", "3:20", "how pay grows", ""),
    ('amend:\n  unfunded: without("acts", payroll)', "3:21", "statute's name", '"act"'),
    ("tiers:\n  x: {like: new, hired_from: 2015-07-01}", "3:3", "overlap", "hired_from"),
    ("tiers:\n  x: {like: new, hired_from: 2010-01-01}", "3:3", "overlap", "hired_before"),
    ("tiers:\n  x: {hired_from: 2010-01-01, hired_before: 2016-01-01}", "", "overlap", ""),
    ("tiers:\n  x: {hired_from: 2010-01-01, hired_before: 2012-01-01}", "3:3", "no tier covers members hired from 2012-01-01 and before 2015-07-01", ""),
    ("tiers:\n  x: {hired_from: 2030-01-01, hired_before: 2031-01-01}", "3:3", "no tier covers", ""),
    ("tiers:\n  N: {hired_from: 2030-01-01}", "3:3", "already a tier", '"amend"'),
    ("benefits:\n  x: {event: retirment, eligible: yes, lump_sum: $1}", "3:14", "not allowed", '"retirement"'),
    ("benefits:\n  x: {event: retirement, eligible: yes}", "3:3", "pays nothing", '"annuity"'),
    ("benefits:\n  x: {event: retirement, lump_sum: $1}", "3:3", 'has no "eligible"', ""),
    ("elections:\n  termination: {pension: 5%}", "3:17", "pays no benefit", "refund"),
    ("worksheets:\n  x: {title: X, lines: [unfnded]}", "3:25", "no rule named", '"unfunded"'),
    ("amend:\n  retired_mortality: pension.liability / $1", "3:22", "any life", ""),
    ("tiers:\n  x: {like: new, when: assets > $0}", "3:24", "a member's record", ""),
    (TABLE.format("age", "50-55 1\n        55 2"), "9:9", "overlaps", "lowest up"),
    (TABLE.format("age", "fifty 1"), "8:9", "not a band", "12-16"),
    (TABLE.format("age", "50 one"), "8:12", "not a number", ""),
    (TABLE.format("age", "50 1 2"), "8:9", "has 3 cells", "N/A"),
    (TABLE.format("sex", "lady 1"), "8:9", "not a value of sex", "female"),
    ("kind: statute", "2:1", 'needs "enacted"', ""),
    ("amend:\n  accrual: 1%\n   x: 2", "4:5", "not valid YAML", "Indent"),
    ("amend: !!python/object/apply:os.system [x]", "2:8", 'cannot begin with "!"', ""),
]  # fmt: skip


@pytest.mark.parametrize(("text", "where", "message", "cure"), MISTAKES)
def test_a_mistake_is_located_and_has_a_cure(toy, bill, text, where, message, cure):
    with pytest.raises(InputError) as caught:
        toy.changed(with_=bill(text))
    [problem] = [each for each in caught.value.problems if message in each.message]
    assert not where or str(problem).startswith(f"bill.yaml:{where}: ")
    assert cure in problem.cure
    assert problem.cure


def test_the_whole_message(toy, bill):
    with pytest.raises(InputError) as caught:
        toy.changed(with_=bill("amend:\n  retirment_age: 62"))
    assert str(caught.value).splitlines() == [
        'bill.yaml:3:3: there is no rule named "retirment_age"',
        "  2 | amend:",
        "  3 |   retirment_age: 62",
        "    |   ^^^^^^^^^^^^^",
        'Did you mean "retirement_age"? It is defined at rules/toy/provisions.yaml:13.',
    ]


def test_a_repeated_key_shows_both_lines(toy, bill):
    with pytest.raises(InputError, match=r"(?s)bill.yaml:4:3.*bill.yaml:3:3"):
        toy.changed(with_=bill("amend:\n  accrual: 1%\n  accrual: 2%"))


def test_one_run_finds_every_mistake_once(toy, bill):
    text = """
        titel: Mistakes of every stage
        rules:
          a: 1/4%
          b: a + servce
          c: pay + age
          d: d
        amend:
          acrual: 1% + nothing
          accrual: 2
        tiers:
          x: {hired_from: 2001-01-01}
    """
    with pytest.raises(InputError) as caught:
        toy.changed(with_=bill(text))
    assert [each.place.line for each in caught.value.problems] == [2, 4, 5, 6, 7, 9, 9, 10, 12]


@pytest.mark.parametrize(
    ("text", "message"),
    [("format: 2", "reads format 1"), ("title: x", 'has no "format"'), ("", "list of keys")],
)
def test_the_format_is_stated(toy, write, text, message):
    with pytest.raises(InputError, match=message):
        toy.changed(with_=write("bill.yaml", text))


KEYS = """amend rules tiers benefits inputs worksheets elections accrual x old value cases dated table
    rows columns cells otherwise from until when like terms_of hired_from event eligible annuity type
    default choices unit range round_to lines title termination refund pension.annuity"""
VALUES = ["1", "1%", "$1", "yes", "''", "prior", "age", "x", "old", "sex", "2030-01-01", "retirement", "money", "choice", "0 .. 1", '"a b\\n1 2"']  # fmt: skip
documents = st.recursive(
    st.sampled_from(VALUES),
    lambda inner: st.one_of(
        st.dictionaries(st.sampled_from(KEYS.split()), inner, max_size=4).map(
            lambda entries: "{" + ", ".join(f"{k}: {v}" for k, v in entries.items()) + "}"
        ),
        st.lists(inner, max_size=2).map(lambda items: f"[{', '.join(items)}]"),
    ),
    max_leaves=8,
)


def test_any_document_loads_or_gives_located_errors(toy, bill):
    @given(st.sampled_from(KEYS.split()[:7]), st.sampled_from(["x", "accrual", "old"]), documents)
    @settings(max_examples=300)
    def check(section, name, document):
        try:
            toy.changed(with_=bill(f"{section}:\n  {name}: {document}"))
            problems = ()
        except InputError as error:
            problems = error.problems
        assert all(problem.place and problem.cure for problem in problems)

    check()
