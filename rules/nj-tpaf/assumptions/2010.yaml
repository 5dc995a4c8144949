# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: assumptions
title: Assumptions of the July 1, 2010 valuation
# The text of the revised report has no date. It gives fiscal 2011's actual insurance claims, so
# this is the earliest that it can be.
enacted: 2011-07-01
cite: 2010 valuation report, Section VII
uses: [nj-tpaf/provisions/estimates-in-service.yaml]

rules:
  # Economic

  interest_rate:
    label: Valuation interest rate
    unit: percent
    value: 8.25%
    cite: 2010 valuation report, Section VII-A
  inflation:
    label: Yearly growth of prices
    unit: percent
    value: 3%
    cite: 2010 valuation report, Section I-B (the analysis of gains and losses)
  payroll_growth:
    label: Yearly growth of payroll
    unit: percent
    value: 4%
    cite: 2010 valuation report, Section VII-A

  salary_increase:
    label: Yearly salary increase
    unit: percent
    cite: 2010 valuation report, Section VII-A
    table:
      rows: service
      cells: |
        service   rate
        0-12     7.35%
        13       7.20%
        14       6.85%
        15       6.55%
        16       5.90%
        17       5.30%
        18       5.10%
        19       4.75%
        20       4.75%
        21       4.30%
        22       4.25%
        23-25    4.10%
        26-30    3.75%
        31+      3.40%
  salary_increase_timing:
    label: Part of the year gone when pay rises, on October 1
    value: 3/12
    cite: 2019 valuation report, Appendix B, A.5
    estimate: Not printed in 2010. This is the timing of the 2019 valuation.

  # Methods

  attribution:
    label: How projected benefits are shared among years of service
    value: linear
    cite: 2010 valuation report, Section VII-B
    estimate: The report names projected unit credit. Its form is that of the 2019 valuation.
  decrement_timing:
    label: When in the year members leave
    value: middle
    cite: 2019 valuation report, Appendix B, B.4
    estimate: Not printed. This is the timing estimated for the 2019 valuation.
  payments_per_year:
    label: Payments of an allowance in a year
    value: 12
    cite: 2010 valuation report, Section VIII, 5
  annuity_method:
    label: Approximation for payments within a year
    value: woolhouse
    cite: Society of Actuaries, Pub-2010 report
    estimate: Not printed. This is the method estimated for the 2019 valuation.

  # Leaving service

  return_to_service_share:
    label: Share of non-contributing members who return to service
    unit: percent
    value: 30%
    cite: 2010 valuation report, Section VII-A

  termination_rate:
    label: Rate of termination
    unit: percent
    value: if(eligible_for.retirement, 0%, termination_by_service)
    cite: 2010 valuation report, Section VII-A
    estimate: The printed rates stop where retirement opens, so none apply to those who can retire.
  termination_by_service:
    unit: percent
    cite: 2010 valuation report, Section VII-A
    cases:
      - when: sex = male
        table:
          rows: service
          otherwise: deferred_withdrawal + refund_withdrawal
          cells: |
            service   rate
            0        8.19%
            1        6.72%
            2        5.90%
            3        4.17%
            4        3.39%
            5        2.68%
            6        2.36%
            7        2.12%
            8        1.59%
            9        1.52%
      - table:
          rows: service
          columns: age
          otherwise: deferred_withdrawal + refund_withdrawal
          cells: |
            service    <40    40+
            0        7.61%  7.61%
            1        7.00%  7.00%
            2        6.09%  6.09%
            3        5.89%  3.80%
            4        5.65%  2.59%
            5        5.54%  2.19%
            6        5.54%  1.80%
            7        5.36%  1.68%
            8        5.32%  1.43%
            9        4.07%  1.28%
  deferred_withdrawal:
    label: Rate of leaving with a deferred allowance, from 10 years of service
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: >
      Only ages 30 to 55 are printed, by fives. Ages between are interpolated; the ends hold. The
      columns for 10-14 and 20-24 years also serve for shorter and longer service.
    cases:
      - when: service < 15
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 1.36%, 1.34%)
          cells: |
            age    male  female
            0-30  0.81%   4.30%
            35    0.85%   3.21%
            40    0.71%   1.50%
            45    0.59%   0.69%
            50    0.71%   0.70%
            55    1.36%   1.34%
      - when: service < 20
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.98%, 1.10%)
          cells: |
            age    male  female
            0-30  0.59%   3.52%
            35    0.61%   2.63%
            40    0.51%   1.22%
            45    0.42%   0.57%
            50    0.51%   0.58%
            55    0.98%   1.10%
      - table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.65%, 0.73%)
          cells: |
            age    male  female
            0-30  0.39%   2.35%
            35    0.41%   1.75%
            40    0.34%   0.82%
            45    0.28%   0.38%
            50    0.34%   0.38%
            55    0.65%   0.73%
  refund_withdrawal:
    label: Rate of leaving with a refund, from 10 years of service
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: >
      Only ages 30 to 55 are printed, by fives. Ages between are interpolated; the ends hold. The
      columns for 10-14 and 20-24 years also serve for shorter and longer service.
    cases:
      - when: service < 15
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.10%, 0.09%)
          cells: |
            age    male  female
            0-30  0.55%   0.47%
            35    0.51%   0.34%
            40    0.34%   0.18%
            45    0.21%   0.07%
            50    0.15%   0.07%
            55    0.10%   0.09%
      - when: service < 20
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.07%, 0.07%)
          cells: |
            age    male  female
            0-30  0.40%   0.39%
            35    0.37%   0.28%
            40    0.24%   0.14%
            45    0.15%   0.05%
            50    0.11%   0.05%
            55    0.07%   0.07%
      - table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.05%, 0.05%)
          cells: |
            age    male  female
            0-30  0.26%   0.26%
            35    0.25%   0.19%
            40    0.16%   0.10%
            45    0.10%   0.04%
            50    0.07%   0.04%
            55    0.05%   0.05%

  disability_rate:
    label: Rate of ordinary disability
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: >
      The rates end at first eligibility for retirement, yet early retirees can be disabled. So that
      is read as the first eligibility of the retirement tables.
    cases:
      - when: service < disability_service or fully_eligible
        value: 0%
      - value: disability_by_age
  can_retire_unreduced:
    cite: 2010 valuation report, Section VII-A
    value: >
      service_retirement.eligible
      or early_retirement.eligible and early_retirement_reduction = 0%
  fully_eligible:
    label: Can retire unreduced, with long service
    cite: 2010 valuation report, Section VII-A
    value: can_retire_unreduced and service >= early_retirement_service
  disability_by_age:
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: >
      Only ages 25 to 55 are printed, by fives. Ages between are interpolated, and younger ones take
      the first rate. Past 55, rates rise as they do in the 2012 experience study.
    table:
      rows: age
      columns: sex
      interpolate: yes
      otherwise: if(sex = male, 0.3732%, 0.3506%) * disability_rise_past_55
      cells: |
        age      male   female
        0-25  0.0301%  0.0379%
        30    0.0473%  0.0550%
        35    0.0609%  0.0674%
        40    0.0701%  0.0893%
        45    0.1023%  0.1317%
        50    0.1421%  0.1759%
        55    0.3732%  0.3506%
  accidental_disability_rate:
    label: Rate of accidental disability
    unit: percent
    value: 0.006%
    cite: 2010 valuation report, Section VII-A
    estimate: Printed for ages 25 to 55, and held at all others.

  # The report's first column of retirement rates covers two kinds of member, who are kept apart
  # here: those with a reduced allowance, and those with short service. These are tier 1's rates.
  # Other tiers' are under "amend". Seven rates lost their decimal points in the report's text, and
  # are restored from the other sex's or from the 2013 report.

  retirement_rate:
    label: Rate of retirement
    unit: percent
    value: if(eligible_for.retirement, retirement_by_age, 0%)
    cite: 2010 valuation report, Section VII-A
  retirement_by_age:
    unit: percent
    range: 0% .. 100%
    cite: 2010 valuation report, Section VII-A
    estimate: The report has no age by which all retire. This one is that of the 2019 valuation.
    cases:
      - when: age >= 75
        value: 100%
      - when: fully_eligible and previous(fully_eligible)
        value: retirement_after_first_eligible
      - when: fully_eligible
        value: retirement_when_first_eligible
      - when: can_retire_unreduced
        value: retirement_with_short_service
      - value: retirement_when_reduced
  retirement_when_reduced:
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: >
      The printed rows are "<47" and 48, so 47 takes the first. If a bill extends reductions to
      later ages, the rates after first eligibility apply there.
    table:
      rows: age
      otherwise: retirement_after_first_eligible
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
  retirement_with_short_service:
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: If a bill opens younger ages, the first printed rate applies.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 10.0%, 7.0%)
      cells: |
        age     male  female
        60     10.0%    7.0%
        61     10.0%    7.0%
        62     11.0%   10.0%
        63     11.0%   10.0%
        64     11.0%   10.0%
        65     17.0%   15.0%
        66-70  17.0%   15.0%
        71+    20.0%   20.0%
  retirement_when_first_eligible:
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: If a bill opens younger ages, the first printed rate applies.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 15.0%, 16.0%)
      cells: |
        age   male  female
        55   15.0%   16.0%
        56   22.0%   19.0%
        57   22.0%   19.0%
        58   25.0%   25.0%
        59   25.0%   25.0%
        60   27.0%   30.0%
        61   30.0%   32.0%
        62   40.0%   46.0%
        63   40.0%   44.0%
        64   40.0%   44.0%
        65+  50.0%   50.0%
  retirement_after_first_eligible:
    unit: percent
    cite: 2010 valuation report, Section VII-A
    estimate: If a bill opens younger ages, the first printed rate applies.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 12.0%, 13.0%)
      cells: |
        age   male  female
        56   12.0%   13.0%
        57   13.0%   14.0%
        58   14.0%   14.0%
        59   15.0%   15.0%
        60   21.0%   20.0%
        61   23.0%   22.0%
        62   36.0%   32.0%
        63   30.0%   26.5%
        64   30.0%   26.5%
        65   38.0%   35.0%
        66+  30.0%   30.0%

  # Mortality. A year's rates are those of the calendar year in which it begins.

  mortality_improvement:
    label: Annuitants' mortality now, as a share of that in the base year
    value: improvement(scale_aa, if(sex = male, 2000, 2003), fiscal_year - 1)
    cite: 2010 valuation report, Section VII-A
    estimate: >
      The report's sample of Scale AA reads 0.6% for women of 60 and 70. The scale itself has 0.5%,
      as does the 2013 report, and that is used.
  death_rate:
    label: Rate of death in service
    value: employee_ratio * rp_2000_white_collar * improvement(scale_aa, 2000, fiscal_year - 1)
    cite: 2010 valuation report, Section VII-A; 2013 valuation report, Sections I-B and VII-A
    estimate: >
      This report gives no improvement for members in service. That of 2013 prints the same rates
      for a base year of 2000, and says that improvement had been generational.
  accidental_death_rate:
    label: Rate of accidental death in service
    value: 0%
    cite: 2010 valuation report, Section VII-A
  retired_mortality:
    label: Mortality of healthy annuitants
    value: annuitant_ratio * rp_2000_white_collar * mortality_improvement
    cite: 2010 valuation report, Section VII-A
  survivor_mortality:
    label: Mortality of survivors
    value: retired_mortality
    cite: 2010 valuation report, Section VII-A
  # Printed rates of the disabled, in percent:
  # age         45      50      55      60      65      70      75      80       85
  # male    1.8057  2.3180  2.8354  3.3634  4.0139  5.0066  6.5654  8.7498  11.3282
  # female  0.7078  1.0958  1.5717  2.0747  2.6625  3.5753  4.9619  6.8696   9.5193
  disabled_mortality:
    label: Mortality of disabled annuitants
    value: >
      if(sex = male, 80%, 95%)
      * if(age >= 21, rp_2000_disabled, on(add_years(birth_date, 21), rp_2000_disabled))
    cite: 2010 valuation report, Section VII-A
    estimate: >
      Every printed rate is this share of RP-2000 Disabled, so the share serves at all ages. The
      table begins at 21, and younger lives take its first rate.

  # Each cell is the printed rate over the RP-2000 White Collar rate, both in deaths per million.
  employee_ratio:
    cite: 2010 valuation report, Section VII-A
    estimate: >
      Only ages 25 to 70 are printed, by fives. Ratios between are interpolated; the ends hold.
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age         male      female
        0-25     345/376     170/207
        30       376/353     191/284
        35       353/591     207/466
        40       591/890     284/645
        45      890/1342    466/1016
        50     1342/1978    645/1589
        55     1978/3302   1016/2586
        60     2747/5583   1589/4677
        65    4263/11061   2374/8651
        70+   6725/19275  3754/15185
  annuitant_ratio:
    cite: 2010 valuation report, Section VII-A
    estimate: >
      Only ages 45 to 85 are printed, by fives. Ratios between are interpolated; the ends hold.
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age           male       female
        0-45     3573/1342    1375/1016
        50       5265/1978    2151/1589
        55       4781/3302    3066/2586
        60       5813/5583    4937/4677
        65     10238/11061    6602/8651
        70     16962/19275  10497/15185
        75     29598/33634  17342/25717
        80     52282/59412  30118/43080
        85+   92106/104665  64019/74193

  # This year's figures for provisions/estimates.yaml

  survivor_option_share:
    label: Share of retirees who chose a survivor option
    unit: percent
    value: 34%
    cite: 2010 valuation report, Section VI-A
    estimate: >
      Of 1,791 retirees who died in the year, 322 left a beneficiary. Another 50 beneficiaries
      entered as corrections to the data, and are taken to come from the other deaths.
  disabled_survivor_share:
    label: Share of the disabled with a living survivor
    unit: percent
    value: 19/81
    cite: 2010 valuation report, Section VI-A
    estimate: The share of the year's deaths that left a beneficiary.
  survivor_option_size:
    label: A survivor's share of the allowance
    unit: percent
    value: 68%
    cite: 2010 valuation report, census grids
    estimate: >
      Allowances of beneficiaries from age 50, over those of as many retirees of their ages.
  guarantee_years:
    label: Balance on retiring, in years of allowance
    unit: years
    value: 3.5
    cite: 2010 valuation report, census totals
    estimate: >
      Active members' average balance ($60,230), over their average earned allowance (13.5/55 of
      $69,402).

  refund_share:
    label: Share of vested members who take a refund on leaving
    unit: percent
    value: refund_withdrawal / (deferred_withdrawal + refund_withdrawal)
    cite: 2010 valuation report, Section VII-A

