"""A valuation's figures, from what is owed to its members."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.language.layer import DECREMENTS
from pensionrules.law.benefits import FLOOR
from pensionrules.law.ruleset import RuleSet
from pensionrules.valuation.awards import Share
from pensionrules.valuation.engine import Obligations
from pensionrules.valuation.results import CashFlow, PresentValues


def by_status(owed: Obligations) -> dict[str, float]:
    return {status: owed.present_value(Share.ACCRUED, status=status) for status in STATUSES}


def by_tier(owed: Obligations, share: Share, law: RuleSet) -> dict[str, float]:
    return {tier: owed.present_value(share, status="active", tier=tier) for tier in law.tiers.names}


def by_benefit(owed: Obligations, share: Share, benefits: Iterable[str]) -> dict[str, float]:
    return {name: owed.present_value(share, status="active", benefit=name) for name in benefits}


def by_event(owed: Obligations, share: Share, law: RuleSet) -> dict[str, float]:
    events = [event for event in DECREMENTS if law.open_on(event)]
    if "liability_floor" in law.rules:
        events.append(FLOOR)
    return {event: owed.on_event(event, share) for event in events}


def present_values(owed: Obligations) -> PresentValues:
    return PresentValues(
        owed.present_value(Share.TOTAL),
        owed.future_pay,
        owed.measure("future_normal_costs"),
        float(owed.future_contributions.sum()),
    )


def cash_flows(owed: Obligations, first_year: int) -> tuple[CashFlow, ...]:
    """Each fiscal year's payments, up to the last year that has half a cent."""
    paid = owed.total().paid
    years = np.flatnonzero(paid[Share.TOTAL] >= 0.005).max(initial=-1) + 1
    return tuple(
        CashFlow(
            first_year + year, float(paid[Share.TOTAL, year]), float(paid[Share.ACCRUED, year])
        )
        for year in range(years)
    )
