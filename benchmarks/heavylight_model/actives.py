"""Contributing members under projected unit credit, with exits at the middle of year `t`."""

import numpy as np
from heavylight import LightModel, agg
from numpy.typing import NDArray

from benchmarks.tpaf import assumptions, law, mortality
from benchmarks.tpaf.annuities import DISABLED, RETIRED
from benchmarks.tpaf.assumptions import BEFORE_RAISE, GROWTH, HALF_YEAR_DEPOSIT, YEAR_DEPOSIT
from benchmarks.tpaf.law import Column, Index
from benchmarks.tpaf.members import Members


class Actives(LightModel):
    """Methods of `t` alone run for every year. The others run only where they are called."""

    def __init__(self, members: Members) -> None:
        super().__init__(agg_function=None)
        self.Load(members)

    def Load(self, members: Members) -> None:
        """The capital letter keeps heavylight from caching this method."""
        self.members, tier, span = members, members.tier, assumptions.SPAN
        self.whole_service = members.service.astype(np.intp)
        self.nearest_service = np.ceil(members.service - 0.5).astype(np.intp)
        self.first_cell = (tier * span + members.nearest_age) * span + self.nearest_service
        self.accrual, self.years_averaged = law.ACCRUAL[tier], law.YEARS_AVERAGED[tier]
        self.has_disability_pension = law.HAS_DISABILITY_PENSION[tier]
        self.months_to_normal_age = law.NORMAL_AGE[tier] - members.age

    def pay_rate(self, year: int) -> Column:
        if year > 0:
            growth = assumptions.pay_growth(self.whole_service + year - 1, 2019 + year)
            return self.pay_rate(year - 1) * growth
        if year < 0:
            growth = assumptions.pay_growth(self.whole_service + year, 2020 + year)
            return self.pay_rate(year + 1) / growth
        return self.members.pay

    def compensation(self, year: int) -> Column:
        """In the calendar year that ends at the exit."""
        pay = BEFORE_RAISE * self.pay_rate(year) + (1 - BEFORE_RAISE) * self.pay_rate(year + 1)
        return np.minimum(pay, law.pay_cap(2019 + year).take(self.members.tier))

    def service(self, t: int) -> Column:
        return self.members.service + (t + 0.5)

    def final_compensation(self, t: int) -> Column:
        """Pay and its caps only rise, so the highest years are the last."""
        years = np.minimum(self.years_averaged, np.ceil(self.service(t)))
        return sum(self.compensation(t - back) * (years > back) for back in range(5)) / years

    def allowance(self, t: int) -> Column:
        return self.accrual * self.service(t) * self.final_compensation(t)

    def balance(self, t: int) -> Column:
        if t == 0:
            return self.accrued_balance(0) + HALF_YEAR_DEPOSIT * self.compensation(0)
        return self.balance(t - 1) * GROWTH + YEAR_DEPOSIT * self.compensation(t)

    def accrued_balance(self, t: int) -> Column:
        return self.members.contributions * GROWTH ** (t + 0.5)

    def accruing_balance(self, t: int) -> Column:
        """The part of the balance that the first year's contributions make."""
        if t == 0:
            return HALF_YEAR_DEPOSIT * self.compensation(0)
        grown = self.accruing_balance(t - 1) * GROWTH
        if t == 1:
            return grown + HALF_YEAR_DEPOSIT * GROWTH**0.5 * self.compensation(1)
        return grown

    def cell(self, t: int) -> Index:
        return self.first_cell + t * (assumptions.SPAN + 1)

    def retirement_rate(self, t: int) -> Column:
        return assumptions.RETIREMENT.take(self.cell(t))

    def termination_rate(self, t: int) -> Column:
        return assumptions.TERMINATION.take(self.cell(t))

    def disability_rate(self, t: int) -> Column:
        return assumptions.DISABILITY.take(self.cell(t))

    def death_rate(self, t: int) -> Column:
        return mortality.EMPLOYEE[:, t].take(self.members.cohort)

    def working(self, t: int) -> Column:
        return self.staying(t - 1) if t else np.ones(len(self.accrual))

    def staying(self, t: int) -> Column:
        return (
            self.working(t)
            * (1 - self.retirement_rate(t))
            * (1 - self.termination_rate(t))
            * (1 - self.disability_rate(t))
            * (1 - self.death_rate(t))
            * (1 - assumptions.ACCIDENTAL_DISABILITY_RATE)
        )

    def exits_per_rate(self, t: int) -> Column:
        return (self.working(t) - self.staying(t)) / (
            self.retirement_rate(t)
            + self.termination_rate(t)
            + self.disability_rate(t)
            + self.death_rate(t)
            + assumptions.ACCIDENTAL_DISABILITY_RATE
        )

    def can_defer(self, t: int) -> NDArray[np.bool_]:
        return assumptions.CAN_DEFER.take(self.cell(t))

    def retirement_annuity(self, t: int) -> Column:
        reduction = law.early_reduction(self.members.tier, self.members.age + (12 * t + 6))
        annuity = np.minimum(self.allowance(t) * (1 - reduction), law.benefit_limit(2020 + t))
        return annuity * assumptions.CAN_RETIRE.take(self.cell(t))

    def deferred_annuity(self, t: int) -> Column:
        return np.minimum(self.allowance(t), law.benefit_limit(2020 + t)) * self.can_defer(t)

    def deferred_start(self, t: int) -> Index:
        return np.maximum(self.months_to_normal_age, 12 * t + 6)

    def disabled_factor(self, t: int) -> Column:
        return DISABLED.immediate_factor(self.members.cohort, 2 * t + 1)

    def disabled_deferred_worth(self, t: int) -> Column:
        factor = DISABLED.deferred_factor(self.members.cohort, 2 * t + 1, self.deferred_start(t))
        return self.deferred_annuity(t) * factor

    def disabled_deferred_value(self, t: int) -> Column:
        terms = self.deferred_start(t), self.deferred_annuity(t), self.balance(t)
        return DISABLED.deferred(self.members.cohort, 2 * t + 1, *terms)

    def on_retirement(self, t: int) -> Column:
        terms = self.retirement_annuity(t), self.balance(t)
        return self.retirement_rate(t) * RETIRED.immediate(self.members.cohort, 2 * t + 1, *terms)

    def deferral_rate(self, t: int) -> Column:
        return self.termination_rate(t) * self.can_defer(t) * (1 - assumptions.REFUND_SHARE)

    def on_deferral(self, t: int) -> Column:
        terms = self.deferred_start(t), self.deferred_annuity(t), self.balance(t)
        return self.deferral_rate(t) * RETIRED.deferred(self.members.cohort, 2 * t + 1, *terms)

    def on_ordinary_disability(self, t: int) -> tuple[Column, Column]:
        share = np.maximum(law.DISABILITY_ACCRUAL * self.service(t), law.LEAST_DISABILITY_SHARE)
        pension = share * self.final_compensation(t)
        return self._best_on_disability(t, self.disability_rate(t), pension)

    def on_accidental_disability(self, t: int) -> tuple[Column, Column]:
        rate = assumptions.ACCIDENTAL_DISABILITY_RATE
        pension = law.ACCIDENTAL_DISABILITY_SHARE * self.compensation(t)
        return self._best_on_disability(t, rate, pension)

    def _best_on_disability(
        self, t: int, rate: Column | float, pension: Column
    ) -> tuple[Column, Column]:
        """The value of the annuities taken, and the rate at which a refund is taken instead."""
        annuity = np.maximum(pension * self.has_disability_pension, self.retirement_annuity(t))
        now, later = annuity * self.disabled_factor(t), self.disabled_deferred_worth(t)
        refunded = self.balance(t) * GROWTH ** -(t + 0.5) > np.maximum(now, later)
        immediate = DISABLED.immediate(self.members.cohort, 2 * t + 1, annuity, self.balance(t))
        value = np.where(now >= later, immediate, self.disabled_deferred_value(t))
        return rate * value * ~refunded, rate * refunded

    def annuities_per_year_of_service(self, t: int) -> Column:
        disability = self.on_ordinary_disability(t)[0] + self.on_accidental_disability(t)[0]
        value = self.on_retirement(t) + self.on_deferral(t) + disability
        return value * self.exits_per_rate(t) / self.service(t)

    def discounted_refunds(self, t: int) -> Column:
        disability = self.on_ordinary_disability(t)[1] + self.on_accidental_disability(t)[1]
        rate = self.termination_rate(t) - self.deferral_rate(t) + self.death_rate(t) + disability
        return rate * self.exits_per_rate(t) * GROWTH ** -(t + 0.5)

    @agg(float)
    def liability(self, t: int) -> float:
        annuities = self.annuities_per_year_of_service(t) @ self.members.service
        return annuities + self.discounted_refunds(t) @ self.accrued_balance(t)

    @agg(float)
    def normal_cost(self, t: int) -> float:
        annuities = self.annuities_per_year_of_service(t).sum() * min(t + 0.5, 1)
        return annuities + self.discounted_refunds(t) @ self.accruing_balance(t)
