"""The rows of a member file that could be right, but are unlikely. Each kind gets a notice."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from pensionrules.census.description import IN_SERVICE
from pensionrules.census.impossible import (
    SERVICE_SLACK,
    YOUNGEST_WORKER,
    impossible_survivor,
    scaled,
)
from pensionrules.census.records import Records, in_service
from pensionrules.census.totals import Printed
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.phrases import figure, words

# The youngest and oldest ages that pass without a notice.
_USUAL_AGES = {
    "active": (16, 85),
    "non_contributing": (16, 90),
    "deferred": (20, 85),
    "retired": (38, 110),
    "disabled": (20, 110),
    "beneficiary": (0, 110),
}
_OLDEST_SURVIVOR, _WIDEST_AGE_GAP = 110, 50
# An amount is far from the usual one if it is this many times more, or less. Allowances vary more.
_FAR = {"pay": 5, "benefit": 8}
# A median is monthly in look below a fifth of the printed average, or with none, below these.
_MONTHLY_SHARE, _MONTHLY_MEDIAN = 1 / 5, {"pay": 10_000, "benefit": 3_000}


def unlikely_rows(records: Records, born: Column, printed: Mapping[str, Printed]) -> Iterator[str]:
    age, status = (records.date - born) / 12, records["status"]
    for field, placeholders in records.placeholders.items():
        passed_over = impossible_survivor(records) & (field.name == "survivor_birth_date")
        yield from records.placeholder_notice(field, placeholders & ~passed_over)
    found = [*_service(records, age), *_retirements(records, born), *_survivors(records, age)]
    for code, name in enumerate(STATUSES):
        if (rows := np.flatnonzero(status == code)).size:
            found += _ages(name, rows, age.take(rows))
            found += _amounts(records, name, rows, printed.get(name))
    for rows, what, advice in found:
        if rows.any() if rows.dtype == bool else rows.size:
            yield f"{records.name}: {what} in {records.rows_named(rows)}. {advice}".strip()


# The rows, what is unlikely in them, and any advice.
Finding = tuple[Value, str, str]


def _service(records: Records, age: Column) -> Iterator[Finding]:
    service, working = records["service"], in_service(records["status"])
    since_hire = (records.date - records["hire_date"]) / 12
    longer = working & (service > since_hire + SERVICE_SLACK)
    advice = "It may have been bought or brought in. Or are these months? If so, write in a "
    advice += f"census file: {scaled(records, 'service', '/ 12')}"
    yield longer, "service is over a year more than the time since hire", advice
    as_a_child = working & (np.fmax(since_hire, service) > age - YOUNGEST_WORKER)
    advice = "Check the dates, and that service is in years and not months."
    yield as_a_child, f"work began before age {YOUNGEST_WORKER}", advice


def _retirements(records: Records, born: Column) -> Iterator[Finding]:
    if "retirement_date" not in records.matched.names:
        return
    status = records["status"]
    retired = np.where(
        records.placeholders_in("retirement_date"), np.nan, records["retirement_date"]
    )
    yield (retired < records["hire_date"]) & ~in_service(status), "retirement is before hire", ""
    advice = "Check the status and both dates. If a date stands for none, write in a census file: "
    advice += "codes: {retirement_date: {THAT DATE: N/A}}"
    for name in ("retired", "disabled"):
        youngest = _USUAL_AGES[name][0]
        comes_of_age = born + 12 * youngest  # one who is still younger has a notice of that
        early = (retired < comes_of_age) & (comes_of_age <= records.date)
        what = f"{name} members were under {youngest} at retirement"
        yield early & (status == STATUSES.index(name)), what, advice
    unborn = (retired <= born) & (status == STATUSES.index("beneficiary"))
    yield unborn, "the retirement date is no later than the beneficiary's birth", advice


def _survivors(records: Records, age: Column) -> Iterator[Finding]:
    if "survivor_birth_date" in records.matched.names:
        survivor = (records.date - records["survivor_birth_date"]) / 12
        yield survivor > _OLDEST_SURVIVOR, f"the survivor is over {_OLDEST_SURVIVOR}", ""
        what = f"the ages of member and survivor are over {_WIDEST_AGE_GAP} years apart"
        yield (np.abs(survivor - age) > _WIDEST_AGE_GAP) & (survivor <= _OLDEST_SURVIVOR), what, ""


def _ages(status: str, rows: Value, age: Column) -> Iterator[Finding]:
    (youngest, oldest), who = _USUAL_AGES[status], f"{words(status).lower()} members"
    advice = "Check the status, and the century of birth."
    yield rows[age < youngest], f"{who} are under {youngest}", advice
    yield rows[age >= oldest + 1], f"{who} are over {oldest}", advice


def _amounts(
    records: Records, status: str, rows: Value, printed: Printed | None
) -> Iterator[Finding]:
    name = "pay" if status in IN_SERVICE else "benefit"
    amounts: Column = records[name][rows]
    subject = f"the {'pay' if name == 'pay' else 'allowance'} of {words(status).lower()} members"
    yield rows[amounts == 0], f"{subject} is zero", ""
    if not (count := np.count_nonzero(amounts)):
        return
    average = printed.average if printed else None
    limit = monthly_below(name, average)
    monthly = f"write in a census file: {scaled(records, name, '* 12')}"
    if np.count_nonzero((amounts > 0) & (amounts < limit)) > count / 2:
        beside = f", against a printed average of {figure(average)}" if average else ""
        advice = f"Its median is {figure(_median(amounts))}{beside}. If it is monthly, {monthly}"
        yield (
            rows[(amounts > 0) & (amounts < limit)],
            f"{subject} looks monthly, not yearly,",
            advice,
        )
        low = 0.0
    else:
        low = 1 / _FAR[name]
    usual = average or _median(amounts)
    basis = f"The {'printed average' if average else 'median'} is {figure(usual)}."
    low, high = usual * low, usual * _FAR[name]
    advice = f"{basis} Some may be monthly" + (", or for part time." if name == "pay" else ".")
    yield rows[(amounts > 0) & (amounts < low)], f"{subject} is under {figure(low)}", advice
    yield rows[amounts > high], f"{subject} is over {figure(high)}", basis


def monthly_below(name: str, printed_average: float | None) -> float:
    """The pay or benefit below which a median looks like a monthly amount."""
    return printed_average * _MONTHLY_SHARE if printed_average else _MONTHLY_MEDIAN[name]


def _median(amounts: Column) -> float:
    return float(np.median(amounts[amounts > 0]))
