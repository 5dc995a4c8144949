"""The measures that standards call for, on the toy plan, against hand arithmetic.

The retiree is paid $10,000 now and in four more years. The worker, who has 10 of 12 years, pays in
$2,500 in the middle of each of two years, and is then paid $12,000 ten times.
"""

import datetime
import json
from pathlib import Path

import pytest

import pensionrules
from pensionrules import InputError
from pensionrules.analysis.terms import Terms
from pensionrules.api.scoring import solve, with_other_rates
from pensionrules.projection.projector import Projector
from pensionrules.valuation.funding import fund_frame

RETIREE = dict.fromkeys(range(5), 10_000)
WORKER = dict.fromkeys(range(2, 12), 12_000)
PROJECT = "project", "toy/2020", "--given", "fund.yaml", "--years", "3"


def worth(payments, rate):
    return sum(amount / (1 + rate) ** year for year, amount in payments.items())


def unit_credit(rate):
    return worth(RETIREE, rate) + worth(WORKER, rate) * 10 / 12


def entry_age(rate):
    earned = (1 - (1 + rate) ** -10) / (1 - (1 + rate) ** -12)  # on level pay
    return worth(RETIREE, rate) + worth(WORKER, rate) * earned


def lines(version, **settings):
    return pensionrules.value(version.changed(set=settings)).funding


@pytest.fixture
def fund(toy, bill):
    file = bill(
        """
        uses: [standard/cash-flow.yaml]
        rules: {payroll_growth: 0%, appropriation: $0, actuarial_assets: market_assets}
        amend:
          entrant_share: 0%
          market_assets: $60,000
        """,
        "fund.yaml",
    )
    return toy.changed(with_=file)


@pytest.mark.parametrize(("method", "by_hand"), [("puc", unit_credit), ("ean", entry_age)])
def test_giving_the_rate_asks_for_the_low_risk_liability(toy, method, by_hand):
    found = lines(toy, cost_method=method, low_risk_rate="3%")
    assert found["low_risk_single_rate"] == 0.03
    assert found["low_risk_liability"] == pytest.approx(by_hand(0.03))
    assert found["low_risk_excess"] == pytest.approx(by_hand(0.03) - by_hand(0.05))


def test_only_the_discounting_changes(toy, bill):
    """At 5% the lump sum beats the pension, which is worth $97,294. At 1% it would not."""
    cash = """
        benefits:
          cash: {event: retirement, eligible: age >= 60, lump_sum: "$2,000,000 * interest_rate"}
    """
    found = lines(toy.changed(with_=bill(cash)), low_risk_rate="1%")
    by_hand = worth(RETIREE, 0.01) + 100_000 / 1.01**2 * 10 / 12
    assert found["low_risk_liability"] == pytest.approx(by_hand)


def test_each_payment_takes_its_own_rate_on_a_curve(toy, bill):
    curve = """
        amend:
          low_risk_rate:
            table:
              rows: low_risk_term
              interpolate: yes
              hold_ends: yes
              cells: |
                years rate
                0     2%
                10    4%
    """
    by_hand = sum(10_000 / (1.02 + 0.002 * min(year, 10)) ** year for year in (*RETIREE, *WORKER))
    assert lines(toy.changed(with_=bill(curve)))["low_risk_liability"] == pytest.approx(by_hand)


def test_the_single_rate_of_a_fund_that_runs_out(fund):
    """$60,000 becomes $55,061.74, $49,876.56, $29,270.39, $7,633.91 and -$15,084.39."""
    found, part = lines(fund, municipal_bond_rate="3%"), 7_633.91 / (7_633.91 + 15_084.39)
    assert found["is_depleted"]
    assert found["years_to_depletion"] == pytest.approx(4 + part, abs=1e-5)
    assert found["depletion_date"] == "2024-11-01"
    covered = {0: 10_000, 1: 10_000, 2: 22_000, 3: 22_000, 4: 22_000 * part}
    others = {4: 22_000 * (1 - part)} | dict.fromkeys(range(5, 12), 12_000)
    rate = found["single_discount_rate"]
    assert worth(RETIREE, rate) + worth(WORKER, rate) == pytest.approx(
        worth(covered, 0.05) + worth(others, 0.03), abs=0.01
    )
    assert found["total_pension_liability"] == pytest.approx(entry_age(rate))
    for name, shift in (("", 0), ("_less_a_point", -0.01), ("_plus_a_point", 0.01)):
        owed = entry_age(rate + shift) - 60_000
        assert found[f"net_pension_liability{name}"] == pytest.approx(owed)


def test_it_is_the_expected_return_if_the_fund_lasts_to_the_last_payment(fund):
    needed = worth(RETIREE, 0.05) + worth(WORKER, 0.05) - worth({0.5: 2500, 1.5: 2500}, 0.05)
    found = lines(fund, municipal_bond_rate="3%", market_assets=f"${needed:.4f}")
    assert (found["is_depleted"], found["single_discount_rate"]) == (False, 0.05)
    assert found["net_pension_liability"] == pytest.approx(entry_age(0.05) - needed, abs=0.01)


