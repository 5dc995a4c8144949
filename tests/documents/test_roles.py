"""A plan's YAML says which line plays each role, and Python knows no line by name."""

import json
import re
import shutil
from pathlib import Path

import pytest

import pensionrules
from pensionrules.compiler.engine_rules import ENGINE_RULES
from pensionrules.compiler.roles import Role
from pensionrules.language.files import BUNDLED

COMMANDS = [
    "value mini/2025 --full -o out.html",
    "diff mini/2025 --with lower-cola --years 3 --full -o out.html",
    "project mini/2025 --with lower-cola --years 3 --paths 5 -o out.csv",
    "diff mini/2025 --set cola_rate=1%,3%",
]
ROLES = json.loads((BUNDLED / "schemas/rules.schema.json").read_text())["properties"]["roles"][
    "properties"
]


def outputs(pension):
    for command in COMMANDS:
        ran = pension(*command.split())
        assert ran.status == 0, ran.err
        text = ran.out + (Path(command.split()[-1]).read_text() if " -o " in command else "")
        yield re.sub(r"\b[0-9a-f]{16}\b", "", text)  # fingerprints


def test_the_starter_gets_the_same_documents_with_every_line_renamed(few_members, pension):
    pension("new", "plan", "mini")
    few_members("mini")
    shutil.copytree(BUNDLED / "rules/standard", "rules/copied")
    for path in Path().rglob("*.yaml"):
        path.write_text(path.read_text().replace("standard/", "copied/"))
    expected = list(outputs(pension))
    lines = set(pensionrules.load("mini/2025")._program.law.worksheet_lines) - set(ENGINE_RULES)
    assert {"funded_ratio", "appropriation", "statutory_contribution"} < lines
    for path in Path().rglob("*.yaml"):
        path.write_text(re.sub(rf"\b({'|'.join(lines)})\b", r"zz_\1", path.read_text()))
    assert "zz_funded_ratio" in pensionrules.value(pensionrules.load("mini/2025")).funding
    assert [text.replace("zz_", "") for text in outputs(pension)] == expected


def test_the_code_names_no_line_of_a_plan():
    """The present value of `member_contributions` is the engine's own."""
    names = {each["default"] for each in ROLES.values() if "default" in each}
    for path in Path(pensionrules.__file__).parent.rglob("*.py"):
        assert not names & set(re.findall(r'"(\w+)"', path.read_text("utf-8"))) - {
            "member_contributions"
        }, path
    assert list(ROLES) == list(Role)


def test_a_role_can_be_left_empty(funded, bill, note):
    plain = funded.changed(with_=bill("roles: {share_funded: no}"))
    assert "Assets as a share" in note(funded, funded)
    assert "Assets as a share" not in note(plain, plain)


@pytest.mark.parametrize(
    ("roles", "message"),
    [
        ("share_funded: funded_ration", 'Did you mean "funded_ratio"'),
        ("assets: balance", 'List it under the "lines" of a worksheet'),
        ("assets: funded_ratio", 'the line for "assets" must be money, but this is a plain number'),
        ("years_to_fund: funded_ratio", 'cannot have "unit: percent"'),
        ("share_fundd: funded_ratio", 'Did you mean "share_funded"'),
    ],
)
def test_a_role_must_name_a_line_that_fits(funded, bill, roles, message):
    with pytest.raises(pensionrules.InputError, match=message) as raised:
        funded.changed(with_=bill(f"roles: {{{roles}}}"))
    assert len(raised.value.problems) == 1
