"""The checks before a valuation, and the drafts of `pension new census`."""

import json
from pathlib import Path

import pytest

from pensionrules.census.headings import likely_column

TOP = "status,sex,birth_date,hire_date,service,pay,benefit,survivor_share,survivor_birth_date\n"


def test_the_impossible_is_an_error(refusal):
    message = refusal(
        TOP
        + "active,f,1986-01-01,2018-09-01,22,58000,,,\n"
        + "retired,m,1955-07-01,,,,9000,100%,2050-06-01\n"
        + "retired,m,1955-07-01,,,,9000,100%,1800-06-01\n"
    )
    assert 'row 2, column "service": "22" is more than the years since hire' in message
    assert "Are these months?" in message
    assert "columns: {service: service / 12}" in message
    for row in (3, 4):
        assert f'row {row}, column "survivor_birth_date"' in message


def test_check_and_value_give_the_same_notices_of_the_unlikely(toy, write, pension):
    rows = (
        "active,f,1962-07-01,2010-07-01,14,50000,,,\n"
        "active,f,1962-07-01,2010-07-01,10,4000,,,\n"
        "active,f,1962-07-01,2010-07-01,6,900000,,,\n"
        "retired,m,1955-07-01,,,,800,50%,2015-07-01\n"
        "retired,m,1990-07-01,,,,900,0%,1899-12-30\n"
    )
    write("members.csv", TOP + rows)
    checked = json.loads(pension("check", "toy", "members.csv", "--json").out)
    valued = json.loads(pension("value", "toy/2020", "--census", "members.csv", "--json").out)
    for expected in (
        "service is over a year more than the time since hire in 1 row (row 2)",
        "the pay of active members is under $10,000 in 1 row (row 3)",
        "the pay of active members is over $250,000 in 1 row (row 4)",
        "over 50 years apart in 1 row (row 5)",
        "retired members are under 38 in 1 row (row 6)",
        "no survivor's share, in 1 row (row 6)",
        "looks monthly, not yearly, in 2 rows (rows 5 and 6). Its median is $850",
        "3 active members against 1; 2 retired members against 1",
    ):
        [notice] = [each for each in checked["notices"] if expected in each]
        assert notice in valued["notices"]
    assert checked["member_data"][0]["by_status"]["active"] == {
        "members": 3,
        "amount": 954_000,
        "average_age": 58,
        "average_service": 10,
        "printed_members": 1,
        "printed_amount": 50_000,
    }
    report = pension("check", "toy/2020", "--census", "members.csv").out
    assert ["Retired", "$1,700", "$10,000"] in [line.split() for line in report.splitlines()]


def test_a_draft_marks_its_guesses_and_values_as_it_stands(toy, write, pension):
    rows = """
        Extract of July 2020
        Mbr No;Plan;Stat Cd;Gender;Birth Dt;Date Enrolled;Svc Months;Annual Salary;Mthly Benefit
        1;TOY;ACT;2;620701;20100701;120;50000,00;
        2;TOY;RET;1;550630;00000000;;;1000,50
        3;OTHER;RET;1;550630;00000000;;;1
    """
    assert pension("new", "census", write("july.csv", rows), "--plan", "toy").status == 0
    lines = Path("july.yaml").read_text(encoding="utf-8").splitlines()
    settings = [line for line in lines[5:] if not line.endswith(":") and "Not used" not in line]
    assert len(settings) > 10
    assert all("# GUESS" in line for line in settings)
    result = json.loads(pension("value", "toy/2020", "--census", "july.yaml", "--json").out)
    five, ten = (sum(1.05**-year for year in range(years)) for years in (5, 10))
    by_hand = 0.02 * 10 * 50_000 * ten / 1.05**2 + 12_006 * five
    assert result["liability"]["total"] == pytest.approx(by_hand)
    assert "lines marked GUESS" in result["notices"][0]
    again = pension("new", "census", "july.csv", "--plan", "toy")
    assert (again.status, "already exists" in again.err) == (2, True)


def test_a_draft_does_not_guess_a_code_that_could_mean_anything(toy, write, pension):
    write("x.csv", 'status,sex,birth_date,"benefit: #1"\nD,f,1955-07-01,9000')
    assert "1 line marked NEEDED" in pension("new", "census", "x.csv", "--plan", "toy").out
    ran = pension("check", "toy", "x.yaml")
    assert (ran.status, '"?" is not a known status' in ran.err) == (2, True)


@pytest.fixture
def with_retirement_date(toy):
    path = Path("rules/toy/provisions.yaml")
    added = "inputs:\n  retirement_date: {type: date, default: record_date}\n"
    path.write_text(path.read_text().replace("inputs:\n", added))


RETIRED = "status,sex,birth_date,benefit,retirement_date\n"


