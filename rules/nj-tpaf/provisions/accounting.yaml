# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: GASB Statements 25 and 27
cite: 2003, 2010 and 2013 valuation reports, Section V

inputs:
  contributory_life_fund:
    label: Contributory group insurance fund
    type: money
    about: fund
  contributory_life_premiums:
    label: Expected member premiums
    type: money
    about: fund
  opening_pension_obligation:
    label: Net pension obligation as the year opens
    type: money
    about: fund

rules:
  life_insurance_is_funded:
    label: Group life is costed like the pension, as it is from fiscal 2007
    value: contribution_year >= 2007
    cite: 2010 valuation report, Section I-B
  life_insurance_liability:
    label: Liability for group life
    value: >
      group_life.liability + retiree_group_life.liability + disabled_group_life.liability +
      contributory_life.liability + retiree_contributory_life.liability
  life_insurance_normal_cost:
    label: Normal cost of group life
    value: >
      group_life.normal_cost + retiree_group_life.normal_cost + contributory_life.normal_cost +
      retiree_contributory_life.normal_cost
  gasb_unfunded_liability:
    label: Unfunded liability
    value: >
      unfunded_liability + if(life_insurance_is_funded, life_insurance_liability -
      contributory_life_fund, $0)
  gasb_annuity:
    label: Amortization factor
    value: annuity_certain(amortization_period, interest_rate, amortization_growth)
  gasb_amortization:
    label: Amortization payment
    value: gasb_unfunded_liability / gasb_annuity
  gasb_normal_cost:
    label: Net normal cost
    value: >
      gross_normal_cost - member_contribution_offset + if(life_insurance_is_funded,
      life_insurance_normal_cost - contributory_life_premiums, life_insurance_term_cost)
  annual_required_contribution:
    label: Annual required contribution
    value: max($0, gasb_amortization + gasb_normal_cost) * (1 + interest_rate) ^ 2
  obligation_interest:
    label: Interest on the obligation
    value: interest_rate * opening_pension_obligation
  obligation_adjustment:
    label: Adjustment to the contribution
    value: opening_pension_obligation / gasb_annuity * (1 + interest_rate)
  annual_pension_cost:
    label: Annual pension cost
    value: annual_required_contribution + obligation_interest - obligation_adjustment
  gasb_contributions:
    label: Expected contributions
    value: appropriation + life_insurance_term_cost - term_cost_in_normal_cost
  net_pension_obligation:
    label: Net pension obligation
    value: opening_pension_obligation + annual_pension_cost - gasb_contributions

# Statements 67 and 68 replace these after the 2013 valuation.
worksheets:
  gasb:
    title: GASB 25 and 27
    show: appendix
    until: 2014-06-30
    lines:
      - gasb_unfunded_liability
      - gasb_amortization
      - gasb_normal_cost
      - annual_required_contribution
      - opening_pension_obligation
      - obligation_interest
      - obligation_adjustment
      - annual_pension_cost
      - gasb_contributions
      - net_pension_obligation

examples:
  - name: The annual required contribution and the pension obligation of 2003
    date: 2003-07-01
    fund:
      interest_rate: 8.75%
      payroll_growth: 5%
      unfunded_liability: $2,731,906,950
      gross_normal_cost: $951,402,156
      member_contribution_offset: $374,522,554
      life_insurance_term_cost: $25,432,387
      opening_pension_obligation: $686,284,850
      appropriation: $0
    expect:
      gasb_amortization: $144,701,763
      annual_required_contribution: $883,460,483
      obligation_adjustment: $39,531,346
      annual_pension_cost: $903,979,061
      net_pension_obligation: $1,590,263,911
    within: $2
    cite: 2003 valuation report, Sections V-A and V-B
  - name: From fiscal 2007, group life is costed like the pension
    date: 2005-07-01
    fund: {unfunded_liability: $1000, life_insurance_liability: $80, contributory_life_fund: $10,
           gross_normal_cost: $100, member_contribution_offset: $40,
           life_insurance_normal_cost: $5, contributory_life_premiums: $3}
    expect: {gasb_unfunded_liability: $1070, gasb_normal_cost: $62}
  - name: A large surplus takes the required contribution to nothing, and no lower
    date: 2004-07-01
    fund: {unfunded_liability: -$5000, gasb_normal_cost: $60}
    expect: {gasb_unfunded_liability: -$5000, annual_required_contribution: $0}
  - {name: The last day for Statements 25 and 27, date: 2014-06-30, expect: {gasb.runs: yes}}
  - {name: The 2014 valuation is past them, date: 2014-07-01, expect: {gasb.runs: no}}
