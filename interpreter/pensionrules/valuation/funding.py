"""Runs the funding worksheets on the engine's measures."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Mapping

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.scalar import Fault, NotGiven
from pensionrules.compiler.vocabulary import measure_without, measures_of
from pensionrules.law.ruleset import Worksheet
from pensionrules.problems import Problems
from pensionrules.valuation.results import Line, Sheet

# Gives a measure, under the law at hand or else without the named statute.
Measurer = Callable[[str, str | None], float]
_MADE_UP = 1e9


class OnDemand(Mapping[str, float]):
    """A measure under other law costs a valuation, so each is found only if a line reads it."""

    def __init__(self, program: Program, measurer: Measurer) -> None:
        self._measurer = measurer
        self._meanings = {
            measure_without(statute, name) if statute else name: (name, statute)
            for name in measures_of(program.law)
            for statute in (None, *program.law.statutes)
        }

    def __getitem__(self, key: str) -> float:
        return self._measurer(*self._meanings[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._meanings)

    def __len__(self) -> int:
        return len(self._meanings)


def _current(program: Program, day: datetime.date, projected: bool = False) -> list[Worksheet]:
    """A projection runs its own worksheets and the summary."""
    return [
        sheet
        for sheet in program.law.worksheets.values()
        if (sheet.start or day) <= day <= (sheet.end or day)
        and (sheet.show == "summary" or (sheet.show == "projection") == projected)
    ]


def _frame(program: Program, day: datetime.date, measurer: Measurer) -> Frame:
    date = dates.to_number(day)
    return Timeline(Careers(1, date, OnDemand(program, measurer))).at(date)


def missing_facts(program: Program, day: datetime.date) -> Problems:
    """Tries each line on made-up measures, to find the inputs that the valuation does not give."""
    problems, frame = Problems(), _frame(program, day, lambda *_: _MADE_UP)
    evaluator = program.tier(None).evaluator(frame, 0)
    for name in (name for sheet in _current(program, day) for name in sheet.lines):
        try:
            evaluator.rule(name)
        except Fault as fault:
            if isinstance(fault, NotGiven):
                problems.add(f"{fault.message} in this valuation", fault.place, fault.cure)
    return problems


def measures_read(program: Program, day: datetime.date) -> list[tuple[str, str | None]]:
    """Those that the lines ask for, when they are given made-up ones."""
    asked: dict[tuple[str, str | None], float] = {}
    frame = _frame(program, day, lambda *measure: asked.setdefault(measure, _MADE_UP))
    with np.errstate(all="ignore"):
        for name in (name for sheet in _current(program, day) for name in sheet.lines):
            frame.value(program.tier(None).node(name))
    return list(asked)


def run_worksheets(
    program: Program, day: datetime.date, measurer: Measurer
) -> dict[str, float | bool | str]:
    rules, frame = program.tier(None), _frame(program, day, measurer)
    return {
        name: program.checked.plain(name, rules.column(name, frame)[0])
        for sheet in _current(program, day)
        for name in sheet.lines
    }


def sheets(program: Program, day: datetime.date, projected: bool = False) -> tuple[Sheet, ...]:
    rules, unit = program.law.rules, program.checked.unit
    return tuple(
        Sheet(
            sheet.name,
            sheet.title,
            sheet.show,
            tuple(Line(name, rules[name].label, unit(name)) for name in sheet.lines),
        )
        for sheet in _current(program, day, projected)
    )
