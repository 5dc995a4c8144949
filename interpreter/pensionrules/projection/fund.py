"""Runs the funding rules year after year, on every path of returns at once."""

from __future__ import annotations

import math
from collections import ChainMap, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Calendar, Column, Value, day_after
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.language.layer import NEXT
from pensionrules.language.syntax import Given
from pensionrules.law.ruleset import Rule, Version
from pensionrules.problems import refuse
from pensionrules.valuation.fund_today import RETURN
from pensionrules.valuation.funding import Measurer, OnDemand

_YEARS_COMPARED = 30


def in_later_years(program: Program) -> Program:
    """The rules without what was true of the first valuation only.

    That is the valuation's facts, and any undated change to an input that has a "next".
    """
    law = program.law

    def lasts(rule: Rule, version: Version) -> bool:
        if version is rule.versions[0]:
            return True
        dated = version.change.scope.start or version.change.scope.end
        return version.layer.kind != "facts" and bool(dated or rule.name + NEXT not in law.rules)

    rules = {
        name: rule._replace(versions=tuple(each for each in rule.versions if lasts(rule, each)))
        for name, rule in law.rules.items()
    }
    return program.with_rules(rules)


def _with_return_given(program: Program) -> Program:
    """The rules with the year's return as a bare input, for `_years_return` to fill."""
    rule = program.law.rules[RETURN]
    first = rule.versions[0]
    given = Given(RETURN, "fund", None, place=first.change.body.place)
    versions = (first._replace(change=replace(first.change, body=given)),)
    return program.with_rules({RETURN: rule._replace(versions=versions)})


def _year_begins(rules: TierRules, valuation: float) -> float:
    """The first day of the year whose return follows a valuation.

    After a valuation on a fiscal year's last day, that is the next day, unless the return is dated
    from a valuation date, and so names its years by their valuations.
    """
    following, days = day_after(valuation), rules.calendar([RETURN]).days
    ends_a_year = following % 12 == rules.law.first_fiscal_month - 1
    names_valuations = any(day % 12 == valuation % 12 for day in days)
    return following if ends_a_year and days and not names_valuations else valuation


def _changes_within(rules: TierRules, year_begins: float) -> bool:
    """Whether the rule for the return changes within a year.

    A change that ends on the valuation date names that valuation, and so its whole year.
    """
    second_day = day_after(year_begins)
    return any(second_day < day < year_begins + 12 for day in rules.calendar([RETURN]).days)


def _years_return(rules: TierRules, frame: Frame, year_begins: float) -> Column:
    """The year's return, in which one that is dated to part of the year counts for that part."""
    pieces = Calendar(rules.calendar([RETURN]).days).pieces(year_begins)
    parts = (
        rules.column(RETURN, frame.dated(low, frame.moment)) * ((high - low) / 12)
        for low, high, _ in pieces
    )
    return sum(parts, np.zeros(frame.shape))


def returns_left_behind(before: Program, after: Program, date: float) -> Iterator[str]:
    """A note, where a change moves the interest rate and not the returns of a projection."""
    if any(RETURN not in each.law.rules for each in (before, after)):
        return
    years = Timeline(Careers(1, date)).at(date + 12.0 * np.arange(_YEARS_COMPARED)[:, None])

    def moves(name: str) -> Value:
        old, new = (each.tier(None).value(name, years, False, np.nan) for each in (before, after))
        return np.broadcast_to(~np.isclose(old, new, rtol=0, atol=1e-12), years.shape)

    if np.any(moves("interest_rate") & ~moves(RETURN)) and not np.any(moves(RETURN)):
        yield (
            f"Returns do not follow the new interest rate: a projection keeps {RETURN} as it was, "
            "so it shows the gap as a gain or a loss each year. To move returns too, amend that "
            "rule or the one that it reads."
        )


def lognormal_returns(median: float, deviation: float, draws: Column) -> Column:
    """Yearly returns from standard normal draws. The median is the geometric mean."""
    spread = (1 + math.sqrt(1 + 4 * (deviation / (1 + median)) ** 2)) / 2
    returns: Column = (1 + median) * np.exp(math.sqrt(math.log(spread)) * draws) - 1
    return returns


def _drawn(program: Program, date: float, draws: Column) -> Column:
    rules = program.tier(None)
    rules.node(RETURN)  # the plan must have it
    if not program.law.rules[RETURN].given:
        raise refuse(
            f'paths of returns need "{RETURN}" to be an input',
            'Declare it under "inputs", about the fund, with the expected return as its default.',
            program.law.rules[RETURN].definition.first.name.place,
        )
    median = rules.through_year("median_return", date)
    deviation = rules.through_year("return_deviation", date)
    return np.concatenate([[np.nan], lognormal_returns(median, deviation, draws)])


class Fund:
    """The funding rules, at one valuation after another. Path 0 has the expected returns."""

    def __init__(self, date: float, paths: int) -> None:
        self._date, self._size = date, 1 + paths
        self._later = cache(in_later_years)
        self._carried: dict[int, dict[str, Value]] = defaultdict(dict)  # by the year they are for

    def draw(self, year: int, program: Program, draws: Column) -> None:
        if self._size > 1:
            self._carried[year][RETURN] = _drawn(program, self._date + 12 * year, draws)

    def at(self, year: int, program: Program, measurer: Measurer) -> tuple[Program, Frame]:
        """The rules of one valuation, and the frame in which to read them."""
        day, version = self._date + 12 * year, self._later(program) if year else program
        columns = ChainMap(self._carried[year], OnDemand(program, measurer))  # type: ignore[arg-type]
        frame = Timeline(Careers(self._size, day, columns)).at(day)
        if RETURN not in program.law.rules:
            return version, frame
        begins = _year_begins(rules := version.tier(None), day)
        if begins != day or _changes_within(rules, day):
            columns = columns.new_child({RETURN: _years_return(rules, frame, begins)})
            return _with_return_given(version), Timeline(Careers(self._size, day, columns)).at(day)
        return version, frame

    def carry(self, year: int, program: Program, frame: Frame) -> None:
        """Work out each input's next value."""
        for name, rule in program.law.rules.items():
            if name.endswith(NEXT):
                carried = self._carried[year + rule.definition.delay]
                carried[name.removesuffix(NEXT)] = program.tier(None).column(name, frame)
