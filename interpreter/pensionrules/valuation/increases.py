"""The increases due on allowances in each half-year of payment."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.grouping import distinct
from pensionrules.valuation.awards import AwardRuns, Awards
from pensionrules.valuation.lives import HALVES, Lives

_HALF = np.arange(HALVES)
_NOTHING = 1e-12


def increases_due(awards: Awards, runs: AwardRuns, lives: Lives) -> tuple[Value, Column] | None:
    """Each run's group, and by group and half-year its increase beyond any already granted.

    Exits at mid-year stand for exits all through the year, so `increase` is read for a start a
    quarter either side.
    """
    date, new = lives.basis.date, not np.ndim(awards.in_pay_since)
    sides = (-3, 3) if new and np.max(runs.leaves % 2) else (0,)
    if new and _never_increased(lives.rules.node("increase"), date, sides):
        return None
    since = date + 6.0 * runs.starts if new else runs.by_run(awards.in_pay_since)
    granted = runs.by_run(awards.increase_granted)
    first, group = distinct(runs.starts, runs.ends, since, granted)
    alive: Value = runs.payee.by_half[:, :-1].any(axis=0) | np.any(awards.survivor_share)
    paying = (runs.starts[first, None] <= _HALF) & (runs.ends[first, None] > _HALF) & alive
    which, half = np.nonzero(paying)
    extra = np.zeros(paying.shape)
    for side in sides if len(half) else ():
        due = lives.rules.value("increase", _payments(date, since[first][which] + side, half))
        extra[which, half] += np.maximum(due - granted[first][which], 0) / len(sides)
    return (group, extra) if extra.max() >= _NOTHING else None


def _payments(date: float, since: Column, half: Value) -> Frame:
    """Each at the middle of its half-year."""
    return Timeline(Careers(len(half), date, {"start_date": since})).at(date + 6.0 * half + 3)


@lru_cache(maxsize=64)
def _never_increased(increase: Node, date: float, sides: tuple[int, ...]) -> bool:
    """Whether no allowance that begins from now on will be. Then no block need ask again."""
    starts, half = np.triu_indices(HALVES)
    with np.errstate(all="ignore"):
        due = (_payments(date, date + 6.0 * starts + side, half).value(increase) for side in sides)
        return all(np.max(each) < _NOTHING for each in due)
