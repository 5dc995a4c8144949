"""A member file's totals by status, beside those that the valuation prints."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pensionrules.census.description import IN_SERVICE, printed_groups, total_of
from pensionrules.census.members import Census
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.phrases import counted, figure, words
from pensionrules.problems import InputError

_CLOSE = 0.02  # a total within this share of the printed one gets no notice
_A_SAMPLE = 0.5  # a file with under this share of the members is not compared status by status


@dataclass(frozen=True)
class Printed:
    """What a valuation prints for one status. `amount` is yearly pay or allowances."""

    members: float | None
    amount: float | None

    @property
    def average(self) -> float | None:
        return self.amount / self.members if self.amount and self.members else None


@dataclass(frozen=True)
class StatusTotals:
    """The members of one status in a file. `amount` is their yearly pay or allowances."""

    members: float
    amount: float
    average_age: float | None
    average_service: float | None
    printed_members: float | None
    printed_amount: float | None


def printed_totals(census: Path | None, program: Program) -> dict[str, Printed]:
    """By status, from a valuation's own census, if that is one of grids."""
    try:
        groups = printed_groups(census, program) if census else []
    except InputError:  # a census that is replaced need not be sound
        return {}
    return {
        status: Printed(
            total_of([members for each, members, _ in groups if each == status]),
            total_of([amount for each, _, amount in groups if each == status]),
        )
        for status, _, _ in groups
    }


def totals_by_status(census: Census, printed: Mapping[str, Printed]) -> dict[str, StatusTotals]:
    columns, found = census.columns, {}
    for code, status in enumerate(STATUSES):
        rows = np.flatnonzero(columns["status"] == code)
        if not rows.size and status not in printed:
            continue
        count, own = columns["count"][rows], printed.get(status, Printed(None, None))
        members, working = float(count.sum()), status in IN_SERVICE
        amount, born, service = (
            float(columns[name][rows] @ count)
            for name in ("pay" if working else "benefit", "birth_date", "service")
        )
        found[status] = StatusTotals(
            members,
            amount,
            (census.date - born / members) / 12 if members else None,
            service / members if members and working else None,
            own.members,
            own.amount,
        )
    return found


def gaps_to_printed(totals: Mapping[str, StatusTotals]) -> Iterator[str]:
    members = sum(each.members for each in totals.values())
    printed = sum(each.printed_members or 0 for each in totals.values())
    if members < _A_SAMPLE * printed:
        yield f"The file has {counted(round(members), 'member')}, and the valuation {printed:,.0f}."
        return
    gaps = []
    for status, each in totals.items():
        who, what = words(status).lower(), "pay" if status in IN_SERVICE else "allowances"
        if each.printed_members and abs(each.members / each.printed_members - 1) > _CLOSE:
            gaps.append(f"{each.members:,.0f} {who} members against {each.printed_members:,.0f}")
        elif each.printed_amount and abs(each.amount / each.printed_amount - 1) > _CLOSE:
            gaps.append(
                f"{who} {what} of {figure(each.amount)} against {figure(each.printed_amount)}"
            )
    if gaps:
        yield f"The file differs from the valuation's printed totals: {'; '.join(gaps)}."
