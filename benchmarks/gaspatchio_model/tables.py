"""The shared arrays, as gaspatchio's tables."""

import numpy as np
import polars as pl
from gaspatchio import Table
from numpy.typing import NDArray

from benchmarks.tpaf import annuities, assumptions, law, mortality, tabulated


def _table(name: str, values: NDArray, *dimensions: str) -> Table:
    keys = np.indices(values.shape).reshape(values.ndim, -1)
    source = pl.DataFrame(dict(zip(dimensions, keys, strict=True), rate=values.ravel() * 1.0))
    return Table(name, source, {each: each for each in dimensions}, storage_mode="array")


def _by_cell(name: str, values: NDArray) -> Table:
    """Each member's projection ends by itself, so the ages beyond any life are not needed."""
    return _table(name, values[:, : mortality.AGES, : mortality.AGES], "tier", "age", "service")


class Life:
    """Commutation columns, by cohort and by month or half-year."""

    def __init__(self, name: str, table: annuities.Commutation) -> None:
        def column(own: str, period: str) -> Table:
            values = getattr(table, own).reshape(len(table.living), -1)
            return _table(f"{name}_{own}", values, "cohort", period)

        self.payments, self.per_life = column("payments", "month"), column("per_life", "half")
        self.deaths, self.timed_deaths = column("deaths", "half"), column("timed_deaths", "half")


RETIRED, DISABLED = Life("retired", annuities.RETIRED), Life("disabled", annuities.DISABLED)
RETIREMENT = _by_cell("retirement", assumptions.RETIREMENT)
TERMINATION = _by_cell("termination", assumptions.TERMINATION)
DISABILITY = _by_cell("disability", assumptions.DISABILITY)
CAN_RETIRE = _by_cell("can_retire", assumptions.CAN_RETIRE)
CAN_DEFER = _by_cell("can_defer", assumptions.CAN_DEFER)
DEATH = _table("death", mortality.EMPLOYEE, "cohort", "year")

COMPENSATION_SCALE = _table("compensation_scale", tabulated.COMPENSATION_SCALE, "service", "year")
FISCAL_SCALE = _table("fiscal_scale", tabulated.FISCAL_SCALE, "service", "back")
PAY_CAP = _table("pay_cap", tabulated.PAY_CAP, "tier", "year")
BENEFIT_LIMIT = _table("benefit_limit", tabulated.BENEFIT_LIMIT, "year")
EARLY_REDUCTION = _table("early_reduction", tabulated.EARLY_REDUCTION, "tier", "age")
RETIRED_GUARANTEE_YEARS = _table("retired_guarantee", tabulated.RETIRED_GUARANTEE_YEARS, "age")
DISABLED_GUARANTEE_YEARS = _table("disabled_guarantee", tabulated.DISABLED_GUARANTEE_YEARS, "age")
SURVIVOR_SHARE = _table("survivor_share", tabulated.SURVIVOR_SHARE, "male", "age")
RETIRED_REVERSION = _table("retired_reversion", tabulated.RETIRED_REVERSION, "cohort")
DISABLED_REVERSION = _table("disabled_reversion", tabulated.DISABLED_REVERSION, "cohort")

TIERS = pl.DataFrame(
    {
        "tier": range(len(law.ACCRUAL)),
        "accrual": law.ACCRUAL,
        "years_averaged": law.YEARS_AVERAGED,
        "normal_age": law.NORMAL_AGE,
        "early_service": law.EARLY_SERVICE,
        "has_disability_pension": law.HAS_DISABILITY_PENSION * 1.0,
    }
)
