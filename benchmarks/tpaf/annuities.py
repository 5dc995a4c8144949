"""Commutation columns by cohort and month, so that no annuity needs a projection."""

import numpy as np

from benchmarks.tpaf import mortality
from benchmarks.tpaf.assumptions import INTEREST
from benchmarks.tpaf.law import Column, Index

HALVES, MONTHS = 2 * mortality.YEARS, 12 * mortality.YEARS


class Commutation:
    """Values are on the valuation date, for a member who is alive at the half-year `leaves`.

    A deferred annuity `starts` in a month, and deaths fall at the middle of each half-year.
    Each column is flat, with a run of months or half-years for each cohort.
    """

    def __init__(self, living: Column) -> None:
        self.living = living
        discounted = living * (1 + INTEREST) ** -np.arange(mortality.YEARS + 1.0)
        opening, closing, gone = (
            discounted[:, :-1, None],
            discounted[:, 1:, None],
            np.arange(12) / 12,
        )
        monthly = (opening * (1 - gone) + closing * gone) / 12
        alive = np.repeat(living, 2, axis=1)[:, :-1]
        alive[:, 1::2] = (living[:, :-1] + living[:, 1:]) / 2
        middle = np.arange(HALVES) + 0.5
        deaths = -np.diff(alive) * (1 + INTEREST) ** (-middle / 2)
        self.per_life = np.divide(1, alive, out=np.zeros_like(alive), where=alive > 0).ravel()
        self.payments = _from_each_on(monthly.reshape(-1, MONTHS))
        self.deaths, self.timed_deaths = _from_each_on(deaths), _from_each_on(deaths * middle)

    def immediate_factor(self, cohort: Index, leaves: int) -> Column:
        return self.deferred_factor(cohort, leaves, 6 * leaves)

    def deferred_factor(self, cohort: Index, leaves: int, starts: Index | int) -> Column:
        per_life = self.per_life.take(cohort * (HALVES + 1) + leaves)
        return self.payments.take(cohort * (MONTHS + 1) + starts) * per_life

    def immediate(self, cohort: Index, leaves: int, annuity: Column, guarantee: Column) -> Column:
        return self.deferred(cohort, leaves, 6 * leaves, annuity, guarantee)

    def deferred(
        self, cohort: Index, leaves: int, starts: Index | int, annuity: Column, guarantee: Column
    ) -> Column:
        """A life annuity, and on death any guarantee that its payments have not used up."""
        row, each_half, start = cohort * (HALVES + 1), annuity / 2, starts / 6
        used_up = np.ceil(guarantee / np.maximum(each_half, 1e-9) + start - 0.5)
        left, begun = row + leaves, row + (starts + 2) // 6
        end = row + np.minimum(used_up, HALVES).astype(np.intp)
        after_end = self.deaths.take(end)
        used = self.timed_deaths.take(begun) - self.timed_deaths.take(end)
        used -= start * (self.deaths.take(begun) - after_end)
        refund = guarantee * (self.deaths.take(left) - after_end) - each_half * used
        payments = self.payments.take(cohort * (MONTHS + 1) + starts)
        return (annuity * payments + refund) * self.per_life.take(left)


def _from_each_on(amounts: Column) -> Column:
    return np.pad(np.cumsum(amounts[:, ::-1], axis=1)[:, ::-1], ((0, 0), (0, 1))).ravel()


def _living(rates: Column) -> Column:
    return np.pad(np.cumprod(1 - rates, axis=1), ((0, 0), (1, 0)), constant_values=1)


RETIRED = Commutation(_living(mortality.RETIRED))
DISABLED = Commutation(_living(mortality.DISABLED))


def reversionary_factors(member: Commutation) -> Column:
    """By the member's cohort: 1 a year to a widowed spouse. Husbands are three years older."""
    cohorts = np.arange(len(member.living))
    male, age = np.divmod(cohorts, mortality.AGES)
    spouse = mortality.cohort_of(1 - male, age + np.where(male, -3, 3))
    both = Commutation(member.living * RETIRED.living[spouse])
    return RETIRED.immediate_factor(spouse, 0) - both.immediate_factor(cohorts, 0)
