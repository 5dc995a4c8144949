"""What one award pays, month by month, to a member who is alive on leaving."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias

from pensionrules.census.description import OLDEST_AGE
from pensionrules.language.layer import AFTER_RETIREMENT
from pensionrules.problems import refuse
from pensionrules.reference.additions import Additions, PaidOnce, PaymentLaw
from pensionrules.reference.award import SURVIVOR, Award, OnDeath, Worth
from pensionrules.reference.law_dates import LawDates, law_year
from pensionrules.reference.member import Member, Reader
from pensionrules.reference.survival import Survival, Timing, both, life

_LAST_MONTH = 12 * (OLDEST_AGE + 2)
Era: TypeAlias = tuple[float, float]  # the first and last day of a run between changes in the law


class _Part(NamedTuple):
    """A month, or the share of one that is under one law."""

    begins: float
    share: float
    era: Era
    steady_since: dict[str, float]  # for each rule about payments, the last day it can have changed
    moved: float  # the months by which a past payment is moved, to fall in the coming year


class _Expected(NamedTuple):
    """An expected payment, and its value today."""

    paid: float
    value: float


class Payments:
    """Values the awards of one member, who is in service from `first_year` or has left by then.

    A career `from_entry` has none of the lump sums that are paid on one day.
    """

    def __init__(
        self,
        member: Member,
        timing: Timing,
        insured: bool = False,
        first_year: int = 0,
        from_entry: bool = False,
    ) -> None:
        self.member, self.timing, self.first_year = member, timing, first_year
        self.rules, self._from_entry = member.on_record, from_entry
        self._law = PaymentLaw(member, insured)
        added = [
            f"{name}.{part}" for name in self._law.in_retirement for part in ("eligible", "annuity")
        ]
        added += filter(self.rules.has, ["increase", "increase_base"])
        self._dates_of = {name: LawDates(member, [name]) for name in added}
        cover = member.law.paid_on(AFTER_RETIREMENT, insured=True)
        on_death = [name for name in member.law.rules if name.partition(".")[0] in cover]
        on_death += filter(self.rules.has, OnDeath._fields)
        self._changes = LawDates(member, [*added, *on_death])
        self._changes.days.update(self._law.days.values())
        self._parts: dict[int, list[_Part]] = {}
        self._cut_months()
        self._eras = {part.era for parts in self._parts.values() for part in parts}
        # Each of these is worked out once, as every award of the member reads them.
        self.survival, self._joint = cache(self._survival), cache(self._joint_survival)
        self._everlasting = cache(self._certain_survival)

    @cached_property
    def for_choices(self) -> Payments:
        """The same, at the rate at which the member weighs one benefit against another."""
        if self.timing.choices_at is None:
            return self
        timing = replace(self.timing, interest=self.timing.choices_at, choices_at=None)
        return Payments(self.member, timing, first_year=self.first_year)

    def _cut_months(self) -> None:
        today = self.member.today
        steady_since = dict.fromkeys(self._dates_of, today)
        for month in range(12 * self.first_year, _LAST_MONTH):
            begins = law_year(today, month // 12) + month % 12
            self._parts[month] = []
            for start, end in self._changes.cut(begins, begins + 1):
                steady_since = {
                    name: start
                    if start == today or dates.may_change_on(start)
                    else steady_since[name]
                    for name, dates in self._dates_of.items()
                }
                era, moved = self._changes.between(start), begins - today - month
                self._parts[month].append(_Part(start, end - start, era, steady_since, moved))

    def _certain_survival(self) -> Survival:
        years = range(self.first_year, _LAST_MONTH // 12 + 1)
        return Survival(dict.fromkeys(years, 1.0), self.timing)

    def _survival(self, payee: str) -> Survival:
        record = self.member.record
        mortality, sex, born = payee, record["sex"], record["birth_date"]
        if payee == SURVIVOR:  # who is of the other sex
            mortality, sex = "survivor_mortality", 1 - sex
            born = self.rules.read("survivor_birth_date")
        return Survival(life(self.member, mortality, sex, born, self.first_year), self.timing)

    def _joint_survival(self, payee: str) -> Survival:
        return both(self.survival(payee), self.survival(SURVIVOR), self.timing)

    def factor(self, payee: str, award: Award) -> float:
        """The value today of 1 a year on the payee's own life."""
        own = self.survival(payee)
        months = range(award.starts, min(award.ends, own.end))
        return sum(map(own.value.__getitem__, months)) * _given_alive(own, award.leaves)

    def worth(
        self,
        payee: str,
        award: Award,
        left: Reader | None,
        on_death: Callable[[Era], OnDeath] | None = None,
    ) -> Worth:
        """An award's worth, to a member whose career was as `left`. With none, nothing is added.

        `on_death` replaces the award's terms with those of each day's law.
        """
        terms = on_death or (lambda _: award.on_death)
        worth = Worth(lump_sum=award.lump_sum * self.timing.discount(award.leaves))
        worth.by_year[award.leaves // 12] += award.lump_sum
        if not (award.annuity or on_death or any(award.on_death)):
            return worth
        additions = Additions(self._law, payee, award, left) if left and award.annuity else None
        once = list(additions.paid_once()) if additions and not self._from_entry else []

        def kept(day: float) -> float:
            """The share that has not been given up for an offer."""
            return math.prod(1 - each.given_up for each in once if each.day <= day) if once else 1

        def refund(part: _Part, month: int) -> float:
            received = award.annuity * max(month - award.starts, 0) / 12
            due = max(terms(part.era).refund_guarantee - received, 0) if month < award.ends else 0
            return due * kept(part.begins)

        worth.factor = self.factor(payee, award)
        worth.annuity = award.annuity * worth.factor
        self._pay_annuity(payee, award, terms, additions, kept, worth)
        self._pay_once(payee, award, terms, once, worth)
        if on_death or award.on_death.refund_guarantee:
            self._pay_on_death(payee, award.leaves, refund, worth)
        return worth

    def on_death(self, payee: str, leaves: int, amount: Callable[[Era, int], float]) -> Worth:
        """The worth of a lump sum, by the law of the day of death and the month of payment."""
        worth = Worth()
        self._pay_on_death(payee, leaves, lambda part, month: amount(part.era, month), worth)
        return worth

    def _pay_on_death(
        self, payee: str, leaves: int, amount: Callable[[_Part, int], float], worth: Worth
    ) -> None:
        """Add an amount that is paid at the middle of the half-year of death."""
        own = self.survival(payee)
        given_alive = _given_alive(own, leaves)
        for month in range(leaves, own.end):
            paid_in = month // 6 * 6 + 3
            for part in self._parts[month]:
                if due := amount(part, paid_in):
                    dying = own.dying(month) * given_alive * part.share
                    worth.on_death += due * dying * self.timing.discount(paid_in)
                    worth.by_year[month // 12] += due * dying

    def _pay_annuity(
        self,
        payee: str,
        award: Award,
        terms: Callable[[Era], OnDeath],
        additions: Additions | None,
        kept: Callable[[float], float],
        worth: Worth,
    ) -> None:
        own = self.survival(payee)
        given_alive = _given_alive(own, award.leaves)
        last = max(own.end, award.certain_until)
        if any(terms(era).survivor_share for era in self._eras):
            last = max(last, self.survival(SURVIVOR).end)
        for month in range(award.starts, min(award.ends, last, _LAST_MONTH)):
            for part in self._parts[month]:
                share, pop_up, _ = terms(part.era)
                lives = own.end, award.certain_until, self.survival(SURVIVOR).end if share else 0
                if month >= max(lives):
                    continue  # nobody is left to pay
                paid, value = dollar = self._a_dollar(payee, award, month, share)
                paid, value = award.annuity * paid, award.annuity * value
                if pop_up and month >= award.certain_until:
                    alone = self._alone(payee, award, month)[0]
                    paid, value = paid + pop_up * alone.paid, value + pop_up * alone.value
                level = award.annuity * own.value.get(month, 0) * given_alive
                left = kept(part.begins)
                worth.on_death += (value - level) * part.share
                worth.increases += (left - 1) * value * part.share
                worth.by_year[month // 12] += left * paid * part.share
                if additions:
                    growth, added = self._added(additions, month, part)
                    worth.increases += left * growth * value * part.share
                    worth.by_year[month // 12] += left * growth * paid * part.share
                    for name, amount in added.items():
                        self._book(worth, name, month, dollar, left * amount * part.share)

    def _added(
        self, additions: Additions, month: int, part: _Part
    ) -> tuple[float, dict[str, float]]:
        """The share by which `increase` raises a payment, and the yearly amount of each benefit."""
        award, starts = additions.award, additions.start_dates(month, part.moved)
        growth, added = 0.0, dict.fromkeys(self._law.in_retirement, 0.0)
        for start in starts:

            def read(name: str, start: float = start) -> float:
                day = part.steady_since.get(name, part.begins)
                return additions.read(name, day, start, part.moved)

            if "increase" in part.steady_since and (due := read("increase") - award.granted):
                growth += due * read("increase_base") / award.annuity / len(starts)
            for name in added:
                if read(f"{name}.eligible"):
                    added[name] += read(f"{name}.annuity") / len(starts)
        if growth + sum(added.values()) / award.annuity < -1 - 1e-9:
            message = "the rules take more from some payments than the whole of them"
            raise refuse(message, "Keep a cut within the allowance.")
        return growth, added

    def _pay_once(
        self,
        payee: str,
        award: Award,
        terms: Callable[[Era], OnDeath],
        once: list[PaidOnce],
        worth: Worth,
    ) -> None:
        """A lump sum goes with its month's allowance, as 12 times as much for a month."""
        kept = 1.0
        for benefit, day, amount, given_up in once:
            month = math.floor(day - self.member.today)
            share = terms(self._changes.between(day)).survivor_share if month >= award.starts else 0
            self._book(
                worth,
                benefit,
                month,
                self._a_dollar(payee, award, month, share),
                12 * amount * kept,
            )
            kept *= 1 - given_up

    def _book(self, worth: Worth, benefit: str, month: int, dollar: _Expected, rate: float) -> None:
        booked = worth.outside[benefit] if self.member.law.benefits[benefit].insured else worth
        booked.increases += rate * dollar.value
        booked.by_year[month // 12] += rate * dollar.paid

    def _a_dollar(self, payee: str, award: Award, month: int, share: float) -> _Expected:
        """What $1 a year pays in a month: to the member, for certain, or a share to a survivor."""
        own = self.survival(payee)
        life, chance = own, _given_alive(own, award.leaves)
        if award.starts <= month < award.certain_until:
            life, chance, share = self._everlasting(), chance * own.alive(award.starts), 0
        paid, value = chance * life.paid.get(month, 0), chance * life.value.get(month, 0)
        if share:
            survivor = self._alone(payee, award, month)[1]
            paid, value = paid + share * survivor.paid, value + share * survivor.value
        return _Expected(paid, value)

    def _alone(self, payee: str, award: Award, month: int) -> tuple[_Expected, _Expected]:
        """What $1 a year pays in a month to the member alone, and to the survivor alone.

        A survivor is paid only if the member lived until the annuity began.
        """
        lives = own, other, _ = self.survival(payee), self.survival(SURVIVOR), self._joint(payee)
        member, couple = _given_alive(own, award.leaves), _given_alive(other, award.leaves)
        couple *= member
        began = own.alive(award.starts)
        paid = [each.paid.get(month, 0) for each in lives]
        value = [each.value.get(month, 0) for each in lives]
        return (
            _Expected(*(own * member - joint * couple for own, _, joint in (paid, value))),
            _Expected(*((other * began - joint) * couple for _, other, joint in (paid, value))),
        )


def day_of(era: Era, near: float) -> float:
    """The day of an era that is nearest to a date."""
    first, last = era
    return min(max(near, first), last)


def _given_alive(survival: Survival, month: int) -> float:
    """What a chance is multiplied by, when the life is known to be alive in a month."""
    alive = survival.alive(month)
    return 1 / alive if alive else 0.0
