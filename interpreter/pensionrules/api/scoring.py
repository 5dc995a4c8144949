"""Differences between rule versions: one, a sweep of many, or the one that meets a target."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise, product
from typing import TypeVar

from pensionrules.analysis.differences import Diff, compare, explanation_of
from pensionrules.analysis.explanation import AtInterest
from pensionrules.analysis.groups.results import Grouping
from pensionrules.analysis.later_score import compare_as_of
from pensionrules.analysis.outlook import outlook
from pensionrules.analysis.steps import Side, disclosures_of
from pensionrules.analysis.sweeps import MOST_VALUES, Solution, as_setting, figure_named, seek
from pensionrules.api.grouping import grouping_of, on_groups
from pensionrules.api.versions import RuleVersion, project, projector_of, value_in_full
from pensionrules.compiler.dates import to_number
from pensionrules.compiler.vocabulary import MONEY, NUMBER
from pensionrules.language.layer import Range
from pensionrules.law.stack import Stack
from pensionrules.problems import Problems, refuse
from pensionrules.projection.projector import MOST_YEARS
from pensionrules.valuation.results import Valuation, layout_of
from pensionrules.valuation.valuer import Valuer
from pensionrules.workers import run_all

_BATCH = 5  # values of a sweep that one worker takes at a time
T = TypeVar("T")


def diff(
    before: RuleVersion,
    after: RuleVersion,
    *,
    calibrated: bool = False,
    years: int = 0,
    as_of: int | None = None,
    grouped: bool = False,
) -> Diff:
    """What changed in the rules, what it costs, why, and who gains or loses.

    `years` adds the cost in each of so many years, from a projection of both sides. With `as_of`,
    the change is unknown until that year's valuation, and both sides are projected to it.
    `grouped` values groups of like members in place of each member of a file, which is quicker.
    """
    if grouped:
        before, after = on_groups(before, [after])
    return scored(before, after, calibrated, years, as_of, explain=True)


def scored(
    before: RuleVersion,
    after: RuleVersion,
    calibrated: bool,
    years: int,
    as_of: int | None,
    explain: bool,
) -> Diff:
    """A diff. One that is wanted only as JSON need not `explain` itself."""
    before, after = measured_like(before, after), measured_like(after, before)
    first, second = before._valuer(), after._valuer()
    second = first if _same_members(first, second) else second
    stack = after._program.stack
    same_calendar = stack.plan.first_fiscal_month == before._program.law.first_fiscal_month
    program = first.compile(stack) if same_calendar else after._program
    first.prepare([before._program.stack, stack] if second is first else [before._program.stack])
    sides = (
        Side(first, before._program, value_in_full(before, calibrated=calibrated)),
        Side(second, program, second.value(stack, after._changes, calibrated)),
    )
    if as_of is not None and (wait := _years_until(as_of, first, second)):
        if years < 0:
            raise refuse(f"cannot project {years} years", "Use 1 or more.")
        result = compare_as_of(*sides, projector_of(before, wait + years), wait, years)
    else:
        result = compare(*sides, explain=explain or bool(years))
        result = with_outlook(result, before, after, years) if years else result
    grouping = grouping_of(before, after, calibrated)
    if grouping and grouping.warning:
        result = replace(result, notices=(grouping.warning, *result.notices))
    return replace(result, grouping=grouping)


def measured_like(version: RuleVersion, other: RuleVersion) -> RuleVersion:
    """One side of a diff, with any disclosures that were asked of the other side alone."""
    problems, (*earlier, (words, own)) = Problems(), version._history
    stack = own.measured_like(other._history[-1][1], problems)
    if stack is own:
        return version
    program = version._origin.compiler.compile(stack, problems)
    history, taken = [*earlier, (words, stack)], _layers_added(own, stack)
    for (_, without), (change, with_it) in pairwise(other._history):
        added = _layers_added(without, with_it)
        if added and added <= taken:  # it is now on both sides, so no part of the bill
            history.append((change, stack))
    return RuleVersion(version._origin, tuple(history), program)


def baseline_for(changed: RuleVersion, plain: RuleVersion) -> RuleVersion | None:
    """What to set beside a version. There is nothing, if its changes only ask for disclosures."""
    baseline = measured_like(plain, changed)
    return None if set(changed._changes) <= set(baseline._changes) else baseline


def _undisclosed(version: RuleVersion, calibrated: bool) -> Valuation:
    """A valuation without its disclosures, which can take far longer than all the rest."""
    stack = version._program.stack
    return version._valuer().value(stack, version._changes, calibrated, disclose=False)


def _layers_added(before: Stack, after: Stack) -> set[str]:
    old, new = ({layer.fingerprint for layer in each.layers} for each in (before, after))
    return new - old


def _years_until(year: int, first: Valuer, second: Valuer) -> int:
    valued = first.file.date.year
    if not valued <= year <= valued + MOST_YEARS:
        raise refuse(
            f"cannot score as of {year}, from the valuation of {valued}",
            f"Give a year from {valued} to {valued + MOST_YEARS}.",
        )
    if year > valued and second is not first:
        raise refuse("a score as of a later year needs one set of members", "Name one valuation.")
    return year - valued


def with_outlook(result: Diff, before: RuleVersion, after: RuleVersion, years: int) -> Diff:
    if result.before.date != result.after.date:
        raise refuse("a cost over the years needs one valuation date", "Drop --years.")
    old, new = (
        project(side, years=years, calibrated=result.before.calibrated) for side in (before, after)
    )
    notices = tuple(dict.fromkeys((*result.notices, *old.notices, *new.notices)))
    found = outlook(old, new, before._program, after._program)
    explanation = replace(explanation_of(result), projections=(old, new))
    return replace(result, outlook=found, notices=notices, _explanation=explanation)


def with_other_rates(result: Diff, before: RuleVersion, after: RuleVersion) -> Diff:
    """The diff, with both sides valued at a point less and a point more of interest too."""
    if result.before.date != result.after.date or layout_of(result.after).projected_from:
        return result

    def at(shift: str) -> AtInterest:
        sides = [each.changed(set={"interest_rate": f"prior {shift}"}) for each in (before, after)]
        old, new = (_undisclosed(each, result.before.calibrated) for each in sides)
        return AtInterest(rate_of(sides[0]), old, new)

    def rate_of(version: RuleVersion) -> float:
        return version._program.tier(None).setting("interest_rate", to_number(result.before.date))

    rates = at("- 1%"), AtInterest(rate_of(before), result.before, result.after), at("+ 1%")
    return replace(result, _explanation=replace(explanation_of(result), at_other_rates=rates))


def _same_members(first: Valuer, second: Valuer) -> bool:
    """Whether two revisions of one valuation have the same records, and so share estimates."""
    if first.file.name != second.file.name:
        return False
    return first.engine.census.recorded == second.engine.census.recorded


def sweep(
    version: RuleVersion, values: Mapping[str, Sequence[str]], calibrated: bool
) -> list[tuple[dict[str, str], Valuation]]:
    """A valuation for each combination of the values. All are checked before any is valued."""
    rows = _combinations(values)
    versions = [version.changed(set=row) for row in rows]
    results = _in_batches(versions, partial(value_in_full, calibrated=calibrated))
    return list(zip(rows, results, strict=True))


def grouped_sweep(
    before: RuleVersion, after: RuleVersion, values: Mapping[str, Sequence[str]], calibrated: bool
) -> tuple[Valuation, list[tuple[dict[str, str], Valuation]], list[Grouping]]:
    """The first side and a sweep of the second, on one set of groups, with each row's error."""
    rows = _combinations(values)
    changed = [after.changed(set=row) for row in rows]
    before, *versions = on_groups(before, changed, with_steps=False)
    base = value_in_full(before, calibrated=calibrated)

    def checked(version: RuleVersion) -> tuple[Valuation, Grouping | None]:
        result = value_in_full(version, calibrated=calibrated)
        return result, grouping_of(before, version, calibrated)

    results, groupings = zip(*_in_batches(versions, checked), strict=True)
    return base, list(zip(rows, results, strict=True)), list(groupings)


