"""Values one member with the fast engine and with the reference, and compares every figure."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from hypothesis import strategies as st

from generated.bills import Bill, bills
from generated.settings import Setting
from pensionrules import InputError
from pensionrules.compiler.vocabulary import STATUSES
from pensionrules.reference.results import Ledger
from pensionrules.reference.valuation import value_member
from pensionrules.valuation.awards import Share
from pensionrules.valuation.engine import Engine, Request

# Dollars, on each figure of one member and on the change that a bill makes to it.
TOLERANCE = 0.001


@dataclass(frozen=True)
class Case:
    setting: Setting
    row: int
    bill: Bill


def tier_and_status(setting, row):
    census = setting.version._valuer().engine.census
    return census.tiers[int(census.columns["tier"][row])], STATUSES[
        int(census.columns["status"][row])
    ]


def years_of_career(setting, row):
    """About how many years of a member's career the reference walks, which sets its time."""
    if tier_and_status(setting, row)[1] not in ("active", "non_contributing"):
        return 0
    census = setting.version._valuer().engine.census
    age = (census.date - census.columns["birth_date"][row]) / 12
    to_come = 70 - age
    return 2 * to_come + census.columns["service"][row] if setting.method == "ean" else to_come


@st.composite
def cases(draw, settings, longest_career=math.inf):
    setting = draw(st.sampled_from(settings))
    rows = range(1, setting.version._valuer().engine.census.size, 2)
    row = draw(
        st.sampled_from([at for at in rows if years_of_career(setting, at) <= longest_career])
    )
    return Case(setting, row, draw(bills(setting.version._program, *tier_and_status(setting, row))))


def census_of(version):
    return version._valuer().engine_for(version._program).census


def by_reference(version, row, insured):
    census = census_of(version)
    record = {name: float(column[row]) for name, column in census.columns.items()}
    result = value_member(version._program, census.date, record, insured)
    figures = {"future contributions": result.future_contributions, "future pay": result.future_pay}
    for name, ledger in {"fund": result.fund, **result.insured}.items():
        figures |= {
            f"{name} value": ledger.present_value,
            f"{name} liability": ledger.liability,
            f"{name} normal cost": ledger.normal_cost,
        }
        figures |= {f"{name} pays in year {year}": paid for year, paid in ledger.paid.items()}
        figures |= {
            f"{name} pays on past service in year {year}": paid
            for year, paid in ledger.paid_accrued.items()
        }
    if record["status"] == STATUSES.index("active"):
        for event in {each.event for each in result.fund.rows}:
            on_event = Ledger([each for each in result.fund.rows if each.event == event])
            figures[f"value on {event}"] = on_event.present_value
            figures[f"liability on {event}"] = on_event.liability
            figures[f"normal cost on {event}"] = on_event.normal_cost
    for name in ("value", "liability", "normal cost"):
        figures[f"{name} among others"] = figures[f"fund {name}"]
    return figures


def by_engine(version, row, insured):
    """The member is valued alone, and again in a block with others, of whom one looks alike."""
    census, program = census_of(version), version._program

    def owed(rows, insured):
        return Engine(census.only(np.array(rows))).obligations(Request(program, insured=insured))

    status, count = census.columns["status"], census.columns["count"][row]
    alike = np.flatnonzero(status == status[row])
    others = alike[np.abs(alike - row) <= 4]
    alone, together = owed([row], insured), owed(others, insured=False)
    figures = {
        "future contributions": alone.future_contributions[0],
        "future pay": alone.future_pay,
    }
    names = {Share.TOTAL: "value", Share.ACCRUED: "liability", Share.ACCRUING: "normal cost"}
    outside = [
        name for name, benefit in program.law.benefits.items() if benefit.insured and insured
    ]
    for name, flows in {
        "fund": alone.total(),
        **{name: alone.total(benefit=name) for name in outside},
    }.items():
        figures |= {f"{name} {words}": flows.value[share].sum() for share, words in names.items()}
        figures |= {
            f"{name} pays in year {year}": paid for year, paid in enumerate(flows.paid[Share.TOTAL])
        }
        figures |= {
            f"{name} pays on past service in year {year}": paid
            for year, paid in enumerate(flows.paid[Share.ACCRUED])
        }
    for share, words in names.items():
        figures |= {
            f"{words} on {event}": alone.on_event(event, share) for _, event in alone.by_event
        }
        figures[f"{words} among others"] = together.by_member[share, list(others).index(row)]
    return {name: float(figure / count) for name, figure in figures.items()}


@cache
def without_a_bill(setting, row, insured):
    return by_engine(setting.version, row, insured), by_reference(setting.version, row, insured)


def touches_insurance(bill, program):
    """Insurance takes the reference as long again, so other bills value it for a few members only."""
    roots = (
        root
        for each in bill.amendments
        for root, _ in program.checked.dependencies.roots_reading(each.name)
    )
    benefits = {*(root.partition(".")[0] for root in roots), *bill.sections.get("benefits", ())}
    return any(each.insured for name, each in program.law.benefits.items() if name in benefits)


def less(first, second):
    return {name: first.get(name, 0) - second.get(name, 0) for name in first | second}


def compare(case):
    """Says whether the bill is "refused", or "moves" the member's figures, or leaves them the "same".

    The engine may refuse what the reference can value, as it reads rules for several members.
    """
    try:
        version = case.setting.version.changed(with_=case.setting.written(case.bill))
        insured = case.row % 8 == 1 or touches_insurance(case.bill, version._program)
        engine = by_engine(version, case.row, insured)
    except InputError:
        return "refused"
    reference = by_reference(version, case.row, insured)
    old_engine, old_reference = without_a_bill(case.setting, case.row, insured)
    change = less(reference, old_reference)
    for what, gaps in (
        ("before the bill", less(old_engine, old_reference)),
        ("after the bill", less(engine, reference)),
        ("in the bill's change", less(less(engine, old_engine), change)),
    ):
        wrong = [
            f"{name} by {gap:+,.4f}" for name, gap in gaps.items() if not abs(gap) <= TOLERANCE
        ]
        assert not wrong, f"{what}, the engine is off in {', '.join(wrong[:4])}"
    return "moves" if max(map(abs, change.values())) > 10 * TOLERANCE else "same"
