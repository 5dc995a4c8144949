"""The workbench's own pieces of HTML, in which all text is escaped."""

from __future__ import annotations

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from pensionrules.problems import printable


@cache
def _environment() -> Environment:
    return Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(piece: str, **values: object) -> str:
    """One of the macros in templates/pieces.html."""
    macro = getattr(_environment().get_template("pieces.html").module, piece)
    return printable(str(macro(**values)))
