# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: assumptions
title: Assumptions adopted in July 2022
cite: 2024 valuation report, Appendix 2
enacted: 2022-07-15

rules:
  interest_rate: {label: Interest rate, unit: percent, value: 7%}
  payroll_growth: {label: Yearly growth of payroll, unit: percent, value: 2.9%, range: 0% .. 10%}
  expense_rate:
    label: Administrative expenses, as a share of payroll
    unit: percent
    value: 0.14%
    cite: 2024 valuation report, Table 3a

  decrement_timing: middle
  retirement_timing: end
  termination_timing: beginning
  decrement_rates:
    value: dependent
    estimate: The report calls its rates probabilities, and the study measures them on all exposed.
  payments_per_year: 12
  payment_timing:
    value: arrears_through_death
    cite: 2024 valuation report, Appendix 1, A.4
  entrant_timing:
    value: beginning
    cite: 2024 valuation report, Table 17 and Appendix 2
    estimate: >
      A member counts as active only after earning a year of service, so nobody is valued with less.
      The profile of new hires gives the pay of the whole year before their first valuation.
  annuity_method:
    value: uniform_deaths
    estimate: The report does not say how it values monthly payments.

  # The census has the pay of the year just ended, so each year begins with its raise.
  salary_increase_timing: 0%
  salary_increase:
    label: Yearly raise
    unit: percent
    table:
      rows: round(service, 1)
      hold_ends: yes
      cells: |
        service  raise
        1        8.95%
        2        5.45%
        3        4.75%
        4        4.45%
        5        4.25%
        6        4.15%
        7        4.05%
        8        3.95%
        9        3.90%
        10       3.85%
        11       3.80%
        12       3.75%
        13       3.70%
        14       3.60%
        15       3.55%
        16       3.50%
        17       3.40%
        18       3.35%
        19       3.30%
        20       3.25%
        21       3.20%
        22       3.15%
        23       3.10%
        24       3.05%
        25       2.95%

  retirement_rate:
    label: Rate of retirement
    unit: percent
    cases:
      - {when: not eligible_for.retirement, value: 0%}
      - {when: unreduced, value: "min(100%, normal_retirement_rate * (1 + 10% * years_held_back))"}
      - table:
          rows: age
          cells: |
            age  rate
            <60  0.6%
            60   1%
            61   2%
            62   3%
            63   4%
            64+  5%
  normal_retirement_rate:
    label: Rate of retirement with a full annuity
    unit: percent
    table:
      rows: age
      columns: sex
      cells: |
        age    male  female
        <52    11%   10.6%
        52     11%   11.4%
        53     11%   12.2%
        54     11%   13.0%
        55     11%   13.8%
        56     12%   14.6%
        57     13%   15.4%
        58     14%   16.2%
        59     15%   17.0%
        60     15%   17.8%
        61     16%   18.6%
        62     17%   19.4%
        63     18%   20.2%
        64     19%   21.0%
        65-69  23%   25%
        70-74  25%   25%
        75+    100%  100%
  years_held_back:
    label: Years since the rule of 80, at the first age for a full annuity
    unit: years
    cases:
      # A year of work adds two points, one for age and one for service.
      - when: has_points and floor(age) = floor(age_needed_with_points)
        value: floor((age + service - points_needed) / 2)
      - value: 0

  years_until_unreduced:
    label: Years of further work to a full annuity
    unit: years
    value: >
      min(normal_retirement_age - age,
          max(age_needed_with_points - age, (points_needed - age - service) / 2))
  termination_rate:
    label: Rate of termination, net of rehires
    unit: percent
    cases:
      # The 2022 experience study, Section II, leaves out only those who have a full annuity.
      - {when: unreduced, value: 0%}
      - when: service < 11
        table:
          rows: service
          interpolate: yes # for part years, which only a member file has
          hold_ends: yes
          cells: |
            service  rate
            0        0
            1        0.143011
            2        0.121016
            3        0.101138
            4        0.080224
            5        0.072583
            6        0.064553
            7        0.056077
            8        0.049875
            9        0.044869
            10       0.041029
      - table:
          rows: ceiling(years_until_unreduced)
          hold_ends: yes
          cells: |
            years  rate
            1      0.016910
            2      0.018788
            3      0.019981
            4      0.020874
            5      0.021593
            6      0.022200
            7      0.022726
            8      0.023191
            9      0.023610
            10     0.023991
            11     0.024341
            12     0.024664
            13     0.024966
            14     0.025249
            15     0.025515
            16     0.025766
            17     0.026005
            18     0.026231
            19     0.026448
            20     0.026654
            21     0.026853
            22     0.027043
            23     0.027226
            24     0.027403
            25     0.027573
            26     0.027738
            27     0.027898
            28     0.028052
            29     0.028202
            30     0.028348
            31     0.028489
            32     0.028627

  disability_rate:
    label: Rate of disability
    unit: percent
    estimate: >
      The valuation does not say that the rates stop. The 2022 experience study, Section III, adds the
      1% because members who have a full annuity do not apply for disability, so they stop there.
    cases:
      - {when: unreduced, value: 0%}
      - value: disability_rate_by_age + if(has_points, 1%, 0%)
  disability_rate_by_age:
    label: Rate of disability, by age and service
    unit: percent
    estimate: >
      Rates are printed at every tenth age to 60. Those halfway are the geometric means of their
      neighbours, with straight lines between. The rate at 60 is held for later ages.
    table:
      rows: age
      columns: service
      interpolate: yes
      hold_ends: yes
      cells: |
        age  <10       10+
        20   0.000006  0.000149
        25   0.000008  0.000193
        30   0.000010  0.000249
        35   0.000011  0.000288
        40   0.000013  0.000332
        45   0.000030  0.000749
        50   0.000068  0.001692
        55   0.000127  0.003172
        60   0.000238  0.005945

  employee_mortality: pubt_2010_b_employee * (1 - mp_2020_ultimate) ^ (year - 2010)
  death_rate:
    label: Rate of death in service
    value: if(sex = male, older_by(2, employee_mortality), employee_mortality)
  pensioner_mortality_2023:
    label: 2021 TRS of Texas Healthy Pensioner Mortality, in 2023
    estimate: >
      The table is printed only at every tenth age. The disabled rates give it at 83, 93 and 103. The
      2022 experience study, pages 44 and 46, gives 2017 rates by five-year bands, which are taken
      for ages 57, 62, 67, 72, 77, 87 and 97 and improved to 2023. Between those ages the logarithm
      of the rate runs in a straight line. The rate at 40 is held for younger ages.
    table: {file: pensioner-mortality.csv, rows: age, columns: sex, hold_ends: yes}
  retired_mortality:
    label: Mortality after leaving
    value: pensioner_mortality_2023 * (1 - mp_2020_ultimate) ^ (year - 2023)
  survivor_mortality: retired_mortality
  disabled_mortality:
    label: Mortality after disability
    value: max(older_by(3, retired_mortality), if(sex = male, 4%, 2%))

  disabled_option_share: {label: Share of the disabled who take Option 1, unit: percent, value: 20%}

