"""Workers as they start on macOS and Windows. These tests run on any system."""

import os
import subprocess
import sys
from functools import partial

import pytest

import pensionrules
from pensionrules import workers
from pensionrules.compiler.engine_rules import FUND
from pensionrules.compiler.primitives import PRIMITIVES


@pytest.fixture(autouse=True)
def without_forks(monkeypatch):
    monkeypatch.setattr(workers, "_CAN_FORK", False)
    monkeypatch.setenv("PENSIONRULES_WORKERS", "2")
    monkeypatch.setenv("PENSIONRULES_CACHE", "off")


def test_quick_jobs_start_no_worker():
    assert set(workers.run_all([os.getpid] * 20, "")) == {os.getpid()}


def test_workers_give_the_same_bits_and_the_same_errors(toy, write, monkeypatch):
    rows = "status,sex,age,tier,service,pay\nactive,f,50,old,9,5000\nactive,m,40.5,new,3,7000"
    version = pensionrules.load("toy/2020", census=write("members.csv", rows))

    def figures(accrual):
        return pensionrules.value(version.changed(set={"accrual": accrual})).to_dict()

    def are_its_own(subject, primitives):
        from pensionrules.compiler import engine_rules
        from pensionrules.compiler.primitives import PRIMITIVES

        return subject is engine_rules.FUND and primitives == list(PRIMITIVES.values())

    sound, faulty = partial(figures, "3%"), partial(figures, "1% / (age - age)")
    constants = partial(are_its_own, FUND, list(PRIMITIVES.values()))
    monkeypatch.setattr(workers, "_SECONDS_WORTH_SPAWNING", 0)
    results = workers.run_all([partial(figures, "1%"), os.getpid, constants, sound, faulty], "")
    _, process, knows_constants, found = (next(results) for _ in range(4))
    with pytest.raises(pensionrules.InputError, match="divides by zero") as from_worker:
        next(results)
    monkeypatch.setenv("PENSIONRULES_WORKERS", "1")
    with pytest.raises(pensionrules.InputError) as from_here:
        faulty()
    assert process != os.getpid()
    assert knows_constants
    assert (found, str(from_worker.value)) == (sound(), str(from_here.value))


def test_a_script_with_no_guard_runs_once_and_its_workers_end_with_it(write):
    script = """
        import time
        from pensionrules import workers

        def job():
            print("w", end="", flush=True)
            time.sleep(60)

        print("s", end="", flush=True)
        workers._CAN_FORK, workers._SECONDS_WORTH_SPAWNING = False, 0
        list(workers.run_all([lambda: time.sleep(0.001), job, job], ""))
    """
    words = [sys.executable, write("script.py", script)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as parent:
        begun = parent.stdout.read(3)
        parent.kill()
        rest = parent.communicate(timeout=30)[0]  # the pipe ends only when the workers do
    assert (begun, rest) == (b"sww", b"")
