"""Values rows of any census under any rule version, on a basis that the caller picks."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pensionrules.census.members import Block, Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.valuation.awards import Share
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.blocks import value_block
from pensionrules.valuation.service import LastWorkingYears
from pensionrules.valuation.store import Arrays, Job, ResultStore

Mask: TypeAlias = NDArray[np.bool_]
IN_PAY = "retired", "disabled", "beneficiary"
WITH_ALLOWANCE = "deferred", *IN_PAY


def has_status(census: Census, *statuses: str) -> Mask:
    return np.isin(census.columns["status"], [STATUSES.index(each) for each in statuses])


def column_of(census: Census, name: str) -> Column:
    """A new copy of a column, which is blank if the census lacks it."""
    return np.full(census.size, census.columns.get(name, np.nan), float)


class Priced(NamedTuple):
    """Liabilities by row, and the value of the coming year's payments to those with allowances."""

    liability: Column
    payments: float


def _priced(block: Block, basis: Basis, last: LastWorkingYears) -> Arrays:
    has_allowance = block.status in WITH_ALLOWANCE
    result = value_block(block, basis, has_allowance, last)
    paid = sum(each.value[Share.TOTAL, 0] for each in result.flows.values()) if has_allowance else 0
    return {"liability": result.by_member[Share.ACCRUED], "payments": np.array(paid)}


class Pricer:
    """Values members. A block that two rule versions treat alike is valued once."""

    def __init__(self) -> None:
        self._store = ResultStore(on_disk=False)

    def price(
        self, census: Census, program: Program, basis: Basis, among: Mask | None = None
    ) -> Priced:
        """On the date of the census. Rows that are not `among` those wanted are given zero."""
        rows = np.arange(census.size) if among is None else np.flatnonzero(among)
        liability = np.zeros(census.size)
        if not rows.size:
            return Priced(liability, 0.0)
        blocks = list((census if among is None else census.only(rows)).blocks(program))
        jobs = [Job(_priced, block, (replace(basis, date=census.date),)) for block in blocks]
        results = self._store.results(jobs, "Valuing")
        for block, result in zip(blocks, results, strict=True):
            liability[rows[block.rows]] = result["liability"]
        return Priced(liability, sum(float(each["payments"]) for each in results))
