"""The years that a block of members will still work, whatever the amounts of their benefits."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import TierRules
from pensionrules.compiler.vocabulary import ENGINE_RULES
from pensionrules.law.benefits import AMOUNTS
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.exits import Exits
from pensionrules.valuation.lives import Lives


@dataclass(frozen=True)
class Service:
    """Columns are present values, by row."""

    first_contributions: Column
    all_contributions: Column
    all_pay: float = 0.0
    fallback_exits: float = 0.0

    @classmethod
    def none(cls, rows: int) -> Service:
        return cls(np.zeros(rows), np.zeros(rows))


def terms_of_service(rules: TierRules) -> Hashable:
    """All that `WorkingYears` reads. Rule versions that agree in it can share one."""
    general = (name for name in ENGINE_RULES if name in rules.law.rules)
    parts = (name for name in rules.benefit_parts if name.partition(".")[2] not in AMOUNTS)
    nodes = tuple((name, rules.node(name)) for name in (*general, *parts))
    return nodes, rules.exit_calendar, tuple(rules.law.benefits.values())


class WorkingYears:
    """For so many `members` of each row. `compensation` and `contributions` are by year and row.

    `timelines` are the careers as projected, and then with service stopped at `accrued_to` and a
    year later. That is the date by which the accrued share is earned, if not the valuation's.
    """

    def __init__(
        self, block: Block, basis: Basis, members: Column, accrued_to: Value = None
    ) -> None:
        self.basis, self.accrued_to = basis, basis.date if accrued_to is None else accrued_to
        self.careers, self.pay = block.projected()
        self.method = block.rules.word("cost_method", self.careers.record_date)
        stopped = (
            replace(self.careers, service_ends=end, pay_ends=end if self.method == "uc" else np.inf)
            for end in (self.accrued_to, self.accrued_to + 12)
        )
        self.timelines = [Timeline(careers) for careers in (self.careers, *stopped)]
        self.lives = Lives(block.rules, basis, block.level)
        self.exits = Exits(block.rules, block.level, basis, members)
        self._work(block.rules)

    def _work(self, rules: TierRules) -> None:
        """Contributions fall at mid-year on average, for the part of the year worked."""
        exits, basis, timeline = self.exits, self.basis, self.timelines[0]
        years = np.arange(len(exits.working))
        year_ends = timeline.at(basis.date + 12.0 * (years[:, None] + 1))
        paying = (exits.working + exits.staying) / 2 if basis.exit_half else exits.staying
        self.compensation, self.contributions = (
            paying * rules.year_average(name, year_ends, paying > 0)
            for name in ("compensation", "member_contribution")
        )
        timeline.close()
        discount = basis.discount(2 * years + 1)
        self.service = Service(
            self.contributions[0] * discount[0],
            discount @ self.contributions,
            float((discount @ self.compensation).sum()),
            exits.fallback_exits,
        )

    def close(self) -> None:
        for timeline in self.timelines:
            timeline.close()
