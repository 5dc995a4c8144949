"""A projection on many return paths, beside one path."""

from collections.abc import Iterator

from benchmarks.agreement import require
from benchmarks.processes import Command, Remembered, pension
from benchmarks.table import Row
from benchmarks.timing import Bench

_ADJUSTMENT = "--with", "cola-from-returns"


def measure(bench: Bench) -> Iterator[Row]:
    years, paths = (3, 100) if bench.quick else (30, 10_000)
    many, one = _seconds(bench, years, (paths, 1))
    note = "Projections give the same years on the expected returns, with any number of paths."
    yield Row(f"{years} years on {paths:,} return paths", many, "one path", one, 2, note=note)


def with_an_adjustment(bench: Bench) -> Iterator[Row]:
    """It takes a valuation for each year, so thirty years would outlast all the other rows."""
    years, paths = (1, 100) if bench.quick else (10, 10_000)
    many, one, none = _seconds(bench, years, (paths, 1, 0), *_ADJUSTMENT)
    work = f"{years} years on {paths:,} paths, with an adjustment that follows returns"
    note = (
        "With the adjustment, one random path needs nearly as many valuations of the members as"
        " any number of paths. On the expected returns alone, it never moves."
    )
    yield Row(work, many, "one path", one, 3, note=note)
    yield Row(work, many, "the expected returns alone", none)


def _seconds(bench: Bench, years: int, counts: tuple[int, ...], *options: str) -> list[float]:
    sides = [Remembered(_projection(years, count, *options)) for count in counts]
    seconds = bench.medians(*(side.seconds for side in sides), runs=3)
    first, *others = (side.last.data for side in sides)
    require(first["paths"]["count"] == counts[0], "the projection ran another number of paths")
    for other in others:
        require(first["years"] == other["years"], "the number of paths moved the expected years")
    return seconds


def _projection(years: int, paths: int, *options: str) -> Command:
    on_paths = ("--paths", str(paths)) if paths else ()
    return pension("project", "nj-tpaf/2019", "--years", str(years), *on_paths, *options, "--json")
