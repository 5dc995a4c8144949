"""Runs each page as a reader would: writes its files, and runs its commands and its Python."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)


def run_console(text, pension):
    for command, *shown in (each.splitlines() for each in re.split(r"(?m)^\$ ", text)[1:]):
        assert "pension serve" not in command, "it never ends, so show it in an sh block"
        ran = pension(*shlex.split(command)[1:])
        assert ran.status == 0, f"{command}\n{ran.out}{ran.err}"
        assert max(map(len, ran.out.splitlines())) <= 80, command
        printed = iter(ran.out.splitlines())
        for line in shown:
            assert line == "..." or line in printed, f"{command} does not print: {line}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```" in page.read_text("utf-8")], ids=lambda page: page.stem
)
def test_a_page_runs_as_printed(page, write, pension, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    for kind, name, text in BLOCK.findall(page.read_text("utf-8")):
        if name:
            write(name, text)
            if page.stem == "language":
                run_console(f"$ pension check {name}", pension)
        elif kind == "console":
            run_console(text, pension)
        elif kind == "python":
            exec(text, {"__name__": page.stem})  # noqa: S102


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
