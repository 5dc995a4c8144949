"""The rules that look ahead along a projection, through years_until_zero()."""

from __future__ import annotations

from pensionrules.compiler.dependencies import Dependencies
from pensionrules.compiler.engine_rules import LINE, PROJECTED_LINE
from pensionrules.compiler.vocabulary import PROJECTION
from pensionrules.language import syntax
from pensionrules.problems import Problems


def foreseen(dependencies: Dependencies) -> set[str]:
    """The rules whose values the projection decides."""
    return dependencies.readers(PROJECTION)


def amounts_followed(dependencies: Dependencies) -> list[str]:
    """The rules that years_until_zero() names."""
    changes = (
        version.change
        for name in sorted(foreseen(dependencies))
        for version in dependencies.law.rules[name].in_force(None)
    )
    trees = (tree for each in changes for tree in (each.body, each.scope.when) if tree)
    calls = (part for tree in trees for part in tree.walk() if isinstance(part, syntax.Call))
    named = (each.names[0] for each in calls if each.function == "years_until_zero")
    return list(dict.fromkeys(named))


def report_circular_foresight(dependencies: Dependencies, problems: Problems) -> None:
    """What the projection decides may be shown, but cannot in turn steer the projection."""
    if not (decided := foreseen(dependencies)):
        return
    steering = [
        name for name, row in dependencies.roots if row is not LINE and row is not PROJECTED_LINE
    ]
    for name in (*steering, *amounts_followed(dependencies)):
        if name not in decided:
            continue
        trail = dependencies.trail_to(name, PROJECTION)
        blamed = max(trail, key=lambda each: each.version.height, default=None)
        if blamed and not problems.are_at(blamed.place):
            problems.add(
                f'the projection needs "{name}", which would then need the projection',
                blamed.place,
                "Only worksheet lines can depend on years_until_zero(). Here, read a figure of "
                "one valuation, such as the funded ratio.",
            )
