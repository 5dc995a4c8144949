# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: assumptions
title: Assumptions of the July 1, 2017 valuation
enacted: 2018-06-30  # An estimate, the end of the valuation year. The report's text has no date.
cite: 2017 valuation report, Section VI
uses: [nj-tpaf/provisions/estimates-in-service.yaml]

rules:
  # Economic

  interest_rate:
    label: Valuation interest rate
    unit: percent
    value: 7.5%
    cite: 2017 valuation report, Section VI-A
  inflation:
    label: Yearly growth of prices
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: Not printed. This is the growth of the 401(a)(17) limit, which follows prices.
    dated:
      - value: 2.3%
      - {from: 2026-07-01, value: 2.6%}
  payroll_growth:
    label: Yearly growth of payroll
    unit: percent
    value: 3.25%
    cite: 2017 valuation report, Section VII, 15(b)
    estimate: >
      Not printed, since payments are level dollars. This is the growth of local employers' rising
      payments for early retirement incentives. It is read only if Chapter 78 is left out.

  salary_increase:
    label: Yearly salary increase
    unit: percent
    cite: 2017 valuation report, Section VI-A
    table:
      rows: service
      columns: fiscal_year
      cells: |
        service  <2027  2027+
        0-8      3.80%  4.90%
        9-12     4.55%  5.45%
        13       4.30%  5.30%
        14       4.15%  4.95%
        15       3.95%  4.55%
        16       3.40%  4.00%
        17       3.15%  3.65%
        18       2.85%  3.45%
        19       2.70%  3.20%
        20       2.50%  3.10%
        21       2.25%  2.75%
        22       2.00%  2.60%
        23-25    1.90%  2.45%
        26-30    1.70%  2.30%
        31+      1.55%  2.00%
  salary_increase_timing:
    label: Part of the year gone when pay rises, on October 1
    value: 3/12
    cite: 2019 valuation report, Appendix B, A.5
    estimate: Not printed in 2017. The date is that of 2019.

  # Methods

  attribution:
    label: How projected benefits are shared among years of service
    value: linear
    cite: 2017 valuation report, Section VI-B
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
    cite: 2017 valuation report, Section VI-A
    estimate: The report values these members by unit credit, and states no rate of return to work.

  # Leaving service

  termination_rate:
    label: Rate of termination
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: As in 2019, members who can retire do not terminate.
    cases:
      - when: eligible_for.retirement
        value: 0%
      - when: service < 10
        value: termination_by_service
      - value: termination_with_deferral + termination_with_refund
  termination_by_service:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    cases:
      - when: sex = male
        table:
          rows: service
          otherwise: 1.25%
          cells: |
            service    rate
            0        10.23%
            1         7.64%
            2         6.89%
            3         5.12%
            4         3.46%
            5         2.77%
            6         2.09%
            7         1.85%
            8         1.50%
            9         1.25%
      - table:
          rows: service
          columns: age
          otherwise: if(age < 40, 3.23%, 1.39%)
          cells: |
            service    <40     40+
            0        9.66%  10.96%
            1        6.80%   7.57%
            2        6.58%   6.85%
            3        5.39%   5.16%
            4        4.76%   3.18%
            5        4.49%   2.75%
            6        4.30%   2.07%
            7        3.98%   1.78%
            8        3.80%   1.38%
            9        3.23%   1.39%
  termination_with_deferral:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: >
      Printed at every fifth age, for 10 to 24 years of service. Ages between are interpolated, and
      the ends of age and service hold.
    # The 0.22% for women of 50 is as printed, though it may be a misprint of 0.72%: their other
    # rates up to that age are three times the rates with a refund.
    cases:
      - when: service < 15
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 1.10%, 1.20%)
          cells: |
            age    male  female
            0-30  0.67%   2.30%
            35    0.63%   1.88%
            40    0.60%   1.17%
            45    0.63%   0.74%
            50    0.77%   0.22%
            55    1.10%   1.20%
      - when: service < 20
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.83%, 0.80%)
          cells: |
            age    male  female
            0-30  0.47%   2.08%
            35    0.42%   1.40%
            40    0.38%   0.70%
            45    0.36%   0.46%
            50    0.50%   0.48%
            55    0.83%   0.80%
      - table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.54%, 0.53%)
          cells: |
            age    male  female
            0-30  0.27%   0.55%
            35    0.27%   0.55%
            40    0.26%   0.43%
            45    0.25%   0.27%
            50    0.31%   0.28%
            55    0.54%   0.53%
  termination_with_refund:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: >
      Printed at every fifth age, for 10 to 24 years of service. Ages between are interpolated, and
      the ends of age and service hold.
    cases:
      - when: service < 15
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.28%, 0.21%)
          cells: |
            age    male  female
            0-30  0.45%   0.77%
            35    0.42%   0.62%
            40    0.39%   0.39%
            45    0.42%   0.25%
            50    0.33%   0.24%
            55    0.28%   0.21%
      - when: service < 20
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.21%, 0.14%)
          cells: |
            age    male  female
            0-30  0.31%   0.69%
            35    0.28%   0.47%
            40    0.25%   0.24%
            45    0.25%   0.15%
            50    0.22%   0.16%
            55    0.21%   0.14%
      - table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.13%, 0.09%)
          cells: |
            age    male  female
            0-30  0.18%   0.19%
            35    0.18%   0.19%
            40    0.18%   0.14%
            45    0.16%   0.09%
            50    0.13%   0.09%
            55    0.13%   0.09%

  disability_rate:
    label: Rate of ordinary disability
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: >
      The rates end at first eligibility, read as in the retirement tables.
    cases:
      - when: service < disability_service or can_retire_in_full
        value: 0%
      - value: disability_by_age
  can_retire_unreduced:
    cite: 2017 valuation report, Section VI-A
    value: >
      service_retirement.eligible
      or early_retirement.eligible and early_retirement_reduction = 0%
  can_retire_in_full:
    label: Can retire unreduced, with long service
    value: can_retire_unreduced and service >= early_retirement_service
    cite: 2017 valuation report, Section VI-A
  disability_by_age:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: >
      Only ages 25 to 55 are printed, by fives. Ages between are interpolated, and younger ones take
      the first rate. Past 55, rates rise as they do in the 2012 experience study.
    table:
      rows: age
      columns: sex
      interpolate: yes
      otherwise: if(sex = male, 0.4686%, 0.3506%) * disability_rise_past_55
      cells: |
        age      male   female
        0-25  0.0301%  0.0379%
        30    0.0473%  0.0550%
        35    0.0609%  0.0674%
        40    0.0701%  0.0893%
        45    0.1023%  0.1317%
        50    0.1421%  0.1759%
        55    0.4686%  0.3506%
  accidental_disability_rate:
    label: Rate of accidental disability
    unit: percent
    value: 0.006%
    cite: 2017 valuation report, Section VI-A
    estimate: Printed for ages 25 to 55, and used at all ages.

  # The report prints four retirement tables, by class. They differ only in the rates for reduced
  # allowances and at the age that opens a benefit, so here they are arranged by eligibility.

  retirement_rate:
    label: Rate of retirement
    unit: percent
    value: if(eligible_for.retirement, retirement_by_age, 0%)
    cite: 2017 valuation report, Section VI-A
  retirement_by_age:
    unit: percent
    range: 0% .. 100%
    cite: 2017 valuation report, Section VI-A
    cases:
      - when: age >= 75
        value: 100%
        estimate: No age is printed by which all retire. This is the age of 2019.
      - when: not can_retire_unreduced
        value: retirement_reduced
      - when: not can_retire_in_full and not previous(service_retirement.eligible)
        value: retirement_at_normal_age
      - when: not can_retire_in_full
        value: retirement_with_short_service
      - when: previous(can_retire_in_full)
        value: retirement_after_first_eligible
      - when: previous(early_retirement_reduction) > 0%
        value: retirement_at_unreduced_age
      - value: retirement_on_reaching_long_service
  retirement_at_normal_age:
    label: Rate with short service, on reaching the age for service retirement
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: >
      The rows are those of tiers 1 and 2, tiers 3 and 4, and tier 5. If a bill sets another age,
      it is interpolated, and the ends hold.
    table:
      rows: age
      columns: sex
      interpolate: yes
      otherwise: 40.0%
      cells: |
        age    male  female
        0-60   7.0%    5.0%
        62    30.0%   24.0%
        65    40.0%   40.0%
  retirement_with_short_service:
    label: Rate with short service, in later years
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: If a bill opens earlier ages, they take the first rates.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 6.5%, 5.0%)
      cells: |
        age     male  female
        61      6.5%    5.0%
        62      8.0%    7.5%
        63-64   9.0%    7.5%
        65     14.0%   12.0%
        66-70  18.0%   15.0%
        71+    19.0%   16.0%
  retirement_at_unreduced_age:
    label: Rate with long service, on reaching the age for an unreduced allowance
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: >
      The rows are those of tier 1, tier 2, tiers 3 and 4, and tier 5. If a bill sets another age,
      it is interpolated, and the ends hold.
    table:
      rows: age
      columns: sex
      interpolate: yes
      otherwise: if(sex = male, 50.0%, 55.0%)
      cells: |
        age    male  female
        0-55  15.0%   17.0%
        60    32.0%   31.0%
        62    50.0%   46.0%
        65    50.0%   55.0%
  retirement_on_reaching_long_service:
    label: Rate on reaching long service, past the age for an unreduced allowance
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: If a bill opens earlier ages, they take the rates of first eligibility at 55.
    table:
      rows: age
      columns: sex
      otherwise: retirement_at_unreduced_age
      cells: |
        age     male  female
        56-57  22.0%   19.0%
        58-59  28.0%   27.0%
        60     35.0%   33.0%
        61     32.0%   38.0%
        62-64  45.0%   50.0%
        65     50.0%   55.0%
        66+    55.0%   55.0%
  retirement_after_first_eligible:
    label: Rate after the first year with long service and an unreduced allowance
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: If a bill opens earlier ages, they take the first rates.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 12.0%, 13.0%)
      cells: |
        age     male  female
        56     12.0%   13.0%
        57     13.0%   14.0%
        58     14.0%   15.0%
        59     16.0%   17.0%
        60     20.0%   21.0%
        61     22.5%   23.0%
        62     35.0%   32.0%
        63-64  30.0%   29.0%
        65     33.0%   33.0%
        66-70  30.0%   30.0%
        71+    27.0%   30.0%

  retirement_reduced:
    label: Rate of retirement on a reduced allowance
    unit: percent
    value: retirement_reduced_in_tier_1
    cite: 2017 valuation report, Section VI-A
    estimate: >
      The tables skip from "<47" to 48, so age 47 joins the first row. If a bill reduces allowances
      past the end of a tier's table, the next table applies, and the last rate of tier 5 holds.
  retirement_reduced_in_tier_1:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    table:
      rows: age
      otherwise: retirement_reduced_in_tier_2
      cells: |
        age  rate
        <48  1.2%
        48   1.5%
        49   1.7%
        50   2.0%
        51   2.4%
        52   2.8%
        53   3.8%
        54   4.8%
  retirement_reduced_in_tier_2:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    table:
      rows: age
      otherwise: retirement_reduced_in_tiers_3_and_4
      cells: |
        age   rate
        <48   0.6%
        48    0.8%
        49    0.9%
        50    1.0%
        51    1.2%
        52    1.4%
        53    1.9%
        54    2.4%
        55   11.5%
        56   12.0%
        57   12.5%
        58   13.5%
        59   14.0%
  retirement_reduced_in_tiers_3_and_4:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    table:
      rows: age
      otherwise: retirement_reduced_in_tier_5
      cells: |
        age   rate
        <48   0.6%
        48    0.7%
        49    0.8%
        50    0.9%
        51    1.1%
        52    1.3%
        53    1.7%
        54    2.2%
        55   10.5%
        56   10.8%
        57   11.0%
        58   12.0%
        59   12.5%
        60   20.0%
        61   22.0%
  retirement_reduced_in_tier_5:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    table:
      rows: age
      columns: sex
      otherwise: 28.0%
      cells: |
        age     male  female
        <48     0.3%    0.3%
        48-49   0.4%    0.4%
        50      0.5%    0.5%
        51      0.6%    0.6%
        52      0.7%    0.7%
        53      0.9%    0.9%
        54      1.1%    1.1%
        55      5.0%    5.0%
        56      6.0%    6.0%
        57      7.0%    7.0%
        58      8.0%    8.0%
        59      9.0%    9.0%
        60     15.0%   15.0%
        61     16.0%   16.0%
        62     36.0%   32.0%
        63-64  28.0%   28.0%

  # Mortality. A year's rates are those of the calendar year in which it begins.

  mortality_improvement:
    label: Mortality now, as a share of that in 2006
    value: (1 - improvement_by_age) ^ (fiscal_year - 1 - 2006)
    cite: 2017 valuation report, Sections I-B and VI-A
    estimate: The report does not name its base year. It is taken to be that of RP-2006.
  improvement_by_age:
    label: Yearly fall in mortality, for both sexes
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: >
      Printed at every fifth age from 25 to 85, and interpolated between. The rates are falling by
      85, so they go on down to zero at 101, where Scale AA reaches it.
    table:
      rows: age
      interpolate: yes
      cells: |
        age    rate
        0-25  0.82%
        30    0.76%
        35    0.91%
        40    1.18%
        45    1.18%
        50    1.19%
        55    1.17%
        60    1.24%
        65    1.25%
        70    1.22%
        75    1.16%
        80    1.10%
        85    0.79%
        101+  0.00%
  death_rate:
    label: Rate of death in service
    cite: 2017 valuation report, Section VI-A
    estimate: The table begins at 18. Ages set back below that take its first rate.
    # The table, set back 3 years for men and 5 for women, gives each printed rate.
    value: >
      on(add_years(birth_date, max(18, age - if(sex = male, 3, 5))), rp_2006_white_collar_employee)
      * mortality_improvement
  accidental_death_rate:
    label: Rate of accidental death in service
    value: 0%
    cite: 2017 valuation report, Section VI-A
  retired_mortality:
    label: Mortality of healthy annuitants
    value: retired_ratio * healthy_table * mortality_improvement
    cite: 2017 valuation report, Section VI-A
  retired_ratio:
    unit: percent
    cite: 2017 valuation report, Section VI-A
    estimate: Printed rates over RP-2006 White Collar. Ages between are interpolated; the ends hold.
    # The printed rates:
    #   age     male   female
    #   45   0.0787%  0.0512%
    #   50   0.3018%  0.1735%
    #   55   0.3867%  0.2253%
    #   60   0.5135%  0.3563%
    #   65   0.8079%  0.6354%
    #   70   1.3954%  1.0254%
    #   75   2.4953%  1.7459%
    #   80   4.5899%  3.1836%
    #   85   8.6900%  6.0945%
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age     male  female
        0-45   93%   80%
        50     93%   80%
        55     93%   80%
        60     93%   80%
        65     93%   80%
        70     93%   80%
        75     95%   83%
        80    100%   88%
        85+   105%   93%
  healthy_table:
    cite: 2017 valuation report, Section VI-A
    estimate: >
      The annuitant table begins at 50. The printed rates at 45 follow the employee table, and
      children take its first rate.
    cases:
      - when: age < 18
        value: on(add_years(birth_date, 18), rp_2006_white_collar_employee)
      - when: age < 50
        value: rp_2006_white_collar_employee
      - value: rp_2006_white_collar_annuitant
  survivor_mortality:
    label: Mortality of survivors
    value: retired_mortality
    cite: 2017 valuation report, Section VI-A
  disabled_mortality:
    label: Mortality of disabled annuitants, with no improvement
    value: 90% * rp_2006_disabled
    cite: 2017 valuation report, Section VI-A

  # This year's figures for provisions/estimates.yaml

  survivor_option_share:
    label: Share of retirees who chose a survivor option
    unit: percent
    value: 40%
    cite: 2017 valuation report, Section V-A
    estimate: >
      Of 2,064 retirees who died in the year, 415 left a beneficiary. Another 74 beneficiaries
      entered as corrections to the data, and are taken to come from the other deaths.
  disabled_survivor_share:
    label: Share of the disabled with a living survivor
    unit: percent
    value: 30/112
    cite: 2017 valuation report, Section V-A
    estimate: The share of the year's deaths that left a beneficiary.
  survivor_option_size:
    label: A survivor's share of the allowance
    unit: percent
    value: 68%
    cite: 2017 valuation report, census grids
    estimate: >
      Allowances of beneficiaries from age 50, over those of as many retirees of their ages.
  guarantee_years:
    label: Balance on retiring, in years of allowance
    unit: years
    value: 4.5
    cite: 2017 valuation report, census totals
    estimate: >
      Active members' average balance ($83,632), over their average earned allowance (13.4/55 of
      $75,467).

  refund_share:
    label: Share of vested members who take a refund on leaving
    unit: percent
    value: termination_with_refund / (termination_with_deferral + termination_with_refund)
    cite: 2017 valuation report, Section VI-A
  liability_floor:
    label: Least liability for a member
    value: accumulated_deductions
    cite: 2017 valuation report, Section VI-B
    estimate: >
      The floor is the greater of the balance and the value of the member annuity. On valuation
      interest and mortality the two are equal.

