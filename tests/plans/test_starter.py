"""The plan that `pension new plan` writes. Expected values are worked by hand."""

import json
import re
from pathlib import Path

import jsonschema
import pytest

import pensionrules
from pensionrules.api import starting
from pensionrules.problems import InputError, refuse

NO_GAINS = {f"gain_{year}": 0 for year in range(1, 5)}
NO_LAYERS = {"layer_8": 0, "layer_12": 0, "layer_14": 0}


@pytest.fixture
def city(write):
    starting.new_plan("city")
    return lambda **changes: pensionrules.load("city/2025", **changes)


@pytest.fixture
def pensioner(city, write):
    """One woman of 65 with $10,000 a year, who lives to draw it `payments` times."""
    write("plans/city/2025/one.csv", "age,count,average\n65,1,10000")
    write(
        "plans/city/2025/census.yaml",
        """
        format: 1
        spread: {youngest_entry_age: 20, taper: 80%}
        groups: [{status: retired, ages: 65 .. 65, count: 1, grids: [{sex: female, counts: one.csv}]}]
        """,
    )

    def load(payments, with_=(), **settings):
        usual = {
            "retired_mortality": f"if(age >= {64 + payments}, 100%, 0%)",
            "payments_per_year": 1,
            "decrement_timing": "beginning",
            "entrant_share": 0,
        }
        return city(with_=with_, set=usual | NO_GAINS | NO_LAYERS | settings)

    return load


def column(projection, name):
    return [row[name] for row in projection.years]


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def test_the_printed_commands_run(few_members, pension):
    """docs/own-plan.md runs such commands on the starter's own census."""
    made = pension("new", "plan", "my-city")
    assert not any(
        b"__NAME__" in text or b"__SCHEMAS__" in text for text in everything().values() if text
    )
    few_members("my-city")
    commands = [line.split()[1:] for line in made.out.splitlines() if line.startswith("  pension ")]
    assert (made.status, len(commands)) == (0, 5)
    extra = {"project": ("--years", "1", "--paths", "100"), "diff": ("--years", "1")}
    for command in commands:
        ran = pension(*command, *extra.get(command[0], ()))
        assert ran.status == 0, ran.out + ran.err


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("check city", "ok  city/2025"),
        ("reconcile city/2025", "reproduce 1 of 1 published lines"),
        ("value city/2025 --set cost_method=puc", "$308,000,000"),
        ("value city/2025 --set cost_method=uc", "$308,000,000"),
        # 2.25% * 25 * $60,000
        (
            "benefit city --born 1970-01-01 --hired 2000-01-01 --leaves 2025-01-01 --pay 60000",
            "$33,750.00",
        ),
    ],
)
def test_other_commands_run(city, pension, command, shown):
    ran = pension(*command.split())
    assert ran.status == 0, ran.err
    assert shown in ran.out


def schema_of(path):
    """The schema that a file's first line names, as an editor finds it."""
    named = re.match(r"# yaml-language-server: \$schema=(\.[\w./-]+)\n", path.read_text())[1]
    return path.parent / named


def test_new_files_name_schemas_that_move_with_their_folder(city, tmp_path):
    starting.new_proposal("bill", "city")
    for path in Path().rglob("*.yaml"):
        schema = schema_of(path)
        assert schema.resolve().parent == tmp_path.resolve() / ".schemas"
        for other in re.findall(r'"\$ref": "([^#"]+)', schema.read_text()):
            assert schema.with_name(other).is_file()
    places = str(tmp_path).encode(), str(Path(__file__).parents[2]).encode(), b"file://"
    assert not any(place in text for text in everything().values() if text for place in places)


def test_a_proposals_schema_has_the_plans_rules_and_is_renewed(city, write):
    def described(name):
        starting.new_proposal(name, "city")
        schema = json.loads(schema_of(Path(f"{name}.yaml")).read_text())
        return schema, schema["definitions"]["changes"]["properties"]["accrual_rate"]

    schema, rule = described("first")
    assert rule["title"] == "Share of final pay earned by a year of service"
    assert rule["description"].endswith("Tier standard: 2%\n\nTier grandfathered: 2.25%")
    is_valid = jsonschema.Draft7Validator(schema).is_valid
    assert is_valid({"format": 1, "amend": {"accrual_rate": [{"value": "1%"}], "my_own": 1}})
    assert not is_valid({"format": 1, "amend": {"accrual_rate": {"valeu": "1%"}}})

    for law in Path("rules/city").rglob("*.yaml"):
        law.write_text(law.read_text().replace("2.25%", "2.5%"))
    assert described("second")[1]["description"].endswith("2.5%")
    mine = write(".schemas/city.bill.schema.json", "{}")
    starting.new_proposal("third", "city")
    assert Path(mine).read_text() == "{}\n"


def test_the_template_is_not_listed(write, pension):
    assert "Fictional" not in pension("list").out


@pytest.mark.parametrize(
    ("name", "present", "message"),
    [
        ("nj-tpaf", "notes.txt", "already a plan named nj-tpaf"),
        ("NJ-TPAF", "notes.txt", "already a plan named nj-tpaf"),
        ("city", "plans/city/plan.yaml", "already a plan named city"),
        ("city", "rules/city/statutes/reform-2015.yaml", "already exists"),
        ("city", "rules", "is not a folder"),
        ("../city", "notes.txt", "cannot be a name"),
    ],
)
def test_a_refusal_writes_nothing(write, pension, name, present, message):
    write(present, "mine")
    before, ran = everything(), pension("new", "plan", name)
    assert ran.status != 0
    assert message in ran.err
    assert everything() == before