def _combinations(values: Mapping[str, Sequence[str]]) -> list[dict[str, str]]:
    count = math.prod(map(len, values.values()))
    if count > MOST_VALUES:
        sizes = " by ".join(f"{len(each):,} of {name}" for name, each in values.items())
        raise refuse(
            f"this sweep has {count:,} rows: {sizes}",
            f"Keep it to {MOST_VALUES}, with fewer values or longer steps in --set.",
        )
    return [dict(zip(values, row, strict=True)) for row in product(*values.values())]


def _in_batches(versions: list[RuleVersion], work: Callable[[RuleVersion], T]) -> list[T]:
    def together(some: list[RuleVersion]) -> list[T]:
        some[0]._valuer().prepare(each._program.stack for each in some)
        return list(map(work, some))

    results = together(versions[:1])  # the others reuse the first one's work
    batches = (versions[at : at + _BATCH] for at in range(1, len(versions), _BATCH))
    for done in run_all([partial(together, batch) for batch in batches], "Sweeping"):
        results += done
    return results


def solve(
    version: RuleVersion,
    rule: str,
    within: Range | None,
    figure: str,
    target: float,
    calibrated: bool,
) -> Solution:
    """The value of a rule, set for every tier and date, at which a figure meets its target."""
    checked, rule = version._program.checked, version._program.known_as(rule)
    version._program.tier(None).node(rule)
    limits = within or next(iter(checked.ranges(rule)), None)
    if (
        checked.types[rule] not in (MONEY, NUMBER)
        or not limits
        or limits.low is None
        or limits.high is None
    ):
        raise refuse(
            f'"{rule}" has no range of numbers to search', f"Give one: --solve {rule}=LOW..HIGH."
        )

    def setting(number: float) -> str:
        return as_setting(number, checked.types[rule] == MONEY, checked.unit(rule) == "percent")

    def reached(number: float) -> float:
        tried = version.changed(set={rule: setting(number)})
        result = _undisclosed(tried, calibrated)
        if figure in disclosures_of(result):
            result = value_in_full(tried, calibrated=calibrated)
        return figure_named(result, figure)

    room = max(abs(target) * 1e-7, 1e-9)
    if abs(reached(limits.ends[0]) - reached(limits.ends[1])) <= room:
        raise refuse(
            f"{figure} is the same at both ends of {limits.text}, so it cannot settle {rule}",
            "Name a figure that the rule moves with --target, or try another range.",
        )
    found = seek(lambda number: reached(number) - target, *limits.ends, room)
    if found is None:
        low, high = map(reached, limits.ends)
        raise refuse(
            f"no value of {rule} in {limits.text} brings {figure} to {target:,.6g}: "
            f"it runs from {low:,.6g} to {high:,.6g}",
            "Try another range, rule or target.",
        )
    final = reached(found)
    return Solution(rule, found, setting(found), figure, target, final, abs(final - target) <= room)
