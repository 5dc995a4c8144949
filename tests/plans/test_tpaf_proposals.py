"""The example bills do what their titles say."""

import pytest

import pensionrules


@pytest.fixture(scope="module")
def plain(tpaf):
    return pensionrules.value(tpaf)


def test_a_hard_freeze_leaves_no_normal_cost_and_no_contributions(tpaf, plain):
    frozen = pensionrules.value(tpaf.changed(with_="hard-freeze"))
    assert frozen.normal_cost.total == pytest.approx(0, abs=1)
    assert frozen.funding["member_contribution_offset"] == 0
    assert frozen.liability.total < plain.liability.total


def test_a_cut_to_future_service_leaves_the_liability_for_past_service(few_teachers):
    after = few_teachers.changed(with_="lower-future-accrual")
    switch, cut = pensionrules.diff(few_teachers, after).steps
    assert (switch.name, cut.name) == ("attribution", "service_allowance")
    assert cut.normal_cost < -2e8
    assert cut.liability == pytest.approx(0, abs=1)


def test_a_cash_balance_tier_reaches_only_future_hires(few_teachers):
    result = pensionrules.diff(few_teachers, few_teachers.changed(with_="cash-balance-tier"))
    assert result.after.liability.total == result.before.liability.total
    assert "only future hires" in " ".join(result.notices)
    assert "attribution" in [step.name for step in result.steps]


@pytest.mark.parametrize("name", ["restore-cola", "capped-cola", "early-retirement-window"])
def test_a_bill_of_july_2020_changes_no_payment_before_then(tpaf, plain, name):
    flows = pensionrules.value(tpaf.changed(with_=name)).cash_flows
    assert flows[0].benefits == pytest.approx(plain.cash_flows[0].benefits, rel=1e-12)
    assert flows[1].benefits > plain.cash_flows[1].benefits + 1e6


def test_restoring_the_adjustment_does_not_catch_up(tpaf, plain):
    restored, never_frozen = (
        pensionrules.value(tpaf.changed(**change)).cash_flows[1]
        for change in ({"with_": "restore-cola"}, {"without": "chapter-78"})
    )
    assert restored.benefits < 1.01 * plain.cash_flows[1].benefits
    assert never_frozen.benefits > 1.05 * plain.cash_flows[1].benefits
