"""Pension law as versioned YAML, compiled into benefit functions and valuations.

Only the names in `__all__`, and those of `pensionrules.testing`, are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pensionrules import display
from pensionrules.version import VERSION as __version__

if TYPE_CHECKING:
    from pensionrules.analysis.differences import Diff
    from pensionrules.analysis.entitlements import Entitlements
    from pensionrules.analysis.experience.results import Experience
    from pensionrules.analysis.reconciliation import Reconciliation
    from pensionrules.api.scoring import diff
    from pensionrules.api.studying import experience
    from pensionrules.api.versions import RuleVersion, load, project, reconcile, value
    from pensionrules.census.individuals import Members
    from pensionrules.problems import InputError
    from pensionrules.projection.results import Projection
    from pensionrules.valuation.results import Valuation

__all__ = [
    "Diff",
    "Entitlements",
    "Experience",
    "InputError",
    "Members",
    "Projection",
    "Reconciliation",
    "RuleVersion",
    "Valuation",
    "__version__",
    "diff",
    "experience",
    "load",
    "project",
    "reconcile",
    "value",
]

display.show_results_with(lambda: import_module("pensionrules.documents.notebook"))


def __getattr__(name: str) -> object:
    """The names are imported on first use, so that `pension --help` need not load NumPy."""
    if name in __all__:
        for module in ("api.versions", "api.scoring", "api.studying"):
            if found := getattr(import_module(f"{__name__}.{module}"), name, None):
                return found
        return getattr(import_module(f"{__name__}.problems"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
