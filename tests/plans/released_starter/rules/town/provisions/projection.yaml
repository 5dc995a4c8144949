format: 1
kind: provisions
title: From one valuation to the next
cite: Fictional valuation report, Section 5

inputs:
  # An input, so that --paths can draw it at random.
  investment_return:
    label: Return in the coming year
    type: percent
    about: fund
    default: expected_return

rules:
  expected_return: {label: Expected return, unit: percent, value: interest_rate}

  # The engine reads these six by name.
  median_return: {label: Geometric mean of random returns, unit: percent, value: expected_return}
  return_deviation: {label: Standard deviation of a year's return, unit: percent, value: 12%}
  entrant_share: {label: New hires for each member who leaves, unit: percent, value: 100%}
  entrant_pay_growth: {label: Yearly growth of starting pay, unit: percent, value: payroll_growth}
  recent_hire_service: {label: New hires are like those with less service, unit: years, value: 5}
  appropriation_delay: {label: Years from a valuation to its contribution, unit: years, value: 0.5}

  # All cash is moved to mid-year at the interest rate. New hires join at mid-year, and the city
  # first pays for them at the next valuation, where they show as a small loss.
  net_cash_flow:
    label: Contributions less benefits
    value: >
      appropriation + entrant_contributions
      + (expected_member_contributions - benefit_payments_value) * half_year_growth
  year_end_assets:
    label: Market value at the year's end, if it could fall below zero
    value: market_assets * (1 + investment_return) + net_cash_flow * (1 + investment_return) ^ 0.5
  investment_gain:
    label: Return above the interest rate
    value: year_end_assets - market_assets * (1 + interest_rate) - net_cash_flow * half_year_growth

  # A yes/no line is reported as a milestone: the first year in which it holds.
  ninety_percent_funded: {label: 90% funded, value: funded_ratio >= 90%}
  assets_run_out: {label: Assets run out, value: year_end_assets < $0}

worksheets:
  projection:
    title: Projection
    show: projection
    lines:
      - investment_return
      - market_assets
      - new_layer
      - amortization_payment
      - appropriation
      - net_cash_flow
      - ninety_percent_funded
      - assets_run_out
