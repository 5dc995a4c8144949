"""Fits a table from a file to the rule that reads it: its columns, its axes and its scale."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from pensionrules.language import syntax
from pensionrules.language.document import Text
from pensionrules.language.spreadsheets import ERROR_CELL, simplified
from pensionrules.language.tables import SavedTable, band_of, is_number
from pensionrules.phrases import counted
from pensionrules.problems import InputError, Place, choose_from, refuse

_SEXES = {
    **dict.fromkeys(("female", "females", "f", "woman", "women"), "female"),
    **dict.fromkeys(("male", "males", "m", "man", "men"), "male"),
}
_RATE_HEADINGS = ("rate", "rates", "q", "qx")
# The facts that can key each kind of axis, by the name that the Society of Actuaries gives it.
_AXES = {"age": {"age"}, "year": {"year", "fiscal_year"}, "duration": {"service"}}
_FIRST_YEAR = 1800
_SCALES = {
    1000: re.compile(
        r"(?i)per ?(thousand|mille|1[, ]?000\b)|\u2030|[x*] ?1,?000\b|1,?000 ?[x*]? ?q"
    ),
    100: re.compile(r"(?i)per ?(cent\b|hundred|100\b)|(?<![\d\s])\s*%|^%"),
}


def with_plain_words(
    lines: list[list[Text]], rows: syntax.Expr, columns: syntax.Expr | None
) -> list[list[Text]]:
    """The lines, with headings such as "Females" and "Non-contributing" as formulas spell them."""

    def plain(heading: Text, key: syntax.Expr | None) -> Text:
        name = key.name if isinstance(key, syntax.Name) else ""
        if name == "sex":
            return replace(heading, value=_SEXES.get(simplified(heading.value), heading.value))
        if name == "status":
            return replace(heading, value=re.sub("[- ]", "_", heading.value.lower()))
        return heading

    (corner, *top), *body = lines
    return [
        [corner, *(plain(heading, columns) for heading in top)],
        *([plain(line[0], rows), *line[1:]] for line in body),
    ]


def only_column(lines: list[list[Text]], wanted: Text) -> list[list[Text]]:
    """The first column, and the one that "values" names."""
    top = [heading.value for heading in lines[0]]
    found = [at for at in range(1, len(top)) if simplified(top[at]) == simplified(wanted.value)]
    if len(found) != 1:
        message = f'this table has {counted(len(found), "column")} headed "{wanted.value}"'
        cure = "Rename one." if found else choose_from(wanted.value, top[1:])
        raise refuse(message, cure, wanted.place)
    return [[line[0], line[found[0]]] for line in lines]


def fitted(table: SavedTable, columns: syntax.Expr | None) -> SavedTable:
    """The table without columns that the rule cannot mean, and with N/A for its blank cells."""
    top, *body = table.lines
    notices, name = list(table.notices), table.source.name
    if len(top) == 2 and not columns and band_of(top[0].value) and is_number(top[1].value):
        top, body = [replace(each, value="") for each in top], table.lines  # it has no headings
    kept = [0, *_columns_of_values(top, body, columns)]
    if extra := [f'"{heading.value}"' for at, heading in enumerate(top) if at not in kept]:
        notices.append(f"{name}: these columns are not used: {', '.join(extra)}.")
        top, *body = ([line[at] for at in kept] for line in (top, *body))
    if blanks := [cell for line in body for cell in line[1:] if not cell.value]:
        notices.append(
            f"{name}: blank cells are taken as N/A. It has {len(blanks):,}, from line "
            f"{blanks[0].place.line}."
        )
        body = [
            [line[0], *(replace(cell, value=cell.value or "N/A") for cell in line[1:])]
            for line in body
        ]
    return replace(table, lines=[top, *body], notices=tuple(notices))


def _columns_of_values(
    top: list[Text], body: list[list[Text]], columns: syntax.Expr | None
) -> list[int]:
    every = list(range(1, len(top)))

    def is_value(text: str) -> bool:
        return is_number(text) or bool(re.match(ERROR_CELL, text))

    def headed(test: Callable[[str], object]) -> list[int]:
        return [at for at in numeric if test(top[at].value)]

    numeric = [
        at for at in every if band_of(top[at].value) or any(is_value(row[at].value) for row in body)
    ]
    if not columns:
        rates = headed(lambda heading: simplified(heading) in _RATE_HEADINGS)
        return rates if len(rates) == 1 else numeric or every
    if columns.names == ("sex",) and len(sexes := headed(_SEXES.get)) == 2:
        return sexes
    if any(columns.names == (fact,) for facts in _AXES.values() for fact in facts):
        # A heading with a digit in it may be a band with a mistake, which is reported.
        return headed(lambda heading: not heading or re.search(r"\d", heading)) or every
    return numeric or every


def _kind_of(key: syntax.Expr) -> str:
    """The kind of axis that a formula is surely meant for, if any."""
    return next((kind for kind, facts in _AXES.items() if key.names and {*key.names} <= facts), "")


def check_axes(table: SavedTable, rows: syntax.Expr, columns: syntax.Expr | None) -> list[str]:
    """Refuses keys that are the wrong way round. Returns a notice for one that is only odd."""
    name, (corner, *top), body = table.source.name, table.lines[0], table.lines[1:]
    named = table.axes or corner.value.split("\\")
    stated = [*(simplified(each).removesuffix("s") for each in named), "", ""]
    stated = ["duration" if each == "service" else each for each in stated]
    axes = [each if each in _AXES else "" for each in stated[:2]]
    if not table.axes and len(named) == 1 and columns and axes[0] == _kind_of(columns):
        doubt = f'{name}: its first column is headed "{corner.value}", but "rows" is not that.'
        axes[0] = ""  # the corner may be there to name the columns
    else:
        doubt = ""
    for at, headings in enumerate(([line[0] for line in body], top)):
        bands = [band for heading in headings if (band := band_of(heading.value))]
        if bands and not axes[at] and all(band[1] >= _FIRST_YEAR for band in bands):
            axes[at] = "year"
    keys = [_kind_of(rows), _kind_of(columns) if columns else ""]
    wrong = [bool(axis and key and axis != key) for axis, key in zip(axes, keys, strict=True)]
    fit_crosswise = (axes[0] and axes[0] == keys[1]) or (axes[1] and axes[1] == keys[0])
    if columns and any(wrong) and fit_crosswise:
        raise _swapped(name, axes, rows.place)
    notices = [
        f'{name}: its {side} are by {axis}, but "{side}" reads {" and ".join(key.names)}.'
        for side, axis, key, differs in zip(
            ("rows", "columns"), axes, (rows, columns), wrong, strict=True
        )
        if key and differs
    ]
    return [doubt] if doubt and keys[1] and keys[0] != keys[1] else notices


def _swapped(name: str, axes: list[str], place: Place) -> InputError:
    sides = (
        f"{side} by {axis}" for side, axis in zip(("rows", "columns"), axes, strict=True) if axis
    )
    message = f"{name} has {' and '.join(sides)}, so these keys are the wrong way round"
    return refuse(message, 'Swap the formulas of "rows" and "columns".', place)


def scale_notices(table: SavedTable) -> list[str]:
    """For a table with no "per", a notice if its own words say that it needs one."""
    if any("%" in cell.value for line in table.lines[1:] for cell in line):
        return []
    words = [table.titles, *(heading.value for heading in table.lines[0][1:])]
    for per, pattern in _SCALES.items():
        if any(map(pattern.search, words)):
            return [
                f"{table.source.name}: its headings speak of rates per {per:,}, but its values "
                f'are read as they stand. To divide them, add "per: {per}". To keep them, add '
                '"per: 1".'
            ]
    return []


def highest_rate(table: syntax.Table) -> float:
    return max(
        (cell.value or 0 for row in table.cells for cell in row if not cell.money), default=0
    )


def on_another_scale(table: syntax.Table, found: str) -> InputError:
    """The error for a table whose values are too high for rates. `found` says what shows that."""
    question, setting, highest = "per thousand", '"per: 1000"', highest_rate(table)
    if highest <= 100:
        question, setting = "in percent, or per thousand", '"per: 100" or "per: 1000"'
    return refuse(
        f"{found}. This table's values run up to {highest:,g}",
        f"Are they {question}? If so, add {setting} to the table.",
        table.place,
    )
