"""One member: their tier, their pay in other years, and the rules as they apply to them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.engine_rules import missing_rule
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.program import Program
from pensionrules.compiler.scalar import Evaluator
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.problems import InputError, refuse


class Reader:
    """Reads one tier's rules for one career. Dates are numbers of months, as in `dates`."""

    def __init__(self, program: Program, tier: str | None, career: Careers) -> None:
        self.program, self.tier, self.career = program, tier, career
        today, lowering = career.record_date, program.tier(tier).lowering
        self.evaluator = Evaluator(program.checked, lowering, career, 0, today, today, today, {})

    def has(self, name: str) -> bool:
        return name in self.program.law.rules

    def read(
        self,
        name: str,
        moment: float | None = None,
        law_date: float | None = None,
        year_date: float | None = None,
    ) -> float:
        """A rule at a moment, by default today, under the law of that day or of another."""
        if not self.has(name):
            raise refuse(*missing_rule(name))
        moment = self.career.record_date if moment is None else moment
        evaluator = self.evaluator.at(moment, law_date, year_date)
        try:
            return float(evaluator.rule(name))
        except Fault as fault:
            message = f'in "{fault.rule}", {fault.message}, on {dates.to_date(evaluator.date)}'
            raise refuse(message, fault.cure, fault.place) from None

    def word(self, name: str) -> str:
        """Read a rule that is a choice, such as the cost method."""
        code = int(self.read(name))
        return self.program.checked.types[name].choices[code]

    def says(self, name: str, word: str) -> bool:
        """Whether the plan has an optional choice, and has made this one."""
        return self.has(name) and self.word(name) == word

    def about(self, **facts: float) -> Reader:
        """A reader for something with only these facts, such as a life or a payment."""
        return Reader(self.program, self.tier, Careers(1, self.career.record_date, facts))

    def but(self, **changes: Any) -> Reader:
        """A reader for the same career with some fields changed, such as when service ends."""
        return Reader(self.program, self.tier, replace(self.career, **changes))


class LevelPay:
    """The rate on the record, in every year."""

    years_on_record = 1

    def __init__(self, rate: float) -> None:
        self.rate = rate

    def for_year_ending(self, date: float, needed: object = False) -> float:
        return self.rate


class ScaledPay:
    """The rate on the record, moved forward and back by the salary scale."""

    years_on_record = 1

    def __init__(self, on_record: Reader) -> None:
        self.on_record, self.today = on_record, on_record.career.record_date
        self.rates = {0: float(on_record.career.column("pay"))}  # after so many raises from today

    def _day_of_raise(self, year: int) -> float:
        return float(self.today + 12 * (year + self.on_record.read("salary_increase_timing")))

    def _growth(self, year: int) -> float:
        """A year's raise, at its opening age and service, under the law of the raise's day."""
        begins = self.today + 12 * year
        try:
            raised = self.on_record.read(
                "salary_increase", begins, self._day_of_raise(year), begins
            )
        except InputError:
            if self.on_record.career.service(begins + 12) > 0:
                raise
            raised = 0.0  # the scale need not reach back before the first year of service
        return 1 + raised

    def rate(self, raises: int) -> float:
        if raises not in self.rates:
            if raises > 0:
                self.rates[raises] = self.rate(raises - 1) * self._growth(raises - 1)
            else:
                self.rates[raises] = self.rate(raises + 1) / self._growth(raises)
        return self.rates[raises]

    def for_year_ending(self, date: float, needed: object = False) -> float:
        """Pay in the year to a date. The last raise counts for the months since it fell."""
        last = math.floor((date - self._day_of_raise(0)) / 12)
        share_after = (date - self._day_of_raise(last)) / 12
        if not share_after:
            return self.rate(last)
        return (1 - share_after) * self.rate(last) + share_after * self.rate(last + 1)


class Member:
    """One member. `on_record` reads rules at level pay, and `projected` on the salary scale."""

    def __init__(self, program: Program, today: float, record: Mapping[str, float]) -> None:
        program = program.for_members
        self.program, self.law, self.today, self.record = program, program.law, today, record
        self.status = STATUSES[int(record["status"])]
        career = Careers(1, today, record, LevelPay(record["pay"]))
        self.tier = _tier(program, career)
        self.on_record = Reader(program, self.tier, career)
        self.projected = self.on_record.but(pay=ScaledPay(self.on_record))

    @property
    def insured(self) -> frozenset[str]:
        return frozenset(name for name, each in self.law.benefits.items() if each.insured)

    def if_known(self, name: str) -> float:
        """A fact of the record, or else NaN, which is at fault only if a rule reads it."""
        try:
            return self.on_record.read(name)
        except InputError:
            return math.nan

    def as_left(self) -> Reader:
        """For a member with an allowance, the career with the service and pay on leaving."""
        known = self.if_known
        left = self.today
        if self.status != "deferred" and (retired := known("retirement_date")) < left:
            left = math.floor(retired)
        service = known("service_on_leaving") + (self.today - left) / 12
        return self.on_record.but(
            columns={**self.record, "service": service},
            pay=LevelPay(known("pay_on_leaving")),
            service_ends=left,
            pay_ends=left,
        )

    def age(self, date: float) -> float:
        """The age on a date, in years, counting completed months only."""
        return math.floor(date - self.record["birth_date"]) / 12

    def service(self, date: float) -> float:
        """The service on a date, if the member works without a break."""
        return max(self.record["service"] + (date - self.today) / 12, 0.0)

    def month_of_age(self, age: float) -> int:
        """The months from today until the member reaches an age."""
        return round(12 * (age - self.age(self.today)))


def nearest_age(born: float, date: float) -> int:
    return (math.floor(date - born) + 6) // 12


def _tier(program: Program, career: Careers) -> str:
    """The tier of the hire date, unless the member meets another tier's condition."""
    tiers, hired = program.law.tiers, career.column("hire_date")
    tier = tiers.by_hire_date[0][1]
    for start, name in tiers.by_hire_date:
        if start and hired >= dates.to_number(start):
            tier = name
    if not math.isfinite(hired):  # it is not on the record
        career = replace(career, columns={**career.columns, "hire_date": math.nan})
    for name, like in tiers.by_condition.items():
        try:
            if Reader(program, like, career).read(tiers.membership(name)):
                tier = name
        except InputError:
            if not math.isnan(career.column("service")):
                raise  # but the record of one who has left need not answer the condition
    return tier
