"""Expected cash flows for a whole census, and the measures that follow from them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pensionrules.census.members import Block, Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import IN_TIER, STATUSES
from pensionrules.valuation.awards import Share
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.blocks import BlockResult, value_block
from pensionrules.valuation.payments import Flows
from pensionrules.valuation.service import LastWorkingYears
from pensionrules.valuation.store import Arrays, Job, ResultStore


class Segment(NamedTuple):
    """The members and benefit that one set of flows belongs to."""

    status: str
    tier_on_record: str
    tier: str
    benefit: str
    insured: bool


@dataclass(frozen=True)
class Obligations:
    """What is owed to a whole census, and what its members will earn and pay in."""

    flows: dict[Segment, Flows]
    payroll: float
    member_contributions: float
    by_member: Column  # the present value of benefits, by share and row of the census
    future_contributions: Column
    future_pay: float
    fallback_exits: float
    # For each tier: its share of `payroll`, its share of `member_contributions`, and the value of
    # its coming year's pay as a share of `payroll`.
    shares_by_tier: dict[str, tuple[float, float, float]]
    # Active members' present values by share, for each tier on record and way of leaving.
    by_event: dict[tuple[str, str], Column]

    def on_event(self, event: str, share: Share) -> float:
        """Active members' present value for one way of leaving, or for the floor."""
        return sum(
            (float(each[share]) for key, each in self.by_event.items() if key[1] == event), 0.0
        )

    def net_worth(self) -> Column:
        """For each row, the value of all future benefits less that of future contributions."""
        worth: Column = self.by_member[Share.TOTAL] - self.future_contributions
        return worth

    def total(self, **where: str) -> Flows:
        """The flows of segments whose fields match `where`. Insured ones count only if named."""
        picked = (
            flows
            for segment, flows in self.flows.items()
            if all(getattr(segment, field) == wanted for field, wanted in where.items())
            and (not segment.insured or "benefit" in where)
        )
        return sum(picked, Flows.none())

    def present_value(self, share: Share, **where: str) -> float:
        return float(self.total(**where).value[share].sum())

    def measure(self, name: str, **where: str) -> float:
        """One of the measures that a worksheet can read."""
        name, _, tier = name.partition(IN_TIER)
        benefit, _, kind = name.rpartition(".")
        of_pay, of_contributions = self.shares_by_tier.get(tier, (0, 0, 0))[:2] if tier else (1, 1)
        if tier:
            where["tier"] = tier
        if benefit:
            where["benefit"] = benefit
        match kind:
            case "payroll":
                return self.payroll * of_pay
            case "discounted":
                tiers = self.shares_by_tier.items()
                return self.payroll * sum(each[2] for own, each in tiers if tier in ("", own))
            case "expected_member_contributions":
                return self.member_contributions * of_contributions
            case "gross_normal_cost" | "normal_cost":
                return self.present_value(Share.ACCRUING, **where)
            case "future_normal_costs":
                total = self.present_value(Share.TOTAL, **where, status="active")
                return total - self.measure("active_liability", **where)
            case "entrant_contributions":
                return 0.0
            case "benefit_payments_value":
                return float(self.total(**where).value[Share.TOTAL, 0])
            case "term_cost" | "benefit_payments":
                return float(self.total(**where).paid[Share.TOTAL, 0])
            case "actuarial_liability" | "liability":
                return self.present_value(Share.ACCRUED, **where)
        return self.present_value(Share.ACCRUED, **where, status=kind.removesuffix("_liability"))


class Request(NamedTuple):
    """A rule version to value, for the members of some statuses.

    `insured` adds the benefits that are paid from outside the fund. `values_only` leaves out
    payments by year and the split by way of leaving, which is quicker. But a block whose rules are
    the same in a `main` version is valued in full, so that one result serves both. With a
    `discount_rate`, members are paid and choose just as they would without it, and only the values
    differ.
    """

    program: Program
    statuses: tuple[str, ...] = STATUSES
    insured: bool = False
    values_only: bool = False
    main: Program | None = None
    discount_rate: float | None = None


def _valued(
    block: Block, basis: Basis, by_year: bool, rate: float | None, last: LastWorkingYears
) -> Arrays:
    return value_block(block, basis, by_year, last, rate).to_arrays()


class Engine:
    """Values one census under any rule version. A block whose rules are unchanged is not redone."""

    def __init__(self, census: Census) -> None:
        self.census = census
        self.store = ResultStore(on_disk=census.ids is None)
        self._prepared: dict[Request, list[Job]] = {}

    def _jobs(self, request: Request) -> list[Job]:
        basis = replace(Basis.of(request.program, self.census.date), insured=request.insured)
        in_main = set()
        if request.main:
            in_main = {block.rules.fingerprint for block in self.census.blocks(request.main)}
        rate = None if request.discount_rate == basis.interest else request.discount_rate
        jobs = []
        for block in self.census.blocks(request.program):
            if block.status in request.statuses:
                by_year = not request.values_only or block.rules.fingerprint in in_main
                jobs.append(Job(_valued, block, (basis, by_year, rate)))
        return jobs

    def prepare(self, requests: Iterable[Request]) -> None:
        """Value for several rule versions at once, so that they can share the work."""
        jobs = {request: self._jobs(request) for request in requests}
        self.store.results([job for each in jobs.values() for job in each], "Valuing")
        self._prepared |= jobs

    def obligations(self, request: Request) -> Obligations:
        program, jobs = request.program, self._prepared.pop(request, None) or self._jobs(request)
        insured = {name for name, each in program.law.benefits.items() if each.insured}
        flows: dict[Segment, Flows] = defaultdict(Flows.none)
        future_pay = fallback_exits = 0.0
        by_tier: dict[str, Column] = defaultdict(lambda: np.zeros(3))
        by_event: dict[tuple[str, str], Column] = defaultdict(lambda: np.zeros(len(Share)))
        by_member, future = np.zeros((len(Share), self.census.size)), np.zeros(self.census.size)
        for (_, block, _), arrays in zip(jobs, self.store.results(jobs, "Valuing"), strict=True):
            result, tier = BlockResult.from_arrays(arrays), str(block.rules.name)
            service = result.service
            by_tier[tier] += result.payroll, service.first_contributions.sum(), service.first_pay
            future_pay += result.service.all_pay
            fallback_exits += result.service.fallback_exits
            by_member[:, block.rows] = result.by_member
            future[block.rows] = result.service.all_contributions
            for event, values in result.by_event.items():
                by_event[block.tier_on_record, event] += values
            for name, each in result.flows.items():
                segment = Segment(block.status, block.tier_on_record, tier, name, name in insured)
                flows[segment] += each
        payroll, contributions, _ = map(float, sum(by_tier.values(), np.zeros(3)))
        shares = {
            tier: (pay / (payroll or 1), paid / (contributions or 1), earned / (payroll or 1))
            for tier, (pay, paid, earned) in by_tier.items()
        }
        return Obligations(
            dict(flows),
            payroll,
            contributions,
            by_member,
            future,
            future_pay,
            fallback_exits,
            shares,
            dict(by_event),
        )
