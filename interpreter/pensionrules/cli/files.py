"""Writes a command's file: whole or not at all, and never over one that was read."""

from __future__ import annotations

import errno
import os
import stat
import sys
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from pensionrules.language.files import was_read
from pensionrules.problems import InputError, refuse


def _cannot_write(path: Path, why: str) -> InputError:
    return refuse(f"cannot write {path}: {why}", "")


def check_target(path: Path, suffixes: Collection[str]) -> None:
    if path.suffix.lower() not in suffixes:
        raise _cannot_write(path, f"end its name with one of: {', '.join(suffixes)}.")
    with suppress(OSError):  # such as too long a name, which writing reports
        if not path.parent.is_dir() or path.is_dir():
            raise _cannot_write(path, "name a file in a folder that exists.")


def write_file(path: Path, data: bytes) -> None:
    """A file that is there keeps its permissions, and a link is written through."""
    if was_read(path):
        raise refuse(f"{path} is one of the inputs, so it is not replaced", "Choose another name.")
    try:
        old = None
        with suppress(FileNotFoundError):
            old = path.stat()
        if old and not stat.S_ISREG(old.st_mode):  # a pipe or a device must not be replaced
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data, old)
    except OSError as error:
        is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        cure = "Make room" if is_full else "Close it if it is open"
        raise _cannot_write(path, f"{error.strerror}. {cure}, or choose another place.") from None
    print(f"Wrote {path}.", file=sys.stderr)


def _replace(path: Path, data: bytes, old: os.stat_result | None) -> None:
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "It is read-only")
    draft = path.with_name(f".{os.getpid()}.partial")
    try:
        with draft.open("wb") as file:
            if old:  # before any data, which may be for few eyes
                _give_permissions(draft, old)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # some disks say only now that they are full
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _give_permissions(path: Path, like: os.stat_result) -> None:
    """The mode of another file, and as far as this user may give them, its group and owner."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(path, -1, like.st_gid)
            os.chown(path, like.st_uid, -1)
    with suppress(OSError):  # some file systems have no permissions
        path.chmod(stat.S_IMODE(like.st_mode))
