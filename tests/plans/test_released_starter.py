"""A plan that `pension new plan town` wrote in release 0.1.0. Its files must never be edited."""

import shutil
from pathlib import Path

import pytest

import pensionrules
from pensionrules.api import starting


@pytest.fixture
def town(write):
    shutil.copytree(Path(__file__).parent / "released_starter", ".", dirs_exist_ok=True)


def test_it_gives_the_figures_of_that_release(town):
    """Assets and layers are its own rules' work. The engine's liability has since moved 0.002%."""
    found = pensionrules.value(pensionrules.load("town/2025"))
    exactly = {"actuarial_assets": 308_000_000, "earlier_balances": 73_552_215.58}
    assert {name: found.funding[name] for name in exactly} == pytest.approx(exactly, abs=0.01)
    assert found.liability.total == pytest.approx(385_040_383, rel=3e-5)
    assert found.funding["statutory_contribution"] == pytest.approx(15_131_186, rel=2e-4)


def test_the_standard_rules_give_what_its_own_rules_give_on_every_path(town, write):
    starting.new_plan("city")
    members = write(
        "members.csv",
        "status,sex,age,benefit\nretired,m,65,32000000",
    )
    old, new = (
        pensionrules.project(
            pensionrules.load(f"{name}/2025", census=members, set={"entrant_share": 0}),
            years=18,
            paths=20,
        )
        for name in ("town", "city")
    )
    assert new.valuation.funding == pytest.approx(old.valuation.funding)
    assert new.years == [pytest.approx(row, abs=1e-4) for row in old.years]
    assert new.paths.chances == old.paths.chances
    for line, bands in old.paths.percentiles.items():
        for band, values in bands.items():
            assert new.paths.percentiles[line][band] == pytest.approx(values, abs=1e-4)
