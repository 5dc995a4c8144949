"""What a draft sees in a sheet: which column is which, and how its numbers are written."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import polars as pl

from pensionrules.census.columns import Cells, Field
from pensionrules.census.draft_headings import (
    is_of_members_death,
    is_of_months,
    is_of_options,
    merit,
)
from pensionrules.census.gathering import as_numbers
from pensionrules.census.headings import column_types, likely_column, usual_headings
from pensionrules.census.layout import Layout
from pensionrules.census.sheets import Sheet
from pensionrules.census.totals import Printed
from pensionrules.compiler import dates
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, MONEY, NUMBER
from pensionrules.language.spreadsheets import simplified
from pensionrules.problems import InputError

MOST_CODES, SAMPLE = 20, 2000


def heading_score(row: Sequence[str]) -> int:
    """How much a row looks like headings: first by what they suggest, then by being words."""
    words = [each for each in row if re.search(r"[^\W\d]", each) and len(each) < 60]
    return 100 * len({likely_column(each) for each in words} - {""}) + min(len(words), 99)


class Survey:
    """One sheet, held whole. `at` has the likely position of each standard column."""

    def __init__(
        self, sheet: Sheet, program: Program, date: float, printed: Mapping[str, Printed]
    ) -> None:
        self.sheet, self.program, self.date, self.printed = sheet, program, date, printed
        self.types = column_types(program)
        self.headings = [" ".join(each.split()) for each in sheet.headings]
        cells = pl.concat(batch.cells for batch in sheet.batches())
        self._whole = pl.DataFrame([sheet.cleaned(at, each) for at, each in enumerate(cells)])
        self.at: dict[str, int] = {}
        self.guessed: set[str] = set()
        self.rivals: dict[str, list[int]] = {}
        self.odd_months: int | None = None  # the months of service beyond the whole years
        self.seen_to: set[int] = set()  # other columns that a line reads, or asks about
        self._match_headings()
        self.died = self.other_column(
            lambda at: is_of_members_death(self.headings[at]) and self._holds_dates(at)
        )
        fields = [(each, NUMBER) for each in self._fields(MONEY, NUMBER)]
        self.cells = Cells(
            sheet, Layout(Path()), fields + [(each, DATE) for each in self.date_fields()]
        )
        try:
            self.mark, self.mark_is_shown = self.cells.decimal_mark, True
        except InputError:  # three digits after a mark are likelier to be thousands than decimals
            amounts = (self.text(self.at[each.name]) for each in self._fields(MONEY, NUMBER))
            has_points = any(text.str.contains(r"\d\.\d{3}").any() for text in amounts)
            self.mark, self.mark_is_shown = "comma" if has_points else "point", False

    def _match_headings(self) -> None:
        usual = usual_headings(self.types)
        for position, heading in enumerate(self.headings):
            if name := usual.get(simplified(heading)):
                self.at.setdefault(name, position)
        candidates = {name: [position] for name, position in self.at.items()}
        for position, heading in enumerate(self.headings):
            name = likely_column(heading)
            if (
                name in self.types
                and position not in self.at.values()
                and self._fits(name, position)
            ):
                candidates.setdefault(name, []).append(position)
        self._set_months_aside(candidates.get("service", []))
        for name, positions in candidates.items():
            best, *self.rivals[name] = sorted(
                positions, key=lambda at: -merit(name, self.headings[at])
            )
            if best != self.at.get(name):
                self.at[name] = best
                self.guessed.add(name)
        if "birth_date" in self.at and "age" in self.guessed:
            del self.at["age"]  # which may be as of another day

    def _set_months_aside(self, services: list[int]) -> None:
        """Beside a column of years, months that never pass 12 are a part of the same service."""
        months = [at for at in services if is_of_months(self.headings[at])]
        if len(months) == 1 and len(services) > 1:
            text = self.text(months[0]).str.replace(",", ".")
            if not (as_numbers(text, "point") > 12).any():
                self.odd_months = months[0]
                self.seen_to.add(months[0])
                services.remove(months[0])

    def other_column(self, suits: Callable[[int], bool]) -> int | None:
        """The first column that suits, of those that are no standard column."""
        others = (at for at in range(len(self.headings)) if at not in self.at.values())
        return next(filter(suits, others), None)

    def _holds_dates(self, position: int) -> bool:
        return any(re.search(r"\d{4}|\d\W\w+\W\d", each) for each in self.distinct(position))

    def _fits(self, name: str, position: int) -> bool:
        """Whether a column's cells could be what its heading suggests."""
        text = self.text(position).drop_nulls().head(SAMPLE)
        if name == "id":
            return text.n_unique() == len(text)
        if self.types[name] in (MONEY, NUMBER, DATE) and name != "survivor_share":
            return int(text.str.contains(r"\d").sum()) > len(text) / 2
        return 0 < text.n_unique() <= MOST_CODES or name == "survivor_share"

    def _fields(self, *kinds: object) -> list[Field]:
        return [Field(at, name) for name, at in self.at.items() if self.types[name] in kinds]

    def text(self, position: int) -> pl.Series:
        return self._whole.to_series(position)

    def distinct(self, position: int) -> list[str]:
        text = self.text(position)
        return sorted(text.drop_nulls().unique(maintain_order=True).head(SAMPLE))

    def numbers(self, position: int) -> dates.Column:
        numbers = as_numbers(self.text(position), self.mark)
        positive: dates.Column = numbers[numbers > 0]
        return positive

    def date_fields(self) -> list[Field]:
        return self._fields(DATE) + ([] if self.died is None else [Field(self.died)])

    def has_option_codes(self) -> bool:
        if is_of_options(self.headings[self.at["survivor_share"]]):
            return True
        return not self.text(self.at["survivor_share"]).str.contains(r"\d").all()
