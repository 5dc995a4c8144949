import json
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

MEMBER = ["--born=1960-07-01", "--hired=1990-07-01", "--leaves=2020-07-01", "--pay=$60,000"]


def test_value(toy, pension):
    result = pension("value", "toy/2020")
    assert result.status == 0
    assert "Retired $45,460" in " ".join(result.out.split())  # 10,000 for five years at 5%
    assert "Uncalibrated" in result.out


def test_value_as_json(toy, pension):
    data = json.loads(pension("value", "toy/2020", "--json", "--set", "assets=0").out)
    assert data["date"] == "2020-07-01"
    assert set(data["liability"]) == {"total", "by_status", "by_tier", "by_benefit", "by_event"}
    assert set(data["normal_cost"]["by_tier"]) == {"old", "new"}
    assert data["cash_flows"][0] == {
        "fiscal_year": 2021,
        "benefits": 10_000,
        "accrued_benefits": 10_000,
    }
    assert data["funding"]["unfunded"] == data["liability"]["total"]


def test_diff(toy, pension, bill):
    arguments = "diff", "toy/2020", "--with", bill("amend: {accrual: {tiers: [old], value: 3%}}")
    assert "- Accrual, tier old: 2% becomes 3%." in pension(*arguments).out
    data = json.loads(pension(*arguments, "--json").out)
    assert data["after"]["normal_cost"]["total"] == pytest.approx(
        1.5 * data["before"]["normal_cost"]["total"]
    )
    assert [step["name"] for step in data["steps"]] == ["accrual"]


def test_diff_of_two_valuations(toy, pension, write):
    earlier = Path("plans/toy/2020/valuation.yaml").read_text()
    write(
        "plans/toy/2021/valuation.yaml",
        earlier.replace("census.yaml", "../2020/census.yaml").replace("$100000", "$90000"),
    )
    data = json.loads(pension("diff", "toy/2020", "toy/2021", "--json").out)
    assert data["steps"][-1]["funding"]["unfunded"] == pytest.approx(10_000)


def test_benefit_says_what_it_assumed(toy, pension):
    out = " ".join(pension("benefit", "toy", *MEMBER).out.split())
    assert "Pension $36,000.00 a year from 60" in out
    assert "Service is not given, so it is the 30 years from hire to leaving" in out


def test_list_shows_a_users_plans_beside_the_bundled_one(toy, pension):
    plans = {plan["name"]: plan for plan in json.loads(pension("list", "--json").out)["plans"]}
    assert plans["toy"]["valuations"][0]["name"] == "toy/2020"
    assert "chapter-78" in [statute["name"] for statute in plans["nj-tpaf"]["statutes"]]
    assert "chapter-98" in pension("list").out


def test_check_passes_on_the_bundled_files(pension):
    result = pension("check", "--json")
    assert result.status == 0
    assert json.loads(result.out)["notices"] == []


def test_check_finds_the_plan_for_a_file(pension, bill):
    assert pension("check", bill("amend: {accrual_rate: 1/50}")).out == "ok  bill.yaml\n"
    result = pension("check", bill("amend: {accrual_rate: 2}"))
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith("bill.yaml:2:23:")


def test_check_reads_shelves_and_grids(toy, pension, bill, write):
    bill("amend: {acrual: 1%}", "rules/toy/proposals/typo.yaml")
    write("plans/toy/2020/active.csv", "age,10,average\n58,x,1")
    result = pension("check", "toy")
    assert "typo.yaml:2:9" in result.err
    assert "active.csv:2:4" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["value", "toy"], "Name one of its valuations: toy/2020"),
        (["value", "toy/2020", "--set", "accrual"], "an equals sign"),
        (["value", "toy/2020", "--set", "accrual=2"], "outside its range"),
        (["value", "toy/2020", "--wth", "x"], "No such option"),
        (["diff", "toy/2020", "--set", "accrual=1%..3%"], "needs a step"),
        (["diff", "toy/2020", "--solve", "retirement_age", "--target", "liability"], "no range"),
        (
            ["diff", "toy/2020", "--solve", "accrual", "--target", "liability=1"],
            "no value of accrual",
        ),
        (
            ["diff", "toy/2020", "--solve", "accrual", "--target", "liabilty"],
            'Did you mean "liability"',
        ),
        (["show", "toy", "acrual"], 'Did you mean "accrual"'),
        (["new", "proposal", "../x", "--plan", "toy"], "cannot be a name"),
        (["check", "gone.yaml", "toy"], 'no file "gone.yaml"'),
        (["check", "--set", "accrual=1%"], "several plans"),
        (["benefit", "toy", *MEMBER, "--born=07/01/1960"], "is not a date"),
        (["benefit", "toy", *MEMBER, "--service=ten"], "is not a number"),
    ],
)
def test_bad_input_exits_with_2(toy, pension, arguments, message):
    result = pension(*arguments)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_text_from_a_file_stays_text(toy, pension, bill):
    bill('title: "[bold]x[/bold] \\e[31m"', "rules/toy/proposals/odd.yaml")
    out = pension("list").out
    assert "[bold]x[/bold]" in out
    assert "\x1b" not in out


def test_check_lists_every_missing_fact(toy, pension, bill):
    text = "inputs: {a: {type: money, about: fund}, b: {type: money, about: fund}}\namend: {unfunded: a, contributions_due: b}"
    result = pension("check", "toy/2020", bill(text))
    assert result.err.count("is not given in this valuation") == 2


