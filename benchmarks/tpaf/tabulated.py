"""The formulas of the law and assumptions as tables, for models that can only look things up."""

import numpy as np

from benchmarks.tpaf import assumptions, law, mortality
from benchmarks.tpaf.annuities import DISABLED, RETIRED, reversionary_factors
from benchmarks.tpaf.assumptions import BEFORE_RAISE
from benchmarks.tpaf.law import Column

MOST_AVERAGED = int(law.YEARS_AVERAGED.max())
# A table by year starts so many years before 2019, and runs to the end of the longest career.
PAST_YEARS, _FUTURE_YEARS = MOST_AVERAGED, assumptions.LAST_WORKING_AGE
_YEARS = range(-PAST_YEARS, _FUTURE_YEARS)
_MONTHS_OF_AGE, _SERVICE = np.arange(12 * mortality.AGES), np.arange(mortality.AGES)


def _compensation_scale() -> Column:
    """By whole years of service and by year: a calendar year's pay, for 1 a year today."""
    growth = np.array([assumptions.pay_growth(_SERVICE + year, 2020 + year) for year in _YEARS]).T
    rates = np.pad(np.cumprod(growth, axis=1), ((0, 0), (1, 0)), constant_values=1)
    rates = rates / rates[:, [PAST_YEARS]]
    return np.ascontiguousarray(BEFORE_RAISE * rates[:, :-1] + (1 - BEFORE_RAISE) * rates[:, 1:])


def _fiscal_scale() -> Column:
    """By whole years of service and by years back: a past fiscal year's pay, for 1 a year today."""
    growth = assumptions.pay_growth(_SERVICE[:, None] - 1 - np.arange(MOST_AVERAGED), 2019)
    return (BEFORE_RAISE * growth + (1 - BEFORE_RAISE)) / np.cumprod(growth, axis=1)


COMPENSATION_SCALE, FISCAL_SCALE = _compensation_scale(), _fiscal_scale()
PAY_CAP = np.column_stack([law.pay_cap(2019 + year) for year in _YEARS])  # by tier and year
BENEFIT_LIMIT = np.array([law.benefit_limit(2020 + year) for year in range(_FUTURE_YEARS)])
EARLY_REDUCTION = law.early_reduction(np.arange(5)[:, None], _MONTHS_OF_AGE)  # by tier and age

# By age in months.
RETIRED_GUARANTEE_YEARS, DISABLED_GUARANTEE_YEARS = (
    assumptions.guarantee_years_left(_MONTHS_OF_AGE / 12, average)
    for average in (assumptions.AVERAGE_RETIREMENT_AGE, assumptions.AVERAGE_DISABILITY_AGE)
)
# By sex, and age in months.
SURVIVOR_SHARE = assumptions.retiree_survivor_share(np.arange(2)[:, None], _MONTHS_OF_AGE / 12)
# By cohort.
RETIRED_REVERSION, DISABLED_REVERSION = map(reversionary_factors, (RETIRED, DISABLED))
