"""Reads a census file: what a report prints about each group, and how to spread it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pensionrules.census.grids import AmountBands, Grid, read_amount_bands, read_grid
from pensionrules.census.idle_keys import idle_inputs, idle_keys
from pensionrules.census.layout import Layout, MemberFiles, read_layouts
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import MONEY, STATUSES
from pensionrules.language.bodies import BodyReader
from pensionrules.language.document import Fields
from pensionrules.language.figures import parse_figure
from pensionrules.language.files import read_source
from pensionrules.language.schema import read_document
from pensionrules.language.syntax import Expr
from pensionrules.problems import Place, Problems, Source, choose_from

IN_SERVICE = ("active", "non_contributing")
OLDEST_AGE = 120
_MOST_VARIATION = 2
_ROUNDING_OF_AVERAGES = 0.005


@dataclass(frozen=True)
class Totals:
    """What is printed for a group or a tier. `amount` is payroll or allowances."""

    count: float | None
    amount: float | None
    average_age: float | None
    average_service: float | None


@dataclass(frozen=True)
class Spread:
    """How a band's members are spread over its ages and years of service."""

    youngest_entry_age: float
    taper: float


@dataclass(frozen=True)
class MemberClass:
    """Members whose amounts follow a lognormal curve, with a coefficient of `variation`.

    `count` and `average` matter only beside those of the other classes.
    """

    count: float
    average: float
    variation: float


@dataclass(frozen=True)
class AmountSpread:
    """How pay or allowances vary within a cell: as a mix of `classes`, or so as to meet `bands`."""

    classes: list[MemberClass]
    bands: AmountBands | None


@dataclass(frozen=True)
class Group:
    """What a report prints about some members of one status.

    With `pay_from`, no pay is printed, and it is set so as to meet that one of the `input_totals`.
    """

    status: str
    ages: range
    services: range
    share_of_women: float | None
    break_odds: float
    grids: list[Grid]
    pattern: list[Grid]
    totals: Totals
    tiers: dict[str, Totals]
    inputs: dict[str, Expr]
    input_totals: dict[str, Expr]
    pay_from: str
    amount_spread: AmountSpread | None
    place: Place

    @property
    def prints_amounts(self) -> bool:
        """Whether its own grids or its tiers give any pay or allowances."""
        in_grids = any(grid.averages is not None for grid in self.grids)
        return in_grids or any(each.amount for each in self.tiers.values())


@dataclass(frozen=True)
class Grids:
    """A census that is described by printed grids."""

    spread: Spread
    groups: list[Group]
    sources: tuple[Source, ...]
    notices: tuple[str, ...]


