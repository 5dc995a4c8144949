"""Finds the files that join a rule version only when they are asked for.

They lie in rules/standard/on-request/ and on a plan's own shelf of that name. Until one is asked
for it costs nothing, and its names are free for any other file to use.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from pensionrules.language.document import Text
from pensionrules.language.layer import Layer
from pensionrules.language.printer import show
from pensionrules.language.reader import read_layer
from pensionrules.law.plans import Plan
from pensionrules.problems import Problems

_SHELF = "on-request"


def _files(plan: Plan) -> list[Path]:
    return [*plan.library.glob(f"rules/standard/{_SHELF}/*.yaml"), *plan.shelf(_SHELF)]


def names_defined(layers: Iterable[Layer]) -> set[str]:
    return {each.first.name.value for layer in layers for each in layer.definitions}


def layers_named(name: str, plan: Plan, problems: Problems) -> list[Layer]:
    """The standard file of a name, then the plan's own of that name, which adapts it."""
    return [read_layer(path, plan.library, problems) for path in _files(plan) if path.stem == name]


def asked_for_by(layer: Layer, present: Sequence[Layer], plan: Plan) -> list[str]:
    """The files with a rule that a layer gives a value to, and that nothing `present` defines."""
    amended = (change.name.value for change in layer.amendments)
    unknown = set(filter(str.isidentifier, amended)) - names_defined((*present, layer))
    if not unknown:
        return []
    files = (read_layer(path, plan.library, Problems()) for path in _files(plan))
    return [each.name for each in files if unknown & names_defined([each])]


def part_about(names: set[str], layer: Layer) -> Layer | None:
    """What a layer says of some rules. That is the layer itself, if it changes nothing else."""
    changes = tuple(each for each in layer.amendments if each.name.value in names)
    if not changes:
        return None
    adds_law = layer.benefits or layer.tiers or layer.elections or layer.forms or layer.uses
    if len(changes) == len(layer.amendments) and not adds_law:
        return layer
    # A layer is known by its text, so the part must not pass for the whole.
    text = Text.typed(
        layer.name, "; ".join(f"{each.name.value}={show(each.body)}" for each in changes)
    )
    return Layer(f"part of {layer.name}", "proposal", text.value, text.place, amendments=changes)
