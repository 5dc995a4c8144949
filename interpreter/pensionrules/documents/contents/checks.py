"""The results of `pension test`."""

from __future__ import annotations

from collections import Counter

from pensionrules.api.testing import TestRun
from pensionrules.documents.model import Column, Document, Part, Points, Row, Section, Table

_KINDS = {"example": "Examples", "property": "Properties", "standing": "Standing checks"}
_CLIFFS = (
    Column("tiers", "Tiers"),
    Column("change", "Value of leaving"),
    Column("other", "Largest at"),
)


def tests_report(run: TestRun) -> Document:
    claims = [
        Row(check.name, check.name, [str(outcome)])
        for check, outcome in run.results
        if check.kind == "property"
    ]
    cliffs = []
    for each in run.cliffs:
        other = f"{'service' if each.fact == 'age' else 'age'} {each.other:g}"
        cells = [", ".join(each.tiers), f"{each.change:+.0%}", other]
        cliffs.append(Row(each.fact, f"{each.fact.capitalize()} {each.at:g}", cells))
    parts: list[Part] = [
        Table("properties", "", "Property", [Column("result", "Result", "text")], claims),
        Table("cliffs", "", "Cliff: one more month reaches", _CLIFFS, cliffs),
    ]
    faults: dict[tuple[str, str], Points] = {}  # each proposal inherits the plan's, so once will do
    for check, outcome in run.results:
        if not outcome.ok:
            title = f"{outcome.verdict.upper()}: {check.name} ({check.place})"
            key = check.name, outcome.detail.rpartition("\n")[0] or check.place
            faults.setdefault(key, Points(title, [outcome.detail], "verbatim"))
    totals = []
    for kind, label in _KINDS.items():
        counts = Counter(outcome.verdict for check, outcome in run.results if check.kind == kind)
        if verdicts := [f"{count} {verdict}" for verdict, count in sorted(counts.items())]:
            totals.append(f"{label}: {', '.join(verdicts)}.")
    return Document("", "", [Section("", [*parts, *faults.values(), Points("", totals, "lines")])])
