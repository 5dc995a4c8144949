# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: assumptions
title: Assumptions of the July 1, 2003 valuation
enacted: 2004-03-29
cite: 2003 valuation report, Section VII
uses: [nj-tpaf/provisions/estimates-in-service.yaml]

rules:
  # Economic

  interest_rate:
    label: Valuation interest rate
    unit: percent
    value: 8.75%
    cite: 2003 valuation report, Section VII-A
  inflation:
    label: Yearly growth of prices
    unit: percent
    value: 4%
    cite: 2003 valuation report, Section VII-A
  payroll_growth:
    label: Yearly growth of payroll
    unit: percent
    value: 5%
    cite: 2003 valuation report, Section VII-A

  salary_increase:
    label: Yearly salary increase
    unit: percent
    value: if(service < 10, salary_increase_by_service, salary_increase_by_age)
    cite: 2003 valuation report, Section VII-A
  salary_increase_by_service:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    table:
      rows: service
      cells: |
        service   rate
        0-1      8.16%
        2        7.15%
        3-9      7.08%
  salary_increase_by_age:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: Printed at every fifth age. Ages between are interpolated, and the ends hold.
    table:
      rows: age
      interpolate: yes
      cells: |
        age    rate
        0-30  7.88%
        35    7.88%
        40    7.14%
        45    5.94%
        50    5.20%
        55    4.95%
        60    4.83%
        65    4.74%
        70+   4.72%
  salary_increase_timing:
    label: Part of the year gone when pay rises, on October 1
    value: 3/12
    cite: 2019 valuation report, Appendix B, A.5
    estimate: Not printed in 2003. The date is that of 2019.

  # Methods

  attribution:
    label: How projected benefits are shared among years of service
    value: linear
    cite: 2003 valuation report, Section VII-B
    estimate: The report names projected unit credit. The shares are those of 2019.
  decrement_timing:
    label: When in the year members leave
    value: middle
    cite: 2019 valuation report, Appendix B, B.4
    estimate: Not printed. It is the timing inferred for 2019.
  payments_per_year:
    label: Payments of an allowance in a year
    value: 12
    cite: 2017 valuation report, Section VII, 5
  annuity_method:
    label: Approximation for payments within a year
    value: woolhouse
    cite: Society of Actuaries, Pub-2010 report
    estimate: Not printed. It is the method used for 2019.
  return_to_service_share:
    label: Share of non-contributing members who return to service
    unit: percent
    value: 0%
    cite: 2003 valuation report, Section VII-A
    estimate: The report states no such assumption, so none return.

  # Leaving service

  termination_rate:
    label: Rate of termination
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: As in 2019, members who can retire do not terminate.
    cases:
      - when: eligible_for.retirement
        value: 0%
      - when: service < 10
        value: termination_by_service
      - value: termination_with_deferral + termination_with_refund
  termination_by_service:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    table:
      rows: service
      columns: sex
      otherwise: if(sex = male, 1.16%, 2.22%)
      cells: |
        service   male  female
        0        8.13%   7.54%
        1        6.45%   6.04%
        2        5.61%   5.40%
        3        4.53%   5.40%
        4        3.60%   4.80%
        5        3.07%   4.48%
        6        2.55%   4.29%
        7        2.34%   3.60%
        8        1.71%   2.68%
        9        1.16%   2.22%
  termination_with_deferral:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: Printed at every fifth age. Ages between are interpolated, and the ends hold.
    table:
      rows: age
      columns: sex
      interpolate: yes
      otherwise: if(sex = male, 1.03%, 1.22%)
      cells: |
        age    male  female
        0-25  0.07%   0.08%
        30    0.07%   0.08%
        35    0.07%   0.08%
        40    0.07%   0.08%
        45    0.14%   0.12%
        50    0.31%   0.45%
        55    1.03%   1.22%
  termination_with_refund:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: Printed at every fifth age. Ages between are interpolated, and the ends hold.
    table:
      rows: age
      columns: sex
      interpolate: yes
      otherwise: if(sex = male, 0.16%, 0.30%)
      cells: |
        age    male  female
        0-25  1.14%   1.58%
        30    1.14%   1.58%
        35    0.88%   1.27%
        40    0.51%   0.83%
        45    0.30%   0.55%
        50    0.19%   0.36%
        55    0.16%   0.30%

  disability_rate:
    label: Rate of ordinary disability
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: >
      The report does not say when the rates apply. They begin with the benefit, and unlike later
      reports it names no point at which they end.
    value: if(service < disability_service, 0%, disability_by_age)
  can_retire_unreduced:
    cite: 2003 valuation report, Section VII-A
    value: >
      service_retirement.eligible
      or early_retirement.eligible and early_retirement_reduction = 0%
  disability_by_age:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: >
      Only ages 25 to 55 are printed, by fives. Ages between are interpolated, and the ends hold.
      These are not the rates of the 2012 experience study, so it cannot supply the later ones.
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age     male  female
        0-25  0.018%  0.022%
        30    0.026%  0.031%
        35    0.039%  0.048%
        40    0.057%  0.070%
        45    0.087%  0.107%
        50    0.142%  0.174%
        55+   0.241%  0.296%
  accidental_disability_rate:
    label: Rate of accidental disability
    unit: percent
    value: if(sex = male, 0.009%, 0.006%)
    cite: 2003 valuation report, Section VII-A
    estimate: Printed for ages 25 to 55, and used at all ages.

  retirement_rate:
    label: Rate of retirement
    unit: percent
    value: if(eligible_for.retirement, retirement_by_age, 0%)
    cite: 2003 valuation report, Section VII-A
  retirement_by_age:
    unit: percent
    range: 0% .. 100%
    cite: 2003 valuation report, Section VII-A
    cases:
      - when: age >= 75
        value: 100%
        estimate: No age is printed by which all retire. This is the age of 2019.
      - when: not can_retire_unreduced
        value: retirement_reduced
      - when: not previous(can_retire_unreduced)
        value: retirement_when_first_eligible
      - value: retirement_after_first_eligible
  retirement_reduced:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: If a bill reduces allowances at later ages, the last rate holds.
    table:
      rows: age
      columns: sex
      otherwise: 2.00%
      cells: |
        age     male  female
        <48    1.00%   1.20%
        48     1.20%   1.36%
        49     1.40%   1.52%
        50     1.60%   1.68%
        51     1.80%   1.84%
        52-54  2.00%   2.00%
  retirement_when_first_eligible:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: >
      Printed for ages 55 to 59 only. Members first eligible at other ages take the rates of the
      years after first eligibility.
    table:
      rows: age
      columns: sex
      otherwise: retirement_after_first_eligible
      cells: |
        age      male  female
        55-59  15.34%  16.49%
  retirement_after_first_eligible:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: >
      The ages were lost in the text of the report. Its 13 rows are read as the 13 from age 55 in
      the reports of 2010, 2013 and 2017. If a bill opens earlier ages, they take the rates at 56,
      the first age that can follow a year of eligibility.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 10.25%, 11.33%)
      cells: |
        age      male  female
        55     15.34%  16.49%
        56     10.25%  11.33%
        57     10.84%  11.67%
        58     12.04%  11.81%
        59     13.85%  12.62%
        60     17.28%  13.56%
        61     19.61%  14.21%
        62     31.39%  20.98%
        63     25.38%  18.86%
        64     25.38%  19.56%
        65     32.67%  29.03%
        66-70  30.04%  27.79%
        71+    44.73%  46.01%

  # Mortality, with no improvement. The report prints every fifth age and names no standard table,
  # so RP-2000 gives the shape between and beyond those ages.

  death_rate:
    label: Rate of death in service
    value: death_ratio * rp_2000_white_collar
    cite: 2003 valuation report, Section VII-A
  death_ratio:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: Printed rates over RP-2000 White Collar. Ages between are interpolated; the ends hold.
    # The printed rates:
    #   age    male  female
    #   25   0.037%  0.018%
    #   30   0.043%  0.021%
    #   35   0.061%  0.035%
    #   40   0.099%  0.046%
    #   45   0.135%  0.077%
    #   50   0.226%  0.116%
    #   55   0.333%  0.178%
    #   60   0.393%  0.260%
    #   65   0.550%  0.314%
    #   70   0.768%  0.610%
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age     male  female
        0-25   98.4%   87.0%
        30    121.8%   73.9%
        35    103.2%   75.1%
        40    111.2%   71.3%
        45    100.6%   75.8%
        50    114.3%   73.0%
        55    100.8%   68.8%
        60     70.4%   55.6%
        65     49.7%   36.3%
        70+    39.8%   40.2%
  accidental_death_rate:
    label: Rate of accidental death in service
    value: 0.0004%
    cite: 2003 valuation report, Section VII-A
  retired_mortality:
    label: Mortality of healthy annuitants
    value: retired_ratio * rp_2000_white_collar
    cite: 2003 valuation report, Section VII-A
  retired_ratio:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: Printed rates over RP-2000 White Collar. Ages between are interpolated; the ends hold.
    # The printed rates:
    #   age   male  female
    #   40   0.12%   0.06%
    #   45   0.17%   0.09%
    #   50   0.61%   0.13%
    #   55   0.56%   0.21%
    #   60   0.68%   0.42%
    #   65   1.19%   0.81%
    #   70   1.98%   1.29%
    #   75   3.45%   2.10%
    #   80   6.09%   3.66%
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age     male  female
        0-40  134.8%   93.0%
        45    126.7%   88.6%
        50    308.4%   81.8%
        55    169.6%   81.2%
        60    121.8%   89.8%
        65    107.6%   93.6%
        70    102.7%   85.0%
        75    102.6%   81.7%
        80+   102.5%   85.0%
  survivor_mortality:
    label: Mortality of survivors
    value: retired_mortality
    cite: 2003 valuation report, Section VII-A
  disabled_mortality:
    label: Mortality of disabled annuitants
    value: >
      disabled_ratio
      * if(age < 21, on(add_years(birth_date, 21), rp_2000_disabled), rp_2000_disabled)
    cite: 2003 valuation report, Section VII-A
    estimate: The table begins at 21. Younger members take its first rate.
  disabled_ratio:
    unit: percent
    cite: 2003 valuation report, Section VII-A
    estimate: Printed rates over RP-2000 Disabled. Ages between are interpolated; the ends hold.
    # The printed rates:
    #   age    male  female
    #   40    2.89%   1.01%
    #   45    3.02%   1.08%
    #   50    3.22%   1.28%
    #   55    3.54%   1.61%
    #   60    4.05%   2.12%
    #   65    4.84%   2.92%
    #   70    6.08%   4.18%
    #   75    8.00%   6.14%
    #   80   10.97%   9.16%
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age     male  female
        0-40  128.0%  135.6%
        45    133.8%  145.0%
        50    111.1%  111.0%
        55     99.9%   97.3%
        60     96.3%   97.1%
        65     96.5%  104.2%
        70     97.2%  111.1%
        75     97.5%  117.6%
        80+   100.3%  126.7%

  # This year's figures for provisions/estimates.yaml

  survivor_option_share:
    label: Share of retirees who chose a survivor option
    unit: percent
    value: 33%
    cite: 2010 valuation report, Section VI-A
    estimate: >
      The 2003 report's deaths were not to be had, so those of 2010 stand in. Of 1,791 retirees who
      died in the year, 322 left a beneficiary. Another 50 beneficiaries entered as corrections to
      the data, and are taken to come from the other deaths.
  disabled_survivor_share:
    label: Share of the disabled with a living survivor
    unit: percent
    value: 19/81
    cite: 2010 valuation report, Section VI-A
    estimate: >
      The 2003 report's deaths were not to be had, so those of 2010 stand in. The share of the
      year's deaths that left a beneficiary.
  survivor_option_size:
    label: A survivor's share of the allowance
    unit: percent
    value: 68%
    cite: 2003 valuation report, census grids
    estimate: >
      Allowances of beneficiaries from age 50, over those of as many retirees of their ages.
  guarantee_years:
    label: Balance on retiring, in years of allowance
    unit: years
    value: 2.9
    cite: 2003 valuation report, census totals
    estimate: >
      Active members' average balance ($42,839), over their average earned allowance (14.0/55 of
      $57,330).

  refund_share:
    label: Share of vested members who take a refund on leaving
    unit: percent
    value: termination_with_refund / (termination_with_deferral + termination_with_refund)
    cite: 2003 valuation report, Section VII-A

