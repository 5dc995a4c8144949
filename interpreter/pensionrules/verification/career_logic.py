"""What the solver is told of averages, balances and growth, which run over many years.

A formula for such a thing would be too long to solve, so it becomes an unknown, tied to its own
formula on days that the solver chooses. For example, an average is at least its lowest value. So
there is some day in its years on which the formula is at most the average, and that is stated.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import permutations
from typing import TYPE_CHECKING, NamedTuple

import z3
from z3 import And, Implies, Or

from pensionrules.compiler.bounds import bounds, range_of
from pensionrules.compiler.frames import Node
from pensionrules.compiler.history import LONGEST_AVERAGE, LONGEST_CAREER
from pensionrules.compiler.logic import COMPARISONS, Faults
from pensionrules.compiler.logic_functions import Functions
from pensionrules.compiler.solver import NO, YES, Term, all_of, any_of, exact, whole_part
from pensionrules.verification import domain

if TYPE_CHECKING:
    from pensionrules.verification.member_logic import MemberLogic

_AVERAGES, _GROWTH = ("average", "highest_average"), ("compounded", "improvement")
OVER_YEARS = (*_AVERAGES, "accumulated", *_GROWTH)
_MOST_COMPARED = 8
_DAYS_IN_A_YEAR = 12 * 32


class _PastDay(NamedTuple):
    """A day of the solver's choosing: whole `years` back from some moment, and then some `days`."""

    years: Term
    days: Term

    def seen_from(self, reader: MemberLogic, end: Term) -> MemberLogic:
        moment = end - 12 * z3.ToReal(self.years)
        then = reader.at(moment, moment - self.days / 32)
        then.is_at_work = then.is_at_work or end.eq(reader.last_day)
        return then


class _Average(NamedTuple):
    reader: MemberLogic  # at its end
    formula: Node
    years: int
    highest: bool
    value: Term


class _Balance(NamedTuple):
    reader: MemberLogic
    deposit: Node
    rate: Node
    begins: Term
    value: Term


@lru_cache(maxsize=65536)
def _is_steady(node: Node) -> bool:
    """Whether it changes with the date only on the days of its calendar."""
    if not node.calendar:
        return True
    if node.operation in COMPARISONS and node.parts[1].constant is not None:
        return node.parts[0].operation == "date" or _is_steady(node.parts[0])
    return node.operation != "date" and all(map(_is_steady, node.parts))


def _are_whole_years(years: Node) -> bool:
    if years.operation in ("if", "within"):
        return all(
            map(_are_whole_years, years.parts[1:] if years.operation == "if" else years.parts[:1])
        )
    return years.constant in range(1, LONGEST_AVERAGE + 1)


def _are_read_alike(first: Node, second: Node) -> bool:
    """Whether it makes no difference which one's calendar cuts a year into pieces."""
    return first.calendar == second.calendar or (_is_steady(first) and _is_steady(second))


