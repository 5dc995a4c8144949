"""The same payments at other rates: what at_rate() and the functions like it work out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.language import syntax
from pensionrules.law.benefits import FLOOR
from pensionrules.valuation.awards import Share
from pensionrules.valuation.engine import Obligations
from pensionrules.valuation.payments import Flows

_ENTRY_AGE = {"cost_method": "ean", "level_cost_in": "pay"}
_HALVINGS = 60
_LEAST_PAYMENT = 0.005


def under_entry_age(program: Program) -> Program:
    """The same law, with every tier costed by entry age normal as a level share of pay."""
    rules = {}
    for name, word in _ENTRY_AGE.items():
        if rule := program.law.rules.get(name):
            first, code = rule.versions[0], program.checked.types[name].choices.index(word)
            body = syntax.Choice(word, code, place=first.change.body.place)
            version = first._replace(change=replace(first.change, body=body))
            rules[name] = rule._replace(versions=(version,))
    return program.with_rules(rules)


class Payments(NamedTuple):
    """For each year that has payments: its number from 0, their amount, and their average time."""

    years: Column
    amounts: Column
    times: Column

    @classmethod
    def of(cls, obligations: Obligations, share: Share, interest: float) -> Payments:
        """A year's payments and their value at `interest` show when in the year they fall."""
        of_fund = (
            flows
            for segment, flows in obligations.flows.items()
            if not segment.insured and segment.benefit != FLOOR
        )
        flows = sum(of_fund, Flows.none())
        years = np.flatnonzero(flows.paid[Share.TOTAL] >= _LEAST_PAYMENT)
        with np.errstate(all="ignore"):
            growth = flows.paid[Share.TOTAL, years] / flows.value[Share.TOTAL, years]
            times = np.log(growth) / np.log1p(interest)
        times = np.where(np.isfinite(times), times.clip(years, years + 1), years + 0.5)
        return cls(years.astype(float), flows.paid[share, years], times)

    def _worth(self, rates: Column | float, part: Column | float = 1.0) -> float:
        return float((part * self.amounts * (1 + rates) ** -self.times).sum())

    def _rate_giving(self, worth: float, low: float, high: float) -> float:
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if self._worth(middle) > worth else (low, middle)
        return low

    def equivalent_rate(self, spot_rate: Callable[[int], float]) -> float:
        """The one rate that values them as a curve does. `spot_rate` takes the months ahead."""
        rates = np.array([spot_rate(round(12 * time)) for time in self.times] or [spot_rate(0)])
        return self._rate_giving(self._worth(rates), float(rates.min()), float(rates.max()))

    def blended_rate(self, rate: float, years: float, later_rate: float) -> float:
        """The one rate that values them as `rate` does within `years`, and `later_rate` after."""
        within = (years - self.years).clip(0, 1)
        if np.all(within == 1):
            return rate
        worth = self._worth(rate, within) + self._worth(later_rate, 1 - within)
        return self._rate_giving(worth, min(rate, later_rate), max(rate, later_rate))