@pytest.mark.parametrize("values", ["1%,2%,3%", "1%..3% by 1%", "1/100, max(1%, 2%), 3%"])
def test_a_sweep_gives_one_result_a_row(toy, pension, values):
    rows = json.loads(pension("diff", "toy/2020", "--set", f"accrual={values}", "--json").out)[
        "sweep"
    ]
    base = rows[1]["figures"]["normal_cost"]
    assert [row["changes"]["normal_cost"] for row in rows] == pytest.approx(
        [-base / 2, 0, base / 2]
    )
    assert len(pension("value", "toy/2020", "--set", f"accrual={values}").out.splitlines()) >= 7


def test_a_number_with_thousands_is_not_a_sweep(toy, pension):
    data = json.loads(pension("value", "toy/2020", "--set", "assets=$1,000", "--json").out)
    assert data["liability"]["total"] - data["funding"]["unfunded"] == pytest.approx(1000)


def test_goal_seek_makes_a_bill_cost_neutral(toy, pension, bill):
    arguments = (
        "diff",
        "toy/2020",
        "--with",
        bill("amend: {pension.annuity: 1.25 * prior}"),
        "--solve",
        "accrual",
        "--target",
        "unfunded",
    )
    solution = json.loads(pension(*arguments, "--json").out)["solution"]
    assert (solution["value"], solution["met"]) == (pytest.approx(0.016), True)
    assert "accrual = 0.016 brings unfunded to" in pension(*arguments).out


def test_goal_seek_says_when_the_figure_jumps_past_its_target(toy, pension):
    arguments = (
        "diff",
        "toy/2020",
        "--solve",
        "retirement_age=59..65",
        "--target",
        "normal_cost=$6,700",
    )
    assert "comes nearest" in pension(*arguments).out


def test_show_the_law_by_tier_at_a_date(pension):
    def row(*options):
        rules = json.loads(pension("show", "nj-tpaf", "--json", *options).out)["rules"]
        return {rule["name"]: [each["value"] for each in rule["tiers"].values()] for rule in rules}

    assert row()["normal_retirement_age"] == [60, 60, 62, 62, 65]
    assert row("--law=2000-01-01")["accrual_rate"] == [1 / 60]
    assert row("--on=2011-11-01")["member_contribution_rate"] == [0.065] * 5


def test_show_one_rule(pension):
    data = json.loads(pension("show", "nj-tpaf", "accrual_rate", "--json").out)
    assert [each["layer"] for each in data["history"]] == ["retirement", "chapter-133", "chapter-1"]
    assert "service_allowance" in data["used_by"]
    assert "Chapter 133" in pension("show", "nj-tpaf", "accrual_rate").out


TEACHER = [
    "benefit",
    "nj-tpaf",
    "--born=1987-09-10",
    "--hired=2012-09-01",
    "--leaves=2042-09-01",
    "--service=30",
    "--pay=100000",
]


def test_benefit_before_and_after_with_earliest_dates(pension):
    data = json.loads(pension(*TEACHER, "--with=tier-5-at-62", "--json").out)
    old, new = data["before"]["benefits"], data["benefits"]
    assert [side["service_retirement"]["earliest"] for side in (old, new)] == [
        "2052-09-10",
        "2049-09-10",
    ]
    assert new["early_retirement"]["earliest"] == "2042-09-01"
    assert new["veteran_retirement"]["earliest"] is None
    assert [side["early_retirement"]["amount"] for side in (old, new)] == pytest.approx(
        [50_000 * (1 - 121 / 400), 50_000 * (1 - 85 / 400)]
    )
    assert "Before" in pension(*TEACHER, "--with=tier-5-at-62").out


def test_benefit_explains_itself(pension):
    out = " ".join(pension(*TEACHER, "--explain").out.split())
    assert (
        "early_retirement_reduction = 30.25% is 0.25% * months_before_age(normal_retirement_age)"
        in out
    )
    assert "[rules/nj-tpaf/statutes/chapter-78.yaml:" in out


def test_a_new_proposal_runs_and_is_never_overwritten(toy, pension):
    assert pension("new", "proposal", "bill-101", "--plan", "toy").status == 0
    assert (
        json.loads(pension("diff", "toy/2020", "--with", "bill-101", "--json").out)["rules"] == []
    )
    assert "already exists" in pension("new", "proposal", "bill-101", "--plan", "toy").err


def test_watch_reruns_on_save_and_survives_a_broken_file(toy, bill):
    command = [
        sys.executable,
        "-c",
        "from pensionrules.cli.main import main; main()",
        "diff",
        "toy/2020",
        "--watch",
    ]
    with subprocess.Popen(
        [*command, "--with", bill("amend: {accrual: 3%}")],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as process:
        watchdog = threading.Timer(60, process.kill)
        watchdog.start()
        try:
            for wanted, following in (
                ("becomes 3%", "amend: {accrual: [}"),
                ("not valid YAML", "amend: {accrual: 4%}"),
                ("becomes 4%", ""),
            ):
                assert any(wanted in line for line in process.stdout)
                assert any("Watching" in line for line in process.stdout)
                bill(following)
        finally:
            process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stdout.read()
        watchdog.cancel()
    assert process.returncode == 0
