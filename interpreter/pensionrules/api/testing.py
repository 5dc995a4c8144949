"""Runs the examples, properties and standing checks of rule files."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from pensionrules.api.versions import RuleVersion
from pensionrules.problems import InputError, Problems
from pensionrules.verification.cliffs import Cliff, cliffs
from pensionrules.verification.falls import falls
from pensionrules.verification.results import Check, Outcome
from pensionrules.verification.suite import Suite


@dataclass(frozen=True)
class TestRun:
    results: list[tuple[Check, Outcome]]
    cliffs: list[Cliff]
    other_notes: list[str]

    @property
    def notices(self) -> list[str]:
        """What is worth a look, and is no failure."""
        details = (outcome.detail for _, outcome in self.results if outcome.ok)
        return list(
            dict.fromkeys(
                [*(line for each in details for line in each.splitlines()), *self.other_notes]
            )
        )

    @property
    def ok(self) -> bool:
        return all(outcome.ok for _, outcome in self.results)

    def to_dict(self) -> dict[str, Any]:
        results = [
            {"kind": check.kind, "name": check.name, "place": check.place, **asdict(outcome)}
            for check, outcome in self.results
        ]
        steep = list(map(asdict, self.cliffs))
        return {"ok": self.ok, "results": results, "cliffs": steep, "notices": self.notices}


def suite_of(version: RuleVersion, seed: int = 0) -> Suite:
    return Suite(version._program.stack, version._origin.compiler, version._program.today, seed)


def checks(version: RuleVersion, seed: int, only: Path | None = None) -> list[Check]:
    """Those of every layer, or of one file. With nothing added, the shelved proposals' too."""
    suite, problems = suite_of(version, seed), Problems()
    stack = suite.stack

    def gather() -> Iterator[Check]:
        for layer in stack.layers:
            path = layer.place.source.path
            if layer not in stack.left_out and (not only or (path and path.resolve() == only)):
                yield from suite.checks_of(layer, problems)
        if not only or stack.additions:
            yield from suite.standing()
        if only or version._changes:
            return
        for path in stack.plan.shelf_to_check("proposals"):
            proposal = suite.adding(version.changed(with_=path)._program.stack)
            yield from proposal.checks_of(proposal.stack.additions[-1], problems)
            yield from proposal.standing()

    found = list(gather())
    problems.raise_any()
    return found


def run_tests(version: RuleVersion, seed: int) -> TestRun:
    results = [(check, check.run()) for check in checks(version, seed)]
    laws = suite_of(version).unwritten
    notes = [*version.notices, *falls(laws.program, laws.base, laws.today)]
    try:
        steep = cliffs(laws.program, laws.base, laws.today)
    except InputError as error:
        steep = []
        notes.append(f"Cliffs could not be measured: {error.problems[0].message}.")
    return TestRun(results, steep, notes)
