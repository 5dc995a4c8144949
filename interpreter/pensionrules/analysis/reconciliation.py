"""This engine beside a plan's actuary, line by line."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from functools import cache
from itertools import groupby
from typing import Any

from pensionrules.analysis.printed import DOLLARS_OF_ROUNDING, PrintedMeasures
from pensionrules.census.description import estimates_in
from pensionrules.compiler.program import Program
from pensionrules.display import Displayed
from pensionrules.law.stack import Stack
from pensionrules.problems import Problems, refuse
from pensionrules.valuation.awards import Share
from pensionrules.valuation.engine import Obligations
from pensionrules.valuation.funding import run_worksheets
from pensionrules.valuation.provenance import Provenance, provenance
from pensionrules.valuation.published import PRESENT_VALUES, SPLITTABLE, Figure, Published
from pensionrules.valuation.valuer import Valuer


@dataclass(frozen=True)
class Gap:
    """A published figure beside the engine's. Both are dollars, or else rates of `rate_of`."""

    name: str
    published: float
    computed: float
    cite: str
    rate_of: str | None = None

    @property
    def gap(self) -> float | None:
        return self.computed / self.published - 1 if self.published else None


@dataclass(frozen=True)
class LineCheck:
    """A printed line beside the worksheet's. `engine_figures` are unprinted measures behind it."""

    name: str
    label: str
    unit: str
    published: float
    computed: float
    agrees: bool
    cite: str
    engine_figures: tuple[str, ...] = ()


@dataclass(frozen=True)
class Estimate:
    name: str
    derivation: str
    place: str


@dataclass(frozen=True)
class Reconciliation(Displayed):
    """A valuation beside the published one. `measures` are uncalibrated.

    `lines` run the worksheets on the printed liabilities, or the engine's where none is printed.
    """

    name: str
    title: str
    lines: tuple[LineCheck, ...]
    measures: tuple[Gap, ...]
    effects: tuple[Gap, ...]
    estimates: tuple[Estimate, ...]
    provenance: Provenance

    def to_dict(self) -> dict[str, Any]:
        """One entry of `pension reconcile --json`."""
        return {
            "name": self.name,
            "title": self.title,
            "lines": [
                asdict(each) | {"engine_figures": list(each.engine_figures)} for each in self.lines
            ],
            "measures": [asdict(each) | {"gap": each.gap} for each in self.measures],
            "effects": [asdict(each) | {"gap": each.gap} for each in self.effects],
            "estimates": list(map(asdict, self.estimates)),
            "provenance": self.provenance.to_dict(),
        }


def reconciliation(valuer: Valuer) -> Reconciliation:
    published = valuer.published
    if not published:
        cure = 'Name a file of them under "published" in valuation.yaml.'
        raise refuse(f"{valuer.file.name} has no published results", cure)
    return Reconciliation(
        valuer.file.name,
        valuer.file.title,
        tuple(_lines(valuer, published)),
        tuple(_measures(valuer, published)),
        tuple(_effects(valuer, published)),
        tuple(estimates_of(valuer, valuer.compile(valuer.plain))),
        provenance(valuer.plain, valuer.engine.census),
    )


def _lines(valuer: Valuer, published: Published) -> Iterator[LineCheck]:
    program = valuer.compile(valuer.plain)
    calibrated = valuer.measurer(valuer.plain, calibrated=bool(published.measures))
    in_dollars = published.in_dollars(lambda name: valuer.obligations(valuer.plain).measure(name))
    printed = PrintedMeasures(in_dollars, cache(calibrated))
    values = run_worksheets(program, valuer.file.date, printed.value)
    for name, figure in published.lines.items():
        if not isinstance(computed := values.get(name), float):
            raise refuse(
                f'no worksheet gives a number for "{name}" on this date', "Remove it.", figure.place
            )
        unit = program.checked.unit(name)
        room = DOLLARS_OF_ROUNDING if unit == "money" else figure.precision / 2
        agrees = abs(computed - figure.value) <= room
        yield LineCheck(
            name,
            program.law.rules[name].label,
            unit,
            figure.value,
            computed,
            agrees,
            figure.cite,
            printed.engine_figures(program, valuer.file.date, name),
        )


