"""The commands that value a plan: their options and help. `valuing` does the work."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from pensionrules.cli import options as the
from pensionrules.cli import work
from pensionrules.cli.options import option
from pensionrules.cli.serving import serve


@click.command(epilog="Example: pension value nj-tpaf/2019")
@the.name("VALUATION")
@the.changes
@the.valuing
@the.full
@the.as_json
@the.output()
def value(name: str, full: bool, as_json: bool, output: Path | None, **request: Any) -> None:
    """Value a plan, with its funding worksheets.

    VALUATION is a name from `pension list`, NAME@REVISION, or a folder. With --census, a .csv or
    .parquet output has a row for each member. A list or range in --set gives a row for each value.
    """
    work.valuing.value(name, work.Request(**request), work.Output(as_json, output, full))


@click.command(epilog="Example: pension diff nj-tpaf/2019 --with tier-5-at-62")
@the.name("VALUATION")
@the.name("[SECOND]", "second")
@the.changes
@option("--given", "LAYER", "Add a layer to both sides. Repeatable.", multiple=True)
@option("--as-of", "YEAR", "Score it at that year's valuation, unknown until then.", type=int)
@option("--years", "N", "Add the cost in each of the next years.", type=int)
@option("--solve", "RULE[=LOW..HIGH]", "Find the value of a rule that meets the target.")
@option(
    "--target",
    "FIGURE[=VALUE]",
    "What --solve aims at. Without it, an unchanged funding period or contribution.",
)
@the.flag("--grouped", "Value a member file in groups: quicker, with a small error.")
@the.valuing
@the.full
@the.watch
@the.as_json
@the.output()
def diff(
    name: str,
    second: str | None,
    as_of: int | None,
    years: int | None,
    solve: str | None,
    target: str | None,
    grouped: bool,
    full: bool,
    watch: bool,
    as_json: bool,
    output: Path | None,
    **request: Any,
) -> None:
    """Score a change: the rules it moves, its cost, and who gains.

    VALUATION and SECOND are names from `pension list`, NAME@REVISION, or folders. --with,
    --without, --set, --law and --assumptions change the second side. A list or range in --set gives
    a row for each value. A .html output is a fiscal note.
    """
    scoring = work.valuing.Scoring(
        name, second, work.Request(**request), years, solve, target, as_of, grouped
    )
    scoring.show(work.Output(as_json, output, full), watch)


@click.command(epilog="Example: pension project nj-tpaf/2019 --with one-year-negative")
@the.name("VALUATION")
@the.changes
@option("--given", "LAYER", "Add a layer to both sides. Repeatable.", multiple=True)
@option("--years", "N", "How far to project.", default=30, show_default=True)
@option("--paths", "N", "Add so many paths of random returns.", default=0)
@the.seed
@the.valuing
@the.full
@the.as_json
@the.output()
def project(
    name: str,
    years: int,
    paths: int,
    seed: int,
    full: bool,
    as_json: bool,
    output: Path | None,
    **request: Any,
) -> None:
    """Project the fund, with new hires.

    VALUATION is a name from `pension list`, NAME@REVISION, or a folder. A change is shown beside
    the baseline.
    """
    where = work.Output(as_json, output, full)
    work.valuing.project(name, work.Request(**request), years, paths, seed, where)


@click.command(epilog="Example: pension trace nj-tpaf/2019 --census members.csv --id 17")
@the.name("VALUATION")
@option("--id", "ID", "The member's id in the file. Without it, the first member.")
@the.changes
@the.valuing
@the.full
@the.as_json
@the.output()
def trace(
    name: str, id: str | None, full: bool, as_json: bool, output: Path | None, **request: Any
) -> None:
    """Show one member's valuation, row by row.

    VALUATION is a name from `pension list`, NAME@REVISION, or a folder. The member comes from
    --census, or from the valuation's own member file. A change is shown before and after.
    """
    work.valuing.trace(name, id, work.Request(**request), work.Output(as_json, output, full))


@click.command(epilog="Example: pension reconcile nj-tpaf/2019")
@the.name("[NAME]")
@the.as_json
@the.output()
def reconcile(name: str | None, as_json: bool, output: Path | None) -> None:
    """Set this engine beside the actuary's published results.

    NAME is a valuation or a plan. Without it, all are reconciled but plans marked "default: no".
    """
    work.valuing.reconcile(name, work.Output(as_json, output))


@click.command(epilog="Example: pension experience mini/2025 mini/2026 --census 2025.csv")
@the.name("FIRST", "first")
@the.name("SECOND", "second")
@option("--census", "FILE", "Other members for FIRST. Give it again for SECOND.", multiple=True)
@option("--exits", "FILE", "A CSV file that says why each member left.")
@option("--contributions", "AMOUNT", "All that was paid into the fund in the year.")
@option("--benefits", "AMOUNT", "The benefits and refunds that it paid.")
@option("--expenses", "AMOUNT", "The expenses that it paid.")
@option("--method", "puc|uc|ean", "Use another actuarial cost method for both.")
@the.full
@the.as_json
@the.output()
def experience(
    first: str, second: str, full: bool, as_json: bool, output: Path | None, **request: Any
) -> None:
    """Explain a year's gain or loss by source.

    FIRST and SECOND are valuations a year apart, whose member files share ids. To try it on
    made-up members, see `pension census --next-year`.
    """
    from pensionrules.cli import studying  # which is slow to import

    studying.experience(first, second, work.Output(as_json, output, full), **request)


@click.command(epilog="Example: pension census nj-tpaf/2019 -o members.csv")
@the.name("VALUATION")
@the.output("A .csv, .xlsx or .parquet file. With --next-year, a new folder.", required=True)
@the.seed
@the.flag("--next-year", "Move a member file on a year, and write a valuation of it.")
@option("--census", "FILE", "The file to move on, if not the valuation's own.")
@option("--with", "FILE_OR_NAME", "Draw the year under this layer. Repeatable.", multiple=True)
@option("--set", "NAME=VALUE", "Draw the year with this rule. Repeatable.", multiple=True)
def census(name: str, output: Path, seed: int, next_year: bool, **year: Any) -> None:
    """Write a made-up row for each member, from the printed grids.

    With --next-year, draw what becomes of each member of a file in the year after the valuation.
    The draws follow its assumptions, but for any --with or --set.
    """
    if next_year:
        from pensionrules.cli import studying  # which is slow to import

        studying.next_year(name, year["census"], year["with"], year["set"], seed, output)
    elif any(year.values()):
        raise click.UsageError("--census, --with and --set go with --next-year.")
    else:
        work.valuing.census(name, seed, work.Output(False, output))


COMMANDS = value, diff, serve, project, trace, reconcile, experience, census
