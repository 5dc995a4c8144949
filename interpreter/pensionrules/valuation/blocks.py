"""Values one block of members by its status, and applies any floor on the liability."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.law.benefits import FLOOR
from pensionrules.valuation.awards import Share, Shares
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.costing import Costing
from pensionrules.valuation.inactives import allowances, leaving_now
from pensionrules.valuation.payments import Flows
from pensionrules.valuation.service import LastWorkingYears, Service
from pensionrules.valuation.settlement import Payout
from pensionrules.valuation.store import Arrays

_EVENT = "on event "
# Keeps the accrued share alone, and makes it the whole.
_ACCRUED_ONLY = np.array([[0.0, 1, 0], [0, 1, 0], [0, 0, 0]])


@dataclass(frozen=True)
class BlockResult:
    """Flows by benefit, and present values by share and row. It is stored as named arrays.

    `by_event` has active members' present values by share, for each way of leaving.
    """

    flows: dict[str, Flows]
    by_member: Column
    service: Service
    payroll: float = 0.0
    by_event: dict[str, Column] = field(default_factory=dict)

    def to_arrays(self) -> Arrays:
        own = {"by_member": self.by_member, "payroll": np.array(self.payroll)}
        own |= {_EVENT + event: values for event, values in self.by_event.items()}
        return own | vars(self.service) | flows_to_arrays(self.flows)

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> BlockResult:
        own = arrays["first_contributions"], arrays["all_contributions"]
        service = Service(
            *own, *(float(arrays[name]) for name in ("all_pay", "fallback_exits", "first_pay"))
        )
        events = {
            name.removeprefix(_EVENT): each
            for name, each in arrays.items()
            if name.startswith(_EVENT)
        }
        return cls(flows_in(arrays), arrays["by_member"], service, float(arrays["payroll"]), events)


def flows_to_arrays(flows: dict[str, Flows], label: str = "flows") -> Arrays:
    return {f"{label} {name}": np.array([each.paid, each.value]) for name, each in flows.items()}


def flows_in(arrays: Arrays, label: str = "flows") -> dict[str, Flows]:
    named = ((*name.rpartition(" "), each) for name, each in arrays.items())
    return {name: Flows(*each) for prefix, _, name, each in named if prefix == label}


def value_block(
    block: Block, basis: Basis, by_year: bool, last: LastWorkingYears, rate: float | None = None
) -> BlockResult:
    """Value one block. Unless `by_year`, active members have no split by year or by event.

    Members choose their benefits on `basis`. Payments are then discounted at any `rate`.
    """
    valued_on = basis if rate is None else replace(basis, interest=rate)
    if block.status == "active":
        years = last.of(block, basis)
        payout = Costing(block, years, by_event=by_year).payout(valued_on, by_year)
        service = years.service
        if rate is not None:
            service = years.service_on(valued_on)
        pay = block.rules.column("compensation", Timeline(block.level).at(basis.date))
        payout = with_floor(payout, block, basis, service.first_contributions)
        by_event: dict[str, Value] = defaultdict(float)
        for (_, event), values in payout.by_claim.items():
            by_event[event] += values.sum(axis=1)
        payroll = float(pay @ block.count)
        return BlockResult(payout.flows, payout.by_member, service, payroll, dict(by_event))
    if block.status == "non_contributing":
        payout = with_floor(_non_contributing(block, basis, valued_on), block, basis, 0.0)
    else:
        payout = allowances(block, valued_on)
    return BlockResult(payout.flows, payout.by_member, Service.none(len(block.count)))


def _non_contributing(block: Block, basis: Basis, valued_on: Basis) -> Payout:
    """Value members as leaving now, or if expected to return, as actives for past service only."""
    returning: Value = 0.0
    if "return_to_service_share" in block.rules.law.rules:
        today = Timeline(block.level).at(basis.date)
        returning = block.rules.column("return_to_service_share", today)
    gone = leaving_now(block, basis, block.count * (1 - returning), valued_on)
    if not np.any(returning):
        return gone
    columns = {**block.level.columns, "status": STATUSES.index("active")}
    at_work = replace(block, status="active", level=replace(block.level, columns=columns))
    back = Costing.alone(at_work, basis, block.count * returning).payout(valued_on)
    flows: dict[str, Flows] = defaultdict(Flows.none, gone.flows)
    for name, each in back.flows.items():
        flows[name] += Flows(_ACCRUED_ONLY @ each.paid, _ACCRUED_ONLY @ each.value)
    return Payout(flows, gone.by_member + _ACCRUED_ONLY @ back.by_member)


def with_floor(payout: Payout, block: Block, basis: Basis, contributions: Value) -> Payout:
    """The payout with each liability raised to the floor, which is a reserve and not a payment.

    A year on, the floor has grown by the year's contributions. The normal cost is then the floored
    value with that year's service, less the floored liability.
    """
    if "liability_floor" not in block.rules.law.rules:
        return payout
    frame = Timeline(block.projected().careers).at(basis.date)
    floor: Column = block.count * block.rules.column("liability_floor", frame)
    accrued, accruing = payout.by_member[Share.ACCRUED], payout.by_member[Share.ACCRUING]
    now = np.maximum(floor - accrued, 0)
    next_year = np.maximum(floor + contributions * (floor > 0) - accrued - accruing, 0)
    reserve = Flows.none()
    by_member = np.array(Shares(total=0 * now, accrued=now, accruing=next_year - now))
    reserve.value[:, 0] = by_member.sum(axis=1)
    by_claim = {**payout.by_claim, (FLOOR, FLOOR): by_member}
    return Payout({**payout.flows, FLOOR: reserve}, payout.by_member + by_member, by_claim)
