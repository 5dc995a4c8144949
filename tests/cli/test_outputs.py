import json
import subprocess
import sys
from pathlib import Path

import pytest

import pensionrules
from pensionrules import progress
from pensionrules.cli import main

COMMANDS = [
    *("value", "diff", "project", "reconcile", "census", "list", "show", "benefit", "check"),
    *("test", "new proposal", "new plan", "experience"),
]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(pension, command):
    assert f"Example: pension {command}" in pension(*command.split(), "--help").out


def test_help_loads_nothing_heavy():
    code = "import sys, pensionrules.cli.main; print({'numpy', 'yaml'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_the_shell_completes_names(toy, pension, monkeypatch):
    words = {"COMP_WORDS": "pension value to", "COMP_CWORD": "2"}
    for name, value in (words | {"_PENSION_COMPLETE": "bash_complete"}).items():
        monkeypatch.setenv(name, value)
    assert pension().out.split() == ["plain,toy", "plain,toy/2020"]


def test_completion_is_installed_once_and_keeps_what_was_there(pension, monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("SHELL", "/bin/bash")
    (tmp_path / ".bashrc").write_text("alias ll=ls")
    assert [pension("--install-completion").status for _ in range(2)] == [0, 0]
    assert (tmp_path / ".bashrc").read_text() == "alias ll=ls\n" + pension("--show-completion").out
    monkeypatch.setenv("SHELL", "/bin/csh")
    assert "Set SHELL to one of" in pension("--install-completion").err


@pytest.mark.parametrize(
    ("suffix", "start"),
    [("html", b"<!DOCTYPE"), ("xlsx", b"PK"), ("csv", b"valuation,"), ("json", b"{")],
)
def test_each_kind_of_file_is_written_beside_the_json(toy, pension, suffix, start):
    ran = pension("diff", "toy/2020", "--set", "accrual=3%", "--json", "-o", f"note.{suffix}")
    assert json.loads(ran.out)["rules"][0]["name"] == "accrual"
    assert Path(f"note.{suffix}").read_bytes().lstrip().startswith(start)


@pytest.mark.parametrize("name", ["note.pdf", "missing/note.html", "x" * 300 + ".json"])
def test_a_file_that_cannot_be_written_is_refused(toy, pension, name):
    ran = pension("value", "toy/2020", "-o", name)
    assert (ran.status, ran.err.startswith("cannot write")) == (2, True)


def test_progress_shows_on_a_terminal_only(toy, pension, monkeypatch):
    monkeypatch.setattr(main, "_QUIET_SECONDS", -1)
    monkeypatch.setenv("PENSIONRULES_CACHE", "off")
    assert pension("value", "toy/2020").err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    quiet = progress.listener.set(progress.listener.get())
    assert "Valuing: 1 of 2" in pension("value", "toy/2020").err
    progress.listener.reset(quiet)


def test_no_color_leaves_no_escapes(toy, pension, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b" in pension("value", "toy/2020").out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in pension("value", "toy/2020").out


def test_results_become_data_frames_and_show_in_a_notebook(toy, member):
    score = pensionrules.diff(toy, toy.changed(set={"accrual": "3%"}))
    unfunded = score.before.to_frame().filter(table="worksheet_funding", row="unfunded")["value"]
    assert unfunded.to_list() == pytest.approx([score.before.liability.total - 100_000])
    assert "Fiscal note" in score._repr_html_()
    assert toy.benefits(member()).to_frame().row(0, named=True)["pension"] == pytest.approx(36_000)


@pytest.mark.parametrize(
    "command",
    [
        "value toy/2020",
        "diff toy/2020 --set accrual=1%,3%",
        "benefit toy --born 1960-07-01 --hired 1990-07-01 --leaves 2020-07-01 --pay 1000",
        "reconcile nj-tpaf/2019",
    ],
)
def test_printed_results_say_what_they_were_made_from(toy, pension, command):
    assert f"pensionrules {pensionrules.__version__}, from inputs " in pension(*command.split()).out
