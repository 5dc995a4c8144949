"""What the solver is told of powers, logarithms, annuities certain and the calendar."""

from __future__ import annotations

from calendar import monthrange
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import z3
from z3 import And, Implies, Or

from pensionrules.compiler.solver import Term, whole_part

_MOST_COMPARED = 12  # each use of a function is compared with this many earlier ones


def _of_power(value: Term, base: Term, power: Term) -> Iterator[Term]:
    yield Implies(base > 0, value > 0)
    yield Implies(base == 0, value >= 0)
    yield Implies(Or(power == 0, base == 1), value == 1)
    yield Implies(power == 1, value == base)
    rises, falls = base > 1, And(base > 0, base < 1)
    yield Implies(Or(And(rises, power > 0), And(falls, power < 0)), value > 1)
    yield Implies(Or(And(rises, power < 0), And(falls, power > 0)), value < 1)


def _power_is_at_most(base: Term, power: Term, other_base: Term, other_power: Term) -> Term:
    with_base = And(base > 0, base <= other_base, power >= 0)
    against_base = And(other_base > 0, other_base <= base, power <= 0)
    with_power = And(other_base >= 1, power <= other_power)
    against_power = And(other_base <= 1, power >= other_power)
    return And(Or(with_base, against_base), Or(with_power, against_power))


def _of_logarithm(value: Term, number: Term) -> Iterator[Term]:
    yield Implies(number > 0, And(value <= number - 1, (value >= 0) == (number >= 1)))


def _annuity_fault(payments: Term, rate: Term, growth: Term = 0) -> Term:
    return Or(payments < 0, rate <= -1, growth <= -1)


def _of_annuity(value: Term, payments: Term, rate: Term, growth: Term = 0) -> Iterator[Term]:
    sound = z3.Not(_annuity_fault(payments, rate, growth))
    yield Implies(sound, And(value >= 0, (value > 0) == (payments > 0)))
    yield Implies(And(sound, payments >= 1), value >= 1)
    yield Implies(And(sound, payments >= 1, growth <= rate), value <= payments)
    yield Implies(And(sound, payments >= 1, growth >= rate), value >= payments)


def _annuity_is_at_most(*both: Term) -> Term:
    first, second = both[: len(both) // 2], both[len(both) // 2 :]
    same_rates = (one == other for one, other in zip(first[1:], second[1:], strict=True))
    return And(z3.Not(_annuity_fault(*first)), first[0] <= second[0], *same_rates)


class _Function(NamedTuple):
    fault: Callable[..., Term]  # of the arguments
    truths: Callable[..., Iterator[Term]]  # of the value and the arguments
    is_at_most: Callable[..., Term]  # of two uses' arguments: enough for the first to be no more


FUNCTIONS = {
    "^": _Function(
        lambda base, power: Or(And(base == 0, power < 0), And(base < 0, z3.Not(z3.IsInt(power)))),
        _of_power,
        _power_is_at_most,
    ),
    "ln": _Function(
        lambda number: number <= 0, _of_logarithm, lambda one, other: And(one > 0, one <= other)
    ),
    "annuity_certain": _Function(_annuity_fault, _of_annuity, _annuity_is_at_most),
}


class Functions:
    """The uses of those functions in one question. `known` gathers what is stated of them.

    A question `in_outline` leaves out detail that few proofs need, and so is quicker to answer.
    """

    def __init__(self, in_outline: bool = False) -> None:
        self.in_outline = in_outline
        self.known: list[Term] = []
        self._uses: dict[tuple[str, int], list[tuple[Term, tuple[Term, ...]]]] = defaultdict(list)

    @property
    def are_used(self) -> bool:
        return bool(self._uses)

    def value(self, name: str, *arguments: Term) -> Term:
        function, uses = FUNCTIONS[name], self._uses[name, len(arguments)]
        for value, earlier in uses:
            if all(map(z3.eq, earlier, arguments)):
                return value
        value = z3.FreshReal()
        self.known += function.truths(value, *arguments)
        for other, earlier in uses[:_MOST_COMPARED]:
            self.known.append(Implies(function.is_at_most(*arguments, *earlier), value <= other))
            self.known.append(Implies(function.is_at_most(*earlier, *arguments), other <= value))
        uses.append((value, arguments))
        return value

    def fault(self, name: str, *arguments: Term) -> Term:
        return FUNCTIONS[name].fault(*arguments)


def days_in(month: Term) -> Term:
    """The length of a month, which is counted from year 0."""
    year, within = month / 12, month % 12
    leap = And(year % 4 == 0, Or(year % 100 != 0, year % 400 == 0))
    short = Or([within == each for each in range(12) if monthrange(2001, each + 1)[1] == 30])
    return z3.If(within == 1, z3.If(leap, 29, 28), z3.If(short, 30, 31))


def year_of(date: Term, first_month: int) -> Term:
    """As `dates.fiscal_year`."""
    return whole_part((date + (13 - first_month) % 12) / 12)


def real_day(date: Term) -> Term:
    """As `dates.real_days`."""
    month = whole_part(date)
    return z3.If(32 * (date - month) >= z3.ToReal(days_in(z3.ToInt(date))), month + 1, date)
