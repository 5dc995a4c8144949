"""How far a score on groups may be from the score of each member."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pensionrules.analysis.differences import Diff
from pensionrules.analysis.groups.results import LABELS, Error, Grouping
from pensionrules.documents.model import Cell, Column, Part, Row, Table
from pensionrules.phrases import capitalized, counted
from pensionrules.valuation.results import layout_of

_MEANING = (
    "An error is the grouped change less that of members valued one by one. The true error is "
    "within the margin of its estimate about 19 times in 20. The sample can miss a change that "
    "reaches very few members, if the groups miss it too."
)


def errors(diff: Diff) -> Iterator[Part]:
    """Nothing, unless the diff is grouped."""
    if not (grouping := diff.grouping):
        return
    if not grouping.sampled:
        yield "No group of several members is under rules that change, so this year has no error."
    else:
        columns = [
            Column("change", "Grouped change", kind="change"),
            Column("estimate", "Estimated error", kind="change"),
            Column("share", "As a share", "percent"),
            Column("margin", "Margin", "percent"),
        ]
        rows = [
            Row(name, capitalized(LABELS[name]), [each.change, each.estimate, *_shares(each)])
            for name, each in grouping.errors.items()
        ]
        note = f"{counted(grouping.sampled, 'member')} were also valued one by one. {_MEANING}"
        yield Table("grouping_errors", "", "Figure", columns, rows, note, rounded=True)
    if diff.outlook or layout_of(diff.after).projected_from:
        year = (layout_of(diff.after).projected_from or diff.after.date).year
        yield f"This check is of the valuation of {year}. Later years are grouped, and unchecked."
    if diff.insured:
        yield "What is paid outside the fund is grouped too, and unchecked."
    counts = [
        Row(name, name.capitalize(), [getattr(grouping, name)], quiet=True)
        for name in ("members", "groups", "sampled")
    ]
    yield Table(
        "grouping", "Grouping", "", [Column("count", "Count", "count")], counts, place="data"
    )


def errors_by_value(sweep: Table, groupings: Sequence[Grouping]) -> Table:
    """For each row of a sweep, the errors as shares of its changes."""
    columns = [
        Column("liability", "Liability", "percent"),
        Column("liability_margin", "Margin", "percent"),
        Column("normal_cost", "Normal cost", "percent"),
        Column("normal_cost_margin", "Margin", "percent"),
    ]
    rows = [
        Row(row.name, row.label, [*_shares(each.liability), *_shares(each.normal_cost)])
        for row, each in zip(sweep.rows, groupings, strict=True)
    ]
    title = "The estimated error from grouping"
    return Table("grouping_errors", title, sweep.heading, columns, rows, _MEANING)


def _shares(error: Error) -> list[Cell]:
    if error.is_nil:
        return [None, None]
    return [error.estimate / abs(error.change), error.margin / abs(error.change)]
