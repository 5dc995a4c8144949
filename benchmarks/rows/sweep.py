"""A sweep of one rule's values, beside a diff with one of them."""

from collections.abc import Iterator

from benchmarks.agreement import relative_gap, require, totals
from benchmarks.processes import Command, Remembered, pension
from benchmarks.table import Row
from benchmarks.timing import Bench

_VALUES = {
    "amortization_period": [str(years) for years in range(11, 61)],
    "accrual_rate": [f"{points / 100:g}%" for points in range(151, 201)],
}


def measure(bench: Bench) -> Iterator[Row]:
    for rule, values in _VALUES.items():
        yield _row(bench, rule, values[:3] if bench.quick else values)


def _row(bench: Bench, rule: str, values: list[str]) -> Row:
    middle = len(values) // 2
    sweep, single = Remembered(_diff(rule, values)), Remembered(_diff(rule, [values[middle]]))
    seconds, one = bench.medians(sweep.seconds, single.seconds, runs=3)
    swept, after = sweep.last.data["sweep"], single.last.data["after"]
    require(len(swept) == len(values), f"the sweep of {rule} has {len(swept)} rows")
    expected = totals(after) | {
        "statutory_contribution": after["funding"]["statutory_contribution"]
    }
    for name, amount in expected.items():
        relative_gap(f"{name} in the sweep", swept[middle]["figures"][name], amount, 1e-9)
    note = f"The sweep of `{rule}` agrees with the single diff at {values[middle]}, within 1e-9."
    return Row(
        f"A sweep of {len(values)} values of `{rule}`", seconds, "one diff", one, 8, note=note
    )


def _diff(rule: str, values: list[str]) -> Command:
    return pension("diff", "nj-tpaf/2019", "--set", f"{rule}={','.join(values)}", "--json")
