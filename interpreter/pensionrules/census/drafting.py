"""Guesses how one sheet of an extract is laid out, as the lines of a census file."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from pensionrules.census.columns import Cells, Field, as_numbers
from pensionrules.census.date_columns import DateColumns
from pensionrules.census.date_formats import (
    evident_date,
    formats_covering,
    formats_fitting,
    may_count_days,
)
from pensionrules.census.headings import column_types, likely_column, usual_headings
from pensionrules.census.layout import GUESS, Layout
from pensionrules.census.sheets import Sheet
from pensionrules.census.totals import Printed
from pensionrules.census.unlikely import monthly_below
from pensionrules.compiler import dates
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, MONEY, NUMBER, STATUSES
from pensionrules.language.spreadsheets import simplified
from pensionrules.phrases import figure
from pensionrules.problems import InputError, printable

NEEDED = "# NEEDED"  # marks what the file does not show, and only its owner can say
_MOST_CODES, _SAMPLE = 20, 2000
_LONGEST_CAREER = 60
# The first that fits a simplified code, or a sheet's name, decides.
_LIKELY_WORDS = {
    "status": {
        "non_contributing": r"^(n|nc|i)$|noncontrib|inactive",
        "active": r"^a$|^act|^contrib",
        "disabled": r"^dis|^dr$",
        "deferred": r"^(v|tv|vt)$|^def|vested",
        "beneficiary": r"^[bs]$|^ben(?!efit)|^surv|widow",
        "retired": r"^r$|^ret|pensioner|annuitant|^serviceret",
    },
    "sex": {"female": r"^(2|w|fem.*|wom.n)$", "male": r"^(1|m.n|males)$"},
}
_PERIODS = {r"month|mth|^mo(?!d)|mo$": 12, "biweek|fortnight": 26, "week": 52, "quarter|qtr": 4}
_NO_DATE = r"^(0+([-/]0+)*|9+|9999-?12-?31.*|12/?31/?9999)$"


@dataclass(frozen=True)
class Line:
    """A line of the draft, with any remark. One with no `text` is a remark alone."""

    text: str
    remark: str = ""

    def __str__(self) -> str:
        return "  ".join(filter(None, (self.text, printable(" ".join(self.remark.split())))))


def guess(text: str, why: str) -> Line:
    return Line(text, f"{GUESS}: {why}")


def needed(what: str) -> Line:
    return Line("", f"{NEEDED}: {what}")


def scalar(text: str) -> str:
    """Text as a YAML value, in quotes unless it is plain."""
    if re.fullmatch(r"\w([\w .*/-]*\w)?", text):
        return text
    if '"' in text and text.isprintable():
        return "'" + text.replace("'", "''") + "'"
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _in_formula(heading: str) -> str:
    if re.fullmatch(r"(?!(and|or|not|yes|no|true|false)$)[a-z_][a-z0-9_]*", heading.lower()):
        return heading
    return '"' + heading.replace('"', "") + '"'


def heading_score(row: Sequence[str]) -> int:
    """How much a row looks like headings: first by what they suggest, then by being words."""
    words = [each for each in row if re.search(r"[^\W\d]", each) and len(each) < 60]
    return 100 * len({likely_column(each) for each in words} - {""}) + min(len(words), 99)


class SheetDraft:
    """The guesses about one sheet. `at` has the position of each standard column that it has."""

    def __init__(
        self, sheet: Sheet, program: Program, date: float, printed: Mapping[str, Printed]
    ) -> None:
        self.sheet, self.program, self.date, self.printed = sheet, program, date, printed
        self.types = column_types(program)
        self.headings = [" ".join(each.split()) for each in sheet.headings]
        self.at: dict[str, int] = {}
        self._guessed: set[str] = set()
        self._rivals: dict[str, list[str]] = {}
        self._skipped_by: int | None = None
        self._match_headings()
        self._cells = Cells(sheet, Layout(Path()), self._fields(MONEY, NUMBER))
        try:
            self._mark, self._mark_is_shown = self._cells.decimal_mark, True
        except InputError:  # three digits after a mark are likelier to be thousands than decimals
            amounts = map(self._cells.text, self._fields(MONEY, NUMBER))
            has_points = any(text.str.contains(r"\d\.\d{3}").any() for text in amounts)
            self._mark, self._mark_is_shown = "comma" if has_points else "point", False

    def _match_headings(self) -> None:
        usual = usual_headings(self.types)
        for position, heading in enumerate(self.headings):
            if name := usual.get(simplified(heading)):
                self.at.setdefault(name, position)
        for position, heading in enumerate(self.headings):
            name = likely_column(heading)
            if (
                name not in self.types
                or position in self.at.values()
                or not self._fits(name, position)
            ):
                continue
            if name in self.at:
                self._rivals.setdefault(name, []).append(f'"{heading}"')
            else:
                self.at[name] = position
                self._guessed.add(name)
        if "birth_date" in self.at and "age" in self._guessed:
            del self.at["age"]  # which may be as of another day

    def _fits(self, name: str, position: int) -> bool:
        """Whether a column's cells could be what its heading suggests."""
        text = self.sheet.cells.to_series(position).drop_nulls().head(_SAMPLE)
        if name == "id":
            return text.n_unique() == len(text)
        if self.types[name] in (MONEY, NUMBER, DATE) and name != "survivor_share":
            return int(text.str.contains(r"\d").sum()) > len(text) / 2
        return 0 < text.n_unique() <= _MOST_CODES or name == "survivor_share"

    def _fields(self, *kinds: object) -> list[Field]:
        return [Field(at, name) for name, at in self.at.items() if self.types[name] in kinds]

    def _text(self, name: str) -> pl.Series:
        return self.sheet.cells.to_series(self.at[name])

    def _distinct(self, name: str) -> list[str]:
        return sorted(self._text(name).drop_nulls().unique(maintain_order=True).head(_SAMPLE))

    def _numbers(self, name: str) -> dates.Column:
        numbers = as_numbers(self._text(name), self._mark)
        positive: dates.Column = numbers[numbers > 0]
        return positive

    def lines(self) -> Iterator[Line]:
        yield from _section("columns", list(self._columns()))
        codes = (_section(name, list(self._codes(name))) for name in self.at)
        yield from _section("codes", [line for lines in codes for line in lines])
        yield from _section("every_row", list(self._every_row()))
        yield from self._date_settings()
        if not self._mark_is_shown:
            yield guess(f"decimal_mark: {self._mark}", "no number settles it: point or comma.")
        yield from self._skips()
        yield from self._blanks()
        unused = [
            f'"{each}"'
            for at, each in enumerate(self.headings)
            if each and at not in (*self.at.values(), self._skipped_by)
        ]
        if unused:
            yield Line("", f"# Not used: {', '.join(unused)}")

    def _columns(self) -> Iterator[Line]:
        for name, position in self.at.items():
            heading, (arithmetic, why) = self.headings[position], self._scale(name)
            if rivals := self._rivals.get(name):
                why = f"{why or 'from its heading.'} It could also be {' or '.join(rivals)}."
            if arithmetic:
                yield guess(f"{name}: {scalar(f'{_in_formula(heading)} {arithmetic}')}", why)
            elif name in self._guessed:
                yield guess(f"{name}: {scalar(heading)}", why or "from its heading.")
        if {"hire_date", "pay"} <= self.at.keys() and "service" not in self.at:
            formula = "service: years_between(hire_date, record_date)"
            yield guess(formula, "no column gives service, so it is taken as unbroken.")
        if not self.at.keys() & {"birth_date", "age"}:
            yield needed(
                "birth_date or age. Name its heading under columns, or give an age under every_row."
            )
        if not self.at.keys() & {"pay", "benefit"}:
            yield needed("pay or benefit. Name its heading under columns.")
        if "pay" in self.at and not self.at.keys() & {"hire_date", "service"}:
            yield needed("service and hire_date. Name their headings under columns.")

    def _scale(self, name: str) -> tuple[str, str]:
        """The arithmetic that brings a column to years or yearly dollars, and the reason."""
        if name not in ("pay", "benefit", "service", "survivor_share"):
            return "", ""
        heading, numbers = simplified(self.headings[self.at[name]]), self._numbers(name)
        periods = next((n for pattern, n in _PERIODS.items() if re.search(pattern, heading)), 0)
        if not numbers.size:
            return "", ""
        if name == "survivor_share":
            in_percent = numbers.max() > 1 and not self._has_option_codes()
            return ("/ 100", "these look like percentages.") if in_percent else ("", "")
        if name == "service":
            if periods == 12 or numbers.max() > _LONGEST_CAREER or self._service_outruns_hire():
                return "/ 12", "these look like months."
            return "", ""
        if periods:
            return f"* {periods}", f"its heading suggests {periods} payments a year."
        printed = self.printed.get("active" if name == "pay" else "retired")
        median, average = float(np.median(numbers)), printed.average if printed else None
        if median < monthly_below(name, average) and not re.search("annual|year", heading):
            return "* 12", f"the median is {figure(median)}, which looks monthly."
        return "", ""

    def _service_outruns_hire(self) -> bool:
        if "hire_date" not in self.at:
            return False
        days = [
            evident_date(each or "", "month_first")
            for each in self._text("hire_date").head(_SAMPLE)
        ]
        years = np.array(
            [(self.date - dates.to_number(day)) / 12 if day else np.nan for day in days]
        )
        service = as_numbers(self._text("service").head(_SAMPLE), self._mark)
        known = np.isfinite(years + service)
        return bool(known.any() and service[known].sum() > 6 * years[known].sum())

    def _has_option_codes(self) -> bool:
        heading = simplified(self.headings[self.at["survivor_share"]])
        return "option" in heading or not self._text("survivor_share").str.contains(r"\d").all()

    def _codes(self, name: str) -> Iterator[Line]:
        kind, distinct = self.types[name], self._distinct(name)
        if kind == DATE:
            for code in (each for each in distinct if re.match(_NO_DATE, each)):
                yield guess(f"{scalar(code)}: N/A", "this seems to stand for no date.")
        elif name == "survivor_share" and self._has_option_codes():
            for code in distinct[:_MOST_CODES]:
                yield Line(
                    f'{scalar(code)}: "?"', f"{NEEDED}: the share that continues, as in 50%."
                )
        elif kind.choices:
            for code in [each for each in distinct if not self._is_known(name, each)][:_MOST_CODES]:
                if word := _likely_word(name, code):
                    yield guess(f"{scalar(code)}: {word}", "a usual meaning of this code.")
                else:
                    remark = f"{NEEDED}: one of {', '.join(kind.choices)}. Or skip these rows."
                    yield Line(f'{scalar(code)}: "?"', remark)

    def _is_known(self, name: str, code: str) -> bool:
        words, key = self.types[name].choices, simplified(code.removesuffix(".0"))
        if name == "tier":
            words, key = tuple(self.program.law.tiers.aliases), re.sub("^(tier|class)", "", key)
        return key in map(simplified, words) or (name == "sex" and key in ("f", "m"))

    def _every_row(self) -> Iterator[Line]:
        if "status" not in self.at:
            titled = _likely_word("status", self.sheet.tab or Path(self.sheet.source.name).stem)
            amounts = self.at.keys() & {"pay", "benefit"}
            if len(amounts) == 1:
                usual = "active" if "pay" in amounts else "retired"
                agrees = titled and (titled in STATUSES[:2]) == (usual == "active")
                yield guess(f"status: {titled if agrees else usual}", "no column gives a status.")
            else:
                yield needed("status. Name its heading under columns, or give it under every_row.")
        if "sex" not in self.at:
            yield needed("sex. Name its heading under columns, or give it under every_row.")

    def _date_settings(self) -> Iterator[Line]:
        fields, formats, centuries = self._fields(DATE), [], []
        year = dates.to_date(self.date).year
        for field in fields:
            unread = [
                each
                for each in self._distinct(field.name)
                if not evident_date(each, "month_first")
                and not evident_date(each, "day_first")
                and not re.match(_NO_DATE, each)
            ]
            if not unread:
                continue
            fitting = formats_fitting(unread)
            if all(map(may_count_days, unread)) and (self.sheet.tab or not fitting):
                name = "excel_1904" if self.sheet.date_system == 1904 else "excel"
                formats.append(guess(f"{field.name}: {name}", "these look like counts of days."))
            elif chosen := fitting[:1] or formats_covering(unread):
                names = ", ".join(each.name for each in chosen)
                others = " or ".join(each.name for each in fitting[1:])
                why = f"{others} would fit too." if others else "this fits the dates."
                formats.append(guess(f"{field.name}: {f'[{names}]' if chosen[1:] else names}", why))
                if any(each.needs_century for each in chosen):
                    first = year - (109 if field.name == "birth_date" else 99)
                    why = f"two-digit years are from {first} to {first + 99}."
                    centuries.append(guess(f"{field.name}: {first}", why))
        yield from _section("date_format", formats)
        yield from _section("century_from", centuries)
        try:
            _ = DateColumns(self._cells, fields, self.date).order
        except InputError:
            yield guess("date_order: month_first", "no date settles it. The other is day_first.")

    def _skips(self) -> Iterator[Line]:
        """Where a column names the fund, and one of its values is in the plan's own name."""
        own = re.split(r"[\W_]+", self.program.stack.plan.name.casefold())
        for position, heading in enumerate(self.headings):
            codes = sorted(self.sheet.cells.to_series(position).drop_nulls().unique())
            is_fund = re.search("fund|plan|system", simplified(heading))
            if not is_fund or position in self.at.values() or not 1 < len(codes) <= _MOST_CODES:
                continue
            ours = [code for code in codes if simplified(code) in own and '"' not in code]
            line = "skip: " + scalar(f'{_in_formula(heading)} != "{(ours or codes)[0]}"')
            why = f'"{heading}" has {", ".join(codes)}.'
            self._skipped_by = position if ours else None
            yield guess(line, why) if ours else Line("", f"# {why} To keep only one: {line}")
            return

    def _blanks(self) -> Iterator[Line]:
        names = ["status", "sex", "birth_date" if "age" not in self.at else ""]
        if "benefit" not in self.at:
            names += ["pay", "service"]
        elif "pay" not in self.at:
            names.append("benefit")
        for name in names:
            if name in self.at and (blanks := self._text(name).null_count()):
                yield needed(
                    f"{name} is blank in {blanks:,} of the rows. Give a fill, or skip them."
                )


def _likely_word(name: str, code: str) -> str:
    patterns = _LIKELY_WORDS.get(name, {}).items()
    return next((word for word, pattern in patterns if re.search(pattern, simplified(code))), "")


def _section(key: str, lines: list[Line]) -> Iterator[Line]:
    """A key with some lines under it. With only remarks to give, they stand alone."""
    if any(each.text for each in lines):
        yield Line(f"{key}:")
        lines = [Line(f"  {each}") for each in lines]
    yield from lines
