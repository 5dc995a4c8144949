"""Runs independent jobs on every core, giving results in the jobs' order.

On Linux, workers are forked, which is quick and shares the parent's memory. That is not safe
elsewhere, so there they are spawned. That takes about a second, and each gets a copy of the jobs.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from time import perf_counter
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from pensionrules.problems import WorkerLost, refuse
from pensionrules.progress import listener, tracked

if TYPE_CHECKING:
    from concurrent.futures import Executor

T = TypeVar("T")
_CAN_FORK = sys.platform == "linux"
_MOST_FORKED, _MOST_SPAWNED = 8, 4
# Workers are spawned for jobs that would take this long, as judged on a trial of a share of that.
_SECONDS_WORTH_SPAWNING, _TRIAL_SHARE = 4.0, 0.1
_own_jobs: list[Callable[[], Any]] = []  # in a worker only


def _worker_count() -> int:
    """How many processes to run jobs in."""
    wanted = os.environ.get("PENSIONRULES_WORKERS", "")
    if wanted and not (wanted.isdecimal() and int(wanted)):
        raise refuse(f'PENSIONRULES_WORKERS is "{wanted}"', "Set it to 1 or more, or unset it.")
    if _own_jobs:
        return 1
    if wanted:
        return int(wanted)
    if sys.platform == "linux":
        return min(len(os.sched_getaffinity(0)), _MOST_FORKED)
    return min(os.cpu_count() or 1, _MOST_SPAWNED)


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


@contextmanager
def tuned() -> Iterator[None]:
    """Settings that make arrays of years by members quicker to work on."""
    # Once a block this large has been freed, glibc keeps freed memory, rather than hand it back
    # after each job and have every page mapped again.
    np.empty(32_000_000, np.uint8)
    # Threads in each worker would fight for the cores, and make sums depend on their number.
    with (
        np.errstate(),
        _thread_pools().limit(limits=1, user_api="blas"),
    ):  # each is undone on leaving
        np.setbufsize(512)  # with a buffer longer than a row, NumPy copies what it broadcasts
        yield


def _run_tuned(job: Callable[[], T]) -> T:
    with tuned():
        return job()


def _become_worker(jobs: Sequence[Callable[[], Any]], wait_for_parent: Callable[[], Any]) -> None:
    """A parent that is killed cannot stop its workers, so each watches for that itself."""

    def end_with_parent() -> None:
        wait_for_parent()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _own_jobs.extend(jobs)
    listener.set(lambda *_: None)
    gc.freeze()
    threading.Thread(target=end_with_parent, daemon=True).start()


def _start_forked(jobs: Sequence[Callable[[], Any]]) -> None:
    import multiprocessing

    parent = multiprocessing.parent_process()
    assert parent
    _become_worker(jobs, parent.join)


def _start_spawned(parcel: bytes, from_parent: Any, recursion_limit: int) -> None:
    """Nothing is ever sent on the pipe `from_parent`. It closes when the parent ends."""
    import pickle
    from multiprocessing.connection import wait

    sys.setrecursionlimit(recursion_limit)
    _become_worker(pickle.loads(parcel), lambda: wait([from_parent]))


def _run_own(index: int) -> Any:
    result = _run_tuned(_own_jobs[index])
    gc.collect()  # frames refer to one another, and hold large arrays
    return result


def _results(pool: Executor, size: int) -> Iterator[Any]:
    """The results of a pool whose workers each hold all the jobs, of which there are `size`."""
    from concurrent.futures import BrokenExecutor

    futures = deque[Any]()
    try:
        with warnings.catch_warnings():  # forked workers use none of the other threads' libraries
            warnings.simplefilter("ignore", DeprecationWarning)
            futures.extend(pool.submit(_run_own, index) for index in range(size))
        while futures:
            yield futures.popleft().result()
    except BrokenExecutor:
        raise WorkerLost(
            "a worker process was killed, perhaps for lack of memory. "
            "Set PENSIONRULES_WORKERS=1 to use less."
        ) from None
    finally:
        for future in futures:
            future.cancel()
        pool.shutdown()


def _in_forked(jobs: Sequence[Callable[[], T]], count: int) -> Iterator[T]:
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start_forked, (jobs,))
    yield from _results(pool, len(jobs))


def _in_spawned(jobs: Sequence[Callable[[], T]], count: int) -> Iterator[T]:
    """Unlike the standard library, loky starts workers without running the user's script again."""
    from multiprocessing import Pipe

    from loky import ProcessPoolExecutor

    from pensionrules.parcels import packed

    from_parent, to_workers = Pipe(duplex=False)
    with from_parent, to_workers:
        terms = packed(jobs), from_parent, sys.getrecursionlimit()
        pool = ProcessPoolExecutor(count, initializer=_start_spawned, initargs=terms)
        yield from _results(pool, len(jobs))


def _spawning_if_slow(jobs: Sequence[Callable[[], T]], count: int) -> Iterator[T]:
    """Runs jobs here, until their pace shows that the rest will repay starting workers."""
    spent = 0.0
    for done, job in enumerate(jobs, start=1):
        start = perf_counter()
        result = _run_tuned(job)
        spent, left = spent + perf_counter() - start, len(jobs) - done
        yield result
        has_a_pace = spent > _TRIAL_SHARE * _SECONDS_WORTH_SPAWNING
        if has_a_pace and left > 1 and spent / done * left > _SECONDS_WORTH_SPAWNING:
            yield from _in_spawned(jobs[done:], min(count, left))
            return


def _may_have_children() -> bool:
    import multiprocessing

    return not multiprocessing.current_process().daemon


def run_all(jobs: Sequence[Callable[[], T]], doing: str, worth_sharing: bool = True) -> Iterator[T]:
    count = min(_worker_count(), len(jobs)) if worth_sharing else 1
    results: Iterator[T] = map(_run_tuned, jobs)
    if count > 1 and _may_have_children():
        results = _in_forked(jobs, count) if _CAN_FORK else _spawning_if_slow(jobs, count)
    return tracked(results, len(jobs), doing)
