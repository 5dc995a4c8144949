"""The names that a user's files may have used before the engine or a bundled plan took them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache

from pensionrules.compiler.engine_rules import ENGINE_RULES
from pensionrules.language import syntax
from pensionrules.language.files import BUNDLED, OWN, is_bundled
from pensionrules.language.layer import Change, Layer
from pensionrules.law.stack import Stack

# The engine reads these only for a rule about a payment that 0.1.0 would have refused.
_HARMLESS = "service_on_leaving", "pay_on_leaving"


@cache
def newer_names() -> frozenset[str]:
    lines = (BUNDLED / "rules/newer-names.txt").read_text("utf-8").splitlines()
    return frozenset(filter(str.isidentifier, lines))


def _changes(layer: Layer) -> Iterator[Change]:
    yield from (each.first for each in layer.definitions)
    yield from layer.amendments
    yield from (part for each in layer.benefits for part in each.parts.values())
    yield from (change for each in layer.tiers for change in each.rules)
    yield from (each.share for each in layer.elections)
    yield from (each.survivor_share for each in layer.forms)


def _names_read(layer: Layer) -> Iterator[str]:
    yield from (name for change in _changes(layer) for name in change.names)
    yield from (name for each in layer.tiers if each.when for name in each.when.names)
    yield from (line.value for sheet in layer.worksheets for line in sheet.lines)


def _names_defined(layer: Layer) -> Iterator[str]:
    """Not those of inputs about a member, as renaming one would part it from its column."""
    for first in (each.first for each in layer.definitions):
        if not (isinstance(first.body, syntax.Given) and first.body.about == "member"):
            yield first.name.value


def _users(layers: Iterable[Layer]) -> list[Layer]:
    return [each for each in layers if (path := each.place.source.path) and not is_bundled(path)]


def used_by_user(layers: Iterable[Layer]) -> frozenset[str]:
    """The newer names that the user's own among some layers both define and read."""
    own = _users(layers)
    names = newer_names().intersection(name for layer in own for name in _names_defined(layer))
    return names and names.intersection(name for layer in own for name in _names_read(layer))


def renaming_notices(stack: Stack) -> Iterator[str]:
    """Each names the files concerned, as a later one may have meant the built-in rule."""
    sources = [layer.place.source for layer in _users(stack.layers)]
    for name in sorted(stack.plan.library.own_names):
        files = (each.name for each in sources if re.search(rf"\b{OWN}{name}\b", each.text))
        yield (
            f"{name} is read as {OWN}{name} in {', '.join(files)}. There it is your own rule, and "
            "not the one that the engine or the plan has had since 0.2.0. Give yours another name. "
            "Until then, no change to it in those files reaches the built-in rule."
        )


def sharing_notices(stack: Stack) -> Iterator[str]:
    for name in sorted(used_by_user(stack.in_force).intersection(ENGINE_RULES)):
        if name not in _HARMLESS:
            yield (
                f"Your rule {name} is read by your own formulas, and since 0.2.0 by the engine "
                "too, so it can change the valuation. If you meant it for your formulas alone, "
                "give it another name."
            )
