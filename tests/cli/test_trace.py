import csv
import json
from pathlib import Path

import fastexcel
import pytest

V = 1 / 1.05
FACTOR = sum(V**year for year in range(10))
MEMBERS = "id,status,sex,age,tier,service,pay,benefit\nr,retired,m,65,,,,10000\n7,active,f,58,old,10,50000,"


@pytest.fixture
def trace(toy, write, pension):
    write("members.csv", MEMBERS)
    return lambda *options: pension("trace", "toy/2020", "--census", "members.csv", *options)


def test_the_row_of_a_career_by_hand(trace):
    data = json.loads(trace("--id", "7", "--json").out)
    [row] = data["rows"]
    assert (row["date"], row["event"], row["benefit"], row["age"], row["service"]) == (
        "2022-07-01",
        "retirement",
        "pension",
        60,
        12,
    )
    expected = {
        "annuity": 12_000,
        "annuity_factor": FACTOR,
        "chance": 1,
        "discount": V**2,
        "share_earned": 10 / 12,
    }
    assert {key: row[key] for key in expected} == pytest.approx(expected)
    assert (data["liability"], data["normal_cost"]) == pytest.approx(
        (10_000 * FACTOR * V**2, 1000 * FACTOR * V**2)
    )
    assert [
        (year["age"], year["rates"]["retirement"], year["staying"]) for year in data["years"]
    ] == [(58, 0, 1), (59, 0, 1), (60, 1, 0)]


def test_a_change_is_shown_before_and_after(trace, bill):
    options = "--id", "7", "--with", bill("amend: {accrual: 3%}")
    data = json.loads(trace(*options, "--json").out)
    assert data["liability"] == pytest.approx(1.5 * data["before"]["liability"])
    printed = trace(*options).out
    assert "Before: Pension, on retirement" in printed
    assert "$18,000" in printed.partition("After: Pension, on retirement")[2]


def test_files_hold_the_rows(trace):
    for name in ("life.csv", "life.xlsx", "life.html"):
        assert trace("--id", "7", "-o", name).status == 0
    cells = {
        (each["table"], each["column"]): each["value"]
        for each in csv.DictReader(Path("life.csv").read_text().splitlines())
    }
    assert float(cells["retirement.pension", "annuity_factor"]) == pytest.approx(FACTOR)
    sheet = fastexcel.read_excel("life.xlsx").load_sheet("Pension, on retirement").to_polars()
    assert sheet["Factor"][0] == pytest.approx(FACTOR)
    assert f"{FACTOR:.4f}" in Path("life.html").read_text("utf-8")


def test_without_an_id_it_is_the_first_member(trace):
    data = json.loads(trace("--json").out)
    assert data["member"]["id"] == "r"
    assert "first of 2 rows" in data["notices"][0]


def test_refusals(trace, pension):
    for run, message in (
        (trace("--id", "8"), 'no member with the id "8"'),
        (pension("trace", "toy/2020"), "--census"),
    ):
        assert run.status == 2
        assert message in run.err


def test_calibration_is_a_row_of_its_own(trace, write):
    write(
        "plans/toy/2020/published.yaml",
        "format: 1\nmeasures: {active_liability: {value: $80000, cite: x}}",
    )
    with Path("plans/toy/2020/valuation.yaml").open("a") as file:
        file.write("published: published.yaml\n")
    data = json.loads(trace("--id", "7", "--calibrated", "--json").out)
    assert data["liability"] == pytest.approx(80_000)
    assert data["rows"][-1]["liability"] == pytest.approx(80_000 - 10_000 * FACTOR * V**2)


def test_calibrating_a_few_members_to_a_whole_fund_has_a_notice(trace, write):
    write(
        "plans/toy/2020/published.yaml",
        "format: 1\nmeasures: {active_liability: {value: $1e9, cite: x}}",
    )
    with Path("plans/toy/2020/valuation.yaml").open("a") as file:
        file.write("published: published.yaml\n")
    assert "Calibration multiplies the liability" in trace("--calibrated").out


def test_the_rows_add_up_to_what_value_gives(write, pension):
    write("one.csv", "status,sex,age,tier,service,pay\nactive,f,66,1,30,90000")
    arguments = "nj-tpaf/2019", "--census", "one.csv", "--json"
    traced, valued = (
        json.loads(pension(command, *arguments).out) for command in ("trace", "value")
    )
    for name in ("liability", "normal_cost"):
        assert sum(row[name] for row in traced["rows"]) == pytest.approx(valued[name]["total"])
        assert traced[name] == pytest.approx(valued[name]["total"])
