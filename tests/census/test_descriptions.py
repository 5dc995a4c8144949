"""What a census file can say of an extract. The values are the toy plan's, worked by hand."""

import pytest

import pensionrules

V = 1 / 1.05
FIVE, TEN = (sum(V**year for year in range(years)) for years in (5, 10))
RETIREE = "status,sex,birth_date,benefit\nretired,f,{},10000\n"


def active(service, pay):
    """One who is 58, and was hired before 2015."""
    return 0.02 * service * pay * TEN * V**2


def test_columns_as_formulas(described):
    result = described(
        """
        Kind,sex,DOB,Joined,Months,Base Pay,Extra,FTE,Monthly
        1,f,1962-07-01,2010-07-01,120,"$20,000",5000,50%,
        1,f,1962-07-01,2012-01-01,,30000,,1,
        2,f,1955-07-01,,,,,,1000
        """,
        """
        columns:
          status: if(Kind = 1, active, retired)
          hire_date: Joined
          service:
            cases:
              - {when: 'Months = ""', value: "years_between(hire_date, record_date)"}
              - value: Months / 12
          pay: ("Base Pay" + Extra) / fte
          benefit: max(12 * Monthly, $100)
        fill: {Extra: 0}
        """,
    )
    by_hand = active(10, 50_000) + active(8.5, 30_000) + 12_000 * FIVE
    assert result.liability.total == pytest.approx(by_hand)
    assert not any("not used" in each for each in result.notices)


def test_a_formula_reads_the_files_column_of_its_own_name(described):
    result = described(RETIREE.format("1955-07-01"), "columns: {benefit: 12 * benefit}")
    assert result.liability.total == pytest.approx(120_000 * FIVE)


def test_codes_for_numbers_and_dates(described):
    result = described(
        """
        status,sex,birth_date,benefit,Option,survivor_birth_date
        retired,f,1955-07-01,10000,01,99999999
        retired,f,1955-07-01,10000,3,1955-07-01
        """,
        """
        columns: {survivor_share: Option}
        codes:
          survivor_share: {1: 0%, 3: 50%}
          survivor_birth_date: {99999999: N/A}
        """,
    )
    assert result.liability.total == pytest.approx(20_000 * FIVE + 5000 * (TEN - FIVE))


def test_skipped_rows_are_counted_and_their_mistakes_are_not(described):
    result = described(
        """
        Fund,status,sex,birth_date,benefit,Died
        ours,retired,f,1955-07-01,10000,
        other,resting,?,1955-07-01,,
        OURS,retired,f,1955-07-01,7,2019-01-01
        ours,retired,f,1955-07-01,0,
        """,
        """skip: [benefit = 0 or Fund != ours, 'Died != ""']""",
    )
    assert result.liability.total == pytest.approx(10_000 * FIVE)
    assert [each.partition("skips ")[2] for each in result.notices if "skips" in each] == [
        "1 row (row 5).",
        "1 row (row 3).",
        "1 row (row 4).",
    ]


def test_fills_count_only_where_they_are_needed(described):
    result = described(
        """
        status,sex,birth_date,hire_date,service,pay,benefit
        active,,1962-07-01,2010-07-01,,,
        active,m,1962-07-01,,8,30000,
        retired,,1955-07-01,,,,10000
        """,
        """
        fill:
          sex: female
          pay: $50,000
          service: years_between(hire_date, record_date)
          hire_date: add_years(record_date, -service)
        """,
    )
    by_hand = active(10, 50_000) + active(8, 30_000) + 10_000 * FIVE
    assert result.liability.total == pytest.approx(by_hand)
    assert "extract.csv: pay is filled with $50,000 in 1 row (row 2)." in result.notices
    assert "extract.csv: sex is filled with female in 2 rows (rows 2 and 4)." in result.notices


