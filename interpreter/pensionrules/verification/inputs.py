"""The values that a plan's inputs can have."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.dates import Column, to_number
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import DATE, FACTS, MONEY, YES_NO, Type
from pensionrules.verification import domain
from pensionrules.verification.sample import SERVICE, Sample

_ALL_DAYS = to_number(datetime.date.min), to_number(datetime.date.max)


class Input(NamedTuple):
    """An input or a fact of the record. It runs from `low` to `high`, in steps of 1 / `parts`."""

    kind: Type
    low: float
    high: float
    parts: int
    has_default: bool

    @classmethod
    def of(cls, kind: Type, low: float, high: float, has_default: bool = False) -> Input:
        if kind.choices or kind == YES_NO:
            return cls(kind, 0, len(kind.choices or (False, True)) - 1, 1, has_default)
        if kind == DATE:
            return cls(kind, *_ALL_DAYS, 32, has_default)
        return cls(kind, low, high, domain.CENTS if kind == MONEY else domain.FINEST, has_default)

    @property
    def plain_value(self) -> float:
        """NaN stands for the default."""
        if self.kind == DATE and not self.has_default:
            return 12.0 * 2000
        return np.nan if self.has_default else float(np.clip(0, self.low, self.high))

    @property
    def is_open(self) -> bool:
        """Whether it has a default, and nothing to say which other values make sense."""
        return self.has_default and (self.kind == DATE or np.isinf(self.high - self.low))


def inputs_of(programs: Iterable[Program], about: str = "member") -> dict[str, Input]:
    found = {"sex": Input.of(FACTS["sex"], 0, 1)} if about == "member" else {}
    for program in programs:
        for name, rule in program.law.rules.items():
            if rule.given and rule.given.about == about:
                ranges = program.checked.ranges(name)
                low = max((each.low for each in ranges if each.low is not None), default=-np.inf)
                high = min((each.high for each in ranges if each.high is not None), default=np.inf)
                kind, has_default = program.checked.types[name], bool(rule.given.default)
                found.setdefault(name, Input.of(kind, float(low), float(high), has_default))
    return found


def plain_members(programs: Iterable[Program], careers: Mapping[str, Column]) -> Sample:
    """Women on typical, level pay, with a plain value for each input."""
    inputs = {name: each.plain_value for name, each in inputs_of(programs).items()}
    return Sample(careers, np.full((1, len(careers[SERVICE])), float(domain.TYPICAL_PAY))).but(
        inputs
    )
