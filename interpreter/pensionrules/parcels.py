"""Packs jobs, with their compiled rules and members, for a process that was started afresh."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib import import_module
from typing import Any, NamedTuple

import cloudpickle

_CACHED_FUNCTION = type(cache(print))


class _Address(NamedTuple):
    """Where a constant of this package is: under a name in a module, or in a dict there."""

    module: str
    name: str
    key: str | None = None


def _constants() -> Iterator[tuple[object, _Address]]:
    for module_name, module in list(sys.modules.items()):
        if module_name.partition(".")[0] != __package__:
            continue
        for name, constant in vars(module).items():
            if name.isupper():
                yield constant, _Address(module_name, name)
                if isinstance(constant, dict):
                    keys = (key for key in constant if type(key) is str)
                    yield from ((constant[key], _Address(module_name, name, key)) for key in keys)


def _constant_at(module: str, name: str, key: str | None) -> object:
    constant = getattr(import_module(module), name)
    return constant if key is None else constant[key]


def _cached(function: Any, maxsize: int | None) -> object:
    return lru_cache(maxsize)(function)


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """Constants go by name, because the compiler knows them by identity and not by contents."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self._addresses: dict[int, _Address] = {}
        for constant, address in _constants():
            self._addresses.setdefault(id(constant), address)

    def reducer_override(self, thing: Any) -> Any:
        if not isinstance(thing, type) and (address := self._addresses.get(id(thing))):
            return _constant_at, tuple(address)
        if isinstance(thing, _CACHED_FUNCTION) and not _is_known_by_name(thing):
            return _cached, (thing.__wrapped__, thing.cache_info().maxsize)  # it arrives empty
        return super().reducer_override(thing)


def _is_known_by_name(function: Any) -> bool:
    module, name = sys.modules.get(function.__module__), getattr(function, "__qualname__", "")
    return getattr(module, name, None) is function


def packed(contents: object) -> bytes:
    """A pickle of anything that the engine holds, closures included."""
    file = io.BytesIO()
    _Packer(file).dump(contents)
    return file.getvalue()
