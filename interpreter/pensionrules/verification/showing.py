"""A member, and what a formula gives for them, in words."""

from __future__ import annotations

import shlex
from fractions import Fraction

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.faults import Fault
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, SEXES, STATUSES, YES_NO
from pensionrules.language import syntax
from pensionrules.language.printer import show
from pensionrules.problems import Problem
from pensionrules.verification import domain
from pensionrules.verification.fund_logic import reading_name
from pensionrules.verification.own_tier import evaluator_for
from pensionrules.verification.sample import BORN, HIRED, LEAVES, PAID_ON, SERVICE, Sample


def figure(value: float) -> str:
    """In full, and with no separators."""
    return np.format_float_positional(round(value, 9), trim="-")


def _dollars(amount: float) -> str:
    return f"${amount:,.2f}".removesuffix(".00")


def _years(service: float) -> str:
    years = Fraction(round(service * domain.FINEST), domain.FINEST)
    return str(years) if years.denominator % 3 == 0 else figure(service)


def input_in_words(program: Program, name: str, value: float) -> str:
    plain = program.checked.plain(name, value)
    if isinstance(plain, bool):
        return "yes" if plain else "no"
    return plain if isinstance(plain, str) else figure(plain)


def options(program: Program, member: Sample) -> str:
    """One member as options of `pension benefit`, less the inputs at their defaults."""
    own = {name: float(column[0]) for name, column in member.columns.items()}
    words = []
    for option, name in (("--born", BORN), ("--hired", HIRED), ("--leaves", LEAVES)):
        words += [option, str(dates.to_date(own[name]))]
    words += ["--service", _years(own[SERVICE])]
    for pay in member.pay[:, 0]:
        words += ["--pay", f"{pay:.2f}".removesuffix(".00")]
    words += ["--sex", SEXES[int(own["sex"])]]
    for name in program.member_inputs:
        if not np.isnan(own.get(name, np.nan)):
            words += ["--set", f"{name}={input_in_words(program, name, own[name])}"]
    return shlex.join(words)


def in_words(program: Program, member: Sample, tier: str | None) -> str:
    """One member, in enough words to see what is special about them."""
    own = {name: float(column[0]) for name, column in member.columns.items()}
    day = own.get(PAID_ON, own[LEAVES])
    facts = [
        f"age {np.floor(day - own[BORN]) / 12:.5g}",
        f"service {own[SERVICE]:.7g}",
        f"pay {_dollars(member.pay[-1, 0])}",
    ]
    facts += [
        f"{name} {input_in_words(program, name, own[name])}"
        for name in program.member_inputs
        if not np.isnan(own.get(name, np.nan))
    ]
    for reading in program.readings.found:
        if (name := reading_name(program, reading)) in own:
            is_yes_no = program.checked.type_of(reading) == YES_NO
            value = ("yes" if own[name] else "no") if is_yes_no else figure(own[name])
            facts.append(f'"{show(reading)}" {value}')
    who = f"a {SEXES[int(own['sex'])]} member in tier {tier}"
    if PAID_ON not in own:
        return f"{who} who leaves on {dates.to_date(day)} ({', '.join(facts)})"
    facts.append(f"{STATUSES[int(own['status'])]} since {dates.to_date(own[LEAVES])}")
    facts += [f"{name} {_dollars(own[name])}" for name in ("benefit", "initial_benefit")]
    return f"a payment on {dates.to_date(day)} to {who} ({', '.join(facts)})"


def as_problem(fault: Fault, who: str) -> Problem:
    within = f'in "{fault.rule}", ' if fault.rule and fault.rule not in fault.message else ""
    return Problem(f"{within}{fault.message}, for {who}", fault.place, fault.cure)


def value_in_words(
    program: Program, formula: syntax.Expr, member: Sample, tier: str | None = None
) -> str:
    try:
        value = float(evaluator_for(program, member, tier).value(formula))
    except Fault as fault:
        return f"has no value:\n{as_problem(fault, 'this member')}"
    kind = program.checked.type_of(formula)
    if kind == YES_NO or kind.choices:
        return f"= {(kind.choices or ('no', 'yes'))[int(value)]}"
    return f"= {dates.to_date(value) if kind == DATE else f'{value:,.10g}'}"
