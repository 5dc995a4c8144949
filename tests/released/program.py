"""A program written for release 0.1.0, which uses all that its manual promised. Only add to it.

It runs in a folder that holds that release's starter plan, `town`. Each function yields results by
name. `record.py` ran them under 0.1.0, and `test_release.py` runs them now.
"""

import csv
import datetime
import json
import os
import re
import shlex
import subprocess
from fractions import Fraction
from pathlib import Path
from unittest import mock

from hypothesis import Phase, find, settings

import pensionrules
from pensionrules.testing import Member, members

FILES = {
    "members.csv": (
        "id,status,sex,birth_date,hire_date,service,pay,benefit,count\n"
        "A1,active,F,1975-01-01,2001-01-01,24,88250,,3\n"
        "A2,active,M,1962-01-01,1985-01-01,40,70000,,1\n"
        "A3,active,F,1993-01-01,2023-01-01,2,50000,,1\n"
        "R1,retired,M,1950-01-01,,,,51200,2\n"
    ),
    "bill.yaml": """\
format: 1
title: A higher rate, and a form of payment
rules:
  option_interest_rate: 6%
  option_female_share: 50%
  option_mortality: retired_mortality
  member_annuity_balance: account_balance
forms:
  joint: {survivor_share: 50%}
amend:
  accrual_rate: {tiers: [standard], from: 2026-01-01, until: 2099-12-31, value: 2.1%}
  member_contribution_rate: 8%
""",
    "false.yaml": """\
format: 1
amend: {vesting_service: 15}
examples:
  - {name: Wrong, date: 2025-01-01, expect: {vesting_service: 6}}
""",
    "wrong.yaml": "format: 1\namend:\n  acrual_rate: 2%\n",
}
CHANGES = "--with bill.yaml --without reform-2015 --set vesting_service=6 --law 2025-01-01 --assumptions 2025"
FEW = "--census members.csv"
LEAVER = "--born 1965-01-01 --hired 1995-01-01 --leaves 2027-01-01"
COMMANDS = (
    *("", "list", "show", "benefit", "value", "diff", "project", "reconcile", "check", "test"),
    *("census", "new proposal", "new plan"),
)


def write_files():
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    # Two corrections move the starter's figures: increases are now paid by the month, and a retiree
    # may take a deferred pension. Neither matters with these terms, so the rest can be held closely.
    with Path("rules/town/assumptions/2025.yaml").open("a", encoding="utf-8") as assumptions:
        assumptions.write("amend: {increase: 0%, early_retirement_factor: 100%}\n")


def _result(name, result):
    yield name, result
    yield f"{name}.to_dict()", result.to_dict()
    frame = result.to_frame()
    yield f"{name}.to_frame(), its columns", dict.fromkeys(frame.columns, True)
    if "table" in frame.columns:
        cells = frame.select("table", "column").rows()
        yield f"{name}.to_frame(), its tables", dict.fromkeys(map(" ".join, cells), True)


def functions(_pension):
    yield "__all__", {name: hasattr(pensionrules, name) for name in pensionrules.__all__}
    law = pensionrules.load("town/2025", census="members.csv")
    bill = law.changed(with_="bill.yaml")
    everything = {
        "law": datetime.date(2025, 1, 1),
        "without": ["reform-2015"],
        "assumptions": "2025",
        "with_": [Path("bill.yaml")],
        "set": {"vesting_service": 6, "accrual_rate": Fraction(1, 50), "interest_rate": "6%"},
    }
    loaded = pensionrules.load(
        name="town/2025", census=Path("members.csv"), method="puc", **everything
    )
    yield "load", loaded
    yield "load, valued", pensionrules.value(version=loaded).liability
    yield "changed, valued", pensionrules.value(law.changed(**everything)).liability

    whole = pensionrules.value(pensionrules.load("town/2025"), calibrated=False)
    score = pensionrules.diff(before=law, after=bill, calibrated=False, years=3)
    future = pensionrules.project(version=law, years=3, paths=5, seed=1, calibrated=False)
    reconciled = pensionrules.reconcile(name="town/2025")
    for name, kind, result in (
        ("value", pensionrules.Valuation, whole),
        ("diff", pensionrules.Diff, score),
        ("project", pensionrules.Projection, future),
        ("reconcile", pensionrules.Reconciliation, reconciled),
    ):
        yield from _result(name, result)
        yield f"{name}, its class", isinstance(result, kind)
    yield "in a notebook", "Fictional city" in reconciled._repr_html_()

    people = pensionrules.Members(
        born=["1960-01-01", datetime.date(1970, 1, 1)],
        hired="1995-01-01",
        leaves="2027-01-01",
        service=[32, 20],
        pay=[[60_000, 66_000], [90_000, 100_000]],
        inputs={"sex": "female"},
    )
    yield "len(Members)", len(people)
    yield "function", law.function(rule="full_pension")(people)
    entitled = bill.benefits(members=people, forms=True)
    yield from _result("benefits", entitled)
    yield "benefits.to_dict(row)", entitled.to_dict(row=1)
    yield (
        "classes",
        [
            isinstance(entitled, pensionrules.Entitlements),
            isinstance(law, pensionrules.RuleVersion),
        ],
    )

    first_found = settings(database=None, derandomize=True, phases=[Phase.generate])
    drawn = find(
        members(version=law, tiers=["grandfathered"]), lambda _: True, settings=first_found
    )
    yield "members", [isinstance(drawn, Member), law.benefits(drawn.as_members()).tier]
    day = datetime.date
    one = Member(
        born=day(1960, 1, 1),
        hired=day(1995, 1, 1),
        leaves=day(2025, 1, 1),
        months_of_service=360,
        pay=(50_000, 60_000),
        inputs={"sex": "male"},
    )
    yield "Member", one
    yield "Member.as_members()", law.function("full_pension")(one.as_members())

    try:
        law.changed(with_="wrong.yaml")
    except pensionrules.InputError as error:
        yield "InputError", error
        yield "InputError.in_full()", "wrong.yaml:3" in error.in_full()