# Members whom a bill vests before 10 years take whichever benefit is worth more.
elections:
  termination:
    refund:
      value: if(status = active and service >= 10, refund_share, 0%)
      cite: 2003 valuation report, Section VII-A
    deferred_retirement:
      cite: 2003 valuation report, Section VII-A
      value: if(status = active and service >= 10, 1 - refund_share, 0%)
  accidental_death:
    death_refund:
      # 80% of members are married. The rest leave no one to draw the pension.
      value: 20%
      cite: 2003 valuation report, Section VII-A

amend:
  deferred_retirement.margin:
    value: member_annuity_excess
    cite: 2003 valuation report, Section VIII, 6(b)
    estimate: >
      The report makes an allowance of a member annuity and a pension, which is taken never to be
      negative. It gives no basis for the annuity, so that of later reports is used.
  refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed. It is the method of 2019.
  death_refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed. It is the method of 2019.

  federal_compensation_limit:
    from: 2004-01-01
    value: $200,000 * (1 + inflation) ^ (year - 2003)
    cite: 2003 valuation report, Section VIII, 14
    estimate: No growth is printed. The limit follows prices, as it does in 2010.
  social_security_wage_base:
    from: 2004-01-01
    value: $87,000 * (1 + payroll_growth) ^ (year - 2003)
    cite: Social Security contribution and benefit base for 2003
    estimate: >
      The law of 2003 does not read the base, and no growth is printed. It follows payroll, as it
      does in 2010.

  appropriation_percentage:
    until: 2004-06-30
    value: 0%
    cite: 2003 valuation report, Section I-B
