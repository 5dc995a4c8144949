"""What a check of a rule file gives."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

PRODUCT_FAULT = (
    "The solver proved this, and yet a drawn member breaks it. That is a fault in pensionrules "
    "itself: please report it, with these files."
)


@dataclass(frozen=True)
class Outcome:
    """The result of a check. One that has not failed may have a `detail` that is worth a note.

    `verdict` is "passed", "proved", "tested", "failed", "untested" or "undecided".
    """

    verdict: str
    members: int = 0
    detail: str = ""

    @property
    def ok(self) -> bool:
        return self.verdict not in ("failed", "untested")

    def __str__(self) -> str:
        return f"tested on {self.members:,} members" if self.verdict == "tested" else self.verdict


@dataclass(frozen=True)
class Check:
    """One check, ready to run. `kind` is "example", "property" or "standing"."""

    kind: str
    name: str
    place: str
    run: Callable[[], Outcome]
