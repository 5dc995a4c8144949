"""A layer: one file of law, assumptions or proposed changes, as read."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from pensionrules.fingerprints import fingerprint
from pensionrules.language.document import Text
from pensionrules.language.syntax import Expr
from pensionrules.problems import Place, Source

# The ways of leaving service. Each has a rule, <event>_rate, that gives its yearly rate.
DECREMENTS = (
    "retirement",
    "termination",
    "disability",
    "accidental_disability",
    "death",
    "accidental_death",
)
NEXT = ".next"  # after an input's name: the rule for its value at the next valuation
SHARE_OF_HIRES = ".share_of_hires"  # after a yes/no input's name: for how many new hires it holds
AFTER_RETIREMENT = "death_after_retirement"  # a death among those who took an annuity
IN_RETIREMENT = "in_retirement"  # each payment of an allowance
OFFER = "offer"  # a day on which those who have left may trade their allowance for a lump sum
IN_SERVICE = "in_service"  # each year of work, for what the employer pays into another plan
EVENTS = (*DECREMENTS, AFTER_RETIREMENT, IN_RETIREMENT, OFFER, IN_SERVICE)


@dataclass(frozen=True)
class Range:
    low: Fraction | None
    high: Fraction | None
    text: str

    def holds(self, value: float | Fraction) -> bool:
        """Ends are included, with room for the rounding error of float arithmetic."""
        low, high = self.ends
        return low - 1e-12 <= float(value) <= high + 1e-12

    @cached_property
    def ends(self) -> tuple[float, float]:
        low = -1e300 if self.low is None else float(self.low)
        high = 1e300 if self.high is None else float(self.high)
        return low, high


SHARE = Range(Fraction(0), Fraction(1), "0% .. 100%")


@dataclass(frozen=True)
class Index:
    """The whole numbers for which a rule has an entry, and the name that its formulas give them."""

    name: str
    values: range

    def __str__(self) -> str:
        return f"{self.name} in {self.values[0]} .. {self.values[-1]}"


@dataclass(frozen=True)
class Scope:
    """Whom and when an amendment reaches. `start` and `end` are both included."""

    tiers: tuple[Text, ...] | None = None
    start: datetime.date | None = None
    end: datetime.date | None = None
    when: Expr | None = None

    @property
    def conditional(self) -> bool:
        return bool(self.start or self.end or self.when)


@dataclass(frozen=True, eq=False)
class Change:
    """A body for a named rule, with its scope and its authority.

    Where it is one entry's part of a change to a rule with an index, `whole` names that rule.
    """

    name: Text
    body: Expr
    scope: Scope = Scope()
    cite: str = ""
    estimate: str = ""
    whole: str = ""

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Those that its body and its condition read."""
        return self.body.names + (self.scope.when.names if self.scope.when else ())

    @cached_property
    def fingerprint(self) -> str:
        """Of what it says, wherever it is written and whichever tiers it reaches."""
        return fingerprint(self.body, self.scope.start, self.scope.end, self.scope.when)


@dataclass(frozen=True, eq=False)
class Definition:
    """A new rule or input. `delay` is how many valuations later a "next" takes effect."""

    first: Change
    label: str = ""
    unit: str = ""
    choices: tuple[str, ...] = ()
    range: Range | None = None
    round_to: Fraction | None = None
    delay: int = 1
    index: Index | None = None


@dataclass(frozen=True, eq=False)
class Tier:
    name: Text
    also_called: tuple[Text, ...]
    hired_from: datetime.date | None
    hired_before: datetime.date | None
    when: Expr | None
    like: Text | None
    terms_of: Text | None
    rules: tuple[Change, ...]


@dataclass(frozen=True, eq=False)
class Benefit:
    """`parts` holds the formulas as written: eligible, annuity, lump_sum and the rest."""

    name: Text
    label: str
    events: tuple[str, ...]
    insured: bool
    tiers: tuple[Text, ...] | None
    parts: dict[str, Change]


@dataclass(frozen=True, eq=False)
class Election:
    event: Text
    share: Change  # named for the benefit


@dataclass(frozen=True, eq=False)
class Worksheet:
    name: Text
    title: str
    show: str
    start: datetime.date | None
    end: datetime.date | None
    lines: tuple[Text, ...]


@dataclass(frozen=True, eq=False)
class Form:
    """An optional form of payment. `survivor_share` is named for the form."""

    survivor_share: Change
    label: str
    pop_up: bool
    refunds_reserve: bool
    certain_years: int = 0


@dataclass(frozen=True, eq=False)
class Example:
    name: Text
    date: datetime.date
    given: tuple[tuple[Text, tuple[Expr, ...]], ...]
    expected: tuple[tuple[Text, Expr], ...]
    tier: Text | None
    within: float | None


@dataclass(frozen=True, eq=False)
class Property:
    name: Text
    kind: str
    formula: Expr
    when: Expr | None
    tiers: tuple[Text, ...]
    ranges: dict[str, Range]
    rising: str
    bound: Expr | None
    than_tier: Text | None


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    kind: str
    title: str
    place: Place
    enacted: datetime.date | None = None
    summary: str = ""
    if_left_out: str = ""
    uses: tuple[Text, ...] = ()  # the paths under rules/ of the layers that it builds on
    definitions: tuple[Definition, ...] = ()
    benefits: tuple[Benefit, ...] = ()
    forms: tuple[Form, ...] = ()
    elections: tuple[Election, ...] = ()
    tiers: tuple[Tier, ...] = ()
    amendments: tuple[Change, ...] = ()
    worksheets: tuple[Worksheet, ...] = ()
    roles: tuple[tuple[str, Text], ...] = ()  # each with the name of the line that plays it
    examples: tuple[Example, ...] = ()
    properties: tuple[Property, ...] = ()
    tables: tuple[Source, ...] = ()  # the files that it names
    notices: tuple[str, ...] = ()  # of what was passed over in those

    @cached_property
    def fingerprint(self) -> str:
        """Of its text, and that of the tables that it names."""
        return fingerprint([source.text for source in (self.place.source, *self.tables)])
