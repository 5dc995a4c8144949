"""The files of a made-up valuation, a year after another."""

from __future__ import annotations

import json
import os
from pathlib import Path

import polars as pl

from pensionrules.analysis.experience.drawing import DrawnYear, drawn_year
from pensionrules.analysis.experience.fund import Books
from pensionrules.api.versions import RuleVersion
from pensionrules.census.synthetic import member_table
from pensionrules.compiler import dates
from pensionrules.compiler.vocabulary import MONEY
from pensionrules.phrases import long_date
from pensionrules.problems import refuse

VALUATION, MEMBERS, EXITS = "valuation.yaml", "members.csv", "exits.csv"


def next_year_files(
    filed: RuleVersion, truth: RuleVersion, folder: Path, seed: int
) -> dict[str, str | pl.DataFrame]:
    """Each file for a new valuation's folder, by name. The year is drawn under `truth`."""
    valuer, plan = filed._valuer(), filed._program.stack.plan
    if folder.suffix or folder.resolve().parts[-3:-1] != ("plans", plan.name):
        cure = f"Name one such as plans/{plan.name}/{valuer.file.date.year + 1}."
        raise refuse(f"{folder} is not a folder for a valuation of {plan.name}", cure)
    if os.path.lexists(folder):
        raise refuse(f"{folder} already exists", "Choose another name, or move it away.")
    drawn = drawn_year(Books(valuer, filed._program), truth._program, seed)
    exits = pl.DataFrame(
        [(member, *each) for member, each in drawn.exits.items()],
        {"id": pl.String, "reason": pl.String, "lump_sum": pl.Float64},
        orient="row",
    )
    return {
        MEMBERS: member_table(drawn.census, filed._program),
        EXITS: exits.fill_nan(None),
        VALUATION: _valuation(truth, drawn, folder, seed),
    }


def _valuation(truth: RuleVersion, drawn: DrawnYear, folder: Path, seed: int) -> str:
    file, program = truth._valuer().file, truth._program
    date, assumptions = dates.to_date(drawn.census.date), file.assumptions.value
    if assumptions.endswith((".yaml", ".yml")):
        path = program.stack.plan.find_layer(file.assumptions)
        assumptions = Path(os.path.relpath(path, folder)).as_posix()
    made = ", ".join((file.name, *truth._changes, f"seed {seed}"))
    lines = [
        "format: 1",
        f"title: {json.dumps(f'{program.stack.plan.title}, made up for {long_date(date)}')}",
        f"cite: {json.dumps(f'Drawn at random from {made}')}",
        f"date: {date}",
        f"law: {file.law}",
        f"assumptions: {json.dumps(assumptions)}",
        f"census: {MEMBERS}",
    ]
    facts = [
        f"  {name}: {_written(value, program.checked.types[name] == MONEY)}"
        for name, value in drawn.facts.items()
    ]
    return "\n".join([*lines, *(["facts:", *facts] if facts else []), ""])


def _written(value: float | bool | str, is_money: bool) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if is_money:
        return f"{'-' if value < 0 else ''}${abs(value):,.2f}"
    return f"{value:.12f}".rstrip("0").rstrip(".")
