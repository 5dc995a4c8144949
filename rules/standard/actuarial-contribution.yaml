# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: A contribution of the normal cost and amortization
cite: The standard rules, which follow usual actuarial practice
uses: [standard/cash-flow.yaml]

# The plan supplies amortization_payment, as of the valuation date. The employer first pays for
# new hires at the valuation after they join, where they show as a small loss.
rules:
  employer_normal_cost:
    label: Employer's normal cost
    value: gross_normal_cost - expected_member_contributions + expenses / half_year_growth
  statutory_contribution:
    label: Required contribution
    value: >
      max($0, (employer_normal_cost + amortization_payment)
              * (1 + interest_rate) ^ appropriation_delay)
  share_paid:
    label: Share of it that the employer pays
    unit: percent
    value: 100%
    range: 0% .. 200%
  appropriation:
    label: Contribution paid
    value: share_paid * statutory_contribution

roles:
  required_contribution: statutory_contribution
  assets: actuarial_assets
  unfunded: unfunded_liability
  share_funded: funded_ratio

worksheets:
  summary:
    title: Funding
    show: summary
    lines: [actuarial_assets, unfunded_liability, funded_ratio, statutory_contribution]
  contribution:
    title: The employer's contribution
    lines: [employer_normal_cost, amortization_payment, statutory_contribution, appropriation]
