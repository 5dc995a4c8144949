"""Five members of the toy plan, worked by hand.

Interest is 5%. All retire at 60 on 2% of pay for each year, are paid as each year begins, and die
in the year they are 69. Those who leave do so as the year begins.
"""

import json
import re
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

import pensionrules
from pensionrules.census.exits_file import read_exits
from pensionrules.language.files import BUNDLED

HEADINGS = "id,status,sex,age,hire_date,service,pay,benefit"
FIRST = {
    "ann": "active,F,58,2010-07-01,10,50000,",
    "bob": "active,M,50,2010-07-01,10,40000,",
    "cy": "active,M,60,2000-07-01,20,60000,",
    "dee": "retired,F,65,,,,10000",
    "ed": "retired,M,69,,,,8000",
}
AS_EXPECTED = {
    "ann": "active,F,59,2010-07-01,11,50000,",
    "bob": "active,M,51,2010-07-01,11,40000,",
    "cy": "retired,M,61,,,,24000",
    "dee": "retired,F,66,,,,10000",
}
HALF = 1.05**0.5
# Ann and Bob pay in 5% of pay at mid-year. Cy, Dee and Ed are paid at once.
ASSETS = 100_000 * 1.05 + 4_500 * HALF - 42_000 * 1.05


def annuity(years, rate=0.05):
    return sum((1 + rate) ** -year for year in range(years))


ANN = 0.02 * 11 * 50_000 * annuity(10) / 1.05
BOB = 0.02 * 11 * 40_000 * annuity(10) / 1.05**9


def total(rate):
    """The liability a year on, if all goes as expected."""
    actives = annuity(10, rate) * (11_000 / (1 + rate) + 8_800 / (1 + rate) ** 9)
    return actives + 24_000 * annuity(9, rate) + 10_000 * annuity(4, rate)


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new))


@pytest.fixture
def year(toy, write):
    """Writes both valuations. Each keyword replaces a member's row in the second, or drops it."""
    disability = "  disabled: {event: disability, eligible: yes, annuity: 50% * pay}\n"
    edit(
        "rules/toy/provisions.yaml",
        "worksheets:",
        disability + "roles: {unfunded: unfunded}\nworksheets:",
    )
    edit("rules/toy/assumptions/base.yaml", "rules:", "rules:\n  disability_rate: 0%")

    def year(assets=ASSETS, assumptions="base", first=FIRST, **changes):
        sides = (2020, first, 100_000, "base"), (2021, AS_EXPECTED | changes, assets, assumptions)
        for number, members, held, assumed in sides:
            rows = [f"{name},{row}" for name, row in members.items() if row]
            write(f"plans/toy/{number}/members.csv", "\n".join([HEADINGS, *rows]))
            write(
                f"plans/toy/{number}/valuation.yaml",
                f"""
                format: 1
                title: Toy
                date: {number}-07-01
                assumptions: {assumed}
                census: members.csv
                facts: {{assets: ${held:.6f}}}
                """,
            )

    return year


def study(**given):
    versions = (pensionrules.load(f"toy/{each}") for each in (2020, 2021))
    return pensionrules.experience(*versions, **given)


def assert_only(result, **amounts):
    found = result.sources | result.changes | {"unexplained": result.unexplained}
    assert {name: each for name, each in found.items() if abs(each) > 0.001} == pytest.approx(
        amounts
    )
    change = result.second.unfunded - result.first.unfunded
    assert sum(result.expected.values()) + sum(found.values()) == pytest.approx(change, abs=1e-6)


def test_a_year_as_expected_has_no_gain_or_loss(year):
    year()
    assert_only(result := study())
    cost = annuity(10) * (1_000 / 1.05**2 + 800 / 1.05**10)
    unfunded = 10 * cost + 24_000 * annuity(10) + 10_000 * annuity(5) + 8_000 - 100_000
    interest = 0.05 * (unfunded + cost) - 4_500 * (HALF - 1)
    assert result.first.unfunded == pytest.approx(unfunded)
    assert result.expected == pytest.approx(
        {"normal_cost": cost, "interest": interest, "contributions": -4_500}
    )
    assert result.second.unfunded == pytest.approx(total(0.05) - ASSETS)


