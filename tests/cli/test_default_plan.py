"""Which plan a command means when it names none."""

from pathlib import Path

import pytest

from pensionrules.analysis.inventory import published_valuations
from pensionrules.api.checking import plan_for
from pensionrules.language.files import BUNDLED, Library
from pensionrules.law.plans import all_plans, default_plans


@pytest.fixture
def second(toy, write):
    """The toy plan, as one that must be named. It shares a layer with nj-tpaf."""
    plan = Path("plans/toy/plan.yaml")
    text = plan.read_text().replace("layers: [", "layers: [mortality/pub-2010.yaml, ")
    write("plans/a-toy/plan.yaml", text + "default: no")
    write(plan, text + "default: no")
    valuation = Path("plans/toy/2020/valuation.yaml")
    write(valuation, valuation.read_text() + "published: published.yaml")
    write("plans/toy/2020/published.yaml", "format: 1")


def test_of_the_bundled_plans_only_the_first_is_meant(write):
    assert [plan.name for plan in default_plans()] == ["nj-tpaf"]


def test_a_plan_that_is_no_default_is_passed_over(second, bill, pension):
    assert "pension diff nj-tpaf/2019" in pension("new", "proposal", "mine").out
    assert plan_for(Path(bill("title: A bill"))).name == "nj-tpaf"
    assert plan_for(BUNDLED / "rules/mortality/pub-2010.yaml").name == "nj-tpaf"
    assert {path.parent.parent.name for path in published_valuations(None)} == {"nj-tpaf"}


def test_its_own_files_still_mean_it(second, bill, pension):
    path = bill("amend: {accrual: 3%}", "rules/toy/proposals/more.yaml")
    assert pension("check", path).status == 0


def test_a_copy_of_the_bundled_plan_is_still_meant(second, write):
    write("plans/nj-tpaf/plan.yaml", (BUNDLED / "plans/nj-tpaf/plan.yaml").read_text("utf-8"))
    assert plan_for(None).title.startswith("Teachers' Pension")


def test_beside_a_plan_of_ones_own_a_name_is_asked_for(toy, pension):
    ran = pension("test")
    assert ran.status == 2
    assert "there are several plans: nj-tpaf, toy" in ran.err


def test_a_plan_of_ones_own_is_kept_apart_from_a_bundled_namesake(toy, write):
    own = Path("plans/toy/plan.yaml")
    write("bundled/plans/toy/plan.yaml", own.read_text() + "default: no")
    for name in ("plans/toy/2024/valuation", "rules/toy/proposals/theirs", "rules/toy/law"):
        write(f"bundled/{name}.yaml", "format: 1")
    library = Library((Path.cwd(), Path.cwd() / "bundled"))
    [plan] = all_plans(library)
    assert (list(plan.valuations), plan.shelf("proposals")) == (["2020"], [])
    write(own, own.read_text().replace("layers: [", "layers: [toy/law.yaml, "))
    [plan] = all_plans(library)
    assert list(plan.valuations) == ["2020", "2024"]
