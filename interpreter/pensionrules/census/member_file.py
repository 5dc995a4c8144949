"""A census from files with a row for each member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np
import polars as pl

from pensionrules.census.extracts import Extracts
from pensionrules.census.headings import MEMBER_FACTS, column_types
from pensionrules.census.impossible import impossible_survivor, report_impossible
from pensionrules.census.layout import Layout, MemberFiles
from pensionrules.census.matching import matched, scorer
from pensionrules.census.members import FILE_NUMBER, Census
from pensionrules.census.records import Records, in_service
from pensionrules.census.sheets import Sheet
from pensionrules.census.totals import Printed, gaps_to_printed, totals_by_status
from pensionrules.census.unlikely import unlikely_rows
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.program import HireWindows, Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.fingerprints import fingerprint
from pensionrules.law.ruleset import Tiers
from pensionrules.phrases import counted
from pensionrules.problems import InputError, Problems, refuse

_IDS_LISTED = 5


class _Part(NamedTuple):
    """The members of one sheet."""

    layout: Layout
    sheet: Sheet
    census: Census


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
    parts = []
    for layout, sheet in sheets:
        prefix = f"{sheet.source.name} {sheet.tab}".strip() + " " if len(sheets) > 1 else ""
        try:
            records = Records(sheet, layout, matched(sheet, layout, types, program), program, date)
            records = records.without_skipped()
            parts.append(_Part(layout, sheet, _census_of(records, prefix, printed)))
        except InputError as error:
            problems.absorb(error)
    problems.raise_any()
    overlaps = list(_overlaps(parts))
    census = _joined([part.census for part in parts], [part.sheet.name for part in parts])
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
        columns[name] = _only_where(used, columns[name])
    if (fillers := impossible_survivor(records)).any():
        columns["survivor_birth_date"] = np.where(fillers, np.nan, columns["survivor_birth_date"])
        records.cells.notices.append(
            f"{records.name}: the survivor's birth date is impossible, and is passed over as "
            f"there is no survivor's share, in {records.rows_named(fillers)}."
        )
    columns.setdefault("count", np.broadcast_to(1.0, records.size))
    numbered: dict[str, Value] = {"row number": records.cells.rows}
    recorded = fingerprint(date, dict(sorted(found.items())))
    census = Census(
        date,
        columns | numbered,
        program.law.tiers.names,
        (records.sheet.source,),
        ids,
        (),
        recorded,
    )
    census = _in_tiers(census, records)
    records.problems.raise_any()
    notices = (
        *records.sheet.notices,
        *records.matched.notices,
        *records.cells.notices,
        *_estimates_notice(records),
        *unlikely_rows(records, columns["birth_date"], printed),
    )
    codes = {name: _as_codes(census.columns[name]) for name in ("status", "sex", "tier")}
    return replace(census, columns=census.columns | codes, notices=notices)


def _only_where(used: Value, column: Column) -> Column:
    """With NaN in the other rows. Most files have that already, and need no copy."""
    return column if (used | np.isnan(column)).all() else np.where(used, column, np.nan)


def _as_codes(positions: Column) -> Value:
    """A column that has a choice in every row, in a byte a row where that is enough."""
    return positions.astype(np.int8 if positions.max() < 128 else np.intp)


def _overlaps(parts: list[_Part]) -> Iterator[str]:
    """Refuses members who are read twice. Gives notices of any who have two statuses."""
    for (layout, first, one), (other_layout, second, other) in combinations(parts, 2):
        shared = np.intersect1d(one.columns["status"], other.columns["status"])
        if layout is other_layout and shared.size:  # so neither sheet is named
            tabs = f"{first.tab}, {second.tab}"
            raise refuse(
                f"{first.source.name}: has {STATUSES[int(shared[0])]} members on several "
                f"sheets: {tabs}",
                "One may be a copy, or of another year, so name each that is to be valued. "
                + layout.cure(f"sheet: [{tabs}]"),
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


def _joined(parts: list[Census], names: list[str]) -> Census:
    if len(parts) == 1:
        return parts[0]
    columns = {
        name: np.concatenate([part.columns.get(name, np.full(part.size, np.nan)) for part in parts])
        for name in dict.fromkeys(name for part in parts for name in part.columns)
    }
    numbers = np.arange(len(parts), dtype=np.min_scalar_type(len(parts)))
    return Census(
        parts[0].date,
        columns | {FILE_NUMBER: numbers.repeat([part.size for part in parts])},
        parts[0].tiers,
        tuple(source for part in parts for source in part.sources),
        pl.concat([part.ids for part in parts]),
        tuple(notice for part in parts for notice in part.notices),
        fingerprint([part.recorded for part in parts]),
        files=tuple(names),
    )


def _in_tiers(census: Census, records: Records) -> Census:
    """The census with each row's tier and hire date settled."""
    program, columns = records.program, census.columns
    tiers = program.law.tiers
    hire_date, blank = columns["hire_date"], np.isnan(columns["hire_date"])
    if blank.any():
        hire_date = hire_date.copy()
        hire_date[blank] = _likely_hire(
            census.date, columns["service"][blank], columns["tier"][blank], program
        )
    census = replace(census, columns=columns | {"hire_date": hire_date})
    if records.problems and tiers.by_condition:  # a condition cannot be read on broken rows
        return census
    stated = replace(census, columns=census.columns | _on_record(columns["tier"], tiers))
    found, has_left = stated.tiers_under(program), np.isnan(columns["service"])
    differs = (columns["tier"] != found) & ~np.isnan(columns["tier"])
    for code, name in enumerate(tiers.names):
        what = f"is not the tier that the plan's rules give, which is {name}"
        records.report(
            differs & ~has_left & (found == code),
            "tier",
            what,
            "Correct the tier or the hire date.",
        )
    if (differs & has_left).any():
        records.cells.notices.append(
            f"{records.name}: the tier is not the one that the plan's rules give, in "
            f"{records.rows_named(differs & has_left)} of members who have left. The rules' "
            "tier is used. Correct the tier, or the columns that decide it."
        )
    records.cells.notices.extend(_on_unplaced(census, records))
    return replace(census, columns=census.columns | {"tier": found} | _on_record(found, tiers))


def _on_record(positions: Value, tiers: Tiers) -> dict[str, Value]:
    return {
        tiers.on_record(name): positions == tiers.names.index(name) for name in tiers.by_condition
    }


def _on_unplaced(census: Census, records: Records) -> Iterator[str]:
    """Notices of members with no stated tier, whose records cannot answer a tier's condition."""
    if not records.program.law.tiers.by_condition:
        return
    for name, answers in records.program.tier_conditions(census.careers(slice(None))).items():
        if (unplaced := np.isnan(answers) & np.isnan(census.columns["tier"])).any():
            yield (
                f"{records.name}: the record cannot show whether a member who has left is in tier "
                f"{name}, in {records.rows_named(unplaced)}. They are left out of it. To place "
                'them, give their "tier".'
            )


def _likely_hire(date: float, service: Column, tier: Column, program: Program) -> Column:
    """The date that leaves service as near to unbroken as the tier allows."""
    tiers, unbroken = program.law.tiers, np.nan_to_num(date - 12 * service, nan=-np.inf)
    hired = unbroken.copy()
    for (_, name), start, end in zip(tiers.by_hire_date, *HireWindows.of(tiers), strict=True):
        rows = tier == tiers.names.index(name)
        hired[rows] = unbroken[rows].clip(start, end - dates.DAY)
    return hired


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
