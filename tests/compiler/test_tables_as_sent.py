import pytest


def test_the_headings_of_any_choice_may_be_in_any_case(toy, bill, member):
    layer = bill("""
        rules:
          long: service >= 30
          rate:
            table:
              rows: long
              cells: |
                Long  Rate
                YES   0.5
                No    0.1
    """)
    assert toy.changed(with_=layer).function("rate")(member())[0] == 0.5


def test_an_annuity_factor_needs_no_rate_after_one_of_1(toy, bill, write, member):
    write("q.csv", "age,q\n60,0.5\n61,1")
    layer = bill("rules: {q: {table: {file: q.csv, rows: age}}, a: 'annuity_factor(q, 0%)'}")
    factor = toy.changed(with_=layer).function("a")(member(inputs={"sex": "male"}))
    assert factor[0] == pytest.approx(1 + 0.5 - 11 / 24)
