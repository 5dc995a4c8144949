"""A result on the page, which always says whether it is that of the bill as it now stands."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import StrEnum

from nicegui import ui

from pensionrules.workbench.messages import Finished, Mistake, Progress, Report, Update
from pensionrules.workbench.page.controls import box, button, sentence
from pensionrules.workbench.templating import render


class State(StrEnum):
    """The style sheet greys a result in any state but the last two."""

    EMPTY = "empty"
    STALE = "stale"
    FAILED = "failed"
    PARTIAL = "partial"  # current, with more to come
    CURRENT = "current"


def mistakes_in_html(mistakes: Sequence[Mistake]) -> str:
    found = [replace(each, message=sentence(each.message)) for each in mistakes]
    return render("mistakes", found=found)


class ResultView:
    """`on_retry` is told whether the task ran out of time. `foot` is the line under the result.

    `labels` has the label of each field of the `form`, by the option that it stands for.
    """

    def __init__(self, name: str, on_retry: Callable[[bool], None]) -> None:
        self.state, self._ran_too_long, self._doing = State.EMPTY, False, ""
        self.labels: dict[str, str] = {}
        with box("result", id=name) as self._whole:
            with box("pane-body", tabindex="0"):
                self.form = box("result-form")
                self._hint = ui.label().classes("hint")
                with box("failure", role="alert") as self._failure:
                    self._mistakes = ui.html(sanitize=False)
                    self._retry = button("", lambda: on_retry(self._ran_too_long))
                    self._old = ui.label("Out of date: what follows is for an earlier draft.")
                    self._old.classes("out-of-date")
                self._opening = ui.html(sanitize=False).classes("document opening")
                with box("waiting") as self._waiting:
                    with box("line"):
                        self._progress = ui.label().classes("grow").props("role=status")
                        self._seconds = ui.label()
                    box("bar")
                self._body = ui.html().classes("document")
            with box("pane-foot line") as self.foot:
                self.command = ui.label().classes("command grow")
                self._copy = button("Copy", lambda: ui.clipboard.write(self.command.text))
                self._copy.props["aria-label"] = "Copy the command"
        self.clear("")

    def set_visible(self, is_visible: bool) -> None:
        self._whole.visible = is_visible

    def _enter(self, state: State) -> None:
        self.state = self._whole.props["data-state"] = state
        self._hint.visible = state is State.EMPTY
        self._failure.visible = state is State.FAILED
        self._waiting.visible = state in (State.STALE, State.PARTIAL)
        self._old.visible = state is State.FAILED and bool(self._body.content)
        self._copy.visible = bool(self.command.text)

    def clear(self, hint: str) -> None:
        self._opening.content = self._body.content = self.command.text = ""
        self._hint.text = hint
        self._enter(State.EMPTY)

    def wait(self, doing: str, state: State = State.STALE) -> None:
        self._doing = self._progress.text = f"{doing}…"
        self._since, self._seconds.text = time.monotonic(), ""
        self._enter(state)

    def count_seconds(self) -> None:
        if self._waiting.visible and self._whole.visible:
            self._seconds.text = f"{time.monotonic() - self._since:.0f} s"

    def hear(self, update: Update) -> None:
        match update:
            case Progress(doing, done, total):
                self._progress.text = f"{self._doing} {doing}: {done} of {total}"
            case Report(html, command, opening):
                self._opening.content, self._body.content = opening, html
                self.command.text = command
                self._enter(State.CURRENT)
            case Finished(mistakes) if mistakes:
                self._fail(update)

    def _labelled(self, mistake: Mistake) -> Mistake:
        if label := self.labels.get(mistake.file):
            return Mistake(f"{label}: {mistake.message}", mistake.cure)
        return mistake

    def _fail(self, ending: Finished) -> None:
        """If only a slower part has failed, what came before it is still current."""
        self._ran_too_long = ending.ran_too_long
        self._mistakes.content = mistakes_in_html(list(map(self._labelled, ending.mistakes)))
        self._retry.text = "Allow more time" if ending.ran_too_long else "Try again"
        self._retry.visible = not any(each.file for each in ending.mistakes)
        self._enter(State.CURRENT if self.state in (State.PARTIAL, State.CURRENT) else State.FAILED)
        self._failure.visible = True
