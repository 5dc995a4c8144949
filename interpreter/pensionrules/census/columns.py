"""A member file's text as numbers and words. Every mistake is gathered, with its row."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
import polars as pl

from pensionrules.census.headings import positions_of
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Sheet
from pensionrules.compiler.dates import Column, Value
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_number
from pensionrules.language.spreadsheets import (
    DECIMAL_COMMA,
    DECIMAL_POINT,
    EITHER_MARK,
    ERROR_CELL,
    SPACES,
    simplified,
)
from pensionrules.language.workbooks import UNSAVED_FORMULA
from pensionrules.problems import InputError, Problems, refuse

T = TypeVar("T")
K = TypeVar("K", Text, Text | None)
NO_VALUE = "N/A"  # as the meaning of a code
_ROWS_LISTED, _CODES_OFFERED = 20, 5
_NUMBER = r"^[-+]?(\d{1,3}(,\d{3})+|\d*)(\.\d*)?([eE][-+]?\d+)?%?$"


class Field(NamedTuple):
    """One of a file's columns, and the standard name under which it is read, if any."""

    position: int
    name: str = ""


class Values(NamedTuple):
    """A column as numbers. One that is NaN though it is `given` has a mistake."""

    numbers: Column
    given: Value


class Cells:
    """Reads a sheet's columns as values. `amounts` are those that show its decimal mark."""

    def __init__(self, sheet: Sheet, layout: Layout, amounts: list[Field]) -> None:
        self.sheet, self.layout, self._amounts = sheet, layout, amounts
        self.size, self.problems = len(sheet.rows), Problems()
        self.notices: list[str] = []

    def text(self, field: Field) -> pl.Series:
        return self.sheet.cells.to_series(field.position)

    def heading(self, field: Field) -> str:
        return " ".join(self.sheet.headings[field.position].split())

    def setting(self, settings: Mapping[K, T], field: Field) -> T | None:
        """What the census file says of a column, by its standard name or else by its heading."""
        named = {key.value: each for key, each in settings.items() if key}
        if field.name in named:
            return named[field.name]
        headings = self.sheet.headings
        found = (named[key] for key in named if field.position in positions_of(key, headings))
        return next(found, None)

    def as_blanks(self, field: Field, rows: Value) -> str:
        """The setting that makes blanks of some cells, such as `codes: {pay: {"#N/A": N/A}}`."""
        cells = self.text(field).filter(rows).unique(maintain_order=True).head(_CODES_OFFERED)
        codes = ", ".join(f"{_as_key(cell)}: {NO_VALUE}" for cell in cells)
        return f"codes: {{{_as_key(field.name or self.heading(field))}: {{{codes}}}}}"

    def report(self, wrong: Value, field: Field, what: str, cure: str) -> None:
        def fault(row: int) -> str:
            value = self.text(field)[row]
            cell = self.sheet.cell(row, field.position)
            return f'column "{self.heading(field)}"{cell}: ' + (f'"{value[:60]}" ' if value else "")

        self.report_rows(wrong, lambda row: fault(row) + what, cure)

    def report_rows(self, wrong: Value, fault: Callable[[int], str], cure: str) -> None:
        rows = np.flatnonzero(wrong)
        lines = [
            f"{self.sheet.name}: row {self.sheet.rows[row]}, {fault(int(row))}"
            for row in rows[:_ROWS_LISTED]
        ]
        if len(rows) > _ROWS_LISTED:
            lines.append(f"The same holds for {len(rows) - _ROWS_LISTED:,} more rows.")
        if lines:
            self.problems.add("\n".join(lines), None, cure)

    def checked(self, field: Field, values: Values, what: str, cure: Callable[[], str]) -> Values:
        """Reports each cell that is given but has no value."""
        if not (wrong := values.given & ~np.isfinite(values.numbers)).any():
            return values
        failed = wrong & self.report_failed_formulas(field, wrong)
        if (wrong & ~failed).any():
            self.report(wrong & ~failed, field, what, cure())
        return Values(np.where(wrong, np.nan, values.numbers), values.given)

    def report_failed_formulas(self, field: Field, among: Value = True) -> Value:
        """Reports the cells that hold a spreadsheet's error, and returns which they are."""
        text = self.text(field)
        pattern = f"^({ERROR_CELL}|{re.escape(UNSAVED_FORMULA)})$"
        failed = among & text.str.contains(pattern).fill_null(False).to_numpy()
        cure = "Correct its formula, or empty the cell. Then save the file from the spreadsheet."
        # A formula that was saved without its value has one, so it is no blank.
        errors = failed & text.ne_missing(UNSAVED_FORMULA).to_numpy() if failed.any() else failed
        if field.name != "id" and errors.any():
            cure += ' Or read it as a blank, which a "fill" can then fill. '
            cure += self.layout.cure(self.as_blanks(field, errors))
        self.report(failed, field, "is an error in the spreadsheet", cure)
        return failed

    def uncoded(self, field: Field, read: Callable[[Text], float]) -> tuple[pl.Series, Values]:
        """A column's text without its codes, and the values that `read` gives to those."""
        text, codes = self.text(field), self.setting(self.layout.codes, field)
        if not codes:
            return text, Values(np.full(1, np.nan), np.False_)
        meanings = {}
        for code, meaning in codes.items():
            try:
                meanings[code] = np.nan if meaning.value.upper() == NO_VALUE else read(meaning)
            except InputError as error:
                self.problems.absorb(error)
        if len(meanings) < len(codes):
            self.problems.raise_any()
        listed, find = list(codes), code_finder(codes)
        at = each_distinct(text, lambda cell: listed.index(code) if (code := find(cell)) else None)
        numbers = np.array([*meanings.values(), np.nan])[np.nan_to_num(at, nan=-1).astype(np.intp)]
        return text.set(pl.Series(~np.isnan(at)), None), Values(numbers, ~np.isnan(numbers))

    def words(self, field: Field, meanings: Mapping[str, float], choices: Iterable[str]) -> Values:
        """A column of words as their positions. `meanings` is keyed by simplified words."""
        choices, name = list(choices), field.name or self.heading(field)

        def known(word: str) -> float | None:
            return meanings.get(simplified(word.removesuffix(".0")))

        codes = self.setting(self.layout.codes, field) or {}
        find = code_finder(codes)

        def read(cell: str) -> float | None:
            word = codes[code].value if (code := find(cell)) else cell
            found = -1 if code and word.upper() == NO_VALUE else known(word)
            if code and found is None:
                message = f'"{word}" is not a known {name}'
                self.problems.add(message, codes[code].place, f"Use one of: {', '.join(choices)}.")
            return -2 if code and found is None else found

        def cure() -> str:
            example = self.layout.cure(f"codes: {{{name}: {{X: {choices[0]}}}}}")
            return f"Use one of: {', '.join(choices)}. Or map the file's own codes. {example}"

        numbers, given = each_distinct(self.text(field), read), self.text(field).is_not_null()
        values = self.checked(
            field, Values(numbers, given.to_numpy()), f"is not a known {name}", cure
        )
        if not codes:
            return values
        return Values(np.where(numbers < 0, np.nan, numbers), values.given & (numbers != -1))

    def settle(self, key: str, evidence: dict[str, str | None], doubt: str | None) -> str:
        """The one way of writing that holds for a file. `evidence` has a value that shows each."""
        words, name = key.replace("_", " "), self.sheet.name
        shown = {way: value for way, value in evidence.items() if value}
        if len(shown) > 1:
            both = " and ".join(f'"{value}"' for value in shown.values())
            raise refuse(f"{name}: {both} differ in their {words}", "Write them all one way.")
        if doubt and not shown:
            raise refuse(
                f'{name}: "{doubt}" can be read in two ways, and no value shows the {words}',
                self.layout.cure(f"{key}: {' or '.join(evidence)}"),
            )
        return next(iter(shown or evidence))

    @cached_property
    def decimal_mark(self) -> str:
        def example(pattern: str, unless: str) -> str | None:
            found = (
                text.filter(text.str.contains(pattern) & ~text.str.contains(unless))
                for text in map(self.text, self._amounts)
            )
            return next((each[0] for each in found if len(each)), None)

        if (
            self.sheet.tab and not self.layout.decimal_mark
        ):  # its numbers may have been typed as text
            if (comma := example(*DECIMAL_COMMA)) and not example(*DECIMAL_POINT):
                self.notices.append(f'{self.sheet.name}: "{comma}" is read with a decimal comma.')
                return "comma"
            return "point"
        if stated := self.layout.decimal_mark or self.sheet.decimal_mark:
            return stated
        evidence = {"point": example(*DECIMAL_POINT), "comma": example(*DECIMAL_COMMA)}
        return self.settle("decimal_mark", evidence, example(*EITHER_MARK))

    def numbers(self, field: Field) -> Values:
        text, coded = self.uncoded(field, lambda meaning: float(parse_number(meaning).value))
        values = Values(as_numbers(text, self.decimal_mark), text.is_not_null().to_numpy())
        codes = self.setting(self.layout.codes, field) or {}
        if any(code.isdecimal() and each.value.upper() != NO_VALUE for code, each in codes.items()):
            bare = text.str.contains(r"^[^%$]*$").fill_null(False).to_numpy()
            cure = (
                f'Add it under "codes" in {self.layout.described_in}, which has {", ".join(codes)}.'
            )
            self.report(bare, field, "is not among this column's codes", cure)
            values = Values(np.where(bare, np.nan, values.numbers), values.given & ~bare)
            coded = Values(coded.numbers, coded.given | bare)
        cure = "Write a number, such as 12.5 or $78,011.00, or leave the cell empty."
        return joined(self.checked(field, values, "is not a number", lambda: cure), coded)


