"""A rule version: the ordered layers of a plan, with some added and some left out."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol

from pensionrules.fingerprints import fingerprint
from pensionrules.language.bodies import BodyReader
from pensionrules.language.document import Text
from pensionrules.language.files import REVISION_FOLDER, display_name, encoding_notice
from pensionrules.language.layer import Change, Layer
from pensionrules.language.reader import read_layer
from pensionrules.law import on_request
from pensionrules.law.plans import Plan, ValuationFile, find_plan
from pensionrules.law.uses import layers_used, plan_layers
from pensionrules.problems import InputError, Problems, choose_from, refuse


@dataclass(frozen=True)
class Stack:
    """A version's layers, from the bottom: the plan's law, assumptions, facts, then additions."""

    plan: Plan
    valuation: ValuationFile | None
    law: tuple[Layer, ...]
    assumptions: Layer | None
    law_date: datetime.date | None
    without: tuple[Layer, ...] = ()
    additions: tuple[Layer, ...] = ()
    requested: tuple[str, ...] = ()  # the names of the files on request that `law` has taken in

    @property
    def layers(self) -> tuple[Layer, ...]:
        """Every layer, in force or not. A statute that is added early keeps its own place."""
        middle = (self.assumptions, self.valuation.facts if self.valuation else None)
        added = (layer for layer in self.additions if layer not in self.law)
        return (*self.law, *(layer for layer in middle if layer), *added)

    @property
    def left_out(self) -> frozenset[Layer]:
        later = (
            layer
            for layer in self.law
            if self.law_date and layer.enacted and layer.enacted > self.law_date
        )
        return frozenset((*later, *self.without)) - frozenset(self.additions)

    @property
    def in_force(self) -> list[Layer]:
        left_out = self.left_out
        return [layer for layer in self.layers if layer not in left_out]

    @property
    def fingerprint(self) -> str:
        """The fingerprint of every layer's text, as one that is left out still names its tiers."""
        left_out = self.left_out
        layers = [(layer, layer in left_out) for layer in self.layers]
        return fingerprint(self.plan.first_fiscal_month, layers)

    @property
    def statutes(self) -> dict[str, Layer]:
        return {layer.name: layer for layer in self.layers if layer.kind == "statute"}

    def notices(self, left_out: frozenset[Layer]) -> list[str]:
        sources = [each for layer in self.layers for each in (layer.place.source, *layer.tables)]
        paths = dict.fromkeys(each.path for each in sources)
        return [
            *(encoding_notice(each.name) for each in sources if each.guessed_encoding),
            *(notice for layer in self.layers for notice in layer.notices),
            *(
                f"Your own {display_name(path)} is used in place of the bundled file."
                for path in paths
                if path
                and self.plan.library.hides_bundled(path)
                and REVISION_FOLDER not in str(path)
            ),
            *(
                f"Without {layer.name}: {layer.if_left_out}"
                for layer in self.law
                if layer in left_out and layer.if_left_out and self._counterfactual(layer)
            ),
        ]

    def _counterfactual(self, layer: Layer) -> bool:
        valuation = self.valuation
        return bool(valuation and (not layer.enacted or layer.enacted <= valuation.law))

    def dropping(self, statute: str) -> Stack:
        dropped = [layer for name, layer in self.statutes.items() if name == statute]
        additions = tuple(layer for layer in self.additions if layer not in dropped)
        return replace(self, without=(*self.without, *dropped), additions=additions)

    def leaving_out(self, name: Text) -> Stack:
        statutes = {layer.name: layer for layer in self.law if layer.kind == "statute"}
        wanted = Path(name.value).stem if name.value.endswith(".yaml") else name.value
        if wanted not in statutes:
            raise refuse(
                f'{self.plan.name} has no statute named "{name.value}"',
                choose_from(wanted, statutes),
                name.place,
            )
        if statutes[wanted] in self.left_out:
            raise refuse(
                f"{wanted} is not part of this law, so it cannot be left out",
                "Leave it out once only, and use a law date after its enactment.",
                name.place,
            )
        return self.dropping(wanted)

    def assuming(self, name: Text, problems: Problems) -> Stack:
        path = self.plan.find_layer(name, ("assumptions",))
        layer = read_layer(path, self.plan.library, problems)
        if layer.kind != "assumptions":
            raise refuse(
                f'"{name.value}" is not an assumption set',
                'A whole set says "kind: assumptions". To change a few, add the file with --with.',
                name.place,
            )
        law = (*self.law, *layers_used(layer, self.layers, self.plan.library, problems))
        return replace(self, law=law, assumptions=layer).with_requests_of(layer, problems)

    def adding(self, name: Text, problems: Problems) -> Stack:
        try:
            path = self.plan.find_layer(name)
        except InputError:
            if not on_request.layers_named(name.value, self.plan, problems):
                raise
            return self._requesting([name.value], problems)
        present = {
            layer.place.source.path.resolve(): layer
            for layer in self.layers
            if layer.place.source.path
        }
        layer = present.get(path.resolve()) or read_layer(path, self.plan.library, problems)
        if layer in self.layers and (layer not in self.left_out or layer in self.without):
            raise refuse(
                f"{layer.name} is already part of this rule version",
                "Name a layer once. To see what a statute costs, leave it out with --without.",
                name.place,
            )
        if layer.kind == "assumptions":
            raise refuse(
                f"{layer.name} is a whole assumption set", "Give it with --assumptions.", name.place
            )
        used = layers_used(layer, self.layers, self.plan.library, problems)
        added = replace(self, additions=(*self.additions, *used, layer))
        return added.with_requests_of(layer, problems)

    def setting(self, name: str, value: str, problems: Problems) -> Stack:
        """One more layer, which replaces a rule for every tier and date."""
        name, value = map(self.plan.library.with_own_names, (name, value))
        text = Text.typed("--set", f"{name}={value}")
        if not value.strip():
            raise refuse(
                f'"{name}" is given no value',
                "Write NAME=VALUE. In a shell, put single quotes around a value with a $.",
                text.place,
            )
        formula = text.part(len(name) + 1, len(text.value))
        body = BodyReader(self.plan.library, problems).body(formula, text.place)
        change = Change(text.part(0, len(name)), body)
        layer = Layer(text.value, "proposal", text.value, text.place, amendments=(change,))
        return replace(self, additions=(*self.additions, layer)).with_requests_of(layer, problems)

    def with_requests_of(self, layer: Layer, problems: Problems) -> Stack:
        """With the files on request that a layer asks for, by amending a rule of theirs."""
        return self._requesting(on_request.asked_for_by(layer, self.layers, self.plan), problems)

    def _requesting(self, names: Iterable[str], problems: Problems) -> Stack:
        stack = self
        for name in names:
            if name in stack.requested:
                continue
            for layer in on_request.layers_named(name, self.plan, problems):
                used = layers_used(layer, stack.layers, self.plan.library, problems)
                stack = replace(stack, law=(*stack.law, *used, layer))
            stack = replace(stack, requested=(*stack.requested, name))
        return stack

    def measured_like(self, other: Stack, problems: Problems) -> Stack:
        """With what only the other side of a diff has asked for, at the values that it gave.

        What a valuation's own facts or assumptions ask for stays with that valuation.
        """
        stack = self
        for name in (each for each in other.requested if each not in self.requested):
            rules = on_request.names_defined(on_request.layers_named(name, other.plan, problems))
            own = (layer for layer in other.layers if layer not in other.additions)
            if any(on_request.part_about(rules, layer) for layer in own if layer not in other.law):
                continue
            parts = (on_request.part_about(rules, layer) for layer in other.additions)
            stack = stack._requesting([name], problems)
            stack = replace(stack, additions=(*stack.additions, *filter(None, parts)))
        return stack


