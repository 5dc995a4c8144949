"""The tabs that try a bill: on one member, by its tests, and beside other bills."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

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
            self._facts = [
                field("Born", "1987-09-01", "YYYY-MM-DD"),
                field("Hired", "2012-09-01", "YYYY-MM-DD"),
                field("Leaves", "2042-09-01", "YYYY-MM-DD"),
                field("Yearly pay", "$100,000"),
                field("Years of service", hint="Since hire"),
            ]
            self._sex = choice("Sex", {"": "Not given", "female": "Female", "male": "Male"}, "")
        for each in (*self._facts, self._sex):
            each.on_value_change(self._again)

    def _task(self, draft: Draft) -> Task | str:
        born, hired, leaves, pay, service = ((each.value or "").strip() for each in self._facts)
        if not all((born, hired, leaves, pay)):
            return "Give the member's three dates, and their pay."
        return messages.TryMember(draft, born, hired, leaves, pay, service, self._sex.value or "")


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
        for each in self._others:
            each.on_value_change(self._again)
            each.on("focus", self._list_bills)

    def set_shown(self, is_shown: bool) -> None:
        if is_shown:
            self._list_bills()
        super().set_shown(is_shown)

    def _list_bills(self) -> None:
        if draft := self._draft:
            names = self._catalogue.layers(draft.basis.plan, "proposals")
            options = {"": "None"} | {name: name for name in names if name != draft.bill}
            for each in self._others:
                each.set_options(options, value=each.value if each.value in options else "")

    def _task(self, draft: Draft) -> Task | str:
        chosen = (each.value for each in self._others if each.value and each.value != draft.bill)
        if others := tuple(dict.fromkeys(chosen)):
            return messages.Compare(draft, others)
        return "Choose one or two bills or examples to set beside this one."
