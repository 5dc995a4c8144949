"""Notes for a score that turns on a convention of the valuation, rather than on what is paid."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from pensionrules.analysis.rule_changes import RuleChange, new_versions
from pensionrules.analysis.steps import Side
from pensionrules.compiler import dates
from pensionrules.compiler.engine_rules import LIFE, When
from pensionrules.compiler.program import Program
from pensionrules.problems import InputError
from pensionrules.valuation.awards import Share
from pensionrules.valuation.basis import is_chosen

_MATERIAL = 0.25  # of the change in the liability


def entry_age_note(before: Program, after: Side, changes: Sequence[RuleChange]) -> Iterator[str]:
    """For a temporary change that is in force in any part of the coming year."""
    if after.valuation.method not in ("ean", "mixed"):
        return
    today, law = after.valuation.date, after.program.law
    repeated = (When.LEAVING, When.PAYMENT)

    def is_repeated(name: str) -> bool:
        rows = (row for _, row in after.program.checked.dependencies.roots_reading(name))
        scopes = (version.change.scope for version in new_versions(before.law, law, name))
        return any(row.when in repeated or row.subject is LIFE for row in rows) and any(
            scope.end
            and scope.end >= today
            and dates.to_number(scope.start or today) < dates.to_number(today) + 12
            for scope in scopes
        )

    if names := list(filter(is_repeated, dict.fromkeys(each.name for each in changes))):
        yield (
            "Under entry age normal, the law of the coming year stands for every past year of a "
            f"career. So the temporary change to {', '.join(names)} also moves the level cost from "
            "entry, which can outweigh its own cost in the liability. The present value of "
            "benefits is free of this."
        )


def past_exits_note(before: Side, after: Side) -> Iterator[str]:
    """Where a level cost moves, though active members' benefits and pay are worth the same."""
    old, new = before.valuation, after.valuation
    if new.method not in ("ean", "mixed") or old.method != new.method:
        return
    if _level_in_dollars(before) != _level_in_dollars(after):
        return  # which moves the level cost for a reason of its own
    moved = new.liability.by_status.get("active", 0) - old.liability.by_status.get("active", 0)
    later = new.present_values.normal_costs - old.present_values.normal_costs
    same_pay = abs(new.present_values.pay - old.present_values.pay) < 1
    # Calibration scales the two parts by different factors, so they cancel only roughly.
    if same_pay and abs(moved) >= 1 and abs(moved + later) < 0.1 * abs(moved):
        yield (
            "Active members' benefits are worth about the same, yet their liability "
            f"{'rises' if moved > 0 else 'falls'} by ${abs(moved):,.0f}, and their future normal "
            "costs move the other way. Under entry age normal, the level cost counts the chance "
            "that each had left in a past year, and this change would then have reached them."
        )


def _level_in_dollars(side: Side) -> set[str]:
    """The tiers whose cost is level in dollars, rather than in pay."""
    program, today = side.program, dates.to_number(side.valuation.date)
    return {
        tier
        for tier in program.law.tiers.names
        if is_chosen(program.tier(tier), "level_cost_in", "dollars", today)
    }


def margin_note(before: Side, after: Side) -> Iterator[str]:
    """Where much of a change is in a benefit that is valued with a margin, which nobody is paid."""
    old, new = before.valuation.liability, after.valuation.liability
    margins = {
        f"{name}.margin": moved
        for name in old.by_benefit.keys() & new.by_benefit.keys()
        if name in before.program.law.benefits
        and len(before.program.law.rules[f"{name}.margin"].versions) > 1
        and (moved := abs(new.by_benefit[name] - old.by_benefit[name])) >= 1
    }
    if not margins or sum(margins.values()) < _MATERIAL * abs(new.total - old.total):
        return

    def liability(side: Side, with_margins: bool) -> float:
        rules = side.program.law.rules
        unamended = {
            name: rules[name]._replace(versions=rules[name].versions[:1]) for name in margins
        }
        program = side.program if with_margins else side.program.with_rules(unamended)
        return side.valuer.obligations_under(program).present_value(Share.ACCRUED)

    with suppress(InputError):
        change, without = (
            liability(after, each) - liability(before, each) for each in (True, False)
        )
        if abs(change - without) >= _MATERIAL * abs(change):
            yield (
                "Much of the change in the liability comes from "
                f"{', '.join(sorted(margins))}, which the valuation holds but no member is paid. "
                "Without it on either side, the uncalibrated liability would "
                f"{'rise' if without > 0 else 'fall'} by ${abs(without):,.0f}."
            )
