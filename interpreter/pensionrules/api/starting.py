"""Commented starting points that already run."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path

from pensionrules.analysis.consolidated import law_by_tier, provision_names
from pensionrules.api import editor_schemas
from pensionrules.api.versions import load
from pensionrules.language.files import Library
from pensionrules.problems import refuse

_STARTER = Path(__file__).resolve().parent.parent / "starter"
_PROPOSAL = """\
# yaml-language-server: $schema={schema}
format: 1
title: {name}
# summary: What the bill does, in plain words, for its fiscal note.

# Score it:  pension diff {target} --with {file}
# Check it:  pension check {plan} {file}
# The law:   pension show {plan}, or pension show {plan} RULE

amend:
  # "prior" is the rule as it stands, so this changes nothing yet. Write the bill's value instead.
  {rule}:
    value: prior
    # Each of these narrows the change. Outside them, the present law stands.
    # tiers: [{tier}]
    # from: {year}-01-01
    # until: {year}-12-31
    # when: on({year}-01-01, service < 10)

# Provisions that are a single figure, with the values that they take in tiers {tiers}:
{provisions}
"""


def check_name(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}", name):
        raise refuse(
            f'"{name}" cannot be a name', "Use letters, digits and hyphens, as in bill-101."
        )


def create(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise refuse(f"{path} already exists", "Choose another name, or move it away.") from None
    except OSError as error:
        with suppress(OSError):
            path.unlink()  # which this has just begun, if it is there at all
        raise refuse(
            f"cannot write {path}: {error.strerror}", "Work in a folder of your own that has room."
        ) from None


def new_proposal(name: str, plan_name: str) -> tuple[Path, str]:
    """The file written, and the command that scores it."""
    check_name(name := name.removesuffix(".yaml"))
    version = load(plan_name)
    program, day = version._program, version._program.today
    plan, law = program.stack.plan, law_by_tier(program, provision_names(program), day)
    fixed = [
        rule
        for rule in law["rules"]
        if "." not in rule["name"]
        and all(each["value"] is not None for each in rule["tiers"].values())
    ]
    varying = [
        rule for rule in fixed if len({each["value"] for each in rule["tiers"].values()}) > 1
    ]
    path, target = Path(f"{name}.yaml"), "/".join([plan.name, *list(plan.valuations)[-1:]])
    values = {
        rule["name"]: dict.fromkeys(each["formula"] for each in rule["tiers"].values())
        for rule in fixed
    }
    lines = (f"#   {rule}: {', '.join(written)}" for rule, written in values.items())
    if os.path.lexists(path):
        raise refuse(f"{path} already exists", "Choose another name, or move it away.")
    schema = editor_schemas.path_for(plan.name)
    text = _PROPOSAL.format(
        schema=schema.as_posix(),
        name=f'"{name}"',
        target=target,
        plan=plan.name,
        file=path,
        rule=(varying or fixed or law["rules"])[0]["name"],
        tier=program.law.tiers.names[-1],
        tiers=", ".join(program.law.tiers.names),
        year=day.year + 2,
        provisions="\n".join(line for line in lines if len(line) <= 100),
    )
    _create_with_schemas({path: text}, {schema: editor_schemas.for_bills(program)})
    return path, f"pension diff {target} --with {path}"


def _starter_files(name: str) -> dict[Path, str]:
    files = {}
    for kind in ("plans", "rules"):
        for source in sorted((_STARTER / kind).rglob("*")):
            if source.suffix in (".yaml", ".csv"):
                path = Path(kind, name, source.relative_to(_STARTER / kind))
                schemas = "../" * len(path.parent.parts) + editor_schemas.FOLDER.name
                text = source.read_text(encoding="utf-8")
                files[path] = text.replace("__SCHEMAS__", schemas).replace("__NAME__", name)
    return files


def _create_with_schemas(files: dict[Path, str], schemas: dict[Path, str]) -> None:
    """Writes new files and the schemas that they name. Those written earlier are renewed."""
    missing = {path: text for path, text in schemas.items() if not os.path.lexists(path)}
    _create_all(files | missing)
    for path in schemas.keys() - missing.keys():
        editor_schemas.renew(path, schemas[path])


def _create_all(files: dict[Path, str]) -> None:
    """Writes every file or none. None of them may exist."""
    folders = {folder for path in files for folder in path.parents if not os.path.lexists(folder)}
    try:
        for path, text in files.items():
            create(path, text)
    except BaseException:
        for path in sorted((*files, *folders), reverse=True):
            with suppress(OSError):
                path.rmdir() if path in folders else path.unlink()
        raise


def new_plan(name: str) -> tuple[list[Path], list[str]]:
    """The files written, and the commands to run next."""
    check_name(name)
    for known in Library.around().glob("plans/*/plan.yaml"):
        if known.parent.name.casefold() == name.casefold():
            raise refuse(
                f"there is already a plan named {known.parent.name}", "Choose another name."
            )
    for shelf in (Path("plans"), Path("rules")):
        if os.path.lexists(shelf / name):
            raise refuse(f"{shelf / name} already exists", "Choose another name, or move it away.")
        if os.path.lexists(shelf) and not shelf.is_dir():
            raise refuse(f"{shelf} is not a folder", "Move it away, or work in another folder.")
    _create_with_schemas(files := _starter_files(name), editor_schemas.for_plans())
    return list(files), [
        f"pension show {name}",
        f"pension test {name}",
        f"pension value {name}/2025",
        f"pension project {name}/2025",
        f"pension diff {name}/2025 --with lower-cola --years 10",
    ]
