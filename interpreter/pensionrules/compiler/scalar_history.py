"""The scalar evaluator's functions that go back over the years: averages, balances and growth."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from pensionrules.compiler import dates
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.history import LONGEST_AVERAGE, LONGEST_CAREER
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.scalar_arithmetic import Scalar
from pensionrules.compiler.vocabulary import SO_FAR
from pensionrules.language import syntax

if TYPE_CHECKING:
    from pensionrules.compiler.scalar import Evaluator


def compounded(member: Evaluator, rate: syntax.Expr, first: syntax.Expr) -> float:
    start = float(member.value(first))
    steps = max(math.floor((member.date - start) / 12) + 1, 0)
    if steps > 2 * LONGEST_CAREER:
        raise Fault("this date is too long ago", first.place, "Give a later one.")
    growth = member.known.setdefault(("growth", id(rate), start), [1.0])
    for year in range(len(growth) - 1, steps):
        then = member.at(start + 12 * year)
        if SO_FAR in member.checked.dependencies.reachable(rate.names, member.lowering.tier):
            columns = {**member.careers.columns, SO_FAR: growth[-1]}
            then.careers, then.known = replace(member.careers, columns=columns), {}
        growth.append(growth[-1] * (1 + float(then.value(rate))))
    return float(growth[steps])


def _past_year(
    member: Evaluator, formula: syntax.Expr, start: float, end: float
) -> Iterator[tuple[float, float, float]]:
    """The pieces of the past year that fall from `start` to `end`, each with its value."""
    if (key := ("calendar", id(formula))) not in member.known:
        prior = member.lowering.versions(member.below)
        member.known[key] = member.lowering.formula(formula, prior).calendar
    calendar = member.known[key]
    for low, high, date in (calendar or dates.NO_JUMPS).pieces(member.moment - 12):
        if min(high, end) > max(low, start):
            value = member.at(member.moment, float(date)).value(formula)
            yield float(max(low, start)), float(min(high, end)), float(value)


def _mean(member: Evaluator, formula: syntax.Expr, start: float) -> float:
    pieces = _past_year(member, formula, start, member.moment)
    return sum(value * (high - low) for low, high, value in pieces) / (member.moment - start)


def average(member: Evaluator, formula: syntax.Expr, years: syntax.Expr, highest: bool) -> float:
    wanted = float(member.value(years))
    if not 1 - TOLERANCE <= wanted <= LONGEST_AVERAGE or abs(wanted - round(wanted)) > TOLERANCE:
        cure = f"Use a whole number of years, from 1 to {LONGEST_AVERAGE}."
        raise Fault(f"cannot average over {wanted:g} years", years.place, cure)
    count, careers = round(wanted), member.careers
    end = min(member.moment, member.own(careers.pay_ends))
    oldest = end - 12 * count
    if highest:
        depth = max(count, careers.pay.years_on_record if careers.pay else 1)
        oldest = min(oldest, member.own(careers.record_date) - 12 * depth)
    values: list[float] = []
    while not values or (end > oldest and member.own(careers.service(end)) > TOLERANCE):
        values.append(_mean(member.at(end), formula, end - 12))
        end -= 12
    best = sorted(values)[-count:]
    return sum(best) / len(best)


def accumulated(
    member: Evaluator,
    tree: syntax.Expr,
    deposit: syntax.Expr,
    rate: syntax.Expr,
    opening: syntax.Expr | None = None,
) -> float:
    member.value(syntax.Name("service", place=tree.place))  # a fault, if it is not given
    opening = None if member.careers.from_entry else opening
    record = member.own(member.careers.record_date)
    service_starts = member.own(member.careers.service_starts)
    begins = record if opening else service_starts
    if opening and member.moment < begins:
        cure = "Leave out the opening balance."
        raise Fault("this balance is not known before the record date", tree.place, cure)
    balance = float(member.at(record).value(opening)) if opening else 0.0
    ends = [member.moment - 12 * back for back in range(math.ceil((member.moment - begins) / 12))]
    for start, end in pairwise([begins, *reversed(ends)]):
        year = member.at(end)
        growth = 1 + _mean(year, rate, start)
        if growth <= 0:
            raise Fault("a balance cannot lose 100% a year", rate.place, "Check the rate.")
        balance *= growth ** ((end - start) / 12)
        paying = max(start, service_starts), member.own(member.careers.service_ends)
        for low, high, value in _past_year(year, deposit, *paying):
            years, force = (high - low) / 12, math.log(growth)
            grown = math.expm1(force * years) / force if force else years
            balance += value * grown * growth ** ((end - high) / 12)
    return balance


def _rates_so_far(member: Evaluator, scale: syntax.Expr) -> dict[int, float]:
    """A scale's rates by year. If it reads only dates, they are kept for other moments."""
    if member.trace:  # which shows each reading
        return {}
    if (key := ("rates", id(scale))) not in member.known:
        node = member.lowering.formula(scale, member.lowering.versions(member.below))
        member.known[key] = {} if node.reads_only_dates else None
    kept: dict[int, float] | None = member.known[key]
    return {} if kept is None else kept


def improvement(
    member: Evaluator, tree: syntax.Expr, scale: syntax.Expr, *years: syntax.Expr
) -> Scalar:
    first, last = (math.floor(member.value(year) + TOLERANCE) for year in years)
    if abs(last - first) > 2 * LONGEST_CAREER:
        raise Fault(
            f"cannot improve from {first} to {last}", tree.place, "Give two calendar years."
        )
    between = range(min(first, last) + 1, max(first, last) + 1)
    rates = _rates_so_far(member, scale)
    for year in between:
        if year not in rates:
            rates[year] = float(member.at(member.moment, year * 12.0).value(scale))
    factor = math.prod(1 - rates[year] for year in between)
    if last < first and not factor:
        raise Fault("this divides by zero", tree.place, "Use a scale below 100%.")
    return factor if last >= first else Fraction(1) / factor
