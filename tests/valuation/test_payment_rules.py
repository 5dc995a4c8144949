"""Payments that depend on the member, worked by hand on the toy plan.

Its retiree is 65, and has $10,000 at the start of each year until he dies at 69: five payments. Its
active member retires in two years, at 60, with 12 years of service and $12,000: ten payments.
"""

import json

import pytest

import pensionrules
from pensionrules import InputError

V = 1 / 1.05


def due(first, last):
    """The value of 1 in each of these years from today."""
    return sum(V**year for year in range(first, last + 1))


@pytest.fixture
def change(toy, bill):
    """What a bill adds to the value of the retiree's benefits, and to the active member's."""

    def change(text):
        old, new = map(pensionrules.value, (toy, toy.changed(with_=bill(text))))
        retired = new.liability.by_status["retired"] - old.liability.by_status["retired"]
        return retired, new.present_values.benefits - old.present_values.benefits - retired

    return change


def added(parts, rules=""):
    return f"{rules}\nbenefits: {{extra: {{{parts}}}}}"


SERVICE = "rules: {service_on_leaving: 30, pay_on_leaving: $40000, retirement_date: 2017-07-01}"


@pytest.mark.parametrize(
    ("parts", "retired", "active"),
    [
        ("eligible: yes, annuity: 'max($0, $11000 - benefit)'", 1000 * due(0, 4), 0),
        ("eligible: age >= 68, annuity: $100", 100 * due(3, 4), 100 * due(10, 11)),
        ("eligible: yes, annuity: $10 * service", 300 * due(0, 4), 120 * due(2, 11)),
        ("eligible: yes, annuity: '1% * average(pay, 3)'", 400 * due(0, 4), 500 * due(2, 11)),
        ("eligible: yes, annuity: $10 * service_before(2015-07-01)", 280 * due(0, 4), 50 * due(2, 11)),
        ("eligible: 'years_between(start_date, date) >= 6', annuity: $100", 100 * due(3, 4), 100 * due(8, 11)),
        ("eligible: date < 2022-07-01, annuity: $100 * floor(age) - $10 * service", 6200 + 6300 * V, 0),
        ("eligible: date < 2023-07-01, annuity: -benefit", -10000 * due(0, 2), -12000 * V**2),
        ("eligible: status = retired, annuity: 'min(benefit * floor(age) / 6000, $111)'", 10000 * 65 / 6000 + 110 * V + 111 * due(2, 4), 111 * due(2, 11)),
        ("eligible: yes, paid_on: 2021-07-01, lump_sum: 'min(benefit / 12, $900)'", 10000 / 12 * V, 0),
        ("eligible: yes, paid_on: 2022-07-01, lump_sum: 'min(benefit / 12, $900)'", 10000 / 12 * V**2, 900 * V**2),
        ("eligible: yes, paid_on: 2020-06-30, lump_sum: $900", 0, 0),
        ("eligible: yes, insured: yes, annuity: $100", 0, 0),
    ],
)  # fmt: skip
def test_what_is_added_in_retirement(change, parts, retired, active):
    found = change(added(f"event: in_retirement, {parts}", SERVICE))
    assert found == pytest.approx((retired, active), abs=1e-6)


def test_an_increase_can_read_the_allowance_and_compound(change):
    text = """
        rules:
          retirement_date: 2017-07-01
          increase_base: benefit
          increase: if(benefit < $11000, compounded(5%, 2021-07-01) - 1, 0%)
    """
    assert change(text) == pytest.approx((10000 * (5 - due(0, 4)), 0), abs=1e-6)


def test_a_certain_period_outlasts_the_member(change):
    text = """
        rules: {retirement_date: 2017-07-01, allowance_certain_years: 10}
        amend: {pension.certain_years: 13}
    """
    assert change(text) == pytest.approx((10000 * due(5, 6), 12000 * due(12, 14)))


