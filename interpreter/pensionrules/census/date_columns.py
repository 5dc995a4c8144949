"""A member file's columns of dates, in whatever format is evident or stated."""

from __future__ import annotations

import datetime
from functools import cached_property

import numpy as np
import polars as pl

from pensionrules.census.columns import Cells, Field, joined
from pensionrules.census.date_formats import (
    YEAR_LAST,
    DateFormat,
    date_format,
    evident_date,
    formats_covering,
    formats_fitting,
    may_count_days,
)
from pensionrules.census.gathering import Distinct, Values
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column
from pensionrules.language.parser import parse_date
from pensionrules.phrases import counted, listed
from pensionrules.problems import refuse

_PLAIN_DATE = "^[12][0-9]{3}-[0-9]{2}-[0-9]{2}$"
_SAMPLE = 200
_ORDERS = {"month_first": "MM/DD/YY", "day_first": "DD/MM/YY"}


class DateColumns:
    """Reads a sheet's dates. All its `fields` of dates together show how they are written."""

    def __init__(self, cells: Cells, fields: list[Field], today: float) -> None:
        self.cells, self.layout, self.fields, self.today = cells, cells.layout, fields, today

    def read(self, field: Field) -> Values:
        column, coded = self.cells.uncoded(field, lambda each: dates.to_number(parse_date(each)))
        text = column.texts
        days = text.str.strip_suffix(" 00:00:00") if self.cells.sheet.tab else text
        if days.str.contains(_PLAIN_DATE).all() and not self._stated(field):
            numbers = _plain_dates(days)
        else:
            numbers = self._any_dates(field, column)

        def cure() -> str:
            return self._cure(field, text.filter(np.isnan(numbers)))

        values = Values(column.by_row(numbers), column.given)
        return joined(self.cells.checked(field, values, "is not a date", cure), coded)

    def _stated(self, field: Field) -> list[DateFormat]:
        formats = self.layout.date_formats
        return self.cells.setting(formats, field) or formats.get(None, [])

    def _century(self, field: Field) -> int | None:
        years = self.cells.setting(self.layout.centuries, field) or self.layout.centuries.get(None)
        return years[0] if years else None

    def _any_dates(self, field: Field, column: Distinct) -> Column:
        """The date that each of a column's texts gives."""
        formats, century = self._stated(field), self._century(field)
        order, days_counted = "", None
        if not formats:
            order, days_counted = self.order, self._days_counted(field, column)
            if century:
                implied = ["DD-MON-YY", *filter(None, [_ORDERS.get(self.layout.date_order)])]
                formats = list(map(date_format, implied))
        lacking: dict[str, list[str]] = {"day": [], "month": []}

        def read(cell: str) -> float | None:
            found = {day: each for each in formats if (day := each.read(cell, century or 1900))}
            if not found and any(each.pattern.fullmatch(cell) for each in formats):
                return None
            if not found:
                day = evident_date(cell, order or self.layout.date_order)
                if not day and days_counted and may_count_days(cell):
                    day = days_counted.read(cell)
                return dates.to_number(day) if day else None
            self._refuse_doubt(field, cell, found, century)
            [(day, used)] = found.items()
            if not used.lacks:
                return dates.to_number(day)
            lacking[used.lacks].append(cell)
            middle, months = dates.to_number(day), 1 if used.lacks == "day" else 12
            is_now = middle // months == self.today // months
            return min(middle, self.today) if is_now else middle

        numbers = column.each(read)
        for part, taken in (("day", "the 15th"), ("month", "July 1")):
            if lacking[part]:
                rows = counted(column.rows_with(column.texts.is_in(lacking[part])), "row")
                self._notice(field, f"gives no {part} in {rows}, so {taken} is taken.")
        return numbers

    def _notice(self, field: Field, text: str) -> None:
        self.cells.notices.append(f"{self._column(field)} {text}")

    def _column(self, field: Field) -> str:
        return f'{self.cells.sheet.name}: column "{self.cells.heading(field)}"'

    def _refuse_doubt(
        self, field: Field, cell: str, found: dict[datetime.date, DateFormat], century: int | None
    ) -> None:
        if len(found) > 1:
            names = listed(sorted(each.name for each in found.values()))
            raise refuse(
                f'{self._column(field)} has "{cell}", which fits {names}',
                'Under "date_format", give each column its own format.',
            )
        if not century and any(each.needs_century for each in found.values()):
            raise refuse(
                f'{self._column(field)} has two-digit years, such as in "{cell}"',
                "Say which hundred years they lie in. " + self.layout.cure(self._century_setting),
            )

    @property
    def _century_setting(self) -> str:
        return f"century_from: {dates.to_date(self.today).year - 99}"

    def _days_counted(self, field: Field, column: Distinct) -> DateFormat | None:
        """Excel's count of days, for short numbers. A notice names any other way to read them."""
        is_number = column.texts.str.contains(r"^\d{3,7}(\.\d+)?$")
        distinct = column.texts.filter(is_number).to_list()
        if not distinct or not all(map(may_count_days, distinct)):
            return None
        system = self.cells.sheet.date_system or 1900
        chosen = date_format("EXCEL_1904" if system == 1904 else "EXCEL")
        advice = 'State "date_format" to confirm or change that.'
        if packed := formats_fitting(distinct):
            setting = f'"date_format: {packed[0].name}"'
            if packed[0].needs_century:
                setting += f' and "{self._century_setting}"'
            advice = (
                f"Such numbers also fit {' or '.join(each.name for each in packed)}. If that is "
                f"what they are, state {setting} in a census file, which `pension new census` "
                f'drafts. To confirm the count of days, state "date_format: {chosen.name.lower()}".'
            )
        rows = counted(column.rows_with(is_number), "row")
        self._notice(
            field,
            f"has a plain number in {rows}, taken as Excel's count of days "
            f'from {system}: "{distinct[0]}" is {chosen.read(distinct[0])}. {advice}',
        )
        return chosen

    @cached_property
    def order(self) -> str:
        """Whether the month or the day comes first, as any date with a part above 12 shows."""
        if self.layout.date_order:
            return self.layout.date_order
        columns = (
            self.cells.distinct(each).texts for each in self.fields if not self._stated(each)
        )
        parts = [
            (each, int(match[1]), int(match[2]))
            for text in columns
            for each in text.filter(text.str.contains(r"^\d\d?\D"))
            if (match := YEAR_LAST.fullmatch(each))
        ]
        month_first = (each for each, first, second in parts if second > 12 >= first)
        day_first = (each for each, first, second in parts if first > 12 >= second)
        either = (each for each, first, second in parts if first != second)
        evidence = {"month_first": next(month_first, None), "day_first": next(day_first, None)}
        return self.cells.settle("date_order", evidence, next(either, None))

    def _cure(self, field: Field, unread: pl.Series) -> str:
        cure = "Write a real day with a four-digit year, such as 1960-07-01."
        sample = unread.drop_nulls().unique(maintain_order=True).head(_SAMPLE).to_list()
        stated, fitting = self._stated(field), formats_fitting(sample)
        formats = fitting or formats_covering(sample)
        names = [each.name for each in (*stated, *formats)]
        setting = " or ".join(names) if fitting and not stated else f"[{', '.join(names)}]"
        if not stated and all(map(may_count_days, sample)):
            setting = f"{setting} or excel" if fitting else "excel"
        elif not formats:
            key = field.name or self.cells.heading(field)
            blank = f'codes: {{{key}: {{"{sample[0][:60]}": N/A}}}}'
            return f"{cure} If it stands for no date, say so. {self.layout.cure(blank)}"
        settings = [f"date_format: {setting}"]
        if any(each.needs_century for each in formats) and not self._century(field):
            settings.append(self._century_setting)
        return f"{cure} Or state the format. {self.layout.cure(*settings)}"


def _plain_dates(text: pl.Series) -> Column:
    """Dates that are all written like 1960-07-01, as in most files. This is far quicker."""
    day = text.str.to_date("%Y-%m-%d", strict=False, cache=False).dt
    year, month, days = (
        each.cast(pl.Float64).to_numpy() for each in (day.year(), day.month(), day.day())
    )
    numbers: Column = 12 * year + month - 1 + (days - 1) * dates.DAY
    return numbers
