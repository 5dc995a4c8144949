"""Checks a document against its JSON Schema, and words each failure for the file's author."""

from __future__ import annotations

import json
from functools import cache
from typing import TYPE_CHECKING, Any

import jsonschema_rs

from pensionrules.language.document import Fields, Items, Node, Text, parse_document, plain
from pensionrules.language.files import BUNDLED
from pensionrules.problems import Place, Problems, Source, choose_from, nearest, refuse

if TYPE_CHECKING:
    from jsonschema import Draft7Validator, ValidationError

FORMAT = "1"
_SHAPES = {"object": "keys with values", "array": "a list", "string": "a single value"}


@cache
def _schema(name: str) -> Any:
    return json.loads((BUNDLED / "schemas" / name.rpartition("/")[2]).read_text(encoding="utf-8"))


def keys_of(kind: str) -> list[str]:
    """The keys that may stand at the top of a kind of file."""
    return list(_schema(f"{kind}.schema.json")["properties"])


def default_of(section: str, key: str) -> str:
    """The default that the schema of rule files gives to a key of one of their sections, if any."""
    described = _schema("rules.schema.json")["properties"][section]["properties"][key]
    return str(described.get("default", ""))


@cache
def _quick_validator(kind: str) -> jsonschema_rs.Draft7Validator:
    return jsonschema_rs.Draft7Validator(_schema(f"{kind}.schema.json"), retriever=_schema)


@cache
def _validator(kind: str) -> Draft7Validator:
    """It says more about each mistake, but takes longer to import than a bill takes to value."""
    from jsonschema import Draft7Validator
    from referencing import Registry, Resource

    shared = Resource.from_contents(_schema("rules.schema.json"))
    registry: Registry[Any] = Registry().with_resource("rules.schema.json", shared)
    return Draft7Validator(_schema(f"{kind}.schema.json"), registry=registry)


def fits(data: Any, kind: str) -> bool:
    """Whether plain data has the shape of a kind of file."""
    return _quick_validator(kind).is_valid(data)


def read_document(source: Source, kind: str, problems: Problems) -> Fields:
    """Parse a file and check its shape against schemas/<kind>.schema.json."""
    document = parse_document(source, problems)
    written = document.text("format")
    if written and written.value != FORMAT:
        raise refuse(
            f'this version of pensionrules reads format {FORMAT}, not "{written.value}"',
            f'Write "format: {FORMAT}", or upgrade pensionrules if the file is newer.',
            written.place,
        )
    if not fits(data := plain(document), kind):
        for error in _validator(kind).iter_errors(data):
            _report(error, document, problems)
    return document


def _report(error: ValidationError, document: Fields, problems: Problems) -> None:
    node: Node = document
    label, place = "the file", Place(document.place.source, 0, 0)
    for step in error.absolute_path:
        if isinstance(node, Fields):
            key, node = node.entries[str(step)]
            label, place = f'"{key.value}"', key.place
        elif isinstance(node, Items):
            node = node.items[int(step)]
            label, place = "this entry", node.place
    schema: Any = error.schema
    wanted: Any = error.validator_value
    help_text = schema.get("description", "")
    if isinstance(node, Text) and not node.value.strip():
        problems.add(f"{label} is empty", place, f"Give it a value, or delete it. {help_text}")
    elif error.validator == "additionalProperties" and isinstance(node, Fields):
        for key, value in node:
            if key.value not in schema["properties"]:
                cure = _cure_for_key(key, value, list(schema["properties"]))
                problems.add(f'"{key.value}" is not a key that belongs here', key.place, cure)
    elif error.validator == "required" and isinstance(node, Fields):
        unknown = [key.value for key, _ in node if key.value not in schema["properties"]]
        for name in wanted:
            if name not in node and not nearest(name, unknown):
                about = schema["properties"][name].get("description", "")
                problems.add(f'{label} has no "{name}"', place, f'Add "{name}:". {about}')
    elif error.validator == "enum" and isinstance(node, Text):
        choices = [choice for choice in wanted if isinstance(choice, str)]
        problems.add(
            f'"{node.value}" is not allowed here', node.place, choose_from(node.value, choices)
        )
    elif error.validator in ("type", "enum"):
        kinds = [wanted] if isinstance(wanted, str) else wanted
        shapes = " or ".join(_SHAPES[kind] for kind in _SHAPES if kind in kinds)
        problems.add(
            f"{label} must hold {shapes or _SHAPES['string']}",
            place,
            f"Check the indentation. {help_text}",
        )
    elif error.validator in ("minItems", "minProperties"):
        problems.add(f"{label} is empty", place, f"Fill it in, or delete it. {help_text}")
    else:
        problems.add(f"{label} is not written as expected", node.place, help_text)


def _cure_for_key(key: Text, value: Node, allowed: list[str]) -> str:
    if isinstance(value, Text) and not value.value and key.value not in allowed:
        before = key.place.source.text[: key.place.start].rstrip()
        if before.endswith(","):
            return "Inside { }, a comma ends the value. Put quotes around a value with commas."
    if match := nearest(key.value, allowed):
        return f'Did you mean "{match}"?'
    return f"Check its indentation. The keys allowed here are: {', '.join(allowed)}."
