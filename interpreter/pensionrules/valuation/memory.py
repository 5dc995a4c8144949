"""Does each block's work once: in this run, and for a census from grids, across runs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from contextlib import closing
from copy import copy
from functools import partial
from typing import Any, NamedTuple, TypeAlias, TypeVar

from pensionrules import cache
from pensionrules.census.members import Block
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.dates import Column
from pensionrules.workers import run_all

Arrays: TypeAlias = dict[str, Column]
T = TypeVar("T")


class Shared:
    """The last thing that a job made for the same members, in case the next has a use for it."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, Any] = {}

    def get(self, terms: Hashable, make: Callable[[], T]) -> T:
        """What `make` gives must have a `close`."""
        if terms not in self._kept:
            self.close()
            self._kept[terms] = make()
        kept: T = self._kept[terms]
        return kept

    def close(self) -> None:
        while self._kept:
            self._kept.popitem()[1].close()


class Job(NamedTuple):
    """`terms` must show in its repr all that the result depends on, besides the block."""

    block: Block
    terms: object
    run: Callable[[Shared], Arrays]


def _together(jobs: dict[str, Job]) -> dict[str, Arrays]:
    with closing(Shared()) as shared:
        return {key: job.run(shared) for key, job in jobs.items()}


class Memory:
    """Nothing about real members is left on disk."""

    def __init__(self, on_disk: bool) -> None:
        self._on_disk, self._done = on_disk, dict[str, Arrays]()
        self._names: dict[int, tuple[str, Careers]] = {}  # holding them keeps their ids their own

    def _name(self, people: Careers) -> str:
        """On disk, members are known by their records. Within a run, by who they are."""
        if id(people) not in self._names:
            columns = copy(people.columns)  # so that they do not keep what is read
            data = (columns[name].tobytes() for name in columns if self._on_disk)
            own = repr((people.record_date, list(columns)) if self._on_disk else id(people))
            self._names[id(people)] = cache.digest(own, *data), people
        return self._names[id(people)][0]

    def results(self, jobs: Sequence[Job], doing: str) -> list[Arrays]:
        """Jobs on the same members run in turn, in one process."""
        keys, walks = [], set()
        waiting: dict[str, dict[str, Job]] = defaultdict(dict)
        for job in jobs:
            people = self._name(job.block.level)
            keys.append(key := cache.digest(people, job.block.rules.member_terms, repr(job.terms)))
            if key not in self._done and self._on_disk and (found := cache.recall(key)):
                self._done[key] = found
            if key not in self._done:
                waiting[people][key] = job
                walks |= {people} if job.block.status == "active" else set()
        tasks = [partial(_together, each) for each in waiting.values()]
        for done in run_all(tasks, doing, worth_sharing=len(walks) > 1):
            self._done |= done
            for key, arrays in done.items() if self._on_disk else ():
                cache.remember(key, arrays)
        return [self._done[key] for key in keys]
