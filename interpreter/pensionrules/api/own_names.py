"""Finds the rules of a user's own whose names a later release has taken.

Such a rule is read under another name, so that its file still opens. Only what would otherwise be
refused is renamed, so no file that is accepted as written can change its meaning.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from pensionrules.compiler.newer_names import renaming_notices, used_by_user
from pensionrules.compiler.program import Compiler
from pensionrules.language.layer import Layer
from pensionrules.law.stack import Stack
from pensionrules.problems import InputError


def own_names(stack: Stack, known: Sequence[Layer] = ()) -> frozenset[str]:
    """The newer names that a user's layers define, read, and are refused for.

    One that nothing reads was surely meant for the engine, so its mistake is left to be reported.
    Layers that are `known` have been searched already.
    """
    if names := used_by_user(layer for layer in stack.layers if layer not in known):
        try:
            Compiler(stack.plan).compile(stack)
        except InputError as error:
            said = " ".join(f"{each.message} {each.cure}" for each in error.problems)
            return frozenset(name for name in names if f'"{name}"' in said)
    return frozenset()


@contextmanager
def explaining_own_names(stack: Stack) -> Iterator[None]:
    """Adds the notices of renaming to an error, which may quote names that nobody wrote."""
    try:
        yield
    except InputError as error:
        if not (notices := [f"Note: {each}" for each in renaming_notices(stack)]):
            raise
        *others, last = error.problems
        raise InputError(*others, replace(last, cure="\n".join([last.cure, *notices]))) from None
