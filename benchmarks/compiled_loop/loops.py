"""One member and one year at a time, on one core.

Numba's cache holds the small tables that these functions read, and notices edits to this file
alone. So the benchmark compiles them afresh, into a folder of its own.
"""

import math

from numba import njit

from benchmarks.compiled_loop.tables import Exits, Life
from benchmarks.tpaf import assumptions, law, tabulated
from benchmarks.tpaf.annuities import HALVES
from benchmarks.tpaf.assumptions import GROWTH, HALF_YEAR_DEPOSIT, YEAR_DEPOSIT
from benchmarks.tpaf.members import Members
from benchmarks.tpaf.tabulated import PAST_YEARS

compiled = njit(cache=True, error_model="numpy")
inlined = njit(error_model="numpy", forceinline=True)


@inlined
def _factor(life: Life, cohort: int, leaves: int, starts: int) -> float:
    """1 a year from the month `starts`, for one who is alive at the half-year `leaves`."""
    return life.payments[cohort, starts] * life.per_life[cohort, leaves]


@inlined
def _annuity(
    life: Life, cohort: int, leaves: int, starts: int, amount: float, guarantee: float
) -> float:
    """A life annuity, and on death any guarantee that its payments have not used up."""
    each_half, start, begun = amount / 2, starts / 6, (starts + 2) // 6
    end = math.ceil(min(guarantee / max(each_half, 1e-9) + start - 0.5, HALVES))
    after_end = life.deaths[cohort, end]
    used = life.timed_deaths[cohort, begun] - life.timed_deaths[cohort, end]
    used -= start * (life.deaths[cohort, begun] - after_end)
    refund = guarantee * (life.deaths[cohort, leaves] - after_end) - each_half * used
    return (amount * life.payments[cohort, starts] + refund) * life.per_life[cohort, leaves]


@inlined
def _compensation(pay: float, service: float, tier: int, year: int) -> float:
    scale = tabulated.COMPENSATION_SCALE[int(service), PAST_YEARS + year]
    return min(pay * scale, tabulated.PAY_CAP[tier, PAST_YEARS + year])


@compiled
def active(members: Members, exits: Exits, retired: Life, disabled: Life) -> tuple[float, float]:
    """The liability and normal cost under projected unit credit, with exits at mid-year."""
    liability = normal_cost = 0.0
    accidental = assumptions.ACCIDENTAL_DISABILITY_RATE
    for row in range(len(members.age)):
        tier, cohort, months = members.tier[row], members.cohort[row], members.age[row]
        pay, served, age = members.pay[row], members.service[row], members.nearest_age[row]
        nearest_service = math.ceil(served - 0.5)
        working, growth = 1.0, GROWTH**0.5
        accruing = HALF_YEAR_DEPOSIT * _compensation(pay, served, tier, 0)
        balance = members.contributions[row] * growth + accruing
        for t in range(max(assumptions.LAST_WORKING_AGE - age, 0) + 1):
            service, leaves, now = served + t + 0.5, 2 * t + 1, 12 * t + 6
            compensation = _compensation(pay, served, tier, t)
            if t:
                growth, accruing = growth * GROWTH, accruing * GROWTH
                balance = balance * GROWTH + YEAR_DEPOSIT * compensation
            if t == 1:
                accruing += HALF_YEAR_DEPOSIT * GROWTH**0.5 * compensation
            years, final = min(law.YEARS_AVERAGED[tier], math.ceil(service)), compensation
            for back in range(1, years):
                final += _compensation(pay, served, tier, t - back)
            final /= years

            cell = tier, age + t, nearest_service + t
            retiring, ending = exits.retirement[cell], exits.termination[cell]
            ill, dying = exits.disability[cell], exits.death[cohort, t]
            staying = working * (1 - retiring) * (1 - ending) * (1 - ill) * (1 - dying)
            staying *= 1 - accidental
            exits_per_rate = (working - staying) / (retiring + ending + ill + dying + accidental)
            working = staying

            allowance, limit = law.ACCRUAL[tier] * service * final, tabulated.BENEFIT_LIMIT[t]
            starts = max(law.NORMAL_AGE[tier] - months, now)
            annuities, refunds, at_once, put_off = 0.0, ending + dying, 0.0, 0.0
            if exits.can_retire[cell]:
                reduction = tabulated.EARLY_REDUCTION[tier, months + now]
                at_once = min(allowance * (1 - reduction), limit)
                annuities += retiring * _annuity(retired, cohort, leaves, now, at_once, balance)
            if exits.can_defer[cell]:
                put_off, deferring = min(allowance, limit), ending * (1 - assumptions.REFUND_SHARE)
                annuities += deferring * _annuity(retired, cohort, leaves, starts, put_off, balance)
                refunds -= deferring

            # A disabled member takes the best of an annuity now, one later, and a refund.
            ordinary = max(law.DISABILITY_ACCRUAL * service, law.LEAST_DISABILITY_SHARE) * final
            on_accident = law.ACCIDENTAL_DISABILITY_SHARE * compensation
            worth_later = put_off * _factor(disabled, cohort, leaves, starts)
            for rate, pension in ((ill, ordinary), (accidental, on_accident)):
                amount = max(pension * law.HAS_DISABILITY_PENSION[tier], at_once)
                worth_now = amount * _factor(disabled, cohort, leaves, now)
                if balance / growth > max(worth_now, worth_later):
                    refunds += rate
                elif worth_now >= worth_later:
                    annuities += rate * _annuity(disabled, cohort, leaves, now, amount, balance)
                else:
                    annuities += rate * _annuity(disabled, cohort, leaves, starts, put_off, balance)

            per_year, refunded = annuities * exits_per_rate / service, refunds * exits_per_rate
            liability += per_year * served + refunded * members.contributions[row]
            normal_cost += per_year * min(t + 0.5, 1) + refunded * accruing / growth
    return liability, normal_cost


