"""Benefits that depend on the fund, beside brute force, and scores as of a later year."""

import json
from contextlib import chdir
from pathlib import Path

import numpy as np
import pytest

import pensionrules
from pensionrules.api.starting import new_plan
from pensionrules.projection.fund import lognormal_returns

YEARS = 3
KEYS = "liability", "normal_cost", "benefit_payments", "market_assets", "appropriation"
# Each kind of bill, with a place for what it reads, and the figure that a valuation assumes later.
KINDS = {
    "adjustment": ("amend: {{increase: 'prior + compounded(if(start_date < date, {}, 0%), 2025-01-01) - 1'}}", "max(0%, investment_return - 5%) / 4", 0.005),
    "trigger": ("amend: {{increase: 'prior + compounded(if(start_date < date, {}, 0%), 2025-01-01) - 1'}}", "assuming(if(market_assets > $335000000, 2%, 0%), 0%)", 0.0),
    "member rate": ("amend: {{member_contribution_rate: {{from: 2025-01-01, value: 'prior + {}'}}}}", "assuming(if(investment_return < 7.5%, 1%, 0%), 0%)", 0.0),
    "account": ("amend: {{normal_retirement.lump_sum: 'accumulated(5% * pay, {})'}}", "max(4%, 75% * investment_return)", 0.0525),
}  # fmt: skip


MEMBERS = """\
count,status,sex,birth_date,hire_date,service,pay,benefit
400,active,F,1963-01-01,2005-01-01,20,70000,
300,active,M,1985-01-01,2023-01-01,2,50000,
700,retired,F,1953-01-01,,,,30000
"""
# The city pays its normal cost and a twentieth of its debt, so that no year's layer is carried on.
POLICY = "format: 1\namend: {statutory_contribution: 'gross_normal_cost + unfunded_liability / 20'}"


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    with chdir(folder := tmp_path_factory.mktemp("city")):
        new_plan("city")
    (folder / "members.csv").write_text(MEMBERS)
    (folder / "policy.yaml").write_text(POLICY)
    return pensionrules.load(
        folder / "plans/city/2025", census=folder / "members.csv", with_=folder / "policy.yaml"
    )


def dated(values, otherwise, unit=""):
    """A formula that has each value for one year from 2025."""
    formula = f"{otherwise}"
    for year, value in enumerate(values, start=2025):
        formula = f"if(year = {year}, {unit}{value!r}, {formula})"
    return formula


def by_brute_force(city, bill, kind, returns):
    """Each year's row, from a projection that reads no fund, but has the path so far as constants.

    What the city paid in earlier years is among them, as it did not foresee the later readings.
    """
    text, reading, later = KINDS[kind]
    readings, rows = [], []
    for year in range(-1, YEARS + 1):
        past = f"""
            rules: {{read: '{reading}'}}
            worksheets: {{w: {{title: W, show: projection, lines: [read]}}}}
            amend:
              investment_return: '{dated(returns, 0.07)}'
              appropriation: '{dated([row["appropriation"] for row in rows], "prior", "$")}'
        """
        layers = (
            bill(past, f"past{year}.yaml"),
            bill(text.format(dated(readings, later)), f"law{year}.yaml"),
        )
        projected = pensionrules.project(city.changed(with_=layers), years=YEARS).years
        rows += projected[year : year + 1] if year >= 0 else []
        readings += [row["read"] for row in projected[year + 1 : year + 2]]
    assert len(set(readings)) > 1
    return rows


@pytest.mark.parametrize(
    ("kind", "error"),
    [("adjustment", 1e-4), ("trigger", 1e-4), ("member rate", 1e-3), ("account", 1e-3)],
)
def test_a_path_agrees_with_valuing_again_each_year(city, bill, kind, error):
    """On one path, every percentile is that path. It is near, and nearest for payments."""
    text, reading, _ = KINDS[kind]
    version = city.changed(with_=bill(text.format(reading)))
    found = pensionrules.project(version, years=YEARS, paths=1, seed=3)
    draws = np.random.default_rng(3).standard_normal(YEARS + 1)
    rows = by_brute_force(city, bill, kind, lognormal_returns(0.07, 0.12, draws).tolist())
    for key in KEYS:
        expected = [row[key] for row in rows]
        assert found.paths.percentiles[key]["50"] == pytest.approx(expected, rel=error), key


