"""Writes recorded.json: what `program.py` gives under release 0.1.0, and never under a later one.

With commit 564c127 checked out in OLD:

    PYTHONPATH=OLD/interpreter:tests python -m released.record
"""

import contextlib
import datetime
import io
import json
import shutil
import sys
import tarfile
import tempfile
from collections.abc import Mapping
from pathlib import Path
from types import SimpleNamespace

import numpy as np

import pensionrules
from pensionrules.cli.main import main
from released import program

HERE = Path(__file__).resolve().parent
RECORDED = HERE / "recorded.json"
ITEMS_KEPT = 2  # of each list, to keep the record short
METHOD = "(a method)"


def copy_starter():
    shutil.copytree(HERE.parent / "plans/released_starter", ".", dirs_exist_ok=True)
    program.write_files()


def copy_rules_and_plans():
    """The archive is `git archive 564c127 rules plans`, compressed."""
    with tarfile.open(HERE / "rules-and-plans.tar.xz") as archive:
        archive.extractall(filter="data")


def plain(value):
    """A date, a path or a NumPy value as JSON would hold it. Anything else is left as it is."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, datetime.date | Path):
        return str(value)
    return METHOD if callable(value) else value


def as_data(value):
    """An object becomes a dictionary of its attributes that have no leading underscore."""
    value = plain(value)
    if isinstance(value, float):
        return float(f"{value:.9g}")
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, Mapping):
        return {key: as_data(each) for key, each in value.items()}
    if isinstance(value, list | tuple) and not hasattr(value, "_fields"):
        return [as_data(each) for each in value[:ITEMS_KEPT]]
    return {name: as_data(getattr(value, name)) for name in dir(value) if name[0] != "_"}


def pension(*arguments):
    sys.argv = ["pension", *arguments]
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main()
        except SystemExit as ending:
            return SimpleNamespace(status=ending.code, out=out.getvalue(), err=err.getvalue())


def record():
    assert pensionrules.__version__ == "0.1.0", __doc__
    parts = dict.fromkeys(program.ON_THE_STARTER, copy_starter)
    parts[program.own_copy_of_tpaf] = copy_rules_and_plans
    lines = []
    for part, copy_files in parts.items():
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            copy_files()
            for name, result in part(pension):
                key = json.dumps(f"{part.__name__}: {name}")
                lines.append(f"{key}: {json.dumps(as_data(result))}")
    RECORDED.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    record()
