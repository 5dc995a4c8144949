# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: statute
title: Five-year average pay, no subsidy for early retirement, and age 60 for new members
cite: 2024 valuation report, Appendix 1, A.1 to A.3 and O
enacted: 2005-09-01 # The report gives only the year. This is the day after the test for grandfathering.

inputs:
  grandfathered:
    label: Was 50, or had 70 points or 25 years, on August 31, 2005
    type: yes/no
    default: >
      hire_date <= 2005-08-31 and on(2005-08-31, age >= 50 or age + service >= 70 or service >= 25)

tiers:
  from_2007:
    like: before_2007
    hired_from: 2007-09-01
    rules:
      age_needed_with_points: 60
      long_service_factor: max(0, 1 - 5% * max(0, age_needed_with_points - age))

amend:
  average_pay_years: {from: 2005-09-01, when: not grandfathered, value: 5}
  has_subsidy: {from: 2005-09-01, when: not grandfathered, value: no}

examples:
  - name: A member who was 50 in 2005 keeps three years and the subsidy # 94% * 2.3% * 22 * $60,000
    date: 2010-08-31
    member: {born: 1955-08-31, hired: 1988-08-31, service: 22,
             pay: [$50000, $55000, $57000, $60000, $63000]}
    expect: {grandfathered: yes, average_pay: $60000, early_retirement.annuity: $28538.40}
  - name: One who was a year younger has neither # 43% * 2.3% * 22 * $57,000
    date: 2011-08-31
    member: {born: 1956-08-31, hired: 1989-08-31, service: 22,
             pay: [$50000, $55000, $57000, $60000, $63000]}
    expect: {grandfathered: no, average_pay: $57000, early_retirement.annuity: $12402.06}
  - name: Age 47 with 23 years in 2005 made 70 points
    date: 2010-08-31
    member: {born: 1958-08-31, hired: 1982-08-31, service: 28, pay: $60000}
    expect: {grandfathered: yes}
  - name: Age 44 with 25 years in 2005 had the service
    date: 2010-08-31
    member: {born: 1961-08-31, hired: 1980-08-31, service: 30, pay: $60000}
    expect: {grandfathered: yes}
  - name: A member hired in September 2007 loses 5% for each year under 60 # 75% * 2.3% * 25 * $60,000
    date: 2032-09-01
    member: {born: 1977-09-01, hired: 2007-09-01, service: 25, pay: $60000}
    expect: {tier: from_2007, normal_retirement.eligible: no, early_retirement.annuity: $25875.00,
             deferred_retirement.starts_at_age: 60}
  - name: One hired a day earlier has the full annuity
    date: 2032-09-01
    member: {born: 1977-09-01, hired: 2007-08-31, service: 25, pay: $60000}
    expect: {tier: before_2007, normal_retirement.eligible: yes, normal_retirement.annuity: $34500.00}

properties:
  - name: The grandfathered of the first tier lose nothing
    tiers: [before_2007]
    when: grandfathered and may_retire
    never_less_than_prior: early_retirement_factor
