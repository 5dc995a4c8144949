"""What a census file says of a member file: its headings, formulas, codes and formats."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from pensionrules.census.date_formats import DateFormat, parse_date_format
from pensionrules.language.bodies import BodyReader
from pensionrules.language.document import Fields, Node, Text, one_or_many
from pensionrules.language.parser import parse_formula
from pensionrules.language.syntax import Expr
from pensionrules.phrases import counted
from pensionrules.problems import InputError, Source, refuse

T = TypeVar("T")
GUESS = "# GUESS"  # marks a line of a drafted census file that nobody has yet confirmed
NEEDED = "# NEEDED"  # marks what the extract does not show, and only its owner can say


@dataclass(frozen=True)
class Layout:
    """How one member file, or one sheet of it, is laid out.

    A column is named by its standard name, or by the file's heading. In `date_formats` and
    `centuries`, None stands for every column. Text among the `columns` may be a heading or a
    formula, which only the file's own headings can tell.
    """

    path: Path
    sheet: str = ""
    encoding: str = ""
    date_order: str = ""
    decimal_mark: str = ""
    columns: dict[Text, Text | Expr] = field(default_factory=dict)
    codes: dict[Text, dict[str, Text]] = field(default_factory=dict)
    every_row: dict[Text, str] = field(default_factory=dict)
    fills: dict[Text, Expr] = field(default_factory=dict)
    skips: tuple[Expr, ...] = ()
    date_formats: dict[Text | None, list[DateFormat]] = field(default_factory=dict)
    centuries: dict[Text | None, list[int]] = field(default_factory=dict)
    described_in: str = ""

    def cure(self, *settings: str) -> str:
        """How to state some settings, in the census file or in a new one."""
        if self.described_in:
            return "\n  ".join([f'In {self.described_in}, beside "file", write:', *settings])
        start = (
            f"Write a census file that describes it, and give that to --census. "
            f"`pension new census` drafts one.\n  format: 1\n  members:\n    file: {self.path.name}"
        )
        return "\n    ".join([start, *settings])

    def no_headings(self, name: str) -> InputError:
        return refuse(
            f"{name}: no row near the top has headings such as status, sex and birth_date",
            "If the file has its own headings, map them. "
            + self.cure("columns: {birth_date: DOB, pay: Salary}"),
        )


@dataclass(frozen=True)
class MemberFiles:
    """A census that has a row for each member, in one file or in several."""

    layouts: list[Layout]
    sources: tuple[Source, ...] = ()
    notices: tuple[str, ...] = ()


def read_layouts(document: Fields, reader: BodyReader) -> MemberFiles:
    layouts = [each for entry in document.each("members") for each in _layouts(entry, reader)]
    reader.problems.raise_any()
    source, notices = document.place.source, reader.notices
    for mark, task in ((GUESS, "Confirm"), (NEEDED, "See to")):
        if marked := source.text.count(mark):
            notices.append(
                f"{source.name} has {counted(marked, 'line')} marked {mark.removeprefix('# ')}. "
                f"{task} each, and delete its mark."
            )
    return MemberFiles(layouts, (source, *reader.tables), tuple(notices))


def _layouts(entry: Fields, reader: BodyReader) -> Iterator[Layout]:
    """One for each of the entry's files and sheets."""

    def by_column(key: str, parse: Callable[[Text], T]) -> dict[Text | None, list[T]]:
        node = entry.get(key)
        given: list[tuple[Text | None, Node | None]] = [(None, node)]
        if isinstance(node, Fields):
            given = list(node)
        return {name: _parsed(each, parse, reader) for name, each in given}

    columns = {
        name: node if isinstance(node, Text) else reader.body(node, name.place)
        for name, node in entry.fields("columns")
    }
    codes = {
        name: {code.value: meaning for code, meaning in listed if isinstance(meaning, Text)}
        for name, listed in entry.sections("codes")
    }
    constants = entry.fields("every_row")
    fills = {name: reader.body(node, name.place) for name, node in entry.fields("fill")}
    skips = tuple(_parsed(entry.get("skip"), parse_formula, reader))
    formats, centuries = (
        by_column("date_format", parse_date_format),
        by_column("century_from", _year),
    )
    for path in _parsed(entry.get("file"), reader.file, reader):
        for sheet in [each.value for each in entry.texts("sheet")] or [""]:
            yield Layout(
                path,
                sheet,
                entry.string("encoding"),
                entry.string("date_order"),
                entry.string("decimal_mark"),
                columns,
                codes,
                {name: constants.string(name.value) for name, _ in constants},
                fills,
                skips,
                formats,
                centuries,
                entry.place.source.name,
            )


def _parsed(node: Node | None, parse: Callable[[Text], T], reader: BodyReader) -> list[T]:
    found = (reader.attempt(parse, each) for each in one_or_many(node) if isinstance(each, Text))
    return [each for each in found if each is not None]


def _year(text: Text) -> int:
    if not re.fullmatch(r"(18|19|20)\d\d", text.value):
        cure = "Write the first of the hundred years: with 1925, 48 is 1948 and 07 is 2007."
        raise refuse(f'"{text.value}" is not a year from 1800 to 2099', cure, text.place)
    return int(text.value)
