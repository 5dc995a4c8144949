"""Loading a rule version, and what can be done with one."""

from __future__ import annotations

import datetime
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeAlias, TypedDict, Unpack

from numpy.typing import NDArray

from pensionrules.analysis.entitlements import Entitlements, entitlements, rule_values
from pensionrules.analysis.reconciliation import Reconciliation, reconciliation
from pensionrules.analysis.steps import Side
from pensionrules.api.own_names import explaining_own_names, own_names
from pensionrules.census.individuals import Members
from pensionrules.census.members import Census
from pensionrules.compiler.program import Compiler, Program
from pensionrules.compiler.vocabulary import COST_METHODS
from pensionrules.language.document import Text
from pensionrules.language.files import display_name
from pensionrules.language.parser import parse_date
from pensionrules.law.stack import Stack, modified, plain_stack
from pensionrules.problems import Problems, choose_from, refuse
from pensionrules.projection.projector import Projector
from pensionrules.projection.results import Projection
from pensionrules.projection.valuer import ProjectingValuer
from pensionrules.valuation.results import Valuation
from pensionrules.valuation.valuer import Valuer

Name: TypeAlias = str | os.PathLike[str]
Setting: TypeAlias = str | float | bool | Fraction | datetime.date
Settings: TypeAlias = str | Mapping[str, Setting] | Iterable[str | tuple[str, Setting]]


class Changes(TypedDict, total=False):
    """The command line's options, applied in this order."""

    law: datetime.date | str | None
    without: Name | Iterable[Name]
    assumptions: Name | None
    with_: Name | Iterable[Name]
    set: Settings


@dataclass(frozen=True)
class _Origin:
    """What the versions that come from one `load` share."""

    name: str
    compiler: Compiler
    valuer: Valuer | None
    projectors: dict[int, Projector] = field(default_factory=dict)
    records: list[Census] = field(default_factory=list)  # its member file, once read for grouping


class RuleVersion:
    """A plan's law and assumptions, checked and compiled. Get one from `load`."""

    def __init__(
        self, origin: _Origin, history: tuple[tuple[str, Stack], ...], program: Program
    ) -> None:
        self._origin, self._history, self._program = origin, history, program

    def __repr__(self) -> str:
        return f"<RuleVersion {', '.join(words for words, _ in self._history)}>"

    @property
    def notices(self) -> tuple[str, ...]:
        """Caveats about this version, such as amendments that overlap or lapse."""
        return tuple(self._program.notices)

    def changed(self, **changes: Unpack[Changes]) -> RuleVersion:
        """A new version, with changes on top of this one. The options are as in `load`."""
        return _version(self._origin, self._history, Problems(), changes)

    def function(self, rule: str) -> Callable[[Members], NDArray[Any]]:
        """A rule, or a benefit's part such as "refund.eligible", as a function of members."""
        rule = self._program.known_as(rule)
        self._program.tier(None).node(rule)
        return lambda members: rule_values(self._program, rule, members)

    def benefits(self, members: Members, *, forms: bool = False) -> Entitlements:
        """Each member's tier, and every benefit's eligibility and amount on leaving.

        `forms` adds the optional forms of payment, which take far longer to work out.
        """
        return entitlements(self._program, members, forms)

    def _valuer(self) -> Valuer:
        plan = self._program.stack.plan
        if not self._origin.valuer:
            names = ", ".join(f"{plan.name}/{year}" for year in plan.valuations)
            cure = f"Name one of its valuations: {names}." if names else "Add a valuation to it."
            raise refuse(f"{plan.name} is a plan, not a valuation", cure)
        return self._origin.valuer

    @property
    def _changes(self) -> tuple[str, ...]:
        return tuple(words for words, _ in self._history[1:])


def program_of(version: RuleVersion) -> Program:
    """The compiled rules, for the later stages of this package."""
    return version._program


def side_of(version: RuleVersion, valuation: Valuation) -> Side:
    """A valuation with what it was made from, for the later stages of this package."""
    return Side(version._valuer(), version._program, valuation)


