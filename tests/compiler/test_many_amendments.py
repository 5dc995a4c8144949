"""Hundreds of amendments to one rule give an answer, and too many give a refusal."""

import datetime
import json

import pytest

MEMBER = "--born=1960-07-01", "--hired=1990-07-01", "--leaves=2020-07-01", "--pay=60000"


def amendments(count, formula, dated=False):
    lines = ["amend:", "  accrual:"]
    for number in range(count):
        start = datetime.date(2000, 1, 1) + datetime.timedelta(number)
        scope = f"from: {start}, " if dated else ""
        lines.append(f"    - {{{scope}value: '{formula}'}}")
    return "\n".join(lines)


@pytest.mark.parametrize("dated", [False, True])
def test_small_steps_add_up_to_a_point(toy, bill, pension, dated):
    name = bill(amendments(800, "prior + 0.00125%", dated))
    assert pension("check", "toy", name).status == 0
    shown = json.loads(pension("show", "toy", "accrual", "--with", name, "--json").out)
    assert shown["tiers"]["old"]["value"] == pytest.approx(0.03)
    explained = pension("benefit", "toy", *MEMBER, "--explain", "--with", name)
    assert "$54,000" in explained.out  # 3% of $60,000, for 30 years
    result = json.loads(pension("diff", "toy/2020", "--with", name, "--json").out)
    before, after = (result[side]["normal_cost"]["total"] for side in ("before", "after"))
    assert after == pytest.approx(before * 3 / 2)


def test_a_property_is_tested_through_every_amendment(toy, bill, pension):
    claim = "\nproperties: [{name: Capped, always: accrual <= 2%}]"
    name = bill(amendments(999, "prior + 0.00001% * service") + claim)
    ran = pension("test", "toy", "--with", name)
    assert ran.status == 1, ran.out + ran.err  # any service takes it past 2%


def test_one_amendment_too_many_is_refused(toy, bill, pension):
    # The toy's own act is one of them.
    assert pension("check", "toy", bill(amendments(999, "prior"))).status == 0
    ran = pension("check", "toy", bill(amendments(1000, "prior")))
    assert ran.status == 2
    assert 'bill.yaml:3:3: "accrual" has more than 1,000 amendments' in ran.err


def test_too_deep_a_rule_is_refused_where_it_passes_the_limit(toy, bill, pension):
    # Each amendment is 100 levels and the definition is one, so the 60th, on line 63, passes 6,000.
    ran = pension("check", "toy", bill(amendments(70, "prior" + " * 1" * 99)))
    assert ran.status == 2
    assert "bill.yaml:63:" in ran.err
    assert "more than 6,000 levels deep" in ran.err
