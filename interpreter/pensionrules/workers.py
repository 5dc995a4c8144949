"""Runs independent jobs on every core, giving results in the jobs' order."""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from pensionrules.problems import WorkerLost, refuse
from pensionrules.progress import listener, tracked

T = TypeVar("T")
_MOST_WORKERS = 8
_inherited_jobs: list[Callable[[], Any]] = []  # in a worker only


def _worker_count() -> int:
    """How many processes to run jobs in.

    Compiled rules cannot be sent to a process, so workers are forked. That is safe on Linux only.
    """
    wanted = os.environ.get("PENSIONRULES_WORKERS", "")
    if wanted and not (wanted.isdecimal() and int(wanted)):
        raise refuse(f'PENSIONRULES_WORKERS is "{wanted}"', "Set it to 1 or more, or unset it.")
    if sys.platform != "linux" or _inherited_jobs:
        return 1
    return int(wanted) if wanted else min(len(os.sched_getaffinity(0)), _MOST_WORKERS)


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


def _start_worker(jobs: Sequence[Callable[[], Any]]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _inherited_jobs.extend(jobs)
    listener.set(lambda *_: None)
    gc.freeze()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed cannot stop its workers, so each watches for that itself."""
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run_inherited(index: int) -> Any:
    result = _run_tuned(_inherited_jobs[index])
    gc.collect()  # frames refer to one another, and hold large arrays
    return result


def _in_workers(jobs: Sequence[Callable[[], T]], count: int) -> Iterator[T]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    if multiprocessing.current_process().daemon:
        yield from map(_run_tuned, jobs)
        return
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start_worker, (jobs,))
    try:
        with warnings.catch_warnings():  # the workers use none of the other threads' libraries
            warnings.simplefilter("ignore", DeprecationWarning)
            results = pool.map(_run_inherited, range(len(jobs)))
        yield from results
    except BrokenExecutor:
        raise WorkerLost(
            "a worker process was killed, perhaps for lack of memory. "
            "Set PENSIONRULES_WORKERS=1 to use less."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def run_all(jobs: Sequence[Callable[[], T]], doing: str, worth_sharing: bool = True) -> Iterator[T]:
    count = min(_worker_count(), len(jobs)) if worth_sharing else 1
    results = _in_workers(jobs, count) if count > 1 else map(_run_tuned, jobs)
    return tracked(results, len(jobs), doing)