class OwnNames(Protocol):
    """Gives the rules to rename in the layers of a stack that are not yet known."""

    def __call__(self, stack: Stack, known: Sequence[Layer] = ()) -> frozenset[str]: ...


def plain_stack(name: str, problems: Problems, own_names: OwnNames) -> Stack:
    """A valuation as filed, or a plan with all its law and its latest assumption set."""
    plan, year = find_plan(name)
    stack = _as_filed(plan, year, problems)
    if names := own_names(stack):
        return _as_filed(plan.with_own_names(names), year, problems)
    return stack


def _as_filed(plan: Plan, year: str | None, problems: Problems) -> Stack:
    law = plan_layers(plan, problems)
    valuation = plan.valuation(year) if year else None
    stack = Stack(plan, valuation, law, None, valuation.law if valuation else None)
    latest = valuation or plan.latest_valuation()
    stack = stack.assuming(latest.assumptions, problems) if latest else stack
    return stack.with_requests_of(valuation.facts, problems) if valuation else stack


def modified(
    stack: Stack,
    problems: Problems,
    own_names: OwnNames,
    law: datetime.date | None = None,
    assumptions: str | None = None,
    without: Iterable[str] = (),
    with_: Iterable[str] = (),
    settings: Sequence[tuple[str, str]] = (),
) -> list[tuple[str, Stack]]:
    """The stack after each change in turn, with the change in words."""
    steps: list[tuple[str, Stack]] = []

    def step(words: str, after: Stack) -> Stack:
        steps.append((words, after))
        return after

    def reading(add: Callable[[Stack, Text, Problems], Stack], name: Text) -> Stack:
        after = add(stack, name, problems)
        if names := own_names(after, known=stack.layers):
            return add(replace(stack, plan=stack.plan.with_own_names(names)), name, problems)
        return after

    if law:
        stack = step(f"law of {law}", replace(stack, law_date=law))
    for name in without:
        stack = step(f"without {name}", stack.leaving_out(Text.typed("--without", name)))
    if assumptions:
        named = Text.typed("--assumptions", assumptions)
        stack = step(f"assumptions {assumptions}", reading(Stack.assuming, named))
    for name in with_:
        stack = step(f"with {name}", reading(Stack.adding, Text.typed("--with", name)))
    for name, value in settings:
        stack = step(f"with {name}={value}", stack.setting(name, value, problems))
    return steps
