format: 1
kind: provisions
title: Five-year smoothing in a corridor
cite: Fictional funding policy, Section 2

# valuation.yaml gives these. In a projection, "next" gives each one's value a year later.
inputs:
  market_assets:
    label: Market value of assets
    type: money
    about: fund
    next: max($0, year_end_assets)
  # The return on the market value above the interest rate, one to four years ago
  gain_1: {type: money, about: fund, default: $0, next: investment_gain}
  gain_2: {type: money, about: fund, default: $0, next: gain_1}
  gain_3: {type: money, about: fund, default: $0, next: gain_2}
  gain_4: {type: money, about: fund, default: $0, next: gain_3}

rules:
  deferred_gains:
    label: Gains not yet recognized
    value: 80% * gain_1 + 60% * gain_2 + 40% * gain_3 + 20% * gain_4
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

examples:
  - name: A net loss is deferred # 8 + 9 - 24 + 4 = -3 million
    date: 2025-01-01
    fund: {market_assets: $305e6, gain_1: $10e6, gain_2: $15e6, gain_3: -$60e6, gain_4: $20e6}
    expect: {deferred_gains: -$3000000, actuarial_assets: $308000000}
  - name: The corridor binds after a crash # 1,000 + 80% * 500 is above 120% * 1,000
    date: 2025-01-01
    fund: {market_assets: $1000, gain_1: -$500}
    expect: {smoothed_assets: $1400, actuarial_assets: $1200}
