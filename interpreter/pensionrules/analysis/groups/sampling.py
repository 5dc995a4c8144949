"""How far grouping has moved a score, from a sample of members who are valued one by one.

It knows nothing of how the groups were made, so it shows what they miss.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pensionrules.analysis.groups.averages import amounts
from pensionrules.analysis.groups.results import Error, Grouping
from pensionrules.analysis.groups.valuer import RecordsValuer
from pensionrules.census.members import Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.grouping import distinct
from pensionrules.compiler.program import Compiler, Program
from pensionrules.valuation.awards import Share
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.engine import Obligations
from pensionrules.valuation.valuer import Valuer

# Members to draw: from all whose rules change, by their share of the change, and from its edge.
_FROM_ALL, _BY_CHANGE, _FROM_THE_EDGE = 1000, 700, 500
_LEAST_OF_A_STATUS = 100
_FEWEST_MISSED = 20
_SEED = 0
_ROUNDING = 1e-9
_STANDARD_ERRORS = 2  # in a margin, which then holds the true error about 19 times in 20


@dataclass(frozen=True)
class _Sample:
    """Some `rows` of the file, and the chance that each had of being drawn.

    It could well have `missed` so many members who move, in groups that do not.
    """

    rows: NDArray[np.intp]
    chances: Column
    valuer: RecordsValuer
    missed: float


class GroupValuer(RecordsValuer):
    """Values `groups`, and checks its own scores. `group` gives each member's row among them."""

    def __init__(
        self, other: Valuer, compiler: Compiler, groups: Census, group: NDArray[np.intp]
    ) -> None:
        super().__init__(other, compiler, groups)
        assert groups.ungrouped
        self._members, self._group = groups.ungrouped, group

    def grouping(self, before: Program, after: Program, calibrated: bool) -> Grouping:
        """The counts of members and groups, with the error in each figure of a change."""
        groups, programs = self.records, (before, after)
        old, new = (self._figures(self, each, calibrated) for each in programs)
        worths, of_groups, sampled = old, new - old, 0
        errors = [Error(float(each.sum()), 0.0, 0.0) for each in of_groups]
        has_several = np.bincount(self._group) > 1  # a group of one has no error
        if (doubtful := has_several & self._within_reach(before, after)).any():
            sample = self._sample(doubtful, np.abs(of_groups) * _moves(of_groups, worths))
            sample.valuer.prepare_together(programs)
            old, new = (self._figures(sample.valuer, each, calibrated) for each in programs)
            sampled = len(sample.rows)
            figures = zip(worths, of_groups, new - old, strict=True)
            errors = [self._error(sample, *each) for each in figures]
        return Grouping(round(groups.columns["count"].sum()), groups.size, sampled, *errors)

    def _figures(self, valuer: RecordsValuer, program: Program, calibrated: bool) -> Column:
        """By row: the liability, the normal cost, and all benefits less contributions."""
        owed: Obligations = valuer.obligations_under(program)
        if calibrated:
            owed = self.calibration.apply(owed, valuer.engine.census)
        shares = owed.by_member[Share.ACCRUED], owed.by_member[Share.ACCRUING]
        return np.array([*shares, owed.net_worth()])

    def _within_reach(self, before: Program, after: Program) -> NDArray[np.bool_]:
        """By group, whether its members may be valued otherwise. Any others move by exactly 0."""
        engine = self.engine_for(before)
        census = engine.census
        if (
            engine is not self.engine_for(after)
            or Basis.of(before, census.date) != Basis.of(after, census.date)
            or any(each.law.tiers.by_condition for each in (before, after))
        ):
            return np.full(census.size, True)
        rules = np.empty((2, census.size), object)
        for side, program in zip(rules, (before, after), strict=True):
            for block in census.blocks(program):
                side[block.rows] = block.rules.fingerprint
        differing: NDArray[np.bool_] = rules[0] != rules[1]
        return differing

    def _at_the_edge(self, moves: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """The groups that do not move, though another of their tier, sex, age and service does."""
        people = self.records.careers(slice(None))
        kinds = map(people.column, ("status", "tier", "sex"))
        _, cell = distinct(*kinds, *people.to_nearest_year())
        at_the_edge: NDArray[np.bool_] = ~moves & (np.bincount(cell, moves)[cell] > 0)
        return at_the_edge

    def _sample(self, among: NDArray[np.bool_], sizes: Column) -> _Sample:
        """Members of some groups, drawn evenly through them. `sizes` are by figure and group.

        Most are drawn where an error would be, so that a change for a few is not passed over.
        """
        draw, members = np.random.default_rng(_SEED), self._members
        rows = np.flatnonzero(among[self._group])
        rows = rows[np.argsort(self._group[rows] + draw.random(len(rows)))]
        group, heads = self._group[rows], members.columns["count"][rows]
        of_groups = np.sum([_shares(each) for each in sizes], axis=0)
        of_change = of_groups[group] * _ratio(heads, self.records.columns["count"][group])
        at_the_edge = self._at_the_edge(of_groups > 0)[group]
        chances = np.minimum(
            _chances_for_all(members, rows)
            + _BY_CHANGE * _shares(of_change)
            + _FROM_THE_EDGE * _shares(heads * at_the_edge),
            1,
        )
        drawn = np.diff(np.floor(draw.random() + np.cumsum(chances)), prepend=0) > 0
        valuer = RecordsValuer(self, self.compiler, members.only(rows[drawn]))
        undrawn = heads * (1 - chances) * (of_change == 0)  # of the groups that do not move
        for_each_drawn = undrawn @ at_the_edge / max(chances @ at_the_edge, 1)
        missed = max(for_each_drawn, min(undrawn.sum(), _FEWEST_MISSED))
        return _Sample(rows[drawn], chances[drawn], valuer, missed)

    def _error(self, sample: _Sample, worth: Column, of_groups: Column, of_sample: Column) -> Error:
        """From the gap between each sampled member's change and their share of their group's.

        Part of a gap is that the member is paid more or less than the average. That part is nil
        over a whole group, so it is fitted and taken out, which narrows the margin. It may go with
        the group's change, or beyond a cap or floor, with its amounts or with their `worth`.

        A sample can find nobody who moves in a group that does not, though there are some. So the
        margin is widened for those that it could have missed, at the average change of a mover.
        """
        own, group = sample.valuer.records, self._group[sample.rows]
        change, whole = of_groups[group], amounts(self.records)[group]
        by_head = _ratio(own.columns["count"], self.records.columns["count"][group])
        gaps = (change * by_head - of_sample) / sample.chances
        above_average = (_ratio(amounts(own), whole) - by_head) / sample.chances
        moves = _moves(change, worth[group])
        tilts = np.array([change, whole * moves, worth[group] * moves]) * above_average
        unsure = np.sqrt(1 - sample.chances)
        for status in np.unique(own.columns["status"]):
            rows = own.columns["status"] == status
            fit = np.linalg.lstsq((tilts * unsure)[:, rows].T, (gaps * unsure)[rows], rcond=None)
            gaps[rows] -= fit[0] @ tilts[:, rows]
        movers = self.records.columns["count"] @ _moves(of_groups, worth)
        unseen = sample.missed * np.abs(of_groups).sum() / movers if movers else 0.0
        margin = _STANDARD_ERRORS * np.hypot(np.linalg.norm(gaps * unsure), unseen)
        return Error(float(of_groups.sum()), float(gaps.sum()), float(margin))


def _chances_for_all(members: Census, rows: NDArray[np.intp]) -> Column:
    """Chances of being drawn, within each status half by head and half by amount."""
    status = members.columns["status"][rows].astype(np.intp)
    wanted = np.maximum(_FROM_ALL * np.bincount(status) / len(rows), _LEAST_OF_A_STATUS)
    by_head, by_amount = (
        _ratio(sizes, np.bincount(status, sizes)[status].astype(float))
        for sizes in (members.columns["count"][rows], amounts(members)[rows])
    )
    chances: Column = wanted[status] * (by_head + by_amount) / 2
    return chances


def _moves(change: Column, worth: Column) -> NDArray[np.bool_]:
    moves: NDArray[np.bool_] = np.abs(change) > _ROUNDING * np.abs(worth)
    return moves


def _shares(sizes: Column) -> Column:
    shares: Column = sizes / (sizes.sum() or 1)
    return shares


def _ratio(part: Column, whole: Column) -> Column:
    found: Column = np.divide(part, whole, out=np.zeros(len(part)), where=whole > 0)
    return found
