"""The page's choices, kept in its address so that a reload comes back to them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from starlette.datastructures import QueryParams

from pensionrules.workbench.catalogue import Catalogue
from pensionrules.workbench.messages import Basis

USUAL_SECONDS = 120
TABS = ("Score", "Member", "Tests", "Compare")


@dataclass(frozen=True)
class Choices:
    """`seconds` is how long any one result may take."""

    basis: Basis
    seconds: int = USUAL_SECONDS
    tab: str = TABS[0]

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
        tab = query.get("tab", "")
        return cls(basis, number("seconds") or USUAL_SECONDS, tab if tab in TABS else TABS[0])

    def as_query(self, bill: str, entries: Mapping[str, str]) -> str:
        """`entries` are what the user has changed in the tabs' forms, even to a blank."""
        pairs = {
            "bill": bill,
            "valuation": self.basis.valuation,
            "calibrated": self.basis.calibrated and "yes",
            "given": self.basis.given,
            "as-of": self.basis.as_of,
            "seconds": self.seconds != USUAL_SECONDS and self.seconds,
            "tab": self.tab != TABS[0] and self.tab,
        }
        given = {name: each for name, each in pairs.items() if each}
        return "?" + urlencode({**given, **entries}, doseq=True, safe="/")
