"""Laws that every bill obeys, on generated ones. Each is tried on a whole file of members."""

import datetime
import math
import os
from dataclasses import replace

import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

import pensionrules
from generated.bills import Bill, amendments, bills, windows
from pensionrules import InputError
from pensionrules.api.scoring import sweep

LONG_AGO, FAR_OFF, DAY = datetime.date(1850, 1, 1), datetime.date(2300, 1, 1), datetime.timedelta(1)
TIMES = int(os.environ.get("TIMES_AS_MANY_BILLS", "1"))  # `make soak` tries more
PLANS = pytest.mark.parametrize(("plan", "examples"), [("tpaf", 3), ("starter", 6)])


def figures(valuation):
    flows = {
        f"{each.fiscal_year} {kind}": getattr(each, kind)
        for each in valuation.cash_flows[:60]
        for kind in ("benefits", "accrued_benefits")
    }
    lines = {name: value for name, value in valuation.funding.items() if isinstance(value, float)}
    totals = {"liability": valuation.liability.total, "normal cost": valuation.normal_cost.total}
    return totals | vars(valuation.present_values) | flows | lines


def same(first, second):
    one, other = figures(first), figures(second)
    return all(
        math.isclose(one.get(name, 0), other.get(name, 0), rel_tol=1e-9, abs_tol=1e-3)
        for name in one | other
    )


def under(setting, bill, version=None):
    try:
        changed = (version or setting.version).changed(with_=setting.written(bill))
        return changed, pensionrules.value(changed)
    except InputError:
        assume(False)


def holds(choices, examples, law):
    """`law` is given a setting, the arguments that aim a bill at its members, and a way to draw."""

    @given(st.sampled_from(choices), st.data())
    @settings(max_examples=examples * TIMES, phases=[Phase.generate])
    def check(setting, data):
        program = setting.version._program
        tier, status = (
            data.draw(st.sampled_from(program.law.tiers.names)),
            data.draw(st.sampled_from(["active", "retired"])),
        )
        law(setting, (program, tier, status), data.draw)

    check()


@PLANS
def test_a_scope_that_covers_every_date_is_no_scope(settings_for, plan, examples):
    def law(setting, aim, draw):
        bill = draw(bills(*aim))
        scoped, plain = (
            bill.rescoped(start=LONG_AGO, end=FAR_OFF),
            bill.rescoped(start=None, end=None),
        )
        assert same(under(setting, scoped)[1], under(setting, plain)[1])

    holds(settings_for(plan), examples, law)


@PLANS
def test_a_scope_wholly_in_the_past_is_no_bill(settings_for, plan, examples):
    def law(setting, aim, draw):
        amendment, program = draw(amendments(*aim)), aim[0]
        dependencies, today = program.checked.dependencies, program.stack.valuation.date
        # Pay, contributions and whatever a formula reads on another date reach back into a career.
        of_careers = {"compensation", "member_contribution", "salary_increase"}
        looks_back = amendment.name in of_careers or dependencies.readers(amendment.name)
        past = replace(amendment, start=None, end=LONG_AGO if looks_back else today - DAY)
        assert same(under(setting, Bill((past,)))[1], pensionrules.value(setting.version))

    holds(settings_for(plan), examples, law)


@PLANS
def test_adjoining_windows_equal_their_union(settings_for, plan, examples):
    def law(setting, aim, draw):
        amendment = draw(amendments(*aim))
        start, middle = draw(windows(aim[0].stack.valuation.date))
        end = middle + DAY * draw(st.sampled_from([1, 45, 700]))
        parts = (
            replace(amendment, start=start, end=middle),
            replace(amendment, start=middle + DAY, end=end),
        )
        whole = replace(amendment, start=start, end=end)
        assert same(under(setting, Bill(parts))[1], under(setting, Bill((whole,)))[1])

    holds(settings_for(plan), examples, law)


@pytest.mark.parametrize(("plan", "examples", "grids"), [("tpaf", 2, False), ("starter", 3, True)])
def test_cached_and_shared_work_equals_a_fresh_run(
    settings_for, monkeypatch, plan, examples, grids
):
    def law(setting, aim, draw):
        first, second = draw(bills(*aim)), draw(bills(*aim))
        used = setting.loaded(grids)  # with grids, it reads what earlier examples left on disk
        earlier = under(setting, first, used)[0]
        try:
            later = used.changed(with_=setting.written(second))
        except InputError:
            assume(False)
        used._valuer().prepare(
            [earlier.changed(set={"vesting_service": 4})._program.stack, later._program.stack]
        )
        with monkeypatch.context() as patch:
            patch.setenv("PENSIONRULES_CACHE", "off")
            fresh = under(setting, second, setting.loaded(grids))[1]
        assert same(pensionrules.value(later), fresh)

    holds(settings_for(plan), examples, law)


@pytest.mark.parametrize(("plan", "examples"), [("tpaf", 2), ("starter", 3)])
def test_a_sweep_equals_its_values_one_by_one(settings_for, plan, examples):
    def law(setting, aim, draw):
        name = draw(amendments(*aim)).name
        values = list(dict.fromkeys(draw(amendments(*aim, name=name)).value for _ in range(3)))
        try:
            rows = sweep(setting.loaded(), {name: values}, calibrated=False)
        except InputError:
            assume(False)
        settings, result = rows[-1]
        assert same(result, pensionrules.value(setting.loaded().changed(set=settings)))

    holds(settings_for(plan), examples, law)


@PLANS
def test_a_diff_lists_a_changed_rule_whenever_a_figure_moves(settings_for, plan, examples):
    def law(setting, aim, draw):
        after = under(setting, draw(bills(*aim)))[0]
        result = pensionrules.diff(setting.version, after)
        moved = not same(result.before, result.after)
        assert result.rules or not moved
        assert sum(step.liability for step in result.steps) == pytest.approx(
            result.after.liability.total - result.before.liability.total, abs=1e-3
        )
        assert (
            moved or result.notices != result.after.notices
        )  # and where none moves, a note says why

    holds(settings_for(plan), examples, law)
