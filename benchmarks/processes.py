"""Runs a command as a whole process, for its output, its wall time or its peak memory."""

import json
import os
import subprocess
import sys
import sysconfig
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from time import perf_counter, sleep
from typing import Any, NamedTuple

import psutil

_ROOT = Path(__file__).parents[1]
_SECONDS_BETWEEN_SAMPLES = 0.01


class Run(NamedTuple):
    output: str
    seconds: float
    peak_megabytes: float

    @property
    def data(self) -> Any:
        return json.loads(self.output)


@dataclass(frozen=True)
class Command:
    """Without a `cache` folder, each run gets an empty one."""

    words: tuple[str | Path, ...]
    cache: Path | None = None
    environment: tuple[tuple[str, str], ...] = ()

    def seconds(self) -> float:
        return self.run().seconds

    def run(self, *, watch_memory: bool = False) -> Run:
        """Watching memory takes processor time, so do not time such a run."""
        with (
            TemporaryDirectory() as empty,
            TemporaryFile("w+", encoding="utf-8") as output,
            TemporaryFile("w+", encoding="utf-8") as errors,
        ):
            environment = os.environ | dict(self.environment)
            environment["PENSIONRULES_CACHE"] = str(self.cache or empty)
            peak, start = 0, perf_counter()
            process = subprocess.Popen(
                self.words, stdout=output, stderr=errors, cwd=_ROOT, env=environment
            )
            while watch_memory and process.poll() is None:
                with suppress(psutil.NoSuchProcess, psutil.AccessDenied):
                    peak = max(peak, _bytes_in_use(psutil.Process(process.pid)))
                sleep(_SECONDS_BETWEEN_SAMPLES)
            status, seconds = process.wait(), perf_counter() - start
            output.seek(0)
            errors.seek(0)
            if status:
                raise SystemExit(f"{' '.join(map(str, self.words))} failed:\n{errors.read()}")
            return Run(output.read(), seconds, peak / 1e6)


class Remembered:
    """A command that keeps its last run, so that checking its answer takes no further one."""

    last: Run

    def __init__(self, command: Command) -> None:
        self._command = command

    def seconds(self) -> float:
        self.last = self._command.run()
        return self.last.seconds


def pension(*arguments: str | Path, cache: Path | None = None) -> Command:
    return Command((Path(sysconfig.get_path("scripts"), "pension"), *arguments), cache)


def python(*arguments: str | Path) -> Command:
    return Command((sys.executable, *arguments))


def _bytes_in_use(process: psutil.Process) -> int:
    """Workers count too. On Linux, a page that they share counts once."""
    resident, workers = process.memory_info().rss, process.children(recursive=True)
    if not workers:
        return resident
    if psutil.LINUX:
        return max(resident, sum(each.memory_full_info().pss for each in (process, *workers)))
    return resident + sum(each.memory_info().rss for each in workers)
