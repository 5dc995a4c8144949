"""The layers that this process has read, so that loading a plan again need not parse it again.

Every file is still read each time, and a layer is used again only if all its bytes are the same.
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pensionrules.language.document import Text
from pensionrules.language.files import LARGEST_FILE, Library, display_name, read_bytes
from pensionrules.language.layer import Layer
from pensionrules.problems import InputError, Source

_MOST_KEPT = 256


class NamedFile(NamedTuple):
    """A file that a layer names, such as a table, as it was found."""

    name: Text
    path: Path
    shown_as: str
    data: bytes

    @classmethod
    def find(cls, name: Text, library: Library) -> NamedFile:
        path = library.beside(name.place.source, name.value, name.place)
        return cls(name, path, display_name(path), read_bytes(path, LARGEST_FILE))

    def is_unchanged(self, library: Library) -> bool:
        try:
            return self.find(self.name, library) == self
        except InputError:  # which is reported when the layer is read afresh
            return False


class _Kept(NamedTuple):
    layer: Layer
    files: list[NamedFile]


_kept: dict[Path | None, _Kept] = {}  # with the one that was last used at the end


def recall(source: Source, library: Library) -> Layer | None:
    """The layer that was read from the same text and tables, if there is one."""
    kept = _kept.pop(source.path, None)
    if not kept or _contents(kept.layer.place.source) != _contents(source):
        return None
    if not all(each.is_unchanged(library) for each in kept.files):
        return None
    _kept[source.path] = kept
    return replace(kept.layer)  # a copy, as a stack tells its layers apart by identity


def remember(layer: Layer, files: list[NamedFile]) -> None:
    _kept[layer.place.source.path] = _Kept(layer, files)
    if len(_kept) > _MOST_KEPT:
        del _kept[next(iter(_kept))]


def _contents(source: Source) -> tuple[str, str, bool]:
    return source.name, source.text, source.guessed_encoding
