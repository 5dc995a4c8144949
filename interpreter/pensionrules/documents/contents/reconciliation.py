"""This engine beside the actuary, a section for each valuation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pensionrules.analysis.reconciliation import Gap, LineCheck, Reconciliation
from pensionrules.documents.contents import sources
from pensionrules.documents.contents.background import estimates_table
from pensionrules.documents.model import (
    Column,
    Document,
    KeyFigure,
    Part,
    Row,
    Section,
    Table,
)
from pensionrules.phrases import listed, words

_PUBLISHED, _SOURCE = Column("published", "Published"), Column("cite", "Source", "text", "aside")
_GAPS = (
    _PUBLISHED,
    Column("computed", "This model"),
    Column("gap", "Gap", "percent", "gap"),
    _SOURCE,
)
_LINES = (
    _PUBLISHED,
    Column("computed", "Worksheet"),
    Column("agrees", "Agrees", "yes/no"),
    _SOURCE,
)


def reconciliation_report(results: Sequence[Reconciliation]) -> Document:
    lines = [line for result in results for line in result.lines]
    gaps = {
        result.name: each.gap
        for result in results
        for each in result.measures
        if each.name == "actuarial_liability" and each.gap is not None
    }
    agreeing = sum(line.agrees for line in lines)
    lead = f"The worksheets reproduce {agreeing:,} of {len(lines):,} published lines"
    if gaps:
        lead += ", and the engine's own liability differs from the actuary's by "
        lead += f"{'at most ' if len(gaps) > 1 else ''}{max(map(abs, gaps.values())):.1%}"
    return Document(
        "Reconciliation",
        "This model beside the published valuations",
        [Section(result.name, list(_parts(result)), result.name) for result in results],
        ", ".join(result.name for result in results),
        lead + ".",
        "Uncalibrated: the engine's figures are not scaled to the published ones.",
        [KeyFigure(name, f"{gap:+z.1%}", "gap in the liability", "") for name, gap in gaps.items()],
        made_from=[result.provenance for result in results],
    )


def gaps_table(name: str, title: str, gaps: Sequence[Gap]) -> Table:
    rows = [
        Row(
            each.name,
            words(each.name) if each.name.islower() else each.name,
            [each.published, each.computed, each.gap, each.cite],
            "percent" if each.rate_of else "money",
        )
        for each in gaps
    ]
    return Table(name, title, "Figure", _GAPS, rows, rounded=True)


def _lines_table(lines: Sequence[LineCheck]) -> Table:
    with_engine = any(line.engine_figures for line in lines)
    columns = (
        [*_LINES, Column("engine_figures", "Engine figures used", "text")]
        if with_engine
        else _LINES
    )
    rows = []
    for line in lines:
        cells = (
            line.published,
            line.computed,
            line.agrees,
            line.cite,
            ", ".join(line.engine_figures),
        )
        rows.append(Row(line.name, line.label, cells[: len(columns)], line.unit))
    table = Table("lines", "Worksheet lines", "Line", columns, rows, brief=True)
    all_is_well = all(line.agrees for line in lines) and not with_engine
    return replace(table, place="appendix") if all_is_well else table


def _parts(result: Reconciliation) -> Iterator[Part]:
    agreeing = sum(line.agrees for line in result.lines)
    given, caveat = "the published liabilities", ""
    if with_engine := sum(bool(line.engine_figures) for line in result.lines):
        given += ", and the engine's figures where none is published"
        caveat = f" Engine figures enter {with_engine} of the lines, and are named beside each."
    yield (
        f"{result.title}. Given {given}, the worksheets reproduce {agreeing} of "
        f"{len(result.lines)} published lines, within $5 or as printed.{caveat}"
    )
    yield gaps_table("measures", "The engine's own figures", result.measures)
    if bases := dict.fromkeys(each.rate_of for each in result.measures if each.rate_of):
        yield f"The rates are shares of {listed(list(bases))}."
    yield gaps_table("effects", "Effects on the liability", result.effects)
    yield _lines_table(result.lines)
    yield replace(estimates_table(result.estimates), brief=True)
    yield from sources.provenance_tables({"value": result.provenance}, calibrated=False)
