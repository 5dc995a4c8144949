"""The liability for each member who earns no more service. None needs a projection."""

import polars as pl
from gaspatchio import ActuarialFrame, when

from benchmarks.gaspatchio_model import tables
from benchmarks.gaspatchio_model.annuities import Annuity
from benchmarks.tpaf import assumptions, law
from benchmarks.tpaf.tabulated import BENEFIT_LIMIT, MOST_AVERAGED, PAST_YEARS


def non_contributing(af: ActuarialFrame) -> ActuarialFrame:
    """Each leaves on the valuation date: on an allowance if one is open, or else with a refund."""
    af.averaged = af.service.ceil().clip(1, af.years_averaged)
    total = 0.0
    for back in range(MOST_AVERAGED):
        pay = af.pay * tables.FISCAL_SCALE.lookup(service=af.whole_service, back=pl.lit(back))
        for year in (PAST_YEARS - back, PAST_YEARS - back - 1):  # a fiscal year spans two caps
            capped = pay.clip(0, tables.PAY_CAP.lookup(tier=af.tier, year=pl.lit(year)))
            total = when(af.averaged > back).then(capped / 2).otherwise(0.0) + total
    af.allowance = af.accrual * af.service * total / af.averaged
    af.retires = (af.wait == 0) | (af.service >= af.early_service)
    reduced = af.allowance * (1 - tables.EARLY_REDUCTION.lookup(tier=af.tier, age=af.age))
    af.amount = when(af.retires).then(reduced).otherwise(af.allowance).clip(0, BENEFIT_LIMIT[0])
    af.starts, af.leaves = when(af.retires).then(0).otherwise(af.wait), 0
    value = Annuity(af, "own", tables.RETIRED, af.starts).value(
        "value", af.amount, af.contributions
    )
    has_annuity = (af.wait == 0) | (af.service >= law.VESTING_SERVICE)
    af.liability = when(has_annuity).then(value).otherwise(af.contributions)
    return af


def deferred(af: ActuarialFrame) -> ActuarialFrame:
    af.leaves = 0
    annuity = Annuity(af, "own", tables.RETIRED, af.wait)
    af.liability = annuity.value("value", af.benefit, assumptions.GUARANTEE_YEARS * af.benefit)
    return af


def retired(af: ActuarialFrame) -> ActuarialFrame:
    af.guarantee = tables.RETIRED_GUARANTEE_YEARS.lookup(age=af.age) * af.benefit
    own = _in_pay(af, tables.RETIRED).value("value", af.benefit, af.guarantee)
    to_spouse = tables.SURVIVOR_SHARE.lookup(male=af.male, age=af.age) * af.benefit
    af.liability = own + to_spouse * tables.RETIRED_REVERSION.lookup(cohort=af.cohort)
    return af


def disabled(af: ActuarialFrame) -> ActuarialFrame:
    af.guarantee = tables.DISABLED_GUARANTEE_YEARS.lookup(age=af.age) * af.benefit
    own = _in_pay(af, tables.DISABLED).value("value", af.benefit, af.guarantee)
    to_spouse = assumptions.DISABLED_SURVIVOR_SHARE * af.benefit
    af.liability = own + to_spouse * tables.DISABLED_REVERSION.lookup(cohort=af.cohort)
    return af


def beneficiary(af: ActuarialFrame) -> ActuarialFrame:
    af.liability = af.benefit * _in_pay(af, tables.RETIRED).factor
    return af


MODELS = {
    each.__name__: each for each in (non_contributing, deferred, retired, disabled, beneficiary)
}


def _in_pay(af: ActuarialFrame, life: tables.Life) -> Annuity:
    af.leaves = af.starts = 0
    return Annuity(af, "own", life, af.starts)
