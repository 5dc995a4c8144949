"""The work of value, diff, project, trace, reconcile and census."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path

from pensionrules.analysis.differences import Diff
from pensionrules.analysis.explanation import title_of_change
from pensionrules.analysis.inventory import published_valuations
from pensionrules.analysis.outlook import can_project
from pensionrules.analysis.sweeps import Solution, figure_named, sweep_to_dict
from pensionrules.api import scoring, versions
from pensionrules.api.grouping import on_groups
from pensionrules.api.versions import RuleVersion, program_of, side_of
from pensionrules.cli.output import DOCUMENTS, MEMBER_TABLES, Output, on_every_save
from pensionrules.cli.request import Request
from pensionrules.compiler.roles import Role
from pensionrules.documents.contents.fiscal_note import fiscal_note
from pensionrules.documents.contents.projection import projection_report
from pensionrules.documents.contents.reconciliation import reconciliation_report
from pensionrules.documents.contents.sweep import sweep_report
from pensionrules.documents.contents.valuation import valuation_report
from pensionrules.language.bodies import parse_range
from pensionrules.language.document import Text
from pensionrules.language.parser import parse_number
from pensionrules.problems import InputError, refuse
from pensionrules.valuation.results import Valuation, figure_for

_YEARS_IN_A_NOTE = 30


def _left_out(what: str, error: InputError) -> str:
    return f"{what} is left out, as it cannot be worked out: {error.problems[0].message}."


def _sweep(
    version: RuleVersion,
    lists: dict[str, list[str]],
    base: Valuation | None,
    calibrated: bool,
    output: Output,
) -> None:
    output.expect(".json")
    rows = scoring.sweep(version, lists, calibrated)
    output.emit(lambda: sweep_to_dict(rows, base), lambda: sweep_report(rows, base))


def value(name: str, request: Request, output: Output) -> None:
    request, lists = request.swept()
    output.expect(*DOCUMENTS, *([".parquet"] if request.census else []))
    version = request.changed(name)
    if lists:
        _sweep(version, lists, None, request.calibrated, output)
        return
    result = versions.value_in_full(version, calibrated=request.calibrated)
    side = side_of(version, result)
    if output.suffix in (".csv", ".parquet") and side.valuer.engine.census.ids is not None:
        from pensionrules.api.members import member_results  # Polars is slow to import

        output.write_members(member_results(version, result))
        output = Output(output.as_json, None, output.full)
    output.expect(*DOCUMENTS)
    output.emit(result.to_dict, lambda: valuation_report(result, side if output.in_depth else None))


@dataclass
class Scoring:
    name: str
    second: str | None
    request: Request
    years: int | None
    solve: str | None
    target: str | None
    as_of: int | None = None
    grouped: bool = False
    _baseline: RuleVersion | None = None

    def show(self, output: Output, watch: bool) -> None:
        output.expect(*DOCUMENTS)
        if self.target and not self.solve:
            raise refuse("--target goes with --solve", "Name the rule to solve for, or drop it.")
        if self.grouped and self.solve:
            raise refuse(
                "--grouped does not go with --solve, as the groups depend on the value sought",
                "Drop --grouped, or keep it and try a range of values with --set.",
            )
        if watch:
            on_every_save(partial(self._run, output))
        else:
            self._run(output, set())

    def _run(self, output: Output, saved: set[Path]) -> None:
        request, lists = self.request.swept()
        if not self._baseline or saved - {Path(each).resolve() for each in request.with_}:
            self._baseline = None  # so that a failed load is tried again
            self._baseline = request.plain(self.name)
        before, calibrated = self._baseline, request.calibrated
        same = self.second in (None, self.name)
        after = before.changed(**request.changes) if same else request.changed(str(self.second))
        if lists and (self.solve or self.years):
            raise refuse("a list of values does not go with --solve or --years", "Drop one.")
        valuation = program_of(before).stack.valuation
        is_later = self.as_of not in (None, valuation and valuation.date.year)
        if is_later and (lists or self.solve):
            raise refuse("--as-of does not go with --solve or a list of values", "Drop one.")
        if lists and self.grouped:
            output.expect(".json")
            base, rows, errors = scoring.grouped_sweep(before, after, lists, calibrated)
            output.emit(
                lambda: sweep_to_dict(rows, base, errors), lambda: sweep_report(rows, base, errors)
            )
            return
        if lists:
            _sweep(
                after,
                lists,
                versions.value_in_full(before, calibrated=calibrated),
                calibrated,
                output,
            )
            return
        if self.grouped:
            before, after = on_groups(before, [after])
        solution = self._solved(before, after) if self.solve else None
        after = after.changed(set={solution.rule: solution.setting}) if solution else after
        is_a_note = self.years is None and output.suffix == ".html"
        adds_years = is_a_note and can_project(program_of(before), program_of(after))
        years = _YEARS_IN_A_NOTE if adds_years and is_later else self.years or 0
        result = scoring.scored(before, after, calibrated, years, self.as_of, output.is_laid_out)
        if adds_years and not is_later:
            add = partial(scoring.with_outlook, result, before, after, _YEARS_IN_A_NOTE)
            result = _with_extras(result, "The cost by year", add)
        if output.in_depth and result.rules:
            add = partial(scoring.with_other_rates, result, before, after)
            result = _with_extras(result, "The cost at other rates of interest", add)
        output.emit(
            lambda: result.to_dict() | ({"solution": asdict(solution)} if solution else {}),
            lambda: fiscal_note(result, output.in_depth, solution),
        )

    def _solved(self, before: RuleVersion, after: RuleVersion) -> Solution:
        rule, _, within = str(self.solve).partition("=")
        unchanged = versions.value_in_full(before, calibrated=self.request.calibrated)
        figure, _, wanted = (self.target or _figure_to_hold(unchanged)).partition("=")
        goal = figure_named(unchanged, figure)
        if wanted:
            goal = float(parse_number(Text.typed("--target", wanted)).value)
        limits = parse_range(Text.typed("--solve", within)) if within else None
        return scoring.solve(after, rule, limits, figure, goal, self.request.calibrated)


def _with_extras(result: Diff, what: str, add: Callable[[], Diff]) -> Diff:
    """The diff with something added, or else with a notice of why it could not be."""
    try:
        return add()
    except InputError as error:
        return replace(result, notices=(*result.notices, _left_out(what, error)))


def _figure_to_hold(valuation: Valuation) -> str:
    """What --solve aims at by default: any funding period, or else the required contribution."""
    for role in (Role.YEARS_TO_FUND, Role.REQUIRED_CONTRIBUTION):
        if found := figure_for(role, valuation):
            return found[0].name
    raise refuse(
        "this plan has no required contribution to hold level", "Name a figure with --target."
    )


def project(name: str, request: Request, years: int, paths: int, seed: int, output: Output) -> None:
    output.expect(*DOCUMENTS)
    plain = request.plain(name)
    changed = plain.changed(**request.changes)
    run = partial(
        versions.project, years=years, paths=paths, seed=seed, calibrated=request.calibrated
    )
    result, base = run(changed), None
    try:
        baseline = scoring.baseline_for(changed, plain)
        base = run(baseline) if baseline else None
    except InputError as error:  # the change may be just what lets the plan be projected
        result = replace(result, notices=(*result.notices, _left_out("The baseline", error)))
    side = side_of(changed, result.valuation)
    title = title_of_change(base.valuation, result.valuation, side.program) if base else ""
    output.emit(
        lambda: result.to_dict() | ({"baseline": base.to_dict()} if base else {}),
        lambda: projection_report(result, base, title, side if output.in_depth else None),
    )


def trace(name: str, member: str | None, request: Request, output: Output) -> None:
    # Other commands need not wait for these to be imported.
    from pensionrules.api import tracing
    from pensionrules.documents.contents.sample_life import sample_life_report

    output.expect(*DOCUMENTS)
    plain = request.plain(name)
    changed = plain.changed(**request.changes)
    result = tracing.trace(changed, member, calibrated=request.calibrated)
    if scoring.baseline_for(changed, plain):
        try:
            before = tracing.trace(plain, member, calibrated=request.calibrated)
            result = replace(result, before=before)
        except InputError as error:  # the change may be just what lets the member be valued
            notice = (
                f"Without the change, the member cannot be valued: {error.problems[0].message}."
            )
            result = replace(result, notices=(*result.notices, notice))
    output.emit(result.to_dict, lambda: sample_life_report(result))


def reconcile(name: str | None, output: Output) -> None:
    output.expect(*DOCUMENTS)
    results = [versions.reconcile(each) for each in published_valuations(name)]
    output.emit(
        lambda: {"valuations": [result.to_dict() for result in results]},
        lambda: reconciliation_report(results),
    )


def census(name: str, seed: int, output: Output) -> None:
    from pensionrules.api.members import synthetic_census  # Polars is slow to import

    output.expect(*MEMBER_TABLES)
    output.write_members(table := synthetic_census(versions.load(name), seed))
    print(f"{len(table):,} made-up members. None is a real person.")
