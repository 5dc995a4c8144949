"""Which members of a file may share a group: those whom no rule version tells apart by much.

docs/grouping.md lists what the members of a group have in common, in the order of this file.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from pensionrules.analysis.groups.cohorts import AMOUNTS, Cohort, facts_of, nodes_of
from pensionrules.census.members import Census
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.program import Program
from pensionrules.compiler.thresholds import Threshold, facts_read
from pensionrules.compiler.vocabulary import DATE, MONEY, Type

# The top of a band of pay or allowances, as a ratio to its bottom.
_WIDE_BAND, _MIDDLE_BAND, _NARROW_BAND = 2.0, 1.2, 1.05
_DATE_BAND = 48  # months
_FEW_VALUES = 12  # an input with no more than these is never averaged
_MOST_STAIRS = 125  # a rounding with more steps than these is as good as smooth
_LONGEST_LIFE = 120


class _Partition:
    """Numbers some rows so that two share a number only if they agree in every key so far."""

    def __init__(self, size: int) -> None:
        self._codes, self._span = np.zeros(size, np.int64), 1

    def split_by(self, key: Value) -> None:
        """`key` has small whole numbers, or NaN. A single number, or None, parts nobody."""
        if not np.ndim(key) or np.isnan(lowest := np.fmin.reduce(key)):
            return
        digits = np.fmax(key + (1.0 - lowest), 0).astype(np.int64)  # NaN is 0
        if (base := int(digits.max()) + 1) * self._span >= 2**62:
            self._codes = self.numbers()
            self._span = int(self._codes.max()) + 1
        self._codes, self._span = self._codes * base + digits, self._span * base

    def numbers(self) -> NDArray[np.intp]:
        """Each row's number, counting from 0 with none left out."""
        return np.unique(self._codes, return_inverse=True)[1]


def group_numbers(
    census: Census, plain: Program, compared: Sequence[Program], others: Iterable[Program]
) -> NDArray[np.intp]:
    """Each row's group. `compared` begins with the first side, and `others` are valued as well."""
    programs = dict.fromkeys((plain, *compared, *others))
    tiers = {program: census.tiers_under(program) for program in programs}
    money = AMOUNTS.union(
        name
        for program in programs
        for name in program.member_inputs
        if program.checked.types[name] == MONEY
    )
    inputs = {name: plain.checked.types[name] for name in plain.member_inputs}
    cohorts = _Partition(census.size)
    for key in (census.columns["status"], census.columns["tier"], *tiers.values()):
        cohorts.split_by(key)
    numbers, group, groups_so_far = cohorts.numbers(), np.empty(census.size, np.intp), 0
    for number in range(numbers.max() + 1):
        cohort = Cohort.of(census, np.flatnonzero(numbers == number), tiers)
        partition = _Partition(len(cohort.rows))
        with np.errstate(all="ignore"):
            for key in (
                *_keys_of_records(cohort, inputs),
                *_keys_of_rules(cohort, compared, money),
            ):
                partition.split_by(key)
        group[cohort.rows] = groups_so_far + partition.numbers()
        groups_so_far = group[cohort.rows].max() + 1
    return group


def _keys_of_records(cohort: Cohort, inputs: dict[str, Type]) -> Iterator[Value]:
    """What parts members whatever the rules compare: sex, age, service and the plan's inputs."""
    people = cohort.level
    born, service = people.to_nearest_year()
    yield from (people.column("sex"), (people.record_date - born) / 12, service)
    yield people.column("pay" if cohort.in_service else "benefit") > 0
    yield np.isfinite(people.column("hire_date"))
    for name in filter(cohort.census.columns.__contains__, inputs):
        values, kind = people.column(name), inputs[name]
        yield np.sign(values)  # blank, nil or neither
        if kind.choices:
            yield values
        elif (ranks := _ranks_if_few(values, _FEW_VALUES)) is not None:
            yield ranks
        elif kind == DATE:
            yield np.floor((people.record_date - values) / _DATE_BAND)


def _keys_of_rules(
    cohort: Cohort, compared: Sequence[Program], money: frozenset[str]
) -> Iterator[Value]:
    """The side of each threshold, and bands of any amount that may cross one in a later year."""
    by_program = {program: cohort.thresholds(program) for program in cohort.rules}
    days: dict[Threshold, set[float]] = defaultdict(set)
    for found in by_program.values():
        for threshold, its_days in found.items():
            days[threshold] |= its_days
    at_issue = _at_issue([set(by_program[each]) for each in compared], money)
    tried, bands = list[Threshold](), dict[str, float]()
    for threshold in days:
        amounts = facts_of(threshold) & money
        is_at_issue = threshold in at_issue
        if _is_worth_trying(threshold, money, is_at_issue or not cohort.in_service):
            tried.append(threshold)
        if amounts and _limits(threshold, money):
            own = "pay" if cohort.in_service else "benefit"
            for name in {own, *amounts} if is_at_issue else {own}:
                if ratio := _band(cohort, threshold, is_at_issue):
                    bands[name] = min(ratio, bands.get(name, ratio))
    for name, ratio in sorted(bands.items()):
        yield np.floor(np.log1p(np.abs(cohort.level.column(name))) / np.log(ratio))
    read_later = not cohort.in_service or any(map(cohort.may_work, cohort.rules))
    timeline = cohort.timeline(tried)
    yield from _sides(timeline, {each: days[each] for each in tried}, money, read_later)
    timeline.close()


