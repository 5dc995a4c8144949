"""Does each block's work once: in this run, and for a census from grids, across runs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple, TypeAlias

from pensionrules import cache
from pensionrules.census.members import Block
from pensionrules.compiler.dates import Column
from pensionrules.fingerprints import fingerprint
from pensionrules.valuation.service import LastWorkingYears
from pensionrules.workers import run_all

Arrays: TypeAlias = dict[str, Column]
_WORTH_SHARING = 3  # blocks of active members. Two take less time than starting workers does.


class Job(NamedTuple):
    """Some work on one block: `work(block, *terms, last_working_years)`.

    The work is given nothing else, so the block and the terms identify its result.
    """

    work: Callable[..., Arrays]
    block: Block
    terms: tuple[object, ...]

    def identity(self) -> str:
        return fingerprint(self.work.__name__, self.block.members, self.block.rules, self.terms)


def _in_turn(jobs: dict[str, Job]) -> dict[str, Arrays]:
    with closing(LastWorkingYears()) as last:
        return {key: job.work(job.block, *job.terms, last) for key, job in jobs.items()}


class ResultStore:
    """The results of the jobs done so far. Those for real members are never left on disk."""

    def __init__(self, on_disk: bool) -> None:
        self._on_disk, self._done = on_disk, dict[str, Arrays]()

    def results(self, jobs: Sequence[Job], doing: str) -> list[Arrays]:
        """Each job's result. Jobs on the same members run in one process, to share their work."""
        keys, active_blocks = [job.identity() for job in jobs], set()
        waiting: dict[str, dict[str, Job]] = defaultdict(dict)
        for key, job in zip(keys, jobs, strict=True):
            if key not in self._done and self._on_disk and (found := cache.recall(key)):
                self._done[key] = found
            if key not in self._done:
                waiting[job.block.members][key] = job
                if job.block.status == "active":
                    active_blocks.add(job.block.members)
        tasks = [partial(_in_turn, each) for each in waiting.values()]
        for done in run_all(tasks, doing, worth_sharing=len(active_blocks) >= _WORTH_SHARING):
            self._done |= done
            if self._on_disk:
                for key, arrays in done.items():
                    cache.remember(key, arrays)
        return [self._done[key] for key in keys]
