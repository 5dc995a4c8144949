"""A file that may be too large to hold, and so is read in pieces, as often as it is needed."""

from __future__ import annotations

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

from pensionrules.fingerprints import fingerprint_in_pieces
from pensionrules.language.files import START, display_name, encoding_of, opened, plain_text
from pensionrules.problems import refuse

_BYTES_AT_A_TIME = 1 << 16


class LargeFile:
    """`start` has its first bytes, which show its kind. It may not change between two readings."""

    def __init__(self, path: Path, largest: int) -> None:
        self.path, self.name, self._largest = path, display_name(path), largest
        with opened(path, largest) as file:
            self._stamp, self.start = _stamp(file), file.read(START)
            file.seek(0)
            pieces = iter(partial(file.read, _BYTES_AT_A_TIME), b"")
            self.fingerprint = fingerprint_in_pieces(pieces, os.fstat(file.fileno()).st_size)

    @contextmanager
    def opened(self) -> Iterator[BinaryIO]:
        with opened(self.path, self._largest) as file:
            self._refuse_change(file)
            yield file
            self._refuse_change(file)

    def _refuse_change(self, file: BinaryIO) -> None:
        if _stamp(file) != self._stamp:
            raise refuse(f"{self.name}: changed while it was being read", "Try again.")

    def whole(self) -> bytes:
        with self.opened() as file:
            return file.read()

    def encoding(self, stated: str) -> tuple[str, bool]:
        """The encoding that fits the whole file, and whether that is a guess."""

        def decode_all(encoding: str) -> None:
            with self.opened() as file:
                text = io.TextIOWrapper(file, encoding, newline="")
                while text.read(_BYTES_AT_A_TIME):
                    pass

        return encoding_of(self.start, self.name, stated, decode_all)

    def lines(self, encoding: str, characters: int) -> Iterator[str]:
        """Its text, in pieces of about so many characters. Each piece has whole lines."""
        with self.opened() as file:
            text = io.TextIOWrapper(file, encoding, "replace")
            while piece := text.read(characters) + text.readline():
                yield plain_text(piece, self.name, padded=True)


def _stamp(file: BinaryIO) -> tuple[int, int]:
    found = os.fstat(file.fileno())
    return found.st_size, found.st_mtime_ns
