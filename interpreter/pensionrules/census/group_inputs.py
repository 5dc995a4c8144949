"""The values that a census file gives to the plan's inputs, for a whole group of members."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pensionrules.census.members import Census
from pensionrules.compiler.frames import Timeline
from pensionrules.compiler.program import Program
from pensionrules.language.syntax import Expr
from pensionrules.problems import refuse


def with_inputs(census: Census, inputs: Mapping[str, Expr], program: Program) -> Census:
    """Each formula's value for each member, in order, so that one may read those before it.

    They are read under the tier of the hire date, since a tier's condition may turn on them.
    """
    tiers = census.columns["tier"]
    for name, formula in inputs.items():
        values = np.empty(census.size)
        for tier in np.unique(tiers):
            rows = np.flatnonzero(tiers == tier)
            frame = Timeline(census.careers(rows)).at(census.date)
            values[rows] = program.tier(census.tiers[int(tier)]).formula(formula, frame)
        for limits in program.checked.ranges(name):
            for value in (values.min(), values.max()):
                if not limits.holds(value):
                    raise refuse(
                        f'this gives "{name}" the value {value:g}, outside its range',
                        f"Keep it within {limits.text}.",
                        formula.place,
                    )
        census = replace(census, columns=census.columns | {name: values})
    return census
