"""The two promises: a program written for 0.1.0 keeps working, and its files still open."""

import json
from collections.abc import Mapping
from itertools import chain
from pathlib import Path

import pytest

import pensionrules
from pensionrules.api.checking import _load_data
from pensionrules.law.plans import SHELVES, find_plan
from released import program, record

RECORDED = json.loads(record.RECORDED.read_text("utf-8"))
# These must still be there, but their wording, and whatever identifies a release, may change.
FREE = {"notices", "version", "fingerprint", "cure", "message", "detail", "args"}
# `Member.options` took the compiled program, which no public name gave, so nobody could call it.
WITHDRAWN = "functions: Member.options"
MISSING = object()


def differences(was, now, path, tolerance):
    """Each part of a recorded result that is gone, or has another value. New parts are welcome."""
    now = record.plain(now)
    if now is MISSING:
        if path != WITHDRAWN:
            yield f"{path} is gone"
    elif path.rpartition(".")[2] in FREE:
        return
    elif isinstance(was, dict):
        for key, each in was.items():
            part = now.get(key, MISSING) if isinstance(now, Mapping) else getattr(now, key, MISSING)
            yield from differences(each, part, f"{path}.{key}", tolerance)
    elif isinstance(was, list) and isinstance(now, list | tuple):
        for at, each in enumerate(was):
            part = now[at] if at < len(now) else MISSING
            yield from differences(each, part, f"{path}[{at}]", tolerance)
    elif not agrees(was, now, path, tolerance):
        yield f"{path} was {was!r}, and is {now!r}"


def agrees(was, now, path, tolerance):
    if ".cliffs[" in path:
        return type(now) is type(was)  # more are found now, and a bill lists only its own
    if isinstance(was, float):
        return now == pytest.approx(was, rel=tolerance, abs=1e-6, nan_ok=True)
    if isinstance(was, str) and ".rules[" in path and path.endswith(("before", "after")):
        return isinstance(now, str)  # a change in words
    return now == was


def breaks_in(part, pension, tolerance):
    results = {f"{part.__name__}: {name}": result for name, result in part(pension)}
    assert list(results) == [name for name in RECORDED if name.startswith(f"{part.__name__}:")]
    found = (differences(RECORDED[name], results[name], name, tolerance) for name in results)
    return "\n".join(chain.from_iterable(found))


@pytest.fixture
def own_copy(write):
    record.copy_rules_and_plans()


@pytest.mark.parametrize("part", program.ON_THE_STARTER)
def test_the_program_gives_what_it_gave(part, write, pension):
    record.copy_starter()
    assert breaks_in(part, pension, tolerance=1e-6) == ""


def test_a_copy_of_the_released_plan_gives_what_it_gave(own_copy, pension):
    """The corrections of docs/whats-new.md move these figures a little."""
    assert breaks_in(program.own_copy_of_tpaf, pension, tolerance=1e-3) == ""


def test_every_released_file_opens_and_its_names_are_still_bundled(own_copy, monkeypatch):
    plan, _ = find_plan("nj-tpaf")
    shelved = [path for shelf in SHELVES for path in plan.shelf_to_check(shelf)]
    # Later bundled bills read rules that the copy lacks, and would stop `check` and `test`.
    own = [path for shelf in SHELVES for path in Path.cwd().glob(f"rules/nj-tpaf/{shelf}/*.yaml")]
    assert sorted(shelved) == sorted(own)
    released = {name: _load_data(f"nj-tpaf/{name}", None) for name in plan.valuations}
    bills = [path for path in shelved if path.parent.name in ("proposals", "scenarios")]
    assert len(released["2019"].changed(with_=bills)._program.stack.additions) == len(bills)

    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    bundled = pensionrules.load("nj-tpaf/2019")._program
    assert set(released["2019"]._program.law.rules) <= set(bundled.law.rules)
    assert set(released) <= set(bundled.stack.plan.valuations)
    for path in shelved:
        assert path.name in [each.name for each in bundled.stack.plan.shelf(path.parent.name)]


def test_released_provisions_work_among_later_files(own_copy):
    kept = {Path("plans/nj-tpaf/plan.yaml"), *Path("rules/nj-tpaf/provisions").glob("*.yaml")}
    for path in set(Path().rglob("*.*")) - kept:
        path.unlink()
    assert "disability_rise_past_55" in pensionrules.load("nj-tpaf/2013")._program.law.rules
    mixed = pensionrules.load("nj-tpaf")
    for path in mixed._program.stack.plan.shelf_to_check("proposals"):
        mixed.changed(with_=path)
