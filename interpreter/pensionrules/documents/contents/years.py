"""Projected years as tables and charts, for one projection or for two side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pensionrules.compiler.roles import Role
from pensionrules.documents.contents.figures import COMPARED, difference
from pensionrules.documents.contents.glossary import LIABILITY, MEANINGS
from pensionrules.documents.model import Cell, Chart, Column, Part, Row, Series, Table
from pensionrules.projection.results import Projection, line_for, lines_of
from pensionrules.valuation.results import Line

CONTRIBUTIONS = (Role.REQUIRED_CONTRIBUTION, Role.PAID_CONTRIBUTION)
_TOO_CLOSE = 0.05  # lines nearer than this share of their height look like one


def timeline(result: Projection, role: Role | None = None) -> tuple[str, list[int]]:
    """The years of a line. A contribution's are those in which it is paid, if the plan says."""
    if role in CONTRIBUTIONS and (paid := line_for(Role.YEAR_OF_CONTRIBUTION, result)):
        return "Fiscal year", [round(each) for each in values(result, paid.name)]
    return "Valuation year", [row["year"] for row in result.years]


def values(result: Projection, name: str) -> list[float]:
    return [row[name] for row in result.years]


def interest_caveats(result: Projection) -> list[str]:
    first, last = (result.years[at].get("interest_rate") for at in (0, -1))
    if first == last:
        return []
    return [f"Over the years projected, the interest rate moves from {first:.2%} to {last:.2%}."]


def yearly_table(name: str, title: str, result: Projection, lines: Sequence[Line]) -> Table:
    columns = [Column(line.name, line.label, line.unit) for line in lines]
    rows = [
        Row(str(row["year"]), str(row["year"]), [row[line.name] for line in lines])
        for row in result.years
    ]
    is_paid_later = line_for(Role.YEAR_OF_CONTRIBUTION, result)
    note = (
        "A contribution is the one that the valuation sets, for a later fiscal year."
        if is_paid_later
        else ""
    )
    return Table(name, title, "Valuation year", columns, rows, note, rounded=True, yearly=True)


def before_and_after(before: Projection, after: Projection, brief: bool) -> Iterator[Part]:
    """A table for each main line, and a chart for the first two that a change moves."""
    shared: list[tuple[Role | None, Line, Line]] = []
    for each in (*CONTRIBUTIONS, Role.YEARS_TO_FUND, Role.SHARE_FUNDED, Role.UNFUNDED):
        if (
            (was := line_for(each, before))
            and (now := line_for(each, after))
            and was.unit == now.unit
            and not any(now.name == line.name for _, _, line in shared)  # it may play two roles
        ):
            shared.append((each, was, now))
    shared.append((None, lines_of(before)["liability"], lines_of(after)["liability"]))
    shown: list[Role | None] = []
    for role, was, line in shared:
        (axis, years), old, new = (
            timeline(after, role),
            values(before, was.name),
            values(after, line.name),
        )
        is_repeat = role in CONTRIBUTIONS and bool(shown)
        is_shown = old != new and len(shown) < 2 and not is_repeat and line.unit != "years"
        meaning = MEANINGS[role] if role else LIABILITY
        if is_shown:
            shown.append(role)
            series = [
                Series("Without the change", old, "dashed", "grey"),
                Series("With the change", new, "line", "blue"),
            ]
            yield Chart(line.label, meaning, axis, years, line.unit, series)
            moves = [now - was for was, now in zip(old, new, strict=True)]
            if line.unit == "money" and 1 <= max(map(abs, moves)) < _TOO_CLOSE * max(old):
                bars = [Series("Change", moves, "bar", "blue")]
                yield Chart("The gap between the two lines", "", axis, years, line.unit, bars)
        rows = [
            Row(str(year), str(year), [*pair, difference(*pair)], line.unit)
            for year, *pair in zip(years, old, new, strict=True)
        ]
        table = Table(
            f"{line.name}_by_year",
            f"{line.label} by year",
            axis,
            COMPARED,
            rows,
            rounded=True,
            yearly=True,
        )
        is_open = is_shown and len(shown) == 1
        yield replace(table, place="open" if is_open else "folded", brief=brief and is_shown)


def milestones(sides: dict[str, Projection]) -> Table:
    labels = {
        name: lines_of(side)[name].label for side in sides.values() for name in side.milestones
    }
    columns: list[Column] = []
    cells: list[list[Cell]] = []
    for key, side in sides.items():
        title = key.capitalize()
        columns.append(Column(key, title, "years"))
        never = f"Not by {side.years[-1]['year']}"
        years = {name: year or never for name, year in side.milestones.items()}
        cells.append([years.get(name) for name in labels])
        if side.paths:
            chances = side.paths.chances
            label = f"Chance, {key}" if len(sides) > 1 else "Chance"
            columns.append(Column(f"{key}_chance", label, "percent"))
            cells.append([chances[name][-1] if name in chances else None for name in labels])
    rows = [
        Row(name, label, row) for (name, label), *row in zip(labels.items(), *cells, strict=True)
    ]
    note = "The first valuation year in which each holds, on the assumed returns."
    if any(side.paths for side in sides.values()):
        note += " A chance is the share of random paths on which it has held by the end."
    return Table("milestones", "Milestones", "Milestone", columns, rows, note)
