"""Validates files without valuing them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from pensionrules.api.quick_checks import quick_checks
from pensionrules.api.versions import Changes, RuleVersion, load
from pensionrules.census.description import is_description
from pensionrules.census.totals import StatusTotals, printed_totals, totals_by_status
from pensionrules.language.document import parse_document
from pensionrules.language.files import Library, display_name, is_file, read_source
from pensionrules.language.reader import read_layer
from pensionrules.law.plans import SHELVES, Plan, all_plans, default_plans, find_plan, only_plan
from pensionrules.law.uses import layers_used, plan_layers
from pensionrules.problems import InputError, Problems, refuse
from pensionrules.valuation.basis import report_missing_rules
from pensionrules.valuation.funding import missing_facts
from pensionrules.valuation.rate_checks import check_rates

_MEMBER_FILES = (".csv", ".tsv", ".txt", ".parquet", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


@dataclass(frozen=True)
class MemberData:
    """The totals of a member file, as it was read for a valuation."""

    valuation: str
    file: str
    by_status: dict[str, StatusTotals]


@dataclass
class Findings:
    checked: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    problems: Problems = field(default_factory=Problems)
    member_data: list[MemberData] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        member_data = list(map(asdict, self.member_data))
        return {"checked": self.checked, "notices": self.notices, "member_data": member_data}

    def attempt(self, name: str, make: Callable[[], RuleVersion]) -> RuleVersion | None:
        try:
            version = make()
            notices = [*version.notices, *_rate_notices(version), *quick_checks(version)]
        except InputError as error:
            self.problems.absorb(error)
            return None
        self.checked.append(name)
        self._add_notices(notices)
        return version

    def _add_notices(self, notices: Sequence[str]) -> None:
        self.notices += [notice for notice in notices if notice not in self.notices]

    def attempt_with_data(
        self, label: str, name: str, census: str | None = None
    ) -> RuleVersion | None:
        """As `attempt`, with the valuation's census, and a report on it if it is a member file."""
        version = self.attempt(label, partial(_load_data, name, census))
        if version and (valuer := version._origin.valuer):
            members, file = valuer.engine.census, valuer.file
            self._add_notices(members.notices)
            if members.ids is not None:
                printed = printed_totals(file.replaced_census, version._program)
                totals = totals_by_status(members, printed)
                self.member_data.append(MemberData(file.name, display_name(file.census), totals))
        return version


def _rate_notices(version: RuleVersion) -> list[str]:
    program = version._program
    valuation = program.stack.valuation
    return check_rates(program, valuation.date if valuation else program.today)


def check(targets: Sequence[str], changes: Changes, census: str | None = None) -> Findings:
    """Targets are plans, valuations, rule files and members. With none, the default plans."""
    members = [each for each in targets if _has_members(Path(each))]
    files = [Path(each) for each in targets if each not in members and _is_rule_file(Path(each))]
    names = [each for each in targets if each not in members and Path(each) not in files]
    members += [census] if census else []
    findings = Findings()
    for each in members:
        for name in names or [_owner_of(Path(each))]:
            findings.attempt_with_data(each, _valuation_of(name), each)
    if files or any(changes.values()):
        additions: Sequence[Path | None] = files or (None,)
        for file in additions:
            for name in names or [plan_for(file).name]:
                label = display_name(file) if file else name
                findings.attempt(label, partial(load_with, name, file, changes))
    elif not members:
        for name in names or [plan.name for plan in default_plans()]:
            _check_whole(name, findings)
    findings.problems.raise_any()
    return findings


def _has_members(path: Path) -> bool:
    """Whether it is a member file, or a census file that describes one."""
    if not is_description(path):
        return path.suffix.lower() in _MEMBER_FILES
    try:
        return is_file(path) and "members" in parse_document(read_source(path), Problems())
    except InputError:  # which is reported when it is read as a rule file
        return False


def _owner_of(members: Path) -> str:
    """The valuation in whose folder a member file lies, or else the only plan."""
    beside = members.with_name("valuation.yaml")
    return str(beside) if is_file(beside) else only_plan("pension check {} --census FILE").name


def _valuation_of(name: str) -> str:
    """The valuation that is named, or else the latest of the plan that is."""
    plan, year = find_plan(name)
    latest = None if year else plan.latest_valuation()
    return str(plan.valuations[latest.name.rpartition("/")[2]]) if latest else name


def _is_rule_file(path: Path) -> bool:
    named = path.suffix in (".yaml", ".yml") or is_file(path)
    return (
        named and not is_file(path.with_name("valuation.yaml")) and path.name != "plan.yaml"
        if path.name
        else False
    )


def plan_for(file: Path | None) -> Plan:
    """The plan that a rule file belongs to. Of several that share it, a default one is taken."""
    plans = sorted(all_plans(Library.around()), key=lambda plan: not plan.default)
    path = file.resolve() if file else Path()
    owners = [plan for plan in plans if path in plan.layers or path.parent.parent.name == plan.name]
    if not owners and "rules" in path.parts:  # as only such a file can be used
        owners = [plan for plan in plans if _is_used_by(plan, path)]
    return owners[0] if owners else only_plan("pension check {} FILE")


def _is_used_by(plan: Plan, path: Path) -> bool:
    """Whether a plan's law, assumptions or proposals name a file under "uses"."""
    ignored = Problems()  # a mistake in a plan is reported when that plan is checked
    with suppress(InputError):
        layers = list(plan_layers(plan, ignored))
        for shelved in (each for shelf in SHELVES for each in plan.shelf(shelf)):
            layer = read_layer(shelved, plan.library, ignored)
            layers += layers_used(layer, layers, plan.library, ignored)
        return path in (own.resolve() for each in layers if (own := each.place.source.path))
    return False


def load_with(name: str, file: Path | None, changes: Changes) -> RuleVersion:
    plan, _ = find_plan(name)
    if file and not is_file(file):
        raise refuse(f'there is no file "{file}"', "Check its name and folder.")
    version = load(name, **changes)
    paths = (layer.place.source.path for layer in version._program.stack.law)
    if not file or file.resolve() in (*plan.layers, *(path.resolve() for path in paths if path)):
        return _with_facts_checked(version)
    whole_set = read_layer(file, plan.library, Problems()).kind == "assumptions"
    return _with_facts_checked(
        version.changed(assumptions=file) if whole_set else version.changed(with_=file)
    )


def _check_whole(name: str, findings: Findings) -> None:
    plan, year = find_plan(name)
    version = findings.attempt_with_data(name, name)
    if year or not version:
        return
    for each, path in plan.valuations.items():
        findings.attempt_with_data(f"{plan.name}/{each}", str(path))
    for shelf in SHELVES:
        for path in plan.shelf_to_check(shelf):
            if path not in plan.layers:
                option: Changes = (
                    {"assumptions": path} if shelf == "assumptions" else {"with_": path}
                )
                findings.attempt(display_name(path), partial(version.changed, **option))


def _load_data(name: str, census: str | None) -> RuleVersion:
    """A valuation's census and published results are read only when they are first needed."""
    version = load(name, census=census)
    if valuer := version._origin.valuer:
        _ = valuer.published, valuer.engine
    return _with_facts_checked(version)


def _with_facts_checked(version: RuleVersion) -> RuleVersion:
    if valuer := version._origin.valuer:
        problems = missing_facts(version._program, valuer.file.date)
        report_missing_rules(version._program, problems)
        problems.raise_any()
    return version