def is_description(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml")


def read_description(path: Path, program: Program) -> Grids | MemberFiles:
    if not is_description(path):
        return MemberFiles([Layout(path)])
    problems = Problems()
    document = read_document(read_source(path), "census", problems)
    reader = CensusReader(program, problems)
    keys = {key for key in ("members", "spread", "groups") if key in document}
    if keys == {"members"}:
        return read_layouts(document, reader)
    if keys != {"spread", "groups"}:
        cure = 'Give "members" for a member file, or else both "spread" and "groups" for grids.'
        problems.add("this does not describe one census", document.place, cure)
    groups = [reader.group(fields) for fields in document.each("groups")]
    spread = document.fields("spread")
    entry_age = reader.number(spread, "youngest_entry_age", 60)
    taper = reader.number(spread, "taper", 1)
    problems.raise_any()
    sources = document.place.source, *reader.tables
    return Grids(Spread(entry_age or 0, taper or 0), groups, sources, tuple(reader.notices))


def printed_groups(path: Path, program: Program) -> list[tuple[str, float | None, float | None]]:
    """Each group's status, count and amount. Grids are slow to read, so they are a last resort."""
    if not is_description(path):
        return []
    reader, found = CensusReader(program, Problems()), []
    for fields in read_document(read_source(path), "census", reader.problems).each("groups"):
        own, tiers = (
            reader.totals(fields),
            [reader.totals(at) for _, at in fields.sections("tiers")],
        )
        grids = [] if own.count and own.amount else reader.grids(fields, "grids")
        counts = total_of([float(grid.counts.sum()) for grid in grids])
        amounts = [
            None if grid.averages is None else float((grid.counts * grid.averages).sum())
            for grid in grids
        ]
        count = own.count or counts or total_of([each.count for each in tiers])
        amount = own.amount
        if amount is None:
            amount = total_of(amounts) or total_of([each.amount for each in tiers])
        found.append((fields.string("status"), count, amount))
    reader.problems.raise_any()
    return found


def total_of(parts: list[float | None]) -> float | None:
    """None if any part is unknown, or there is none."""
    return sum(each or 0 for each in parts) if parts and None not in parts else None


def name_of_spread(status: str) -> str:
    """What a group's spread of amounts is called in the list of estimates."""
    return f"spread of {'pay' if status in IN_SERVICE else 'allowances'} of {status}"


def estimates_in(path: Path) -> Iterator[tuple[str, str, Place]]:
    """What a census file marks as estimated: its name, derivation and place."""
    if not is_description(path):
        return
    document = read_document(read_source(path), "census", Problems())
    entrants = document.fields("entrants")
    parts = [("census spread", document.fields("spread"))]
    for group in document.each("groups"):
        status = group.string("status")
        parts.append((f"census of {status}", group))
        parts.append((name_of_spread(status), group.fields("amount_spread")))
        for key in ("inputs", "input_totals"):
            parts += [(f"{name.value} of {status}", each) for name, each in group.sections(key)]
        if balance := group.string("pay_from"):
            derivation = f"It is the level at which the default of {balance} meets its total."
            yield f"pay of {status}", derivation, group.key_place("pay_from")
    parts.append(("table of entrants", entrants))
    parts += [(f"{name.value} of entrants", each) for name, each in entrants.sections("inputs")]
    for name, fields in parts:
        if "estimate" in fields:
            yield name, fields.string("estimate"), fields.key_place("estimate")


class CensusReader(BodyReader):
    """Reads the parts of a census file. Each mistake goes to `problems`, and reading goes on."""

    def __init__(self, program: Program, problems: Problems) -> None:
        super().__init__(program.stack.plan.library, problems)
        self.program = program

    def number(
        self, fields: Fields, key: str, most: float = float("inf"), or_zero: bool = False
    ) -> float | None:
        text = fields.text(key)
        number = self.attempt(parse_figure, text)
        if not text or not number:
            return None
        if not (0 < number.value <= most or (or_zero and not number.value)):
            limit = "" if most == float("inf") else f", and at most {most:g}"
            cure = f"Make it {'0 or more' if or_zero else 'above 0'}{limit}."
            self.problems.add(f'"{key}" is out of range', text.place, cure)
        return number.value

    def totals(self, fields: Fields) -> Totals:
        may_be_unpaid = fields.string("status") == "non_contributing"
        count = self.number(fields, "count")
        amount = self.number(fields, "amount", or_zero=may_be_unpaid)
        mean = self.number(fields, "average_amount", or_zero=may_be_unpaid)
        if amount is None and count and mean is not None:
            amount = count * mean
        elif amount and count and mean and abs(count * mean / amount - 1) > _ROUNDING_OF_AVERAGES:
            self.notices.append(
                f'{fields.key_place("average_amount")}: "average_amount" has no effect, as '
                f'"amount" is given, and that averages ${amount / count:,.0f}. Delete one.'
            )
        return Totals(
            count,
            amount,
            self.number(fields, "average_age"),
            self.number(fields, "average_service"),
        )

    def grids(self, fields: Fields, key: str) -> list[Grid]:
        grids: list[Grid] = []
        for entry in fields.each(key):
            counts, averages = (
                self.attempt(self.table_file, entry.text(name)) for name in ("counts", "averages")
            )
            grid = counts and read_grid(entry.string("sex"), counts, averages, self.problems)
            if not grid:
                continue
            overlaps = any(other.sex in ("", grid.sex) or not grid.sex for other in grids)
            if overlaps and key == "grids":
                self.problems.add(
                    "two grids cover the same members",
                    entry.place,
                    "Give one grid for each sex, or put the second in a group of its own.",
                )
            grids.append(grid)
        return grids

    def ages(self, fields: Fields) -> range:
        ages = self.range(fields, "ages")
        youngest, oldest = (ages.low, ages.high) if ages else (0, 0)
        if youngest is None or oldest is None or youngest < 0 or oldest >= OLDEST_AGE:
            cure = f"Give both ends, from 0 to {OLDEST_AGE - 1}."
            self.problems.add("these ages are out of range", fields.key_place("ages"), cure)
            youngest, oldest = 0, 0
        return range(int(youngest), int(oldest) + 1)

    def _services(self, fields: Fields) -> range:
        limits = self.range(fields, "service")
        least, most = limits.ends if limits else (0, OLDEST_AGE)
        return range(math.ceil(max(least, 0)), math.floor(min(most, OLDEST_AGE)) + 1)

    def share_of_women(self, fields: Fields, grids: list[Grid]) -> float | None:
        if "share_of_women" in fields and any(grid.sex for grid in grids):
            place, cure = fields.key_place("share_of_women"), 'Delete "share_of_women".'
            self.problems.add("the grids already divide these members by sex", place, cure)
        return self.number(fields, "share_of_women", 1, or_zero=True)

    def inputs(self, fields: Fields) -> dict[str, Expr]:
        checked, known, inputs = self.program.checked, self.program.member_inputs, {}
        for name, node in fields.fields("inputs"):
            if name.value in known:
                body = self.body(node, name.place)
                inputs[name.value] = checked.formula(body, checked.types[name.value], self.problems)
            else:
                message = f'the plan has no input about a member named "{name.value}"'
                self.problems.add(message, name.place, choose_from(name.value, known))
        if not self.problems:
            self._check_order(inputs)
            self.notices += idle_inputs(inputs, fields.string("status") or "active", self.program)
        return inputs

    def _check_order(self, inputs: dict[str, Expr]) -> None:
        """Reports a formula that reads an input below it, and so would get only its default."""
        names, dependencies = list(inputs), self.program.checked.dependencies
        for at, (name, formula) in enumerate(inputs.items()):
            read = dependencies.reachable_in_any_tier(formula.names)
            for later in (each for each in names[at + 1 :] if each in read):
                message = f'"{name}" depends on "{later}", which is given below it'
                self.problems.add(message, formula.place, f'Put "{later}" first.')

    def group(self, fields: Fields) -> Group:
        law, status, ages = self.program.law, fields.string("status"), self.ages(fields)
        dated = [name for _, name in law.tiers.by_hire_date]
        tiers = {}
        for name, totals in fields.sections("tiers"):
            tier = law.tiers.aliases.get(name.value, name.value)
            if tier not in dated:
                message = f'the valuation\'s law has no tier "{name.value}" given by hire date'
                self.problems.add(message, name.place, choose_from(name.value, dated))
            elif status in STATUSES and status not in IN_SERVICE:
                self.problems.add(
                    "only members with service have tiers", name.place, 'Delete "tiers".'
                )
            tiers[tier] = self.totals(totals)
        grids = self.grids(fields, "grids")
        group = Group(
            status=status,
            ages=ages,
            services=self._services(fields),
            share_of_women=self.share_of_women(fields, grids),
            break_odds=self.number(fields, "break_odds", 1) or 0,
            grids=grids,
            pattern=self.grids(fields, "pattern"),
            totals=self.totals(fields),
            tiers=tiers,
            inputs=self.inputs(fields),
            input_totals=self._input_totals(fields),
            pay_from=fields.string("pay_from"),
            amount_spread=self._amount_spread(fields) if "amount_spread" in fields else None,
            place=fields.place,
        )
        self._check_together(group, fields)
        return group

    def _check_together(self, group: Group, fields: Fields) -> None:
        """Reports keys that are sound alone, but not in this group."""
        self.notices += idle_keys(fields, self.program)
        self._check_pattern(group)
        for key in ("service", "average_service", "pay_from"):
            if key in fields and group.status not in IN_SERVICE:
                message = f'only members with service have "{key}"'
                self.problems.add(message, fields.key_place(key), "Delete it.")
        if group.pay_from:
            place = fields.key_place("pay_from")
            if group.prints_amounts or group.totals.amount is not None:
                self.problems.add("this group's pay is already given", place, 'Delete "pay_from".')
            elif group.pay_from not in group.input_totals:
                cure = 'Give its total under "input_totals".'
                self.problems.add(f'this group has no total of "{group.pay_from}"', place, cure)
        if group.totals.amount == 0 and (group.prints_amounts or group.amount_spread):
            cure = 'Correct its amount, or delete its averages and its "amount_spread".'
            self.problems.add("this group has no pay, yet its pay is described", group.place, cure)

    def _check_pattern(self, group: Group) -> None:
        """Gives a notice of a pattern that shapes neither the counts nor the amounts."""
        if any(grid.sex for grid in (*group.grids, *group.pattern)):
            self.notices += [
                f"{grid.place}: this pattern has no effect, as it has no amounts, and grids by "
                'sex shape the counts. Give it a "sex", or delete it.'
                for grid in group.pattern
                if not grid.sex and grid.averages is None
            ]

    def _amount_spread(self, group: Fields) -> AmountSpread:
        fields, place = group.fields("amount_spread"), group.key_place("amount_spread")
        if sum(key in fields for key in ("variation", "classes", "bands")) != 1:
            cure = 'Give just one of "variation", "classes" and "bands".'
            self.problems.add("this does not describe one spread of amounts", place, cure)
        if "cite" not in fields and "estimate" not in fields:
            cure = 'Add a "cite" if it is printed, or an "estimate" that says how it was derived.'
            self.problems.add("this spread of amounts has no source", place, cure)
        classes = [
            MemberClass(
                self.number(each, "count") or 1,
                self.number(each, "average_amount") or 1,
                self.number(each, "variation", _MOST_VARIATION) or 0,
            )
            for each in ([fields] if "variation" in fields else fields.each("classes"))
        ]
        lines = self.attempt(self.table_file, fields.text("bands"))
        return AmountSpread(classes, read_amount_bands(lines, self.problems) if lines else None)

    def _input_totals(self, fields: Fields) -> dict[str, Expr]:
        checked = self.program.checked
        estimable = [
            name
            for name, rule in checked.law.rules.items()
            if rule.given and rule.given.default and checked.types[name] == MONEY
        ]
        totals = {}
        for name, node in fields.fields("input_totals"):
            if name.value not in estimable:
                message = f'"{name.value}" is not an input of money with a default'
                self.problems.add(message, name.place, choose_from(name.value, estimable))
            totals[name.value] = checked.formula(self.body(node, name.place), MONEY, self.problems)
        return totals
