# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Membership, and what the fund records about a member
cite: 2019 valuation report, Appendices B and C

tiers:
  1:
    also_called: [B]

rules:
  minimum_pay:
    label: Least yearly pay for membership
    value: $500
    range: $0 ..
    cite: 2019 valuation report, Appendix C, 3
  qualifies_for_membership:
    value: pay >= minimum_pay
    cite: 2019 valuation report, Appendix C, 3
  estimated_service_on_leaving:
    cite: 2013 valuation report, Section VI-D
    estimate: >
      The average of that year's new retirees, for all who retired and their survivors. No figure
      is printed for deferred or disabled members, who are given 15 years.
    value: if(status = deferred or status = disabled, 15, 29.3)
  pay_on_leaving:
    label: Pay, for a member who has left
    value: last_compensation
    cite: 2013 valuation report, Section VI-D

inputs:
  class_a:
    label: Member of Class A, closed in 1955
    type: yes/no
    default: no
    cite: 2003 valuation report, Section VIII, 4(f) and 15(a)
  veteran:
    label: Qualified military veteran
    type: yes/no
    default: no
    cite: 2019 valuation report, Appendix C, 10(c)

  # estimates.yaml supplies these for records that lack them.
  retirement_date:
    label: Date on which the allowance began
    type: date
    default: estimated_retirement_date
  survivor_birth_date:
    label: Survivor's date of birth
    type: date
    default: estimated_survivor_birth_date
  survivor_share:
    label: Share of the allowance that continues to a survivor
    type: percent
    default: estimated_survivor_share
  pop_up:
    label: Yearly amount added to the allowance if the survivor dies first
    type: money
    default: estimated_pop_up
  refund_guarantee:
    label: Contributions not yet paid back as allowance, and refunded on death
    type: money
    default: estimated_refund_guarantee
  last_compensation:
    label: Compensation in the last year, for a member who has left
    type: money
    default: estimated_last_compensation
  service_on_leaving:
    label: Service, for a member who has left
    type: years
    default: estimated_service_on_leaving
  benefit_start_age:
    label: Age at which a deferred allowance begins
    type: years
    default: normal_retirement_age

examples:
  - name: Pay of $500 is enough for membership
    date: 2000-07-01
    member: {hired: 2000-07-01, pay: $500}
    expect: {tier: B, qualifies_for_membership: yes}
  - name: A dollar less is not
    date: 2000-07-01
    member: {hired: 2000-07-01, pay: $499}
    expect: {qualifies_for_membership: no}
  - name: A retiree is given 29.3 years of service
    date: 2019-07-01
    member: {status: retired}
    expect: {estimated_service_on_leaving: 29.30}
  - name: A disabled member is given 15
    date: 2019-07-01
    member: {status: disabled}
    expect: {estimated_service_on_leaving: 15}
  - name: So is a deferred one
    date: 2019-07-01
    member: {status: deferred}
    expect: {estimated_service_on_leaving: 15}
