"""A valuation's figures as tables, alone or beside those of another."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from pensionrules.compiler.roles import Role
from pensionrules.documents.contents.background import STATUS_LABELS
from pensionrules.documents.model import Cell, Column, Row, Table
from pensionrules.phrases import about, words
from pensionrules.valuation.results import Sheet, Valuation, figure_for, layout_of

AMOUNT = (Column("value", "Amount"),)
COMPARED = (
    Column("before", "Before"),
    Column("after", "After"),
    Column("change", "Change", kind="change"),
)
LONGEST_PERIOD = 100  # a plan gives any larger number for a debt that is never paid off


def said(role: Role, value: float, unit: str, places: int = 1) -> str:
    """The value of a role's line, as a sentence gives it."""
    if unit == "money":
        return about(value)
    if unit == "years":
        is_endless = value >= LONGEST_PERIOD
        return f"{LONGEST_PERIOD} years or more" if is_endless else f"{value:.{places}f} years"
    return f"{value:.{places}%}" if role is Role.SHARE_FUNDED else f"{value:.2%} of pay"


def in_fiscal_year(valuation: Valuation) -> str:
    found = figure_for(Role.YEAR_OF_CONTRIBUTION, valuation)
    return f" in fiscal year {found[1]:.0f}" if found else ""


def _lines(valuation: Valuation, sheet: Sheet) -> list[Row]:
    return [
        Row(each.name, each.label, [valuation.funding[each.name]], each.unit)
        for each in sheet.lines
    ]


def summary_table(valuation: Valuation) -> Table:
    rows = [
        Row(
            "members",
            "Active members" if layout_of(valuation).projected_from else "Members",
            [valuation.members],
            "count",
        ),
        Row("payroll", "Payroll", [valuation.payroll]),
        Row("liability", "Actuarial liability", [valuation.liability.total]),
        Row("normal_cost", "Gross normal cost", [valuation.normal_cost.total]),
    ]
    sheets = (sheet for sheet in layout_of(valuation).sheets if sheet.show == "summary")
    rows += {row.name: row for sheet in sheets for row in _lines(valuation, sheet)}.values()
    return Table("summary", "Principal results", "Figure", AMOUNT, rows)


def splits(valuation: Valuation) -> Iterator[Table]:
    """The liability and the normal cost by status, tier, benefit and way of leaving."""
    owed, cost = valuation.liability, valuation.normal_cost
    labels: dict[str, Mapping[str, str]] = {
        "status": STATUS_LABELS,
        "tier": {name: f"Tier {name}" for name in owed.by_tier},
        "benefit": layout_of(valuation).benefit_labels,
        "event": {name: words(name) for name in owed.by_event},
    }
    for name, title, by, amounts in (
        ("liability", "Liability", "status", owed.by_status),
        ("liability", "Active liability", "tier", owed.by_tier),
        ("liability", "Active liability", "benefit", owed.by_benefit),
        ("liability", "Active liability", "event", owed.by_event),
        ("normal_cost", "Normal cost", "tier", cost.by_tier),
        ("normal_cost", "Normal cost", "benefit", cost.by_benefit),
        ("normal_cost", "Normal cost", "event", cost.by_event),
    ):
        if layout_of(valuation).projected_from:
            return  # members change status along the way, so a projection has no splits
        rows = [Row(key, labels[by][key], [amount]) for key, amount in amounts.items()]
        rows.append(Row("total", "Total", [sum(amounts.values())], total=True))
        yield Table(f"{name}_by_{by}", f"{title} by {by}", by.capitalize(), AMOUNT, rows)


def worksheets(valuation: Valuation) -> Iterator[Table]:
    """All of a valuation's worksheets but the summary and the disclosures."""
    for sheet in layout_of(valuation).sheets:
        if sheet.show not in ("summary", "disclosure"):
            table = Table(
                f"worksheet_{sheet.name}", sheet.title, "Line", AMOUNT, _lines(valuation, sheet)
            )
            yield replace(table, place="folded") if sheet.show == "appendix" else table


def disclosures(valuation: Valuation) -> dict[str, Table]:
    """The worksheets that have a section of their own, by name."""
    return {
        sheet.name: Table(
            f"worksheet_{sheet.name}", sheet.title, "Line", AMOUNT, _lines(valuation, sheet)
        )
        for sheet in layout_of(valuation).sheets
        if sheet.show == "disclosure"
    }


def compared_disclosures(before: Valuation, after: Valuation) -> Iterator[Table]:
    old, new = disclosures(before), disclosures(after)
    for name, table in (old | new).items():
        if name in old and name in new:
            yield compared(old[name], new[name])
        else:
            side = "first" if name in old else "second"
            yield replace(table, note=f"Only the {side} side has these figures.")


def difference(before: Cell, after: Cell) -> float | None:
    if isinstance(before, bool | str | None) or isinstance(after, bool | str | None):
        return None
    return after - before


def compared(before: Table | None, after: Table | None) -> Table:
    """Two tables of one column, side by side. Money that one side lacks is nothing there."""
    old, new = ({row.name: row for row in side.rows} if side else {} for side in (before, after))
    rows = []
    for name, row in (old | new).items():
        cells = [side[name].cells[0] if name in side else None for side in (old, new)]
        filled = [cell or 0.0 for cell in cells] if row.unit == "money" else cells
        rows.append(replace(row, cells=[*cells, difference(*filled)]))
    table = after or before
    assert table
    rows.sort(key=lambda row: row.total)
    return replace(table, columns=COMPARED, rows=rows, rounded=True)
