"""Notices of what a census file says about some members that cannot count for them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from pensionrules.compiler import dates
from pensionrules.compiler.program import Program
from pensionrules.language.document import Fields
from pensionrules.language.syntax import Expr

_WITH_ALLOWANCES = ("deferred", "retired", "disabled", "beneficiary")
_MAY_LEAVE_A_SURVIVOR = ("deferred", "retired", "disabled")
# The facts of the record that the engine reads for some statuses only.
_READ_FOR = {
    "benefit_start_age": ("deferred",),
    **dict.fromkeys(("survivor_share", "pop_up", "refund_guarantee"), _MAY_LEAVE_A_SURVIVOR),
    **dict.fromkeys(
        ("retirement_date", "service_on_leaving", "pay_on_leaving", "allowance_certain_years"),
        _WITH_ALLOWANCES,
    ),
}


def idle_keys(group: Fields, program: Program) -> Iterator[str]:
    """For a group's keys that its status, or its other keys, leave unread."""

    def notice(fields: Fields, key: str, reason: str, cure: str = "Delete it.") -> str:
        return f'{fields.key_place(key)}: "{key}" has no effect, as {reason}. {cure}'

    if "break_odds" in group and group.string("status") in _WITH_ALLOWANCES:
        yield notice(group, "break_odds", "these members have no service")
    for _, tier in group.sections("tiers"):
        if "average_amount" in tier and "count" not in tier and "amount" not in tier:
            cure = 'Give the tier its "count", or its "amount".'
            yield notice(tier, "average_amount", "the tier has no count", cure)
    for name, _ in (totals := group.fields("input_totals")):
        if name.value in program.law.rules and name.value not in program.member_inputs:
            cure = 'Give it under "facts" in valuation.yaml.'
            yield notice(totals, name.value, "it is about the fund", cure)


def idle_inputs(inputs: Mapping[str, Expr], status: str, program: Program) -> Iterator[str]:
    """For the inputs that are given to a group, or to new hires, once they have been checked."""
    valuation = program.stack.valuation
    for name, formula in inputs.items():
        roots = [root for root, _ in program.checked.dependencies.roots_reading(name)]
        if roots and all(status not in _READ_FOR.get(root, (status,)) for root in roots):
            yield (
                f'{formula.place}: "{name}" has no effect, as it is not read for members whose '
                f"status is {status}. Delete it, or give it to another group."
            )
        calendar = program.tier(None).compiled(formula).calendar
        days = calendar.days if calendar and "date" in formula.names else ()
        if valuation and any(day > dates.to_number(valuation.date) for day in days):
            yield (
                f'{formula.place}: "{name}" is recorded as it is on {valuation.date}, so its later '
                "values never count. To change it from a later day, amend it in a rule file."
            )
