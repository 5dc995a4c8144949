"""A census as columns, and the blocks in which the engine walks it."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.description import IN_SERVICE
from pensionrules.census.pay import ProjectedPay
from pensionrules.compiler.careers import FILE_NAME, Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.tier_rules import MemberRules
from pensionrules.compiler.vocabulary import STATUSES, YES_NO
from pensionrules.fingerprints import fingerprint
from pensionrules.problems import Source

# Members in service take a row for each year, so that fewer fit in the processor's cache.
IN_SERVICE_BLOCK, _OTHER_BLOCK = 2048, 32_768
# The column that gives each row's position in `Census.files`. It is absent if there is one file.
FILE_NUMBER = "file number"


@dataclass(frozen=True)
class Census:
    """The members to be valued, as columns. Each row stands for `count` members.

    `pay` is the yearly rate on the census date. `tier` is the tier on the record, as a position in
    `tiers`. The tier under any other law follows from `hire_date`. `recorded` is the fingerprint of
    what the files give, before any estimate is made from it. `entrants` is any printed table of
    new hires, as members who are hired on the census date.

    From a member file, `status`, `sex` and `tier` are small integers, and a column with one value
    for all is a read-only view of that value. `careers` gives every column as floats.
    """

    date: float
    columns: dict[str, Column]
    tiers: tuple[str, ...]
    sources: tuple[Source, ...] = ()  # the files that it came from
    ids: Any = None  # for a member file, a column of text
    notices: tuple[str, ...] = ()
    recorded: str = ""
    entrants: Census | None = None
    files: tuple[str, ...] = ()  # the names of the member files or sheets, if there are several
    ungrouped: Census | None = None  # if its rows are groups, the records behind them
    _rows_of_blocks: dict[Hashable, list[NDArray[np.intp]]] = field(
        default_factory=dict, init=False
    )

    @property
    def size(self) -> int:
        return len(self.columns["count"])

    @cached_property
    def fingerprint(self) -> str:
        held = {
            name: each if any(each.strides) else each[:1] for name, each in self.columns.items()
        }
        return fingerprint(self.date, self.size, held)

    def only(self, rows: NDArray[np.intp]) -> Census:
        """Some of its rows, whose ids are their positions here."""
        columns = {name: column[rows] for name, column in self.columns.items()}
        return Census(self.date, columns, self.tiers, ids=rows, files=self.files)

    def tiers_under(self, program: Program) -> Value:
        """Each row's tier, as a position among the program's."""
        return program.tiers_of(self.careers(slice(None)))

    def careers(self, rows: NDArray[np.intp] | slice) -> Careers:
        """The rows at a level rate of pay."""
        size = len(range(self.size)[rows] if isinstance(rows, slice) else rows)
        columns = _RowsOf(self, rows)
        return Careers(size, self.date, columns, _LevelPay(columns))

    def blocks(self, program: Program, by_service: bool = False) -> Iterator[Block]:
        """Members of one status and tier, close in age so that they leave at about one time.

        For work on the past, they can be close in service instead.
        """
        tiers = self.tiers_under(program)
        key = tiers.tobytes(), by_service
        if key not in self._rows_of_blocks:
            self._rows_of_blocks[key] = list(self._in_blocks(tiers, by_service))
        shared = tuple(
            (name, float(column[0]))
            for name, column in self.columns.items()
            if program.checked.types.get(name) == YES_NO and (column == column[0]).all()
        )
        for rows in self._rows_of_blocks[key]:
            status, on_record = (int(self.columns[name][rows[0]]) for name in ("status", "tier"))
            tier = program.for_members.tier(program.law.tiers.names[tiers[rows[0]]])
            rules = tier.for_engine(shared, in_service=STATUSES[status] in IN_SERVICE)
            yield Block(
                STATUSES[status], self.tiers[on_record], rules, self, rows, self.careers(rows)
            )

    def _in_blocks(self, tiers: Value, by_service: bool) -> Iterator[NDArray[np.intp]]:
        """Each block's rows. Like members stand together, which speeds nearly every later step."""
        people = self.columns
        groups = [_short(each) for each in (people["status"], people["tier"], tiers)]
        keys = groups.copy()
        if not by_service:
            keys += [_short(-np.floor(self.date - people["birth_date"])), _short(people["sex"])]
        keys.append(_short(np.nan_to_num(12 * people["service"], copy=False)))
        order = np.lexsort(keys[::-1])
        changes = [np.diff(key[order]) != 0 for key in groups]
        edges = np.flatnonzero(np.any(changes, axis=0)) + 1
        for rows in np.split(order, edges):
            serving = STATUSES[int(people["status"][rows[0]])] in IN_SERVICE
            size = IN_SERVICE_BLOCK if serving else _OTHER_BLOCK
            yield from np.array_split(rows, -(-len(rows) // size))


def _short(key: Value) -> NDArray[np.int16]:
    """A key as short integers, which sort in one pass."""
    return np.asarray(key).astype(np.int16)


class _RowsOf(Mapping[str, Value]):
    """Some rows of a census. It keeps no copy, so blocks that wait or are done take no memory."""

    def __init__(self, census: Census, rows: NDArray[np.intp] | slice) -> None:
        self._census, self._rows = census, rows

    def __getitem__(self, name: str) -> Value:
        census = self._census
        if name == FILE_NAME and census.files:
            numbers = census.columns[FILE_NUMBER][self._rows].astype(np.intp)
            return np.array(census.files, object)[numbers]
        return np.asarray(census.columns[name][self._rows], float)

    def __iter__(self) -> Iterator[str]:
        yield from self._census.columns
        if self._census.files:
            yield FILE_NAME

    def __len__(self) -> int:
        return sum(1 for _ in self)


@dataclass(frozen=True)
class _LevelPay:
    """The same pay in every year."""

    columns: Mapping[str, Value]
    years_on_record: int = 1

    def for_year_ending(self, date: Value, needed: Value = False) -> Value:
        return self.columns["pay"]


class Projected(NamedTuple):
    careers: Careers
    pay: ProjectedPay


@dataclass(frozen=True)
class Block:
    """Some `rows` of a census, under one tier's rules. `level` has them at a level rate of pay."""

    status: str
    tier_on_record: str
    rules: MemberRules
    census: Census
    rows: NDArray[np.intp]
    level: Careers

    @cached_property
    def members(self) -> str:
        """The fingerprint of their records."""
        return fingerprint(self.census, self.rows)

    @property
    def count(self) -> Column:
        counts: Column = self.level.columns["count"]
        return counts

    def in_pay_since(self) -> Column:
        """When each allowance began: to the month, so that many share their increases."""
        frame = Timeline(self.level).at(self.level.record_date)
        return np.floor(self.rules.column("retirement_date", frame))

    def projected(self) -> Projected:
        """The members with pay moved back and forward by the salary scale."""
        pay = ProjectedPay(self.rules, self.level)
        careers = replace(self.level, pay=pay)
        if self.status != "active":
            careers = careers.leaving_on(careers.record_date)
        return Projected(careers, pay)
