"""Holds the fast engine to the reference on thousands of generated bills. Run with `make soak`."""

import argparse
import math
import os
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, as_completed
from itertools import count
from pathlib import Path

from hypothesis import HealthCheck, given, seed, settings

from generated.agreement import TOLERANCE, cases, compare, without_a_bill
from generated.settings import settings_in
from pensionrules import InputError

BATCH = 100  # bills on one plan and one set of members
# The plans of 25 batches. The reference is slowest on 2003, whose increases change every year.
TURNS = [
    *["starter-conventions", "tpaf", "starter-yearly"] * 3,
    "tpaf-2003",
    *["starter", "tpaf", "starter-yearly", "tpaf-2017"] * 3,
    *["starter", "tpaf", "starter"],
]
_DRAWS = 100  # from each seed, as Hypothesis comes to vary the examples that it has already drawn


def different_cases(choices, batch_number):
    """No bill comes twice."""
    seen = set()
    for turn in count():
        drawn = []

        @seed(f"{batch_number} {turn}")
        @settings(
            max_examples=_DRAWS,
            database=None,
            deadline=None,
            suppress_health_check=list(HealthCheck),
        )
        @given(cases(choices))
        def draw(case):
            drawn.append(case)  # noqa: B023

        draw()
        for case in drawn:
            if case.bill.text() not in seen:
                seen.add(case.bill.text())
                yield case


def batch(number):
    """The outcomes, and a report of each disagreement."""
    outcomes, reports = Counter(), []
    plan = TURNS[number % len(TURNS)]
    with tempfile.TemporaryDirectory() as folder:
        for case in different_cases(settings_in(Path(folder), [plan], number), number):
            try:
                outcomes[compare(case)] += 1
            except (AssertionError, InputError) as error:
                outcomes["disagrees"] += 1
                reports.append(f"{case}\n{error}\n")
            if outcomes.total() - outcomes["refused"] == BATCH:
                break
    without_a_bill.cache_clear()
    return outcomes, reports


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--bills", type=int, default=5000, help="how many to value, besides any refused"
    )
    parser.add_argument("--seed", type=int, default=0, help="the number of the first batch")
    options = parser.parse_args()
    os.environ.update(PENSIONRULES_CACHE="off", PENSIONRULES_WORKERS="1")
    total = Counter()
    with ProcessPoolExecutor() as workers:
        numbers = range(options.seed, options.seed + math.ceil(options.bills / BATCH))
        for done in as_completed([workers.submit(batch, number) for number in numbers]):
            outcomes, reports = done.result()
            total += outcomes
            print(*reports, dict(total), sep="\n", flush=True)
    valued = total.total() - total["refused"]
    print(f"{total['disagrees']} of {valued:,} bills disagree by more than ${TOLERANCE}.")
    print(
        f"{total['moves']:,} move their member's figures. {total['refused']:,} others were refused."
    )
    return total["disagrees"] > 0


if __name__ == "__main__":
    sys.exit(main())
