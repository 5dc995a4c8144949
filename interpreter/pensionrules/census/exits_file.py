"""A file that says why members left, which two member files alone cannot show."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import polars as pl

from pensionrules.census.columns import Cells, Field, as_numbers
from pensionrules.census.exit_reasons import REASONS, Exit
from pensionrules.census.extracts import LARGEST_MEMBER_FILE
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Sheet, csv_sheet, members_only
from pensionrules.compiler.dates import Column
from pensionrules.fingerprints import fingerprint
from pensionrules.language.files import display_name, read_bytes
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
    data, layout = read_bytes(path, LARGEST_MEMBER_FILE), _ExitsLayout(path)
    source = Source(display_name(path), fingerprint(data), path)
    sheet = csv_sheet(data, source, layout, _headings_needed)
    if not any(cell and cell.strip() for row in sheet.cells.iter_rows() for cell in row):
        return {}, sheet.notices  # nobody left
    [member], [reason], paid = (_fields(sheet, name) for name in ("id", "reason", "lump_sum"))
    cells = Cells(members_only(sheet), layout, paid)
    ids, reasons = _ids(cells, member), _reasons(cells, reason)
    amounts = _amounts(cells, paid[0]) if paid else np.full(cells.size, np.nan)
    cells.problems.raise_any()
    return dict(zip(ids, map(Exit, reasons, amounts.tolist()), strict=True)), sheet.notices


def _fields(sheet: Sheet, name: str) -> list[Field]:
    """The column with a heading, if there is one."""
    headings = map(simplified, sheet.headings)
    found = [Field(at, name) for at, each in enumerate(headings) if each == simplified(name)]
    if len(found) > 1:
        raise refuse(f'{sheet.name}: has {len(found)} columns headed "{name}"', "Keep one.")
    return found


def _ids(cells: Cells, field: Field) -> pl.Series:
    ids, cure = cells.text(field), "Give each member one row, with the id of the member file."
    repeated = ids.is_not_null() & ~ids.is_first_distinct()
    cells.report_failed_formulas(field)
    cells.report(ids.is_null().to_numpy(), field, "is blank", cure)
    cells.report(repeated.to_numpy(), field, "is repeated", cure)
    return ids


def _reasons(cells: Cells, field: Field) -> list[str]:
    known = {simplified(each): each for each in REASONS}
    reasons = [known.get(simplified(each or ""), "") for each in cells.text(field)]
    cure = f"Use one of: {', '.join(REASONS)}."
    cells.report(np.array(reasons) == "", field, "is not a reason for leaving", cure)
    return reasons


def _amounts(cells: Cells, field: Field) -> Column:
    text = cells.text(field)
    amounts = as_numbers(text, cells.decimal_mark)
    is_share = text.str.ends_with("%").fill_null(False).to_numpy()
    given = text.is_not_null().to_numpy()
    wrong = given & (is_share | ~np.isfinite(amounts) | (amounts < 0))
    cure = "Write dollars with no sign, like 1250.50, or leave it blank."
    cells.report(wrong, field, "is not an amount", cure)
    return amounts