# Members whom a bill vests before 10 years take whichever benefit is worth more.
elections:
  termination:
    refund:
      value: if(status = active and service >= 10, refund_share, 0%)
      cite: 2010 valuation report, Section VII-A
    deferred_retirement:
      cite: 2010 valuation report, Section VII-A
      value: if(status = active and service >= 10, 1 - refund_share, 0%)

amend:
  retirement_when_reduced:
    - tiers: [2]
      cite: 2010 valuation report, Section VII-A (Class D)
      table:
        rows: age
        otherwise: retirement_after_first_eligible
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
    - tiers: [3, 4, 5]
      cite: 2010 valuation report, Section VII-A (Classes E and F)
      estimate: No rates are printed for tier 5, which had no members. It takes tier 4's.
      table:
        rows: age
        columns: sex
        otherwise: retirement_after_first_eligible
        cells: |
          age   male  female
          <48   0.6%    0.6%
          48    0.7%    0.7%
          49    0.8%    0.8%
          50    0.9%    0.9%
          51    1.1%    1.1%
          52    1.3%    1.3%
          53    1.7%    1.7%
          54    2.2%    2.2%
          55   10.5%   10.5%
          56   10.8%   10.8%
          57   11.0%   11.0%
          58   12.0%   12.0%
          59   12.5%   12.5%
          60   17.0%   19.0%
          61   18.5%   20.5%

  # In the other columns, each tier's printed rates are tier 1's but for the ages below. Tier 1's
  # also apply where a tier's table prints N/A and a bill opens retirement.
  retirement_with_short_service:
    - tiers: [3, 4, 5]
      cite: 2010 valuation report, Section VII-A (Classes E and F)
      estimate: No rates are printed for tier 5, which had no members. It takes tier 4's.
      table:
        rows: age
        columns: sex
        otherwise: prior
        cells: |
          age   male  female
          62   29.5%   24.0%
  retirement_when_first_eligible:
    - tiers: [2]
      cite: 2010 valuation report, Section VII-A (Class D)
      table:
        rows: age
        columns: sex
        otherwise: prior
        cells: |
          age   male  female
          60   29.0%   30.0%
    - tiers: [3, 4, 5]
      cite: 2010 valuation report, Section VII-A (Classes E and F)
      estimate: No rates are printed for tier 5, which had no members. It takes tier 4's.
      table:
        rows: age
        columns: sex
        otherwise: prior
        cells: |
          age   male  female
          62   50.0%   46.0%

  deferred_retirement.margin:
    value: member_annuity_excess
    cite: 2010 valuation report, Section VIII, 6(c)
    estimate: >
      The report makes an allowance of a member annuity and a pension, which is taken never to be
      negative. Balances earn valuation interest, and buy the annuity on the basis printed in 2017.
  refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed in 2010. This is the method of the 2019 valuation.
  death_refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed in 2010. This is the method of the 2019 valuation.

  federal_compensation_limit:
    from: 2011-01-01
    value: $245,000 * (1 + 3%) ^ (year - 2010)
    cite: 2010 valuation report, Sections VII-A and VIII, 13
  social_security_wage_base:
    from: 2011-01-01
    value: $106,800 * (1 + 4%) ^ (year - 2010)
    cite: 2010 valuation report, Sections VII-A and VIII, 1
