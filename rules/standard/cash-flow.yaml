# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: The fund's cash, from one valuation to the next
cite: The standard rules, which follow usual actuarial practice
uses: [standard/measures.yaml, standard/returns.yaml, standard/entrants.yaml]

# The plan supplies appropriation: what the employer pays in the year that a valuation opens.
inputs:
  market_assets:
    label: Market value of assets
    type: money
    about: fund
    next: max($0, year_end_assets)

rules:
  expenses: {label: Expenses paid from the fund, value: $0}
  other_revenue: {label: Other revenue, value: $0}
  appropriation_delay: {label: Years from a valuation to its contribution, unit: years, value: 0.5}
  half_year_growth: (1 + interest_rate) ^ 0.5

  # All cash is moved to mid-year at the interest rate.
  net_cash_flow:
    label: Contributions less benefits
    value: >
      appropriation * (1 + interest_rate) ^ (0.5 - appropriation_delay) + entrant_contributions
      + (expected_member_contributions - benefit_payments_value) * half_year_growth
      + other_revenue - expenses
  year_end_assets:
    label: Market value at the year's end, if it could fall below zero
    value: market_assets * (1 + investment_return) + net_cash_flow * (1 + investment_return) ^ 0.5
  investment_gain:
    label: Return above the interest rate
    value: year_end_assets - market_assets * (1 + interest_rate) - net_cash_flow * half_year_growth

  # A yes/no line is reported as a milestone: the first year in which it holds.
  ninety_percent_funded: {label: 90% funded, value: funded_ratio >= 90%}
  fully_funded: {label: Fully funded, value: funded_ratio >= 100%}
  assets_run_out: {label: Assets run out, value: year_end_assets < $0}

roles:
  paid_contribution: appropriation
  assets_at_market: market_assets

worksheets:
  cash_flow:
    title: Projection
    show: projection
    lines:
      - investment_return
      - market_assets
      - appropriation
      - net_cash_flow
      - ninety_percent_funded
      - assets_run_out
