"""Values the member file named on the command line, and prints the totals as JSON.

With --time-loop it values them twice, and also prints the seconds that the second time took.
"""

import sys
from pathlib import Path
from time import perf_counter

from benchmarks.compiled_loop import loops
from benchmarks.compiled_loop.tables import DISABLED, RETIRED, Exits
from benchmarks.tpaf.members import Members, read_members
from benchmarks.tpaf.totals import print_totals

_INACTIVE = {
    "non_contributing": (loops.non_contributing, RETIRED),
    "deferred": (loops.deferred, RETIRED),
    "retired": (loops.retired, RETIRED),
    "disabled": (loops.disabled, DISABLED),
    "beneficiary": (loops.beneficiary, RETIRED),
}


def value(members: dict[str, Members]) -> tuple[dict[str, float], float]:
    """The liability by status, and the normal cost."""
    active, normal_cost = loops.active(members["active"], Exits(), RETIRED, DISABLED)
    by_status = {"active": active}
    for status, (loop, life) in _INACTIVE.items():
        if status in members:
            by_status[status] = loop(members[status], life)
    return by_status, normal_cost


def main(file: Path, time_loop: bool) -> None:
    members = read_members(file)
    totals, timing = value(members), {}
    if time_loop:
        start = perf_counter()
        value(members)
        timing["loop_seconds"] = perf_counter() - start
    print_totals(*totals, **timing)


if __name__ == "__main__":
    main(Path(sys.argv[1]), "--time-loop" in sys.argv[2:])
