"""Holds the solver to compiled code and to exhaustive search, on generated formulas and claims."""

import itertools
import os
from collections import Counter
from random import Random

import numpy as np
import pytest
import z3

from pensionrules import InputError
from pensionrules.compiler.solver import exact, solve
from pensionrules.problems import Problems
from pensionrules.verification.claims import Claim
from pensionrules.verification.inputs import inputs_of, plain_members
from pensionrules.verification.member_logic import Question
from pensionrules.verification.proofs import Whether
from pensionrules.verification.properties import PropertyTrial
from pensionrules.verification.sample import BORN, HIRED, LEAVES, SERVICE, STEP, Sample

TIMES = int(os.environ.get("TIMES_AS_MANY_BILLS", "1"))
RULES = """
inputs: {served: {type: years, default: service}}
rules:
  banded:
    table:
      rows: service
      columns: age
      cells: |
        service  <60  60  61+
        0-2      1    2   N/A
        4+       3    3   -1
  sloped:
    table:
      rows: age
      interpolate: yes
      otherwise: 7
      cells: |
        age  value
        50   0
        60   5
        62   1
  by_year:
    table: {rows: year, hold_ends: yes, cells: "year value\\n2018 3\\n2019 1\\n2020 2"}
  gapped:
    cases: [{when: service < 3, value: 1}, {when: service > 3, value: 2}]
  x: FIRST
  y: SECOND
amend:
  accrual: {from: 2019-10-15, value: prior + 1%}
"""
LEAVES_OF_FORMULAS = [
    "0", "1", "2.5", "(-3)", "age", "(age - 60)", "service", "service", "(pay / $25000)", "(pay / $25000)",
    "(100 * accrual)", "(fiscal_year - 2020)", "years_between(hire_date, date)", "service_before(2019-01-01)",
    "served", "banded", "sloped", "by_year", "gapped",
]  # fmt: skip
OF_TWO = ["({} + {})", "({} - {})", "({} * {})", "({} / ({}))", "min({}, {})", "max({}, {})"]
OF_THREE = ["if({} < {}, {}, 0)", "if({} >= {}, 1, {})", "if({} = {} or date > 2020-02-29, {}, 2)"]
OF_ONE = [
    "floor({})",
    "ceiling({})",
    "abs({})",
    "round({}, 0.5)",
    "months_before_age(60 + {})",
    "(({}) ^ 2)",
]
OF_ONE += [
    "previous({})",
    "on(2019-03-15, {})",
    "on(add_years(date, 1), {})",
    "older_by(1.5, {})",
    "average({}, 3)",
]
INEXACT = [
    "highest_average({}, 2)", "highest_average({}, 3)", "average({}, 3)", "average({}, 2)", "(accumulated($1 * ({}), 4%) / $1)",
    "(accumulated($1 * ({}), accrual) / $1)", "(accumulated($1, ({}) / 100) / $1)", "(1.05 ^ min({}, 70))", "(abs({}) ^ 0.5)", "ln({})",
    "annuity_certain(min({}, 50), 5%)", "compounded(({}) / 100, 2017-03-15)", "improvement(({}) / 100, 2018, year)",
    "compounded(2%, add_years(date, -min(abs({}), 9)))",
]  # fmt: skip


def formula(random, depth, templates=(*OF_TWO, *OF_THREE, *OF_ONE, *INEXACT)):
    if not depth or random.random() < 0.15:
        return random.choice(LEAVES_OF_FORMULAS)
    return random.choice(templates).format(*(formula(random, depth - 1) for _ in range(3)))


def law_with(toy, bill, first, second, more=""):
    try:
        text = RULES.replace("FIRST", first).replace("SECOND", second) + more
        return toy.changed(with_=bill(text))._program
    except InputError:  # literal arithmetic such as 1 / 0
        return None


def small_domain(law, leaving, ages, services):
    careers = [
        (leaves - age, leaves - 60, leaves, service / 12)
        for leaves, age, service in itertools.product(leaving, ages, services)
    ]
    columns = zip((BORN, HIRED, LEAVES, SERVICE), np.array(careers).T, strict=True)
    return plain_members([law], dict(columns))


