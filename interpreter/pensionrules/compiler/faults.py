"""The ways in which a formula can fail to give a value for one member."""

from __future__ import annotations

from pensionrules.problems import Place


class Fault(Exception):
    """A formula's failure to give a value, with its place and its cure."""

    def __init__(self, message: str, place: Place, cure: str) -> None:
        super().__init__(message)
        self.message, self.place, self.cure = message, place, cure
        self.rule = ""


class Gap(Fault):
    """The fault of reaching a gap in cases, or a hole in a table."""


class NotGiven(Fault):
    """The fault of reading a fact that the record lacks."""
