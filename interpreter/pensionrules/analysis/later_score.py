"""The score of a bill at a later valuation, when it is unknown until then."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pensionrules.analysis.differences import Diff
from pensionrules.analysis.explanation import explained
from pensionrules.analysis.notes import event_conditions
from pensionrules.analysis.outlook import outlook
from pensionrules.analysis.rule_changes import RuleChange, as_written, rule_changes
from pensionrules.analysis.steps import Side, stages_between, steps_of
from pensionrules.compiler.dates import to_number
from pensionrules.law.blends import Blend
from pensionrules.law.stack import Stack
from pensionrules.phrases import listed, long_date
from pensionrules.projection.projector import Enactment, Projector
from pensionrules.projection.results import ACTIVES, Projection, layout_of_years
from pensionrules.valuation.funding import layout
from pensionrules.valuation.results import Liability, NormalCost, PresentValues, Valuation


def compare_as_of(before: Side, after: Side, projector: Projector, wait: int, years: int) -> Diff:
    """The diff so many years from now. The `projector` runs `years` further, for an outlook."""
    enactment = Enactment(before.program.stack, wait)

    def projected(stack: Stack | Blend, first: Valuation) -> Projection:
        found = projector.project(stack, first, enactment=enactment)
        return replace(found, valuation=_first_valuation(found))

    old, new = (projected(side.program.stack, side.valuation) for side in (before, after))
    before, after = (
        replace(before, valuation=old.valuation),
        replace(after, valuation=new.valuation),
    )
    changes = rule_changes(before.program, after.program, before.valuer.engine.census)
    today = replace(before.valuation, date=before.valuer.file.date)
    stages = stages_between(before, after, changes, lambda stack: projected(stack, today).valuation)
    explanation = explained(before, after, changes, stages, None, ())
    notices = (
        *_notices(before, after, changes),
        *old.notices,
        *new.notices,
        *event_conditions(before.program, after.program),
    )
    return Diff(
        old.valuation,
        new.valuation,
        tuple(as_written(changes, before.program.law, after.program.law)),
        steps_of(stages),
        None,
        tuple(dict.fromkeys(notices)),
        outlook(old, new, before.program, after.program) if years else None,
        _explanation=replace(explanation, projections=(old, new) if years else ()),
    )


def _first_valuation(projection: Projection) -> Valuation:
    """A projection's first year as a valuation. What is not projected is empty, or NaN."""
    row, shown = projection.years[0], layout_of_years(projection)
    *sheets, _ = shown.sheets
    today = projection.valuation
    return replace(
        today,
        date=_in_year(today.date, row["year"]),
        members=round(row[ACTIVES]),
        payroll=row["payroll"],
        liability=Liability(row["liability"], {}, {}, {}, {}),
        normal_cost=NormalCost(row["normal_cost"], {}, {}, {}),
        present_values=PresentValues(*[math.nan] * 4),
        cash_flows=(),
        funding={line.name: row[line.name] for sheet in sheets for line in sheet.lines},
        _layout=replace(shown, sheets=tuple(sheets), projected_from=today.date),
    )


def _in_year(day: datetime.date, year: int) -> datetime.date:
    return day.replace(year=year, day=min(day.day, 28) if day.month == 2 else day.day)


def _notices(before: Side, after: Side, changes: Sequence[RuleChange]) -> Iterator[str]:
    first, day = before.valuer.file.date, before.valuation.date
    yield (
        f"These figures are projected to {long_date(day)} from the valuation of {first.year}. "
        "Members, pay, prices, returns and the law have not been updated since, but for what a "
        "layer on both sides gives. Gains to members, and insurance, are not projected."
    )
    if early := {each.name: None for each in changes if each.starts and each.starts < str(day)}:
        yield (
            f"The change to {listed(early)} is dated before {long_date(day)}, so it begins on that "
            "day, and any part that has ended by then is lost. Dates within formulas are not moved."
        )
    tiers = after.program.law.tiers
    for start, tier in tiers.by_hire_date:
        if start and start < day and tier not in before.program.law.tiers.names:
            yield (
                f"Tier {tier} takes those hired from {long_date(start)}, so by {day.year} it has "
                "members, whose terms change then. For new hires only, move its date."
            )
    for name in dict.fromkeys(each.name for each in changes if each.name.endswith(".paid_on")):
        rules = map(after.program.tier, tiers.names if name in after.program.law.rules else ())
        if any(each.setting(name, to_number(first)) < to_number(day) for each in rules):
            yield f"{name} is before {long_date(day)}, so that lump sum is never paid."
    asked = layout(after.program, first).sheets
    if titles := [each.title for each in asked if each.show == "disclosure"]:
        yield f"These are not projected, so they are left out: {listed(titles)}."
    if not changes:
        yield "No rule differs in meaning."
