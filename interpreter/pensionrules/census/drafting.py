"""Guesses how one sheet of an extract is laid out, as the lines of a census file."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
import polars as pl

from pensionrules.census.columns import Cells, Field
from pensionrules.census.date_columns import DateColumns
from pensionrules.census.date_formats import (
    evident_date,
    formats_covering,
    formats_fitting,
    may_count_days,
)
from pensionrules.census.draft_headings import (
    MEANINGS,
    is_of_members_death,
    is_of_months,
    is_of_options,
    is_share_of_full_time,
    merit,
    question_about,
)
from pensionrules.census.draft_lines import Line, guess, in_formula, needed, scalar, section
from pensionrules.census.gathering import as_numbers
from pensionrules.census.headings import column_types, likely_column, usual_headings
from pensionrules.census.layout import Layout
from pensionrules.census.placeholders import placeholders_among
from pensionrules.census.sheets import Sheet
from pensionrules.census.totals import Printed
from pensionrules.census.unlikely import monthly_below
from pensionrules.compiler import dates
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, MONEY, NUMBER, STATUSES
from pensionrules.language.spreadsheets import simplified
from pensionrules.phrases import figure
from pensionrules.problems import InputError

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
        cells = pl.concat(batch.cells for batch in sheet.batches())
        self._whole = pl.DataFrame([sheet.cleaned(at, each) for at, each in enumerate(cells)])
        self.at: dict[str, int] = {}
        self._guessed: set[str] = set()
        self._rivals: dict[str, list[int]] = {}
        self._odd_months: int | None = None  # the months of service beyond the whole years
        self._seen_to: set[int] = set()  # other columns that a line reads, or asks about
        self._match_headings()
        self._died = self._other_column(
            lambda at: is_of_members_death(self.headings[at]) and self._holds_dates(at)
        )
        fields = [(each, NUMBER) for each in self._fields(MONEY, NUMBER)]
        self._cells = Cells(
            sheet, Layout(Path()), fields + [(each, DATE) for each in self._date_fields()]
        )
        try:
            self._mark, self._mark_is_shown = self._cells.decimal_mark, True
        except InputError:  # three digits after a mark are likelier to be thousands than decimals
            amounts = (self._text(each.name) for each in self._fields(MONEY, NUMBER))
            has_points = any(text.str.contains(r"\d\.\d{3}").any() for text in amounts)
            self._mark, self._mark_is_shown = "comma" if has_points else "point", False

    def _match_headings(self) -> None:
        usual = usual_headings(self.types)
        for position, heading in enumerate(self.headings):
            if name := usual.get(simplified(heading)):
                self.at.setdefault(name, position)
        candidates = {name: [position] for name, position in self.at.items()}
        for position, heading in enumerate(self.headings):
            name = likely_column(heading)
            if (
                name in self.types
                and position not in self.at.values()
                and self._fits(name, position)
            ):
                candidates.setdefault(name, []).append(position)
        self._set_months_aside(candidates.get("service", []))
        for name, positions in candidates.items():
            best, *self._rivals[name] = sorted(
                positions, key=lambda at: -merit(name, self.headings[at])
            )
            if best != self.at.get(name):
                self.at[name] = best
                self._guessed.add(name)
        if "birth_date" in self.at and "age" in self._guessed:
            del self.at["age"]  # which may be as of another day

    def _set_months_aside(self, services: list[int]) -> None:
        """Beside a column of years, months that never pass 12 are a part of the same service."""
        months = [at for at in services if is_of_months(self.headings[at])]
        if len(months) == 1 and len(services) > 1:
            text = self._whole.to_series(months[0]).str.replace(",", ".")
            if not (as_numbers(text, "point") > 12).any():
                self._odd_months = months[0]
                self._seen_to.add(months[0])
                services.remove(months[0])

    def _other_column(self, suits: Callable[[int], bool]) -> int | None:
        """The first column that suits, of those that are no standard column."""
        others = (at for at in range(len(self.headings)) if at not in self.at.values())
        return next(filter(suits, others), None)

    def _holds_dates(self, position: int) -> bool:
        return any(re.search(r"\d{4}|\d\W\w+\W\d", each) for each in self._distinct(position))

    def _fits(self, name: str, position: int) -> bool:
        """Whether a column's cells could be what its heading suggests."""
        text = self._whole.to_series(position).drop_nulls().head(_SAMPLE)
        if name == "id":
            return text.n_unique() == len(text)
        if self.types[name] in (MONEY, NUMBER, DATE) and name != "survivor_share":
            return int(text.str.contains(r"\d").sum()) > len(text) / 2
        return 0 < text.n_unique() <= _MOST_CODES or name == "survivor_share"

    def _fields(self, *kinds: object) -> list[Field]:
        return [Field(at, name) for name, at in self.at.items() if self.types[name] in kinds]

    def _text(self, name: str) -> pl.Series:
        return self._whole.to_series(self.at[name])

    def _distinct(self, position: int) -> list[str]:
        text = self._whole.to_series(position)
        return sorted(text.drop_nulls().unique(maintain_order=True).head(_SAMPLE))

    def _numbers(self, position: int) -> dates.Column:
        numbers = as_numbers(self._whole.to_series(position), self._mark)
        positive: dates.Column = numbers[numbers > 0]
        return positive

    def _date_fields(self) -> list[Field]:
        return self._fields(DATE) + ([] if self._died is None else [Field(self._died)])

    def _key(self, field: Field) -> str:
        """What the census file calls a column."""
        return field.name or scalar(self.headings[field.position])

    def lines(self) -> Iterator[Line]:
        yield from section("columns", list(self._columns()))
        codes = [section(name, list(self._codes(name))) for name in self.at]
        codes += [section(self._key(each), self._no_dates(each)) for each in self._date_fields()]
        yield from section("codes", [line for lines in codes for line in lines])
        yield from section("every_row", list(self._every_row()))
        yield from self._date_settings()
        if not self._mark_is_shown:
            yield guess(f"decimal_mark: {self._mark}", "no number settles it: point or comma.")
        yield from self._skips()
        yield from self._blanks()
        yield from self._part_time()
        yield from self._questions()
        unused = [
            f'"{each}"'
            for at, each in enumerate(self.headings)
            if each and at not in (*self.at.values(), *self._seen_to)
        ]
        if unused:
            yield Line("", f"# Not used: {', '.join(unused)}")

    def _columns(self) -> Iterator[Line]:
        for name in self.at:
            yield from self._column(name)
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

    def _column(self, name: str) -> Iterator[Line]:
        """The line for a standard column, unless its heading speaks for itself."""
        position, rivals = self.at[name], self._rivals[name]
        heading, (arithmetic, why) = self.headings[position], self._scale(name, position)
        line = f"{name}: {self._source(name, position)}"
        if name in MEANINGS:
            best = merit(name, heading)
            equals = [at for at in rivals if merit(name, self.headings[at]) == best]
            if equals and name in self._guessed:
                self._seen_to.update(equals)
                sources = " or ".join(self._source(name, at) for at in (position, *equals))
                yield needed(f"{MEANINGS[name]}. It could be {sources}.", f'{name}: "?"')
                return
            if best < 0:
                yield needed(f"{MEANINGS[name]}, which this may not be.", line)
                return
        why = why or "from its heading."
        if rivals:
            others = " or ".join(f'"{self.headings[at]}"' for at in rivals)
            why += f" It could also be {others}."
        if arithmetic or name in self._guessed or (rivals and name in MEANINGS):
            yield guess(line, why)

    def _source(self, name: str, position: int, then: str = "") -> str:
        """A column's heading, or its formula, as YAML. `then` is any further arithmetic."""
        heading = self.headings[position]
        arithmetic = f"{self._scale(name, position)[0]} {then}".strip()
        return scalar(f"{in_formula(heading)} {arithmetic}" if arithmetic else heading)

    def _scale(self, name: str, position: int) -> tuple[str, str]:
        """The arithmetic that brings a column to years or yearly dollars, and the reason."""
        if name not in ("pay", "benefit", "service", "survivor_share"):
            return "", ""
        heading, numbers = simplified(self.headings[position]), self._numbers(position)
        periods = next((n for pattern, n in _PERIODS.items() if re.search(pattern, heading)), 0)
        if not numbers.size:
            return "", ""
        if name == "survivor_share":
            in_percent = numbers.max() > 1 and not self._has_option_codes()
            return ("/ 100", "these look like percentages.") if in_percent else ("", "")
        if name == "service":
            if self._odd_months is not None:
                months = in_formula(self.headings[self._odd_months])
                return f"+ {months} / 12", "these look like whole years, and the months beyond."
            in_months = periods == 12 or is_of_months(self.headings[position])
            if in_months or numbers.max() > _LONGEST_CAREER or self._outruns_hire(position):
                return "/ 12", "these look like months."
            return "", ""
        if periods:
            return f"* {periods}", f"its heading suggests {periods} payments a year."
        printed = self.printed.get("active" if name == "pay" else "retired")
        median, average = float(np.median(numbers)), printed.average if printed else None
        if median < monthly_below(name, average) and not re.search("annual|year", heading):
            return "* 12", f"the median is {figure(median)}, which looks monthly."
        return "", ""

    def _outruns_hire(self, position: int) -> bool:
        if "hire_date" not in self.at:
            return False
        days = [
            evident_date(each or "", "month_first")
            for each in self._text("hire_date").head(_SAMPLE)
        ]
        years = np.array(
            [(self.date - dates.to_number(day)) / 12 if day else np.nan for day in days]
        )
        service = as_numbers(self._whole.to_series(position).head(_SAMPLE), self._mark)
        known = np.isfinite(years + service)
        return bool(known.any() and service[known].sum() > 6 * years[known].sum())

    def _has_option_codes(self) -> bool:
        if is_of_options(self.headings[self.at["survivor_share"]]):
            return True
        return not self._text("survivor_share").str.contains(r"\d").all()

    def _placeholders(self, field: Field) -> list[str]:
        return placeholders_among(
            sorted(self._whole.to_series(field.position).drop_nulls().unique())
        )

    def _no_dates(self, field: Field) -> list[Line]:
        why = "this seems to stand for no date."
        return [guess(f"{scalar(code)}: N/A", why) for code in self._placeholders(field)]

    def _codes(self, name: str) -> Iterator[Line]:
        kind, distinct = self.types[name], self._distinct(self.at[name])
        if name == "survivor_share" and self._has_option_codes():
            for code in distinct[:_MOST_CODES]:
                yield needed("the share that continues, as in 50%.", f'{scalar(code)}: "?"')
        elif kind.choices:
            for code in [each for each in distinct if not self._is_known(name, each)][:_MOST_CODES]:
                if word := _likely_word(name, code):
                    yield guess(f"{scalar(code)}: {word}", "a usual meaning of this code.")
                else:
                    remark = f"one of {', '.join(kind.choices)}. Or skip these rows."
                    yield needed(remark, f'{scalar(code)}: "?"')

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
        fields, formats, centuries = self._date_fields(), [], []
        year = dates.to_date(self.date).year
        for field in fields:
            key, distinct = self._key(field), self._distinct(field.position)
            placeholders = placeholders_among(distinct)
            unread = [
                each
                for each in distinct
                if not evident_date(each, "month_first")
                and not evident_date(each, "day_first")
                and each not in placeholders
            ]
            if not unread:
                continue
            fitting = formats_fitting(unread)
            if all(map(may_count_days, unread)) and (self.sheet.tab or not fitting):
                name = "excel_1904" if self.sheet.date_system == 1904 else "excel"
                formats.append(guess(f"{key}: {name}", "these look like counts of days."))
            elif chosen := fitting[:1] or formats_covering(unread):
                names = ", ".join(each.name for each in chosen)
                others = " or ".join(each.name for each in fitting[1:])
                why = f"{others} would fit too." if others else "this fits the dates."
                formats.append(guess(f"{key}: {f'[{names}]' if chosen[1:] else names}", why))
                if any(each.needs_century for each in chosen):
                    first = year - (109 if field.name == "birth_date" else 99)
                    why = f"two-digit years are from {first} to {first + 99}."
                    centuries.append(guess(f"{key}: {first}", why))
        yield from section("date_format", formats)
        yield from section("century_from", centuries)
        try:
            _ = DateColumns(self._cells, fields, self.date).order
        except InputError:
            yield guess("date_order: month_first", "no date settles it. The other is day_first.")

    def _skips(self) -> Iterator[Line]:
        skips = list(self._other_funds())
        if self._died is not None:
            self._seen_to.add(self._died)
            condition = f"{in_formula(self.headings[self._died])} <= record_date"
            why = "these have died."
            if "status" in self.at:
                why += " If a survivor's row has the member's death, add: and status != beneficiary"
            skips.append(guess(f"- {scalar(condition)}", why))
        yield from section("skip", skips)

    def _other_funds(self) -> Iterator[Line]:
        """Where a column names the fund, and one of its values is in the plan's own name."""
        own = re.split(r"[\W_]+", self.program.stack.plan.name.casefold())
        for position, heading in enumerate(self.headings):
            codes = sorted(self._whole.to_series(position).drop_nulls().unique())
            is_fund = re.search("fund|plan|system", simplified(heading))
            if not is_fund or position in self.at.values() or not 1 < len(codes) <= _MOST_CODES:
                continue
            ours = [code for code in codes if simplified(code) in own and '"' not in code]
            condition = scalar(f'{in_formula(heading)} != "{(ours or codes)[0]}"')
            why = f'"{heading}" has {", ".join(codes)}.'
            if ours:
                self._seen_to.add(position)
                yield guess(f"- {condition}", why)
            else:
                yield Line("", f"# {why} To keep only one, list under skip: {condition}")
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

    def _part_time(self) -> Iterator[Line]:
        """Whether pay is already at the full-time rate is nothing that an extract shows."""
        position = self._other_column(lambda at: is_share_of_full_time(self.headings[at]))
        if position is None or "pay" not in self.at:
            return
        heading, shares = self.headings[position], self._numbers(position)
        full_time = 100 if (shares > 2).any() else 1
        if (shares != full_time).any():
            self._seen_to.add(position)
            arithmetic = f"/ {in_formula(heading)}" + (" * 100" if full_time == 100 else "")
            pay = self._source("pay", self.at["pay"], arithmetic)
            yield needed(
                f'"{heading}" shows part-time work. If pay is as earned, and the plan counts the '
                f"full-time rate, write under columns: pay: {pay}"
            )

    def _questions(self) -> Iterator[Line]:
        for position, heading in enumerate(self.headings):
            is_open = position not in (*self.at.values(), *self._seen_to)
            if is_open and (question := question_about(heading)) and self._distinct(position):
                self._seen_to.add(position)
                yield needed(f'"{heading}" {question}')


def _likely_word(name: str, code: str) -> str:
    patterns = _LIKELY_WORDS.get(name, {}).items()
    return next((word for word, pattern in patterns if re.search(pattern, simplified(code))), "")
