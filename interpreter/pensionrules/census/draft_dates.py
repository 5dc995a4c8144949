"""The lines of a draft that say how dates are written, and which stand for no date."""

from __future__ import annotations

from collections.abc import Iterator

from pensionrules.census.columns import Field
from pensionrules.census.date_columns import DateColumns
from pensionrules.census.date_formats import (
    evident_date,
    formats_covering,
    formats_fitting,
    may_count_days,
)
from pensionrules.census.draft_lines import Line, guess, scalar, section
from pensionrules.census.draft_survey import Survey
from pensionrules.census.placeholders import placeholders_among
from pensionrules.compiler import dates
from pensionrules.problems import InputError


def placeholder_codes(survey: Survey) -> Iterator[Line]:
    for field in survey.date_fields():
        cells = placeholders_among(sorted(survey.text(field.position).drop_nulls().unique()))
        codes = [
            guess(f"{scalar(cell)}: N/A", "this seems to stand for no date.") for cell in cells
        ]
        yield from section(_key(survey, field), codes)


def date_settings(survey: Survey) -> Iterator[Line]:
    fields, formats, centuries = survey.date_fields(), [], []
    year = dates.to_date(survey.date).year
    for field in fields:
        key, distinct = _key(survey, field), survey.distinct(field.position)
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
        if all(map(may_count_days, unread)) and (survey.sheet.tab or not fitting):
            name = "excel_1904" if survey.sheet.date_system == 1904 else "excel"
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
        _ = DateColumns(survey.cells, fields, survey.date).order
    except InputError:
        yield guess("date_order: month_first", "no date settles it. The other is day_first.")


def _key(survey: Survey, field: Field) -> str:
    """What the census file calls a column."""
    return field.name or scalar(survey.headings[field.position])