def test_several_files_share_settings_by_a_merge_key(toy, write):
    write("a.csv", "sex,Born,service,tier,pay\nf,1962-07-01,10,old,50000")
    write("b.csv", "sex,Born,benefit\nf,1955-07-01,10000")
    write("c.csv", "benefit,Born,sex\n500,1955-07-01,m")
    census = """
        format: 1
        members:
          - &first
            file: a.csv
            columns: {birth_date: Born}
            every_row: {status: active}
          - <<: *first
            file: [b.csv, c.csv]
            every_row: {status: retired}
    """
    result = pensionrules.value(pensionrules.load("toy/2020", census=write("all.yaml", census)))
    assert result.liability.total == pytest.approx(active(10, 50_000) + 10_500 * FIVE)
    write("all.yaml", census.replace("c.csv", "b.csv"))
    with pytest.raises(pensionrules.InputError, match="1 member in common"):
        pensionrules.value(pensionrules.load("toy/2020", census="all.yaml"))


@pytest.mark.parametrize(
    ("cells", "settings"),
    [
        (["195506", "6201955", "20JUN1955", "6/20/55"], "date_format: [YYYYMM, MMDDYYYY, MM/DD/YY]\ncentury_from: 1925"),
        (["200655", "20-Jun-55"], "date_format: {birth_date: [ddmmyy, DD-MON-YY]}\ncentury_from: {birth_date: 1900}"),
        (["18798"], "date_format: excel_1904"),
    ],
)  # fmt: skip
def test_stated_date_formats(described, cells, settings):
    rows = "status,sex,birth_date,benefit\n" + "".join(f"retired,f,{at},100\n" for at in cells)
    assert described(rows, settings).liability.total == pytest.approx(100 * len(cells) * FIVE)


def test_a_count_of_days_gets_a_notice(described):
    result = described(RETIREE.format("20091"))
    assert result.liability.total == pytest.approx(10_000 * FIVE)
    assert any('"20091" is 1955-01-02' in each for each in result.notices)


def test_a_count_of_days_that_also_fits_a_packed_date_is_read_as_days(toy, write):
    # 20,271 days from 1899-12-30 is 1955-07-01. As MMDDYY, it would be February 2, 1971.
    members = write("members.csv", RETIREE.format("20271"))
    result = pensionrules.value(pensionrules.load("toy/2020", census=members))
    assert result.liability.total == pytest.approx(10_000 * FIVE)
    [notice] = (each for each in result.notices if '"20271" is 1955-07-01' in each)
    for advice in ("also fit MMDDYY", "date_format: MMDDYY", "century_from: 1921"):
        assert advice in notice


@pytest.mark.parametrize(
    ("born", "settings", "cause"),
    [
        ("111948", "", "date_format: MMYYYY or MMDDYY"),
        ("7/1/55", "date_format: MM/DD/YY", "century_from: 1921"),
        ("01021955", "date_format: [MMDDYYYY, DDMMYYYY]", "fits DDMMYYYY and MMDDYYYY"),
        ("1955-07-01", "date_format: '%m%Y'", "is not a date format"),
        ("1955-07-01", "codes: {benefit: {1: 5}}", '"10000" is not among this column\'s codes'),
        ("1955-07-01", "codes: {bennefit: {1: 5}}", 'Did you mean "benefit"?'),
        ("1955-07-01", "columns: {benefit: 12 * Benfit}", 'has no column "Benfit"'),
        ("1955-07-01", "columns: {benefit: 1 / (benefit - 10000)}", "row 2, 1 / (benefit - 10000) has no value"),
        ("1955-07-01", "columns: {benefit: record_date}", "but this is a date"),
        ("1955-07-01", "columns: {benefit: pay, pay: 2 * benefit}", "read one another"),
        ("1955-07-01", "skip: status = retired", "every row is skipped"),
    ],
)  # fmt: skip
def test_a_doubt_or_a_mistake_is_refused(refusal, born, settings, cause):
    assert cause in refusal(RETIREE.format(born), settings)
