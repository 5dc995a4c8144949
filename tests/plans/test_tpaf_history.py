"""All five valuations beside the actuaries' reports, and the law at other dates."""

import json
from functools import cache

import numpy as np
import pytest

import pensionrules
from pensionrules.analysis.reconciliation import reconciliation
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.vocabulary import STATUSES

YEARS = [2003, 2010, 2013, 2017, 2019]
DUE_TO_133 = "gross_normal_cost, due to chapter-133"
# Gaps that are over their limits. docs/accuracy.md reports each.
MISSED = {
    2003: {"non_contributing_liability"},
    2010: {DUE_TO_133},
    2017: {"non_contributing_liability"},
    2019: {"deferred_liability"},
}


@pytest.fixture(scope="module")
def reconciled(valuations):
    return cache(lambda year: reconciliation(valuations(year)._valuer()))


@pytest.mark.parametrize("year", YEARS)
def test_worksheets_give_the_printed_lines(reconciled, year):
    lines = reconciled(year).lines
    differing = {line.name: line.computed - line.published for line in lines if not line.agrees}
    assert len(lines) > 40
    if year >= 2017:
        assert differing == {}
    else:  # the report's own split moves some payroll between these two groups
        assert set(differing) == {"contribution_of_colleges", "contribution_of_other_employers"}
        assert sum(differing.values()) == pytest.approx(0, abs=5)


@pytest.mark.parametrize(
    ("year", "printed"),
    [(2003, 674_983_462), (2010, 2_009_810_329), (2013, 2_306_611_715), (2017, 3_208_116_552)],
)
def test_calibrated_statutory_contribution(valuations, year, printed):
    funding = pensionrules.value(valuations(year), calibrated=True).funding
    assert funding["statutory_contribution"] == pytest.approx(printed, abs=5)


@pytest.mark.parametrize("year", YEARS)
def test_uncalibrated_gaps(reconciled, year):
    gap = {each.name: abs(each.gap) for each in reconciled(year).measures}
    assert gap["actuarial_liability"] < 0.01
    assert gap["active_liability"] < 0.02
    assert gap["retired_liability"] < 0.02
    assert gap["gross_normal_cost"] < 0.02
    assert gap["expected_member_contributions"] < 0.02
    limits = {f"{status}_liability": 0.06 for status in STATUSES} | {DUE_TO_133: 0.05}
    missed = {name: gap[name] for name, limit in limits.items() if gap[name] > limit}
    assert missed.keys() == MISSED.get(year, set())
    assert all(size < 2 * limits[name] for name, size in missed.items())


@pytest.mark.parametrize(
    ("year", "printed"), [(2003, 9_580_862_765), (2010, 11_562_848_492), (2017, 10_900_528_051)]
)
def test_normal_costs_after_the_coming_year(reconciled, year, printed):
    computed = {each.name: each.computed for each in reconciled(year).measures}
    later = computed["future_normal_costs"] - computed["gross_normal_cost"]
    assert later == pytest.approx(printed, rel=0.03)


@pytest.mark.parametrize(("year", "printed"), [(2010, 405_964_576), (2017, 510_663_684)])
def test_the_liability_for_disability(reconciled, year, printed):
    computed = {each.name: each.computed for each in reconciled(year).measures}
    assert computed["active_liability, on disability"] == pytest.approx(printed, rel=0.15)


def test_the_liability_for_disability_in_2003_is_printed_without_adjustments(valuations):
    basic = pensionrules.value(valuations(2003).changed(set={"increase": "0%"}))
    assert basic.liability.by_event["disability"] == pytest.approx(385_729_149, rel=0.15)


def test_the_cost_of_chapter_78(valuations):
    versions = valuations(2010), valuations(2010).changed(without="chapter-78")
    before, after = (pensionrules.value(each).liability.total for each in versions)
    assert after - before == pytest.approx(8_173_436_399, rel=0.05)


def test_adjustments_catch_up_without_chapter_78(write):
    census = write("one.csv", "status,sex,age,benefit\nretired,f,75,30000")
    retiree = pensionrules.load("nj-tpaf/2010", census=census)
    result = pensionrules.diff(retiree, retiree.changed(without="chapter-78"))
    assert any("catch up" in notice for notice in result.notices)


def test_level_percent_amortization_in_the_original_2010_valuation(valuations):
    original = valuations(2010).changed(
        without="chapter-78", set={"unfunded_liability": "$23,454,893,114"}
    )
    assert pensionrules.value(original).funding["unfunded_liability_contribution"] == pytest.approx(
        1_425_514_334, abs=5
    )


def test_the_cut_in_interest_in_2019(reconciled):
    assert reconciled(2019).effects[0].computed == pytest.approx(1_385_554_494, rel=0.04)


def test_estimated_adjustments_match_those_paid_in_2019(tpaf):
    people = tpaf._valuer().engine.census.columns
    granted = people["increase_granted"]
    assert np.nansum(
        people["count"] * people["benefit"] * granted / (1 + granted)
    ) == pytest.approx(289_851_559, rel=0.05)


