"""The engine's measures at each future valuation, for present members and those to be hired."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import repeat

import numpy as np

from pensionrules.census.members import Block
from pensionrules.census.parts import without_spread
from pensionrules.compiler.dates import Column
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import NEW_HIRES
from pensionrules.law.benefits import FLOOR
from pensionrules.problems import refuse
from pensionrules.projection.accrual import Accrual
from pensionrules.projection.entrants import Entrants, entrants
from pensionrules.projection.results import ACTIVES, OUTSIDE
from pensionrules.valuation.awards import Share, Shares
from pensionrules.valuation.basis import Basis
from pensionrules.valuation.blocks import flows_in, flows_to_arrays, value_block, with_floor
from pensionrules.valuation.calibration import Calibration
from pensionrules.valuation.costing import Costing
from pensionrules.valuation.engine import Engine
from pensionrules.valuation.outside import paid_in_service
from pensionrules.valuation.payments import Flows
from pensionrules.valuation.service import LastWorkingYears, WorkingYears
from pensionrules.valuation.store import Arrays, Job


class _Work(IntEnum):
    """The rows of an array of figures about active members, by year."""

    MEMBERS = 0
    PAYROLL = 1
    CONTRIBUTIONS = 2
    ENTRANT_CONTRIBUTIONS = 3
    OUTSIDE = 4  # paid into another plan, for those at work and for the year's hires
    EARNED = 5  # the year's pay of those at work as it begins


class _Paid(IntEnum):
    """The rows of a benefit's array that follow its three shares."""

    AMOUNT = 3
    VALUE = 4


@dataclass(frozen=True)
class _Future:
    """One block, by year from its own date. `timing` is the part of its rest in each share."""

    flows: dict[str, Flows]
    timing: Column
    work: Column


@dataclass(frozen=True)
class Schedule:
    """Projected figures by year, at one rate of interest, valued at the first valuation's date."""

    interest: float
    benefits: dict[str, Column]
    insured: frozenset[str]
    work: Column

    def measure(self, name: str, year: int) -> float:
        benefit, _, kind = name.rpartition(".")
        named = (
            [benefit] if benefit else [each for each in self.benefits if each not in self.insured]
        )
        rows = sum(
            (self.benefits[each] for each in named if each in self.benefits),
            np.zeros((len(Share) + len(_Paid), self.work.shape[1])),
        )
        growth = (1 + self.interest) ** year
        found = {
            ACTIVES: self.work[_Work.MEMBERS, year],
            OUTSIDE: self.work[_Work.OUTSIDE, year],
            "payroll": self.work[_Work.PAYROLL, year],
            "discounted": self.work[_Work.EARNED, year] / (1 + self.interest) ** 0.5,
            "expected_member_contributions": self.work[_Work.CONTRIBUTIONS, year]
            / (1 + self.interest) ** 0.5,
            "entrant_contributions": self.work[_Work.ENTRANT_CONTRIBUTIONS, year],
            "liability": (rows[Share.ACCRUED, year] - rows[_Paid.VALUE, :year].sum()) * growth,
            "normal_cost": rows[Share.ACCRUING, year] * growth,
            "future_normal_costs": (rows[Share.TOTAL, year] - rows[Share.ACCRUED, year]) * growth,
            "term_cost": rows[_Paid.AMOUNT, year],
            "benefit_payments": rows[_Paid.AMOUNT, year],
            "benefit_payments_value": rows[_Paid.VALUE, year] * growth,
        }
        kind = kind.removeprefix("actuarial_").removeprefix("gross_")
        if kind not in found:
            raise refuse(
                f'"{name}" is not projected, as members change status along the way',
                "In the lines of a projection, use actuarial_liability.",
            )
        return float(found[kind])


class Scheduler:
    """Projects one census. A block whose terms are unchanged is not redone."""

    def __init__(self, engine: Engine, valuations: int) -> None:
        self.census, self._store, self.valuations = engine.census, engine.store, valuations
        self.hires: dict[Program, Entrants] = {}

    def rates(self, program: Program) -> list[float]:
        days = (self.census.date + 12 * year for year in range(self.valuations))
        return [program.tier(None).setting("interest_rate", day) for day in days]

    def _project_blocks(
        self, dated: list[tuple[Block, Basis]], rates: list[float], rate: float
    ) -> list[_Future]:
        jobs = []
        for block, basis in dated:
            years = self.valuations - round(basis.date - self.census.date) // 12
            jobs.append(Job(_projected, block, (basis, rates, years)))
        return [
            _Future(flows_in(arrays, f"flows {rate}"), arrays[f"timing {rate}"], arrays["work"])
            for arrays in self._store.results(jobs, "Projecting")
        ]

    def _futures(
        self, program: Program, rate: float, insured: bool, only_actives: bool
    ) -> Iterator[tuple[int | None, Block, _Future]]:
        """Each block and its future, after the year in which it begins if it is of entrants."""
        basis = replace(Basis.of(program, self.census.date), insured=insured)
        rates = sorted(set(self.rates(program)))
        blocks = list(self.census.blocks(program))
        if only_actives:
            blocks = [each for each in blocks if each.status == "active"]
        futures = self._project_blocks([(block, basis) for block in blocks], rates, rate)
        yield from zip(repeat(None), blocks, futures)
        if program not in self.hires:
            present = np.sum([future.work[_Work.MEMBERS] for future in futures], axis=0)
            self.hires[program] = entrants(
                without_spread(self.census, program), program, present + np.zeros(self.valuations)
            )
        hires = self.hires[program].blocks
        dated = [(block, replace(basis, date=basis.date + 12 * start)) for start, block in hires]
        for (start, block), future in zip(
            hires, self._project_blocks(dated, rates, rate), strict=True
        ):
            yield start, block, future

    def schedule(
        self,
        program: Program,
        rate: float,
        with_insured: bool,
        only_actives: bool,
        tier: str,
        calibration: Calibration,
    ) -> Schedule:
        """The figures of one `tier` or of NEW_HIRES, or with none of the whole fund."""
        years, work = self.valuations, np.zeros((len(_Work), self.valuations))
        benefits: dict[str, Column] = defaultdict(
            lambda: np.zeros((len(Share) + len(_Paid), years))
        )
        insured = frozenset(name for name, each in program.law.benefits.items() if each.insured)
        pay, paid_in = map(calibration.factor, ("payroll", "expected_member_contributions"))
        for joins, block, future in self._futures(program, rate, with_insured, only_actives):
            is_left_out = joins is None if tier == NEW_HIRES else block.rules.name != tier
            if tier and is_left_out:
                continue
            start, fitted = joins or 0, calibration.scale(block.status, block.tier_on_record)
            work[:, start:] += future.work * np.c_[[1, pay, paid_in, paid_in, pay, pay]]
            for name, flows in future.flows.items():
                scale = np.eye(len(Share)) if name in insured else fitted
                if joins is not None:  # an entrant has earned nothing yet
                    scale = scale * np.diag(Shares(total=1, accrued=0, accruing=0))
                timing = future.timing.clip(0, 1) if name == FLOOR else future.timing
                value = scale @ flows.value / (1 + rate) ** start
                benefits[name][:, start:] += _by_year(scale @ flows.paid, value, timing)
        return Schedule(rate, dict(benefits), insured, work)


