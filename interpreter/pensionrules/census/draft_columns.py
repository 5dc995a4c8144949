"""The lines of a draft that say where each standard column is, and how to scale it."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from pensionrules.census.date_formats import (
    evident_date,
)
from pensionrules.census.draft_headings import (
    MEANINGS,
    is_of_months,
    is_share_of_full_time,
    merit,
)
from pensionrules.census.draft_lines import Line, guess, in_formula, needed, scalar
from pensionrules.census.draft_survey import SAMPLE, Survey
from pensionrules.census.gathering import as_numbers
from pensionrules.census.unlikely import monthly_below
from pensionrules.compiler import dates
from pensionrules.language.spreadsheets import simplified
from pensionrules.phrases import figure

_LONGEST_CAREER = 60
_PERIODS = {r"month|mth|^mo(?!d)|mo$": 12, "biweek|fortnight": 26, "week": 52, "quarter|qtr": 4}


def column_lines(survey: Survey) -> Iterator[Line]:
    for name in survey.at:
        yield from _column(survey, name)
    if {"hire_date", "pay"} <= survey.at.keys() and "service" not in survey.at:
        formula = "service: years_between(hire_date, record_date)"
        yield guess(formula, "no column gives service, so it is taken as unbroken.")
    if not survey.at.keys() & {"birth_date", "age"}:
        yield needed(
            "birth_date or age. Name its heading under columns, or give an age under every_row."
        )
    if not survey.at.keys() & {"pay", "benefit"}:
        yield needed("pay or benefit. Name its heading under columns.")
    if "pay" in survey.at and not survey.at.keys() & {"hire_date", "service"}:
        yield needed("service and hire_date. Name their headings under columns.")


def _column(survey: Survey, name: str) -> Iterator[Line]:
    """The line for a standard column, unless its heading speaks for itsurvey."""
    position, rivals = survey.at[name], survey.rivals[name]
    heading, (arithmetic, why) = survey.headings[position], _scale(survey, name, position)
    line = f"{name}: {_source(survey, name, position)}"
    if name in MEANINGS:
        best = merit(name, heading)
        equals = [at for at in rivals if merit(name, survey.headings[at]) == best]
        if equals and name in survey.guessed:
            survey.seen_to.update(equals)
            sources = " or ".join(_source(survey, name, at) for at in (position, *equals))
            yield needed(f"{MEANINGS[name]}. It could be {sources}.", f'{name}: "?"')
            return
        if best < 0:
            yield needed(f"{MEANINGS[name]}, which this may not be.", line)
            return
    why = why or "from its heading."
    if rivals:
        others = " or ".join(f'"{survey.headings[at]}"' for at in rivals)
        why += f" It could also be {others}."
    if arithmetic or name in survey.guessed or (rivals and name in MEANINGS):
        yield guess(line, why)


def _source(survey: Survey, name: str, position: int, then: str = "") -> str:
    """A column's heading, or its formula, as YAML. `then` is any further arithmetic."""
    heading = survey.headings[position]
    arithmetic = f"{_scale(survey, name, position)[0]} {then}".strip()
    return scalar(f"{in_formula(heading)} {arithmetic}" if arithmetic else heading)


def _scale(survey: Survey, name: str, position: int) -> tuple[str, str]:
    """The arithmetic that brings a column to years or yearly dollars, and the reason."""
    if name not in ("pay", "benefit", "service", "survivor_share"):
        return "", ""
    heading, numbers = simplified(survey.headings[position]), survey.numbers(position)
    periods = next((n for pattern, n in _PERIODS.items() if re.search(pattern, heading)), 0)
    if not numbers.size:
        return "", ""
    if name == "survivor_share":
        in_percent = numbers.max() > 1 and not survey.has_option_codes()
        return ("/ 100", "these look like percentages.") if in_percent else ("", "")
    if name == "service":
        if survey.odd_months is not None:
            months = in_formula(survey.headings[survey.odd_months])
            return f"+ {months} / 12", "these look like whole years, and the months beyond."
        in_months = periods == 12 or is_of_months(survey.headings[position])
        if in_months or numbers.max() > _LONGEST_CAREER or _outruns_hire(survey, position):
            return "/ 12", "these look like months."
        return "", ""
    if periods:
        return f"* {periods}", f"its heading suggests {periods} payments a year."
    printed = survey.printed.get("active" if name == "pay" else "retired")
    median, average = float(np.median(numbers)), printed.average if printed else None
    if median < monthly_below(name, average) and not re.search("annual|year", heading):
        return "* 12", f"the median is {figure(median)}, which looks monthly."
    return "", ""


def _outruns_hire(survey: Survey, position: int) -> bool:
    if "hire_date" not in survey.at:
        return False
    days = [
        evident_date(each or "", "month_first")
        for each in survey.text(survey.at["hire_date"]).head(SAMPLE)
    ]
    years = np.array([(survey.date - dates.to_number(day)) / 12 if day else np.nan for day in days])
    service = as_numbers(survey.text(position).head(SAMPLE), survey.mark)
    known = np.isfinite(years + service)
    return bool(known.any() and service[known].sum() > 6 * years[known].sum())


def part_time_lines(survey: Survey) -> Iterator[Line]:
    """Whether pay is already at the full-time rate is nothing that an extract shows."""
    position = survey.other_column(lambda at: is_share_of_full_time(survey.headings[at]))
    if position is None or "pay" not in survey.at:
        return
    heading, shares = survey.headings[position], survey.numbers(position)
    full_time = 100 if (shares > 2).any() else 1
    if (shares != full_time).any():
        survey.seen_to.add(position)
        arithmetic = f"/ {in_formula(heading)}" + (" * 100" if full_time == 100 else "")
        pay = _source(survey, "pay", survey.at["pay"], arithmetic)
        yield needed(
            f'"{heading}" shows part-time work. If pay is as earned, and the plan counts the '
            f"full-time rate, write under columns: pay: {pay}"
        )
