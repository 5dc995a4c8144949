"""Looks for a gap in cases, or a hole in a table, that a rule about the fund can reach."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import z3

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.engine_rules import FUND, VALUATION, When
from pensionrules.compiler.faults import Fault, Gap, NotGiven
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.logic import Faults, may_have_gaps
from pensionrules.compiler.logic_functions import Functions
from pensionrules.compiler.program import Program
from pensionrules.compiler.solver import NO, Term, all_of, exact, negated, solve
from pensionrules.compiler.thresholds import facts_read, nodes_under
from pensionrules.compiler.vocabulary import MONEY
from pensionrules.language import syntax
from pensionrules.problems import Problem
from pensionrules.verification.fund_logic import FundLogic, measures_under
from pensionrules.verification.inputs import Input, inputs_of
from pensionrules.verification.showing import as_problem, figure, input_in_words
from pensionrules.verification.unknown_member import UnknownRecord

YEARS = 50  # after the valuation
_ROUND_SUM = 1_000_000


class _Reading(NamedTuple):
    """A formula that is read at the valuations from `first` to `last`."""

    formula: syntax.Expr
    first: float
    last: float


class FundGap(NamedTuple):
    """`is_certain` if the date alone leads to it, whatever the fund's figures are."""

    problem: Problem
    is_certain: bool


class FundFindings(NamedTuple):
    gaps: list[FundGap]
    all_settled: bool


def _readings(program: Program, today: float) -> Iterator[_Reading]:
    law, last = program.law, today + 12 * YEARS

    def named(name: str) -> syntax.Expr:
        return syntax.Name(name, place=law.rules[name].definition.first.name.place)

    for sheet in law.worksheets.values():
        start = dates.to_number(sheet.start) if sheet.start else today
        end = dates.to_number(sheet.end) if sheet.end else last
        end = min(end, last if sheet.show in ("summary", "projection") else today)
        yield from (_Reading(named(line), max(start, today), end) for line in sheet.lines)
    for name, row in program.checked.dependencies.roots:
        if row.subject in (FUND, VALUATION) and name not in law.worksheet_lines:
            yield _Reading(named(name), today, today if row.when is When.VALUATION_DATE else last)
    yield from (_Reading(each, today, last) for each in program.readings.found)


def _inputs(program: Program, nodes: list[Node]) -> dict[str, Input]:
    """A sum of money with no default, such as the assets, is taken not to be negative."""
    inputs = inputs_of([program], "fund")
    for name, each in inputs.items():
        if each.kind == MONEY and each.low == -np.inf and not each.has_default:
            inputs[name] = each._replace(low=0)
    return inputs | measures_under(list(nodes_under(nodes)), program)


def _fault(
    program: Program, formula: syntax.Expr, date: float, fund: dict[str, float]
) -> Fault | None:
    frame = Timeline(Careers(1, date, fund)).at(date)
    try:
        program.tier(None).evaluator(frame, 0).value(formula)
    except Fault as fault:
        return fault
    return None


def _confirmed(
    program: Program, formula: syntax.Expr, date: float, fund: dict[str, float]
) -> FundGap | None:
    fault = _fault(program, formula, date, fund)
    if not isinstance(fault, Gap):
        return None
    who, culprit = f"the fund on {dates.to_date(date)}", formula
    if fault.rule:
        culprit = syntax.Name(fault.rule, place=fault.place)
    alone = _fault(program, culprit, date, {})
    is_certain = bool(alone and not isinstance(alone, NotGiven))
    if not is_certain:
        rules, checked = program.law.rules, program.checked
        read = rules[fault.rule].versions[-1].change.names if fault.rule else formula.names
        evaluator = program.tier(None).evaluator(Timeline(Careers(1, date, fund)).at(date), 0)
        figures = []
        for name in dict.fromkeys(read):
            if checked.is_rule(name) and not _fault(
                program, syntax.Name(name, place=fault.place), date, fund
            ):
                figures.append(
                    f"{name} {input_in_words(program, name, float(evaluator.rule(name)))}"
                )
            elif name in fund:
                figures.append(f"{name} {figure(fund[name])}")
        who += f" ({', '.join(figures)})" if figures else ""
    return FundGap(as_problem(fault, who), is_certain)


def fund_gaps(program: Program, base: Program | None, today: float) -> FundFindings:
    """With a `base`, only those that it lacks."""
    rules, gaps, all_settled = program.tier(None), dict[object, FundGap](), True
    before = set(_readings(base, today)) if base else set()
    for reading in dict.fromkeys(_readings(program, today)):
        node = rules.compiled(reading.formula)
        old = base.tier(None).compiled(reading.formula) if base and reading in before else None
        if node is old or not may_have_gaps(node):
            continue
        record, functions, year = (
            UnknownRecord(_inputs(program, [node])),
            Functions(),
            z3.Int("year"),
        )
        date = exact(today) + 12 * z3.ToReal(year)
        logic = FundLogic(functions, record, date, date)
        wanted = logic.fault(node, Faults.GAPS)
        if old:
            wanted = all_of(wanted, negated(logic.fault(old, Faults.GAPS)))
        if wanted is NO:
            continue
        stated = [
            wanted,
            date >= reading.first,
            date <= reading.last,
            *record.limits,
            *functions.known,
        ]
        answer = solve(stated)
        if answer.impossible:
            continue
        gap = None
        for narrowed in _plainest_first(record, node):
            if model := solve([*stated, *record.in_steps, *narrowed]).model:
                fund = {
                    name: value for name, value in record.values(model).items() if value == value
                }
                if gap := _confirmed(program, reading.formula, float(model(date)), fund):
                    gaps.setdefault(gap.problem.place, gap)
                    break
        all_settled &= bool(gap)
    return FundFindings(list(gaps.values()), all_settled)


def _plainest_first(record: UnknownRecord, node: Node) -> Iterator[list[Term]]:
    """Sums of money that are not zero, as a rule may divide by them; and then any at all."""
    sums = [
        record.column(name)
        for name, each in record.inputs.items()
        if name in facts_read(node) and each.kind == MONEY and each.low <= _ROUND_SUM <= each.high
    ]
    yield [*record.plain, *(each == _ROUND_SUM for each in sums)]
    yield [*record.plain, *(each >= _ROUND_SUM / 1000 for each in sums)]
    yield []