# Members whom a bill vests before 10 years take whichever benefit is worth more.
elections:
  termination:
    refund:
      value: if(status = active and service >= 10, refund_share, 0%)
      cite: 2017 valuation report, Section VI-A
    deferred_retirement:
      cite: 2017 valuation report, Section VI-A
      cases:
        - when: service < 10 or eligible_for.retirement
          value: 0%
        - when: status = active
          value: 1 - refund_share
        - value: 100%  # Non-contributing members are valued on the deferred allowance.
  # Members of tiers 4 and 5 who become disabled retire at 70.
  disability:
    retirement_after_disability: {value: 100%, cite: "2017 valuation report, Section VI-A"}
  accidental_disability:
    retirement_after_disability: {value: 100%, cite: "2017 valuation report, Section VI-A"}

amend:
  retirement_reduced:
    - tiers: [2]
      value: retirement_reduced_in_tier_2
      cite: 2017 valuation report, Section VI-A
    - tiers: [3, 4]
      value: retirement_reduced_in_tiers_3_and_4
      cite: 2017 valuation report, Section VI-A
    - tiers: [5]
      value: retirement_reduced_in_tier_5
      cite: 2017 valuation report, Section VI-A

  deferred_retirement.margin:
    value: member_annuity_excess
    cite: 2017 valuation report, Sections VI-A, VI-B and VII, 6(c)
    estimate: >
      The report makes an allowance of a member annuity and a pension, which is taken never to be
      negative. Balances earn valuation interest, and buy the annuity on the valuation's basis.
  refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed. It is the method of 2019.
  death_refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed. It is the method of 2019.

  federal_compensation_limit:
    from: 2018-01-01
    value: $270,000 * (1 + 2.3%) ^ (min(year, 2026) - 2017) * (1 + 2.6%) ^ max(0, year - 2026)
    cite: 2017 valuation report, Sections VI-A and VII, 13
  social_security_wage_base:
    from: 2019-01-01
    value: $128,400 * (1 + 3.3%) ^ (min(year, 2026) - 2018) * (1 + 3.6%) ^ max(0, year - 2026)
    cite: 2017 valuation report, Section VI-A

  appropriation_percentage:
    from: 2016-07-01
    value: min(100%, 50% + 10% * (contribution_year - 2018))
    cite: 2017 valuation report, Section I-A
