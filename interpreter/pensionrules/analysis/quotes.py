"""Everything about one member: benefits, the earliest dates for retiring, and the working."""

from __future__ import annotations

import datetime
from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from pensionrules.analysis.entitlements import Entitlements, entitlements
from pensionrules.analysis.retiree import Allowance, Retiree
from pensionrules.census.individuals import Members, groups
from pensionrules.compiler import dates
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.compiler.scalar import Evaluator, Trace
from pensionrules.law.ruleset import in_words
from pensionrules.problems import InputError

_LAST_AGE = 80
_OLDEST_SHOWN = 101


@dataclass(frozen=True)
class Working:
    """A rule's value, and those of the rules it read. `on` is any other date it was read at."""

    name: str
    value: float | bool | str | None
    unit: str
    formula: str
    cite: str
    place: str
    on: str | None
    reads: list[Working] = field(default_factory=list)


@dataclass(frozen=True)
class PaidInYear:
    """What is paid in the year from `date`, at which the member has reached `age`."""

    date: str
    age: int
    amount: float


@dataclass(frozen=True)
class PaidOnce:
    """A lump sum on a `date`, or with none on death. For an offer, a share is `given_up`."""

    benefit: str
    label: str
    date: str | None
    amount: float
    given_up: float | None


@dataclass(frozen=True)
class Quote:
    """`earliest` is the first day for each retirement benefit, if the member works until then.

    `payments` and `one_time` follow the `allowance`: the largest of those that begin soonest.
    """

    result: Entitlements
    earliest: dict[str, datetime.date]
    working: list[Working]
    allowance: str | None = None
    payments: tuple[PaidInYear, ...] = ()
    one_time: tuple[PaidOnce, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        data = self.result.to_dict()
        for name, benefit in data["benefits"].items():
            benefit["earliest"] = self.earliest[name].isoformat() if name in self.earliest else None
        data["in_retirement"] = self.allowance and {
            "benefit": self.allowance,
            "payments": list(map(asdict, self.payments)),
            "one_time": list(map(asdict, self.one_time)),
        }
        return data | ({"explanation": list(map(asdict, self.working))} if self.working else {})


class LaterLaw(NamedTuple):
    """The law under which an allowance is paid: as it is `filed`, and with any change."""

    filed: Program
    changed: Program


def quote(program: Program, member: Members, explain: bool, later: LaterLaw) -> Quote:
    result = entitlements(program, member, forms=True)
    parts = [
        f"{name}.{part}"
        for name, each in result.benefits.items()
        for part, shown in (
            ("eligible", True),
            ("annuity", each.annuity[0]),
            ("lump_sum", each.lump_sum[0]),
        )
        if shown and explain
    ]
    found = Quote(result, _earliest(program, member), workings(program, member, parts))
    try:
        return _through_retirement(found, program, member, later)
    except InputError as error:  # the benefits on leaving still stand
        notice = f"Payments in retirement are not shown: {error.problems[0].message}."
        return replace(found, result=replace(result, notices=(*result.notices, notice)))


def _through_retirement(found: Quote, program: Program, member: Members, later: LaterLaw) -> Quote:
    """An allowance that is in pay at the latest valuation is taken as its record would be then."""
    law, benefits = program.law, found.result.benefits
    names = [each.name for event in ("retirement", "termination") for each in law.open_on(event)]
    if not (names := [name for name in names if benefits[name].annuity[0]]):
        return found
    name = min(
        names, key=lambda each: (benefits[each].starts_at_age[0], -benefits[each].annuity[0])
    )
    [(_, rules, frame)] = groups(member, later.changed)
    age, terms = float(np.ravel(frame.careers.age(frame.moment))[0]), benefits[name]

    def day_at(other_age: float) -> float:
        return float(frame.moment + round(12 * (other_age - age)))

    first, last = terms.starts_at_age[0], terms.ends_at_age[0] or _OLDEST_SHOWN
    allowance, today = Allowance(terms.annuity[0], day_at(first), day_at(last)), None
    valuation = later.filed.stack.valuation or later.filed.stack.plan.latest_valuation()
    if valuation and allowance.begins < dates.to_number(valuation.date):
        today = dates.to_number(valuation.date)
        [(_, filed, left)] = groups(member, later.filed)
        allowance, first = (
            Retiree(filed, left, allowance, today).on_record(today),
            age + (today - frame.moment) / 12,
        )
    retiree = Retiree(rules, frame, allowance, today)
    payments = (
        PaidInYear(_iso(day_at(each)), int(each), retiree.paid_in_year(day_at(each)))
        for each in np.arange(first, last if terms.ends_at_age[0] else last - 1)
    )
    once = (
        PaidOnce(
            benefit, later.changed.law.label(benefit), _iso(day) if day else None, amount, given_up
        )
        for benefit, amount, day, given_up in retiree.one_time()
    )
    return replace(found, allowance=name, payments=tuple(payments), one_time=tuple(once))


def _iso(day: float) -> str:
    return dates.to_date(day).isoformat()


def _earliest(program: Program, member: Members) -> dict[str, datetime.date]:
    """Eligibility can turn on a birthday, a whole month of service, or a date in the law."""
    [(_, rules, frame)] = groups(member, program)
    careers = replace(frame.careers, service_ends=np.inf)
    born, hired, first = (
        float(np.ravel(each)[0])
        for each in (
            careers.column("birth_date"),
            careers.column("hire_date"),
            careers.service_starts,
        )
    )
    months = np.arange(12 * _LAST_AGE + 1)
    found = {}
    for benefit in program.law.open_on("retirement"):
        node = rules.node(f"{benefit.name}.eligible")
        changes = sorted(node.calendar.days) if node.calendar else []
        days = np.unique(
            [*(born + months), *(np.ceil(first * 32 - 1e-6) / 32 + months), *changes, hired]
        )
        days = days[(days >= hired) & (days <= born + 12 * _LAST_AGE)]
        with np.errstate(all="ignore"):
            holds = np.broadcast_to(Timeline(careers).at(days).value(node), days.shape) == 1
        if holds.any():
            found[benefit.name] = dates.to_date(days[np.argmax(holds)])
    return found


def workings(program: Program, member: Members, names: list[str]) -> list[Working]:
    """Each rule's tree is given once. Where it is read again, only its value is."""
    [(_, rules, frame)] = groups(member, program)
    root = Trace("", 0.0, 0.0)
    evaluator = replace(rules.evaluator(frame, 0), trace=root)
    for name in names:
        try:
            evaluator.rule(name)
        except Fault:
            continue  # the tree shows how far the rule got
    shown: set[str] = set()
    return [_working(each, evaluator, shown) for each in root.reads]


def _working(trace: Trace, evaluator: Evaluator, shown: set[str]) -> Working:
    checked, name = evaluator.checked, trace.name
    value = None if trace.value is None else checked.plain(name, float(trace.value))
    on = None if trace.moment == evaluator.moment else dates.to_date(trace.date).isoformat()
    if name in shown or not trace.version:
        return Working(name, value, checked.unit(name), "", "", "", on)
    shown.add(name)
    change, firsts = trace.version.change, {each.name: each for each in reversed(trace.reads)}
    reads = [_working(each, evaluator, shown) for each in trace.reads if firsts[each.name] is each]
    return Working(
        name,
        value,
        checked.unit(name),
        in_words(trace.version),
        change.cite,
        str(change.name.place),
        on,
        reads,
    )
