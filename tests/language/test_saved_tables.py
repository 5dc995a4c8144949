from pathlib import Path

import pymort
import pytest

import pensionrules

SOA = Path(pymort.__file__).parent / "table_xml"
TABLE = "age,rate\n<60,0.5%\n60-64,0.0125\n65+,1000.5\n"


@pytest.fixture
def rate(toy, bill, member):
    def rate(table, data=None, born="1960-07-01", formula="looked_up"):
        if data is not None:
            Path("rates.csv").write_bytes(data.encode() if isinstance(data, str) else data)
        layer = bill(f"rules:\n  looked_up: {{table: {{{table}}}}}\n  result: {formula}")
        return toy.changed(with_=layer).function("result")(member(born=born, service=1))[0]

    return rate


@pytest.mark.parametrize(
    "data",
    [
        TABLE.encode("utf-8-sig"),
        "Rate,Age\n0.5%,<60\n0.0125,60-64\n1000.5,65+\n",
        TABLE.replace(",", "\t").encode("utf-16"),
        ("Taux de d\xe9part\r\n\r\n" + TABLE.replace("\n", "\r\n")).encode("cp1252"),
        TABLE.replace(",", ";")
        .replace("1000.5", "1.000,5")
        .replace("0.0", "0,0")
        .replace("0.5", "0,5"),
        TABLE.replace("\n", ",,\n").replace("60-64", "60 \u2013 64"),
    ],
)
def test_a_table_as_people_save_it(rate, data):
    table = "rows: age, file: rates.csv"
    assert [rate(table, data, f"{year}-07-01") for year in (1970, 1960, 1950)] == [
        0.005,
        0.0125,
        1000.5,
    ]


def test_a_doubtful_decimal_mark_is_refused(rate):
    with pytest.raises(pensionrules.InputError, match="can be read in two ways"):
        rate("rows: age, file: rates.csv", "age;rate\n0+;1,250\n")


def test_a_grid_as_people_save_it(toy):
    clean = pensionrules.value(toy).liability.total
    saved = "Active members\r\n\r\nAverage;10;AGE\r\n$50 000,00;1;58\r\n"
    Path("plans/toy/2020/active.csv").write_bytes(saved.encode("utf-16"))
    assert pensionrules.value(pensionrules.load("toy/2020")).liability.total == clean


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_rule_file_pasted_from_a_bill(toy, member, encoding):
    text = "format: 1\r\ntitle: \u201cBill: one\u201d\r\namend:\r\n\xa0\xa0accrual:\xa0{value: \u201cmin(2% \xd7 2, 4% \u2013 1%)\u201d}\r\n"
    Path("bill.yaml").write_bytes(text.encode(encoding))
    assert toy.changed(with_="bill.yaml").function("accrual")(member())[0] == pytest.approx(0.03)


def test_tables_as_downloaded_from_the_society_of_actuaries(rate):
    """PubT-2010(A) female retirees and Scale MP-2018, against pymort's own reading of them."""
    for number in (3409, 3605):
        Path(f"t{number}.xml").write_bytes((SOA / f"t{number}.xml").read_bytes())
    rates, scale = (pymort.MortXML.from_id(each).Tables[0].Values["vals"] for each in (3409, 3605))
    assert rate("rows: age - 2, file: t3409.xml", formula="90% * looked_up") == pytest.approx(
        0.9 * rates[58]
    )
    held = "rows: age, columns: year, file: t3605.xml, hold_ends: yes"
    last = scale[60].index.max()
    improved = (1 - scale[60, last]) ** 3
    assert rate(held, formula=f"improvement(looked_up, {last - 1}, {last + 2})") == pytest.approx(
        improved
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<!DOCTYPE x [<!ENTITY a "b">]><XTbML/>', "has no DOCTYPE"),
        ("<XTbML><Table>", "this is not XML"),
        ("<html/>", "has no XTbML table"),
        ("<XTbML>" + '<Table><Y t="60">0.1</Y></Table>' * 2 + "</XTbML>", 'Pick one with "part:"'),
        ("<XTbML><Table><ScalingFactor>3</ScalingFactor></Table></XTbML>", "are scaled"),
    ],
)
def test_other_xml_is_refused(rate, text, cause):
    Path("rates.xml").write_text(text)
    with pytest.raises(pensionrules.InputError, match=cause):
        rate("rows: age, file: rates.xml")


@pytest.mark.parametrize(
    "bands",
    [
        ("Less than 60", "60 to 64", "65 & over"),
        ("Under 60 years", "Ages 60 through 64", "65 years or more"),
        ("59 and under", "60 but less than 65", "Over 64"),
        ("<=59", "60\u201464", "\u2265 65"),
    ],
)
def test_bands_in_words(rate, bands):
    data = "age,rate\n" + "".join(f"{band},0.{at}\n" for at, band in enumerate(bands, start=1))
    found = [
        rate("rows: age, file: rates.csv", data, f"{2020 - age}-07-01") for age in (59, 60, 64, 65)
    ]
    assert found == [0.1, 0.2, 0.2, 0.3]


def test_a_band_over_a_number_that_no_band_has_is_refused(rate):
    with pytest.raises(pensionrules.InputError, match="leave out 65"):
        rate("rows: age, file: rates.csv", "age,rate\n60-64,0.1\nOver 65,0.2\n")


@pytest.mark.parametrize(
    ("columns", "data", "words", "can_hold"),
    [
        ("sex", "age,female,male\n70,1,1", "age 60 and sex female", True),
        ("sex", "age,male\n60,1", "age 60 and sex female", False),
        ("sex = male", "age,no,yes\n50,1,1\n70,1,1", "age 60 and sex = male no", False),
    ],
)
def test_a_tables_gap_is_told_in_words(toy, bill, write, member, columns, data, words, can_hold):
    write("rates.csv", data)
    layer = bill(f"rules:\n  x: {{table: {{file: rates.csv, rows: age, columns: {columns}}}}}")
    woman = member(born="1960-07-01", service=1, inputs={"sex": "female"})
    with pytest.raises(pensionrules.InputError, match=f"no value for {words}") as raised:
        toy.changed(with_=layer).function("x")(woman)
    assert ("hold_ends" in str(raised.value)) == can_hold


def test_a_layer_is_read_again_when_its_text_or_its_table_changes(toy, bill, write, member):
    def accrual():
        return toy.changed(with_="bill.yaml").function("accrual")(member())[0]

    bill("amend: {accrual: {table: {rows: age, file: rates.csv}}}")
    write("rates.csv", "age,rate\n0+,3%")
    assert accrual() == accrual() == 0.03
    write("rates.csv", "age,rate\n0+,4%")
    assert accrual() == 0.04
    Path("rates.csv").unlink()
    for _ in range(2):
        with pytest.raises(pensionrules.InputError, match="there is no file"):
            accrual()
    bill("amend: {accrual: 1%}")
    assert accrual() == 0.01