@pytest.mark.parametrize(
    ("year", "new_beneficiaries", "deaths"),
    [
        (2003, 322 + 50, 322 + 1469),
        (2010, 322 + 50, 322 + 1469),
        (2013, 394 + 68, 394 + 1453),
        (2017, 415 + 74, 415 + 1649),
        (2019, 472 + 68, 472 + 1844),
    ],
)
def test_the_survivor_option_share_follows_from_the_printed_deaths(
    valuations, year, new_beneficiaries, deaths
):
    census = valuations(year)._valuer().engine.census
    [block] = [
        each for each in census.blocks(valuations(year)._program) if each.status == "retired"
    ]
    frame, rules = Timeline(block.level).at(census.date), valuations(year)._program.tier("1")
    expected = block.count * rules.column("retired_mortality", frame)
    living = np.average(rules.column("survivor_still_living", frame), weights=expected)
    derived = new_beneficiaries / deaths / living
    assert rules.column("survivor_option_share", frame)[0] == round(derived, 2)


@pytest.mark.parametrize(
    ("statute", "liability", "contribution"),
    [
        ("chapter-133", -1, -1),
        ("chapter-353", -1, -1),
        ("chapter-92", 0, 0),
        ("chapter-103", 1, 1),
        ("chapter-89", 1, 1),
        ("chapter-1", 1, 1),
        ("chapter-3", 1, 1),
        ("chapter-78", 1, 1),
        ("chapter-83", 0, -1),
        ("chapter-98", 0, 0),
        ("interest-policy-2018", 1, 1),
    ],
)
def test_leaving_each_statute_out_of_2019(few_teachers, statute, liability, contribution):
    before, after = map(pensionrules.value, (few_teachers, few_teachers.changed(without=statute)))
    assert np.sign(round(after.liability.total - before.liability.total)) == liability
    assert (
        np.sign(
            round(
                after.funding["statutory_contribution"] - before.funding["statutory_contribution"]
            )
        )
        == contribution
    )
    assert after.liability.total == pytest.approx(before.liability.total, rel=0.3)
    assert (after.funding["lottery_offset"] == 0) == (statute == "chapter-98")


@pytest.mark.parametrize(("law", "tiers"), [("1900-01-01", "1"), ("2009-01-01", "123")])
def test_earlier_law(few_teachers, law, tiers):
    result = pensionrules.value(few_teachers.changed(law=law))
    assert "".join(result.liability.by_tier) == tiers
    assert result.liability.by_benefit["increases"] > 0


def test_later_law_on_an_earlier_valuation(pension):
    result = pension("value", "nj-tpaf/2003", "--law=2030-01-01", "--json")
    assert "".join(json.loads(result.out)["liability"]["by_tier"]) == "12345"


@pytest.mark.parametrize(
    ("date", "settings", "line", "expected"),
    [
        ("2025-07-01", {}, "amortization_period", 24),
        ("2029-07-01", {}, "amortization_period", 20),
        (
            "2031-07-01",
            {"amortization_base": "$100 * annuity_certain(12, 7%)"},
            "amortization_period",
            12,
        ),
        ("2031-07-01", {"amortization_base": "$9,000"}, "amortization_period", 20),
        (
            "2021-07-01",
            {"funded_ratio_with_special_asset": "60%"},
            "lottery_offset",
            0.8827 * 840_156_036,
        ),
        (
            "2021-07-01",
            {"funded_ratio_with_special_asset": "45%"},
            "lottery_offset",
            0.7327 * 840_156_036,
        ),
        ("2046-07-01", {"funded_ratio_with_special_asset": "60%"}, "lottery_offset", 0),
        ("2013-07-01", {}, "appropriation_percentage", 4 / 7),
        ("2022-07-01", {}, "appropriation_percentage", 1),
    ],
)
def test_funding_law_at_other_dates(tpaf, date, settings, line, expected):
    rules = tpaf.changed(set={"last_amortization_payment": "$100", **settings})._program.tier(None)
    assert rules.setting(line, int(date[:4]) * 12 + 6) == pytest.approx(expected)


def test_excess_assets_cut_contributions_until_chapter_92(valuations):
    surplus = {
        "unfunded_liability": "-$2,000,000,000",
        "unphased_future_costs": "$0",
        "member_reduction_reserve": "$0",
        "enhancement_fund": "$0",
    }
    before, after = (
        pensionrules.value(valuations(2003).changed(set=surplus, with_=acts)).funding
        for acts in ([], ["chapter-92"])
    )
    assert before["usable_excess_assets"] == pytest.approx(1_360_000_000)
    assert before["new_member_reduction"] == pytest.approx(0.02 * 7_704_164_859)
    assert before["excess_asset_offset"] == before["state_basic_normal_cost"]
    assert before["enhancement_fund_deposit"] == 361_607_983
    assert after["excess_asset_offset"] == 0


def test_reconcile_as_a_command(pension):
    assert "reproduce 42 of 44 published lines" in pension("reconcile", "nj-tpaf/2003").out
    [data] = json.loads(pension("reconcile", "nj-tpaf/2003", "--json").out)["valuations"]
    assert "survivor_option_share" in [estimate["name"] for estimate in data["estimates"]]
