"""Repeats the sides of a comparison in turn, and takes each one's median."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from time import perf_counter


@dataclass(frozen=True)
class Bench:
    folder: Path  # for temporary files
    quick: bool
    gaspatchio: Path | None = None  # the Python of an environment that has it

    def medians(
        self, *sides: Callable[[], float], runs: int = 5, patience: float = 12
    ) -> list[float]:
        """Each side gives the seconds of one run. No round begins after `patience` seconds."""
        deadline = perf_counter() + patience
        rounds = [[side() for side in sides]]
        while len(rounds) < runs and perf_counter() < deadline and not self.quick:
            rounds.append([side() for side in sides])
        return [median(seconds) for seconds in zip(*rounds, strict=True)]
