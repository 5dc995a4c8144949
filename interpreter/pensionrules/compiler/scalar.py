"""A plain evaluator of the same trees, one member at a time.

It writes explanations, words the faults that compiled code can only flag, and is that code's
oracle in tests. So it shares no arithmetic with it.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, cast

import numpy as np

from pensionrules.compiler import (
    dates,
    scalar_annuities,
    scalar_arithmetic,
    scalar_history,
    vocabulary,
)
from pensionrules.compiler.annuities import LAST_AGE
from pensionrules.compiler.careers import Careers
from pensionrules.compiler.checker import CheckedLaw
from pensionrules.compiler.dates import Value
from pensionrules.compiler.faults import Fault, Gap, NotGiven
from pensionrules.compiler.lowering import Lowering
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.ranges import out_of_range
from pensionrules.compiler.scalar_arithmetic import Scalar
from pensionrules.compiler.vocabulary import (
    ALLOWANCE_FACTS,
    FACTS,
    IN_LATER_YEARS,
    IN_TIER,
    NEW_HIRES,
    REDISCOUNTING,
    SO_FAR,
    UNTIL_ZERO,
    Rediscounting,
    measure_named,
)
from pensionrules.language import syntax
from pensionrules.language.printer import show
from pensionrules.law.benefits import FORM_FACTOR
from pensionrules.law.ruleset import Version


@dataclass
class Trace:
    """One reading of a rule. It has no version if its value was already known."""

    name: str
    moment: float
    date: float
    value: Scalar | None = None
    version: Version | None = None
    reads: list[Trace] = field(default_factory=list)


@dataclass(slots=True)
class Evaluator:
    """Evaluates rules for one row of `careers`, at a moment and under the law of `date`.

    `year` and `fiscal_year` are those of `year_date`. `known` holds what has been worked out for
    this member so far. `below` are the versions that `prior` refers to.

    For a payment, `careers` has only the allowance and an age. All else is read from `on_leaving`.
    """

    checked: CheckedLaw
    lowering: Lowering  # for its tier, and for the days on which a formula can change
    careers: Careers
    row: int
    moment: float
    date: float
    year_date: float
    known: dict[Hashable, Any]
    below: tuple[Version, ...] = ()
    trace: Trace | None = None
    fixed: Mapping[str, float] = field(default_factory=dict)  # rules that an example holds fixed
    on_leaving: Evaluator | None = None

    def own(self, value: Value) -> float:
        if isinstance(value, float):
            return float(value)
        return float(np.asarray(value).flat[self.row if np.size(value) > 1 else 0])

    def _copy(self) -> Evaluator:
        """A copy, as `dataclasses.replace` would make it but in a tenth of the time."""
        return Evaluator(
            self.checked, self.lowering, self.careers, self.row, self.moment, self.date,
            self.year_date, self.known, self.below, self.trace, self.fixed, self.on_leaving,
        )  # fmt: skip

    def at(
        self, moment: float, date: float | None = None, year_date: float | None = None
    ) -> Evaluator:
        """The member at another moment, under the law of that day unless a date is given."""
        other = self._copy()
        other.moment, other.date = moment, moment if date is None else date
        other.year_date = other.date if year_date is None else year_date
        return other

    def _in_career(self, tree: syntax.Expr) -> Scalar:
        """For a payment, a fact of the career: as it was on leaving, or on an earlier day."""
        assert self.on_leaving
        moment = min(self.moment, self.on_leaving.moment)
        return self.on_leaving.at(moment)._above(self.below).value(tree)

    def _above(self, versions: tuple[Version, ...]) -> Evaluator:
        if not versions and not self.below:
            return self
        other = self._copy()
        other.below = versions
        return other

    def rule(self, name: str) -> Scalar:
        if name in self.fixed:
            return self.fixed[name]
        reader, key = self, (name, self.moment, self.date, self.year_date)
        if self.trace:
            reader = replace(self, trace=Trace(name, self.moment, self.date))
            self.trace.reads.append(cast(Trace, reader.trace))
        if key not in self.known:
            try:
                self.known[key] = reader._rule(name)
            except Fault as fault:
                fault.rule = fault.rule or name
                raise
        value: Scalar = self.known[key]
        if reader.trace:
            reader.trace.value = value
        return value

    def _prior(self) -> Scalar:
        """The value of `prior`, kept so that amendments that read it twice do not double work."""
        key = self.below[-1].change, self.moment, self.date, self.year_date
        if key not in self.known:
            self.known[key] = self._latest(self.applying(self.below))
        value: Scalar = self.known[key]
        return value

    def _rule(self, name: str) -> Scalar:
        rule = self.checked.law.rules[name]
        versions = self.applying(rule.in_force(self.lowering.tier))
        if self.trace:
            self.trace.version = versions[-1]
        value, place = self._latest(versions), versions[-1].change.body.place
        if rule.definition.round_to:
            value = scalar_arithmetic.apply("round", [value, rule.definition.round_to])
        for limits in self.checked.ranges(name):
            if not limits.holds(value):
                message, cure = out_of_range(name, value, limits, written=bool(rule.given))
                raise Fault(message, place, cure)
        return value

    def applying(self, versions: tuple[Version, ...]) -> tuple[Version, ...]:
        """The versions up to the latest whose scope covers this member and date."""
        while True:
            scope = versions[-1].change.scope
            begun = not scope.start or self.date >= dates.to_number(scope.start)
            ended = scope.end and self.date >= dates.day_after(dates.to_number(scope.end))
            in_dates = begun and not ended
            if in_dates and (not scope.when or self._above(versions[:-1]).value(scope.when)):
                return versions
            versions = versions[:-1]

    def _latest(self, versions: tuple[Version, ...]) -> Scalar:
        return self._above(versions[:-1]).value(versions[-1].change.body)

    def value(self, tree: syntax.Expr) -> Scalar:
        match tree:
            case syntax.Name(name=name):
                if name == "prior":
                    return self._prior()
                return self.rule(name) if self.checked.is_rule(name) else self._fact(name, tree)
            case (
                syntax.Operation(operator=name, operands=parts)
                | syntax.Call(function=name, arguments=parts)
            ):
                return self._apply(name, parts, tree)
            case syntax.Number(value=value) | syntax.YesNo(value=value):
                return value
            case syntax.Date(value=day):
                return dates.to_number(day)
            case syntax.Choice(code=code):
                return code
            case syntax.Given() if self.on_leaving:
                return self._in_career(tree)
            case syntax.Given(name=name, default=default):
                if default and math.isnan(self.own(self.careers.column(name))):
                    return self._on(self.own(self.careers.record_date), default, stops=False)
                return self._fact(name, tree)
            case syntax.Cases(cases=cases, otherwise=otherwise):
                chosen = next((result for test, result in cases if self.value(test)), otherwise)
                if chosen:
                    return self.value(chosen)
                cure = 'Add a last case with no "when", or an earlier dated value.'
                raise Gap("no case applies", tree.place, cure)
            case syntax.Table():
                return self._table(tree)
        raise Fault("this has no value", tree.place, "Correct the formula.")

    def _fact(self, name: str, tree: syntax.Expr) -> float:
        careers = self.careers
        match name:
            case "date":
                return self.date
            case "year":
                return self.year_date // 12
            case "fiscal_year":
                first = self.checked.law.first_fiscal_month
                return self.year_date // 12 + (first > 1 and self.year_date % 12 >= first - 1)
            case "record_date":
                found = careers.record_date
            case "age":
                found = careers.age(self.moment)
            case _ if self.on_leaving and name not in (*ALLOWANCE_FACTS, SO_FAR):
                return float(self._in_career(syntax.Name(name, place=tree.place)))
            case "service":
                found = careers.service(self.moment)
            case "pay":
                found = careers.pay_for_year_ending(
                    self.moment, np.arange(careers.size) == self.row
                )
            case _:
                found = careers.column(name)
        if math.isnan(value := self.own(found)):
            cure = f"Give it in the facts or the record, or with --set {name}=VALUE."
            if isinstance(tree, syntax.Given) and tree.about == "fund":
                cure += ' For the later years of a projection, give the input a "next".'
            if name in FACTS:
                cure = "Give it for each member." + (
                    " For one, use --sex." if name == "sex" else ""
                )
            if name in ("service", "pay") and not math.isnan(self.own(careers.column("benefit"))):
                cure = f'For those who have an allowance, define "{name}_on_leaving".'
            if name.startswith(UNTIL_ZERO) or Rediscounting.in_column(name):
                cure = "Only a valuation can work it out. In an example, give the rule's value."
            if name == SO_FAR:
                cure = "Read it only within the rate of compounded()."
            raise NotGiven(f'"{name}" is not given', tree.place, cure)
        return value

    def _table(self, table: syntax.Table) -> Scalar:
        axes = [axis for axis in (table.rows, table.columns) if axis]
        keys = [self.value(axis.key) for axis in axes]
        found = scalar_arithmetic.look_up(table, *keys)
        if found is not None:
            return found
        if table.otherwise:
            return self.value(table.otherwise)
        where, is_past_an_end = [], False
        for axis, key in zip(axes, keys, strict=True):
            kind = self.checked.type_of(axis.key)
            words = ("no", "yes") if kind == vocabulary.YES_NO else kind.choices
            where.append(
                f"{show(axis.key)} {words[int(key)] if words else format(float(key), 'g')}"
            )
            first, last = axis.bands[0][0], axis.bands[-1][1]
            end = last if table.interpolate and axis is table.rows else last + 1 - TOLERANCE
            is_past_an_end |= not words and not first <= key <= end
        cure = 'Extend the table, or give it an "otherwise".'
        if is_past_an_end:
            cure += ' To use its first and last values beyond its ends, add "hold_ends: yes".'
        raise Gap(f"the table has no value for {' and '.join(where)}", table.place, cure)

    def _apply(self, name: str, parts: tuple[syntax.Expr, ...], tree: syntax.Expr) -> Scalar:
        match name, parts:
            case "and", (first, second):
                return bool(self.value(first) and self.value(second))
            case "or", (first, second):
                return bool(self.value(first) or self.value(second))
            case "if", (condition, chosen, other):
                return self.value(chosen if self.value(condition) else other)
            case (("without" | "in_tier"), (syntax.Quoted() as label, syntax.Name() as measure)):
                return self._fact(measure_named(name, label.value, measure.name), tree)
            case "years_until_zero", (syntax.Name() as amount,):
                return self._fact(UNTIL_ZERO + amount.name, tree)
            case "of_new_hires", (syntax.Name() as measure,):
                return self._fact(measure.name + IN_TIER + NEW_HIRES, tree)
            case _ if name in REDISCOUNTING and isinstance(tree, syntax.Call):
                return self._fact(Rediscounting.of(tree).column, tree)
            case "months_before_age", (age,):
                months = 12 * (self.value(age) - self._fact("age", tree))
                return max(0, math.ceil(months - TOLERANCE))
            case "service_before", (day,):
                return self._on(float(self.value(day)), syntax.Name("service", place=tree.place))
            case "service_after", _:
                return self._fact("service", tree) - self._apply("service_before", parts, tree)
            case "on", (day, formula):
                return self._on(float(self.value(day)), formula)
            case "previous", (formula,):
                then = self.moment - 12
                return self.at(then, scalar_arithmetic.real_day(then)).value(formula)
            case (("average" | "highest_average" | "accumulated"), _) if self.on_leaving:
                return self._in_career(tree)
            case (("average" | "highest_average"), (formula, years)):
                return scalar_history.average(
                    self, formula, years, highest=name == "highest_average"
                )
            case "accumulated", _:
                return scalar_history.accumulated(self, tree, *parts)
            case "improvement", _:
                return scalar_history.improvement(self, tree, *parts)
            case "compounded", (rate, first):
                return scalar_history.compounded(self, rate, first)
            case "older_by", (years, formula):
                return self._older_by(years).value(formula)
            case "assuming", (now, later):
                return self.value(later if IN_LATER_YEARS in self.careers.columns else now)
        try:
            if name in ("annuity_factor", FORM_FACTOR):
                return self._life_annuity(name, tree, *parts)
            values = [self.value(part) for part in parts]
            return scalar_arithmetic.apply(name, values)
        except ZeroDivisionError:
            raise Fault(
                "this divides by zero", tree.place, "Guard it: if(b > 0, a / b, 0)."
            ) from None
        except (OverflowError, ValueError):
            raise Fault(
                "this is too large, or is not a number", tree.place, "Check its inputs."
            ) from None

    def _on(self, when: float, formula: syntax.Expr, stops: bool = True) -> Scalar:
        """A formula on another day, at exact age and service. Service `stops` now."""
        then, left = self.at(when), self.moment if stops and when > self.moment else math.inf
        if self.careers.rounded or left < math.inf:
            if (key := ("leaving on", left)) not in self.known:
                self.known[key] = replace(self.careers, rounded=None).leaving_on(left), {}
            then.careers, then.known = self.known[key]
        return then.value(formula)

    def _older_by(self, years: syntax.Expr) -> Evaluator:
        if self.lowering.formula(years, self.lowering.versions(self.below)).constant is None:
            raise Fault("these years must be one fixed number", years.place, "Write one, like 2.")
        older = self.careers.years_older + float(self.value(years))
        if (key := ("older", older)) not in self.known:
            self.known[key] = replace(self.careers, years_older=older), {}
        other = self._copy()
        other.careers, other.known = self.known[key]
        return other

    def _life_annuity(
        self, name: str, tree: syntax.Expr, mortality: syntax.Expr, *parts: syntax.Expr
    ) -> float:
        record = self.own(self.careers.record_date)
        year = record + 12 * max((self.moment - record) // 12, 0)

        def living(sex: float, age: int) -> list[float]:
            born = year - 12 * age
            if (key := ("life", sex, born)) not in self.known:
                self.known[key] = Careers(1, record, {"sex": float(sex), "birth_date": born}), {}
            life, chances = self._copy(), [1.0]
            life.row, life.on_leaving, (life.careers, life.known) = 0, None, self.known[key]
            for reached in range(age, LAST_AGE):
                if (rate := float(life.at(born + 12 * reached).value(mortality))) < 0:
                    raise ValueError(rate)
                chances.append(chances[-1] * (1 - min(rate, 1)))
                if rate >= 1:  # a table may end where lives do
                    return chances + [0.0] * (LAST_AGE - reached)
            return [*chances, 0.0]

        terms, age = [float(self.value(part)) for part in parts], self._fact("age", tree)
        if name != FORM_FACTOR:
            return scalar_annuities.annuity_factor(living, self._fact("sex", tree), age, *terms)
        younger_by = (terms.pop(3) - self._fact("birth_date", tree)) / 12
        return scalar_annuities.form_factor(living, (age, age - younger_by), *terms)
