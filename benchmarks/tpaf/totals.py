"""The output of a peer model, under the keys that `pension value --json` uses."""

import json


def print_totals(by_status: dict[str, float], normal_cost: float, **others: float | str) -> None:
    liability = {"total": sum(by_status.values()), "by_status": by_status}
    print(json.dumps({"liability": liability, "normal_cost": {"total": normal_cost}, **others}))
