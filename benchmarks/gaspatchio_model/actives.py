"""Contributing members under projected unit credit. Each has their own number of years."""

import datetime

from gaspatchio import ActuarialFrame, when

from benchmarks.gaspatchio_model import tables
from benchmarks.gaspatchio_model.annuities import Annuity
from benchmarks.tpaf import assumptions, law
from benchmarks.tpaf.assumptions import GROWTH, HALF_YEAR_DEPOSIT, YEAR_DEPOSIT
from benchmarks.tpaf.tabulated import MOST_AVERAGED, PAST_YEARS

_ACCIDENTAL = assumptions.ACCIDENTAL_DISABILITY_RATE


def active(af: ActuarialFrame) -> ActuarialFrame:
    af.term = (assumptions.LAST_WORKING_AGE - af.nearest_age).clip(lower_bound=0)
    af.nearest_service = (af.service - 0.5).ceil().cast(int)
    af = af.projection.set(
        valuation_date=datetime.date(2019, 7, 1),
        until="term_years",
        until_value="term",
        frequency="annual",
    )
    af.t = af.month / 12  # a table is quicker to read with floats
    af.years_on = af.t + 0.5
    af.leaves, af.now = 2 * af.t + 1, af.month + 6.0
    af.service_then = af.years_on + af.service
    _exits(af)
    _pay(af)
    _balances(af)
    _benefits(af)
    af.per_year = af.annuities * af.exits_per_rate / af.service_then
    af.refunded = af.refunds * af.exits_per_rate
    af.all_years = af.per_year.list.sum()
    af.liability = af.all_years * af.service + af.refunded.list.sum() * af.contributions
    # The first year's contributions are half a year's in each of two calendar years.
    first, second = af.compensation.list.first(), af.compensation.list.get(1, null_on_oob=True)
    af.refunded_later = af.refunded.list.sum() - af.refunded.list.first()
    deposits = first * af.refunded.list.sum() / GROWTH**0.5
    deposits = deposits + second.fill_null(0) * af.refunded_later / GROWTH
    af.normal_cost = af.all_years - af.per_year.list.first() / 2 + HALF_YEAR_DEPOSIT * deposits
    return af.select("liability", "normal_cost")


def _exits(af: ActuarialFrame) -> None:
    af.cell_age, af.cell_service = af.t + af.nearest_age, af.t + af.nearest_service
    cell = {"tier": af.tier, "age": af.cell_age, "service": af.cell_service}
    af.retiring, af.ending = tables.RETIREMENT.lookup(**cell), tables.TERMINATION.lookup(**cell)
    af.ill = tables.DISABILITY.lookup(**cell)
    af.dying = tables.DEATH.lookup(cohort=af.cohort, year=af.t)
    af.can_retire = tables.CAN_RETIRE.lookup(**cell)
    af.can_defer = tables.CAN_DEFER.lookup(**cell)
    staying = (af.retiring - 1) * (af.ending - 1) * (af.ill - 1) * (af.dying - 1)
    af.leaving = staying * (_ACCIDENTAL - 1) + 1
    af.working = af.leaving.projection.cumulative_survival()
    rates = af.retiring + af.ending + af.ill + af.dying + _ACCIDENTAL
    af.exits_per_rate = af.working * af.leaving / rates


def _pay(af: ActuarialFrame) -> None:
    af.averaged = af.service_then.ceil().clip(0, af.years_averaged)
    for back in range(MOST_AVERAGED):
        af[f"year_{back}"] = af.t + (PAST_YEARS - back)
        year = af[f"year_{back}"]
        pay = tables.COMPENSATION_SCALE.lookup(service=af.whole_service, year=year) * af.pay
        af[f"pay_{back}"] = pay.clip(0, tables.PAY_CAP.lookup(tier=af.tier, year=year))
    total = af.compensation = af.pay_0
    for back in range(1, MOST_AVERAGED):
        total = total + af[f"pay_{back}"] * (af.averaged - back).clip(0, 1)
    af.final = total / af.averaged


def _balances(af: ActuarialFrame) -> None:
    """The opening amount allows for a first deposit and growth of half a year only."""
    first = af.compensation.list.first() * (HALF_YEAR_DEPOSIT - YEAR_DEPOSIT)
    af.opening = (af.contributions * GROWTH**0.5 + first) / GROWTH
    af.deposits = YEAR_DEPOSIT * af.compensation
    af.balance = af.deposits.projection.accumulate(
        initial=af.opening, multiply=GROWTH, add=af.deposits
    )
    af.balance_today = af.balance / GROWTH**af.years_on


def _benefits(af: ActuarialFrame) -> None:
    af.allowance = af.service_then * af.final * af.accrual
    af.limit = tables.BENEFIT_LIMIT.lookup(year=af.t)
    reduction = tables.EARLY_REDUCTION.lookup(tier=af.tier, age=af.now + af.age)
    af.at_once = (af.allowance * (1 - reduction)).clip(0, af.limit) * af.can_retire
    af.put_off = af.allowance.clip(0, af.limit) * af.can_defer
    af.starts = af.now.clip(af.wait, float("inf"))
    af.deferring = af.ending * af.can_defer * (1 - assumptions.REFUND_SHARE)
    retiring = Annuity(af, "retired", tables.RETIRED, af.now)
    deferring = Annuity(af, "deferred", tables.RETIRED, af.starts)
    annuities = af.retiring * retiring.value("value", af.at_once, af.balance)
    annuities = annuities + af.deferring * deferring.value("value", af.put_off, af.balance)
    refunds = af.ending - af.deferring + af.dying

    # A disabled member takes the best of an annuity now, one later, and a refund.
    now = Annuity(af, "disabled", tables.DISABLED, af.now)
    later = Annuity(af, "disabled_later", tables.DISABLED, af.starts)
    af.worth_later = af.put_off * later.factor
    value_later = later.value("value", af.put_off, af.balance)
    share = (law.DISABILITY_ACCRUAL * af.service_then).clip(lower_bound=law.LEAST_DISABILITY_SHARE)
    for kind, rate, pension in (
        ("ordinary", af.ill, share * af.final),
        ("accidental", _ACCIDENTAL, law.ACCIDENTAL_DISABILITY_SHARE * af.compensation),
    ):
        af[kind] = (pension * af.has_disability_pension).clip(af.at_once, float("inf"))
        af[f"{kind}_worth"] = af[kind] * now.factor
        worth, value_now = af[f"{kind}_worth"], now.value(kind, af[kind], af.balance)
        best = worth.clip(af.worth_later, float("inf"))
        af[f"{kind}_refunds"] = when(af.balance_today > best).then(rate).otherwise(0.0)
        value = when(worth >= af.worth_later).then(value_now).otherwise(value_later)
        annuities = annuities + (rate - af[f"{kind}_refunds"]) * value
        refunds = refunds + af[f"{kind}_refunds"]
    af.annuities, af.refunds = annuities, refunds
