"""Who gains and who loses."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from pensionrules.analysis.differences import Diff, explanation_of
from pensionrules.analysis.samples import Sample
from pensionrules.analysis.winners import Group, Winners
from pensionrules.documents.contents.background import STATUS_LABELS
from pensionrules.documents.contents.figures import COMPARED
from pensionrules.documents.model import Cell, Column, Part, Row, Table
from pensionrules.phrases import about, counted, figure

_GAINS = (
    Column("gaining", "Members who gain", "count"),
    Column("gain", "Total gain", "money"),
    Column("average_gain", "Average gain", "average_money"),
)
_LOSSES = (
    Column("losing", "Members who lose", "count"),
    Column("loss", "Total loss", "money"),
    Column("average_loss", "Average loss", "average_money"),
)


def who_gains(diff: Diff) -> Iterator[Part]:
    explanation = explanation_of(diff)
    if diff.members and diff.members.by_status:
        yield from _groups(diff.members)
        if diff.insured:
            yield "What is paid outside the fund is not in these gains and losses."
        if not all(each.is_law for each in explanation.provisions):
            yield (
                "An assumption or a fact changes too. So some or all of these amounts are "
                "changes in the value put on benefits, and not in what is paid."
            )
    elif diff.members:
        yield "No present member gains or loses from the fund."
    if diff.grouping and diff.members:
        yield (
            "These are by group: all of a group's members are counted as gaining or losing with "
            "its average member, and any example below is such an average, not a person."
        )
    for number, sample in enumerate(explanation.samples, start=1):
        yield from _sample(f"sample_{number}", sample)


def _groups(members: Winners) -> Iterator[Part]:
    everyone = members.by_status
    gaining, gain = sum(each.gaining for each in everyone), sum(each.gain for each in everyone)
    losing, loss = sum(each.losing for each in everyone), -sum(each.loss for each in everyone)
    yield (
        f"{_tally(gaining, gain, 'gain')} {_tally(losing, loss, 'lose')} Each amount is for a "
        "whole lifetime, in present value: the change in benefits, less any change in what the "
        "member pays in."
    )

    columns = [
        column for total, some in ((gain, _GAINS), (loss, _LOSSES)) if total for column in some
    ]

    def cells(group: Group) -> Iterator[Cell]:
        sides = ((gain, group.gaining, group.gain), (loss, group.losing, abs(group.loss)))
        for shown, count, amount in sides:
            if shown:
                yield from (count, amount, amount / count if count else None)

    def table(by: str, groups: Sequence[Group], label: Callable[[str], str]) -> Table:
        return Table(
            f"members_by_{by}",
            f"Gains and losses by {by}",
            by.capitalize(),
            columns,
            [Row(group.name, label(group.name), list(cells(group))) for group in groups],
            "Members who have not yet retired." if by in ("tier", "service") else "",
            rounded=True,
            place="open" if by in ("status", "tier") else "folded",
        )

    yield table("status", everyone, STATUS_LABELS.__getitem__)
    yield table("tier", members.by_tier, "Tier {}".format)
    yield table("age", members.by_age, str.capitalize)
    yield table("service", members.by_service, lambda band: f"{band.capitalize()} years")


def _tally(count: int, amount: float, verb: str) -> str:
    if not count:
        return f"No member would {verb}."
    return f"{counted(count, 'member')} would {verb}, by {about(amount / count)} on average."


def _sample(name: str, sample: Sample) -> Iterator[Part]:
    rows = []
    for at, each in enumerate(sample.payments, start=1):
        cells: list[Cell] = [
            f"{figure(amount)} from {age:.4g}" if age else amount
            for amount, age in zip((each.before, each.after), each.from_ages, strict=True)
        ]
        rows.append(Row(str(at), each.what, [*cells, each.after - each.before], each.unit))
    note = "Amounts are in the dollars of their own year."
    if sample.gain:
        verb = "gain" if sample.gain > 0 else "lose"
        gain = f"would {verb} {figure(abs(sample.gain))} in present value."
        note += f" This member {gain}"
        if not rows:
            yield f"{sample.who}, {gain}"
    if rows:  # for a CSV file, which has no titles
        rows.append(Row("member", sample.who, [sample.who, None, None], "text", quiet=True))
    yield Table(name, sample.who, "", COMPARED, rows, note)
