"""The inventory of plans, and the results of `pension check`."""

from __future__ import annotations

from typing import Any

from pensionrules.api.checking import Findings, MemberData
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
    sections = [Section("", [checked]), *map(_member_data, findings.member_data)]
    return Document("", "", [*sections, Section("", [notes(findings.notices)])])


def _member_data(data: MemberData) -> Section:
    counts = [
        Column("members", "Members", "number"),
        Column("printed_members", "Printed", "number"),
        Column("average_age", "Average age", "years"),
        Column("average_service", "Average service", "years"),
    ]
    amounts = [
        Column("amount", "In the file", "money"),
        Column("printed_amount", "Printed", "money"),
    ]

    def table(name: str, heading: str, columns: list[Column]) -> Table:
        if not any(each.printed_members for each in data.by_status.values()):
            columns = [column for column in columns if column.label != "Printed"]
        rows = [
            Row(status, words(status), [getattr(totals, column.name) for column in columns])
            for status, totals in data.by_status.items()
        ]
        return Table(name, "", heading, columns, rows)

    tables = [table("members", "Status", counts), table("amounts", "Pay or allowances", amounts)]
    return Section(f"{data.file}, for {data.valuation}", tables)
