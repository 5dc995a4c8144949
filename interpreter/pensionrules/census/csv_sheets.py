"""A CSV file as a sheet of members: where its headings are, and its rows in batches."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice

import polars as pl

from pensionrules.census.layout import Layout
from pensionrules.census.sheets import TITLE_ROWS, Batch, Score, Sheet, batch_from
from pensionrules.language.files import encoding_notice
from pensionrules.language.large_files import LargeFile
from pensionrules.language.spreadsheets import SEPARATORS, cells_of
from pensionrules.language.workbooks import unreadable
from pensionrules.problems import InputError, Source, refuse

BATCH_CHARACTERS = 2_000_000  # more takes more memory, and fewer takes more time
_TOP_CHARACTERS = 1_000_000  # within which the headings must be
_ROW = re.compile(r'(?:(?<![^,;\t|\n])"(?:[^"]|""){0,500}+"(?=[,;\t|\n])|.)*+\n?')


def csv_sheet(file: LargeFile, source: Source, layout: Layout, score: Score) -> Sheet:
    encoding, guessed = file.encoding(layout.encoding)
    if all(map(str.isspace, filter(None, file.lines(encoding, _TOP_CHARACTERS)))):
        raise refuse(f"{file.name}: is empty", "Add a row of headings, and one for each member.")
    top = _top_rows(next(file.lines(encoding, _TOP_CHARACTERS)))
    choices = [(_cells(line, each), at, each) for at, line in enumerate(top) for each in SEPARATORS]
    headings, at, separator = max(choices, key=lambda choice: score(choice[0]))
    if score(headings) < 2:
        raise layout.no_headings(file.name)
    start = sum(len(line) + 1 for line in top[: at + 1])
    parser = _Parser(file.name, separator, len(headings))

    def read() -> Iterator[Batch]:
        first_row = at + 2
        for text in _whole_rows(_from(start, file.lines(encoding, BATCH_CHARACTERS))):
            yield (batch := parser.batch(text, first_row))
            first_row += len(batch.rows)

    notices = [encoding_notice(file.name)] if guessed else []
    return Sheet(source, file.name, headings, read, "point" if separator == "," else "", notices)


def _top_rows(text: str) -> list[str]:
    """The first rows as text. One takes several lines where a cell in quotes has a line break."""
    rows = (match[0].removesuffix("\n") for match in _ROW.finditer(text, 0, _TOP_CHARACTERS))
    return list(islice(rows, TITLE_ROWS))


def _cells(line: str, separator: str) -> list[str]:
    try:
        return cells_of(line, separator)
    except csv.Error:
        return []


def _from(start: int, pieces: Iterable[str]) -> Iterator[str]:
    """Pieces of a text, without its first `start` characters."""
    for piece in pieces:
        if len(piece) > start:
            yield piece[start:]
        start = max(start - len(piece), 0)


def _whole_rows(pieces: Iterable[str]) -> Iterator[str]:
    """Pieces of whole lines, joined wherever a cell in quotes runs on from one into the next."""
    waiting, quotes = [], 0
    for piece in pieces:
        waiting.append(piece)
        if '"' in piece:  # which is far quicker to tell than to count
            quotes += piece.count('"')
        if quotes % 2 == 0:
            yield "".join(waiting)
            waiting = []
    if waiting:
        yield "".join(waiting)


class _Parser:
    """Cuts rows of text into as many cells as there are headings."""

    def __init__(self, name: str, separator: str, width: int) -> None:
        self.name, self.separator, self.width = name, separator, width

    def batch(self, text: str, first_row: int) -> Batch:
        quoted = '"' in text
        if quoted and ' "' in text:
            text = re.sub(f'(?<=[{self.separator}]) +"', '"', text)
        try:
            try:
                cells = self._with_room_for(1, text)
            except pl.exceptions.PolarsError:  # such as for more cells beyond the headings
                cells = self._with_room_for(self.width + 1, text)
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
            raise self._unreadable(text, first_row, error) from None
        self._refuse_misshapen(cells, first_row, quoted)
        return batch_from(first_row, cells[:, : self.width])

    def _with_room_for(self, extra: int, text: str) -> pl.DataFrame:
        """The first line sets the width."""
        data = (self.separator * (self.width + extra - 1) + "\n" + text).encode()
        return pl.read_csv(data, has_header=False, separator=self.separator, infer_schema=False)[1:]

    def _refuse_misshapen(self, cells: pl.DataFrame, first_row: int, quoted: bool) -> None:
        """Refuses the first row that has too many cells, or has swallowed the next row."""
        columns, faults = cells.get_columns(), []
        for column in (each for each in columns[self.width :] if each.count()):
            if (rows := (column.str.strip_chars().str.len_bytes() > 0).arg_true()).len():
                cure = "Put quotes around a value with a comma."
                faults.append((rows[0], "has more cells than there are headings", cure))
        if quoted:
            next_row = f"\n([^\n{self.separator}]*[{self.separator}]){{{self.width - 1}}}"
            swallowed = pl.any_horizontal(pl.nth(range(self.width)).str.contains(next_row))
            if (rows := cells.select(swallowed).to_series().arg_true()).len():
                what = "has a quote that runs on into the next rows"
                faults.append((rows[0], what, "Close the quote."))
        if faults:
            row, what, cure = min(faults, key=lambda fault: fault[0])
            raise refuse(f"{self.name}: row {first_row + row} {what}", cure)

    def _unreadable(self, text: str, first_row: int, error: BaseException) -> InputError:
        """Polars gives a place within the batch, so the row of a stray quote is found here."""
        cure, plain = "Check its quotes, or save it again.", f'[^"\n{self.separator}]*+'
        cell = f'(?:"(?:[^"]|"")*+"|(?!"){plain}(?:"{plain}"{plain})*+)'
        sound_row = re.compile(rf"{cell}(?:[{self.separator}]{cell})*+(?:\n|\Z)")
        row, at = first_row, 0
        while at < len(text):
            if not (match := sound_row.match(text, at)):
                return refuse(f"{self.name}: cannot be read: row {row} has a stray quote", cure)
            row, at = row + 1, match.end()
        return unreadable(self.name, error, cure)
