"""What a valuation expects of each of its members in the year that follows it."""

from __future__ import annotations

from enum import Enum
from functools import cached_property

import numpy as np

from pensionrules.analysis.experience.leaving import Leaving, ways_of_leaving
from pensionrules.analysis.experience.pricing import (
    WITH_ALLOWANCE,
    Mask,
    Priced,
    Pricer,
    column_of,
    has_status,
)
from pensionrules.analysis.experience.records import a_year_on
from pensionrules.census.members import Census
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.problems import Problems
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.lives import Lives
from pensionrules.valuation.valuer import Valuer

_MEMBERS_MORTALITY = {
    "deferred": "retired_mortality",
    "retired": "retired_mortality",
    "disabled": "disabled_mortality",
}


class Dies(Enum):
    """Who dies in the year, as the tables of mortality that are certain to claim their lives.

    A beneficiary is a survivor.
    """

    NOBODY = ()
    MEMBER = "retired_mortality", "disabled_mortality"
    SURVIVOR = ("survivor_mortality",)


def has_survivor(census: Census) -> Mask:
    """Whose allowance depends on the life of a survivor as well."""
    share, pop_up = (column_of(census, name) for name in ("survivor_share", "pop_up"))
    return has_status(census, *_MEMBERS_MORTALITY) & ((share > 0) | (pop_up > 0))


class Year:
    """The year after a valuation, under one rule version. Columns are by row of its census."""

    def __init__(self, valuer: Valuer, program: Program, census: Census) -> None:
        self.valuer, self.program, self.census = valuer, program, census
        self.basis, self.pricer = Basis.of(program, census.date), Pricer()
        self.growth = 1 + self.basis.interest
        self._programs: dict[Dies, Program] = {}

    @cached_property
    def leaving(self) -> Leaving:
        return ways_of_leaving(self.census, self.program, self.basis)

    @cached_property
    def expected_records(self) -> Census:
        return a_year_on(self.census, self.program)

    @cached_property
    def chances_of_death(self) -> dict[Dies, Column]:
        """For those who have an allowance."""
        chances = {each: np.zeros(self.census.size) for each in (Dies.MEMBER, Dies.SURVIVOR)}
        joint = has_survivor(self.census)
        for block in self.census.blocks(self.program):
            if block.status not in WITH_ALLOWANCE:
                continue
            lives, rows = Lives(block.rules, self.basis, block.level), block.rows
            own = lives.curve(_MEMBERS_MORTALITY.get(block.status, "survivor_mortality"))
            who = Dies.SURVIVOR if block.status == "beneficiary" else Dies.MEMBER
            chances[who][rows] = 1 - own.alive(lives.cohort, 12)
            if joint[rows].any():
                dies = 1 - lives.survivor.alive(lives.cohort, 12)
                chances[Dies.SURVIVOR][rows] = dies * joint[rows]
        return chances

    def given(self, dies: Dies, among: Mask) -> Priced:
        """Some allowances as they would be valued today, if the year's deaths were known."""
        if not among.any():
            return Priced(np.zeros(self.census.size), 0.0)
        if dies not in self._programs:
            stack, end = self.program.stack, dates.to_date(self.census.date + 12)
            for name in (*Dies.MEMBER.value, *Dies.SURVIVOR.value):
                if name in self.program.law.rules:
                    rate = "100%" if name in dies.value else "0%"
                    stack = stack.setting(name, f"if(date < {end}, {rate}, prior)", Problems())
            self._programs[dies] = self.valuer.compile(stack)
        return self.pricer.price(self.census, self._programs[dies], self.basis, among)

    def liability(self, later: Census, among: Mask | None = None) -> Column:
        """The liability for records of a year on, under this year's law and assumptions."""
        return self.pricer.price(later, self.program, self.basis, among).liability
