# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: statute
title: Age 62 for members not vested in 2014, and higher contributions
cite: 2024 valuation report, Appendix 1, A.2, A.3 and R
enacted: 2013-09-01 # The report gives only the year. This is the day on which the State's rate rose.

inputs:
  vested_in_2014:
    label: Had five years of service on August 31, 2014
    type: yes/no
    default: service_before(2014-09-01) >= 5

# The two tiers have the same terms. A bill for all who need age 62 must name both.
tiers:
  from_2014:
    like: from_2007
    hired_from: 2014-09-01
    rules:
      age_needed_with_points: 62
  unvested_in_2014:
    like: from_2007
    when: hire_date < 2014-09-01 and not vested_in_2014
    rules:
      age_needed_with_points: {from: 2014-09-01, value: 62}

amend:
  member_contribution_rate:
    - {from: 2014-09-01, value: 6.7%}
    - {from: 2015-09-01, value: 7.2%}
    - {from: 2016-09-01, value: 7.7%}
  account_interest_rate:
    from: 2014-09-01
    value: 2%
    cite: Texas Government Code 825.307(b); its date is from tcta.org/node/13741
  state_rate: {from: 2013-09-01, value: 6.8%}
  supplemental_rate: {from: 2014-09-01, value: 1.5%}

examples:
  - name: Five years by August 2014 keep age 60
    date: 2039-09-01
    member: {born: 1979-09-01, hired: 2009-09-01, service: 30, pay: $60000}
    expect: {tier: from_2007, normal_retirement.eligible: yes}
  - name: Four years do not, so age 60 loses 10% # 90% * 2.3% * 29 * $60,000
    date: 2039-09-01
    member: {born: 1979-09-01, hired: 2010-09-01, service: 29, pay: $60000}
    expect: {tier: unvested_in_2014, early_retirement.annuity: $36018.00}
  - name: A member hired before 2007 who was not vested in 2014 needs 62 as well
    date: 2039-09-01
    member: {born: 1979-09-01, hired: 2003-09-01, service: 28, pay: $60000}
    expect: {tier: unvested_in_2014, early_retirement_factor: 90.0%}
  - name: A new member with 80 points has the full annuity at 62
    date: 2034-09-01
    member: {born: 1972-09-01, hired: 2016-09-01, service: 18, pay: $60000}
    expect: {tier: from_2014, normal_retirement.eligible: yes, member_contribution: $4620.00,
             account_interest_rate: 2.0%}

properties:
  - name: The newest tier never keeps more on retiring early than the one before
    when: may_retire
    never_more: early_retirement_factor
    in_tier: from_2014
    than_tier: from_2007