def load(
    name: Name, *, census: Name | None = None, method: str | None = None, **changes: Unpack[Changes]
) -> RuleVersion:
    """A plan or a valuation, by name or path, with any changes.

    `census` is a member file to value in place of the valuation's own. `method` is a cost method
    for every tier: "puc", "uc" or "ean". Both hold for any version changed from this one.

    `law` keeps the statutes enacted by a date, `without` leaves statutes out, `assumptions` swaps
    the assumption set, `with_` adds layers, and `set` replaces rules or gives inputs, as in
    `{"vesting_service": 5}` or `"vesting_service=5"`.
    Raises `InputError`, with every mistake found.
    """
    problems = Problems()
    stack = plain_stack(os.fspath(name), problems, own_names)
    compiler, file = Compiler(stack.plan), stack.valuation
    if census is not None:
        if not file:
            raise refuse(
                f"{stack.plan.name} is a plan, so it has no census to replace",
                "Name one of its valuations.",
            )
        file = replace(file, census=Path(census), replaced_census=file.census)
    if method and method not in COST_METHODS:
        raise refuse(f'there is no cost method "{method}"', choose_from(method, COST_METHODS))
    costed = stack.setting("cost_method", method, problems) if method else stack
    origin = _Origin(
        file.name if file else stack.plan.name,
        compiler,
        ProjectingValuer(file, stack, compiler) if file else None,
    )
    if origin.valuer:
        compiler.read_fund = origin.valuer.read_fund
    elif stack.plan.valuations:
        latest = cache(partial(_latest_valuer, stack))
        compiler.read_fund = lambda program: latest().read_fund(program)
    _, at, revision = os.fspath(name).partition("@")
    labels = [origin.name]
    if at and not Path(name).exists():
        labels.append(f"at {revision}")
    if file and census:
        labels.append(f"members of {display_name(file.census)}")
    if method:
        labels.append(f"method {method}")
    start = tuple((label, costed) for label in labels)
    return _version(origin, start, problems, changes)


def _latest_valuer(plan: Stack) -> Valuer:
    """For a plan's own rules, which read the fund as it stood at the latest valuation."""
    file = plan.plan.latest_valuation()
    assert file
    compiler = Compiler(plan.plan)
    valuer = Valuer(file, replace(plan, valuation=file, law_date=file.law), compiler)
    compiler.read_fund = valuer.read_fund
    return valuer


def value(version: RuleVersion, *, calibrated: bool = False) -> Valuation:
    """Liabilities, cash flows and the funding worksheets.

    For a large census, `cash_flows`, `funding` and `by_event` are worked out when first read.
    """
    stack = version._program.stack
    return version._valuer().value(stack, version._changes, calibrated, lazily=True)


def value_in_full(version: RuleVersion, *, calibrated: bool = False) -> Valuation:
    """A valuation of which all will be read, in one pass over the members."""
    return version._valuer().value(version._program.stack, version._changes, calibrated)


def project(
    version: RuleVersion,
    *,
    years: int = 30,
    paths: int = 0,
    seed: int = 0,
    calibrated: bool = False,
) -> Projection:
    """This valuation and the next `years`, with new hires. One seed gives the same paths."""
    projector, first = projector_of(version, years), value_in_full(version, calibrated=calibrated)
    return projector.project(version._program.stack, first, paths, seed)


def projector_of(version: RuleVersion, years: int) -> Projector:
    """The projector that versions from one `load` share, for the later stages of this package."""
    projectors = version._origin.projectors
    if years not in projectors:
        projectors[years] = Projector(version._valuer(), years)
    return projectors[years]


def reconcile(name: Name) -> Reconciliation:
    """A valuation as filed, beside the results that its actuary published."""
    return reconciliation(load(name)._valuer())


def _version(
    origin: _Origin, history: tuple[tuple[str, Stack], ...], problems: Problems, changes: Changes
) -> RuleVersion:
    if unknown := changes.keys() - Changes.__annotations__.keys():
        raise TypeError(
            f"unknown option {min(unknown)!r}; use {', '.join(Changes.__annotations__)}"
        )
    law, assumptions = changes.get("law"), changes.get("assumptions")
    history += tuple(
        modified(
            history[-1][1],
            problems,
            own_names,
            law=None if law is None else parse_date(Text.typed("--law", str(law))),
            assumptions=None if assumptions is None else _text(assumptions),
            without=_names(changes.get("without", ())),
            with_=_names(changes.get("with_", ())),
            settings=_pairs(changes.get("set", ())),
        )
    )
    with explaining_own_names(stack := history[-1][1]):
        return RuleVersion(origin, history, origin.compiler.compile(stack, problems))


def split_setting(setting: str) -> tuple[str, str]:
    """The name and the value of "NAME=VALUE"."""
    name, equals, value = setting.partition("=")
    if not equals or not name.strip():
        raise refuse(
            "a setting needs a name, an equals sign and a value",
            "Write it like --set accrual_rate=1/55.",
            Text.typed("--set", setting).place,
        )
    return name.strip(), value


def _pairs(settings: Settings) -> list[tuple[str, str]]:
    if isinstance(settings, str):
        return [split_setting(settings)]
    entries = settings.items() if isinstance(settings, Mapping) else settings
    pairs = (split_setting(each) if isinstance(each, str) else each for each in entries)
    return [(name, str(value)) for name, value in pairs]


def _text(name: Name) -> str:
    return os.fspath(name) if isinstance(name, os.PathLike) else str(name)


def _names(names: Name | Iterable[Name]) -> list[str]:
    return [_text(names)] if isinstance(names, str | os.PathLike) else list(map(_text, names))
