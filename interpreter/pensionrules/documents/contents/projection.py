"""A projection: assets against liabilities, contributions, and the spread of random returns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from pensionrules.analysis.steps import Side
from pensionrules.compiler.roles import Role
from pensionrules.documents.contents import figures, glossary, sources, years
from pensionrules.documents.contents.figures import said
from pensionrules.documents.contents.valuation import assumptions
from pensionrules.documents.contents.years import values
from pensionrules.documents.model import (
    Chart,
    Column,
    Document,
    KeyFigure,
    Part,
    Points,
    Row,
    Section,
    Series,
    Table,
)
from pensionrules.phrases import about, counted, long_date
from pensionrules.projection.results import (
    Paths,
    Projection,
    dollars,
    layout_of_years,
    line_for,
    lines_of,
)
from pensionrules.valuation.results import Line

_PRINCIPAL = (Role.ASSETS, Role.SHARE_FUNDED, Role.YEARS_TO_FUND, *years.CONTRIBUTIONS)
_BARS = {
    Role.PAID_BY_MEMBERS: "purple",
    Role.PAID_CONTRIBUTION: "gold",
    Role.PAID_BY_OTHERS: "pale",
}
_YARDSTICKS: dict[Role, Literal["dashed", "line", "dotted"]] = {
    Role.COST_OF_NEW_SERVICE: "dashed",
    Role.BREAK_EVEN_CONTRIBUTION: "line",
    Role.REQUIRED_CONTRIBUTION: "dotted",
}


def projection_report(
    result: Projection,
    baseline: Projection | None = None,
    change: str = "",
    side: Side | None = None,
) -> Document:
    """A projection, with the title of any `change` from its baseline. A `side` adds assumptions."""
    first, lines = result.valuation, lines_of(result)
    sides = {"before": baseline, "after": result} if baseline else {"year": result}
    made = {key if baseline else "value": each.valuation.provenance for key, each in sides.items()}
    principal = [lines["liability"], *filter(None, (line_for(role, result) for role in _PRINCIPAL))]
    tables = [
        years.yearly_table(
            "principal_years", "Principal results", result, list(dict.fromkeys(principal))
        )
    ]
    for name, title, each in (
        ("years", "Every line by year", result),
        ("baseline_years", "Every line of the baseline", baseline),
    ):
        if each:
            tables.append(
                replace(
                    years.yearly_table(name, title, each, list(lines_of(each).values())),
                    place="data",
                )
            )
    notes = sources.notes(notice for each in sides.values() for notice in each.notices)
    sections = [
        Section("Outlook", [_assets(result), _contributions(result), years.milestones(sides)]),
        Section("Year by year", tables),
        Section("Disclosures", list(_disclosures(result, baseline))),
        Section("If returns vary", list(_spread(result, baseline))),
        Section("Notes", [Points("", years.interest_caveats(result), "notes"), notes]),
    ]
    if baseline:
        sections.insert(
            1,
            Section(
                "Beside the baseline", list(years.before_and_after(baseline, result, brief=True))
            ),
        )
    if side:
        sections += [
            assumptions(side),
            glossary.glossary(role for role in Role if line_for(role, result)),
        ]
    return Document(
        f"{len(result.years) - 1}-year projection",
        change or first.title,
        [*sections, sources.sources(made, first.calibrated)],
        f"{first.title} ({sources.full_name(first)})" if change else sources.full_name(first),
        _lead(result, baseline),
        sources.basis((baseline or result).valuation),
        list(_key_figures(result, baseline)),
        first.name,
        first.calibrated,
        list(made.values()),
        "--full adds every year and every line.",
    )


def _disclosures(result: Projection, baseline: Projection | None) -> Iterator[Part]:
    """Those of the first valuation, and by year any worksheet that is named after one of them."""
    today = figures.disclosures(result.valuation)
    if not today:
        return
    yield f"These measures are as of {long_date(result.valuation.date)}."
    if baseline:
        yield from figures.compared_disclosures(baseline.valuation, result.valuation)
    else:
        yield from today.values()
    for sheet in layout_of_years(result).sheets:
        if sheet.name.removesuffix("_projection") in today:
            title = f"{sheet.title}, with the change" if baseline else sheet.title
            yield replace(years.yearly_table(sheet.name, title, result, sheet.lines), note="")


def _said(result: Projection, role: Role | None, at: int) -> str:
    """A role's line in one year, or with no role the liability. It is empty if there is none."""
    if not role:
        return about(result.years[at]["liability"])
    line = line_for(role, result)
    return said(role, result.years[at][line.name], line.unit) if line else ""


