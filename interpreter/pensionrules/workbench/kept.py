"""A value that is kept for as long as the files behind it stay the same."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

from pensionrules.language.watching import WatchedFiles, watched

T = TypeVar("T")


@contextmanager
def watching(files: WatchedFiles) -> Iterator[None]:
    """Notes in `files` whatever is read or looked for."""
    token = watched.set(files)
    try:
        yield
    finally:
        watched.reset(token)


class Kept(Generic[T]):
    def __init__(self, make: Callable[[], T]) -> None:
        self._make, self.files = make, WatchedFiles()
        self._value: T | None = None

    def get(self) -> T:
        if self._value is None or self.files.saved():
            self._value, self.files = None, WatchedFiles()
            with watching(self.files):
                self._value = self._make()
        return self._value