def _is_worth_trying(threshold: Threshold, money: frozenset[str], caps_too: bool) -> bool:
    """Whether to find each member's side of it. For a cap on a whole career's pay, that is slow."""
    if not facts_of(threshold) & money:
        return threshold.jumps
    if not threshold.limit:
        return False  # a rounding or a curve, which only bands can follow
    if _limits(threshold, money):
        return threshold.jumps or caps_too
    return threshold.jumps and threshold.limit.constant != 0  # one amount against another


def _at_issue(versions: list[set[Threshold]], money: frozenset[str]) -> set[Threshold]:
    """The cliffs that some version lacks, and the caps and floors at a limit that some lacks.

    So a bill that moves every allowance does not put at issue a cap that it leaves where it was.
    """
    limits = [
        set[Node]().union(*(_limits(each, money) for each in found if facts_of(each) & money))
        for found in versions
    ]
    shared_limits = set.intersection(*limits)
    return {
        each
        for each in set.union(*versions) - set.intersection(*versions)
        if each.jumps or _limits(each, money) - shared_limits
    }


def _limits(threshold: Threshold, money: frozenset[str]) -> frozenset[Node]:
    """The sums that an amount is held against. With none, a threshold is alike at any pay."""
    if not threshold.limit:
        return frozenset([threshold.value])
    return _fixed_sums(threshold.value, money) | _fixed_sums(threshold.limit, money)


@lru_cache(maxsize=16384)
def _fixed_sums(node: Node, money: frozenset[str]) -> frozenset[Node]:
    """The terms of a formula that do not grow with the member's amounts, such as $40,000."""
    if not facts_read(node) & money:
        return frozenset() if node.constant == 0 else frozenset([node])
    terms: Iterable[Node] = node.parts
    if node.operation == "if":
        terms = node.parts[1:]
    elif node.operation in ("accumulated", "input"):
        terms = ()  # what a balance is built from has thresholds of its own
    elif node.operation not in ("+", "-", "min", "max"):
        terms = (part for part in node.parts if facts_read(part) & money)
    return frozenset[Node]().union(*(_fixed_sums(term, money) for term in terms))


def _band(cohort: Cohort, threshold: Threshold, is_at_issue: bool) -> float | None:
    """The width of the bands that a threshold on money calls for.

    An allowance that never crosses it needs none, but bands let the sample measure more closely.
    """
    is_dated = any(node.calendar for node in nodes_of(threshold))
    if cohort.in_service or is_dated or "age" in facts_of(threshold) or not threshold.limit:
        return _NARROW_BAND if is_at_issue else _WIDE_BAND
    return _MIDDLE_BAND if is_at_issue else None


def _sides(
    timeline: Timeline, days: dict[Threshold, set[float]], money: frozenset[str], read_later: bool
) -> Iterator[Value]:
    """On each day, the side of each threshold and, if `read_later`, the year of crossing it."""
    # A table has a threshold at each edge, so those that differ only in a number go together.
    numbers: dict[tuple[Threshold, float], set[float]] = defaultdict(set)
    for threshold, its_days in days.items():
        for day in sorted(its_days):
            if not threshold.limit:
                yield _ranks_if_few(timeline.at(day).value(threshold.value), _MOST_STAIRS)
            elif threshold.limit.constant is None:
                numbers[threshold, day].add(0.0)
            else:
                numbers[threshold._replace(limit=None), day].add(float(threshold.limit.constant))
    for (threshold, day), found in numbers.items():
        cuts = np.array(sorted(found)) + (TOLERANCE if threshold.when_over else -TOLERANCE)
        if not np.ndim(gap := _gap(timeline, threshold, day)):
            continue
        yield np.where(np.isnan(gap), np.nan, cuts.searchsorted(gap))
        if read_later and not facts_of(threshold) & money:
            yearly = _gap(timeline, threshold, day + 12) - gap
            if np.any(moving := np.abs(yearly) > TOLERANCE):
                # Cuts that are whole years apart are crossed on the same day of the year.
                for cut in {round(cut % 1, 6): cut for cut in cuts}.values():
                    years = np.floor((cut - gap) / yearly).clip(-_LONGEST_LIFE, _LONGEST_LIFE)
                    yield np.where(moving, years, np.nan)


def _gap(timeline: Timeline, threshold: Threshold, day: float) -> Value:
    frame = timeline.at(day)
    limit = frame.value(threshold.limit) if threshold.limit else 0.0
    return np.subtract(frame.value(threshold.value), limit, dtype=float)


def _ranks_if_few(values: Column, most: int) -> Value | None:
    """Each value's place among the different ones, unless there are more than so many."""
    if not np.ndim(values) or len(np.unique(values[:: len(values) // 1000 + 1])) > most:
        return None  # a few rows are enough to tell, which saves sorting them all
    if len(different := np.unique(values)) > most:
        return None
    return different.searchsorted(values)
