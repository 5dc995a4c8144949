"""The one answer to "are these the same?": a fingerprint of their contents.

The cache, the work shared between rule versions, diffs and the record of a result's inputs all use
it. Equal contents give an equal fingerprint from one run to the next.
"""

from __future__ import annotations

import dataclasses
import datetime
import hashlib
from collections.abc import Callable, Iterable, Mapping
from enum import Enum
from fractions import Fraction

import numpy as np

_PLAIN = (type(None), bool, int, float, datetime.date, Enum, Fraction)


def fingerprint(*contents: object) -> str:
    """A hash of text, numbers, dates and arrays, and of any collections and dataclasses of them.

    A thing that has a `fingerprint` of its own is known by that. Anything else is an error, so
    that no part of the contents can be left out unnoticed.
    """
    whole = hashlib.sha256()

    def add(chunk: bytes | memoryview) -> None:
        whole.update(len(chunk).to_bytes(8, "big"))
        whole.update(chunk)

    _describe(contents, add)
    return whole.hexdigest()


def fingerprint_in_pieces(pieces: Iterable[bytes], size: int) -> str:
    """The `fingerprint` of `size` bytes that are too many to hold at once."""
    whole = hashlib.sha256()
    for kind in (b"list 1", b"bytes"):
        whole.update(len(kind).to_bytes(8, "big") + kind)
    whole.update(size.to_bytes(8, "big"))
    for piece in pieces:
        whole.update(piece)
    return whole.hexdigest()


def _describe(value: object, add: Callable[[bytes | memoryview], None]) -> None:
    """Pass a value to `add` in chunks. Its kind comes first, so that no two values are alike."""
    if isinstance(value, str):
        add(b"text " + value.encode(errors="replace"))
    elif isinstance(value, tuple | list):
        add(b"list %d" % len(value))
        for item in value:
            _describe(item, add)
    elif isinstance(value, np.generic):
        _describe(value.item(), add)
    elif isinstance(value, _PLAIN):
        add(f"plain {value!r}".encode())
    elif isinstance(value, bytes):
        add(b"bytes")
        add(value)
    elif isinstance(value, np.ndarray):
        add(f"array {value.dtype} {value.shape}".encode())
        add(value.ravel().view(np.uint8).data)  # which most often needs no copy
    elif isinstance(value, Mapping):
        _describe(list(value.items()), add)
    elif isinstance(value, set | frozenset):
        _describe(sorted(map(fingerprint, value)), add)
    elif isinstance(own := getattr(value, "fingerprint", None), str):
        add(f"known {own}".encode())
    elif dataclasses.is_dataclass(value):
        add(f"class {type(value).__name__}".encode())
        fields = (field for field in dataclasses.fields(value) if field.compare)
        _describe([getattr(value, field.name) for field in fields], add)
    else:
        raise TypeError(f"cannot take the fingerprint of a {type(value).__name__}")
