"""The command that starts the workbench."""

from __future__ import annotations

from importlib.util import find_spec

import click

from pensionrules.cli.options import flag, option
from pensionrules.problems import refuse


@click.command(epilog="Example: pension serve")
@option("--port", "N", "The port. Without it, any free one.", type=click.IntRange(0, 65535))
@flag("--no-open", "Print the address, but do not open a browser.")
def serve(port: int | None, no_open: bool) -> None:
    """Edit and score bills in a browser.

    The page is for this machine only. It keeps each bill as a YAML file in the current folder.
    """
    if not find_spec("nicegui"):
        raise refuse(
            "the workbench is not installed",
            'Install pensionrules[workbench]. In a clone, run: pip install ".[workbench]"',
        )
    from pensionrules.workbench.server import run

    run(port or 0, open_browser=not no_open)
