"""The 2019 valuation beside the actuary's report."""

import pytest

import pensionrules

TIER_LIABILITIES = {
    "1": 19_864_111_395,
    "2": 912_197_828,
    "3": 366_129_273,
    "4": 150_274_351,
    "5": 836_760_497,
}


@pytest.fixture(scope="module")
def plain(tpaf):
    return pensionrules.value(tpaf)


def test_uncalibrated_liabilities(plain):
    assert plain.members == 262_886
    assert plain.liability.total == pytest.approx(65_470_847_885, rel=0.01)
    assert plain.liability.by_status["active"] == pytest.approx(22_129_473_344, rel=0.02)
    assert plain.liability.by_status["retired"] == pytest.approx(39_927_659_770, rel=0.02)
    assert plain.normal_cost.total == pytest.approx(1_196_564_998, rel=0.03)
    assert plain.liability.by_tier == pytest.approx(TIER_LIABILITIES, rel=0.03)


def test_the_splits_add_up(plain):
    active = plain.liability.by_status["active"]
    assert sum(plain.liability.by_status.values()) == pytest.approx(plain.liability.total)
    assert sum(plain.liability.by_tier.values()) == pytest.approx(active)
    assert sum(plain.liability.by_benefit.values()) == pytest.approx(active)


def test_calibrated_contribution(tpaf):
    funding = pensionrules.value(tpaf, calibrated=True).funding
    assert funding["statutory_contribution"] == pytest.approx(3_672_624_754, abs=5)
    assert funding["lottery_offset"] == pytest.approx(843_411_195, abs=5)
    for name, printed in tpaf._valuer().published.lines.items():
        assert funding[name] == pytest.approx(
            printed.value, abs=5 if abs(printed.value) > 100 else 5e-5
        ), name


@pytest.mark.parametrize("calibrated", [False, True])
def test_retiring_at_62_in_tier_5(tpaf, calibrated):
    result = pensionrules.diff(tpaf, tpaf.changed(with_="tier-5-at-62"), calibrated=calibrated)
    for measure in ("liability", "normal_cost"):
        before, after = (
            dict(getattr(side, measure).by_tier) for side in (result.before, result.after)
        )
        assert after.pop("5") > before.pop("5")
        assert after == before
    assert result.steps[0].funding["statutory_contribution"] > 0
    assert [(rule.name, rule.tiers, rule.before, rule.after) for rule in result.rules] == [
        ("normal_retirement_age", ("5",), "65", "62")
    ]


def test_a_change_in_the_future_moves_no_earlier_payment(tpaf, plain, bill):
    text = "amend: {accrual_rate: {tiers: [2], from: 2030-07-01, value: 1/50}}"
    flows = pensionrules.value(tpaf.changed(with_=bill(text))).cash_flows
    for old, new in zip(plain.cash_flows[:11], flows, strict=False):
        assert new.benefits == pytest.approx(old.benefits, rel=1e-12)
    assert flows[11].fiscal_year == 2031
    assert flows[11].benefits > plain.cash_flows[11].benefits + 1e5


@pytest.mark.parametrize(
    "change",
    [
        "normal_retirement_age: {tiers: [3], value: 50}",
        "early_retirement_service: {tiers: [3], value: 20}",
    ],
)
def test_members_do_retire_where_the_printed_table_says_na(tpaf, plain, bill, change):
    after = pensionrules.value(tpaf.changed(with_=bill(f"amend: {{{change}}}")))
    assert after.liability.by_tier["3"] > 1.005 * plain.liability.by_tier["3"]


def test_calibration_stays_with_members_who_change_tier(tpaf, bill):
    text = "tiers: {6: {like: 5, hired_from: 2015-07-01}}"
    by_tier = pensionrules.value(tpaf.changed(with_=bill(text)), calibrated=True).liability.by_tier
    assert by_tier["6"] > 0
    assert by_tier["5"] + by_tier["6"] == pytest.approx(TIER_LIABILITIES["5"])