def test_a_survivor_waits_for_the_end_of_a_certain_period(change):
    """The survivor, of the member's age, dies at 74. Three of those five years are certain."""
    text = "amend: {pension.certain_years: 13, pension.survivor_share: 50%}"
    assert change(text)[1] == pytest.approx(12000 * due(12, 14) + 6000 * due(15, 16))


def test_no_survivor_is_paid_if_the_member_dies_before_the_annuity_begins(change):
    text = "amend: {pension.starts_at_age: 71, pension.survivor_share: 50%}"
    assert change(text)[1] == pytest.approx(-12000 * due(2, 11))


def test_the_fund_can_pay_a_lump_sum_on_a_later_death(change):
    """Half of the deaths of the last year fall at its first quarter, and half at its third."""
    at_death = (V**0.25 + V**0.75) / 2
    found = change(added("event: death_after_retirement, eligible: yes, lump_sum: benefit / 4"))
    assert found == pytest.approx((2500 * V**4 * at_death, 3000 * V**11 * at_death))


def test_benefits_that_differ_only_in_their_event_do_not_share_a_result(change):
    parts = "eligible: yes, lump_sum: $100"
    assert change(added(f"event: death_after_retirement, {parts}"))[1] > 0
    assert change(added(f"event: termination, {parts}")) == (0, 0)  # nobody leaves early


def test_offers_are_taken_one_after_another(change):
    text = """
        benefits:
          first: {event: offer, eligible: yes, paid_on: 2021-07-01, lump_sum: 2 * benefit, gives_up: 50%}
          second: {event: offer, eligible: age > 65, paid_on: 2023-07-01, lump_sum: $1000, gives_up: 100%}
        elections: {offer: {first: 20%, second: 50%}}
    """
    first = 0.2 * (20000 * V - 5000 * due(1, 4))
    second = 0.9 * 0.5 * (1000 * V**3 - 10000 * due(3, 4))
    assert change(text) == pytest.approx((first + second, 0), abs=1e-6)


def test_a_member_who_has_left_waits_for_a_window(toy, write, bill):
    """She is 50, with a refund of 5% of $40,000 for each of 10 years. A fifth wait a year for $30,000."""
    write(
        "gone.csv",
        "status,sex,birth_date,hire_date,service,pay\nnon_contributing,F,1970-07-01,2005-07-01,10,40000",
    )
    text = """
        benefits:
          buyout: {event: termination, eligible: status != active and date >= 2021-07-01, lump_sum: $30000}
        elections: {termination: {buyout: 20%}}
    """
    version = pensionrules.load("toy/2020", census="gone.csv", with_=bill(text))
    assert pensionrules.value(version).liability.total == pytest.approx(
        (0.2 * 30000 + 0.8 * 20000) * V
    )


def test_a_match_is_paid_outside_the_fund(toy, bill):
    after = toy.changed(
        with_=bill(added("event: in_service, eligible: date >= 2021-01-01, annuity: 4% * pay"))
    )
    score = pensionrules.diff(toy, after)
    [match] = score.insured
    assert score.after.liability.total == score.before.liability.total
    assert (match.after, match.present_value) == pytest.approx(
        (1000, 1000 * V**0.5 + 2000 * V**1.5)
    )


def test_members_can_retire_as_younger_ones_do(change):
    """She works two more years, so has 14, and eight payments."""
    found = change("amend: {retirement_rate: 'older_by(-2, prior)'}")
    assert found == pytest.approx((0, 14000 * due(4, 11) - 12000 * due(2, 11)))


def test_a_response_is_the_last_step_and_is_named(toy, bill, pension):
    name = bill("amend: {retirement_rate: 'older_by(-2, prior)', accrual: 3%}")
    steps = pensionrules.diff(toy, toy.changed(with_=name)).steps
    assert [each.name for each in steps] == ["accrual", "retirement_rate"]
    assert "Behaviour: retirement rate" in pension("diff", "toy/2020", "--with", name).out