def json_outputs(pension):
    for command in (
        f"show town --on 2020-01-01 {CHANGES}",
        "show town accrual_rate",
        f"benefit town {LEAVER} --pay 60000 --pay 66000 --service 30 --sex female --explain {CHANGES}",
        f"benefit town {LEAVER} --pay 66000 --sex male --with bill.yaml",
        f"value town/2025 {FEW} --method uc --full {CHANGES}",
        f"value town/2025 {FEW} --set interest_rate=6%,7%",
        f"diff town/2025 {FEW} --method puc --years 2 --full {CHANGES}",
        f"diff town/2025 {FEW} --set 'accrual_rate=2%..2.5% by 0.5%'",
        f"diff town/2025 {FEW} --solve accrual_rate=1%..3% --target liability=2500000",
        "diff town/2025 plans/town/2025 --calibrated",
        f"project town/2025 {FEW} --method puc --years 2 --paths 5 --seed 3 --full {CHANGES}",
        "reconcile town",
        f"check town/2025 {CHANGES}",
        "test town --seed 1 --with false.yaml",
    ):
        ran = pension(*shlex.split(command), "--json")
        yield command, {"status": ran.status, "json": json.loads(ran.out or "null") or ran.err}
    plans = json.loads(pension("list", "--json").out)["plans"]
    yield "list", {plan["name"]: plan for plan in plans}["town"]


def files_and_flags(pension):
    def run(command):
        return pension(*command.split())

    def rows(name):
        return list(csv.DictReader(Path(name).read_text("utf-8-sig").splitlines()))

    for command in COMMANDS:
        flags = re.findall(r"(?<![\w-])--?[a-z][a-z-]*", run(f"{command} --help").out)
        yield f"flags of pension {command}", dict.fromkeys(flags, True)

    for command in (
        "value town/2025 --calibrated -o value.csv",
        f"value town/2025 {FEW} --output each.csv",
        "reconcile town/2025 -o gaps.html",
        "reconcile town/2025 -o gaps.xlsx",
        "reconcile town/2025 -o gaps.json",
        "census town/2025 --seed 2 -o made-up.csv",
    ):
        yield command, [run(command).status, Path(command.split()[-1]).stat().st_size > 0]
    yield "value.csv, its columns", dict.fromkeys(rows("value.csv")[0], True)
    yield "value.csv, its cells", {f"{r['table']}.{r['column']}": True for r in rows("value.csv")}
    yield "each.csv, its columns", dict.fromkeys(rows("each.csv")[0], True)
    yield "each.csv, its values", [float(row["liability"]) for row in rows("each.csv")]
    yield "made-up.csv", dict.fromkeys(rows("made-up.csv")[0], True)
    yield "bad input", run("check town wrong.yaml").status

    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com"]
    for step in ("init --quiet", "add rules plans", "commit --quiet --no-gpg-sign --message First"):
        subprocess.run([*git, *step.split()], check=True)
    yield "a revision", json.loads(run(f"value town/2025@HEAD {FEW} --json").out)["liability"]

    home = str(Path("home").resolve())
    environment = {"HOME": home, "USERPROFILE": home, "SHELL": "bash", "NO_COLOR": "1"}
    environment |= {"PENSIONRULES_CACHE": f"{home}/cache", "PENSIONRULES_WORKERS": "1"}
    with mock.patch.dict(os.environ, environment):
        yield "--show-completion", run("--show-completion").out
        yield (
            "--install-completion",
            [run("--install-completion").status, Path("home/.bashrc").exists()],
        )
        plain = run("value town/2025").out
        yield "the environment", ["\x1b" not in plain, Path("home/cache").is_dir()]
    yield "--version", run("--version").out == f"pensionrules {pensionrules.__version__}\n"
    yield "new proposal", [run("new proposal idea --plan town").status, Path("idea.yaml").exists()]
    yield "new plan", [run("new plan city").status, Path("plans/city/2025/valuation.yaml").exists()]


def own_copy_of_tpaf(_pension):
    """This one runs in a folder that holds the release's own `rules` and `plans`."""
    valued = pensionrules.value(pensionrules.load("nj-tpaf/2019"))
    yield "liability", valued.liability.by_status
    yield "normal cost", valued.normal_cost.total
    yield "contribution", valued.funding["statutory_contribution"]


ON_THE_STARTER = functions, json_outputs, files_and_flags