@compiled
def non_contributing(members: Members, life: Life) -> float:
    """Each leaves on the valuation date: on an allowance if one is open, or else with a refund."""
    total, limit = 0.0, tabulated.BENEFIT_LIMIT[0]
    for row in range(len(members.age)):
        tier, cohort, months = members.tier[row], members.cohort[row], members.age[row]
        pay, service, balance = members.pay[row], members.service[row], members.contributions[row]
        years, final = max(min(law.YEARS_AVERAGED[tier], math.ceil(service)), 1), 0.0
        for back in range(years):
            final += _fiscal_compensation(pay, service, tier, back) / years
        allowance, wait = law.ACCRUAL[tier] * service * final, max(law.NORMAL_AGE[tier] - months, 0)
        if wait == 0 or service >= law.EARLY_SERVICE[tier]:
            reduced = allowance * (1 - tabulated.EARLY_REDUCTION[tier, months])
            total += _annuity(life, cohort, 0, 0, min(reduced, limit), balance)
        elif service >= law.VESTING_SERVICE:
            total += _annuity(life, cohort, 0, wait, min(allowance, limit), balance)
        else:
            total += balance
    return total


@inlined
def _fiscal_compensation(pay: float, service: float, tier: int, back: int) -> float:
    """Each fiscal year spans two calendar years, and so two caps."""
    earned = pay * tabulated.FISCAL_SCALE[int(service), back]
    caps, year = tabulated.PAY_CAP[tier], PAST_YEARS - back
    return (min(earned, caps[year]) + min(earned, caps[year - 1])) / 2


@compiled
def deferred(members: Members, life: Life) -> float:
    total = 0.0
    for row in range(len(members.age)):
        wait = max(law.NORMAL_AGE[members.tier[row]] - members.age[row], 0)
        each = _annuity(life, members.cohort[row], 0, wait, 1.0, assumptions.GUARANTEE_YEARS)
        total += members.benefit[row] * each
    return total


@compiled
def retired(members: Members, life: Life) -> float:
    total = 0.0
    for row in range(len(members.age)):
        cohort, months = members.cohort[row], members.age[row]
        own = _annuity(life, cohort, 0, 0, 1.0, tabulated.RETIRED_GUARANTEE_YEARS[months])
        share = tabulated.SURVIVOR_SHARE[members.male[row], months]
        total += members.benefit[row] * (own + share * tabulated.RETIRED_REVERSION[cohort])
    return total


@compiled
def disabled(members: Members, life: Life) -> float:
    total, share = 0.0, assumptions.DISABLED_SURVIVOR_SHARE
    for row in range(len(members.age)):
        cohort, months = members.cohort[row], members.age[row]
        own = _annuity(life, cohort, 0, 0, 1.0, tabulated.DISABLED_GUARANTEE_YEARS[months])
        total += members.benefit[row] * (own + share * tabulated.DISABLED_REVERSION[cohort])
    return total


@compiled
def beneficiary(members: Members, life: Life) -> float:
    total = 0.0
    for row in range(len(members.age)):
        total += members.benefit[row] * _factor(life, members.cohort[row], 0, 0)
    return total
