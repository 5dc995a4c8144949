# yaml-language-server: $schema=../../../schemas/published.schema.json
format: 1
cite: GRS, Teacher Retirement System of Texas, Actuarial Valuation Report as of August 31, 2024

measures:
  actuarial_liability: {value: "$273,095,060,051", cite: Table 2}
  active_liability: {value: "$128,359,865,096", cite: Table 5a}
  non_contributing_liability:
    value: $7,509,703,539 + $1,218,489,735
    cite: Table 1, C.1 and C.2
  # The report divides these by the kind of benefit, and not by who receives it.
  retired_liability + disabled_liability + beneficiary_liability + deferred_liability:
    value: $133,927,805,157 + $2,079,196,524
    cite: Table 1, A.5 and C.3
  gross_normal_cost:
    value: 12.10%
    of: expected_member_contributions / 8.25% # the pay expected in the coming year, discounted
    cite: Table 3a
    by_event: {retirement: 8.46%, termination: 2.90%, disability: 0.50%, death: 0.24%}
  future_normal_costs: {value: "$59,524,634,671", cite: Table 2}

present_values:
  benefits: {value: "$332,619,694,722", cite: Table 1}
  active_benefits:
    value: $187,884,499,767
    cite: Table 1, B
    by_event:
      retirement: $159,529,210,880
      disability: $6,018,789,085
      termination: $19,588,651,118
      death: $2,747,848,684
  pay: {value: "$517,122,182,135", cite: Table 2}

lines:
  expected_investment_income: {value: "$13,960,879,708", cite: Table 4}
  expected_actuarial_assets: {value: "$213,179,501,088", cite: Table 4}
  new_gain: {value: "$9,856,877,831", cite: Table 4}
  deferred_gains: {value: "-$1,977,181,945", cite: Table 4}
  actuarial_assets: {value: "$212,520,440,440", cite: Table 4}
  unfunded_liability: {value: "$60,574,619,611", cite: Table 2}
  funded_ratio: {value: 77.8%, cite: Table 2}
  market_funded_ratio: {value: 77.1%, cite: Executive Summary}
  contribution_payroll: {value: "$61,388,248,000", cite: Table 3b}
  employer_contribution_rate: {value: 9.43%, cite: Table 3b}
  total_contribution_rate: {value: 17.77%, cite: Table 5b}
  employer_normal_cost_rate: {value: 3.99%, cite: Table 3a}
  amortization_rate: {value: 5.53%, cite: Table 5a}
  funding_period: {value: 28, cite: Table 5a}
