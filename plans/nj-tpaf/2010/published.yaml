# yaml-language-server: $schema=../../../schemas/published.schema.json
format: 1
cite: >
  Milliman, Teachers' Pension and Annuity Fund of New Jersey, Actuarial Valuation Report as of
  June 30, 2010, revised for Chapter 78, P.L. 2011

measures:
  actuarial_liability:
    value: $48,417,932,345
    cite: Sections I-A and III-A
  active_liability:
    value: $20,412,619,595
    cite: Sections III-A and III-C
    tiers:
      1: $20,213,023,465
      2: $165,846,084
      3: $33,750,046
    by_event:
      retirement: $19,392,480,898
      termination: $129,474,457 + $386,103,159
      disability: $405,964,576
      accidental_disability: $23,686,025
      death: $74,910,480
    by_benefit:
      refund: $129,474,457
      deferred_retirement: $386,103,159
  non_contributing_liability:
    value: $569,656,651
    cite: Section III-A
  deferred_liability:
    value: $50,627,559
    cite: Section III-A
  retired_liability:
    value: $25,935,138,628
    cite: Section III-A
  disabled_liability:
    value: $595,578,431
    cite: Section III-A
  beneficiary_liability:
    value: $854,311,481
    cite: Section III-A
  gross_normal_cost:
    value: $1,107,836,459
    cite: Sections III-B and III-C
    tiers:
      1: $1,024,309,429
      2: $56,977,572
      3: $26,549,458
    without:
      chapter-133: $1,019,891,302
  expected_member_contributions:
    value: $534,853,931
    cite: Section III-B
  payroll:
    value: $10,025,401,658
    cite: Section III-C (appropriation payroll)
  # The report's figure is for the years after the coming one, so the coming year's cost is added.
  future_normal_costs:
    value: $11,562,848,492 + $1,107,836,459
    cite: Section III-E
    without:
      chapter-133: $10,649,389,281 + $1,019,891,302
  group_life.term_cost + retiree_group_life.term_cost + disabled_group_life.term_cost:
    value: $35,730,000
    cite: Section III-F
  ? group_life.liability + retiree_group_life.liability + disabled_group_life.liability +
    contributory_life.liability + retiree_contributory_life.liability
  :
    value: $1,125,415,504
    cite: Section V-A
  ? group_life.normal_cost + retiree_group_life.normal_cost + contributory_life.normal_cost +
    retiree_contributory_life.normal_cost
  :
    value: $34,766,669
    cite: Section V-A

effects:
  - title: Chapter 78
    undo: {without: chapter-78}
    value: -$8,173,436,399
    cite: Section III-J

lines:
  expected_investment_income: {value: "$2,760,169,110", cite: Section II-C}
  expected_actuarial_assets: {value: "$34,979,683,329", cite: Section II-C}
  smoothing_adjustment: {value: "-$1,843,207,699", cite: Section II-C}
  actuarial_assets: {value: "$33,136,475,630", cite: Section II-C}
  market_return: {value: "13.83%", cite: Section II-D}
  actuarial_return: {value: "2.74%", cite: Section II-D}
  unfunded_liability: {value: "$15,281,456,715", cite: Section I-A}
  funded_ratio: {value: "68.4%", cite: Section I-A}
  market_funded_ratio: {value: "53.2%", cite: Section I-A}
  appropriation: {value: "$287,115,761", cite: Section I-A}
  net_market_assets: {value: "$16,611,719,873", cite: Section I-A}
  retiree_cover: {value: "94.1%", cite: Section I-A}
  net_retiree_cover: {value: "60.7%", cite: Section I-A}
  assets_to_payments: {value: "8.7", cite: Section I-A}
  net_assets_to_payments: {value: "5.6", cite: Section I-A}
  liability_to_payments: {value: "9.3", cite: Section I-A}
  state_incentive_payment: {value: "$2,751,595", cite: Section I-A}
  local_incentive_payment: {value: "$4,830,321", cite: Section I-A}
  target_funded_ratio: {value: "75%", cite: Section I-B}
  state_basic_normal_cost: {value: "$485,037,371", cite: Section III-B}
  excess_assets: {value: "$0", cite: Section III-D}
  additional_normal_cost: {value: "$87,945,157", cite: Section III-E}
  enhancement_fund_limit: {value: "$913,459,211", cite: Section III-E}
  enhancement_fund_deposit: {value: "$0", cite: Section III-E}
  normal_contribution: {value: "$620,253,586", cite: Section III-F}
  unfunded_liability_contribution: {value: "$1,389,556,743", cite: Section III-F}
  statutory_contribution: {value: "$2,009,810,329", cite: Section III-F}
  contribution_rate: {value: "20.05%", cite: Section III-G}
  contribution_of_colleges: {value: "$653,853", cite: Section III-I}
  contribution_of_education_department: {value: "$3,440,869", cite: Section III-I}
  contribution_of_county_colleges: {value: "$479,857", cite: Section III-I}
  contribution_of_charter_schools: {value: "$22,853,362", cite: Section III-I}
  contribution_of_other_employers: {value: "$1,982,382,388", cite: Section III-I}
  expected_unfunded_liability: {value: "$14,037,260,777", cite: Section III-J}
  experience_gain: {value: "-$1,244,195,938", cite: Section III-J}
  retirement_reserve_transfer: {value: "-$3,915,897,087", cite: Section IV}
  contingent_reserve: {value: "-$3,400,477,873", cite: Section IV}
  gasb_unfunded_liability: {value: "$16,278,021,222", cite: Section V-A}
  gasb_amortization: {value: "$1,367,367,445", cite: Section V-A}
  gasb_normal_cost: {value: "$569,662,647", cite: Section V-A}
  annual_required_contribution: {value: "$2,269,823,968", cite: Section V-A}
  obligation_interest: {value: "$833,564,952", cite: Section V-B}
  obligation_adjustment: {value: "$918,749,315", cite: Section V-B}
  annual_pension_cost: {value: "$2,184,639,605", cite: Section V-B}
  gasb_contributions: {value: "$322,845,761", cite: Section V-B}
  net_pension_obligation: {value: "$11,965,611,446", cite: Section V-B}
  employer_financed_liability: {value: "$11,904,905,673", cite: 2019 report Table D-6}
  inactives_covered: {value: "87.69%", cite: 2019 report Table D-6}
