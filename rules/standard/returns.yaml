# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: Investment returns in a projection
cite: The standard rules, which follow usual actuarial practice

inputs:
  # It is an input so that --paths can draw it at random.
  investment_return:
    label: Return in the coming year
    type: percent
    about: fund
    default: expected_return

rules:
  expected_return:
    label: Expected return
    unit: percent
    value: interest_rate
    range: -50% .. 50%
  median_return:
    label: Geometric mean of random returns
    unit: percent
    value: expected_return
  return_deviation:
    label: Standard deviation of a year's return
    unit: percent
    value: 12%
    estimate: A round figure for a fund that is mostly in stocks, and not this fund's own.
