# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: The State's contribution
cite: 2019 valuation report, Table V-2
# The unfunded liability and funded ratios are those of the 2019 report, Tables I-1 and IV-1.
uses: [standard/measures.yaml]

rules:
  cost_method:
    label: Actuarial cost method
    value: puc
    cite: 2019 valuation report, Appendix B, C.1; the same in each earlier report
  contribution_year:
    label: Fiscal year of the contribution
    unit: years
    value: fiscal_year + 1

  amortization_base:
    label: Liability to amortize
    value: unfunded_liability + enhancement_fund + member_reduction_reserve
    cite: 2003 valuation report, Section III-F
  amortization_period:
    label: Amortization period
    unit: years
    value: 30
    range: 1 .. 100
    cite: 2003 valuation report, Section III-F
  amortization_growth:
    label: Yearly growth of amortization payments
    unit: percent
    value: payroll_growth
    range: -10% .. 20%
    cite: 2003 valuation report, Section III-F
  amortization_payment:
    label: Amortization payment
    value: >
      max($0, amortization_base)
      / annuity_certain(amortization_period, interest_rate, amortization_growth)
  unfunded_liability_contribution:
    label: Amortization, with interest
    value: amortization_payment * (1 + interest_rate)

  basic_normal_cost:
    label: Gross basic normal cost
    value: gross_normal_cost
  basic_adjustment_normal_cost:
    label: Its part for adjustments
    value: increases.normal_cost
    cite: 2003 valuation report, Section III-B
  adjustment_phase_in:
    label: Share of that part phased in
    unit: percent
    value: min(100%, 46.63% + 2.33% * (year - 2003))
    cite: 2003 and 2010 valuation reports, Section III-B
    estimate: >
      The straight line through the two shares printed, 46.63% in 2003 and 62.94% in 2010.
  phased_adjustment_normal_cost:
    label: Phased-in cost of adjustments
    value: adjustment_phase_in * basic_adjustment_normal_cost
    cite: 2003 valuation report, Section III-B
  life_insurance_term_cost:
    label: Term cost of group life
    value: group_life.term_cost + retiree_group_life.term_cost + disabled_group_life.term_cost
    cite: 2003 valuation report, Section III-B
  term_cost_in_normal_cost:
    label: Group life in the normal cost
    cite: 2003 valuation report, Section III-B; 2010 valuation report, Section III-F
    estimate: It is inside in 2003 and outside in 2010. The change is dated with that in the GASB figures.
    dated:
      - value: life_insurance_term_cost
      - {from: 2005-07-01, value: $0}
  member_contribution_offset:
    label: Expected member contributions
    # A reduction in the members' rate is met from its reserve, not by the State.
    value: expected_member_contributions + member_reduction_reserve
  state_basic_normal_cost:
    label: State's basic normal cost
    value: >
      basic_normal_cost - basic_adjustment_normal_cost + phased_adjustment_normal_cost
      + term_cost_in_normal_cost - member_contribution_offset
  additional_normal_cost:
    label: Additional formula normal cost
    value: $0
  enhancement_fund:
    label: Benefit Enhancement Fund
    value: $0
    cite: 2003 valuation report, Section III-E
  net_enhancement_fund:
    label: The fund, after this normal cost
    value: max($0, enhancement_fund - additional_normal_cost)
    cite: 2003 valuation report, Section III-E
  state_additional_normal_cost:
    label: State's part of it
    value: additional_normal_cost - (enhancement_fund - net_enhancement_fund)
    cite: 2003 valuation report, Section III-E
  state_normal_cost:
    label: State's normal cost
    value: state_basic_normal_cost - excess_asset_offset + state_additional_normal_cost
  normal_contribution:
    label: Normal cost, with interest
    value: state_normal_cost * (1 + interest_rate)

  statutory_contribution:
    label: Statutory State contribution
    value: max($0, normal_contribution + unfunded_liability_contribution)
  lottery_offset:
    label: Lottery offset
    value: $0
  net_state_contribution:
    label: Contribution after the offset
    value: max($0, statutory_contribution - lottery_offset)
  contribution_rate:
    label: Share of payroll
    unit: percent
    value: if(payroll = $0, 0%, statutory_contribution / payroll)
    cite: 2013 valuation report, Section III-G
  appropriation_percentage:
    label: Share appropriated
    unit: percent
    value: 100%
    range: 0% .. 200%
    cite: 2019 valuation report, Table I-1
  appropriation:
    label: Expected State appropriation
    value: max($0, appropriation_percentage * statutory_contribution - lottery_offset)
    cite: 2019 valuation report, Table I-1

  special_asset_value:
    label: Special asset value
    value: $0
    cite: 2019 valuation report, Table III-5
  funded_ratio_with_special_asset:
    label: Ratio with the special asset
    unit: percent
    value: (actuarial_assets + special_asset_value) / actuarial_liability
    cite: 2019 valuation report, Table IV-1

