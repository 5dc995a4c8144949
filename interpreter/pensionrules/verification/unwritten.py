"""The checks that need no writing, and how much each thing that they find matters."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pensionrules.compiler.logic import Faults
from pensionrules.compiler.program import Program
from pensionrules.problems import Problem, Problems
from pensionrules.verification.dead_cases import dead_cases
from pensionrules.verification.duties import Group
from pensionrules.verification.fund_gaps import fund_gaps
from pensionrules.verification.overlaps import overlaps, pairs_of_conditions
from pensionrules.verification.results import PRODUCT_FAULT, Outcome
from pensionrules.verification.sample import Sample
from pensionrules.verification.showing import options
from pensionrules.verification.standing import Soundness

_DRAWS_TO_A_SEED = 60  # so the few draws for a proposal on the shelf give none


def _as_note(problem: Problem) -> str:
    return f"{problem.place}: {problem.message}. {problem.cure}"


def _outcome(failures: list[Problem], notes: list[Problem], all_settled: bool = True) -> Outcome:
    if failures:
        return Outcome("failed", detail="\n\n".join(map(str, failures)))
    verdict = "passed" if notes else "proved" if all_settled else "undecided"
    return Outcome(verdict, detail="\n".join(map(_as_note, notes)))


@dataclass(frozen=True)
class Unwritten:
    """The checks of one law. If it has a bill, `base` is the law without it."""

    program: Program
    base: Program | None
    today: float
    solver_seeks: Faults = Faults.ALL

    def checks(
        self, drawn: Callable[[], Sample], command: str
    ) -> Iterator[tuple[str, Callable[[], Outcome]]]:
        """`command` is the start of a `pension benefit` command that has this law."""
        for group in Group:
            yield group.value, lambda group=group: self._sound(group, drawn, command)  # type: ignore[misc]
        yield "rules about the fund have no gaps", self._fund
        yield "every case can be reached", self._cases
        if pairs_of_conditions(self.program, self.base):
            yield "no member is in two tiers", lambda: self._tiers(command)

    def _sound(self, group: Group, drawn: Callable[[], Sample], command: str) -> Outcome:
        check = Soundness(self.program, self.base, group, Faults.ALL, self.today, self.solver_seeks)
        if not check.has_work:
            return Outcome("proved")
        members = check.among(drawn())
        only_usual = group is Group.PAYMENTS and not self.base  # as no table has a retiree of 15
        if only_usual:
            members = members.take(check.are_usual(members))
        nobody, member = check.worst_by_solver(only_usual)
        proved, tried = nobody and check.can_be_proved, [members]
        if not proved:
            seeds = members.take(
                check.are_usual(members).nonzero()[0][: len(members) // _DRAWS_TO_A_SEED]
            )
            tried.append(check.aimed_from(seeds))
        members = Sample.joined(tried)
        if not (member and check.are_usual(member)[0]):
            met = check.first(members, only_usual)
            member = met if met and (not member or check.are_usual(met)[0]) else member
        if not member:
            return Outcome("proved" if proved else "tested", len(members))
        flaw = check.flaw(member)
        if not (flaw.is_usual or self.base or proved):
            return Outcome("tested", len(members), _as_note(flaw.problem))
        lines = [PRODUCT_FAULT] if proved and "too large" not in flaw.problem.message else []
        lines.append(str(flaw.problem))
        if group is not Group.PAYMENTS:
            lines.append(f"{command} {options(self.program, flaw.member)} --explain")
        return Outcome("failed", len(members), "\n".join(lines))

    def _fund(self) -> Outcome:
        gaps, all_settled = fund_gaps(self.program, self.base, self.today)
        failures = [gap.problem for gap in gaps if gap.is_certain or self.base]
        return _outcome(failures, [gap.problem for gap in gaps], all_settled)

    def _cases(self) -> Outcome:
        dead = list(dead_cases(self.program, self.base))
        outcome = _outcome(
            [each.problem for each in dead if each.is_new], [each.problem for each in dead]
        )
        return outcome if dead else Outcome("passed")

    def _tiers(self, command: str) -> Outcome:
        found = list(overlaps(self.program, self.base, self.today))
        for flaw in filter(None, found):
            shown = f"{command} {options(self.program, flaw.member)}"
            return Outcome("failed", 1, f"{flaw.problem}\n{shown}")
        return _outcome([], [], all_settled=not found)

    def quick(self) -> list[str]:
        """Raises for each gap or overlap that a valuation may meet. Returns notes on the rest."""
        errors, notes, places = Problems(), [], set()

        def weigh(problem: Problem, is_error: bool) -> None:
            if problem.place in places:
                return
            places.add(problem.place)
            if is_error:
                errors.add(problem.message, problem.place, problem.cure, problem.other)
            else:
                notes.append(_as_note(problem))

        for flaw in filter(None, overlaps(self.program, self.base, self.today)):
            weigh(flaw.problem, flaw.is_usual)
        for group in Group:
            check = Soundness(self.program, self.base, group, Faults.GAPS, self.today)
            member = check.worst_by_solver(only_usual=not self.base).member
            if member:
                flaw = check.flaw(member)
                weigh(flaw.problem, flaw.is_usual)
        for gap in fund_gaps(self.program, self.base, self.today).gaps:
            if gap.is_certain or self.base:
                weigh(gap.problem, is_error=True)
        errors.raise_any()
        return notes

    def notes_on_cases(self) -> list[str]:
        return [_as_note(each.problem) for each in dead_cases(self.program, self.base)]
