"""A retiree's record cannot answer a condition on service, so their stated tier stands."""

import json

import pytest

import pensionrules

SPARED = """
    format: 1
    kind: statute
    enacted: 2016-01-01
    tiers:
      spared: {like: old, when: hire_date < 2000-01-01 and service >= 20}
    inputs: {retirement_date: {type: date, default: 2015-07-01}}
    rules: {increase: 0%, increase_base: benefit}
"""
HEADINGS = "id,status,sex,birth_date,hire_date,benefit,retirement_date,tier\n"
LEVEL = sum(10_000 / 1.05**year for year in range(5))  # at ages 65 to 69
RAISE = 0.1 * (LEVEL - 10_000)  # on all but the first payment


@pytest.fixture
def retirees(toy, write, bill):
    write("rules/toy/spared.yaml", SPARED)
    plan = "format: 1\ntitle: Toy\nfiscal_year_starts: july\nlayers: "
    write(
        "plans/toy/plan.yaml",
        plan + "[toy/provisions.yaml, toy/statutes/act.yaml, toy/spared.yaml]",
    )
    bill("amend:\n  increase: {tiers: [spared], from: 2021-07-01, value: 10%}")

    def retirees(*rows):
        lines = (
            f"{at},retired,M,1955-07-01,{hired},10000,2015-07-01,{tier}"
            for at, (hired, tier) in enumerate(rows)
        )
        return pensionrules.load("toy/2020", census=write("left.csv", HEADINGS + "\n".join(lines)))

    return retirees


@pytest.mark.parametrize("grouped", [False, True])
def test_a_stated_tier_stands(retirees, grouped):
    law = retirees(("1990-01-01", "spared"), ("", "spared"), ("1990-01-01", "old"))
    score = pensionrules.diff(law, law.changed(with_="bill.yaml"), grouped=grouped)
    assert score.before.liability.total == pytest.approx(3 * LEVEL)
    assert score.after.liability.total == pytest.approx(3 * LEVEL + 2 * RAISE)
    assert not any("tier" in each for each in score.before.notices)


def test_the_reference_keeps_it_too(retirees, pension):
    retirees(("1990-01-01", "spared"))
    ran = pension("trace", "toy/2020", "--census", "left.csv", "--with", "bill.yaml", "--json")
    assert json.loads(ran.out)["liability"] == pytest.approx(LEVEL + RAISE)


@pytest.mark.parametrize(
    ("hired", "tier", "notice"),
    [
        (
            "1990-01-01",
            "",
            "cannot show whether a member who has left is in tier spared, in 1 row (row 2)",
        ),
        ("2005-01-01", "spared", "not the one that the plan's rules give, in 1 row (row 2)"),
        ("2005-01-01", "new", "not the one that the plan's rules give, in 1 row (row 2)"),
    ],
)
def test_a_doubtful_tier_gets_a_notice(retirees, hired, tier, notice):
    result = pensionrules.value(retirees((hired, tier)).changed(with_="bill.yaml"))
    assert result.liability.total == pytest.approx(LEVEL)
    assert any(notice in each for each in result.notices)
