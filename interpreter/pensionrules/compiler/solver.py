"""Puts questions to the z3 solver, within a budget that does not depend on the machine's speed."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import z3

Term: TypeAlias = Any  # a number or a yes/no of the solver's, which has no type annotations

BUDGET = 400_000  # in z3's own units of work
YES, NO = z3.BoolVal(True), z3.BoolVal(False)


class Model:
    """Values that satisfy some statements."""

    def __init__(self, model: Any) -> None:
        self._model = model

    def __call__(self, term: Term) -> Fraction:
        """A term's value, with 1 for yes. An irrational number is rounded."""
        value = self._model.eval(term, model_completion=True)
        if z3.is_bool(value):
            return Fraction(z3.is_true(value))
        if z3.is_algebraic_value(value):
            value = value.approx(20)
        return Fraction(value.as_string())


class Answer(NamedTuple):
    """With neither a model nor `impossible`, the budget ran out."""

    impossible: bool
    model: Model | None


def solve(statements: Sequence[Term]) -> Answer:
    """Whether all the statements can hold at once."""
    solver = z3.SimpleSolver()
    solver.set(rlimit=BUDGET)
    solver.add(all_of(*statements))
    result = solver.check()
    return Answer(result == z3.unsat, Model(solver.model()) if result == z3.sat else None)


@lru_cache(maxsize=16384, typed=True)  # z3 is slow to make a number, and most come many times
def exact(value: Fraction | float) -> Term:
    """A number. A float is taken as the simple fraction that it stands for, such as 1/60."""
    fraction = as_fraction(value)
    return z3.RealVal(f"{fraction.numerator}/{fraction.denominator}")


def as_fraction(value: Fraction | float) -> Fraction:
    if isinstance(value, Fraction):
        return value
    simple = Fraction(value).limit_denominator(10**9)
    return simple if float(simple) == value else Fraction(value)


def any_of(*terms: Term) -> Term:
    """As z3.Or, but leaving out each plain NO, so that NO itself can be told at a glance."""
    terms = tuple(each for each in terms if each is not NO)
    if any(each is YES for each in terms):
        return YES
    return z3.Or(terms) if len(terms) > 1 else next(iter(terms), NO)


def all_of(*terms: Term) -> Term:
    """As z3.And, but leaving out each plain YES."""
    terms = tuple(each for each in terms if each is not YES)
    if any(each is NO for each in terms):
        return NO
    return z3.And(terms) if len(terms) > 1 else next(iter(terms), YES)


def negated(term: Term) -> Term:
    return NO if term is YES else YES if term is NO else z3.Not(term)


def choose(condition: Term, chosen: Term, other: Term) -> Term:
    """As z3.If, but with no choice left where there is none to make."""
    if condition is YES or chosen is other:
        return chosen
    return other if condition is NO else z3.If(condition, chosen, other)


def whole_part(value: Term) -> Term:
    return z3.ToReal(z3.ToInt(value))
