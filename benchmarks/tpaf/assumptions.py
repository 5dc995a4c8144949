"""The 2019 assumptions other than mortality, as arrays for integer look-ups."""

import math

import numpy as np

from benchmarks.tpaf import law
from benchmarks.tpaf.law import Column, Index

INTEREST = 0.073
LAST_WORKING_AGE = 75
ACCIDENTAL_DISABILITY_RATE = 0.00006
REFUND_SHARE = 0.33
GUARANTEE_YEARS = 4.8
AVERAGE_RETIREMENT_AGE, AVERAGE_DISABILITY_AGE = 60.3, 54.0
BEFORE_RAISE = 0.75  # the part of a calendar year before October, when raises come
SPAN = 160  # ages and years of service: a batch runs on after its oldest members have left

GROWTH = 1 + INTEREST
# What the contributions on a pay of 1 a year have grown to, after half a year and after a year.
HALF_YEAR_DEPOSIT = law.CONTRIBUTION_RATE * (GROWTH**0.5 - 1) / math.log(GROWTH)
YEAR_DEPOSIT = law.CONTRIBUTION_RATE * (GROWTH - 1) / math.log(GROWTH)


def _rates(percentages: str) -> Column:
    """The last rate holds to the end of the table."""
    rates = np.array(percentages.split(), dtype=float) / 100
    return np.pad(rates, (0, SPAN - len(rates)), mode="edge")


_SALARY_INCREASE = _rates("""
    3.05 3.05 3.05 3.2 3.35 3.5 3.65 3.8 3.95 4.1 4.2 4.3 4.45 4.45 4.45 4.45 4.45 3.7 3.3 3.05
    2.85 2.65 2.45 2.25 2.05 1.85 1.75 1.65 1.65 1.55""")
_TERMINATION = _rates("""
    7 7 6.25 5.5 4.25 3.75 3.25 3 2.5 2.5 2.25 2.2 1.95 1.7 1.4 1.2 1 0.9 0.9 0.7 0.55 0.55 0.55
    0.4 0.3""")
# From age 50: with under 25 years of service, on reaching the early threshold, and past it.
_SHORT = _rates("0 0 0 0 0 0 0 0 0 0 4 6 6 8 8 12 18 18 18 18 18 18 18 18 18 100")
_FIRST = _rates("1.5 2 3 4 6 10 18 18 20 25 25 25 33 42 42 42 55 55 55 55 55 55 55 55 55 100")
_LONG = _rates("1.5 2 2.5 3 3.5 13 17 17 17 17 20 22 27 30 30 30 35 40 30 30 30 30 30 30 30 100")

_tier, _age, _service = np.ogrid[:5, :SPAN, :SPAN]
_row = np.maximum(_age - 50, 0)
_of_age = 12 * _age >= law.NORMAL_AGE[_tier]
_first = (_service <= 25) | (_age <= 65) & (_service <= law.EARLY_SERVICE[_tier])

# Each of these is by tier, age and service.
CAN_RETIRE = _of_age | (_service >= law.EARLY_SERVICE[_tier])
RETIREMENT = CAN_RETIRE * np.select(
    [_service < 25, _first], [_SHORT[_row], _FIRST[_row]], _LONG[_row]
)
TERMINATION = ~CAN_RETIRE * _TERMINATION[_service]
CAN_DEFER = ~_of_age & (_service >= law.VESTING_SERVICE)
_unreduced = CAN_RETIRE & (law.early_reduction(_tier, 12 * _age) == 0)
DISABILITY = ((_service >= 10) & ~((_service >= 25) & _unreduced)) * np.interp(
    _age, [30, 35, 40, 45, 50, 55], [0.00005, 0.0004, 0.0009, 0.0014, 0.002, 0.0035]
)


def pay_growth(service: Index, fiscal_year: int) -> Column:
    return (1 + _SALARY_INCREASE + 0.012 * (fiscal_year >= 2027)).take(service, mode="clip")


def retiree_survivor_share(male: Index, age: Column) -> Column:
    ages = range(60, 115, 5)
    living = np.where(
        male,
        np.interp(age, ages, [1, 0.99, 0.97, 0.94, 0.88, 0.77, 0.6, 0.38, 0.16, 0.03, 0]),
        np.interp(age, ages, [1, 0.97, 0.92, 0.82, 0.66, 0.43, 0.19, 0.04, 0, 0, 0]),
    )
    return 0.39 * 0.67 * living


DISABLED_SURVIVOR_SHARE = 23 / 135 * 0.67


def guarantee_years_left(age: Column, average_retirement_age: float) -> Column:
    past = age - average_retirement_age
    years_retired = np.maximum(np.maximum(past, (past + 5) / 2), 1)
    months_retired = np.floor(np.round(12 * years_retired, 9) + 0.5)  # half a month rounds up
    return np.maximum(GUARANTEE_YEARS - months_retired / 12, 0)
