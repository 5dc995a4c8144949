"""Reads a printed grid of members by age and service, or by amount, and checks its totals."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from pensionrules.compiler.dates import Column
from pensionrules.compiler.lookup import Bands
from pensionrules.language import syntax, tables
from pensionrules.language.document import Text
from pensionrules.problems import Place, Problems, choose_from

_SUMMARIES = ("total", "average", "amount")
_PERIODS_A_YEAR = {"yearly": 1, "monthly": 12}


@dataclass(frozen=True)
class Grid:
    """A printed grid of counts. Any `averages` are pay or allowances, by cell or by age alone."""

    sex: str
    ages: Bands
    services: Bands
    counts: Column
    averages: Column | None
    place: Place


@dataclass(frozen=True)
class AmountBands:
    """Printed counts of members whose yearly pay or allowance is from `low` up to `high`."""

    low: Column
    high: Column
    counts: Column
    place: Place


@dataclass(frozen=True)
class _Sheet:
    rows: Bands
    services: Bands
    cells: Column
    summaries: dict[str, Column]


def read_grid(
    sex: str, counts: list[list[Text]], averages: list[list[Text]] | None, problems: Problems
) -> Grid | None:
    sheet = _read_sheet(counts, problems, additive=True)
    by_cell = _read_sheet(averages, problems, additive=False) if averages else None
    if not sheet or (averages and not by_cell):
        return None
    means = None
    if averages and by_cell:
        means = by_cell.cells
        if not (
            np.array_equal(by_cell.rows.low, sheet.rows.low)
            and np.array_equal(by_cell.services.low, sheet.services.low)
        ):
            problems.add(
                "the averages are not laid out like the counts",
                averages[0][0].place,
                "Give both files the same rows and columns.",
                other=counts[0][0].place,
            )
            return None
    elif "average" in sheet.summaries:
        means = sheet.summaries["average"][:, None]
    elif "amount" in sheet.summaries:
        means = (sheet.summaries["amount"] / np.maximum(sheet.cells.sum(axis=1), 1))[:, None]
    return Grid(sex, sheet.rows, sheet.services, sheet.cells, means, counts[0][0].place)


def read_amount_bands(lines: list[list[Text]], problems: Problems) -> AmountBands | None:
    """The bands that have members, from a table of counts by yearly or monthly amount."""
    found, place = len(problems), lines[0][0].place
    period, *others = (text.value.lower() for text in lines[0])
    if period not in _PERIODS_A_YEAR or others != ["count"]:
        cure = 'Head its two columns "yearly,count" or "monthly,count".'
        problems.add("this is not a table of counts by amount", place, cure)
        return None
    body = lines[1:-1] if lines[-1][0].value.lower() == "total" else lines[1:]
    for heading in tables.read_headings([line[0] for line in body], problems):
        if not heading.band or heading.band[1] < 0 or heading.band == (0, np.inf):
            cure = "Write whole dollars with no $ or commas, as in <500, 500-999 or 1000+."
            problems.add(f'"{heading.text}" is not a band of amounts', heading.place, cure)
    if not any(_value(line[1], problems) for line in body) and len(problems) == found:
        problems.add("this table has no members", place, "Add a row and a count for each band.")
    sheet = _read_sheet(lines, problems, additive=True) if len(problems) == found else None
    if not sheet:
        return None
    bands, counts, periods = sheet.rows, sheet.cells[:, 0], _PERIODS_A_YEAR[period]
    low, high = periods * np.maximum(bands.low, 0), periods * (bands.high + 1)
    return AmountBands(low[counts > 0], high[counts > 0], counts[counts > 0], place)


def _read_sheet(lines: list[list[Text]], problems: Problems, additive: bool) -> _Sheet | None:
    found, lines = len(problems), tables.led_by("age", lines)
    names = [text.value.lower() for text in lines[0][1:]]
    has_total = lines[-1][0].value.lower() == "total"
    body = lines[1:-1] if has_total else lines[1:]
    inner = [index for index, name in enumerate(names) if name not in _SUMMARIES]
    by_service = [names[index] for index in inner] != ["count"]
    ages = _bands([line[0] for line in body], lines[0][0].place, problems)
    services: Bands | None = Bands.of(None)
    if by_service:
        services = _bands([lines[0][index + 1] for index in inner], lines[0][0].place, problems)
    values = np.zeros((len(lines) - 1, len(names)))
    for row, line in enumerate(lines[1:]):
        for column, text in enumerate(line[1:]):
            if row < len(body) or names[column] != "average":  # that of the totals may be blank
                values[row, column] = _value(text, problems)
    if len(problems) > found or not ages or not services:
        return None

    def check(printed: Text, value: float, parts: Column) -> None:
        if additive and abs(parts.sum() - value) > 0.5:
            problems.add(
                f"the cells add up to {parts.sum():,.0f}, not {value:,.0f}",
                printed.place,
                "Check them against the report.",
            )

    for column, name in enumerate(names):
        if has_total and name != "average":
            check(lines[-1][column + 1], values[-1, column], values[:-1, column])
        if name == "total":
            for row, line in enumerate(body):
                check(line[column + 1], values[row, column], values[row, inner])
    summaries = {
        name: values[: len(body), at] for at, name in enumerate(names) if name in _SUMMARIES
    }
    return _Sheet(ages, services, values[: len(body), inner], summaries)


def _value(text: Text, problems: Problems) -> float:
    value = tables.read_cell(text, problems).value
    if text.value.upper() == "N/A" or (value and value < 0):
        problems.add("a grid holds numbers from zero up", text.place, "Write 0 for an empty cell.")
    return value or 0.0


def _bands(texts: list[Text], corner: Place, problems: Problems) -> Bands | None:
    headings = tables.read_headings(texts, problems)
    for heading in headings:
        if not heading.band:
            cure = choose_from(
                heading.text, ("a band such as <30, 30-34 or 55+", "count", *_SUMMARIES)
            )
            problems.add(f'"{heading.text}" is not a band', heading.place, cure)
    if not headings:
        problems.add("this grid has no counts", corner, "Add rows by age, and a column of counts.")
    if not headings or not all(heading.band for heading in headings):
        return None
    return Bands.of(syntax.Axis(syntax.Invalid(place=corner), headings))
