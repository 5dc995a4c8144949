"""A made-up year: each member's fate drawn at random, and the fund that it leaves."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, islice

import numpy as np
import polars as pl

from pensionrules.analysis.experience.fund import Books
from pensionrules.analysis.experience.leaving import Options
from pensionrules.analysis.experience.outcomes import Outcomes
from pensionrules.analysis.experience.payments import from_new_members, payments
from pensionrules.analysis.experience.pricing import Mask, column_of, has_status
from pensionrules.analysis.experience.records import with_increases
from pensionrules.analysis.experience.study import members_of
from pensionrules.analysis.experience.year import Dies, Year
from pensionrules.census.description import IN_SERVICE
from pensionrules.census.estimates import with_estimates
from pensionrules.census.exit_reasons import Exit
from pensionrules.census.members import Census
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.payment_terms import GRANTED
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import MONEY, STATUSES
from pensionrules.language.layer import DECREMENTS, NEXT
from pensionrules.projection.entrants import entrants
from pensionrules.projection.fund import Fund
from pensionrules.valuation.lives import SURVIVOR
from pensionrules.valuation.settlement import PAYEES

_STATUS_IN_PAY = {
    "retired_mortality": "retired",
    "disabled_mortality": "disabled",
    SURVIVOR: "beneficiary",
}
_OF_A_JOINT_LIFE = "survivor_share", "pop_up"
# The estimates of these mean nothing for a member in service.
_OF_AN_ALLOWANCE = "retirement_date", "service_on_leaving", "pay_on_leaving", "refund_guarantee"


@dataclass(frozen=True)
class DrawnYear:
    """The members a year on, why the others left, and the inputs about the fund."""

    census: Census
    exits: dict[str, Exit]
    facts: dict[str, float | bool | str]


def drawn_year(filed: Books, truth: Program, seed: int) -> DrawnYear:
    """The year after a valuation, as it might go under the rules of `truth`."""
    # The increases on record are read again, so that a change to them reaches this year's alone.
    year = Year(filed.valuer, truth, with_estimates(members_of(filed), {}, truth))
    draw = _Draw(year, np.random.default_rng(seed))
    census = draw.census()
    return DrawnYear(census, draw.exits, _facts(filed, Outcomes(year, census, draw.exits)))


class _Draw:
    """Begins with every record as expected, and changes those of members whom something befalls."""

    def __init__(self, year: Year, random: np.random.Generator) -> None:
        self.year, self.random, self.first = year, random, year.census
        expected = year.expected_records
        self.columns = {name: column_of(expected, name) for name in expected.columns}
        self.present, self.ids = np.ones(expected.size, bool), self.first.ids.to_list()
        self.exits: dict[str, Exit] = {}
        self._set(has_status(self.first, *IN_SERVICE), **dict.fromkeys(_OF_AN_ALLOWANCE, np.nan))
        self._leave_service()
        self._die_after_leaving()

    def _set(self, rows: Value, **values: Value) -> None:
        """Writes those of the values that the plan keeps on record."""
        for name in values.keys() & self.columns.keys():
            self.columns[name][rows] = values[name]

    def _happens(self, chances: Column) -> Mask:
        return self.random.random(len(chances)) < chances

    def _leave_service(self) -> None:
        leaving, size = self.year.leaving, self.first.size
        event = (self.random.random(size) >= leaving.chances.cumsum(axis=0)).sum(axis=0)
        leaves = event < len(DECREMENTS)
        returns = has_status(self.first, "non_contributing") & ~leaves
        self._set(returns, status=STATUSES.index("active"))
        self.present &= ~leaves
        for row in np.flatnonzero(leaves):  # those to whom no benefit is open get nothing
            self.exits[self.ids[row]] = Exit(DECREMENTS[event[row]], 0.0)
        options = leaving.options
        taken = self._one_each(
            options.only((options.event == event[options.row]) & (options.share > 0))
        )
        dies = self._happens(taken.dies)
        paid = taken.lump_sum + dies * taken.refund_guarantee
        for row, amount in zip(taken.row, paid.round(2), strict=True):
            self.exits[self.ids[row]] = Exit(DECREMENTS[event[row]], float(amount))
        self._award(taken.only(taken.annuity > 0))
        self._die(taken.row[dies])

    def _one_each(self, options: Options) -> Options:
        """For each member, the first to finish a race that each option wins with its own share."""
        times = self.random.exponential(size=len(options.row)) / options.share
        order = np.lexsort((times, options.row))
        return options.only(order[np.unique(options.row[order], return_index=True)[1]])

    def _award(self, taken: Options) -> None:
        """Gives each leaver the record of an allowance, with the increases since it began."""
        rows, date, program = taken.row, self.first.date, self.year.program
        in_pay = np.array([STATUSES.index(_STATUS_IN_PAY[PAYEES[each]]) for each in DECREMENTS])
        survives = in_pay[taken.event] == STATUSES.index("beneficiary")
        starts: Value = np.where(survives, taken.leaves, taken.starts)
        begun = starts <= np.maximum(taken.leaves, 11)
        amounts = (name for name in program.member_inputs if program.checked.types[name] == MONEY)
        self._set(rows, **dict.fromkeys((*amounts, "service", "pay"), np.nan), **{GRANTED: 0})
        self._set(
            rows,
            status=np.where(begun, in_pay[taken.event], STATUSES.index("deferred")),
            benefit=taken.annuity,
            retirement_date=np.where(begun, date + starts, np.nan),
            benefit_start_age=(np.floor(date - self.first.columns["birth_date"][rows]) + starts)
            / 12,
            survivor_share=taken.survivor_share,
            pop_up=taken.pop_up,
            refund_guarantee=np.maximum(
                taken.refund_guarantee - taken.annuity * np.maximum(12 - starts, 0) / 12, 0
            ),
            allowance_certain_years=np.maximum(taken.certain_until - starts, 0) / 12,
            service_on_leaving=taken.service,
            pay_on_leaving=taken.pay,
        )
        self.present[rows] = True
        self._become_survivors(rows[survives])
        if rows.size:
            awarded = Census(date + 12, self.columns, self.first.tiers).only(rows)
            self._set(rows, **with_increases(awarded, program).columns)

    def _die_after_leaving(self) -> None:
        member, survivor = (
            self._happens(self.year.chances_of_death[each]) for each in (Dies.MEMBER, Dies.SURVIVOR)
        )
        is_beneficiary = has_status(self.first, "beneficiary")
        widowed = survivor & ~is_beneficiary
        pop_up = np.nan_to_num(self.columns["pop_up"][widowed]) if "pop_up" in self.columns else 0
        self._set(widowed, benefit=self.columns["benefit"][widowed] + pop_up)
        self._set(widowed, **dict.fromkeys(_OF_A_JOINT_LIFE, 0))
        dead = np.flatnonzero(member | (survivor & is_beneficiary))
        self.exits |= {self.ids[row]: Exit("death") for row in dead}
        self._die(dead)

    def _die(self, rows: Value) -> None:
        """A survivor's share of an allowance in pay goes on, under the member's id."""
        now = Census(self.first.date + 12, self.columns, self.first.tiers).only(rows)
        share = column_of(now, "survivor_share")
        goes_on = has_status(now, "retired", "disabled") & (share > 0)
        self.present[rows] = goes_on
        self._set(rows[goes_on], benefit=(share * now.columns["benefit"])[goes_on])
        self._become_survivors(rows[goes_on])

    def _become_survivors(self, rows: Value) -> None:
        born = self.columns.get("survivor_birth_date", self.columns["birth_date"])[rows]
        hired = self.columns["hire_date"][rows]  # which keeps the tier, if it is possible
        self._set(
            rows,
            status=STATUSES.index("beneficiary"),
            sex=1 - self.columns["sex"][rows],
            birth_date=born,
            hire_date=np.where(hired > born, hired, np.nan),
            **dict.fromkeys((*_OF_A_JOINT_LIFE, "refund_guarantee"), 0),
        )

    def _hires(self) -> Iterator[dict[str, Column]]:
        """As many as a projection would hire, each drawn from its model of a new member."""
        program, at_work = self.year.program, has_status(self.first, "active")
        staying = at_work & self.present & (self.columns["status"] == STATUSES.index("active"))
        if "entrant_share" not in program.law.rules or staying.sum() == at_work.sum():
            return
        present = np.array([at_work.sum(), staying.sum()], float)
        for _, block in entrants(self.first, program, present).blocks:
            reach = np.floor(np.cumsum(block.count) + self.random.random())
            rows = block.rows.repeat(np.diff(reach, prepend=0).astype(int))
            hires = block.census.only(rows).columns
            yield hires | {"service": hires["service"] + 1, "count": np.ones(len(rows))}

    def census(self) -> Census:
        parts = [{name: each[self.present] for name, each in self.columns.items()}, *self._hires()]
        columns = {
            name: np.concatenate([part.get(name, np.nan * part["count"]) for part in parts])
            for name in self.columns
        }
        date = self.first.date + 12
        ids, taken = self.first.ids.filter(self.present).to_list(), set(self.ids)
        new = (f"{dates.to_date(date).year}-{number}" for number in count(1))
        ids += islice((each for each in new if each not in taken), len(columns["count"]) - len(ids))
        return replace(self.first, date=date, columns=columns, ids=pl.Series(ids, dtype=pl.String))


def _facts(filed: Books, outcomes: Outcomes) -> dict[str, float | bool | str]:
    """Each input's `next`, on the valuation as filed but with the drawn year's payments."""
    year = outcomes.year
    measure = filed.measurer_with(
        payments(outcomes).total / year.growth, from_new_members(outcomes)
    )
    program, frame = Fund(year.census.date, paths=0).at(0, year.program, measure)
    return {
        name.removesuffix(NEXT): program.checked.plain(
            name, program.tier(None).column(name, frame)[0]
        )
        for name, rule in program.law.rules.items()
        if name.endswith(NEXT) and rule.definition.delay == 1
    }
