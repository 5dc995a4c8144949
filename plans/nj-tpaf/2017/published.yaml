# yaml-language-server: $schema=../../../schemas/published.schema.json
format: 1
cite: >
  Milliman, Teachers' Pension and Annuity Fund of New Jersey, June 30, 2017 Actuarial Valuation
  Report, as revised for interest of 7.5%

measures:
  actuarial_liability:
    value: $59,954,548,700
    cite: Section III-A
  active_liability:
    value: $19,897,291,944
    cite: Sections III-A and III-C
    tiers:
      1: $18,346,141,286
      2: $647,559,359
      3: $251,453,009
      4: $109,286,511
      5: $542,851,779
    by_event:
      retirement: $18,672,440,217
      termination: $183,156,890 + $373,468,106
      disability: $510,663,684
      accidental_disability: $23,576,793
      death: $133,986,254
    by_benefit:
      refund: $183,156,890
      deferred_retirement: $373,468,106
  non_contributing_liability:
    value: $832,286,244
    cite: Section III-A
  deferred_liability:
    value: $30,412,593
    cite: Section III-A
  retired_liability:
    value: $37,032,905,665
    cite: Section III-A
  disabled_liability:
    value: $890,148,755
    cite: Section III-A
  beneficiary_liability:
    value: $1,271,503,499
    cite: Section III-A
  gross_normal_cost:
    value: $1,104,576,314
    cite: Sections III-B and III-C
    tiers:
      1: $844,798,092
      2: $64,215,258
      3: $29,760,740
      4: $15,097,451
      5: $150,704,773
    without:
      chapter-133: $1,036,127,978
  expected_member_contributions:
    value: $751,402,179
    cite: Section III-B
  payroll:
    value: $10,636,017,869
    cite: Section III-C
  # The report's figure is for the years after the coming one, so the coming year's cost is added.
  future_normal_costs:
    value: $10,900,528,051 + $1,104,576,314
    cite: Section III-E
    without:
      chapter-133: $10,172,679,849 + $1,036,127,978

effects:
  - title: Interest from 7.65% to 7.5%
    undo: {set: {interest_rate: 7.65%}}
    value: $822,620,195
    cite: Section III-K

lines:
  state_receivable: {value: "$688,754,934", cite: Section II-B}
  other_receivable: {value: "$750,386,420", cite: Section II-B}
  market_assets: {value: "$24,495,303,183", cite: Section II-B}
  expected_investment_income: {value: "$1,947,088,332", cite: Section II-C}
  smoothing_adjustment: {value: "-$513,526,758", cite: Section II-C}
  actuarial_assets: {value: "$26,549,410,215", cite: Section II-C}
  special_asset_value: {value: "$9,818,101,083", cite: Section II-D}
  market_return: {value: "13.05%", cite: Section II-E}
  actuarial_return: {value: "5.64%", cite: Section II-E}
  funded_ratio_with_special_asset: {value: "60.66%", cite: Section I-A}
  market_funded_ratio: {value: "40.86%", cite: Section I-A}
  target_funded_ratio: {value: "80.000%", cite: Section I-A}
  appropriation: {value: "$1,118,175,762", cite: Section I-A}
  net_market_assets: {value: "$11,964,182,794", cite: Section I-A}
  retiree_cover: {value: "62.5%", cite: Section I-A}
  net_retiree_cover: {value: "30.5%", cite: Section I-A}
  assets_to_payments: {value: "5.8", cite: Section I-A}
  net_assets_to_payments: {value: "2.8", cite: Section I-A}
  liability_to_payments: {value: "9.3", cite: Section I-A}
  local_incentive_payment: {value: "$4,017,127", cite: Section I-A}
  maximum_special_asset_adjustment: {value: "$840,156,036", cite: Section I-B}
  state_basic_normal_cost: {value: "$284,725,799", cite: Section III-B}
  excess_assets: {value: "$0", cite: Section III-D}
  additional_normal_cost: {value: "$68,448,336", cite: Section III-G}
  enhancement_fund_limit: {value: "$727,848,202", cite: Section III-E}
  enhancement_fund_deposit: {value: "$0", cite: Section III-E}
  normal_contribution: {value: "$379,662,195", cite: Section III-G}
  unfunded_liability: {value: "$33,405,138,485", cite: Section III-G}
  unfunded_liability_contribution: {value: "$2,828,454,357", cite: Section III-G}
  statutory_contribution: {value: "$3,208,116,552", cite: Section III-G}
  lottery_offset: {value: "$806,694,169", cite: Section III-G}
  net_state_contribution: {value: "$2,401,422,383", cite: Section III-G}
  contribution_rate: {value: "30.16%", cite: Section III-H}
  contribution_of_colleges: {value: "$1,150,534", cite: Section III-J}
  contribution_of_education_department: {value: "$5,249,717", cite: Section III-J}
  contribution_of_county_colleges: {value: "$169,688", cite: Section III-J}
  contribution_of_charter_schools: {value: "$53,853,821", cite: Section III-J}
  contribution_of_other_employers: {value: "$2,340,998,623", cite: Section III-J}
  expected_unfunded_liability: {value: "$32,752,661,487", cite: Section III-K}
  experience_gain: {value: "-$652,476,998", cite: Section III-K}
  retirement_reserve_transfer: {value: "$741,647,359", cite: Section IV}
  contingent_reserve: {value: "-$25,176,268,093", cite: Section IV}
  prospective_contributions: {value: "$23,587,037,402", cite: Section IV}
  employer_financed_liability: {value: "$8,262,991,131", cite: 2019 report Table D-6}
  inactives_covered: {value: "35.90%", cite: 2019 report Table D-6}
