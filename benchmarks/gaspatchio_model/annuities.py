"""Annuities from commutation columns. Each step is a column, so that it is worked out once."""

from gaspatchio import ActuarialFrame, ColumnProxy, ExpressionProxy

from benchmarks.gaspatchio_model.tables import Life
from benchmarks.tpaf.annuities import HALVES

Formula = ColumnProxy | ExpressionProxy


class Annuity:
    """For a member who is alive at the half-year `af.leaves`, from the month that it `starts`."""

    def __init__(self, af: ActuarialFrame, name: str, life: Life, starts: Formula) -> None:
        self._af, self._name, self._life = af, name, life
        step, cohort = self._step, af.cohort
        self._start, begun = step("start", starts / 6), step("begun", ((starts + 2) / 6).floor())
        self._per_life = step("per_life", life.per_life.lookup(cohort=cohort, half=af.leaves))
        self._deaths = step("deaths", life.deaths.lookup(cohort=cohort, half=af.leaves))
        self._payments = step("payments", life.payments.lookup(cohort=cohort, month=starts))
        timed, deaths = (
            each.lookup(cohort=cohort, half=begun) for each in (life.timed_deaths, life.deaths)
        )
        self._used_in_all = step("used_in_all", timed - self._start * deaths)
        self.factor = step("factor", self._payments * self._per_life)

    def _step(self, name: str, formula: Formula) -> ColumnProxy:
        self._af[f"{self._name}_{name}"] = formula
        return self._af[f"{self._name}_{name}"]

    def value(self, name: str, amount: Formula, guarantee: Formula) -> ColumnProxy:
        """A life annuity, and on death any guarantee that its payments have not used up."""
        life, cohort, step = self._life, self._af.cohort, self._step
        each_half = step(f"{name}_each_half", amount / 2)
        used_up = guarantee / (each_half + 1e-12) + self._start - 0.5
        end = step(f"{name}_end", used_up.clip(0, HALVES).ceil())
        after_end = step(f"{name}_after_end", life.deaths.lookup(cohort=cohort, half=end))
        unused = life.timed_deaths.lookup(cohort=cohort, half=end) - self._start * after_end
        refund = guarantee * (self._deaths - after_end) - each_half * (self._used_in_all - unused)
        return step(name, (amount * self._payments + refund) * self._per_life)
