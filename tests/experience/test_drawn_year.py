"""Years that are drawn at random for the starter plan's 1,600 made-up members."""

import json
from pathlib import Path

import pytest

import pensionrules

DRAW = "census mini/2025 --next-year --census 2025.csv -o plans/mini/2026"
STUDY = "experience mini/2025 mini/2026 --census 2025.csv --exits plans/mini/2026/exits.csv"


@pytest.fixture
def run(write, pension):
    def run(command, *more):
        ran = pension(*command.split(), *more)
        assert ran.status == 0, ran.err
        return ran.out

    run("new plan mini")
    run("census mini/2025 -o 2025.csv")
    return run


def beyond_chance(result):
    """The sources that are over three standard errors from zero, or if they have none, $100."""
    errors = result["standard_errors"]
    return {
        name
        for name, each in result["sources"].items()
        if abs(each) > 3 * errors.get(name, 0) + 100
    }


def test_a_year_drawn_from_the_assumptions(run):
    run(DRAW)
    result = json.loads(run(STUDY, "--json", "-o", "report.html"))
    assert beyond_chance(result) == {"new_entrants", "smoothing"}
    # A fifth of the gains of 10, 15, -60 and 20 million is recognized, and 3 million was deferred.
    assert result["sources"]["smoothing"] == pytest.approx(3e6 + 0.07 * 3e6)
    assert abs(result["unexplained"]) < 0.0005 * result["first"]["liability"]
    assert (
        sum(each["members"] for each in result["movements"] if each["became"] == "active") == 1000
    )
    assert not any(result["unmatched"].values())
    assert "Termination by service" in (page := Path("report.html").read_text("utf-8"))
    assert "<svg" in page


def test_a_year_drawn_from_other_rules(run):
    settings = "retirement_rate=min(1,3*prior)", "cola_rate=3%", "investment_return=-3%"
    run(DRAW, *(f"--set={each}" for each in settings))
    result = json.loads(run(STUDY, "--json"))
    assert beyond_chance(result) == {
        "retirement",
        "adjustments",
        "investments",
        "new_entrants",
        "smoothing",
    }
    retired = result["decrements"]["retirement"]["total"]
    assert retired["low"] * retired["exposed"] > retired["expected"]
    # Ten points are lost on $305 million, and for half a year on a net cash flow of under $5 million.
    assert result["sources"]["investments"] == pytest.approx(30.5e6, abs=0.25e6)


@pytest.mark.parametrize(
    ("method", "conventions"),
    [
        ("puc", "decrement_timing: end\n  payment_timing: arrears"),
        ("uc", "decrement_timing: middle\n  termination_timing: beginning\n  decrement_rates: dependent"),
    ],
)  # fmt: skip
def test_other_methods_leave_little_unexplained(run, method, conventions):
    members, assumed = Path("2025.csv"), Path("rules/mini/assumptions/2025.yaml")
    members.write_text("\n".join(members.read_text().splitlines()[::8]))
    assert "decrement_timing: middle" in assumed.read_text()
    assumed.write_text(assumed.read_text().replace("decrement_timing: middle", conventions))
    run(DRAW)
    first = pensionrules.load("mini/2025", census="2025.csv", method=method)
    result = pensionrules.experience(first, pensionrules.load("mini/2026", method=method))
    print(result.unexplained / result.first.liability)
    assert abs(result.unexplained) < 0.0005 * result.first.liability
    assert {"pay", "adjustments", "data"}.isdisjoint(beyond_chance(result.to_dict()))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--next-year -o plans/toy/2020", "already exists"),
        ("--next-year -o next.csv", "such as plans/toy/2021"),
        ("--next-year -o plans/toy/2021", "has no member file"),
        ("--set accrual=1% -o next.csv", "go with --next-year"),
    ],
)
def test_a_year_that_cannot_be_drawn_writes_nothing(toy, pension, arguments, message):
    ran = pension("census", "toy/2020", *arguments.split())
    assert (ran.status, message in ran.err) == (2, True), ran.err
    assert not Path("plans/toy/2021").exists()
