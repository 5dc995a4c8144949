"""The plans, cost methods and random members on which generated bills are tried."""

import datetime
import random
from contextlib import chdir
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pensionrules
from pensionrules.api.starting import new_plan
from pensionrules.compiler.depth import allow_deep_rules
from pensionrules.compiler.vocabulary import COST_METHODS, STATUSES

# 2003 pays increases, and 2017 has a floor and members who may return. The starter has a tier by
# condition, and is tried with other timings too.
PLANS = {
    "tpaf": ("nj-tpaf/2019", {}),
    "tpaf-2017": ("nj-tpaf/2017", {"return_to_service_share": "20%"}),
    "tpaf-2003": ("nj-tpaf/2003", {}),
    "starter": ("starter/2025", {}),
    "starter-yearly": (
        "starter/2025",
        {
            "decrement_timing": "beginning",
            "payments_per_year": 1,
            "annuity_method": "uniform_deaths",
        },
    ),
    "starter-conventions": ("starter/2025", {}),
}
# The optional conventions, each at its less usual value. A bill may amend any of them.
CONVENTIONS = """\
format: 1
rules:
  retirement_timing: end
  termination_timing: beginning
  decrement_rates: dependent
  payment_timing: arrears
  level_cost_for: each_benefit
  level_cost_in: pay
"""
MEMBERS = 24
HEADINGS = "id,count,status,sex,birth_date,hire_date,service,pay,benefit,survivor_share,pop_up"


def years_before(day, years):
    return day - datetime.timedelta(round(365.25 * years))


def member_rows(today, seed):
    """Pairs of members. The two of a pair round to one age and service, and differ in all else."""
    draw = random.Random(seed)
    statuses = ["active"] * (MEMBERS - len(STATUSES) - 4) + [
        *STATUSES,
        *["retired", "non_contributing"] * 2,
    ]
    for pair, status in enumerate(statuses):
        ages = {
            "deferred": (40, 66),
            "retired": (56, 100),
            "disabled": (40, 85),
            "beneficiary": (30, 95),
        }
        # Most who work are near retirement, as a career costs the reference time by the year.
        age = draw.randint(*ages.get(status, (23, 50) if pair % 4 == 3 else (52, 68)))
        service, sex = draw.randint(0, min(age - 22, 36)), draw.choice("FM")
        for twin in range(2):
            born = years_before(today, age + draw.uniform(-0.4, 0.4))
            served = round(abs(service + draw.choice([0, draw.uniform(-0.45, 0.45)])), 2)
            facts = [
                years_before(today, served + draw.choice([0, 0, 1.5])),
                served,
                draw.randint(25_000, 160_000),
                "",
                "",
                "",
            ]
            if status not in ("active", "non_contributing"):
                facts = [
                    "",
                    "",
                    "",
                    draw.randint(3_000, 90_000),
                    draw.choice(["", "50%"]),
                    draw.choice(["", "", 1500]),
                ]
            yield ",".join(
                map(str, [f"{pair}-{twin}", draw.choice([1, 3]), status, sex, born, *facts])
            )


@dataclass(frozen=True)
class Setting:
    """A plan under one cost method, with a file of members. `folder` holds what is written."""

    folder: Path
    plan: str
    method: str
    seed: int = 0
    members: Path | None = None  # in place of random ones
    added: Path | None = None  # a layer that is part of the plan

    def __repr__(self):
        return f"Setting({self.plan}, {self.method}, seed={self.seed})"

    @cached_property
    def name(self):
        name = PLANS[self.plan][0]
        if not name.startswith("starter"):
            return name
        if not (self.folder / "plans/starter").exists():
            with chdir(self.folder):
                new_plan("starter")
        return str(self.folder / "plans" / name)

    @cached_property
    def census(self):
        if self.members:
            return self.members
        today = pensionrules.load(self.name)._valuer().file.date
        path = self.folder / f"{self.plan}-{self.seed}.csv"
        path.write_text("\n".join([HEADINGS, *member_rows(today, self.seed)]))
        return path

    def loaded(self, grids=False):
        """Anew, sharing nothing with any other version."""
        census = None if grids else self.census
        layers = [self.added] if self.added else []
        if self.plan == "starter-conventions":
            layers.append(self.folder / "conventions.yaml")
            layers[-1].write_text(CONVENTIONS)
        return pensionrules.load(
            self.name,
            census=census,
            method=self.method,
            with_=layers,
            set=PLANS[self.plan][1],
        )

    @cached_property
    def version(self):
        return self.loaded()

    def written(self, bill):
        path = self.folder / "bill.yaml"
        path.write_text(bill.text())
        return path


def settings_in(folder, plans=tuple(PLANS), seed=0):
    allow_deep_rules()  # now, since Hypothesis objects if it is done within a test
    return [Setting(folder, plan, method, seed) for plan in plans for method in COST_METHODS]
