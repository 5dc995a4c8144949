"""The page's choices, kept in its address so that a reload comes back to them."""

from __future__ import annotations

from dataclasses import dataclass
from urllib.parse import urlencode

from starlette.datastructures import QueryParams

from pensionrules.workbench.catalogue import Catalogue
from pensionrules.workbench.messages import Basis

USUAL_SECONDS = 120


@dataclass(frozen=True)
class Choices:
    """`seconds` is how long any one result may take."""

    basis: Basis
    seconds: int = USUAL_SECONDS

    @classmethod
    def read(cls, query: QueryParams, catalogue: Catalogue, bill: str) -> Choices:
        """What the address does not give is as on a first visit. The page shows what is in use."""

        def number(name: str) -> int | None:
            text = query.get(name, "")
            return int(text) if text.isdecimal() and len(text) < 7 else None

        valuation = query.get("valuation", "")
        if valuation not in catalogue.valuation_years:
            valuation = catalogue.valuation_for(bill)
        given = tuple(query.getlist("given"))
        basis = Basis(valuation, query.get("calibrated") == "yes", given, number("as-of"))
        return cls(basis, number("seconds") or USUAL_SECONDS)

    def as_query(self, bill: str) -> str:
        pairs = {
            "bill": bill,
            "valuation": self.basis.valuation,
            "calibrated": self.basis.calibrated and "yes",
            "given": self.basis.given,
            "as-of": self.basis.as_of,
            "seconds": self.seconds != USUAL_SECONDS and self.seconds,
        }
        given = {name: each for name, each in pairs.items() if each}
        return "?" + urlencode(given, doseq=True, safe="/")