@pytest.mark.parametrize(
    ("source", "amount", "changes", "more_cash"),
    [
        ("pay", ANN * 0.1, {"ann": "active,F,59,2010-07-01,11,55000,"}, 0),
        # Cy works on, and gives up a year's pension for one more year of service.
        ("retirement", 25_200 * annuity(9) - 24_000 * annuity(10) * 1.05, {"cy": "active,M,61,2000-07-01,21,60000,"}, 24_000 * 1.05),
        ("termination", 20_000 * 1.05 - BOB, {"bob": None}, -20_000 * 1.05),
        ("disability", 20_000 * annuity(20) * 1.05 - BOB, {"bob": "disabled,M,51,,,,20000"}, -20_000 * 1.05),
        ("death", -10_000 * annuity(4), {"dee": None}, 0),
        ("death", 5_000 * annuity(9) - 10_000 * annuity(4), {"dee": None, "widower": "beneficiary,M,66,,,,5000"}, 0),
        ("adjustments", 300 * annuity(4), {"dee": "retired,F,66,,,,10300"}, 0),
        ("data", ANN / 11, {"ann": "active,F,59,2009-07-01,12,50000,"}, 0),
        ("data", 1_000 * annuity(2), {"found": "retired,F,68,,,,1000"}, 0),
        # Cy retires as expected, and is found to be two years older.
        ("data", 24_000 * (annuity(7) - annuity(9)), {"cy": "retired,M,63,,,,24000"}, 0),
        ("investments", 7_000, {}, -7_000),
    ],
)  # fmt: skip
def test_one_surprise_lands_on_its_source(year, source, amount, changes, more_cash):
    year(ASSETS + more_cash, **changes)
    assert_only(study(), **{source: amount})


@pytest.mark.parametrize(
    ("was", "became", "paid", "amounts"),
    [
        # Bob is valued as taking his $20,000 at once.
        ("non_contributing,M,50,2010-07-01,10,40000,", None, 20_000, {}),
        ("non_contributing,M,50,2010-07-01,10,40000,", "non_contributing,M,51,2010-07-01,10,40000,", 0, {"inactive_members": -1_000}),
        ("deferred,M,60,,,,6000", "deferred,M,61,,,,6000", 0, {"retirement": -6_300}),
        ("deferred,M,60,,,,6000", "deferred,M,63,,,,6000", 0, {"retirement": -6_300, "data": 6_000 * (annuity(7) - annuity(9))}),
        ("deferred,M,50,,,,6000", None, 0, {"death": -6_000 * annuity(10) / 1.05**9}),
    ],
)  # fmt: skip
def test_those_who_had_left(year, was, became, paid, amounts):
    year(ASSETS - 2_000 * HALF - paid * 1.05, first=FIRST | {"bob": was}, bob=became)
    assert_only(study(), **amounts)


def test_an_adjustment_that_reads_the_fund(year):
    """Allowances rise by 10% from 2022 only if the fund is short, which it comes to be."""
    edit("rules/toy/provisions.yaml", "  compensation:", "  increase: if(assets < $90000 and date >= 2022-07-01, 10%, 0%)\n  increase_base: benefit\n  retirement_date: 2015-07-01\n  compensation:")  # fmt: skip
    year()
    later = ANN + BOB + 24_000 * (annuity(9) - 1) + 10_000 * (annuity(4) - 1)
    assert_only(study(), adjustments=0.1 * later)


def test_a_new_entrant_is_a_loss_and_pays_in(year):
    year(ASSETS + 750 * HALF, flo="active,F,59,2021-01-01,0.5,30000,")
    assert_only(study(), new_entrants=0.01 * 0.5 * 30_000 * annuity(10) / 1.05)


def test_assumptions_change_before_the_law(year, write):
    base = Path("rules/toy/assumptions/base.yaml").read_text()
    write("rules/toy/assumptions/new.yaml", base.replace("interest_rate: 5%", "interest_rate: 6%"))
    write(
        "rules/toy/raise.yaml",
        "format: 1\nkind: statute\nenacted: 2021-01-01\namend: {accrual: 3%}",
    )
    edit("plans/toy/plan.yaml", "act.yaml", "act.yaml, toy/raise.yaml")
    year(assumptions="new")
    half_again = annuity(10, 0.06) * (5_500 / 1.06 + 4_400 / 1.06**9)
    assert_only(study(), assumptions=total(0.06) - total(0.05), law=half_again)