def test_placeholders_and_early_retirements_get_notices(with_retirement_date, described):
    rows = RETIRED + (
        "beneficiary,f,1955-07-01,9000,1/1/1900\n"
        "beneficiary,f,1955-07-01,9000,1899-12-30\n"
        "deferred,f,1965-07-01,9000,9999-12-31\n"
        "retired,f,1955-07-01,9000,1975-01-01\n"
        "disabled,f,1955-07-01,9000,1985-01-01\n"
        "beneficiary,f,1955-07-01,9000,1911-11-11\n"
    )
    cure = "codes: {retirement_date: {1/1/1900: N/A, 1899-12-30: N/A, 9999-12-31: N/A}}"
    placeholders, early, unborn = (each for each in described(rows).notices if "N/A" in each)
    assert "in 3 rows (rows 2, 3 and 4)" in placeholders
    assert placeholders.endswith(cure)
    assert "retired members were under 38 at retirement in 1 row (row 5)" in early
    assert "beneficiary's birth in 1 row (row 7)" in unborn
    assert not any("placeholder" in each for each in described(rows, cure).notices)


def test_an_impossible_date_gets_the_words_and_cure_that_fit(with_retirement_date, refusal):
    message = refusal(
        RETIRED + "retired,f,1955-07-01,9,1/1/1900\nretired,f,1955-07-01,9,1955-07-01"
    )
    assert "codes: {retirement_date: {1/1/1900: N/A}}" in message
    assert '"1955-07-01" is the day on which the member was born\nCorrect the row.' in message


def test_a_spreadsheets_error_can_be_read_as_a_blank(described, refusal):
    rows = "status,sex,birth_date,benefit,Fund\nretired,f,1955-07-01,#N/A,#REF!"
    settings = "fill: {benefit: 1000}\nskip: Fund = other\n"
    message = refusal(rows, settings)
    assert 'codes: {benefit: {"#N/A": N/A}}' in message
    assert 'codes: {Fund: {"#REF!": N/A}}' in message
    cured = described(rows, settings + 'codes: {benefit: {"#N/A": N/A}, Fund: {"#REF!": N/A}}')
    assert cured.liability.total == pytest.approx(1000 * sum(1.05**-year for year in range(5)))


def test_rows_skipped_for_a_blank_or_a_placeholder_are_named(described):
    rows = "status,sex,birth_date,benefit,Fund,Died\n" + "".join(
        f"retired,f,1955-07-01,9000,{cells}\n" for cells in ("A,", ",", "B,", "A,1900-01-01")
    )
    notices = "\n".join(described(rows, 'skip: [Fund != "A", Died <= record_date]').notices)
    assert 'column "Fund" is blank in 1 row (row 3)' in notices
    assert "is taken as a real date, in 1 row (row 5)" in notices
    kept = described(rows, 'skip: Fund != "A" and "Fund" != ""').notices
    assert [each.partition(" skips ")[2] for each in kept if "skip" in each] == ["1 row (row 4)."]


def test_a_draft_reads_the_columns_that_change_the_result(toy, write, pension):
    rows = """
        Status,Sex,DOB,Hire Date,Svc Yrs,Svc Mos,Pay,FTE,Original Benefit,Current Benefit,Death Date
        active,f,7/1/1962,7/1/2010,9,6,50000,50,,,12/31/9999
        retired,f,7/1/1955,1/1/1900,,,,,7000,10000,1/1/1900
        retired,f,7/1/1955,1/1/1900,,,,,7000,10000,3/14/2020
    """
    pension("new", "census", write("x.csv", rows), "--plan", "toy")
    [question] = (each for each in Path("x.yaml").read_text().splitlines() if "# NEEDED" in each)
    assert question.endswith("pay: Pay / FTE * 100")
    result = json.loads(pension("value", "toy/2020", "--census", "x.yaml", "--json").out)
    five, ten = (sum(1.05**-year for year in range(years)) for years in (5, 10))
    by_hand = 0.02 * 9.5 * 50_000 * ten / 1.05**2 + 10_000 * five
    assert result["liability"]["total"] == pytest.approx(by_hand)
    assert "1 line marked NEEDED" in result["notices"][1]


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        ("Benefit A,Benefit B", 'benefit: "?"  # NEEDED'),
        ("Original Benefit,Other", "benefit: Original Benefit  # NEEDED"),
        ("Benefit,CURR_BENEFIT", "benefit: CURR_BENEFIT  # GUESS"),
        ("Benefit,COLA Amt", '# NEEDED: "COLA Amt"'),
        ("Benefit,Spouse Death Date", '# NEEDED: "Spouse Death Date"'),
        ("Benefit,OPT_CD", '9000: "?"  # NEEDED'),
    ],
)
def test_a_draft_marks_a_real_doubt(toy, write, pension, headings, expected):
    write("x.csv", f"status,sex,birth_date,{headings}\nretired,f,1955-07-01,9000,9000")
    pension("new", "census", "x.csv", "--plan", "toy")
    assert expected in Path("x.yaml").read_text()


def test_the_columns_that_headings_suggest():
    assert likely_column("Survivor %") == "survivor_share"
    assert likely_column("Benefit %") != "survivor_share"
    assert likely_column("Date Retired") == likely_column("Benefit Start Date") == "retirement_date"
