"""Worked answers published outside any plan's report, from the engine that values a census.

The annuities of the standard ultimate life table are in tests/valuation/test_payment_rules.py.
"""

import pytest

import pensionrules

IAS_19_PLAN = """
    amend:
      pension.annuity: $0
      pension.lump_sum: 1% * service * pay
      interest_rate: 10%
      salary_increase: 7%
      salary_increase_timing: 1
"""


@pytest.mark.parametrize(("year", "printed"), [(1, 89), (2, 196), (3, 324), (4, 476), (5, 655)])
def test_the_closing_obligations_of_ias_19(toy, write, bill, year, printed):
    """A lump sum after five years, of 1% of final pay for each. Pay begins at 10,000.

    The standard rounds each step, which leaves its figures up to 1 below the exact ones.
    """
    next_pay = 10_000 * 1.07**year
    census = write(
        "one.csv", f"status,sex,age,tier,service,pay\nactive,f,{55 + year},old,{year},{next_pay}"
    )
    version = pensionrules.load("toy/2020", census=census, with_=bill(IAS_19_PLAN))
    liability = pensionrules.value(version).liability.total
    assert liability == pytest.approx(printed, abs=1)
    assert liability == pytest.approx(0.01 * year * 10_000 * 1.07**4 / 1.1 ** (5 - year))
