"""Matches a sheet's headings with a layout: where each standard column is to come from."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from pensionrules.census.columns import Field
from pensionrules.census.formulas import Formula, FormulaReader, Reading
from pensionrules.census.headings import SHORT_FORMS, TEXT, positions_of, usual_headings
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Score, Sheet
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, YES_NO, Type
from pensionrules.language import syntax
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_formula
from pensionrules.language.spreadsheets import simplified
from pensionrules.language.syntax import Expr
from pensionrules.problems import InputError, Problems, choose_from, nearest, refuse

_NEEDED = (("status",), ("sex",), ("birth_date", "age"))


@dataclass
class Matched:
    """Each standard column is `at` a position in the file, or comes from one of the `formulas`.

    A fill is keyed by a standard name, or for one of the file's own columns by its position.
    """

    types: Mapping[str, Type]
    at: dict[str, int] = field(default_factory=dict)
    formulas: dict[str, Formula] = field(default_factory=dict)
    fills: dict[str | int, Formula] = field(default_factory=dict)
    skips: list[Formula] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def names(self) -> list[str]:
        """The standard columns that are to be had."""
        given = (*self.at, *self.formulas, *self.fills)
        return [name for name in self.types if name in given]

    @property
    def readings(self) -> list[Reading]:
        formulas = (*self.formulas.values(), *self.fills.values(), *self.skips)
        return [reading for formula in formulas for reading in formula.reads.values()]

    def typed_fields(self) -> list[tuple[Field, Type]]:
        """Each of the file's columns that is read, with each type that it is read as."""
        named = [(Field(at, name), self.types[name]) for name, at in self.at.items()]
        read = [(each.column, each.type) for each in self.readings]
        return [*named, *((Field(at), kind) for at, kind in read if isinstance(at, int))]

    def fields(self, *kinds: Type) -> list[Field]:
        """The file's columns that are read as one of some types."""
        return [field for field, kind in self.typed_fields() if kind in kinds]


def scorer(layout: Layout, types: Mapping[str, Type]) -> Score:
    """Counts the cells of a row that are known headings, so that the row of headings stands out."""
    known = {*usual_headings(types), *SHORT_FORMS}
    trees = [*layout.skips, *layout.fills.values()]
    for source in layout.columns.values():
        if isinstance(source, Text):
            known.add(simplified(source.value))
            with suppress(InputError):
                trees.append(parse_formula(source))
        else:
            trees.append(source)
    for part in (part for tree in trees for part in tree.walk()):
        if isinstance(part, syntax.Name | syntax.Quoted):
            known.add(simplified(part.name if isinstance(part, syntax.Name) else part.value))
    known.discard("")
    return lambda row: len({simplified(each) for each in row} & known)


def matched(sheet: Sheet, layout: Layout, types: Mapping[str, Type], program: Program) -> Matched:
    """Adds the columns of "every_row" to the sheet."""
    problems, found = Problems(), Matched(types)
    for name in (*layout.columns, *layout.every_row):
        if name.value not in types:
            message = f'there is no column "{name.value}"'
            problems.add(message, name.place, choose_from(name.value, types))
    problems.raise_any()
    trees = _match_headings(sheet, layout, found, problems)
    for name, value in layout.every_row.items():
        if name.value in (*found.at, *trees):
            problems.add(f"{sheet.name} already has this column", name.place, "Delete this line.")
        found.at[name.value] = len(sheet.headings)
        sheet.add_column(name.value, value)
    stated = {*trees, *(name.value for name in layout.fills if name.value in types)}
    _match_short_forms(sheet, found, stated)
    given = stated | found.at.keys()
    problems.raise_any()
    _report_missing(sheet, layout, given, problems)
    standard = {name: types[name] for name in types if name in given or name == "age"}
    reader = FormulaReader(program, sheet.name, sheet.headings, standard, found.at, problems)
    found.formulas = {name: reader.read(tree, types[name], name) for name, tree in trees.items()}
    found.skips = [reader.read(each, YES_NO) for skip in layout.skips for each in _either(skip)]
    _match_fills(sheet, layout, found, reader)
    _check_settings(sheet, layout, found, problems)
    problems.raise_any()
    found.notices += _unused_notice(sheet, found)
    return found


def _report_missing(sheet: Sheet, layout: Layout, given: set[str], problems: Problems) -> None:
    for names in _NEEDED:
        if not given & set(names):
            cure = "Add it, or name it. " + layout.cure(f"columns: {{{names[0]}: ITS HEADING}}")
            if sheet.tab and not layout.sheet:
                cure += '\nIf this sheet has no members, name those that do with "sheet".'
            problems.add(f"{sheet.name}: has no column {' or '.join(names)}", None, cure)


