# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Contributions and the funding period
cite: 2024 valuation report, Tables 3b, 5a and 5b, and Appendix 2

inputs:
  covered_per_census_pay:
    label: Last year's covered payroll over the pay of active members
    type: number
    about: fund
    range: 0.5 .. 2
    next: covered_per_census_pay
    estimate: >
      Contributions are also paid for those who leave in the year, or earn no year of service. Their
      pay is taken to stay the same share of active members' pay.
  eligible_payroll_share:
    label: Share of payroll on which public schools pay the supplement
    type: percent
    about: fund
    range: 0% .. 100%
    next: eligible_payroll_share
  rehired_retiree_rate:
    label: Surcharge for rehired retirees, as a share of payroll
    type: percent
    about: fund
    range: 0% .. 5%
    next: rehired_retiree_rate
  losses_set_aside:
    label: Losses deferred at the first valuation, with interest
    type: money
    about: fund
    default: -deferred_gains
    next: losses_set_aside * (1 + interest_rate)

rules:
  cost_method: {label: Actuarial cost method, value: ean}
  level_cost_for:
    value: each_benefit
    cite: 2024 valuation report, Table 3a

  state_rate:
    label: State's contribution rate
    unit: percent
    value: 6.4%
    range: 0% .. 30%
    cite: 2024 valuation report, Table 13
    estimate: This is the rate of fiscal 2013. No earlier rate is given, as no valuation reads one.
  supplemental_rate:
    label: Public schools' rate, on pay up to the minimum salary schedule
    unit: percent
    value: 0%
    range: 0% .. 30%
  # A valuation falls on the last day of a fiscal year, so these rates are read in the next.
  employer_contribution_rate:
    label: State's and employers' rate
    unit: percent
    value: >
      on(add_years(date, 0.5), state_rate)
      + on(add_years(date, 0.5), supplemental_rate) * eligible_payroll_share

  # payroll.discounted is the pay that active members are expected to earn in the coming year.
  normal_cost_rate:
    label: Normal cost rate
    unit: percent
    value: if(payroll.discounted > $0, gross_normal_cost / payroll.discounted, 0%)
  average_member_rate:
    label: Members' rate
    unit: percent
    value: if(payroll.discounted > $0, expected_member_contributions / payroll.discounted, 0%)
  employer_normal_cost_rate:
    label: State's normal cost rate, with expenses
    unit: percent
    value: normal_cost_rate - average_member_rate + expense_rate
  total_contribution_rate:
    label: All contributions
    unit: percent
    value: employer_contribution_rate + rehired_retiree_rate + average_member_rate
  amortization_rate:
    label: Rate left for the unfunded liability
    unit: percent
    value: employer_contribution_rate + rehired_retiree_rate - employer_normal_cost_rate

  # The actuary charges the members' rate and the normal cost on the whole covered payroll. The
  # engine counts both only on the pay of the members whom it values.
  pay_outside_the_census:
    label: Covered pay of those who are not valued
    value: >
      contribution_payroll - payroll.discounted * half_year_growth
      - if(average_member_rate > 0, entrant_contributions / average_member_rate, $0)

amend:
  contribution_payroll: payroll * covered_per_census_pay * (1 + payroll_growth)
  expenses: expense_rate * contribution_payroll
  other_revenue: >
    rehired_retiree_rate * contribution_payroll
    + (average_member_rate - normal_cost_rate) * pay_outside_the_census
  # The actuary's projection earns the interest rate on the actuarial value of assets, so it never
  # recognizes the losses that are deferred today. The funding period is found on the same basis.
  left_to_fund: actuarial_liability - market_assets - losses_set_aside + benefits_unmet
  return_deviation:
    value: 13.7%
    estimate: >
      In the 2022 experience study, page 12, each 0.25% of return moves the chance of reaching it by 4
      points, near the median. Read over 30 years, that is a deviation of 2.5%, or 13.7% in one year.

worksheets:
  rates:
    title: Rates, as shares of payroll
    lines:
      - normal_cost_rate
      - average_member_rate
      - employer_normal_cost_rate
      - rehired_retiree_rate
      - total_contribution_rate
      - amortization_rate
  at_market:
    title: At market value
    lines: [market_assets, market_funded_ratio]
  outlook:
    title: Outlook
    show: projection
    lines: [contribution_payroll, normal_cost_rate, market_funded_ratio, left_to_fund]
