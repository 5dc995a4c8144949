"""A valuer of records that are already read: the groups of a member file, or a sample of it."""

from __future__ import annotations

from collections.abc import Iterable

from pensionrules.census.estimates import with_estimates
from pensionrules.census.members import Census
from pensionrules.compiler.program import Compiler, Program
from pensionrules.projection.valuer import ProjectingValuer
from pensionrules.valuation.engine import Request
from pensionrules.valuation.valuer import Valuer


class RecordsValuer(ProjectingValuer):
    """Values `records` in place of the members of another valuer."""

    def __init__(self, other: Valuer, compiler: Compiler, records: Census) -> None:
        super().__init__(other.file, other.plain, compiler)
        self.compiler, self.records = compiler, records

    def census_under(self, program: Program, keep: bool = True) -> Census:
        return with_estimates(self.records, {}, program)

    def prepare_together(self, programs: Iterable[Program]) -> None:
        """Value the members under some versions at once, with nothing that only worksheets need."""
        self.engine.prepare(
            Request(each) for each in programs if self.engine_for(each) is self.engine
        )
