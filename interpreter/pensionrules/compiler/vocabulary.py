"""The words that every plan shares: types, facts, measures and functions."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from pensionrules.law.benefits import FLOOR, FORM_FACTOR, INCREASES
from pensionrules.law.ruleset import RuleSet


class Type(NamedTuple):
    words: str
    choices: tuple[str, ...] = ()


def choice(*choices: str) -> Type:
    return Type(f"one of {', '.join(choices)}", choices)


MONEY = Type("money")
NUMBER = Type("a plain number")
DATE = Type("a date")
YES_NO = Type("yes or no")
ZERO = Type("zero")  # the literal 0, which serves as money too
UNKNOWN = Type("unknown")  # after a mistake, so that it is reported once

UNITS = {
    "money": MONEY,
    "number": NUMBER,
    "percent": NUMBER,
    "years": NUMBER,
    "date": DATE,
    "yes/no": YES_NO,
}

# Projected unit credit, unit credit, and entry age normal as a level share of pay.
COST_METHODS = ("puc", "uc", "ean")
SEXES = ("female", "male")
STATUSES = ("active", "non_contributing", "deferred", "retired", "disabled", "beneficiary")

CALENDAR_FACTS = {"date": DATE, "year": NUMBER, "fiscal_year": NUMBER, "record_date": DATE}
LIFE_FACTS = {"age": NUMBER, "birth_date": DATE, "sex": choice(*SEXES)}
CAREER_FACTS = {
    "status": choice(*STATUSES),
    "hire_date": DATE,
    "service": NUMBER,
    "pay": MONEY,
    "benefit": MONEY,
}
MEASURES = {
    "actuarial_liability": MONEY,
    **{f"{status}_liability": MONEY for status in STATUSES},
    "gross_normal_cost": MONEY,
    "future_normal_costs": MONEY,
    "expected_member_contributions": MONEY,
    "payroll": MONEY,
    "payroll.discounted": MONEY,
    "benefit_payments": MONEY,
    "benefit_payments_value": MONEY,
    "entrant_contributions": MONEY,
}
PAYMENT_FACTS = {"start_date": DATE, "initial_benefit": MONEY}
# What a rule about a payment reads from the allowance, and not from the career behind it.
ALLOWANCE_FACTS = ("benefit", "status", *PAYMENT_FACTS)
SO_FAR = "compounded.so_far"  # within the rate of compounded(): the growth of the earlier years
FACTS = {
    **CALENDAR_FACTS,
    **LIFE_FACTS,
    **CAREER_FACTS,
    **PAYMENT_FACTS,
    **MEASURES,
    SO_FAR: NUMBER,
}


def measures_of(law: RuleSet) -> dict[str, Type]:
    """The measures of the whole fund, and those of each benefit, such as refund.liability."""
    parts = (*law.benefits, INCREASES, FLOOR)
    kinds = "liability", "normal_cost", "term_cost"
    return MEASURES | {f"{part}.{kind}": MONEY for part in parts for kind in kinds}


# What a signature may name besides a type: one type that its places share.
SAME = Type("the same type")
SAME_AMOUNT = Type("money or a plain number")
SAME_ORDERED = Type("money, a plain number or a date")


@dataclass(frozen=True)
class Function:
    usage: str
    takes: tuple[Type, ...]
    gives: Type
    optional: int = 0
    repeats: bool = False
    reads: str | None = None  # a fact that it reads without being given it
    moves_date: bool = False


PROJECTION = "the projection"  # what years_until_zero() reads, besides the rule that it names

FUNCTIONS = {
    "if": Function("if(condition, a, b)", (YES_NO, SAME, SAME), SAME),
    "min": Function("min(a, b, ...)", (SAME_ORDERED, SAME_ORDERED), SAME_ORDERED, repeats=True),
    "max": Function("max(a, b, ...)", (SAME_ORDERED, SAME_ORDERED), SAME_ORDERED, repeats=True),
    "abs": Function("abs(x)", (SAME_AMOUNT,), SAME_AMOUNT),
    "floor": Function("floor(x)", (SAME_AMOUNT,), SAME_AMOUNT),
    "ceiling": Function("ceiling(x)", (SAME_AMOUNT,), SAME_AMOUNT),
    "round": Function("round(x, step)", (SAME_AMOUNT, SAME_AMOUNT), SAME_AMOUNT),
    "ln": Function("ln(x)", (NUMBER,), NUMBER),
    "years_between": Function("years_between(earlier, later)", (DATE, DATE), NUMBER),
    "add_years": Function("add_years(date, years)", (DATE, NUMBER), DATE),
    "months_before_age": Function("months_before_age(age)", (NUMBER,), NUMBER, reads="age"),
    "service_before": Function("service_before(date)", (DATE,), NUMBER, reads="service"),
    "service_after": Function("service_after(date)", (DATE,), NUMBER, reads="service"),
    "on": Function("on(date, x)", (DATE, SAME), SAME, moves_date=True),
    "previous": Function("previous(x)", (SAME,), SAME, moves_date=True),
    "average": Function("average(x, years)", (SAME_AMOUNT, NUMBER), SAME_AMOUNT, reads="service"),
    "highest_average": Function(
        "highest_average(x, years)", (SAME_AMOUNT, NUMBER), SAME_AMOUNT, reads="service"
    ),
    "accumulated": Function(
        "accumulated(yearly_deposit, rate, balance_on_record)",
        (MONEY, NUMBER, MONEY),
        MONEY,
        optional=1,
        reads="service",
    ),
    "annuity_certain": Function(
        "annuity_certain(payments, rate, growth)", (NUMBER, NUMBER, NUMBER), NUMBER, optional=1
    ),
    "improvement": Function(
        "improvement(scale, from_year, to_year)", (NUMBER, NUMBER, NUMBER), NUMBER, moves_date=True
    ),
    "compounded": Function(
        "compounded(rate, first_date)", (NUMBER, DATE), NUMBER, reads="date", moves_date=True
    ),
    "older_by": Function("older_by(years, x)", (NUMBER, SAME), SAME, reads="age"),
    "annuity_factor": Function(
        "annuity_factor(mortality, rate, starts_at_age)", (NUMBER,) * 3, NUMBER, 1, reads="age"
    ),
    FORM_FACTOR: Function(FORM_FACTOR, (*(NUMBER,) * 4, DATE, YES_NO, NUMBER), NUMBER, reads="age"),
    "assuming": Function("assuming(fund_figure, later_value)", (SAME, SAME), SAME),
    "in_tier": Function('in_tier("tier", measure)', (UNKNOWN, MONEY), MONEY),
    "without": Function('without("statute", measure)', (UNKNOWN, MONEY), MONEY),
    "years_until_zero": Function(
        "years_until_zero(rule)", (SAME_AMOUNT,), NUMBER, reads=PROJECTION
    ),
}

UNTIL_ZERO = "years until zero of "  # before a rule's name: the column of years_until_zero()


# A column that is 1 when the fund's figures are read for the years after a valuation.
IN_LATER_YEARS = "in later years"


IN_TIER = " in tier "  # between a measure and a tier, in the name of that tier's part of it


def measure_named(function: str, label: str, measure: str) -> str:
    """The column that without() or in_tier() reads."""
    return measure_without(label, measure) if function == "without" else measure + IN_TIER + label


def measure_without(statute: str, measure: str) -> str:
    return f"{measure} without {statute}"
