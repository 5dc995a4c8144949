"""The options that several commands share. Like all that `--help` loads, it imports little."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from pathlib import Path
from typing import Any, TypeAlias

import click

Decorator: TypeAlias = Callable[[Any], Any]


def option(name: str, metavar: str, help: str, **settings: Any) -> Decorator:
    return click.option(name, metavar=metavar, help=help, **settings)


def flag(name: str, help: str) -> Decorator:
    return click.option(name, is_flag=True, help=help)


def _repeatable(name: str, parameter: str, metavar: str, help: str) -> Decorator:
    return click.option(name, parameter, metavar=metavar, multiple=True, help=f"{help} Repeatable.")


def _together(*options: Decorator) -> Decorator:
    return lambda command: reduce(lambda inner, add: add(inner), reversed(options), command)


def _names(_: click.Context, __: click.Parameter, incomplete: str) -> list[str]:
    from pensionrules.analysis.inventory import completions

    return [name for name in completions() if name.startswith(incomplete)]


def name(metavar: str, parameter: str = "name") -> Decorator:
    """A plan or a valuation, which the shell can complete. In square brackets, it is optional."""
    required = not metavar.startswith("[")
    return click.argument(parameter, metavar=metavar, required=required, shell_complete=_names)


def output(help: str = "Write a .html, .xlsx, .csv or .json file.", **settings: Any) -> Decorator:
    kind = click.Path(path_type=Path, readable=False)
    return click.option("--output", "-o", metavar="FILE", type=kind, help=help, **settings)


# These two sets are the fields of a Request.
changes = _together(
    _repeatable("--with", "with_", "FILE_OR_NAME", "Add a layer, such as a bill."),
    _repeatable("--without", "without", "STATUTE", "Leave a statute out."),
    _repeatable("--set", "set_", "NAME=VALUE", "Replace a rule or give an input."),
    option("--law", "DATE", "Use the statutes enacted by this date."),
    option("--assumptions", "NAME", "Use another assumption set."),
)
valuing = _together(
    option("--census", "FILE", "Value the members in a CSV, Excel or Parquet file."),
    option("--method", "puc|uc|ean", "Use another actuarial cost method."),
    flag("--calibrated", "Scale so that the unchanged valuation is the published one."),
)
seed = option("--seed", "N", "Another seed gives other draws.", type=click.IntRange(0), default=0)
full = flag("--full", "Show every worksheet and detail.")
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Write JSON alone to standard output."
)
watch = flag("--watch", "Run again whenever a file is saved.")
