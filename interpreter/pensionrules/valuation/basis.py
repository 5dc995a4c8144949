"""Interest and timing: the part of the assumptions that every member shares."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.engine_rules import ENGINE_RULES, missing_rule
from pensionrules.compiler.program import Program
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.language.layer import DECREMENTS
from pensionrules.problems import Problems, refuse

_MONTHS = {"beginning": 0, "middle": 6, "end": 12}


def report_missing_rules(program: Program, problems: Problems) -> None:
    """Report missing rules that every valuation reads. Others depend on who is in the census."""
    law, assumptions = program.law, program.stack.assumptions
    required = [name for name, row in ENGINE_RULES.items() if row.required]
    for name in (*required, *(f"{event}_rate" for event in DECREMENTS if law.open_on(event))):
        if name not in law.rules:
            message, cure = missing_rule(name)
            problems.add(message, assumptions.place if assumptions else None, cure)


class SurvivalWeights(NamedTuple):
    """For each month of a year, weights on the chances of being alive as the year begins and ends.

    They give the chance that the month is `paid`, and the `value` of that as the year begins.
    """

    paid: Column
    value: Column


def is_chosen(rules: TierRules, name: str, word: str, date: float) -> bool:
    """Whether the plan has an optional convention, and gives it this value."""
    return name in rules.law.rules and rules.word(name, date) == word


class Leaving(NamedTuple):
    """When in a year members leave, and what their rates mean. Tuples follow DECREMENTS."""

    months: tuple[int, ...]
    shares_of_pay: tuple[float, ...]  # of the year's, that a leaver earns
    dependent: bool

    @classmethod
    def of(cls, rules: TierRules, date: float) -> Leaving:
        names = (
            own if (own := f"{event}_timing") in rules.law.rules else "decrement_timing"
            for event in DECREMENTS
        )
        months = tuple(_MONTHS[rules.word(name, date)] for name in names)
        shares = tuple(month / 12 for month in months)
        if "pay_in_year_of_leaving" in rules.law.rules:
            shares = (rules.setting("pay_in_year_of_leaving", date),) * len(months)
        return cls(
            months,
            shares,
            is_chosen(rules, "decrement_rates", "dependent", date),
        )

    def month(self, event: str) -> int:
        return self.months[DECREMENTS.index(event)]

    def share_of_pay(self, event: str) -> float:
        return self.shares_of_pay[DECREMENTS.index(event)]


@dataclass(frozen=True)
class Basis:
    """How payments are timed and discounted. Time is counted in months from `date`."""

    date: float
    interest: float
    payments_per_year: int
    woolhouse: bool
    in_arrears: bool
    through_death: bool  # whether the payment for the period of death is made, even in arrears
    leaving: Leaving
    insured: bool = False  # whether to value benefits paid from outside the fund as well

    @classmethod
    def of(cls, program: Program, date: float) -> Basis:
        rules = program.tier(None)
        payments = rules.setting("payments_per_year", date)
        leaving = Leaving.of(rules, date)
        if payments % 2 and (payments != 1 or 6 in leaving.months):
            raise refuse(
                f"cannot value {payments:g} payments a year",
                'Use an even number, or 1 if nobody leaves in the "middle" of a year.',
                program.law.rules["payments_per_year"].versions[-1].change.body.place,
            )
        woolhouse = rules.word("annuity_method", date) == "woolhouse"
        through_death = is_chosen(rules, "payment_timing", "arrears_through_death", date)
        in_arrears = through_death or is_chosen(rules, "payment_timing", "arrears", date)
        interest = rules.setting("interest_rate", date)
        return cls(date, interest, int(payments), woolhouse, in_arrears, through_death, leaving)

    def discount(self, months: Value) -> Value:
        return (1 + self.interest) ** (-months / 12)

    def survival_weights(self) -> SurvivalWeights:
        """The weights for payments, each for the time up to the next, or in arrears since the last.

        Between whole years, Woolhouse's method draws a straight line through discounted survival
        (monthly, the annuity-due less 11/24). Uniform deaths draws it through survival itself.
        """
        count, months = self.payments_per_year, np.arange(12)[:, None]
        edges = 12 * np.arange(count + 1) / count
        overlap = np.minimum(months + 1, edges[1:]) - np.maximum(months, edges[:-1])
        paid_for = np.maximum(overlap, 0)  # by month and payment
        made = edges[1:, None] if self.in_arrears else edges[:-1, None]
        alive = edges[:-1, None] if self.through_death else made  # when the payee must be alive
        on_line = np.hstack([1 - alive / 12, alive / 12])  # by payment and end of the year
        discount = self.discount(np.array([0, 12]) + made - alive if self.woolhouse else made)
        return SurvivalWeights(paid_for @ on_line, paid_for @ (on_line * discount))
