"""The liability for each member who earns no more service."""

from collections.abc import Callable

import numpy as np

from benchmarks.tpaf import assumptions, law
from benchmarks.tpaf.annuities import DISABLED, RETIRED, reversionary_factors
from benchmarks.tpaf.assumptions import BEFORE_RAISE
from benchmarks.tpaf.law import Column, Index
from benchmarks.tpaf.members import Members


def non_contributing(members: Members) -> Column:
    """Each leaves on the valuation date: on an allowance if one is open, or else with a refund."""
    tier, service, balance = members.tier, members.service, members.contributions
    allowance = law.ACCRUAL[tier] * service * _final_compensation(members)
    limit, wait = law.benefit_limit(2020), _months_to_normal_age(members)
    reduced = np.minimum(allowance * (1 - law.early_reduction(tier, members.age)), limit)
    return np.select(
        [(wait == 0) | (service >= law.EARLY_SERVICE[tier]), service >= law.VESTING_SERVICE],
        [
            RETIRED.immediate(members.cohort, 0, reduced, balance),
            RETIRED.deferred(members.cohort, 0, wait, np.minimum(allowance, limit), balance),
        ],
        balance,
    )


def deferred(members: Members) -> Column:
    starts = _months_to_normal_age(members)
    guarantee = assumptions.GUARANTEE_YEARS * members.benefit
    return RETIRED.deferred(members.cohort, 0, starts, members.benefit, guarantee)


def retired(members: Members) -> Column:
    age, benefit = members.age / 12, members.benefit
    guarantee = assumptions.guarantee_years_left(age, assumptions.AVERAGE_RETIREMENT_AGE) * benefit
    to_spouse = assumptions.retiree_survivor_share(members.male, age) * benefit
    own = RETIRED.immediate(members.cohort, 0, benefit, guarantee)
    return own + to_spouse * reversionary_factors(RETIRED)[members.cohort]


def disabled(members: Members) -> Column:
    years = assumptions.guarantee_years_left(members.age / 12, assumptions.AVERAGE_DISABILITY_AGE)
    guarantee = years * members.benefit
    to_spouse = assumptions.DISABLED_SURVIVOR_SHARE * members.benefit
    own = DISABLED.immediate(members.cohort, 0, members.benefit, guarantee)
    return own + to_spouse * reversionary_factors(DISABLED)[members.cohort]


def beneficiary(members: Members) -> Column:
    return members.benefit * RETIRED.immediate_factor(members.cohort, 0)


LIABILITIES: dict[str, Callable[[Members], Column]] = {
    each.__name__: each for each in (non_contributing, deferred, retired, disabled, beneficiary)
}


def _months_to_normal_age(members: Members) -> Index:
    return np.maximum(law.NORMAL_AGE[members.tier] - members.age, 0)


def _final_compensation(members: Members) -> Column:
    """Each fiscal year spans two calendar years, and so two caps."""
    years = np.clip(np.ceil(members.service), 1, law.YEARS_AVERAGED[members.tier])
    rate, total = members.pay, np.zeros(len(years))
    for back in range(5):
        earlier = rate / assumptions.pay_growth(members.service.astype(np.intp) - back - 1, 2019)
        pay, rate = BEFORE_RAISE * rate + (1 - BEFORE_RAISE) * earlier, earlier
        for year in (2019 - back, 2018 - back):
            total += np.minimum(pay, law.pay_cap(year)[members.tier]) / 2 * (years > back)
    return total / years
