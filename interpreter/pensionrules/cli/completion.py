"""Sets the user's shell up to complete commands, options and names."""

from __future__ import annotations

import os
from pathlib import Path

import click

from pensionrules.problems import refuse

_LOAD = 'eval "$(_PENSION_COMPLETE={}_source pension 2>/dev/null)"'
# Each shell's start-up file, and the line there that loads the script.
_START_UP = {
    "bash": (".bashrc", _LOAD.format("bash")),
    "zsh": (".zshrc", "autoload -Uz compinit && compinit && " + _LOAD.format("zsh")),
    "fish": (
        ".config/fish/completions/pension.fish",
        "_PENSION_COMPLETE=fish_source pension | source",
    ),
}


def _start_up() -> tuple[Path, str]:
    shell = Path(os.environ.get("SHELL", "")).name
    if shell not in _START_UP:
        raise refuse(
            f'there is no completion for the shell "{shell}"',
            f"Set SHELL to one of: {', '.join(_START_UP)}.",
        )
    file, line = _START_UP[shell]
    return Path.home() / file, line


def show(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        print(_start_up()[1])
        context.exit()


def install(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if not wanted:
        return
    path, line = _start_up()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists() or line.encode() not in path.read_bytes():
            with path.open("a", encoding="utf-8") as file:
                file.write(f"\n{line}\n")
    except OSError as error:
        raise refuse(f"cannot write {path}: {error.strerror}", f"Add this line: {line}") from None
    print(f"Completion is in {path}. It takes effect in a new terminal.")
    context.exit()