def test_a_floor_is_no_part_of_the_total_pension_liability(fund, bill):
    floored = fund.changed(with_=bill("rules: {liability_floor: $500000}"))
    found = lines(floored, municipal_bond_rate="3%", market_assets="$1e6")
    assert found["total_pension_liability"] == pytest.approx(entry_age(0.05))


def test_new_hires_take_their_cost_first_and_their_benefits_are_left_out(fund):
    settings = {"municipal_bond_rate": "3%", "entrant_share": "100%", "appropriation": "$20,000"}
    hiring = fund.changed(set=settings | {"recent_hire_service": 11, "market_assets": "$1e6"})
    row = pensionrules.project(hiring, years=16).years[16]
    assert row["benefit_payments"] > 0
    assert row["present_members_outgo"] == pytest.approx(0, abs=1e-6)
    # By now all who work are new hires, and the one at work pays in $2,500.
    left = 20_000 + 2_500 - row["normal_cost"] * 1.05**0.5
    assert row["present_members_income"] == pytest.approx(left)


def test_the_measures_of_maturity(fund):
    found, owed = lines(fund.changed(with_="maturity")), unit_credit(0.05)
    timed = sum(year * 10_000 / 1.05**year for year in (*RETIREE, *WORKER))
    by_hand = {
        "assets_to_payroll": 1.2,
        "liability_to_payroll": owed / 50_000,
        "in_pay_share_of_liability": worth(RETIREE, 0.05) / owed,
        "cash_flow_to_assets": -7_500 / 60_000,
        "benefits_to_contributions": 4,
        "liability_duration": timed / owed / 1.05,
    }
    assert {name: found[name] for name in by_hand} == pytest.approx(by_hand, rel=1e-4)


def test_both_sides_of_a_diff_are_measured_and_only_one_has_the_bill(toy, bill, pension):
    file = bill("amend: {accrual: 3%, low_risk_rate: 3%}")
    found = pensionrules.diff(toy, toy.changed(with_=file))
    old, new = (side.funding["low_risk_liability"] for side in (found.before, found.after))
    assert old == pytest.approx(unit_credit(0.03))
    assert new - old == pytest.approx(worth(WORKER, 0.03) * 10 / 12 / 2)
    assert found.before.provenance != found.after.provenance
    assert "Low-default-risk obligation" in pension("diff", "toy/2020", "--with", file).out


def test_asking_is_no_part_of_the_bill(toy, pension):
    ran = pension("diff", "toy/2020", "--set", "accrual=3%", "--set", "low_risk_rate=3%")
    assert ran.out.splitlines()[0] == "Fiscal note: With accrual=3%"


def test_a_request_alone_gives_a_projection_no_baseline(fund, pension):
    asked = *PROJECT, "--set", "municipal_bond_rate=3%"
    assert "baseline" not in json.loads(pension(*asked, "--json").out)
    text = pension(*asked).out
    assert "With this change" not in text
    assert "Single discount rate" in text
    assert "$55,062" in text  # the fund for present members, a year on


def test_a_bill_is_projected_beside_a_baseline_that_is_measured_too(fund, pension):
    asked = *PROJECT, "--set", "municipal_bond_rate=3%"
    data = json.loads(pension(*asked, "--set", "appropriation=$1000", "--json").out)
    old, new = (each["years"][1]["present_members_fund"] for each in (data["baseline"], data))
    assert (old, new - old) == pytest.approx((55_061.74, 1_000 * 1.05**0.5), abs=0.01)


def test_a_line_with_two_roles_has_one_table(fund, bill, pension):
    file = bill("roles: {required_contribution: appropriation}", "roles.yaml")
    given = *PROJECT, "--given", file, "--full"
    text = pension(*given, "--set", "appropriation=$1000").out
    assert text.count("Appropriation by year") == 1


def test_only_the_two_sides_of_a_diff_are_projected(fund, monkeypatch):
    asked, projected = fund.changed(set={"municipal_bond_rate": "3%"}), set()
    years_until_zero = Projector.years_until_zero

    def counted(self, name, since, stack, *others):
        projected.add(self.valuer.compile(stack))
        return years_until_zero(self, name, since, stack, *others)

    monkeypatch.setattr(Projector, "years_until_zero", counted)
    changed = asked.changed(set={"accrual": "3%", "retirement_age": 61})
    found = with_other_rates(pensionrules.diff(asked, changed), asked, changed)
    assert (len(found.steps), len(projected)) == (2, 2)


def test_a_step_that_moves_only_a_disclosure_is_not_called_idle(fund):
    asked = fund.changed(set={"municipal_bond_rate": "3%"})
    changed = asked.changed(set={"municipal_bond_rate": "4%", "accrual": "3%"})
    notices = pensionrules.diff(asked, changed).notices
    assert not [each for each in notices if "moves nothing" in each]