def test_a_failed_write_leaves_nothing(write, monkeypatch):
    write("rules/other.yaml", "mine")
    before, create = everything(), starting.create

    def failing(path, text):
        create(path, text)
        if path.name == "funding.yaml":
            raise refuse("the disk is full", "Make room.")

    monkeypatch.setattr(starting, "create", failing)
    with pytest.raises(InputError, match="disk is full"):
        starting.new_plan("city")
    assert everything() == before


@pytest.mark.parametrize(
    ("with_", "paid"),
    [
        ((), [10_000, 10_200, 10_404, 10_612.08]),
        ("lower-cola", [10_000, 10_200, 10_353, 10_508.295]),
    ],
)
def test_adjustments_compound(pensioner, with_, paid):
    projection = pensionrules.project(pensioner(4, with_), years=3)
    assert column(projection, "benefit_payments") == pytest.approx(paid)
    worth = sum(amount / 1.07**year for year, amount in enumerate(paid))
    assert projection.years[0]["liability"] == pytest.approx(worth)


def after_one_odd_year(pensioner, first_return, years, **settings):
    """With no interest or growth, forty payments are worth $400,000, and the fund has just that."""
    flat = {"interest_rate": 0, "payroll_growth": 0, "market_assets": 400_000}
    flat["increase"] = "on(2025-07-01, prior)"  # she keeps the adjustments that she has had
    returns = {"expected_return": f"if(year = 2025, {first_return}, 0%)"}
    return pensionrules.project(pensioner(40, **flat | returns | settings), years=years)


def test_a_loss_is_recognized_in_fifths_and_each_fifth_has_its_own_period(pensioner):
    # 400,000 * 0.81 - 10,000 * 0.9 = 315,000, which is 75,000 short of the 390,000 expected.
    projection = after_one_odd_year(pensioner, "-19%", 21)
    assert projection.years[1]["market_assets"] == pytest.approx(315_000)
    assert projection.years[1]["actuarial_assets"] == pytest.approx(375_000)
    assert column(projection, "new_layer") == pytest.approx([0, *[15_000] * 5, *[0] * 16], abs=1e-6)
    paid = [0, 1000, 2000, 3000, 4000, *[5000] * 11, 4000, 3000, 2000, 1000, 0, 0]
    assert column(projection, "appropriation") == pytest.approx(paid, abs=1e-6)


@pytest.mark.parametrize(
    ("first_return", "market", "actuarial"),
    [
        ("-36%", 248_000, 297_600),  # 256,000 - 8,000. Smoothed is 361,600, above 120%.
        ("44%", 564_000, 451_200),  # 576,000 - 12,000. Smoothed is 424,800, below 80%.
    ],
)
def test_the_corridor_binds(pensioner, first_return, market, actuarial):
    row = after_one_odd_year(pensioner, first_return, 1).years[1]
    assert (row["market_assets"], row["actuarial_assets"]) == pytest.approx((market, actuarial))
    assert row["new_layer"] == pytest.approx(390_000 - actuarial)


@pytest.mark.parametrize("period", [1, 10, 15])
def test_layers_grow_with_payroll_and_end_on_time(pensioner, period):
    def annuity(payments, growth):
        return sum((growth / 1.07) ** year for year in range(payments))

    version = pensioner(40, market_assets=100_000, layer_3=2000, amortization_period=period)
    projection = pensionrules.project(version, years=16)
    new = (10_000 * annuity(40, 1.02) - 100_000 - 2000 * annuity(3, 1.03)) / annuity(period, 1.03)
    due = [1.03**year * (2000 * (year < 3) + new * (year < period)) for year in range(17)]
    assert column(projection, "amortization_payment") == pytest.approx(due, abs=1e-5)
    assert projection.years[max(3, period)]["funded_ratio"] == pytest.approx(1)


def test_no_gain_or_loss_when_all_goes_as_assumed(city):
    version = city(set=NO_GAINS | {"entrant_share": 0})
    projection = pensionrules.project(version, years=16)
    assert column(projection, "new_layer")[1:] == pytest.approx([0] * 16, abs=1)
    assert projection.years[15]["unfunded_liability"] == pytest.approx(0, abs=1)


def test_new_hires_bring_only_a_small_loss(city):
    """It is the city's share of half a year's normal cost, for about a tenth of the members."""
    row = pensionrules.project(city(set=NO_GAINS), years=1).years[1]
    assert 0 < row["new_layer"] < row["normal_cost"] / 20


def test_a_deferred_pension_that_is_due_today_is_worth_one_that_began_today(write, pension):
    pension("new", "plan", "town")
    values = [
        pensionrules.value(
            pensionrules.load(
                "town/2025",
                census=write(
                    "one.csv",
                    f"status,sex,age,benefit,retirement_date\n{status},m,65,10000,2025-01-01",
                ),
            )
        ).liability.total
        for status in ("deferred", "retired")
    ]
    assert values[0] == pytest.approx(values[1])


def test_increases_that_reach_back_are_noticed(few_members, pension):
    pension("new", "plan", "town")
    few_members("town")
    assert "catch up at once" in pension("diff", "town/2025", "--set", "cola_rate=3%").out
    assert "catch up at once" not in pension("diff", "town/2025", "--with", "lower-cola").out