def test_exits_that_were_expected_and_did_not_happen(year):
    """Bob had a 10% chance of taking $20,000, which in unit credit is all for past service."""
    edit(
        "rules/toy/assumptions/base.yaml",
        "termination_rate: 0%",
        "termination_rate: if(age = 50, 10%, 0%)",
    )
    year(ASSETS - 0.1 * 2_000 * HALF)
    released = BOB - 21_000
    assert_only(result := study(), termination=0.1 * released)
    assert result.standard_errors["termination"] == pytest.approx((0.1 * 0.9) ** 0.5 * released)
    [band] = result.decrements["termination"].by_service
    assert (band.start, band.exposed, band.actual, band.expected) == (10, 1, 0, pytest.approx(0.1))
    assert (band.low, band.high) == pytest.approx((0, 1.96**2 / (1 + 1.96**2)), abs=1e-4)


def test_a_survivor_was_expected_and_the_member_lived(year):
    """Dee had a 20% chance of leaving half her pension to a man who lives to 74."""
    edit(
        "rules/toy/assumptions/base.yaml",
        "if(age >= 69, 100%, 0%)",
        "if(age >= 69, 100%, if(age = 65 and year = 2020, 20%, 0%))",
    )
    edit(
        "rules/toy/provisions.yaml",
        "percent, default: 0%",
        "percent, default: 'if(sex = female, 50%, 0%)'",
    )
    year()
    lives, dies = 5_000 * (annuity(4) + annuity(9)), 5_000 * annuity(9)
    assert_only(result := study(), death=0.2 * (lives - dies))
    assert result.standard_errors["death"] == pytest.approx(0.4 * (lives - dies))


def test_what_no_source_measures_is_unexplained(year):
    year()
    edit(
        "rules/toy/provisions.yaml",
        "liability - assets",
        "liability - held + if(year = 2021, $900, $0)\n  held: assets",
    )
    edit("rules/toy/provisions.yaml", "{unfunded: unfunded}", "{unfunded: unfunded, assets: held}")
    edit("rules/toy/provisions.yaml", "[unfunded,", "[held, unfunded,")
    assert_only(result := study(), unexplained=900)
    assert "of the liability is unexplained" in result.notices[0]


def test_the_accounts_and_the_exits_replace_estimates(year, write):
    year(100_000 * 1.05 + (9_000 - 60_000 - 500) * HALF, bob=None, ann=None)
    write("exits.csv", 'ID,Reason,Lump sum,Date\nbob,Death,"$15,000"\nann,other,\nzed,termination,')
    result = study(exits="exits.csv", contributions=9_000, benefits=60_000, expenses=500)
    unseen = 60_000 * HALF - (42_000 + 15_000) * 1.05
    assert_only(result, death=15_750 - BOB, data=-ANN, benefit_payments=unseen, expenses=500 * HALF)
    assert result.unmatched["struck_off"] == ["ann"]
    assert any("such as zed" in each for each in result.notices)


@pytest.mark.parametrize(
    "text",
    [
        "Exits in the year\n\nid,reason,lump_sum\nbob,death,1500.50\nTotal,,1500.50",
        "id;reason;lump_sum\nbob;death;1.500,50",
        "reason\tID\tLump sum\n DEATH \tbob\t$1,500.50",
    ],
)
def test_exits_as_spreadsheets_save_them(write, text):
    assert read_exits(Path(write("exits.csv", text)))[0] == {"bob": ("death", 1500.50)}


def test_a_year_may_have_no_exits(write):
    assert read_exits(Path(write("exits.csv", "id,reason,lump_sum"))) == ({}, [])


def test_a_plan_with_no_assets_has_its_liability_explained(year):
    year(dee=None)
    edit("rules/toy/provisions.yaml", "roles: {unfunded: unfunded}", "")
    assert_only(result := study(), death=-10_000 * annuity(4))
    assert result.expected["benefits"] == pytest.approx(-42_000 * HALF)


def test_the_result_is_data(year):
    year(dee=None)
    schema = json.loads((BUNDLED / "schemas/output.schema.json").read_text())
    Draft7Validator(schema).validate((result := study()).to_dict())
    death = result.to_frame().filter(table="gain_and_loss", row="death", column="amount")
    assert death["value"].item() == pytest.approx(-10_000 * annuity(4))


