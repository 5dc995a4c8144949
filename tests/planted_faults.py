"""Plants faults in a copy of the engine, one at a time, to see whether the quick tests notice.

Run with `make faults`. Give numbers to plant only those faults.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from queue import SimpleQueue

ROOT = Path(__file__).parent.parent
QUICK_TESTS = [
    "tests/test_fingerprints.py",
    "tests/valuation/test_payment_rules.py",
    "tests/valuation/test_dates.py",
    "tests/generated/test_every_rule.py",
    "tests/valuation",
    "tests/api",
    "tests/generated",
]
# What goes wrong, the file, its text, what replaces that, and a likely test, which is tried first.
FAULTS = [
    ("a cut is dropped", "valuation/additions.py", "np.where(paying, due, 0.0)", "np.where(paying, np.maximum(due, 0), 0.0)", "valuation/test_payment_rules.py::test_what_is_added_in_retirement"),
    ("a pattern ignores its span", "valuation/additions.py", " & span.holds(times.date)", "", "generated/test_every_rule.py::test_a_change_is_honoured[payment_timing]"),
    ("starts are not spread through the year", "valuation/additions.py", "_EITHER_SIDE = 3", "_EITHER_SIDE = 0", "generated/test_every_rule.py::test_annuities_of_a_mid_year_exit_begin_all_through_the_year"),
    ("a past payment keeps its start", "valuation/additions.py", '("start_date", "birth_date")', '("birth_date",)', "generated/test_every_rule.py::test_a_change_is_honoured[interest_rate]"),
    ("a cut counts as no increase", "valuation/additions.py", "np.max(np.abs(each))", "np.max(each)", "valuation/test_dates.py::test_a_cut_reaches_an_allowance_that_has_not_yet_begun"),
    ("a part of a month counts in full", "valuation/months.py", "by_stretch * self.share", "by_stretch * 1.0", "valuation/test_dates.py::test_a_13th_check_costs_one_payment_in_any_month"),
    ("past years are not cut like the coming one", "valuation/months.py", "*yearly, *repeated", "*yearly", "generated/test_every_rule.py::test_a_change_is_honoured[increase]"),
    ("mortality is read as each year begins", "valuation/lives.py", "frame.dated(low, law_year)", "frame.dated(law_year, law_year)", "valuation/test_dates.py::test_mortality_counts_for_its_part_of_the_year"),
    ("a window moves a mortality table's year", "valuation/lives.py", "frame.dated(low, law_year)", "frame.dated(low)", "valuation/test_dates.py::test_a_window_does_not_move_the_year_of_a_mortality_table"),
    ("a survivor is of the member's sex", "valuation/lives.py", "1 - self._sex", "self._sex", "valuation/test_payment_rules.py::test_a_forms_factor_gives_the_amount_that_is_quoted"),
    ("a raise is read as its year begins", "census/pay.py", "days + 12 * self._timing", "days", "valuation/test_dates.py::test_a_pay_freeze_stops_the_raises_that_fall_within_it"),
    ("past years are under past law", "valuation/exits.py", "np.maximum(frame.moment, frame.careers.record_date)", "frame.moment", "generated/test_every_rule.py::test_a_change_is_honoured[interest_rate]"),
    ("no retiree may defer", "valuation/exits.py", "offered, frame, alternatives)", "offered, frame)", "valuation/test_dates.py::test_one_who_retires_on_nothing_takes_the_deferred_allowance"),
    ("members who differ stay in one group", "valuation/lookalikes.py", "if not differing:", "if True:", "valuation/test_speed_ups.py::test_members_of_one_age_and_service_are_told_apart_where_a_rule_does"),
    ("hire dates are not told apart", "valuation/lookalikes.py", "for test in tests or ()", "for test in ()", "valuation/test_speed_ups.py::test_members_of_one_age_and_service_are_told_apart_where_a_rule_does"),
    ("nobody chooses again on stopped service", "valuation/actives.py", "counted is not Counted.ALL and np.any(afresh)", "False", "valuation/test_engine.py::test_cover_in_retirement_is_earned_with_the_annuity_that_brings_it"),
    ("a dated survivor's share is read today", "valuation/inactives.py", "span.nearest(basis.date)", "basis.date", "valuation/test_dates.py::test_a_survivors_share_counts_from_its_date"),
    ("a refund ignores its dates", "valuation/payments.py", " * in_span.reshape(HALVES, -1).mean(axis=1)", "", "valuation/test_dates.py::test_insurance_in_retirement_follows_the_law_of_the_death"),
    ("a survivor is paid on a death in deferral", "valuation/payments.py", "per_couple * payee.alive(runs.cohort, runs.starts)", "per_couple * payee.alive(runs.cohort, runs.leaves)", "valuation/test_payment_rules.py::test_no_survivor_is_paid_if_the_member_dies_before_the_annuity_begins"),
    ("a refund runs down from a whole half-year", "valuation/refunds.py", "runs.starts / 6", "runs.starts // 6", "generated/test_every_rule.py::test_a_change_is_honoured[refund_guarantee]"),
    ("cover is read on leaving", "valuation/settlement.py", "span.nearest(left), left", "left, left", "valuation/test_dates.py::test_insurance_in_retirement_follows_the_law_of_the_death"),
    ("pay before the first anniversary is lost", "valuation/costing.py", "before = served * ", "before = 0 * ", "generated/test_every_rule.py::test_a_change_is_honoured[interest_rate]"),
    ("the floor does not grow", "valuation/blocks.py", "floor + contributions * (floor > 0)", "floor", "generated/test_every_rule.py::test_a_change_is_honoured[liability_floor]"),
    ("a survivor is paid during a certain period", "valuation/payments.py", "by_month = by_month * ~is_certain", "pass", "valuation/test_payment_rules.py::test_a_certain_period_outlasts_the_member"),
    ("a second offer goes to everyone", "valuation/retirement.py", "_weighted(allowances, 1 - share)", "_weighted(allowances, 1 + 0 * share)", "valuation/test_payment_rules.py::test_offers_are_taken_one_after_another"),
    ("a term that is taken away is added", "compiler/payment_terms.py", "apply(node.operation, self._zero, each)", "each", "valuation/test_payment_rules.py::test_what_is_added_in_retirement"),
    ("a match is paid before its date", "valuation/outside.py", "rules.value(eligible, frame, members > 0)", "1", "valuation/test_payment_rules.py::test_a_match_is_paid_outside_the_fund"),
    ("a table's cells are not in its fingerprint", "compiler/lookup.py", "bands, self.cells, self.interpolate", "bands, self.interpolate", "test_fingerprints.py::test_a_kept_result_never_hides_an_edit"),
    ("nor are its bands", "compiler/lookup.py", "bands, self.cells, self.interpolate", "self.cells, self.interpolate", "test_fingerprints.py::test_a_kept_result_never_hides_an_edit"),
    ("a node's operation is not in its fingerprint", "compiler/frames.py", "own = node.operation, node.constant, data", "own = node.constant, data", "test_fingerprints.py::test_a_kept_result_never_hides_an_edit"),
    ("nor is its table or column", "compiler/frames.py", "own = node.operation, node.constant, data", "own = node.operation, node.constant", "test_fingerprints.py::test_a_kept_result_never_hides_an_edit"),
    ("a benefit's events are not in its fingerprint", "law/ruleset.py", "self.name, self.events, self.insured", "self.name, self.insured", "valuation/test_payment_rules.py::test_benefits_that_differ_only_in_their_event_do_not_share_a_result"),
    ("a job is known without its members", "valuation/store.py", "self.block.members, self.block.rules", "self.block.status, self.block.rules", "valuation/test_payment_rules.py::test_a_frozen_increase_adds_nothing_to_a_new_allowance"),
    ("working years are shared across dates of change", "valuation/service.py", "rules.fingerprint_of(names), changes,", "rules.fingerprint_of(names),", "test_fingerprints.py::test_versions_share_working_years_only_if_they_agree_in_all_but_amounts"),
    ("a layer is known without its tables", "language/layer.py", "(self.place.source, *self.tables)", "(self.place.source,)", "test_fingerprints.py::test_a_table_file_is_part_of_the_law_that_estimates_a_census"),
    ("a member file is known by its first columns", "census/member_file.py", "dict(sorted(found.items()))", "sorted(found.items())[:3]", "api/test_notes.py::test_an_edit_to_any_column_of_a_member_file_is_a_difference"),
]  # fmt: skip


def copy_of_project(folder):
    for part in ("interpreter", "rules", "plans", "schemas", "tests", "docs"):
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", folder)
    return folder


def first_failure(folder, choices):
    """The first test to fail in a copy of the project, or None."""
    environment = os.environ | {"PYTHONPATH": str(folder / "interpreter")}
    pytest = [sys.executable, "-m", "pytest", "-x", "-q", "--tb=no", f"--basetemp={folder}/tmp"]
    for tests in choices:
        run = subprocess.run(
            [*pytest, tests],
            cwd=folder,
            env=environment,
            capture_output=True,
            text=True,
            check=False,
        )
        if failure := re.search(r"(?m)^FAILED (.+?)(?: - |$)", run.stdout):
            return failure[1]
        if run.returncode:
            raise SystemExit(f"{tests} could not be run:\n{run.stdout}{run.stderr}")
    return None


def catcher(copies, fault):
    """The test that catches a fault, or None. Copies are used again, as they compile slowly."""
    _, file, old, new, likely = fault
    folder = copies.get()
    path = folder / "interpreter/pensionrules" / file
    text = path.read_text("utf-8")
    try:
        if text.count(old) != 1:
            raise SystemExit(f"{file} does not have this once: {old}")
        path.write_text(text.replace(old, new), encoding="utf-8")
        return first_failure(folder, [f"tests/{likely}", *QUICK_TESTS])
    finally:
        path.write_text(text, encoding="utf-8")
        copies.put(folder)


def main(numbers):
    chosen = {
        number: fault
        for number, fault in enumerate(FAULTS, start=1)
        if not numbers or str(number) in numbers
    }
    caught, copies, count = 0, SimpleQueue(), os.cpu_count()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(count) as workers:
        for each in range(count):
            copies.put(copy_of_project(Path(scratch, str(each))))
        failures = workers.map(partial(catcher, copies), chosen.values())
        for (number, fault), failure in zip(chosen.items(), failures, strict=True):
            caught += bool(failure)
            print(f"{number}. {fault[0]}: {failure or 'NOT CAUGHT'}", flush=True)
    print(f"{caught} of {len(chosen)} faults caught")
    return caught < len(chosen)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
