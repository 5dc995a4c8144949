"""The part of `pension test` that is quick enough for `pension check`."""

from __future__ import annotations

from pensionrules.api.versions import RuleVersion
from pensionrules.problems import Problems


def quick_checks(version: RuleVersion) -> list[str]:
    """Raises for what would stop a valuation or a test, and returns notices of the rest.

    Examples and properties are not run. Those of the last layer added, or else of all, are checked
    for their names and types.
    """
    from pensionrules.api.testing import suite_of  # the solver is slow to import

    suite, problems = suite_of(version), Problems()
    stack = suite.stack
    for layer in stack.additions[-1:] or (() if stack.valuation else stack.layers):
        if layer not in stack.left_out:
            list(suite.checks_of(layer, problems))
    problems.raise_any()
    notes = suite.unwritten.quick()
    if stack.valuation and not stack.additions:
        return notes  # a valuation has no cases of its own
    return notes + suite.unwritten.notes_on_cases()
