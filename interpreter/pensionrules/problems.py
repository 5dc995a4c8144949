"""Mistakes in a user's input: where they are, what is wrong, and the cure."""

from __future__ import annotations

import difflib
import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

_WIDEST_EXCERPT = 160
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Replace control characters, so that a file's text cannot drive the terminal."""
    return _CONTROL.sub("\N{REPLACEMENT CHARACTER}", text)


@dataclass(frozen=True, eq=False)
class Source:
    """The text of a file, or of a command-line value, under the name that messages give it."""

    name: str
    text: str = field(repr=False)
    path: Path | None = None
    guessed_encoding: bool = False

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def line(self, number: int) -> str:
        return self.text[self.line_starts[number - 1] :].partition("\n")[0]

    def offset(self, line: int, column: int) -> int:
        """The character at a line and column, both counted from 0."""
        if line >= len(self.line_starts):
            return len(self.text)
        return min(self.line_starts[line] + column, len(self.text))


class Place(NamedTuple):
    """A run of characters in a source."""

    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return bisect_right(self.source.line_starts, self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.line_starts[self.line - 1] + 1

    def through(self, other: Place) -> Place:
        return Place(self.source, self.start, other.end)

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}"

    def excerpt(self) -> str:
        """The line and the one above it, with the place underlined."""
        width = len(str(self.line)) + 2
        skipped = max(0, self.column - _WIDEST_EXCERPT // 2 - 20)
        shown = {
            number: self.source.line(number).replace("\t", " ")[skipped:][:_WIDEST_EXCERPT]
            for number in range(max(1, self.line - 1), self.line + 1)
        }
        indent = self.column - 1 - skipped
        carets = "^" * max(1, min(self.end - self.start, len(shown[self.line]) - indent))
        lines = [f"{n:>{width}} | {text}" for n, text in shown.items() if text or n == self.line]
        return "\n".join([*lines, f"{'':>{width}} | {' ' * indent}{carets}"])


@dataclass(frozen=True)
class Problem:
    """One mistake. `other` is the second place, where two things conflict."""

    message: str
    place: Place | None
    cure: str
    other: Place | None = None

    def __str__(self) -> str:
        lines = [self.message]
        if self.place:
            lines = [f"{self.place}:{self.place.column}: {self.message}", self.place.excerpt()]
        if self.other:
            lines += [f"The other is at {self.other}:{self.other.column}:", self.other.excerpt()]
        return printable("\n".join([*lines, self.cure]).strip())


class InputError(Exception):
    """Something is wrong with a file or an argument. `problems` lists every mistake found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.problems))

    def in_full(self) -> str:
        count = len(self.problems)
        return f"{self}\n\n{count} mistakes." if count > 1 else str(self)


class WorkerLost(RuntimeError):
    """A worker process ended before its job did, through no fault in the input."""


def refuse(message: str, cure: str, place: Place | None = None) -> InputError:
    return InputError(Problem(message, place, cure))


class Problems:
    """Gathers mistakes, so that one run reports them all."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, str], Problem] = {}

    def add(self, message: str, place: Place | None, cure: str, other: Place | None = None) -> None:
        where = f"{place}:{place.column}" if place else ""
        # The entries of a rule with an index, such as layer_1 and layer_2, share their mistakes.
        gist = re.sub(r"_[0-9]+\b", "_", message) if place else message
        self._found.setdefault((gist, where), Problem(message, place, cure, other))

    def are_at(self, place: Place) -> bool:
        """Whether a mistake has been found at a place, so that what follows from it can wait."""
        return any(each.place == place for each in self._found.values())

    def absorb(self, error: InputError) -> None:
        for problem in error.problems:
            self.add(problem.message, problem.place, problem.cure, problem.other)

    def __len__(self) -> int:
        return len(self._found)

    def raise_any(self) -> None:
        def position(problem: Problem) -> tuple[str, int]:
            return (problem.place.source.name, problem.place.start) if problem.place else ("", 0)

        if self._found:
            raise InputError(*sorted(self._found.values(), key=position))


def nearest(word: str, known: Iterable[str]) -> str | None:
    by_lower_case = {name.lower(): name for name in known}
    matches = difflib.get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.7)
    return by_lower_case[matches[0]] if matches else None


def choose_from(word: str, known: Iterable[str]) -> str:
    """The cure for a word that is not among a short list of known ones."""
    known = list(dict.fromkeys(known))
    if match := nearest(word, known):
        return f'Did you mean "{match}"?'
    return f"Use one of: {', '.join(known)}." if known else "There are none to choose from."
