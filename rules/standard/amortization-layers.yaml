# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: Amortization in closed layers
cite: The standard rules, which follow usual actuarial practice
uses: [standard/measures.yaml]

# Whatever part of the unfunded liability the earlier layers will not pay off becomes a new layer,
# with its own closed period. That takes in gains, losses and changes of law or assumptions.
inputs:
  # This year's payment, as of the valuation date. Each year it grows and moves down one place.
  layer:
    label: Payment on earlier layers
    index: payments_left in 1 .. 40
    type: money
    about: fund
    default: $0
    next: >
      (1 + amortization_growth) * (if(payments_left < 40, layer[payments_left + 1], $0)
        + if(amortization_period = payments_left + 1, new_payment, $0))

rules:
  amortization_period:
    label: Years over which a new layer is paid
    unit: years
    value: 20
    round_to: 1
    range: 1 .. 40
  amortization_growth:
    label: Yearly growth of the payments
    unit: percent
    value: payroll_growth # 0% gives level dollars

  earlier_payments:
    label: Payments on earlier layers
    value: sum(layer[n] for n)
  earlier_balances:
    label: Balance of earlier layers
    value: sum(layer[n] * annuity_certain(n, interest_rate, amortization_growth) for n)
  new_layer:
    label: New layer, a loss if positive
    value: unfunded_liability - earlier_balances
  new_payment:
    label: Payment on the new layer
    value: new_layer / annuity_certain(amortization_period, interest_rate, amortization_growth)
  amortization_payment:
    label: Amortization payment
    value: earlier_payments + new_payment

worksheets:
  amortization:
    title: Amortization
    lines: [earlier_balances, new_layer, earlier_payments, new_payment, amortization_payment]
  projected_amortization:
    title: Amortization
    show: projection
    lines: [new_layer, amortization_payment]
