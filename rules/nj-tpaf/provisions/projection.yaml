# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: From one valuation to the next
cite: 2019 valuation report, Sections I and II, and Appendix B, B
uses: [standard/returns.yaml, standard/entrants.yaml]

# Only the 2019 report has a projection. Its assumptions stand for the earlier years too, except
# where an assumption set gives its own.
inputs:
  expected_shortfall:
    label: Unfunded liability expected, before receivables
    type: money
    about: fund
    default: actuarial_liability - preliminary_actuarial_assets
    next: >
      (actuarial_liability + gross_normal_cost - preliminary_actuarial_assets
       - expected_member_contributions) * (1 + interest_rate)
      - (other_revenue_due + local_receivable) * (1 + interest_rate) ^ 0.5
      - state_appropriation_due / state_instalments
        * annuity_certain(state_instalments, 0%, (1 + interest_rate) ^ (1 / state_instalments) - 1)

amend:
  return_deviation: 11.89%
  recent_hire_service: 3

rules:
  expense_share:
    label: Expenses, as a share of benefit payments
    unit: percent
    value: 0.31%
    range: 0% .. 10%
  expenses:
    label: Expenses
    value: expense_share * benefit_payments
  member_contributions:
    label: Member contributions
    value: expected_member_contributions * (1 + interest_rate) ^ 0.5 + entrant_contributions
  state_instalments:
    label: State payments in a year
    value: 1
    range: 1 .. 12
    estimate: Before Chapter 83, the State is taken to pay as the fiscal year ends.
  appropriation_delay:
    label: Years from a valuation to the payment that it sets, on average
    unit: years
    value: 1 + (state_instalments + 1) / (2 * state_instalments)

  mid_year_cash_flow:
    value: member_contributions + other_revenue_due + local_receivable - expenses
  coming_cash_flow:
    label: Net cash flow
    value: mid_year_cash_flow + state_appropriation_due - benefit_payments
  payment_delay:
    label: Part of the year gone when benefits are paid, on average
    cases:
      - when: benefit_payments > $0 and interest_rate != 0%
        value: ln(benefit_payments / benefit_payments_value) / ln(1 + interest_rate)
      - value: 0.5
  year_end_balance:
    label: Market value at the year's end, if it could fall below zero
    value: >
      market_value * (1 + investment_return) + mid_year_cash_flow * (1 + investment_return) ^ 0.5
      - benefit_payments * (1 + investment_return) ^ (1 - payment_delay)
      + state_appropriation_due / state_instalments * annuity_certain(state_instalments, 0%,
        (1 + investment_return) ^ (1 / state_instalments) - 1)
  benefit_shortfall:
    label: Benefits that assets cannot meet
    value: max($0, -year_end_balance)
    estimate: The State is taken to pay them as the year ends, on top of its appropriation.

  projected_gain:
    label: Gain or loss since last year
    value: expected_shortfall - (actuarial_liability - preliminary_actuarial_assets)
  tread_water_contribution:
    label: Tread-water contribution
    value: normal_contribution + interest_rate * unfunded_liability
  eighty_percent_funded:
    label: 80% funded
    value: funded_ratio >= 80%
  fully_funded:
    label: Fully funded
    value: funded_ratio >= 100%
  assets_run_out:
    label: Assets run out
    value: benefit_shortfall > $0

roles:
  paid_by_members: member_contributions
  paid_by_others: other_revenue_due
  break_even_contribution: tread_water_contribution

worksheets:
  projection:
    title: Projection
    show: projection
    lines:
      - contribution_year
      - interest_rate
      - investment_return
      - market_assets
      - market_funded_ratio
      - special_asset_value
      - funded_ratio_with_special_asset
      - projected_gain
      - amortization_period
      - normal_contribution
      - tread_water_contribution
      - appropriation_percentage
      - appropriation
      # Cash in the year that begins on the valuation date
      - state_appropriation_due
      - other_revenue_due
      - member_contributions
      - expenses
      - coming_cash_flow
      - benefit_shortfall
      - eighty_percent_funded
      - fully_funded
      - assets_run_out

# Rates of 21% and 44% grow by 10% and 20% in half a year.
examples:
  - name: A year's cash, and the assets that it leaves
    date: 2000-07-01
    fund:
      interest_rate: 21%
      investment_return: 44%
      market_value: $10000
      expected_member_contributions: $100
      entrant_contributions: $3.10
      other_revenue_due: $50
      state_appropriation_due: $400
      benefit_payments: $1000
      benefit_payments_value: $1000 / 1.1
    expect:
      expenses: $3.10
      member_contributions: $113.10
      coming_cash_flow: -$440.00
      payment_delay: 1/2
      market_value.next: $10000 * 1.44 + ($160 - $1000) * 1.2 + $400
      income_timing_difference.next: $0.00
      other_revenue_due.next: $0.00
      assets_run_out: no
  - name: The payments' present value shows when they fall
    date: 2000-07-01
    fund: {interest_rate: 1%, benefit_payments: $1, benefit_payments_value: $1 / 1.01 ^ 0.25}
    expect: {payment_delay: 1/4}
  - name: With two instalments, the first earns half a year's return
    date: 2000-07-01
    fund:
      {state_instalments: 2, state_appropriation_due: $400, investment_return: 44%,
       market_value: $0, mid_year_cash_flow: $0, benefit_payments: $0}
    expect: {year_end_balance: $440.00, appropriation_delay: 7/4, payment_delay: 1/2}
  - name: The State meets what assets cannot, with no interest on it
    date: 2000-07-01
    fund:
      {year_end_balance: -$0.50, interest_rate: 21%, benefit_payments: $1000,
       benefit_payments_value: $900}
    expect:
      benefit_shortfall: $0.50
      market_value.next: $0.00
      assets_run_out: yes
      income_timing_difference.next: $1000 * 1.1 - $900 * 1.21 - $0.50 * 0.1
  - name: The unfunded liability expected a year on
    date: 2000-07-01
    fund:
      {interest_rate: 21%, actuarial_liability: $900, gross_normal_cost: $150,
       preliminary_actuarial_assets: $500, expected_member_contributions: $50,
       other_revenue_due: $10, state_appropriation_due: $200, state_instalments: 2}
    expect: {expected_shortfall.next: $500 * 1.21 - $11 - $100 * 1.1 - $100, projected_gain: $0}
  - name: Treading water pays the normal cost and interest on the unfunded liability
    date: 2000-07-01
    fund: {normal_contribution: $40, interest_rate: 7%, unfunded_liability: $1000, funded_ratio: 80%}
    expect: {tread_water_contribution: $110.00, eighty_percent_funded: yes, fully_funded: no}
  - name: The terms of the report's projection
    date: 2019-07-01
    fund: {funded_ratio: 100%}
    expect:
      {fully_funded: yes, entrant_share: 100%, recent_hire_service: 3, return_deviation: 11.89%,
       median_return: 7.07%, state_instalments: 1}
    cite: 2019 valuation report, Section II and Appendix B, B.4
