"""Scoring bills on groups of members: the time that it saves, and the error that it brings."""

from collections.abc import Iterator
from pathlib import Path

import pensionrules
from benchmarks.member_files import member_file
from benchmarks.processes import pension
from benchmarks.table import Row
from benchmarks.timing import Bench
from pensionrules.language.files import BUNDLED

_TIMED = ("tier-5-at-62", "restore-cola")
_TOLERANCE = 0.01
_QUICK_STRIDE = 10
_TEXAS_STRIDE = 40  # of two million members


def time_saved(bench: Bench) -> Iterator[Row]:
    file = member_file(bench, 1)
    for bill in _TIMED:
        words = "diff", "nj-tpaf/2019", "--census", file, "--with", bill
        sides = pension(*words, "--grouped").seconds, pension(*words).seconds
        grouped, one_by_one = bench.medians(*sides, runs=3)
        yield Row(f"A grouped diff of `{bill}`", grouped, "the ungrouped one", one_by_one, 0.4)


def errors(bench: Bench) -> Iterator[Row]:
    """A row for each example bill, with the larger of its errors in liability and normal cost."""
    yield from _errors_of("nj-tpaf/2019", member_file(bench, 1), bench)
    if not bench.quick:
        yield from _errors_of("tx-trs/2024", _part_of_texas(bench), bench)


def _part_of_texas(bench: Bench) -> Path:
    whole, part = bench.folder / "texas.csv", bench.folder / "texas-part.csv"
    pension("census", "tx-trs/2024", "-o", whole).run()
    headings, *members = whole.read_text().splitlines()
    part.write_text("\n".join([headings, *members[::_TEXAS_STRIDE]]))
    return part


def _errors_of(valuation: str, file: Path, bench: Bench) -> Iterator[Row]:
    law = pensionrules.load(valuation, census=file)
    before = pensionrules.value(law)
    bills = sorted((BUNDLED / "rules" / valuation.partition("/")[0] / "proposals").glob("*.yaml"))
    for name in (path.stem for path in bills[:: _QUICK_STRIDE if bench.quick else 1]):
        bill = law.changed(with_=name)
        score = pensionrules.diff(law, bill, grouped=True)
        true, grouped = _cost(before, pensionrules.value(bill)), _cost(score.before, score.after)
        gaps = [
            abs(own - each) / max(abs(each), 1) for own, each in zip(grouped, true, strict=True)
        ]
        work = f"The error of grouping in `{name}`"
        yield Row(work, 10_000 * max(gaps), "its cost", 10_000, _TOLERANCE, "basis points")


def _cost(before: pensionrules.Valuation, after: pensionrules.Valuation) -> tuple[float, float]:
    return (
        after.liability.total - before.liability.total,
        after.normal_cost.total - before.normal_cost.total,
    )
