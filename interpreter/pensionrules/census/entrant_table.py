"""A printed table of new hires, from which a projection hires."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from pensionrules.census.description import OLDEST_AGE, CensusReader, is_description
from pensionrules.census.grids import Grid
from pensionrules.census.group_inputs import with_inputs
from pensionrules.census.members import Census
from pensionrules.compiler.program import HireWindows, Program
from pensionrules.compiler.vocabulary import SEXES, STATUSES
from pensionrules.fingerprints import fingerprint
from pensionrules.language.document import Fields
from pensionrules.language.files import read_source
from pensionrules.language.schema import read_document
from pensionrules.law.plans import ValuationFile
from pensionrules.problems import Problems, refuse


def with_entrants(census: Census, valuation: ValuationFile, program: Program) -> Census:
    """With the table of its census file, or else of the one that this file replaces."""
    for path in (valuation.census, valuation.replaced_census):
        problems = Problems()
        if path and (fields := _section(path, problems)):
            reader = CensusReader(program, problems)
            hires = _hires(fields, reader, census.date)
            sources = (*census.sources, fields.place.source, *reader.tables)
            return replace(
                census,
                entrants=hires,
                sources=tuple({each.name: each for each in sources}.values()),
                notices=(*census.notices, *reader.notices),
                recorded=fingerprint(census.recorded, hires.columns),
            )
    return census


def _section(path: Path, problems: Problems) -> Fields | None:
    # Looking for the word first saves parsing most files a second time.
    if not is_description(path) or "entrants" not in (source := read_source(path)).text:
        return None
    document = read_document(source, "census", problems)
    return document.fields("entrants") if "entrants" in document else None


def _hires(fields: Fields, reader: CensusReader, date: float) -> Census:
    """A row for each sex and band, as if hired on the valuation date. The counts add up to 1."""
    grids = reader.grids(fields, "grids")
    ages = reader.ages(fields) if "ages" in fields else None
    women, inputs = reader.share_of_women(fields, grids), reader.inputs(fields)
    reader.problems.raise_any()
    rows = []
    for grid in grids:
        if grid.averages is None or grid.counts.shape[1] > 1:
            cure = 'Head its columns "age,count,average", with the yearly pay of a new hire.'
            raise refuse("this is not a table of new hires and their pay", cure, grid.place)
        if grid.sex:
            shares = {grid.sex: 1.0}
        elif women is not None:
            shares = {"female": women, "male": 1 - women}
        else:
            cure = 'Give "share_of_women", or a grid for each sex.'
            raise refuse("nothing says how new hires divide by sex", cure, fields.place)
        for band in np.flatnonzero(grid.counts[:, 0]):
            age, pay = _middle_age(grid, int(band), ages), grid.averages[band, 0]
            if not pay:
                cure = "Give each band that has hires its yearly pay."
                raise refuse(f"those hired at about {age:g} have no pay", cure, grid.place)
            for sex, share in shares.items():
                if share:
                    rows.append((SEXES.index(sex), age, pay, grid.counts[band, 0] * share))
    if not rows:
        raise refuse("this table has no new hires", "Give each band its count.", grids[0].place)
    sexes, ages_at_hire, pays, counts = np.array(rows, dtype=float).T
    tiers = reader.program.law.tiers
    window = int(np.searchsorted(HireWindows.of(tiers).first_day, date, side="right")) - 1
    columns = {
        "count": counts / counts.sum(),
        "status": np.full_like(counts, STATUSES.index("active")),
        "sex": sexes,
        "birth_date": date - 12 * ages_at_hire,
        "hire_date": np.full_like(counts, date),
        "tier": np.full_like(counts, tiers.names.index(tiers.by_hire_date[window][1])),
        "service": np.zeros_like(counts),
        "pay": pays,
    }
    return with_inputs(Census(date, columns, tiers.names), inputs, reader.program)


def _middle_age(grid: Grid, band: int, ages: range | None) -> float:
    low, high = float(grid.ages.low[band]), float(grid.ages.high[band])
    if ages:
        low, high = max(low, ages[0]), min(high, ages[-1])
    if not 0 <= low <= high < OLDEST_AGE:
        raise refuse(
            'this table has a band that is open, or lies outside "ages"',
            'Under "entrants", give the youngest and oldest ages at hire, as in "ages: 18 .. 69".',
            grid.place,
        )
    return (low + high) / 2
