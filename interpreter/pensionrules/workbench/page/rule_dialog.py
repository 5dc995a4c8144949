"""One rule: a form that amends it, and its sources and history."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import ui

from pensionrules.language.document import Text
from pensionrules.language.parser import parse_date
from pensionrules.problems import InputError, refuse
from pensionrules.workbench import amending
from pensionrules.workbench.amending import Amendment
from pensionrules.workbench.messages import (
    Basis,
    Finished,
    Law,
    Provision,
    Report,
    ShowRule,
    Update,
)
from pensionrules.workbench.page.address import USUAL_SECONDS
from pensionrules.workbench.page.controls import box, button, dialog, field, in_a_line
from pensionrules.workbench.page.errand import Errand
from pensionrules.workbench.templating import render
from pensionrules.workbench.worker import Worker


class RuleDialog:
    """`read` gives the bill's text, and `write` takes the amended text."""

    def __init__(self, worker: Worker, read: Callable[[], str], write: Callable[[str], None]):
        self._read, self._write = read, write
        self._dialog, self._errand = dialog().props("position=left"), Errand(worker, self._hear)
        self._dialog.props["aria-label"] = "Change a rule"

    def open(self, basis: Basis, law: Law, rule: Provision, tiers: list[str]) -> None:
        """With no `tiers`, the form starts with all of them."""
        self._rule, chosen = (
            rule.name,
            Amendment("", () if set(tiers) >= set(law.tiers) else (*tiers,)),
        )
        try:
            present = amending.amendments_of(self._read(), rule.name)
        except InputError:
            present = []  # writing will say why
        reaching = [each for each in present if each.covers(chosen)]
        self._present = reaching[-1] if reaching else None
        self._dialog.clear()
        with self._dialog, box("sheet rule"):
            ui.label(rule.label).classes("sheet-title").props("role=heading aria-level=2")
            ui.label(rule.name).classes("rule-name")
            with box("", "form").on("submit.prevent", self._amend):
                self._form(law, tiers or list(law.tiers))
            self._history = ui.html(render("remark", text="Looking up its history…"))
            self._history.classes("document history").props("tabindex=0")
            self._command = ui.label().classes("command")
        self._dialog.open()
        self._errand.start(ShowRule(basis, rule.name), USUAL_SECONDS)

    def _form(self, law: Law, tiers: list[str]) -> None:
        present = self._present or Amendment("")
        with box("line"):
            self._value = field("New value", present.value, "A figure or a formula")
            self._value.props("autofocus").classes("grow")
            self._value.on("focus", js_handler="(event) => event.target.select?.()")
            self._start = field("From (optional)", present.start, "YYYY-MM-DD").classes("date")
        self._tiers = {}
        with box("line wrap", role="group", aria_label="Tiers") as line:
            for tier, whom in law.tiers.items():
                self._tiers[tier] = ui.checkbox(f"Tier {tier}", value=tier in tiers).props("dense")
                self._tiers[tier].props["title"] = whom
        line.visible = len(law.tiers) > 1
        self._mistake = ui.label().classes("refusal").props("role=alert")
        with box("line"):
            button("Write into the bill", main=True).props("type=submit")
            if self._present:
                button("Take out of the bill", self._withdraw)
            button("Close", self._dialog.close)

    def _typed(self) -> Amendment:
        value, start = (self._value.value or "").strip(), (self._start.value or "").strip()
        tiers = tuple(tier for tier, tick in self._tiers.items() if tick.value)
        if not value:
            raise refuse("there is no new value", 'Write one like 62, 7.5% or "prior + 1".')
        if not tiers:
            raise refuse("no tier is chosen", "Tick one or more.")
        if start:
            parse_date(Text.typed("From", start))
        return Amendment(value, () if len(tiers) == len(self._tiers) else tiers, start)

    def _amend(self) -> None:
        self._edit(lambda text: amending.amend(text, self._rule, self._typed()))

    def _withdraw(self) -> None:
        if present := self._present:
            self._edit(lambda text: amending.withdraw(text, self._rule, present))

    def _edit(self, change: Callable[[str], str]) -> None:
        try:
            text = change(self._read())
        except InputError as error:
            self._mistake.text = in_a_line(error)
            return
        self._errand.cancel()
        self._dialog.close()
        self._write(text)

    def _hear(self, update: Update) -> None:
        if isinstance(update, Report):
            self._history.content, self._command.text = update.html, update.command
        elif isinstance(update, Finished) and update.mistakes:
            self._history.content = render("mistakes", found=update.mistakes)
