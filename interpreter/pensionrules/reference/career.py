"""An active member's career by year: the chance of each way of leaving, and what it brings."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cache, partial

from pensionrules.census.description import OLDEST_AGE
from pensionrules.compiler import dates
from pensionrules.compiler.careers import BirthAndService
from pensionrules.language.layer import DECREMENTS
from pensionrules.problems import refuse
from pensionrules.reference.award import Award
from pensionrules.reference.law_dates import LawDates, law_year
from pensionrules.reference.leaving import appeal, award_of, elections, shares_taking
from pensionrules.reference.member import Member, nearest_age
from pensionrules.reference.payments import Payments
from pensionrules.reference.results import Year

_MONTHS = {"beginning": 0, "middle": 6, "end": 12}


class Service(Enum):
    """How much of the career a benefit is worked out on."""

    PROJECTED = auto()
    TO_DATE = auto()
    A_YEAR_ON = auto()


@dataclass
class Exit:
    """One benefit on one way of leaving, so many months from today.

    For each way of counting service, it has the terms and the chance that they are taken.
    """

    year: Year
    event: str
    benefit: str
    leaves: int
    law_date: float = field(compare=False)
    awards: dict[Service, Award]
    chosen_again: bool  # whether the member chooses again on the stopped amounts
    chances: dict[Service, float] = field(compare=False)


def _dependent(rates: dict[str, float]) -> tuple[float, dict[str, float]]:
    """The chance of staying, and of each exit. Retirement takes no more than the others leave."""
    others = sum(rate for event, rate in rates.items() if event != "retirement")
    if others > 1 + 1e-12:
        raise refuse("the rates of leaving add up to over 100%", "Lower them.")
    chances = dict(rates)
    if "retirement" in rates:
        chances["retirement"] = min(rates["retirement"], max(1 - others, 0))
    return max(1 - sum(rates.values()), 0), chances


class Career:
    """The walk from a first year until the member has surely left.

    That year is 0, the one that begins today, or on a walk `from_entry` the first in service.
    """

    def __init__(
        self,
        member: Member,
        payments: Payments,
        method: str,
        insured: bool = False,
        from_entry: bool = False,
    ) -> None:
        self.member, self.payments, self.method, self.insured = member, payments, method, insured
        law, today = member.law, member.today
        rules = member.on_record
        self.events = [
            each for each in DECREMENTS if law.open_on(each) or f"{each}_rate" in law.rules
        ]
        self.month_of: dict[str, int] = {}  # of the year, for each way of leaving
        for event in self.events:
            own = f"{event}_timing"
            self.month_of[event] = _MONTHS[
                rules.word(own if rules.has(own) else "decrement_timing")
            ]
        on_leaving = [name for name, each in law.benefits.items() if each.is_for_leaving]
        parts = [name for name in law.rules if name.partition(".")[0] in on_leaving]
        self._changes = LawDates(member, [*parts, *(f"{each}_rate" for each in self.events)])
        self._pay_changes = LawDates(member, ["compensation", "member_contribution"])

        # From entry, balances are built up from the first day, whatever is on the record.
        whole = member.projected.but(from_entry=from_entry)
        self.readers = {Service.PROJECTED: whole}
        for service, end in ((Service.TO_DATE, today), (Service.A_YEAR_ON, today + 12)):
            pay_ends = end if method == "uc" else math.inf
            self.readers[service] = whole.but(service_ends=end, pay_ends=pay_ends)
        self.at_start = whole  # on which rates and eligibility are read, for exits in mid-year
        if 6 in self.month_of.values():
            born = today - 12 * nearest_age(member.record["birth_date"], today)
            served = math.ceil(member.record["service"] - 0.5)
            self.at_start = whole.but(rounded=BirthAndService(born, served))

        self.years: list[Year] = []
        self.exits: list[Exit] = []
        working, year = 1.0, payments.first_year
        while working > 0:
            working, year = self._walk(year, working), year + 1

    def by_formula(self, benefit: str) -> bool:
        """Whether what is earned of a benefit is found by working it out on less service."""
        if self.method != "puc":
            return self.method == "uc"
        self.member.on_record.read("attribution")  # the plan must have it
        return self.member.on_record.word(f"{benefit}.attribution") == "formula"

    def year_average(self, name: str, ends: float) -> float:
        """A yearly amount in the year to a date, each law counting for its time in force."""
        whole, parts = self.readers[Service.PROJECTED], self._pay_changes.parts_of_year(ends - 12)
        return sum(share * whole.read(name, ends, law_date) for share, law_date in parts)

    def paid_in_service(self, benefit: str, ends: float) -> float:
        """What the employer pays into another plan, for a whole year of work to a date."""
        whole, names = (
            self.readers[Service.PROJECTED],
            [f"{benefit}.eligible", f"{benefit}.annuity"],
        )
        return sum(
            share * whole.read(names[1], ends, law_date)
            for share, law_date in LawDates(self.member, names).parts_of_year(ends - 12)
            if whole.read(names[0], ends, law_date)
        )

    def _walk(self, year: int, working: float) -> float:
        """Record a year and its exits, and give the chance of still being at work at its end."""
        member, begins = self.member, self.member.today + 12 * year
        if self.at_start.career.age(begins) >= OLDEST_AGE:
            cure = 'Make "retirement_rate" reach 100% at some age.'
            raise refuse(f"the member has still not left service at {OLDEST_AGE}", cure)
        staying, yearly_rates, leaving = 0.0, dict.fromkeys(self.events, 0.0), []
        for share, law_date in self._changes.parts_of_year(law_year(member.today, year)):
            rates = {
                each: self._reading(year, each, law_date)(f"{each}_rate") for each in self.events
            }
            is_dependent = member.on_record.says("decrement_rates", "dependent")
            stays, chances = _dependent(rates) if is_dependent else self._independent(rates)
            staying += working * share * stays
            for event, rate in rates.items():
                yearly_rates[event] += share * rate
                if chances[event] > 0:
                    leaving.append((event, law_date, working * share * chances[event]))
        paying = staying + sum(chance * self._share_of_pay(event) for event, _, chance in leaving)
        self.years.append(self._year(year, yearly_rates, working, staying, paying))
        first_of_year = len(self.exits)
        for event, law_date, chance in leaving:
            for taken in self._benefits_taken(year, event, law_date):
                # Parts of the year in which a benefit has the same terms make one exit.
                if taken not in self.exits[first_of_year:]:
                    self.exits.append(replace(taken, chances=dict.fromkeys(Service, 0.0)))
                same = self.exits[self.exits.index(taken, first_of_year)]
                for service, share in taken.chances.items():
                    same.chances[service] += chance * share
        return staying

    def _reading(self, year: int, event: str, law_date: float) -> Callable[[str], float]:
        """Reads an event's rate and eligibility: as the year begins, or for its end, as it ends."""
        month = self.month_of[event]
        career = self.at_start if month == 6 else self.readers[Service.PROJECTED]
        moment = self.member.today + 12 * (year + 1 if month == 12 else year)
        return partial(career.read, moment=moment, law_date=law_date)

    def _independent(self, rates: dict[str, float]) -> tuple[float, dict[str, float]]:
        """The chance of staying, and of each exit. Those of one month share theirs by size."""
        still_there, chances = 1.0, dict.fromkeys(rates, 0.0)
        for month in sorted(_MONTHS.values()):
            now = {event: rate for event, rate in rates.items() if self.month_of[event] == month}
            stays = math.prod(1 - rate for rate in now.values())
            for event, rate in now.items():
                if rate > 0:
                    chances[event] = still_there * (1 - stays) * rate / sum(now.values())
            still_there *= stays
        return still_there, chances

    def _share_of_pay(self, event: str) -> float:
        rules, name = self.member.on_record, "pay_in_year_of_leaving"
        return rules.read(name) if rules.has(name) else self.month_of[event] / 12

    def _year(
        self, year: int, rates: dict[str, float], working: float, staying: float, paying: float
    ) -> Year:
        begins, career = self.member.today + 12 * year, self.at_start.career
        return Year(
            date=dates.to_date(begins).isoformat(),
            age=float(career.age(begins)),
            service=float(career.service(begins)),
            pay=float(career.pay_for_year_ending(begins + 12)) if paying else 0.0,
            compensation=self.year_average("compensation", begins + 12) if paying else 0.0,
            contribution=self.year_average("member_contribution", begins + 12) if paying else 0.0,
            rates=rates,
            working=working,
            staying=staying,
            paying=paying,
            discount=self.payments.timing.discount(12 * year + 6),
        )

    def _benefits_taken(self, year: int, event: str, law_date: float) -> Iterator[Exit]:
        """Each benefit that is taken, with the chance of that among those who leave so."""
        member, law, leaves = self.member, self.member.law, 12 * year + self.month_of[event]
        read = self._reading(year, event, law_date)

        @cache
        def award(benefit: str, service: Service) -> Award:
            career = self.readers[service if self.by_formula(benefit) else Service.PROJECTED]
            return award_of(member, career, benefit, event, leaves, law_date)

        own = [each.name for each in law.open_on(event) if read(f"{each.name}.eligible")]
        alternatives = []
        if event == "retirement":  # an allowance that is open on termination may be worth more
            if not own:
                cure = 'Make the rate zero unless "eligible_for.retirement" holds.'
                raise refuse("the member retires with no benefit open", cure)
            alternatives = [
                each.name
                for each in law.open_on("termination")
                if event not in each.events
                and read(f"{each.name}.eligible")
                and award(each.name, Service.PROJECTED).annuity > 0
            ]
        elected = elections(member, event, own, read)

        def choose(service: Service) -> dict[str, float]:
            def appeal_of(benefit: str) -> float:
                terms = award(benefit, service)
                is_refund = benefit in alternatives and not terms.annuity
                return 0.0 if is_refund else appeal(self.payments, event, terms)

            return shares_taking(own, elected, appeal_of, alternatives)

        # A member whose every choice is attributed by formula chooses again on the stopped amounts.
        shares = dict.fromkeys(Service, choose(Service.PROJECTED))
        again = all(map(self.by_formula, own + alternatives))
        if again:
            shares |= {each: choose(each) for each in (Service.TO_DATE, Service.A_YEAR_ON)}
        taken = {
            benefit: {service: shares[service].get(benefit, 0.0) for service in Service}
            for benefit in own + alternatives
        }
        if self.insured:
            for benefit in law.insured_on(event):  # these are paid besides
                if read(f"{benefit}.eligible"):
                    taken[benefit] = dict.fromkeys(Service, 1.0)
        for benefit, by_service in taken.items():
            if any(by_service.values()):
                awards = {service: award(benefit, service) for service in Service}
                yield Exit(
                    self.years[-1], event, benefit, leaves, law_date, awards, again, by_service
                )
