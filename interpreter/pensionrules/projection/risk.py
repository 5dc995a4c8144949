"""Sums up random paths year by year, so that they need not be kept."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping

import numpy as np

from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame
from pensionrules.compiler.program import Program
from pensionrules.compiler.roles import Role
from pensionrules.compiler.vocabulary import MONEY, NUMBER, YES_NO, Type
from pensionrules.phrases import listed
from pensionrules.projection.results import PERCENTILES, Risk
from pensionrules.valuation.fund_today import RETURN
from pensionrules.valuation.results import Line

# The paths in each group, as shares of them all when ranked by their returns.
_GROUPS = {"worst tenth": (0.0, 0.1), "middle fifth": (0.4, 0.6), "best tenth": (0.9, 1.0)}


class Spread:
    """The percentiles of each line, and the chance that each yes/no line has held.

    Lines that look ahead are `left_out`, since they are known on the expected path only.
    """

    def __init__(self, types: Mapping[str, Type], left_out: Collection[str]) -> None:
        self._left_out, self._passed_over = left_out, set[str]()
        self._types, self._held = types, dict[str, Column]()
        self.percentiles: dict[str, dict[str, list[float]]] = {}
        self.chances: dict[str, list[float]] = {}

    def add(self, columns: dict[str, Column]) -> None:
        for name, values in columns.items():
            kind = self._types.get(name, MONEY)
            if name in self._left_out:
                self._passed_over.add(name)
            elif kind == YES_NO:
                self._held[name] = np.maximum(self._held.get(name, 0), values)
                self.chances.setdefault(name, []).append(float(self._held[name].mean()))
            elif kind in (MONEY, NUMBER):
                bands = self.percentiles.setdefault(name, {str(each): [] for each in PERCENTILES})
                for band, value in zip(
                    bands.values(), np.percentile(values, PERCENTILES), strict=True
                ):
                    band.append(float(value))

    def notices(self) -> Iterator[str]:
        bands = list(self.percentiles.get(RETURN, {}).values())
        if bands and (fixed := sum(np.equal(bands[0], bands[-1]))):
            yield f"The rules fix the return in {fixed} of the years, on every path."
        if self._passed_over:
            yield (
                f"Random paths leave out {listed(sorted(self._passed_over))}, as "
                "years_until_zero() looks ahead on the expected returns only."
            )


class Bearers:
    """Present values by path of what members and the employer pay and get. Path 0 is expected."""

    def __init__(self, roles: Mapping[Role, Line], paths: int, years: int) -> None:
        self._roles, self._last, self._discount = roles, years, 1.0
        self._totals: dict[str, Column] = defaultdict(lambda: np.zeros(1 + paths))

    def add(
        self,
        year: int,
        program: Program,
        frame: Frame,
        lines: Mapping[str, Column],
        measure: Callable[[str], Value],
    ) -> None:
        """Add one valuation: what it leaves if it is the last, and otherwise its year's cash."""
        has_roles = {Role.PAID_CONTRIBUTION, Role.UNFUNDED} <= self._roles.keys()
        if not has_roles or "appropriation_delay" not in program.law.rules:
            return
        rules, totals, paid = program.tier(None), self._totals, self._roles[Role.PAID_CONTRIBUTION]
        if year == self._last:
            totals["benefits"] += self._discount * measure("actuarial_liability")
            totals["left_unfunded"] += self._discount * lines[self._roles[Role.UNFUNDED].name]
            return
        growth = 1 + rules.setting("interest_rate", frame.date)
        delay = rules.setting("appropriation_delay", frame.date)
        dollars = lines[paid.name] * (1 if paid.unit == "money" else measure("payroll"))
        totals["returns"] += np.log1p(rules.column(RETURN, frame))
        totals["benefits"] += self._discount * measure("benefit_payments_value")
        totals["member_contributions"] += self._discount * measure("expected_member_contributions")
        totals["employer_contributions"] += self._discount * dollars / growth**delay
        self._discount /= growth

    def by_returns(self) -> tuple[Risk, ...]:
        """How each group of paths differs from the expected one, on average."""
        if not self._totals:
            return ()
        totals = dict(self._totals)
        order, found = 1 + np.argsort(totals.pop("returns")[1:], kind="stable"), []
        for name, (low, high) in _GROUPS.items():
            first = int(low * len(order))
            paths = order[first : max(int(high * len(order)), first + 1)]
            gaps = {key: float(each[paths].mean() - each[0]) for key, each in totals.items()}
            found.append(Risk(name, **gaps))
        return tuple(found)
