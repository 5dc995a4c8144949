import datetime
import os
import signal
from pathlib import Path

import numpy as np
import polars as pl
import pytest
import xlsxwriter

import pensionrules

CLEAN = """\
id,status,sex,birth_date,hire_date,service,pay,benefit
Zoë,active,female,1962-07-01,2010-07-01,10,50000.5,
b,active,male,1961-07-01,2016-01-20,4.25,78011,
c,retired,female,1955-07-01,,,,10000
"""
V = 1 / 1.05
TEN = sum(V**year for year in range(10))
BY_HAND = [
    0.02 * 10 * 50000.5 * TEN * V**2,
    0.01 * 4.25 * 78011 * TEN * V,
    10000 * sum(V**n for n in range(5)),
]
US = CLEAN.replace("2016-01-20", "1/20/2016")
for year in (1962, 2010, 1961, 1955):
    US = US.replace(f"{year}-07-01", f"7/1/{year}")
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def valued(data, name="members.csv"):
    Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    return pensionrules.value(pensionrules.load("toy/2020", census=name))


def mistakes(data, name="members.csv"):
    with pytest.raises(pensionrules.InputError) as raised:
        valued(data, name)
    return str(raised.value)


def reordered(text):
    return "\n".join(",".join(reversed(line.split(","))) for line in text.splitlines())


FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "Windows code page": CLEAN.encode("cp1252"),
    "NA for blanks": CLEAN.replace(",,,,10000", ",NA,N/A,NULL,10000"),
    "ragged rows": CLEAN.replace("50000.5,", "50000.5,,,").replace("78011,", "78011"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons": SEMICOLONS.replace("50000,5", "50.000,50"),
    "titles and blank rows": "Members, 2020\n\n" + CLEAN.replace("\nb,", "\n\n,,,,,,,\nb,"),
    "totals": CLEAN + "Total,,,,,14.25,128011.5,10000\n",
    "headings": CLEAN.replace("birth_date", " Birth Date").replace("sex,", "SEX ,"),
    "wrapped headings": 'Pipes of 12" or more\n' + CLEAN.replace("birth_date", '"Birth\nDate"'),
    "a row of units": CLEAN.replace("\n", "\n,,,(date),,years,$,$\n", 1),
    "padded with NUL": CLEAN.replace("Zoë", "Zoë\0\0"),
    "order": reordered(CLEAN),
    "dollars": CLEAN.replace("78011", ' "$78,011.00"'),
    "words": CLEAN.replace("female", "F", 1).replace("female", "Female").replace(",male", ",m"),
    "US dates": US,
    "day first": US.replace("7/1/", "01.07.").replace("1/20/", "20.01."),
    "Excel dates": CLEAN.replace("2010-07-01", "40360").replace("1962-07-01", "22828"),
    "named months": CLEAN.replace("1962-07-01", "1-Jul-1962").replace(
        "07-01,,", "07-01 00:00:00,,"
    ),
    "tiers": CLEAN.replace("hire_date", "tier")
    .replace("2010-07-01", "Tier Old")
    .replace("2016-01-20", "Class N"),
    "ages": CLEAN.replace("birth_date", "age")
    .replace("1962-07-01", "58")
    .replace("1961-07-01", "59")
    .replace("1955-07-01", "65.0"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_gives_the_values_worked_by_hand(toy, form):
    assert valued(FORMS[form]).liability.total == pytest.approx(sum(BY_HAND))


def test_excel_and_parquet(toy):
    table = pl.read_csv(CLEAN.encode(), try_parse_dates=True)
    table.write_parquet("members.parquet")
    with xlsxwriter.Workbook("members.xlsx") as book:
        book.add_worksheet("Notes").write("A1", "Extract of July")
        sheet = book.add_worksheet("Members")
        sheet.write("A1", "All members")
        table.write_excel(book, sheet, position="A3")
    assert table["birth_date"][0] == datetime.date(1962, 7, 1)
    for name in ("members.parquet", "members.xlsx"):
        assert valued(Path(name).read_bytes(), name).liability.total == pytest.approx(sum(BY_HAND))


def test_a_census_file_maps_headings_codes_and_formats(toy, write):
    write("extract.txt", "Code;Born;Amount\nR;01/07/1955;10.000")
    described = """
        format: 1
        members:
          file: extract.txt
          columns: {status: Code, birth_date: Born, benefit: Amount}
          codes: {status: {R: retired}}
          every_row: {sex: female}
          date_order: day_first
          decimal_mark: comma
    """
    version = pensionrules.load("toy/2020", census=write("extract.yaml", described))
    assert pensionrules.value(version).liability.total == pytest.approx(BY_HAND[2])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (US.replace("1/20/", "1/2/"), "date_order: month_first or day_first"),
        (US.replace("7/1/1955", "13/7/1955"), "differ in their date order"),
        (
            SEMICOLONS.replace("50000,5", "50,000").replace("4,25", "4"),
            "decimal_mark: point or comma",
        ),
        (CLEAN.replace("78011", "78,011,,5"), "row 3 has more cells"),
        (CLEAN.replace("78011", '"78,01"'), 'row 3, column "pay": "78,01" is not a number'),
        (CLEAN.replace("1961-07-01", "7/21/61"), "four-digit year"),
        (CLEAN.replace("1961-07-01", "1961"), "is not a date"),
        (CLEAN.replace("1961-07-01", "1961-02-29"), '"1961-02-29" is not a date'),
        (CLEAN.replace("78011,", "78,011,,5").replace(",50000.5,", ""), "row 3 has more cells"),
        (CLEAN.replace("Zoë", '"Zoë').replace("\nc,", '\nc",'), "runs on"),
        (CLEAN.replace("benefit", "Pay"), 'two columns give "pay"'),
        (CLEAN + "Prepared by the fund\n", 'row 5, column "status": is not given'),
        ("a,b\n1,2\n", "no row near the top has headings"),
        (b"PK\3\4 broken", "is not a workbook"),
        (b"PAR1 broken", "cannot be read"),
    ],
)
def test_what_is_doubtful_is_refused_with_its_cause(toy, text, cause):
    assert cause in mistakes(text)


