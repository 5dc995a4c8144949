"""Compiled functions that look along a career: other dates, averages and balances."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Value, real_days
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.primitives import TOLERANCE, has_fault, where
from pensionrules.compiler.thresholds import facts_read
from pensionrules.compiler.vocabulary import SO_FAR

LONGEST_AVERAGE = 100
LONGEST_CAREER = 150
# The facts and functions whose values depend on when a member leaves.
_EARNED = frozenset({"service", "pay", "average", "highest_average", "accumulated"})


def on(frame: Frame, node: Node) -> Value:
    """A formula's value on another date of the career."""
    when, formula = frame.value(node.parts[0]), node.parts[1]
    timeline = frame.timeline.exact or frame.timeline
    if formula.reads_only_dates or not frame.careers.pay:  # when they leave cannot matter
        return _value_on(timeline, when, formula)
    if not frame.by_year:
        return _value_on(_leaving_by(timeline, frame.moment, when), when, formula)
    is_earned_later = np.any(when > frame.moment[0]) and _EARNED & facts_read(formula)
    if np.ndim(when) < 2 and not is_earned_later:  # and so is the same in every year
        return _value_on(timeline, when, formula)
    values = np.empty(frame.shape)
    for row, moment, days in zip(
        values, frame.moment, np.broadcast_to(when, frame.shape), strict=True
    ):
        row[:] = _value_on(_leaving_by(timeline, moment, days), days, formula)
    return values


def on_record(frame: Frame, node: Node) -> Value:
    """An input's default, which is that of the record date even when an earlier year is read."""
    timeline = frame.timeline.exact or frame.timeline
    return _value_on(timeline, frame.value(node.parts[0]), node.parts[1])


def _leaving_by(timeline: Timeline, moment: Value, when: Value) -> Timeline:
    """The careers ended at `moment`, if `when` is later: nothing is earned after the event."""
    return Timeline(timeline.careers.leaving_on(moment)) if np.any(when > moment) else timeline


def _value_on(timeline: Timeline, when: Value, formula: Node) -> Value:
    known = np.isfinite(when)
    value = timeline.at(where(known, when, timeline.careers.record_date)).value(formula)
    return where(known, value, np.float64("nan"))


def previous(frame: Frame, node: Node) -> Value:
    then = frame.timeline.at(frame.moment - 12)
    date = real_days(then.moment)
    return (then if date is then.moment else then.dated(date)).value(node.parts[0])


def older_by(frame: Frame, node: Node) -> Value:
    """A formula's value for members who are some years older, and otherwise the same."""
    years, exact = frame.value(node.parts[0]), frame.timeline.exact

    def older(timeline: Timeline) -> Careers:
        return replace(timeline.careers, years_older=timeline.careers.years_older + years)

    timeline = Timeline(older(frame.timeline), exact and Timeline(older(exact)))
    return Frame(timeline, frame.moment, frame.date, frame.year_date).value(node.parts[1])


def compounded(frame: Frame, node: Node) -> Value:
    """The growth by a rate that is read on a first date, and on each anniversary so far."""
    first = frame.value(node.parts[1])
    if np.ndim(first) < 2:
        return _growth(frame.timeline, node.parts[0], first, frame.date)
    # No wider than it needs to be: a value that reads only dates is kept for other members.
    rows = zip(*np.broadcast_arrays(first, frame.date, frame.moment)[:2], strict=True)
    return np.array(
        np.broadcast_arrays(*(_growth(frame.timeline, node.parts[0], *row) for row in rows))
    )


def _growth(timeline: Timeline, rate: Node, first: Value, date: Value) -> Value:
    steps = np.floor((date - first) / 12) + 1
    sound = steps <= 2 * LONGEST_CAREER
    steps = np.where(sound, np.maximum(steps, 0), 0).astype(np.intp)
    days = np.nan_to_num(first) + 12.0 * np.arange(max(steps.max(), 1))[:, None]
    if _reads_growth(rate):
        growth = np.array(list(_year_on_year(timeline, rate, days)))
    else:
        growth = np.cumprod(1 + timeline.at(days).value(rate) + 0 * days, axis=0)
    growth = np.vstack([np.ones_like(growth[:1]), growth])
    return np.where(sound, growth[steps, np.arange(growth.shape[1])], np.nan)


@lru_cache(maxsize=4096)
def _reads_growth(node: Node) -> bool:
    return (node.operation == "column" and node.data == SO_FAR) or any(
        map(_reads_growth, node.parts)
    )