def test_a_scenario_agrees_exactly(city, bill):
    (text, reading, _), returns = KINDS["account"], [0.2, -0.1, 0.07, 0.15]
    layers = (
        bill(f"amend: {{investment_return: '{dated(returns, 0.07)}'}}", "returns.yaml"),
        bill(text.format(reading)),
    )
    found = pensionrules.project(city.changed(with_=layers), years=YEARS)
    rows = by_brute_force(city, bill, "account", returns)
    for key in KEYS:
        assert [row[key] for row in found.years] == pytest.approx(
            [row[key] for row in rows], rel=1e-9
        )


def test_members_bear_some_of_the_risk_of_an_adjustment(city, bill):
    version = city.changed(
        with_=bill(KINDS["adjustment"][0].format("(investment_return - 5%) / 4"))
    )
    worst, _, best = pensionrules.project(version, years=YEARS, paths=50).paths.risk
    assert worst.benefits < 0 < best.benefits
    assert best.left_unfunded < 0 < worst.left_unfunded
    unadjusted = pensionrules.project(city, years=YEARS, paths=50).paths.risk
    assert [each.benefits for each in unadjusted] == pytest.approx([0, 0, 0], abs=1e-6)


def test_what_cannot_be_run_on_paths_is_refused(city, bill):
    text = (
        "amend: {increase: 'prior + if(compounded(investment_return, 2025-01-01) > 1.4, 50%, 0%)'}"
    )
    with pytest.raises(pensionrules.InputError, match="cannot be run on paths"):
        pensionrules.project(city.changed(with_=bill(text)), years=YEARS, paths=50)


@pytest.mark.parametrize(
    ("reading", "years_paid"),
    [
        ("assets > $1", 2),
        ("assuming(assets > $1, no)", 1),
        ("unfunded > $0", 2),
        ("unfunded < $0", 0),
    ],
)
def test_a_valuation_holds_a_figure_unless_told_what_to_assume(toy, bill, reading, years_paid):
    """The toy's member would pay $500 more in the middle of each of two years."""
    after = pensionrules.value(
        toy.changed(with_=bill(f"amend: {{contribution_rate: {{when: '{reading}', value: 6%}}}}"))
    )
    more = (
        after.present_values.member_contributions
        - pensionrules.value(toy).present_values.member_contributions
    )
    assert more == pytest.approx(sum(500 / 1.05 ** (year + 0.5) for year in range(years_paid)))
    assert ("held there" in " ".join(after.notices)) == (not reading.startswith("assuming"))


def test_a_plans_own_benefits_cannot_read_its_liability(toy):
    path = Path("rules/toy/provisions.yaml")
    path.write_text(
        path.read_text().replace(
            "contribution_rate: 5%", "contribution_rate: if(unfunded > $0, 5%, 4%)"
        )
    )
    with pytest.raises(pensionrules.InputError, match="last year's figure"):
        pensionrules.value(pensionrules.load("toy/2020"))


def test_a_share_of_hires_choose_another_plan(city, bill):
    """Half of the hires are as all of them would be in a closed plan, and half as in an open one."""
    text = """
        inputs: {chose: {type: yes/no, default: no, share_of_hires: %s}}
        amend: {compensation: {when: chose, value: $0}}
        benefits: {match: {event: in_service, eligible: chose, annuity: 10%% * pay}}
    """
    none, half, every = (
        pensionrules.diff(
            city, city.changed(with_=bill(text % share, f"{share}.yaml")), years=YEARS
        ).outlook
        for share in ("0", "0.5", "1")
    )
    assert none.present_value == pytest.approx(0, abs=1e-3)
    assert half.present_value_paid_outside == pytest.approx(every.present_value_paid_outside / 2)
    assert half.present_value == pytest.approx(every.present_value / 2)
    closed = pensionrules.project(city.changed(with_="1.yaml"), years=YEARS).years[2]
    payroll = pensionrules.project(city, years=YEARS).years[2]["payroll"] - closed["payroll"]
    assert 0.1 * payroll < closed["outside_contributions"] < 0.13 * payroll  # with the year's hires


def test_a_line_can_read_one_tier(city, bill):
    """The 400 members aged 62 are grandfathered, and the 300 aged 40 are not."""
    text = """
        rules:
          old_pay: in_tier("grandfathered", payroll)
          new_pay: in_tier("standard", payroll)
          old_cost: in_tier("grandfathered", gross_normal_cost)
          new_cost: in_tier("standard", gross_normal_cost)
        worksheets: {w: {title: W, show: summary, lines: [old_pay, new_pay, old_cost, new_cost]}}
    """
    found = pensionrules.project(city.changed(with_=bill(text)), years=YEARS)
    today = found.valuation.funding
    assert (today["old_pay"], today["new_pay"]) == pytest.approx((400 * 70000, 300 * 50000))
    assert today["old_cost"] == pytest.approx(found.years[0]["old_cost"])
    for row in found.years:
        assert row["old_pay"] + row["new_pay"] == pytest.approx(row["payroll"])
        assert row["old_cost"] + row["new_cost"] == pytest.approx(row["normal_cost"])


