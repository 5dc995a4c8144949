"""Writing a cell's value into a bill's text. Each expected text is written by hand."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pensionrules.problems import InputError
from pensionrules.workbench.amending import Amendment, amend, amendments_of, withdraw

TOP = "# Mine\nformat: 1\n"
AT_62 = Amendment("62", ("5",), "2021-07-01")
BLOCK = "    tiers: [5]\n    from: 2021-07-01\n    value: 62\n"
ITEM = "    - tiers: [5]\n      from: 2021-07-01\n      value: 62\n"
EXAMPLES = sorted((Path(__file__).parents[2] / "rules").glob("*/proposals/*.yaml"))


@pytest.mark.parametrize(
    ("before", "new", "after"),
    [
        ("", AT_62, f"\namend:\n  age:\n{BLOCK}"),
        ("amend:  # to do\n", AT_62, f"amend:  # to do\n  age:\n{BLOCK}"),
        ("summary: >\n  Words", AT_62, f"summary: >\n  Words\n\namend:\n  age:\n{BLOCK}"),
        ("amend: {}", AT_62, f"amend:\n  age:\n{BLOCK}"),
        ("amend:\n  age:\n", AT_62, f"amend:\n  age:\n{BLOCK}"),
        # It goes after another rule's own comments, and before those of the next section.
        (
            "amend:\n  rate: 1/55\n    # until: later\n\n# Cases\nexamples: []\n",
            AT_62,
            f"amend:\n  rate: 1/55\n    # until: later\n  age:\n{BLOCK}\n# Cases\nexamples: []\n",
        ),
        ("amend:\n  age: 60  # why\n", Amendment("61"), "amend:\n  age: 61  # why\n"),
        (
            "amend:\n  age: {tiers: 5, value: 60, cite: 'S. #1'}  # why\n",
            Amendment("62", ("5",)),
            'amend:\n  age: {tiers: [5], value: 62, cite: "S. #1"}  # why\n',
        ),
        (
            "amend:\n  age:\n    tiers: [5]  # new hires\n    # The sponsor's figure\n    value: 60  # why\n",
            AT_62,
            "amend:\n  age:\n    tiers: [5]  # new hires\n    # The sponsor's figure\n    from: 2021-07-01\n    value: 62  # why\n",
        ),
        ("amend:\n  age: 60 # why\n", AT_62, f"amend:\n  age:\n    - 60 # why\n{ITEM}"),
        (
            "amend:\n  age:\n    when: pay > $1  # few\n    value: 60\n",
            AT_62,
            f"amend:\n  age:\n    - when: pay > $1  # few\n      value: 60\n{ITEM}",
        ),
        (
            "amend:\n  age: [{tiers: [4], value: 60}]  # why\n",
            AT_62,
            f"amend:\n  age:  # why\n    - {{tiers: [4], value: 60}}\n{ITEM}",
        ),
        ("amend: {rate: 1/55}  # why\n", AT_62, f"amend:  # why\n  rate: 1/55\n  age:\n{BLOCK}"),
        # A schedule keeps its other dates, in order.
        (
            "amend:\n  age:\n  - {tiers: [5], from: 2020-07-01, value: 64}\n  - {tiers: [5], from: 2022-07-01, value: 60}\n",
            AT_62,
            f"amend:\n  age:\n    - {{tiers: [5], from: 2020-07-01, value: 64}}\n{ITEM}    - {{tiers: [5], from: 2022-07-01, value: 60}}\n",
        ),
        # A later entry would hide a change made in place.
        (
            "amend:\n  age:\n    - {tiers: [5], value: 64}  # why\n    - 63\n",
            AT_62,
            f"amend:\n  age:\n    # why\n    - 63\n{ITEM}",
        ),
        ("amend:\n  age: 1\n", Amendment("a: b # c"), 'amend:\n  age: "a: b # c"\n'),
        (
            "amend:\n  age: {tiers: [5], value: 1}\n",
            Amendment("min(prior, $1,000)", ("5",)),
            'amend:\n  age: {tiers: [5], value: "min(prior, $1,000)"}\n',
        ),
    ],
)
def test_an_amendment_is_written_in_place(before, new, after):
    assert amend(TOP + before, "age", new) == TOP + after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (f"amend:\n  age:  # why\n{BLOCK}  rate: 1\n", "amend:\n  # why\n  rate: 1\n"),
        (f"amend:\n  age:\n    - 60\n{ITEM}", "amend:\n  age:\n    - 60\n"),
        (f"amend:\n  age:\n{BLOCK}", ""),
        (f"summary: >\n  Words\namend:\n  age:  # why\n{BLOCK}", "summary: >\n  Words\n# why\n"),
    ],
)
def test_an_amendment_is_taken_out(before, after):
    assert withdraw(TOP + before, "age", AT_62) == TOP + after


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format: 1\namend:\n  age: [", "cannot be read at line"),
        ("format: 1\namend:\n  age: 1\n  age: 2\n", "cannot be read at line 4"),
        ("{format: 1, amend: {age: 1}}", "laid out like this"),
        ("amend:\n  age: &same {tiers: [5], value: 1}\n  other: *same\n", "laid out like this"),
    ],
)
def test_what_cannot_be_changed_safely_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        amend(text, "age", AT_62)


@settings(max_examples=12)
@given(st.data())
def test_any_example_takes_amendments_and_keeps_its_comments(data):
    text = original = data.draw(st.sampled_from(EXAMPLES)).read_text("utf-8")
    names = re.findall(r"(?m)^  ([\w.]+):", text.partition("\namend:")[2].partition("\n\n")[0])
    rule = data.draw(st.sampled_from(names or ["age"]))
    tiers, dates = st.sampled_from([(), ("5",), ("4", "5")]), st.sampled_from(["", "2030-01-01"])
    for value in ("prior + 1", "max(prior, 2)"):
        new = Amendment(value, data.draw(tiers), data.draw(dates))
        text = amend(text, rule, new)
        assert new in amendments_of(text, rule)
    text = withdraw(text, rule, new)
    assert new not in amendments_of(text, rule)
    assert all(comment in text for comment in re.findall(r"(?m)(?:^| )(# .*)", original))
