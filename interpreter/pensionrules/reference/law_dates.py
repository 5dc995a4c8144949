"""The days on which some rules can change, found from their text, and periods cut at those days."""

from __future__ import annotations

import math
from calendar import monthrange
from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise

from pensionrules.compiler import dates
from pensionrules.compiler.faults import Fault
from pensionrules.language import syntax
from pensionrules.language.parser import COMPARISONS
from pensionrules.reference.member import Member


class LawDates:
    """The days on which some rules can change, for one member.

    It may find days on which nothing changes. That does no harm, as the parts add up. `days` are
    those that the rules name. `months` begin a year that they read, and January is 0.
    `reads_the_day` is true if a formula reads the date or an age, and so may differ on any day.
    """

    def __init__(self, member: Member, names: Iterable[str]) -> None:
        law, self._member = member.law, member
        read = member.program.checked.dependencies.reachable(names, member.tier)
        self.days: set[float] = set()
        self.reads_the_day = "date" in read or "age" in read
        firsts = {"year": 0, "fiscal_year": law.first_fiscal_month - 1}
        self.months = {month for fact, month in firsts.items() if fact in read}
        for name in read & law.rules.keys():
            for version in law.rules[name].in_force(member.tier):
                scope = version.change.scope
                if scope.start:
                    self.days.add(dates.to_number(scope.start))
                if scope.end:
                    self.days.add(dates.day_after(dates.to_number(scope.end)))
                for formula in filter(None, (version.change.body, scope.when)):
                    self._search(formula)

    def _search(self, formula: syntax.Expr) -> None:
        for part in formula.walk():
            if isinstance(part, syntax.Call) and part.function == "previous":
                self.reads_the_day = True
            if isinstance(part, syntax.Operation) and part.operator in COMPARISONS:
                for side, other in (part.operands, part.operands[::-1]):
                    if isinstance(side, syntax.Name) and side.name == "date":
                        self._add_fixed_day(other)

    def _add_fixed_day(self, compared: syntax.Expr) -> None:
        """What the date is compared with, if that is the same for every member and on every day."""
        member = self._member
        read = member.program.checked.dependencies.reachable(compared.names, member.tier)
        if read <= member.law.rules.keys():
            with suppress(Fault):
                day = float(member.on_record.about().evaluator.value(compared))
                self.days |= {day, dates.day_after(day)}

    def may_change_on(self, day: float) -> bool:
        return self.reads_the_day or day in self.days or day % 12 in self.months

    def cut(self, start: float, end: float, at_years: bool = True) -> list[tuple[float, float]]:
        """The parts of a period, between the days named and, if wanted, the starts of years."""
        cuts = {day for day in self.days if start < day < end}
        if at_years:
            later_months = range(math.floor(start) + 1, math.ceil(end))
            cuts |= {float(month) for month in later_months if month % 12 in self.months}
        return list(pairwise([start, *sorted(cuts), end]))

    def parts_of_year(self, begins: float) -> list[tuple[float, float]]:
        """Each part's share of the year, and its day nearest to the middle of the year."""
        return [
            ((end - start) / 12, max(start, min(begins + 6, _last_day_before(end))))
            for start, end in self.cut(begins, begins + 12)
        ]

    def between(self, date: float) -> tuple[float, float]:
        """The first and last day of the run that holds a date, between named days after today."""
        first = max(
            (day for day in self.days if self._member.today < day <= date), default=-math.inf
        )
        following = min((day for day in self.days if day > date), default=math.inf)
        return first, following - dates.DAY


def _last_day_before(date: float) -> float:
    """The last day before a date that every year has, and so never February 29."""
    month, day = divmod(date - dates.DAY, 1)
    return month + min(day, (monthrange(2001, int(month) % 12 + 1)[1] - 1) * dates.DAY)


def law_year(today: float, year: int) -> float:
    """The start of the year whose law holds in a year. The coming year stands for the past."""
    return today + 12 * max(year, 0)
