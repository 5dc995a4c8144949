"""Values an active member, and shares the value between past and future service."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

from pensionrules.compiler import dates
from pensionrules.language.layer import AFTER_RETIREMENT, IN_SERVICE
from pensionrules.reference.award import SURVIVOR, Award, Worth
from pensionrules.reference.career import Career, Exit, Service
from pensionrules.reference.cover import cover_worth
from pensionrules.reference.leaving import payee_after
from pensionrules.reference.member import Member, Reader
from pensionrules.reference.payments import Payments
from pensionrules.reference.results import Ledger, MemberValuation, Row, Year
from pensionrules.reference.rows import add_to, row_of
from pensionrules.reference.survival import Timing


def value_active(member: Member, timing: Timing, insured: bool) -> MemberValuation:
    method = member.on_record.word("cost_method")
    career = Career(member, Payments(member, timing, insured), method, insured=insured)
    result = _valued(career)
    if method == "ean":
        _at_level_cost(member, timing, result)
    for benefit in member.law.paid_on(IN_SERVICE, insured):
        _pay_in_service(result.insured[benefit], career, benefit)
    return result


def _pay_in_service(ledger: Ledger, career: Career, benefit: str) -> None:
    """Enter what is paid into another plan at each mid-year. Each year earns its own."""
    for at, year in enumerate(career.years):
        if year.paying:
            paid = year.paying * career.paid_in_service(
                benefit, career.member.today + 12 * (at + 1)
            )
            value = paid * year.discount
            row = Row(year.date, IN_SERVICE, benefit, year.age, present_value=value)
            ledger.rows.append(replace(row, normal_cost=0.0 if at else value))
            ledger.paid[at] += paid


def _valued(career: Career) -> MemberValuation:
    """A row for each exit, with what is earned of it under unit credit."""
    member, payments = career.member, career.payments
    result = MemberValuation(member.tier, career.method, member.insured, years=career.years)
    for each in career.exits:
        payee, is_insured = payee_after(each.event), member.law.benefits[each.benefit].insured
        worth, worths = cache(partial(payments.worth, payee)), {}
        for service, award in each.awards.items():
            counted = service if career.by_formula(each.benefit) else Service.PROJECTED
            worths[service] = worth(award, None if is_insured else career.readers[counted])
        _enter(result.ledger_of(each.benefit), career, each, worths)
        for name in {name for found in worths.values() for name in found.outside}:
            outside = {service: found.outside[name] for service, found in worths.items()}
            _enter(result.insured[name], career, each, outside)
        if (
            not is_insured
            and payee != SURVIVOR
            and any(award.annuity for award in each.awards.values())
        ):
            _cover_annuitants(result, career, each)
    return result


def _enter(ledger: Ledger, career: Career, taken: Exit, worths: dict[Service, Worth]) -> None:
    member, moment = career.member, career.member.today + taken.leaves
    chances = {service: taken.chances[service] for service in Service}
    if not career.by_formula(taken.benefit):  # each year of service earns an equal part
        at_exit = member.service(moment)
        for service, until in (
            (Service.TO_DATE, member.today),
            (Service.A_YEAR_ON, member.today + 12),
        ):
            share = min(member.service(until) / at_exit, 1) if at_exit else 1.0
            chances[service] = chances[Service.PROJECTED] * share
    whole, to_date, a_year_on = (chances[service] * worths[service].total for service in Service)
    award, worth = taken.awards[Service.PROJECTED], worths[Service.PROJECTED]
    row = row_of(member, career.payments.timing, taken.event, taken.benefit, award, worth)
    ledger.rows.append(
        replace(
            row,
            service=member.service(moment),
            law_date=dates.to_date(taken.law_date).isoformat(),
            pay=taken.year.pay,
            rate=taken.year.rates[taken.event],
            staying=taken.year.staying,
            chance=chances[Service.PROJECTED],
            present_value=whole,
            liability=to_date,
            normal_cost=a_year_on - to_date,
        )
    )
    add_to(ledger.paid, worth.by_year, chances[Service.PROJECTED])
    add_to(ledger.paid_accrued, worths[Service.TO_DATE].by_year, chances[Service.TO_DATE])


def _cover_annuitants(result: MemberValuation, career: Career, taken: Exit) -> None:
    """Enter the lump sums on a later death, which cover those who take an annuity."""
    member, payee = career.member, payee_after(taken.event)

    @cache
    def with_annuity(service: Service) -> Reader:
        columns = {**member.record, "benefit": taken.awards[service].annuity}
        return career.readers[service].but(columns=columns)

    for benefit in member.law.paid_on(AFTER_RETIREMENT, career.insured):
        chances, worths = {}, {}
        worth = cache(partial(cover_worth, member, career.payments, benefit, payee, taken.leaves))
        for service in Service:
            counted = service if career.by_formula(benefit) else Service.PROJECTED
            judged = counted if taken.chosen_again else Service.PROJECTED
            chances[service] = taken.chances[judged] if taken.awards[judged].annuity > 0 else 0.0
            worths[service] = worth(with_annuity(Service.PROJECTED), with_annuity(counted))
        awards = dict.fromkeys(Service, Award(taken.leaves, taken.leaves))
        cover = replace(taken, benefit=benefit, awards=awards, chances=chances)
        _enter(result.ledger_of(benefit), career, cover, worths)


def _level_base(member: Member, years: list[Year]) -> float:
    """The value of what the cost is level in, over some years: pay, or else the time worked."""
    in_dollars = member.on_record.says("level_cost_in", "dollars")
    return sum(
        (1 if in_dollars else year.compensation) * year.paying * year.discount for year in years
    )


def _level_rates(member: Member, timing: Timing) -> dict[tuple[str, str], float]:
    """By way of leaving and benefit, the level cost that would have bought it from entry.

    The walk begins on the first anniversary of today in service. Time before then counts too.
    """
    first_year = -math.floor(member.record["service"])
    career = Career(
        member,
        Payments(member, timing, first_year=first_year, from_entry=True),
        "ean",
        from_entry=True,
    )
    from_entry, joined = _valued(career), member.today + 12 * first_year
    base = _level_base(member, from_entry.years)
    if served := member.service(joined):
        in_dollars = member.on_record.says("level_cost_in", "dollars")
        earned = served * (1 if in_dollars else career.year_average("compensation", joined))
        base += earned * timing.discount(12 * first_year - 6 * served)
    rates: dict[tuple[str, str], float] = defaultdict(float)
    for row in from_entry.fund.rows:
        rates[row.event, row.benefit] += row.present_value / base if base > 0 else 0.0
    return rates


def _at_level_cost(member: Member, timing: Timing, result: MemberValuation) -> None:
    """Entry age normal: the liability is the value of the benefits, less that of the level cost."""
    rates, total = _level_rates(member, timing), result.fund.present_value
    future, coming = _level_base(member, result.years), _level_base(member, result.years[:1])
    rate, earned, earning = sum(rates.values()), 1.0, 0.0
    if not member.on_record.says("level_cost_in", "dollars"):
        result.level_rate = rate
    if total > 0:
        earned, earning = 1 - rate * future / total, rate * coming / total
    for ledger in (result.fund, *result.insured.values()):
        _share_alike(ledger, earned, earning)
    if total > 0 and member.on_record.says("level_cost_for", "each_benefit"):
        result.fund.rows = list(_each_at_its_rate(member, result.fund.rows, rates, future, coming))


def _each_at_its_rate(
    member: Member,
    rows: list[Row],
    rates: dict[tuple[str, str], float],
    future: float,
    coming: float,
) -> Iterator[Row]:
    """A benefit that the member can no longer take still has its cost, in a row of its own."""
    values: dict[tuple[str, str], float] = defaultdict(float)
    for row in rows:
        values[row.event, row.benefit] += row.present_value
    for row in rows:
        claim = row.event, row.benefit
        rate = rates.get(claim, 0.0) * row.present_value / values[claim] if values[claim] else 0.0
        yield replace(row, liability=row.present_value - rate * future, normal_cost=rate * coming)
    today, age = dates.to_date(member.today).isoformat(), member.age(member.today)
    for claim, rate in rates.items():
        if rate and not values[claim]:
            yield Row(
                today, *claim, age, chance=0.0, liability=-rate * future, normal_cost=rate * coming
            )


def _share_alike(ledger: Ledger, earned: float, earning: float) -> None:
    ledger.rows = [
        replace(row, liability=earned * row.present_value, normal_cost=earning * row.present_value)
        for row in ledger.rows
    ]
    ledger.paid_accrued.update({year: earned * paid for year, paid in ledger.paid.items()})