def test_annuity_factors_agree_with_the_standard_ultimate_life_table(toy, bill, member):
    """Its annuities-due at 5% are 19.9664 at 20 and 10.3178 at 75, and at 65 with ten years
    certain 13.8141. Monthly payments take 11/24 off a life annuity."""
    text = """
        rules:
          makeham: 1 - 2.718281828459045 ^ -(0.00022 + 2.7e-6 * 1.124 ^ age * 0.124 / ln(1.124))
          factor: annuity_factor(makeham, 5%)
        amend:
          retired_mortality: makeham
    """
    version = toy.changed(with_=bill(text))
    people = member(
        born=["2000-07-01", "1945-07-01"], hired="2019-07-01", service=1, inputs={"sex": "male"}
    )
    assert version.function("factor")(people) + 11 / 24 == pytest.approx(
        [19.9664, 10.3178], abs=5e-5
    )
    certain = bill(
        "rules: {retirement_date: 2020-07-01, allowance_certain_years: 10}", "certain.yaml"
    )
    retired = pensionrules.value(version.changed(with_=certain)).liability.by_status["retired"]
    assert retired / 10000 == pytest.approx(13.8141, abs=5e-5)


def test_a_forms_factor_gives_the_amount_that_is_quoted(tpaf, write, bill, member):
    text = """
        forms: {ten_certain: {certain_years: 10, survivor_share: 50%}}
        rules: {a: option_2.factor, b: option_c.factor, c: ten_certain.factor}
    """
    version, teacher = (
        tpaf.changed(with_=bill(text)),
        member(inputs={"sex": "female", "survivor_birth_date": "1955-07-01"}),
    )
    quoted = version.benefits(teacher, forms=True).benefits["service_retirement"]
    for rule, form in (("a", "option_2"), ("b", "option_c"), ("c", "ten_certain")):
        factor = version.function(rule)(teacher)
        assert 0.8 < factor[0] < 1
        assert quoted.annuity * factor == pytest.approx(quoted.forms[form].member)


def test_a_quote_shows_the_payments_through_retirement(toy, bill, pension):
    name = bill(
        added(
            "event: in_retirement, eligible: age >= 62, annuity: $10 * service, paid_on: 2023-09-01, lump_sum: $50"
        )
    )
    facts = "--born=1960-07-01", "--hired=1990-07-01", "--leaves=2020-07-01", "--pay=60000"
    found = json.loads(pension("benefit", "toy", *facts, "--with", name, "--json").out)[
        "in_retirement"
    ]
    assert [each["amount"] for each in found["payments"][:5]] == pytest.approx(
        [36000, 36000, 36300, 36350, 36300]
    )
    assert (
        "2022-07-01, at 62      $36,000.00  $36,300.00"
        in pension("benefit", "toy", *facts, "--with", name).out
    )


@pytest.mark.parametrize(
    ("text", "message", "cure"),
    [
        (added("event: in_retirement, eligible: yes, annuity: $10 * service"), '"service" is not given', "service_on_leaving"),
        (added("event: in_retirement, eligible: yes, annuity: $1 * previous(service)"), "a date that moves", "those on leaving"),
        (added("event: in_retirement, eligible: age > 66, annuity: -$10500"), "more from some payments", "within the allowance"),
        (added("event: in_retirement, eligible: yes, lump_sum: $1"), 'goes with "paid_on"', "Give both"),
        (added("event: in_retirement, eligible: yes, annuity: $1, pop_up: $1"), 'has no "pop_up"', "Delete it"),
        (added("event: [offer, retirement], eligible: yes, lump_sum: $1"), "goes with no other event", "of its own"),
        (added("event: offer, eligible: yes, lump_sum: $1, paid_on: 2021-01-01, gives_up: 1"), "how many take", "elections"),
        (added("event: retirement, eligible: yes, lump_sum: $1, paid_on: 2021-01-01"), 'has no "paid_on"', "Delete it"),
        ("amend: {retirement_rate: 'older_by(service, prior)'}", "one fixed number", "like 2"),
        ("amend: {accrual: 'assuming(contribution_rate, 1%)'}", "no figure about the fund", '"from"'),
        ("amend: {accrual: 'assuming(if(assets > $0, prior, 0%), 1%)'}", "only figures about the fund", "outside it"),
    ],
)  # fmt: skip
def test_a_mistake_gets_one_error_with_its_cure(change, text, message, cure):
    with pytest.raises(InputError) as raised:
        change(text)
    [problem] = raised.value.problems
    assert message in problem.message
    assert cure in problem.cure


