"""The part of `pension test` that is quick enough for `pension check`."""

from __future__ import annotations

from pensionrules.api.versions import RuleVersion
from pensionrules.problems import Problems


def check_claims(version: RuleVersion) -> None:
    """Names and types in the examples and properties of the last layer added, or else of all."""
    stack = version._program.stack
    layers = stack.additions[-1:] or (() if stack.valuation else stack.layers)
    if layers := tuple(each for each in layers if each.examples or each.properties):
        from pensionrules.verification.suite import Suite  # Hypothesis is slow to import

        suite, problems = (
            Suite(stack, version._origin.compiler, version._program.today, 0),
            Problems(),
        )
        for layer in layers:
            if layer not in stack.left_out:
                list(suite.checks_of(layer, problems))
        problems.raise_any()


def quick_checks(version: RuleVersion) -> list[str]:
    """Raises for what would stop a valuation, and returns notices of the rest."""
    check_claims(version)
    return []
