"""Makes a member who shows a fault as plain as they can be while still showing it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column
from pensionrules.verification import domain
from pensionrules.verification.inputs import Input
from pensionrules.verification.sample import BORN, HIRED, LEAVES, PAID_ON, SERVICE, STEP, Sample

Shows = Callable[[Sample], NDArray[np.bool_]]
Change = Callable[[Sample], Sample]  # from one member to some others, the plainest first
_ROUND_AMOUNTS = np.array([10_000, 1_000, 100, 1, 0.5, 0.1])


def _with(member: Sample, name: str, values: Column) -> Sample:
    return member.times(len(values)).but({name: values})


def _roundings(amount: float, steps: Column = _ROUND_AMOUNTS) -> Column:
    count = np.column_stack([np.floor(amount / steps), np.ceil(amount / steps)])
    return np.ravel(np.round(count * steps[:, None], 9))


def _level_pay(member: Sample) -> Sample:
    last, highest = member.pay[-1, 0], member.pay.max()
    amounts = np.array([domain.TYPICAL_PAY, *_roundings(last), last, *_roundings(highest), highest])
    return member.times(len(amounts)).but({}, amounts)


def _round_pay(member: Sample) -> Sample:
    pay = np.round(member.pay / _ROUND_AMOUNTS) * _ROUND_AMOUNTS
    return member.times(len(_ROUND_AMOUNTS)).but({}, np.round(pay, 2))


def _fewer_years(member: Sample) -> Iterator[Sample]:
    """With fewer years of pay on record, the fewest first."""
    for years in range(1, len(member.pay)):
        yield Sample(member.columns, member.pay[-years:])


def _round_service(member: Sample) -> Sample:
    steps = np.array([5, 1, 1 / 2, 1 / 12, 0.1, 0.01, 0.001])
    years = np.round(_roundings(member[SERVICE][0], steps) * domain.FINEST) / domain.FINEST
    return _with(member, SERVICE, years)


def _shifted(member: Sample, today: float) -> Sample:
    """The same career, ending on an anniversary of the valuation, or the first of a month."""
    leaves = member[LEAVES][0]
    years = np.arange(domain.USUAL_YEARS)
    days = np.array([*(today + 12 * years), *(today + _roundings(leaves - today, np.array([12])))])
    days = np.append(days, [np.floor(leaves), np.ceil(leaves)])
    shifted = {name: dates.real_days(member[name] + days - leaves) for name in (BORN, HIRED)}
    whole = member.times(len(days)).but({LEAVES: days, **shifted})
    return Sample.joined([whole, whole.but({HIRED: member[HIRED]})])


def _round_age(member: Sample) -> Sample:
    leaves = member[LEAVES][0]
    months = _roundings(leaves - member[BORN][0], np.array([60, 12, 1]))
    usual = 12 * np.array([60, 65, 55, 50, 70, 40])
    return _with(member, BORN, dates.real_days(leaves - np.append(usual, months)))


def _unbroken(member: Sample) -> Sample:
    began, hired = member[LEAVES][0] - np.ceil(12 * member[SERVICE][0] - 1e-9), member[HIRED][0]
    return _with(member, HIRED, dates.real_days(np.array([began, np.floor(hired), np.ceil(hired)])))


def _changes(member: Sample, inputs: Mapping[str, Input], today: float) -> Iterator[Change]:
    def setting(name: str, values: Callable[[float], list[float]]) -> Change:
        return lambda one: _with(one, name, np.array(values(one[name][0])))

    for name, each in inputs.items():
        if name in member.columns and not np.isnan(member[name][0]):
            plain = [np.nan] if each.has_default else [each.low] if each.parts == 1 else []

            def rounded(
                value: float, plain: list[float] = plain, each: Input = each
            ) -> list[float]:
                steps = np.append(_ROUND_AMOUNTS[:4], [] if each.parts < 100 else [0.1, 0.01])
                near = _roundings(value, steps)
                return [*plain, *near[(near >= each.low) & (near <= each.high)], value]

            yield setting(name, rounded)
    yield from (_round_pay, _level_pay, _round_service, lambda one: _shifted(one, today))
    yield from (_round_age, _unbroken)
    if STEP in member.columns:
        yield setting(STEP, lambda step: [1, *_roundings(step, np.array([1.0, 0.1])), step])
    if PAID_ON in member.columns:
        for name in ("benefit", "initial_benefit"):
            yield setting(
                name, lambda now: [domain.TYPICAL_PAY / 2, *np.maximum(_roundings(now), 1), now]
            )
        yield setting(PAID_ON, lambda day: [*np.arange(np.ceil(today / 12) * 12, day, 12), day])


def simplest(member: Sample, shows: Shows, inputs: Mapping[str, Input], today: float) -> Sample:
    """A member who is usual stays so."""

    def first_of(others: Sample) -> Sample | None:
        is_usual = member.are_usual(today)[0]
        others = others.take(others.are_possible & (others.are_usual(today) | ~is_usual))
        rows = np.flatnonzero(shows(others))
        return others.take(rows[:1]) if rows.size else None

    for _ in range(2):  # as one change can make room for another
        for change in _changes(member, inputs, today):
            member = first_of(change(member)) or member
    return next(filter(None, map(first_of, _fewer_years(member))), member)


def plainest_row(sample: Sample, rows: NDArray[np.bool_], today: float) -> Sample | None:
    """One of some members: a usual one if there is any."""
    for chosen in (rows & sample.are_usual(today), rows):
        if chosen.any():
            return sample.take([int(chosen.argmax())])
    return None
