# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: The liability at a low-risk rate
cite: Actuarial Standard of Practice No. 4, section 3.11

# Giving low_risk_rate a value brings this file in. For a yield curve, give it a table by low_risk_term.
inputs:
  low_risk_rate:
    label: Yield on bonds with little risk of default
    type: percent
    about: fund
    range: -10% .. 30%

rules:
  low_risk_term:
    label: Years until a payment
    unit: years
    value: years_between(record_date, date)
  low_risk_single_rate:
    label: Low-risk discount rate
    unit: percent
    value: equivalent_rate(low_risk_rate)
  low_risk_liability:
    label: Liability at that rate
    value: at_rate(low_risk_single_rate, actuarial_liability)
  low_risk_excess:
    label: Excess over the actuarial liability
    value: low_risk_liability - actuarial_liability

worksheets:
  low_risk:
    title: Low-default-risk obligation (ASOP 4)
    show: disclosure
    lines: [low_risk_single_rate, low_risk_liability, low_risk_excess]
