"""The terms of each tier. Tiers count from zero, and ages are in months."""

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.float64]
Index = NDArray[np.intp]

TIER_STARTS = np.array(["2007-07-01", "2008-11-02", "2010-05-22", "2011-06-28"], "datetime64[D]")
ACCRUAL = 1 / np.array([55, 55, 55, 60, 60])
YEARS_AVERAGED = np.array([3, 3, 3, 5, 5])
NORMAL_AGE = 12 * np.array([60, 60, 62, 62, 65])
EARLY_SERVICE = np.array([25, 25, 25, 25, 30])
HAS_DISABILITY_PENSION = np.array([True, True, True, False, False])
VESTING_SERVICE = 10
CONTRIBUTION_RATE = 0.075
DISABILITY_ACCRUAL, LEAST_DISABILITY_SHARE, ACCIDENTAL_DISABILITY_SHARE = 0.0164, 0.436, 0.727

_MONTHLY_REDUCTION_FROM_55 = np.array([0, 0.01 / 12, 0.01 / 12, 0.01 / 12, 0.0025])
_PAST_PAY_CAPS = {
    2014: (260_000, 117_000),
    2015: (265_000, 118_500),
    2016: (265_000, 118_500),
    2017: (270_000, 127_200),
    2018: (275_000, 128_400),
}


def pay_cap(year: int) -> Column:
    """By tier: the federal limit in the first, and the Social Security wage base in the rest."""
    projected = 280_000 * 1.0275 ** (year - 2019), 132_900 * 1.0325 ** (year - 2019)
    federal, wage_base = _PAST_PAY_CAPS.get(year, projected)
    return np.array([federal, *[wage_base] * 4], dtype=float)


def benefit_limit(fiscal_year: int) -> float:
    return 225_000 * 1.0275 ** (fiscal_year - 2019)


def early_reduction(tier: Index, age: Index) -> Column:
    before_55 = np.maximum(12 * 55 - age, 0)
    from_55 = np.maximum(NORMAL_AGE[tier] - age, 0) - before_55
    return 0.0025 * before_55 + _MONTHLY_REDUCTION_FROM_55[tier] * from_55
