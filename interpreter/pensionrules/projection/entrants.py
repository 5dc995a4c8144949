"""Those who will be hired: from a table or like recent hires, to replace those who leave."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pensionrules.census.members import Block, Census
from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers, RecordedPay
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.language.layer import SHARE_OF_HIRES
from pensionrules.problems import refuse
from pensionrules.valuation.basis import Basis, is_chosen
from pensionrules.valuation.exits import expected_exits
from pensionrules.valuation.lives import LONGEST_WAIT

_AGE_GROUPS = 5
# Too short a time for any formula to see. It keeps a hire out of the valuation that opens the year.
_AN_INSTANT = TOLERANCE / 100


class _Hiring(NamedTuple):
    """When a year's hires join, in months from the valuation that opens that year.

    They have `service` at the next valuation, and stand for hires in each of the months `tried`.
    """

    month: float
    service: float
    tried: Column

    @classmethod
    def of(cls, program: Program, date: float) -> _Hiring:
        if is_chosen(program.tier(None), "entrant_timing", "beginning", date):
            next_day = dates.day_after(date) - date
            return cls(next_day, 1 - _AN_INSTANT, np.array([next_day]))
        return cls(6, 0.5, np.arange(0.5, 12, dtype=float))

    def age_when_valued(self, at_entry: Value) -> Value:
        """The nearest whole age at the first valuation."""
        return np.floor(at_entry + self.service + 0.5 + 2 * _AN_INSTANT)


def _profile(census: Census, program: Program, hiring: _Hiring) -> dict[str, Column]:
    """The kinds of hires: each one's sex, pay, share, inputs, and age at the first valuation."""
    if not census.entrants:
        return _like_recent_hires(census.ungrouped or census, program, hiring)
    table = census.entrants.columns
    kept = ("sex", "pay", "count", *program.member_inputs)
    ages = hiring.age_when_valued((census.date - table["birth_date"]) / 12)
    return {name: table[name] for name in kept if name in table} | {"age": ages}


def _like_recent_hires(census: Census, program: Program, hiring: _Hiring) -> dict[str, Column]:
    """For each sex, recent hires in equal groups by age at entry, at the pay of the newest."""
    people, rules = census.columns, program.tier(None)
    years = rules.setting("recent_hire_service", census.date)
    recent = (people["status"] == STATUSES.index("active")) & (people["service"] < years)
    if not people["count"][recent].sum() > 0:
        raise refuse(
            f"no active member has under {years:g} years of service, to model new hires on",
            'Raise recent_hire_service, give the census file a table of "entrants", or project a '
            "closed group with --set entrant_share=0%.",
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
            points.append((sex, hiring.age_when_valued(age), pay, people["count"][group].sum()))
    sexes, ages, pays, members = np.array(points).T
    return {"sex": sexes, "age": ages, "pay": pays, "count": members / members.sum()}


def _cohorts(census: Census, program: Program, hired: Column) -> Iterator[tuple[int, Census]]:
    """A census for each run of years, after its first year, with so many `hired` in each."""
    hiring = _Hiring.of(program, census.date)
    profile, date, years = _profile(census, program, hiring), census.date, len(hired)
    pay_level = np.cumprod(1 + _yearly(program, "entrant_pay_growth", date, years))
    for start in range(0, years, LONGEST_WAIT):
        year = np.arange(start, min(start + LONGEST_WAIT, years))[:, None]
        columns = {
            "count": profile["count"] * hired[year],
            "status": STATUSES.index("active"),
            "sex": profile["sex"],
            "birth_date": date + 12 * (year + 1 - profile["age"]),
            "hire_date": date + 12 * year + hiring.month,
            "tier": census.columns["tier"][np.argmax(np.nan_to_num(census.columns["hire_date"]))],
            "service": hiring.service - 1 - year,
            "pay": profile["pay"] * pay_level[year],
            **{name: profile[name] for name in program.member_inputs if name in profile},
        }
        for name in program.law.rules:
            if name.endswith(SHARE_OF_HIRES):  # each such input adds an axis, of no and yes
                share = _yearly(program, name, date, years)[year]
                holds = np.reshape([0, 1], (2, *np.ones_like(columns["count"].shape)))
                columns[name.removesuffix(SHARE_OF_HIRES)] = holds
                columns["count"] = columns["count"] * np.where(holds, share, 1 - share)
        flat = (each.ravel().astype(float) for each in np.broadcast_arrays(*columns.values()))
        yield start, Census(date, dict(zip(columns, flat, strict=True)), census.tiers)


def _yearly(program: Program, name: str, date: float, years: int) -> Column:
    rules = program.tier(None)
    return np.array([rules.through_year(name, date + 12 * year) for year in range(years)])


def _admitted(hires: Census, program: Program) -> Census:
    """Those who qualify for membership. The others fill their posts outside the fund.

    Hires at mid-year stand for hires all through the year, so each month of it is tried.
    """
    if "qualifies_for_membership" not in program.law.rules:
        return hires
    share, hiring = np.zeros(hires.size), _Hiring.of(program, hires.date)
    for block in hires.blocks(program):
        tier, size = program.for_members.tier(block.rules.name), block.level.size
        for months in hiring.tried - hiring.month:
            day = block.level.column("hire_date") + months
            facts = {**block.level.columns, "hire_date": day, "service": np.zeros(size)}
            careers = Careers(size, day, facts, RecordedPay(facts["pay"][None], day))
            share[block.rows] += tier.column("qualifies_for_membership", Timeline(careers).at(day))
    admitted = hires.columns["count"] * share / len(hiring.tried)
    return replace(hires, columns=hires.columns | {"count": admitted})


def hiring_notices(census: Census, program: Program) -> Iterator[str]:
    """A notice of a bill's change to how hires are modelled, where a table gives them instead."""
    rule = program.law.rules.get("recent_hire_service")
    if rule and census.entrants and rule.versions[-1].layer in program.stack.additions:
        yield (
            f"{rule.versions[-1].change.name.place}: recent_hire_service has no effect, as new "
            'hires come from the census file. Change its table of "entrants", or delete that.'
        )


class Entrants(NamedTuple):
    """Blocks of new members, each with the year in which it begins. Some hires may not join."""

    blocks: list[tuple[int, Block]]
    share_left_out: float = 0.0


def entrants(census: Census, program: Program, present: Column) -> Entrants:
    """The members who will be hired to replace those who leave.

    `present` is how many of today's active members are still at work as each year begins.
    """
    years, date = len(present) - 1, census.date
    shares, basis = _yearly(program, "entrant_share", date, years), Basis.of(program, date)
    if not shares.any():
        return Entrants([])
    lasting = np.zeros((years, years + 1))  # of one hired in a year, at the start of each year
    for start, one_a_year in _cohorts(census, program, np.ones(years)):
        then = replace(basis, date=date + 12 * start)
        for block in one_a_year.blocks(program):
            exits = expected_exits(block.rules, block.level, then, block.count)
            staying = np.pad(exits.working, ((start, years), (0, 0)))
            np.add.at(lasting, block.level.years_until_service(date) - 1, staying[: years + 1].T)
    hired = np.zeros(years)
    for year, share in enumerate(shares):
        now, later = present[year : year + 2] + hired @ lasting[:, year : year + 2]
        hired[year] = share * (now - later)
    blocks = [
        (start, block)
        for start, hires in _cohorts(census, program, hired)
        for block in _admitted(hires, program).blocks(program)
        if block.count.any()
    ]
    joined = sum(float(block.count.sum()) for _, block in blocks)
    return Entrants(blocks, 1 - joined / hired.sum() if hired.any() else 0.0)
