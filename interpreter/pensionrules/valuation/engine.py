"""Expected cash flows for a whole census, and the measures that follow from them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from pensionrules.census.members import Block, Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.valuation.awards import ACCRUED, ACCRUING, TOTAL
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.blocks import BlockResult, value_block
from pensionrules.valuation.memory import Arrays, Job, Memory, Shared
from pensionrules.valuation.payments import Flows


class Segment(NamedTuple):
    status: str
    tier_on_record: str
    tier: str
    benefit: str
    insured: bool


@dataclass(frozen=True)
class Obligations:
    flows: dict[Segment, Flows]
    payroll: float
    member_contributions: float
    by_member: Column  # the present value of benefits, by share and row of the census
    future_contributions: Column
    future_pay: float
    fallback_exits: float

    def net_worth(self) -> Column:
        """For each row, the value of all future benefits less that of future contributions."""
        worth: Column = self.by_member[TOTAL] - self.future_contributions
        return worth

    def total(self, **where: str) -> Flows:
        """`where` picks segments by their fields. Insured benefits count only when named."""
        picked = (
            flows
            for segment, flows in self.flows.items()
            if all(getattr(segment, field) == wanted for field, wanted in where.items())
            and (not segment.insured or "benefit" in where)
        )
        return sum(picked, Flows.none())

    def present_value(self, share: int, **where: str) -> float:
        return float(self.total(**where).value[share].sum())

    def measure(self, name: str, **where: str) -> float:
        """One of the measures that a worksheet can read."""
        benefit, _, kind = name.rpartition(".")
        where |= {"benefit": benefit} if benefit else {}
        match kind:
            case "payroll":
                return self.payroll
            case "expected_member_contributions":
                return self.member_contributions
            case "gross_normal_cost" | "normal_cost":
                return self.present_value(ACCRUING, **where)
            case "future_normal_costs":
                return self.present_value(TOTAL, **where, status="active") - self.measure(
                    "active_liability", **where
                )
            case "entrant_contributions":
                return 0.0
            case "benefit_payments_value":
                return float(self.total(**where).value[TOTAL, 0])
            case "term_cost" | "benefit_payments":
                return float(self.total(**where).paid[TOTAL, 0])
            case "actuarial_liability" | "liability":
                return self.present_value(ACCRUED, **where)
        return self.present_value(ACCRUED, **where, status=kind.removesuffix("_liability"))


class Wanted(NamedTuple):
    """`insured` adds the benefits that are paid from outside the fund.

    With `beside`, only present values are wanted, unless that program has the same terms.
    """

    program: Program
    statuses: tuple[str, ...] = STATUSES
    insured: bool = False
    beside: Program | None = None


def _valued(block: Block, basis: Basis, timed: bool, shared: Shared) -> Arrays:
    return value_block(block, basis, shared, timed).to_arrays()


class Engine:
    """Values one census under any rule version. A block whose terms are unchanged is not redone."""

    def __init__(self, census: Census) -> None:
        self.census = census
        self.memory = Memory(on_disk=census.ids is None)
        self._listed: dict[Wanted, list[Job]] = {}

    def _jobs(self, wanted: Wanted) -> list[Job]:
        if wanted not in self._listed:
            basis = replace(Basis.of(wanted.program, self.census.date), insured=wanted.insured)
            others = self.census.blocks(wanted.beside) if wanted.beside else ()
            known, jobs = {block.rules.member_terms for block in others}, []
            for block in self.census.blocks(wanted.program):
                if block.status in wanted.statuses:
                    terms = basis, not known or block.rules.member_terms in known
                    jobs.append(Job(block, terms, partial(_valued, block, *terms)))
            self._listed[wanted] = jobs
        return self._listed[wanted]

    def prepare(self, wanted: Iterable[Wanted]) -> None:
        """Value for several rule versions at once, so that they can share the work."""
        self.memory.results([job for each in wanted for job in self._jobs(each)], "Valuing")

    def obligations(self, wanted: Wanted) -> Obligations:
        program, jobs = wanted.program, self._jobs(wanted)
        del self._listed[wanted]
        insured = {name for name, each in program.law.benefits.items() if each.insured}
        flows: dict[Segment, Flows] = defaultdict(Flows.none)
        payroll = contributions = future_pay = fallback_exits = 0.0
        by_member, future = np.zeros((3, self.census.size)), np.zeros(self.census.size)
        for (block, _, _), arrays in zip(jobs, self.memory.results(jobs, "Valuing"), strict=True):
            result, tier = BlockResult.from_arrays(arrays), str(block.rules.name)
            payroll += result.payroll
            contributions += float(result.service.first_contributions.sum())
            future_pay += result.service.all_pay
            fallback_exits += result.service.fallback_exits
            by_member[:, block.rows] = result.by_member
            future[block.rows] = result.service.all_contributions
            for name, each in result.flows.items():
                flows[Segment(block.status, block.tier_on_record, tier, name, name in insured)] += (
                    each
                )
        return Obligations(
            dict(flows), payroll, contributions, by_member, future, future_pay, fallback_exits
        )
