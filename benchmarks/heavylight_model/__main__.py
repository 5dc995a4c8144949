"""Values the member file named on the command line, and prints the totals as JSON."""

import sys
from pathlib import Path

import numpy as np

from benchmarks.heavylight_model.actives import Actives
from benchmarks.heavylight_model.inactives import LIABILITIES
from benchmarks.tpaf.assumptions import LAST_WORKING_AGE
from benchmarks.tpaf.members import Members, read_members
from benchmarks.tpaf.totals import print_totals

BATCH_SIZE = 16_384  # the fastest of 4,096 to all at once


def value_actives(members: Members) -> tuple[float, float]:
    """Batches are close in age, so that each projection stops when its youngest must retire."""
    liability = normal_cost = 0.0
    by_age = np.argsort(members.age)
    for rows in np.array_split(by_age, -(-len(by_age) // BATCH_SIZE)):
        years = max(LAST_WORKING_AGE - int(members.nearest_age[rows[0]]), 0)
        # A run on one member teaches heavylight when it can free each cached column.
        model = Actives(members.take(rows[:1]))
        model.RunModel(years)
        model.Load(members.take(rows))
        model.RunOptimized()
        liability += sum(model.liability.cache_agg.values())
        normal_cost += sum(model.normal_cost.cache_agg.values())
    return liability, normal_cost


def main(file: Path) -> None:
    members = read_members(file)
    active, normal_cost = value_actives(members.pop("active"))
    by_status = {name: float(LIABILITIES[name](each).sum()) for name, each in members.items()}
    by_status["active"] = active
    print_totals(by_status, normal_cost)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
