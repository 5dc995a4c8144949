# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Disability
cite: 2024 valuation report, Appendix 1, B

rules:
  disability_service:
    label: Service needed for a disability annuity for life
    unit: years
    value: 10
    range: 0 .. 30
  disability_annuity:
    label: Disability annuity for life
    value: max(normal_annuity, 12 * $6.50 * service)

benefits:
  disability_retirement:
    event: disability
    eligible: service >= disability_service
    annuity: disability_annuity
    refund_guarantee: account_balance
  joint_disability_retirement:
    label: Disability retirement under Option 1
    cite: 2024 valuation report, Appendix 2, Benefit election options
    event: disability
    eligible: service >= disability_service
    annuity: usual_option_1_factor * disability_annuity
    survivor_share: 100%
    pop_up: (1 - usual_option_1_factor) * disability_annuity
  temporary_disability:
    label: Disability annuity for as long as the member served
    event: disability
    eligible: service < disability_service
    annuity: minimum_annuity
    ends_at_age: min(120, age + service)
    refund_guarantee: account_balance

examples:
  - name: Ten years earn the standard annuity, with no reduction for age
    date: 2004-09-01
    member: {born: 1964-09-01, service: 10, pay: $50000}
    expect: {disability_retirement.eligible: yes, disability_retirement.annuity: $11500.00,
             temporary_disability.eligible: no}
  - name: On very low pay, each year earns $6.50 a month # 30 * $78 is above 2.3% * 30 * $3,000
    date: 2004-09-01
    member: {born: 1954-09-01, service: 30, pay: $3000}
    expect: {disability_retirement.annuity: $2340.00}
  - name: Nine years earn $150 a month for nine years
    date: 2004-09-01
    member: {born: 1964-09-01, service: 9, pay: $50000}
    expect: {disability_retirement.eligible: no, temporary_disability.annuity: $1800.00,
             temporary_disability.ends_at_age: 49}
