"""The lines of a drafted census file, as YAML with remarks."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from pensionrules.census.layout import GUESS, NEEDED
from pensionrules.problems import printable


@dataclass(frozen=True)
class Line:
    """A line of the draft, with any remark. One with no `text` is a remark alone."""

    text: str
    remark: str = ""

    def __str__(self) -> str:
        return "  ".join(filter(None, (self.text, printable(" ".join(self.remark.split())))))


def guess(text: str, why: str) -> Line:
    return Line(text, f"{GUESS}: {why}")


def needed(what: str, text: str = "") -> Line:
    return Line(text, f"{NEEDED}: {what}")


def scalar(text: str) -> str:
    """Text as a YAML value, in quotes unless it is plain."""
    if re.fullmatch(r"\w([\w .*/-]*\w)?", text):
        return text
    if '"' in text and text.isprintable():
        return "'" + text.replace("'", "''") + "'"
    return json.dumps(text, ensure_ascii=not text.isprintable())


def in_formula(heading: str) -> str:
    if re.fullmatch(r"(?!(and|or|not|yes|no|true|false)$)[a-z_][a-z0-9_]*", heading.lower()):
        return heading
    return '"' + heading.replace('"', "") + '"'


def section(key: str, lines: list[Line]) -> Iterator[Line]:
    """A key with some lines under it. With only remarks to give, they stand alone."""
    if any(each.text for each in lines):
        yield Line(f"{key}:")
        lines = [Line(f"  {each}") for each in lines]
    yield from lines
