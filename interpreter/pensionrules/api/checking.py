"""Validates files without valuing them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from pensionrules.api.quick_checks import quick_checks
from pensionrules.api.versions import Changes, RuleVersion, load
from pensionrules.language.files import Library, display_name, is_file
from pensionrules.language.reader import read_layer
from pensionrules.law.plans import SHELVES, Plan, all_plans, find_plan, only_plan
from pensionrules.problems import InputError, Problems, refuse
from pensionrules.valuation.basis import report_missing_rules
from pensionrules.valuation.funding import missing_facts


@dataclass
class Findings:
    checked: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    problems: Problems = field(default_factory=Problems)

    def attempt(self, name: str, make: Callable[[], RuleVersion]) -> RuleVersion | None:
        try:
            version = make()
            notices = [*version.notices, *quick_checks(version)]
        except InputError as error:
            self.problems.absorb(error)
            return None
        self.checked.append(name)
        self.notices += [notice for notice in notices if notice not in self.notices]
        return version


def check(targets: Sequence[str], changes: Changes) -> Findings:
    """Targets are plans, valuations and rule files. With none, everything in reach is checked."""
    files = [Path(each) for each in targets if _is_rule_file(Path(each))]
    names = [each for each in targets if Path(each) not in files]
    findings = Findings()
    if files or any(changes.values()):
        additions: Sequence[Path | None] = files or (None,)
        for file in additions:
            for name in names or [plan_for(file).name]:
                label = display_name(file) if file else name
                findings.attempt(label, partial(load_with, name, file, changes))
    else:
        for name in names or [plan.name for plan in all_plans(Library.around())]:
            _check_whole(name, findings)
    findings.problems.raise_any()
    return findings


def _is_rule_file(path: Path) -> bool:
    named = path.suffix in (".yaml", ".yml") or is_file(path)
    return (
        named and not is_file(path.with_name("valuation.yaml")) and path.name != "plan.yaml"
        if path.name
        else False
    )


def plan_for(file: Path | None) -> Plan:
    plans = all_plans(Library.around())
    path = file.resolve() if file else Path()
    owners = [plan for plan in plans if path in plan.layers or path.parent.parent.name == plan.name]
    return owners[0] if owners else only_plan("pension check {} FILE")


def load_with(name: str, file: Path | None, changes: Changes) -> RuleVersion:
    plan, _ = find_plan(name)
    if file and not is_file(file):
        raise refuse(f'there is no file "{file}"', "Check its name and folder.")
    if not file or file.resolve() in plan.layers:
        return _with_facts_checked(load(name, **changes))
    whole_set = read_layer(file, plan.library, Problems()).kind == "assumptions"
    version = load(name, **changes)
    return _with_facts_checked(
        version.changed(assumptions=file) if whole_set else version.changed(with_=file)
    )


def _check_whole(name: str, findings: Findings) -> None:
    plan, year = find_plan(name)
    version = findings.attempt(name, partial(_load_data, name))
    if year or not version:
        return
    for each, path in plan.valuations.items():
        findings.attempt(f"{plan.name}/{each}", partial(_load_data, str(path)))
    for shelf in SHELVES:
        for path in plan.shelf(shelf):
            if path not in plan.layers:
                option: Changes = (
                    {"assumptions": path} if shelf == "assumptions" else {"with_": path}
                )
                findings.attempt(display_name(path), partial(version.changed, **option))


def _load_data(name: str) -> RuleVersion:
    """A valuation's census and published results are read only when they are first needed."""
    version = load(name)
    if valuer := version._origin.valuer:
        _ = valuer.published, valuer.engine
    return _with_facts_checked(version)


def _with_facts_checked(version: RuleVersion) -> RuleVersion:
    if valuer := version._origin.valuer:
        problems = missing_facts(version._program, valuer.file.date)
        report_missing_rules(version._program, problems)
        problems.raise_any()
    return version
