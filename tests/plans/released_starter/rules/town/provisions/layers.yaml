format: 1
kind: provisions
title: Level-percent amortization in closed layers
cite: Fictional funding policy, Section 3

# Whatever part of the unfunded liability the earlier layers will not pay off becomes a new layer,
# with its own closed period. That takes in gains, losses and changes of law or assumptions.
rules:
  amortization_period:
    label: Years over which a new layer is paid
    unit: years
    value: 15
    round_to: 1
    range: 1 .. 15 # for longer, add inputs below, and a term for each to the two sums
  amortization_growth:
    label: Yearly growth of the payments
    unit: percent
    value: payroll_growth

  earlier_payments:
    label: Payments on earlier layers
    value: >
      layer_1 + layer_2 + layer_3 + layer_4 + layer_5 + layer_6 + layer_7
      + layer_8 + layer_9 + layer_10 + layer_11 + layer_12 + layer_13 + layer_14
  earlier_balances:
    label: Balance of earlier layers
    value: >
      layer_1
      + layer_2 * annuity_certain(2, interest_rate, amortization_growth)
      + layer_3 * annuity_certain(3, interest_rate, amortization_growth)
      + layer_4 * annuity_certain(4, interest_rate, amortization_growth)
      + layer_5 * annuity_certain(5, interest_rate, amortization_growth)
      + layer_6 * annuity_certain(6, interest_rate, amortization_growth)
      + layer_7 * annuity_certain(7, interest_rate, amortization_growth)
      + layer_8 * annuity_certain(8, interest_rate, amortization_growth)
      + layer_9 * annuity_certain(9, interest_rate, amortization_growth)
      + layer_10 * annuity_certain(10, interest_rate, amortization_growth)
      + layer_11 * annuity_certain(11, interest_rate, amortization_growth)
      + layer_12 * annuity_certain(12, interest_rate, amortization_growth)
      + layer_13 * annuity_certain(13, interest_rate, amortization_growth)
      + layer_14 * annuity_certain(14, interest_rate, amortization_growth)
  new_layer:
    label: New layer, a loss if positive
    value: unfunded_liability - earlier_balances
  new_payment:
    label: Payment on the new layer
    value: new_layer / annuity_certain(amortization_period, interest_rate, amortization_growth)
  amortization_payment:
    label: Amortization payment
    value: earlier_payments + new_payment

# layer_N is this year's payment, as of the valuation date, on the layers with N payments left.
# Each year it grows and moves down one place. After layer_1 it is paid off.
inputs:
  layer_1: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_2 + if(amortization_period = 2, new_payment, 0))"}
  layer_2: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_3 + if(amortization_period = 3, new_payment, 0))"}
  layer_3: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_4 + if(amortization_period = 4, new_payment, 0))"}
  layer_4: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_5 + if(amortization_period = 5, new_payment, 0))"}
  layer_5: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_6 + if(amortization_period = 6, new_payment, 0))"}
  layer_6: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_7 + if(amortization_period = 7, new_payment, 0))"}
  layer_7: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_8 + if(amortization_period = 8, new_payment, 0))"}
  layer_8: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_9 + if(amortization_period = 9, new_payment, 0))"}
  layer_9: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_10 + if(amortization_period = 10, new_payment, 0))"}
  layer_10: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_11 + if(amortization_period = 11, new_payment, 0))"}
  layer_11: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_12 + if(amortization_period = 12, new_payment, 0))"}
  layer_12: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_13 + if(amortization_period = 13, new_payment, 0))"}
  layer_13: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * (layer_14 + if(amortization_period = 14, new_payment, 0))"}
  layer_14: {type: money, about: fund, default: $0,
    next: "(1 + amortization_growth) * if(amortization_period = 15, new_payment, 0)"}

worksheets:
  amortization:
    title: Amortization
    lines: [earlier_balances, new_layer, earlier_payments, new_payment, amortization_payment]
