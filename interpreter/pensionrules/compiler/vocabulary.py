"""The words that every plan shares: types, facts, measures, functions and the engine's rules."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from pensionrules.language.layer import DECREMENTS, Range
from pensionrules.law.benefits import ATTRIBUTIONS, FLOOR, INCREASES, SHARE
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
    "benefit_payments": MONEY,
    "benefit_payments_value": MONEY,
    "entrant_contributions": MONEY,
}
PAYMENT_FACTS = {"start_date": DATE, "initial_benefit": MONEY}
FACTS = {**CALENDAR_FACTS, **LIFE_FACTS, **CAREER_FACTS, **PAYMENT_FACTS, **MEASURES}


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
    "without": Function('without("statute", measure)', (UNKNOWN, MONEY), MONEY),
}


def measure_without(statute: str, measure: str) -> str:
    return f"{measure} without {statute}"


@dataclass(frozen=True)
class Subject:
    """What a rule is about, and so what it may read."""

    words: str
    facts: frozenset[str]
    inputs: str | None  # "member" or "fund"
    by_tier: bool = True


_MEMBER_FACTS = frozenset((*CALENDAR_FACTS, *LIFE_FACTS, *CAREER_FACTS))
MEMBER = Subject("one member", _MEMBER_FACTS, "member")
MEMBER_BEFORE_PAY = Subject("how pay grows", _MEMBER_FACTS - {"pay"}, "member")
LIFE = Subject("any life of one age and sex", frozenset((*CALENDAR_FACTS, *LIFE_FACTS)), None)
PAYMENT = Subject("a payment", frozenset((*CALENDAR_FACTS, "start_date")), None)
ALLOWANCE = Subject("an allowance's size", frozenset(("benefit", "initial_benefit")), None)
BASIS = Subject("the whole valuation", frozenset(CALENDAR_FACTS), None, by_tier=False)
METHOD = Subject("a whole tier", frozenset(CALENDAR_FACTS), None)
FUND = Subject("the whole fund", frozenset(CALENDAR_FACTS), "fund", by_tier=False)


@dataclass(frozen=True)
class EngineRule:
    """A rule that the valuation engine reads by name."""

    type: Type
    subject: Subject
    range: Range | None = None
    projection_only: bool = False


def _between(low: str, high: str) -> Range:
    return Range(Fraction(low) / 100, Fraction(high) / 100, f"{low}% .. {high}%")


ENGINE_RULES = {
    "interest_rate": EngineRule(NUMBER, BASIS, _between("-10", "30")),
    "decrement_timing": EngineRule(choice("beginning", "middle"), BASIS),
    "payments_per_year": EngineRule(NUMBER, BASIS, Range(Fraction(1), Fraction(52), "1 .. 52")),
    "annuity_method": EngineRule(choice("woolhouse", "uniform_deaths"), BASIS),
    "cost_method": EngineRule(choice(*COST_METHODS), METHOD),
    "attribution": EngineRule(choice(*ATTRIBUTIONS), METHOD),
    "salary_increase": EngineRule(NUMBER, MEMBER_BEFORE_PAY, _between("-50", "50")),
    "salary_increase_timing": EngineRule(NUMBER, BASIS, SHARE),
    **{f"{event}_rate": EngineRule(NUMBER, MEMBER, SHARE) for event in DECREMENTS},
    "retired_mortality": EngineRule(NUMBER, LIFE),
    "disabled_mortality": EngineRule(NUMBER, LIFE),
    "survivor_mortality": EngineRule(NUMBER, LIFE),
    "option_mortality": EngineRule(NUMBER, LIFE),
    "option_interest_rate": EngineRule(NUMBER, METHOD, _between("0.1", "30")),
    "option_female_share": EngineRule(NUMBER, METHOD, SHARE),
    "member_annuity_balance": EngineRule(MONEY, MEMBER),
    "qualifies_for_membership": EngineRule(YES_NO, MEMBER),
    "increase": EngineRule(NUMBER, PAYMENT),
    "increase_base": EngineRule(MONEY, ALLOWANCE),
    "liability_floor": EngineRule(MONEY, MEMBER),
    "return_to_service_share": EngineRule(NUMBER, MEMBER, SHARE),
    "retirement_date": EngineRule(DATE, MEMBER),
    "compensation": EngineRule(MONEY, MEMBER),
    "member_contribution": EngineRule(MONEY, MEMBER),
    "benefit_start_age": EngineRule(NUMBER, MEMBER),
    "survivor_birth_date": EngineRule(DATE, MEMBER),
    "survivor_share": EngineRule(NUMBER, MEMBER, SHARE),
    "pop_up": EngineRule(MONEY, MEMBER),
    "refund_guarantee": EngineRule(MONEY, MEMBER),
    "investment_return": EngineRule(NUMBER, FUND, _between("-99", "1000"), True),
    "median_return": EngineRule(NUMBER, BASIS, _between("-10", "30"), True),
    "return_deviation": EngineRule(NUMBER, BASIS, _between("0", "40"), True),
    "entrant_share": EngineRule(NUMBER, BASIS, _between("0", "200"), True),
    "entrant_pay_growth": EngineRule(NUMBER, BASIS, _between("-50", "50"), True),
    "recent_hire_service": EngineRule(NUMBER, BASIS, None, True),
    "appropriation_delay": EngineRule(NUMBER, BASIS, None, True),
}


def missing_rule(name: str) -> tuple[str, str]:
    """The message and the cure, for a rule that the engine reads."""
    cure = f"Define it in the assumptions or provisions, as {ENGINE_RULES[name].type.words}."
    return f'the valuation needs a rule named "{name}"', cure
