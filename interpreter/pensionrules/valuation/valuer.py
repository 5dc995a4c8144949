"""Values any rule version on one valuation's census and facts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from pensionrules.census.building import build_census
from pensionrules.census.estimates import changed_estimates
from pensionrules.census.members import Census
from pensionrules.compiler import dates
from pensionrules.compiler.fund_readings import Course, History
from pensionrules.compiler.program import Compiler, Program
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.fingerprints import fingerprint
from pensionrules.law.blends import Blend
from pensionrules.law.plans import ValuationFile
from pensionrules.law.stack import Stack
from pensionrules.problems import InputError, Problems, refuse
from pensionrules.valuation import figures, funding, results
from pensionrules.valuation.awards import Share
from pensionrules.valuation.basis import report_missing_rules
from pensionrules.valuation.calibration import Calibration, ratio
from pensionrules.valuation.engine import Engine, Obligations, Request
from pensionrules.valuation.fund_today import fund_notices, outcomes, with_facts_of
from pensionrules.valuation.later import Later
from pensionrules.valuation.provenance import provenance
from pensionrules.valuation.published import Published, read_published
from pensionrules.valuation.rate_checks import check_rates

_OTHER_MEMBERS = "Assets are the whole fund's, so funding figures need a file of all its members."
_FARTHEST_FACTOR = 1.5
# With fewer rows, putting off some results saves less than a second pass over the members costs.
_LARGE_CENSUS = 50_000
T = TypeVar("T")


def statuses_in(measure: str, statute: str | None) -> tuple[str, ...]:
    """The statuses to value for a measure. Under other law, only those that count in it."""
    of_actives = measure.endswith(
        ("normal_cost", "normal_costs", "payroll", "discounted", "contributions")
    )
    return ("active",) if statute and of_actives else STATUSES


class Valuer:
    """Values rule versions on the census and calibration of the valuation as it was filed."""

    def __init__(self, file: ValuationFile, plain: Stack, compiler: Compiler) -> None:
        self.file, self.plain, self.compile = file, plain, compiler.compile
        self._obligations: dict[Hashable, Obligations] = {}
        self._prepared: set[Program] = set()
        self._estimated_again: dict[str, Engine] = {}

    def measures_as_filed(self) -> funding.Measurer:
        """The measures that members' rules read today: the actuary's own, where published."""
        plain = self.compile(self.plain)

        def measure(name: str, statute: str | None) -> float:
            for reading in plain.readings.found:
                read = plain.checked.dependencies.reachable(reading.names, None)
                if read & plain.checked.dependencies.measures.keys():
                    raise refuse(
                        "in a plan's own law, a benefit cannot read the valuation's results",
                        "Read last year's figure: an input about the fund, with this as its "
                        '"next", and its first value among the valuation\'s facts.',
                        reading.place,
                    )
            published = bool(
                self.file.own_census and self.published and self.published.can_calibrate
            )
            return self.measurer(self.plain, published)(name, statute)

        return measure

    def read_fund(self, program: Program) -> History:
        """What a version's members read of the fund: its own worksheets, on the filed measures."""
        if not program.stack.valuation:
            program = with_facts_of(program, self.compile(self.plain))
        frame = funding.fund_frame(program, self.file.date, self.measures_as_filed())
        found = outcomes(program.readings.found, program, frame).items()
        values = ((reading, float(now[0]), float(later[0])) for reading, (now, later) in found)
        return tuple(
            (reading, Course(frame.date, later, (now,), later).shortest())
            for reading, now, later in values
        )

    def census_under(self, program: Program, keep: bool = True) -> Census:
        """The members, with what their records lack estimated by a version's rules."""
        return build_census(self.file, program, keep)

    @cached_property
    def engine(self) -> Engine:
        return Engine(self.census_under(self.compile(self.plain)))

    def engine_for(self, program: Program) -> Engine:
        """The engine for a version, with a new census if it changes how that is estimated."""
        plain = self.compile(self.plain)
        changed = changed_estimates(plain, program)
        if not changed:
            return self.engine
        key = fingerprint(
            {
                name: [(version.change, version.tiers) for version in rule.versions]
                for name, rule in changed.items()
            }
        )
        if key not in self._estimated_again:
            estimating = plain.with_rules(changed, program.checked.types)
            self._estimated_again[key] = Engine(self.census_under(estimating, keep=False))
        return self._estimated_again[key]

    @cached_property
    def published(self) -> Published | None:
        path = self.file.published
        return read_published(path, self.compile(self.plain)) if path else None

    def obligations(self, stack: Stack | Blend, calibrated: bool = False) -> Obligations:
        return self._owed(Request(self.compile(stack)), calibrated)

    def obligations_under(self, program: Program, insured: bool = False) -> Obligations:
        return self._owed(Request(program, insured=insured), calibrated=False)

    def _owed(self, request: Request, calibrated: bool) -> Obligations:
        if (request, calibrated) not in self._obligations:
            self._obligations[request, calibrated] = (
                self.calibration.apply(self._owed(request, False), self.engine.census)
                if calibrated
                else self.engine_for(request.program).obligations(request)
            )
        return self._obligations[request, calibrated]

    def _request(self, stack: Stack | Blend, measure: str, statute: str | None) -> Request:
        program, statuses = self.compile(stack), statuses_in(measure, statute)
        benefit = program.law.benefits.get(measure.partition(".")[0])
        return Request(
            self.compile(stack.dropping(statute)) if statute else program,
            statuses,
            insured=bool(benefit and benefit.insured),
            values_only=statuses != STATUSES,
            main=None if statuses == STATUSES else program,
        )

    def prepare(self, stacks: Iterable[Stack | Blend]) -> None:
        """Value together all that these are likely to need, which is quicker than one by one.

        A mistake is left for the valuation itself, which may not meet it.
        """
        by_engine: dict[Engine, list[Request]] = defaultdict(list)
        _ = self.engine  # a mistake in the census is met here, once
        with suppress(InputError):
            for stack in stacks:
                if (program := self.compile(stack)) not in self._prepared:
                    self._prepared.add(program)
                    _require_engine_rules(program)
                    read = funding.measures_read(program, self.file.date)
                    others = (self._request(stack, *each) for each in read)
                    for request in (Request(program), *others):
                        by_engine[self.engine_for(request.program)].append(request)
        for engine, requests in by_engine.items():
            with suppress(InputError):
                engine.prepare(requests)

    @cached_property
    def calibration(self) -> Calibration:
        if not self.published or not self.published.can_calibrate:
            raise refuse(
                f"{self.file.name} has no published results to calibrate to",
                'Name a file of them under "published" in valuation.yaml, or do not calibrate.',
            )
        return Calibration.fitted(self.published, self.obligations(self.plain))

    def calibration_notices(self, calibrated: bool) -> list[str]:
        """A warning where the census is so far from the published one that it scales absurdly."""
        if not calibrated:
            return []
        scaled, plain = (
            self.obligations(self.plain, each).present_value(Share.ACCRUED)
            for each in (True, False)
        )
        if not plain or 1 / _FARTHEST_FACTOR <= scaled / plain <= _FARTHEST_FACTOR:
            return []
        return [
            f"Calibration multiplies the liability by {scaled / plain:,.4g}, so these are not the "
            "members that the published figures describe, and the result means little. Value the "
            "whole membership, or do not calibrate."
        ]

    def _measure(
        self, stack: Stack | Blend, calibrated: bool, name: str, statute: str | None
    ) -> float:
        return self._owed(self._request(stack, name, statute), calibrated).measure(name)

    def own_factor(self, name: str, statute: str | None, calibrated: bool) -> float:
        """The further factor that a measure needs where scaling the cash flows leaves it off."""
        measures = self.calibration.measures if calibrated else {}
        for terms in sorted(measures, key=len):  # its own figure, before any sum that it is in
            if name in terms:
                figure = measures[terms]
                other = statute if statute in figure.without else None
                plain = sum(self._measure(self.plain, True, term, other) for term in terms)
                return ratio(figure.without[other] if other else figure.value, plain, figure)
        return 1.0

    def measurer(self, stack: Stack | Blend, calibrated: bool) -> funding.Measurer:
        return lambda name, statute: (
            self._measure(stack, calibrated, name, statute)
            * self.own_factor(name, statute, calibrated)
        )

    def _is_worth_putting_off(self, program: Program) -> bool:
        return self.engine.census.size >= _LARGE_CENSUS and program not in self._prepared

    def value(
        self,
        stack: Stack | Blend,
        changes: tuple[str, ...],
        calibrated: bool,
        lazily: bool = False,
        disclose: bool = True,
    ) -> results.Valuation:
        """A valuation. `lazily`, a large census's present values alone are worked out for now."""
        _require_engine_rules(program := self.compile(stack))
        rate_notices = check_rates(program, self.file.date)
        date = self.engine.census.date
        is_put_off = lazily and not calibrated and self._is_worth_putting_off(program)

        def in_full() -> Obligations:
            self.prepare([stack])
            return self.obligations(stack, calibrated)

        def when_read(work: Callable[[], T]) -> T | Later[T]:
            return Later(work) if is_put_off else work()

        def worksheets() -> dict[str, float | bool | str]:
            self.prepare([stack])
            measurer = self.measurer(stack, calibrated)
            return funding.run_worksheets(program, self.file.date, measurer, disclose)

        values_only = Request(program, values_only=True)
        owed = self._owed(values_only, calibrated) if is_put_off else in_full()
        law, layout = program.law, funding.layout(program, self.file.date)
        first_year = dates.coming_fiscal_year(date, law.first_fiscal_month)
        methods = {program.tier(name).word("cost_method", date) for name in law.tiers.names}
        published = (
            self.published.measures.get(("actuarial_liability",)) if self.published else None
        )
        liability = owed.present_value(Share.ACCRUED)
        if published and not self.file.own_census:
            layout = replace(layout, is_partial=liability < published.value / 2)
        return results.Valuation(
            name=self.file.name,
            title=self.file.title,
            date=self.file.date,
            changes=changes,
            calibrated=calibrated,
            method=methods.pop() if len(methods) == 1 else "mixed",
            members=round(self.engine.census.columns["count"].sum()),
            payroll=owed.payroll,
            liability=results.Liability(
                liability,
                figures.by_status(owed),
                figures.by_tier(owed, Share.ACCRUED, law),
                figures.by_benefit(owed, Share.ACCRUED, layout.benefit_labels),
                when_read(lambda: figures.by_event(in_full(), Share.ACCRUED, law)),
            ),
            normal_cost=results.NormalCost(
                owed.present_value(Share.ACCRUING),
                figures.by_tier(owed, Share.ACCRUING, law),
                figures.by_benefit(owed, Share.ACCRUING, layout.benefit_labels),
                when_read(lambda: figures.by_event(in_full(), Share.ACCRUING, law)),
            ),
            present_values=figures.present_values(owed),
            cash_flows=when_read(lambda: figures.cash_flows(in_full(), first_year)),
            funding=when_read(worksheets),
            published_liability=published.value if published else None,
            notices=(
                *self.engine.census.notices,
                *([] if self.file.own_census else [_OTHER_MEMBERS]),
                *self.calibration_notices(calibrated),
                *program.notices,
                *rate_notices,
                *_scenario_summaries(program.stack),
                *fund_notices(program),
            ),
            provenance=provenance(program.stack, self.engine.census),
            _layout=layout,
        )


def _scenario_summaries(stack: Stack) -> list[str]:
    scenarios = (each for each in stack.additions if each.kind == "scenario" and each.summary)
    return [f"{each.name}: {each.summary.strip()}" for each in scenarios]


def _require_engine_rules(program: Program) -> None:
    report_missing_rules(program, problems := Problems())
    problems.raise_any()
