"""The loop of editing a bill and scoring it."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.agreement import require
from benchmarks.processes import Command, pension
from benchmarks.rows.startup import IMPORT_NUMPY, IMPORT_NUMPY_LABEL
from benchmarks.table import Row
from benchmarks.timing import Bench

_TIER_5 = [
    f"normal_retirement_age: {{tiers: [5], value: {age}}}" for age in (66, 62, 63, 61, 64, 60)
]
_EVERY_TIER = [f"accrual_rate: 1/{years}" for years in range(61, 67)]


class _Drafts:
    """Each run first edits the bill to a value that its cache has not seen."""

    def __init__(self, folder: Path, amendments: list[str], *options: str) -> None:
        (folder / "cache").mkdir(parents=True)
        self.bill, self.amendments = folder / "bill.yaml", iter(amendments)
        words = "diff", "nj-tpaf/2019", "--with", self.bill, *options
        self.command = pension(*words, cache=folder / "cache")

    def seconds(self) -> float:
        self.bill.write_text(f"format: 1\ntitle: A bill\namend:\n  {next(self.amendments)}\n")
        return self.command.seconds()

    def cold_seconds(self) -> float:
        return replace(self.command, cache=None).seconds()

    def check(self) -> None:
        words = (*self.command.words, "--json")
        warm, cold = (Command(words, cache).run().data for cache in (self.command.cache, None))
        require(warm == cold, "a diff from a used cache differs from one from an empty cache")
        require(warm["before"]["liability"] != warm["after"]["liability"], "the bill cost nothing")


def measure(bench: Bench) -> Iterator[Row]:
    years = "3" if bench.quick else "30"
    tier_5 = _Drafts(bench.folder / "tier-5", _TIER_5)
    every_tier = _Drafts(bench.folder / "every-tier", _EVERY_TIER)
    over_years = _Drafts(bench.folder / "years", _EVERY_TIER, "--years", years)
    for drafts in (tier_5, every_tier, over_years):
        drafts.seconds()
    baseline, edited, broad, projected = bench.medians(
        IMPORT_NUMPY.seconds, tier_5.seconds, every_tier.seconds, over_years.seconds, patience=25
    )
    cold, cold_baseline = bench.medians(tier_5.cold_seconds, IMPORT_NUMPY.seconds, runs=3)
    for drafts in (tier_5, every_tier, over_years):
        drafts.check()
    note = "Diffs give the same JSON from a used cache and from an empty one."
    work = "`pension diff`, just after editing a tier 5 bill"
    yield Row(work, edited, IMPORT_NUMPY_LABEL, baseline, 8, note=note)
    work = "The same bill, first run with an empty cache"
    yield Row(work, cold, IMPORT_NUMPY_LABEL, cold_baseline)
    yield Row("Just after editing a bill for every tier", broad, IMPORT_NUMPY_LABEL, baseline, 8)
    yield Row(f"The same, with `--years {years}`", projected, "that diff", broad, 3)
