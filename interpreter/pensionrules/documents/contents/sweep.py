"""A sweep: the main figures for each value of a rule."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pensionrules.analysis.groups.results import Grouping
from pensionrules.compiler.roles import Role
from pensionrules.documents.contents import cost, grouping, sources
from pensionrules.documents.model import Column, Document, Row, Section, Table
from pensionrules.valuation.results import Valuation, layout_of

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
        [Section("", [table, *_disclosures(results, base), *errors, notes])],
        basis=sources.basis(base or valuations[0]),
        made_from=[each.provenance for each in (base, *valuations) if each],
    )


def _disclosures(
    results: Sequence[tuple[dict[str, str], Valuation]], base: Valuation | None
) -> Iterator[Table]:
    """Each disclosure that was asked for, with a column for each value. These are never changes."""
    columns = [
        Column(str(at), ", ".join(values.values())) for at, (values, _) in enumerate(results)
    ]
    for sheet in layout_of(results[0][1]).sheets:
        if sheet.show == "disclosure":
            rows = [
                Row(
                    line.name,
                    line.label,
                    [each.funding[line.name] for _, each in results],
                    line.unit,
                )
                for line in sheet.lines
            ]
            note = "These are the figures with each value, and not their changes." if base else ""
            yield Table(f"worksheet_{sheet.name}", sheet.title, "Line", columns, rows, note)
