"""On a large census, some results are worked out only when read."""

import copy
import pickle

import pytest

import pensionrules
from pensionrules.valuation import blocks, engine, valuer


@pytest.fixture
def passes(toy, monkeypatch):
    """Counts the toy census as large. Gives, for each block valued, whether it was by year."""
    found = []

    def counted(block, basis, by_year, *others):
        found.append(by_year)
        return blocks.value_block(block, basis, by_year, *others)

    monkeypatch.setattr(valuer, "_LARGE_CENSUS", 1)
    monkeypatch.setattr(engine, "value_block", counted)
    monkeypatch.setenv("PENSIONRULES_CACHE", "own-cache")
    return found


def test_present_values_need_no_cash_flows(toy, passes):
    result = pensionrules.value(toy)
    # $10,000 at ages 65 to 69, and 2% of $50,000 for each of 10 years at ages 60 to 69
    retired = sum(10_000 / 1.05**year for year in range(5))
    active = sum(10_000 / 1.05**year for year in range(2, 12))
    assert result.liability.total == pytest.approx(retired + active)
    assert result.normal_cost.total == pytest.approx(active / 10)
    assert passes == [False, False]

    assert [each.benefits for each in result.cash_flows[:3]] == pytest.approx([1e4, 1e4, 2.2e4])
    assert result.funding["unfunded"] == pytest.approx(retired + active - 100_000)
    assert result.liability.by_event["retirement"] == pytest.approx(active)
    assert passes == [False, False, True, True]


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_a_copy_is_whole(toy, passes, copied):
    result = pensionrules.value(toy)
    other = copied(result)
    assert passes == [False, False, True, True]
    assert other.to_dict() == result.to_dict()
    assert other == result


@pytest.mark.parametrize(
    "arguments",
    [["value"], ["diff", "--set", "retirement_age=61"], ["diff", "--set", "accrual=1%,3%"]],
)
def test_commands_value_the_members_once(passes, pension, arguments):
    assert pension(arguments[0], "toy/2020", *arguments[1:], "--json").status == 0
    assert passes
    assert all(passes)


def test_a_fault_in_a_worksheet_is_raised_at_each_read(toy, passes):
    broken = toy.changed(set={"unfunded": "assets / (payroll / $50000 - 1)"})
    result = pensionrules.value(broken)
    for _ in range(2):
        with pytest.raises(pensionrules.InputError, match="zero"):
            result.to_dict()
