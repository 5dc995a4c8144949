"""What became of each member, from two member files and any file of exits."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from pensionrules.analysis.experience.leaving import TERMINATION
from pensionrules.analysis.experience.pricing import (
    IN_PAY,
    WITH_ALLOWANCE,
    Mask,
    column_of,
    has_status,
)
from pensionrules.analysis.experience.year import Dies, Year, has_survivor
from pensionrules.census.description import IN_SERVICE
from pensionrules.census.exit_reasons import OTHER, Exit
from pensionrules.census.members import Census
from pensionrules.compiler.dates import Column, Value
from pensionrules.language.layer import DECREMENTS

# The ways of leaving that a report shows, each with the events that it takes in.
WAYS = {
    "retirement": ("retirement",),
    "termination": ("termination",),
    "disability": ("disability", "accidental_disability"),
    "death": ("death", "accidental_death"),
}
# The way of leaving that an active member's new status shows, where no reason is given.
_SHOWN_BY = {
    "retired": "retirement",
    "deferred": "termination",
    "non_contributing": "termination",
    "disabled": "disability",
    "beneficiary": "death",
}
_ABSENT = -1


def events_of(way: str) -> list[int]:
    return [DECREMENTS.index(event) for event in WAYS[way]]


def _places(first: Census, second: Census) -> Value:
    """Each row's place in the second census. One who has two rows is matched by status first."""
    places, taken = np.full(first.size, _ABSENT), np.zeros(second.size, bool)
    for by_status in (True, False):
        old, new = (
            list(
                zip(each.ids.to_list(), (each.columns["status"] * by_status).tolist(), strict=True)
            )
            for each in (first, second)
        )
        free = {new[row]: row for row in np.flatnonzero(~taken).tolist()}
        for row in np.flatnonzero(places == _ABSENT).tolist():
            places[row] = free.pop(old[row], _ABSENT)
        taken[places[places != _ABSENT]] = True
    return places


