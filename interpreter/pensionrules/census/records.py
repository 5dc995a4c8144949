"""The standard columns of one sheet of members: read, worked out by formula, and filled."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import polars as pl

from pensionrules.census.columns import Cells, Field, are_failed_formulas, code_finder, plain_code
from pensionrules.census.date_columns import DateColumns
from pensionrules.census.description import IN_SERVICE
from pensionrules.census.formulas import Formula, Reading
from pensionrules.census.gathering import Values
from pensionrules.census.layout import Layout
from pensionrules.census.matching import Matched
from pensionrules.census.placeholders import is_placeholder
from pensionrules.census.sheets import Sheet
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, STATUSES, YES_NO, Type
from pensionrules.language.spreadsheets import simplified
from pensionrules.phrases import counted, listed
from pensionrules.problems import refuse

_YES_NO = dict.fromkeys(("no", "n", "false", "f", "0"), 0.0) | dict.fromkeys(
    ("yes", "y", "true", "t", "1"), 1.0
)
# The other statuses' initials mean different things at different funds.
_STATUS_LETTERS = {"a": "active", "r": "retired"}
_EITHER = {"birth_date": "age", "age": "birth_date", "hire_date": "tier", "tier": "hire_date"}
_ROWS_NAMED = 5


def in_service(status: Column) -> Value:
    return status < len(IN_SERVICE)  # those statuses come first


class Records:
    """One sheet's members. Each column is read when it is first asked for, with NaN for a blank."""

    def __init__(
        self, sheet: Sheet, layout: Layout, matched: Matched, program: Program, date: float
    ) -> None:
        self.sheet, self.layout, self.matched = sheet, layout, matched
        self.program, self.date = program, date
        self.cells = Cells(sheet, layout, matched.typed_fields())
        self.name, self.size, self.problems = sheet.name, len(self.cells.rows), self.cells.problems
        self._dates = DateColumns(self.cells, matched.fields(DATE), date)
        self._stated: dict[str | Reading, Values] = {}
        self._filled: dict[str | Reading, Values] = {}
        self._working_out: list[str | Reading] = []
        # For each column of dates that has been read, the rows that seem to stand for no date.
        self.placeholders: dict[Field, Value] = {}

    def __getitem__(self, name: str) -> Column:
        return self._values(name).numbers

    def given(self, name: str) -> Value:
        return self._values(name).given

    def without_skipped(self) -> Records:
        """The rows that no "skip" holds for. A mistake in any other row does not count."""
        if not self.matched.skips:
            return self
        skipped = np.zeros(self.size, bool)
        for skip in self.matched.skips:
            holds = self._worked_out(skip).numbers == 1
            rows = self.rows_named(holds & ~skipped) if holds.any() else "no row"
            self.matched.notices.append(f"{self.name}: {skip.written} skips {rows}.")
            self.matched.notices += self._blanks_skipped(skip, holds & ~skipped)
            skipped |= holds
        for field, found in self.placeholders.items():
            self.matched.notices += self.placeholder_notice(field, found & skipped)
        if skipped.all():
            raise refuse(
                f"{self.name}: every row is skipped",
                '"skip" gives the condition for leaving a row out. Check its spelling.',
                self.matched.skips[0].tree.place,
            )
        kept = Records(
            self.sheet.only(~skipped), self.layout, self.matched, self.program, self.date
        )
        for skip in self.matched.skips:
            kept._worked_out(skip)  # to report any cell that could not be read
        return kept

    def _blanks_skipped(self, skip: Formula, skipped: Value) -> Iterator[str]:
        """A blank differs from any text, so Fund != "A" skips a row that may well be of fund A."""
        for column in dict.fromkeys(each.column for each in skip.reads.values() if each.word):
            blank = skipped & (self._values(Reading(column, YES_NO, "")).numbers == 1)
            if blank.any():
                heading = self.cells.heading(Field(int(column)))
                yield (
                    f'{self.name}: of the rows skipped, column "{heading}" is blank in '
                    f"{self.rows_named(blank)}. To keep such rows, add to the condition: "
                    f'and "{heading}" != ""'
                )

    def placeholder_notice(self, field: Field, rows: Value) -> Iterator[str]:
        if rows.any():
            yield (
                f'{self.name}: column "{self.cells.heading(field)}" seems to have a placeholder, '
                f"which is taken as a real date, in {self.rows_named(rows)}. If it stands for no "
                f"date, write in a census file: {self.cells.as_blanks(field, rows)}"
            )

    def placeholders_in(self, name: str) -> Value:
        """The rows in which the file's own cell for a standard column seems to be no date."""
        self._as_stated(name)
        found = (rows for field, rows in self.placeholders.items() if field.name == name)
        return next(found, np.False_)

    def rows_named(self, which: Value) -> str:
        """Such as "7 rows (2, 3, 5, 8, 13 and 2 more)"."""
        rows = self.cells.rows[which]
        if len(rows) < 2:
            return f"1 row (row {rows[0]})" if len(rows) else "no other row"
        named = [str(row) for row in rows[:_ROWS_NAMED]]
        if len(rows) > _ROWS_NAMED:
            named.append(f"{len(rows) - _ROWS_NAMED:,} more")
        return f"{counted(len(rows), 'row')} (rows {listed(named)})"

    def report(self, wrong: Value, name: str, what: str, cure: str) -> None:
        """A mistake in some rows of a standard column."""
        if not np.any(wrong):
            return
        in_file = np.zeros(self.size, bool)
        if name in self.matched.at:
            in_file = ~self.given(name) | self._as_stated(name).given
            self.cells.report(wrong & in_file, Field(self.matched.at[name], name), what, cure)
        self.cells.report_rows(
            wrong & ~in_file, lambda row: f'column "{name}": {self._shown(name, row)}{what}', cure
        )

    def _shown(self, name: str, row: int) -> str:
        value, kind = self[name][row], self.matched.types[name]
        source = self.matched.formulas.get(name) if self._as_stated(name).given[row] else None
        if np.isnan(value):
            formula = self.matched.formulas.get(name)
            return f"a cell that {formula.written} reads " if formula else ""
        text = str(dates.to_date(value)) if kind == DATE else f"{value:,.10g}"
        origin = source.written if source else "its fill"
        return f"{kind.choices[int(value)] if kind.choices else text}, from {origin}, "

    def _values(self, column: str | Reading) -> Values:
        """A standard column, or one of the file's own as a formula reads it, with any fill."""
        if column in self._filled:
            return self._filled[column]
        values = self._as_stated(column)
        fill = self.matched.fills.get(column if isinstance(column, str) else column.column)
        if fill and not (isinstance(column, Reading) and column.word is not None):
            self._filled[column] = values  # two fills may each read the other's column
            values = self._with_fill(column, values, fill)
        self._filled[column] = values
        return values

    def _with_fill(self, column: str | Reading, values: Values, fill: Formula) -> Values:
        blank = ~values.given
        if column in ("service", "pay", "benefit"):
            blank &= in_service(self["status"]) != (column == "benefit")
        if isinstance(column, str) and column in _EITHER:
            blank &= ~self._as_stated(_EITHER[column]).given
        filling = self._worked_out(fill, blank)
        if (blank := blank & filling.given).any():
            name = column
            if isinstance(column, Reading):
                name = f'"{self.cells.heading(Field(int(column.column)))}"'
            self.cells.notices.append(
                f"{self.name}: {name} is filled with {fill.written} in {self.rows_named(blank)}."
            )
        return Values(np.where(blank, filling.numbers, values.numbers), values.given | blank)

    def _as_stated(self, column: str | Reading) -> Values:
        if column not in self._stated:
            if column in self._working_out:
                circle = [each for each in self._working_out if isinstance(each, str)]
                raise refuse(
                    f"the formulas of {listed(circle)} read one another",
                    "To read the file's own column of that name, put the name in quotes.",
                    self.matched.formulas[str(column)].tree.place,
                )
            self._working_out.append(column)
            self._stated[column] = self._read(column)
            self._working_out.pop()
        return self._stated[column]

    def _read(self, column: str | Reading) -> Values:
        if isinstance(column, Reading):
            field = Field(int(column.column))
            if column.word is not None:
                return self._holds_word(field, column)
            return self._field(field, column.type)
        if column in self.matched.formulas:
            return self._worked_out(self.matched.formulas[column])
        if column in self.matched.at:
            return self._field(Field(self.matched.at[column], column), self.matched.types[column])
        return Values(np.broadcast_to(np.nan, self.size), np.zeros(self.size, bool))

    def _field(self, field: Field, kind: Type) -> Values:
        if kind == DATE:
            values = self._dates.read(field)
            self.placeholders[field] = is_placeholder(values.numbers)
            return values
        if kind == YES_NO:
            return self.cells.words(field, _YES_NO, ("yes", "no"))
        if kind.choices:
            return self.cells.words(field, dict(self._meanings(field, kind)), kind.choices)
        return self.cells.numbers(field)

    def _meanings(self, field: Field, kind: Type) -> Iterator[tuple[str, float]]:
        """Each simplified word that a column of a choice may hold, with its position."""
        tiers = self.program.law.tiers
        words = {word: word for word in kind.choices}
        if kind == self.matched.types["tier"]:
            words = {
                prefix + alias: tier
                for alias, tier in tiers.aliases.items()
                for prefix in ("", "tier", "class")
                if tier in tiers.names
            }
        elif kind == self.matched.types["sex"]:
            words |= {word[0]: word for word in kind.choices}
        elif kind.choices == STATUSES and not self.cells.setting(self.layout.codes, field):
            words |= self._status_letters(field)
        return ((simplified(key), float(kind.choices.index(word))) for key, word in words.items())

    def _status_letters(self, field: Field) -> dict[str, str]:
        letters = {each.lower() for each in self.cells.distinct(field).texts.drop_nulls()}
        found = {letter: word for letter, word in _STATUS_LETTERS.items() if letter in letters}
        if found:
            taken = listed(f"{letter.upper()} as {word}" for letter, word in found.items())
            self.cells.notices.append(f"{self.name}: these status codes are guessed: {taken}.")
        return found

    def _holds_word(self, field: Field, reading: Reading) -> Values:
        """Whether each cell is the word, or is a code that means it. A blank is the empty word."""
        name = next((name for name, at in self.matched.at.items() if at == field.position), "")
        column, word = self.cells.distinct(field), reading.word
        codes = self.cells.setting(self.layout.codes, Field(field.position, name)) or {}
        find, wanted = code_finder(codes), {plain_code(word)} if word else {"n/a"}

        def holds(cell: str) -> bool:
            meaning = codes[code].value if (code := find(cell)) else cell
            return bool(wanted & {plain_code(cell), plain_code(meaning)})

        found = np.nan_to_num(column.each(holds), nan=not word)
        if (failed := are_failed_formulas(column.texts) & (found == 0)).any():
            failed &= column.each(lambda cell: not find(cell)) == 1
            self.cells.report_failed_formulas(Field(field.position, name), column.by_row(failed))
        is_for_a_skip = any(reading in skip.reads.values() for skip in self.matched.skips)
        if word and not found.any() and not is_for_a_skip:  # a skip has a notice of its own
            heading = self.cells.heading(field)
            self.cells.notices.append(f'{self.name}: no cell of column "{heading}" is "{word}".')
        return Values(column.by_row(found), np.ones(self.size, bool))

    def _reading(self, reading: Reading) -> Values:
        if not isinstance(reading.column, str):
            return self._values(reading)
        if reading.column == "id":
            raise refuse("an id has no value in a formula", 'Compare it with text: id = "A17".')
        values = self._values(reading.column)
        if reading.word is not None:  # a test for a blank
            return Values(1.0 * ~values.given, np.ones(self.size, bool))
        if reading.column == "age" and not values.given.all():
            born = self._values("birth_date")
            age = np.where(values.given, values.numbers, np.floor(self.date - born.numbers) / 12)
            return Values(age, values.given | born.given)
        return values

    def _worked_out(self, formula: Formula, needed: Value = True) -> Values:
        """A formula's values. It is blank where it needs a cell that is blank."""
        read = {each: self._reading(each) for each in formula.reads.values()}
        numbers = formula.values(
            self.program, self.date, self.size, lambda each: read[each].numbers
        )
        has_value = np.isfinite(numbers)
        all_given = np.all([each.given for each in read.values()], axis=0)
        all_sound = np.all([~np.isnan(each.numbers) for each in read.values()], axis=0)
        self.cells.report_rows(
            ~has_value & all_sound & needed,
            lambda _: f"{formula.written} has no value",
            "It may divide by zero, or have no case for this row. Correct the row, or the formula "
            f"at {formula.tree.place}.",
        )
        return Values(np.where(has_value, numbers, np.nan), has_value | all_given)

    def ids(self, prefix: str) -> pl.Series:
        """Each member's id, or else its row's number after a prefix."""
        if (given := self.cells.ids) is not None:
            field = Field(self.matched.at["id"], "id")
            if (failed := are_failed_formulas(given)).any():
                self.cells.report_failed_formulas(field, failed)
            if _may_repeat(given):
                repeated = (given.is_not_null() & ~given.is_first_distinct()).to_numpy()
                cure = "Give each member one row, and an id of their own."
                self.cells.report(repeated, field, "is repeated", cure)
            if not given.has_nulls():
                return given
        numbered = f"{prefix}row " + pl.Series(self.cells.rows).cast(pl.String)
        return numbered if given is None else given.fill_null(numbered)


def _may_repeat(ids: pl.Series) -> bool:
    """False only if all differ. Sorting their hashes takes far less memory than a table of them."""
    hashes = np.sort(ids.drop_nulls().hash().to_numpy())
    return bool((hashes[1:] == hashes[:-1]).any())
