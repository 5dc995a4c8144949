"""A member whose every fact is left for the solver to choose."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache, cached_property

import numpy as np
import z3

from pensionrules.compiler import dates
from pensionrules.compiler.logic import as_number
from pensionrules.compiler.logic_functions import real_day
from pensionrules.compiler.solver import NO, YES, Model, Term, exact, negated
from pensionrules.compiler.vocabulary import DATE, YES_NO
from pensionrules.verification import domain
from pensionrules.verification.inputs import Input
from pensionrules.verification.sample import BORN, HIRED, LEAVES, PAID_ON, SERVICE, STEP, Sample

_LONGEST_RECORD = 110  # years of pay
_HUGE = Fraction(10**100)


def _is_multiple(value: Term, parts: int) -> Term:
    return value * parts == z3.ToReal(z3.FreshInt())


@cache
def _is_a_real_day(column: str) -> Term:
    return real_day(z3.Real(column)) == z3.Real(column)


class UnknownRecord:
    """Columns of one record, each made when it is first read.

    `limits` hold for any record. They let a number lie between two steps, which makes proofs
    easier, so `in_steps` and `on_the_calendar` add what a real record needs.
    `plain` is what makes it easy to read.
    """

    def __init__(self, inputs: Mapping[str, Input]) -> None:
        self.inputs = dict(inputs)
        self.limits: list[Term] = []
        self.in_steps: list[Term] = []
        self.on_the_calendar: list[Term] = []
        self.plain: list[Term] = []
        self.columns: dict[str, Term] = {}
        self._given: dict[str, Term] = {}
        self._parts: dict[str, int] = {}

    def number(self, name: str, parts: int) -> Term:
        """A new column, which moves in steps of 1 / `parts`."""
        self.columns[name], self._parts[name] = z3.Real(name), parts
        self.in_steps.append(_is_multiple(self.columns[name], parts))
        return self.columns[name]

    def plain_whole(self, value: Term) -> None:
        self.plain.append(_is_multiple(value, 1))

    def date(self, name: str) -> Term:
        date = self.number(name, 32)
        self.on_the_calendar.append(_is_a_real_day(name))
        return date

    def column(self, name: str) -> Term:
        if name not in self.columns:
            kind, low, high, parts, has_default = self.inputs[name]
            if kind == YES_NO:
                self.columns[name] = z3.Bool(name)
            elif kind == DATE:
                self.date(name)
            elif kind.choices:
                self.columns[name] = z3.ToReal(z3.Int(name))
            else:
                self.number(name, parts)
            value = as_number(self.columns[name])
            self.limits += [value >= exact(low)] if low > -np.inf else []
            self.limits += [value <= exact(high)] if high < np.inf else []
            if has_default:
                self._given[name] = z3.Bool(f"{name} is given")
                self.plain.append(z3.Not(self._given[name]))
        return self.columns[name]

    def is_given(self, name: str) -> Term:
        if name in self.inputs:
            self.column(name)
        return self._given.get(name, YES if name in self.columns else NO)

    def values(self, model: Model) -> dict[str, float]:
        """Every column, each rounded to its step. An input that nothing read is left plain."""
        found = {name: each.plain_value for name, each in self.inputs.items()}
        for name, term in self.columns.items():
            if model(negated(self.is_given(name))):
                continue
            parts = self._parts.get(name, domain.FINEST)
            found[name] = _rounded(model(term), parts)
            if parts == 32:
                found[name] = float(dates.real_days(found[name]))
        return found


def _rounded(value: Fraction, parts: int) -> float:
    return round(max(-_HUGE, min(value, _HUGE)) * parts) / parts


class UnknownMember(UnknownRecord):
    """One who leaves service, or `with_allowance`, one who has left and is paid on a later day."""

    def __init__(self, inputs: Mapping[str, Input], with_allowance: bool = False) -> None:
        super().__init__(inputs)
        service = self.number(SERVICE, domain.FINEST)
        self.career = domain.Career(self.date(BORN), self.date(HIRED), self.date(LEAVES), service)
        self.limits += domain.possible(self.career)
        self.plain_whole(12 * service)
        self._pay = z3.Function("pay", z3.IntSort(), z3.RealSort())
        self._years_read: dict[int, Term] = {}
        self.moment, self.with_allowance = self.career.leaves, with_allowance
        if with_allowance:
            self.moment = self.date(PAID_ON)
            oldest = self.career.born + 12 * domain.OLDEST
            self.limits += [self.moment >= self.career.leaves, self.moment < oldest]

    @cached_property
    def _last_pay(self) -> Term:
        return self._pay(0)

    def pay(self, years_back: Term) -> Term:
        """Pay in the year that ended a whole number of years before leaving."""
        pay = self._pay(years_back)
        if years_back.get_id() not in self._years_read:
            self._years_read[years_back.get_id()] = years_back
            self.limits.append(pay >= 0)
            self.in_steps.append(_is_multiple(pay, domain.CENTS))
            self.plain.append(pay == self._last_pay)
        return pay

    def usual(self, today: float) -> Iterator[Term]:
        yield from domain.usual(self.career, today)
        low, high = domain.USUAL_PAY
        for pay in (self._last_pay, *map(self._pay, self._years_read.values())):
            yield z3.And(pay >= low, pay <= high)
        if self.with_allowance:
            yield self.career.leaves >= self.career.born + 12 * domain.USUAL_AGE_WITH_ALLOWANCE

    def sample(self, model: Model) -> Sample:
        """The nearest real member. A year of pay that nothing read is like the one after it."""
        values = self.values(model)
        if STEP in values:
            values[STEP] = values[STEP] or 1.0
        read = {int(model(year)): model(self._pay(year)) for year in self._years_read.values()}
        known = [year for year in sorted(read) if 0 <= year < _LONGEST_RECORD]
        pay = [_rounded(read[known[0]], domain.CENTS) if known else float(domain.TYPICAL_PAY)]
        for year in range(1, max([domain.YEARS_OF_PAY - 1, *known]) + 1):
            pay.append(_rounded(read[year], domain.CENTS) if year in read else pay[-1])
        columns = {name: np.array([value]) for name, value in values.items()}
        return Sample(columns, np.array(pay[::-1])[:, None])
