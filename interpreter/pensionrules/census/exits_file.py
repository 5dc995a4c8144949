"""A file that says why members left, which two member files alone cannot show."""

from __future__ import annotations

import csv
import math
import re
from pathlib import Path
from typing import NamedTuple

from pensionrules.language.files import decode, display_name, read_bytes
from pensionrules.language.layer import DECREMENTS
from pensionrules.language.spreadsheets import separator_of, simplified
from pensionrules.problems import Problems, choose_from, refuse

OTHER = "other"
REASONS = (*DECREMENTS, OTHER)
_LARGEST, _MISTAKES_SHOWN = 200_000_000, 10
_DOLLARS = re.compile(r"\$?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d\d?)?")


class Exit(NamedTuple):
    """Why a member left, and the lump sum that was paid, which is NaN if it is not known."""

    reason: str
    lump_sum: float = math.nan


def read_exits(path: Path) -> dict[str, Exit]:
    """Each id's exit, from a CSV file with the columns `id`, `reason` and perhaps `lump_sum`."""
    name, problems = display_name(path), Problems()
    lines = decode(read_bytes(path, _LARGEST), name)[0].split("\n")
    try:
        top, *rows = csv.reader(lines, delimiter=separator_of(lines[:50]), strict=True)
    except csv.Error as error:
        raise refuse(f"{name}: cannot be read: {error}", "Check its quotes.") from None
    headings = [simplified(each) for each in top]
    if headings.count("id") != 1 or headings.count("reason") != 1 or headings.count("lumpsum") > 1:
        raise refuse(
            f'{name}: its first row is "{",".join(top)}"',
            'Head its columns "id" and "reason", and add "lump_sum" if you have the amounts.',
        )
    exits, mistakes = dict[str, Exit](), []
    reasons = {simplified(each): each for each in REASONS}
    for number, row in enumerate(rows, start=2):
        cells = dict(zip(headings, map(str.strip, row), strict=False))
        member, reason, paid = (cells.get(each, "") for each in ("id", "reason", "lumpsum"))
        if not "".join(row).strip():
            continue
        if len(row) > len(headings):
            mistake = "has more cells than headings", "Put quotes around an amount with commas."
        elif not member or member in exits:
            mistake = "has a blank or repeated id", "Give each member one row."
        elif simplified(reason) not in reasons:
            mistake = f'"{reason}" is not a reason for leaving', choose_from(reason, REASONS)
        elif paid and not _DOLLARS.fullmatch(paid):
            mistake = f'"{paid}" is not an amount', "Write it like 1250.50, or leave it blank."
        else:
            lump_sum = float(re.sub("[$,]", "", paid)) if paid else math.nan
            exits[member] = Exit(reasons[simplified(reason)], lump_sum)
            continue
        mistakes.append((f"{name}, row {number}: {mistake[0]}", mistake[1]))
    for message, cure in mistakes[:_MISTAKES_SHOWN]:
        problems.add(message, None, cure)
    problems.raise_any()
    return exits
