# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: statute
title: "Chapter 98, P.L. 2017: the Lottery Enterprise Contribution Act"
enacted: 2017-07-04
cite: Chapter 98, P.L. 2017; 2019 valuation report, Tables III-5 and V-1
if_left_out: lottery revenue already received, or due in the coming year, stays in the assets.

inputs:
  lottery_value:
    label: Value of the lottery, a year ahead
    type: money
    about: fund
    range: $0 ..
    next:
      value: if(lottery_years_left > 1, max($0, lottery_value * (1 + 7.65%) - lottery_revenue), $0)
      estimate: >
        No later appraisal is printed. Rolled forward at 7.65%, less each year's fixed adjustment,
        the value for 2017 gives those printed for 2018 and 2020 within 0.02%.

rules:
  lottery_share:
    label: The fund's share of the lottery
    unit: percent
    value: 77.78%
    range: 0% .. 100%
    cite: Chapter 98, P.L. 2017; N.J.S.A. 5:9-22.9
  lottery_years_left:
    label: Years of lottery offsets left
    unit: years
    value: max(0, 2047 - contribution_year + 1)

  special_asset_amortization:
    label: Amortization of the special asset
    cases:
      - when: lottery_years_left > 0
        value: >
          special_asset_value / annuity_certain(lottery_years_left, interest_rate)
          * (1 + interest_rate)
      - value: $0
  lottery_cap_rate:
    label: Interest rate in the maximum adjustment
    unit: percent
    value: 7.65%
    range: 0% .. 30%
  maximum_special_asset_adjustment:
    label: Maximum adjustment
    value: $9,779,398,978 / annuity_certain(30, lottery_cap_rate) * (1 + lottery_cap_rate)
  special_asset_adjustment:
    label: Adjustment from fiscal 2023
    value: min(special_asset_amortization, maximum_special_asset_adjustment)
  lottery_adjustment_percentage:
    label: Adjustment percentage from fiscal 2023
    unit: percent
    value: max(0%, 88.27% - 3 * max(0%, 50% - funded_ratio_with_special_asset))

  fixed_lottery_adjustment:
    label: Adjustment fixed for all three systems
    cite: Chapter 98, P.L. 2017; 2017 valuation report, Section I-B
    table:
      rows: contribution_year
      cells: |
        year   amount
        <2018  $0
        2018   $1,000,976,874
        2019   $1,037,148,584
        2020   $1,070,451,102
        2021   $1,084,354,841
        2022   $1,095,871,137
        2023+  $0
  lottery_revenue:
    label: Lottery revenue for all three systems, in the contribution year
    estimate: >
      Not printed. The fixed adjustments stand for revenue through fiscal 2022. After that it grows
      at the one rate that makes revenue through 2047, at 7.65%, worth the $13,536,782,838 appraised
      for June 30, 2020.
    cases:
      - when: contribution_year <= 2022
        value: fixed_lottery_adjustment
      - when: lottery_years_left > 0
        value: $1,095,871,137 * (1 + 1.1232%) ^ (contribution_year - 2022)
      - value: $0

# The act reached back to the valuation of 2016.
amend:
  other_revenue_due.next: lottery_share * lottery_revenue
  appropriation:
    value: max(prior, appropriation_percentage * normal_contribution)
    estimate: >
      The offset is taken not to reach the normal cost, since the 2019 report (Section II) has the
      State's contribution fall to that cost once the plan is fully funded.
  special_asset_value:
    from: 2016-07-01
    value: lottery_share * lottery_value / (1 + interest_rate)
  lottery_offset:
    from: 2016-07-01
    cases:
      - when: contribution_year <= 2022
        value: lottery_share * fixed_lottery_adjustment
      - value: lottery_adjustment_percentage * special_asset_adjustment

worksheets:
  lottery:
    title: Chapter 98 lottery offset
    show: appendix
    from: 2016-07-01
    lines:
      - lottery_value
      - lottery_share
      - special_asset_value
      - fixed_lottery_adjustment
      - lottery_years_left
      - special_asset_amortization
      - maximum_special_asset_adjustment
      - special_asset_adjustment
      - lottery_adjustment_percentage
      - lottery_offset

