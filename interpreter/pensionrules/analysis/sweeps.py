"""Many values of a rule at once, and the one value that meets a target."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from pensionrules.analysis.groups.results import Grouping
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_formula, parse_number, split_at_commas
from pensionrules.problems import InputError, choose_from, refuse
from pensionrules.valuation.results import Valuation

MOST_VALUES = 500
_MOST_TRIALS = 40
_RANGE = re.compile(r"(?P<low>[^ ]+?)\s*\.\.\s*(?P<high>[^ ]+)(?:\s+by\s+(?P<step>[^ ]+))?")


def values_in(written: str) -> list[str]:
    """The values of a list such as "60,62" or a range such as "6%..8% by 0.5%", or just the one."""
    text = Text.typed("--set", written.strip())
    if match := _RANGE.fullmatch(text.value):
        low, high = (parse_number(text.part(*match.span(end))) for end in ("low", "high"))
        whole = (
            low.value.denominator == high.value.denominator == 1
            and not low.money
            and "%" not in written
        )
        if not match["step"] and not whole:
            raise refuse("this range needs a step", 'Write it like "6%..8% by 0.5%".', text.place)
        step = parse_number(text.part(*match.span("step"))).value if match["step"] else Fraction(1)
        if step <= 0 or not 0 <= (count := (high.value - low.value) // step) < MOST_VALUES:
            raise refuse(
                f"a range must rise, in at most {MOST_VALUES} steps",
                "Change its ends or its step.",
                text.place,
            )
        return [
            as_setting(float(low.value + step * index), low.money, low.text.endswith("%"))
            for index in range(count + 1)
        ]
    try:
        parse_formula(text)
    except InputError:
        return split_at_commas(text)
    return [written]


def as_setting(value: float, money: bool, percent: bool) -> str:
    if money:
        return f"{'-' * (value < 0)}${abs(value):.12g}"
    return f"{value * 100:.12g}%" if percent else f"{value:.12g}"


def figures_of(valuation: Valuation) -> dict[str, float]:
    """The numbers that a sweep lists, and that a target can name."""
    lines = {name: value for name, value in valuation.funding.items() if isinstance(value, float)}
    return {
        "liability": valuation.liability.total,
        "normal_cost": valuation.normal_cost.total,
        **lines,
    }


def sweep_to_dict(
    rows: list[tuple[dict[str, str], Valuation]],
    base: Valuation | None,
    groupings: Sequence[Grouping] = (),
) -> dict[str, Any]:
    def entry(settings: dict[str, str], result: Valuation) -> dict[str, Any]:
        figures, old = figures_of(result), figures_of(base) if base else {}
        changes = {name: figures[name] - old[name] for name in old if name in figures}
        own = {"set": settings, "figures": figures, "provenance": result.provenance.to_dict()}
        return own | ({"changes": changes} if base else {})

    entries = [entry(*row) for row in rows]
    for each, grouping in zip(entries, groupings, strict=False):
        each["grouping"] = grouping.to_dict()
    return {"calibrated": rows[0][1].calibrated, "sweep": entries}


def figure_named(valuation: Valuation, name: str) -> float:
    figures = figures_of(valuation)
    if name not in figures:
        raise refuse(f'there is no figure named "{name}"', choose_from(name, figures))
    return figures[name]


@dataclass(frozen=True)
class Solution:
    """`met` is False where the figure jumps past the target, as it may for an age."""

    rule: str
    value: float
    setting: str
    figure: str
    target: float
    reached: float
    met: bool


def seek(miss: Callable[[float], float], low: float, high: float, room: float) -> float | None:
    """Where `miss` is nearest to zero, by the Illinois method, unless its ends have one sign."""
    misses = {low: miss(low), high: miss(high)}
    at_low, at_high = misses[low], misses[high]
    narrowest = abs(high - low) * 1e-9
    if at_low * at_high > 0 and min(abs(at_low), abs(at_high)) > room:
        return None
    for _ in range(_MOST_TRIALS):
        if min(map(abs, misses.values())) <= room or abs(high - low) < narrowest:
            break
        trial = high - at_high * (high - low) / (at_high - at_low)
        misses[trial] = miss(trial)
        low, at_low = (high, at_high) if misses[trial] * at_high < 0 else (low, at_low / 2)
        high, at_high = trial, misses[trial]
    return min(misses, key=lambda each: abs(misses[each]))
