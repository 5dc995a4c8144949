"""The whole page: the law, the bill and its results, and what each change sets off."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from importlib.resources import files
from uuid import uuid4

from nicegui import ui
from starlette.datastructures import QueryParams

from pensionrules.problems import InputError
from pensionrules.workbench.bills import Bill, bill_names, blank_bill, free_name
from pensionrules.workbench.catalogue import Catalogue
from pensionrules.workbench.messages import (
    Amended,
    Basis,
    Checked,
    Draft,
    Finished,
    Law,
    Provision,
    ShowLaw,
    Update,
)
from pensionrules.workbench.page.address import TABS, USUAL_SECONDS, Choices
from pensionrules.workbench.page.basis_bar import BasisBar
from pensionrules.workbench.page.bill_pane import BillPane
from pensionrules.workbench.page.controls import box, button, in_a_line
from pensionrules.workbench.page.errand import Errand
from pensionrules.workbench.page.law_pane import LawPane
from pensionrules.workbench.page.result_view import mistakes_in_html
from pensionrules.workbench.page.rule_dialog import RuleDialog
from pensionrules.workbench.page.score_tab import HeadlineView, ScoreTab
from pensionrules.workbench.page.trial_tabs import CompareTab, MemberTab, TestsTab, TrialTab
from pensionrules.workbench.templating import render
from pensionrules.workbench.worker import Workers

_SECONDS_BETWEEN_LOOKS = 0.5  # at the files on disk
_MORE_TIME = 5  # times as long


@cache
def _head() -> str:
    """The page's styles and script. Documents keep the style of the .html format, within a box."""
    package = files("pensionrules")
    documents = (package / "documents/formats/templates/page.css").read_text("utf-8")
    style, script = (
        (package / f"workbench/static/workbench.{kind}").read_text("utf-8")
        for kind in ("css", "js")
    )
    return (
        f"<style>.document {{{documents}}}</style><style>{style}</style><script>{script}</script>"
    )


def _first_bill(name: str | None, catalogue: Catalogue, valuation: str) -> tuple[Bill, str]:
    """The bill that the address names, or else the last one saved, or a blank. And any notice."""
    notice = ""
    if name:
        try:
            return Bill.open(name), ""
        except InputError as error:
            notice = in_a_line(error)
    if names := bill_names():
        return Bill.open(names[0]), notice
    if valuation not in catalogue.valuation_years:
        valuation = catalogue.valuation_for("")
    return Bill(free_name("bill"), blank_bill(valuation)), notice


