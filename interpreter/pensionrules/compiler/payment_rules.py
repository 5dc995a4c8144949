"""Reads the rules about a payment, which see an allowance and the career that earned it."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.careers import Careers, RecordedPay
from pensionrules.compiler.checker import CheckedLaw
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.payment_terms import (
    GRANTED,
    MovingCareer,
    PaymentFormula,
    payment_formula,
)
from pensionrules.compiler.tier_rules import TierRules, describe
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.language.layer import IN_RETIREMENT, OFFER
from pensionrules.law.benefits import COVER_PARTS, INCREASES, election_name
from pensionrules.problems import InputError, refuse

_DEFERRED = STATUSES.index("deferred")


class Amount(NamedTuple):
    """A formula that is made from some rules. `benefit` is the one to which it is booked."""

    benefit: str
    formula: PaymentFormula
    rules: tuple[str, ...]


class LumpSum(NamedTuple):
    """A payment on one `day`. On an offer, `given_up` is the expected share of later payments."""

    day: float
    expected: Amount
    given_up: Amount | None


class PaymentRules:
    """One tier's additions to allowances. `insured` adds those paid from outside the fund."""

    def __init__(self, rules: TierRules, today: float, insured: bool) -> None:
        self.rules, self.today, self._build = rules, today, rules.lowering.build
        self._in_retirement, self._offers = (
            [
                name
                for name in rules.law.paid_on(event, insured or event == OFFER)
                if rules.node(f"{name}.eligible").constant is not False
            ]
            for event in (IN_RETIREMENT, OFFER)
        )

    def amount(self, benefit: str, node: Node, *names: str) -> Amount:
        try:
            return Amount(benefit, payment_formula(node, self._build), names)
        except MovingCareer:
            raise refuse(
                f'"{names[-1]}" reads service or pay on a date that moves with the payment',
                "In a rule about a payment they are already those on leaving. Read them outside "
                "on(), previous() and compounded(), or on a fixed date.",
                self.rules.law.rules[names[-1]].in_force(self.rules.name)[-1].change.body.place,
            ) from None

    def if_open(self, benefit: str, *names: str) -> Amount:
        """The product of some rules, for those who are eligible."""
        product = self.rules.node(names[0])
        for name in names[1:]:
            product = self._build.apply("*", product, self.rules.node(name))
        eligible = f"{benefit}.eligible"
        node = self._build.branch(self.rules.node(eligible), product, self._build.constant(0))
        return self.amount(benefit, node, eligible, *names)

    @cached_property
    def increase(self) -> Amount | None:
        """What `increase` adds to a year's payments, beyond what is already on the record."""
        if "increase" not in self.rules.law.rules:
            return None
        if (
            "increase_base" not in self.rules.law.rules
            and self.rules.node("increase").constant == 0
        ):
            return None  # a plan with no increases needs no base for them
        apply, node = self._build.apply, self.rules.node
        share = apply("-", node("increase"), self._build.column(GRANTED))
        added = apply("*", share, node("increase_base"))
        return self.amount(INCREASES, added, "increase_base", "increase")

    @cached_property
    def yearly(self) -> list[Amount]:
        """All that is added to an allowance or taken from it, as yearly rates."""
        added = [self.if_open(name, f"{name}.annuity") for name in self._in_retirement]
        return [*filter(None, [self.increase]), *added]

    @cached_property
    def yearly_with_no_increase(self) -> list[Amount]:
        """The same, for allowances whose `increase` is always zero."""
        zero = self.rules.node("increase")
        return [
            each._replace(formula=payment_formula(each.formula.original, self._build, zero))
            for each in self.yearly[1:]
        ]

    @cached_property
    def net(self) -> Amount:
        """The yearly rate of all that is paid."""
        total = self._build.column("benefit")
        for each in self.yearly:
            total = self._build.apply("+", total, each.formula.original)
        return self.amount("", total, *(name for each in self.yearly for name in each.rules))

    @cached_property
    def lump_sums(self) -> list[LumpSum]:
        """Those that are still to be paid, in the order of their days."""
        found = []
        for name in (*self._in_retirement, *self._offers):
            if f"{name}.paid_on" in self.rules.law.rules:
                taking = [election_name(OFFER, name)] if name in self._offers else []
                expected = self.if_open(name, *taking, f"{name}.lump_sum")
                given_up = self.if_open(name, *taking, f"{name}.gives_up") if taking else None
                day = self.rules.setting(f"{name}.paid_on", self.today)
                found.append(LumpSum(day, expected, given_up))
        return sorted((each for each in found if each.day >= self.today), key=lambda each: each.day)

    def career_facts(self, left: Frame) -> dict[str, Value]:
        """What these rules read of the members as they left. A fault is NaN."""
        once = (amount for each in self.lump_sums for amount in each[1:] if amount)
        return career_facts(left, *self.yearly, *once)

    def read(self, amount: Amount, facts: Mapping[str, Value], day: Value, size: int) -> Column:
        """An amount for some allowances, on a day or a column of days. A fault is NaN."""
        frame = Timeline(Careers(size, self.today, facts)).at(day)
        with np.errstate(all="ignore"):
            return np.full(frame.shape, frame.value(amount.formula.whole), float)

    def fault(
        self, amount: Amount, facts: Mapping[str, float], day: float, left: Frame, row: int
    ) -> InputError:
        """The error for an amount that has no value, for the member in a row of `left`."""
        payment = Timeline(Careers(1, self.today, facts)).at(day)
        evaluator = self.rules.evaluator(payment, 0)
        evaluator = replace(evaluator, on_leaving=self.rules.evaluator(left, row))
        member = describe(left, row, self.rules.name).rpartition(" on ")[0]
        who = f"a payment on {dates.to_date(day)} to {member}"
        try:
            for name in amount.rules:
                evaluator.rule(name)
        except Fault as fault:
            return refuse(f'in "{fault.rule}", {fault.message}, for {who}', fault.cure, fault.place)
        return refuse(f"a formula has no finite value for {who}", "Check for very large numbers.")


