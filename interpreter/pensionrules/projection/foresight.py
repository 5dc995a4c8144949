"""How long an amount takes to reach zero, on the expected path of a projection."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

NEVER = 100.0  # the years given for an amount that is not seen to reach zero


class ExpectedPath:
    """Some amounts at each valuation. Years are worked out only as far as they are asked for."""

    def __init__(self, years: Callable[[], Iterator[Mapping[str, float]]]) -> None:
        self._start, self._years = years, years()
        self._known: list[Mapping[str, float]] = []

    def amount(self, name: str, year: int) -> float:
        try:
            while len(self._known) <= year:
                self._known.append(next(self._years))
        except BaseException:
            self._years, self._known = self._start(), []  # a generator cannot go on after an error
            raise
        return self._known[year][name]


def first_zero(amounts: Iterator[float]) -> float:
    """The years until a yearly amount is zero or less, on a straight line within the last one."""
    before = next(amounts)
    if before <= 0:
        return 0.0
    for whole_years, after in enumerate(amounts):
        if after <= 0:
            return whole_years + before / (before - after)
        before = after
    return NEVER
