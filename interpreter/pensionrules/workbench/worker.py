"""Runs tasks in other processes, which stay warm between tasks and can be stopped at any time."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from queue import SimpleQueue
from tempfile import TemporaryDirectory

from pensionrules.phrases import counted
from pensionrules.workbench.messages import Finished, Mistake, Task, Update

_SECONDS_BETWEEN_LOOKS = 0.01
_SECONDS_TO_GIVE_UP = 5  # a worker that is asked to drop a task is killed after this long
_LOW_PRIORITY = 5


@dataclass
class Ticket:
    """A task on its way. `tell` is called from another thread, with each update in turn."""

    task: Task
    seconds: int
    tell: Callable[[Update], None]
    is_cancelled: bool = False


class Worker:
    """One process, which does its tasks in order. If it has to be killed, another takes over."""

    def __init__(self, niceness: int = 0) -> None:
        self._niceness, self._tickets = niceness, SimpleQueue[Ticket]()
        self._lock, self._is_closed = threading.Lock(), False
        self._process: multiprocessing.process.BaseProcess | None = None
        threading.Thread(target=self._serve, daemon=True).start()

    def submit(self, ticket: Ticket) -> None:
        self._tickets.put(ticket)

    def start(self) -> None:
        """Starts the process, unless it is running. The first task would do so too."""
        with self._lock:
            if self._is_closed or (self._process and self._process.is_alive()):
                return
            context = multiprocessing.get_context("spawn")  # a server's threads cannot be forked
            self._connection, theirs = context.Pipe()
            self._process = context.Process(target=_work, args=(theirs, self._niceness))
            self._process.start()
            theirs.close()

    def close(self) -> None:
        self._is_closed = True
        self._kill()

    def _kill(self) -> None:
        with self._lock:
            if self._process and self._process.pid:
                if sys.platform != "win32":
                    with suppress(OSError):  # with the processes that it has forked
                        os.killpg(self._process.pid, signal.SIGKILL)
                self._process.kill()
                self._process.join()
            self._process = None

    def _serve(self) -> None:
        while (ticket := self._tickets.get()) and not self._is_closed:
            if ticket.is_cancelled:
                continue
            try:
                self.start()
                ending = self._follow(ticket)
            except (EOFError, OSError):
                self._kill()
                cure = "The machine may be short of memory. Try again."
                ending = Finished((Mistake("the process that was working on it has ended", cure),))
            if not self._is_closed:
                ticket.tell(ending)

    def _follow(self, ticket: Ticket) -> Finished:
        """Passes on a task's updates until it ends, one way or another."""
        self._connection.send(ticket.task)
        deadline, was_asked_to_stop = time.monotonic() + ticket.seconds, False
        while time.monotonic() < deadline:
            if ticket.is_cancelled and not was_asked_to_stop:
                self._connection.send(None)
                deadline, was_asked_to_stop = time.monotonic() + _SECONDS_TO_GIVE_UP, True
            if self._connection.poll(_SECONDS_BETWEEN_LOOKS):
                update = self._connection.recv()
                if isinstance(update, Finished):
                    return update
                ticket.tell(update)
        self._kill()
        mistake = Mistake(
            f"this was stopped, as it ran for more than {counted(ticket.seconds, 'second')}",
            "Rules about each payment, and rules that read the fund, take the longest. Simplify "
            "the bill, or allow it more time.",
        )
        return Finished((mistake,), ran_too_long=True)


class Workers:
    """Two workers, so that a slow projection never stands between an edit and its score."""

    def __init__(self) -> None:
        # Hypothesis would otherwise leave a folder of its own among the user's bills.
        self._scratch = TemporaryDirectory(prefix="pensionrules-", ignore_cleanup_errors=True)
        os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = self._scratch.name
        os.environ["PYTHONSAFEPATH"] = "1"  # or a starting worker would import from that folder
        self.quick, self.slow = Worker(), Worker(_LOW_PRIORITY)
        self.quick.start()

    def close(self) -> None:
        self.quick.close()
        self.slow.close()
        self._scratch.cleanup()


def _work(connection: Connection, niceness: int) -> None:
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    else:
        os.setpgid(0, 0)  # a group of its own can be killed whole, and does not hear Ctrl-C
        signal.signal(signal.SIGTTOU, signal.SIG_IGN)
        os.nice(niceness)
    from pensionrules.workbench.work.loop import do_tasks

    do_tasks(connection)
