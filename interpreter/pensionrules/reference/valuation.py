"""Values one member by their status."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, partial

from pensionrules.compiler import dates
from pensionrules.compiler.openings import later_openings
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.language.layer import AFTER_RETIREMENT
from pensionrules.law.benefits import ALLOWANCE, FLOOR
from pensionrules.reference.award import Award, OnDeath
from pensionrules.reference.cost_methods import value_active
from pensionrules.reference.cover import cover_worth
from pensionrules.reference.leaving import appeal, award_of, elections, shares_taking
from pensionrules.reference.member import Member, Reader
from pensionrules.reference.payments import Era, Payments, day_of
from pensionrules.reference.results import Ledger, MemberValuation, Row
from pensionrules.reference.rows import add_to, enter_earned, row_of
from pensionrules.reference.survival import Timing

_MORTALITY = {
    "deferred": "retired_mortality",
    "retired": "retired_mortality",
    "disabled": "disabled_mortality",
    "beneficiary": "survivor_mortality",
}


def value_member(
    program: Program,
    today: float,
    record: Mapping[str, float],
    insured: bool = False,
    discount_rate: float | None = None,
) -> MemberValuation:
    """Value one row of a census. `insured` adds the benefits paid from outside the fund.

    A `discount_rate` changes the values alone: the member chooses and is paid as without it.
    """
    member = Member(program, today, record)
    rules = member.on_record
    through_death = rules.says("payment_timing", "arrears_through_death")
    timing = Timing(
        interest=rules.read("interest_rate"),
        payments_per_year=int(rules.read("payments_per_year")),
        woolhouse=rules.word("annuity_method") == "woolhouse",
        in_arrears=through_death or rules.says("payment_timing", "arrears"),
        through_death=through_death,
    )
    if discount_rate is not None:
        timing = replace(timing, interest=discount_rate, choices_at=timing.interest)
    if member.status == "active":
        result = value_active(member, timing, insured)
    elif member.status == "non_contributing":
        result = _non_contributing(member, timing, insured)
    else:
        return _with_allowance(member, timing, insured)
    if rules.has("liability_floor"):
        _raise_to_floor(member, result)
    return result


def _day_of_choice(member: Member, career: Reader) -> float:
    """Today, or when a benefit with an election opens. One who can retire waits under a year."""
    lowering, retiring = career.evaluator.lowering, member.law.open_on("retirement")
    for day, benefit in later_openings(lowering, member.today):
        if day >= member.today + 12 and any(
            career.read(f"{each.name}.eligible") for each in retiring
        ):
            break
        if career.read(f"{benefit}.eligible", member.today + _wait(member, day), day):
            return day
    return member.today


def _wait(member: Member, day: float) -> int:
    """The months until the half-year in which a day falls."""
    return 6 * math.floor((day - member.today) / 6)


def _non_contributing(member: Member, timing: Timing, insured: bool) -> MemberValuation:
    """Value a member as leaving today, but for a share who return and count past service only."""
    rules, payments = member.on_record, Payments(member, timing, insured)
    result = MemberValuation(member.tier, rules.word("cost_method"), member.insured)
    returning = rules.read("return_to_service_share") if rules.has("return_to_service_share") else 0
    career = member.projected.but(service_ends=member.today, pay_ends=member.today)
    leaves = _wait(member, day := _day_of_choice(member, career))
    read = partial(career.read, moment=member.today + leaves, law_date=day)
    offered = member.law.open_on("retirement") + member.law.open_on("termination")
    awards = {
        each.name: award_of(member, career, each.name, "termination", leaves, day)
        for each in offered
        if read(f"{each.name}.eligible")
    }
    elected = elections(member, "termination", list(awards), read)
    shares = shares_taking(
        list(awards), elected, lambda name: appeal(payments, "termination", awards[name]), []
    )
    alive = payments.survival("retired_mortality").alive(leaves) if leaves else 1.0
    for benefit, share in shares.items():
        worth = payments.worth("retired_mortality", awards[benefit], career)
        row = row_of(member, timing, "termination", benefit, awards[benefit], worth)
        row = replace(row, service=member.record["service"], pay=member.record["pay"])
        enter_earned(result, row, worth, chance := share * alive * (1 - returning))
        left = career.but(columns={**member.record, "benefit": awards[benefit].annuity})
        for name in member.law.paid_on(AFTER_RETIREMENT, insured=False):
            if awards[benefit].annuity:
                cover = cover_worth(member, payments, name, "retired_mortality", leaves, left, left)
                row = row_of(member, timing, "termination", name, Award(leaves, leaves), cover)
                enter_earned(result, row, cover, chance)
    if returning:
        record = {**member.record, "status": float(STATUSES.index("active"))}
        back = value_active(Member(member.program, member.today, record), timing, insured)
        _add_returning(result.fund, back.fund, returning)
        for benefit, ledger in back.insured.items():
            _add_returning(result.insured[benefit], ledger, returning)
    return result


def _add_returning(ledger: Ledger, as_active: Ledger, share: float) -> None:
    for row in as_active.rows:
        earned = share * row.liability
        row = replace(row, present_value=earned, liability=earned, normal_cost=0.0)
        ledger.rows.append(replace(row, chance=share * row.chance))
    add_to(ledger.paid, as_active.paid_accrued, share)
    add_to(ledger.paid_accrued, as_active.paid_accrued, share)


def _with_allowance(member: Member, timing: Timing, insured: bool) -> MemberValuation:
    """Value the allowance on the record, which is paid as it stands."""
    rules, left, payee = member.on_record, member.as_left(), _MORTALITY[member.status]
    payments = Payments(member, timing, insured)
    result = MemberValuation(member.tier, rules.word("cost_method"), member.insured)
    award = Award(annuity=member.record["benefit"])
    if member.status == "deferred":
        award = replace(award, starts=max(member.month_of_age(rules.read("benefit_start_age")), 0))
    elif any(map(rules.has, ("increase", "allowance_certain_years"))):
        since = math.floor(rules.read("retirement_date"))
        award = replace(award, in_pay_since=since, granted=member.record["increase_granted"])
    else:
        award = replace(award, in_pay_since=member.if_known("retirement_date") // 1)
    if rules.has("allowance_certain_years"):
        began = award.starts if award.in_pay_since is None else award.in_pay_since - member.today
        months = round(12 * rules.read("allowance_certain_years"))
        award = replace(award, certain_until=math.floor(began + months))

    @cache
    def on_death(era: Era) -> OnDeath:
        day, names = day_of(era, member.today), filter(rules.has, OnDeath._fields)
        return OnDeath(
            **{name: rules.read(name, law_date=day, year_date=member.today) for name in names}
        )

    is_survivor = member.status == "beneficiary"
    worth = payments.worth(payee, award, left, None if is_survivor else on_death)
    enter_earned(result, row_of(member, timing, member.status, ALLOWANCE, award, worth), worth)
    if not is_survivor:
        for benefit in member.law.paid_on(AFTER_RETIREMENT, insured):
            cover = cover_worth(member, payments, benefit, payee, 0, left, left)
            row = row_of(member, timing, member.status, benefit, Award(), cover)
            enter_earned(result, row, cover)
    return result


def _raise_to_floor(member: Member, result: MemberValuation) -> None:
    """Add the floor, as a reserve and not a payment. In a year it grows by the contributions."""
    career, paid_in = member.projected, 0.0
    if result.years:
        coming = result.years[0]
        paid_in = coming.contribution * coming.paying * coming.discount
    else:
        career = career.but(service_ends=member.today, pay_ends=member.today)
    floor, fund = career.read("liability_floor"), result.fund
    now = max(floor - fund.liability, 0)
    grown = floor + paid_in if floor > 0 else 0.0
    a_year_on = max(grown - fund.liability - fund.normal_cost, 0)
    if now or a_year_on:
        today, age = dates.to_date(member.today).isoformat(), member.age(member.today)
        fund.rows.append(Row(today, FLOOR, FLOOR, age, liability=now, normal_cost=a_year_on - now))
