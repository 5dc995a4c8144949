"""A file is read in batches, and nothing shows where one ends.

conftest.py reads each of these files a row at a time, as well as at once.
"""

from pathlib import Path

import numpy as np
import pytest

import pensionrules
from pensionrules.fingerprints import fingerprint
from pensionrules.language.large_files import LargeFile

FIVE = sum(1.05**-year for year in range(5))
TOP = "id,status,sex,birth_date,benefit,note\n"


def retirees(*births, benefit="100", note=""):
    rows = (f"{at},retired,f,{born},{benefit},{note}\n" for at, born in enumerate(births))
    return TOP + "".join(rows)


def test_a_line_break_in_quotes_does_not_start_a_row(described, refusal):
    rows = retirees("1955-07-01", "1955-07-01", note='"say ""when""\n\nand\nwhy"')
    assert described(rows).liability.total == pytest.approx(200 * FIVE)
    assert 'row 4, column "benefit": "x"' in refusal(rows + "2,retired,f,1955-07-01,x,")


def test_a_stray_quote_is_named_by_its_row(refusal):
    rows = retirees("1955-07-01", note='"a\nb"') + '1,retired,f,1955-07-01,1,5" pipe\n2,,,,,'
    assert "extract.csv: cannot be read: row 3 has a stray quote" in refusal(rows)


def test_the_last_row_can_settle_how_the_first_is_read(described):
    rows = "status;sex;birth_date;benefit\nretired;f;01/07/1955;1.000\nretired;f;30/06/1955;2,5"
    assert described(rows).liability.total == pytest.approx(1002.5 * FIVE)


def test_the_last_row_can_settle_the_encoding(described, write):
    rows = retirees("1955-07-01", "1955-07-01") + "Zoë,retired,f,1955-07-01,100,"
    Path("extract.csv").write_bytes(rows.encode("cp1252"))
    notice = "extract.csv is not in UTF-8, so it was read as Windows-1252."
    assert notice in described(None).notices


def test_a_skipped_row_cannot_put_the_decimal_mark_in_doubt(described):
    rows = "status;sex;birth_date;benefit\nretired;f;1955-07-01;2,5\nactive;f;1955-07-01;2.5"
    assert described(rows, "skip: status = active").liability.total == pytest.approx(2.5 * FIVE)


def test_only_the_last_row_of_the_file_can_be_a_total(described):
    rows = retirees("1955-07-01") + "Sum 41,retired,f,1955-07-01,7,\n\nTotal,,,,107,\n\n,NA,,,,"
    result = described(rows)
    assert result.liability.total == pytest.approx(107 * FIVE)
    assert "extract.csv: row 5 is a total, so it is not valued." in result.notices


def test_mistakes_are_counted_over_the_whole_file(refusal):
    message = refusal(retirees(*["1955-07-01"] * 23, benefit="x") + "0,retired,f,1955-07-01,1,")
    assert 'row 21, column "benefit": "x" is not a number\n' in message
    assert "The same holds for 3 more rows." in message
    assert 'row 25, column "id": "0" is repeated' in message


def test_a_file_read_in_pieces_has_the_fingerprint_of_its_bytes(tmp_path):
    data = np.random.default_rng(0).bytes(200_000)
    (tmp_path / "file").write_bytes(data)
    assert LargeFile(tmp_path / "file", len(data)).fingerprint == fingerprint(data)


def test_a_file_that_changes_between_readings_is_refused(write):
    file = LargeFile(Path(write("members.csv", TOP)), 1000)
    write("members.csv", retirees("1955-07-01"))
    with pytest.raises(pensionrules.InputError, match="changed while it was being read"):
        list(file.lines("utf-8", 10))


IN_PAY = """
    rules:
      retirement_date: 2017-07-01
      increase_base: benefit
      increase: 1% * $1 / (benefit - $9)
"""


@pytest.mark.parametrize(
    ("rule", "member"),
    [
        ("amend: {accrual: 2% * $1 / (pay - $7)}", "row 3 of b.csv (active"),
        (IN_PAY, "row 2 of a.csv (retired"),
    ],
    ids=["in service", "in pay"],
)
def test_a_fault_in_one_member_names_the_file(toy, write, bill, rule, member):
    write("a.csv", "status,sex,age,benefit\nretired,f,65,9")
    write("b.csv", "status,sex,age,service,tier,pay\nactive,f,58,9,old,8\nactive,f,58,9,old,7")
    census = write("all.yaml", "format: 1\nmembers: {file: [a.csv, b.csv]}")
    version = pensionrules.load("toy/2020", census=census, with_=bill(rule))
    with pytest.raises(pensionrules.InputError) as raised:
        pensionrules.value(version)
    assert f"the member in {member}" in str(raised.value)