def test_a_disclosure_can_be_solved_for(toy):
    asked = toy.changed(set={"low_risk_rate": "3%"})
    target = worth(RETIREE, 0.03) + worth(WORKER, 0.03) * 10 / 12 * 1.5
    found = solve(asked, "accrual", None, "low_risk_liability", target, False)
    assert found.value == pytest.approx(0.03)


def test_a_dated_rate_is_read_on_the_day_of_each_payment(toy, bill):
    dated = "amend:\n  low_risk_rate: [{value: 3%}, {from: 2023-01-01, value: 4%}]"
    years = (*RETIREE, *WORKER)
    by_hand = sum(10_000 / (1.03 if year < 3 else 1.04) ** year for year in years)
    assert lines(toy.changed(with_=bill(dated)))["low_risk_liability"] == pytest.approx(by_hand)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("at_rate(interest_rate, actuarial_liability)", "actuarial liability, discounted at 5%"),
        ("entry_age_at_rate(interest_rate, gross_normal_cost)", "gross normal cost under entry age normal, discounted at 5%"),
        ("equivalent_rate(interest_rate)", "the one rate that values past service as 5% does"),
        ("blended_rate(interest_rate, wait, bonds)", "the one rate that blends 5% for 20 years with 3% after that"),
        ("of_new_hires(payroll)", "the new hires' part of payroll"),
    ],
)  # fmt: skip
def test_each_function_in_words(toy, bill, formula, words):
    text = f"rules:\n  line: {formula}\n  wait: 20\n  bonds: 3%"
    terms = Terms(toy.changed(with_=bill(text))._program, None, datetime.date(2020, 7, 1))
    assert terms.in_words(terms.formula("line")) == words


def test_texas_ratios_rest_on_the_reports_payroll_and_contributions():
    """Table 11a has $61,388 million of payroll, on which $5,844 and $5,065 million are paid."""
    program = pensionrules.load("tx-trs/2024", with_="maturity")._program
    measures = {
        "payroll": 57_484_875_501,  # the census's
        "payroll.discounted": 1_000,
        "expected_member_contributions": 82.5,
    }
    frame = fund_frame(program, datetime.date(2024, 8, 31), lambda name, _: measures[name])
    payroll, paid_in = (
        program.tier(None).column(name, frame)[0]
        for name in ("maturity_payroll", "coming_contributions")
    )
    assert (payroll, paid_in) == pytest.approx((61_388e6, 10_909e6), rel=5e-4)


def test_a_valuation_can_ask_among_its_facts(toy):
    file = Path("plans/toy/2020/valuation.yaml")
    file.write_text(file.read_text().replace("{assets:", "{low_risk_rate: 3%, assets:"))
    found = lines(pensionrules.load("toy/2020"))
    assert found["low_risk_liability"] == pytest.approx(unit_credit(0.03))


def test_until_they_are_asked_for_their_names_are_free(toy, bill):
    own = bill(
        """
        rules: {low_risk_rate: 1%, low_risk_liability: $100 * low_risk_rate, at_rate: 1}
        worksheets: {low_risk: {title: Mine, lines: [low_risk_liability]}}
        """
    )
    assert "low_risk_liability" not in lines(toy)
    assert lines(toy.changed(with_=own), low_risk_rate="7%")["low_risk_liability"] == pytest.approx(
        7
    )


def test_the_bond_rate_has_no_default(fund):
    with pytest.raises(InputError, match='"municipal_bond_rate" is not given'):
        lines(fund.changed(with_="gasb-67"))


@pytest.mark.parametrize(
    ("formula", "show", "message"),
    [
        ("at_rate(4%, payroll)", "report", "must be the name of a rule"),
        ("at_rate(accrual, unfunded)", "report", "must be one of the engine's measures"),
        ("at_rate(unfunded, payroll)", "report", "must be a plain number"),
        ("at_rate(retirement_age, payroll)", "report", "cannot discount at 6000.00%"),
        ("at_rate(interest_rate, payroll)", "projection", "is not projected"),
    ],
)
def test_mistakes_in_discounting_again(fund, bill, formula, show, message):
    text = f"""
        rules:
          line: {formula}
        worksheets: {{mine: {{title: Mine, show: {show}, lines: [line]}}}}
    """
    with pytest.raises(InputError, match=message):
        pensionrules.project(fund.changed(with_=bill(text)), years=1)


def test_a_sweep_shows_the_disclosure_for_each_value(toy, pension):
    printed = pension("value", "toy/2020", "--set", "low_risk_rate=3%,4%").out
    assert all(f"${unit_credit(rate):,.0f}" in printed for rate in (0.03, 0.04))


def test_a_later_score_says_that_it_has_no_disclosures(fund, pension):
    asked = "--set", "low_risk_rate=3%", "--set", "accrual=3%", "--as-of", "2021"
    printed = pension("diff", "toy/2020", "--given", "fund.yaml", *asked).out
    assert "not projected, so they are left out: Low-default-risk" in " ".join(printed.split())
