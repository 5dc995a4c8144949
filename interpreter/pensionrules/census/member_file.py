"""A census from files with a row for each member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

import numpy as np
import polars as pl

from pensionrules.census.extracts import Extracts
from pensionrules.census.headings import MEMBER_FACTS, column_types
from pensionrules.census.impossible import impossible_survivor, report_impossible
from pensionrules.census.layout import MemberFiles
from pensionrules.census.matching import matched, scorer
from pensionrules.census.members import Census
from pensionrules.census.records import Records, in_service
from pensionrules.census.totals import Printed, gaps_to_printed, totals_by_status
from pensionrules.census.unlikely import unlikely_rows
from pensionrules.compiler import dates
from pensionrules.compiler.program import HireWindows, Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.fingerprints import fingerprint
from pensionrules.phrases import counted
from pensionrules.problems import InputError, Problems, refuse

_IDS_LISTED = 5


def read_members(
    files: MemberFiles, program: Program, date: float, printed: Mapping[str, Printed]
) -> Census:
    """Read and check the member files. Blank inputs are left to be estimated."""
    types, extracts, problems = column_types(program), Extracts(), Problems()
    sheets = [
        (layout, sheet)
        for layout in files.layouts
        for sheet in extracts.sheets(layout, scorer(layout, types))
    ]
    unread = list(extracts.unread_sheets())
    parts: list[tuple[Records, Census]] = []
    for layout, sheet in sheets:
        try:
            records = Records(sheet, layout, matched(sheet, layout, types, program), program, date)
            records = records.without_skipped()
            prefix = f"{sheet.source.name} {sheet.tab}".strip() + " " if len(sheets) > 1 else ""
            parts.append((records, _census_of(records, prefix, printed)))
        except InputError as error:
            problems.absorb(error)
    problems.raise_any()
    overlaps = list(_overlaps(parts))
    census = _joined([part for _, part in parts])
    gaps = gaps_to_printed(totals_by_status(census, printed)) if printed else ()
    notices = dict.fromkeys((*files.notices, *unread, *census.notices, *overlaps, *gaps))
    return replace(census, sources=(*census.sources, *files.sources), notices=tuple(notices))


def _census_of(records: Records, id_prefix: str, printed: Mapping[str, Printed]) -> Census:
    program, date = records.program, records.date
    found = {name: records[name] for name in records.matched.names if name != "id"}
    columns = {name: records[name] for name in (*MEMBER_FACTS, "tier")} | found
    age = columns.pop("age")
    if not records.given("birth_date").all():
        from_age = date - np.round(12 * 32 * age) / 32
        columns["birth_date"] = np.where(
            records.given("birth_date"), records["birth_date"], from_age
        )
    report_impossible(records, columns["birth_date"])
    ids, working = records.ids(id_prefix), in_service(columns["status"])
    for name, used in (("service", working), ("pay", working), ("benefit", ~working)):
        columns[name] = np.where(used, columns[name], np.nan)
    if (fillers := impossible_survivor(records)).any():
        columns["survivor_birth_date"] = np.where(fillers, np.nan, columns["survivor_birth_date"])
        records.cells.notices.append(
            f"{records.name}: the survivor's birth date is impossible, and is passed over as "
            f"there is no survivor's share, in {records.rows_named(fillers)}."
        )
    columns["count"] = columns["count"] if "count" in columns else np.ones(records.size)
    columns["row number"] = records.sheet.rows.astype(float)
    recorded = fingerprint(date, dict(sorted(found.items())))
    census = Census(
        date, columns, program.law.tiers.names, (records.sheet.source,), ids, (), recorded
    )
    census = _in_tiers(census, records)
    records.problems.raise_any()
    notices = (
        *records.sheet.notices,
        *records.cells.notices,
        *_estimates_notice(records),
        *unlikely_rows(records, columns["birth_date"], printed),
    )
    return replace(census, notices=notices)


def _overlaps(parts: list[tuple[Records, Census]]) -> Iterator[str]:
    """Refuses members who are read twice. Gives notices of any who have two statuses."""
    for (first, one), (second, other) in combinations(parts, 2):
        shared = np.intersect1d(one.columns["status"], other.columns["status"])
        if first.layout is second.layout and shared.size:  # so neither sheet is named
            tabs = f"{first.sheet.tab}, {second.sheet.tab}"
            raise refuse(
                f"{first.sheet.source.name}: has {STATUSES[int(shared[0])]} members on several "
                f"sheets: {tabs}",
                "One may be a copy, or of another year, so name each that is to be valued. "
                + first.layout.cure(f"sheet: [{tabs}]"),
            )
        statuses = (
            pl.DataFrame({"id": each.ids, "status": each.columns["status"]})
            for each in (one, other)
        )
        both = next(statuses).join(next(statuses), on="id", maintain_order="left")
        if both.is_empty():
            continue
        found = (
            f"{first.name} and {second.name} have {counted(len(both), 'member')} in common, "
            f"such as {', '.join(both['id'].head(_IDS_LISTED))}"
        )
        if first.name == second.name or (both["status"] == both["status_right"]).any():
            cure = 'Give each member one row, and an id of their own. Or "skip" them in one place.'
            raise refuse(found, cure)
        yield f"{found}. Their statuses differ, so they are valued in both."


def _joined(parts: list[Census]) -> Census:
    if len(parts) == 1:
        return parts[0]
    columns = {
        name: np.concatenate([part.columns.get(name, np.full(part.size, np.nan)) for part in parts])
        for name in dict.fromkeys(name for part in parts for name in part.columns)
    }
    return Census(
        parts[0].date,
        columns,
        parts[0].tiers,
        tuple(source for part in parts for source in part.sources),
        pl.concat([part.ids for part in parts]),
        tuple(notice for part in parts for notice in part.notices),
        fingerprint([part.recorded for part in parts]),
    )


def _in_tiers(census: Census, records: Records) -> Census:
    """The census with each row's tier and hire date settled.

    With a tier and no hire date, service is as near to unbroken as the tier allows.
    """
    program, columns = records.program, census.columns
    tiers = program.law.tiers
    hired = np.nan_to_num(census.date - 12 * columns["service"], nan=-np.inf)
    guess = hired.copy()
    for (_, name), start, end in zip(tiers.by_hire_date, *HireWindows.of(tiers), strict=True):
        rows = columns["tier"] == tiers.names.index(name)
        guess[rows] = hired[rows].clip(start, end - dates.DAY)
    hire_date = np.where(np.isnan(columns["hire_date"]), guess, columns["hire_date"])
    census = replace(census, columns=columns | {"hire_date": hire_date})
    if records.problems and tiers.by_condition:  # a condition cannot be read on broken rows
        return census
    found = program.tiers_of(census.careers(np.arange(census.size)))
    for code, name in enumerate(tiers.names):
        differs = (
            (found == code) & (np.abs(columns["tier"] - code) > 0) & ~np.isnan(columns["service"])
        )
        what = f"is not the tier that the plan's rules give, which is {name}"
        records.report(differs, "tier", what, "Correct the tier or the hire date.")
    return replace(census, columns=census.columns | {"tier": found.astype(float)})


def _estimates_notice(records: Records) -> Iterator[str]:
    names = []
    for name in ("hire_date", *records.program.member_inputs):
        if blanks := records.size - int(np.count_nonzero(records.given(name))):
            names.append(
                name if blanks == records.size else f"{name} (in {counted(blanks, 'row')})"
            )
    if names:
        assumed = "not given, so estimated or assumed where needed"
        yield f"{records.name}: {assumed}: {', '.join(names)}."
