"""What a grouped score says of itself: how many groups, and how far off it may be."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

from pensionrules.phrases import counted, listed

TOLERATED = 0.01  # of a change
_NOTHING = 1.0  # dollars
LABELS = {"liability": "liability", "normal_cost": "normal cost", "gains": "members' net gain"}
_NOBODY_FOUND = (
    "Warning: the rules change, but no group or sampled member moves in this valuation. A change "
    "for a few members could be missed, so score it without grouping before you quote it."
)


@dataclass(frozen=True)
class Error:
    """A grouped `change`, and an `estimate` of how much it is above that of members one by one.

    The true error is within `margin` of the estimate about 19 times in 20. All are in dollars.
    """

    change: float
    estimate: float
    margin: float

    @property
    def is_too_large(self) -> bool:
        """Whether the error may be more than is tolerated, as any is if the change is nil."""
        return abs(self.estimate) + self.margin > max(TOLERATED * abs(self.change), _NOTHING)

    @property
    def is_nil(self) -> bool:
        return abs(self.change) < _NOTHING


@dataclass(frozen=True)
class Grouping:
    """So many `members` in so many `groups`, of whom some were `sampled` to find the errors.

    `gains` is the change in the present value of members' benefits less their contributions.
    """

    members: int
    groups: int
    sampled: int
    liability: Error
    normal_cost: Error
    gains: Error

    @property
    def errors(self) -> dict[str, Error]:
        return {name: getattr(self, name) for name in LABELS}

    @property
    def warning(self) -> str | None:
        """A sentence, if any figure may be off by more than is tolerated."""
        failing = {LABELS[name]: each for name, each in self.errors.items() if each.is_too_large}
        if not failing:
            is_all_nil = self.sampled and all(each.is_nil for each in self.errors.values())
            return _NOBODY_FOUND if is_all_nil else None
        found = f"the change in {listed(failing)} may be off by more than {TOLERATED:.0%}"
        if missed := [label for label, each in failing.items() if each.is_nil]:
            found = f"the groups show no change in {listed(missed)}, but sampled members do"
        return f"Warning: {found}. Score it without grouping before you quote it."

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"warning": self.warning}


def counts_in_words(members: int, groups: int) -> str:
    return f"Grouped: {counted(members, 'member')} are valued as {counted(groups, 'group')}."
