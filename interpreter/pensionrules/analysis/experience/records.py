"""Each member's record as it is expected to stand a year on, if the member is still there."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pensionrules.analysis.experience.pricing import IN_PAY, column_of, has_status
from pensionrules.census.description import IN_SERVICE
from pensionrules.census.estimates import read_for_allowances, with_estimates
from pensionrules.census.members import Block, Census
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Node, Timeline
from pensionrules.compiler.payment_rules import PaymentRules
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.valuation.awards import start_month


def a_year_on(census: Census, program: Program) -> Census:
    """Pay follows the salary scale, balances grow, and allowances begin and rise as assumed."""
    columns = {name: column_of(census, name) for name in census.columns}
    for block in census.blocks(program):
        changes = _in_service if block.status in IN_SERVICE else _with_allowance
        for name, values in changes(block, program):
            if name in columns:
                columns[name][block.rows] = values
    return with_increases(Census(census.date + 12, columns, census.tiers), program)


def _in_service(block: Block, program: Program) -> Iterator[tuple[str, Value]]:
    (careers, pay), later = block.projected(), block.census.date + 12
    if block.status == "active":
        yield "service", careers.service(later)
        yield "pay", pay.as_rates().for_year_ending(later, needed=True)
    timeline = Timeline(careers)
    for name, balance in _balances(block, program).items():
        with np.errstate(all="ignore"):
            yield name, timeline.at(later).value(balance)
    timeline.close()


def _balances(block: Block, program: Program) -> dict[str, Node]:
    """Each input from which `accumulated` carries a balance on, with the first call that does."""
    rules = block.rules
    inputs = {rules.lowering.rule(name): name for name in program.member_inputs}
    waiting = [rules.node(name) for name in rules.listed]
    seen, found = set(waiting), dict[str, Node]()
    for node in waiting:  # which grows, so that the calls nearest a benefit come first
        if node.operation == "accumulated" and len(node.parts) == 3 and node.parts[2] in inputs:
            found.setdefault(inputs[node.parts[2]], node)
        waiting += [part for part in node.parts if part not in seen]
        seen.update(node.parts)
    return found


def _with_allowance(block: Block, _: Program) -> Iterator[tuple[str, Value]]:
    careers, date = block.level, block.census.date
    starts: Value = 0
    if block.status == "deferred":
        starting_age = block.rules.column("benefit_start_age", Timeline(careers).at(date))
        starts = start_month(careers.age(date), starting_age, 0)
        yield "status", np.where(starts < 12, STATUSES.index("retired"), careers.column("status"))
        began = np.where(starts < 12, date + starts, careers.column("retirement_date"))
        yield "retirement_date", began
    paid = careers.column("benefit") * np.maximum(12 - starts, 0) / 12
    yield "refund_guarantee", np.maximum(careers.column("refund_guarantee") - paid, 0)


def with_increases(census: Census, program: Program) -> Census:
    """The census with each allowance brought up to its date, from the increases that it holds."""
    added, in_pay = np.zeros(census.size), np.flatnonzero(has_status(census, *IN_PAY))
    if in_pay.size:
        for block in census.only(in_pay).blocks(program):
            added[in_pay[block.rows]] = _increase(block)
    benefit = census.columns["benefit"]
    growth = 1 + np.divide(added, benefit, out=np.zeros_like(added), where=benefit > 0)
    grown = {
        name: column * growth
        for name, column in census.columns.items()
        if name in ("benefit", "pop_up")
    }
    return with_estimates(replace(census, columns=census.columns | grown), {}, program)


def _increase(block: Block) -> Column | float:
    date = block.census.date
    rules = PaymentRules(block.rules, date, insured=False)
    return read_for_allowances(rules, rules.increase, block, date) if rules.increase else 0.0
