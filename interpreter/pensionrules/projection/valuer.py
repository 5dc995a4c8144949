"""A valuer for worksheets that call for more work, such as a funding period or another rate."""

from __future__ import annotations

from functools import cache, cached_property

from pensionrules.compiler import dates
from pensionrules.compiler.program import Compiler, Program
from pensionrules.compiler.vocabulary import UNTIL_ZERO, Rediscounting
from pensionrules.law.blends import Blend
from pensionrules.law.plans import ValuationFile
from pensionrules.law.stack import Stack
from pensionrules.problems import refuse
from pensionrules.projection.projector import USUAL_HORIZON, Projector
from pensionrules.valuation.awards import Share
from pensionrules.valuation.funding import Measurer, fund_frame
from pensionrules.valuation.rediscounting import Payments, under_entry_age
from pensionrules.valuation.valuer import Valuer

_LOWEST_RATE, _HIGHEST_RATE = -0.11, 0.31  # a point beyond the range of interest_rate


class ProjectingValuer(Valuer):
    """It projects, or discounts again, if and only if a line calls for that."""

    def __init__(self, file: ValuationFile, plain: Stack, compiler: Compiler) -> None:
        super().__init__(file, plain, compiler)
        self._under_entry_age = cache(under_entry_age)

    @cached_property
    def _projector(self) -> Projector:
        return Projector(self, USUAL_HORIZON)

    def measurer(self, stack: Stack | Blend, calibrated: bool) -> Measurer:
        of_today = super().measurer(stack, calibrated)

        @cache
        def measure(name: str, statute: str | None) -> float:
            if name.startswith(UNTIL_ZERO):
                amount = name.removeprefix(UNTIL_ZERO)
                return self._projector.years_until_zero(amount, 0, stack, calibrated)
            if call := Rediscounting.in_column(name):
                return self._rediscounted(call, stack, calibrated, measure)
            return of_today(name, statute)

        return measure

    def _rediscounted(
        self, call: Rediscounting, stack: Stack | Blend, calibrated: bool, measurer: Measurer
    ) -> float:
        program = self.compile(stack)
        rules, today = program.tier(None), fund_frame(program, self.file.date, measurer)

        def number(name: str, months_ahead: int = 0) -> float:
            frame = today.timeline.at(dates.to_number(self.file.date) + months_ahead)
            return float(rules.column(name, frame)[0])

        def rate(name: str, months_ahead: int = 0) -> float:
            return _as_a_rate(number(name, months_ahead), name, program)

        def payments(share: Share) -> Payments:
            return Payments.of(self.obligations(stack, calibrated), share, number("interest_rate"))

        match call:
            case "equivalent_rate", (curve,):
                return payments(Share.ACCRUED).equivalent_rate(lambda months: rate(curve, months))
            case "blended_rate", (first, years, later):
                return payments(Share.TOTAL).blended_rate(rate(first), number(years), rate(later))
        name, measure = call.arguments
        request = self._request(stack, measure, None)._replace(discount_rate=rate(name))
        if call.function == "entry_age_at_rate":
            request = request._replace(program=self._under_entry_age(program))
        found = self._owed(request, calibrated).measure(measure)
        return found * self.own_factor(measure, None, calibrated)


def _as_a_rate(value: float, name: str, program: Program) -> float:
    if not _LOWEST_RATE <= value <= _HIGHEST_RATE:
        raise refuse(
            f'cannot discount at {value:.2%}, which is what "{name}" gives',
            f"Give a rate from {_LOWEST_RATE:.0%} to {_HIGHEST_RATE:.0%}. Write 4% or 0.04, not 4.",
            program.law.rules[name].versions[-1].change.body.place,
        )
    return value
