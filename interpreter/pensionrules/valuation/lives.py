"""Survival after leaving service, for each cohort of one sex, age and survivor's age.

Ages are to the nearest year. In years before the record date, that date's rates apply.
"""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pensionrules.census.description import OLDEST_AGE
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.grouping import distinct
from pensionrules.compiler.program import TierRules
from pensionrules.problems import refuse
from pensionrules.valuation.basis import Basis

YEARS = OLDEST_AGE + 2
HALVES = 2 * YEARS
MIDDLES = np.arange(HALVES) + 0.5
LONGEST_WAIT = 16  # years from a walk's date to an entry, so that a whole life still fits
SURVIVOR = "the member's survivor"


def from_each_half(amounts: Column) -> Column:
    """By cohort, the sum of the amounts from each half-year on."""
    sums = np.zeros((len(amounts), HALVES + 1))
    sums[:, :-1] = np.cumsum(amounts[:, ::-1], axis=1)[:, ::-1]
    return sums


@dataclass(frozen=True)
class Curve:
    """The chance of being alive at each whole year from the valuation date, a row a cohort."""

    living: Column
    basis: Basis

    @cached_property
    def by_half(self) -> Column:
        halves = np.repeat(self.living, 2, axis=1)[:, :-1]
        halves[:, 1::2] = (self.living[:, :-1] + self.living[:, 1:]) / 2
        return halves

    @cached_property
    def annuity(self) -> tuple[Column, Column]:
        return self.basis.unit_annuity(self.living)

    @cached_property
    def deaths(self) -> Column:
        return -np.diff(self.by_half)

    @cached_property
    def insurance(self) -> tuple[Column, Column]:
        """The value of 1 on a death from each half-year on, and that of the time of the death."""
        value = self.deaths * self.basis.discount(MIDDLES)
        return from_each_half(value), from_each_half(value * MIDDLES)

    @cached_property
    def _from_half(self) -> Column:
        return from_each_half(self.annuity[1])

    @cached_property
    def _per_survivor(self) -> Column:
        alive = self.by_half
        inverse: Column = np.divide(1, alive, out=np.zeros_like(alive), where=alive > 0)
        return inverse

    def per_survivor(self, cohort: Value, half: Value) -> Value:
        """One over the chance of being alive, which conditions a payment on being alive then."""
        return self._per_survivor.take(cohort * (HALVES + 1) + half)

    def factor(self, cohort: Value, alive_at: Value, start: Value, end: Value) -> Value:
        """The value on the valuation date of 1 a year while alive, between two half-years."""
        shared = all(np.shape(each)[-1:] in ((), (1,)) for each in (start, end))
        rows = np.arange(len(self.living)) if shared else cohort  # if so, once for each cohort
        first, cells = np.asarray(start).astype(np.intp), rows * (HALVES + 1)
        now, after = (self._from_half.ravel()[later:].take(cells + first) for later in (0, 1))
        value = now + (start - first) * (after - now) - self._from_half.take(cells + end)
        per_survivor = self.per_survivor(np.arange(len(self.living)), alive_at)
        if shared:
            return (np.maximum(value, 0) * per_survivor).take(cohort, axis=-1)
        return np.maximum(value, 0) * per_survivor.take(cohort, axis=-1)


class Lives:
    """A survivor is of the other sex. `increases` says whether annuities on these lives get any."""

    def __init__(
        self,
        rules: TierRules,
        basis: Basis,
        careers: Careers,
        survivors: str = "survivor_mortality",
        increases: bool = True,
    ) -> None:
        self.rules, self.basis, self._survivors = rules, basis, survivors
        self.increases = increases and "increase" in rules.law.rules
        born = survivor_born = careers.column("birth_date")
        if "survivor_birth_date" in rules.law.rules:  # a plan that pays no survivor needs none
            survivor_born = rules.column("survivor_birth_date", Timeline(careers).at(basis.date))
        months_old = (
            (np.floor(basis.date - each) + 6) // 12 * 12 for each in (born, survivor_born)
        )
        self._today = np.min(careers.record_date)
        people = np.stack(
            [careers.column("sex"), *months_old, careers.years_until_service(basis.date)]
        )
        first, self.cohort = distinct(*people)
        self._cohorts = people[:, first]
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
        if payee not in self._curves:
            if payee not in self._living:
                self._living[payee] = self._survival(payee)
            self._curves[payee] = Curve(self._living[payee], self.basis)
        return self._curves[payee]

    @property
    def survivor(self) -> Curve:
        return self.curve(SURVIVOR)

    def joint(self, curve: Curve) -> Curve:
        return Curve(curve.living * self.survivor.living, self.basis)

    def _survival(self, mortality: str) -> Column:
        """Rates are capped at 1, and nobody outlives the year after the oldest age."""
        date, (sex, months_old) = self.basis.date, self._cohorts[:2]
        if mortality == SURVIVOR:
            self.rules.node("survivor_birth_date")
            mortality, sex, months_old = self._survivors, 1 - sex, self._cohorts[2]
        hired = np.arange(YEARS) >= self._cohorts[3, :, None]
        cohort, year = np.nonzero(
            hired & (months_old[:, None] + 12 * np.arange(YEARS) < 12 * OLDEST_AGE)
        )
        lives = Careers(
            len(year), date, {"sex": sex[cohort], "birth_date": date - months_old[cohort]}
        )
        rates, days = 1.0 * hired, date + 12.0 * year
        if len(year):
            rates[cohort, year] = self.rules.column(
                mortality, Timeline(lives).at(days).dated(np.maximum(days, self._today))
            )
        if rates.min() < 0:
            raise refuse(
                f'"{mortality}" is below zero at some ages',
                "Make it a probability.",
                self.rules.law.rules[mortality].versions[-1].change.body.place,
            )
        living = np.cumprod(1 - np.minimum(rates, 1), axis=1)
        return np.pad(living, ((0, 0), (1, 0)), constant_values=1)
