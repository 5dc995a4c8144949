"""The law as the rows of the page's table, and the cells that a bill amends."""

from __future__ import annotations

from pensionrules.analysis.consolidated import is_unwritten, provision_names
from pensionrules.analysis.handbook import entries, tier_members
from pensionrules.compiler.program import Program
from pensionrules.law.ruleset import in_words
from pensionrules.phrases import long_date
from pensionrules.workbench.messages import Amended, Law, Provision


def as_it_stands(program: Program) -> Law:
    """Every rule that `pension show` can find. Those that it lists unasked are marked."""
    day, listed = program.today, set(provision_names(program))
    names = [name for name, rule in program.law.rules.items() if not is_unwritten(rule)]
    rows = [
        Provision(
            each.name,
            each.label,
            each.topic,
            each.is_figure,
            each.name in listed and not each.is_helper,
            each.words,
        )
        for each in entries(program, names, day)
    ]
    return Law(long_date(day), tier_members(program, day), rows)


def amended(program: Program) -> Amended:
    """The amendments of the last layer added, in each tier that they reach."""
    bill, cells = program.stack.additions[-1], dict[str, dict[str, str]]()
    for name, rule in program.law.rules.items():
        if any(version.layer is bill for version in rule.versions[1:]):
            for tier in program.law.tiers.names:
                if own := [in_words(each) for each in rule.in_force(tier) if each.layer is bill]:
                    cells.setdefault(name, {})[tier] = "; then ".join(own)
    return Amended(cells)
