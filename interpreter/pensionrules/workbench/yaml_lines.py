"""YAML as lines of text, so that one part can be rewritten and the rest left as it was typed."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import yaml

from pensionrules.problems import Source

STEP = 2  # spaces in an indent
_KEY = re.compile(r"[\s-]*([\w.]+):")


class Line(NamedTuple):
    """A line, split where any comment begins. The `code` keeps the spaces before the comment."""

    code: str
    comment: str = ""

    @property
    def indent(self) -> int:
        return len(self.code) - len(self.code.lstrip())

    @property
    def key(self) -> str | None:
        found = _KEY.match(self.code)
        return found[1] if found else None

    def __str__(self) -> str:
        return self.code + self.comment


def lines_of(text: str) -> list[Line]:
    """The lines of sound YAML. A # within a value begins no comment."""
    within_values = set[int]()
    for token in yaml.scan(text, Loader=yaml.SafeLoader):
        if isinstance(token, yaml.ScalarToken):
            start = token.start_mark.index
            if token.style in ("|", ">"):  # its first line may have a comment
                start = text.find("\n", start)
            within_values.update(range(start, token.end_mark.index))
    lines, source = [], Source("", text)
    for start, line in zip(source.line_starts, text.removesuffix("\n").split("\n"), strict=False):
        marks = (each.start() for each in re.finditer("#", line))
        at = next((at for at in marks if start + at not in within_values), len(line))
        lines.append(Line(line[:at], line[at:]))
    return lines


def end_of_block(lines: Sequence[Line], start: int, limit: int) -> int:
    """Where the entry on line `start` ends. Comments at its own depth belong to what follows."""

    def is_outside(line: Line) -> bool:
        return not line.code.strip() and (not line.comment or line.indent <= lines[start].indent)

    while limit > start + 1 and is_outside(lines[limit - 1]):
        limit -= 1
    return limit


def shifted(lines: Sequence[Line], by: int) -> list[Line]:
    return [
        line._replace(code=" " * max(0, line.indent + by) + line.code.lstrip())
        if str(line).strip()
        else line
        for line in lines
    ]


def as_item(lines: Sequence[Line]) -> list[Line]:
    """A value that starts in the first column, as an item of a list."""
    moved = shifted(lines, STEP)
    first = next(at for at, line in enumerate(moved) if line.code.strip())
    moved[first] = moved[first]._replace(code="- " + moved[first].code.lstrip())
    return moved


def with_comments_of(old: Sequence[Line], new: Sequence[Line]) -> list[Line]:
    """New lines in place of old ones. Each comment follows its key, or the last that remains."""
    result, at = list(new), 0  # `at` is just after the line last matched or added
    for line in old:
        twins = (i for i, each in enumerate(result) if line.key and each.key == line.key)
        twin = next((i for i in twins if i >= at), None)
        if twin is None and line.code.strip() and not at and result:
            twin = 0
        at = at if twin is None else twin + 1
        if line.comment and twin is not None:
            result[twin] = Line(result[twin].code + "  ", line.comment)
        elif line.comment:
            result.insert(at, Line(" " * line.indent, line.comment))
            at += 1
    return result


def written(value: Any, on_one_line: bool = False) -> list[Line]:
    """Texts, lists and mappings as YAML that starts in the first column."""
    return [Line(each) for each in ([_flow(value, False)] if on_one_line else _block(value))]


def _is_flat(value: Any) -> bool:
    is_list_of_texts = isinstance(value, list) and all(isinstance(each, str) for each in value)
    return isinstance(value, str) or is_list_of_texts or not value


def _block(value: Any) -> Iterator[str]:
    if _is_flat(value):
        yield _flow(value, False)
    elif isinstance(value, list):
        for item in value:
            yield from map(str, as_item(written(item)))
    else:
        for key, each in value.items():
            if _is_flat(each):
                yield f"{_flow(key, False)}: {_flow(each, False)}"
            else:
                yield f"{_flow(key, False)}:"
                yield from map(str, shifted(written(each), STEP))


def _flow(value: Any, in_brackets: bool) -> str:
    if isinstance(value, list):
        return f"[{', '.join(_flow(each, True) for each in value)}]"
    if isinstance(value, dict):
        pairs = (f"{_flow(key, True)}: {_flow(each, True)}" for key, each in value.items())
        return f"{{{', '.join(pairs)}}}"
    bare, expected = (f"[{value}]", [value]) if in_brackets else (f"a: {value}", {"a": value})
    try:
        if "\n" not in value and yaml.load(bare, Loader=yaml.BaseLoader) == expected:
            return str(value)
    except yaml.YAMLError:
        pass
    return json.dumps(value, ensure_ascii=False)
