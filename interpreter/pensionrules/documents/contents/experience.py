"""A year's gain or loss by source, who moved, and the exits against the assumed rates."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from pensionrules.analysis.experience.counts import YEARS_IN_A_BAND
from pensionrules.analysis.experience.results import Band, Decrement, Experience
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.documents.contents import sources
from pensionrules.documents.model import (
    Bar,
    Cell,
    Chart,
    Column,
    Document,
    KeyFigure,
    Part,
    Row,
    Section,
    Series,
    Table,
    Waterfall,
)
from pensionrules.phrases import about, about_change, long_date, words

_STEPS = {
    "benefits": "Benefits paid",
    "timing": "Timing of cash, and expected expenses",
    "inactive_members": "Non-contributing and deferred members",
    "adjustments": "Adjustments to allowances",
    "data": "Data changes",
    "benefit_payments": "Payments that the files do not show",
    "smoothing": "Smoothing of assets",
    "assumptions": "Changes of assumptions",
    "law": "Changes of law",
}
_DECREMENTS = {
    "death": "Death in service",
    "retired_death": "Death of retired and deferred members",
    "disabled_death": "Death of disabled members",
    "beneficiary_death": "Death of beneficiaries",
}
_ARRIVALS = {
    "hired": "New entrants",
    "survivor": "New beneficiaries",
    "unknown": "Unmatched, added",
}
_DEPARTURES = {"died": "Died", "left": "Left the plan", "unknown": "Unmatched, gone"}
_UNMATCHED = {
    "gone_with_no_reason": "In service, then gone with no reason",
    "struck_off": "Gone for another reason",
    "appeared": "Has an allowance, and is not in the first file",
    "birth_or_sex_differs": "Birth date or sex differs",
}
_IDS_SHOWN = 5
_RATES = (
    Column("exposed", "Exposed", "count"),
    Column("actual", "Actual", "average"),
    Column("expected", "Expected", "average"),
    Column("ratio", "Ratio", "percent"),
    Column("ratio_low", "Low", "percent"),
    Column("ratio_high", "High", "percent"),
)


def experience_report(result: Experience) -> Document:
    first, second, loss = result.first, result.second, sum(result.sources.values())
    subject = "liability" if first.assets is None else "unfunded liability"
    largest = max(result.sources, key=lambda name: abs(result.sources[name]))
    lead = f"The {subject} went from {about(first.unfunded)} to {about(second.unfunded)}. "
    if round(result.sources[largest]):
        lead += (
            f"The year's experience was {_gain_or_loss(loss)}. Its largest part was "
            f"{_gain_or_loss(result.sources[largest])} from {_label(largest).lower()}."
        )
    else:
        lead += "The year's experience was as expected."
    share = abs(result.unexplained) / (first.liability or 1)
    return Document(
        "Experience",
        f"{first.name} to {second.name}",
        [
            Section("Gain and loss", [_steps(result, subject), _waterfall(result)]),
            Section("Members", [_movements(result), _unmatched(result)]),
            Section("Actual against expected", list(_decrements(result))),
            Section("Notes", [sources.notes(result.notices)]),
            sources.sources({"first": first.provenance, "second": second.provenance}, False),
        ],
        f"{long_date(first.date)} to {long_date(second.date)}",
        lead,
        "Uncalibrated. These are a model's estimates, not an actuarial opinion.",
        [
            KeyFigure(words(subject), about_change(second.unfunded - first.unfunded), "in all", ""),
            KeyFigure("Experience", about(abs(loss)), "loss" if loss > 0 else "gain", ""),
            KeyFigure("Unexplained", about(result.unexplained), f"{share:.3%} of liability", ""),
        ],
        second.name,
        made_from=[first.provenance, second.provenance],
        more="Add --full for each way of leaving by age and service, or -o FILE.html for charts.",
    )


def _gain_or_loss(amount: float) -> str:
    return f"a {'loss' if amount > 0 else 'gain'} of {about(abs(amount))}"


def _label(step: str) -> str:
    return _STEPS.get(step, words(step))


def _steps(result: Experience, subject: str) -> Table:
    first, second = result.first, result.second

    def steps(amounts: dict[str, float]) -> list[Row]:
        return [
            Row(name, _label(name), [amount, result.standard_errors.get(name)])
            for name, amount in amounts.items()
        ]

    def total(name: str, label: str, amount: float) -> Row:
        return Row(name, label, [amount, None], total=True)

    rows = [
        total("first", f"{words(subject)}, {long_date(first.date)}", first.unfunded),
        *steps(result.expected),
        total("expected", "Expected a year on", first.unfunded + sum(result.expected.values())),
        *steps(result.sources),
        total("experience", "Loss or gain from these sources", sum(result.sources.values())),
        *steps(result.changes | {"unexplained": result.unexplained}),
        total("second", f"{words(subject)}, {long_date(second.date)}", second.unfunded),
    ]
    columns = Column("amount", "Amount"), Column("standard_error", "Standard error")
    note = (
        "A loss is positive, and a gain negative. If the assumptions are right, chance keeps a "
        "source within two standard errors of zero in about 19 years of 20."
    )
    return Table("gain_and_loss", "", "Step", columns, rows, note)


def _waterfall(result: Experience) -> Waterfall:
    steps = result.sources | result.changes | {"unexplained": result.unexplained}
    expected = result.first.unfunded + sum(result.expected.values())
    bars = [Bar(_label(name), amount) for name, amount in steps.items() if round(amount)]
    ends = Bar("Expected", expected, True), Bar("Actual", result.second.unfunded, True)
    return Waterfall("From expected to actual", [ends[0], *bars, ends[1]])


def _movements(result: Experience) -> Table:
    """A column for each status. A change of status takes from one column and adds to another."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for each in result.movements:
        was, became, members = each.was, each.became, each.members
        counts["first"][was] += members
        counts["second"][became] += members
        step = f"to_{became}" if was in STATUSES else f"from_{was}"
        counts[step][was] -= members
        counts[step][became] += members
    labels = {
        "first": long_date(result.first.date),
        **{f"from_{name}": label for name, label in _ARRIVALS.items()},
        **{f"to_{name}": f"To {words(name).lower()}" for name in STATUSES},
        **{f"to_{name}": label for name, label in _DEPARTURES.items()},
        "second": long_date(result.second.date),
    }
    statuses = [each for each in STATUSES if counts["first"][each] or counts["second"][each]]
    rows = []
    for name, label in labels.items():
        if any(cells := [counts[name][status] for status in statuses]):
            figures = [float(each) for each in (*cells, sum(cells))]
            rows.append(Row(name, label, figures, "count", total=name in ("first", "second")))
    columns = [Column(each, words(each), "count") for each in (*statuses, "total")]
    return Table("movements", "Who moved between statuses", "", columns, rows)