def _match_headings(
    sheet: Sheet, layout: Layout, found: Matched, problems: Problems
) -> dict[str, Expr]:
    """Finds the columns that are read as they stand. Returns the formulas of the others."""
    trees: dict[str, Expr] = {}

    def take(name: str, positions: Sequence[int]) -> None:
        for position in positions:
            if found.at.setdefault(name, position) != position:
                message = f'{sheet.name}: two columns give "{name}"'
                problems.add(message, None, "Delete or rename one.")

    for name, source in layout.columns.items():
        try:
            if isinstance(source, Text) and (positions := _positions(source, sheet.headings)):
                take(name.value, positions)
            elif found.types[name.value] == TEXT:
                raise refuse(
                    f'{sheet.name} has no such column for "{name.value}"',
                    "Give one of its headings. An id cannot be a formula.",
                    source.place,
                )
            else:
                trees[name.value] = _formula(source, sheet) if isinstance(source, Text) else source
        except InputError as error:
            problems.absorb(error)
    described, taken = {name.value for name in layout.columns}, set(found.at.values())
    usual = usual_headings(found.types)
    for position, heading in enumerate(sheet.headings):
        column = usual.get(simplified(heading))
        if column and column not in described and position not in taken:
            take(column, [position])
    return trees


def _positions(source: Text, headings: Sequence[str]) -> list[int]:
    """Punctuation does not count in a heading, but a formula such as -Amount is no heading."""
    positions = positions_of(source.value, headings)
    signs = set(re.findall(r"[*+]|^-", source.value))
    return [at for at in positions if signs <= set(headings[at])]


def _formula(source: Text, sheet: Sheet) -> Expr:
    try:
        return parse_formula(source)
    except InputError as error:
        if re.search(r"[*+<>=,]| [-/] ", source.value):
            [problem] = error.problems
            cure = f'{problem.cure} Put quotes around a heading with spaces: 12 * "Monthly Pay".'
            raise refuse(problem.message, cure, problem.place) from None
        cure = choose_from(source.value, filter(str.strip, sheet.headings))
        raise refuse(f'{sheet.name} has no column "{source.value}"', cure, source.place) from None


def _match_short_forms(sheet: Sheet, found: Matched, stated: set[str]) -> None:
    given = stated | found.at.keys()
    lacking = {names[0] for names in _NEEDED if not given & set(names)}
    if not given & {"pay", "benefit"}:
        lacking |= {"pay", "benefit"}
    taken = []
    for position, heading in enumerate(sheet.headings):
        name = SHORT_FORMS.get(simplified(heading), "")
        if name in lacking and name not in found.at and position not in found.at.values():
            found.at[name] = position
            taken.append(f'"{heading.strip()}" as {name}')
    if taken:
        found.notices.append(f"{sheet.name}: these headings are guessed: {', '.join(taken)}.")


def _either(condition: Expr) -> Iterator[Expr]:
    """The sides of an "or", so that a blank on one side does not hide that another holds."""
    if isinstance(condition, syntax.Operation) and condition.operator == "or":
        for side in condition.operands:
            yield from _either(side)
    else:
        yield condition


def _match_fills(sheet: Sheet, layout: Layout, found: Matched, reader: FormulaReader) -> None:
    standard_at = {position: name for name, position in found.at.items()}
    for name, tree in sorted(
        layout.fills.items(), key=lambda each: each[0].value not in found.types
    ):
        positions = positions_of(name.value, sheet.headings)
        column = name.value if name.value in found.types else None
        column = column or next((standard_at[at] for at in positions if at in standard_at), None)
        read = [each for each in found.readings if each.column in positions and each.word is None]
        if column and found.types[column] != TEXT:
            found.fills[column] = reader.read(tree, found.types[column], column)
        elif read:
            found.fills[read[0].column] = reader.read(tree, read[0].type)
        else:
            reader.problems.add(
                f'"{name.value}" is not a column that can be filled',
                name.place,
                choose_from(name.value, (each for each in found.types if each != "id")),
            )


def _check_settings(sheet: Sheet, layout: Layout, found: Matched, problems: Problems) -> None:
    """Codes and formats must be for a column that is read from the file, or they would be lost."""
    dated = [name for name in (*layout.date_formats, *layout.centuries) if name]
    for name in (*layout.codes, *dated):
        if name.value in found.at or (
            name.value in found.types and name.value not in found.formulas
        ):
            if name.value == "id" or (name in dated and found.types[name.value] != DATE):
                problems.add(f'"{name.value}" takes no such setting', name.place, "Delete it.")
        elif not positions_of(name.value, sheet.headings):
            message = f'there is no column "{name.value}"'
            cure = choose_from(name.value, [*found.at, *filter(str.strip, sheet.headings)])
            if name.value in found.formulas:
                message = f'"{name.value}" is a formula, so it has no codes or format of its own'
                cure = "Name the heading of the file's column that the formula reads."
            problems.add(message, name.place, cure)


def _unused_notice(sheet: Sheet, found: Matched) -> Iterator[str]:
    used, unused = {*found.at.values(), *(each.column for each in found.readings)}, []
    for position, heading in enumerate(sheet.headings):
        if position in used:
            continue
        if heading.strip() or any(text.count() for text in sheet.column(position)):
            twin = nearest(heading, found.types.keys() - found.names)
            unused.append(f'"{heading}"' + (f' (is it "{twin}"?)' if twin else ""))
    if unused:
        yield f"{sheet.name}: these columns are not used: {', '.join(unused)}."
