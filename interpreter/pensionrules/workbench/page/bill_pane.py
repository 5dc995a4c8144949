"""The bill: which file is open, its text, and keeping the two the same."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Sequence

from nicegui import ui

from pensionrules.problems import InputError
from pensionrules.workbench.bills import Bill, bill_names, blank_bill, free_name
from pensionrules.workbench.catalogue import Catalogue
from pensionrules.workbench.messages import Basis, Law, Mistake
from pensionrules.workbench.page import controls
from pensionrules.workbench.page.controls import box, button, choice, field, in_a_line
from pensionrules.workbench.page.editor import Editor

_PAUSE = 0.5  # seconds before a mistake is marked, as a word half typed is seldom right
_BLANK, _COPY = " blank", " copy"  # no example's name begins with a space


class BillPane:
    """`on_change` is called after each edit, and `on_open` when another bill is opened."""

    def __init__(
        self,
        bill: Bill,
        catalogue: Catalogue,
        basis: Callable[[], Basis],
        on_change: Callable[[], None],
        on_open: Callable[[], None],
    ) -> None:
        self.bill, self._has_failed = bill, False
        self._catalogue, self._basis = catalogue, basis
        self._on_change, self._on_open = on_change, on_open
        with box("pane bill", "section", aria_label="The bill"):
            with box("pane-top"):
                controls.heading("The bill")
                self._files = choice("File", [bill.name], bill.name).classes("grow")
                self._files.on_value_change(lambda event: self._open(event.value))
                self._files.on("focus", self._list_files)
                button("New", self._ask_for_new)
            with box("notice line", role="alert") as self._notice:
                self._notice_text = ui.label().classes("grow")
                button("OK", lambda: self.tell(""))
            self._holder = box("pane-body")
            with box("pane-foot line"):
                self._state = ui.label().classes("grow").props("id=saved")
                ui.label("Esc, then Tab, leaves the editor")
        self._new = controls.dialog().props("aria-label='A new bill'")
        self._show(bill)

    @property
    def is_saved(self) -> bool:
        return self.bill.is_written and not self._has_failed

    def tell(self, notice: str) -> None:
        self._notice_text.text, self._notice.visible = notice, bool(notice)

    def write(self, text: str) -> None:
        """An edit that was not typed in the editor."""
        self._editor.show(text)
        self._save(text)

    def mark(self, mistakes: Sequence[Mistake], law: Law | None) -> None:
        own = [each for each in mistakes if each.file == self.bill.name]
        editor, text = self._editor, self.bill.text

        def mark_unless_edited() -> None:
            if editor is self._editor and text == self.bill.text:
                editor.mark(text, own, law)

        asyncio.get_running_loop().call_later(_PAUSE if own else 0, mark_unless_edited)

    def follow_disk(self) -> None:
        """Takes up a save by another program, unless that would lose text typed here."""
        try:
            if self._has_failed or not self.bill.reload():
                return
        except InputError:
            return  # the score reports a file that cannot be read
        if self.is_saved:
            self._editor.show(self.bill.text)
            self.tell("")
        else:
            self.tell(f"{self.bill.name} was deleted or moved. An edit here writes it again.")
        self._show_state()
        self._on_change()

    def _show(self, bill: Bill) -> None:
        self.bill, self._has_failed = bill, False
        self._holder.clear()
        with self._holder:
            self._editor = Editor(bill.text, self._save)
        self.tell("")
        self._list_files()
        self._show_state()

    def _show_state(self) -> None:
        self._state.text = "Saved" if self.is_saved else "Not saved"

    def _list_files(self) -> None:
        self._files.set_options(sorted({*bill_names(), self.bill.name}), value=self.bill.name)

    def _save(self, text: str) -> None:
        name, was_saved = self.bill.name, self.is_saved
        try:
            self.bill.save(text)
            self._has_failed = False
            if not was_saved:
                self.tell("")
        except InputError as error:
            self._has_failed = True
            self.tell(in_a_line(error))
        if self.bill.name != name:
            self._list_files()
            self.tell(
                f"{name} is left as it is, since it has changed on disk, is read-only or is not in "
                f"UTF-8. Your draft is now {self.bill.name}."
            )
        self._show_state()
        self._on_change()

    def _open(self, name: str | None) -> None:
        if name and name != self.bill.name:
            try:
                self._show(Bill.open(name))
                self._on_open()
            except InputError as error:
                self._list_files()
                self.tell(in_a_line(error))

    def _ask_for_new(self) -> None:
        basis = self._basis()
        starts = {_BLANK: "A blank bill", _COPY: f"A copy of {self.bill.name}"}
        examples = self._catalogue.titles(basis.plan, "proposals")

        def suggest_name() -> None:
            stem = f"my-{start.value}" if start.value in examples else "bill"
            name.value = free_name(stem).removesuffix(".yaml")

        def create() -> None:
            try:
                text = self.bill.text if start.value == _COPY else blank_bill(basis.valuation)
                if start.value in examples:
                    example = self._catalogue.example(basis.plan, start.value)
                    text = f"# A bill for {basis.valuation}\n{example}"
                self._show(Bill.create(name.value or "", text))
            except InputError as error:
                refusal.text = in_a_line(error)
                return
            self._new.close()
            self._on_open()

        self._new.clear()
        with self._new, box("sheet"), box("", "form").on("submit.prevent", create):
            ui.label("A new bill").classes("sheet-title").props("role=heading aria-level=2")
            start = choice("Start from", starts | examples, _BLANK).props("autofocus")
            name = field("Name").props("suffix=.yaml")
            refusal = ui.label().classes("refusal").props("role=alert")
            with box("line"):
                button("Create", main=True).props("type=submit")
                button("Close", self._new.close)
        start.on_value_change(suggest_name)
        suggest_name()
        self._new.open()
