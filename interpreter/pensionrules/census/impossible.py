"""The rows of a member file that cannot be right. Each is an error."""

from __future__ import annotations

import numpy as np

from pensionrules.census.columns import Field
from pensionrules.census.description import OLDEST_AGE
from pensionrules.census.records import Records, in_service
from pensionrules.compiler import dates
from pensionrules.compiler.dates import Column, Value
from pensionrules.compiler.vocabulary import DATE, STATUSES

YOUNGEST_WORKER = 14
SERVICE_SLACK = 1  # in years, as a fund may credit a whole year for a part of one
_CORRECT = "Correct the row."


def report_impossible(records: Records, born: Column) -> None:
    _report_blanks(records)
    _report_dates(records, born)
    _report_service(records, born)
    for name in ("service", "pay", "benefit", "count"):
        records.report(records[name] < 0, name, "is below zero", _CORRECT)
    for name in (name for name in records.program.member_inputs if name in records.matched.names):
        for limits in records.program.checked.ranges(name):
            low, high = limits.ends
            wrong, cure = (records[name] < low) | (records[name] > high), _CORRECT
            if "%" in limits.text:
                cure += ' Write a percentage with its sign, as in 50%. Give "codes" for codes.'
            records.report(wrong, name, f"is outside its range of {limits.text}", cure)


def _report_blanks(records: Records) -> None:
    status, present = records["status"], records.matched.names
    working = in_service(status)
    needs: dict[tuple[str, ...], Value] = {
        ("status",): True,
        ("sex",): True,
        ("birth_date", "age"): True,
        ("service",): working,
        ("pay",): working,
        ("hire_date", "tier"): working & (len(records.program.law.tiers.names) > 1),
        ("benefit",): ~working & ~np.isnan(status),
        ("count",): "count" in present,
    }
    for names, needed in needs.items():
        blank = ~(records.given(names[0]) | records.given(names[-1]))
        name = next((each for each in names if each in present), names[0])
        cure = f"This row needs {' or '.join(names)}."
        if name not in present:
            cure += f" No heading is known to mean {name}, so say which column holds it."
            lines = ["columns:", f"  {name}: THE HEADING OF THAT COLUMN"]
            if name == "service":
                cure += " If it is the time since hire, say so."
                lines[1] += "   # or: years_between(hire_date, record_date)"
            cure += f" {records.layout.cure(*lines)}"
        else:
            cure += ' Or in a census file, give a "fill" for it, or "skip" the row.'
        records.report(blank & needed, name, "is not given", cure)


def _date_input(records: Records, name: str) -> Value:
    """An input that the engine reads by name, or NaN where the plan or the file has none."""
    is_given = records.matched.types.get(name) == DATE and name in records.matched.names
    return records[name] if is_given else np.nan


def _report_dates(records: Records, born: Column) -> None:
    date, status, hired = records.date, records["status"], records["hire_date"]
    age, day = (date - born) / 12, dates.to_date(date)
    source = "birth_date" if "birth_date" in records.matched.names else "age"
    unborn, later = "is before the member was born", f"is after the valuation date, {day}"
    at_birth = "is the day on which the member was born"
    no_such_age = f"gives an age on {day} outside 0 to {OLDEST_AGE - 1}"
    faults = [
        ((age < 0) | (age >= OLDEST_AGE), source, no_such_age),
        (hired < born, "hire_date", unborn),
        (hired == born, "hire_date", at_birth),
        (hired > date, "hire_date", later),
    ]
    if "age" in records.matched.names:
        what = f"is not the age on {day} that the birth date gives"
        faults.append((np.abs(age - records["age"]) > 1, "age", what))
    if np.ndim(retired := _date_input(records, "retirement_date")):
        own_allowance = status != STATUSES.index("beneficiary")
        in_pay = status > STATUSES.index("deferred")
        faults.append(((retired < born) & own_allowance, "retirement_date", unborn))
        faults.append(((retired == born) & own_allowance, "retirement_date", at_birth))
        faults.append(((retired > date) & in_pay, "retirement_date", later))
    faults.append(
        (
            impossible_survivor(records) & ~has_no_survivor(records),
            "survivor_birth_date",
            no_such_age,
        )
    )
    for wrong, name, what in faults:
        if np.any(wrong):
            _report_date(records, wrong, name, what)


def _report_date(records: Records, wrong: Value, name: str, what: str) -> None:
    """A placeholder such as 1900-01-01 has a cure of its own."""
    placeholders = wrong & records.placeholders_in(name)
    records.report(wrong & ~placeholders, name, what, _CORRECT)
    if placeholders.any():
        setting = records.cells.as_blanks(Field(records.matched.at[name], name), placeholders)
        cure = f"If it stands for no date, say so. {records.layout.cure(setting)}"
        records.report(placeholders, name, what, cure)


def impossible_survivor(records: Records) -> Value:
    age = (records.date - np.asarray(_date_input(records, "survivor_birth_date"))) / 12
    return (age < 0) | (age >= OLDEST_AGE)


def has_no_survivor(records: Records) -> Value:
    """Where nothing continues to a survivor, so that a survivor's birth date is a mere filler."""
    if "survivor_share" not in records.matched.names:
        return np.False_
    return (records["survivor_share"] == 0) & ~in_service(records["status"])


def _report_service(records: Records, born: Column) -> None:
    """Service may be bought or brought in, so more than the time since hire is only unlikely."""
    service, age = records["service"], (records.date - born) / 12
    if not (service > age - YOUNGEST_WORKER).any():
        return
    since_hire = (records.date - records["hire_date"]) / 12
    as_a_child = (service > age - YOUNGEST_WORKER) & (service > since_hire + SERVICE_SLACK)
    cure = "Are these months? If so, divide them by 12, and if not, correct the row.\n"
    cure += records.layout.cure(scaled(records, "service", "/ 12"))
    records.report(service > age, "service", "is more than the years lived", cure)
    records.report(
        as_a_child & (service <= age) & in_service(records["status"]),
        "service",
        f"is more than the years since hire, and would have begun before age {YOUNGEST_WORKER}",
        cure,
    )


def scaled(records: Records, name: str, arithmetic: str) -> str:
    """The setting that scales a column, such as `columns: {pay: Salary * 12}`."""
    heading = name
    if name in records.matched.at:
        heading = " ".join(records.sheet.headings[records.matched.at[name]].split())
    if heading.isidentifier() and heading.isascii():
        return f"columns: {{{name}: {heading} {arithmetic}}}"
    return f"""columns: {{{name}: '"{heading}" {arithmetic}'}}"""