def _unmatched(result: Experience) -> Part:
    rows = [
        Row(kind, _UNMATCHED[kind], [float(len(ids)), ", ".join(ids[:_IDS_SHOWN])])
        for kind, ids in result.unmatched.items()
        if ids
    ]
    if not rows:
        return "Every member is accounted for."
    columns = Column("members", "Members", "count"), Column("ids", "First ids", "text")
    note = "The JSON output lists every id."
    return Table("unmatched", "Records that cannot be matched", "Record", columns, rows, note)


def _decrements(result: Experience) -> Iterator[Part]:
    labels = {name: _DECREMENTS.get(name, words(name)) for name in result.decrements}
    rows = [Row(name, labels[name], _cells(each.total)) for name, each in result.decrements.items()]
    note = (
        "The ratio is actual to expected. Low and high are the ends of its 95% confidence "
        "interval. One that leaves out 100% is evidence against the assumption."
    )
    yield Table("decrements", "", "Way of leaving", _RATES, rows, note)
    for name, decrement in result.decrements.items():
        yield from _by_bands(name, labels[name], decrement)


def _cells(band: Band) -> list[Cell]:
    exits = band.actual, band.low * band.exposed, band.high * band.exposed
    ratios = (each / band.expected if band.expected else None for each in exits)
    return [float(band.exposed), band.actual, band.expected, *ratios]


def _by_bands(name: str, label: str, decrement: Decrement) -> Iterator[Part]:
    """Termination is charted by service, and the others by age. Both are given as tables."""
    tables = {"age": decrement.by_age, "service": decrement.by_service}
    charted = "service" if name == "termination" else "age"
    if len(tables[charted]) > 1:
        yield _chart(f"{label} by {charted}", charted, tables[charted])
    for by, bands in tables.items():
        rows = [
            Row(str(start), f"{start}-{start + YEARS_IN_A_BAND - 1}", _cells(band))
            for band in bands
            if (start := band.start) is not None
        ]
        yield Table(f"{name}_by_{by}", f"{label} by {by}", words(by), _RATES, rows, place="folded")


def _chart(title: str, by: str, bands: Sequence[Band]) -> Chart:
    lows, highs = [each.low for each in bands], [each.high for each in bands]
    series = (
        Series("95% confidence interval", highs, "band", "mist", lows),
        Series("Actual rate", [each.actual / each.exposed for each in bands], "line", "blue"),
        Series("Assumed rate", [each.expected / each.exposed for each in bands], "dashed", "ink"),
    )
    middles = [(each.start or 0) + YEARS_IN_A_BAND // 2 for each in bands]
    axis = f"{words(by)}, in bands of {YEARS_IN_A_BAND} years"
    return Chart(title, "", axis, middles, "percent", series)
