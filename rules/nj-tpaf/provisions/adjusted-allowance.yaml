# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: An allowance as it is paid, for bills to read
cite: 2017 valuation report, Section VII, 5

rules:
  # `benefit` is the allowance on the record, with its adjustments until then.
  allowance_with_adjustments:
    label: Allowance with its adjustments
    value: benefit + (1 + increase - benefit / initial_benefit) * increase_base

examples:
  - name: An allowance has the adjustments on its record, and those since
    date: 2007-07-01
    member: {benefit: $22000, initial_benefit: $20000, increase: 13%}
    expect: {allowance_with_adjustments: $22600}
