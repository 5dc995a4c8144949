"""Checks `pension experience` on a large file, whose year is drawn from the assumptions.

Run `python -m benchmarks.experience`. It fails if a source is further from zero than chance
allows, or if 0.05% of the liability is unexplained.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import polars as pl

_ERRORS_ALLOWED = 3
_ROUNDING = 1e-6  # of the liability, for amounts that are written to the cent
_MOST_UNEXPLAINED = 0.0005
# These are not about chance. The valuation expects no hires, and has gains of earlier years to add.
_NOT_ZERO = "new_entrants", "smoothing"


def _pension(folder: Path, *arguments: str) -> str:
    command = [sys.executable, "-c", "from pensionrules.cli.main import main; main()", *arguments]
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if ran.returncode:
        sys.exit(ran.stderr)
    return ran.stdout


def _large_plan(folder: Path, copies: int) -> None:
    """The starter plan, with its members and its fund multiplied."""
    _pension(folder, "new", "plan", "mini")
    _pension(folder, "census", "mini/2025", "-o", "small.csv")
    members = pl.concat([pl.read_csv(folder / "small.csv", infer_schema=False)] * copies)
    valuation = folder / "plans/mini/2025/valuation.yaml"
    members.with_columns(id=pl.int_range(pl.len())).write_csv(valuation.with_name("members.csv"))
    text = valuation.read_text("utf-8").replace("census.yaml", "members.csv")
    text = re.sub(r"\$([\d,]+)", lambda each: f"${int(each[1].replace(',', '')) * copies}", text)
    valuation.write_text(text, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--copies", type=int, default=125, help="of the 1,600 members")
    parser.add_argument("--seed", default="0")
    parser.add_argument("--set", action="append", default=[], help="draw with another rule")
    options = parser.parse_args()
    settings = [f"--set={each}" for each in options.set]
    with tempfile.TemporaryDirectory() as name:
        _large_plan(folder := Path(name), options.copies)
        drawing = "census", "mini/2025", "--next-year", "-o", "plans/mini/2026"
        _pension(folder, *drawing, "--seed", options.seed, *settings)
        started, exits = time.monotonic(), "--exits=plans/mini/2026/exits.csv"
        found = json.loads(
            _pension(folder, "experience", "mini/2025", "mini/2026", exits, "--json")
        )
    liability, failed = found["first"]["liability"], []
    print(f"{found['first']['members']:,} members, in {time.monotonic() - started:.0f} s")
    print(f"{'liability':14}{liability:18,.0f}")
    for source, amount in (found["sources"] | found["changes"]).items():
        error = found["standard_errors"].get(source, 0)
        in_errors = f"{error:14,.0f}{amount / error:+7.2f} standard errors" if error else ""
        print(f"{source:14}{amount:z18,.0f}{in_errors}")
        if abs(amount) > _ERRORS_ALLOWED * error + _ROUNDING * liability:
            failed += [] if source in _NOT_ZERO else [source]
    share = abs(found["unexplained"]) / liability
    print(f"{'unexplained':14}{found['unexplained']:z18,.0f}{share:14.5%} of the liability")
    failed += ["unexplained"] if share >= _MOST_UNEXPLAINED else []
    sys.exit(f"Too far from zero: {', '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main()
