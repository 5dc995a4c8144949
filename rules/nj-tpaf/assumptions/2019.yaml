# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: assumptions
title: Assumptions of the July 1, 2019 valuation
enacted: 2020-02-06
cite: 2019 valuation report, Appendix B

rules:
  # Economic

  interest_rate:
    label: Valuation interest rate
    unit: percent
    dated:
      - value: 7.3%
      - {from: 2021-07-01, value: 7%}
    cite: 2019 valuation report, Appendix B, A.1 and B.1
  inflation:
    label: Yearly growth of prices
    unit: percent
    value: 2.75%
    cite: 2019 valuation report, Appendix B, A.6
    estimate: Not printed. This is the growth of the 401(a)(17) limit, which follows prices.
  payroll_growth:
    label: Yearly growth of payroll
    unit: percent
    value: 2.75%
    estimate: >
      Not printed, since payments are level dollars. This is the ultimate growth of new entrants'
      pay (Appendix B, B.4). It is read only if Chapter 78 is left out.

  salary_increase:
    label: Yearly salary increase
    unit: percent
    cite: 2019 valuation report, Appendix B, A.5
    table:
      rows: service
      columns: fiscal_year
      cells: |
        service  <2027  2027+
        0-2      3.05%  4.25%
        3        3.20%  4.40%
        4        3.35%  4.55%
        5        3.50%  4.70%
        6        3.65%  4.85%
        7        3.80%  5.00%
        8        3.95%  5.15%
        9        4.10%  5.30%
        10       4.20%  5.40%
        11       4.30%  5.50%
        12-16    4.45%  5.65%
        17       3.70%  4.90%
        18       3.30%  4.50%
        19       3.05%  4.25%
        20       2.85%  4.05%
        21       2.65%  3.85%
        22       2.45%  3.65%
        23       2.25%  3.45%
        24       2.05%  3.25%
        25       1.85%  3.05%
        26       1.75%  2.95%
        27-28    1.65%  2.85%
        29+      1.55%  2.75%
  salary_increase_timing:
    label: Part of the year gone when pay rises, on October 1
    value: 3/12
    cite: 2019 valuation report, Appendix B, A.5

  # Methods

  attribution:
    label: How projected benefits are shared among years of service
    value: linear
    cite: 2019 valuation report, Appendix B, C.1
  decrement_timing:
    label: When in the year members leave
    value: middle
    estimate: Not printed. The report has new entrants join at mid-year (Appendix B, B.4).
  payments_per_year:
    label: Payments of an allowance in a year
    value: 12
    cite: 2017 valuation report, Section VII, 5
  annuity_method:
    label: Approximation for payments within a year
    value: woolhouse
    estimate: Not printed. It is the method of the Society of Actuaries' Pub-2010 report.

  # Leaving service

  termination_rate:
    label: Rate of termination
    unit: percent
    value: if(eligible_for.retirement, 0%, termination_by_service)
    cite: 2019 valuation report, Appendix B, A.8
  termination_by_service:
    unit: percent
    cite: 2019 valuation report, Appendix B, A.8
    estimate: The last rate holds for longer service, if a bill delays retirement past it.
    table:
      rows: service
      otherwise: 0.30%
      cells: |
        service   rate
        0        7.00%
        1        7.00%
        2        6.25%
        3        5.50%
        4        4.25%
        5        3.75%
        6        3.25%
        7        3.00%
        8        2.50%
        9        2.50%
        10       2.25%
        11       2.20%
        12       1.95%
        13       1.70%
        14       1.40%
        15       1.20%
        16       1.00%
        17       0.90%
        18       0.90%
        19       0.70%
        20       0.55%
        21       0.55%
        22       0.55%
        23       0.40%
        24-29    0.30%

  disability_rate:
    label: Rate of ordinary disability
    unit: percent
    cite: 2019 valuation report, Appendix B, A.9
    cases:
      - when: service < disability_service or service >= 25 and can_retire_unreduced
        value: 0%
      - value: disability_by_age
  can_retire_unreduced:
    cite: 2019 valuation report, Appendix B, A.9
    value: >
      service_retirement.eligible
      or early_retirement.eligible and early_retirement_reduction = 0%
  disability_by_age:
    unit: percent
    cite: 2019 valuation report, Appendix B, A.9
    estimate: >
      Only ages 25 to 55 are printed, by fives. Ages between are interpolated, and the ends hold.
      These are not the rates of the 2012 experience study, so it cannot supply the later ones.
    table:
      rows: age
      interpolate: yes
      cells: |
        age     rate
        0-25  0.005%
        30    0.005%
        35    0.040%
        40    0.090%
        45    0.140%
        50    0.200%
        55+   0.350%
  accidental_disability_rate:
    label: Rate of accidental disability
    unit: percent
    value: 0.006%
    cite: 2019 valuation report, Appendix B, A.9

  retirement_rate:
    label: Rate of retirement
    unit: percent
    value: if(eligible_for.retirement, retirement_by_age, 0%)
    cite: 2019 valuation report, Appendix B, A.11
  retirement_by_age:
    unit: percent
    range: 0% .. 100%
    value: retirement_in_tiers_1_to_4
    cite: 2019 valuation report, Appendix B, A.11
  retirement_in_tiers_1_to_4:
    unit: percent
    range: 0% .. 100%
    cite: 2019 valuation report, Appendix B, A.11
    estimate: >
      A bill can open retirement where the table prints N/A. Such members retire at the lower of
      the first rate printed for short service and the rate for long service at their age.
    table:
      rows: age
      columns: service
      otherwise: min(4%, 1.5% + 0.5% * max(0, floor(age) - 50))
      cells: |
        age     <25      25     26+
        <50     N/A    1.5%    1.5%
        50      N/A    1.5%    1.5%
        51      N/A    2.0%    2.0%
        52      N/A    3.0%    2.5%
        53      N/A    4.0%    3.0%
        54      N/A    6.0%    3.5%
        55      N/A   10.0%   13.0%
        56      N/A   18.0%   17.0%
        57      N/A   18.0%   17.0%
        58      N/A   20.0%   17.0%
        59      N/A   25.0%   17.0%
        60     4.0%   25.0%   20.0%
        61     6.0%   25.0%   22.0%
        62     6.0%   33.0%   27.0%
        63     8.0%   42.0%   30.0%
        64     8.0%   42.0%   30.0%
        65    12.0%   42.0%   30.0%
        66    18.0%   55.0%   35.0%
        67    18.0%   55.0%   40.0%
        68    18.0%   55.0%   30.0%
        69    18.0%   55.0%   30.0%
        70    18.0%   55.0%   30.0%
        71    18.0%   55.0%   30.0%
        72    18.0%   55.0%   30.0%
        73    18.0%   55.0%   30.0%
        74    18.0%   55.0%   30.0%
        75+  100.0%  100.0%  100.0%

  # Mortality. A year's rates are those of the calendar year in which it begins.

  mortality_improvement:
    label: Mortality now, as a share of that in 2010
    value: improvement(mp_2018, 2010, fiscal_year - 1)
    cite: 2019 valuation report, Appendix B, A.10
  death_rate:
    label: Rate of death in service
    value: if(sex = male, 93.9%, 85.3%) * employee_table * mortality_improvement
    cite: 2019 valuation report, Appendix B, A.10
  accidental_death_rate:
    label: Rate of accidental death in service
    value: 0%
    cite: 2019 valuation report, Appendix B, A.10
  retired_mortality:
    label: Mortality of healthy annuitants
    value: >
      if(sex = male, 114.7%, 99.6%) * if(age >= 55, pubt_2010_a_retiree, employee_table)
      * mortality_improvement
    cite: 2019 valuation report, Appendix B, A.10
    estimate: The retiree table begins at 55, so the employee table serves below that age.
  survivor_mortality:
    label: Mortality of survivors
    value: retired_mortality
    cite: 2019 valuation report, Appendix B, A.10
  disabled_mortality:
    label: Mortality of disabled annuitants
    value: if(sex = male, 106.3%, 100.3%) * pubns_2010_disabled * mortality_improvement
    cite: 2019 valuation report, Appendix B, A.10
  employee_table:
    cite: 2019 valuation report, Appendix B, A.10
    estimate: The table runs from 18 to 80. Children take its first rate; the old, the retiree table.
    cases:
      - when: age < 18
        value: on(add_years(birth_date, 18), pubt_2010_a_employee)
      - when: age <= 80
        value: pubt_2010_a_employee
      - value: pubt_2010_a_retiree

  # This year's figures for provisions/estimates.yaml

  survivor_option_share:
    label: Share of retirees who chose a survivor option
    unit: percent
    value: 39%
    cite: 2019 valuation report, Table A-4
    estimate: >
      Of 2,316 retirees who died in the year, 472 left a beneficiary. Another 68 beneficiaries
      entered as new records, and are taken to come from the other deaths.
  disabled_survivor_share:
    label: Share of the disabled with a living survivor
    unit: percent
    value: 23/135
    cite: 2019 valuation report, Table A-4
    estimate: The share of the year's deaths that left a beneficiary.
  survivor_option_size:
    label: A survivor's share of the allowance
    unit: percent
    value: 67%
    cite: 2019 valuation report, census grids
    estimate: >
      Allowances of beneficiaries from age 50, over those of as many retirees of their ages.
  guarantee_years:
    label: Balance on retiring, in years of allowance
    unit: years
    value: 4.8
    cite: 2019 valuation report, census totals
    estimate: >
      Active members' average balance ($93,900), over their average earned allowance (13.7/55 of
      $78,011).

  refund_share:
    label: Share of vested members who take a refund on leaving
    unit: percent
    value: 33%
    cite: 2019 valuation report, Appendix B, A.8 and A.14