class Bench:
    def __init__(self, catalogue: Catalogue, workers: Workers, query: QueryParams) -> None:
        bill, notice = _first_bill(query.get("bill"), catalogue, query.get("valuation", ""))
        self._catalogue, self._query = catalogue, ""
        self._choices = Choices.read(query, catalogue, bill.text)
        ui.add_head_html(_head())
        ui.colors(primary="#1f5c99")
        with box("bench") as self._whole:
            with box("top", "header"):
                with box("titles grow"):
                    ui.label("Pension workbench").classes("brand").props(
                        "role=heading aria-level=1"
                    )
                    self._plan_title = ui.label().classes("aside")
                self._bar = BasisBar(catalogue, self._basis, self._set_basis)
            with box("panes", "main"):
                self._law = LawPane(self._open_rule)
                self._bill = BillPane(
                    bill, catalogue, lambda: self._basis, self._refresh, self._take_up_bill
                )
                with box("pane results", "section", aria_label="Results"):
                    self._lay_out_results(workers, query)
        self._rule = RuleDialog(workers.quick, lambda: self._bill.bill.text, self._bill.write)
        self._law_errand = Errand(workers.quick, self._hear_law)
        self._bill.tell(notice)
        self._load_law()
        self._refresh()
        ui.timer(_SECONDS_BETWEEN_LOOKS, self._look_at_disk)
        ui.timer(1, self._count_seconds)
        ui.run_javascript("unlockPage()")  # last, as messages reach the browser in order

    @property
    def _basis(self) -> Basis:
        return self._choices.basis

    def _lay_out_results(self, workers: Workers, query: QueryParams) -> None:
        headline = HeadlineView()
        with box("line tab-line"):
            with ui.tabs().props("dense no-caps align=left").classes("grow") as tabs:
                for name in TABS:
                    ui.tab(name).props(":ripple=false")
            self._widen = button("Widen", self._toggle_width).classes("widen")
        score = ScoreTab(workers, headline, self._mark, self._retry)
        self._trials: dict[str, TrialTab] = {
            "Member": MemberTab(workers.quick, self._retry),
            "Tests": TestsTab(workers.slow, self._retry),
            "Compare": CompareTab(workers.quick, self._retry, self._catalogue),
        }
        self._tabs: dict[str, ScoreTab | TrialTab] = {"Score": score, **self._trials}
        for trial in self._trials.values():
            trial.restore(query, self._write_address)
        tabs.on_value_change(lambda event: self._show_tab(event.value))
        tabs.value = self._choices.tab

    def _show_tab(self, shown: str) -> None:
        for name, tab in self._tabs.items():
            tab.view.set_visible(name == shown)
            tab.set_shown(name == shown)
        self._choices = replace(self._choices, tab=shown)
        self._write_address()

    def _toggle_width(self) -> None:
        self._whole.classes(toggle="widened")
        self._widen.text = "Show the law" if "widened" in self._whole.classes else "Widen"

    def _refresh(self) -> None:
        """Something has changed, so every result is out of date."""
        bill = self._bill.bill
        draft = Draft(self._basis, bill.name, uuid4().hex) if self._bill.is_saved else None
        for tab in self._tabs.values():
            tab.refresh(draft, self._choices.seconds)
        if not draft:
            self._mark(Amended({}))
        self._write_address()

    def _write_address(self) -> None:
        bill = self._bill.bill
        entries = {name: each for tab in self._trials.values() for name, each in tab.entries()}
        query = self._choices.as_query(bill.name if bill.is_written else "", entries)
        if query != self._query:
            self._query = query
            ui.navigate.history.replace(query)

    def _take_up_bill(self) -> None:
        """Another bill is open. One that is for another plan brings its valuation with it."""
        for tab in self._tabs.values():
            tab.clear()
        self._law.mark(Amended({}))
        named = self._catalogue.valuation_named_in(self._bill.bill.text)
        if named and Basis(named).plan != self._basis.plan:
            self._bar.set_valuation(named)
        else:
            self._refresh()

    def _set_basis(self, basis: Basis) -> None:
        old, self._choices = self._basis, replace(self._choices, basis=basis)
        if (old.valuation, old.given) != (basis.valuation, basis.given):
            self._load_law()
        self._refresh()

    def _retry(self, needs_time: bool) -> None:
        if needs_time:
            seconds = max(USUAL_SECONDS, _MORE_TIME * self._choices.seconds)
            self._choices = replace(self._choices, seconds=seconds)
        if not self._law.law:
            self._load_law()
        self._refresh()

    def _load_law(self) -> None:
        self._plan_title.text = self._catalogue.plans[self._basis.plan]["title"]
        self._law.show_instead(render("remark", text="Reading the law…"))
        self._law_errand.start(ShowLaw(self._basis), max(USUAL_SECONDS, self._choices.seconds))

    def _hear_law(self, update: Update) -> None:
        if isinstance(update, Law):
            self._law.show(update)
        elif isinstance(update, Finished) and not self._law.law:
            self._law.show_instead(mistakes_in_html(update.mistakes))

    def _open_rule(self, law: Law, rule: Provision, tiers: list[str]) -> None:
        self._rule.open(self._basis, law, rule, tiers)

    def _mark(self, update: Update) -> None:
        match update:
            case Checked():
                self._law.doubt_marks()
                self._bill.mark((), self._law.law)
            case Amended():
                self._law.mark(update)
            case Finished(mistakes) if mistakes:
                self._law.doubt_marks()
                self._bill.mark(mistakes, self._law.law)

    def _count_seconds(self) -> None:
        for tab in self._tabs.values():
            tab.view.count_seconds()

    def _look_at_disk(self) -> None:
        if not self._whole.client.has_socket_connection:
            return  # a closed page is kept for a while, and must not hold up the open one's work
        self._bill.follow_disk()
        errands = (errand for tab in self._tabs.values() for errand in tab.errands)
        saved = [path for errand in errands for path in errand.saved_inputs()]
        if law_has_changed := self._law_errand.saved_inputs():
            self._load_law()
        if law_has_changed or saved:
            self._refresh()
