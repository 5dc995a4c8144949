"""The large tables, which are passed to the loops. Numba cannot cache code that holds them."""

from typing import NamedTuple

from numpy.typing import NDArray

from benchmarks.tpaf import annuities, assumptions, mortality
from benchmarks.tpaf.law import Column


class Life(NamedTuple):
    """Commutation columns: `payments` by cohort and month, and the rest by cohort and half-year."""

    per_life: Column
    payments: Column
    deaths: Column
    timed_deaths: Column

    @classmethod
    def of(cls, table: annuities.Commutation) -> "Life":
        columns = table.per_life, table.payments, table.deaths, table.timed_deaths
        return cls(*(each.reshape(len(table.living), -1) for each in columns))


class Exits(NamedTuple):
    """`death` is by cohort and year, and the rest by tier, age and service."""

    retirement: Column = assumptions.RETIREMENT
    termination: Column = assumptions.TERMINATION
    disability: Column = assumptions.DISABILITY
    death: Column = mortality.EMPLOYEE
    can_retire: NDArray = assumptions.CAN_RETIRE
    can_defer: NDArray = assumptions.CAN_DEFER


RETIRED, DISABLED = Life.of(annuities.RETIRED), Life.of(annuities.DISABLED)