def measure_gaps(valuer: Valuer) -> Iterator[tuple[Gap, tuple[str, ...], str | None]]:
    """The gap in each published measure, with its terms, and with its tier if it is for one."""
    if not valuer.published:
        return
    ours, obligations = valuer.measurer(valuer.plain, False), valuer.obligations(valuer.plain)
    for terms, figure in valuer.published.measures.items():
        name = " + ".join(terms)
        computed = sum(ours(term, None) for term in terms)
        yield Gap(name, figure.value, computed, figure.cite), terms, None
        for tier, amount in figure.tiers.items():
            computed = sum(obligations.measure(term, tier_on_record=tier) for term in terms)
            yield Gap(f"{name}, tier {tier}", amount, computed, figure.cite), terms, tier
    for terms, rate in valuer.published.rates.items():
        computed = sum(ours(term, None) for term in terms) / rate.pay(obligations.measure)
        gap = Gap(" + ".join(terms), rate.figure.value, computed, rate.figure.cite, rate.of)
        yield gap, terms, None


def _measures(valuer: Valuer, published: Published) -> Iterator[Gap]:
    """Those gaps, each with those of its parts, and then the present values."""
    ours, owed = valuer.measurer(valuer.plain, calibrated=False), valuer.obligations(valuer.plain)
    for terms, gaps in groupby(measure_gaps(valuer), lambda each: each[1]):
        yield from (gap for gap, _, _ in gaps)
        name = " + ".join(terms)
        if rate := published.rates.get(terms):
            pay = rate.pay(owed.measure)
            for gap in _parts(name, name, rate.figure, owed):
                yield replace(gap, computed=gap.computed / pay, rate_of=rate.of)
            continue
        figure = published.measures[terms]
        yield from _parts(name, name, figure, owed)
        for statute, amount in figure.without.items():
            part = sum(ours(term, None) - ours(term, statute) for term in terms)
            yield Gap(f"{name}, due to {statute}", figure.value - amount, part, figure.cite)
    for key, figure in published.present_values.items():
        name = f"present_value_of_{key}"
        yield Gap(name, figure.value, PRESENT_VALUES[key](owed), figure.cite)
        yield from _parts(name, key, figure, owed)


def _parts(name: str, key: str, figure: Figure, owed: Obligations) -> Iterator[Gap]:
    """The gaps by way of leaving and by benefit, in the figure that is published under `key`."""

    def value(by: str, part: str, share: Share) -> float:
        if by == "event":
            return owed.on_event(part, share)
        return owed.present_value(share, status="active", benefit=part)

    for by, parts, printed in figure.parts:
        shares = SPLITTABLE[key].items()
        computed = sum(sign * value(by, part, share) for part in parts for share, sign in shares)
        label = f"{'on' if by == 'event' else 'for'} {' + '.join(parts)}"
        yield Gap(f"{name}, {label}", printed, computed, figure.cite)


def _effects(valuer: Valuer, published: Published) -> Iterator[Gap]:
    def liability(stack: Stack) -> float:
        return valuer.obligations(stack).measure("actuarial_liability")

    for effect in published.effects:
        stack, problems = valuer.plain, Problems()
        for statute in effect.without:
            stack = stack.leaving_out(statute)
        for name, value in effect.settings:
            stack = stack.setting(name, value, problems)
        problems.raise_any()
        yield Gap(
            effect.title,
            effect.figure.value,
            liability(valuer.plain) - liability(stack),
            effect.figure.cite,
        )


def estimates_of(valuer: Valuer, program: Program) -> Iterator[Estimate]:
    """The estimated inputs in the census, and those in a rule version that something reads."""
    dependencies = program.checked.dependencies
    read = dependencies.reachable_in_any_tier(root for root, _ in dependencies.roots)
    for name, rule in program.law.rules.items():
        if name not in read:
            continue
        in_force = {
            id(each): each for tier in program.law.tiers.names for each in rule.in_force(tier)
        }
        for version in in_force.values():
            if version.change.estimate:
                yield Estimate(name, version.change.estimate, str(version.change.name.place))
    for name, derivation, place in estimates_in(valuer.file.census):
        yield Estimate(name, derivation, str(place))
