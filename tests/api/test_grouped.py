"""Scores on groups, held to the same members valued one by one."""

import datetime
import random
from contextlib import chdir

import pytest

import pensionrules
from pensionrules.analysis.groups import likeness, sampling
from pensionrules.api.grouping import on_groups
from pensionrules.api.starting import new_plan

TODAY = datetime.date(2025, 1, 1)
HEADINGS = "status,sex,birth_date,hire_date,service,pay,benefit,retirement_date,union,hours"
INPUTS = """format: 1
inputs:
  union: {type: yes/no, default: no}
  hours: {type: number, default: 40}
"""


def days_ago(years):
    return TODAY - datetime.timedelta(round(365.25 * years))


def crowded_file():
    """So close in age and service that a group is large, and a threshold falls within it."""
    draw, rows = random.Random(0), [HEADINGS]
    for _ in range(2000):
        service = round(draw.uniform(19.6, 21.4), 2)
        dates = f"{days_ago(draw.uniform(53.6, 55.4))},{days_ago(service + draw.uniform(0, 1))}"
        inputs = f"{draw.choice(['yes', 'no'])},{draw.uniform(20, 45):.1f}"
        rows.append(f"active,F,{dates},{service},{draw.randint(40_000, 120_000)},,,{inputs}")
    for _ in range(1000):
        born, retired = days_ago(draw.uniform(69.6, 71.4)), days_ago(draw.uniform(5, 9))
        rows.append(f"retired,M,{born},,,,{draw.randint(8_000, 60_000)},{retired},,")
    return "\n".join(rows)


@pytest.fixture(scope="module")
def law(tmp_path_factory):
    folder = tmp_path_factory.mktemp("grouped")
    with chdir(folder):
        new_plan("mini")
    (folder / "rules/mini/provisions/inputs.yaml").write_text(INPUTS + "kind: provisions\n")
    plan = folder / "plans/mini/plan.yaml"
    last = "  - mini/provisions/funding.yaml"
    plan.write_text(plan.read_text().replace(last, f"  - mini/provisions/inputs.yaml\n{last}"))
    (folder / "members.csv").write_text(crowded_file())
    return pensionrules.load(folder / "plans/mini/2025", census=folder / "members.csv")


def cost(before, after):
    return after.liability.total - before.liability.total


def true_cost(law, changed):
    return cost(pensionrules.value(law), pensionrules.value(changed))


def raise_for(condition):
    return f"amend:\n  full_pension:\n    when: {condition}\n    value: 110% * prior"


def check_for(condition):
    terms = f"event: in_retirement, paid_on: 2025-04-01, eligible: '{condition}'"
    return f"benefits:\n  check: {{{terms}, lump_sum: $500}}"


BILLS = {
    "a cliff in today's pay": raise_for("on(record_date, pay) < $47,300"),
    "a cap on later pay": "amend:\n  compensation: min(pay, $100,000)",
    "a curve in pay": "amend:\n  compensation: $50,000 * (pay / $50,000) ^ 0.5",
    "a mid-month hire date": raise_for("hire_date < 2003-05-17"),
    "age and service on a day": raise_for("on(2027-03-10, age + service >= 80.3)"),
    "a yes/no input": raise_for("union"),
    "a limit on an input": raise_for("hours < 23.5"),
    "a window": raise_for("service >= 23.25") + "\n    from: 2027-03-15\n    until: 2028-09-14",
    "a new tier": (
        "tiers:\n  part_time: {like: standard, when: hours < 30 and hire_date >= 2004-02-11"
        " and age < 54.3, rules: {accrual_rate: 1%}}"
    ),
    "a small allowance": check_for("benefit < $9,100"),
    "a date of retirement": check_for("start_date < 2016-08-01"),
    "an age on the day of payment": check_for("age >= 71"),
}


@pytest.mark.parametrize("text", BILLS.values(), ids=BILLS)
def test_groups_respect_a_threshold(law, bill, text):
    changed = law.changed(with_=bill(text))
    true = true_cost(law, changed)
    before, after = on_groups(law, [changed])
    assert abs(true) > 1000
    assert cost(*map(pensionrules.value, (before, after))) == pytest.approx(true, rel=0.005)
    assert before._valuer().engine.census.size < 1200


@pytest.mark.parametrize(
    ("top", "warning"),
    [("$130,100", "no group or sampled member moves"), ("$131,000", "more than 1%")],
)
def test_a_change_for_a_few_is_not_called_exact(law, bill, monkeypatch, top, warning):
    """A pension's final pay is years away, so no group is parted at this narrow band of it."""
    for name in ("_FROM_ALL", "_BY_CHANGE", "_FROM_THE_EDGE", "_LEAST_OF_A_STATUS"):
        monkeypatch.setattr(sampling, name, 20)  # as small a share as of a large file
    changed = law.changed(
        with_=bill(raise_for(f"pay > $130,000 and pay < {top} and date < 2033-01-01"))
    )
    score = pensionrules.diff(law, changed, grouped=True)
    true = true_cost(law, changed)
    assert abs(cost(score.before, score.after) / true - 1) > 0.01
    assert warning in score.grouping.warning


class TestWhenTheGroupsMissAThreshold:
    @pytest.fixture(autouse=True)
    def blind(self, monkeypatch):
        monkeypatch.setattr(likeness, "_keys_of_rules", lambda *_: ())

    def test_the_sample_measures_the_error(self, law, bill):
        changed = law.changed(with_=bill(BILLS["a cap on later pay"]))
        score = pensionrules.diff(law, changed, grouped=True)
        error = score.grouping.liability
        true_error = cost(score.before, score.after) - true_cost(law, changed)
        assert abs(true_error) > 3 * error.margin
        assert error.estimate == pytest.approx(true_error, abs=error.margin)
        assert "may be off by more than 1%" in score.notices[0]

    def test_a_nil_score_is_not_believed(self, law, bill):
        changed = law.changed(with_=bill(BILLS["a small allowance"]))
        score = pensionrules.diff(law, changed, grouped=True)
        assert cost(score.before, score.after) == pytest.approx(0, abs=1)
        assert "the groups show no change in liability" in score.grouping.warning
