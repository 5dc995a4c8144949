import datetime

import polars as pl
import pytest
import xlsxwriter

FIVE = sum(1.05**-year for year in range(5))
TOP = ["status", "sex", "birth_date", "benefit"]
RETIREE = ["retired", "f", "1955-07-01", 10_000]


def save(sheets, hidden=(), corner=(0, 0), **options):
    with xlsxwriter.Workbook("book.xlsx", options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows, start=corner[0]):
                for column, cell in enumerate(cells, start=corner[1]):
                    if isinstance(cell, tuple):  # a formula, and its saved value
                        sheet.write_formula(row, column, cell[0], None, cell[1])
                    else:
                        sheet.write(row, column, cell)
            if name in hidden:
                sheet.hide()


def test_every_sheet_is_valued_or_named(described):
    sheets = {
        "Retirees": [TOP, RETIREE],
        "Survivors": [
            ["Stat", "Sx", "BirthDt", "Allowance"],
            ["beneficiary", "f", "1950-07-01", 7],
        ],
        "Summary": [["status", "count"], ["retired", 1]],
        "Last year": [TOP, RETIREE],
    }
    save(sheets, hidden=["Last year"])
    result = described(None, "", "book.xlsx")
    assert result.liability.total == pytest.approx(10_007 * FIVE)
    notices = " ".join(result.notices)
    assert 'not read: "Summary" (2 rows), "Last year" (hidden, 2 rows)' in notices
    assert 'these headings are guessed: "Stat" as status' in notices


def test_a_hidden_sheet_is_valued_with_a_notice(described):
    save({"Cover": [["Extract"]], "Data": [TOP, RETIREE]}, hidden=["Data"])
    assert (
        'book.xlsx: the hidden sheet "Data" is valued.' in described(None, "", "book.xlsx").notices
    )


def test_sheets_that_may_be_copies_must_be_named(described, refusal):
    save({"North": [TOP, RETIREE], "South": [TOP, RETIREE]})
    assert "sheet: [North, South]" in refusal(None, "", "book.xlsx")
    result = described(None, "sheet: [North, South]", "book.xlsx")
    assert result.liability.total == pytest.approx(20_000 * FIVE)


def test_members_under_unknown_headings_are_not_dropped(refusal):
    save({"One": [TOP, RETIREE], "Two": [["Born on", "Monthly pension"], ["1950-01-01", 900]]})
    assert 'the sheet "Two" seems to have members too' in refusal(None, "", "book.xlsx")


def test_a_failed_formula_is_named_by_its_cell(refusal):
    shares = ("=1/0", "#DIV/0!"), ("=NA()", "#N/A"), ("=1/2", ""), ("=1/2", 0.5)
    rows = [[*RETIREE, share, ("=A0", "#REF!")] for share in shares]
    save({"M": [[*TOP, "survivor_share", "unused"], *rows]}, corner=(1, 2))
    *lines, _, setting = refusal(None, "", "book.xlsx").splitlines()
    assert setting.strip() == 'codes: {survivor_share: {"#DIV/0!": N/A, "#N/A": N/A}}'
    assert [line.partition("(cell ")[2][:9] for line in lines] == [
        'G3): "#DI',
        'G4): "#N/',
        'G5): "=(a',
    ]


def test_a_1904_workbook_with_numbers_typed_as_text(described):
    days = (datetime.date(1955, 7, 1) - datetime.date(1904, 1, 1)).days
    rows = [TOP, [None, "-", "(days)", "$"], ["retired", "f", days, "10.000,5"]]
    save({"M": rows}, date_1904=True)
    assert described(None, "", "book.xlsx").liability.total == pytest.approx(10_000.5 * FIVE)


def test_a_parquet_column_that_is_not_text_matters_only_if_read(described, refusal):
    odd = {"wait": [datetime.timedelta(1)], "photo": [b"\xff\xfe"], "years": [[1, 2]]}
    pl.DataFrame(dict(zip(TOP, ([each] for each in RETIREE), strict=True)) | odd).write_parquet(
        "m.parquet"
    )
    result = described(None, "", "m.parquet")
    assert result.liability.total == pytest.approx(10_000 * FIVE)
    assert 'm.parquet: these columns are not used: "wait", "photo", "years".' in result.notices
    assert '"(Duration)" is not a number' in refusal(None, "columns: {pop_up: wait}", "m.parquet")
