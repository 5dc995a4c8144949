"""The fund's side of a year: its assets at each end, and the cash that came and went."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from pensionrules.compiler.program import Program
from pensionrules.compiler.roles import Role
from pensionrules.problems import InputError, Problems
from pensionrules.projection.fund import Fund
from pensionrules.valuation import funding
from pensionrules.valuation.fund_today import RETURN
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

    def measurer_with(self, payments: float, from_hires: float) -> funding.Measurer:
        """Its measures, but with the year's actual `payments`, as valued when the year begins."""
        as_filed = self.valuer.measurer(self.program.stack, False)
        expected = self.measure("benefit_payments_value")
        face = self.measure("benefit_payments") / expected if expected else 1.0
        actual = {
            "benefit_payments_value": payments,
            "benefit_payments": payments * face,
            "entrant_contributions": from_hires,
        }
        return lambda name, statute: actual[name] if name in actual else as_filed(name, statute)

    def projected(self, role: Role, measurer: funding.Measurer) -> float | None:
        """A line a year on by the plan's rules for a projection, at the rate of interest.

        It is None if the plan has no such rules.
        """
        name, law = self.program.roles.get(role), self.program.law
        if not name or RETURN not in law.rules:
            return None
        try:
            program = self.valuer.compile(
                self.program.stack.setting(RETURN, "interest_rate", Problems())
            )
            fund = Fund(self.valuer.engine.census.date, paths=0)
            fund.carry(0, *fund.at(0, program, measurer))
            later, frame = fund.at(1, program, measurer)
            return float(later.tier(None).column(name, frame)[0])
        except InputError:
            return None

    @property
    def delay(self) -> float:
        """The years from the valuation to the employer's payment."""
        if "appropriation_delay" not in self.program.law.rules:
            return 0.5
        return self.program.tier(None).setting(
            "appropriation_delay", self.valuer.engine.census.date
        )

    def expected_contributions(self, growth: float, from_hires: float) -> tuple[float, float]:
        """The year's contributions as they are paid, and with interest to its end.

        What the employer will pay after the year has ended is a receivable, and earns nothing.
        """
        employer = self.line(Role.PAID_CONTRIBUTION)
        if employer is None:
            employer = self.line(Role.REQUIRED_CONTRIBUTION) or 0.0
        at_mid_year = self.measure("expected_member_contributions") * growth**0.5 + from_hires
        at_mid_year += self.line(Role.PAID_BY_OTHERS) or 0.0
        grown = at_mid_year * growth**0.5 + employer * growth ** max(1 - self.delay, 0)
        return at_mid_year + employer, grown
