"""Gathers the checks of a rule version, each under the law that it is about."""

from __future__ import annotations

import datetime
import shlex
from collections.abc import Hashable, Iterator
from copy import copy
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from pensionrules.compiler import dates
from pensionrules.compiler.logic import Faults
from pensionrules.compiler.program import Compiler, Program
from pensionrules.language.layer import Layer
from pensionrules.law.stack import Stack
from pensionrules.problems import Problems
from pensionrules.verification.claims import Claim
from pensionrules.verification.examples import CheckedExample
from pensionrules.verification.inputs import inputs_of
from pensionrules.verification.members import drawn
from pensionrules.verification.properties import PropertyTrial
from pensionrules.verification.results import Check, Outcome
from pensionrules.verification.sample import Sample
from pensionrules.verification.unwritten import Unwritten

_DRAWS, _DRAWS_ON_THE_SHELF = 400, 50


class Suite:
    """The examples, properties and standing checks of one rule version.

    An example is about the law as its own file leaves it, so later acts do not break it. So is a
    property of a statute or proposal. A property of the provisions or assumptions is about the
    whole version: every later act and bill must keep it.
    """

    def __init__(self, stack: Stack, compiler: Compiler, today: datetime.date, seed: int) -> None:
        self.stack, self.compile, self.today, self.seed = stack, compiler.compile, today, seed
        self.plan_name = stack.plan.name
        self._draws = _DRAWS
        self._samples: dict[Hashable, Sample] = {}

    @cached_property
    def _plain(self) -> Stack:
        """The plan with its latest assumptions, whatever options this run has."""
        stack, latest = self.stack, self.stack.plan.latest_valuation()
        plain = Stack(stack.plan, None, stack.law, stack.assumptions, None)
        if latest and stack.assumptions and stack.assumptions.name != latest.assumptions.value:
            return plain.assuming(latest.assumptions, Problems())
        return plain

    def _through(self, layer: Layer, inclusive: bool = True) -> Stack:
        stack = self.stack
        if layer in stack.law:
            later = stack.law[stack.law.index(layer) + inclusive :]
            return replace(
                self._plain, without=tuple(each for each in later if each.kind == "statute")
            )
        count = stack.additions.index(layer) + inclusive if layer in stack.additions else 0
        return replace(stack, additions=stack.additions[:count])

    def _drawn(self, *laws: Program) -> Sample:
        """Drawn members, whom all versions with the same tiers and inputs share."""
        program = self.compile(self.stack)
        inputs = inputs_of([program, *laws])
        key = program.law.tiers.by_hire_date, tuple(inputs.items())
        if key not in self._samples:
            self._samples[key] = drawn(program, inputs, self._draws, self.seed)
        sample = self._samples[key]
        return sample.take(np.arange(0, len(sample), max(1, len(sample) // self._draws)))

    def adding(self, stack: Stack) -> Suite:
        """A lighter suite for a proposal on the plan's shelf."""
        other = copy(self)
        other.stack, other._draws = stack, _DRAWS_ON_THE_SHELF
        return other

    def _command(self, stack: Stack) -> str:
        """The start of a `pension benefit` command that has this law."""
        enacted = [
            each.enacted for each in stack.law if each.enacted and each not in stack.left_out
        ]
        first = min((each.enacted for each in stack.law if each.enacted), default=None)
        day = max(enacted, default=first and first.replace(year=first.year - 1, day=1))
        words = ["pension", "benefit", self.plan_name]
        if day:
            words += ["--law", str(day)]
            for layer in stack.law:
                if layer in stack.left_out and layer.enacted and layer.enacted <= day:
                    words += ["--without", layer.name]
        for layer in stack.additions:
            shelved = stack.plan.shelf("proposals") + stack.plan.shelf("scenarios")
            if path := layer.place.source.path:
                words += ["--with", layer.name if path in shelved else str(path)]
            else:
                words += ["--set", layer.name]
        return shlex.join(words)

    def checks_of(self, layer: Layer, problems: Problems) -> Iterator[Check]:
        for example in layer.examples:
            checked = CheckedExample(example, self.compile(self._through(layer)), problems)
            yield Check("example", example.name.value, str(example.name.place), checked.run)
        for claim in layer.properties:
            stack = self._through(layer) if layer.kind in ("statute", "proposal") else self.stack
            prior = partial(self.compile, self._through(layer, inclusive=False))
            ready = Claim.of(claim, self.compile(stack), prior, problems)
            run = partial(self._run, ready, stack)
            yield Check("property", claim.name.value, str(claim.name.place), run)

    def _run(self, claim: Claim, stack: Stack) -> Outcome:
        drawn = self._drawn(claim.law, claim.other_law)
        return PropertyTrial(claim, self._command(stack)).run(drawn)

    @property
    def unwritten(self) -> Unwritten:
        """A valuation's facts are left out, as later valuations will have others."""
        stack = replace(self.stack, valuation=None)
        base = self.compile(replace(stack, additions=())) if stack.additions else None
        seeks = Faults.GAPS if self._draws == _DRAWS_ON_THE_SHELF else Faults.ALL
        return Unwritten(self.compile(stack), base, dates.to_number(self.today), seeks)

    def standing(self) -> Iterator[Check]:
        where = self.stack.additions[-1].name if self.stack.additions else self.plan_name
        for name, run in self.unwritten.checks(self._drawn, self._command(self.stack)):
            yield Check("standing", name, where, run)
