import datetime

import numpy as np
import pytest

import pensionrules
from pensionrules import InputError


def test_the_public_names():
    assert sorted(pensionrules.__all__) == [
        "Diff", "Entitlements", "Experience", "InputError", "Members", "Projection", "Reconciliation", "RuleVersion",
        "Valuation", "__version__", "diff", "experience", "load", "project", "reconcile", "value",
    ]  # fmt: skip


def test_functions_keep_the_order_of_many_members(tpaf, member):
    size = 140_000
    in_tier_5, service = np.arange(size) % 3 == 0, np.linspace(1, 5, size)
    hired = np.where(in_tier_5, np.datetime64("2012-09-01"), np.datetime64("1990-09-01"))
    found = tpaf.function("service_allowance")(member(hired=hired, service=service, pay=66_000))
    assert found == pytest.approx(service * np.where(in_tier_5, 1100, 1200))


def test_many_dates_are_read_as_each_one_is(tpaf, member):
    born = np.datetime64("1960-02-27") + np.arange(40) % 5
    found = tpaf.function("service_retirement.eligible")(member(born=born, leaves="2020-02-29"))
    assert list(found) == [True, True, True, False, False] * 8


def test_a_function_gives_its_rules_type(tpaf, member):
    who = member(born=datetime.date(1960, 7, 1), inputs={"sex": "male"})
    assert tpaf.function("service_retirement.eligible")(who).tolist() == [True]
    assert tpaf.function("survivor_birth_date")(who).tolist() == [datetime.date(1963, 7, 1)]


def test_no_members_give_no_values(tpaf, member):
    assert tpaf.function("accrual_rate")(member(service=[])).shape == (0,)


def test_an_unknown_rule_is_refused_at_once(tpaf):
    with pytest.raises(InputError, match='Did you mean "accrual_rate"'):
        tpaf.function("acrual_rate")


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"hired": ["1990-07-01", None]}, 'row 2 has no "hired"'),
        ({"hired": ["1990-07-01", ""]}, 'row 2 has no "hired"'),
        ({"hired": "1990"}, "not a column of dates"),
        ({"hired": 1990}, "not a column of dates"),
        ({"hired": "1950-01-01"}, "hired before being born"),
        ({"leaves": "1980-01-01", "service": 0}, "leaves before being hired"),
        ({"service": 61}, "more service than years lived"),
        ({"pay": [1, -1, -1]}, "row 2 has pay below zero, as do 1 more"),
        ({"pay": [1, np.nan]}, 'row 2 has no "pay"'),
        ({"pay": [1, 2], "service": [1, 2, 3]}, "differ in length"),
        ({"inputs": {"vetran": True}}, 'Did you mean "veteran"'),
        ({"inputs": {"veteran": "no"}}, "True and False"),
        ({"inputs": {"sex": "F"}}, "not a value of"),
    ],
)
def test_impossible_members_are_refused(tpaf, member, facts, message):
    with pytest.raises(InputError, match=message):
        tpaf.benefits(member(**facts))


def test_an_unknown_option_is_not_ignored(tpaf):
    with pytest.raises(TypeError, match="withot"):
        tpaf.changed(withot="chapter-78")
