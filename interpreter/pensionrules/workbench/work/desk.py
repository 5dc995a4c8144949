"""The results of each kind of task, quickest first."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path

from pensionrules.analysis.consolidated import rule_history
from pensionrules.analysis.differences import Diff
from pensionrules.api.versions import RuleVersion, load, program_of, value_in_full
from pensionrules.documents.contents.cost import key_figures
from pensionrules.documents.contents.provisions import rule_report
from pensionrules.documents.formats import as_file
from pensionrules.documents.model import Document
from pensionrules.language.watching import WatchedFiles
from pensionrules.workbench import messages
from pensionrules.workbench.kept import Kept, watching
from pensionrules.workbench.messages import Basis, Download, Draft, Headline, Law, Report, Result
from pensionrules.workbench.work import commands, law, markup
from pensionrules.workbench.work.comparison import side_by_side

_MOST_BASELINES = 2
_MOST_USES = 100  # a baseline keeps megabytes for each draft that it scores, so it is renewed


class _Baseline:
    """A valuation with its given layers, which every draft is set against."""

    def __init__(self, basis: Basis) -> None:
        gc.collect()  # the one that this replaces is held by cycles
        self.version, self.uses = load(basis.valuation, with_=basis.given), 0

    @cached_property
    def law(self) -> Law:
        return law.as_it_stands(program_of(self.version))


class Desk:
    """What a worker keeps from task to task. `files` are those behind the baseline in use."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._baselines: dict[tuple[str, tuple[str, ...]], Kept[_Baseline]] = {}
        self._note: tuple[Draft, Document] | None = None
        self.files = WatchedFiles()

    def results(self, task: messages.Task) -> Iterator[Result]:
        self.files = WatchedFiles()
        match task:
            case messages.ShowLaw(basis):
                yield self._baseline(basis).law
                self._valued(basis)  # now, so that the first edit need not wait for it
            case messages.ShowRule(basis, name):
                program = program_of(self._baseline(basis).version)
                report = rule_report(rule_history(program, name, program.today), [])
                yield Report(markup.rule(report), commands.show_rule(basis, name))
            case messages.Score(draft):
                yield from self._score(draft)
            case messages.WriteNote(draft, suffix):
                yield self._written_note(draft, suffix)
            case messages.TryMember():
                report, command = commands.benefit(task)
                yield Report(markup.member(report, task.draft.basis), command)
            case messages.RunTests(draft):
                report, command = commands.tests(draft)
                yield Report(markup.tests(report), command)
            case messages.Compare(draft, others):
                before, bills = self._valued(draft.basis), (draft.bill, *others)
                notes = {bill: commands.diff(before, draft.basis, bill) for bill in bills}
                lines = (commands.diff_line(draft.basis, bill) for bill in bills)
                yield Report(markup.sections(side_by_side(notes)), "\n".join(lines))

    def _baseline(self, basis: Basis) -> _Baseline:
        key = basis.valuation, basis.given
        kept = self._baselines.pop(key, None) or Kept(partial(_Baseline, basis))
        try:
            baseline = kept.get()
        finally:
            self.files = kept.files
        baseline.uses += 1
        if baseline.uses < _MOST_USES:
            self._baselines = dict([*self._baselines.items(), (key, kept)][-_MOST_BASELINES:])
        return baseline

    def _valued(self, basis: Basis) -> RuleVersion:
        """The baseline, with its census read and valued."""
        version = self._baseline(basis).version
        with watching(self.files):
            value_in_full(version)
        return version

    def _score(self, draft: Draft) -> Iterator[Result]:
        basis, before = draft.basis, self._valued(draft.basis)
        after = before.changed(with_=draft.bill)
        yield messages.Checked()
        if not basis.as_of:  # a later year has no figures until it is projected
            old, new = (
                value_in_full(side, calibrated=basis.calibrated) for side in (before, after)
            )
            totals = Diff(old, new, (), (), None, (), _explanation=None)
            yield Headline(markup.headline(list(key_figures(totals))))
        yield law.amended(program_of(after))
        note = commands.diff(before, basis, draft.bill)
        yield Headline(markup.headline(note.key_figures))
        yield markup.fiscal_note(note, commands.diff_line(basis, draft.bill))

    def _written_note(self, draft: Draft, suffix: str) -> Report | Download:
        if not self._note or self._note[0] != draft:
            before = self._valued(draft.basis)
            self._note = draft, commands.diff(before, draft.basis, draft.bill, as_note=True)
        note, name = self._note[1], Path(draft.bill).stem + (suffix or ".html")
        options = ["-o", name]
        for _, table in note.tables():
            if table.name == "outlook" and suffix == ".xlsx":  # only a page has years unasked
                options = ["--years", str(len(table.rows)), *options]
        command = commands.diff_line(draft.basis, draft.bill, *options)
        if suffix:
            return Download(name, as_file(note, suffix), command)
        return markup.fiscal_note(note, command)
