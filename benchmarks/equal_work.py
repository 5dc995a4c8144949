"""Values the member file named on the command line, and prints only what a peer does."""

import json
import sys

import pensionrules

if __name__ == "__main__":
    v = pensionrules.value(pensionrules.load("nj-tpaf/2019", census=sys.argv[1]))
    figures = {
        "liability": {"total": v.liability.total, "by_status": v.liability.by_status},
        "normal_cost": {"total": v.normal_cost.total},
        "members": v.members,
    }
    print(json.dumps(figures))
