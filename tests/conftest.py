import gc
import os
import sys
import textwrap
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

import pensionrules
from pensionrules.cli.main import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
collect_ignore = [
    "plans/released_starter"
]  # data for a test, which copies it to a folder of its own


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """The test processes share one cache, which starts empty, and each keeps to one core."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    os.environ.update(PENSIONRULES_CACHE=str(shared / "cache"), PENSIONRULES_WORKERS="1")


# Small enough to value by hand: all retire at 60, and die during the year they are 69.
TOY = {
    "plans/toy/plan.yaml": """
        format: 1
        title: Toy plan
        fiscal_year_starts: july
        layers: [toy/provisions.yaml, toy/statutes/act.yaml]
    """,
    "rules/toy/provisions.yaml": """
        format: 1
        kind: provisions
        tiers: {old: {}}
        inputs:
          assets: {type: money, about: fund}
          survivor_share: {type: percent, default: 0%}
          survivor_birth_date: {type: date, default: birth_date}
          pop_up: {type: money, default: $0}
          refund_guarantee: {type: money, default: $0}
          benefit_start_age: {type: years, default: retirement_age}
        rules:
          accrual: {value: 2%, range: 0% .. 5%}
          retirement_age: 60
          compensation: pay
          contribution_rate: 5%
          member_contribution: contribution_rate * compensation
          contributions_due: expected_member_contributions
          unfunded: actuarial_liability - assets
        benefits:
          pension:
            event: retirement
            eligible: age >= retirement_age
            annuity: accrual * service * pay
          refund:
            event: termination
            eligible: yes
            lump_sum: accumulated(member_contribution, 0%)
        worksheets:
          funding: {title: Funding, lines: [unfunded, contributions_due]}
    """,
    "rules/toy/statutes/act.yaml": """
        format: 1
        kind: statute
        enacted: 2015-01-01
        tiers:
          new:
            also_called: [N]
            hired_from: 2015-07-01
            like: old
            rules: {accrual: 1%}
        rules:
          act_only: 7
    """,
    "rules/toy/assumptions/base.yaml": """
        format: 1
        kind: assumptions
        rules:
          interest_rate: 5%
          cost_method: puc
          attribution: linear
          decrement_timing: beginning
          payments_per_year: 1
          annuity_method: woolhouse
          salary_increase: 0%
          salary_increase_timing: 0
          retirement_rate: if(eligible_for.retirement, 100%, 0%)
          termination_rate: 0%
          retired_mortality: if(age >= 69, 100%, 0%)
          disabled_mortality: retired_mortality
          survivor_mortality: if(age >= 74, 100%, 0%)
    """,
    "plans/toy/2020/valuation.yaml": """
        format: 1
        title: Toy valuation
        date: 2020-07-01
        assumptions: base
        census: census.yaml
        facts: {assets: $100000}
    """,
    "plans/toy/2020/census.yaml": """
        format: 1
        spread: {youngest_entry_age: 48, taper: 80%}
        groups:
          - {status: active, ages: 58 .. 58, count: 1, grids: [{sex: female, counts: active.csv}]}
          - {status: retired, ages: 65 .. 65, count: 1, grids: [{sex: male, counts: retired.csv}]}
    """,
    "plans/toy/2020/active.csv": "age,10,average\n58,1,50000\n",
    "plans/toy/2020/retired.csv": "age,count,average\n65,1,10000\n",
}


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file in an empty working folder."""
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text).strip("\n").rstrip() + "\n", encoding="utf-8")
        return name

    return write


@pytest.fixture
def bill(write):
    """Writes a proposal. Its line 1 is the format line."""
    return lambda text, name="bill.yaml": write(
        name, "format: 1\n" + textwrap.dedent(text).lstrip("\n")
    )


@pytest.fixture
def toy(write):
    for name, text in TOY.items():
        write(name, text)
    return pensionrules.load("toy/2020")


@pytest.fixture(scope="session")
def valuations():
    return cache(lambda year: pensionrules.load(f"nj-tpaf/{year}"))


@pytest.fixture(scope="session")
def tpaf(valuations):
    return valuations(2019)


@pytest.fixture
def member():
    def member(**facts):
        usual = {
            "born": "1960-07-01",
            "hired": "1990-07-01",
            "leaves": "2020-07-01",
            "service": 30,
            "pay": 60_000,
        }
        return pensionrules.Members(**usual | facts)

    return member


@pytest.fixture
def pension(capsys, monkeypatch):
    """Runs the command in this process."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["pension", *arguments])
        with pytest.raises(SystemExit) as ending:
            main()
        gc.set_threshold(50_000)  # the command's own setting suits only a process that soon ends
        out, err = capsys.readouterr()
        return SimpleNamespace(status=ending.value.code, out=out, err=err)

    return run
