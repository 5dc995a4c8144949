"""Finds the rules of a user's own whose names a later release has taken.

Such a rule is read under another name, so that its file still opens. Only what would otherwise be
refused is renamed, so no file that is accepted as written can change its meaning.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from pensionrules.compiler.program import Compiler
from pensionrules.language import syntax
from pensionrules.language.files import BUNDLED, is_bundled
from pensionrules.language.layer import Change, Layer
from pensionrules.law.stack import Stack
from pensionrules.problems import InputError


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


def own_names(stack: Stack, known: Sequence[Layer] = ()) -> frozenset[str]:
    """The newer names that a user's layers define, read, and are refused for.

    One that nothing reads was surely meant for the engine, so its mistake is left to be reported.
    Layers that are `known` have been searched already.
    """
    added = (layer for layer in stack.layers if layer not in known)
    own = [layer for layer in added if (path := layer.place.source.path) and not is_bundled(path)]
    names = newer_names().intersection(name for layer in own for name in _names_defined(layer))
    if names := names and names.intersection(name for layer in own for name in _names_read(layer)):
        try:
            Compiler(stack.plan).compile(stack)
        except InputError as error:
            said = " ".join(f"{each.message} {each.cure}" for each in error.problems)
            return frozenset(name for name in names if f'"{name}"' in said)
    return frozenset()