# Members whom a bill vests before 10 years take whichever benefit is worth more.
elections:
  termination:
    refund:
      value: if(status = active and service >= 10, refund_share, 0%)
      cite: 2019 valuation report, Appendix B, A.8 and A.14
    deferred_retirement:
      cite: 2019 valuation report, Appendix B, A.8 and A.14
      cases:
        - when: service < 10 or eligible_for.retirement
          value: 0%
        - when: status = active
          value: 1 - refund_share
        - value: 100%  # Non-contributing members are valued on the deferred allowance.
  # Members of tiers 4 and 5 who become disabled take a deferred allowance.
  disability:
    retirement_after_disability: {value: 0%, cite: "2019 valuation report, Appendix B, A.9"}
  accidental_disability:
    retirement_after_disability: {value: 0%, cite: "2019 valuation report, Appendix B, A.9"}

amend:
  retirement_by_age:
    tiers: [5]
    cite: 2019 valuation report, Appendix B, A.11
    estimate: Where a bill opens retirement and this table prints N/A, the other tiers' rates apply.
    table:
      rows: age
      columns: service
      otherwise: retirement_in_tiers_1_to_4
      cells: |
        age     <25      25   26-29      30     31+
        <50     N/A     N/A     N/A    1.5%    1.5%
        50      N/A     N/A     N/A    1.5%    1.5%
        51      N/A     N/A     N/A    2.0%    2.0%
        52      N/A     N/A     N/A    3.0%    2.5%
        53      N/A     N/A     N/A    4.0%    3.0%
        54      N/A     N/A     N/A    6.0%    3.5%
        55      N/A     N/A     N/A   10.0%   13.0%
        56      N/A     N/A     N/A   18.0%   17.0%
        57      N/A     N/A     N/A   18.0%   17.0%
        58      N/A     N/A     N/A   20.0%   17.0%
        59      N/A     N/A     N/A   25.0%   17.0%
        60      N/A     N/A     N/A   25.0%   20.0%
        61      N/A     N/A     N/A   25.0%   22.0%
        62      N/A     N/A     N/A   33.0%   27.0%
        63      N/A     N/A     N/A   42.0%   30.0%
        64      N/A     N/A     N/A   42.0%   30.0%
        65    12.0%   42.0%   42.0%   42.0%   30.0%
        66    18.0%   55.0%   35.0%   35.0%   35.0%
        67    18.0%   55.0%   40.0%   40.0%   40.0%
        68    18.0%   55.0%   30.0%   30.0%   30.0%
        69    18.0%   55.0%   30.0%   30.0%   30.0%
        70    18.0%   55.0%   30.0%   30.0%   30.0%
        71    18.0%   55.0%   30.0%   30.0%   30.0%
        72    18.0%   55.0%   30.0%   30.0%   30.0%
        73    18.0%   55.0%   30.0%   30.0%   30.0%
        74    18.0%   55.0%   30.0%   30.0%   30.0%
        75+  100.0%  100.0%  100.0%  100.0%  100.0%

  # The report values every refund with credited interest, though the law pays 2% or none. The
  # difference is held apart, so that a bill on refunds is still scored from the law as it is.
  refund.margin:
    cite: 2019 valuation report, Appendix B, A.3, A.8 and C.1
    value: >
      max($0, accumulated_deductions - if(service >= 3,
        accumulated(member_contribution, 2%, refundable_contributions),
        accumulated(member_contribution, 0%, contributions_without_interest)))
  # The policy of 2018 credits two more years of interest, but the report values none. If the policy
  # is left out, or a bill lengthens those years, all of them are valued, as they were before it.
  deferred_retirement.refund_guarantee:
    when: inactive_interest_years <= 2
    value: accumulated_deductions
    cite: 2019 valuation report, Appendix B, A.3 and A.16
  refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
  death_refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1

  federal_compensation_limit:
    from: 2020-01-01
    value: $280,000 * (1 + 2.75%) ^ (year - 2019)
    cite: 2019 valuation report, Appendix B, A.6
  social_security_wage_base:
    from: 2020-01-01
    value: $132,900 * (1 + 3.25%) ^ (year - 2019)
    cite: 2019 valuation report, Appendix B, A.7

  appropriation_percentage:
    from: 2016-07-01
    value: min(100%, 50% + 10% * (contribution_year - 2018))
    cite: 2019 valuation report, Appendix B, B.2
  expected_return:
    value: 7%
    cite: 2019 valuation report, Section II
  median_return:
    value: expected_return + 0.07%
    cite: 2019 valuation report, Section II (7.07%)
  entrant_pay_growth:
    value: if(fiscal_year < 2027, 1.55%, 2.75%)
    cite: 2019 valuation report, Appendix B, B.4 (the rate for 29 or more years)
