"""A table among lines of CSV: a spreadsheet as people lay it out, or the Society of Actuaries'."""

from __future__ import annotations

import csv
import re
from dataclasses import replace
from itertools import pairwise, takewhile

from pensionrules.language.document import Text
from pensionrules.language.spreadsheets import (
    DECIMAL_COMMA,
    DECIMAL_POINT,
    EITHER_MARK,
    ERROR_CELL,
    SEPARATORS,
    UNITS,
    cells_of,
    separator_of,
    simplified,
    with_decimal_point,
)
from pensionrules.language.tables import SavedTable, band_of, is_number, rectangle
from pensionrules.language.xtbml import chosen_part, refuse_scaling
from pensionrules.problems import InputError, Place, Problem, Source, refuse

Line = list[Text]
_SAMPLE = 30
_SOCIETY_CORNER = re.compile(r'^[ ",;\t]*Row\\Column', re.IGNORECASE | re.MULTILINE)


def csv_table(source: Source, key: str, part: Text | None, from_cells: bool = False) -> SavedTable:
    """Blank lines and columns, titles, footnotes and comments with # are passed over.

    Text that was made `from_cells` has commas, whatever its decimal mark.
    """
    places = [
        Place(source, start, start + len(line))
        for start, line in zip(source.line_starts, source.text.split("\n"), strict=True)
        if line.strip(f'{SEPARATORS} "') and not _is_comment(line)
    ]
    separator = "," if from_cells else separator_of(map(_text_at, places[-_SAMPLE:]))
    if _SOCIETY_CORNER.search(source.text):
        table = _society_table(source, places, separator, part)
    else:
        table = _plain_table(source, [_cells(place, separator) for place in places], key)
        if part and part.value != "1":
            notice = f'{part.place}: "part" has no effect, as this file has one table. Delete it.'
            table = replace(table, notices=(*table.notices, notice))
    top, *body = _without_blank_columns(table.lines) or [[]]
    values = [cell for line in body for cell in line if is_number(cell.value)]
    may_differ = any("," in cell.value for cell in values) if from_cells else separator != ","
    if may_differ and _has_decimal_commas(values):
        body = [[replace(at, value=with_decimal_point(at.value)) for at in line] for line in body]
    return replace(table, lines=rectangle([top, *body] if top else [], Place(source, 0, 0)))


def _is_comment(line: str) -> bool:
    start = line.lstrip('" ')
    return start.startswith(("#", "sep=")) and not re.match(ERROR_CELL, start)


def _text_at(place: Place) -> str:
    return place.source.text[place.start : place.end]


def _cells(place: Place, separator: str) -> Line:
    line = _text_at(place)
    try:
        values = cells_of(line, separator)
    except csv.Error as error:
        raise refuse(f"this line is not CSV: {error}", "Check its quotes.", place) from None
    cells, at = [], 0
    for value in map(str.strip, values):
        at = max(at, line.find(value, at))
        start = place.start + at
        cells.append(Text(value, Place(place.source, start, start + len(value))))
        at += len(value)
    return cells


def _filled(line: Line) -> list[str]:
    return [cell.value for cell in line if cell.value]


def _plain_table(source: Source, lines: list[Line], key: str) -> SavedTable:
    first, last = _line_of_headings(lines, key), len(lines)
    while last > first + 2 and _is_footnote(lines[last - 1]):
        last -= 1
    notices = []
    body = lines[first + 1 : last]
    units = [line for line in body[:1] if _are_units(_filled(line))]
    around = [*lines[:first], *units, *lines[last:]]
    doubtful = [*(line for line in lines[:first] if len(_filled(line)) > 1), *units, *lines[last:]]
    if doubtful:
        numbers = ", ".join(str(line[0].place.line) for line in doubtful)
        notices.append(f"{source.name}: these lines are taken as titles or notes: {numbers}.")
    titles = " ".join(text for line in around for text in _filled(line))
    kept = [*lines[first : first + 1], *body[len(units) :]]
    return SavedTable(source, kept, titles=titles, notices=tuple(notices))


