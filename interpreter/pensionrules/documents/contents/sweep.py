"""A sweep: the main figures for each value of a rule."""

from __future__ import annotations

from collections.abc import Sequence

from pensionrules.analysis.groups.results import Grouping
from pensionrules.compiler.roles import Role
from pensionrules.documents.contents import cost, grouping, sources
from pensionrules.documents.model import Column, Document, Row, Section, Table
from pensionrules.valuation.results import Valuation

_SHOWN = (
    "liability",
    "normal_cost",
    Role.REQUIRED_CONTRIBUTION,
    Role.YEARS_TO_FUND,
    Role.SHARE_FUNDED,
)


def sweep_report(
    results: Sequence[tuple[dict[str, str], Valuation]],
    base: Valuation | None,
    groupings: Sequence[Grouping] = (),
) -> Document:
    """The results themselves, or their changes from a `base`. If grouped, each has its error."""
    settings, valuations = zip(*results, strict=True)
    found = [cost.moves(base or each, each) for each in valuations]
    shown = {key: found[0][key] for key in _SHOWN if key in found[0]}
    columns = [
        Column(each.name, each.label, each.unit, "change" if base else "level")
        for each in shown.values()
    ]
    rows = [
        Row(
            str(at),
            ", ".join(values.values()),
            [each[key].new - (each[key].old if base else 0) for key in shown],
        )
        for at, (values, each) in enumerate(zip(settings, found, strict=True))
    ]
    table = Table("sweep", "", ", ".join(settings[0]), columns, rows, cost.period_caveat(*found))
    warnings = (
        f"{row.label}: {each.warning}"
        for row, each in zip(rows, groupings, strict=False)
        if each.warning
    )
    notes = sources.notes((*warnings, *(notice for each in valuations for notice in each.notices)))
    errors = [grouping.errors_by_value(table, groupings)] if groupings else []
    return Document(
        valuations[0].name,
        f"{'the change from the present law' if base else 'results'} for each value",
        [Section("", [table, *errors, notes])],
        basis=sources.basis(base or valuations[0]),
        made_from=[each.provenance for each in (base, *valuations) if each],
    )
