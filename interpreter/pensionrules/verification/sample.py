"""Some members as columns, whether drawn, aimed at a threshold or found by the solver."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler.careers import Careers, RecordedPay
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.verification import domain

BORN, HIRED, SERVICE, LEAVES = "birth_date", "hire_date", "service", "leaving date"
PAID_ON = "payment date"  # only for those who have an allowance
STEP = "rise"  # in months or dollars, only for a claim about a fact that rises
_ROUNDING = 1e-11  # of a year of service, as a twelfth has no exact float


@dataclass(frozen=True)
class Sample:
    """NaN in the column of an input stands for its default."""

    columns: Mapping[str, Column]
    pay: Column  # a row for each of the last years, oldest first, and a column for each member

    def __len__(self) -> int:
        return int(self.pay.shape[1])

    def __getitem__(self, name: str) -> Column:
        return self.columns[name]

    def take(self, rows: NDArray[Any] | list[int]) -> Sample:
        return Sample({name: each[rows] for name, each in self.columns.items()}, self.pay[:, rows])

    def times(self, count: int) -> Sample:
        """Each member, so many times in a row."""
        return self.take(np.arange(len(self)).repeat(count))

    def but(self, columns: Mapping[str, Value], pay: Value = None) -> Sample:
        changed = {name: each + np.zeros(len(self)) for name, each in columns.items()}
        pay = self.pay if pay is None else pay + np.zeros(self.pay.shape)
        return Sample({**self.columns, **changed}, pay)

    @staticmethod
    def joined(samples: Sequence[Sample]) -> Sample:
        """Samples with the same columns and years of pay, as one."""
        columns = {name: np.hstack([each[name] for each in samples]) for name in samples[0].columns}
        return Sample(columns, np.hstack([each.pay for each in samples]))

    def risen(self, fact: str) -> Sample:
        """The members with more of one fact, by their STEP."""
        if fact == "age":
            return self.but({BORN: self[BORN] - self[STEP]})
        if fact == "service":
            return self.but({SERVICE: self[SERVICE] + self[STEP] / 12})
        return self.but({}, self.pay + self[STEP])

    @property
    def _career(self) -> domain.Career:
        service = np.where(self[SERVICE] > 0, self[SERVICE] - _ROUNDING, self[SERVICE])
        return domain.Career(self[BORN], self[HIRED], self[LEAVES], service)

    @property
    def are_possible(self) -> NDArray[np.bool_]:
        limits = [*domain.possible(self._career), *(self.pay >= 0)]
        if PAID_ON in self.columns:
            limits += [
                self[PAID_ON] >= self[LEAVES],
                self[PAID_ON] < self[BORN] + 12 * domain.OLDEST,
            ]
        return np.logical_and.reduce(limits, dtype=bool)  # type: ignore[no-any-return]

    def are_usual(self, today: float) -> NDArray[np.bool_]:
        low, high = domain.USUAL_PAY
        limits = [*domain.usual(self._career, today), *(self.pay >= low), *(self.pay <= high)]
        if PAID_ON in self.columns:
            limits.append(self[LEAVES] >= self[BORN] + 12 * domain.USUAL_AGE_WITH_ALLOWANCE)
        return np.logical_and.reduce(limits, dtype=bool)  # type: ignore[no-any-return]

    def frame(self) -> Frame:
        """The members as they leave, or if they have an allowance, on the day of a payment."""
        leaves = self[LEAVES][0] if (self[LEAVES] == self[LEAVES][0]).all() else self[LEAVES]
        columns: dict[str, Value] = {"status": float(STATUSES.index("active")), **self.columns}
        if PAID_ON in columns:
            columns["start_date"] = self[LEAVES]
        careers = Careers(len(self), leaves, columns, RecordedPay(self.pay, leaves), leaves, leaves)
        return Timeline(careers).at(self.columns.get(PAID_ON, self[LEAVES]))

    def values(self, nodes: Sequence[Node]) -> Column:
        """A row for each node, with NaN for a fault."""
        found = np.empty((len(nodes), len(self)))
        if len(self):
            frame = self.frame()
            with np.errstate(all="ignore"):
                for row, node in zip(found, nodes, strict=True):
                    row[:] = frame.value(node)
            frame.timeline.close()
        return np.where(np.isinf(found), np.nan, found)
