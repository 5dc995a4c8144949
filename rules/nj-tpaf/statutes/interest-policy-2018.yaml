# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: statute
title: "Policy of 2018: inactive accounts earn interest for two years"
enacted: 2018-07-01
cite: Policy of the Division of Pensions and Benefits; 2019 valuation report, Appendix C, 13

# This is an agency's policy, not an act. It stands with the statutes so that it can be left out.
amend:
  inactive_interest_years: {from: 2018-07-01, value: 2}

examples:
  - name: From July 2018, the account of a member who leaves earns two years' interest
    date: 2018-07-01
    member: {born: 1978-07-01, hired: 2003-07-01, service: 15, pay: $70000, contributions: $80000}
    fund: {interest_rate: 7.5%}
    expect: {balance_after_deferral: $80000 * 1.075 ^ 2}
