"""The choice of valuation, calibration, given layers and year."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from nicegui import ui

from pensionrules.workbench.catalogue import Catalogue
from pensionrules.workbench.messages import Basis
from pensionrules.workbench.page.controls import choice

_YEARS_AHEAD = 30


class BasisBar:
    def __init__(self, catalogue: Catalogue, basis: Basis, on_change: Callable[[Basis], None]):
        self._catalogue, self._basis, self._on_change = catalogue, basis, on_change
        self._is_filling = False
        self._valuation = choice("Valuation", list(catalogue.valuation_years), basis.valuation)
        self._as_of = choice("As of", [0], 0)
        self._given = choice("Given to both sides", [], [], multiple=True).classes("given")
        self._calibrated = ui.checkbox("Calibrated", value=basis.calibrated).props("dense")
        self._calibrated.props["title"] = (
            "Scale so that the unchanged valuation is the official one"
        )
        self._fill()
        self._valuation.on_value_change(lambda event: self.set_valuation(event.value))
        self._as_of.on_value_change(lambda event: self._change(as_of=event.value or None))
        self._given.on_value_change(lambda event: self._change(given=tuple(event.value)))
        self._given.on("focus", self._fill)
        self._calibrated.on_value_change(lambda event: self._change(calibrated=event.value))

    def set_valuation(self, name: str) -> None:
        """Layers belong to one plan, and a year must come after the valuation."""
        old, year = self._basis, self._catalogue.valuation_years[name]
        given = old.given if Basis(name).plan == old.plan else ()
        as_of = old.as_of if old.as_of and old.as_of > year else None
        self._change(valuation=name, given=given, as_of=as_of)

    def _change(self, **changes: Any) -> None:
        if not self._is_filling and (basis := replace(self._basis, **changes)) != self._basis:
            self._basis = basis
            self._fill()
            self._on_change(basis)

    def _fill(self) -> None:
        basis, first = self._basis, self._catalogue.valuation_years[self._basis.valuation]
        later = [*range(first + 1, first + _YEARS_AHEAD + 1), *filter(None, [basis.as_of])]
        layers = [*self._catalogue.layers(basis.plan, "scenarios", "proposals"), *basis.given]
        self._is_filling = True
        self._valuation.value = basis.valuation
        years = {0: str(first)} | {year: str(year) for year in later}
        self._as_of.set_options(years, value=basis.as_of or 0)
        self._given.set_options(list(dict.fromkeys(layers)), value=list(basis.given))
        self._given.props["display-value"] = ", ".join(basis.given) or "Nothing"
        self._is_filling = False