def test_impossible_rows_are_reported_together(toy):
    message = mistakes(
        CLEAN
        + "d,active,f,1970-01-01,1960-01-01,5,1000,\n"
        + "e,active,f,1990-01-01,2010-01-01,45,-1,\n"
        + "b,resting,f,1970-01-01,,,,\n"
    )
    for expected in (
        'row 5, column "hire_date": "1960-01-01" is before the member was born',
        'row 6, column "service": "45" is more than the years lived',
        'row 6, column "pay": "-1" is below zero',
        'row 7, column "id": "b" is repeated',
        'row 7, column "status": "resting" is not a known status',
    ):
        assert f"members.csv: {expected}" in message


def test_nothing_is_passed_over_in_silence(toy):
    notices = " ".join(valued(FORMS["totals"].replace("id,", "survivor_shar,")).notices)
    assert "row 5 is a total" in notices
    assert '"survivor_shar" (is it "survivor_share"?)' in notices
    assert "estimated or assumed where needed: hire_date (in 1 row), survivor_share" in notices


def test_each_members_results_are_written_with_text_kept_as_text(toy, pension):
    Path("members.csv").write_text(CLEAN.replace("\nb,", "\n=1+1,"), encoding="utf-8")
    assert pension("value", "toy/2020", "--census", "members.csv", "-o", "out.csv").status == 0
    table = pl.read_csv("out.csv")
    assert table["id"].to_list() == ["Zoë", "'=1+1", "c"]
    assert table["liability"].to_list() == pytest.approx(BY_HAND)


def test_an_input_is_never_written_over(toy, pension):
    Path("members.csv").write_text(CLEAN, encoding="utf-8")
    Path("link.csv").symlink_to("members.csv")
    for name in ("members.csv", "link.csv", "plans/toy/2020/../../../members.csv"):
        ran = pension("value", "toy/2020", "--census", "members.csv", "-o", name)
        assert (ran.status, "one of the inputs" in ran.err) == (2, True)
    assert Path("members.csv").read_text(encoding="utf-8") == CLEAN


def test_an_interrupted_write_leaves_the_old_file_and_no_other(toy, pension, monkeypatch):
    Path("out.json").write_text("old", encoding="utf-8")
    before = set(Path().iterdir())
    monkeypatch.setattr(Path, "replace", lambda *_: os.kill(os.getpid(), signal.SIGINT))
    assert pension("value", "toy/2020", "-o", "out.json").status == 130
    assert set(Path().iterdir()) == before
    assert Path("out.json").read_text(encoding="utf-8") == "old"


def random_members(count):
    random = np.random.default_rng(1)
    age = random.uniform(25, 70, count)
    return pl.DataFrame(
        {
            "status": random.choice(["active", "non_contributing"], count),
            "sex": random.choice(["f", "m"], count),
            "age": age,
            "service": (age - 22) * random.uniform(0, 1, count),
            "pay": random.uniform(4e4, 2e5, count),
        }
    ).with_columns(tier=pl.lit(1))


def test_splitting_shuffling_and_doubling_a_census(write, monkeypatch):
    def figures(table):
        table.write_parquet("part.parquet")
        result = pensionrules.value(
            pensionrules.load("nj-tpaf/2019", census="part.parquet", without="chapter-133")
        )
        return np.array(
            [result.liability.total, result.normal_cost.total, result.cash_flows[9].benefits]
        )

    table = random_members(40)
    whole = figures(table)
    assert figures(table[:15]) + figures(table[15:]) == pytest.approx(whole, rel=1e-10)
    assert figures(
        pl.concat([table, table]).sample(fraction=1, shuffle=True, seed=2)
    ) == pytest.approx(2 * whole, rel=1e-10)
    assert figures(table.with_columns(count=3)) == pytest.approx(3 * whole, rel=1e-10)


def test_the_synthetic_file_has_the_reports_members_and_values_like_the_grids(write, pension, tpaf):
    assert pension("census", "nj-tpaf/2019", "-o", "members.csv").status == 0
    statuses = dict(pl.read_csv("members.csv", infer_schema=False)["status"].value_counts().rows())
    assert sum(statuses.values()) == 262_886
    assert (statuses["active"], statuses["retired"]) == (141_795, 95_841)
    members = pensionrules.load("nj-tpaf/2019", census="members.csv", without="chapter-133")
    grids = tpaf.changed(without="chapter-133")
    assert pensionrules.value(members).liability.total == pytest.approx(
        pensionrules.value(grids).liability.total, rel=0.003
    )
