"""Rule versions that value groups of like members, in place of each member of their file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from pensionrules.analysis.groups.averages import averaged
from pensionrules.analysis.groups.likeness import group_numbers
from pensionrules.analysis.groups.results import Grouping, counts_in_words
from pensionrules.analysis.groups.sampling import GroupValuer
from pensionrules.analysis.rule_changes import rule_changes
from pensionrules.analysis.steps import blends_between
from pensionrules.api.versions import RuleVersion, _Origin
from pensionrules.census.building import member_records
from pensionrules.census.members import Census
from pensionrules.compiler.program import Compiler, Program
from pensionrules.problems import InputError, refuse
from pensionrules.valuation import funding
from pensionrules.valuation.valuer import Valuer


def on_groups(
    before: RuleVersion, afters: Sequence[RuleVersion], with_steps: bool = True
) -> list[RuleVersion]:
    """All the versions, on groups that respect them and, `with_steps`, each step between."""
    versions, first, members = [before, *afters], before._valuer(), _records(before)
    for after in afters:
        name = after._valuer().file.name
        if name != first.file.name or _records(after).recorded != members.recorded:
            raise refuse(
                "a grouped score needs one set of members, and the two sides differ in theirs",
                "Name one valuation, or drop --grouped.",
            )
    plain = first.compile(first.plain)
    old, *new = (first.compile(each._program.stack) for each in versions)
    others = [each for side in (old, *new) for each in _without_statutes(first, side)]
    if with_steps:
        new += [each for side in new for each in _steps(first, members, old, side)]
    group = group_numbers(members, plain, [old, *new], others)
    groups = averaged(members, group, plain)
    notice = counts_in_words(round(members.columns["count"].sum()), groups.size)
    groups = replace(groups, notices=(notice, *groups.notices))
    reads_fund = any(each.readings.found for each in (plain, old, *new))

    origins: dict[Valuer, _Origin] = {}

    def grouped(version: RuleVersion) -> RuleVersion:
        if (own := version._valuer()) not in origins:
            # A compiler keeps what members read of the fund, which groups must read for themselves.
            compiler = Compiler(own.plain.plan) if reads_fund else version._origin.compiler
            valuer = GroupValuer(own, compiler, groups, group)
            if reads_fund:
                compiler.read_fund = valuer.read_fund
            origins[own] = _Origin(version._origin.name, compiler, valuer)
        program = origins[own].compiler.compile(version._program.stack)
        return RuleVersion(origins[own], version._history, program)

    return list(map(grouped, versions))


def grouping_of(before: RuleVersion, after: RuleVersion, calibrated: bool) -> Grouping | None:
    """For versions from `on_groups`, the error that grouping brings to the change between them."""
    if not isinstance(valuer := before._valuer(), GroupValuer):
        return None
    return valuer.grouping(before._program, valuer.compile(after._program.stack), calibrated)


def _records(version: RuleVersion) -> Census:
    """The members as their file gives them. It is read once for all versions from one `load`."""
    valuer, kept = version._valuer(), version._origin.records
    if not kept:
        if not (records := member_records(valuer.file, valuer.compile(valuer.plain))):
            raise refuse(
                f"only a member file can be grouped, and {valuer.file.name} has a census of grids",
                "Its members are in groups already. Drop --grouped, or give a file with --census.",
            )
        kept.append(records)
    return kept[0]


def _steps(valuer: Valuer, members: Census, before: Program, after: Program) -> Iterator[Program]:
    for blend in blends_between(before, after, rule_changes(before, after, members)):
        with suppress(InputError):  # a change that cannot stand without the next is no step
            yield valuer.compile(blend)


def _without_statutes(valuer: Valuer, program: Program) -> Iterator[Program]:
    """The other laws under which a version's worksheets value the members."""
    read = funding.measures_read(program, valuer.file.date)
    for statute in dict.fromkeys(statute for _, statute in read if statute):
        yield valuer.compile(program.stack.dropping(statute))