def _by_year(paid: Column, value: Column, timing: Column) -> Column:
    """A benefit's shares and payments by year. Every benefit is earned on its block's timing."""
    (total, accrued, accruing), years = value.sum(axis=1), timing.shape[1]
    shares = (total - accrued - accruing) * timing
    shares[Share.TOTAL] += accrued + accruing
    shares[Share.ACCRUED] += accrued + accruing * (np.arange(years) > 0)
    shares[Share.ACCRUING, 0] += accruing
    return np.vstack([shares, paid[Share.TOTAL, :years], value[Share.TOTAL, :years]])


def _projected(
    block: Block, first: Basis, rates: list[float], years: int, _: LastWorkingYears
) -> Arrays:
    work_out = _of_actives if block.status == "active" else _of_others
    futures = work_out(block, first, [replace(first, interest=rate) for rate in rates], years)
    arrays: Arrays = {}
    for rate, future in zip(rates, futures, strict=True):
        arrays |= flows_to_arrays(future.flows, f"flows {rate}")
        arrays |= {f"timing {rate}": future.timing, "work": future.work}
    return arrays


def _of_others(block: Block, _: Basis, bases: list[Basis], years: int) -> Iterator[_Future]:
    for basis in bases:
        yield _Future(
            value_block(block, basis, True, LastWorkingYears()).flows,
            np.zeros((len(Share), years)),
            np.zeros((len(_Work), years)),
        )


def _of_actives(block: Block, first: Basis, bases: list[Basis], years: int) -> Iterator[_Future]:
    """An active block's future on each basis. Choices are made on the first, so payments agree."""
    costing = Costing.alone(block, first, block.count)
    accrual = Accrual(block, first, bases, years, costing.years.exits.working)
    walk, work = costing.years, _work_by_year(block, costing.years, years)
    for basis in bases:
        payout = costing.payout(basis)
        flows = payout.flows
        if work[_Work.MEMBERS, 0]:
            contributions = walk.contributions[0] * basis.discount(6)
            flows = with_floor(payout, block, basis, contributions).flows
        yield _Future(flows, accrual.timing(basis, payout.by_member), work)


def _work_by_year(block: Block, walk: WorkingYears, years: int) -> Column:
    work, members = np.zeros((len(_Work), years)), walk.exits.working[:years]
    year = np.arange(len(members))[:, None]
    dates, level = walk.basis.date + 12.0 * year, block.level
    at_rate = Timeline(replace(level, pay=walk.pay.as_rates())).at(dates)
    pay = members * block.rules.value("compensation", at_rate, members > 0)
    totals = (each.sum(axis=1) for each in (members, pay, walk.contributions[:years]))
    work[: _Work.ENTRANT_CONTRIBUTIONS, : len(year)] = list(totals)
    work[_Work.EARNED, : len(year)] = walk.compensation[:years].sum(axis=1)
    new = members * (level.years_until_service(walk.basis.date) == year) * (year > 0)
    if new.any():
        first = block.rules.year_average(
            "member_contribution", Timeline(walk.careers).at(dates), new > 0
        )
        paid_in = (new * first * level.service(dates)).sum(axis=1)
        work[_Work.ENTRANT_CONTRIBUTIONS, : len(year) - 1] = paid_in[1:]
        hired = Timeline(walk.careers).at(dates)
        for paid in paid_in_service(block.rules, hired, new * level.service(dates)).values():
            work[_Work.OUTSIDE, : len(year) - 1] += paid.sum(axis=1)[1:]
    year_ends = Timeline(walk.careers).at(dates + 12)
    for paid in paid_in_service(block.rules, year_ends, walk.paying[:years]).values():
        work[_Work.OUTSIDE, : len(year)] += paid.sum(axis=1)
    return work
