"""What there is to choose from: valuations, and each plan's examples and scenarios."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pensionrules.analysis.inventory import inventory
from pensionrules.language.files import BUNDLED, Library, read_source
from pensionrules.law.plans import default_plans
from pensionrules.problems import refuse
from pensionrules.workbench.bills import bill_names


@dataclass(frozen=True)
class Catalogue:
    """The plans that have a valuation, as `pension list --json` gives them, by name."""

    plans: dict[str, dict[str, Any]]

    @classmethod
    def read(cls) -> Catalogue:
        return cls({plan["name"]: plan for plan in inventory() if plan["valuations"]})

    @property
    def valuation_years(self) -> dict[str, int]:
        """Each valuation's name, with its year."""
        return {
            each["name"]: int(each["date"][:4])
            for plan in self.plans.values()
            for each in plan["valuations"]
        }

    def valuation_named_in(self, bill: str) -> str | None:
        """The first valuation that a bill's comments name, as those of `pension new` do."""
        comments = " ".join(re.findall(r"#.*", bill))
        words: list[str] = re.findall(r"[\w-]+/[\w-]+", comments)
        return next((word for word in words if word in self.valuation_years), None)

    def valuation_for(self, bill: str) -> str:
        """The one that it names, or else the latest of the user's own plan or of the default."""
        if named := self.valuation_named_in(bill):
            return named
        own = [name for name in self.plans if not (BUNDLED / "plans" / name).is_dir()]
        defaults = [plan.name for plan in default_plans() if plan.name in self.plans]
        valuations = self.plans[(own or defaults or list(self.plans))[0]]["valuations"]
        return str(max(valuations, key=lambda each: each["date"])["name"])

    def titles(self, plan: str, shelf: str) -> dict[str, str]:
        """The names on a plan's shelf of "proposals" or "scenarios", with their titles."""
        return {each["name"]: each["title"] or each["name"] for each in self.plans[plan][shelf]}

    def layers(self, plan: str, *shelves: str) -> list[str]:
        """What `--with` can name: the folder's bills, and what none of them hides on a shelf."""
        shelved = (name for shelf in shelves for name in self.titles(plan, shelf))
        return [*sorted(bill_names()), *(n for n in shelved if not Path(f"{n}.yaml").is_file())]

    def example(self, plan: str, name: str) -> str:
        """A proposal's text, without a schema line that would lead nowhere from another folder."""
        path = Library.around().find(str(Path("rules", plan, "proposals", f"{name}.yaml")))
        if not path:
            raise refuse(f"the example {name} is no longer there", "Reload the page.")
        return re.sub(r"\A# yaml-language-server:.*\n", "", read_source(path).text)
