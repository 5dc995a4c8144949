"""The score: its headline at once, then the note, then the years. And the note as a file."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import ui

from pensionrules.workbench import messages
from pensionrules.workbench.messages import Download, Draft, Finished, Headline, Update
from pensionrules.workbench.page.controls import box, button
from pensionrules.workbench.page.errand import Errand
from pensionrules.workbench.page.result_view import ResultView, State
from pensionrules.workbench.worker import Workers

_NOTE_IN_FULL = "Working out later years and other rates of interest"


class HeadlineView:
    """The main figures, which stand above every tab."""

    def __init__(self) -> None:
        with box("headline", id="headline") as self._whole:
            self._figures = ui.html(sanitize=False).classes("document")
            self._flag = ui.label().classes("flag")
        self.flag("No score yet")

    def show(self, html: str) -> None:
        self._figures.content = html
        self.flag("")

    def flag(self, why: str) -> None:
        """Greys the figures and says why, or with no reason shows them as current."""
        self._whole.props["data-state"] = State.STALE if why else State.CURRENT
        self._flag.text = why

    def clear(self, why: str) -> None:
        self._figures.content = ""
        self.flag(why)


class ScoreTab:
    """`on_update` hears all news of the score too, for the other panes to mark."""

    def __init__(
        self,
        workers: Workers,
        headline: HeadlineView,
        on_update: Callable[[Update], None],
        on_retry: Callable[[bool], None],
    ) -> None:
        self._headline, self._on_update = headline, on_update
        self._draft: Draft | None = None
        self._seconds, self._wants_years, self._is_shown = 0, False, True
        self._score = Errand(workers.quick, self._hear_score)
        self._years = Errand(workers.slow, self._hear_years)
        self._files = {
            suffix: Errand(workers.slow, self._hear_file) for suffix in (".html", ".xlsx")
        }
        self.errands = self._score, self._years
        self.view = ResultView("score", on_retry)
        with self.view.foot:
            self._buttons = {
                ".html": button("Fiscal note", lambda: self._download(".html"), main=True),
                ".xlsx": button("Workbook", lambda: self._download(".xlsx")),
            }

    def refresh(self, draft: Draft | None, seconds: int) -> None:
        """With no draft, there is no file to score."""
        if any(each.is_running for each in self._files.values()):
            ui.notify("The download was dropped, as the bill or its basis has changed.")
        for errand in (*self.errands, *self._files.values()):
            errand.cancel()
        self._draft, self._seconds, self._wants_years = draft, seconds, False
        if draft:
            self._headline.flag("Scoring…")
            self.view.wait("Scoring")
            self._score.start(messages.Score(draft), seconds)
        else:
            self.clear()
        self._offer_files()

    def clear(self) -> None:
        self._headline.clear("No score yet")
        self.view.clear(
            "Choose a cell of the law to change it, type in the bill, or press New to start from "
            "an example. The score follows each edit."
        )

    def set_shown(self, is_shown: bool) -> None:
        """The years are projected only while they can be seen, to leave the worker to others."""
        self._is_shown = is_shown
        if not is_shown and self._years.is_running:
            self._years.cancel()
        elif is_shown and self._draft and self._wants_years and not self._years.is_running:
            self._years.start(messages.WriteNote(self._draft), self._seconds)

    def _hear_score(self, update: Update) -> None:
        self.view.hear(update)
        match update:
            case Headline(html):
                self._headline.show(html)
            case messages.Report():
                self.view.wait(_NOTE_IN_FULL, State.PARTIAL)
                self._wants_years = True
                self._offer_files()
                self.set_shown(self._is_shown)
            case Finished(mistakes) if mistakes:
                self._headline.flag("Not scored")
        self._on_update(update)

    def _hear_years(self, update: Update) -> None:
        self.view.hear(update)
        if isinstance(update, Finished):
            self._wants_years = False

    def _download(self, suffix: str) -> None:
        if self._draft:
            self._files[suffix].start(messages.WriteNote(self._draft, suffix), self._seconds)
            self._offer_files()

    def _hear_file(self, update: Update) -> None:
        if isinstance(update, Download):
            ui.download.content(update.data, update.name)
            self.view.command.text = update.command
        elif isinstance(update, Finished):
            self.view.hear(update)
            self._offer_files()

    def _offer_files(self) -> None:
        for suffix, each in self._buttons.items():
            each.enabled = self.view.state in (State.PARTIAL, State.CURRENT)
            each.props["loading"] = self._files[suffix].is_running
