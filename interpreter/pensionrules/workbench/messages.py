"""What the page asks of a worker, and what comes back."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from pensionrules.language.watching import WatchedFiles


@dataclass(frozen=True)
class Basis:
    """What a bill is scored against: the valuation, and the options of `pension diff`."""

    valuation: str
    calibrated: bool = False
    given: tuple[str, ...] = ()
    as_of: int | None = None

    @property
    def plan(self) -> str:
        return self.valuation.partition("/")[0]


@dataclass(frozen=True)
class Draft:
    """A bill's file and its basis. The `edition` is new whenever any input may have changed."""

    basis: Basis
    bill: str
    edition: str


@dataclass(frozen=True)
class ShowLaw:
    basis: Basis


@dataclass(frozen=True)
class ShowRule:
    basis: Basis
    name: str


@dataclass(frozen=True)
class Score:
    draft: Draft


@dataclass(frozen=True)
class WriteNote:
    """The whole fiscal note: for the page, or with a `suffix`, as a file."""

    draft: Draft
    suffix: str = ""


@dataclass(frozen=True)
class TryMember:
    """The fields are the options of `pension benefit`, as typed."""

    draft: Draft
    born: str
    hired: str
    leaves: str
    pay: str
    service: str
    sex: str


@dataclass(frozen=True)
class RunTests:
    draft: Draft


@dataclass(frozen=True)
class Compare:
    draft: Draft
    others: tuple[str, ...]


Task: TypeAlias = ShowLaw | ShowRule | Score | WriteNote | TryMember | RunTests | Compare


@dataclass(frozen=True)
class Provision:
    """A row of the law: a rule in words for each tier. A search finds those not `is_listed`."""

    name: str
    label: str
    topic: str
    is_figure: bool
    is_listed: bool
    words: dict[str, str]


@dataclass(frozen=True)
class Law:
    """`tiers` says who is in each."""

    date: str
    tiers: dict[str, str]
    provisions: list[Provision]


@dataclass(frozen=True)
class Checked:
    """The bill has been read and compiled, with no mistake so far."""


@dataclass(frozen=True)
class Amended:
    """What the bill's amendments say, by rule and then by tier."""

    cells: dict[str, dict[str, str]]


@dataclass(frozen=True)
class Headline:
    html: str


@dataclass(frozen=True)
class Report:
    """A document, and the command that gives it. Slower parts will go after its `opening`."""

    html: str
    command: str
    opening: str = ""


@dataclass(frozen=True)
class Download:
    name: str
    data: bytes
    command: str


@dataclass(frozen=True)
class Progress:
    doing: str
    done: int
    total: int


@dataclass(frozen=True)
class Inputs:
    """The files that a task has read. When one is saved, its results are out of date."""

    files: list[WatchedFiles]


@dataclass(frozen=True)
class Mistake:
    """A mistake, with its place if it has one. Lines and columns count from 1."""

    message: str
    cure: str
    file: str = ""
    line: int = 0
    column: int = 0
    length: int = 0


@dataclass(frozen=True)
class Finished:
    """The last word on a task, which has succeeded if there are no `mistakes`."""

    mistakes: tuple[Mistake, ...] = ()
    ran_too_long: bool = False


Result: TypeAlias = Law | Checked | Amended | Headline | Report | Download
Update: TypeAlias = Result | Progress | Inputs | Finished
