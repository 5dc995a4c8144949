"""Runs the funding worksheets on the engine's measures."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.faults import Fault, NotGiven
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import (
    IN_TIER,
    NEW_HIRES,
    UNTIL_ZERO,
    Rediscounting,
    measure_without,
    measures_of,
)
from pensionrules.law.benefits import FLOOR, INCREASES
from pensionrules.law.ruleset import Worksheet
from pensionrules.problems import Problems
from pensionrules.valuation.results import Layout, Line, Sheet

# Gives a measure, under the law at hand or else without the named statute.
Measurer = Callable[[str, str | None], float]
_MADE_UP = 1e9
_BESIDE_BENEFITS = (
    (INCREASES, "increase", "Increases in payment"),
    (FLOOR, "liability_floor", "Floor on the liability"),
)


def _calls_for_more_work(column: str) -> bool:
    return column.startswith(UNTIL_ZERO) or bool(Rediscounting.in_column(column))


class OnDemand(Mapping[str, float]):
    """The engine's measures, each found only if a line reads it, as it may cost a valuation."""

    def __init__(self, program: Program, measurer: Measurer) -> None:
        self._measurer = measurer
        self._meanings = {
            measure_without(statute, name) if statute else name: (name, statute)
            for name in measures_of(program.law)
            for statute in (None, *program.law.statutes)
        }
        self._tiers = (*program.law.tiers.names, NEW_HIRES)

    def __getitem__(self, key: str) -> float:
        if _calls_for_more_work(key):
            return self._measurer(key, None)
        name, _, tier = key.partition(IN_TIER)
        if tier in self._tiers and name in self._meanings:
            return self._measurer(key, None)
        return self._measurer(*self._meanings[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._meanings)

    def __len__(self) -> int:
        return len(self._meanings)


def _current(program: Program, day: datetime.date, projected: bool = False) -> list[Worksheet]:
    """The worksheets that are run on a day. A projection runs its own, and the summary."""
    return [
        sheet
        for sheet in program.law.worksheets.values()
        if (sheet.start or day) <= day <= (sheet.end or day)
        and (sheet.show == "summary" or (sheet.show == "projection") == projected)
    ]


def fund_frame(program: Program, day: datetime.date, measurer: Measurer) -> Frame:
    date = dates.to_number(day)
    return Timeline(Careers(1, date, OnDemand(program, measurer))).at(date)


def missing_facts(program: Program, day: datetime.date) -> Problems:
    """Tries each line on made-up measures, to find the inputs that the valuation does not give."""
    problems, frame = Problems(), fund_frame(program, day, lambda *_: _MADE_UP)
    evaluator = program.tier(None).evaluator(frame, 0)
    for name in (name for sheet in _current(program, day) for name in sheet.lines):
        try:
            evaluator.rule(name)
        except Fault as fault:
            if isinstance(fault, NotGiven):
                problems.add(f"{fault.message} in this valuation", fault.place, fault.cure)
    return problems


def measures_read(program: Program, day: datetime.date) -> list[tuple[str, str | None]]:
    """The measures that the lines ask for, when they are given made-up ones."""
    asked: dict[tuple[str, str | None], float] = {}
    frame = fund_frame(program, day, lambda *measure: asked.setdefault(measure, _MADE_UP))
    with np.errstate(all="ignore"):
        for name in (name for sheet in _current(program, day) for name in sheet.lines):
            frame.value(program.tier(None).node(name))
    return [(name, statute) for name, statute in asked if not _calls_for_more_work(name)]


def run_worksheets(
    program: Program, day: datetime.date, measurer: Measurer, disclose: bool = True
) -> dict[str, float | bool | str]:
    """Each line's value. A caller that will not `disclose` is spared those slow worksheets."""
    rules, frame = program.tier(None), fund_frame(program, day, measurer)
    return {
        name: program.checked.plain(name, rules.column(name, frame)[0])
        for sheet in _current(program, day)
        if disclose or sheet.show != "disclosure"
        for name in sheet.lines
    }


def layout(program: Program, day: datetime.date, projected: bool = False) -> Layout:
    """The worksheets of a valuation or a projection, with the labels and roles of their lines."""
    law, types = program.law, program.checked.types
    current = _current(program, day, projected)
    lines = {
        name: Line(name, law.rules[name].label, program.checked.unit(name))
        for sheet in current
        for name in sheet.lines
    }
    benefits = {name: each.label for name, each in law.benefits.items() if not each.insured}
    benefits |= {name: label for name, rule, label in _BESIDE_BENEFITS if rule in law.rules}
    return Layout(
        tuple(
            Sheet(each.name, each.title, each.show, tuple(lines[name] for name in each.lines))
            for each in current
        ),
        benefits,
        {
            role: replace(lines[name], unit=role.units[types[name]])
            for role, name in program.roles.items()
            if name in lines
        },
    )
