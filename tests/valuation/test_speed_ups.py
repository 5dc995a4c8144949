"""Neither the cache, the workers nor any shared work may change a result."""

import json
import os
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import pensionrules
from pensionrules import cache as disk
from pensionrules.workers import run_all


def figures(name="toy/2020", **changes):
    return pensionrules.value(pensionrules.load(name, **changes)).to_dict()


@pytest.fixture
def cache(toy, monkeypatch, tmp_path):
    monkeypatch.setenv("PENSIONRULES_CACHE", "off")
    fresh = figures()
    monkeypatch.setenv("PENSIONRULES_CACHE", str(tmp_path / "kept"))
    assert figures() == fresh
    return fresh, sorted((tmp_path / "kept").iterdir())


def test_a_second_run_values_nothing(cache, monkeypatch):
    monkeypatch.setattr("pensionrules.valuation.engine.value_block", None)
    assert figures() == cache[0]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-8],
        lambda data: data[:-1] + b"\x7f",
        lambda data: b"junk\n{}\n",
    ],
)
def test_a_damaged_entry_is_passed_over(cache, damage):
    for path in cache[1]:
        path.write_bytes(damage(path.read_bytes()))
    assert figures() == cache[0]


def test_an_entry_under_another_name_is_passed_over(cache):
    fresh, paths = cache
    entries = [path.read_bytes() for path in paths]
    for path, data in zip(paths, [*entries[1:], entries[0]], strict=True):
        path.write_bytes(data)
    assert figures() == fresh


def test_a_cache_that_cannot_be_written(cache, tmp_path):
    shutil.rmtree(tmp_path / "kept")
    (tmp_path / "kept").write_text("not a folder")
    assert figures() == cache[0]


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("rules/toy/provisions.yaml", "value: 2%", "value: 3%"),
        ("rules/toy/provisions.yaml", "default: 0%", "default: 5%"),
        ("rules/toy/assumptions/base.yaml", "interest_rate: 5%", "interest_rate: 6%"),
        ("rules/toy/assumptions/base.yaml", "age >= 69", "age > 69"),
        ("plans/toy/2020/active.csv", "50000", "60000"),
        ("plans/toy/2020/census.yaml", "sex: male", "sex: female"),
    ],
)
def test_an_edit_is_never_hidden_by_an_old_entry(cache, monkeypatch, file, old, new):
    Path(file).write_text(Path(file).read_text().replace(old, new))
    edited = figures()
    monkeypatch.setenv("PENSIONRULES_CACHE", "off")
    assert edited == figures() != cache[0]
    assert edited["provenance"]["fingerprint"] != cache[0]["provenance"]["fingerprint"]


def test_workers_give_the_same_bits_and_the_same_errors(toy, write, monkeypatch):
    rows = "status,sex,age,tier,service,pay\nactive,f,50,old,9,5000\nactive,m,40.5,new,3,7000"
    census, found = write("members.csv", rows), []
    monkeypatch.setattr("pensionrules.valuation.store._WORTH_SHARING", 2)
    for workers in "1", "2":
        monkeypatch.setenv("PENSIONRULES_WORKERS", workers)
        with pytest.raises(pensionrules.InputError, match="divides by zero") as raised:
            figures(census=census, set={"accrual": "1% / (age - age)"})
        found.append((figures(census=census), str(raised.value)))
    assert found[0] == found[1]


def test_a_job_keeps_to_one_thread_and_leaves_the_callers_settings():
    def settings():
        blas = (each for each in threadpool_info() if each["user_api"] == "blas")
        return max((each["num_threads"] for each in blas), default=1), np.getbufsize()

    with threadpool_limits(2):
        before = settings()
        [(threads, _)] = run_all([settings], "Testing")
        assert (threads, settings()) == (1, before)


def test_the_oldest_entries_make_room(cache, monkeypatch):
    paths = cache[1]
    for age, path in enumerate(paths):
        os.utime(path, (1e9 - age, 1e9 - age))
    monkeypatch.setattr(disk, "_LARGEST", paths[0].stat().st_size)
    for key in range(4000):
        disk.remember(str(key), {})
    assert not any(path.exists() for path in paths[1:])
    assert figures() == cache[0]


# Two members of one rounded age and service. Only the first meets each condition.
ALIKE = """
    status,sex,birth_date,hire_date,service,pay
    active,f,1962-06-01,2009-01-01,10.2,60000
    active,f,1962-08-01,2010-01-01,9.8,40000
"""


@pytest.mark.parametrize(
    "condition",
    [
        "hire_date < 2009-06-01",
        "pay > $50,000",
        "on(2020-07-01, age >= 58)",
        "on(2020-07-01, service >= 10)",
        "accumulated(member_contribution, 0%) > $28,000",
    ],
)
def test_members_of_one_age_and_service_are_told_apart_where_a_rule_does(toy, write, condition):
    timing = {"decrement_timing": "middle", "payments_per_year": 2}
    rate = {"termination_rate": f"if(age = 58 and {condition}, 100%, 0%)"}
    found = figures(census=write("members.csv", ALIKE), set=timing | rate)
    refunds = 0.05 * 60_000 * 10.7
    assert found["cash_flows"][0]["benefits"] == pytest.approx(refunds)


def test_a_salary_scale_need_only_reach_the_ages_worked(toy, write, bill):
    rows = "status,sex,age,tier,service,pay\nactive,f,40,old,1,5000\nactive,f,59,old,1,5000"
    census = write("members.csv", rows)

    def scaled(last):
        cells = f"cells: 'age rate\n\n      20-{last} 0%'"
        return bill(f"amend:\n  salary_increase:\n    table:\n      rows: age\n      {cells}")

    assert (
        figures(census=census, with_=scaled(60))["liability"] == figures(census=census)["liability"]
    )
    with pytest.raises(
        pensionrules.InputError, match=r"salary_increase.*no value for age 59.*row 3"
    ):
        figures(census=census, with_=scaled(58))


@pytest.mark.parametrize(
    ("rule", "values"),
    [("accrual", "1%,2%,3%"), ("retirement_age", "59,60,61"), ("salary_increase", "0%,2%,4%")],
)
def test_a_sweep_equals_its_values_one_by_one(toy, pension, monkeypatch, rule, values):
    monkeypatch.setenv("PENSIONRULES_CACHE", "off")
    rows = json.loads(pension("value", "toy/2020", "--set", f"{rule}={values}", "--json").out)
    alone = [figures(set={rule: value})["liability"]["total"] for value in values.split(",")]
    assert [row["figures"]["liability"] for row in rows["sweep"]] == alone
    assert len(set(alone)) == 3


@pytest.mark.parametrize(
    ("second", "message"), [("base: $2", "must be"), ("base: 9", "outside its range")]
)
def test_a_rule_that_passed_is_checked_again_when_what_it_reads_changes(toy, bill, second, message):
    reader = bill("amend:\n  accrual: base / 100", "reader.yaml")
    version = toy.changed(with_=[bill("rules:\n  base: 2", "first.yaml"), reader])
    stack = version._program.stack
    other = toy.changed(with_=bill(f"rules:\n  {second}", "second.yaml"))._program.stack
    with pytest.raises(pensionrules.InputError, match=message):
        toy._origin.compiler.compile(
            replace(other, additions=(*other.additions, stack.additions[1]))
        )
