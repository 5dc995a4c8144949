"""Compiled formulas, and the frames in which they are evaluated over columns of members."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import NO_JUMPS, Calendar, Value, shared_key


@dataclass(eq=False, slots=True)
class Node:
    """One step of a compiled formula. Equal subexpressions are one node, computed once a frame."""

    operation: str
    run: Callable[[Frame, Node], Value]
    parts: tuple[Node, ...]
    data: Any
    calendar: Calendar | None  # None where the value does not depend on the frame's date
    constant: Fraction | bool | None = None
    # For a node that reads only dates: its value for each date and record date so far.
    by_date: dict[Hashable, Value] | None = None
    of_record: bool = False  # whether it reads the member's record alone, at no date
    reads: int = 0  # how often other nodes may read it in one frame


class Timeline:
    """The frames of one block of members, so that formulas share what they read."""

    def __init__(
        self,
        careers: Careers,
        exact: Timeline | None = None,
        on_record: Callable[[Node], Value] | None = None,
    ) -> None:
        """Careers that stand for several members each have two more sources.

        `exact` is for reading a named date, and `on_record` gives any node that is `of_record`.
        """
        self.careers, self.exact, self.on_record = careers, exact, on_record
        self._frames: dict[Hashable, Frame] = {}

    def at(self, moment: Value) -> Frame:
        if np.ndim(moment) == 1 and (moment == moment[0]).all():
            moment = moment[0]
        key = shared_key(moment) or (moment.shape, moment.tobytes())
        if key not in self._frames:
            self._frames[key] = Frame(self, moment, moment)
        return self._frames[key]

    def close(self) -> None:
        """Free everything at once, rather than when the garbage collector next looks."""
        for frame in self._frames.values():
            frame.release()
        self._frames.clear()


class Frame:
    """Members at one moment of their careers, under the law of one date.

    The two differ when a year is cut into pieces at the dates on which the law changes.

    A moment in two dimensions is a run of anniversaries, with a row for each year. Values then
    broadcast to years by members, so a whole career takes one NumPy call for each node.
    """

    __slots__ = ("_days", "_memo", "_redated", "_undated", "careers", "date", "moment", "timeline")

    def __init__(self, timeline: Timeline, moment: Value, date: Value) -> None:
        self.timeline, self.moment, self.date = timeline, moment, date
        self.careers = timeline.careers
        days = shared_key(date), shared_key(self.careers.record_date)
        self._days = days if all(days) else None
        self._memo: dict[Node, Value] = {}
        self._redated: dict[Hashable, Frame] = {}
        self._undated: Frame | None = None

    @property
    def by_year(self) -> bool:
        return getattr(self.moment, "ndim", 0) == 2

    @property
    def shape(self) -> tuple[int, ...]:
        *years, members = getattr(self.moment, "shape", None) or (1,)
        return *years, max(members, self.careers.size)

    def value(self, node: Node) -> Value:
        """It may be shared, so it must never be changed in place."""
        if node.constant is not None:
            return node.data
        if node.of_record and self.timeline.on_record:
            return self.timeline.on_record(node)
        frame = self if node.calendar else self._undated or self
        shared = node.by_date is not None and self._days
        if node.reads == 1 and not shared:  # freed at once, its memory is used again while in cache
            return node.run(frame, node)
        memo: dict[Any, Value] = node.by_date if shared else frame._memo  # type: ignore[assignment]
        key = shared or node
        if (found := memo.get(key)) is None:
            found = memo[key] = node.run(frame, node)
        return found

    def dated(self, date: Value) -> Frame:
        home, key = self._undated or self, shared_key(date)
        if key in home._redated:
            return home._redated[key]
        frame = Frame(self.timeline, self.moment, date)
        frame._undated = home
        if key:
            home._redated[key] = frame
        return frame

    def years(self, back: int) -> Frame:
        """This frame's years, after so many before them."""
        first, count = (self.moment[0], len(self.moment)) if self.by_year else (self.moment, 1)
        return self.timeline.at(first + 12.0 * np.arange(-back, count)[:, None])

    def own_years(self, by_year: Value) -> Value:
        """The part of a value from `years` that belongs to this frame."""
        return by_year[-len(self.moment) :] if self.by_year else by_year[-1]

    def past_year(self, node: Node) -> Iterator[tuple[Value, Value, Value]]:
        """The node's value in each piece of the year just ended, after that piece's two ends."""
        for start, end, date in (node.calendar or NO_JUMPS).pieces(self.moment - 12):
            yield start, end, self.dated(date).value(node)

    def year_average(self, node: Node) -> Value:
        """The node over the year just ended, each law counting for the time it was in force."""
        pieces = list(self.past_year(node))
        if len(pieces) == 1:
            return pieces[0][2]
        return reduce(np.add, (value * ((end - start) / 12) for start, end, value in pieces))

    def release(self) -> None:
        self._memo.clear()
        self._redated.clear()
