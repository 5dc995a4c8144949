"""Settles what the records lack, once, so that no bill rewrites the past."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from pensionrules.census.description import IN_SERVICE
from pensionrules.census.members import Block, Census
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.payment_rules import (
    Amount,
    PaymentRules,
    as_they_left,
    born_by_month,
    career_facts,
)
from pensionrules.compiler.payment_terms import GRANTED
from pensionrules.compiler.program import Program
from pensionrules.language.syntax import Expr
from pensionrules.law.benefits import INCREASES
from pensionrules.law.ruleset import Rule, written_alike
from pensionrules.problems import refuse
from pensionrules.workers import run_all

_NEWTON_STEPS = 20
_WORTH_SHARING = 30_000


def with_estimates(census: Census, totals: Mapping[str, Expr], program: Program) -> Census:
    """Each input's default, scaled to a printed total where there is one."""
    for name, formula in totals.items():
        values = _settled(census, [name], program)[name]
        total = printed_total(formula, program, census.date)
        if not values @ census.columns["count"] > 0 or total <= 0:
            raise refuse(
                f'the default of "{name}" gives nothing to scale for this group',
                "Correct the default, or delete this total. For a group with no pay, give each "
                'member the average under "inputs".',
                formula.place,
            )
        census = replace(census, columns=census.columns | {name: _scaled(values, census, total)})
    return replace(
        census, columns=census.columns | _settled(census, _inputs_with_defaults(program), program)
    )


def printed_total(formula: Expr, program: Program, date: float) -> float:
    return float(program.tier(None).formula(formula, Timeline(Careers(1, date)).at(date))[0])


def estimated_total(census: Census, name: str, program: Program) -> float:
    """An input's total over all members, before any scaling."""
    return float(_settled(census, [name], program)[name] @ census.columns["count"])


def _inputs_with_defaults(program: Program) -> list[str]:
    inputs = {name: program.law.rules[name].given for name in program.member_inputs}
    return [name for name, given in inputs.items() if given and given.default]


@lru_cache(maxsize=16)
def estimating_rules(program: Program) -> frozenset[str]:
    """The rules that serve only to estimate what the records lack.

    A rule that a benefit or an assumption reads as well, such as a contribution rate, is not one of
    them. A change to it is a change for the future, and leaves the records as they are.
    """
    dependencies = program.checked.dependencies
    roots = [root for root, _ in dependencies.roots]
    direct = dependencies.reachable_in_any_tier(roots, past_inputs=False)
    return frozenset(dependencies.reachable_in_any_tier(_inputs_with_defaults(program)) - direct)


def changed_estimates(plain: Program, program: Program) -> dict[str, Rule]:
    """The estimating rules that a version changes, with any new rules that its changes read."""
    old, new = plain.law.rules, program.law.rules
    if program is plain:
        return {}
    changed = [
        name
        for name in sorted(estimating_rules(plain) & new.keys())
        if any(
            not written_alike(old[name].in_force(tier), new[name].in_force(tier))
            for tier in plain.law.tiers.names
            if tier in program.law.tiers.names
        )
    ]
    read = program.checked.dependencies.reachable_in_any_tier(changed)
    return {name: new[name] for name in (*changed, *sorted(read - old.keys()))}


def _settled(census: Census, inputs: list[str], program: Program) -> dict[str, Value]:
    def settle(block: Block) -> list[Value]:
        frame = Timeline(block.projected().careers).at(census.date)
        # NaN where a default does not apply, such as a balance for a retiree. If a formula does
        # need it, the default is tried again and its fault is reported.
        with np.errstate(all="ignore"):
            values = [frame.value(block.rules.lowering.rule(name)) for name in inputs]
        frame.timeline.close()
        return [*values, increases_granted(block, census.date)]

    def joined(parts: tuple[Value, ...]) -> Value:
        """A value that all members share is held once."""
        if all(np.all(part == np.ravel(parts[0])[0]) for part in parts):
            return np.broadcast_to(float(np.ravel(parts[0])[0]), census.size)
        column = np.empty(census.size)
        for block, part in zip(blocks, parts, strict=True):
            column[block.rows] = part
        return column

    blocks = list(census.blocks(program, by_service=True))
    jobs = [partial(settle, block) for block in blocks]
    found = run_all(jobs, "Estimating", worth_sharing=census.size > _WORTH_SHARING)
    columns = map(joined, zip(*found, strict=True))
    return dict(zip((*inputs, "increase_granted"), columns, strict=True))


def increases_granted(block: Block, date: float) -> Column | float:
    """The increases in each allowance in pay on a date, as a share of its first amount."""
    if "increase" not in block.rules.law.rules or block.status in (*IN_SERVICE, "deferred"):
        return 0.0
    rules = PaymentRules(block.rules, float(block.level.record_date), insured=False)
    share = rules.amount(INCREASES, block.rules.node("increase"), "increase")
    return read_for_allowances(rules, share, block, date)


def read_for_allowances(rules: PaymentRules, amount: Amount, block: Block, date: float) -> Column:
    """A rule about a payment on one date, for each of a block's allowances in pay."""
    careers, left = block.level, as_they_left(block.rules, block.level)
    allowance, granted = careers.column("benefit"), np.nan_to_num(careers.column(GRANTED))
    facts = career_facts(left, amount) | {
        "benefit": allowance,
        "initial_benefit": allowance / (1 + granted),
        "status": careers.column("status"),
        "start_date": block.in_pay_since(),
        "birth_date": born_by_month(careers),
        GRANTED: granted,
    }
    found = rules.read(amount, facts, date, careers.size)
    for row in np.flatnonzero(~np.isfinite(found))[:1]:
        own = {name: float(np.broadcast_to(each, found.shape)[row]) for name, each in facts.items()}
        raise rules.fault(amount, own, date, left, int(row))
    return found


def _scaled(values: Column, census: Census, total: float) -> Column:
    """Meet the total with one factor for each year of service.

    An estimate from past pay is near the truth for a new member, and drifts with each year back.
    """
    years = np.maximum(np.nan_to_num(census.columns["service"]), 1)
    for _ in range(_NEWTON_STEPS):
        amounts = values * census.columns["count"]
        values = values * (total / amounts.sum()) ** (years / np.average(years, weights=amounts))
    return values
