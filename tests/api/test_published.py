"""Published results as reports print them, on the toy plan, against hand arithmetic."""

import json
from pathlib import Path

import pytest

import pensionrules
from pensionrules.language.document import Text
from pensionrules.language.figures import parse_figure
from pensionrules.language.files import BUNDLED

# She is 58, with 10 years at $50,000, and retires at 60 on $12,000 for ten years. He has $10,000
# for five. With a 10% chance of leaving at the start of each year, she takes back 5% of her pay.
V = 1 / 1.05
RETIRED = 10_000 * sum(V**year for year in range(5))
PENSION = 0.81 * 12_000 * sum(V**year for year in range(2, 12))
REFUNDS = 0.1 * 25_000 + 0.09 * 27_500 * V
PAY = 50_000 * (0.9 * V**0.5 + 0.81 * V**1.5)
NORMAL_COST = PENSION / 12 + 0.09 * 2_500 * V
ACCRUED = PENSION * 10 / 12 + 0.1 * 25_000 + 0.09 * 25_000 * V


@pytest.fixture
def publish(toy, write):
    rates = Path("rules/toy/assumptions/base.yaml")
    write(rates, rates.read_text().replace("rate: 0%", "rate: if(age < 60, 10%, 0%)"))
    valuation = Path("plans/toy/2020/valuation.yaml")
    write(valuation, valuation.read_text() + "published: published.yaml")

    def publish(*lines):
        write("plans/toy/2020/published.yaml", "\n".join(["format: 1", *lines]))
        return pensionrules.load("toy/2020")

    return publish


def gaps():
    found = pensionrules.reconcile("toy/2020").measures
    return {each.name: (each.published, each.computed) for each in found}


@pytest.mark.parametrize(
    ("written", "value", "precision"),
    [
        ("$1,200 + $300 - $0.50", 1499.5, 2.01),
        ("12 * ($10 + $5)", 180, 24),
        ("12.10% - 8.25%", 0.0385, 0.0002),
        ("-$1,000 / $4,000", -0.25, 5000 / 4000**2),
    ],
)
def test_arithmetic_carries_the_rounding_of_its_terms(written, value, precision):
    assert parse_figure(Text.typed("figure", written))[:2] == pytest.approx((value, precision))


def test_parts_rates_and_present_values_stand_beside_the_engines(publish, pension):
    publish(
        "measures:",
        "  active_liability + retired_liability: {value: $60000 + $45000, cite: T}",
        "  active_liability: {value: $60000, cite: T, by_benefit: {pension: $55000}}",
        "  gross_normal_cost:",
        "    {value: 14%, of: expected_member_contributions / contribution_rate, cite: T,",
        "     by_event: {retirement: 13%, termination: 1%}}",
        "present_values:",
        "  benefits: {value: $120000, cite: T}",
        "  active_benefits: {value: $75000, cite: T, by_event: {termination: $5000}}",
        "  pay: {value: $80000, cite: T}",
    )
    first_pay = 50_000 * 0.9 * V**0.5
    expected = {
        "active_liability + retired_liability": (105_000, ACCRUED + RETIRED),
        "active_liability": (60_000, ACCRUED),
        "active_liability, for pension": (55_000, PENSION * 10 / 12),
        "gross_normal_cost": (0.14, NORMAL_COST / first_pay),
        "gross_normal_cost, on retirement": (0.13, PENSION / 12 / first_pay),
        "gross_normal_cost, on termination": (0.01, 0.09 * 2_500 * V / first_pay),
        "present_value_of_benefits": (120_000, PENSION + REFUNDS + RETIRED),
        "present_value_of_active_benefits": (75_000, PENSION + REFUNDS),
        "present_value_of_active_benefits, on termination": (5_000, REFUNDS),
        "present_value_of_pay": (80_000, PAY),
    }
    assert gaps() == {name: pytest.approx(both) for name, both in expected.items()}
    printed = pension("reconcile", "toy/2020").out
    assert "14.00%" in printed
    assert "shares of expected_member_contributions / contribution_rate" in printed


def test_a_rate_is_calibrated_on_the_published_pay(publish):
    version = publish(
        "measures:",
        "  gross_normal_cost: {value: 12%, of: expected_member_contributions / 5%, cite: T}",
        "  expected_member_contributions: {value: 4%, cite: T}",
        "  payroll: {value: $60000, cite: T}",
        "present_values: {pay: {value: $80000, cite: T}, active_benefits: {value: $1, cite: T}}",
    )
    result = pensionrules.value(version, calibrated=True)
    assert result.normal_cost.total == pytest.approx(0.12 * 0.04 * 60_000 / 0.05)
    assert result.present_values.pay == pytest.approx(80_000)
    assert result.liability.total == pytest.approx(ACCRUED + RETIRED)


@pytest.mark.parametrize(
    ("printed", "liability", "unearned"),
    [
        ("active_liability: {value: $60000, cite: T}", 60_000, 30_000),
        ("payroll: {value: $50000, cite: T}", 90_000 * ACCRUED / (PENSION + REFUNDS), None),
    ],
)
def test_with_no_normal_cost_the_present_value_of_benefits_is_met(
    publish, printed, liability, unearned
):
    version = publish(
        f"measures: {{{printed}, retired_liability: {{value: $40000, cite: T}}}}",
        "present_values: {benefits: {value: $130000, cite: T}}",
    )
    result = pensionrules.value(version, calibrated=True)
    assert result.present_values.benefits == pytest.approx(130_000)
    assert result.liability.by_status["active"] == pytest.approx(liability)
    assert result.present_values.normal_costs == pytest.approx(unearned or 90_000 - liability)


@pytest.mark.parametrize(
    ("measure", "cause"),
    [
        ("payroll: {value: $5 / 0, cite: T}", "divides by zero"),
        ("payroll: {value: 2 * accrual, cite: T}", '"2 * accrual" is not a number'),
        ("payroll: {value: 5%, cite: T}", "cannot be a rate of payroll"),
        ("payroll: {value: $5, of: payroll, cite: T}", "only for a rate"),
        ("gross_normal_cost: {value: 5%, of: unfunded, cite: T}", "rate of actuarial_liability"),
        ("gross_normal_cost: {value: 5%, of: 0 * payroll, cite: T}", "comes to $0"),
        ("gross_normal_cost: {value: 5%, cite: T, tiers: {old: 5%}}", "cannot go with a rate"),
        ("gross_normal_cost: {value: 5%, cite: T, by_event: {retirement: $5}}", "not in the unit"),
        ("gross_normal_cost: {value: $9, cite: T, by_event: {death: $5}}", '"death" is not known'),
        ("active_liability: {value: $90, cite: T, by_event: {retirement + termination: $50}}", "add up to 50, not 90"),
        ("retired_liability: {value: $9, cite: T, by_event: {retirement: $5}}", "only figures of active members"),
    ],
)  # fmt: skip
def test_a_mistake_is_refused_with_its_place(publish, measure, cause):
    publish("measures:", f"  {measure}")
    with pytest.raises(pensionrules.InputError) as raised:
        gaps()
    assert cause in str(raised.value)
    assert "published.yaml:3" in str(raised.value)


@pytest.mark.parametrize("kind", ["plan", "valuation", "census", "published"])
def test_the_reference_page_has_every_key(kind):
    keys = set()
    json.loads(
        (BUNDLED / f"schemas/{kind}.schema.json").read_text("utf-8"),
        object_hook=lambda node: keys.update(node.get("properties", ())) or node,
    )
    page = (BUNDLED / "docs/valuation-files.md").read_text("utf-8")
    assert {key for key in keys if f"`{key}`" not in page} == {"format"}