def career_facts(left: Frame, *amounts: Amount) -> dict[str, Value]:
    nodes = {name: node for each in amounts for name, node in each.formula.career.items()}
    with np.errstate(all="ignore"):
        return {name: 1.0 * left.value(node) for name, node in nodes.items()}


def follows_an_allowance(checked: CheckedLaw, benefit: str) -> bool:
    """Whether a benefit can be read only beside an allowance, and not from a career alone."""
    terms = checked.law.benefits[benefit]
    if not terms.is_cover:
        return bool({IN_RETIREMENT, OFFER} & {*terms.events})
    parts = [f"{benefit}.{part}" for part in COVER_PARTS]
    tiers = checked.law.tiers.names
    return any("benefit" in checked.dependencies.reachable(parts, each, False) for each in tiers)


def born_by_month(careers: Careers) -> Value:
    """Birth dates from which ages turn on the same day of the month as the record's date."""
    return careers.record_date - np.floor(careers.record_date - careers.column("birth_date"))


def if_known(rules: TierRules, name: str, frame: Frame) -> Value:
    """A fact of the record, or NaN where the plan or the record lacks it."""
    with np.errstate(all="ignore"):
        return frame.value(rules.node(name)) if name in rules.law.rules else np.nan


def as_they_left(rules: TierRules, careers: Careers) -> Frame:
    """Members who have an allowance, with the service and pay on leaving that the plan gives."""
    today = careers.record_date
    known = partial(if_known, rules, frame=Timeline(careers).at(today))
    began = np.where(careers.column("status") == _DEFERRED, today, known("retirement_date"))
    left, blank = np.fmin(np.floor(began), today), np.zeros(careers.size)
    service = known("service_on_leaving") + (today - left) / 12
    pay = RecordedPay((known("pay_on_leaving") + blank)[None], today)
    columns = ChainMap({"service": service + blank}, careers.columns)  # type: ignore[arg-type]
    return Timeline(Careers(careers.size, today, columns, pay, left, left)).at(today)
