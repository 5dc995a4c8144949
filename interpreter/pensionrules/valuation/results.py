"""What a valuation gives."""

from __future__ import annotations

import datetime
import math
from dataclasses import KW_ONLY, asdict, dataclass, field
from typing import Any

from pensionrules.compiler.roles import Role
from pensionrules.display import Displayed
from pensionrules.valuation.later import OnFirstRead
from pensionrules.valuation.provenance import Provenance


@dataclass(frozen=True)
class Liability:
    """`by_tier`, `by_benefit` and `by_event` (of leaving) split the contributing actives."""

    total: float
    by_status: dict[str, float]
    by_tier: dict[str, float]
    by_benefit: dict[str, float]
    by_event: OnFirstRead[dict[str, float]] = OnFirstRead()


@dataclass(frozen=True)
class NormalCost:
    """Gross of member contributions, on the valuation date."""

    total: float
    by_tier: dict[str, float]
    by_benefit: dict[str, float]
    by_event: OnFirstRead[dict[str, float]] = OnFirstRead()


@dataclass(frozen=True)
class PresentValues:
    """Of all that present members will be paid, will earn and will pay in."""

    benefits: float
    pay: float
    normal_costs: float
    member_contributions: float


@dataclass(frozen=True)
class CashFlow:
    """Expected payments to present members, in all and for service already given."""

    fiscal_year: int
    benefits: float
    accrued_benefits: float


@dataclass(frozen=True)
class Line:
    name: str
    label: str
    unit: str


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    show: str
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Layout:
    """What a report needs besides the numbers. A line in `roles` has the unit of its role.

    A valuation that is `projected_from` an earlier one counts only its active members. One that
    `is_partial` is of a member file with under half of the liability that the actuary published.
    """

    sheets: tuple[Sheet, ...]
    benefit_labels: dict[str, str]
    roles: dict[Role, Line]
    projected_from: datetime.date | None = None
    is_partial: bool = False


@dataclass(frozen=True)
class Valuation(Displayed):
    """Money is in dollars and rates are fractions. `funding` holds every worksheet line.

    `method` is the cost method: "puc", "uc", "ean", or "mixed" if it differs by tier.
    """

    name: str
    title: str
    date: datetime.date
    changes: tuple[str, ...]
    calibrated: bool
    method: str
    members: int
    payroll: float
    liability: Liability
    normal_cost: NormalCost
    present_values: PresentValues
    _: KW_ONLY
    cash_flows: OnFirstRead[tuple[CashFlow, ...]] = OnFirstRead()
    funding: OnFirstRead[dict[str, float | bool | str]] = OnFirstRead()
    published_liability: float | None
    notices: tuple[str, ...]
    provenance: Provenance
    _layout: Layout = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The same data as `pension value --json`."""
        data = asdict(self)
        del data["_layout"]
        lists = {key: list(data[key]) for key in ("changes", "cash_flows", "notices")}
        data["provenance"] = self.provenance.to_dict()
        known = data["present_values"].items()
        data["present_values"] = {name: None if math.isnan(each) else each for name, each in known}
        return {**data, **lists, "date": self.date.isoformat()}


def layout_of(valuation: Valuation) -> Layout:
    return valuation._layout


def figure_for(role: Role, valuation: Valuation) -> tuple[Line, float] | None:
    """The line that plays a role, with its value, if the valuation has one."""
    line = valuation._layout.roles.get(role)
    return (line, float(valuation.funding[line.name])) if line else None
