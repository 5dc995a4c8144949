# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: Assets with gains smoothed, after they are offset against losses
cite: The standard rules, which follow usual actuarial practice
uses: [standard/cash-flow.yaml]

# Each year's gain or loss is measured from the expected actuarial value. It first cancels what is
# still deferred of the other sign, the oldest first. What is left of each year's is recognized
# evenly over the rest of its period. There is no corridor.
inputs:
  last_actuarial_assets:
    label: Last year's actuarial value
    type: money
    about: fund
    next: actuarial_assets
  last_cash_flow:
    label: Last year's contributions less payments
    type: money
    about: fund
    next: net_cash_flow
  last_interest_rate:
    label: Last year's interest rate
    type: percent
    about: fund
    range: -10% .. 30%
    next: interest_rate
  # What the last valuation left deferred. Entry 1 is from that valuation's own year.
  deferred_gain:
    label: Gain brought forward
    index: years_ago in 1 .. 9
    type: money
    about: fund
    default: $0
    next: gain_carried_forward[years_ago - 1]

rules:
  smoothing_years:
    label: Years over which a gain is recognized
    unit: years
    value: 5
    range: 1 .. 10
  expected_investment_income:
    label: Expected investment income
    value: (last_actuarial_assets + last_cash_flow / 2) * last_interest_rate
  expected_actuarial_assets:
    label: Expected actuarial value
    value: last_actuarial_assets + last_cash_flow + expected_investment_income
  new_gain:
    label: This year's gain, a loss if negative
    value: market_assets - expected_actuarial_assets - sum(deferred_gain[n] for n)

  new_gain_sign: if(new_gain < $0, -1, 1)
  open_to_offset:
    label: Amount brought forward of the other sign
    index: years_ago in 1 .. 9
    value: max($0, -new_gain_sign * deferred_gain[years_ago])
  gain_offset:
    label: Part of this year's gain that is offset
    index: years_ago in 1 .. 9
    value: >
      new_gain_sign * min(open_to_offset[years_ago],
        max($0, abs(new_gain) - sum(open_to_offset[older] for older in years_ago + 1 .. 9)))
  gain_carried_forward:
    label: Gain carried forward
    index: years_ago in 0 .. 9
    value: >
      if(years_ago = 0, new_gain - sum(gain_offset[n] for n),
         deferred_gain[years_ago] + gain_offset[years_ago])
      * (1 - 1 / max(1, smoothing_years - years_ago))

  deferred_gains:
    label: Gains not yet recognized
    value: sum(gain_carried_forward[n] for n)
  actuarial_assets:
    label: Actuarial value of assets
    value: market_assets - deferred_gains

worksheets:
  assets:
    title: Actuarial value of assets
    lines:
      - last_actuarial_assets
      - last_cash_flow
      - expected_investment_income
      - expected_actuarial_assets
      - market_assets
      - new_gain
      - deferred_gains
      - actuarial_assets
