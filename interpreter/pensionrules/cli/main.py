"""The `pension` command."""

from __future__ import annotations

import atexit
import gc
import os
import sys
import time
from contextlib import suppress
from typing import Any, NoReturn

import click

from pensionrules import progress
from pensionrules.cli import completion, law_commands, valuation_commands
from pensionrules.problems import InputError, WorkerLost, printable, refuse
from pensionrules.version import VERSION

_QUIET_SECONDS = 1.5
# Exit statuses. 1 is kept for a test that fails, and the last two are as a shell gives them.
_BAD_INPUT, _MACHINE_FAILED, _INTERRUPTED, _PIPE_CLOSED = 2, 3, 130, 141
_EAGER: dict[str, Any] = {"is_flag": True, "is_eager": True, "expose_value": False}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        """In the order given, with the most used first."""
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()  # so that a failure to write is met here, and not on leaving
        except KeyboardInterrupt:  # Click would give 1 for these two
            ctx.exit(_INTERRUPTED)
        except BrokenPipeError:
            _drop_unwritten_output()
            ctx.exit(_PIPE_CLOSED)


def _drop_unwritten_output() -> None:
    """Python would otherwise try it again on leaving, and print a second error."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _stop(message: str, status: int) -> NoReturn:
    _drop_unwritten_output()
    with suppress(OSError):
        print(message, file=sys.stderr)
    sys.exit(status)


@click.group(
    cls=_Commands,
    commands=[*valuation_commands.COMMANDS, *law_commands.COMMANDS],
    context_settings={"help_option_names": ["--help", "-h"]},
    epilog="Example: pension diff nj-tpaf/2019 --with tier-5-at-62",
)
@click.version_option(VERSION, message="pensionrules %(version)s", help="Show the release.")
@click.option(
    "--install-completion", callback=completion.install, help="Set up the shell.", **_EAGER
)
@click.option(
    "--show-completion", callback=completion.show, help="Show the line that does so.", **_EAGER
)
def app() -> None:
    """Value a pension plan from its law in YAML, and score changes to that law."""


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the cores go to worker processes instead
    # Polars' allocator gives freed memory back at once, so that workers do not inherit it.
    os.environ.setdefault("_RJEM_MALLOC_CONF", "narenas:1,dirty_decay_ms:0,muzzy_decay_ms:0")
    gc.set_threshold(500_000)  # most objects are syntax trees, which last the whole run
    atexit.register(gc.freeze)  # nor need they be searched for garbage on the way out
    started = time.monotonic()

    def show_progress(doing: str, done: int, total: int) -> None:
        if time.monotonic() - started > _QUIET_SECONDS:
            line = f"{doing}: {done} of {total}" if done < total else ""
            print(f"\r{line:40}\r", end="", file=sys.stderr, flush=True)

    if sys.stderr.isatty():
        progress.listener.set(show_progress)
    if reconfigure := getattr(sys.stdout, "reconfigure", None):
        reconfigure(errors="replace")  # a title may have letters that the terminal lacks
    try:
        app(prog_name="pension")
    except InputError as error:
        _stop(error.in_full(), _BAD_INPUT)
    except RecursionError:  # the limits on depth should come first, and name the place
        cure = "Merge some amendments, or simplify the longest formulas."
        _stop(str(refuse("the rules nest too deeply to work out", cure)), _BAD_INPUT)
    except WorkerLost as error:
        _stop(f"cannot finish: {error}", _MACHINE_FAILED)
    except MemoryError:
        _stop("cannot finish: there is not enough memory.", _MACHINE_FAILED)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        _stop(printable(f"cannot finish: {where}{error.strerror or error}."), _MACHINE_FAILED)