def _lead(result: Projection, baseline: Projection | None) -> str:
    has_ratio = all(line_for(Role.SHARE_FUNDED, each) for each in (result, baseline or result))
    role, subject = (Role.SHARE_FUNDED, "funded ratio") if has_ratio else (None, "liability")
    start, end = (f"{_said(result, role, at)} in {result.years[at]['year']}" for at in (0, -1))
    if baseline:
        against = f"against {_said(baseline, role, -1)} without it"
        return f"With this change, the {subject} goes from {start} to {end}, {against}."
    return f"If every assumption is met, the {subject} goes from {start} to {end}."


def _key_figures(result: Projection, baseline: Projection | None) -> Iterator[KeyFigure]:
    first, last = (result.years[at]["year"] for at in (0, -1))
    for role in (Role.SHARE_FUNDED, Role.UNFUNDED, None):
        if (final := _said(result, role, -1)) and (other := _said(baseline or result, role, -1)):
            detail = (
                f"baseline {other}" if baseline else f"from {_said(result, role, 0)} in {first}"
            )
            term, meaning = (
                (glossary.TERMS[role], glossary.MEANINGS[role])
                if role
                else ("Liability", glossary.LIABILITY)
            )
            yield KeyFigure(f"{term} in {last}", final, detail, meaning)
    if line := line_for(Role.PAID_CONTRIBUTION, result):
        axis, when = years.timeline(result, Role.PAID_CONTRIBUTION)
        peak, year = max(zip(dollars(line, result), when, strict=True))
        detail = f"in {axis.lower()} {year}"
        if baseline and (was := line_for(Role.PAID_CONTRIBUTION, baseline)):
            detail = f"baseline {about(max(dollars(was, baseline)))}"
        yield KeyFigure(
            "Highest contribution",
            about(peak),
            detail,
            "The most that the employer pays in one year.",
        )


def _assets(result: Projection) -> Chart:
    series = [Series("Liability", values(result, "liability"), "bar", "silver")]
    for role, colour in ((Role.ASSETS_AT_MARKET, "green"), (Role.ASSETS, "gold")):
        if line := line_for(role, result):
            series.append(Series(line.label, values(result, line.name), "line", colour))
    assets, other = line_for(Role.ASSETS, result), line_for(Role.OTHER_ASSETS, result)
    if assets and other and any(values(result, other.name)):
        together = [row[assets.name] + row[other.name] for row in result.years]
        series.append(Series(f"{assets.label} + {other.label}", together, "line", "blue"))
    ratio = line_for(Role.SHARE_FUNDED, result)
    note, ratios = (
        ("The funded ratio runs along the top.", values(result, ratio.name)) if ratio else ("", [])
    )
    return Chart("Assets and liabilities", note, *years.timeline(result), "money", series, ratios)


