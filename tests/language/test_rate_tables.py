"""Rate tables as funds and the Society of Actuaries send them."""

import json
import re
from pathlib import Path

import pytest
import xlsxwriter

import pensionrules

SOCIETY = """\
Table Name:,"Made-up rates, ANB"
Comments:,"Two lines
of comment"

Table # ,1
Scaling Factor:,0
"Row, Column (if applicable)->AxisName:",Age,Duration

Row\\Column,1,2
59,0.1,0.2
60,0.3

Table # ,2
Scaling Factor:,0
"Row, Column (if applicable)->AxisName:",Age,

Row\\Column,1,
60,0.013,
"""
XTBML = (
    "<XTbML><Table><AxisName>Age</AxisName><AxisName>Year</AxisName>"
    '<Axis t="60"><Axis><Y t="2020">0.013</Y></Axis></Axis></Table></XTbML>'
)


@pytest.fixture
def read(toy, bill, member):
    """A table's value for a woman of 60 with a year of service in 2020, and the notices."""

    def read(text, keys, name="rates.csv"):
        if text:
            Path(name).write_text(text, encoding="utf-8")
        version = toy.changed(with_=bill(f"rules:\n  rate: {{table: {{file: {name}, {keys}}}}}"))
        [rate] = version.function("rate")(member(service=1, inputs={"sex": "female"}))
        return rate, " ".join(version.notices)

    return read


@pytest.mark.parametrize(
    ("text", "keys", "notice"),
    [
        (SOCIETY, "rows: age, part: 2", ""),
        (SOCIETY.replace("0.3", "0.013"), "rows: age, columns: service, part: 1", ""),
        ("AGE,Males,Female,Unisex\n60,0.5,0.013,0.2", "rows: age, columns: sex", 'not used: "Unisex"'),
        ("Table:,RP\nYear,2014\nAge,Source,qx,lx\n-,-,-,-\n60,p. 3,0.013,900\nSource: a study", "rows: age", "titles or notes: 1, 2, 4, 6"),
        ("Age,Employee,Retiree\n59,0.1,\n60,,0.013", "rows: age, values: retiree", "blank cells are taken as N/A"),
        ("60,0.013\n61,0.5", "rows: age", ""),
        ("age,per 1000\n60,13", "rows: age, per: 1000", ""),
        ("age,Rate (%)\n60,0.013", "rows: age", 'add "per: 100"'),
    ],
)  # fmt: skip
def test_a_table_as_it_is_sent(read, text, keys, notice):
    rate, notices = read(text, keys)
    assert rate == 0.013
    assert notice in notices


def test_a_workbook(read):
    with xlsxwriter.Workbook("rates.xlsx") as book:
        book.add_worksheet("About").write("A1", "Rates of the study")
        for name, rate in (("Old", 0.5), ("New", 0.013)):
            sheet = book.add_worksheet(name)
            sheet.write("B2", "Rates")
            sheet.write_row("B4", ["Age", "Rate"])
            sheet.write_row("B5", [60, rate])
    assert read("", "rows: age, sheet: new", "rates.xlsx")[0] == 0.013
    with pytest.raises(pensionrules.InputError, match="tables on several sheets: Old, New"):
        read("", "rows: age", "rates.xlsx")


@pytest.mark.parametrize(
    ("name", "text", "keys", "cause"),
    [
        ("r.xml", XTBML, "rows: year, columns: age, otherwise: 0", "the wrong way round"),
        ("r.csv", "x,2019,2020\n60,0.1,0.2", "rows: year, columns: age, hold_ends: yes", "the wrong way round"),
        ("r.csv", SOCIETY, "rows: service, columns: age, part: 1", "the wrong way round"),
        ("r.csv", SOCIETY, "rows: age", 'Pick one with "part:"'),
        ("r.csv", "age,rate\n59,0.0l\n60,0.013\n61,0.1", "rows: age", '"0.0l" is not a number'),
        ("r.csv", "age,rate\n#REF!,0.1\n60,0.013", "rows: age", '"#REF!" is not a band'),
        ("r.csv", "age,rate\n60,1.3%", "rows: age, per: 100", "has a percentage"),
    ],
)  # fmt: skip
def test_a_table_that_would_be_misread_is_refused(read, name, text, keys, cause):
    with pytest.raises(pensionrules.InputError, match=cause):
        read(text, keys, name)


def retired(toy, bill, amendment, rules=""):
    version = toy.changed(with_=bill(f"{rules}\namend:\n  {amendment}"))
    return pensionrules.value(version)


def test_a_table_may_end_where_its_rate_is_1(toy, bill, write):
    write("q.csv", "age,q\n0-65,0\n66,500\n67,1000")
    result = retired(toy, bill, "retired_mortality: {table: {file: q.csv, rows: age, per: 1000}}")
    by_hand = 10_000 * (1 + 1 / 1.05 + 0.5 / 1.05**2)
    assert result.liability.by_status["retired"] == pytest.approx(by_hand)
    write("q.csv", "age,q\n0-65,0\n66,0.5\n67,0.9")
    with pytest.raises(pensionrules.InputError, match="no value for age 68"):
        retired(toy, bill, "retired_mortality: {table: {file: q.csv, rows: age}}")


@pytest.mark.parametrize(
    ("amendment", "top", "question"),
    [
        ("retired_mortality: 90% * q", 1000, "Are they per thousand?"),
        ("retired_mortality: {from: 2030-01-01, value: q}", 100, "Are they in percent"),
        ("retired_mortality: prior * improvement(q, 2018, 2020)", 1.5, "Are they in percent"),
        ("termination_rate: {table: {file: q.csv, rows: age}}", 30, "Are they in percent"),
    ],
)
def test_rates_on_another_scale_are_refused(toy, bill, write, amendment, top, question):
    write("q.csv", f"age,q\n<70,1.2\n70+,{top}")
    with pytest.raises(pensionrules.InputError, match=question) as raised:
        retired(toy, bill, amendment, "rules: {q: {table: {file: q.csv, rows: age}}}")
    assert len(raised.value.problems) == 1


@pytest.mark.parametrize(
    ("rate", "terms", "unpaid"),
    [
        ("1%", "event: death", "members"),
        ("0%", "event: death", None),
        ("1%", "event: disability", None),
        ("1%", "event: disability, insured: yes", "members"),
        ("1%", "event: disability, tiers: [old]", "members in tier new"),
    ],
)
def test_leavers_whom_no_benefit_pays_get_a_notice(toy, bill, pension, rate, terms, unpaid):
    rules = f"rules: {{disability_rate: {rate}, death_rate: 0%}}"
    name = bill(f"{rules}\nbenefits: {{b: {{{terms}, eligible: yes, lump_sum: $1}}}}")
    checked = json.loads(pension("check", "toy", name, "--json").out)["notices"]
    for notices in (pensionrules.value(toy.changed(with_=name)).notices, checked):
        found = re.findall(r"yaml:2: the fund pays nothing.*?, to (.*?) who leave", str(notices))
        assert found == ([unpaid] if unpaid else [])


def test_a_rate_that_is_capped_gets_a_notice(toy, bill):
    notices = retired(toy, bill, "retired_mortality: 120% * prior").notices
    assert any('"retired_mortality" is 1.2 at age 69. It is capped' in each for each in notices)