def test_who_moved_in_every_format(year, pension):
    year(
        bob=None,
        found="retired,F,68,,,,1000",
        dee="retired,M,66,,,,10000",
        flo="active,F,30,2021-01-01,0.5,30000,",
    )
    data = json.loads(pension("experience", "toy/2020", "toy/2021", "--json").out)
    assert {(each["was"], each["became"]): each["members"] for each in data["movements"]} == {
        ("active", "active"): 1,
        ("active", "retired"): 1,
        ("active", "unknown"): 1,
        ("retired", "retired"): 1,
        ("retired", "died"): 1,
        ("hired", "active"): 1,
        ("unknown", "retired"): 1,
    }
    assert data["unmatched"] == {"gone_with_no_reason": ["bob"], "struck_off": [], "appeared": ["found"], "birth_or_sex_differs": ["dee"]}  # fmt: skip
    for suffix in ("xlsx", "csv"):
        ran = pension("experience", "toy/2020", "toy/2021", "--full", "-o", f"report.{suffix}")
        assert ran.status == 0, ran.err
    assert "To retired -1 1 0" in " ".join(ran.out.split())
    assert 'movements,second,"July 1, 2021",total,5.0' in Path("report.csv").read_text()


@pytest.mark.parametrize(
    ("arguments", "file", "message"),
    [
        ("toy/2021 toy/2020", "", "not a year after July 1, 2021"),
        ("toy/2020 toy/2021 --census plans/toy/2020/census.yaml", "", "has no member file"),
        ("toy/2020 toy/2021 --census f.csv", "status,sex,age,benefit\nretired,F,65,1", "row 2 has no id"),
        ("toy/2020 toy/2021 --census f.csv", "id,status,sex,age,benefit\nx,retired,F,65,1", "no id in common"),
        ("toy/2020 toy/2021 --census f.csv", "id,status,sex,age,benefit,count\nx,retired,F,65,1,2", "one member"),
        ("toy/2020 toy/2021 --exits f.csv", "id,why\nbob,death", 'Head its columns "id" and "reason"'),
        ("toy/2020 toy/2021 --exits f.csv", "Exits\nid,reason\nbob,died", 'row 3, column "reason": "died" is not a reason'),
        ("toy/2020 toy/2021 --exits f.csv", "id,reason\nbob,death\nbob,death", 'row 3, column "id": "bob" is repeated'),
        ("toy/2020 toy/2021 --exits f.csv", "id,reason\n,death", 'column "id": is blank'),
        ("toy/2020 toy/2021 --exits f.csv", "id,reason,Reason\nbob,death,other", '2 columns headed "reason"'),
        ("toy/2020 toy/2021 --exits f.csv", "id,reason,lump_sum\nbob,death,(15)", '"(15)" is not an amount'),
        ("toy/2020 toy/2021 --exits f.csv", "id,reason,lump_sum\nbob,death,15,000", "more cells than there are headings"),
        ("toy/2020 toy/2021 --exits f.csv", "id;reason;lump_sum\nbob;death;1.500", '"1.500" can be read in two ways'),
        ("toy/2020 toy/2021 --benefits -5", "", "benefits cannot be -5"),
    ],
)  # fmt: skip
def test_bad_input_is_refused(year, write, pension, arguments, file, message):
    year()
    write("f.csv", file)
    ran = pension("experience", *arguments.split())
    assert (ran.status, message in ran.err) == (2, True), ran.err


@pytest.mark.parametrize(
    ("second", "exits", "doubt"),
    [
        ({}, "cy,death,", "does not fit the status in the second file, for member cy"),
        ({"bob": None}, "bob,retirement,", "no allowance for member bob"),
        ({}, "ed,termination,", "other than death, for member ed"),
        ({}, "ed,death,5000", "lump_sum is not used for member ed"),
        (
            {"zoe": "active,F,50,2001-07-01,20,40000,"},
            "ed,death,",
            "New entrants include member zoe",
        ),
    ],
)
def test_what_the_files_make_unlikely_is_noted(year, write, second, exits, doubt):
    year(**second)
    notices = study(exits=write("exits.csv", f"id,reason,lump_sum\n{exits}")).notices
    [noted] = [each for each in notices if re.search(r"member (cy|bob|ed|zoe)\b", each)]
    assert doubt in noted