examples:
  - name: There is no offset before fiscal 2018
    date: 2015-07-01
    expect: {fixed_lottery_adjustment: $0, lottery_offset: $0, special_asset_value: $0}
  - name: The act reaches back to the valuation of 2016
    date: 2016-07-01
    fund: {interest_rate: 7.65%, lottery_value: $13535000000}
    expect: {special_asset_value: $9779398978, lottery_offset: $778559813,
             fixed_lottery_adjustment: $1000976874}
    cite: 2017 valuation report, Sections I-B and III-F
  - name: The maximum adjustment is 30 year-end payments on the first value, at 7.65%
    date: 2019-07-01
    expect: {maximum_special_asset_adjustment: $9779398978 * 7.65% / (1 - 1.0765 ^ -30)}
    within: $0.01
    cite: 2017 valuation report, Section III-F
  - name: In 2017 the amortization is below the maximum adjustment
    date: 2017-07-01
    fund: {interest_rate: 7.5%, lottery_value: $13569630580}
    expect: {special_asset_value: $9818101083, special_asset_adjustment: $839429068}
    within: $1
    cite: 2017 valuation report, Section III-F
  - name: The offset for fiscal 2019 is the fund's share of a fixed amount
    date: 2017-07-01
    expect: {fixed_lottery_adjustment: $1037148584, lottery_offset: $806694169}
    cite: 2017 valuation report, Section III-F
  - name: The offset for fiscal 2020 is fixed by the act
    date: 2018-07-01
    expect: {fixed_lottery_adjustment: $1070451102, lottery_offset: $832596867}
    cite: 2017 valuation report, Section I-B
  - name: In 2019 the maximum adjustment binds
    date: 2019-07-01
    fund:
      interest_rate: 7.3%
      lottery_value: $13,536,782,838
      actuarial_assets: $26,375,429,936
      actuarial_liability: $65,470,847,885
      statutory_contribution: $3,672,624,754
    expect:
      funded_ratio_with_special_asset: 55.27%
      special_asset_amortization: $841,949,109
      special_asset_adjustment: $840,156,036
      lottery_adjustment_percentage: 88.27%
      fixed_lottery_adjustment: $1,084,354,841
      lottery_offset: $843,411,195
      net_state_contribution: $2,829,213,559
    cite: 2019 valuation report, Tables V-1 and V-2
  - name: Fiscal 2022 has the last fixed offset
    date: 2020-07-01
    expect: {fixed_lottery_adjustment: $1095871137, lottery_offset: $852368570}
    cite: 2017 valuation report, Section I-B
  - name: From fiscal 2023, each point of funding below 50% costs three points of the offset
    date: 2021-07-01
    fund: {funded_ratio_with_special_asset: 45%, special_asset_adjustment: $800000000}
    expect: {fixed_lottery_adjustment: $0, lottery_offset: (88.27% - 15%) * $800000000}
  - name: At 20% funded there is no offset
    date: 2021-07-01
    fund: {funded_ratio_with_special_asset: 20%, special_asset_adjustment: $800000000}
    expect: {lottery_offset: $0}
  - name: Fiscal 2047 takes all that is left of the lottery
    date: 2045-07-01
    fund: {lottery_value: $500000000}
    expect: {lottery_years_left: 1, special_asset_adjustment: 77.78% * $500000000}
  - name: The offset ends after 30 years
    date: 2046-07-01
    fund: {lottery_value: $500000000, funded_ratio_with_special_asset: 80%}
    expect: {lottery_years_left: 0, lottery_offset: $0}
  - name: The lottery's value for 2018, rolled forward two years, is near that printed for 2020
    date: 2018-07-01
    fund: {lottery_value: "$13,569,630,580 * 1.0765 - $1,037,148,584"}
    expect: {lottery_value.next: "$13,536,782,838", lottery_revenue: "$1,070,451,102"}
    within: $2000000
    cite: 2017 valuation report, Section II-D; 2019 valuation report, Table III-5
  - name: Revenue grows from fiscal 2023
    date: 2021-07-01
    fund: {lottery_value: $10000000000}
    expect:
      lottery_revenue: $1,095,871,137 * 1.011232
      lottery_value.next: $10,765,000,000 - $1,095,871,137 * 1.011232
    within: $0.01
  - name: A value is left for the last year of revenue
    date: 2044-07-01
    fund: {lottery_value: $1000, lottery_revenue: $76.50}
    expect: {lottery_value.next: $1000.00}
  - name: The last revenue is for fiscal 2047
    date: 2045-07-01
    fund: {lottery_value: $2000000000}
    expect: {lottery_revenue: "$1,095,871,137 * 1.011232 ^ 25", lottery_value.next: $0.00}
  - name: No revenue follows it
    date: 2046-07-01
    expect: {other_revenue_due.next: $0.00}
  - {name: The 2016 valuation has the first offset, date: 2016-07-01, expect: {lottery.runs: yes}}
  - {name: No earlier one has any, date: 2016-06-30, expect: {lottery.runs: no}}
