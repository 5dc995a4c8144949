"""A file that says why members left, which two member files alone cannot show."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import polars as pl

from pensionrules.census.columns import Cells, Field
from pensionrules.census.csv_sheets import csv_sheet
from pensionrules.census.exit_reasons import REASONS, Exit
from pensionrules.census.extracts import LARGEST_MEMBER_FILE
from pensionrules.census.gathering import as_numbers
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Sheet
from pensionrules.compiler.dates import Column
from pensionrules.compiler.vocabulary import MONEY
from pensionrules.language.large_files import LargeFile
from pensionrules.language.spreadsheets import simplified
from pensionrules.problems import InputError, Source, refuse

_HEADINGS = 'Head its columns "id" and "reason", and add "lump_sum" if you have the amounts.'


class _ExitsLayout(Layout):
    """No census file describes a file of exits, so each cure is a change to the file itself."""

    def cure(self, *settings: str) -> str:
        return "Write each amount with its cents, like 1250.50."

    def no_headings(self, name: str) -> InputError:
        return refuse(f"{name}: no row near the top has the headings of a file of exits", _HEADINGS)


def _headings_needed(cells: Sequence[str]) -> int:
    return len({"id", "reason"} & set(map(simplified, cells)))


def read_exits(path: Path) -> tuple[dict[str, Exit], list[str]]:
    """Each id's exit, and any notices. The text is read as that of a member file is."""
    file, layout = LargeFile(path, LARGEST_MEMBER_FILE), _ExitsLayout(path)
    sheet = csv_sheet(file, Source(file.name, file.fingerprint, path), layout, _headings_needed)
    rows = (row for batch in sheet.read() for row in batch.cells.iter_rows())
    if not any(cell and cell.strip() for row in rows for cell in row):
        return {}, sheet.notices  # nobody left
    [member], [reason], paid = (_fields(sheet, name) for name in ("id", "reason", "lump_sum"))
    cells = Cells(sheet, layout, [(each, MONEY) for each in paid])
    ids, reasons = _ids(cells, member), _reasons(cells, reason)
    amounts = _amounts(cells, paid[0]) if paid else np.full(len(ids), np.nan)
    cells.problems.raise_any()
    return dict(zip(ids, map(Exit, reasons, amounts.tolist()), strict=True)), sheet.notices


def _fields(sheet: Sheet, name: str) -> list[Field]:
    """The column with a heading, if there is one."""
    headings = map(simplified, sheet.headings)
    found = [Field(at, name) for at, each in enumerate(headings) if each == simplified(name)]
    if len(found) > 1:
        raise refuse(f'{sheet.name}: has {len(found)} columns headed "{name}"', "Keep one.")
    return found


def _text(cells: Cells, field: Field) -> pl.Series:
    return pl.concat(cells.sheet.column(field.position))


def _ids(cells: Cells, field: Field) -> pl.Series:
    ids, cure = _text(cells, field), "Give each member one row, with the id of the member file."
    repeated = ids.is_not_null() & ~ids.is_first_distinct()
    cells.report(ids.is_null().to_numpy(), field, "is blank", cure)
    cells.report(repeated.to_numpy(), field, "is repeated", cure)
    return ids


def _reasons(cells: Cells, field: Field) -> list[str]:
    known = {simplified(each): each for each in REASONS}
    reasons = [known.get(simplified(each or ""), "") for each in _text(cells, field)]
    cure = f"Use one of: {', '.join(REASONS)}."
    cells.report(np.array(reasons) == "", field, "is not a reason for leaving", cure)
    return reasons


def _amounts(cells: Cells, field: Field) -> Column:
    text = _text(cells, field)
    amounts = as_numbers(text, cells.decimal_mark)
    is_share = text.str.ends_with("%").fill_null(False).to_numpy()
    given = text.is_not_null().to_numpy()
    wrong = given & (is_share | ~np.isfinite(amounts) | (amounts < 0))
    cure = "Write dollars with no sign, like 1250.50, or leave it blank."
    cells.report(wrong, field, "is not an amount", cure)
    return amounts
