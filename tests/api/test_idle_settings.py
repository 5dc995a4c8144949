"""Conventions that cannot act get a notice from `value`, and their true reason from `diff`."""

from pathlib import Path

import pytest

import pensionrules
from pensionrules.analysis.reconciliation import estimates_of

HELD = "it is read on 2020-07-01 and then held"
LATER = "{dated: [{value: beginning}, {from: 2021-07-01, value: end}]}"


@pytest.mark.parametrize(
    ("method", "text", "reason", "cure"),
    [
        ("puc", "rules: {level_cost_in: dollars}", "only ean reads it", "make cost_method ean"),
        ("uc", "rules: {level_cost_for: each_benefit}", "the cost method is uc", "Delete it"),
        ("ean", "amend: {attribution: formula}", "only puc reads it", "make cost_method puc"),
        ("uc", "amend: {refund.attribution: formula}", "only puc reads it", "Delete it"),
        ("puc", "rules: {death_timing: end}", "nobody leaves by death", "event: death"),
        ("puc", f"rules: {{retirement_timing: {LATER}}}", HELD, "one value for all dates"),
        ("puc", "amend: {decrement_timing: {when: year > 2021, value: end}}", HELD, "one value"),
        (
            "puc",
            "rules: {retirement_timing: beginning, termination_timing: beginning}\n"
            "amend: {decrement_timing: end}",
            "each way of leaving has its own timing",
            "Change retirement_timing, termination_timing.",
        ),
    ],
)
def test_a_convention_that_cannot_act(toy, bill, method, text, reason, cure):
    before = toy.changed(set={"cost_method": method})
    result = pensionrules.diff(before, before.changed(with_=bill(text)))
    [notice] = result.after.notices
    assert result.before.notices == ()
    assert notice.startswith("bill.yaml:")
    assert reason in notice
    assert cure in notice
    notes = [each for each in result.notices if "moves nothing" in each]
    assert any(reason in each for each in notes)
    assert not any("reaches nobody" in each for each in notes)


def test_a_plans_own_convention_gets_the_notice_too(toy, write):
    path = Path("rules/toy/assumptions/base.yaml")
    write(path, path.read_text() + "  level_cost_in: dollars")
    own = pensionrules.load("toy/2020")
    assert "base.yaml" in pensionrules.value(own).notices[0]
    assert own.changed(set={"cost_method": "ean"}).notices == ()


def test_a_setting_is_judged_in_its_own_tiers(toy, bill):
    def notices(tier):
        return toy.changed(
            with_=bill(f"""
                rules: {{level_cost_in: pay}}
                amend:
                  cost_method: {{tiers: [old], value: ean}}
                  level_cost_in: {{tiers: [{tier}], value: dollars}}
            """)
        ).notices

    assert not notices("old")
    assert "only ean reads it" in notices("new")[0]


@pytest.mark.parametrize(
    ("setting", "notes"),
    [("level_cost_for: each_benefit", ["only the split"]), ("level_cost_in: dollars", [])],
)
def test_a_level_cost_that_acts_is_not_blamed_on_the_members(toy, bill, setting, notes):
    before = toy.changed(set={"cost_method": "ean", "salary_increase": "5%"})
    found = pensionrules.diff(before, before.changed(with_=bill(f"rules: {{{setting}}}"))).notices
    assert len(found) == len(notes)
    assert all(part in note for part, note in zip(notes, found, strict=True))


@pytest.fixture
def estimated(toy, write):
    """The toy plan with two estimates, in a file that comes in only through "uses"."""
    write(
        "rules/common/guesses.yaml",
        """
        format: 1
        kind: provisions
        rules:
          guess: {value: 0%, estimate: This one is read.}
          spare: {value: 1%, estimate: This one is not.}
        """,
    )
    path = Path("rules/toy/provisions.yaml")
    text = path.read_text().replace("percent, default: 0%", "percent, default: guess")
    write(path, text + "uses: [common/guesses.yaml]")
    return pensionrules.load("toy/2020")


def test_an_estimate_of_the_records_cannot_change_later(estimated, bill):
    [notice] = estimated.changed(
        with_=bill("amend: {guess: {from: 2022-01-01, value: 9%}}")
    ).notices
    assert "or amend survivor_share from that day" in notice


def test_only_the_estimates_that_are_read_are_listed(estimated):
    listed = estimates_of(estimated._valuer(), estimated._program)
    assert [each.name for each in listed] == ["guess"]


def test_check_finds_the_plan_that_uses_a_file(estimated, write, pension):
    other = "format: 1\ntitle: Other\nfiscal_year_starts: july\nlayers: [standard/measures.yaml]"
    write("plans/other/plan.yaml", other)
    ran = pension("check", "rules/common/guesses.yaml")
    assert (ran.status, ran.out.split()) == (0, ["ok", "rules/common/guesses.yaml"])


@pytest.mark.parametrize(
    "keys", ['cells: "age rate\\n0+ 2%", sheet: A', 'cells: "age rate\\n0+ 2%", part: 2', "file: t.csv, part: 2"]
)  # fmt: skip
def test_a_key_of_a_table_that_picks_nothing(toy, write, bill, keys):
    write("t.csv", "age,rate\n0+,0.02")
    layer = bill(f"amend: {{accrual: {{table: {{rows: age, {keys}}}}}}}")
    [notice] = toy.changed(with_=layer).notices
    assert "has no effect" in notice