roles:
  required_contribution: statutory_contribution
  paid_contribution: appropriation
  year_of_contribution: contribution_year
  cost_of_new_service: normal_contribution
  assets: actuarial_assets
  assets_at_market: market_assets
  other_assets: special_asset_value
  unfunded: unfunded_liability
  share_funded: funded_ratio

worksheets:
  summary:
    title: Funding
    show: summary
    lines:
      - actuarial_assets
      - unfunded_liability
      - funded_ratio
      - statutory_contribution
      - lottery_offset
      - net_state_contribution
  funded_status:
    title: Funded status
    lines:
      - unfunded_liability
      - funded_ratio
      - market_funded_ratio
      - special_asset_value
      - funded_ratio_with_special_asset
  contribution:
    title: The State's contribution
    lines:
      - contribution_year
      - amortization_base
      - amortization_period
      - amortization_payment
      - unfunded_liability_contribution
      - basic_normal_cost
      - basic_adjustment_normal_cost
      - phased_adjustment_normal_cost
      - term_cost_in_normal_cost
      - member_contribution_offset
      - state_basic_normal_cost
      - excess_asset_offset
      - additional_normal_cost
      - state_additional_normal_cost
      - state_normal_cost
      - normal_contribution
      - statutory_contribution
      - lottery_offset
      - net_state_contribution
      - contribution_rate
      - appropriation_percentage
      - appropriation

examples:
  - name: The contribution of 2003, on the 1/60 formula
    date: 2003-07-01
    fund:
      interest_rate: 8.75%
      payroll_growth: 5%
      actuarial_liability: $37,383,732,882
      actuarial_assets: $34,651,825,932
      enhancement_fund: $585,992,329
      member_reduction_reserve: $78,112,872
      gross_normal_cost: $874,657,952
      increases.normal_cost: $158,836,364
      life_insurance_term_cost: $25,432,387
      expected_member_contributions: $296,409,682
      payroll: $7,704,164,859
    expect:
      contribution_year: 2005
      funded_ratio: 92.7%
      phased_adjustment_normal_cost: $74,065,397
      normal_contribution: $479,366,540
      amortization_base: $3,396,012,151
      unfunded_liability_contribution: $195,616,922
      statutory_contribution: $674,983,462
    within: $2
    cite: 2003 valuation report, Sections I-A, III-B and III-F
  - name: The cost of adjustments is 62.94% phased in by 2010
    date: 2010-07-01
    expect: {adjustment_phase_in: 62.94%}
    cite: 2010 valuation report, Section III-B
  - name: The phase-in stops at the full cost
    date: 2030-07-01
    expect: {adjustment_phase_in: 100%}
  - name: Group life leaves the normal cost with the valuation of 2005
    date: 2005-07-01
    fund: {life_insurance_term_cost: $30}
    expect: {term_cost_in_normal_cost: $0}
  - name: With no special fund or asset, the State owes the whole contribution
    date: 2000-07-01
    fund: {statutory_contribution: $500}
    expect: {additional_normal_cost: $0, enhancement_fund: $0, net_enhancement_fund: $0,
             special_asset_value: $0, net_state_contribution: $500, appropriation: $500}
  - name: Neither a surplus nor a negative normal cost is paid back to the State
    date: 2000-07-01
    fund: {actuarial_liability: $900, actuarial_assets: $1000, state_normal_cost: -$10}
    expect: {amortization_payment: $0, statutory_contribution: $0, net_state_contribution: $0,
             appropriation: $0}
  - name: With no payroll, no share of it is shown
    date: 2019-07-01
    fund: {payroll: $0}
    expect: {contribution_rate: 0%}
