"""The results of `pension test`."""

from __future__ import annotations

from collections import Counter

from pensionrules.api.testing import TestRun
from pensionrules.compiler import dates
from pensionrules.documents.contents.sources import notes
from pensionrules.documents.model import Column, Document, Part, Points, Row, Section, Table
from pensionrules.phrases import words
from pensionrules.verification.cliffs import LEAVING_ALIVE, Cliff

_KINDS = {"example": "Examples", "property": "Properties", "standing": "Standing checks"}
_CLIFFS = (
    Column("tiers", "Tiers"),
    Column("change", "Value moves by"),
    Column("other", "Largest at"),
)


def _years(years: float) -> str:
    whole, months = divmod(round(12 * years), 12)
    return f"{whole} and {months} month{'s' if months > 1 else ''}" if months else str(whole)


def _cliff_row(cliff: Cliff) -> Row:
    facts = {"age": f"age {_years(cliff.age)}", "service": f"service {_years(cliff.service)}"}
    if cliff.fact in facts:
        reached = facts.pop(cliff.fact).capitalize()
    elif cliff.fact == "pay":
        reached = f"Pay ${cliff.at:,.2f}".removesuffix(".00")
    else:
        reached = f"{words(cliff.fact)} {dates.to_date(12 * cliff.at)}"
    if cliff.event != LEAVING_ALIVE:
        reached += f", on {words(cliff.event).lower()}"
    cells = [", ".join(cliff.tiers), f"{cliff.change:+.0%}", ", ".join(facts.values())]
    return Row(cliff.fact, reached, cells)


def tests_report(run: TestRun) -> Document:
    claims = [
        Row(check.name, check.name, [str(outcome)])
        for check, outcome in run.results
        if check.kind == "property"
    ]
    parts: list[Part] = [
        Table("properties", "", "Property", [Column("result", "Result", "text")], claims),
        Table("cliffs", "", "Cliff: on reaching", _CLIFFS, list(map(_cliff_row, run.cliffs))),
        notes(run.notices),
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
