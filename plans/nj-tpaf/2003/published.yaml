# yaml-language-server: $schema=../../../schemas/published.schema.json
format: 1
cite: >
  Milliman, Teachers' Pension and Annuity Fund of New Jersey, June 30, 2003 Actuarial Valuation
  Report

measures:
  actuarial_liability:
    value: $37,383,732,882
    cite: Section III-A
  # The printed total includes non-contributing members. Its parts leave out pension adjustments,
  # which have a line of their own, so they are compared by benefit and not by way of leaving. A
  # disabled member may take a retirement allowance, so those two lines are compared as a sum.
  active_liability:
    value: $19,389,312,297 - $310,097,310
    cite: Section III-A
    by_benefit:
      service_retirement + early_retirement + ordinary_disability: $14,694,583,552 + $385,729,149
      accidental_disability: $19,204,904
      accidental_death_pension: $925,783
      refund + death_refund: $210,207,505
      deferred_retirement: $188,316,185
      increases: $3,580,247,909
  non_contributing_liability:
    value: $310,097,310
    cite: Section III-A
  deferred_liability:
    value: $89,140,385
    cite: Section III-A
  retired_liability:
    value: $16,922,020,724
    cite: Section III-A
  disabled_liability:
    value: $439,815,041
    cite: Section III-A
  beneficiary_liability:
    value: $543,444,435
    cite: Section III-A
  # With pension adjustments in full. Basic allowances alone cost $778,140,823, or $715,821,588
  # without Chapter 133 (Section III-B).
  gross_normal_cost:
    value: $951,402,156
    cite: Section III-E
    without:
      chapter-133: $874,657,952
  # The printed $374,522,554 is at the full rate. This is less the reserve for the cut to 3%.
  expected_member_contributions:
    value: $296,409,682
    cite: Sections III-B and III-D
  # Total payroll. Appropriation payroll, $7,702,854,159, leaves out 15 members (Section VI-B).
  payroll:
    value: $7,704,164,859
    cite: Section I-A
  # The gross normal costs less the basic allowances.
  increases.normal_cost:
    value: $173,261,333
    cite: Sections III-B and III-E
    without:
      chapter-133: $158,836,364
  # The report's figure is for the years after the coming one, so the coming year's cost is added.
  future_normal_costs:
    value: $9,580,862,765 + $951,402,156
    cite: Section III-E
    without:
      chapter-133: $8,793,685,778 + $874,657,952
  group_life.term_cost + retiree_group_life.term_cost + disabled_group_life.term_cost:
    value: $25,432,387
    cite: Section III-B

lines:
  expected_investment_income: {value: "$3,013,008,449", cite: Section II-C}
  expected_actuarial_assets: {value: "$36,702,949,844", cite: Section II-C}
  smoothing_adjustment: {value: "-$2,051,123,912", cite: Section II-C}
  actuarial_assets: {value: "$34,651,825,932", cite: Section II-C}
  market_return: {value: "2.97%", cite: Section II-D}
  actuarial_return: {value: "2.79%", cite: Section II-D}
  funded_ratio: {value: "92.7%", cite: Section I-A}
  market_funded_ratio: {value: "70.7%", cite: Section I-A}
  member_contribution_offset: {value: "$374,522,554", cite: Section III-B}
  phased_adjustment_normal_cost: {value: "$74,065,397", cite: Section III-B}
  state_basic_normal_cost: {value: "$440,796,818", cite: Section III-B}
  excess_assets: {value: "$0", cite: Section III-C}
  enhancement_fund: {value: "$585,992,329", cite: Section III-C}
  usable_excess_assets: {value: "$0", cite: Section III-D}
  excess_assets_left: {value: "$0", cite: Section III-D}
  additional_normal_cost: {value: "$76,744,204", cite: Section III-E}
  net_enhancement_fund: {value: "$509,248,125", cite: Section III-E}
  state_additional_normal_cost: {value: "$0", cite: Section III-E}
  enhancement_fund_limit: {value: "$277,928,862", cite: Section III-E}
  enhancement_fund_deposit: {value: "$0", cite: Section III-E}
  normal_contribution: {value: "$479,366,540", cite: Section III-F}
  amortization_base: {value: "$3,396,012,151", cite: Section III-F}
  unfunded_liability_contribution: {value: "$195,616,922", cite: Section III-F}
  statutory_contribution: {value: "$674,983,462", cite: Section III-F}
  medical_contribution: {value: "$584,161,513", cite: Section III-F}
  pension_and_medical_contribution: {value: "$1,259,144,975", cite: Section III-F}
  contribution_of_colleges: {value: "$572,904", cite: Section III-H}
  contribution_of_education_department: {value: "$1,863,546", cite: Section III-H}
  contribution_of_county_colleges: {value: "$383,690", cite: Section III-H}
  contribution_of_charter_schools: {value: "$3,641,253", cite: Section III-H}
  contribution_of_other_employers: {value: "$668,522,069", cite: Section III-H}
  unfunded_liability: {value: "$2,731,906,950", cite: Section III-I}
  expected_unfunded_liability: {value: "$731,039,219", cite: Section III-I}
  experience_gain: {value: "-$2,000,867,731", cite: Section III-I}
  retirement_reserve_transfer: {value: "$237,922,872", cite: Section IV}
  contingent_reserve: {value: "$10,199,079,907", cite: Section IV}
  prospective_contributions: {value: "$2,731,906,950", cite: Section IV}
  gasb_amortization: {value: "$144,701,763", cite: Section V-A}
  gasb_normal_cost: {value: "$602,311,989", cite: Section V-A}
  annual_required_contribution: {value: "$883,460,483", cite: Section V-A}
  obligation_interest: {value: "$60,049,924", cite: Section V-B}
  obligation_adjustment: {value: "$39,531,346", cite: Section V-B}
  annual_pension_cost: {value: "$903,979,061", cite: Section V-B}
  net_pension_obligation: {value: "$1,590,263,911", cite: Section V-B}
