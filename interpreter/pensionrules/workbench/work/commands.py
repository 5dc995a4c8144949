"""Runs a command's own code for its document, so that the page's figures are the command's."""

from __future__ import annotations

import shlex
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pensionrules.api.versions import RuleVersion, load
from pensionrules.cli import reading
from pensionrules.cli.output import Output
from pensionrules.cli.request import Request
from pensionrules.cli.valuing import Scoring
from pensionrules.documents.model import Document
from pensionrules.workbench.messages import Basis, Draft, TryMember


@dataclass(frozen=True)
class _Caught(Output):
    """An output that keeps its document, and neither prints nor writes it."""

    documents: list[Document] = field(default_factory=list)

    def expect(self, *suffixes: str) -> None:
        pass

    def emit(self, data: Callable[[], Any], document: Callable[[], Document]) -> None:
        self.documents.append(document())


@dataclass(frozen=True)
class _WarmRequest(Request):
    """A request whose first side is already loaded."""

    before: RuleVersion = field(kw_only=True)

    def plain(self, name: str) -> RuleVersion:
        return self.before


def line(*words: str) -> str:
    return shlex.join(["pension", *words])


def _repeated(option: str, values: tuple[str, ...]) -> list[str]:
    return [word for value in values for word in (option, value)]


def diff_line(basis: Basis, bill: str, *more: str) -> str:
    words = ["diff", basis.valuation, "--with", bill, *_repeated("--given", basis.given)]
    if basis.as_of:
        words += ["--as-of", str(basis.as_of)]
    if basis.calibrated:
        words.append("--calibrated")
    return line(*words, *more)


def diff(before: RuleVersion, basis: Basis, bill: str, as_note: bool = False) -> Document:
    """What `pension diff` shows, or `as_note`, what it writes to a .html file."""
    request = _WarmRequest(
        with_=[bill],
        without=[],
        set_=[],
        law=None,
        assumptions=None,
        calibrated=basis.calibrated,
        given=basis.given,
        before=before,
    )
    output = _Caught(False, Path("note.html") if as_note else None)
    Scoring(basis.valuation, None, request, None, None, None, basis.as_of).show(output, False)
    return output.documents[0]


def show_rule(basis: Basis, name: str) -> str:
    return line("show", basis.valuation, name, *_repeated("--with", basis.given))


def benefit(task: TryMember) -> tuple[Document, str]:
    plan, bill, output = task.draft.basis.plan, task.draft.bill, _Caught(False)
    member, notices = reading.member(
        task.born, task.hired, task.leaves, task.service or None, [task.pay], task.sex or None
    )
    request = Request(with_=[bill], without=[], set_=[], law=None, assumptions=None)
    reading.benefit(plan, member, task.leaves, notices, request, True, output)
    words = ["benefit", plan, "--with", bill]
    for option in ("born", "hired", "leaves", "pay", "service", "sex"):
        if value := getattr(task, option):
            words += [f"--{option}", value]
    return output.documents[0], line(*words, "--explain")


def tests(draft: Draft) -> tuple[Document, str]:
    from pensionrules.api.testing import run_tests  # Hypothesis is slow to import
    from pensionrules.documents.contents.checks import tests_report

    plan, layers = draft.basis.plan, (*draft.basis.given, draft.bill)
    run = run_tests(load(plan, with_=layers), 0)
    return tests_report(run), line("test", plan, *_repeated("--with", layers))
