"""A second valuation, of the same members a year older, is the independent check."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pensionrules
from pensionrules.projection import accrual

RULES = """
    rules: {entrant_share: 0%}
    amend:
      salary_increase: 4%
      pension.annuity: accrual * service * average(pay, 3)
"""
ACTIVES = st.lists(
    st.tuples(st.integers(30, 58), st.integers(3, 10), st.integers(10_000, 200_000)),
    min_size=1,
    max_size=4,
)


@pytest.mark.parametrize("method", ["puc", "uc", "ean"])
@settings(max_examples=5)
@given(actives=ACTIVES)
def test_next_years_liability_is_this_years_rolled_forward(toy, bill, write, method, actives):
    first = Path("plans/toy/2020/valuation.yaml").read_text()
    write(
        "plans/toy/2021/valuation.yaml",
        first.replace("2020", "2021").replace("census.yaml", "../2020/census.yaml"),
    )

    def version(later):
        rows = [
            f"active,f,{age + later},old,{years + later},{pay * 1.04**later},"
            for age, years, pay in actives
        ]
        rows += [f"retired,m,{65 + later},,,,10000"]
        census = write("members.csv", "\n".join(["status,sex,age,tier,service,pay,benefit", *rows]))
        return pensionrules.load(
            f"toy/{2020 + later}", census=census, method=method, with_=bill(RULES)
        )

    now, projected = pensionrules.value(today := version(0)), pensionrules.project(today, years=1)
    later = pensionrules.value(version(1))
    rolled = (now.liability.total + now.normal_cost.total - 10_000) * 1.05
    assert later.liability.total == pytest.approx(rolled)
    assert projected.years[1]["liability"] == pytest.approx(later.liability.total)
    assert projected.years[1]["normal_cost"] == pytest.approx(later.normal_cost.total)
    assert projected.years[1]["payroll"] == pytest.approx(later.payroll)


def test_like_members_stand_for_one_another_closely(write, monkeypatch):
    """Against walking every row for every year, on the teachers' rules."""
    monkeypatch.setenv("PENSIONRULES_CACHE", "off")
    random = np.random.default_rng(0)
    rows = [
        f"active,f,{age:.2f},1,{service:.2f},{pay:.0f}"
        for age, service, pay in random.uniform((52, 22, 5e4), (58, 27, 1e5), (300, 3))
    ]
    census = write("members.csv", "\n".join(["status,sex,age,tier,service,pay", *rows]))

    def normal_costs():
        version = pensionrules.load("nj-tpaf/2019", census=census, set={"entrant_share": "0%"})
        return [year["normal_cost"] for year in pensionrules.project(version, years=8).years]

    stood_for = normal_costs()
    monkeypatch.setattr(accrual, "_cells", lambda block, _: (np.arange(block.level.size),) * 2)
    assert stood_for == pytest.approx(normal_costs(), rel=0.002)