# A member who terminates takes the more valuable of the refund and the deferred annuity.
elections:
  disability:
    joint_disability_retirement: disabled_option_share
  death:
    death_annuity: 100%
    death_lump_sum: if(may_retire, 0%, 100%)

amend:
  # The beneficiary of a member who could not retire is valued at no less than twice the account.
  death_lump_sum.margin: max($0, 2 * account_balance - death_lump_sum.lump_sum)
  # A survivor may take an annuity instead of the lump sum. The average value is put at $12,000.
  survivor_benefit.margin: $2,000

examples:
  - name: A man of 70 in 2023 has the printed rates of death
    date: 2023-09-01
    member: {born: 1953-09-01, sex: male}
    expect: {death_rate: 0.00971, retired_mortality: 0.012897, disabled_mortality: 0.040000}
  - name: So has a woman of 80 in 2053
    date: 2053-09-01
    member: {born: 1973-09-01, sex: female}
    expect: {death_rate: 0.01441, retired_mortality: 0.021445, disabled_mortality: 0.03455}
  - name: Reaching the rule of 80 at 58 makes the rate at 62 140% of the table's
    date: 2054-09-01
    member: {born: 1992-09-01, hired: 2028-09-01, service: 26, sex: female}
    expect: {retirement_rate: 140% * 19.4%, termination_rate: 0%}
  - name: A year later the table's own rate returns
    date: 2055-09-01
    member: {born: 1992-09-01, hired: 2028-09-01, service: 27, sex: female}
    expect: {retirement_rate: 20.20%}
  - name: With 80 points at 60, a new member retires early, terminates, or is more often disabled
    date: 2052-09-01
    member: {born: 1992-09-01, hired: 2028-09-01, service: 24, sex: male}
    expect: {retirement_rate: 1.00%, termination_rate: 0.018788, disability_rate: 0.015945}
  - name: Age 43 with 20 years is nine years from the rule of 80 # (80 - 63) / 2, rounded up
    date: 2024-09-01
    member: {born: 1981-09-01, hired: 2004-09-01, service: 20}
    expect: {termination_rate: 0.023610, salary_increase: 3.25%}
