"""What there is to work with: plans, their valuations, and the layers on their shelves."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from pensionrules.language.files import Library
from pensionrules.language.reader import read_layer
from pensionrules.law.plans import SHELVES, Plan, all_plans, default_plans, find_plan
from pensionrules.problems import InputError, Problems, refuse


def inventory() -> list[dict[str, Any]]:
    return [
        {
            "name": plan.name,
            "title": plan.title,
            "valuations": [
                {"name": file.name, "title": file.title, "date": file.date.isoformat()}
                for file in map(plan.valuation, plan.valuations)
            ],
            **{shelf: _shelf(plan, shelf) for shelf in SHELVES},
        }
        for plan in all_plans(Library.around())
    ]


def published_valuations(name: str | None) -> list[str | Path]:
    """The valuation that is named, or else all with published results in the plans meant."""
    plan, year = find_plan(name) if name else (None, None)
    if name and year:
        return [name]
    plans = [plan] if plan else default_plans()
    found: list[str | Path] = [
        path
        for each in plans
        for year, path in each.valuations.items()
        if each.valuation(year).published
    ]
    if not found:
        raise refuse(
            "no valuation has published results",
            'Name a file of them under "published" in valuation.yaml.',
        )
    return found


def _shelf(plan: Plan, shelf: str) -> list[dict[str, str | None]]:
    """A half-written file is listed all the same. Its mistakes are for `pension check`."""
    entries: list[dict[str, str | None]] = []
    for path in plan.shelf(shelf):
        try:
            layer = read_layer(path, plan.library, Problems())
            title, date = layer.title, layer.enacted.isoformat() if layer.enacted else None
        except InputError:
            title, date = '(cannot be read: run "pension check")', None
        entries.append({"name": path.stem, "title": title, "date": date})
    return sorted(entries, key=lambda entry: entry["date"] or "")


def completions() -> list[str]:
    """The names of plans and valuations, for the shell."""
    plans = all_plans(Library.around())
    return [
        name
        for plan in plans
        for name in (plan.name, *(f"{plan.name}/{year}" for year in plan.valuations))
    ]
