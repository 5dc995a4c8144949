format: 1
kind: provisions
title: The city's contribution
cite: Fictional funding policy, Section 1

rules:
  cost_method:
    label: Actuarial cost method
    value: ean # entry age normal; or puc for projected unit credit, or uc for unit credit
  attribution:
    label: How unit credit shares a benefit among years of service
    value: linear # or formula

  # actuarial_liability, gross_normal_cost, expected_member_contributions and payroll are
  # measures, which the engine works out.
  unfunded_liability:
    label: Unfunded liability
    value: actuarial_liability - actuarial_assets
  funded_ratio:
    label: Funded ratio
    unit: percent
    value: actuarial_assets / actuarial_liability
  employer_normal_cost:
    label: City's normal cost
    value: gross_normal_cost - expected_member_contributions
  half_year_growth: (1 + interest_rate) ^ 0.5
  statutory_contribution:
    label: Required contribution
    # It is paid in the middle of the year that begins on the valuation date.
    value: max($0, (employer_normal_cost + amortization_payment) * half_year_growth)
  share_paid:
    label: Share of it that the city pays
    unit: percent
    value: 100%
    range: 0% .. 200%
  appropriation:
    label: Contribution paid
    value: share_paid * statutory_contribution

worksheets:
  summary:
    title: Funding
    show: summary
    lines: [actuarial_assets, unfunded_liability, funded_ratio, statutory_contribution]
  contribution:
    title: The city's contribution
    lines: [employer_normal_cost, amortization_payment, statutory_contribution, appropriation]

examples:
  # With growth equal to interest, each payment is worth its face. The earlier layer's balance is
  # 4 * $100, the new layer is $1,900 - $400, and its payment is a fifteenth of that.
  - name: What earlier layers leave becomes a new one
    date: 2025-01-01
    fund:
      actuarial_liability: $10000
      market_assets: $8100
      layer_4: $100
      interest_rate: 3%
      payroll_growth: 3%
    expect: {funded_ratio: 81%, new_layer: $1500.00, amortization_payment: $200.00}
