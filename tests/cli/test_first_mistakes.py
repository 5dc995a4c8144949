"""What a new user types first, and the cure that each mistake gets."""

import pytest


@pytest.mark.parametrize(
    ("command", "cure"),
    [
        ("test bill.yaml", "--with bill.yaml"),
        ("diff toy/2020 bill.yaml", "--with bill.yaml"),
        ("diff tier-5-at-62", "--with tier-5-at-62"),
        ("value members.csv", "--census members.csv"),
        ("value toy/2020 --census members.csv", "benefit: THE HEADING OF THAT COLUMN"),
    ],
)
def test_the_cure_shows_the_right_way(command, cure, toy, bill, write, pension):
    bill("amend: {accrual: 1%}")
    write("members.csv", "status,sex,age,Yearly Amount\nretired,F,65,10000")
    ran = pension(*command.split())
    assert ran.status == 2
    assert cure in ran.err
