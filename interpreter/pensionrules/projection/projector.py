"""Projects any rule version from one valuation."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.engine_rules import MEMBER, RECORD, EngineRule, Use, When
from pensionrules.compiler.foresight import amounts_followed, foreseen
from pensionrules.compiler.frames import Frame
from pensionrules.compiler.fund_readings import History
from pensionrules.compiler.program import Program
from pensionrules.compiler.vocabulary import IN_TIER, UNTIL_ZERO, YES_NO, Rediscounting
from pensionrules.language.layer import IN_SERVICE
from pensionrules.language.syntax import Expr
from pensionrules.law.blends import Blend
from pensionrules.law.stack import Stack
from pensionrules.problems import refuse
from pensionrules.projection.enactment import enacted_on
from pensionrules.projection.entrants import hiring_notices
from pensionrules.projection.feedback import Feedback
from pensionrules.projection.foresight import ExpectedPath, first_zero
from pensionrules.projection.fund import Fund, returns_left_behind
from pensionrules.projection.liabilities import Schedule, Scheduler
from pensionrules.projection.results import ACTIVES, OUTSIDE, Paths, Projection
from pensionrules.projection.risk import Bearers, Spread
from pensionrules.valuation import funding
from pensionrules.valuation.calibration import Calibration
from pensionrules.valuation.engine import Engine
from pensionrules.valuation.fund_today import Outcome, outcomes
from pensionrules.valuation.results import Line, Sheet, Valuation
from pensionrules.valuation.valuer import Valuer, statuses_in

MOST_YEARS, MOST_PATHS = 100, 200_000
USUAL_HORIZON = 40  # most funding periods are shorter, and need not wait for a century of hires
_MEASURES = {
    Line(ACTIVES, "Active members", "number"): ACTIVES,
    Line("liability", "Liability", "money"): "actuarial_liability",
    Line("normal_cost", "Normal cost", "money"): "gross_normal_cost",
    Line("payroll", "Payroll", "money"): "payroll",
    Line("benefit_payments", "Benefit payments", "money"): "benefit_payments",
}
_OUTSIDE = {Line(OUTSIDE, "Paid into another plan", "money"): OUTSIDE}
_ON_PATHS = ("liability", "normal_cost", "benefit_payments")  # where they depend on the fund


class Enactment(NamedTuple):
    """The law that stands until the valuation of so many years on, when a bill becomes known."""

    earlier_law: Stack
    year: int


def _is_method(row: EngineRule) -> bool:
    is_once = row.when is When.VALUATION_DATE and row.use is Use.MEMBERS
    return is_once and row.subject not in (MEMBER, RECORD)


class Projector:
    def __init__(self, valuer: Valuer, years: int) -> None:
        if not 1 <= years <= MOST_YEARS:
            raise refuse(f"cannot project {years} years", f"Use 1 to {MOST_YEARS}.")
        self.valuer, self.years, self.date = valuer, years, valuer.engine.census.date
        self._schedulers: dict[Engine, Scheduler] = {}
        self._rates: dict[Program, list[float]] = {}
        self._schedules: dict[Hashable, Schedule] = {}
        self._expected_paths: dict[Hashable, ExpectedPath] = {}

    def _scheduler(self, program: Program) -> Scheduler:
        engine = self.valuer.engine_for(program)
        if engine not in self._schedulers:
            self._schedulers[engine] = Scheduler(engine, self.years + 2)  # one more, for its hires
        return self._schedulers[engine]

    def measure(
        self, program: Program, calibrated: bool, year: int, name: str, statute: str | None
    ) -> float:
        """A measure at one valuation. With a `statute`, the program is the one that lacks it."""
        own_factor = self.valuer.own_factor(name, statute, calibrated)
        name, _, tier = name.partition(IN_TIER)
        benefit = program.law.benefits.get(name.partition(".")[0])
        if program not in self._rates:
            self._rates[program] = self._scheduler(program).rates(program)
        insured, only_actives = (
            bool(benefit and benefit.insured),
            statuses_in(name, statute) == ("active",),
        )
        terms = program, self._rates[program][year], insured, only_actives, tier
        if (key := (*terms, calibrated)) not in self._schedules:
            calibration = self.valuer.calibration if calibrated else Calibration()
            self._schedules[key] = self._scheduler(program).schedule(*terms, calibration)
        return self._schedules[key].measure(name, year) * own_factor

    def _check_methods_hold(self, program: Program) -> None:
        """Refuses a dated change of method, as liabilities are projected once, on the first."""
        rules, days = program.law.rules, self.date + 12 * np.arange(self.years + 1)
        roots = program.checked.dependencies.roots
        for name in (name for name, row in roots if _is_method(row)):
            for tier in map(program.tier, program.law.tiers.names):
                if tier.node(name).calendar and len({tier.setting(name, day) for day in days}) > 1:
                    raise refuse(
                        f'"{name}" cannot change in the course of a projection',
                        "Change it with no dates, and compare the years that matter.",
                        rules[name].versions[-1].change.name.place,
                    )

    def on_hires(self, program: Program) -> Iterator[str]:
        yield from hiring_notices(self._scheduler(program).census, program)
        if (share := self._scheduler(program).hires[program].share_left_out) > 1e-9:
            yield (
                f"{share:.1%} of those hired in these years do not meet qualifies_for_membership "
                "on their hire date, so they never join. Any plan of their own is not counted."
            )

    def project(
        self,
        stack: Stack | Blend,
        first: Valuation,
        paths: int = 0,
        seed: int = 0,
        enactment: Enactment | None = None,
    ) -> Projection:
        """With an `enactment`, the result holds only the years from then on."""
        if not 0 <= paths <= MOST_PATHS or seed < 0:
            raise refuse(
                f"cannot draw {paths:,} paths from seed {seed}",
                f"Use up to {MOST_PATHS:,} paths, and a seed of 0 or more.",
            )
        self._check_methods_hold(self.valuer.compile(stack))
        return _Run(self, stack, first.calibrated, paths, enactment).projection(first, seed)

    def years_until_zero(
        self,
        name: str,
        since: int,
        stack: Stack | Blend,
        calibrated: bool,
        enactment: Enactment | None = None,
    ) -> float:
        """The years from one valuation until a rule reaches zero, on the expected returns."""
        return first_zero(
            self._reaching(year)._expected_path(stack, calibrated, enactment).amount(name, year)
            for year in range(since, MOST_YEARS + 1)
        )

    def _reaching(self, year: int) -> Projector:
        return self if year <= self.years else self._longer._reaching(year)

    @cached_property
    def _longer(self) -> Projector:
        return Projector(self.valuer, USUAL_HORIZON if self.years < USUAL_HORIZON else MOST_YEARS)

    def _expected_path(
        self, stack: Stack | Blend, calibrated: bool, enactment: Enactment | None
    ) -> ExpectedPath:
        program = self.valuer.compile(stack)
        earlier = enactment and (self.valuer.compile(enactment.earlier_law), enactment.year)
        if (key := (program, calibrated, earlier)) not in self._expected_paths:
            self._check_methods_hold(program)
            self._expected_paths[key] = ExpectedPath(
                lambda: _Run(self, stack, calibrated, 0, enactment).amounts_by_year()
            )
        return self._expected_paths[key]


class _Run:
    """One projection, valuation by valuation."""

    def __init__(
        self,
        projector: Projector,
        stack: Stack | Blend,
        calibrated: bool,
        paths: int,
        enactment: Enactment | None,
    ) -> None:
        self.projector, self.valuer, self.date = projector, projector.valuer, projector.date
        self.stack, self.calibrated, self.paths = stack, calibrated, paths
        self.enactment = enactment
        self.begins = enactment.year if enactment else 0
        self._law, self._for_members = cache(self._program), cache(self._with_history)
        self.program = self._law(True, None)
        self.fund = Fund(self.date, paths)
        self.feedback = Feedback(self.date, projector.years, self._valued)
        self.layout = funding.layout(self.program, self.valuer.file.date, projected=True)
        self.measures = _MEASURES | (_OUTSIDE if self.program.law.insured_on(IN_SERVICE) else {})

    def _program(self, is_enacted: bool, statute: str | None) -> Program:
        def compiled(stack: Stack | Blend) -> Program:
            return self.valuer.compile(stack.dropping(statute) if statute else stack)

        if not self.enactment:
            return compiled(self.stack)
        earlier, day = compiled(self.enactment.earlier_law), self.date + 12 * self.begins
        return (
            enacted_on(dates.to_date(day), earlier, compiled(self.stack)) if is_enacted else earlier
        )

    def _with_history(self, history: History, is_enacted: bool, statute: str | None) -> Program:
        program, courses = self._law(is_enacted, statute), dict(history)
        own = [(each, courses.get(each)) for each in program.readings.found]
        return program.with_history(
            tuple((each, course or dict(program.fund_today)[each]) for each, course in own)
        )

    def _valued(self, history: History, year: int, name: str, statute: str | None) -> float:
        program = self._for_members(history, year >= self.begins, statute)
        return self.projector.measure(program, self.calibrated, year, name, statute)

    def _measure(self, year: int, name: str, statute: str | None) -> Value:
        if name.startswith(UNTIL_ZERO):
            return self.projector.years_until_zero(
                name.removeprefix(UNTIL_ZERO), year, self.stack, self.calibrated, self.enactment
            )
        if Rediscounting.in_column(name):
            raise refuse(
                f"{name} is not projected",
                'Read it only in worksheets whose "show" is neither "summary" nor "projection".',
            )
        return self.feedback.measure(year, name, statute)

    def _valuation(self, year: int, draws: Column) -> tuple[Program, Frame]:
        """Members' rules read the fund first, on the liabilities that last year's readings gave."""
        program, measurer = (self._law(year >= self.begins, None), partial(self._measure, year))
        self.fund.draw(year, program, draws)
        found: dict[Expr, Outcome] = {}
        for each in (self._law(False, None), self.program):
            if each.readings.found:
                so_far = measurer if year else self.valuer.measures_as_filed()
                found |= outcomes(each.readings.found, *self.fund.at(year, each, so_far))
        self.feedback.record(found)
        return self.fund.at(year, program, measurer)

    def amounts_by_year(self) -> Iterator[dict[str, float]]:
        """The rules that years_until_zero() follows, at each valuation of the expected path."""
        followed = amounts_followed(self.program.checked.dependencies)
        for year in range(self.projector.years + 1):
            program, frame = self._valuation(year, np.empty(0))
            names = followed if year >= self.begins else []
            yield {name: float(program.tier(None).column(name, frame)[0]) for name in names}
            self.fund.carry(year, program, frame)

    def projection(self, first: Valuation, seed: int) -> Projection:
        years, types = self.projector.years, self.program.checked.types
        lines = list(dict.fromkeys(line.name for each in self.layout.sheets for line in each.lines))
        draws = np.random.default_rng(seed).standard_normal((years + 1, self.paths))
        rows, risk = [], Bearers(self.layout.roles, self.paths, years)
        spread = Spread(types, left_out=foreseen(self.program.checked.dependencies))
        for year in range(years + 1):
            program, frame = self._valuation(year, draws[year])
            if year >= self.begins:
                measure = partial(self.feedback.measure, year, statute=None)
                figures = {
                    line.name: measure(name) + np.zeros(frame.shape)
                    for line, name in self.measures.items()
                }
                columns = {name: program.tier(None).column(name, frame) for name in lines}
                rows.append(self._row(year, figures, columns))
            if self.paths:
                varying = _ON_PATHS if self.program.readings.found else ()
                by_path = {name: figures[name] for name in varying} | columns
                spread.add({name: each[1:] for name, each in by_path.items()})
                risk.add(year, program, frame, columns, measure)
            if year < years:
                self.fund.carry(year, program, frame)
        milestones = {
            name: next((row["year"] for row in rows if row[name]), None)
            for name in lines
            if types[name] == YES_NO
        }
        paths = None
        if self.paths:
            paths = Paths(self.paths, seed, spread.percentiles, spread.chances, risk.by_returns())
        members = Sheet("members", "Members and liabilities", "projection", tuple(self.measures))
        layout = replace(self.layout, sheets=(*self.layout.sheets, members))
        notices = (*first.notices, *spread.notices(), *self._notices())
        return Projection(first, rows, milestones, paths, notices, layout)

    def _row(
        self, year: int, figures: dict[str, Column], lines: dict[str, Column]
    ) -> dict[str, Any]:
        plain = self.program.checked.plain
        return (
            {"year": self.valuer.file.date.year + year}
            | {name: float(each[0]) for name, each in figures.items()}
            | {name: plain(name, each[0]) for name, each in lines.items()}
        )

    def _notices(self) -> Iterator[str]:
        yield from self.projector.on_hires(self._for_members(self.feedback.history(), True, None))
        yield from self.feedback.checked()
        plain = self.valuer.compile(self.valuer.plain)
        yield from returns_left_behind(plain, self.program, self.date)
        if self.enactment:
            yield from self._on_earlier_years()

    def _on_earlier_years(self) -> Iterator[str]:
        """A warning, if the bill would have moved payments before it is known."""
        history, calibrated, moved = self.feedback.history(), self.calibrated, 0.0
        old, new = (self._for_members(history, each, None) for each in (False, True))
        for year in range(self.begins):
            paid = [
                self.projector.measure(each, calibrated, year, "benefit_payments", None)
                for each in (old, new)
            ]
            moved += paid[1] - paid[0]
        if abs(moved) > 1e-6 * paid[0]:
            yield (
                f"This score may be off by about ${abs(moved):,.0f}. Members who leave before the "
                "bill is known are valued on its tiers, offers and methods, which would have moved "
                "their earlier payments by that much."
            )
