"""Finding files by name, and reading them as text."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO

from pensionrules.language.spreadsheets import SPACES
from pensionrules.language.watching import note_file, note_listing
from pensionrules.problems import Place, Source, refuse

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries rules/, plans/ and schemas/ inside the package; a checkout has them at its top.
BUNDLED = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent.parent

REVISION_FOLDER = "pensionrules-revision-"
OWN = "own_"
LARGEST_FILE = 5_000_000
START = 200  # so many bytes show what kind of file it is
_LINE_END = re.compile("\r\n?|[\x85\u2028\u2029]")
_READ: set[Path] = set()
_PLAIN = str.maketrans(SPACES, " " * len(SPACES), "\N{ZERO WIDTH SPACE}\N{SOFT HYPHEN}\ufeff")
# Curly quotes around a whole value, or around a function's argument.
_CURLY_VALUE = re.compile(
    r"(?:(?<=[:,-] )|(?<=[\[{(]))"
    r'(?:\u201c([^\u201c\u201d"\\\n]+)\u201d|\u2018([^\u2018\u2019"\\\n]+)\u2019)'
    r"(?= *(?:[,})\]#]|$))",
    re.MULTILINE,
)
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Library:
    """Folders that hold rules/ and plans/, searched in order. The bundled one is last.

    Each of `own_names` is read with OWN before it in the user's files, but not in the bundled ones.
    """

    roots: tuple[Path, ...]
    own_names: frozenset[str] = frozenset()

    @classmethod
    def around(cls, *folders: Path) -> Library:
        return cls(tuple(dict.fromkeys(path.resolve() for path in (*folders, Path(), BUNDLED))))

    def source(self, path: Path) -> Source:
        """The text of a file that may name rules."""
        source = read_source(path)
        if not self.own_names or is_bundled(path):
            return source
        return replace(source, text=self.with_own_names(source.text))

    def with_own_names(self, text: str) -> str:
        """A table's file keeps its name, though it is often that of its rule."""
        for name in self.own_names:
            text = re.sub(rf"\b{name}\b(?![\w-]*\.(?:csv|tsv|txt|xlsx|xml)\b)", OWN + name, text)
        return text

    def find(self, relative: str) -> Path | None:
        return next((root / relative for root in self.roots if is_file(root / relative)), None)

    def glob(self, pattern: str) -> list[Path]:
        """Matching files in name order; a user's file hides the bundled one of the same name."""
        for root in self.roots:
            note_listing(root, pattern)
        found = {
            path.relative_to(root): path
            for root in reversed(self.roots)
            for path in root.glob(pattern)
        }
        return [found[relative] for relative in sorted(found)]

    def hides_bundled(self, path: Path) -> bool:
        """Whether a user's file stands in for a bundled one, and differs from it."""
        if path.is_relative_to(BUNDLED):
            return False
        twins = (BUNDLED / path.relative_to(at) for at in self.roots if path.is_relative_to(at))
        return any(is_file(twin) and not _same_bytes(path, twin) for twin in twins)

    def beside(self, source: Source, name: str, place: Place) -> Path:
        """A file that `source` names. It must lie in that file's folder, or in rules/ or plans/."""
        folder = source.path.resolve().parent if source.path else Path.cwd()
        shelves = [root / kind for root in self.roots for kind in ("rules", "plans")]
        candidates = [folder / name]
        for root in self.roots:
            if any(folder.is_relative_to(root / kind) for kind in ("rules", "plans")):
                relative = folder.relative_to(root) / name
                candidates = [other / relative for other in self.roots]
        for candidate in candidates:
            note_file(candidate)  # which may be a link, and come to lead elsewhere
            path = candidate.resolve() if "\0" not in name else folder
            if not any(path.is_relative_to(allowed) for allowed in (folder, *shelves)):
                raise refuse(
                    f'"{name}" is outside the folders that this file may read',
                    "Put it beside this file, or under rules/ or plans/.",
                    place,
                )
            if is_file(path):
                return path
        raise refuse(f'there is no file "{name}"', f"Put it beside {source.name}.", place)