def _line_of_headings(lines: list[Line], key: str) -> int:
    """The line with `key` over a number, or else the first that could head the line below it."""
    texts = list(map(_filled, lines))
    wide = [at for at, line in enumerate(lines) if _filled(line[1:])]

    def below(at: int) -> list[str]:
        return next((each for each in texts[at + 1 : at + 3] if not _are_units(each)), [])

    def has_key(cells: list[str]) -> bool:
        return simplified(key) in map(simplified, cells)

    for at in wide[:_SAMPLE]:
        is_over_rows = any(band_of(each) or is_number(each) for each in below(at))
        if len(texts[at]) > 1 and has_key(texts[at]) and is_over_rows and not has_key(below(at)):
            return at
    for at in wide:
        if band_of(lines[at][0].value):
            break  # the rows have begun, so the first of them has a mistake, to be reported
        if any(is_number(each) and not band_of(each) for each in texts[at]):
            continue  # a rate is no heading
        if any(map(is_number, below(at)[1:])) and len(below(at)) <= len(texts[at]) + 1:
            is_over_headings = not band_of(below(at)[0]) and _bands_follow(texts[at + 2 :])
            if not is_over_headings:
                return at
    return next((at for at in wide if len(texts[at]) > 1), wide[0] if wide else len(lines))


def _are_units(texts: list[str]) -> bool:
    return all(re.fullmatch(UNITS, text) for text in texts)


def _bands_follow(lines: list[list[str]]) -> bool:
    """Whether rows that are named by numbers come later, and not just those of a choice."""
    named = [bool(band_of(texts[0])) for texts in lines if texts]
    return sum(named) > len(named) / 2


def _is_footnote(line: Line) -> bool:
    texts = _filled(line)
    is_prose = len(texts) > 0 and not any(band_of(text) or is_number(text) for text in texts)
    return is_prose and (len(texts) == 1 or bool(re.fullmatch(r"\D*(:| \D*)", texts[0])))


def _society_table(
    source: Source, places: list[Place], separator: str, part: Text | None
) -> SavedTable:
    """In the Society's exports, each table has lines that describe it, and then "Row\\Column"."""
    corners = [at for at, place in enumerate(places) if _SOCIETY_CORNER.match(_text_at(place))]
    spans = list(pairwise([0, *corners]))
    above, corner = spans[chosen_part(source, list(range(1, len(spans) + 1)), part) - 1]
    axes: tuple[str, ...] = ()
    for place in places[above:corner]:
        label = _text_at(place).lstrip(f'" {SEPARATORS}')
        if label.startswith("Scaling Factor"):
            refuse_scaling("".join(_filled(_cells(place, separator))[1:]), place)
        elif label.startswith("Row, Column") and "AxisName" in label:
            axes = tuple(re.findall(r"\w[\w ]*", label.partition("AxisName")[2]))
    ahead = takewhile(
        lambda each: not re.match(r'[ ",;\t]*Table #', _text_at(each)), places[corner:]
    )
    top, *body = (_cells(place, separator) for place in ahead)
    for line in body:  # the rows of a select table stop short at its oldest ages
        line += [Text("", line[-1].place)] * (len(top) - len(line))
        for at, heading in enumerate(top):
            if heading.value and not line[at].value:
                line[at] = replace(line[at], value="N/A")
    return SavedTable(source, [top, *body], axes)


def _without_blank_columns(lines: list[Line]) -> list[Line]:
    filled = {at for line in lines for at, cell in enumerate(line) if cell.value}
    width = len(lines[0]) if lines else 0
    return [
        [cell for at, cell in enumerate(line) if cell.value or (at in filled and at < width)]
        for line in lines
    ]


def _has_decimal_commas(cells: list[Text]) -> bool:
    def example(shows: str, unless: str) -> Text | None:
        showing = (cell for cell in cells if re.search(shows, cell.value))
        return next((cell for cell in showing if not re.search(unless, cell.value)), None)

    point, comma, either = example(*DECIMAL_POINT), example(*DECIMAL_COMMA), example(*EITHER_MARK)
    if point and comma:
        message = "this has a decimal comma, but another cell has a point"
        raise InputError(Problem(message, comma.place, "Write them all one way.", point.place))
    if either and not point and not comma:
        raise refuse(
            f'"{either.value}" can be read in two ways, and no other cell shows the decimal mark',
            "Save the file with commas between cells, or without separators of thousands.",
            either.place,
        )
    return bool(comma)
