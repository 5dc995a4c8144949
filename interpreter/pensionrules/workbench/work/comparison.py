"""Several bills side by side, from their fiscal notes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from pensionrules.documents.model import Column, Document, Part, Points, Row, Section, Table


def side_by_side(notes: Mapping[str, Document]) -> list[Section]:
    """A column for each bill's changes, and then what its note says beside them.

    The notes are by the name of the bill, and all start from the same valuation.
    """
    summaries = [_table(note, "summary") for note in notes.values()]
    lines = [{(row.name, row.unit): row for row in table.rows} for table in summaries]
    rows: list[Row] = []
    for key, row in {key: row for each in lines for key, row in each.items()}.items():
        changes = [each[key].cells[-1] if key in each else None for each in lines]
        rows.append(replace(row, cells=[row.cells[0], *changes]))
    columns = [Column("before", "Before"), *(Column(name, name, kind="change") for name in notes)]
    caveats = dict.fromkeys(table.note for table in summaries if table.note)
    note = " ".join([next(iter(notes.values())).basis, *caveats])
    table = Table("bills", "", "Figure", columns, rows, note, rounded=True)
    return [
        Section("The change that each bill makes", [table]),
        *(Section(f"{name}: {each.title}", _in_words(each)) for name, each in notes.items()),
    ]


def _table(note: Document, name: str) -> Table:
    return next(table for _, table in note.tables() if table.name == name)


def _in_words(note: Document) -> list[Part]:
    titles = {"changes": "What changes", "notices": "Notes on this score"}
    parts = (part for section in note.sections for part in section.parts)
    lists = (part for part in parts if isinstance(part, Points) and part.name in titles)
    return [note.lead, *(replace(each, title=titles[each.name]) for each in lists)]
