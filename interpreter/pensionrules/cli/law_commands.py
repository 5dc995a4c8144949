"""The commands that read, check and start rule files: their options and help."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from pensionrules.cli import options as the
from pensionrules.cli import work
from pensionrules.cli.options import flag, option


@click.command("list", epilog="Example: pension list")
@the.as_json
def list_(as_json: bool) -> None:
    """List the plans, with their valuations, statutes and proposals."""
    work.reading.list_all(work.Output(as_json))


@click.command(epilog="Example: pension show nj-tpaf accrual_rate")
@the.name("PLAN")
@click.argument("word", required=False)
@option("--on", "DATE", "The day to read dated rules on. Without it, the law's date.")
@the.changes
@flag("--full", "Show the helper rules too.")
@the.as_json
def show(
    name: str, word: str | None, on: str | None, full: bool, as_json: bool, **changes: Any
) -> None:
    """Show the provisions by topic and tier, or find a rule.

    PLAN is a name from `pension list`, or a folder. A WORD that is a rule's name gives that rule
    with its history. Any other searches the labels and names of all the rules.
    """
    work.reading.show(name, word, on, work.Request(**changes), work.Output(as_json, full=full))


@click.command(
    epilog="Example: pension benefit nj-tpaf --born 1960-07-01 --hired 1990-09-01 "
    "--leaves 2020-07-01 --service 29.75 --pay 90000"
)
@the.name("PLAN")
@option("--born", "DATE", "Date of birth.", required=True)
@option("--hired", "DATE", "Date of hire.", required=True)
@option("--leaves", "DATE", "Date of leaving.", required=True)
@option(
    "--pay",
    "DOLLARS",
    "Level yearly pay. Or repeat it for the last years, oldest first.",
    required=True,
    multiple=True,
)
@option("--service", "YEARS", "Service. Without it, the time since hire.")
@option("--sex", "female|male", "Needed only if a rule reads it.")
@the.changes
@flag("--explain", "Show each rule's value, source and file.")
@the.as_json
def benefit(
    name: str,
    born: str,
    hired: str,
    leaves: str,
    pay: tuple[str, ...],
    service: str | None,
    sex: str | None,
    explain: bool,
    as_json: bool,
    **changes: Any,
) -> None:
    """Work out one member's benefits.

    PLAN is a name from `pension list`, or a folder. The law is that of the leaving date, and
    later law sets the payments in retirement. With --with or --without, they are shown before and
    after.
    """
    member, notices = work.reading.member(born, hired, leaves, service, list(pay), sex)
    request, output = work.Request(**changes), work.Output(as_json)
    work.reading.benefit(name, member, leaves, notices, request, explain, output)


@click.command(epilog="Example: pension check bill.yaml")
@click.argument("targets", metavar="[TARGET]...", nargs=-1)
@the.changes
@option("--census", "FILE", "Check a member file, and report on its data.")
@the.watch
@the.as_json
def check(targets: tuple[str, ...], watch: bool, as_json: bool, **changes: Any) -> None:
    """Validate files without valuing.

    A TARGET is a plan, a valuation, a rule file or a member file. Without any, all the plans are
    checked but those marked "default: no".
    """
    work.reading.check(list(targets), work.Request(**changes), watch, work.Output(as_json))


@click.command("test", epilog="Example: pension test nj-tpaf --with bill.yaml")
@the.name("[PLAN]")
@the.changes
@the.seed
@the.as_json
def run_checks(name: str | None, seed: int, as_json: bool, **changes: Any) -> None:
    """Run the examples, properties and proofs of rule files.

    PLAN is needed if you have a plan of your own.
    """
    if not work.reading.passes(name, work.Request(**changes), seed, work.Output(as_json)):
        raise click.exceptions.Exit(1)


@click.group(epilog="Example: pension new proposal bill-101")
def new() -> None:
    """Write a commented starting point that already runs."""


@new.command(epilog="Example: pension new proposal bill-101")
@click.argument("name")
@option("--plan", "PLAN", "Needed if you have a plan of your own.")
def proposal(name: str, plan: str | None) -> None:
    """Start a bill, as NAME.yaml in this folder."""
    work.reading.new_proposal(name, plan)


@new.command(epilog="Example: pension new plan my-city")
@click.argument("name")
def plan(name: str) -> None:
    """Start a plan, from a small fictional one.

    The files go in plans/NAME and rules/NAME.
    """
    work.reading.new_plan(name)


@new.command("census", epilog="Example: pension new census extract.xlsx")
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@option("--plan", "PLAN", "A plan or a valuation. Needed if you have a plan of your own.")
@the.output("Write the draft under this name.")
def new_census(file: Path, plan: str | None, output: Path | None) -> None:
    """Draft the description of a member file.

    The draft goes beside FILE, with the suffix .yaml. Each guess in it is marked.
    """
    work.reading.new_census(file, plan, output)


COMMANDS = list_, show, benefit, check, run_checks, new