def _contributions(result: Projection) -> Chart:
    """Cash belongs to the year that a valuation opens, and what it sets may be for a later year."""
    flows = result.valuation.cash_flows
    first = flows[0].fiscal_year if flows else result.years[0]["year"]
    opened = list(range(first, first + len(result.years)))
    axis, due = years.timeline(result, Role.PAID_CONTRIBUTION)
    due = due if axis == "Fiscal year" else opened
    when, series, notes = sorted({*opened} & {*due}), [], []
    members = [0.0] * len(when)
    for role in (*_BARS, *_YARDSTICKS):
        if not (line := line_for(role, result)):
            continue
        is_cash = role in (Role.PAID_BY_MEMBERS, Role.PAID_BY_OTHERS)
        by_year = dict(zip(opened if is_cash else due, dollars(line, result), strict=True))
        amounts = [by_year[year] for year in when]
        members = amounts if role is Role.PAID_BY_MEMBERS else members
        if role in _YARDSTICKS:
            stacked = [own + theirs for own, theirs in zip(amounts, members, strict=True)]
            series.append(Series(line.label, stacked, _YARDSTICKS[role], "ink"))
        elif any(amounts):
            series.append(Series(line.label, amounts, "bar", _BARS[role]))
    if any(members) and series[-1].mark != "bar":
        notes.append("Each line is drawn on top of the members' contributions.")
    if line_for(Role.BREAK_EVEN_CONTRIBUTION, result):
        notes.append("When the bars pass the solid line, the unfunded liability shrinks.")
    return Chart("Contributions", " ".join(notes), "Fiscal year", when, "money", series)


def _spread(result: Projection, baseline: Projection | None) -> Iterator[Part]:
    if not (paths := result.paths):
        return
    yield f"Random returns were drawn for {counted(paths.count, 'path')}, from seed {paths.seed}."
    for role in (Role.SHARE_FUNDED, Role.PAID_CONTRIBUTION):
        if not (line := line_for(role, result)) or line.name not in paths.percentiles:
            continue
        bands, tables = paths.percentiles[line.name], [_percentiles(result, line, role, "")]
        series = [
            Series("5th to 95th percentile", bands["95"], "band", "mist", bands["5"]),
            Series("25th to 75th percentile", bands["75"], "band", "pale", bands["25"]),
            Series("Median", bands["50"], "line", "blue"),
        ]
        is_shared = baseline and line == line_for(role, baseline)
        if is_shared and baseline and baseline.paths and line.name in baseline.paths.percentiles:
            tables.append(_percentiles(baseline, line, role, "baseline_"))
            median = baseline.paths.percentiles[line.name]["50"]
            series.append(Series("Median of the baseline", median, "dashed", "ink"))
        note = "Half of the paths fall in the darker band, and nine in ten in the lighter."
        yield Chart(
            line.label,
            f"{glossary.MEANINGS[role]} {note}",
            *years.timeline(result, role),
            line.unit,
            series,
        )
        yield from tables
    if "liability" in paths.percentiles:  # so members' rules read the fund
        yield _risk("risk", "Who bears the risk", paths)
        if baseline and baseline.paths:
            yield _risk("baseline_risk", "Who bears the risk in the baseline", baseline.paths)


def _risk(name: str, title: str, paths: Paths) -> Table:
    labels = {
        "benefits": "Members' benefits",
        "member_contributions": "Members pay",
        "employer_contributions": "Employer pays",
        "left_unfunded": "Left unfunded",
    }
    columns = [Column(key, label, "money", "change") for key, label in labels.items()]
    rows = [
        Row(each.paths, each.paths.capitalize(), [getattr(each, key) for key in labels])
        for each in paths.risk
    ]
    note = (
        "Each figure is the average difference from the expected path, in present value. Benefits "
        "are those paid in these years, with the liability at the end."
    )
    return Table(name, title, "Paths by returns", columns, rows, note, rounded=True)


def _percentiles(result: Projection, line: Line, role: Role, prefix: str) -> Table:
    assert result.paths
    bands, (axis, when) = result.paths.percentiles[line.name], years.timeline(result, role)
    columns = [Column(each, f"{each}th", line.unit) for each in bands]
    rows = [
        Row(str(year), str(year), row) for year, *row in zip(when, *bands.values(), strict=True)
    ]
    name, title = f"{prefix}{line.name}_percentiles", f"{line.label}: percentiles"
    title += " of the baseline" if prefix else ""
    return Table(
        name, title, axis, columns, rows, rounded=True, yearly=True, place="folded", brief=True
    )
