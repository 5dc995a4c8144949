"""Groups of members whom some rules cannot tell apart, so that those rules are read once a group.

A member file has hundreds of members of each sex, rounded age and service. Reading rates and
eligibility for one of each saves most of the time that they would take.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

import numpy as np

from pensionrules.census.pay import ProjectedPay
from pensionrules.compiler.careers import BirthAndService, Careers, Rows
from pensionrules.compiler.dates import Value
from pensionrules.compiler.engine_rules import When
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.grouping import distinct
from pensionrules.compiler.tier_rules import MemberRules
from pensionrules.language.parser import COMPARISONS

T = TypeVar("T")


@dataclass(frozen=True)
class Lookalikes:
    """Members in groups that some rules cannot tell apart.

    `timeline` has one member of each group, from the rows in `first`. `group` is by row.
    """

    timeline: Timeline
    first: Value
    group: Value


def read_once_a_group(
    rules: MemberRules,
    members: Careers,
    rounded: BirthAndService,
    others: list[Value],
    read: Callable[[Lookalikes], T],
) -> T:
    """Call `read` on one member of each group of lookalikes, and give its result.

    Groups begin by sex, `others`, and the `rounded` birth date and service. If the rules turn
    out to consult a column in which the members of some group differ, such as pay, the groups are
    split by that column and read again. The hire date is the exception where rules only compare it
    with fixed days: members need then agree only in those comparisons.
    """
    keys = [*rounded, members.column("sex"), *others]
    names = *rules.read(When.LEAVING), "salary_increase"
    tests = _tests_of_hire_date(tuple(map(rules.node, names)))
    on_record = Timeline(members).at(members.record_date)
    keys += [on_record.value(test) for test in tests or ()]
    while True:
        first, group = distinct(*keys)
        columns = Rows(members.columns, first)
        chosen = Careers(len(first), members.record_date, columns, from_entry=members.from_entry)
        exact = Timeline(replace(chosen, pay=ProjectedPay(rules, chosen)))
        whole_years = BirthAndService(rounded.birth_date[first], rounded.service[first])
        timeline = Timeline(replace(exact.careers, rounded=whole_years), exact)
        result = read(Lookalikes(timeline, first, group))
        timeline.close()
        exact.close()
        consulted = (
            members.columns[name] for name in columns.consulted if name != "hire_date" or not tests
        )
        differing = [each for each in consulted if not _alike_within(each, first, group)]
        if not differing:
            return result
        keys += differing


@lru_cache(maxsize=256)
def _tests_of_hire_date(formulas: tuple[Node, ...]) -> list[Node] | None:
    """Their comparisons of the hire date with a fixed day. None if they use it in any other way."""

    def is_hire_date(node: Node) -> bool:
        return node.operation == "column" and node.data == "hire_date"

    tests, seen, waiting = [], set(formulas), list(formulas)
    while waiting:
        node = waiting.pop()
        varying = [part for part in node.parts if part.constant is None]
        if node.operation in COMPARISONS and len(varying) == 1 and is_hire_date(varying[0]):
            tests.append(node)
        elif is_hire_date(node):
            return None
        else:
            waiting += [part for part in varying if part not in seen]
            seen.update(varying)
    return tests


def _alike_within(column: Value, first: Value, group: Value) -> bool:
    return not np.ndim(column) or np.array_equal(column[first][group], column, equal_nan=True)
