"""Measures the rows that are named, or all of them, and prints a Markdown table."""

import argparse
import compileall
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import benchmarks
import pensionrules
from benchmarks.rows import diff, formula, grouped, members, paths, startup, sweep, workbench
from benchmarks.table import Row, markdown
from benchmarks.timing import Bench

ROWS = {
    "diff": diff.measure,
    "workbench": workbench.measure,
    "help": startup.measure,
    "formula": formula.measure,
    "members": members.beside_peers,
    "scale": members.ten_times,
    "grouped": grouped.time_saved,
    "grouping-errors": grouped.errors,
    "paths": paths.measure,
    "adjustment": paths.with_an_adjustment,
    "sweep": sweep.measure,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(ROWS))
    parser.add_argument("--quick", action="store_true", help="use small sizes and single runs")
    parser.add_argument(
        "--gaspatchio",
        type=lambda name: Path(name).absolute(),
        metavar="PYTHON",
        help="also measure gaspatchio, with the Python of an environment that has it",
    )
    options = parser.parse_args()
    if unknown := set(options.rows) - ROWS.keys():
        parser.error(f"there is no row named {min(unknown)!r}; choose from {', '.join(ROWS)}")
    # As an installer does, and did for the peers. A checkout may have no bytecode yet.
    for package in (pensionrules, benchmarks):
        compileall.compile_dir(package.__path__[0], quiet=1)
    rows: list[Row] = []
    with TemporaryDirectory() as folder:
        for name in dict.fromkeys(options.rows or ROWS):
            print(f"Measuring {name}", file=sys.stderr)
            rows += ROWS[name](Bench(Path(folder), options.quick, options.gaspatchio))
    print(markdown(rows, options.quick))


if __name__ == "__main__":
    main()
