# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: statute
title: "Chapter 133, P.L. 2001: accrual of 1/55"
enacted: 2001-06-29  # This date and the next were not checked against the act's own text.
cite: Chapter 133, P.L. 2001; 2019 valuation report, Appendix B, C.3
if_left_out: >
  the act also raised allowances then in pay (N.J.S.A. 18A:66-5.1). The census holds allowances as
  paid, so they are not lowered.

amend:
  accrual_rate: {from: 2001-10-01, value: 1/55}
  class_a_accrual_rate: {from: 2001-10-01, value: 1/64}
  veteran_accrual_rate: {from: 2001-10-01, value: 1/55}
  veteran_long_service_age: {from: 2001-10-01, value: 55}

  # The normal cost of the higher benefits is shown apart, and a fund of excess assets pays it.
  basic_normal_cost: without("chapter-133", gross_normal_cost)
  basic_adjustment_normal_cost: without("chapter-133", increases.normal_cost)
  additional_normal_cost: gross_normal_cost - basic_normal_cost
  enhancement_fund: last_enhancement_fund * (1 + last_interest_rate) - enhancement_fund_drawn

inputs:
  last_enhancement_fund:
    label: Last year's Benefit Enhancement Fund
    type: money
    about: fund
    default: $0
    next: net_enhancement_fund + enhancement_fund_deposit
    cite: 2003 valuation report, Section III-E
  enhancement_fund_drawn:
    label: Drawn from it by the State budget
    type: money
    about: fund
    default: $0
    cite: 2003 valuation report, Section III-E
  next_member_contributions:
    label: Member contributions in the contribution year
    type: money
    about: fund
    default: expected_member_contributions
    cite: 2003 valuation report, Section III-E

rules:
  enhancement_fund_limit:
    label: Room left in the fund
    cite: 2003 valuation report, Section III-E
    estimate: >
      The fund is counted after it has paid the coming year's added normal cost, so the future
      costs are read as those of the years after that one.
    value: >
      max($0, future_normal_costs - without("chapter-133", future_normal_costs)
              - additional_normal_cost - net_enhancement_fund)
  enhancement_fund_deposit:
    label: Excess assets paid into the fund
    value: min(next_member_contributions, enhancement_fund_limit, excess_assets_left)
    cite: 2003 valuation report, Section III-E

worksheets:
  enhancement:
    title: Chapter 133 Benefit Enhancement Fund
    show: appendix
    lines:
      - last_enhancement_fund
      - enhancement_fund_drawn
      - enhancement_fund
      - additional_normal_cost
      - net_enhancement_fund
      - enhancement_fund_limit
      - enhancement_fund_deposit

examples:
  - name: The day before the act takes effect, a year earns 1/60
    date: 2001-09-30
    member: {born: 1941-07-01, service: 33, pay: $60000}
    expect: {service_retirement.annuity: $33000}
  - name: From October 2001 every year earns 1/55, past years too
    date: 2001-10-01
    member: {born: 1941-07-01, service: 33, pay: $60000}
    expect: {service_retirement.annuity: $36000, class_a_accrual_rate: 1/64}
  - name: A veteran with 35 years has 1/55 for each, from age 55
    date: 2001-10-01
    member: {born: 1946-10-01, service: 35, pay: $66000, veteran: yes}
    expect: {veteran_retirement.annuity: $42000}
  - name: Service retirement at 60, with a part year
    date: 2020-07-01
    member: {born: 1960-07-01, hired: 1990-09-01, service: 29.75, pay: $90000}
    expect: {service_retirement.annuity: $48681.82}  # 29.75 / 55
  - name: Early retirement 30 months before 55
    date: 2019-07-01
    member: {born: 1967-01-01, hired: 1992-07-01, service: 27, pay: $88000}
    expect: {early_retirement.annuity: $39960.00}  # 27 / 55, less 7.5%
  - name: The Benefit Enhancement Fund pays the added normal cost of 2003
    date: 2003-07-01
    fund:
      last_enhancement_fund: $627,933,090
      last_interest_rate: 8.75%
      enhancement_fund_drawn: $96,884,907
      gross_normal_cost: $951,402,156
      gross_normal_cost without chapter-133: $874,657,952
      future_normal_costs: $9,580,862,765 + $951,402,156
      future_normal_costs without chapter-133: $8,793,685,778 + $874,657,952
    expect:
      additional_normal_cost: $76,744,204
      net_enhancement_fund: $509,248,125
      state_additional_normal_cost: $0
      enhancement_fund_limit: $277,928,862
    within: $1
    cite: 2003 valuation report, Section III-E
  - name: With that fund empty, the State pays the added normal cost
    date: 2019-07-01
    fund: {gross_normal_cost: $1196564998, gross_normal_cost without chapter-133: $1118124369,
           last_interest_rate: 7.5%}
    expect: {enhancement_fund: $0, state_additional_normal_cost: $78440629}
    cite: 2019 valuation report, Table V-2
  - name: A fund that covers all future added costs takes no deposit
    date: 2003-07-01
    fund: {future_normal_costs: $1100, future_normal_costs without chapter-133: $1000,
           additional_normal_cost: $10, net_enhancement_fund: $95, next_member_contributions: $40,
           excess_assets_left: $60}
    expect: {enhancement_fund_deposit: $0}

properties:
  - name: Chapter 133 lowers no allowance
    never_less_than_prior: service_allowance
