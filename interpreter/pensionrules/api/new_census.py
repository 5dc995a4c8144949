"""Drafts the census file that describes an extract."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from pensionrules.api.versions import load, program_of
from pensionrules.census.description import is_description
from pensionrules.census.draft_lines import guess, scalar
from pensionrules.census.draft_survey import Survey, heading_score
from pensionrules.census.drafting import sheet_lines
from pensionrules.census.extracts import Extracts
from pensionrules.census.headings import looks_like_members
from pensionrules.census.layout import GUESS, NEEDED, Layout
from pensionrules.census.totals import printed_totals
from pensionrules.compiler import dates
from pensionrules.phrases import counted
from pensionrules.problems import refuse

_HEAD = """\
# A draft. Confirm each line that is marked GUESS, and then delete its mark.
# Supply what is marked NEEDED, and delete that mark too.
format: 1
members:
"""


@dataclass(frozen=True)
class Draft:
    """A census file that is yet to be written, and the valuation that it was drafted for."""

    path: Path
    text: str
    valuation: str

    @property
    def next_steps(self) -> str:
        guesses, gaps = (counted(self.text.count(mark), "line") for mark in (GUESS, NEEDED))
        name = f'"{self.path}"' if " " in str(self.path) else self.path
        return (
            f"It has {guesses} marked GUESS, and {gaps} marked NEEDED. See to them, then run:\n\n"
            f"  pension check {self.valuation} --census {name}"
        )


def draft_census(file: Path, plan: str, target: Path | None) -> Draft:
    if is_description(file) or not file.name:
        raise refuse(f"{file} is not a member file", "Name a CSV, Excel or Parquet file.")
    path = target or file.with_suffix(".yaml")
    name = _name_from(path, file)
    program = program_of(load(plan))
    valuation = program.stack.valuation or program.stack.plan.latest_valuation()
    if not valuation:
        raise refuse(f"{plan} has no valuation", "Add one to it, or name another plan.")
    date, printed = dates.to_number(valuation.date), printed_totals(valuation.census, program)
    extracts = Extracts()
    sheets = extracts.sheets(Layout(file), heading_score)
    sheets = [each for each in sheets if looks_like_members(each.headings)] or sheets
    text = _HEAD
    for sheet in sheets:
        lines = [f"file: {scalar(name)}"]
        if sheet.name != sheet.source.name:
            lines.append(str(guess(f"sheet: {scalar(sheet.tab)}", "it seems to have members.")))
        lines += map(str, sheet_lines(Survey(sheet, program, date, printed)))
        start, indent = ("  - ", "    ") if len(sheets) > 1 else ("  ", "  ")
        text += start + f"\n{indent}".join(lines) + "\n"
    return Draft(path, text, valuation.name)


def _name_from(draft: Path, file: Path) -> str:
    """What the draft must call the member file, which has to be within the draft's folder."""
    if not is_description(draft):
        raise refuse(f"cannot write {draft}", "End its name with .yaml.")
    if os.path.lexists(draft):
        raise refuse(f"{draft} already exists", "Move it away, or give another name with -o.")
    folder, whole = draft.resolve().parent, file.resolve()
    if not whole.is_relative_to(folder):
        raise refuse(
            f"a census file in {draft.parent} could not read {file}, which is outside that folder",
            "Write the draft beside the member file, or copy the member file here.",
        )
    return whole.relative_to(folder).as_posix()
