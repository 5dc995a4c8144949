"""The tabs that try a bill: on one member, by its tests, and beside other bills."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping

from nicegui import ui

from pensionrules.workbench import messages
from pensionrules.workbench.catalogue import Catalogue
from pensionrules.workbench.messages import Draft, Task
from pensionrules.workbench.page.controls import box, choice, field
from pensionrules.workbench.page.errand import Errand
from pensionrules.workbench.page.result_view import ResultView, State
from pensionrules.workbench.worker import Worker


class TrialTab(ABC):
    """A result that is worked out only while its tab is shown."""

    name: str
    doing: str

    def __init__(self, worker: Worker, on_retry: Callable[[bool], None]) -> None:
        self.view = ResultView(self.name, on_retry)
        self._errand = Errand(worker, self.view.hear)
        self.errands = (self._errand,)
        self._draft: Draft | None = None
        self._seconds, self._is_shown = 0, False
        # The form's fields and their first values, by their names in the page's address.
        self._fields: dict[str, ui.input | ui.select] = {}
        self._defaults: dict[str, str] = {}

    def restore(self, entries: Mapping[str, str], on_change: Callable[[], None]) -> None:
        """Fills the form as the address has it, and from then on tells of each change."""
        for name, each in self._fields.items():
            self._defaults[name] = each.value or ""
            if name in entries:
                self._enter(each, entries[name])
            each.on_value_change(self._again)
            each.on_value_change(on_change)

    def _enter(self, control: ui.input | ui.select, value: str) -> None:
        if isinstance(control, ui.input) or value in control.options:
            control.value = value

    def entries(self) -> Iterator[tuple[str, str]]:
        """The fields that the user has changed, with their values."""
        for name, each in self._fields.items():
            if (value := each.value or "") != self._defaults[name]:
                yield name, value

    @abstractmethod
    def _task(self, draft: Draft) -> Task | str:
        """What to ask of the worker, or else what the user must do first."""

    def refresh(self, draft: Draft | None, seconds: int) -> None:
        self._draft, self._seconds = draft, seconds
        self._again()

    def clear(self) -> None:
        self.view.clear("")

    def set_shown(self, is_shown: bool) -> None:
        self._is_shown = is_shown
        if self.view.state in (State.STALE, State.EMPTY):
            self._again()

    def _again(self) -> None:
        self._errand.cancel()
        task = self._task(self._draft) if self._draft else "There is no bill yet."
        if isinstance(task, str):
            self.view.clear(task)
            return
        self.view.wait(self.doing)
        if self._is_shown:
            self._errand.start(task, self._seconds)


class MemberTab(TrialTab):
    name, doing = "member", "Working out the benefits"

    def __init__(self, worker: Worker, on_retry: Callable[[bool], None]) -> None:
        super().__init__(worker, on_retry)
        with self.view.form, box("fields"):
            self._fields = {
                "born": field("Born", "1987-09-01", "YYYY-MM-DD"),
                "hired": field("Hired", "2012-09-01", "YYYY-MM-DD"),
                "leaves": field("Leaves", "2042-09-01", "YYYY-MM-DD"),
                "pay": field("Yearly pay", "$100,000"),
                "service": field("Years of service", hint="Since hire"),
                "sex": choice("Sex", {"": "Not given", "female": "Female", "male": "Male"}, ""),
            }
        self.view.labels = {f"--{name}": each.props["label"] for name, each in self._fields.items()}

    def _task(self, draft: Draft) -> Task | str:
        values = ((each.value or "").strip() for each in self._fields.values())
        born, hired, leaves, pay, service, sex = values
        if not all((born, hired, leaves, pay)):
            return "Give the member's three dates, and their pay."
        return messages.TryMember(draft, born, hired, leaves, pay, service, sex)


class TestsTab(TrialTab):
    name, doing = "tests", "Running the examples, properties and proofs"

    def _task(self, draft: Draft) -> Task | str:
        return messages.RunTests(draft)


class CompareTab(TrialTab):
    name, doing = "compare", "Scoring each bill"

    def __init__(
        self, worker: Worker, on_retry: Callable[[bool], None], catalogue: Catalogue
    ) -> None:
        super().__init__(worker, on_retry)
        self._catalogue = catalogue
        with self.view.form, box("fields"):
            self._others = [
                choice(label, {"": "None"}, "") for label in ("Second bill", "Third bill")
            ]
        self._fields = dict(zip(("second", "third"), self._others, strict=True))
        for each in self._others:
            each.on("focus", lambda: self._list_bills(self._draft))

    def _enter(self, control: ui.input | ui.select, value: str) -> None:
        """The bills are listed with the first draft, which drops a choice not among them."""
        if isinstance(control, ui.select):
            control.set_options({value: value, "": "None"}, value=value)

    def refresh(self, draft: Draft | None, seconds: int) -> None:
        if not self._draft:
            self._list_bills(draft)
        super().refresh(draft, seconds)

    def set_shown(self, is_shown: bool) -> None:
        if is_shown:
            self._list_bills(self._draft)
        super().set_shown(is_shown)

    def _list_bills(self, draft: Draft | None) -> None:
        if draft:
            names = self._catalogue.layers(draft.basis.plan, "proposals")
            options = {"": "None"} | {name: name for name in names if name != draft.bill}
            for each in self._others:
                each.set_options(options, value=each.value if each.value in options else "")

    def _task(self, draft: Draft) -> Task | str:
        chosen = (each.value for each in self._others if each.value and each.value != draft.bill)
        if others := tuple(dict.fromkeys(chosen)):
            return messages.Compare(draft, others)
        return "Choose one or two bills or examples to set beside this one."