def test_all_that_the_solver_is_told_is_true_of_real_members(toy, bill):
    """With the unknowns pinned to a member, the compiled values and faults must stay possible."""
    for random in map(Random, range(40 * TIMES)):
        pair = formula(random, 2, INEXACT), formula(random, 2)
        if random.random() < 0.5:  # two that the solver compares with each other
            kinds = random.choice([INEXACT[:4], INEXACT[4:7], INEXACT[7:9]])
            pair = formula(random, 1, kinds), formula(random, 1, kinds)
        if not (law := law_with(toy, bill, *pair)):
            continue
        day = random.choice([2020 * 12 + 6, 2020 * 12 + 1 + 28 / 32, 2019 * 12 + 9 + 14 / 32])
        age, service = random.randint(718, 745), random.choice([0, 7, 12, 20, 36, 50, 140])
        pay = random.choices([0.0, 25_000.0, 50_000.0, 60_000.01], k=10)
        in_outline = random.random() < 0.3
        one = small_domain(law, [day], [age + 0.25], [service])
        member = Sample({**one.columns, STEP: np.array([7.0])}, np.array(pay)[:, None])
        nodes = [law.tier("old").node(name) for name in "xy"]
        question = Question([law], inputs_of([law]), in_outline)
        unknown, values, faults = question.member, [], []
        later = question.now.but(service=unknown.career.service + exact(7) / 12)
        for reader, who in ((question.now, member), (later, member.risen("service"))):
            for node, [value] in zip(nodes, who.values(nodes), strict=True):
                if np.isnan(value):
                    faults.append(reader.fault(node))
                else:
                    near = exact(1e-7 * max(1, abs(value)))
                    values.append(z3.Abs(reader.number(node) - exact(value)) <= near)
                    values.append(z3.Not(reader.fault(node)))
        question.careers.state_comparisons()
        pinned = [unknown.columns[name] == exact(one[name][0]) for name in (BORN, HIRED, LEAVES, SERVICE)]  # fmt: skip
        pinned += [unknown.pay(z3.IntVal(back)) == exact(each) for back, each in enumerate(pay[::-1])]  # fmt: skip
        for stated in (values, *([fault] for fault in faults)):
            assert not solve([*stated, *pinned, *question.known]).impossible, pair


CLAIMS = [
    "always: x <= y", "always: x != y", "always: max(x, y) >= y", "always: x * x >= 0 or y > 0",
    "never_falls: x, as: service", "never_falls: x, as: age", "never_falls: x, as: pay",
    "never_jumps: x, as: service, by_more_than: 1", "never_jumps: x + y, as: age, by_more_than: 2",
    "never_more: x, in_tier: new, than_tier: old",
]  # fmt: skip
FEW = (
    "date = 2020-07-01 and hire_date = 2015-07-01 and birth_date = add_years(date, -age)"
    " and age >= 59.9 and age <= 60.1 and 2 * service = floor(2 * service) and service >= 2 and service <= 4"
    " and (pay = $25000 or pay = $50000) and previous(pay) = pay"
)


def test_verdicts_agree_with_exhaustive_search(toy, bill):
    """The claims are narrowed to 30 members, each with three histories of earlier pay."""
    counts = Counter()

    written = [text.replace("max(x, y) >= y", '"max(x, y) >= y"') for text in CLAIMS]
    more = "".join(f'\n  - {{name: claim, when: "{FEW}", {each}}}' for each in written)
    for random in map(Random, range(12 * TIMES)):
        first, second = formula(random, 2), formula(random, 1)
        if not (law := law_with(toy, bill, first, second, "properties:" + more)):
            continue
        careers = small_domain(law, [2020 * 12 + 6], [719, 720, 721], range(24, 49, 6))
        histories = [[earlier] * 8 + [pay] * 2 for pay in (25e3, 50e3) for earlier in (0, pay, 9e4)]
        everyone = Sample.joined(
            [Sample(careers.columns, np.tile(each, (len(careers), 1)).T) for each in histories]
        )
        for each in law.stack.additions[-1].properties:
            claim, tried = Claim.of(each, law, lambda: law, Problems()), everyone
            if claim.rising:
                rises = [1] if claim.bound else [1, 2, 6, 12, 18, 24, 25_000]
                tried = Sample.joined([everyone.but({STEP: rise}) for rise in rises])
            is_false = claim.judge(tried).break_it.any()
            if is_false or random.random() < 0.2:  # most are true
                found = PropertyTrial(claim, "").search(Whether.BREAKS_IT)
                assert not (is_false and found.nobody), (each.name.place.line, first, second)
                counts["false" if is_false else "true", bool(found.nobody or found.member)] += 1

    for truth in ("false", "true"):
        assert counts[truth, True] >= 4 * counts[truth, False], counts
        assert counts[truth, True] >= 4, counts


@pytest.mark.parametrize(
    ("written", "same"),
    [("accrual * service * pay * 1.05 ^ (age + 1) / 1.05 ^ age / 1.05", True), ("(service * 2 + 2 * service) * pay * accrual / 4", True), ("if(service > 40, 0.99, 1) * accrual * service * pay", False)],
)  # fmt: skip
def test_a_rewritten_formula_is_listed_only_if_it_differs(toy, bill, written, same):
    from pensionrules.analysis.rule_changes import same_meaning

    after = toy.changed(with_=bill(f"amend:\n  pension.annuity: {written}"))._program
    assert same_meaning("pension.annuity", toy._program, "old", after, "old") is same
