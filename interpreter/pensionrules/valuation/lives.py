"""Survival after leaving service, for each cohort of one sex, age and survivor's age.

Ages are to the nearest year.
"""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pensionrules.census.description import OLDEST_AGE
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Calendar, Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.grouping import distinct
from pensionrules.compiler.tier_rules import TierRules
from pensionrules.problems import refuse
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.months import HALVES, MONTHS, YEARS

LONGEST_WAIT = 16  # years from a basis's date to an entry, so that a whole life still fits
_CERTAIN = 1e-12  # a rate this near to 1 ends every life
SURVIVOR = "the member's survivor"


def from_each_on(amounts: Column) -> Column:
    """By row, the sum of the amounts from each column on, and then a last column of zero."""
    sums = np.zeros((len(amounts), amounts.shape[1] + 1))
    np.cumsum(amounts[:, ::-1], axis=1, out=sums[:, -2::-1])
    return sums


@dataclass(frozen=True)
class Curve:
    """The chance of being alive at each whole year from the basis's date, a row for each cohort."""

    living: Column
    basis: Basis

    def alive(self, cohort: Value, month: Value) -> Value:
        """The chance at any month, on a straight line between whole years."""
        year, months = np.divmod(month, 12)
        opening, closing = self.living[cohort, year], self.living[cohort, year + 1]
        return opening + (closing - opening) * (months / 12)

    def per_survivor(self, cohort: Value, month: Value) -> Value:
        """One over the chance of being alive in a month, to make a value conditional on that."""
        alive = self.alive(cohort, month)
        return np.divide(1, alive, out=np.zeros_like(alive), where=alive > 0)

    @cached_property
    def year_ends(self) -> Column:
        """By cohort and year, the chances of being alive as it begins and as it ends."""
        return np.stack([self.living[:, :-1], self.living[:, 1:]], axis=-1)

    @cached_property
    def deaths(self) -> Column:
        """The chance of dying, by cohort and half-year."""
        return (-np.diff(self.living) / 2).repeat(HALVES // YEARS, axis=1)

    @cached_property
    def _values_from(self) -> Column:
        """By cohort, the present value of 1 a year from each month on."""
        discount = self.basis.discount(12 * np.arange(YEARS))[:, None]
        values = (self.year_ends * (discount / 12)) @ self.basis.survival_weights().value.T
        return from_each_on(values.reshape(-1, MONTHS))

    def factor(self, cohort: Value, alive_at: Value, start: Value, end: Value) -> Value:
        """The present value of 1 a year between two months, for one who is alive at a third.

        `cohort` is by member, and `alive_at` is the same for all of them. So, most often, are the
        other two, and then the factor is worked out once for each cohort.
        """
        cohorts, values = np.arange(len(self.living)), self._values_from
        per_survivor = self.per_survivor(cohorts, alive_at)

        def annuity(cohort: Value) -> Value:
            row = cohort * (MONTHS + 1)
            return np.maximum(values.take(row + start) - values.take(row + end), 0)

        if all(np.shape(each)[-1:] in ((), (1,)) for each in (start, end)):
            return (annuity(cohorts) * per_survivor).take(cohort, axis=-1)
        return annuity(cohort) * per_survivor.take(cohort, axis=-1)


class Lives:
    """The survival curves of a block's members, and of their survivors of the other sex."""

    def __init__(
        self,
        rules: TierRules,
        basis: Basis,
        careers: Careers,
        survivors: str = "survivor_mortality",
    ) -> None:
        self.rules, self.basis, self._survivors = rules, basis, survivors
        self.today = float(np.min(careers.record_date))
        born = survivor_born = careers.column("birth_date")
        if "survivor_birth_date" in rules.law.rules:  # a plan that pays no survivor needs none
            survivor_born = rules.column("survivor_birth_date", Timeline(careers).at(self.today))
        ages = [(np.floor(basis.date - each) + 6) // 12 for each in (born, survivor_born)]
        people = np.stack([careers.column("sex"), *ages, careers.years_until_service(basis.date)])
        first, self.cohort = distinct(*people)
        self._sex, self._age, self._survivor_age, self._joins = people[:, first]
        self._curves: dict[str, Curve] = {}
        self._living: dict[str, Column] = {}

    def at(self, basis: Basis) -> Lives:
        """The same lives, at another rate of interest."""
        if basis == self.basis:
            return self
        other = copy(self)
        other.basis, other._curves = basis, {}
        return other

    def curve(self, payee: str) -> Curve:
        """The member's own life, by the name of its mortality rule, or the survivor's."""
        if payee not in self._living:
            if payee == SURVIVOR:
                self.rules.node("survivor_birth_date")  # the plan must have it
                living = self._survival(self._survivors, 1 - self._sex, self._survivor_age)
            else:
                living = self._survival(payee, self._sex, self._age)
            self._living[payee] = living
        if payee not in self._curves:
            self._curves[payee] = Curve(self._living[payee], self.basis)
        return self._curves[payee]

    @property
    def survivor(self) -> Curve:
        return self.curve(SURVIVOR)

    @property
    def everlasting(self) -> Curve:
        """For payments that are certain."""
        return Curve(np.ones((len(self._age), YEARS + 1)), self.basis)

    def joint(self, curve: Curve) -> Curve:
        return Curve(curve.living * self.survivor.living, self.basis)

    def _survival(self, mortality: str, sex: Column, age: Column) -> Column:
        """The chance of being alive. None dies before hire, or outlives the oldest age's year."""
        hired = np.arange(YEARS) >= self._joins[:, None]
        cohort, year = np.nonzero(hired & (age[:, None] + np.arange(YEARS) < OLDEST_AGE))
        rates, date = 1.0 * hired, self.basis.date
        if len(year):
            facts = {"sex": sex[cohort], "birth_date": date - 12 * age[cohort]}
            lives = Careers(len(year), self.today, facts)
            begins = date + 12.0 * year
            rates[cohort, year] = self._rates(mortality, lives, begins, needed=False)
            if np.isnan(rates).any():  # a fault counts only at an age that someone can reach
                has_ended = np.maximum.accumulate(rates > 1 - _CERTAIN, axis=1)
                self._rates(mortality, lives, begins, needed=~has_ended[cohort, year])
                rates[has_ended] = 1
        return np.pad(np.cumprod(1 - rates, axis=1), ((0, 0), (1, 0)), constant_values=1)

    def _rates(self, mortality: str, lives: Careers, begins: Column, needed: Value) -> Column:
        """Each year's rate. One that is dated counts for its part of the year, capped at 1.

        `year` stays that in which the year begins, as tables by calendar year are used that way.
        A fault is NaN, or where it is `needed` an error.
        """
        frame, law_year = Timeline(lives).at(begins), np.maximum(begins, self.today)
        total = np.zeros(lives.size)
        for low, high, _ in Calendar(self.rules.calendar([mortality]).days).pieces(law_year):
            dated, counts = frame.dated(low, law_year), high > low
            rates = self.rules.value(mortality, dated, needed & counts, at_fault=np.nan)
            if np.any((rates < 0) & counts):
                raise refuse(
                    f'"{mortality}" is below zero at some ages',
                    "Make it a probability.",
                    self.rules.law.rules[mortality].versions[-1].change.body.place,
                )
            total += np.where(counts, np.minimum(rates, 1) * ((high - low) / 12), 0)
        return np.minimum(total, 1)
