# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: The post-retirement medical contribution
cite: 2003 valuation report, Section III-F

inputs:
  medical_premiums:
    label: Premiums expected in the contribution year
    type: money
    about: fund
  medical_fund_return:
    label: Expected return on the medical fund
    type: money
    about: fund
  medical_payroll:
    label: Estimated payroll of the coming year
    type: money
    about: fund

rules:
  medical_contribution:
    label: Medical contribution
    value: medical_premiums - medical_fund_return + 0.6% * medical_payroll
  pension_and_medical_contribution:
    label: Pension and medical contribution
    value: statutory_contribution + medical_contribution

# The 2010 report has no such contribution. The reports do not date its end.
worksheets:
  medical:
    title: Post-retirement medical benefits
    show: appendix
    until: 2007-06-30
    lines:
      - medical_premiums
      - medical_fund_return
      - medical_payroll
      - medical_contribution
      - pension_and_medical_contribution

examples:
  - name: The medical contribution is the premiums and 0.6% of payroll
    date: 2003-07-01
    fund: {medical_premiums: $536018675, medical_fund_return: $0, medical_payroll: $8023806333,
           statutory_contribution: $674983462}
    expect: {medical_contribution: $584161513, pension_and_medical_contribution: $1259144975}
    cite: 2003 valuation report, Section III-F
  - {name: The last day for the medical worksheet, date: 2007-06-30, expect: {medical.runs: yes}}
  - {name: The 2007 valuation has none, date: 2007-07-01, expect: {medical.runs: no}}
