"""The gain or loss on the liability from each source, under the first valuation's rules.

A source is what some members did cost, less what they were expected to. A cost is the liability at
the year's end, with the year's payments. No source reads the first valuation's totals, so the sum
is a check on them.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from pensionrules.analysis.experience.outcomes import WAYS, Outcomes, events_of
from pensionrules.analysis.experience.payments import Payments, moves
from pensionrules.analysis.experience.pricing import WITH_ALLOWANCE, column_of
from pensionrules.analysis.experience.year import Dies
from pensionrules.compiler.dates import Column, Value

_CENT = 0.01


def _ratio(above: Value, below: Column) -> Column:
    return np.divide(above, below, out=np.zeros_like(below), where=below > 0)


class Sources:
    """`losses` are by source, and a gain is negative. `variances` are what chance alone gives.

    `opening` is the liability for each row of the first census. `closing` is that for each row of
    the second, under the same rules.
    """

    def __init__(
        self, outcomes: Outcomes, paid: Payments, opening: Column, closing: Column
    ) -> None:
        self.losses: dict[str, float] = defaultdict(float)
        self.variances: dict[str, float] = defaultdict(float)
        self._outcomes, self._year, self._paid = outcomes, outcomes.year, paid
        self._opening, self._actual = opening, outcomes.later(closing)
        self._if_unchanged = self._year.liability(
            self._year.expected_records, ~outcomes.was("non_contributing")
        )
        self._stayed = outcomes.as_expected & ~outcomes.was("non_contributing")
        self._stayed &= ~outcomes.deaths[Dies.SURVIVOR]
        self._corrections()
        self._those_who_stay()
        self._those_who_leave()
        self._those_with_allowances()
        self._non_contributing()
        self._arrivals(closing)

    def _add(self, source: str, amounts: Value) -> None:
        self.losses[source] += float(np.sum(amounts))

    def _corrections(self) -> None:
        """A move is costed on the birth date and sex first recorded. The rest is a data change."""
        outcomes, second = self._outcomes, self._outcomes.second
        corrected = outcomes.corrected & ~self._stayed
        places, among = outcomes.places[corrected], np.zeros(second.size, bool)
        among[places] = True
        as_first = {name: column_of(second, name) for name in ("sex", "birth_date")}
        for name, column in as_first.items():
            column[places] = outcomes.first.columns[name][corrected]
        again = self._year.liability(replace(second, columns=second.columns | as_first), among)
        uncorrected = np.where(corrected, outcomes.later(again), self._actual)
        self._add("data", self._actual - uncorrected)
        self._actual = uncorrected

    def _those_who_stay(self) -> None:
        """The expected record takes the actual pay or allowance, and then all else that differs."""
        outcomes, expected, stayed = self._outcomes, self._year.expected_records, self._stayed
        amounts, differs = {}, np.zeros(expected.size, bool)
        for name in ("pay", "benefit"):
            amounts[name] = outcomes.later(outcomes.second.columns[name])
            differs |= stayed & (np.abs(amounts[name] - expected.columns[name]) > _CENT)
        if "pop_up" in expected.columns:  # which rises with the allowance
            growth = _ratio(amounts["benefit"], expected.columns["benefit"])
            amounts["pop_up"] = column_of(expected, "pop_up") * growth
        again = self._year.liability(replace(expected, columns=expected.columns | amounts), differs)
        with_amounts = np.where(differs, again, self._if_unchanged)
        for source, statuses in (
            ("pay", ["active"]),
            ("data", ["deferred"]),
            ("adjustments", ["retired", "disabled", "beneficiary"]),
        ):
            moved = with_amounts - self._if_unchanged
            self._add(source, moved[stayed & outcomes.became(*statuses)])
        self._add("data", (self._actual - with_amounts)[stayed])
        self._add("data", -self._if_unchanged[outcomes.was("active") & outcomes.struck_off])

    def _those_who_leave(self) -> None:
        """Each exit costs its benefits, less the liability that the member would have had."""
        leaving, is_active = self._year.leaving, self._outcomes.was("active")
        chances, costs = leaving.chances * is_active, leaving.costs * self._year.growth
        exits = self._outcomes.exits * is_active
        actual = exits * (self._actual - self._if_unchanged) + self._paid.on_exits
        expected = costs - chances * self._if_unchanged
        squares = _ratio(expected**2, chances) + _ratio(costs**2, chances) * self._spread_of_costs()
        for way in WAYS:
            events = events_of(way)
            self._add(way, (actual - expected)[events])
            self.variances[way] += squares[events].sum() - (expected[events].sum(axis=0) ** 2).sum()

    def _spread_of_costs(self) -> Column:
        """The variance of an exit's cost over its mean squared, from choices and early deaths."""
        leaving, options = self._year.leaving, self._year.leaving.options
        mean = leaving.total(options.share * options.worth)
        square = leaving.total(options.share * options.worth**2 * (1 + options.dies))
        return np.maximum(_ratio(square, mean**2) - 1, 0)

    def _those_with_allowances(self) -> None:
        """The expected gain from deaths is the liability if all live, less the liability."""
        outcomes, year = self._outcomes, self._year
        everyone, change = outcomes.was(*WITH_ALLOWANCE), self._actual - self._if_unchanged
        if_all_live = year.given(Dies.NOBODY, everyone).liability
        self._add("death", (if_all_live - self._opening)[everyone] * year.growth)
        self._add("death", self._paid.for_deaths)
        for dies, chances in year.chances_of_death.items():
            self._add("death", change[outcomes.deaths[dies]])
            at_risk = (year.given(dies, chances > 0).liability - if_all_live) * year.growth
            self.variances["death"] += float(chances * (1 - chances) @ at_risk**2)
        for source, who in moves(outcomes).items():
            self._add(source, change[who].sum() + self._paid.for_moves[source])

    def _non_contributing(self) -> None:
        """They are valued as leaving at once, so each is expected to cost their own liability."""
        outcomes = self._outcomes
        loss = self._actual + self._paid.to_non_contributing - self._opening * self._year.growth
        self._add("inactive_members", loss[outcomes.was("non_contributing") & ~outcomes.struck_off])
        self._add("data", loss[outcomes.was("non_contributing") & outcomes.struck_off])

    def _arrivals(self, closing: Column) -> None:
        outcomes = self._outcomes
        self._add("new_entrants", closing[outcomes.hired])
        self._add("death", closing[outcomes.new_survivors])
        self._add("data", closing[outcomes.arrived & ~outcomes.hired & ~outcomes.new_survivors])
