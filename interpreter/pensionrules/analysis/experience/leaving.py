"""How each member in service may leave in the coming year, and what they would then get."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from pensionrules.census.description import IN_SERVICE
from pensionrules.census.members import Block, Census
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.engine_rules import When
from pensionrules.compiler.frames import Frame, Timeline
from pensionrules.compiler.program import Program
from pensionrules.language.layer import DECREMENTS
from pensionrules.valuation.actives import settled
from pensionrules.valuation.awards import Share
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.choices import Choice, open_to
from pensionrules.valuation.exits import Piece, allowances_on_termination
from pensionrules.valuation.lives import Lives
from pensionrules.valuation.service import WorkingYears
from pensionrules.valuation.settlement import PAYEES, Settlement
from pensionrules.workers import run_all

TERMINATION = DECREMENTS.index("termination")


class Options(NamedTuple):
    """A flat list of the benefits that are open, for each member and way of leaving.

    `share` is the part of those leaving in that way who are assumed to take the benefit. `leaves`,
    `starts` and `certain_until` are months from the valuation. `lump_sum` includes the `margin`.
    `dies` is the chance that one who takes an annuity dies before the year ends.
    """

    row: Value
    event: Value  # a position in DECREMENTS
    share: Column
    worth: Column
    dies: Column
    margin: Column
    service: Column
    pay: Column
    leaves: Value
    starts: Value
    certain_until: Value
    annuity: Column
    lump_sum: Column
    survivor_share: Column
    pop_up: Column
    refund_guarantee: Column

    def only(self, at: Value) -> Options:
        return Options(*(each[at] for each in self))


_TERMS = Options._fields[Options._fields.index("leaves") :]  # those that an award has too


@dataclass(frozen=True)
class Leaving:
    """`chances` are by way of leaving and row. So are `costs`, which are expected present values.

    A non-contributing member has a chance of leaving at once, and no costs.
    """

    chances: Column
    costs: Column
    options: Options

    def total(self, amounts: Value) -> Column:
        """Sums of an amount for each option, by way of leaving and row."""
        places = self.options.event * self.chances.shape[1] + self.options.row
        sums: Value = np.bincount(places, amounts, self.chances.size)
        return np.asarray(sums.reshape(self.chances.shape), float)


def ways_of_leaving(census: Census, program: Program, basis: Basis) -> Leaving:
    blocks = [block for block in census.blocks(program) if block.status in IN_SERVICE]
    work = {"active": _of_actives, "non_contributing": _of_non_contributing}
    jobs = [partial(work[block.status], block, basis) for block in blocks]
    found = run_all(jobs, "Following the year", worth_sharing=len(blocks) > 2)
    chances, costs = np.zeros((2, len(DECREMENTS), census.size))
    options = [Options(*np.zeros((len(Options._fields), 0), np.intp))]
    for block, (own_chances, own_costs, own_options) in zip(blocks, found, strict=True):
        chances[:, block.rows], costs[:, block.rows] = own_chances, own_costs
        options += own_options
    return Leaving(chances, costs, Options(*map(np.concatenate, zip(*options, strict=True))))


def _of_actives(block: Block, basis: Basis) -> tuple[Column, Column, list[Options]]:
    """The valuation's own walk, cut off after a year."""
    chances, costs = np.zeros((2, len(DECREMENTS), len(block.rows)))
    # The walk keeps the exits by event only where insurance is valued too.
    with closing(WorkingYears(block, replace(basis, insured=True), block.count)) as years:
        pieces = [_first_year(piece) for piece in years.exits.pieces if piece.years[0, 0] == 0]
        years.exits = replace(years.exits, pieces=pieces)
        payout = settled(block.rules, years).payout(by_year=False)
        for (_, event), values in payout.by_claim.items():
            costs[DECREMENTS.index(event)] += values[Share.TOTAL]
        for piece in pieces:
            for event, leaving in piece.exits.items():
                chances[DECREMENTS.index(event)] += leaving[0]
        return chances, costs, list(_through_the_year(block, years, pieces, chances))


