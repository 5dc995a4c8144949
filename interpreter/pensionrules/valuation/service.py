"""The years that a block of members will still work, whatever the amounts of their benefits."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.engine_rules import When
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.tier_rules import MemberRules
from pensionrules.fingerprints import fingerprint
from pensionrules.law.benefits import AMOUNTS
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.exits import allowances_on_termination, expected_exits
from pensionrules.valuation.lives import Lives


class Counted(Enum):
    """How much of a career is counted in a benefit's amount."""

    ALL = auto()
    TO_DATE = auto()
    ONE_MORE_YEAR = auto()


@dataclass(frozen=True)
class Service:
    """Present values of what members will pay in and will earn. The columns are by row."""

    first_contributions: Column
    all_contributions: Column
    all_pay: float = 0.0
    fallback_exits: float = 0.0
    first_pay: float = 0.0

    @classmethod
    def none(cls, rows: int) -> Service:
        return cls(np.zeros(rows), np.zeros(rows))


class WorkingYears:
    """Exits, pay and contributions for so many `members` of each row, by year and row.

    `accrued_to` is the date by which the accrued share is earned, if not the valuation's.
    """

    def __init__(
        self, block: Block, basis: Basis, members: Column, accrued_to: Value = None
    ) -> None:
        self.basis, self.accrued_to = basis, basis.date if accrued_to is None else accrued_to
        self.careers, self.pay = block.projected()
        self.method = block.rules.word("cost_method", self.careers.record_date)
        self.timelines = {
            Counted.ALL: Timeline(self.careers),
            Counted.TO_DATE: self._stopped(self.accrued_to),
            Counted.ONE_MORE_YEAR: self._stopped(self.accrued_to + 12),
        }
        self.lives = Lives(block.rules, basis, block.level)
        self.exits = expected_exits(block.rules, block.level, basis, members)
        self._add_pay_and_contributions(block.rules)

    def _stopped(self, end: Value) -> Timeline:
        pay_ends = end if self.method == "uc" else np.inf
        return Timeline(replace(self.careers, service_ends=end, pay_ends=pay_ends))

    def _add_pay_and_contributions(self, rules: MemberRules) -> None:
        """Work out pay and contributions. They fall at mid-year, for the part worked."""
        exits, basis, timeline = self.exits, self.basis, self.timelines[Counted.ALL]
        years = np.arange(len(exits.working))
        year_ends = timeline.at(basis.date + 12.0 * (years[:, None] + 1))
        self.paying = paying = exits.paying
        self.compensation, self.contributions = (
            paying * rules.year_average(name, year_ends, paying > 0)
            for name in ("compensation", "member_contribution")
        )
        timeline.close()
        discount = basis.discount(12 * years + 6)
        self.service = Service(
            self.contributions[0] * discount[0],
            discount @ self.contributions,
            float((discount @ self.compensation).sum()),
            exits.fallback_exits,
            float(self.compensation[0].sum() * discount[0]),
        )

    def close(self) -> None:
        for timeline in self.timelines.values():
            timeline.close()


class LastWorkingYears:
    """The working years last made for one block's members.

    Rule versions that differ only in the amounts of benefits use them again, with the averages and
    balances that they hold. That halves the time of a sweep, or of a measure without a statute.
    """

    def __init__(self) -> None:
        self._fingerprint = ""
        self._years: WorkingYears | None = None

    def of(self, block: Block, basis: Basis) -> WorkingYears:
        wanted = fingerprint(basis, _all_but_amounts(block.rules))
        if not self._years or wanted != self._fingerprint:
            self.close()
            self._fingerprint, self._years = wanted, WorkingYears(block, basis, block.count)
        return self._years

    def close(self) -> None:
        if self._years:
            self._years.close()
        self._years = None


def _all_but_amounts(rules: MemberRules) -> str:
    """The fingerprint of all that working years depend on in the rules.

    Of amounts, they know only when those can change, and which are annuities.
    """
    names = [name for name in rules.listed if name.partition(".")[2] not in AMOUNTS]
    changes = rules.calendar(rules.read(When.LEAVING))
    return fingerprint(rules.fingerprint_of(names), changes, allowances_on_termination(rules))
