"""Makes pytest collect each example and property in a rule file as a test."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from pensionrules.verification.results import Check

_FORMAT = re.compile(rb"""\bformat["']? *:\s*["']?1(?![\w.])""")
_TESTS = re.compile(rb"""\b(examples|properties)["']? *:""")
_AMENDS = re.compile(rb"(?m)^amend:")
# An example or a property has one of these keys.
_CLAIMS = {"expect", "always", "never_falls", "never_jumps", "never_more", "never_less_than_prior"}


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("pension_plan", "The plan for rule files that are not under rules/PLAN/.")


def pytest_collect_file(parent: pytest.Collector, file_path: Path) -> RuleFile | None:
    if file_path.suffix.lower() in (".yaml", ".yml") and _is_rule_file_with_tests(file_path):
        return RuleFile.from_parent(parent, path=file_path)
    return None


def _is_rule_file_with_tests(path: Path) -> bool:
    """Other projects' YAML may have "format" and "examples" too, so those keys are not enough.

    A file with a mistake in it is still known by its folder, by "amend", or by one sound test.
    """
    try:
        text = path.read_bytes().replace(b"\0", b"")
    except OSError:
        return False
    if not _FORMAT.search(text) or not _TESTS.search(text):
        return False
    # Imported here, since pytest loads this plugin in every project that has it installed.
    from pensionrules.language.document import parse_document, plain
    from pensionrules.language.files import Library, read_source
    from pensionrules.language.schema import FORMAT, fits
    from pensionrules.problems import InputError, Problems

    in_a_plan = any(
        Library.around(folder.parent.parent).find(f"plans/{folder.name}/plan.yaml")
        for folder in path.parents
        if folder.parent.name == "rules"
    )
    if in_a_plan or _AMENDS.search(text):
        return True
    try:
        document = parse_document(read_source(path), Problems())
    except InputError:
        return False
    return document.string("format") == FORMAT and any(
        entry.entries.keys() & _CLAIMS and fits({"format": FORMAT, key: [plain(entry)]}, "rules")
        for key in ("examples", "properties")
        for entry in document.each(key)
    )


class RuleFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        from pensionrules.api.checking import load_with, plan_for
        from pensionrules.api.testing import checks
        from pensionrules.problems import InputError

        try:
            plan = self.config.getini("pension_plan") or plan_for(self.path).name
            found = checks(load_with(plan, self.path, {}), seed=0, only=self.path.resolve())
        except InputError as error:
            raise self.CollectError(str(error)) from None
        for check in found:
            yield RuleCheck.from_parent(self, name=check.name, check=check)


class RuleCheck(pytest.Item):
    def __init__(self, *, check: Check, **others: Any) -> None:
        super().__init__(**others)
        self.check = check

    def runtest(self) -> None:
        outcome = self.check.run()
        if not outcome.ok:
            pytest.fail(f"{self.check.place}: {outcome}\n{outcome.detail}", pytrace=False)

    def reportinfo(self) -> tuple[Path, None, str]:
        return self.path, None, f"{self.check.kind}: {self.name}"
