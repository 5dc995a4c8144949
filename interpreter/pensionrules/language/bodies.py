"""Reads a rule's body (a formula, cases, dated values or a table) and other typed values."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

from pensionrules.language import rate_tables, syntax, tables
from pensionrules.language.document import Fields, Node, Text
from pensionrules.language.files import Library
from pensionrules.language.layer import Range
from pensionrules.language.parser import parse_date, parse_formula, parse_number
from pensionrules.language.table_files import read_table_file
from pensionrules.problems import InputError, Place, Problems, Source, nearest, refuse

T = TypeVar("T")
_BODY_KEYS = ("value", "cases", "dated", "table")


class BodyReader:
    """Reads bodies and other typed values. Each mistake goes to `problems`, and reading goes on."""

    def __init__(self, library: Library, problems: Problems) -> None:
        self.library, self.problems = library, problems
        self.tables: list[Source] = []  # the files read so far
        self.notices: list[str] = []  # of what was passed over in them

    def attempt(self, parse: Callable[[Text], T], text: Text | None) -> T | None:
        try:
            return parse(text) if text and text.value.strip() else None
        except InputError as error:
            self.problems.absorb(error)
            return None

    def date(self, fields: Fields, key: str) -> datetime.date | None:
        return self.attempt(parse_date, fields.text(key))

    def range(self, fields: Fields, key: str) -> Range | None:
        return self.attempt(parse_range, fields.text(key))

    def formula(self, fields: Fields, key: str) -> syntax.Expr | None:
        if key not in fields:
            return None
        formula = self.attempt(parse_formula, fields.text(key))
        return formula or syntax.Invalid(place=fields.key_place(key))

    def body(self, node: Node, owner: Place) -> syntax.Expr:
        """A formula on its own, or the one body among a mapping's keys."""
        invalid = syntax.Invalid(place=owner)
        if isinstance(node, Text):
            return self.attempt(parse_formula, node) or invalid
        if not isinstance(node, Fields):
            return invalid
        keys = [key for key in _BODY_KEYS if key in node]
        if len(keys) > 1:
            self.problems.add(
                f'a rule cannot have both "{keys[0]}" and "{keys[1]}"',
                node.key_place(keys[1]),
                "Keep one of them.",
            )
        if not keys:
            if not any(nearest(key.value, _BODY_KEYS) for key, _ in node):
                self.problems.add(
                    "this has no value", owner, 'Add "value:", or "cases:", "dated:" or "table:".'
                )
            return invalid
        read = {"cases": self._cases, "dated": self._dated, "table": self._table}.get(keys[0])
        return (read(node) if read else self.formula(node, "value")) or invalid

    def _cases(self, owner: Fields) -> syntax.Expr | None:
        cases, otherwise = [], None
        for case in owner.each("cases"):
            if otherwise:
                self.problems.add(
                    'this case follows one with no "when", so it can never apply',
                    case.place,
                    'Put the case with no "when" last.',
                )
            value = self.body(case, case.place)
            if condition := self.formula(case, "when"):
                cases.append((condition, value))
            else:
                otherwise = value
        if not cases:
            return otherwise
        return syntax.Cases(tuple(cases), otherwise, place=owner.key_place("cases"))

    def _dated(self, owner: Fields) -> syntax.Expr | None:
        """Read dated values as cases on the date, the latest first."""
        entries = [
            (self.date(entry, "from"), self.body(entry, entry.place), entry)
            for entry in owner.each("dated")
        ]
        for (before, _, _), (after, _, entry) in pairwise(entries):
            if "from" not in entry or (before and after and after <= before):
                self.problems.add(
                    "dated values must be in order, each later than the last",
                    entry.place,
                    'Give each one after the first a "from" date, and sort them.',
                )
        cases = []
        for start, value, entry in reversed(entries):
            if start:
                place = entry.key_place("from")
                sides = syntax.Name("date", place=place), syntax.Date(start, place=place)
                cases.append((syntax.Operation(">=", sides, place=place), value))
        otherwise = None
        if entries:
            _, value, first = entries[0]
            otherwise = None if "from" in first else value
        if not cases:
            return otherwise
        return syntax.Cases(tuple(cases), otherwise, place=owner.key_place("dated"))

    def file(self, name: Text) -> Path:
        return self.library.beside(name.place.source, name.value, name.place)

    def _saved_table(
        self, name: Text, key: str, sheet: Text | None = None, part: Text | None = None
    ) -> tables.SavedTable:
        saved = read_table_file(self.file(name), key, sheet, part)
        self.tables.append(saved.source)
        return saved

    def table_file(self, name: Text) -> list[list[Text]]:
        """The lines of a file that is not a rule's table, such as a census grid."""
        saved = self._saved_table(name, "age")
        self.notices += saved.notices
        return saved.lines

    def _table_lines(
        self, table: Fields, rows: syntax.Expr, columns: syntax.Expr | None
    ) -> list[list[Text]] | None:
        key, saved = table.string("rows"), None
        if name := table.text("file"):
            saved = self._saved_table(name, key, table.text("sheet"), table.text("part"))
            lines = saved.lines
        elif cells := table.text("cells"):
            lines = tables.inline_lines(cells)
            self.notices += [
                f'{table.key_place(each)}: "{each}" has no effect without a "file". Delete it.'
                for each in ("sheet", "part")
                if each in table
            ]
        else:
            return None
        lines = tables.led_by(key, lines)
        if values := table.text("values"):
            if columns:
                raise refuse('"values" does not go with "columns"', "Keep one.", values.place)
            lines = rate_tables.only_column(lines, values)
        lines = rate_tables.with_plain_words(lines, rows, columns)
        if not saved:
            return lines
        saved = rate_tables.fitted(replace(saved, lines=lines), columns)
        self.notices += [*saved.notices, *rate_tables.check_axes(saved, rows, columns)]
        if "per" not in table:
            self.notices += rate_tables.scale_notices(saved)
        return saved.lines

    def _table(self, owner: Fields) -> syntax.Expr | None:
        table, place = owner.fields("table"), owner.key_place("table")
        rows, columns = self.formula(table, "rows"), self.formula(table, "columns")
        otherwise, per = self.formula(table, "otherwise"), self.attempt(_per, table.text("per"))
        if ("file" in table) == ("cells" in table):
            self.problems.add('a table needs either "cells" or "file"', place, "Give just one.")
        try:
            lines = self._table_lines(table, rows, columns) if rows else None
        except InputError as error:
            self.problems.absorb(error)
            return None
        if not lines or not rows:
            return None
        top = lines[0][1:]
        if not columns and len(top) > 1:
            self.problems.add(
                f"this table has {len(top)} columns of values, and nothing to choose among them",
                place,
                'Add "columns:" with the formula that picks a column, or name the one to read, '
                f'as in "values: {top[0].value}".',
            )
            return None

        def axis(key: syntax.Expr, texts: list[Text]) -> syntax.Axis:
            headings = tables.read_headings(texts, self.problems)
            return syntax.Axis(key, tables.held(headings) if table.flag("hold_ends") else headings)

        return syntax.Table(
            axis(rows, [line[0] for line in lines[1:]]),
            axis(columns, top) if columns else None,
            tuple(
                tuple(tables.read_cell(cell, self.problems, per or 1) for cell in line[1:])
                for line in lines[1:]
            ),
            table.flag("interpolate"),
            otherwise,
            place=place,
        )


def _per(text: Text) -> int:
    number = parse_number(text)
    if number.value < 1 or number.value % 1:
        cure = "Write 100 for rates in percent, or 1000 for rates per thousand."
        raise refuse(f'"per" cannot be {number.text}', cure, text.place)
    return int(number.value)


def parse_range(text: Text) -> Range:
    at = text.value.find("..")
    cure = 'Write the lowest and highest values around two dots, as in "0% .. 5%" or "$0 ..".'
    if at < 0 or text.value.strip() == "..":
        raise refuse(f'"{text.value}" is not a range', cure, text.place)
    low, high = (
        parse_number(end).value if end.value.strip() else None
        for end in (text.part(0, at), text.part(at + 2, len(text.value)))
    )
    if low is not None and high is not None and low > high:
        raise refuse("this range runs backwards", cure, text.place)
    return Range(low, high, text.value.strip())
