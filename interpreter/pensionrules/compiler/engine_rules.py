"""The table of the rules that the engine reads: what each is about, and when it is read.

The checker, the engine's fingerprints, the notes on a bill and the language reference all follow
this table, and the engine can read no rule about a member that is not in it.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from pensionrules.compiler.vocabulary import (
    CALENDAR_FACTS,
    CAREER_FACTS,
    COST_METHODS,
    DATE,
    LIFE_FACTS,
    MONEY,
    NUMBER,
    PAYMENT_FACTS,
    SO_FAR,
    UNKNOWN,
    YES_NO,
    Type,
    choice,
)
from pensionrules.language.layer import (
    DECREMENTS,
    IN_RETIREMENT,
    IN_SERVICE,
    NEXT,
    OFFER,
    SHARE,
    SHARE_OF_HIRES,
    Range,
)
from pensionrules.law.benefits import ATTRIBUTIONS, election_name
from pensionrules.law.ruleset import RuleSet, Tiers


@dataclass(frozen=True)
class Subject:
    """What a rule is about, and so what its formulas and its conditions may read."""

    words: str
    facts: frozenset[str]
    inputs: tuple[str, ...] = ()  # "member", "fund" or both. The fund's include its measures.
    by_tier: bool = True


_CALENDAR = frozenset(CALENDAR_FACTS)
_MEMBER_FACTS = _CALENDAR.union(LIFE_FACTS, CAREER_FACTS, [SO_FAR])
MEMBER = Subject("one member", _MEMBER_FACTS, ("member", "fund"))
PAY_GROWTH = Subject("how pay grows", _MEMBER_FACTS - {"pay"}, ("member",))
LIFE = Subject("any life of one age and sex", _CALENDAR.union(LIFE_FACTS))
RECORD = Subject("a member's record", _MEMBER_FACTS, ("member",))
PAYMENT = Subject("a payment", _MEMBER_FACTS.union(PAYMENT_FACTS), ("member", "fund"))
TIER = Subject("a whole tier", _CALENDAR)
VALUATION = Subject("the whole valuation", _CALENDAR, by_tier=False)
FUND = Subject("the whole fund", _CALENDAR, ("fund",), by_tier=False)


class When(Enum):
    """When a rule is read, which is what the dates of a change to it are compared with."""

    VALUATION_DATE = "on the valuation date"
    EACH_VALUATION = "on each valuation date"
    ALL_YEAR = "all through each year"
    RAISE = "on the day of each raise"
    LEAVING = "as members leave"
    PAYMENT = "for each payment"
    DEATH = "on a death after leaving"
    HIRE = "as members are hired"
    QUOTE = "on the leaving date of a quote"


class Use(Enum):
    """The first stage of the work that reads a rule."""

    MEMBERS = "the valuation of members"
    FUNDING = "the funding worksheets"
    PROJECTION = "a projection"
    QUOTE = "the quotes of pension benefit"


@dataclass(frozen=True)
class EngineRule:
    """One row of the table. A `required` rule is needed whoever is in the census."""

    type: Type
    subject: Subject
    when: When
    range: Range | None = None
    use: Use = Use.MEMBERS
    required: bool = False


def _percent(low: str, high: str) -> Range:
    return Range(Fraction(low) / 100, Fraction(high) / 100, f"{low}% .. {high}%")


def _required(kind: Type, subject: Subject, when: When, range: Range | None = None) -> EngineRule:
    return EngineRule(kind, subject, when, range, required=True)


def _projected(subject: Subject, when: When, range: Range | None = None) -> EngineRule:
    return EngineRule(NUMBER, subject, when, range, Use.PROJECTION)


def _quoted(kind: Type, subject: Subject, range: Range | None = None) -> EngineRule:
    return EngineRule(kind, subject, When.QUOTE, range, Use.QUOTE)


_ONCE = When.VALUATION_DATE
_TIMING = choice("beginning", "middle", "end")
_PAYMENT_TIMING = choice("advance", "arrears", "arrears_through_death")
_YEARS = Range(Fraction(0), Fraction(100), "0 .. 100")
_PAYMENTS = Range(Fraction(1), Fraction(52), "1 .. 52")

# Those that are read by a fixed name.
ENGINE_RULES = {
    "interest_rate": _required(NUMBER, VALUATION, When.EACH_VALUATION, _percent("-10", "30")),
    "decrement_timing": _required(_TIMING, VALUATION, _ONCE),
    **{f"{event}_timing": EngineRule(_TIMING, VALUATION, _ONCE) for event in DECREMENTS},
    "decrement_rates": EngineRule(choice("independent", "dependent"), VALUATION, _ONCE),
    "pay_in_year_of_leaving": EngineRule(NUMBER, VALUATION, _ONCE, SHARE),
    "payment_timing": EngineRule(_PAYMENT_TIMING, VALUATION, _ONCE),
    "payments_per_year": _required(NUMBER, VALUATION, _ONCE, _PAYMENTS),
    "annuity_method": _required(choice("woolhouse", "uniform_deaths"), VALUATION, _ONCE),
    "cost_method": _required(choice(*COST_METHODS), TIER, _ONCE),
    "attribution": EngineRule(choice(*ATTRIBUTIONS), TIER, _ONCE),
    "level_cost_for": EngineRule(choice("all_benefits", "each_benefit"), TIER, _ONCE),
    "level_cost_in": EngineRule(choice("pay", "dollars"), TIER, _ONCE),
    "salary_increase": _required(NUMBER, PAY_GROWTH, When.RAISE, _percent("-50", "50")),
    "salary_increase_timing": _required(NUMBER, VALUATION, _ONCE, SHARE),
    "compensation": _required(MONEY, MEMBER, When.ALL_YEAR),
    "member_contribution": _required(MONEY, MEMBER, When.ALL_YEAR),
    **{f"{event}_rate": EngineRule(NUMBER, MEMBER, When.LEAVING, SHARE) for event in DECREMENTS},
    "retired_mortality": _required(NUMBER, LIFE, When.ALL_YEAR),
    "disabled_mortality": EngineRule(NUMBER, LIFE, When.ALL_YEAR),
    "survivor_mortality": EngineRule(NUMBER, LIFE, When.ALL_YEAR),
    "increase": EngineRule(NUMBER, PAYMENT, When.PAYMENT),
    "increase_base": EngineRule(MONEY, PAYMENT, When.PAYMENT),
    "survivor_share": EngineRule(NUMBER, MEMBER, When.PAYMENT, SHARE),
    "pop_up": EngineRule(MONEY, MEMBER, When.PAYMENT),
    "refund_guarantee": EngineRule(MONEY, MEMBER, When.DEATH),
    "benefit_start_age": EngineRule(NUMBER, MEMBER, _ONCE),
    "retirement_date": EngineRule(DATE, MEMBER, _ONCE),
    "survivor_birth_date": EngineRule(DATE, MEMBER, _ONCE),
    "service_on_leaving": EngineRule(NUMBER, MEMBER, _ONCE),
    "pay_on_leaving": EngineRule(MONEY, MEMBER, _ONCE),
    "allowance_certain_years": EngineRule(NUMBER, MEMBER, _ONCE, _YEARS),
    "liability_floor": EngineRule(MONEY, MEMBER, _ONCE),
    "return_to_service_share": EngineRule(NUMBER, MEMBER, _ONCE, SHARE),
    "qualifies_for_membership": EngineRule(YES_NO, MEMBER, When.HIRE, use=Use.PROJECTION),
    "entrant_share": _projected(VALUATION, When.ALL_YEAR, _percent("0", "200")),
    "entrant_pay_growth": _projected(VALUATION, When.ALL_YEAR, _percent("-50", "50")),
    "entrant_timing": EngineRule(
        choice("middle", "beginning"), VALUATION, _ONCE, use=Use.PROJECTION
    ),
    "recent_hire_service": _projected(VALUATION, _ONCE),
    "investment_return": _projected(FUND, When.ALL_YEAR, _percent("-99", "1000")),
    "median_return": _projected(VALUATION, When.ALL_YEAR, _percent("-10", "30")),
    "return_deviation": _projected(VALUATION, When.ALL_YEAR, _percent("0", "40")),
    "appropriation_delay": _projected(VALUATION, When.EACH_VALUATION),
    "option_interest_rate": _quoted(NUMBER, TIER, _percent("0.1", "30")),
    "option_mortality": _quoted(NUMBER, LIFE),
    "option_female_share": _quoted(NUMBER, TIER, SHARE),
    "member_annuity_balance": _quoted(MONEY, MEMBER),
}

# Those that take their names from a plan's own benefits, forms, tiers, inputs and worksheets. Each
# has the type and range that it is given where it is spelt out as a rule.
BENEFIT_PART = EngineRule(UNKNOWN, MEMBER, When.LEAVING)
COVER_PART = EngineRule(UNKNOWN, MEMBER, When.DEATH)
PAYMENT_PART = EngineRule(UNKNOWN, PAYMENT, When.PAYMENT)
SERVICE_PART = EngineRule(UNKNOWN, MEMBER, When.ALL_YEAR)
BENEFIT_SETTING = EngineRule(UNKNOWN, TIER, _ONCE)
ELECTION = EngineRule(UNKNOWN, MEMBER, When.LEAVING)
FORM_SHARE = _quoted(UNKNOWN, MEMBER)
TIER_CONDITION = EngineRule(UNKNOWN, RECORD, _ONCE)
HIRES_SHARE = EngineRule(UNKNOWN, VALUATION, When.ALL_YEAR, use=Use.PROJECTION)
NEXT_VALUE = EngineRule(UNKNOWN, FUND, When.EACH_VALUATION, use=Use.PROJECTION)
LINE = EngineRule(UNKNOWN, FUND, When.EACH_VALUATION, use=Use.FUNDING)
PROJECTED_LINE = EngineRule(UNKNOWN, FUND, When.EACH_VALUATION, use=Use.PROJECTION)


def engine_rule(law: RuleSet, name: str) -> EngineRule | None:
    """The table's row for a rule, or None if only formulas and worksheets can read it."""
    owner, _, part = name.partition(".")
    if name in ENGINE_RULES:
        return ENGINE_RULES[name]
    if name.startswith(Tiers.membership("")):
        return TIER_CONDITION
    if name.endswith(NEXT):
        return NEXT_VALUE
    if name.endswith(SHARE_OF_HIRES):
        return HIRES_SHARE
    if part and owner in law.benefits:
        events = law.benefits[owner].events
        if part in ("attribution", "paid_on"):
            return BENEFIT_SETTING
        if events in ((IN_RETIREMENT,), (OFFER,)):
            return PAYMENT_PART
        if events == (IN_SERVICE,):
            return SERVICE_PART
        if name.startswith(election_name("", owner)):
            return ELECTION
        return COVER_PART if law.benefits[owner].is_cover else BENEFIT_PART
    return FORM_SHARE if part == "survivor_share" and owner in law.forms else None


def rules_read(law: RuleSet) -> list[tuple[str, EngineRule]]:
    """Each rule of this law that is computed for its own sake, with its row."""
    lines = [
        (line, PROJECTED_LINE if sheet.show == "projection" else LINE)
        for sheet in law.worksheets.values()
        for line in sheet.lines
    ]
    return lines + [(name, row) for name in law.rules if (row := engine_rule(law, name))]


def missing_rule(name: str) -> tuple[str, str]:
    """The message and the cure, for a rule that the engine reads."""
    cure = f"Define it in the assumptions or provisions, as {ENGINE_RULES[name].type.words}."
    return f'the valuation needs a rule named "{name}"', cure