def test_cuts_that_never_meet_are_not_refused(change):
    text = """
        benefits:
          early: {event: in_retirement, eligible: age < 67, annuity: -80% * benefit}
          late: {event: in_retirement, eligible: age >= 67, annuity: -70% * benefit}
    """
    assert change(text)[0] == pytest.approx(-8000 * due(0, 1) - 7000 * due(2, 4))


def test_a_quote_for_a_long_retired_member_begins_from_the_record(write, bill, pension):
    """Adjustments were frozen in 2011, and a new base applies only to the new one: 1% of $30,000."""
    name = bill("""
        amend:
          increase: {from: 2020-07-01, value: prior + 1%}
          increase_base: min(benefit, $30000)
    """)
    facts = "--born=1945-07-01", "--hired=1975-07-01", "--leaves=2005-07-01", "--pay=66000"
    found = json.loads(pension("benefit", "nj-tpaf", *facts, "--with", name, "--json").out)
    frozen = 36000 * (1 + 0.6 * (212.937 / 191.0 - 1))
    old, new = (
        [each["amount"] for each in side["in_retirement"]["payments"][:12]]
        for side in (found["before"], found)
    )
    assert old == pytest.approx([frozen] * 12)
    assert new == pytest.approx([frozen] + [frozen + 300] * 11)


def test_a_frozen_increase_adds_nothing_to_a_new_allowance(few_teachers, bill):
    text = "benefits: {extra: {event: in_retirement, eligible: age >= 70, annuity: 'min(%s, $25000) / 10'}}"
    one, other = (
        pensionrules.value(
            few_teachers.changed(with_=bill(text % each, f"{each}.yaml"))
        ).liability.total
        for each in ("benefit", "allowance_with_adjustments")
    )
    assert one > pensionrules.value(few_teachers).liability.total
    assert one == pytest.approx(other, rel=1e-12)


def test_a_share_given_up_that_reads_the_date_gets_a_notice(toy, bill):
    parts = "event: offer, eligible: yes, lump_sum: $1, paid_on: 2021-01-01, gives_up: 'if(date > 2022-01-01, 1, 0)'"
    [notice] = toy.changed(with_=bill(added(parts, "elections: {offer: {extra: 1}}"))).notices
    assert "extra.gives_up is read once" in notice


def test_an_addition_has_no_attribution_of_its_own(toy, bill):
    text = added(
        "event: in_retirement, eligible: yes, annuity: $1", "amend: {extra.attribution: formula}"
    )
    [notice] = toy.changed(with_=bill(text)).notices
    assert "extra.attribution has no effect" in notice


def test_a_rate_can_read_the_growth_so_far(change):
    """10% of the first $11,000: $1,000 in the first year, and $1,100 in each later one."""
    text = """
        rules:
          retirement_date: 2017-07-01
          increase_base: benefit
          increase: compounded(10% * min(1, $11000 / (benefit * compounded.so_far)), 2021-07-01) - 1
    """
    assert change(text)[0] == pytest.approx(1000 * V + 2100 * V**2 + 3200 * V**3 + 4300 * V**4)


@pytest.mark.parametrize(
    "text",
    [
        "inputs: {retirement_date: {type: date}}",
        "rules: {increase: 0%, retirement_date: 2017-07-01}",
    ],
)
def test_a_plan_without_increases_needs_none_of_their_terms(change, text):
    assert change(text) == (0, 0)
