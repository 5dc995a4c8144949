"""The cost of moving from one rule version to another."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from pensionrules.analysis.explanation import Explanation, explained
from pensionrules.analysis.groups.results import Grouping
from pensionrules.analysis.insurance import InsuredCost, insured_costs
from pensionrules.analysis.notes import event_conditions, notes_on
from pensionrules.analysis.outlook import Outlook
from pensionrules.analysis.rule_changes import RuleChange, as_written, rule_changes
from pensionrules.analysis.steps import Side, Step, stages_between, steps_of
from pensionrules.analysis.winners import Winners, gains_by_row, winners
from pensionrules.display import Displayed
from pensionrules.valuation.results import Valuation


@dataclass(frozen=True)
class Diff(Displayed):
    """The difference between two rule versions. The steps add up to `after` less `before`.

    `members` is None between two censuses. `insured` lists the benefits paid from outside the fund
    whose cost the change moves. `grouping` is None unless the members were valued in groups.
    """

    before: Valuation
    after: Valuation
    rules: tuple[RuleChange, ...]
    steps: tuple[Step, ...]
    members: Winners | None
    notices: tuple[str, ...]
    outlook: Outlook | None = None
    insured: tuple[InsuredCost, ...] = ()
    grouping: Grouping | None = None
    _explanation: Explanation | None = field(repr=False, kw_only=True)

    def to_dict(self) -> dict[str, Any]:
        """The same data as `pension diff --json`."""
        parts = {
            "rules": list(map(asdict, self.rules)),
            "steps": list(map(asdict, self.steps)),
            "members": asdict(self.members) if self.members else None,
            "insured": list(map(asdict, self.insured)),
            "outlook": asdict(self.outlook) if self.outlook else None,
            "grouping": self.grouping.to_dict() if self.grouping else None,
            "notices": self.notices,
        }
        as_lists: dict[str, Any] = json.loads(json.dumps(parts))
        return {"before": self.before.to_dict(), "after": self.after.to_dict(), **as_lists}


def explanation_of(diff: Diff) -> Explanation:
    assert diff._explanation, "this diff was made for its figures alone"
    return diff._explanation


def compare(before: Side, after: Side, explain: bool = True) -> Diff:
    """Without `explain`, the diff has its figures but cannot be laid out, which is quicker."""
    census = before.valuer.engine.census
    changes = rule_changes(before.program, after.program, census)
    stages = stages_between(before, after, changes)
    gains, members, insured = None, None, tuple[InsuredCost, ...]()
    notices = [
        *before.valuation.notices,
        *after.valuation.notices,
        *event_conditions(before.program, after.program),
    ]
    if before.valuer is after.valuer:
        gains, insured = gains_by_row(before, after), insured_costs(before, after, changes)
        members = winners(census, gains, before.program, after.program)
        notices += notes_on(before, after, changes, stages, insured)
    if len(stages) > 1:
        notices.append("Each step is measured on top of those before it, so their order matters.")
    return Diff(
        before.valuation,
        after.valuation,
        tuple(as_written(changes, before.program.law, after.program.law)),
        steps_of(stages),
        members,
        tuple(dict.fromkeys(notices)),
        insured=insured,
        _explanation=explained(before, after, changes, stages, gains, insured) if explain else None,
    )
