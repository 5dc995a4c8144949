"""Factors of published over computed, which scale the engine's measures and cash flows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from pensionrules.census.members import Census
from pensionrules.compiler.dates import Column
from pensionrules.compiler.vocabulary import MEASURES, STATUSES
from pensionrules.problems import InputError, refuse
from pensionrules.valuation.engine import Obligations, Segment
from pensionrules.valuation.payments import Flows
from pensionrules.valuation.published import PRESENT_VALUES, Figure, Published

_TOTAL = "actuarial_liability"
_BY_STATUS = tuple(f"{status}_liability" for status in STATUSES)
_DOLLARS_OF_ROUNDING = 5


def ratio(published: float, computed: float, figure: Figure) -> float:
    if published and not computed:
        raise refuse(
            "cannot calibrate to this figure: the engine computes zero",
            "Add these members to the census, or remove the figure.",
            figure.place,
        )
    return published / computed if computed else 1.0


class _Group(NamedTuple):
    """The members who share a factor. With no tier, it stands for any tier not yet seen."""

    measure: str
    tier: str | None


class _Target(NamedTuple):
    """A published liability, and the groups that should add up to it."""

    name: str
    groups: list[_Group]
    amount: float
    figure: Figure


def _targets(published: Published, groups: list[_Group]) -> Iterator[_Target]:
    """The figures to meet, narrowest first: statuses, sums of them, the total. Tiers lead each."""
    covered = {
        terms: _BY_STATUS if terms == (_TOTAL,) else terms
        for terms in published.measures
        if terms == (_TOTAL,) or set(terms) <= set(_BY_STATUS)
    }
    for terms in sorted(covered, key=lambda terms: (terms == (_TOTAL,), len(terms))):
        name, figure = " + ".join(terms), published.measures[terms]
        within = [group for group in groups if group.measure in covered[terms]]
        for tier, amount in figure.tiers.items():
            of_tier = [group for group in within if group.tier == tier]
            yield _Target(f"{name} of tier {tier}", of_tier, amount, figure)
        yield _Target(name, within, figure.value, figure)


def _liability_factors(published: Published, plain: Obligations) -> dict[_Group, float]:
    """The factor on each group's liability.

    Groups with no figure of their own share what the narrower figures leave of a wider one. Where
    all of its groups have one, they are scaled together, so the wider figure is still met.
    """
    tiers = {segment.tier_on_record for segment in plain.flows}
    tiers.update(tier for figure in published.measures.values() for tier in figure.tiers)
    computed = {
        _Group(measure, tier): plain.measure(measure, tier_on_record=tier) if tier else 0.0
        for measure in _BY_STATUS
        for tier in (*sorted(tiers), None)
    }
    factors: dict[_Group, float] = {}
    for target in _targets(published, list(computed)):
        fixed = [group for group in target.groups if group in factors]
        free = [group for group in target.groups if group not in factors]
        taken = sum(factors[group] * computed[group] for group in fixed)
        if rest := sum(computed[group] for group in free):
            if taken and target.amount - taken <= _DOLLARS_OF_ROUNDING:
                raise _nothing_left(target, taken, [group for group in free if computed[group]])
            factors |= dict.fromkeys(free, (target.amount - taken) / rest)
        else:
            stretch = ratio(target.amount, taken, target.figure)
            factors |= {group: factors[group] * stretch for group in fixed}
            # These are owed nothing now, but may be under a bill or in a projection.
            whole = sum(computed[group] for group in fixed)
            factors |= dict.fromkeys(free, ratio(target.amount, whole, target.figure))
    return factors


def _nothing_left(target: _Target, taken: float, others: list[_Group]) -> InputError:
    names = ", ".join(f"{group.measure} of tier {group.tier}" for group in others)
    return refuse(
        f"cannot calibrate to {target.name} of ${target.amount:,.0f}: the figures within it "
        f"come to ${taken:,.0f}, which leaves nothing for {names}",
        "Check the figures against the report. If one covers several statuses, name them all, "
        'as in "retired_liability + beneficiary_liability". Or remove it.',
        target.figure.place,
    )


@dataclass(frozen=True)
class Calibration:
    """Factors by measure and by tier on the record, so that they stay with members under a bill.

    `measures` are the published ones, all in dollars.
    """

    factors: dict[tuple[str, str | None], float] = field(default_factory=dict)
    measures: dict[tuple[str, ...], Figure] = field(default_factory=dict)

    @classmethod
    def fitted(cls, published: Published, plain: Obligations) -> Calibration:
        published = published.in_dollars(plain.measure)
        factors: dict[tuple[str, str | None], float] = {}
        for (name, *others), figure in published.measures.items():
            if name in MEASURES and not others:
                factors[name, None] = ratio(figure.value, plain.measure(name), figure)
                for tier, amount in figure.tiers.items():
                    computed = plain.measure(name, tier_on_record=tier)
                    factors[name, tier] = ratio(amount, computed, figure)
        for group, factor in _liability_factors(published, plain).items():
            factors[group] = factor
        for name in published.present_values.keys() & {"pay", "member_contributions"}:
            figure = published.present_values[name]
            factors[f"future {name}", None] = ratio(
                figure.value, PRESENT_VALUES[name](plain), figure
            )
        return cls(factors, published.measures)._meeting_benefits(published, plain)

    def _meeting_benefits(self, published: Published, plain: Obligations) -> Calibration:
        """With no published normal cost, a present value of benefits sets the factor in its place.

        Active members take that factor on their liability too, if no figure has given them one.
        """
        printed = [
            each for each in ("active_benefits", "benefits") if each in published.present_values
        ]
        if not printed or ("gross_normal_cost", None) in self.factors:
            return self
        figure, free = published.present_values[printed[0]], ["gross_normal_cost"]
        if ("active_liability", None) not in self.factors:
            free.append("active_liability")

        def with_factor(factor: float) -> Calibration:
            return replace(self, factors=self.factors | {(name, None): factor for name in free})

        def present_value(factor: float) -> float:
            flows = {
                key: with_factor(factor)._scaled(key, each) for key, each in plain.flows.items()
            }
            return PRESENT_VALUES[printed[0]](replace(plain, flows=flows))

        settled = present_value(0.0)
        rest = present_value(1.0) - settled
        if rest <= _DOLLARS_OF_ROUNDING:  # nothing is left to be earned
            return self
        if figure.value <= settled:
            raise refuse(
                f"cannot calibrate to a present value of ${figure.value:,.0f}: the liabilities "
                f"within it come to ${settled:,.0f}",
                "Check the figures against the report, or remove this one.",
                figure.place,
            )
        return with_factor((figure.value - settled) / rest)

    @property
    def of_future_pay(self) -> float:
        return self._factor(("future pay", None), ("payroll", None))

    @property
    def of_future_contributions(self) -> float:
        return self._factor(
            ("future member_contributions", None), ("expected_member_contributions", None)
        )

    def factor(self, measure: str) -> float:
        return self.factors.get((measure, None), 1.0)

    def _factor(self, *keys: tuple[str, str | None]) -> float:
        return next((self.factors[key] for key in keys if key in self.factors), 1.0)

    def apply(self, obligations: Obligations, census: Census) -> Obligations:
        by_member, people = obligations.by_member.copy(), census.columns
        for status, tier in {(each.status, each.tier_on_record) for each in obligations.flows}:
            of_status = people["status"] == STATUSES.index(status)
            rows = of_status & (people["tier"] == census.tiers.index(tier))
            by_member[:, rows] = self.scale(status, tier) @ by_member[:, rows]
        contributions = self.factor("expected_member_contributions")
        return replace(
            obligations,
            flows={
                segment: self._scaled(segment, flows)
                for segment, flows in obligations.flows.items()
            },
            payroll=obligations.payroll * self.factor("payroll"),
            member_contributions=obligations.member_contributions * contributions,
            future_pay=obligations.future_pay * self.of_future_pay,
            by_member=by_member,
            by_event={
                (tier, event): self.scale("active", tier) @ values
                for (tier, event), values in obligations.by_event.items()
            },
            future_contributions=obligations.future_contributions * self.of_future_contributions,
        )

    def _scaled(self, segment: Segment, flows: Flows) -> Flows:
        scale = self.scale(segment.status, segment.tier_on_record)
        return flows if segment.insured else Flows(scale @ flows.paid, scale @ flows.value)

    def scale(self, status: str, tier: str) -> Column:
        """The matrix that calibrates the three shares of some members' benefits.

        Payments already earned take the liability's factor. The rest take the normal cost's.
        """
        group = f"{status}_liability"
        past = self._factor((group, tier), (group, None), (_TOTAL, None))
        future = self._factor(("gross_normal_cost", tier), ("gross_normal_cost", None))
        return np.array([[future, past - future, 0], [0, past, 0], [0, 0, future]])
