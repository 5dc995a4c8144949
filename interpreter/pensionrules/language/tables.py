"""Tables laid out as printed: a heading line, then rows of cells, inline or in a file."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from pensionrules.language.document import Text
from pensionrules.language.parser import parse_number
from pensionrules.language.syntax import Cell, Heading
from pensionrules.problems import InputError, Place, Problems, Source, refuse

# The ways to write a band, without its unit. It includes its `first` and `last` numbers, but not
# one that it is `under` or `over`.
_BANDS = [
    re.compile(pattern.replace("#", r"\d{1,9}"))
    for pattern in (
        r"(?P<first>(?P<last>#))(?:\.0+)?",
        r"(?P<first>#)(?:\.0+)?(?: ?[-\u2010-\u2014] ?| (?:to|through|thru) )(?P<last>#)",
        r"(?P<first>#) (?:to|but|and) (?:< ?|under |less than )(?P<under>#)",
        r"(?P<first>#)(?:\.0+)?(?: ?\+| plus)",
        r"(?P<first>#)(?: ?& ?| and | or )(?:over|up|above|more|older|greater)",
        r"(?:>=|\u2265|at least) ?(?P<first>#)",
        r"(?:> ?|(?:over|above|more than|greater than) )(?P<over>#)",
        r"(?:< ?|(?:under|below|less than|fewer than) )(?P<under>#)",
        r"(?P<last>#)(?: ?& ?| and | or )(?:under|below|less|fewer|younger)",
        r"(?:<=|\u2264) ?(?P<last>#)",
    )
]
_UNIT = re.compile(r"^ages? |(?<=[\d+]) (?:years?|yrs?)\b\.?")
_NUMERIC = re.compile(r"[-+\u2212$ ]*[.,]?\d[\d.,/ ]*([eE][-+]?\d+)? ?%?|(?i:N/A)")
_GROUPING = re.compile(r"(?<=\d) (?=\d{3}\b)")
_DECIMAL = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]+)?")


@dataclass(frozen=True)
class SavedTable:
    """A table as a file gives it: a line of headings, and then its rows.

    `axes` are the file's names for its rows and columns, if it has any. `titles` is the text
    that stands above and below it.
    """

    source: Source
    lines: list[list[Text]]
    axes: tuple[str, ...] = ()
    titles: str = ""
    notices: tuple[str, ...] = ()


def is_number(text: str) -> bool:
    """Whether a cell looks like a value, with either decimal mark, and not like a word."""
    return bool(_NUMERIC.fullmatch(text))


def inline_lines(text: Text) -> list[list[Text]]:
    """The lines of a table written in YAML, whose cells are separated by spaces."""
    lines = [
        [
            text.part(line.start() + cell.start(), line.start() + cell.end())
            for cell in re.finditer(r"\S+", line[0])
        ]
        for line in re.finditer(r"[^\n]+", text.value)
    ]
    return rectangle([line for line in lines if line], text.place)


def rectangle(lines: list[list[Text]], place: Place) -> list[list[Text]]:
    if len(lines) < 2 or len(lines[0]) < 2:
        raise refuse(
            "a table needs a line of two or more headings, then its rows",
            'Separate cells with commas in a CSV file, and with spaces under "cells: |".',
            lines[0][0].place if lines else place,
        )
    problems = Problems()
    for line in lines[1:]:
        if len(line) != len(lines[0]):
            problems.add(
                f"this row has {len(line)} cells, but the heading line has {len(lines[0])}",
                line[0].place.through(line[-1].place),
                "Give each row a cell under every heading; write N/A where there is no value.",
            )
    problems.raise_any()
    return lines


def led_by(key: str, lines: list[list[Text]]) -> list[list[Text]]:
    """The lines with any later column headed `key` moved first, then bands from the lowest up."""
    top, key = [text.value.lower() for text in lines[0]], key.lower()
    if key not in top[1:]:
        return lines
    order = sorted(
        range(len(top)), key=lambda at: (top[at] != key, band_of(top[at]) or (math.inf,))
    )
    return [[line[at] for at in order] for line in lines]


def read_headings(texts: list[Text], problems: Problems) -> tuple[Heading, ...]:
    """Read headings that are words, or bands in rising order: 25, 12-16, 29+, "Under 50"."""
    headings = tuple(Heading(text.value, band_of(text.value), text.place) for text in texts)
    for heading in headings:
        if heading.band and heading.band[0] > heading.band[1]:
            problems.add("this band runs backwards", heading.place, "Put the lower number first.")
    for before, after in pairwise(headings):
        if before.band and after.band and after.band[0] <= before.band[1]:
            problems.add(
                f'"{after.text}" overlaps "{before.text}", or is out of order',
                after.place,
                "List bands from the lowest up, with no number in two of them.",
                other=before.place,
            )
        over = _numbers_in_band(after.text).get("over")
        if before.band and before.band[1] + 1 == over:
            problems.add(
                f'"{before.text}" and "{after.text}" leave out {over}',
                after.place,
                f"If this band includes it, write {over}+.",
            )
    return headings


def held(headings: tuple[Heading, ...]) -> tuple[Heading, ...]:
    """The headings with their first and last bands open-ended."""
    opened = list(headings)
    if opened and (band := opened[0].band):
        opened[0] = replace(opened[0], band=(-math.inf, band[1]))
    if opened and (band := opened[-1].band):
        opened[-1] = replace(opened[-1], band=(band[0], math.inf))
    return tuple(opened)


@lru_cache(maxsize=1024)
def _numbers_in_band(text: str) -> dict[str, int]:
    """A band's numbers, by their parts in it. Any other heading has none."""
    plain = _UNIT.sub("", " ".join(text.lower().split()))
    match = next(filter(None, (pattern.fullmatch(plain) for pattern in _BANDS)), None)
    return {part: int(number) for part, number in match.groupdict().items()} if match else {}


@lru_cache(maxsize=1024)
def band_of(text: str) -> tuple[float, float] | None:
    """The first and last whole numbers of a heading such as 12-16, "1 to 4" or "65 & over"."""
    if not (numbers := _numbers_in_band(text)):
        return None
    first = numbers.get("first", numbers.get("over", -math.inf) + 1)
    last = numbers.get("last", numbers.get("under", math.inf) - 1)
    return first, last


def read_cell(text: Text, problems: Problems, per: int = 1) -> Cell:
    """A cell's value, divided by `per`."""
    if per == 1 and _DECIMAL.fullmatch(text.value):
        return Cell(float(text.value), False, text.place)
    if text.value.upper() != "N/A":
        try:
            number = parse_number(replace(text, value=_GROUPING.sub("", text.value)))
            if per != 1 and number.text.endswith("%"):
                cure = 'Delete "per", or else the percent signs.'
                raise refuse('a table with "per" has a percentage', cure, text.place)
            return Cell(float(number.value / per), number.money, text.place)
        except InputError as error:
            problems.absorb(error)
    return Cell(None, False, text.place)
