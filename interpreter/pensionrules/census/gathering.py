"""One pass over a sheet, which turns each batch of text into compact columns and lets it go."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import DTypeLike, NDArray

from pensionrules.census.sheets import Batch, Sheet
from pensionrules.compiler.dates import Column, Value
from pensionrules.language.spreadsheets import SPACES

_NUMBER = r"^[-+]?(\d{1,3}(,\d{3})+|\d*)(\.\d*)?([eE][-+]?\d+)?%?$"
# What is written in place of each sign or mark, for a number to have its usual form.
_PLAINER = dict.fromkeys((*f"$ '\u2019{SPACES}", "USD"), "") | {"\N{MINUS SIGN}": "-"}
_MARKS_SWAPPED = {",": ".", ".": ","}


class Values(NamedTuple):
    """A column as numbers. One that is NaN though it is `given` has a mistake."""

    numbers: Column
    given: Value


class Distinct(NamedTuple):
    """A column as its different `texts`, in the order first met, and each row's place among them.

    Words and dates repeat, so this is small, and each is read only once. A blank is null.
    """

    texts: pl.Series
    places: NDArray[np.unsignedinteger]

    @property
    def given(self) -> Value:
        return self.by_row(self.texts.is_not_null())

    def by_row(self, by_text: pl.Series | NDArray[Any]) -> Value:
        """For each row, what was found for its text."""
        return (by_text.to_numpy() if isinstance(by_text, pl.Series) else by_text)[self.places]

    def each(self, read: Callable[[str], float | None]) -> Column:
        """A value for each text, with NaN for a blank."""
        return np.array(
            [None if text is None else read(text) for text in self.texts.to_list()], float
        )

    def rows_with(self, which: pl.Series) -> int:
        """How many rows have one of some texts."""
        return int(np.count_nonzero(self.by_row(which.fill_null(False))))


@dataclass(frozen=True)
class Wanted:
    """The positions of the columns to gather: as numbers, as their distinct texts, and as ids."""

    amounts: Collection[int] = ()
    distinct: Collection[int] = ()
    ids: int | None = None


@dataclass(frozen=True)
class Gathered:
    """A sheet's columns by position, and the number of each row in its file."""

    rows: NDArray[np.int32]
    amounts: dict[int, Values]
    distinct: dict[int, Distinct]
    ids: pl.Series | None


def gather(sheet: Sheet, wanted: Wanted, decimal_mark: str) -> Gathered:
    rows, ids = _Growing(np.int32), []
    amounts = {at: (_Growing(float), _Growing(bool)) for at in wanted.amounts}
    numbered: dict[int, list[pl.Series]] = {at: [] for at in wanted.distinct}
    for batch in sheet.batches():
        rows.add(batch.rows)
        for at, (numbers, given) in amounts.items():
            values = _amounts(sheet, batch, at, decimal_mark)
            numbers.add(values.numbers)
            given.add(values.given)
        for at, parts in numbered.items():
            parts.append(batch.cells.to_series(at).fill_null("").cast(pl.Categorical))
        if wanted.ids is not None:
            ids.append(sheet.text(batch, wanted.ids))
    distinct = {}
    for at in wanted.distinct:
        texts, places = _distinct(numbered.pop(at))
        distinct[at] = Distinct(sheet.cleaned(at, texts), places)
    return Gathered(
        rows.whole(),
        {at: Values(numbers.whole(), given.whole()) for at, (numbers, given) in amounts.items()},
        distinct,
        pl.concat(ids, rechunk=False) if ids else None,
    )


class _Growing:
    """A column that grows in place, so that its parts are never held beside the whole."""

    def __init__(self, kind: DTypeLike) -> None:
        self._kind, self._bytes = kind, bytearray()

    def add(self, part: NDArray[Any]) -> None:
        self._bytes += np.ascontiguousarray(part, self._kind).data

    def whole(self) -> NDArray[Any]:
        return np.frombuffer(self._bytes, self._kind)


def _distinct(numbered: list[pl.Series]) -> Distinct:
    """From a column's batches, in which Polars has given each different text a number."""
    column = pl.concat(numbered, rechunk=False)
    met = column.unique(maintain_order=True)
    numbers = met.to_physical().to_numpy()
    place_of = np.zeros(numbers.max() + 1, np.min_scalar_type(len(met)))
    place_of[numbers] = np.arange(len(met))
    places = [place_of.take(each.to_physical().to_numpy()) for each in numbered]
    return Distinct(met.cast(pl.String), np.concatenate(places))


def _amounts(sheet: Sheet, batch: Batch, position: int, mark: str) -> Values:
    """Only the cells that are not bare numbers are cleaned, and read with their signs and marks."""
    cells = batch.cells.to_series(position)
    numbers = cells.cast(pl.Float64, strict=False).to_numpy(writable=True)
    given = cells.is_not_null().to_numpy(writable=True)
    if (others := given & (~np.isfinite(numbers) | (mark == "comma"))).any():
        text = sheet.cleaned(position, cells.filter(others))
        numbers[others], given[others] = as_numbers(text, mark), text.is_not_null().to_numpy()
    return Values(numbers, given)


def as_numbers(text: pl.Series, mark: str) -> Column:
    """Text such as $78,011.00 or 50% as numbers, with NaN for any other."""
    plainer = _PLAINER | _MARKS_SWAPPED if mark == "comma" else _PLAINER
    text = text.str.replace_many(plainer).str.replace(r"^\((.*)\)$", "-$1")
    numbers = text.str.replace_many({",": "", "%": ""}).cast(pl.Float64, strict=False).to_numpy()
    is_percent = text.str.ends_with("%").fill_null(False).to_numpy()
    is_number = text.str.contains(_NUMBER).fill_null(False).to_numpy()
    return np.where(is_number, np.where(is_percent, numbers / 100, numbers), np.nan)
