# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: A contribution at a fixed rate, and its funding period
cite: The standard rules, which follow usual actuarial practice
uses: [standard/cash-flow.yaml]

inputs:
  # Assets never fall below zero. Without this, a fund that ran dry would seem to pay off its debt.
  benefits_unmet:
    label: Benefits that assets could not meet, with interest
    type: money
    about: fund
    default: $0
    next: benefits_unmet * (1 + interest_rate) + max($0, -year_end_assets)

# The plan supplies employer_contribution_rate, for the year that a valuation opens.
rules:
  contribution_payroll:
    label: Payroll on which the employer pays
    value: payroll
  appropriation:
    label: Employer's contribution
    value: employer_contribution_rate * contribution_payroll
  contribution_year:
    label: Fiscal year of the contribution
    unit: years
    value: on(add_years(date, 0.5), fiscal_year)
  left_to_fund:
    label: Amount left to pay off
    value: unfunded_liability + benefits_unmet
  funding_period:
    label: Funding period
    unit: years
    value: years_until_zero(left_to_fund)

roles:
  required_contribution: appropriation
  year_of_contribution: contribution_year
  assets: actuarial_assets
  unfunded: unfunded_liability
  share_funded: funded_ratio
  years_to_fund: funding_period

worksheets:
  summary:
    title: Funding
    show: summary
    lines: [actuarial_assets, unfunded_liability, funded_ratio, appropriation, funding_period]
  contribution:
    title: The employer's contribution
    lines: [contribution_year, contribution_payroll, employer_contribution_rate, appropriation]
  projected_contribution:
    title: The employer's contribution
    show: projection
    lines: [contribution_year, employer_contribution_rate, fully_funded]
