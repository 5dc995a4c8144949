"""Figures, dates and lists as they are said in a sentence."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence

Figure = float | bool | str
_SCALES = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


def figure(value: Figure, unit: str = "money") -> str:
    """A figure as a table gives it: whole dollars, or a percentage to two places."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if unit == "money":
        return f"{'-' if round(value) < 0 else ''}${abs(value):,.0f}"
    if unit == "years":
        return f"{round(value, 2):zg}"
    if unit == "percent":
        return f"{value:z.2%}"
    return f"{value:z,.6g}" if abs(value) >= 1e-4 else f"{value:z.6f}".rstrip("0").rstrip(".")


def exactly(value: Figure, unit: str) -> str:
    """A figure as a law gives it, with the places that it needs: 7.125%, $0.50 or July 1, 2021."""
    if isinstance(value, str | bool):
        return long_date(str(value)) if unit == "date" else figure(value)
    if unit == "money" and abs(value) >= 10_000:
        return figure(value)
    if unit == "money":
        return f"{'-' if value < 0 else ''}${abs(value):,.2f}".removesuffix(".00")
    return f"{value * 100:z.6g}%" if unit == "percent" else f"{value:z,.6g}"


def about(amount: float) -> str:
    """Dollars to three figures from a million up, such as $1.07 billion."""
    rounded = abs(float(f"{amount:.3g}"))
    for scale, word in _SCALES:
        if rounded >= scale:
            digits = f"{rounded / scale:#.3g}".rstrip(".")
            return f"{'-' if amount < 0 else ''}${digits} {word}"
    return figure(amount)


def about_change(amount: float) -> str:
    return ("+" if amount > 0 else "") + about(amount) if round(amount) else "No change"


def long_date(day: datetime.date | str) -> str:
    day = datetime.date.fromisoformat(day) if isinstance(day, str) else day
    return f"{day:%B} {day.day}, {day.year}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def listed(items: Iterable[str]) -> str:
    """Such as "a, b and c"."""
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def named_tiers(tiers: Sequence[str]) -> str:
    return f"tier {tiers[0]}" if len(tiers) == 1 else f"tiers {listed(tiers)}"


def capitalized(text: str) -> str:
    """With a capital first letter, and the others as they are."""
    return text[:1].upper() + text[1:]


def words(name: str) -> str:
    """A name as a label: "non_contributing" is "Non-contributing"."""
    return name.replace("non_", "non-").replace("_", " ").capitalize()
