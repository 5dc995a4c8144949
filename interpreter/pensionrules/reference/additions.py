"""What the rules about payments add to one allowance, or take from it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from pensionrules.compiler.vocabulary import CALENDAR_FACTS, STATUSES
from pensionrules.language.layer import IN_RETIREMENT, OFFER
from pensionrules.law.benefits import election_name
from pensionrules.reference.award import Award
from pensionrules.reference.member import Member, Reader

_STATUS_IN_PAY = {"retired_mortality": "retired", "disabled_mortality": "disabled"}


class PaidOnce(NamedTuple):
    """A lump sum, and the share of all payments that is given up from its day on."""

    benefit: str
    day: float
    amount: float
    given_up: float


class PaymentLaw:
    """The rules about payments, for one member. `insured` adds those paid outside the fund."""

    def __init__(self, member: Member, insured: bool) -> None:
        self.member, law = member, member.law
        self.in_retirement = law.paid_on(IN_RETIREMENT, insured)
        dated = [*self.in_retirement, *law.paid_on(OFFER, insured=True)]
        days = {
            name: member.on_record.read(f"{name}.paid_on")
            for name in dated
            if member.on_record.has(f"{name}.paid_on")
        }
        coming = (name for name in days if days[name] >= member.today)
        self.days = {name: days[name] for name in sorted(coming, key=days.__getitem__)}
        # Most increases read only dates, and are then worked out once for all of a member's awards.
        self.reads_only_dates = cache(self._reads_only_dates)
        self.from_date: Callable[[float], Reader] = cache(
            lambda start_date: member.on_record.about(start_date=start_date)
        )

    def _reads_only_dates(self, name: str) -> bool:
        rules = self.member.law.rules
        read = self.member.program.checked.dependencies.reachable([name], self.member.tier)
        facts = {each for each in read if each not in rules or rules[each].given}
        return facts <= {*CALENDAR_FACTS, "start_date", "prior"}


class Additions:
    """The rules about payments, as they apply to one award. `left` is the career behind it."""

    def __init__(self, law: PaymentLaw, payee: str, award: Award, left: Reader) -> None:
        self.law, self.member, self.award, self.left = law, law.member, award, left
        self.status = _STATUS_IN_PAY.get(payee, "beneficiary")
        self.began = self.member.today + award.starts
        if award.in_pay_since is not None:
            self.began = award.in_pay_since
        self._payment, self.read = cache(self._payment_with), cache(self._read)

    def _payment_with(self, start_date: float, moved: float, status: str) -> Reader:
        """A past payment is `moved` to the coming year, and the member's birth with it."""
        member, award = self.member, self.award
        payment = member.on_record.about(
            benefit=award.annuity,
            initial_benefit=award.annuity / (1 + award.granted),
            status=float(STATUSES.index(status)),
            start_date=start_date,
            birth_date=member.today
            - math.floor(member.today - member.record["birth_date"])
            + moved,
        )
        payment.evaluator.on_leaving = self.left.evaluator.at(member.today + award.leaves)
        return payment

    def _read(self, name: str, day: float, start_date: float, moved: float) -> float:
        """A rule that has not changed since a day."""
        if self.law.reads_only_dates(name):
            return self.law.from_date(start_date).read(name, day)
        in_pay = max(day, self.member.today + self.award.starts)
        return self._payment(start_date, moved, self.status).read(name, in_pay)

    def start_dates(self, month: int, moved: float) -> list[float]:
        """When the annuity that is paid in a month is taken to have begun.

        One that begins at a mid-year exit stands for those that begin all through the year. So
        half of it is taken to have begun three months earlier, and half three months later.
        """
        award, began = self.award, self.began + moved
        if award.starts != award.leaves or award.leaves % 12 == 0:
            return [began]
        return [began - 3] if month < award.starts + 3 else [began - 3, began + 3]

    def paid_once(self) -> Iterator[PaidOnce]:
        """Each lump sum that reaches the award, as expected for one who took no earlier offer."""
        award = self.award
        for name, day in self.law.days.items():
            month = math.floor(day - self.member.today)
            is_offer = OFFER in self.member.law.benefits[name].events
            if not (award.leaves if is_offer else award.starts) <= month < award.ends:
                continue
            payment = self._payment(
                self.began, 0, "deferred" if month < award.starts else self.status
            )
            if payment.read(f"{name}.eligible", day):
                taking = payment.read(election_name(OFFER, name), day) if is_offer else 1.0
                given_up = payment.read(f"{name}.gives_up", day) if is_offer else 0.0
                amount = payment.read(f"{name}.lump_sum", day)
                yield PaidOnce(name, day, taking * amount, taking * given_up)
