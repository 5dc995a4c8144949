"""The members that every claim is about, for the solver and for draws alike.

Each limit is written once, as comparisons that work on NumPy columns and on the solver's terms.
Dates are numbers of months, as in `compiler.dates`.
"""

from __future__ import annotations

from typing import Any, NamedTuple

YOUNGEST, OLDEST = 14, 120
FIRST_DAY, END_OF_TIME = 12 * 1900, 12 * 2200
YEARS_OF_PAY = 10  # at least, on record
CENTS = 100
FINEST = 300_000  # parts in a year of service, or in a plain number: months, and five decimals

USUAL_AGES, USUAL_PAY = (20, 80), (1_000, 5_000_000)
USUAL_YEARS = 60  # before and after the valuation
USUAL_AGE_WITH_ALLOWANCE = 50
TYPICAL_PAY = 50_000


class Career(NamedTuple):
    """The dates and service of members who leave."""

    born: Any
    hired: Any
    leaves: Any
    service: Any


def possible(career: Career) -> list[Any]:
    """What is true of every member. Service may be more than the time since hire."""
    born, hired, leaves, service = career
    return [
        hired >= FIRST_DAY,
        hired >= born + 12 * YOUNGEST,
        leaves >= hired,
        leaves < END_OF_TIME,
        leaves < born + 12 * OLDEST,
        service >= 0,
        12 * service <= leaves - born - 12 * YOUNGEST,
    ]


def usual(career: Career, today: float) -> list[Any]:
    """What is also true of the members whom any valuation can be expected to meet."""
    born, hired, leaves, service = career
    youngest, oldest = USUAL_AGES
    return [
        hired >= born + 12 * youngest,
        leaves <= born + 12 * oldest,
        leaves >= today - 12 * USUAL_YEARS,
        leaves <= today + 12 * USUAL_YEARS,
        12 * service <= leaves - hired,
    ]