def is_bundled(path: Path) -> bool:
    return any(path.is_relative_to(BUNDLED / folder) for folder in ("rules", "plans"))


def is_file(path: Path) -> bool:
    """Whether an input is there. Under --watch, a change in the answer starts another run."""
    note_file(path)
    return _exists(path)


def _exists(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # such as a name too long for the file system
        return False


def _same_bytes(path: Path, other: Path) -> bool:
    try:
        return path.read_bytes() == other.read_bytes()
    except OSError:
        return False


def display_name(path: Path) -> str:
    if path.is_absolute():
        for parent in path.parents:
            if parent.name.startswith(REVISION_FOLDER):
                return f"{path.relative_to(parent).as_posix()} (in git)"
        for root in (BUNDLED, Path.cwd()):
            if path.is_relative_to(root):
                return path.relative_to(root).as_posix()
    return path.as_posix()


def read_bytes(path: Path, largest: int) -> bytes:
    with opened(path, largest) as file:
        return file.read()


@contextmanager
def opened(path: Path, largest: int) -> Iterator[BinaryIO]:
    note_file(path)
    try:
        if path.exists() and not path.is_file():
            raise refuse(f"{display_name(path)}: is not a file", "Check the path.")
        with path.open("rb") as file:
            found = os.fstat(file.fileno())
            if found.st_size > largest:
                raise refuse(
                    f"{display_name(path)}: is larger than {largest:,} bytes", "Split the file."
                )
            _READ.add(path.absolute())
            yield file
    except OSError as error:
        raise refuse(
            f"{display_name(path)}: cannot be read: {error.strerror}", "Check the path."
        ) from None


def was_read(path: Path) -> bool:
    """Whether this process has read a file, under any name."""
    return _exists(path) and any(_exists(each) and path.samefile(each) for each in _READ)


def decode(data: bytes, name: str) -> tuple[str, bool]:
    """Text with plain line ends, and whether its encoding is a guess."""
    encoding, guessed = encoding_of(data[:START], name, "", data.decode)
    return plain_text(data.decode(encoding, "replace"), name), guessed


def encoding_of(
    start: bytes, name: str, stated: str, decode_all: Callable[[str], object]
) -> tuple[str, bool]:
    """A file's encoding, and whether it is a guess. `decode_all` tries one on the whole file."""
    marked = next((coding for mark, coding in _MARKS if start.startswith(mark)), "")
    if not marked and (zeros := start.count(0)) > len(start) / 3:
        marked = "utf-16-le" if start[1::2].count(0) > zeros / 2 else "utf-16-be"
    encoding = marked or stated or "utf-8"
    try:
        decode_all(encoding)
    except (UnicodeError, LookupError):
        if marked or stated:
            raise refuse(f"{name}: is not text in {encoding}", "Save it again in UTF-8.") from None
        return "cp1252", True
    return encoding, False


def plain_text(text: str, name: str, padded: bool = False) -> str:
    """With plain line ends. In `padded` text, as from a mainframe, a cell may end in NULs."""
    if padded and "\0" in text:
        text = re.sub(r'(?<!\0)\0+(?=[,;|"\s]|$)', "", text)
    if "\0" in text:
        raise refuse(f"{name}: is not text", "Save it as plain text, encoded in UTF-8.")
    plain = text.isascii() and "\r" not in text
    return (text if plain else _LINE_END.sub("\n", text)).removesuffix("\x1a")


def encoding_notice(name: str) -> str:
    return f"{name} is not in UTF-8, so it was read as Windows-1252."


def read_source(path: Path) -> Source:
    return source_of(read_bytes(path, LARGEST_FILE), path)


def source_of(data: bytes, path: Path) -> Source:
    """A file's text, with the typography of word processors made plain."""
    name = display_name(path)
    text, guessed = decode(data, name)
    if not text.isascii():
        text = _CURLY_VALUE.sub(_straightened, text.translate(_PLAIN))
    return Source(name, text, path, guessed)


def _straightened(match: re.Match[str]) -> str:
    line = match.string[match.string.rfind("\n", 0, match.start()) + 1 : match.start()]
    return match[0] if line.count('"') % 2 else f'"{match[1] or match[2]}"'
