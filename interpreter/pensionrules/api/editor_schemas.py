"""JSON Schemas for a user's editor. They lie in the user's folder, so that files which name them
by a relative path can be committed and shared."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from pensionrules.analysis.consolidated import is_unwritten
from pensionrules.analysis.handbook import Entry, entries
from pensionrules.compiler.program import Program
from pensionrules.language.files import BUNDLED
from pensionrules.phrases import capitalized, long_date, named_tiers

FOLDER = Path(".schemas")
_MARK = 'Written by "pension new", which renews it. Changes made here are lost.'
_KINDS = ("census", "plan", "published", "rules", "valuation")
_LONGEST_FORMULA = 300  # characters, in an editor's pop-up


def path_for(plan: str) -> Path:
    return FOLDER / f"{plan}.bill.schema.json"


def for_plans() -> dict[Path, str]:
    """A copy of the schema for each kind of file in a plan."""
    return {FOLDER / f"{kind}.schema.json": _as_text(_bundled(kind)) for kind in _KINDS}


def for_bills(program: Program) -> str:
    """The schema of a rule file, with one plan's rules as the names that can be amended."""
    schema, law = _bundled("rules"), program.law
    definitions = schema["definitions"]
    definitions["amendments"] = definitions["changes"]["additionalProperties"]
    for part in (definitions["amendments"], definitions["change"], definitions["change"]["else"]):
        part.pop("description", None)  # an editor would show it in place of the rule's
    names = [name for name, rule in law.rules.items() if not is_unwritten(rule)]
    definitions["changes"]["properties"] = {
        each.name: {
            "title": each.label,
            "description": f"{each.label}. On {long_date(program.today)}:\n\n{_values(each)}",
            "allOf": [{"$ref": "#/definitions/amendments"}],
        }
        for each in entries(program, names, program.today)
    }
    schema["title"] = f"A bill for {program.stack.plan.title}"
    return _as_text(schema)


def renew(path: Path, text: str) -> None:
    """Replaces a schema that was written here. Any other file of that name is the user's own."""
    draft = path.with_name(f".{os.getpid()}.partial")
    with suppress(OSError):  # the old one still serves
        try:
            if json.dumps(_MARK).encode() in path.read_bytes():
                draft.write_text(text, encoding="utf-8")
                draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _values(entry: Entry) -> str:
    tiers: dict[str, list[str]] = {}
    for tier, words in entry.words.items():
        brief = words if len(words) <= _LONGEST_FORMULA else f"{words[:_LONGEST_FORMULA]}..."
        tiers.setdefault(brief, []).append(tier)
    if len(tiers) == 1:
        return next(iter(tiers))
    return "\n\n".join(f"{capitalized(named_tiers(some))}: {text}" for text, some in tiers.items())


def _bundled(kind: str) -> Any:
    return json.loads((BUNDLED / "schemas" / f"{kind}.schema.json").read_text(encoding="utf-8"))


def _as_text(schema: dict[str, Any]) -> str:
    return json.dumps({"$comment": _MARK, **schema}, indent=1) + "\n"