def _year_on_year(timeline: Timeline, rate: Node, days: Value) -> Iterator[Value]:
    """The growth after each year, for a rate that depends on the growth before it."""
    growth = np.ones(timeline.careers.size)

    def knowing(some: Timeline) -> Careers:
        columns = ChainMap({SO_FAR: growth}, some.careers.columns)  # type: ignore[arg-type]
        return replace(some.careers, columns=columns)

    for day in days:
        exact = timeline.exact and Timeline(knowing(timeline.exact))
        growth = growth * (1 + Timeline(knowing(timeline), exact).at(day).value(rate))
        yield growth


def _years_back(frame: Frame, date: Value) -> int:
    """How many earlier anniversaries fall after a date, for whoever has the most."""
    first = frame.moment[0] if frame.by_year else frame.moment
    months = np.fmax.reduce(first - date, axis=None, initial=1.0)
    return int(min(np.ceil(months / 12) - 1, LONGEST_CAREER))


def _yearly(years: Frame, formula: Node) -> Value:
    values = years.year_average(formula)
    return values if np.ndim(values) == 2 else np.broadcast_to(values, years.shape)


def _averaged(frame: Frame, node: Node, mean: Callable[[Frame, Node, int], Value]) -> Value:
    """An average that stands still once pay has ended. Its years must be whole, and in range."""
    formula, years, ends = node.parts[0], frame.value(node.parts[1]), frame.careers.pay_ends
    ended = np.less(ends, frame.moment)
    result: Value = np.float64("nan")
    for size in np.unique(np.rint(years)) if np.ndim(years) else [np.rint(years)]:
        if 1 <= size <= LONGEST_AVERAGE:
            value = None if ended.all() else mean(frame, formula, int(size))
            if ended.any():
                value = where(ended, mean(frame.timeline.at(ends), formula, int(size)), value)
            result = where(abs(years - size) <= TOLERANCE, value, result)
    return result


def average(frame: Frame, node: Node) -> Value:
    return _averaged(frame, node, _last_years)


def highest_average(frame: Frame, node: Node) -> Value:
    return _averaged(frame, node, _highest_years)


def _last_years(frame: Frame, formula: Node, size: int) -> Value:
    return _moving_average(frame, _yearly(frame.years(size - 1), formula), size)


def _moving_average(frame: Frame, yearly: Value, size: int) -> Value:
    """The mean of the last years. The last always counts, and each earlier one if it was served."""
    earlier = [frame.own_years(yearly[:-back]) for back in range(1, size)]
    if not earlier:
        return frame.own_years(yearly)
    served, last = frame.careers.years_since_entry(frame.moment), frame.own_years(yearly)
    mean = np.add(last, earlier[0], out=np.empty(frame.shape))
    for year in earlier[1:]:
        mean += year
    mean /= size
    short = np.flatnonzero(np.broadcast_to(~(served > size - 1 + TOLERANCE), frame.shape))
    if short.size:  # few have served less, so they are worked out apart
        served, last, *earlier = (
            np.broadcast_to(each, frame.shape).take(short) for each in (served, last, *earlier)
        )
        counts = served > np.arange(1, size)[:, None] + TOLERANCE
        mean.put(
            short, (last + np.where(counts, earlier, 0).sum(axis=0)) / (1 + counts.sum(axis=0))
        )
    return mean


def _highest_years(frame: Frame, formula: Node, size: int) -> Value:
    """The mean of the highest years, among those on record and the last `size`."""
    careers = frame.careers
    depth = max(size, careers.pay.years_on_record if careers.pay else 1)
    oldest = careers.record_date - 12 * depth
    choosing = np.greater(frame.moment - 12 * size, oldest)
    if not choosing.any():
        return _last_years(frame, formula, size)
    years = frame.years(max(size - 1, _years_back(frame, oldest)))
    yearly = _yearly(years, formula)
    last = _moving_average(frame, yearly, size)
    if (yearly[1:] >= yearly[:-1]).all():
        return last
    served = careers.service(years.moment) > TOLERANCE
    yearly = np.where(served & (years.moment > oldest), yearly, -np.inf)
    total, count = np.zeros((2, *yearly.shape))
    for _ in range(size):  # the highest so far, then the highest of what that displaced
        best = np.maximum.accumulate(yearly)
        filled = best != -np.inf
        total, count = total + np.where(filled, best, 0.0), count + filled
        yearly = np.vstack([np.full_like(best[:1], -np.inf), np.minimum(yearly[1:], best[:-1])])
    return where(choosing & frame.own_years(served), frame.own_years(total / count), last)


def _latest(shared: Value, own: Value) -> Value:
    """The later of two dates, kept as one date a year while that is later for every member."""
    return shared if np.max(own) <= np.min(shared) else np.maximum(shared, own)


