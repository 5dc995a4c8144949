"""A year's experience between two valuations."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

from pensionrules.analysis.experience import study
from pensionrules.analysis.experience.fund import Books, Cash
from pensionrules.analysis.experience.results import Experience
from pensionrules.api.versions import Name, RuleVersion
from pensionrules.problems import refuse


def experience(
    first: RuleVersion,
    second: RuleVersion,
    *,
    exits: Name | None = None,
    contributions: float | None = None,
    benefits: float | None = None,
    expenses: float | None = None,
) -> Experience:
    """The gain or loss by source, between two valuations a year apart that have member files.

    `exits` is a CSV file that says why members left. The three amounts are the year's totals from
    the fund's accounts. Without them they are estimated, and a notice says how.
    """
    from pensionrules.census.exits_file import read_exits  # Polars is slow to import

    cash = Cash(contributions, benefits, expenses)
    for name, amount in cash._asdict().items():
        if amount is not None and not 0 <= amount < math.inf:
            raise refuse(f"the year's {name} cannot be {amount:,g}", "Give dollars, with no sign.")
    books = (Books(each._valuer(), each._program) for each in (first, second))
    reasons, notices = ({}, []) if exits is None else read_exits(Path(exits))
    result = study.experience(next(books), next(books), reasons, cash)
    return replace(result, notices=(*result.notices, *notices))
