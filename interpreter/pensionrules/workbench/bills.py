"""The bills in the current folder. No other module of the workbench writes a file."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from pensionrules.language.document import parse_document
from pensionrules.language.files import LARGEST_FILE, decode, read_bytes
from pensionrules.problems import InputError, Problems, Source, refuse

_SUFFIXES = (".yaml", ".yml")
_FILES_OF_A_PLAN = ("plan.yaml", "valuation.yaml", "census.yaml", "published.yaml")


def blank_bill(valuation: str) -> str:
    return f"# A bill for {valuation}\nformat: 1\ntitle: A new bill\n"


def bill_names() -> list[str]:
    """The folder's bills, with the one last saved first."""
    saved = {}
    for path in Path().iterdir():
        with suppress(OSError, InputError):
            if _is_bill(path):
                saved[path.name] = path.stat().st_mtime_ns
    return sorted(saved, key=lambda name: (-saved[name], name))


def _is_bill(path: Path) -> bool:
    if path.suffix not in _SUFFIXES or path.name.startswith(".") or path.name in _FILES_OF_A_PLAN:
        return False
    if path.is_symlink():  # it may lead out of the folder
        return False
    text, _ = decode(read_bytes(path, LARGEST_FILE), path.name)
    try:
        document = parse_document(Source(path.name, text), Problems())
    except InputError:
        return True  # a draft, left with a mistake in it
    return any(key in document for key in ("format", "title", "amend"))


def free_name(stem: str) -> str:
    """The first of stem.yaml, stem-2.yaml and so on that no file has."""

    def names() -> Iterator[str]:
        yield f"{stem}.yaml"
        yield from (f"{stem}-{number}.yaml" for number in count(2))

    return next(name for name in names() if not os.path.lexists(name))


class Bill:
    """A bill's text, and its file as last seen. One that is not yet written has seen nothing."""

    def __init__(self, name: str, text: str) -> None:
        self.name, self.text = name, text
        self._seen: bytes | None = None

    @classmethod
    def open(cls, name: str) -> Bill:
        if name not in bill_names():
            raise refuse(f'there is no bill "{name}" in this folder', "Choose one from the list.")
        bill = cls(name, "")
        bill.reload()
        return bill

    @classmethod
    def create(cls, name: str, text: str) -> Bill:
        stem = name.strip().removesuffix(".yaml")
        name = f"{stem}.yaml"
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,99}", stem) or name in _FILES_OF_A_PLAN:
            raise refuse(
                f'"{stem}" cannot be the name of a bill',
                "Use letters, digits and hyphens, as in bill-101.",
            )
        if os.path.lexists(name):
            raise refuse(f"{name} already exists", "Choose another name.")
        bill = cls(name, text)
        bill.save(text)
        return bill

    @property
    def is_written(self) -> bool:
        return self._seen is not None

    def _on_disk(self) -> bytes | None:
        path = Path(self.name)
        if path.is_symlink():
            raise refuse(f"{path} is a link", "Open a bill that lies in this folder.")
        return read_bytes(path, LARGEST_FILE) if path.exists() else None

    def reload(self) -> bool:
        """Takes up a change on disk, and says whether there was one. A deletion leaves the text."""
        data = self._on_disk()
        if data == self._seen:
            return False
        if data is not None:
            self.text, _ = decode(data, self.name)
        self._seen = data
        return True

    def _may_be_replaced(self) -> bool:
        try:
            data = self._on_disk()
        except InputError:
            return False
        if data is None:
            return True
        if data != self._seen or not os.access(self.name, os.W_OK):
            return False
        _, is_a_guess = decode(data, self.name)  # a wrong guess would spoil its letters for good
        return not is_a_guess

    def save(self, text: str) -> None:
        """Writes the text whole or not at all.

        A file that has changed on disk, is read-only or is in an unknown encoding is left alone.
        The text goes to a new file, which is then this bill's `name`.
        """
        self.text = text
        line_end = "\r\n" if b"\r\n" in (self._seen or b"") else "\n"
        data = text.replace("\n", line_end).encode(errors="replace")
        draft, name = Path(f".{os.getpid()}.partial"), self.name
        try:
            try:
                draft.unlink(missing_ok=True)
                with draft.open("xb") as file:
                    file.write(data)
                    file.flush()
                    os.fsync(file.fileno())
                if not self._may_be_replaced():  # asked last, to leave no time for a change
                    name = free_name(f"{Path(name).stem}-draft")
                elif Path(name).exists():
                    shutil.copymode(name, draft)
                draft.replace(name)
            finally:
                draft.unlink(missing_ok=True)
        except OSError as error:
            raise refuse(
                f"cannot write {name}: {error.strerror}",
                "Copy your text somewhere safe. The next edit tries again.",
            ) from None
        self.name, self._seen = name, data