def _first_year(piece: Piece) -> Piece:
    def first(by_year: dict[str, Value]) -> dict[str, Value]:
        return {name: each[:1] for name, each in by_year.items()}

    choices = {
        event: Choice(
            first(each.settled), each.weighing[:1] if each.among else None, first(each.among)
        )
        for event, each in piece.choices.items()
    }
    exits, eligible = first(piece.exits), first(piece.open_to)
    return Piece(piece.years[:1], piece.month, piece.date[:1], exits, eligible, choices)


def _through_the_year(
    block: Block, years: WorkingYears, pieces: list[Piece], chances: Column
) -> Iterator[Options]:
    """The options under each law of the year, even on a way of leaving that has no chance."""
    rules, basis, exact = block.rules, years.basis, Timeline(years.careers)
    rounded = Timeline(replace(years.careers, rounded=block.level.to_nearest_year()), exact)
    settlement = Settlement(rules, years.careers, years.lives)
    for start, end, day in rules.calendar(rules.read(When.LEAVING)).pieces(basis.date):
        in_part = [piece for piece in pieces if piece.date[0, 0] == day]
        for event, chance in zip(DECREMENTS, chances, strict=True):
            month = basis.leaving.month(event)
            leaving = sum(piece.exits[event][0] for piece in in_part if event in piece.exits)
            by_time = np.full_like(chance, (end - start) / 12)
            share = np.divide(leaving, chance, out=by_time, where=chance > 0)
            tested = rounded.at(basis.date) if month == 6 else exact.at(basis.date + month)
            frames = tested.dated(day), exact.at(basis.date + month).dated(day)
            own = [benefit.name for benefit in rules.law.open_on(event)]
            others = allowances_on_termination(rules) if event == "retirement" else []
            yield from _options(block, settlement, event, share, frames, own, others)
    rounded.close()
    exact.close()


def _of_non_contributing(block: Block, basis: Basis) -> tuple[Column, Column, list[Options]]:
    rules, (chances, costs) = block.rules, np.zeros((2, len(DECREMENTS), len(block.rows)))
    today = Timeline(block.projected().careers).at(basis.date)
    chances[TERMINATION] = 1
    if "return_to_service_share" in rules.law.rules:
        chances[TERMINATION] -= rules.column("return_to_service_share", today)
    settlement = Settlement(rules, block.level, Lives(rules, basis, block.level))
    names = [each.name for on in ("retirement", "termination") for each in rules.law.open_on(on)]
    found = _options(block, settlement, "termination", block.count, (today, today), names, [])
    return chances, costs, list(found)


def _options(
    block: Block,
    settlement: Settlement,
    event: str,
    leaving: Column,
    frames: tuple[Frame, Frame],
    own: list[str],
    others: list[str],
) -> Iterator[Options]:
    """Eligibility is read in the first frame, and amounts in the second.

    The `others` belong to another event, and count only where they pay an annuity.
    """
    rules, lives, (tested, left) = block.rules, settlement.lives, frames
    month, payee = round(float(left.moment - lives.basis.date)), PAYEES[event]
    offered, instead = (
        open_to(rules, (name for name in names if name in rules.benefits), tested)
        for names in (own, others)
    )
    eligible = offered | instead
    offers = {name: settlement.offer(name, left, month, who) for name, who in eligible.items()}
    worths = {
        name: settlement.worth(payee, offer) * (name in offered or offer.annuity > 0)
        for name, offer in offers.items()
    }
    takers = Choice.of(rules, event, leaving, offered, tested, instead).takers(worths.__getitem__)
    for name, offer in offers.items():
        dies: Value = 0.0
        if np.any(offer.annuity):
            curve = lives.curve(payee)
            lives_on = curve.alive(lives.cohort, 12) * curve.per_survivor(lives.cohort, month)
            dies = (1 - lives_on) * (offer.annuity > 0)
        columns = Options(
            block.rows,
            DECREMENTS.index(event),
            takers.get(name, 0.0),
            worths[name],
            dies,
            rules.value(f"{name}.margin", left, eligible[name]),
            left.careers.service(left.moment),
            left.careers.pay_for_year_ending(left.moment),
            *(getattr(offer, term) for term in _TERMS),
        )
        is_open = eligible[name] & (name in offered or offer.annuity > 0)
        yield Options(*np.broadcast_arrays(*columns)).only(is_open)
