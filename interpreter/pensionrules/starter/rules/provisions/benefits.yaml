# yaml-language-server: $schema=__SCHEMAS__/rules.schema.json
format: 1
kind: provisions
title: Benefits and member contributions
cite: Fictional plan document, Article 4

# The plan as first written. statutes/reform-2015.yaml amends it, and adds a second tier.
tiers:
  standard: {}

rules:
  # The engine reads these two by name. Most names are yours to choose.
  compensation: {label: Pensionable pay, value: pay}
  member_contribution:
    label: Yearly member contribution
    value: member_contribution_rate * compensation

  # A figure with a rule of its own can be changed by a bill, or with --set.
  member_contribution_rate:
    label: Member contribution rate
    unit: percent
    value: 7%
    range: 0% .. 20%
  account_balance:
    label: Contributions with interest
    value: accumulated(member_contribution, 3%)

  accrual_rate:
    label: Share of final pay earned by a year of service
    unit: percent
    value: 2.25%
    range: 0% .. 5%
  final_pay:
    label: Average pay of the last five years
    value: average(compensation, 5)
  full_pension:
    label: Pension before any reduction
    value: accrual_rate * service * final_pay

  vesting_service: {label: Service needed for a pension, unit: years, value: 5, range: 0 .. 20}
  normal_retirement_age: {label: Age for a full pension, unit: years, value: 65, range: 55 .. 70}
  points_needed: {label: Age plus service for a full pension, value: 80, range: 70 .. 100}
  vested: service >= vesting_service
  unreduced:
    label: Entitled to the full pension now
    value: vested and (age >= normal_retirement_age or age + service >= points_needed)

  early_retirement_factor:
    label: Share of the full pension paid on early retirement
    unit: percent
    table:
      rows: age
      columns: service
      cells: |
        age    <15    15-19  20+
        55-57  55%    65%    80%
        58-59  65%    75%    90%
        60-61  75%    85%    95%
        62+    85%    95%    100%

  cola_rate:
    label: Cost-of-living adjustment each January 1
    unit: percent
    value: 2%
    range: 0% .. 10%
  # improvement() multiplies 1 - x over the years, each at its own rate. So the adjustments
  # compound, and a bill that changes cola_rate from a date leaves the earlier ones alone.
  increase:
    label: All adjustments so far, as a share of the first pension
    unit: percent
    value: improvement(-cola_rate, on(start_date, year), year) - 1
  increase_base: {label: Amount on which adjustments are paid, value: initial_benefit}

# A member who leaves takes the most valuable benefit that is open.
benefits:
  normal_retirement:
    event: retirement
    eligible: unreduced
    annuity: full_pension
  early_retirement:
    event: retirement
    eligible: age >= 55 and service >= 10 and not unreduced
    annuity: early_retirement_factor * full_pension
  deferred_pension:
    event: termination
    eligible: vested and not unreduced
    annuity: full_pension
    starts_at_age: normal_retirement_age
  refund:
    label: Refund of contributions
    event: [termination, death]
    eligible: yes
    lump_sum: account_balance

# pension test runs these under the law as this file leaves it, so before the reform.
examples:
  - name: Age 55 with 25 years makes 80 # 2.25% * 25 * $60,000
    date: 2010-01-01
    member: {born: 1955-01-01, hired: 1985-01-01, service: 25, pay: $60000}
    expect: {normal_retirement.eligible: yes, normal_retirement.annuity: $33750.00}
  - name: Age 58 with 16 years is reduced # 75% * 2.25% * 16 * $50,000
    date: 2010-01-01
    member: {born: 1952-01-01, hired: 1994-01-01, service: 16, pay: $50000}
    expect: {normal_retirement.eligible: no, early_retirement.annuity: $13500.00}
  - name: Three adjustments compound # 1.02 ^ 3 - 1
    date: 2013-01-01
    member: {start_date: 2010-07-01}
    expect: {increase: 6.1208%}

# It tries these on many members, and proves them where it can.
properties:
  - name: An early pension is never above the full one
    when: early_retirement.eligible
    always: early_retirement.annuity <= full_pension
  - name: Waiting never lowers an early pension
    when: early_retirement.eligible
    never_falls: early_retirement.annuity
    as: age
  - name: More pay never lowers the pension
    never_falls: full_pension
    as: pay
