"""A valuation, in the order of an actuary's report."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from pensionrules.analysis.consolidated import provision_names
from pensionrules.analysis.handbook import entries, tier_members
from pensionrules.analysis.reconciliation import estimates_of
from pensionrules.analysis.steps import Side
from pensionrules.compiler.roles import Role
from pensionrules.documents.contents import background, figures, glossary, provisions, sources
from pensionrules.documents.model import (
    Chart,
    Column,
    Document,
    KeyFigure,
    Part,
    Row,
    Section,
    Series,
    Table,
)
from pensionrules.phrases import about, counted, long_date
from pensionrules.valuation.results import CashFlow, Valuation, figure_for, layout_of

_YEARS_CHARTED = 60
# A worksheet goes in the section of the first of these roles that one of its lines plays.
_HOMES = {
    Role.REQUIRED_CONTRIBUTION: "Contributions",
    Role.SHARE_FUNDED: "Liabilities",
    Role.ASSETS: "Assets",
    Role.ASSETS_AT_MARKET: "Assets",
}
_PRESENT_VALUES = {
    "benefits": "All benefits, earned and still to be earned",
    "pay": "Future pay",
    "normal_costs": "Future normal costs",
    "member_contributions": "Future member contributions",
}


def valuation_report(result: Valuation, side: Side | None = None) -> Document:
    """With the `side` that it came from, it has the members, assumptions and provisions too."""
    parts: dict[str, list[Part]] = defaultdict(list)
    for table in figures.splits(result):
        parts["Liabilities" if table.name.startswith("liability") else "Contributions"].append(
            table
        )
    roles = layout_of(result).roles
    homes = {roles[role].name: home for role, home in _HOMES.items() if role in roles}
    for table in figures.worksheets(result):
        lines = {row.name for row in table.rows}
        home = next((home for line, home in homes.items() if line in lines), "Contributions")
        if table.place == "open" or (home == "Assets" and not parts[home]):
            parts[home].append(replace(table, place="open", brief=table.place == "open"))
        else:
            parts["Other worksheets"].append(table)
    parts["Liabilities"] += [
        _present_values(result),
        _payments(result),
        cash_flows(result.cash_flows),
    ]
    sections = [
        Section("Summary", [figures.summary_table(result), sources.notes(result.notices)]),
        *(Section(title, parts[title]) for title in ("Assets", "Liabilities", "Contributions")),
        Section("Disclosures", list(figures.disclosures(result).values())),
        Section("Other worksheets", parts["Other worksheets"]),
    ]
    if side:
        sections += [
            Section("Membership", [background.membership(side.valuer.engine.census)], brief=False),
            assumptions(side),
            _provisions(side),
            glossary.glossary(roles),
        ]
    return Document(
        "Actuarial valuation",
        result.title,
        [*sections, sources.sources({"value": result.provenance}, result.calibrated)],
        sources.full_name(result),
        _lead(result),
        sources.basis(result),
        list(_key_figures(result)),
        result.name,
        result.calibrated,
        [result.provenance],
        "--full adds the other worksheets, the members, the assumptions and the provisions.",
    )


def assumptions(side: Side) -> Section:
    program, result = side.program, side.valuation
    names = [name for name, rule in program.law.rules.items() if rule.is_assumption]
    main, others = provisions.rule_tables("Assumptions", entries(program, names, result.date))
    parts: list[Part] = [
        f"The cost method is {background.METHODS[result.method]}.",
        replace(
            main,
            name="assumptions",
            title="Main assumptions",
            note=f"As of {long_date(result.date)}.",
        ),
        replace(others, name="other_assumptions", title="Other assumptions", place="appendix"),
        background.estimates_table(estimates_of(side.valuer, program)),
    ]
    return Section("Assumptions", parts, brief=False)


def _provisions(side: Side) -> Section:
    found = entries(side.program, provision_names(side.program), side.valuation.date)
    parts = [provisions.tiers_table(tier_members(side.program, side.valuation.date))]
    for topic, some in provisions.by_topic(each for each in found if not each.is_helper):
        main, formulas = provisions.rule_tables(topic, some)
        parts += [
            replace(main, name=topic),
            replace(formulas, name=formulas.title, place="appendix"),
        ]
    return Section("Provisions", parts, brief=False)


def _lead(result: Valuation) -> str:
    text = (
        f"On {long_date(result.date)}, the pensions earned by {counted(result.members, 'member')} "
        f"were worth {about(result.liability.total)}."
    )
    if layout_of(result).is_partial:
        return (
            f"{text} That is under half of the plan's liability, so the figures below that compare "
            "it with the whole fund's assets mean little."
        )
    for role in (Role.SHARE_FUNDED, Role.YEARS_TO_FUND):
        if found := figure_for(role, result):
            line, value = found
            text += (
                f" The {glossary.TERMS[role].lower()} was {figures.said(role, value, line.unit)}."
            )
    return text


def _key_figures(result: Valuation) -> Iterator[KeyFigure]:
    yield KeyFigure("Liability", about(result.liability.total), "", glossary.LIABILITY)
    yield KeyFigure("Normal cost", about(result.normal_cost.total), "", glossary.NORMAL_COST)
    if layout_of(result).is_partial:
        return
    for role in (Role.UNFUNDED, Role.YEARS_TO_FUND, Role.REQUIRED_CONTRIBUTION):
        if found := figure_for(role, result):
            when = figures.in_fiscal_year(result) if role is Role.REQUIRED_CONTRIBUTION else ""
            amount = figures.said(role, found[1], found[0].unit)
            yield KeyFigure(glossary.TERMS[role], amount, when, glossary.MEANINGS[role])


def _present_values(result: Valuation) -> Table:
    rows = [
        Row(name, label, [getattr(result.present_values, name)])
        for name, label in _PRESENT_VALUES.items()
    ]
    return Table("present_values", "Present values", "Of", figures.AMOUNT, rows)


def cash_flows(flows: tuple[CashFlow, ...]) -> Table:
    columns = [Column("benefits", "In all"), Column("accrued_benefits", "Already earned")]
    rows = [
        Row(str(each.fiscal_year), str(each.fiscal_year), [each.benefits, each.accrued_benefits])
        for each in flows
    ]
    return Table(
        "cash_flows", "Expected payments", "Fiscal year", columns, rows, yearly=True, place="folded"
    )


def _payments(result: Valuation) -> Chart:
    flows = result.cash_flows[:_YEARS_CHARTED]
    series = [
        Series("Already earned", [each.accrued_benefits for each in flows], "bar", "blue"),
        Series(
            "Still to be earned",
            [each.benefits - each.accrued_benefits for each in flows],
            "bar",
            "pale",
        ),
    ]
    years = [each.fiscal_year for each in flows]
    note = "The liability is the present value of the payments already earned."
    return Chart(
        "Expected payments to present members", note, "Fiscal year", years, "money", series
    )
