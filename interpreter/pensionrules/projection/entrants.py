"""Those who will be hired: like recent hires, and as many as replace those who leave."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pensionrules.census.members import Block, Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.problems import refuse
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.exits import Exits
from pensionrules.valuation.lives import LONGEST_WAIT

_AGE_GROUPS = 5


def _profile(census: Census, program: Program) -> dict[str, Column]:
    """For each sex, recent hires in equal groups by age at entry, at the pay of the newest."""
    people, rules = census.columns, program.tier(None)
    years = rules.setting("recent_hire_service", census.date)
    recent = (people["status"] == STATUSES.index("active")) & (people["service"] < years)
    if not people["count"][recent].sum() > 0:
        raise refuse(
            f"no active member has under {years:g} years of service, to model new hires on",
            "Raise recent_hire_service, or project a closed group with --set entrant_share=0%.",
        )
    at_entry = (census.date - people["birth_date"]) / 12 - people["service"]
    points = []
    for sex in np.unique(people["sex"][recent]):
        rows = np.flatnonzero(recent & (people["sex"] == sex) & (people["count"] > 0))
        rows = rows[np.argsort(at_entry[rows], kind="stable")]
        counts = people["count"][rows]
        groups = (_AGE_GROUPS * (np.cumsum(counts) - counts / 2) / counts.sum()).astype(int)
        for group in (rows[groups == each] for each in np.unique(groups)):
            newest = group[people["service"][group] < people["service"][group].min() + 1]
            age = np.average(at_entry[group], weights=people["count"][group])
            pay = np.average(people["pay"][newest], weights=people["count"][newest])
            points.append((sex, np.floor(age + 1), pay, people["count"][group].sum()))
    sexes, ages, pays, members = np.array(points).T
    return {"sex": sexes, "age": ages, "pay": pays, "count": members / members.sum()}


def _cohorts(census: Census, program: Program, years: int) -> Iterator[tuple[int, Block]]:
    """One member for each year, hired at its middle. A block comes with its first year."""
    profile, date = _profile(census, program), census.date
    growth = [
        program.tier(None).setting("entrant_pay_growth", date + 12 * year) for year in range(years)
    ]
    pay_level = np.cumprod(1 + np.array(growth))
    for start in range(0, years, LONGEST_WAIT):
        year = np.arange(start, min(start + LONGEST_WAIT, years))[:, None]
        columns = {
            "count": profile["count"],
            "status": STATUSES.index("active"),
            "sex": profile["sex"],
            "birth_date": date + 12 * (year + 1 - profile["age"]),
            "hire_date": date + 12 * year + 6,
            "tier": census.columns["tier"][np.argmax(np.nan_to_num(census.columns["hire_date"]))],
            "service": -0.5 - year,
            "pay": profile["pay"] * pay_level[year],
        }
        flat = (each.ravel().astype(float) for each in np.broadcast_arrays(*columns.values()))
        hires = Census(date, dict(zip(columns, flat, strict=True)), census.tiers)
        yield from ((start, block) for block in hires.blocks(program))


def entrants(census: Census, program: Program, present: Column) -> list[tuple[int, Block]]:
    """`present` is how many of today's active members are still at work as each year begins."""
    years, date = len(present) - 1, census.date
    shares = [
        program.tier(None).setting("entrant_share", date + 12 * year) for year in range(years)
    ]
    if not any(shares):
        return []
    blocks, basis = list(_cohorts(census, program, years)), Basis.of(program, date)
    lasting = np.zeros((years, years + 1))  # of one hired in a year, at the start of each year
    for start, block in blocks:
        exits = Exits(block.rules, block.level, replace(basis, date=date + 12 * start), block.count)
        staying = np.pad(exits.working, ((start, years), (0, 0)))
        np.add.at(lasting, block.level.years_until_service(date) - 1, staying[: years + 1].T)
    hired = np.zeros(years)
    for year, share in enumerate(shares):
        now, then = present[year : year + 2] + hired @ lasting[:, year : year + 2]
        hired[year] = share * (now - then)

    def counted(block: Block) -> Block:
        counts = block.count * hired[block.level.years_until_service(date) - 1]
        columns = {**block.level.columns, "count": counts}
        return replace(block, level=replace(block.level, columns=columns))

    return [(start, counted(block)) for start, block in blocks]
