# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Retirement and termination
cite: 2024 valuation report, Appendix 1, A and E

rules:
  accrual_rate:
    label: Share of average pay earned by a year of service
    unit: percent
    value: 2.3%
    range: 0% .. 5%
  average_pay_years: {label: Years in average pay, value: 3, range: 1 .. 50}
  average_pay:
    label: Average of the highest years of pay
    value: highest_average(compensation, average_pay_years)
  standard_annuity:
    label: Standard annuity
    value: accrual_rate * service * average_pay
  minimum_annuity: {label: Least yearly annuity, value: 12 * $150, range: $0 ..}
  normal_annuity:
    label: Annuity before any reduction for age
    value: max(standard_annuity, minimum_annuity)

  vesting_service: {label: Service needed for an annuity, unit: years, value: 5, range: 0 .. 30}
  vested: {label: Vested, value: service >= vesting_service}
  normal_retirement_age:
    label: Age for a full annuity with any vested service
    unit: years
    value: 65
    range: 50 .. 75
  points_needed: {label: Age plus service for a full annuity, value: 80, range: 60 .. 110}
  has_points: {label: Meets the rule of 80, value: age + service >= points_needed}
  age_needed_with_points:
    label: Least age for a full annuity under the rule of 80
    unit: years
    value: 0
    range: 0 .. 75
  unreduced:
    label: Entitled to a full annuity now
    value: vested and (age >= normal_retirement_age or has_points and age >= age_needed_with_points)
  unreduced_age:
    label: Age for a full annuity with no more service
    unit: years
    value: min(normal_retirement_age, max(age_needed_with_points, points_needed - service))

  early_retirement_age: {label: Age for early retirement, unit: years, value: 55, range: 40 .. 75}
  long_service: {label: Service for retirement at any age, unit: years, value: 30, range: 0 .. 60}
  may_retire:
    label: Entitled to a full or reduced annuity now
    value: >
      unreduced or vested and (age >= early_retirement_age or service >= long_service or has_points)

  has_subsidy:
    label: Has the smaller reduction from age 55 with 20 years
    value: age >= 55 and service >= 20
  long_service_factor:
    label: Share paid early with 30 years or the rule of 80
    unit: percent
    value: 1 - 2% * max(0, 50 - age)
  early_retirement_factor:
    label: Share of the full annuity that is paid now
    unit: percent
    cases:
      - {when: unreduced, value: 100%}
      # The printed table by age and service falls by 2% for each point short of 80.
      - {when: has_subsidy, value: "1 - 2% * max(0, 80 - floor(age) - floor(service))"}
      - {when: service >= long_service or has_points, value: long_service_factor}
      - table:
          rows: age
          cells: |
            age  share
            <56  43%
            56   46%
            57   50%
            58   55%
            59   59%
            60   64%
            61   70%
            62   76%
            63   84%
            64   91%
            65+  100%
  retirement_annuity:
    label: Annuity on retiring now
    value: early_retirement_factor * normal_annuity

  # Each past adjustment was granted once, by an act, and is in the allowances on the record.
  increase:
    label: Adjustments after the valuation, as a share of the annuity
    unit: percent
    value: 0%
    cite: 2022 experience study, Section III, Cost-of-living increase assumption
  increase_base: {label: Amount on which adjustments are paid, value: benefit}

benefits:
  normal_retirement:
    event: retirement
    eligible: unreduced
    annuity: normal_annuity
    refund_guarantee: account_balance
  early_retirement:
    event: retirement
    eligible: may_retire and not unreduced
    annuity: retirement_annuity
    refund_guarantee: account_balance
  deferred_retirement:
    event: termination
    eligible: vested and not unreduced
    annuity: normal_annuity
    starts_at_age: unreduced_age
    refund_guarantee: account_balance
  refund:
    label: Refund of the account
    event: [termination, death]
    eligible: yes
    lump_sum: account_balance

examples:
  - name: Age 52 with 28 years makes 80 # 2.3% * 28 * $60,000
    date: 2004-09-01
    member: {born: 1952-09-01, service: 28, pay: [$50000, $57000, $60000, $63000]}
    expect: {average_pay: $60000, normal_retirement.eligible: yes, early_retirement.eligible: no,
             normal_retirement.annuity: $38640.00}
  - name: A month short of 80 points, and under 55, there is no retirement yet
    date: 2004-09-01
    member: {born: 1952-10-01, service: 28, pay: $60000}
    expect: {eligible_for.retirement: no, deferred_retirement.starts_at_age: 52}
  - name: Five years at 65 earn at least $150 a month # 2.3% * 5 * $12,000 is only $1,380
    date: 2004-09-01
    member: {born: 1939-09-01, service: 5, pay: $12000}
    expect: {normal_retirement.eligible: yes, normal_retirement.annuity: $1800.00}
  - name: Under five years there is only a refund
    date: 2004-09-01
    member: {born: 1939-09-01, service: 4.9, pay: $12000, contributions: $4000}
    expect: {eligible_for.retirement: no, deferred_retirement.eligible: no, refund.lump_sum: $4000}
  - name: Age 55 with 20 years keeps 90%, as the report's table prints
    date: 2004-09-01
    member: {born: 1949-09-01, service: 20, pay: $50000}
    expect: {early_retirement.eligible: yes, early_retirement.annuity: 90% * $23000}
  - name: Age 57 with 22 years keeps 98%, as the report's table prints
    date: 2004-09-01
    member: {born: 1947-09-01, service: 22, pay: $50000}
    expect: {early_retirement_factor: 98.0%}
  - name: Age 58 with 19 years keeps 55%
    date: 2004-09-01
    member: {born: 1946-09-01, service: 19, pay: $50000}
    expect: {early_retirement.annuity: 55% * $21850, deferred_retirement.starts_at_age: 61}
  - name: Age 48 with 30 years loses 2% for each year under 50
    date: 2004-09-01
    member: {born: 1956-09-01, service: 30, pay: $50000}
    expect: {early_retirement.eligible: yes, early_retirement.annuity: 96% * $34500}
  - name: Ten years of service wait until 65
    date: 2004-09-01
    member: {born: 1964-09-01, service: 10, pay: $50000}
    expect: {deferred_retirement.annuity: $11500.00, deferred_retirement.starts_at_age: 65}

properties:
  - name: An early annuity is never above the full one
    when: early_retirement.eligible
    always: early_retirement.annuity <= normal_annuity
  - name: More pay never lowers the annuity
    never_falls: normal_annuity
    as: pay
  - name: A vested member can always draw an annuity, now or later
    when: vested
    always: normal_retirement.eligible or deferred_retirement.eligible
