"""Valuing a member file: beside the peers, and at ten times the size."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.agreement import relative_gap, require, totals
from benchmarks.member_files import member_file
from benchmarks.processes import Command, Run, pension, python
from benchmarks.table import Row
from benchmarks.timing import Bench

_TOLERANCE = 1e-9
_LEFT_OUT = (
    "Each peer values every benefit that the fund pays these members, and gives the liability by"
    " status and the normal cost. Equal work asks pensionrules for the same figures. The peers make"
    " no checks on the file, and omit terms that come to nothing here: veterans, Class A,"
    " accidental death and the frozen cost-of-living adjustment. The full valuation adds cash"
    " flows by year, splits, insured benefits and the funding worksheets."
)


def beside_peers(bench: Bench) -> Iterator[Row]:
    file = member_file(bench, 1)
    equal, full = python("-m", "benchmarks.equal_work", file), _full_valuation(file)
    heavylight, loop = python("-m", "benchmarks.heavylight_model", file), _loop(bench, file)
    ours, theirs = equal.run(watch_memory=True), heavylight.run(watch_memory=True)
    in_full, looped = full.run(watch_memory=True), _loop(bench, file, "--time-loop").run()
    _agreement(ours, in_full, "the full valuation")
    seconds, full_seconds, peer_seconds, loop_seconds = bench.medians(
        equal.seconds, full.seconds, heavylight.seconds, loop.seconds, patience=30
    )
    work, memory = f"{ours.data['members']:,} members, equal work", theirs.peak_megabytes
    note = f"{_agreement(ours, theirs, 'heavylight')} {_LEFT_OUT}"
    yield Row(work, seconds, "heavylight", peer_seconds, 0.7, note=note)
    yield Row("The same, peak memory", ours.peak_megabytes, "heavylight", memory, 1.5, "MB")
    note = _agreement(ours, looped, "the compiled loop")
    yield Row(work, seconds, "a compiled loop, whole process", loop_seconds, note=note)
    yield Row(work, seconds, "that loop alone", looped.data["loop_seconds"])
    if bench.gaspatchio:
        yield from _beside_gaspatchio(bench, file, work, equal, ours)
    work = f"{ours.data['members']:,} members, the full valuation"
    yield Row(work, full_seconds, "heavylight", peer_seconds, 1.2)
    yield Row("The same, peak memory", in_full.peak_megabytes, "heavylight", memory, unit="MB")


def _beside_gaspatchio(
    bench: Bench, file: Path, work: str, equal: Command, ours: Run
) -> Iterator[Row]:
    words = str(bench.gaspatchio), "-m", "benchmarks.gaspatchio_model", file
    peer = Command(words, environment=(("LOGURU_LEVEL", "WARNING"),))
    theirs = peer.run(watch_memory=True)
    note = f"{_agreement(ours, theirs, 'gaspatchio')} It ran on {theirs.data['versions']}."
    seconds, peer_seconds = bench.medians(equal.seconds, peer.seconds, runs=3)
    yield Row(work, seconds, "gaspatchio", peer_seconds, note=note)
    memory = theirs.peak_megabytes
    yield Row("The same, peak memory", ours.peak_megabytes, "gaspatchio", memory, unit="MB")


def ten_times(bench: Bench) -> Iterator[Row]:
    file = member_file(bench, 10)
    large, small = _full_valuation(file), _full_valuation(member_file(bench, 1))
    many, few = large.run(watch_memory=True), small.run(watch_memory=True)
    size = few.data["members"]
    require(many.data["members"] == 10 * size, "the large file has not ten times the members")
    note = _agreement(many, _loop(bench, file).run(), "the compiled loop")
    seconds, tenth = bench.medians(large.seconds, small.seconds, runs=3)
    work, beside = f"{10 * size:,} members, the full valuation", f"{size:,} members"
    yield Row(work, seconds, beside, tenth, 11, note=note)
    yield Row("The same, peak memory", many.peak_megabytes, beside, few.peak_megabytes, 3, "MB")


def _full_valuation(file: Path) -> Command:
    return pension("value", "nj-tpaf/2019", "--census", file, "--json")


def _loop(bench: Bench, file: Path, *options: str) -> Command:
    """Its first run compiles it, and later ones find it in Numba's cache."""
    words = python("-m", "benchmarks.compiled_loop", file, *options).words
    return Command(words, environment=(("NUMBA_CACHE_DIR", str(bench.folder / "numba")),))


def _agreement(product: Run, other: Run, name: str) -> str:
    ours, theirs = product.data, other.data
    for status, amount in theirs["liability"]["by_status"].items():
        what = f"the {status} liability beside {name}"
        relative_gap(what, ours["liability"]["by_status"][status], amount, _TOLERANCE)
    liability, normal_cost = (
        relative_gap(f"the {figure} beside {name}", amount, totals(theirs)[figure], _TOLERANCE)
        for figure, amount in totals(ours).items()
    )
    return (
        f"On {ours['members']:,} members, {name}'s liability differs by {liability:.0e} of the"
        f" total and its normal cost by {normal_cost:.0e}. The tolerance is {_TOLERANCE:.0e}, for"
        " these and for each status."
    )
