# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Measures of maturity
cite: Actuarial Standard of Practice No. 51

# "--with maturity" brings this file in. The plan supplies market_assets, expenses and
# net_cash_flow, as cash-flow.yaml does. Cash is that of the coming year.
rules:
  maturity_payroll: {label: Payroll for these ratios, value: payroll}
  assets_to_payroll:
    label: Market value of assets over payroll
    unit: percent
    value: if(maturity_payroll > $0, market_assets / maturity_payroll, 0%)
  liability_to_payroll:
    label: Liability over payroll
    unit: percent
    value: if(maturity_payroll > $0, actuarial_liability / maturity_payroll, 0%)
  in_pay_share_of_liability:
    label: Share of the liability that is in pay
    unit: percent
    value: (retired_liability + disabled_liability + beneficiary_liability) / actuarial_liability
  coming_contributions:
    label: Contributions in the coming year
    value: net_cash_flow + expenses + benefit_payments_value * (1 + interest_rate) ^ 0.5
  coming_benefits: {label: Benefits in the coming year, value: benefit_payments}
  cash_flow_to_assets:
    label: Net cash flow over assets
    unit: percent
    value: >
      if(market_assets > $0, (coming_contributions - coming_benefits - expenses) / market_assets, 0%)
  benefits_to_contributions:
    label: Benefits over contributions
    unit: percent
    value: if(coming_contributions >= $1, coming_benefits / coming_contributions, 0%)

  duration_step: {label: Change of rate for the duration, unit: percent, value: 0.1%}
  duration_lower_rate: interest_rate - duration_step
  duration_higher_rate: interest_rate + duration_step
  liability_duration:
    label: Duration of the liability, in years
    unit: years
    value: >
      (at_rate(duration_lower_rate, actuarial_liability)
       - at_rate(duration_higher_rate, actuarial_liability))
      / (2 * duration_step * actuarial_liability)

worksheets:
  maturity:
    title: Measures of maturity (ASOP 51)
    show: disclosure
    lines:
      - maturity_payroll
      - assets_to_payroll
      - liability_to_payroll
      - in_pay_share_of_liability
      - coming_contributions
      - coming_benefits
      - cash_flow_to_assets
      - benefits_to_contributions
      - liability_duration
