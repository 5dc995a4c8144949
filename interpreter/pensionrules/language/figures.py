"""A figure copied from a report: one number, or arithmetic on printed numbers."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from pensionrules.language.document import Text
from pensionrules.language.parser import decimals_written, parse_formula, parse_number
from pensionrules.language.syntax import Expr, Number, Operation
from pensionrules.problems import InputError, refuse

_CURE = "Write a number like 12, 7.5% or $1,000, or join numbers with +, -, * and /."
_LARGEST = 10**100
_FINEST = 1e-9


class PrintedNumber(NamedTuple):
    """`precision` is the size of the last digit printed, or what those of its terms amount to.

    A rate is written with a percent sign and no dollar sign.
    """

    value: float
    precision: float
    is_rate: bool


def parse_figure(text: Text) -> PrintedNumber:
    is_rate = "%" in text.value and "$" not in text.value
    with suppress(InputError):
        number = parse_number(text)
        return PrintedNumber(float(number.value), 10.0 ** -decimals_written(number.text), is_rate)
    try:
        formula = parse_formula(text)
    except InputError:
        raise refuse(f'"{text.value.strip()}" is not a number', _CURE, text.place) from None
    value, precision = _worked_out(formula, text)
    if max(abs(value), precision) > _LARGEST:
        raise refuse("this number is too large", "Check it against the report.", text.place)
    return PrintedNumber(float(value), max(float(precision), _FINEST), is_rate)


def _worked_out(formula: Expr, text: Text) -> tuple[Fraction, Fraction]:
    """The value and its precision. A plain whole number, such as the 12 of months, is exact."""
    if isinstance(formula, Number):
        last_digit = Fraction(1, 10 ** decimals_written(formula.text))
        return formula.value, last_digit if formula.money or last_digit < 1 else Fraction(0)
    if not isinstance(formula, Operation) or formula.operator not in ("+", "-", "*", "/"):
        raise refuse(f'"{text.value.strip()}" is not a number', _CURE, formula.place)
    terms = [_worked_out(each, text) for each in formula.operands]
    if len(terms) == 1:
        terms.insert(0, (Fraction(0), Fraction(0)))
    (left, left_precision), (right, right_precision) = terms
    if formula.operator == "+":
        return left + right, left_precision + right_precision
    if formula.operator == "-":
        return left - right, left_precision + right_precision
    crossed = abs(left) * right_precision + abs(right) * left_precision
    if formula.operator == "*":
        return left * right, crossed
    if not right:
        raise refuse("this divides by zero", "Check it against the report.", formula.place)
    return left / right, crossed / right**2