def test_debt_service_counts_in_the_cost(city, bill):
    text = """
        rules: {debt: $1000}
        roles: {paid_outside: debt}
        worksheets: {bond: {title: Bond, show: projection, lines: [debt]}}
    """
    outlook = pensionrules.diff(city, city.changed(with_=bill(text)), years=2).outlook
    assert outlook.present_value == pytest.approx(1000 / 1.07**0.5 + 1000 / 1.07**1.5)


def test_a_next_value_can_be_delayed(city, bill):
    text = """
        inputs: {old_year: {type: number, about: fund, default: 0, next: year, next_after: 2}}
        worksheets: {w: {title: W, show: projection, lines: [old_year]}}
    """
    rows = pensionrules.project(city.changed(with_=bill(text)), years=YEARS).years
    assert [row["old_year"] for row in rows] == [0, 0, 2025, 2026]


class TestAsOf:
    def test_the_valuations_own_year_is_no_option(self, toy, pension):
        plain = "diff", "toy/2020", "--set", "accrual=3%", "--json"
        assert pension(*plain, "--as-of", "2020").out == pension(*plain).out
        assert "cannot score as of 2019" in pension(*plain, "--as-of", "2019").err

    def test_a_bill_has_no_effect_before_its_year(self, city, bill):
        """A bill that is dated so has the same liability then. But it was foreseen, and so funded."""
        undated = city.changed(set={"accrual_rate": "prior * 1.1"})
        later = city.changed(
            with_=bill("amend: {accrual_rate: {from: 2028-01-01, value: prior * 1.1}}")
        )
        score = pensionrules.diff(city, undated, as_of=2028, years=1)
        old, new = (pensionrules.project(each, years=YEARS).years[3] for each in (city, later))
        assert (score.before.date.year, score.outlook.years[0].year) == (2028, 2028)
        assert score.before.liability.total == pytest.approx(old["liability"])
        assert score.after.liability.total == pytest.approx(new["liability"])
        assert (
            score.after.funding["market_assets"]
            == score.before.funding["market_assets"]
            < new["market_assets"]
        )
        assert score.steps[0].liability == pytest.approx(new["liability"] - old["liability"])
        assert not any("may be off" in each for each in score.notices)

    def test_a_deposit_with_no_date_is_made_once_in_that_year(self, city):
        score = pensionrules.diff(
            city, city.changed(set={"market_assets": "prior + $1000"}), as_of=2027, years=2
        )
        assert score.after.funding["market_assets"] - score.before.funding[
            "market_assets"
        ] == pytest.approx(1000)
        assert abs(score.outlook.years[1].unfunded_liability) < 1100

    def test_dates_that_have_passed_get_a_note(self, city, bill):
        text = """
            tiers: {late: {like: standard, hired_from: 2025-07-01}}
            benefits: {check: {event: in_retirement, eligible: yes, paid_on: 2025-10-01, lump_sum: $100}}
        """
        score = pensionrules.diff(city, city.changed(with_=bill(text)), as_of=2027)
        assert score.after.liability.total == pytest.approx(score.before.liability.total)
        assert "Tier late takes those hired from July 1, 2025" in " ".join(score.notices)
        assert "check.paid_on is before January 1, 2027" in " ".join(score.notices)

    def test_a_layer_can_be_given_to_both_sides(self, few_members, bill, pension):
        pension("new", "plan", "mini")
        few_members("mini")
        bad = bill(
            "kind: scenario\nsummary: A loss.\namend: {investment_return: {until: 2025-12-31, value: -20%}}",
            "bad.yaml",
        )
        options = "mini/2025", "--with", "lower-cola", "--given", bad, "--years", "2", "--json"
        score = json.loads(pension("diff", *options, "--as-of", "2026").out)
        projected = json.loads(pension("project", *options).out)
        assert score["before"]["changes"] == projected["baseline"]["changes"] == ["with bad.yaml"]
        assert (
            score["before"]["funding"]["market_assets"]
            == projected["baseline"]["years"][1]["market_assets"]
        )
        assert [each["name"] for each in score["rules"]] == ["cola_rate"]
        assert "bad: A loss." in score["notices"]
        assert (
            "projected to 2026"
            in pension("diff", *options[:-1], "--as-of", "2026", "-o", "note.html").out
        )
