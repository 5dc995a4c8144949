import gc
import os
import signal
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
# Newer releases of Hypothesis also draw the constants in whichever of our modules are imported.
# A seeded test would then try other examples after any edit, or in another order of tests.
providers = sys.modules.get("hypothesis.internal.conjecture.providers")
if hasattr(providers, "_get_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants
collect_ignore = [
    "plans/released_starter"
]  # data for a test, which copies it to a folder of its own

# Most objects are modules and syntax trees, which last. Searching them for garbage is time lost.
SELDOM = 300_000, 30  # new objects between two searches, and searches between two wider ones
gc.set_threshold(*SELDOM)
# The files that take longest. They start first, so that no process is left to end alone.
SLOWEST_FILES = [
    "test_docs.py",
    "workbench/test_page.py",
    "generated/test_every_rule.py",
    "generated/test_agreement.py",
    "generated/test_laws.py",
    "plans/test_tpaf_history.py",
    "verification/test_pension_test.py",
    "projection/test_projection.py",
    "cli/test_commands.py",
    "plans/test_texas.py",
    "projection/test_feedback.py",
    "verification/test_unwritten.py",
    "plans/test_starter.py",
    "compiler/test_oracle.py",
    "test_wheel.py",
]


def pytest_collection_modifyitems(config, items):
    """Only when tests run side by side. The tests of one file keep their order."""
    if hasattr(config, "workerinput"):
        turns = {Path(__file__).parent / name: turn for turn, name in enumerate(SLOWEST_FILES)}
        items.sort(key=lambda item: turns.get(item.path, len(turns)))


@pytest.fixture(scope="module", autouse=True)
def search_only_new_objects():
    """What is still in use after a file's tests is never searched for garbage again."""
    gc.freeze()
    yield
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """The test processes share one cache, which starts empty, and each keeps to one core."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    os.environ.update(PENSIONRULES_CACHE=str(shared / "cache"), PENSIONRULES_WORKERS="1")


@pytest.fixture(scope="session", autouse=True)
def interruptible():
    """A shell's background jobs ignore Ctrl-C, and so would the commands that tests interrupt."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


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


@pytest.fixture
def few_members(write):
    """Gives a starter plan a census that is quick to project: all are near retirement or past it."""

    def few_members(plan):
        write(f"plans/{plan}/2025/active.csv", "age,1,4,average\n62,200,0,50000\n64,0,800,60000")
        write(f"plans/{plan}/2025/retired.csv", "age,count,average\n75,600,50000")
        write(
            f"plans/{plan}/2025/census.yaml",
            """
            format: 1
            spread: {youngest_entry_age: 60, taper: 80%}
            groups:
              - {status: active, ages: 62 .. 64, count: 1000, grids: [{sex: female, counts: active.csv}]}
              - {status: retired, ages: 75 .. 75, count: 600, grids: [{sex: male, counts: retired.csv}]}
            """,
        )

    return few_members


@pytest.fixture(scope="session")
def valuations():
    return cache(lambda year: pensionrules.load(f"nj-tpaf/{year}"))


@pytest.fixture(scope="session")
def tpaf(valuations):
    return valuations(2019)


@pytest.fixture(scope="session")
def few_teachers(tmp_path_factory):
    """The 2019 valuation on a few records, for a test that is about its law and not its census."""
    census = tmp_path_factory.mktemp("teachers") / "members.csv"
    census.write_text(
        "count,status,sex,age,hire_date,service,pay,benefit\n"
        "70000,active,f,50,1997-07-01,22,90000,\n"
        "30000,active,f,42,2009-07-01,10,70000,\n"
        "40000,active,m,35,2018-07-01,1,55000,\n"
        "90000,retired,f,70,,,,42000\n"
    )
    return pensionrules.load("nj-tpaf/2019", census=census)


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
        gc.set_threshold(*SELDOM)  # the command's suits one that soon ends
        out, err = capsys.readouterr()
        return SimpleNamespace(status=ending.value.code, out=out, err=err)

    return run
