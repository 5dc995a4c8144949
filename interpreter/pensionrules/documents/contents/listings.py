"""The inventory of plans, and the results of `pension check`."""

from __future__ import annotations

from typing import Any

from pensionrules.api.checking import Findings
from pensionrules.documents.contents.sources import notes
from pensionrules.documents.model import Column, Document, Points, Row, Section, Table
from pensionrules.phrases import words


def inventory_report(plans: list[dict[str, Any]]) -> Document:
    def shelf(name: str, found: list[dict[str, str]]) -> Table:
        rows = [Row(each["name"], each["name"], [each["title"]]) for each in found]
        return Table(name, "", words(name), [Column("title", "", "text")], rows)

    sections = [
        Section(
            f"{plan['name']}: {plan['title']}",
            [shelf(name, found) for name, found in plan.items() if isinstance(found, list)],
        )
        for plan in plans
    ]
    return Document("", "", sections)


def findings_report(findings: Findings) -> Document:
    checked = Points("", [f"ok  {name}" for name in findings.checked], "verbatim")
    return Document("", "", [Section("", [checked, notes(findings.notices)])])
