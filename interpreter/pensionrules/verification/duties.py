"""The rules that must have a sound value, and for whom."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pensionrules.compiler import engine_rules as engine
from pensionrules.compiler.frames import Node
from pensionrules.compiler.payment_rules import follows_an_allowance
from pensionrules.compiler.program import Program
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.language import syntax
from pensionrules.language.layer import SHARE, Range

_NOT_NEGATIVE = Range(Fraction(0), None, "0 ..")
# Published tables of annuitants begin at 18. From 100 a rate may pass 1, and the engine caps it.
_AGES_OF_TABLES = 18, 100
_OF_A_LEAVER = "liability_floor", "return_to_service_share", "member_annuity_balance"


class Group(Enum):
    """Each is one check, and its value is the check's name."""

    BENEFITS = "benefits are finite and not negative"
    RATES = "rates are probabilities, with no holes"
    PAYMENTS = "every payment has a value"


class Duty(NamedTuple):
    """A rule that must have a value, within any `limits`, wherever the rule `only_if` holds."""

    name: str
    only_if: str | None = None
    limits: Range | None = None
    ages: tuple[int, int] | None = None
    in_past_years: bool = False  # of the member's service

    def formula(self, rules: TierRules) -> syntax.Expr:
        place = rules.law.rules[self.name].versions[-1].change.body.place
        name = syntax.Name(self.name, place=place)
        if not self.in_past_years:
            return name
        no_interest = syntax.Number(Fraction(0), False, "0", place=place)
        return syntax.Call("accumulated", (name, no_interest), place=place)

    def node(self, rules: TierRules) -> Node:
        """A node that has a fault where the duty is not met."""
        build, node = rules.lowering.build, rules.compiled(self.formula(rules))
        if node.constant is not None and not self.limits:
            return build.constant(0)
        if self.limits:
            node = build.within(node, self.limits)
        for operator, age in zip((">=", "<"), self.ages or (), strict=False):
            counts = build.apply(operator, build.fact("age"), build.constant(age))
            node = build.branch(counts, node, build.constant(0))
        if node.constant is not None:
            return build.constant(0)
        return (
            build.branch(rules.node(self.only_if), node, build.constant(0))
            if self.only_if
            else node
        )


@lru_cache(maxsize=16)
def duties(program: Program) -> dict[Group, list[Duty]]:
    """Those on who qualifies come first, as the others turn on them."""
    found = sorted(_all(program), key=lambda each: each[1].only_if is not None)
    return {group: [duty for each, duty in found if each is group] for group in Group}


def _all(program: Program) -> Iterator[tuple[Group, Duty]]:
    law = program.law
    on_allowances = {name for name in law.benefits if follows_an_allowance(program.checked, name)}
    for name, row in program.checked.dependencies.roots:
        owner, _, part = name.partition(".")
        if row.subject in (engine.FUND, engine.VALUATION):
            continue
        if part and owner in law.benefits:
            only_if = None if part == "eligible" else f"{owner}.eligible"
            group = Group.RATES if row is engine.ELECTION else Group.BENEFITS
            if owner in on_allowances:
                group = Group.PAYMENTS
            yield group, Duty(name, only_if)
        elif name in ("compensation", "member_contribution"):
            yield Group.BENEFITS, Duty(name, limits=_NOT_NEGATIVE)
        elif row.subject is engine.LIFE:
            yield Group.RATES, Duty(name, limits=SHARE, ages=_AGES_OF_TABLES)
            yield Group.PAYMENTS, Duty(name, limits=_NOT_NEGATIVE)
        elif row.when is engine.When.RAISE:  # which also take pay back into the past
            yield Group.RATES, Duty(name)
            yield Group.RATES, Duty(name, in_past_years=True)
        elif row is engine.TIER_CONDITION:
            yield Group.BENEFITS, Duty(name)
        elif row.subject is engine.PAYMENT or (
            row.subject is engine.MEMBER
            and row.when in (engine.When.PAYMENT, engine.When.DEATH, engine.When.VALUATION_DATE)
            and name not in _OF_A_LEAVER
        ):
            given = law.rules[name].given
            if not given or given.default:
                yield Group.PAYMENTS, Duty(name)
        else:
            yield Group.RATES, Duty(name)
