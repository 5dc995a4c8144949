"""Benefits as settled on leaving, as columns."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.grouping import Runs
from pensionrules.valuation.lives import Curve
from pensionrules.valuation.months import MONTHS


class Share(IntEnum):
    """The three shares of a benefit that are followed, as rows of an array."""

    TOTAL = 0  # all of it
    ACCRUED = 1  # what is already earned: the liability
    ACCRUING = 2  # what the coming year's service earns: the normal cost


class Shares(NamedTuple):
    """How much an amount counts toward each share."""

    total: Value
    accrued: Value
    accruing: Value


ALL_ACCRUED = Shares(total=1.0, accrued=1.0, accruing=0.0)


@dataclass(frozen=True)
class Awards:
    """The terms of some benefits. Each is a column, or one value that stands for all.

    `row` is the member's place in the block. `leaves`, `starts` and `ends` are whole months from
    the date of the basis. So is `certain_until`, before which the annuity outlasts the member.
    `career` holds what rules about payments read of the member, as they left. `events` is for
    active members: see `event_shares`.
    """

    row: Value
    leaves: Value = 0
    starts: Value = 0
    ends: Value = MONTHS
    annuity: Value = 0.0
    lump_sum: Value = 0.0
    survivor_share: Value = 0.0
    pop_up: Value = 0.0
    refund_guarantee: Value = 0.0
    certain_until: Value = 0
    in_pay_since: Value = np.nan  # a date, for an allowance that began before the valuation
    increase_granted: Value = 0.0
    weights: Value = None  # expected members, a row for each share
    career: dict[str, Value] = field(default_factory=dict)
    events: dict[str, Value] = field(default_factory=dict)

    def _mapped(self, change: Callable[[Value], Value], **others: Value) -> Awards:
        career = {name: change(fact) for name, fact in self.career.items()}
        events = {name: change(share) for name, share in self.events.items()}
        same = {*others, "career", "events"}
        terms = {name: change(term) for name, term in vars(self).items() if name not in same}
        return Awards(**terms, **others, career=career, events=events)

    def only(self, at: Value) -> Awards:
        """Some of a flat list of awards."""
        return self._mapped(lambda term: term[..., at] if np.ndim(term) else term)

    def taken(self, members: Column, shares: Shares) -> Awards:
        """From terms by year and row, a flat list of the awards that any members take."""
        at = np.flatnonzero(members > 0)
        year = at // members.shape[1]
        row = at - year * members.shape[1]

        def pick(term: Value) -> Value:
            if not np.ndim(term):
                return term
            if term.shape == members.shape[1:]:
                return term.take(row)
            if term.shape == (len(members), 1):
                return term.take(year)
            return np.broadcast_to(term, members.shape).take(at)

        weights, takers = np.empty((len(Share), len(at))), members.take(at)
        for share, out in zip(shares, weights, strict=True):
            np.multiply(takers, pick(share), out=out)
        return self._mapped(pick, row=row, weights=weights)


class AwardRuns(Runs):
    """Runs of neighbouring awards that have one cohort and the same dates.

    Most awards are in long runs, so survival and discounting are looked up once for each run. The
    attributes are by run. `per_member` makes a value conditional on being alive at leaving.
    """

    def __init__(self, awards: Awards, payee: Curve, cohorts: Value, *keys: Value) -> None:
        """The awards of a run agree in any `keys` too."""
        months = awards.leaves, awards.starts, awards.ends, awards.certain_until
        terms = cohorts.take(awards.row), *months
        history = awards.in_pay_since, awards.increase_granted
        super().__init__(len(awards.row), *terms, *history, *keys)
        self.cohort, self.leaves, self.starts, self.ends, self.certain = map(self.by_run, terms)
        self.awards = awards
        self.payee, self.per_member = payee, payee.per_survivor(self.cohort, self.leaves)
        self.weights = awards.weights[: Share.ACCRUING]  # the shares that are followed by year

    def expected(self, amounts: Value) -> Column:
        """The amounts times the members who take them, by share and run."""
        return np.array([self.sums(share * amounts) for share in self.weights])

    def by_cohort(self, places: Value, columns: int, by_share: Iterable[Column]) -> Value:
        """Sums by share, cohort and column. `places` count along a table of cohorts by columns."""
        size = len(self.payee.living) * columns
        sums = [np.bincount(places, amounts, size) for amounts in by_share]
        return np.array(sums).reshape(len(sums), -1, columns)


def event_shares(by_event: dict[str, Value], members: Value) -> dict[str, Value]:
    """The share of some members who leave on each event, so that one award can serve them all.

    The first event's share is NaN. It takes what the others leave, which saves working it out.
    """
    first, *others = by_event
    whole = members + (members == 0) if others else 1.0
    return {first: np.nan} | {event: by_event[event] / whole for event in others}


def split_by_event(
    events: dict[str, Value], whole: Column, part_for: Callable[[Value], Column]
) -> dict[str, Column]:
    """Some values, for each event. `part_for` gives those of a share of the members."""
    if not events:
        return {}
    first, *others = events
    parts = {event: part_for(events[event]) for event in others}
    return {first: whole - sum(parts.values()) if parts else whole} | parts


def pays(term: Value) -> bool:
    """Whether a term may pay anything. It is false only for a single zero."""
    return isinstance(term, np.ndarray) or bool(term)


def start_month(age_now: Value, starting_age: Value, leaves: Value) -> Value:
    """The month of reaching the starting age, or else that of leaving."""
    month = np.minimum(np.rint(12 * (starting_age - age_now)), MONTHS - 1)
    return np.maximum(month.astype(np.intp), leaves)


def certain_month(began: Value, years: Value) -> Value:
    """The month in which a certain period ends, for an annuity that began in another."""
    if not pays(years):
        return 0
    return np.clip(np.floor(began + np.rint(12 * years)), 0, MONTHS).astype(np.intp)


def end_month(age_now: Value, ending_age: Value) -> Value:
    """The month of reaching the ending age. An ending age of zero stands for no end."""
    month = np.clip(np.rint(12 * (ending_age - age_now)), 0, MONTHS)
    return np.where(ending_age > 0, month, MONTHS).astype(np.intp)
