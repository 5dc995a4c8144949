"""A census as columns, and the blocks in which the engine walks it."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.description import IN_SERVICE
from pensionrules.census.pay import ProjectedPay
from pensionrules.compiler.careers import Careers, RecordedPay
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.tier_rules import MemberRules
from pensionrules.compiler.vocabulary import STATUSES, YES_NO
from pensionrules.fingerprints import fingerprint
from pensionrules.problems import Source

# Members in service take a row for each year, so that fewer fit in the processor's cache.
IN_SERVICE_BLOCK, _OTHER_BLOCK = 2048, 32_768


@dataclass(frozen=True)
class Census:
    """The members to be valued, as columns. Each row stands for `count` members.

    `pay` is the yearly rate on the census date. `tier` is the tier on the record, as a position in
    `tiers`. The tier under any other law follows from `hire_date`. `recorded` is the fingerprint of
    what the files give, before any estimate is made from it. `entrants` is any printed table of
    new hires, as members who are hired on the census date.
    """

    date: float
    columns: dict[str, Column]
    tiers: tuple[str, ...]
    sources: tuple[Source, ...] = ()  # the files that it came from
    ids: Any = None  # for a member file, a column of text
    notices: tuple[str, ...] = ()
    recorded: str = ""
    entrants: Census | None = None
    ungrouped: Census | None = None  # if its rows are groups, the records behind them
    _blocks_made: dict[Hashable, list[tuple[NDArray[np.intp], Careers]]] = field(
        default_factory=dict, init=False
    )

    @property
    def size(self) -> int:
        return len(self.columns["count"])

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.date, self.columns)

    def only(self, rows: NDArray[np.intp]) -> Census:
        """Some of its rows, whose ids are their positions here."""
        columns = {name: column[rows] for name, column in self.columns.items()}
        return Census(self.date, columns, self.tiers, ids=rows)

    def tiers_under(self, program: Program) -> Value:
        """Each row's tier, as a position among the program's."""
        pay = RecordedPay(self.columns["pay"][None], self.date)
        return program.tiers_of(Careers(self.size, self.date, self.columns, pay))

    def careers(self, rows: NDArray[np.intp]) -> Careers:
        """The rows at a level rate of pay."""
        return Careers(self.size, self.date, self.columns).take(rows)

    def blocks(self, program: Program, by_service: bool = False) -> Iterator[Block]:
        """Members of one status and tier, close in age so that they leave at about one time.

        For work on the past, they can be close in service instead.
        """
        tiers = self.tiers_under(program)
        key = tiers.tobytes(), by_service
        if key not in self._blocks_made:
            self._blocks_made[key] = [
                (rows, self.careers(rows)) for rows in self._in_blocks(tiers, by_service)
            ]
        shared = tuple(
            (name, float(column[0]))
            for name, column in self.columns.items()
            if program.checked.types.get(name) == YES_NO and (column == column[0]).all()
        )
        for rows, level in self._blocks_made[key]:
            status, on_record = (int(self.columns[name][rows[0]]) for name in ("status", "tier"))
            tier = program.for_members.tier(program.law.tiers.names[tiers[rows[0]]])
            rules = tier.for_engine(shared, in_service=STATUSES[status] in IN_SERVICE)
            yield Block(STATUSES[status], self.tiers[on_record], rules, self, rows, level)

    def _in_blocks(self, tiers: Value, by_service: bool) -> Iterator[NDArray[np.intp]]:
        """Each block's rows. Like members stand together, which speeds nearly every later step."""
        people = self.columns
        groups = people["status"], people["tier"], tiers
        months = np.floor(self.date - people["birth_date"])
        service = np.nan_to_num(12 * people["service"])
        keys = (*groups, service) if by_service else (*groups, -months, people["sex"], service)
        short = np.array([key.astype(np.int16) for key in keys])  # which sort in one pass each
        order = np.lexsort(short[::-1])
        edges = np.flatnonzero(np.diff(short[: len(groups)].take(order, axis=1)).any(axis=0)) + 1
        for rows in np.split(order, edges):
            serving = STATUSES[int(people["status"][rows[0]])] in IN_SERVICE
            size = IN_SERVICE_BLOCK if serving else _OTHER_BLOCK
            yield from np.array_split(rows, -(-len(rows) // size))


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