class CareerLogic:
    def __init__(self, functions: Functions, career: domain.Career) -> None:
        self._functions, self._known, self._leaves = functions, functions.known, career.leaves
        self._values: dict[Hashable, Term] = {}
        self._days_of_faults: dict[MemberLogic, _PastDay] = {}
        self._averages: list[_Average] = []
        self._balances: list[_Balance] = []

    def _some_day(self) -> _PastDay:
        day = _PastDay(z3.FreshInt(), z3.FreshReal())
        self._known += [day.years >= 0, day.days >= 1, day.days <= _DAYS_IN_A_YEAR]
        return day

    def value(self, reader: MemberLogic, node: Node) -> Term:
        return reader.within_bounds(node, self._value(reader, node))

    def _value(self, reader: MemberLogic, node: Node) -> Term:
        if node.operation in _AVERAGES:
            return self._over(reader, node, node.parts[1])
        if (key := reader.key(node)) not in self._values:
            if node.operation == "accumulated":
                self._values[key] = self._balance(reader, *node.parts)
            elif node.operation in _GROWTH:
                self._values[key] = self._growth(reader, node)
            else:  # the factor of a life annuity
                self._values[key] = z3.FreshReal()
        return self._values[key]

    # Averages

    def _over(self, reader: MemberLogic, node: Node, years: Node) -> Term:
        """An average, for each number of years that the law can give it."""
        if years.operation == "within" and bounds(years.parts[0]) in range_of(years):
            return self._over(reader, node, years.parts[0])
        if years.operation == "if":
            sides = (self._over(reader, node, side) for side in years.parts[1:])
            return z3.If(reader.holds(years.parts[0]), *sides)
        highest, at_end = node.operation == "highest_average", reader.at(reader.last_day)
        if years.constant not in range(1, LONGEST_AVERAGE + 1):
            if (key := reader.key(node)) not in self._values:
                self._values[key] = self._between_extremes(at_end, node.parts[0], None, True)
            return self._values[key]
        return self._average(at_end, node.parts[0], int(years.constant or 0), highest)

    def _average(self, reader: MemberLogic, formula: Node, years: int, highest: bool) -> Term:
        if (key := (reader.key(formula), years, highest)) not in self._values:
            if formula.calendar or highest:
                value = self._between_extremes(reader, formula, years, highest)
            else:
                value = self._written_out(reader, formula, years)
            if highest and not formula.calendar:
                self._known.append(value >= self._written_out(reader, formula, years))
            self._values[key] = value
            self._averages.append(_Average(reader, formula, years, highest, value))
        return self._values[key]

    def _written_out(self, reader: MemberLogic, formula: Node, years: int) -> Term:
        total = mean = reader.number(formula)
        for back in range(1, years):
            then = reader.at(reader.standpoint.moment - 12 * back)
            total = total + then.number(formula)
            mean = z3.If(then.service > 0, total / (back + 1), mean)
        return mean

    def _is_averaged(self, reader: MemberLogic, day: _PastDay, years: int | None) -> Term:
        """Whether a day is in a year that was served, among the last `years` or all of them."""
        served = Or(day.years == 0, reader.service > z3.ToReal(day.years))
        return served if years is None else And(served, day.years < years)

    def _between_extremes(
        self, reader: MemberLogic, formula: Node, years: int | None, highest: bool
    ) -> Term:
        value, end = z3.FreshReal(), reader.standpoint.moment
        if self._functions.in_outline:
            return value
        low, high = self._some_day(), self._some_day()
        self._known += [
            self._is_averaged(reader, low, years),
            self._is_averaged(reader, high, None if highest else years),
            value >= low.seen_from(reader, end).number(formula),
            value <= high.seen_from(reader, end).number(formula),
        ]
        return value

    def _compare_averages(self, first: _Average, second: _Average) -> Iterator[Term]:
        """One average exceeds another by no more than its formula does on some day.

        That holds if they are of one kind, or if the second picks the highest of the first's years.
        """
        picks = second.highest and second.years <= first.years <= domain.YEARS_OF_PAY
        alike = first.years == second.years and second.highest >= first.highest
        are_exact = not any(each.highest or each.formula.calendar for each in (first, second))
        if are_exact or not (picks or alike) or not _are_read_alike(first.formula, second.formula):
            return
        end, day = second.reader.standpoint.moment, self._some_day()
        own, other = first.reader.service, second.reader.service
        both_served = And(own > first.years - 1, other > first.years - 1)
        comparable = all_of(
            first.reader.standpoint.moment == end,
            YES if alike else end == self._leaves,
            Or(own == other, And(both_served, other >= own) if first.highest else both_served),
        )
        that_day = [
            day.seen_from(each.reader, end).number(each.formula) for each in (first, second)
        ]
        yield self._is_averaged(second.reader, day, None if second.highest else second.years)
        yield Implies(comparable, first.value - second.value <= that_day[0] - that_day[1])

    # Balances

    def _begins(self, reader: MemberLogic) -> Term:
        return self._leaves - 12 * reader.standpoint.service

    def _balance(
        self, reader: MemberLogic, deposit: Node, rate: Node, opening: Node | None = None
    ) -> Term:
        value, moment, begins = z3.FreshReal(), reader.standpoint.moment, self._begins(reader)
        if opening:
            on_record = reader.at(self._leaves).number(opening)
            is_unmoved = moment.eq(self._leaves) or rate.constant == 0  # none is paid in later
            return on_record if is_unmoved else z3.If(moment == self._leaves, on_record, value)
        self._balances.append(_Balance(reader, deposit, rate, begins, value))
        if self._functions.in_outline:
            return value
        lowest = self._some_day().seen_from(reader, moment)
        least = lowest.number(deposit)
        paid_in = And(Implies(least >= 0, value >= 0), Implies(least > 0, value > 0))
        is_paid = And(lowest.standpoint.moment > begins, paid_in)
        self._known.append(z3.If(reader.last_day > begins, is_paid, value == 0))
        return value

    def _compare_balances(self, first: _Balance, second: _Balance) -> Iterator[Term]:
        """A balance is no larger than one that begins as early, unless some day gives it cause."""
        pairs = (first.deposit, second.deposit), (first.rate, second.rate)
        if not all(_are_read_alike(*pair) for pair in pairs):
            return
        own, other = first.reader.standpoint, second.reader.standpoint
        rate_moves = first.rate.calendar or second.rate.calendar
        begun = first.begins == second.begins if rate_moves else first.begins >= second.begins
        day = self._some_day()
        then, there = (day.seen_from(each.reader, own.moment) for each in (first, second))
        more_that_day = Or(
            *(then.number(one) > there.number(two) for one, two in pairs),
            then.number(first.rate) <= -1,
        )
        cause = Or(
            And(then.standpoint.moment > first.begins, more_that_day),
            And(then.standpoint.moment > second.begins, there.number(second.deposit) < 0),
        )
        comparable = And(own.moment == other.moment, own.ends == other.ends, begun)
        yield Implies(And(comparable, first.value > second.value), cause)

    def state_comparisons(self) -> None:
        """State how the averages so far compare with one another, and so too the balances."""
        for averages in permutations(self._averages[:_MOST_COMPARED], 2):
            self._known += self._compare_averages(*averages)
        for balances in permutations(self._balances[:_MOST_COMPARED], 2):
            self._known += self._compare_balances(*balances)

    # Growth

    def _steps_of(self, reader: MemberLogic, node: Node) -> Term:
        """How many years are compounded. Improvement into the past has fewer than none."""
        first, last = map(reader.number, node.parts[1:])
        if node.operation == "improvement":
            return _year(last) - _year(first)
        return z3.If(last >= first, whole_part((last - first) / 12) + 1, exact(0))

    def _in_step(self, reader: MemberLogic, node: Node, step: Term) -> MemberLogic:
        """The standpoint of a year that is compounded, counting from 0."""
        first, last = map(reader.number, node.parts[1:])
        if node.operation == "compounded":
            return reader.at(first + 12 * z3.ToReal(step))
        year = _year(z3.If(first <= last, first, last)) + 1 + z3.ToReal(step)
        return reader.at(reader.standpoint.moment, 12 * year)

    def _growth(self, reader: MemberLogic, node: Node) -> Term:
        rate, steps = node.parts[0], self._steps_of(reader, node)
        sign = 1 if node.operation == "compounded" else -1
        if rate.constant is not None and (factor := 1 + sign * Fraction(rate.constant)) > 0:
            return self._functions.value("^", exact(factor), steps)
        value, years = z3.FreshReal(), (z3.FreshInt(), z3.FreshInt())
        low, high = (sign * self._in_step(reader, node, year).number(rate) for year in years)
        bounds = And(
            *(And(year >= 0, z3.ToReal(year) < steps) for year in years),
            Implies(low >= 0, value >= 1),
            Implies(low > -1, value > 0),
            Implies(And(low >= -1, high <= 0), value <= 1),
        )
        self._known += [Implies(steps > 0, bounds), Implies(steps == 0, value == 1)]
        return value

    # Faults

    def fault(self, reader: MemberLogic, node: Node, faults: Faults) -> Term:
        """Whether there is a fault on a day of the solver's choosing. One such day is enough."""
        if reader not in self._days_of_faults:
            self._days_of_faults[reader] = self._some_day()
        day = self._days_of_faults[reader]
        if node.operation in _AVERAGES:
            return self._average_fault(reader, node, day, faults)
        if node.operation == "accumulated":
            return self._balance_fault(reader, node, day, faults)
        steps, then = z3.Abs(self._steps_of(reader, node)), self._in_step(reader, node, day.years)
        that_year, too_long = then.fault(node.parts[0], faults), NO
        if faults is Faults.ALL:
            too_long = steps > 2 * LONGEST_CAREER
            if node.operation == "improvement":
                undone = And(self._steps_of(reader, node) < 0, then.number(node.parts[0]) == 1)
                that_year = any_of(that_year, undone)
        in_a_year = all_of(that_year, z3.ToReal(day.years) < steps)
        return any_of(reader.fault_in_any(node.parts[1:], faults), in_a_year, too_long)

    def _average_fault(
        self, reader: MemberLogic, node: Node, day: _PastDay, faults: Faults
    ) -> Term:
        formula, years = node.parts
        count, at_end = reader.number(years), reader.at(reader.last_day)
        is_read = self._is_averaged(at_end, day, None)
        if node.operation == "average":
            is_read = And(is_read, z3.ToReal(day.years) < count)
        bad_count = NO
        if faults is Faults.ALL and not _are_whole_years(years):
            bad_count = Or(count < 1, count > LONGEST_AVERAGE, z3.Not(z3.IsInt(count)))
        that_day = day.seen_from(reader, reader.last_day).fault(formula, faults)
        return any_of(reader.fault(years, faults), bad_count, all_of(that_day, is_read))

    def _balance_fault(
        self, reader: MemberLogic, node: Node, day: _PastDay, faults: Faults
    ) -> Term:
        deposit, rate, *opening = node.parts
        moment, begins, at_first = reader.standpoint.moment, self._begins(reader), NO
        if opening:
            begins, at_first = self._leaves, reader.at(self._leaves).fault(opening[0], faults)
            if moment.eq(begins):
                return at_first
            at_first = any_of(at_first, moment < begins if faults is Faults.ALL else NO)
        then = day.seen_from(reader, moment)
        that_day = then.fault_in_any((deposit, rate), faults)
        if faults is Faults.ALL and bounds(rate).low <= -1:
            that_day = any_of(that_day, then.number(rate) <= -1)
        return any_of(at_first, all_of(that_day, then.standpoint.moment > begins))


def _year(number: Term) -> Term:
    return whole_part(number + exact(Fraction("1e-9")))
