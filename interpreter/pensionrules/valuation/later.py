"""Parts of a result that are worked out only when they are first read."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Later(Generic[T]):
    """Work that is put off. A copy or a pickle of it holds the result instead."""

    def __init__(self, work: Callable[[], T]) -> None:
        self.work = work

    def __reduce__(self) -> tuple[Any, ...]:
        return _as_it_is, (self.work(),)


def _as_it_is(result: T) -> T:
    return result


class OnFirstRead(Generic[T]):
    """A dataclass's field that may be given as a `Later`. Its readers see only the result."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, holder: object, given: T | Later[T]) -> None:
        vars(holder)[self._name] = given

    def __get__(self, holder: object, owner: type | None = None) -> T:
        if holder is None:
            raise AttributeError(self._name)  # which tells `dataclass` that there is no default
        held = vars(holder)
        if isinstance(held[self._name], Later):
            held[self._name] = held[self._name].work()
        result: T = held[self._name]
        return result
