"""A user's rules/ and plans/ as they stood at a git revision. The work tree is not touched."""

from __future__ import annotations

import atexit
import io
import os
import shutil
import subprocess
import tempfile
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from pensionrules.language.files import BUNDLED, REVISION_FOLDER, Library
from pensionrules.problems import InputError, refuse

_SHELVES = ("rules", "plans")
_FOLDER, _LINK, _SUBMODULE = "040000", "120000", "160000"  # git's modes; any other is a file's
_TOP = PurePosixPath()
_MOST_LINKS_IN_A_ROW = 40
_TEXT_SUFFIXES = (".yaml", ".yml", ".csv", ".tsv", ".txt", ".xml", ".xtbml")
_DATA_SUFFIXES = (*_TEXT_SUFFIXES, ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".parquet")


def library_at(revision: str) -> Library:
    """The library at a revision. What it lacks comes from the bundled files, not the work tree."""
    tree = _Tree(revision)
    here = PurePosixPath(os.fsdecode(_git(revision, "rev-parse", "--show-prefix")).rstrip("\n"))
    shelves = [here / name for name in _SHELVES if here / name in tree.entries]
    if not shelves and not any(Path(name).is_dir() for name in _SHELVES):
        raise _no_shelves(tree, here)
    for name in _SHELVES:
        if here / name not in shelves and Path(name, ".git").exists():
            raise refuse(
                f'{name}/ is a repository of its own, so "@{revision}" does not cover it',
                "Keep rules/ and plans/ in one repository, or name a checkout by its path.",
            )
    root = Path(tempfile.mkdtemp(prefix=REVISION_FOLDER)).resolve()
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    tree.copy(shelves, root)
    return Library((root / here, BUNDLED))


def _no_shelves(tree: _Tree, here: PurePosixPath) -> InputError:
    homes = sorted({path.parent for path in tree.entries if path.name in _SHELVES})
    cure = "Run this in the folder that holds your rules/ and plans/"
    if homes:
        cure += f', such as "{os.path.relpath(homes[0], here)}"'
    return refuse(
        f'there is no rules/ or plans/ in this folder, now or at "{tree.revision}"',
        f'{cure}. For the bundled law, leave out "@{tree.revision}".',
    )


def _git(revision: str, *arguments: str, given: bytes = b"") -> bytes:
    try:
        done = subprocess.run(["git", *arguments], input=given, capture_output=True, check=False)
    except OSError:
        raise refuse(f'cannot read "@{revision}" without git', "Install git.") from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise refuse(
            f'git cannot read the revision "{revision}": {said}',
            "Run this beside your rules/ and plans/, and name a branch, tag or commit.",
        )
    return done.stdout


class _Entry(NamedTuple):
    mode: str
    object_id: str


class _Tree:
    """Everything in one commit, by its path from the top of the repository.

    Contents are read as they were committed, so export-ignore and export-subst have no say.
    """

    def __init__(self, revision: str) -> None:
        self.revision = revision
        named = f"{revision}^{{commit}}"
        commit = _git(revision, "rev-parse", "--verify", "--end-of-options", named).decode().strip()
        self.entries = {_TOP: _Entry(_FOLDER, commit)}
        listing = _git(revision, "ls-tree", "-r", "-t", "-z", "--full-tree", commit)
        for line in listing.split(b"\0")[:-1]:
            details, _, name = line.partition(b"\t")
            mode, _, object_id = details.decode().split()
            path = PurePosixPath(os.fsdecode(name))
            if ".." not in path.parts and not path.is_absolute():
                self.entries[path] = _Entry(mode, object_id)

    def copy(self, shelves: list[PurePosixPath], root: Path) -> None:
        """Lay the shelves out under `root`, with all that their links lead to.

        Links stay links, so that a linked file finds its tables where it does in the work tree.
        """
        files, links = self._reached(shelves)
        try:
            for path in (*files, *links, *links.values()):
                (root / path.parent).mkdir(parents=True, exist_ok=True)
            for path, content in zip(files, self._contents(files), strict=True):
                (root / path).write_bytes(content)
            for path, target in links.items():  # last, so that nothing is written through one
                (root / path).symlink_to(root / target, self.entries[target].mode == _FOLDER)
        except OSError as error:
            raise refuse(
                f'cannot make a copy of the files at "{self.revision}": {error.strerror}',
                "Check that revision out in another folder, and name the plan by its path.",
            ) from None

    def _reached(
        self, shelves: list[PurePosixPath]
    ) -> tuple[list[PurePosixPath], dict[PurePosixPath, PurePosixPath]]:
        """The files to copy, and the links, each with the file or folder at which it ends."""
        inside: dict[PurePosixPath, list[PurePosixPath]] = {}
        for path in self.entries:
            inside.setdefault(path.parent, []).append(path)
        files, links = [], {}
        seen, pending = set(), list(shelves)
        while pending:
            if (path := pending.pop()) in seen:
                continue
            seen.add(path)
            mode = self.entries[path].mode
            if mode == _SUBMODULE:
                raise self._refusal(path, "is a submodule")
            if mode == _FOLDER:
                pending += inside.get(path, [])
            elif mode == _LINK:
                links[path] = target = self._followed(path)
                pending.append(target)
                if target.suffix.lower() in (".yaml", ".yml"):
                    pending += self._data_under(target.parent)
            else:
                files.append(path)
        return files, links

    def _data_under(self, folder: PurePosixPath) -> list[PurePosixPath]:
        """The files that a YAML file in this folder might name."""
        return [
            path
            for path in self.entries
            if path.suffix.lower() in _DATA_SUFFIXES and path.is_relative_to(folder)
        ]

    def _followed(self, link: PurePosixPath) -> PurePosixPath:
        """Where a link ends, taking a step at a time as the file system would."""
        at, steps, followed = link.parent, [link.name], 0
        while steps:
            step = steps.pop(0)
            if step == "/" or (step == ".." and at == _TOP):
                raise self._refusal(link, "is a link that leaves the repository")
            at = at.parent if step == ".." else at / step
            if at not in self.entries:
                raise self._refusal(link, f'is a link to "{at}", which is not in that revision')
            if self.entries[at].mode == _SUBMODULE:
                raise self._refusal(link, f'is a link into the submodule "{at}"')
            if self.entries[at].mode == _LINK:
                if (followed := followed + 1) > _MOST_LINKS_IN_A_ROW:
                    raise self._refusal(link, "is a link that goes round in a circle")
                [text] = self._contents([at])
                at, steps = at.parent, [*PurePosixPath(os.fsdecode(text)).parts, *steps]
        return at

    def _contents(self, paths: list[PurePosixPath]) -> list[bytes]:
        wanted = "".join(f"{self.entries[path].object_id}\n" for path in paths)
        answer = io.BytesIO(_git(self.revision, "cat-file", "--batch", given=wanted.encode()))
        contents = []
        for path in paths:
            size = answer.readline().split()[-1]
            if not size.isdigit():
                raise refuse(
                    f'git lacks the contents of {path} at "{self.revision}"',
                    "Fetch that revision in full.",
                )
            contents.append(answer.read(int(size)))
            answer.readline()
        return contents

    def _refusal(self, path: PurePosixPath, fault: str) -> InputError:
        return refuse(
            f'{path} at "{self.revision}" {fault}',
            "Commit the files themselves, or a relative link to files in this repository. "
            "Or check that revision out in another folder, and name the plan by its path.",
        )
