# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: Assets with gains smoothed over some years, in a corridor
cite: The standard rules, which follow usual actuarial practice
uses: [standard/cash-flow.yaml]

inputs:
  # The whole return on the market value above the interest rate. A loss is negative.
  gain:
    label: Investment gain
    index: years_ago in 1 .. 9
    type: money
    about: fund
    default: $0
    next: if(years_ago = 1, investment_gain, gain[years_ago - 1])

rules:
  smoothing_years:
    label: Years over which a gain is recognized
    unit: years
    value: 5
    range: 1 .. 10
  deferred_gains:
    label: Gains not yet recognized
    value: sum(max(0, 1 - years_ago / smoothing_years) * gain[years_ago] for years_ago)
  smoothed_assets:
    label: Smoothed value, before the corridor
    value: market_assets - deferred_gains
  corridor:
    label: Furthest that the actuarial value may be from market
    unit: percent
    value: 20%
    range: 0% .. 100%
  actuarial_assets:
    label: Actuarial value of assets
    value: max((1 - corridor) * market_assets, min((1 + corridor) * market_assets, smoothed_assets))

worksheets:
  assets:
    title: Actuarial value of assets
    lines: [market_assets, deferred_gains, smoothed_assets, actuarial_assets]
