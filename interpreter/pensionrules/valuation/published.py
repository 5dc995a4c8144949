"""Reads the results that a plan's actuary published for a valuation."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import MONEY, measures_of
from pensionrules.language.bodies import BodyReader
from pensionrules.language.document import Fields, Text
from pensionrules.language.figures import PrintedNumber, parse_figure
from pensionrules.language.layer import DECREMENTS
from pensionrules.language.parser import parse_formula
from pensionrules.language.schema import read_document
from pensionrules.language.syntax import Call, Expr, Name
from pensionrules.law.benefits import FLOOR, INCREASES
from pensionrules.problems import Place, Problems, choose_from, refuse
from pensionrules.valuation.awards import Share
from pensionrules.valuation.engine import Obligations
from pensionrules.valuation.funding import fund_frame

# The figures of active members that can be split, each as a weighted sum of shares of benefits.
SPLITTABLE = {
    "active_liability": {Share.ACCRUED: 1},
    "gross_normal_cost": {Share.ACCRUING: 1},
    "future_normal_costs": {Share.TOTAL: 1, Share.ACCRUED: -1},
    "active_benefits": {Share.TOTAL: 1},
}
PRESENT_VALUES: dict[str, Callable[[Obligations], float]] = {
    "benefits": lambda owed: owed.present_value(Share.TOTAL),
    "active_benefits": lambda owed: owed.present_value(Share.TOTAL, status="active"),
    "pay": lambda owed: owed.future_pay,
    "member_contributions": lambda owed: float(owed.future_contributions.sum()),
}
_PAY_MEASURES = ("payroll", "expected_member_contributions")


class Part(NamedTuple):
    """The part of a figure for some ways of leaving, `by` "event", or for some benefits."""

    by: str
    names: tuple[str, ...]
    value: float


@dataclass(frozen=True)
class Figure:
    """One published figure. `precision` is the size of the last digit printed."""

    value: float
    precision: float
    cite: str
    tiers: dict[str, float]
    without: dict[str, float]
    place: Place
    parts: tuple[Part, ...] = ()


@dataclass(frozen=True)
class Rate:
    """A figure that is printed as a rate of pay. `of` is the formula for that pay, as written."""

    figure: Figure
    of: str
    formula: Expr
    program: Program

    def pay(self, measure: Callable[[str], float]) -> float:
        """The pay that it is a rate of, given the measures."""
        valuation = self.program.stack.valuation
        assert valuation
        frame = fund_frame(self.program, valuation.date, lambda name, _: measure(name))
        pay = float(self.program.tier(None).formula(self.formula, frame)[0])
        if not pay > 0:
            raise refuse(
                f"this is a rate of {self.of}, which comes to ${pay:,.0f}",
                'Correct "of", add active members to the census, or remove the figure.',
                self.figure.place,
            )
        return pay


@dataclass(frozen=True)
class Effect:
    """What a change added to the liability. `without` and `settings` undo the change."""

    title: str
    without: tuple[Text, ...]
    settings: tuple[tuple[str, str], ...]
    figure: Figure


@dataclass(frozen=True)
class Published:
    """A valuation's published results. A measure's key is a tuple, as only a sum may be printed.

    `measures` are those in dollars, and `rates` those that are printed as rates of pay.
    """

    measures: dict[tuple[str, ...], Figure]
    lines: dict[str, Figure]
    effects: tuple[Effect, ...]
    rates: dict[tuple[str, ...], Rate] = field(default_factory=dict)
    present_values: dict[str, Figure] = field(default_factory=dict)

    @property
    def can_calibrate(self) -> bool:
        return bool(self.measures or self.rates or self.present_values)

    def in_dollars(self, computed: Callable[[str], float]) -> Published:
        """With each rate times its pay: as published, or else as `computed`."""
        measures = dict(self.measures)

        def measure(name: str) -> float:
            return measures[name,].value if (name,) in measures else computed(name)

        # Contributions go first, since the pay of another rate may read them.
        for terms in sorted(self.rates, key=lambda terms: terms[0] not in _PAY_MEASURES):
            figure, pay = self.rates[terms].figure, self.rates[terms].pay(measure)
            measures[terms] = replace(
                figure, value=figure.value * pay, precision=figure.precision * pay, parts=()
            )
        return replace(self, measures=measures, rates={})


def read_published(path: Path, program: Program) -> Published:
    problems = Problems()
    document = read_document(program.stack.plan.library.source(path), "published", problems)
    reader = _Reader(program, problems)
    known, measures, rates, lines = list(measures_of(program.law)), {}, {}, {}
    for name, fields in document.sections("measures"):
        terms, figure = reader.terms(name, known), reader.figure(fields, name.place, name.value)
        if reader.number(fields, "value").is_rate:
            rates[terms] = reader.rate(figure, terms, fields)
        else:
            measures[terms] = figure
            reader.refuse_key(fields, "of", "is only for a rate", 'Write the value with "%".')
    present_values = {}
    for name, fields in document.sections("present_values"):
        present_values[name.value] = reader.figure(fields, name.place, name.value)
        if reader.number(fields, "value").is_rate:
            problems.add("a present value cannot be a rate", name.place, "Give it in dollars.")
    for name, fields in document.sections("lines"):
        line = reader.known(name, program.law.worksheet_lines)
        lines[line] = reader.figure(fields, name.place)
    effects = tuple(map(reader.effect, document.each("effects")))
    problems.raise_any()
    return Published(measures, lines, effects, rates, present_values)


class _Reader(BodyReader):
    def __init__(self, program: Program, problems: Problems) -> None:
        super().__init__(program.stack.plan.library, problems)
        self.program, self.law = program, program.law

    def known(self, name: Text, names: list[str]) -> str:
        if name.value not in names:
            self.problems.add(
                f'"{name.value}" is not known here', name.place, choose_from(name.value, names)
            )
        return name.value

    def terms(self, written: Text, names: list[str]) -> tuple[str, ...]:
        """The names in a sum such as "a + b"."""
        parts = (Text(part.strip(), written.place) for part in written.value.split("+"))
        return tuple(self.known(part, names) for part in parts)

    def refuse_key(self, fields: Fields, key: str, why: str, cure: str) -> None:
        if key in fields:
            self.problems.add(f'"{key}" {why}', fields.key_place(key), f"{cure} Or delete it.")

    def number(self, fields: Fields, key: str) -> PrintedNumber:
        return self.attempt(parse_figure, fields.text(key)) or PrintedNumber(0.0, 1.0, False)

    def split(self, fields: Fields, names: list[str]) -> dict[str, float]:
        return {
            self.known(name, names): self.number(fields, name.value).value for name, _ in fields
        }

    def effect(self, fields: Fields) -> Effect:
        undo, figure = fields.fields("undo"), self.figure(fields, fields.place)
        settings = tuple(
            (name.value, node.value) for name, node in undo.fields("set") if isinstance(node, Text)
        )
        return Effect(fields.string("title"), undo.texts("without"), settings, figure)

    def figure(self, fields: Fields, place: Place, name: str = "") -> Figure:
        whole = self.number(fields, "value")
        tiers = self.split(fields.fields("tiers"), list(self.law.tiers.names))
        if tiers and abs(sum(tiers.values()) - whole.value) > len(tiers):
            message = f"the tiers add up to {sum(tiers.values()):,.0f}, not {whole.value:,.0f}"
            self.problems.add(message, place, "Check them against the report.")
        without = self.split(fields.fields("without"), list(self.law.statutes))
        parts = []
        for by, names in self._ways_to_split().items():
            if name in SPLITTABLE:
                parts += self._parts(fields, by, names, whole)
            else:
                cure = f"Put it under one of {', '.join(SPLITTABLE)}."
                self.refuse_key(fields, f"by_{by}", "splits only figures of active members", cure)
        cite = fields.string("cite")
        return Figure(whole.value, whole.precision, cite, tiers, without, place, tuple(parts))

    def _ways_to_split(self) -> dict[str, list[str]]:
        events = [event for event in DECREMENTS if self.law.open_on(event)]
        benefits = [name for name, each in self.law.benefits.items() if not each.insured]
        if "increase" in self.law.rules:
            benefits.append(INCREASES)
        floor = [FLOOR] if "liability_floor" in self.law.rules else []
        return {"event": events + floor, "benefit": benefits + floor}

    def _parts(self, owner: Fields, by: str, names: list[str], whole: PrintedNumber) -> list[Part]:
        key, parts, rounding = f"by_{by}", [], whole.precision
        for written, _ in (fields := owner.fields(key)):
            number = self.number(fields, written.value)
            if number.value and number.is_rate != whole.is_rate:
                cure = "Give the value and its parts all in dollars, or all as rates."
                self.problems.add("this is not in the unit of the value", written.place, cure)
            parts.append(Part(by, self.terms(written, names), number.value))
            rounding += number.precision
        total = sum(part.value for part in parts)
        is_complete = parts and sorted(name for part in parts for name in part.names) == sorted(
            names
        )
        if is_complete and abs(total - whole.value) > rounding:
            style = ".2%" if whole.is_rate else ",.0f"
            message = f"these add up to {total:{style}}, not {whole.value:{style}}"
            self.problems.add(message, owner.key_place(key), "Check them against the report.")
        return parts

    def rate(self, figure: Figure, terms: tuple[str, ...], fields: Fields) -> Rate:
        for key in ("tiers", "without"):
            self.refuse_key(fields, key, "cannot go with a rate", "Give the figures in dollars.")
        of = fields.text("of") or Text("payroll", figure.place)
        formula: Expr = Name("payroll", place=figure.place)
        if "of" in fields and (written := self.attempt(parse_formula, of)):
            formula = self.program.checked.formula(written, MONEY, self.problems)
        read = self.program.checked.dependencies.reachable(formula.names, None)
        measures = read & measures_of(self.law).keys()
        others = sorted((measures - set(_PAY_MEASURES)) | (measures & set(terms)))
        if others or self._reads_part_of_a_measure(formula, read):
            self.problems.add(
                f"this cannot be a rate of {others[0] if others else 'a part of the payroll'}",
                of.place,
                'Give the figure in dollars, or let "of" read no measure but the whole '
                f"{' or '.join(name for name in _PAY_MEASURES if name not in terms)}.",
            )
        return Rate(figure, " ".join(of.value.split()), formula, self.program)

    def _reads_part_of_a_measure(self, formula: Expr, read: set[str]) -> bool:
        """Whether it reads a measure for one tier, or without a statute."""
        rules = (self.law.rules[name] for name in read if name in self.law.rules)
        bodies = [formula, *(each.change.body for rule in rules for each in rule.in_force(None))]
        return any(
            isinstance(node, Call) and node.function in ("in_tier", "without")
            for body in bodies
            for node in body.walk()
        )
