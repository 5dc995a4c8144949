"""Which of a workbook's sheets hold members."""

from __future__ import annotations

from collections.abc import Iterator

from pensionrules.census.headings import likely_column, looks_like_members
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import TITLE_ROWS, Score, Sheet, batch_from
from pensionrules.language.workbooks import Tab, Workbook
from pensionrules.phrases import counted
from pensionrules.problems import Source, refuse

_OF_A_PERSON = {"id", "sex", "birth_date", "age"}


def _top(tab: Tab) -> list[list[str]]:
    return [[each or "" for each in row] for row in tab.cells.head(TITLE_ROWS).rows()]


def _sheet(tab: Tab, book: Workbook, source: Source, score: Score) -> Sheet | None:
    """The sheet from its headings down, if it has any."""
    top = _top(tab)
    if not top or score(headings := max(top, key=score)) < 2:
        return None
    first = top.index(headings) + 1
    whole = batch_from(first + 1, tab.cells[first:])  # its library reads no less than a sheet
    return Sheet(
        source,
        f'{source.name}, sheet "{tab.name}"' if len(book.tabs) > 1 else source.name,
        headings,
        lambda: iter([whole]),
        "point",
        list(book.notices),
        tab.name,
        book.date_system,
    )


def member_sheets(book: Workbook, source: Source, layout: Layout, score: Score) -> list[Sheet]:
    """The sheet that is named, or else all that have members. Hidden ones are a last resort."""
    tabs = [book.tab(layout.sheet)] if layout.sheet else book.tabs
    found = {tab.name: sheet for tab in tabs if (sheet := _sheet(tab, book, source, score))}
    if not found:
        raise layout.no_headings(source.name)
    hidden = {tab.name for tab in tabs if tab.hidden}
    sheets = list(found.values())
    of_people = [each for each in sheets if _OF_A_PERSON & {*map(likely_column, each.headings)}]
    sheets = [each for each in of_people or sheets if each.tab not in hidden] or of_people or sheets
    if len(sheets) > 1:
        sheets = [each for each in sheets if len(next(each.read()).rows)] or sheets
    for sheet in sheets:
        if sheet.tab in hidden:
            sheet.notices.append(f'{source.name}: the hidden sheet "{sheet.tab}" is valued.')
    return sheets


def refuse_unread_members(book: Workbook, read: set[str], layout: Layout) -> None:
    """For a workbook with no sheet named, where one seems to have members under other headings."""
    for tab in book.tabs:
        is_unread = tab.name not in read and not tab.hidden and tab.filled_rows > 1
        if is_unread and any(map(looks_like_members, _top(tab))):
            raise refuse(
                f'{book.name}: the sheet "{tab.name}" seems to have members too, under headings '
                "that are not known",
                'To value them, give each sheet an entry of its own under "members". To leave '
                f"them out, name the sheets to read. {layout.cure(f'sheet: {min(read)}')}",
            )


def unread_notices(book: Workbook, read: set[str]) -> Iterator[str]:
    unread = [
        f'"{tab.name}" ({"hidden, " if tab.hidden else ""}{counted(tab.filled_rows, "row")})'
        for tab in book.tabs
        if tab.name not in read and tab.filled_rows
    ]
    if unread:
        yield f"{book.name}: these sheets are not read: {', '.join(unread)}."
