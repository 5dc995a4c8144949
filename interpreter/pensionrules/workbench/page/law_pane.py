"""The law as a table of provisions by tier, with a search."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

from nicegui import events, ui

from pensionrules.phrases import named_tiers
from pensionrules.workbench.messages import Amended, Law, Provision
from pensionrules.workbench.page.controls import box, field, heading
from pensionrules.workbench.templating import render

_MOST_FOUND = 80
_CELL_CLICKED = """(event) => {
    const cell = event.target.closest("button[data-rule]");
    if (cell) emit(cell.dataset.rule, JSON.parse(cell.dataset.tiers));
}"""


class _Cell(NamedTuple):
    """What some tiers have: the present law in `words`, and what the bill says, if anything."""

    tiers: list[str]
    whom: str
    words: str
    amended: str


class LawPane:
    """`on_choose` is given a provision and the tiers of its cell, or none for its name."""

    def __init__(self, on_choose: Callable[[Law, Provision, list[str]], None]) -> None:
        self._on_choose, self._amended = on_choose, Amended({})
        self.law: Law | None = None
        with box("pane law", "section", aria_label="The law"):
            with box("pane-top"):
                with box("titles"):
                    heading("The law")
                    self._date = ui.label().classes("aside")
                self._search = field("Search", hint="A word, such as retire").classes("grow")
                self._search.props("for=law-search type=search").on_value_change(self._draw)
            with box("pane-body"):
                self._table = ui.html(sanitize=False).props("id=law-table")
                self._table.on("click", self._choose, js_handler=_CELL_CLICKED)
            ui.label("Choose a cell to change it, or a name for its history.").classes("pane-foot")

    def show(self, law: Law) -> None:
        self.law, self._date.text = law, f"on {law.date}"
        self._draw()

    def show_instead(self, html: str) -> None:
        self.law, self._date.text, self._table.content = None, "", html

    def mark(self, amended: Amended) -> None:
        self._table.classes(remove="unsure")
        if amended != self._amended:
            self._amended = amended
            self._draw()

    def doubt_marks(self) -> None:
        """Greys the amendments, which are those of an earlier draft until the next are marked."""
        self._table.classes("unsure")

    def _choose(self, event: events.GenericEventArguments) -> None:
        name, tiers = event.args
        if not self.law:
            return
        for row in self.law.provisions:
            if row.name == name:
                self._on_choose(self.law, row, tiers)

    def _draw(self) -> None:
        if not self.law:
            return
        words = (self._search.value or "").lower().replace("_", " ").split()
        rows = [row for row in self.law.provisions if self._is_shown(row, words)]
        more = "" if words else "A search also finds assumptions, funding rules and helpers."
        if not rows:
            more = "No rule has that in its name or its label. Try a shorter word."
        rows.sort(key=lambda row: (not row.is_listed and bool(words), not row.is_figure))
        if words and len(rows) > _MOST_FOUND:
            more = f"{len(rows) - _MOST_FOUND} more rules match. Add a word to narrow the search."
            del rows[_MOST_FOUND:]
        topics = [
            (topic, [(row, self._cells(row)) for row in some])
            for topic, some in groupby(rows, _heading_of)
        ]
        self._table.content = render("law", tiers=self.law.tiers, topics=topics, more=more)

    def _is_shown(self, row: Provision, words: list[str]) -> bool:
        if words:
            return all(word in f"{row.name} {row.label}".lower() for word in words)
        return row.is_listed or row.name in self._amended.cells

    def _cells(self, row: Provision) -> list[_Cell]:
        """A figure has a cell for each tier, unless all agree. A formula has one for each text."""
        amended = self._amended.cells.get(row.name, {})
        alike: dict[tuple[str, str], list[str]] = {}
        for tier, words in row.words.items():
            alike.setdefault((words, amended.get(tier, "")), []).append(tier)
        if len(alike) == 1:
            return [_Cell(tiers, "all tiers", *texts) for texts, tiers in alike.items()]
        groups = [[tier] for tier in row.words] if row.is_figure else list(alike.values())
        return [
            _Cell(tiers, named_tiers(tiers), row.words[tiers[0]], amended.get(tiers[0], ""))
            for tiers in groups
        ]


def _heading_of(row: Provision) -> str:
    return row.topic if row.is_figure else f"{row.topic}: terms"
