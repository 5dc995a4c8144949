"""`pension diff --grouped` with other options, and what it says in each format."""

import json
import zipfile
from pathlib import Path

import pytest

import pensionrules


@pytest.fixture
def diff(funded, write, pension):
    """Three toy members who retire in two years, and make one group."""
    rows = "active,f,58,old,10.1,40000\nactive,f,58,old,10.4,60000\nactive,f,58,old,10.2,50000"
    write("members.csv", f"status,sex,age,tier,service,pay\n{rows}")
    return lambda *more: pension("diff", "toy/2020", "--census", "members.csv", "--grouped", *more)


@pytest.mark.parametrize("accrual", ["3%", "if(funded_ratio < 50%, 3%, 2%)"])
def test_the_total_of_pay_times_service_holds(diff, accrual):
    data = json.loads(diff("--set", f"accrual={accrual}", "--json").out)
    earned = 0.01 * (10.1 * 40_000 + 10.4 * 60_000 + 10.2 * 50_000)
    expected = earned * sum(1.05**-year for year in range(2, 12))  # paid at 60 to 69
    assert data["grouping"]["liability"]["change"] == pytest.approx(expected)
    assert data["after"]["liability"]["total"] == pytest.approx(3 * expected)
    assert [data["grouping"][key] for key in ("members", "groups", "warning")] == [3, 1, None]


@pytest.mark.parametrize("option", [("--years", "2"), ("--as-of", "2021"), ("--calibrated",)])
def test_an_option_gives_the_figures_of_each_member(diff, pension, bill, option):
    """The toy plan is in proportion to pay and service, so grouping loses nothing."""
    words = (
        "--given",
        bill("amend: {contribution_rate: 6%}"),
        "--set",
        "accrual=3%",
        *option,
        "--json",
    )
    one_by_one = pension("diff", "toy/2020", "--census", "members.csv", *words)
    grouped, true = json.loads(diff(*words).out), json.loads(one_by_one.out)
    assert true["grouping"] is None
    totals = [each["after"]["liability"]["total"] for each in (grouped, true)]
    assert totals[0] == pytest.approx(totals[1])
    if true["outlook"]:
        last = (each["outlook"]["years"][-1] for each in (grouped, true))
        assert next(last) == pytest.approx(next(last))


def test_every_format_says_that_it_is_grouped(diff):
    said = "3 members are valued as 1 group"
    shown = " ".join(diff("--set", "accrual=3%").out.split())
    assert said in shown
    assert "These are by group" in shown
    for name in ("note.html", "note.csv", "note.json"):
        assert not diff("--set", "accrual=3%", "-o", name).status
        assert said in Path(name).read_text()
    diff("--set", "accrual=3%", "-o", "note.xlsx")
    with zipfile.ZipFile("note.xlsx") as workbook:
        assert said in workbook.read("xl/sharedStrings.xml").decode()


def test_each_row_of_a_sweep_has_groups_that_suit_it(diff):
    caps = "compensation=min(pay, $45000),min(pay, $55000)"
    rows = json.loads(diff("--set", caps, "--json").out)["sweep"]
    lost = [5000 + 15_000, 5000]
    for row, pay in zip(rows, lost, strict=True):
        assert row["changes"]["contributions_due"] == pytest.approx(-0.05 * pay / 1.05**0.5)
        assert row["grouping"]["groups"] == 3
    assert "The estimated error from grouping" in diff("--set", "accrual=1%,3%").out


def test_what_cannot_be_grouped_is_refused(diff, pension):
    on_grids = pension("diff", "toy/2020", "--set", "accrual=3%", "--grouped")
    assert on_grids.status
    assert "give a file with --census" in " ".join(on_grids.err.split())
    solving = diff("--solve", "accrual")
    assert solving.status
    assert "does not go with --solve" in solving.err


def test_two_sets_of_members_are_refused(diff, write):
    write("others.csv", "status,sex,age,tier,service,pay\nactive,f,58,old,9,40000")
    sides = [pensionrules.load("toy/2020", census=each) for each in ("members.csv", "others.csv")]
    with pytest.raises(pensionrules.InputError, match="one set of members"):
        pensionrules.diff(*sides, grouped=True)
