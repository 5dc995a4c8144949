"""The fund's side of a year: its assets at each end, and the cash that came and went."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from pensionrules.compiler.program import Program
from pensionrules.compiler.roles import Role
from pensionrules.valuation import funding
from pensionrules.valuation.valuer import Valuer


class Cash(NamedTuple):
    """The year's totals from the fund's accounts, where they are given. All fall at mid-year."""

    contributions: float | None = None
    benefits: float | None = None
    expenses: float | None = None


@dataclass(frozen=True)
class Books:
    """One valuation's worksheet lines, which are known only by their roles."""

    valuer: Valuer
    program: Program

    def measure(self, name: str) -> float:
        return self.valuer.measurer(self.program.stack, False)(name, None)

    def line(self, role: Role) -> float | None:
        """The line that plays a role, in dollars even if it is a share of payroll."""
        if not (name := self.program.roles.get(role)):
            return None
        measurer = self.valuer.measurer(self.program.stack, False)
        frame = funding.fund_frame(self.program, self.valuer.file.date, measurer)
        value = float(self.program.tier(None).column(name, frame)[0])
        is_money = role.units[self.program.checked.types[name]] == "money"
        return value if is_money else value * self.measure("payroll")

    def assets(self) -> float | None:
        assets, unfunded = self.line(Role.ASSETS), self.line(Role.UNFUNDED)
        if assets is None and unfunded is not None:
            return self.measure("actuarial_liability") - unfunded
        return assets

    def expected_contributions(self, growth: float, from_hires: float) -> tuple[float, float]:
        """The year's contributions as they are paid, and with interest to its end.

        What the employer will pay after the year has ended is a receivable, and earns nothing.
        """
        employer, delay = self.line(Role.PAID_CONTRIBUTION), 0.5
        if employer is None:
            employer = self.line(Role.REQUIRED_CONTRIBUTION) or 0.0
        if "appropriation_delay" in self.program.law.rules:
            date = self.valuer.engine.census.date
            delay = self.program.tier(None).setting("appropriation_delay", date)
        at_mid_year = self.measure("expected_member_contributions") * growth**0.5 + from_hires
        at_mid_year += self.line(Role.PAID_BY_OTHERS) or 0.0
        grown = at_mid_year * growth**0.5 + employer * growth ** max(1 - delay, 0)
        return at_mid_year + employer, grown
