"""Compiled functions that value a life annuity: annuity_factor(), and the factor of a form.

Each is of $1 a year, paid monthly in advance, which is the yearly annuity-due less 11/24.
"""

from __future__ import annotations

import numpy as np

from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.frames import Frame, Node, Timeline
from pensionrules.compiler.grouping import distinct

LAST_AGE = 120  # nobody outlives the year after it, as in a valuation
_YEARS = np.arange(LAST_AGE + 3)


class _Cases:
    """The different sets of terms among a frame's members, so that each is valued once."""

    def __init__(self, frame: Frame, mortality: Node, *terms: Value) -> None:
        record = frame.careers.record_date
        year = record + 12 * np.maximum((frame.moment - record) // 12, 0)
        columns = np.broadcast_arrays(np.zeros(frame.shape), record, year, *terms)[1:]
        self._sound = np.isfinite(columns).all(axis=0)
        flat = [np.where(self._sound, each, 0.0).ravel() for each in columns]
        first, self._case = distinct(*flat)
        self._mortality = mortality
        self._record, self._year, *self.terms = (each[first] for each in flat)

    def living(self, sex: Value, age: Column) -> Column:
        """By case, the chance of being alive after each whole year."""
        case, year = np.nonzero(age[:, None] + _YEARS < LAST_AGE)
        rates = np.ones((len(age), len(_YEARS)))
        if len(case):
            facts = {"sex": (sex + 0 * age)[case], "birth_date": (self._year - 12 * age)[case]}
            lives = Timeline(Careers(len(case), self._record[case], facts))
            rates[case, year] = lives.at(self._year[case] + 12.0 * year).value(self._mortality)
        rates[np.maximum.accumulate(rates >= 1, axis=1)] = 1  # a table may end where lives do
        living = np.cumprod(1 - np.where(rates < 0, np.nan, np.minimum(rates, 1)), axis=1)
        return np.hstack([np.ones((len(age), 1)), living[:, :-1]])

    def by_member(self, by_case: Column) -> Value:
        return np.where(self._sound, by_case[self._case].reshape(self._sound.shape), np.nan)


def _value(living: Column, rate: Column, wait: Value) -> Column:
    """The annuity from so many years on. A part of a year is found on a straight line."""
    discounted = living / np.where(rate > -1, 1 + rate, np.nan)[:, None] ** _YEARS
    from_year = np.cumsum(discounted[:, ::-1], axis=1)[:, ::-1] - 11 / 24 * discounted
    wait, case = np.clip(wait + 0 * rate, 0, LAST_AGE + 1), np.arange(len(rate))
    whole, part = wait.astype(np.intp), wait % 1
    value: Column = (1 - part) * from_year[case, whole] + part * from_year[case, whole + 1]
    return value


def annuity_factor(frame: Frame, node: Node) -> Value:
    """Between birthdays, the factor lies on a straight line."""
    rate, starts, age, sex = map(frame.value, node.parts)

    def at(whole_age: Value) -> Value:
        cases = _Cases(frame, node.data, rate, starts, whole_age, sex)
        rates, starting_ages, ages, sexes = cases.terms
        return cases.by_member(_value(cases.living(sexes, ages), rates, starting_ages - ages))

    return (1 - age % 1) * at(age // 1) + age % 1 * at(age // 1 + 1)


def form_factor(frame: Frame, node: Node) -> Value:
    """The amount in a form that is worth as much as 1 for life, at the nearest ages and unisex."""
    rate, women, share, survivor_born, pop_up, certain, age, born = map(frame.value, node.parts)
    ages = (np.floor(each + 0.5) for each in (age, age + (born - survivor_born) / 12))
    cases = _Cases(frame, node.data, rate, women, share, pop_up, certain, *ages)
    rate, women, share, pop_up, certain, age, survivor_age = cases.terms
    sure = np.ones((len(age), len(_YEARS)))
    left, cost = 0 * rate, _value(sure, rate, 0) - _value(sure, rate, certain)
    for sex, weight in enumerate((women, 1 - women)):
        own, other = cases.living(sex, age), cases.living(1 - sex, survivor_age)
        member, survivor, both = (_value(each, rate, certain) for each in (own, other, own * other))
        restored = pop_up * (member - both)
        left += weight * (_value(own, rate, 0) - restored)
        cost += weight * (member + share * (survivor - both) - restored)
    return cases.by_member(left / cost)