def _force_of_interest(years: Frame, rate: Node, start: Value) -> Value:
    """The monthly force of interest in each year, at the average rate from `start` on."""
    pieces, end = list(years.past_year(rate)), years.moment
    growth = 1 + pieces[0].value
    if len(pieces) > 1 or has_fault(np.log(growth) * 0):
        growth = 1 + sum(
            where(high > start, value * (high - np.maximum(low, start)), 0.0)
            for low, high, value in pieces
        ) / np.maximum(end - start, TOLERANCE)
    return np.log(where(growth > 0, growth, np.nan)) / 12 + np.zeros((len(end), 1))


def _deposits(years: Frame, deposit: Node, start: Value, force: Value) -> Value:
    """Each year's deposits from `start` on, with interest to the year's end."""
    careers, total = years.careers, np.zeros((len(start), 1))
    start, grows = _latest(start, careers.service_starts), force != 0
    for low, high, value in years.past_year(deposit):
        high = np.minimum(high, careers.service_ends)
        months = np.maximum(high - np.maximum(low, start), 0)
        to_year_end = np.exp(force * (years.moment - high)) / (12 * where(grows, force, 1.0))
        grown = where(grows, np.expm1(force * months), months) if grows.any() else months
        if has_fault(value):  # which counts only where something is paid
            value = where(months > 0, value, 0.0)
        total = total + grown * to_year_end * value
    return total


def accumulated(frame: Frame, node: Node) -> Value:
    """A balance of deposits with interest.

    Deposits are paid continuously, so the balance does not depend on where a year is cut.
    """
    deposit, rate, *opening = node.parts
    careers = frame.careers
    opening = [] if careers.from_entry else opening
    begins = careers.record_date if opening else careers.service_starts
    balance = frame.timeline.at(careers.record_date).value(opening[0]) if opening else 0.0
    years = frame.years(_years_back(frame, begins))
    start = _latest(years.moment - 12, begins)
    force = _force_of_interest(years, rate, start)
    growth = np.exp(force * np.maximum(years.moment - start, 0))
    balances = np.empty(years.shape)
    paying = np.count_nonzero(np.any(careers.service_ends > start, axis=1))
    if paying:
        at_work = frame.timeline.at(years.moment[:paying])
        deposits = _deposits(at_work, deposit, start[:paying], force[:paying])
        for grows, paid, row in zip(growth, deposits, balances, strict=False):
            balance = np.add(balance * grows, paid, out=row)
    np.multiply(balance, np.cumprod(growth[paying:], axis=0), out=balances[paying:])
    balances = frame.own_years(balances)
    return where(frame.moment < begins, np.float64("nan"), balances) if opening else balances


def improvement(frame: Frame, node: Node) -> Value:
    """The improvement between two years on any scale. Lowering has a quicker way for a table."""
    scale = node.parts[0]
    first, last = (np.floor(frame.value(part) + TOLERANCE) for part in node.parts[1:])
    if not scale.calendar:  # the scale is the same in every year, so the product is a power
        sound = np.abs(last - first) <= 2 * LONGEST_CAREER
        factor = np.power(np.subtract(1.0, frame.value(scale)), last - first)
        return np.where(sound & np.isfinite(factor), factor, np.nan)
    if not scale.reads_only_dates or np.ndim(frame.careers.record_date):
        return _year_by_year(frame, scale, first, last)
    # The scale is the same for everyone, so each pair of years need be multiplied out only once.
    firsts, column = np.unique(first, return_inverse=True)
    lasts, row = np.unique(last, return_inverse=True)
    by_pair = _year_by_year(frame, scale, firsts, lasts[:, None])
    return by_pair[row.reshape(np.shape(last)), column.reshape(np.shape(first))]


def _year_by_year(frame: Frame, scale: Node, first: Value, last: Value) -> Value:
    """Multiply out a scale, read on each January 1 so that no change acts before its date."""
    sound = np.abs(last - first) <= 2 * LONGEST_CAREER
    factor = np.where(sound, 1.0, np.nan)
    if not np.any(sound):
        return factor
    low = np.min(np.where(sound, np.minimum(first, last), np.inf))
    high = np.max(np.where(sound, np.maximum(first, last), -np.inf))
    for year in range(int(low) + 1, int(high) + 1):
        step = np.subtract(1, frame.dated(year * 12.0).value(scale))
        factor = np.where((first < year) & (year <= last), factor * step, factor)
        factor = np.where((last < year) & (year <= first), factor / step, factor)
    return np.where(np.isinf(factor), np.nan, factor)
