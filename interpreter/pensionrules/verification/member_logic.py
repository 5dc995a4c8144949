"""Formulas about a member as terms of the solver, at any moment of the member's career."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import z3

from pensionrules.compiler import history
from pensionrules.compiler.bounds import ZERO_TO_ONE, bounds
from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic import Faults, Logic
from pensionrules.compiler.logic_functions import Functions, real_day, year_of
from pensionrules.compiler.program import Program
from pensionrules.compiler.solver import (
    NO,
    YES,
    Term,
    all_of,
    any_of,
    exact,
    negated,
    whole_part,
)
from pensionrules.compiler.thresholds import facts_read, nodes_under
from pensionrules.compiler.vocabulary import SO_FAR, STATUSES
from pensionrules.verification.career_logic import OVER_YEARS, CareerLogic
from pensionrules.verification.fund_logic import FundLogic, reading_name
from pensionrules.verification.inputs import Input
from pensionrules.verification.steps import Steps
from pensionrules.verification.unknown_member import UnknownMember, UnknownRecord

_ZERO = exact(0)


class Standpoint(NamedTuple):
    """A member at a `moment`, under the law of a `date`. Nothing is earned after `ends`."""

    born: Term
    service: Term  # on leaving
    more_pay: Term  # than is on the record, in every year
    moment: Term
    date: Term
    ends: Term
    years_older: Term


@lru_cache(maxsize=65536)
def _is_yearly_figure(node: Node) -> bool:
    """Whether a table or a power gives this number for each date, as with a limit on pay."""
    is_detailed = not facts_read(node).isdisjoint(("table", "^"))
    return node.reads_only_dates and is_detailed and bounds(node) != ZERO_TO_ONE


def earlier(first: Term, second: Term) -> Term:
    gap = z3.simplify(first - second)
    if z3.is_rational_value(gap):
        return first if gap.as_fraction() <= 0 else second
    return z3.If(first <= second, first, second)


class Question:
    """One unknown member, and all that has been stated in translating formulas about them."""

    def __init__(
        self,
        programs: Sequence[Program],
        inputs: Mapping[str, Input],
        in_outline: bool,
        with_allowance: bool = False,
    ) -> None:
        self.member, self.functions = UnknownMember(inputs, with_allowance), Functions(in_outline)
        self.by_date: dict[Hashable, Term] = {}
        self.steps, self.careers = Steps(inputs), CareerLogic(self.functions, self.member.career)
        self._readers: dict[Hashable, MemberLogic] = {}
        self._funds: dict[Hashable, FundLogic] = {}
        self.readings = {
            reading_name(program, reading): (program, program.tier(None).compiled(reading))
            for program in programs
            for reading in program.readings.found
        }
        born, _, leaves, service = self.member.career
        moment = self.member.moment
        self.now = self.reader(Standpoint(born, service, _ZERO, moment, moment, leaves, _ZERO))

    def reader(self, standpoint: Standpoint) -> MemberLogic:
        key = tuple(each.get_id() for each in standpoint)
        if key not in self._readers:
            self._readers[key] = MemberLogic(self, standpoint)
        return self._readers[key]

    def reading(self, name: str, date: Term) -> Term:
        """What a rule reads of the fund on a date, when its lines and inputs may have any value."""
        program, node = self.readings[name]
        if (key := (program, date.get_id())) not in self._funds:
            lines = set(map(program.tier(None).node, program.law.worksheet_lines))
            lines = {line for line in lines if line.constant is None}
            lines |= {each for each in nodes_under([node]) if each.operation == "input"}
            days = z3.FreshReal(), z3.FreshReal()
            self._funds[key] = FundLogic(self.functions, UnknownRecord({}), *days, lines)
        value = self._funds[key].value(node)
        self.member.columns.setdefault(name, value)
        return value

    @property
    def known(self) -> list[Term]:
        return [*self.member.limits, *self.functions.known]


class MemberLogic(Logic):
    """Reads formulas from one standpoint."""

    def __init__(self, question: Question, standpoint: Standpoint) -> None:
        super().__init__(question.functions)
        self.question, self.standpoint, self._member = question, standpoint, question.member
        self.is_at_work = False  # whether the moment is known to be no later than `ends`

    def but(self, **changes: Term) -> MemberLogic:
        return self.question.reader(self.standpoint._replace(**changes))

    def at(self, moment: Term, date: Term = None) -> MemberLogic:
        return self.but(moment=moment, date=moment if date is None else date)

    def key(self, node: Node) -> Hashable:
        """The same for any two standpoints that differ only in what a node does not read."""
        read, unread = facts_read(node), dict[str, Term]()
        if read.isdisjoint(("age", "birth_date")):
            unread |= {"born": _ZERO, "years_older": _ZERO}
        if "pay" not in read:
            unread["more_pay"] = _ZERO
        if not node.calendar:
            unread["date"] = _ZERO
        return node, *(each.get_id() for each in self.standpoint._replace(**unread))

    @property
    def last_day(self) -> Term:
        """The end of the latest year of pay."""
        here = self.standpoint
        return here.moment if self.is_at_work else earlier(here.moment, here.ends)

    @property
    def service(self) -> Term:
        if self.last_day.eq(self._member.career.leaves):
            return self.standpoint.service
        years = (
            self.standpoint.service + z3.simplify(self.last_day - self._member.career.leaves) / 12
        )
        return z3.If(years > 0, years, _ZERO)

    def _value(self, node: Node) -> Term:
        if not (self.functions.in_outline and _is_yearly_figure(node)):
            return super()._value(node)
        if (key := (node, self.standpoint.date.get_id())) not in self.question.by_date:
            self.question.by_date[key] = self.within_bounds(node, z3.FreshReal())
        return self.question.by_date[key]

    def needs_tolerance(self, *nodes: Node) -> bool:
        return not self.question.steps.are_coarse(*nodes)

    def _elsewhere(self, node: Node) -> MemberLogic:
        """The standpoint from which on(), previous() or older_by() reads its formula."""
        here = self.standpoint
        if node.operation == "previous":
            return self.at(here.moment - 12, real_day(here.moment - 12))
        figure = self.number(node.parts[0])
        if node.operation == "older_by":
            return self.but(years_older=here.years_older + figure)
        if node.run is history.on_record or self.last_day.eq(here.ends):
            return self.at(figure)
        return self.at(figure).but(ends=z3.If(figure > here.moment, self.last_day, here.ends))

    def fact(self, node: Node) -> Term:
        here, leaves = self.standpoint, self._member.career.leaves
        match node.operation, node.parts:
            case "date", _:
                return here.date
            case "year", _:
                return year_of(here.date, node.data)
            case "record_date", _:
                return leaves
            case "age", _:
                months = z3.simplify(here.moment + 12 * here.years_older - here.born)
                return whole_part(months) / 12
            case "service", _:
                return self.service
            case "pay", _:
                years_back = z3.simplify(z3.ToInt(z3.simplify((leaves - self.last_day) / 12)))
                return self._member.pay(years_back) + here.more_pay
            case "column", _:
                return self._column(node.data)
            case "input", (column, default):
                if (given := self._member.is_given(column.data)) is NO:
                    return self.value(default)
                return self.either(given, self.value(column), self.value(default))
            case "given", (_, otherwise):  # which only a valuation of the fund gives
                return self.value(otherwise)
            case "on" | "previous" | "older_by", (*_, formula):
                return self._elsewhere(node).value(formula)
        return self.question.careers.value(self, node)

    def _column(self, name: str) -> Term:
        if name == "birth_date":
            return self.standpoint.born
        if name in self.question.readings:
            return self.question.reading(name, self.standpoint.date)
        if self._member.is_given(name) is not NO:
            return self._member.column(name)
        if name == "status":
            return exact(Fraction(STATUSES.index("active")))
        return self._member.career.leaves if name == "start_date" else z3.FreshReal()

    def fact_fault(self, node: Node, faults: Faults) -> Term:
        match node.operation, node.parts:
            case "column", _:
                always = node.data in ("status", SO_FAR, *self.question.readings) or (
                    node.data == "start_date" and self._member.with_allowance
                )
                return negated(YES if always else self._member.is_given(node.data))
            case "input", (column, default):
                if (in_default := self.fault(default, faults)) is NO:
                    return NO
                return all_of(negated(self._member.is_given(column.data)), in_default)
            case "on" | "previous" | "older_by", (*others, formula):
                there = self._elsewhere(node).fault(formula, faults)
                return any_of(self.fault_in_any(tuple(others), faults), there)
            case name, _ if name in OVER_YEARS:
                return self.question.careers.fault(self, node, faults)
            case (_, ()) | ("given", _):
                return NO
        unknown = z3.FreshBool() if faults is Faults.ALL else NO
        return any_of(self.fault_in_any(node.parts, faults), unknown)
