"""The entries of rules that have an index: one ordinary definition or change for each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from pensionrules.language import syntax
from pensionrules.language.indexes import Bound, Speller, decided, entry_name, without_brackets
from pensionrules.language.layer import Change, Definition, Index, Layer
from pensionrules.phrases import words
from pensionrules.problems import InputError, Problem, Problems

_Indexes = tuple[tuple[str, Index], ...]


class Entries:
    """Spells out a stack's rules. What has nothing to do with an index is passed on as it is."""

    def __init__(self, layers: Iterable[Layer], problems: Problems) -> None:
        self._problems, self.indexes = problems, dict[str, Index]()
        for definition in (each for layer in layers for each in layer.definitions):
            if definition.index:
                self.indexes.setdefault(definition.first.name.value, definition.index)
        self._all = tuple(self.indexes.items())
        self._bound_in = {
            entry_name(name, position): (index.name, position)
            for name, index in self._all
            for position in index.values
        }

    def definitions(self, definition: Definition) -> tuple[Definition, ...]:
        if not definition.index and not _has_index(definition.first):
            return (definition,)
        found, mistakes = _definitions(definition, self._all)
        self._problems.absorb(InputError(*mistakes))
        return found

    def changes(self, change: Change) -> tuple[Change, ...]:
        """A change to a whole rule is one to each entry. One to an entry can read its index too."""
        name = without_brackets(change.name.value)
        index, own = self.indexes.get(name), self._bound_in.get(name)
        if not (index or own or _has_index(change)):
            return (change,)
        found, mistakes = _changes(change, index, own, self._all)
        self._problems.absorb(InputError(*mistakes))
        return found

    def lines(self, name: str) -> list[str]:
        """The rules that a worksheet's line stands for."""
        if index := self.indexes.get(name):
            return [entry_name(name, position) for position in index.values]
        return [without_brackets(name)]


def _has_index(change: Change) -> bool:
    return change.body.has_index or bool(change.scope.when and change.scope.when.has_index)


# These two are cached because later stages know a rule that they have seen by its identity.
@lru_cache(maxsize=1024)
def _definitions(
    definition: Definition, indexes: _Indexes
) -> tuple[tuple[Definition, ...], tuple[Problem, ...]]:
    index, name = definition.index, definition.first.name.value
    changes, mistakes = _changes(definition.first, index, None, indexes)
    if not index:
        return (replace(definition, first=changes[0]),), mistakes
    label = f"{definition.label or words(name)} ({words(index.name).lower()}: "
    entries = (
        replace(definition, first=change, label=f"{label}{position})")
        for position, change in zip(index.values, changes, strict=True)
    )
    return tuple(entries), mistakes


@lru_cache(maxsize=1024)
def _changes(
    change: Change, index: Index | None, own: tuple[str, int] | None, indexes: _Indexes
) -> tuple[tuple[Change, ...], tuple[Problem, ...]]:
    """The changes, and the first mistake. `own` is the index of an entry that is named alone."""
    name, speller = without_brackets(change.name.value), Speller(dict(indexes))
    targets: dict[str, Bound] = {name: dict([own]) if own else {}}
    if index:
        targets = {entry_name(name, each): {index.name: each} for each in index.values}
    found, mistakes = [], tuple[Problem, ...]()
    for target, bound in targets.items():
        entry = replace(
            change, name=replace(change.name, value=target), whole=name if index else ""
        )
        if index and change.scope.when and decided(change.scope.when, bound) is False:
            continue
        try:
            found.append(_spelt(entry, speller, bound))
        except InputError as error:
            mistakes = mistakes or error.problems
            invalid = syntax.Invalid(place=change.body.place)
            found.append(replace(entry, body=invalid, scope=replace(change.scope, when=None)))
    if not found:
        message = f'this condition holds for no entry of "{name}"'
        mistakes = (Problem(message, change.name.place, f"Its index is {index}."),)
    return tuple(found), mistakes


def _spelt(change: Change, speller: Speller, bound: Bound) -> Change:
    body, when = speller.formula(change.body, bound), change.scope.when
    if isinstance(body, syntax.Given):
        body = replace(body, name=change.name.value)
    when = None if not when or decided(when, bound) else speller.formula(when, bound)
    return replace(change, body=body, scope=replace(change.scope, when=when))
