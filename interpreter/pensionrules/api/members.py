"""Tables with a row for each member."""

from __future__ import annotations

import numpy as np
import polars as pl

from pensionrules.api.versions import RuleVersion
from pensionrules.census.description import Grids, read_description
from pensionrules.census.synthetic import synthetic_members
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.problems import refuse
from pensionrules.valuation.results import Valuation


def synthetic_census(version: RuleVersion, seed: int) -> pl.DataFrame:
    """Its inputs are those that a group gives, or scales to a printed total."""
    valuer, program = version._valuer(), version._program
    described = read_description(valuer.file.census, program)
    if not isinstance(described, Grids):
        cure = f"It is {described.layouts[0].path}."
        raise refuse(f"{valuer.file.name} already has a member file", cure)
    balances = dict.fromkeys(name for group in described.groups for name in group.input_totals)
    types = program.checked.types
    inputs = {name: types[name] for group in described.groups for name in group.inputs}
    return synthetic_members(valuer.engine.census, program.law.tiers, balances, inputs, seed)


def member_results(version: RuleVersion, valuation: Valuation) -> pl.DataFrame:
    """In the file's order. A row that has a count gives the total for its members."""
    valuer, program = version._valuer(), version._program
    census, owed = valuer.engine.census, valuer.obligations(program.stack, valuation.calibrated)
    tiers = program.tiers_of(census.careers(np.arange(census.size)))
    (benefits, liability, normal_cost), made = owed.by_member, valuation.provenance
    return pl.DataFrame(
        {
            "id": census.ids,
            "status": pl.Series(STATUSES).gather(census.columns["status"].astype(int)),
            "tier": pl.Series(program.law.tiers.names).gather(tiers),
            "count": census.columns["count"],
            "liability": liability,
            "normal_cost": normal_cost,
            "present_value_of_benefits": benefits,
            "present_value_of_contributions": owed.future_contributions,
            "calibrated": valuation.calibrated,
            "made_by": f"pensionrules {made.version} from {made.fingerprint}",
        }
    )
