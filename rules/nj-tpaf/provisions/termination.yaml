# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Leaving before retirement
cite: 2003 valuation report, Section VIII, 6

rules:
  vesting_service:
    label: Service needed for a deferred allowance
    unit: years
    value: 10
    range: 0 .. 50
  inactive_interest_years:
    label: Years after leaving for which an account earns interest
    unit: years
    value: 100
    range: 0 .. 100
    cite: 2019 valuation report, Appendix C, 8 (no limit before July 2018)
  balance_after_deferral:
    label: Contributions with interest, when a deferred allowance begins
    cite: 2019 valuation report, Appendix C, 8 and 10(d)
    estimate: A death during the deferral is valued on this balance too, not on the balance then.
    value: >
      accumulated_deductions * (1 + credited_interest_rate)
      ^ min(inactive_interest_years, max(0, normal_retirement_age - age))

benefits:
  deferred_retirement:
    event: [termination, disability, accidental_disability]
    eligible: service >= vesting_service and age < normal_retirement_age
    annuity: min(service_allowance, benefit_limit)
    starts_at_age: normal_retirement_age
    refund_guarantee: balance_after_deferral

  refund:
    label: Refund of contributions
    event: [termination, disability, accidental_disability]
    eligible: yes
    lump_sum:
      cases:
        - when: service >= refund_interest_service
          value: accumulated(member_contribution, refund_interest_rate, refundable_contributions)
        - value: accumulated(member_contribution, 0%, contributions_without_interest)

examples:
  - name: Ten years vest an allowance from 60, and the account earns interest until then
    date: 2000-07-01
    member: {born: 1960-07-01, service: 10, pay: $48000, contributions: $30000}
    fund: {interest_rate: 8%}
    expect: {deferred_retirement.eligible: yes, deferred_retirement.annuity: $8000,
             deferred_retirement.starts_at_age: 60, inactive_interest_years: 100,
             deferred_retirement.refund_guarantee: $30000 * 1.08 ^ 20}
  - name: One month short of vesting
    date: 2000-07-01
    member: {born: 1960-07-01, service: 9 + 11/12}
    expect: {deferred_retirement.eligible: no, refund.eligible: yes}
  - name: At 60 there is nothing to defer
    date: 2000-07-01
    member: {born: 1940-07-01, service: 10, pay: $48000, contributions: $30000}
    expect: {deferred_retirement.eligible: no, balance_after_deferral: $30000}
  - name: A refund after three years has interest at 2%
    date: 1997-07-01
    member: {service: 3, pay: $48000}
    expect: {refund.lump_sum: $2400 * (1.02 ^ 3 - 1) / ln(1.02)}
  - name: A refund one month sooner has none
    date: 1997-06-01
    member: {service: 35/12, pay: $48000}
    expect: {refund.lump_sum: 35 * $200}

properties:
  - name: A vested member who leaves has an allowance, now or later
    when: service >= vesting_service
    always: eligible_for.retirement or deferred_retirement.eligible
  - name: A refund returns at least what the member paid
    when: refund.eligible and refundable_contributions >= contributions_without_interest
    always: refund.lump_sum >= contributions_without_interest - $0.01
  - name: Refund interest never lowers an estimated balance
    always: >
      accumulated(member_contribution, refund_interest_rate) >= accumulated(member_contribution, 0%)
  - name: With under three years, a refund left in the fund earns no interest
    when: service < 3
    always: on(add_years(date, 1), refund.lump_sum) = refund.lump_sum
