"""A member file's text as numbers and words. Every mistake is gathered, with its row."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple, TypeVar

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pensionrules.census.gathering import Distinct, Gathered, Values, Wanted, as_numbers, gather
from pensionrules.census.headings import TEXT, positions_of
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Sheet
from pensionrules.compiler.dates import Value
from pensionrules.compiler.vocabulary import MONEY, NUMBER, Type
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_number
from pensionrules.language.spreadsheets import (
    DECIMAL_COMMA,
    DECIMAL_POINT,
    EITHER_MARK,
    ERROR_CELL,
    simplified,
)
from pensionrules.language.workbooks import UNSAVED_FORMULA
from pensionrules.problems import InputError, Problems, refuse

T = TypeVar("T")
K = TypeVar("K", Text, Text | None)
NO_VALUE = "N/A"  # as the meaning of a code
_ROWS_LISTED, _CODES_OFFERED = 20, 5
_FAILED_FORMULA = f"^({ERROR_CELL}|{re.escape(UNSAVED_FORMULA)})$"
_NO_CODES = Values(np.full(1, np.nan), np.False_)


class Field(NamedTuple):
    """One of a file's columns, and the standard name under which it is read, if any."""

    position: int
    name: str = ""


class Cells:
    """Reads a sheet's `fields` as values, each of its type.

    They are gathered in one pass, which keeps no text but the ids and each different word or date.
    To quote a cell in a message, the file is read again.
    """

    def __init__(self, sheet: Sheet, layout: Layout, fields: list[tuple[Field, Type]]) -> None:
        self.sheet, self.layout, self._fields = sheet, layout, fields
        self._amounts = [field for field, kind in fields if kind in (MONEY, NUMBER)]
        self.problems = Problems()
        self.notices: list[str] = []
        self._mark_notices: list[str] = []  # given when a number is read

    @cached_property
    def _gathered(self) -> Gathered:
        amounts, distinct, ids = set(), set(), None
        for field, kind in self._fields:
            if kind == TEXT:
                ids = field.position
            elif kind in (MONEY, NUMBER) and not self._codes(field):
                amounts.add(field.position)
            else:
                distinct.add(field.position)
        mark = "point"
        with suppress(InputError):  # a doubt counts only when a number is read, after any skips
            mark = self.decimal_mark
        return gather(self.sheet, Wanted(amounts, distinct, ids), mark)

    @property
    def rows(self) -> NDArray[np.int32]:
        """The number of each row in its file."""
        return self._gathered.rows

    @property
    def ids(self) -> pl.Series | None:
        return self._gathered.ids

    def distinct(self, field: Field) -> Distinct:
        return self._gathered.distinct[field.position]

    def _texts_in(self, rows: Value, field: Field) -> Iterator[pl.Series]:
        """The text of the rows that are marked, batch by batch, from the file."""
        start = 0
        for text in self.sheet.column(field.position):
            yield text.filter(rows[start : start + len(text)])
            start += len(text)

    def _codes(self, field: Field) -> dict[str, Text]:
        return self.setting(self.layout.codes, field) or {}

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
        cells: dict[str, None] = {}
        for text in self._texts_in(rows, field):
            cells |= dict.fromkeys(text.unique(maintain_order=True).head(_CODES_OFFERED))
        codes = ", ".join(f"{_as_key(cell)}: {NO_VALUE}" for cell in islice(cells, _CODES_OFFERED))
        return f"codes: {{{_as_key(field.name or self.heading(field))}: {{{codes}}}}}"

    def report(self, wrong: Value, field: Field, what: str, cure: str) -> None:
        rows = np.flatnonzero(wrong)[:_ROWS_LISTED]
        texts = dict(zip(rows, chain.from_iterable(self._texts_in(wrong, field)), strict=False))

        def fault(row: int) -> str:
            cell = self.sheet.cell(self.rows[row], field.position)
            quoted = f'"{texts[row][:60]}" ' if texts[row] else ""
            return f'column "{self.heading(field)}"{cell}: {quoted}{what}'

        self.report_rows(wrong, fault, cure)

    def report_rows(self, wrong: Value, fault: Callable[[int], str], cure: str) -> None:
        rows = np.flatnonzero(wrong)
        lines = [
            f"{self.sheet.name}: row {self.rows[row]}, {fault(int(row))}"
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

    def report_failed_formulas(self, field: Field, among: Value) -> Value:
        """Of some cells, reports those that hold a spreadsheet's error, and returns which."""
        failed, errors = among.copy(), among.copy()
        found = [
            (are_failed_formulas(text), text.ne_missing(UNSAVED_FORMULA).to_numpy())
            for text in self._texts_in(among, field)
        ]
        failed[among] = np.concatenate([is_failed for is_failed, _ in found])
        # A formula that was saved without its value has one, so it is no blank.
        errors[among] = np.concatenate([is_failed & is_saved for is_failed, is_saved in found])
        cure = "Correct its formula, or empty the cell. Then save the file from the spreadsheet."
        if field.name != "id" and errors.any():
            cure += ' Or read it as a blank, which a "fill" can then fill. '
            cure += self.layout.cure(self.as_blanks(field, errors))
        self.report(failed, field, "is an error in the spreadsheet", cure)
        return failed

    def uncoded(self, field: Field, read: Callable[[Text], float]) -> tuple[Distinct, Values]:
        """A column's text without its codes, and the values that `read` gives to those."""
        column, codes = self.distinct(field), self._codes(field)
        if not codes:
            return column, _NO_CODES
        meanings = {}
        for code, meaning in codes.items():
            try:
                meanings[code] = np.nan if meaning.value.upper() == NO_VALUE else read(meaning)
            except InputError as error:
                self.problems.absorb(error)
        if len(meanings) < len(codes):
            self.problems.raise_any()
        find = code_finder(codes)
        is_code = column.each(lambda cell: bool(find(cell))) == 1
        numbers = column.by_row(column.each(lambda cell: meanings.get(find(cell) or "")))
        others = column._replace(texts=column.texts.set(pl.Series(is_code), None))
        return others, Values(numbers, ~np.isnan(numbers))

    def words(self, field: Field, meanings: Mapping[str, float], choices: Iterable[str]) -> Values:
        """A column of words as their positions. `meanings` is keyed by simplified words."""
        choices, name = list(choices), field.name or self.heading(field)

        def known(word: str) -> float | None:
            return meanings.get(simplified(word.removesuffix(".0")))

        column, codes = self.distinct(field), self._codes(field)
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

        numbers = column.by_row(column.each(read))
        values = self.checked(field, Values(numbers, column.given), f"is not a known {name}", cure)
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
        if self.sheet.tab and not self.layout.decimal_mark:  # numbers may be typed as text
            point, comma = self._examples(DECIMAL_POINT, DECIMAL_COMMA)
            if comma and not point:
                self._mark_notices = [f'{self.sheet.name}: "{comma}" is read with a decimal comma.']
                return "comma"
            return "point"
        if stated := self.layout.decimal_mark or self.sheet.decimal_mark:
            return stated
        point, comma, doubt = self._examples(DECIMAL_POINT, DECIMAL_COMMA, EITHER_MARK)
        return self.settle("decimal_mark", {"point": point, "comma": comma}, doubt)

    def _examples(self, *ways: tuple[str, str]) -> list[str | None]:
        """For each way of writing a number, the first amount so written, column by column."""
        found: dict[tuple[str, str], tuple[int, str]] = {}  # with the rank of its column
        for batch in self.sheet.batches():
            for rank, field in enumerate(self._amounts):
                text = batch.cells.to_series(field.position)
                for way in (way for way in ways if way not in found or rank < found[way][0]):
                    pattern, unless = way
                    fitting = text.filter(text.str.contains(pattern))
                    fitting = fitting.filter(~fitting.str.contains(unless))
                    if len(fitting):
                        found[way] = rank, self.sheet.cleaned(field.position, fitting[:1]).item()
        return [found[way][1] if way in found else None for way in ways]

    def numbers(self, field: Field) -> Values:
        mark = self.decimal_mark
        self.notices += self._mark_notices
        if self._codes(field):
            values, coded = self._coded_numbers(field, mark)
        else:
            values, coded = self._gathered.amounts[field.position], _NO_CODES
        cure = "Write a number, such as 12.5 or $78,011.00, or leave the cell empty."
        return joined(self.checked(field, values, "is not a number", lambda: cure), coded)

    def _coded_numbers(self, field: Field, mark: str) -> tuple[Values, Values]:
        """The values of the cells that are no codes, and of those that are."""
        column, coded = self.uncoded(field, lambda meaning: float(parse_number(meaning).value))
        values = Values(column.by_row(as_numbers(column.texts, mark)), column.given)
        codes = self._codes(field)
        if any(code.isdecimal() and each.value.upper() != NO_VALUE for code, each in codes.items()):
            bare = column.by_row(column.texts.str.contains(r"^[^%$]*$").fill_null(False))
            cure = (
                f'Add it under "codes" in {self.layout.described_in}, which has {", ".join(codes)}.'
            )
            self.report(bare, field, "is not among this column's codes", cure)
            values = Values(np.where(bare, np.nan, values.numbers), values.given & ~bare)
            coded = Values(coded.numbers, coded.given | bare)
        return values, coded


def are_failed_formulas(text: pl.Series) -> Value:
    """Which cells hold a spreadsheet's error."""
    return text.str.contains(_FAILED_FORMULA).fill_null(False).to_numpy()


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
