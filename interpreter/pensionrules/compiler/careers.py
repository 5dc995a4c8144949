"""Members as formulas see them: facts that are known at any date of a career."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.primitives import TOLERANCE

# A column of text, for messages. With a space in its name, it can be no plan's input.
FILE_NAME = "file name"


class Pay(Protocol):
    @property
    def years_on_record(self) -> int:
        """How many years, up to the record date, a highest average looks back over."""

    def for_year_ending(self, date: Value, needed: Value = False) -> Value:
        """Pay in the year to a date. A fault is NaN, or on a needed row an error that says why."""


def in_year(table: Column, year: Value) -> Value:
    """From a table of years by members, each member's value in a year or in a column of years."""
    year = np.asarray(year).astype(np.intp)
    if not year.ndim:
        return table[year]
    if year.shape[1:] == (1,):
        return table.take(year[:, 0], axis=0)
    return table[year, np.arange(table.shape[1])]


@dataclass(frozen=True)
class RecordedPay:
    """Pay for each of the last years, oldest first. The ends extend at a level rate."""

    history: Column  # one row a year, one column a member
    record_date: Value

    @property
    def years_on_record(self) -> int:
        return len(self.history)

    def for_year_ending(self, date: Value, needed: Value = False) -> Value:
        last = len(self.history) - 1
        if not last:
            return self.history[0]
        back = np.clip(np.floor((self.record_date - date) / 12), 0, last)
        return in_year(self.history, last - back)


class Rows(Mapping[str, Value]):
    """Some rows of a table. A column is copied only when it is first read."""

    def __init__(self, table: Mapping[str, Value], rows: NDArray[np.intp] | slice) -> None:
        self._table, self._rows, self._read = table, rows, dict[str, Value]()

    def __getitem__(self, name: str) -> Value:
        if name not in self._read:
            column = self._table[name]
            self._read[name] = column[self._rows] if np.ndim(column) else column
        return self._read[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    @property
    def consulted(self) -> list[str]:
        """The names of the columns that have been read."""
        return list(self._read)


class BirthAndService(NamedTuple):
    birth_date: Value
    service: Value


@dataclass(frozen=True)
class Careers:
    """Columns of members, each as on its record date. Earlier service is taken to be unbroken."""

    size: int
    record_date: Value
    columns: Mapping[str, Value] = field(default_factory=dict)
    pay: Pay | None = None
    service_ends: Value = np.inf
    pay_ends: Value = np.inf
    from_entry: bool = False  # whether balances are built up from entry, whatever is on record
    rounded: BirthAndService | None = None  # to count from, in place of those on the record
    years_older: float = 0.0  # than they are, for older_by()
    missed: set[str] = field(default_factory=set)  # what formulas asked for and did not find

    def column(self, name: str) -> Value:
        """A fact or input on the record, with NaN for a value that the record lacks."""
        found = self.columns.get(name)
        if found is None:
            self.missed.add(name)
        return np.nan if found is None else found

    def age(self, date: Value) -> Value:
        born = self.rounded.birth_date if self.rounded else self.column("birth_date")
        return np.floor(date + 12 * self.years_older - born) / 12

    def service(self, date: Value) -> Value:
        since_record = (np.minimum(date, self.service_ends) - self.record_date) / 12
        if not since_record.ndim and not since_record:
            return self._service_on_record
        return np.maximum(self._counted_from + since_record, 0.0)

    @property
    def _counted_from(self) -> Value:
        return self.rounded.service if self.rounded else self.column("service")

    @cached_property
    def _service_on_record(self) -> Value:
        return np.maximum(self._counted_from, 0.0)

    def years_since_entry(self, date: Value) -> Value:
        """Service, and for a member who has any, the time since it ended."""
        service, idle = self.service(date), np.maximum(date - self.service_ends, 0) / 12
        return service + idle * (service > TOLERANCE) if idle.any() else service

    @cached_property
    def service_starts(self) -> Value:
        return self.record_date - 12 * self.column("service")

    def years_until_service(self, date: float) -> NDArray[np.intp]:
        """Whole years from `date` until each member is in service: zero but for future hires."""
        years = np.ceil(np.nan_to_num((self.service_starts - date) / 12)).clip(min=0)
        return np.broadcast_to(years, self.size).astype(np.intp)

    def to_nearest_year(self) -> BirthAndService:
        """A birth date and service that are whole years now, and will be reached by mid-year."""
        months = np.floor(self.record_date - self.column("birth_date"))
        born = self.record_date - (months + 6) // 12 * 12
        return BirthAndService(born, np.ceil(self.column("service") - 0.5))

    def take(self, rows: NDArray[np.intp]) -> Careers:
        """Some rows of members who share a record date, at their level rate of pay."""
        columns = Rows(self.columns, rows)
        pay = RecordedPay(columns["pay"][None], self.record_date)
        return Careers(len(rows), self.record_date, columns, pay)

    def pay_for_year_ending(self, date: Value, needed: Value = False) -> Value:
        date = np.minimum(date, self.pay_ends)
        return self.pay.for_year_ending(date, needed) if self.pay else np.nan

    def leaving_on(self, date: Value) -> Careers:
        return replace(
            self,
            service_ends=np.minimum(self.service_ends, date),
            pay_ends=np.minimum(self.pay_ends, date),
        )
