# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Members, their pay and their accounts
cite: 2024 valuation report, Appendix 1

# The files in this folder give the plan as it stood before 2005. The statutes add the other tiers.
tiers:
  before_2007: {}

inputs:
  contributions:
    label: Balance of the member's account
    type: money
    range: $0 ..
    default: accumulated(member_contribution, account_interest_rate)
    estimate: Contributions on the pay of each year of service, with the interest of each year.

rules:
  compensation:
    label: Pensionable pay
    value: pay
    estimate: The report mentions no limit on pay, so the federal limit is not applied.
  member_contribution_rate:
    label: Member contribution rate
    unit: percent
    range: 0% .. 25%
    cite: 2024 valuation report, Table 13
    estimate: The table begins in September 1984. Its first rate stands for the years before.
    dated:
      - value: 6%
      - {from: 1985-09-01, value: 6.4%}
  member_contribution:
    label: Member contribution, a year
    value: member_contribution_rate * compensation
  account_interest_rate:
    label: Interest credited to a member's account
    unit: percent
    value: 5%
    range: 0% .. 15%
    cite: Texas Classroom Teachers Association, tcta.org/node/13741
    estimate: The rate until August 2014 stands for all earlier years.
  account_balance:
    label: Contributions with interest
    value: accumulated(member_contribution, account_interest_rate, contributions)

examples:
  - name: Ten years of 6.4%, paid through the year, earn 5%
    date: 2000-09-01
    member: {hired: 1990-09-01, service: 10, pay: $40000}
    expect: {tier: before_2007, account_balance: $2560 * (1.05 ^ 10 - 1) / ln(1.05)}
  - name: The rate was 6% until September 1985
    date: 1985-08-31
    member: {pay: $20000}
    expect: {member_contribution: $1200}
