"""The chance of living after leaving service, and so of being paid in each month."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from pensionrules.census.description import OLDEST_AGE
from pensionrules.problems import refuse
from pensionrules.reference.law_dates import LawDates, law_year
from pensionrules.reference.member import Member, nearest_age


class Payment(NamedTuple):
    """A payment's part for one month. It goes to those `alive_at` a time. All are in years."""

    made: float
    alive_at: float
    amount: float


@dataclass(frozen=True)
class Timing:
    """How payments are spaced and discounted."""

    interest: float
    payments_per_year: int
    woolhouse: bool
    in_arrears: bool
    through_death: bool  # whether the payment for the period of death is made, even in arrears
    choices_at: float | None = None  # the rate at which members choose, if it is not `interest`

    def discount(self, months: float) -> float:
        return float((1 + self.interest) ** (-months / 12))

    def payments_for(self, month: int) -> list[Payment]:
        """The payments that cover a month of the year.

        Each is made as its period begins, or in arrears as it ends.
        """
        found = []
        for payment in range(self.payments_per_year):
            begins = payment / self.payments_per_year
            following = (payment + 1) / self.payments_per_year
            covered = min(following, (month + 1) / 12) - max(begins, month / 12)
            if covered > 0:
                made = following if self.in_arrears else begins
                found.append(Payment(made, begins if self.through_death else made, covered))
        return found


class Survival:
    """The survival of one life or two. Years and months count from today, and may be negative.

    `paid` is what an annuity of 1 a year is expected to pay for each month, and `value` is what
    that is worth today. `end` is the month by which the life has ended.
    """

    def __init__(self, living: dict[int, float], timing: Timing) -> None:
        self.living, self.end = living, 12 * max(living)
        self.paid: dict[int, float] = {}
        self.value: dict[int, float] = {}
        schedule = [timing.payments_for(month) for month in range(12)]
        for month in range(12 * min(living), self.end):
            year = month // 12
            opening, closing = living[year], living[year + 1]
            self.paid[month] = self.value[month] = 0.0
            for made, time, amount in schedule[month % 12]:
                alive = (1 - time) * opening + time * closing
                if timing.woolhouse:  # a straight line through discounted survival
                    worth = (1 - time) * opening + time * closing * timing.discount(12)
                else:
                    worth = alive * timing.discount(12 * time)
                worth *= timing.discount(12 * (made - time))
                self.paid[month] += amount * alive
                self.value[month] += amount * worth * timing.discount(12 * year)

    def alive(self, month: int) -> float:
        """The chance of being alive in a month. Deaths are spread evenly through each year."""
        if month >= self.end:
            return 0.0
        year, months = divmod(month, 12)
        return self.living[year] + (self.living[year + 1] - self.living[year]) * months / 12

    def dying(self, month: int) -> float:
        return (self.living[month // 12] - self.living[month // 12 + 1]) / 12


def life(
    member: Member, mortality: str, sex: float, born: float, first_year: int
) -> dict[int, float]:
    """The chance of being alive at each whole year, from a first year until it is zero."""
    today, age = member.today, nearest_age(born, member.today)
    rules = member.on_record.about(sex=sex, birth_date=today - 12 * age)
    changes = LawDates(member, [mortality])
    living, year = {first_year: 1.0}, first_year
    while living[year] > 0:
        rate, law_begins = 1.0, law_year(today, year)
        if age + year < OLDEST_AGE:
            rate = 0.0
            for start, end in changes.cut(law_begins, law_begins + 12, at_years=False):
                in_force = rules.read(mortality, today + 12 * year, start, year_date=law_begins)
                if in_force < 0:
                    raise refuse(
                        f'"{mortality}" is below zero at some ages', "Make it a probability."
                    )
                rate += min(in_force, 1) * (end - start) / 12
        living[year + 1] = living[year] * (1 - rate) if rate < 1 - 1e-12 else 0.0
        year += 1
    return living


def both(first: Survival, second: Survival, timing: Timing) -> Survival:
    """The survival of two independent lives, while both last."""
    years = first.living.keys() & second.living.keys()
    return Survival({year: first.living[year] * second.living[year] for year in years}, timing)