class Outcomes:
    """Masks and columns are by row of the first census, but for those of arrivals."""

    def __init__(self, year: Year, second: Census, exits: Mapping[str, Exit]) -> None:
        self.year, self.first, self.second = year, year.census, second
        self.places = _places(self.first, second)
        self.absent: Mask = self.places == _ABSENT
        given = [exits.get(each, Exit("")) for each in self.first.ids.to_list()]
        self.reasons = np.array([each.reason for each in given])
        self.lump_sums = np.array([each.lump_sum for each in given])
        self.arrived = np.ones(second.size, bool)
        self.arrived[self.places[~self.absent]] = False
        self.hired = self.arrived & has_status(second, *IN_SERVICE)
        self.new_survivors = self.arrived & has_status(second, "beneficiary")
        self.struck_off = self.absent & (self.reasons == OTHER)

    def later(self, values: Value, if_absent: float = 0.0) -> Column:
        """A column of the second census, by row of the first."""
        return np.where(self.absent, if_absent, values[self.places])

    def was(self, *statuses: str) -> Mask:
        return has_status(self.first, *statuses)

    def became(self, *statuses: str) -> Mask:
        return self.later(has_status(self.second, *statuses)) > 0

    @cached_property
    def left_service(self) -> Mask:
        left: Mask = self.was("active") & ~self.became("active") & ~self.struck_off
        return left

    @cached_property
    def exits(self) -> Column:
        """By way of leaving and row, 1 for the way in which a member left service.

        Where the files allow several, the 1 is shared in proportion to their assumed chances.
        """
        leaving = self.year.leaving
        # An annuity leaves a record, but that of a survivor may have an id of its own.
        unrecorded = 1 - leaving.total(leaving.options.share * (leaving.options.annuity > 0))
        unrecorded[events_of("death")] = 1
        weights = leaving.chances * unrecorded.round(12) * self.absent
        usual = np.full(self.first.size, TERMINATION)
        for status, way in _SHOWN_BY.items():
            rows = np.flatnonzero(self.was("active") & self.became(status))
            places = np.ix_(np.array(events_of(way)), rows)
            weights[places], usual[rows] = leaving.chances[places], events_of(way)[0]
        weights[usual, np.arange(self.first.size)] += weights.sum(axis=0) == 0
        stated = self.reasons == np.array(DECREMENTS)[:, None]
        shares = np.where(stated.any(axis=0), stated, weights / weights.sum(axis=0))
        gone = self.was("non_contributing") & self.absent & ~self.struck_off
        shares[:, gone] = np.arange(len(DECREMENTS))[:, None] == TERMINATION
        exits: Column = shares * (self.left_service | gone)
        return exits

    @cached_property
    def died(self) -> Mask:
        """Those with an allowance who died. One who is gone with no reason is taken to have."""
        gone = self.absent & np.isin(self.reasons, ("", *WAYS["death"]))
        succeeded = self.became("beneficiary") & ~self.was("beneficiary")
        return self.was(*WITH_ALLOWANCE) & (gone | succeeded)

    @cached_property
    def as_expected(self) -> Mask:
        """Those who have the status that they would have if nothing befell them."""
        status = self.later(self.second.columns["status"], np.nan)
        same: Mask = status == self.year.expected_records.columns["status"]
        return same

    @cached_property
    def corrected(self) -> Mask:
        """Those whose sex or month of birth differs. A survivor with a member's id is not one."""
        succeeded = self.became("beneficiary") & ~self.was("beneficiary")
        sex, born = (
            np.abs(self.later(self.second.columns[name]) - self.first.columns[name])
            for name in ("sex", "birth_date")
        )
        corrected: Mask = ~self.absent & ~succeeded & ((sex > 0) | (born >= 1))
        return corrected

    @cached_property
    def deaths(self) -> dict[Dies, Mask]:
        widowed = has_survivor(self.first) & (self.later(has_survivor(self.second)) == 0)
        return {
            Dies.MEMBER: self.died & ~self.was("beneficiary"),
            Dies.SURVIVOR: (self.died & self.was("beneficiary")) | (widowed & self.as_expected),
        }

    def lump_sums_on_leaving(self) -> Column:
        """By way of leaving and row, each lump sum at the year's end: as given, or by the rules."""
        leaving, basis = self.year.leaving, self.year.basis
        options = leaving.options
        # One who has an allowance took a benefit with an annuity, and one who is gone did not.
        has_allowance = self.became(*WITH_ALLOWANCE)[options.row]
        fits = np.where(options.annuity > 0, has_allowance, self.absent[options.row])
        amounts = options.lump_sum - options.margin
        taking, paid = (leaving.total(fits * options.share * each) for each in (1, amounts))
        largest = np.zeros_like(paid)  # for a member who took what nobody is assumed to take
        np.maximum.at(largest, (options.event, options.row), fits * amounts)
        by_rules = np.divide(paid, taking, out=largest, where=taking > 0)
        months = np.array(basis.leaving.months)[:, None] * self.was("active")
        known = np.where(np.isnan(self.lump_sums), by_rules, self.lump_sums)
        grown: Column = self.exits * known * basis.discount(months - 12)
        return grown

    def on_new_allowances(self, month: Value) -> Column:
        """The payments on allowances that began in the year, at its end.

        They run from the `retirement_date` if that is in the year, and otherwise from `month`.
        """
        began = self.later(column_of(self.second, "retirement_date")) - self.first.date
        months = np.where((began >= 0) & (began < 12), np.rint(began), month).astype(int)
        by_month = self.year.basis.survival_weights().value.sum(axis=1) / 12
        from_month = np.append(np.cumsum(by_month[::-1])[::-1], 0)
        granted = np.nan_to_num(column_of(self.second, "increase_granted"))
        first_amount = self.later(self.second.columns["benefit"] / (1 + granted))
        is_new = self.became(*IN_PAY) & ~self.was(*IN_PAY)
        return np.where(is_new, first_amount * from_month[months] * self.year.growth, 0.0)
