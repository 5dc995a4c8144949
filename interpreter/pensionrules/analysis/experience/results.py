"""What a study of one year's experience gives."""

from __future__ import annotations

import datetime
from dataclasses import asdict, dataclass
from typing import Any

from pensionrules.display import Displayed
from pensionrules.valuation.provenance import Provenance

# The sources of gain or loss, in the order of a report.
SOURCES = (
    *("pay", "retirement", "termination", "disability", "death", "inactive_members"),
    *("new_entrants", "adjustments", "data", "benefit_payments", "expenses"),
    *("investments", "smoothing"),
)


@dataclass(frozen=True)
class Position:
    """One of the two valuations. Where a plan has no line for assets, all is `unfunded`."""

    name: str
    title: str
    date: datetime.date
    members: int
    liability: float
    assets: float | None
    unfunded: float
    provenance: Provenance

    def to_dict(self) -> dict[str, Any]:
        own = {"date": self.date.isoformat(), "provenance": self.provenance.to_dict()}
        return asdict(self) | own


@dataclass(frozen=True)
class Movement:
    """So many members with one status in the first file, and one in the second.

    Those in the second alone were `hired`, or are a `survivor`, or are `unknown`. Those in the
    first alone `died`, or `left`, or are `unknown`.
    """

    was: str
    became: str
    members: int


@dataclass(frozen=True)
class Band:
    """Exits in five years of age or service, or with no `start`, in all.

    `low` and `high` are the ends of a 95% interval for the true rate.
    """

    start: int | None
    exposed: int
    actual: float
    expected: float
    low: float
    high: float


@dataclass(frozen=True)
class Decrement:
    """Actual against expected for one way of leaving, by "age" and by "service"."""

    total: Band
    by_age: tuple[Band, ...]
    by_service: tuple[Band, ...]


@dataclass(frozen=True)
class Experience(Displayed):
    """From one unfunded liability to the next. Every amount adds to it, so a gain is negative.

    `expected`, `sources`, `changes` and `unexplained` add up to the change. `standard_errors` are
    for the sources that turn on chance. `unmatched` has the ids of each kind of doubtful record.
    """

    first: Position
    second: Position
    expected: dict[str, float]
    sources: dict[str, float]
    changes: dict[str, float]
    unexplained: float
    standard_errors: dict[str, float]
    movements: tuple[Movement, ...]
    unmatched: dict[str, list[str]]
    decrements: dict[str, Decrement]
    notices: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The same data as `pension experience --json`."""
        data = asdict(self)
        for each in data["decrements"].values():
            each |= {key: list(each[key]) for key in ("by_age", "by_service")}
        lists = {key: list(data[key]) for key in ("movements", "notices")}
        return data | lists | {"first": self.first.to_dict(), "second": self.second.to_dict()}
