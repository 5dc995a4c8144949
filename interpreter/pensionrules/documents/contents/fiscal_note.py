"""A diff as a fiscal note, for a reader who is no actuary."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import astuple, fields, replace
from typing import Literal

from pensionrules.analysis.differences import Diff, explanation_of
from pensionrules.analysis.groups.results import counts_in_words
from pensionrules.analysis.outlook import Outlook, YearlyCost
from pensionrules.analysis.sweeps import Solution
from pensionrules.documents.contents import (
    background,
    changes,
    cost,
    figures,
    grouping,
    sources,
    years,
)
from pensionrules.documents.contents.glossary import glossary
from pensionrules.documents.contents.reconciliation import gaps_table
from pensionrules.documents.contents.winners import who_gains
from pensionrules.documents.model import Column, Document, Part, Points, Row, Section, Table
from pensionrules.phrases import about, counted, exactly, figure, listed, long_date
from pensionrules.valuation.results import Valuation, layout_of


def fiscal_note(diff: Diff, in_depth: bool = False, solution: Solution | None = None) -> Document:
    """`in_depth` adds a glossary. A `solution` is the value that the bill was solved for."""
    before, after = diff.before, diff.after
    summary = figures.compared(figures.summary_table(before), figures.summary_table(after))
    summary = replace(summary, note=cost.period_caveat(cost.moves(before, after)))
    sections = [
        Section("What changes", list(changes.what_changes(diff))),
        Section("The cost", [summary, _insured(diff), *changes.steps(diff), _at_other_rates(diff)]),
        Section("The error from grouping", list(grouping.errors(diff))),
        Section("Disclosures", list(figures.compared_disclosures(before, after))),
        Section("Notes on this score", [*_notes(diff), _gaps(diff)]),
        Section("Year by year", list(_year_by_year(diff))),
        Section("Who gains and who loses", list(who_gains(diff))),
        Section("Assumptions and caveats", list(_caveats(diff)), brief=False),
        Section("Details", [*changes.formulas(diff), *_details(diff)]),
        sources.sources(
            {"before": before.provenance, "after": after.provenance}, before.calibrated
        ),
    ]
    if in_depth:
        sections.insert(-2, glossary(layout_of(after).roles))
    same = (before.name, before.date) == (after.name, after.date)
    title = f"From {sources.full_name(before)} to {sources.full_name(after)}"
    if same and set(before.changes) <= set(after.changes):
        title = explanation_of(diff).title or "No change"
    lead = cost.cost_sentence(diff)
    as_of = f", projected to {after.date.year}" if layout_of(after).projected_from else ""
    if solution:
        verb = "brings" if solution.met else "comes nearest to bringing"
        aim = f"{solution.figure} to {figure(solution.target, _unit_of(solution.figure, after))}"
        lead = f"{solution.rule} = {solution.setting} {verb} {aim}. {lead}"
    basis = sources.basis(before)
    if diff.grouping:
        lead = " ".join(filter(None, (lead, diff.grouping.warning)))
        basis = f"{counts_in_words(diff.grouping.members, diff.grouping.groups)} {basis}"
    return Document(
        "Fiscal note" if same else "Comparison of valuations",
        title,
        sections,
        f"{after.title}{as_of} ({sources.full_name(after)})",
        lead,
        basis,
        list(cost.key_figures(diff)),
        after.name,
        before.calibrated,
        [before.provenance, after.provenance],
        "--full adds the assumptions and every line that moves"
        + ("." if in_depth else ", and the cost at other rates of interest."),
    )


def _unit_of(name: str, valuation: Valuation) -> str:
    units = {line.name: line.unit for each in layout_of(valuation).sheets for line in each.lines}
    return units.get(name, "money")


def _insured(diff: Diff) -> Table:
    columns = [*figures.COMPARED, Column("present_value", "Change in present value", kind="change")]
    rows = [
        Row(
            each.benefit,
            each.label,
            [each.before, each.after, each.after - each.before, each.present_value],
        )
        for each in diff.insured
    ]
    note = "What is expected to be paid in the coming year. It is not in the fund's figures."
    return Table("insured", "Paid outside the fund", "Benefit", columns, rows, note, rounded=True)


def _at_other_rates(diff: Diff) -> Table:
    valued = explanation_of(diff).at_other_rates
    columns = [
        Column(str(at), f"At {exactly(each.rate, 'percent')}", kind="change")
        for at, each in enumerate(valued)
    ]
    found = [cost.moves(each.before, each.after) for each in valued]
    own, rows = cost.moves(diff.before, diff.after), []
    for key, move in own.items():
        if not found or (move not in cost.main_moves(own) and key != "normal_cost"):
            continue
        if move.unit == "years":
            ends = zip(*(each[key].ends for each in found), strict=True)
            for side, cells in zip(("before", "after"), ends, strict=True):
                rows.append(Row(f"{move.name}_{side}", f"{move.label}, {side}", cells, "years"))
        else:
            sizes = [each[key].size for each in found]
            rows.append(Row(move.name, f"Change in {move.label.lower()}", sizes, move.unit))
    note = (
        "The middle column is at the assumed rate. In the others, both sides are valued at a point "
        "less or more, and any rule that reads the rate follows it."
    )
    return Table(
        "interest",
        "The cost at other rates of interest",
        "Figure",
        columns,
        rows,
        note,
        rounded=True,
    )


def _notes(diff: Diff) -> Iterator[Part]:
    yield sources.notes(diff.notices)
    used = set(re.findall(r"[\w.]*\w", " ".join(diff.notices)))
    names = {each.name: each.label for each in explanation_of(diff).provisions if "_" in each.name}
    if meanings := [f'{name} is "{label}"' for name, label in names.items() if name in used]:
        yield f"In these notes, {listed(meanings)}."


def _gaps(diff: Diff) -> Table:
    note = (
        "These are the model's own figures with no change in law, for the groups that the change "
        "touches. A gap is not counted as a cost, but the larger it is, the less sure is the score."
    )
    if diff.before.calibrated:
        note += " Calibration scales these gaps away, and scales the cost with them."
    table = gaps_table(
        "official", "This model beside the official valuation", explanation_of(diff).gaps
    )
    return replace(table, note=note, brief=diff.before.calibrated)


def _year_by_year(diff: Diff) -> Iterator[Part]:
    if diff.outlook:
        before, after = explanation_of(diff).projections
        yield from _outlook(diff.outlook)
        yield from years.before_and_after(before, after, brief=False)
        yield years.milestones({"before": before, "after": after})


def _outlook(outlook: Outlook) -> Iterator[Part]:
    span, total = (
        counted(len(outlook.years), "year"),
        sum(each.appropriation + each.paid_outside for each in outlook.years),
    )
    paid, left = outlook.present_value, outlook.present_value_left_unfunded
    text = f"Over {span}, the employer would pay the same in all."
    if round(total):
        size = f"{about(abs(total))} {'more' if total > 0 else 'less'}"
        text = f"Over {span}, the employer would pay {size} in all."
    if round(paid):
        text += (
            " In present value, which is the same stream as one sum paid today, that is "
            f"{'a cost' if paid > 0 else 'a saving'} of {about(abs(paid))}."
        )
    if outside := round(outlook.present_value_paid_outside):
        text += (
            f" That counts {about(abs(outside))} {'more' if outside > 0 else 'less'} paid outside "
            "the fund, also in present value."
        )
    if last := round(outlook.years[-1].paid_outside):
        text += (
            f" Those payments are still {about(abs(last))} {'higher' if last > 0 else 'lower'} in "
            "the last year, and any later ones are not counted."
        )
    if round(left):
        text += (
            f" The unfunded liability left at the end would be {about(abs(left))} "
            f"{'higher' if left > 0 else 'lower'}, in present value."
        )
    yield text + " The yearly figures are not adjusted for inflation."
    names = [each.name for each in fields(YearlyCost)][1:]
    labels = "Liability", "Normal cost", "Unfunded liability", "Contribution paid", "Paid outside"
    columns = [
        Column(name, label, kind="change") for name, label in zip(names, labels, strict=True)
    ]
    if not any(each.paid_outside for each in outlook.years):
        columns.pop()
    rows = [
        Row(str(year), str(year), cells[: len(columns)])
        for year, *cells in map(astuple, outlook.years)
    ]
    yield Table(
        "outlook",
        "Change by year",
        "Valuation year",
        columns,
        rows,
        "The contribution is the one that each valuation sets, which may be paid in a later year.",
        rounded=True,
        yearly=True,
        place="data",
        brief=True,
    )
    rows = [
        Row("present_value", "The employer's payments", [paid], quiet=True),
        Row("present_value_left_unfunded", "Unfunded at the end", [left], quiet=True),
    ]
    yield Table(
        "outlook_present_values",
        "Present value of the change",
        "In",
        figures.COMPARED[2:],
        rows,
        place="data",
    )


def _caveats(diff: Diff) -> Iterator[Part]:
    explanation, after = explanation_of(diff), diff.after
    valued = layout_of(after).projected_from or after.date
    points = [
        f"The figures rest on the members and assets of {long_date(valued)}. "
        "Later events are left out.",
        "The cost method, which shares a pension's cost among the years of work, is "
        f"{background.METHODS[after.method]}.",
        "The figures hold only if the assumptions do. Those below matter most to this change.",
    ]
    if explanation.is_from_grids:
        points.insert(1, background.FROM_GRIDS)
    for projection in explanation.projections[-1:]:
        points[-1:-1] = years.interest_caveats(projection)
    yield Points("", points)
    note = f"Rates by age are for {explanation.assumptions.member}."
    columns = [Column("value", "Assumed", "text"), Column("cite", "Source", "text", "aside")]
    rows = [Row(name, label, cells) for name, label, *cells in explanation.assumptions.rows]
    yield Table("assumptions", "Assumptions that matter here", "Assumption", columns, rows, note)
    yield background.estimates_table(explanation.estimates)


def _details(diff: Diff) -> Iterator[Table]:
    """The lines that move in each split and worksheet. The others are there as data."""
    old, new = (
        {table.name: table for table in (*figures.splits(side), *figures.worksheets(side))}
        for side in (diff.before, diff.after)
    )
    for name in old | new:
        table = figures.compared(old.get(name), new.get(name))
        rows = [replace(row, quiet=not _moves(row)) for row in table.rows]
        place: Literal["folded", "data"] = "folded" if table.place == "open" else "data"
        yield replace(
            table,
            rows=rows,
            note="Rows that do not move are left out." if any(row.quiet for row in rows) else "",
            place=place,
            brief=name in ("liability_by_status", "liability_by_tier"),
        )


def _moves(row: Row) -> bool:
    before, after, change = row.cells
    if not isinstance(change, float):
        return before != after
    return abs(change) >= (0.5 if row.unit == "money" else 1e-9)