def _as_key(text: str) -> str:
    is_plain = re.fullmatch(r"\w([\w ./-]*\w)?", text)
    return text if is_plain else json.dumps(text, ensure_ascii=not text.isprintable())


def joined(plain: Values, coded: Values) -> Values:
    if not coded.given.any():
        return plain
    return Values(np.where(coded.given, coded.numbers, plain.numbers), plain.given | coded.given)


def plain_code(text: str) -> str:
    """A code without its case, or the zeros that a spreadsheet adds to a number or takes away."""
    number = re.fullmatch(r"0*(\d+)(?:\.0+)?", text.strip())
    return number[1] if number else " ".join(text.casefold().split())


def code_finder(codes: Iterable[str]) -> Callable[[str], str | None]:
    """Finds the code that a cell holds: one written just so, or else one that is alike."""
    exact, alike = {code: code for code in codes}, {plain_code(code): code for code in codes}
    return lambda cell: exact.get(cell) or alike.get(plain_code(cell))


def each_distinct(text: pl.Series, read: Callable[[str], float | None]) -> Column:
    """A value for each cell, worked out once for each different text. A blank is NaN."""
    known = text.unique().drop_nulls()
    values = np.array([*map(read, known), None], dtype=float)
    return values.take(
        text.cast(pl.Enum(known)).to_physical().cast(pl.Int64).fill_null(len(known)).to_numpy()
    )


def as_numbers(text: pl.Series, mark: str) -> Column:
    plain = text.cast(pl.Float64, strict=False)
    if mark == "comma" or plain.null_count() > text.null_count():
        text = (
            text.str.replace(r"^'", "")
            .str.replace_all(f"[$ '\u2019{SPACES}]|USD", "")
            .str.replace("\N{MINUS SIGN}", "-")
        )
        text = text.str.replace(r"^\((.*)\)$", "-$1")
        text = text.str.replace_many([",", "."], [".", ","]) if mark == "comma" else text
        plain = text.str.replace_all("[,%]", "").cast(pl.Float64, strict=False)
        plain = plain / (1 + 99 * text.str.ends_with("%").cast(pl.Float64))
        plain = plain.set(~text.str.contains(_NUMBER).fill_null(False), None)
    return plain.to_numpy()
