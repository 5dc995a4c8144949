"""Values the member file named on the command line, and prints the totals as JSON."""

import platform
import sys
from importlib.metadata import version
from pathlib import Path

import polars as pl
from gaspatchio import ActuarialFrame, run_aggregated, set_default_mode
from gaspatchio.scenarios import Sum

from benchmarks.gaspatchio_model.actives import active
from benchmarks.gaspatchio_model.inactives import MODELS
from benchmarks.gaspatchio_model.tables import TIERS
from benchmarks.tpaf import law, mortality
from benchmarks.tpaf.totals import print_totals

BATCH_SIZE = 32_768  # quicker than smaller ones, and than "auto"


def model_points(file: Path) -> dict[str, pl.DataFrame]:
    """By status. Ages are in completed months, and tiers count from zero."""
    types = dict.fromkeys(["service", "pay", "contributions", "benefit"], pl.Float64)
    types |= {"birth_date": pl.Date, "hire_date": pl.Date, "tier": pl.Int64}
    eve = (pl.col("birth_date") - pl.duration(days=1)).dt
    age = (12 * (2019 - eve.year()) + 6 - eve.month()).cast(pl.Int64)
    male, nearest_age = (pl.col("sex") == "male").cast(pl.Int64), (age + 6) // 12
    by_hire = sum((pl.col("hire_date") >= day).cast(pl.Int64) for day in law.TIER_STARTS.tolist())
    members = (
        pl.scan_csv(file, schema_overrides=types)
        .select(
            *("status", "service", "pay", "contributions", "benefit"),
            age=age,
            male=male,
            nearest_age=nearest_age,
            cohort=male * mortality.AGES + nearest_age.clip(0, mortality.AGES - 1),
            tier=pl.coalesce(by_hire, pl.col("tier") - 1, 0),
            whole_service=pl.col("service").cast(pl.Int64),
        )
        .join(TIERS.lazy(), on="tier")
        .with_columns(wait=(pl.col("normal_age") - pl.col("age")).clip(lower_bound=0))
    )
    by_status = members.collect().partition_by("status", as_dict=True, include_key=False)
    return {status: each for (status,), each in by_status.items()}


def main(file: Path) -> None:
    set_default_mode("optimize")
    members = model_points(file)
    sums = [Sum(name).alias(name) for name in ("liability", "normal_cost")]
    actives = run_aggregated(active, members.pop("active"), sums, batch_size=BATCH_SIZE)
    by_status = {"active": actives.liability}
    for status, each in members.items():
        valued = MODELS[status](ActuarialFrame(each)).select("liability").collect()
        by_status[status] = valued["liability"].sum()
    packages = (f"{name} {version(name)}" for name in ("gaspatchio", "polars"))
    versions = ", ".join([f"Python {platform.python_version()}", *packages])
    print_totals(by_status, actives.normal_cost, versions=versions)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
