"""One part of the page's business with a worker."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from nicegui import ui

from pensionrules.language.watching import WatchedFiles
from pensionrules.workbench.messages import Finished, Inputs, Task, Update
from pensionrules.workbench.worker import Ticket, Worker


class Errand:
    """At most one task at a time. Nothing more is heard of a task once another takes its place."""

    def __init__(self, worker: Worker, on_update: Callable[[Update], None]) -> None:
        self._worker, self._on_update = worker, on_update
        self._loop, self._client = asyncio.get_running_loop(), ui.context.client
        self._ticket: Ticket | None = None
        self._inputs: list[WatchedFiles] = []
        self._client.on_delete(self.cancel)

    @property
    def is_running(self) -> bool:
        return self._ticket is not None

    def start(self, task: Task, seconds: int) -> None:
        def tell(update: Update) -> None:
            with suppress(RuntimeError):  # the server has stopped
                self._loop.call_soon_threadsafe(self._hear, ticket, update)

        self.cancel()
        self._ticket = ticket = Ticket(task, seconds, tell)
        self._worker.submit(ticket)

    def cancel(self) -> None:
        if self._ticket:
            self._ticket.is_cancelled = True
        self._ticket, self._inputs = None, []

    def saved_inputs(self) -> set[Path]:
        """The files behind its last result that have been saved since this was last asked."""
        return {path for files in self._inputs for path in files.saved()}

    def _hear(self, ticket: Ticket, update: Update) -> None:
        if ticket is not self._ticket:
            return
        if isinstance(update, Inputs):
            self._inputs = update.files
            return
        if isinstance(update, Finished):
            self._ticket = None
        with self._client:
            self._on_update(update)
