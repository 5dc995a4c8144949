"""Failures of the machine, and living among other people's files."""

import os
import shutil
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest

import pensionrules
from pensionrules import workers
from pensionrules.api import versions
from pensionrules.language import files
from pensionrules.pytest_plugin import _is_rule_file_with_tests

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and /dev/full")


@on_linux
def test_an_output_keeps_its_permissions_and_its_link(toy, pension):
    Path("real.json").write_text("old")
    Path("real.json").chmod(0o640)
    Path("link.json").symlink_to("real.json")
    assert pension("value", "toy/2020", "-o", "link.json").status == 0
    assert Path("link.json").is_symlink()
    assert '"liability"' in Path("real.json").read_text()
    assert stat.S_IMODE(Path("real.json").stat().st_mode) == 0o640


def test_a_full_disk_leaves_the_old_file(toy, pension, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    Path("out.json").write_text("old")
    before = set(Path().iterdir())
    monkeypatch.setattr(os, "fsync", full)
    ran = pension("value", "toy/2020", "-o", "out.json")
    assert (ran.status, ran.err.count("\n"), "No space left" in ran.err) == (2, 1, True)
    assert (set(Path().iterdir()), Path("out.json").read_text()) == (before, "old")


@on_linux
def test_output_that_cannot_be_printed_gives_one_line():
    command = [sys.executable, "-c", "from pensionrules.cli.main import main; main()", "--version"]
    with Path("/dev/full").open("w") as full:
        ran = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (ran.returncode, ran.stderr) == (3, "cannot finish: No space left on device.\n")


@on_linux
def test_a_killed_worker_gives_one_line(toy, pension, monkeypatch):
    tester = os.getpid()

    def die():
        assert os.getpid() != tester
        os.kill(os.getpid(), signal.SIGKILL)

    monkeypatch.setenv("PENSIONRULES_WORKERS", "2")
    monkeypatch.setattr(
        versions, "value_in_full", lambda *_, **__: list(workers.run_all([die, die], ""))
    )
    ran = pension("value", "toy/2020")
    assert (ran.status, ran.err.count("\n"), "was killed" in ran.err) == (3, 1, True)


@on_linux
def test_workers_end_with_their_parent():
    program = (
        "import time; from pensionrules.workers import run_all\n"
        "def job(): print(flush=True); time.sleep(60)\n"
        "list(run_all([job, job], ''))"
    )
    environment = os.environ | {"PENSIONRULES_WORKERS": "2"}
    parent = subprocess.Popen(
        [sys.executable, "-c", program], stdout=subprocess.PIPE, env=environment
    )
    assert parent.stdout.read(2) == b"\n\n"
    parent.kill()
    assert parent.communicate(timeout=30)[0] == b""  # the pipe ends only when the workers do


EXAMPLE = "examples:\n- {name: a, date: 2020-01-01, expect: {accrual: 2%}}"


@pytest.mark.parametrize(
    ("name", "text", "is_ours"),
    [
        ("bill.yaml", f'format: "1"\n{EXAMPLE}', True),
        ("bill.yaml", f"{EXAMPLE}\nformat: '1'", True),
        ("bill.yaml", "format: 1\namend: {a: 1}\nexamples: [{nam: a}]", True),
        ("rules/nj-tpaf/proposals/bill.yaml", "format: 1\nexamples: [", True),
        ("other.yaml", "format: 1\nproperties: {size: {type: integer}}", False),
        ("rules/lint/other.yaml", "format: 1\nexamples: [{name: a, input: 1, expect: 2}]", False),
        ("other.yaml", "format: 1\nexamples: !include more.yaml", False),
    ],
)
def test_pytest_collects_only_rule_files(write, name, text, is_ours):
    assert _is_rule_file_with_tests(Path(write(name, text)).resolve()) is is_ours


def test_a_copy_of_a_bundled_file_gets_a_notice_only_if_it_differs(toy, monkeypatch, tmp_path):
    shutil.copytree("rules", tmp_path / "installed/rules")
    monkeypatch.setattr(files, "BUNDLED", tmp_path / "installed")
    with Path("rules/toy/statutes/act.yaml").open("a") as file:
        file.write("# mine\n")
    assert [each for each in pensionrules.load("toy").notices if "Your own" in each] == [
        "Your own rules/toy/statutes/act.yaml is used in place of the bundled file."
    ]


@pytest.mark.parametrize("setting", ["accrual=3%", ["accrual=3%"]])
def test_a_setting_may_be_text(toy, member, setting):
    assert toy.changed(set=setting).function("accrual")(member())[0] == pytest.approx(0.03)
