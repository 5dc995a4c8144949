"""Arrays kept on disk under a fingerprint of all that they were worked out from.

An entry is a checksum, a line of JSON and raw floats. One that is missing, damaged or cannot be
written is just worked out again.
"""

from __future__ import annotations

import json
import math
import os
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from pensionrules.fingerprints import fingerprint
from pensionrules.version import VERSION

_LARGEST = 200_000_000
_SUFFIX = ".pensionrules"


@cache
def _code_fingerprint() -> str:
    """The program's own fingerprint, so that an edit or a release leaves old entries unused."""
    return fingerprint(VERSION, *map(Path.read_bytes, sorted(Path(__file__).parent.rglob("*.py"))))


def _path(key: str) -> Path | None:
    folder = os.environ.get("PENSIONRULES_CACHE")
    if not folder:
        from platformdirs import user_cache_dir

        folder = user_cache_dir("pensionrules")
    return (
        None
        if folder == "off"
        else Path(folder, fingerprint(_code_fingerprint(), key)[:40] + _SUFFIX)
    )


def recall(key: str) -> dict[str, Any] | None:
    with suppress(OSError, ValueError):
        if not (path := _path(key)):
            return None
        checksum, _, entry = path.read_bytes().partition(b"\n")
        if checksum == fingerprint(path.name, entry).encode():
            shapes, _, data = entry.partition(b"\n")
            arrays, numbers = {}, np.frombuffer(data).copy()
            for name, shape in json.loads(shapes).items():
                size = math.prod(shape)
                arrays[name], numbers = numbers[:size].reshape(shape), numbers[size:]
            return arrays
    return None


def remember(key: str, arrays: Mapping[str, Any]) -> None:
    if not (path := _path(key)):
        return
    shapes = json.dumps({name: np.shape(each) for name, each in arrays.items()})
    entry = b"".join(
        [shapes.encode(), b"\n", *(np.asarray(each, float).tobytes() for each in arrays.values())]
    )
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.name.startswith("00"):  # one entry in 256, as listing the folder is slow
            _make_room(path.parent)
        try:
            path.write_bytes(fingerprint(path.name, entry).encode() + b"\n" + entry)
        except OSError:  # a part of an entry would only take room on a full disk
            path.unlink()


def _make_room(folder: Path) -> None:
    """Delete the oldest entries, until the rest are within the limit on size."""
    entries = sorted(
        ((path.stat(), path) for path in folder.glob(f"*{_SUFFIX}")),
        key=lambda each: -each[0].st_mtime,
    )
    size = 0
    for found, path in entries:
        size += found.st_size
        if size > _LARGEST:
            path.unlink()
