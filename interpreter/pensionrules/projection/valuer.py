"""A valuer for worksheets that look ahead, as to a funding period."""

from __future__ import annotations

from functools import cached_property

from pensionrules.compiler.vocabulary import UNTIL_ZERO
from pensionrules.law.blends import Blend
from pensionrules.law.stack import Stack
from pensionrules.projection.projector import USUAL_HORIZON, Projector
from pensionrules.valuation.funding import Measurer
from pensionrules.valuation.valuer import Valuer


class ProjectingValuer(Valuer):
    """It runs a projection if, and only if, a line reads years_until_zero()."""

    @cached_property
    def _projector(self) -> Projector:
        return Projector(self, USUAL_HORIZON)

    def measurer(self, stack: Stack | Blend, calibrated: bool) -> Measurer:
        of_today = super().measurer(stack, calibrated)

        def measure(name: str, statute: str | None) -> float:
            if name.startswith(UNTIL_ZERO):
                amount = name.removeprefix(UNTIL_ZERO)
                return self._projector.years_until_zero(amount, 0, stack, calibrated)
            return of_today(name, statute)

        return measure
