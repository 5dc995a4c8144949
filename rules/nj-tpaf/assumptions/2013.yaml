# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: assumptions
title: Assumptions of the July 1, 2013 valuation
enacted: 2014-02-27
cite: 2013 valuation report, Section VII
uses: [nj-tpaf/provisions/estimates-in-service.yaml]

rules:
  # Economic

  interest_rate:
    label: Valuation interest rate
    unit: percent
    value: 7.9%
    cite: 2013 valuation report, Section VII-A
  inflation:
    label: Yearly growth of prices
    unit: percent
    value: 2.75%
    cite: 2013 valuation report, Section VII-A
    estimate: >
      Not printed. This is the growth of the 401(a)(17) limit, which equalled inflation in 2010.
  payroll_growth:
    label: Yearly growth of payroll
    unit: percent
    value: 3.25%
    cite: 2013 valuation report, Section VIII, 15(b)
    estimate: >
      Not printed, since payments are level dollars. This is the growth of local employers' rising
      payments for early retirement incentives. It is read only if Chapter 78 is left out.

  salary_increase:
    label: Yearly salary increase
    unit: percent
    cite: 2013 valuation report, Section VII-A
    table:
      rows: service
      columns: fiscal_year
      cells: |
        service  <2017  2017-2021  2022+
        0-8      3.80%      4.30%  5.40%
        9-12     4.35%      5.05%  5.95%
        13       4.10%      4.80%  5.80%
        14       3.95%      4.65%  5.45%
        15       3.95%      4.45%  5.05%
        16       3.30%      3.90%  4.50%
        17       3.15%      3.65%  4.15%
        18       2.85%      3.35%  3.95%
        19       2.70%      3.20%  3.70%
        20       2.50%      3.00%  3.60%
        21       2.35%      2.75%  3.25%
        22       2.10%      2.50%  3.10%
        23-25    2.00%      2.40%  2.95%
        26-30    1.80%      2.20%  2.80%
        31+      1.75%      2.05%  2.50%
  salary_increase_timing:
    label: Part of the year gone when pay rises, on October 1
    value: 3/12
    cite: 2019 valuation report, Appendix B, A.5
    estimate: Not printed in 2013. This is the timing of the 2019 valuation.

  # Methods

  attribution:
    label: How projected benefits are shared among years of service
    value: linear
    cite: 2013 valuation report, Section VII-B
    estimate: The report names projected unit credit. Its form is that of the 2019 valuation.
  decrement_timing:
    label: When in the year members leave
    value: middle
    cite: 2019 valuation report, Appendix B, B.4
    estimate: Not printed. This is the timing estimated for the 2019 valuation.
  payments_per_year:
    label: Payments of an allowance in a year
    value: 12
    cite: 2013 valuation report, Section VIII, 5
  annuity_method:
    label: Approximation for payments within a year
    value: woolhouse
    cite: Society of Actuaries, Pub-2010 report
    estimate: Not printed. This is the method estimated for the 2019 valuation.

  # Leaving service

  return_to_service_share:
    label: Share of non-contributing members who return to service
    unit: percent
    value: 20%
    cite: 2013 valuation report, Section VII-A

  termination_rate:
    label: Rate of termination
    unit: percent
    value: if(eligible_for.retirement, 0%, termination_by_service)
    cite: 2013 valuation report, Section VII-A
    estimate: The printed rates stop where retirement opens, so none apply to those who can retire.
  termination_by_service:
    unit: percent
    cite: 2013 valuation report, Section VII-A
    cases:
      - when: sex = male
        table:
          rows: service
          otherwise: deferred_withdrawal + refund_withdrawal
          cells: |
            service   rate
            0        9.65%
            1        8.05%
            2        7.36%
            3        4.87%
            4        3.39%
            5        2.68%
            6        2.05%
            7        1.81%
            8        1.46%
            9        1.25%
      - table:
          rows: service
          columns: age
          otherwise: deferred_withdrawal + refund_withdrawal
          cells: |
            service     <40     40+
            0        10.29%  10.29%
            1         7.42%   7.42%
            2         6.91%   6.91%
            3         5.74%   5.27%
            4         5.07%   3.06%
            5         4.84%   2.74%
            6         4.58%   2.07%
            7         4.28%   1.78%
            8         4.01%   1.43%
            9         3.41%   1.33%
  deferred_withdrawal:
    label: Rate of leaving with a deferred allowance, from 10 years of service
    unit: percent
    cite: 2013 valuation report, Section VII-A
    estimate: >
      Only ages 30 to 55 are printed, by fives. Ages between are interpolated; the ends hold. The
      columns for 10-14 and 20-24 years also serve for shorter and longer service. The rates at 55
      for 15-19 years are illegible. They are taken as 72% (male) and 69% (female) of those for
      10-14 years, as at ages 40 to 50.
    cases:
      - when: service < 15
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 1.18%, 1.29%)
          cells: |
            age    male  female
            0-30  0.65%   3.06%
            35    0.66%   2.27%
            40    0.69%   1.34%
            45    0.57%   0.61%
            50    0.65%   0.62%
            55    1.18%   1.29%
      - when: service < 20
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.85%, 0.89%)
          cells: |
            age    male  female
            0-30  0.47%   2.50%
            35    0.48%   1.86%
            40    0.50%   0.93%
            45    0.41%   0.42%
            50    0.47%   0.43%
            55    0.85%   0.89%
      - table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.57%, 0.59%)
          cells: |
            age    male  female
            0-30  0.31%   1.66%
            35    0.32%   1.24%
            40    0.33%   0.62%
            45    0.27%   0.28%
            50    0.31%   0.29%
            55    0.57%   0.59%
  refund_withdrawal:
    label: Rate of leaving with a refund, from 10 years of service
    unit: percent
    cite: 2013 valuation report, Section VII-A
    estimate: >
      Only ages 30 to 55 are printed, by fives. Ages between are interpolated; the ends hold. The
      columns for 10-14 and 20-24 years also serve for shorter and longer service.
    cases:
      - when: service < 15
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.28%, 0.14%)
          cells: |
            age    male  female
            0-30  0.44%   0.76%
            35    0.43%   0.57%
            40    0.36%   0.33%
            45    0.23%   0.15%
            50    0.21%   0.15%
            55    0.28%   0.14%
      - when: service < 20
        table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.20%, 0.10%)
          cells: |
            age    male  female
            0-30  0.31%   0.62%
            35    0.30%   0.47%
            40    0.26%   0.23%
            45    0.17%   0.11%
            50    0.15%   0.11%
            55    0.20%   0.10%
      - table:
          rows: age
          columns: sex
          interpolate: yes
          otherwise: if(sex = male, 0.13%, 0.07%)
          cells: |
            age    male  female
            0-30  0.21%   0.42%
            35    0.20%   0.31%
            40    0.17%   0.16%
            45    0.11%   0.07%
            50    0.10%   0.07%
            55    0.13%   0.07%

  disability_rate:
    label: Rate of ordinary disability
    unit: percent
    cite: 2013 valuation report, Section VII-A
    estimate: >
      The rates end at first eligibility for retirement, yet early retirees can be disabled. So that
      is read as the first eligibility of the retirement tables.
    cases:
      - when: service < disability_service or fully_eligible
        value: 0%
      - value: disability_by_age
  can_retire_unreduced:
    cite: 2013 valuation report, Section VII-A
    value: >
      service_retirement.eligible
      or early_retirement.eligible and early_retirement_reduction = 0%
  fully_eligible:
    label: Can retire unreduced, with long service
    cite: 2013 valuation report, Section VII-A
    value: can_retire_unreduced and service >= early_retirement_service
  disability_by_age:
    unit: percent
    cite: 2013 valuation report, Section VII-A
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
    cite: 2013 valuation report, Section VII-A
    estimate: Printed for ages 25 to 55, and held at all others.

  # The report's first column of retirement rates covers two kinds of member, who are kept apart
  # here: those with a reduced allowance, and those with short service. These are tier 1's rates.
  # Other tiers' are under "amend".

  retirement_rate:
    label: Rate of retirement
    unit: percent
    value: if(eligible_for.retirement, retirement_by_age, 0%)
    cite: 2013 valuation report, Section VII-A
  retirement_by_age:
    unit: percent
    range: 0% .. 100%
    cite: 2013 valuation report, Section VII-A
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
    cite: 2013 valuation report, Section VII-A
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
    cite: 2013 valuation report, Section VII-A
    estimate: If a bill opens younger ages, the first printed rate applies.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 8.0%, 5.5%)
      cells: |
        age     male  female
        60      8.0%    5.5%
        61      8.0%    5.5%
        62      8.5%    7.5%
        63      9.5%    8.0%
        64      9.5%    8.0%
        65     14.5%   12.0%
        66-70  18.0%   14.0%
        71+    18.0%   16.0%
  retirement_when_first_eligible:
    unit: percent
    cite: 2013 valuation report, Section VII-A
    estimate: If a bill opens younger ages, the first printed rate applies.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 15.0%, 16.0%)
      cells: |
        age   male  female
        55   15.0%   16.0%
        56   22.0%   18.0%
        57   22.0%   18.0%
        58   26.0%   26.0%
        59   26.0%   26.0%
        60   32.0%   32.0%
        61   35.0%   35.0%
        62   45.0%   50.0%
        63   45.0%   48.0%
        64   45.0%   48.0%
        65+  50.0%   50.0%
  retirement_after_first_eligible:
    unit: percent
    cite: 2013 valuation report, Section VII-A
    estimate: If a bill opens younger ages, the first printed rate applies.
    table:
      rows: age
      columns: sex
      otherwise: if(sex = male, 12.0%, 13.0%)
      cells: |
        age   male  female
        56   12.0%   13.0%
        57   13.0%   14.0%
        58   14.0%   15.0%
        59   16.0%   17.0%
        60   21.0%   21.0%
        61   24.0%   23.0%
        62   36.0%   32.0%
        63   30.0%   29.0%
        64   30.0%   29.0%
        65   35.0%   35.0%
        66+  30.0%   30.0%

  # Mortality. Improvement is static: it runs to a fixed number of years past the valuation.

  mortality_improvement:
    label: Annuitants' mortality, as a share of that in the base year
    value: improvement(scale_aa, if(sex = male, 2000, 2003), on(record_date, year) + 7)
    cite: 2013 valuation report, Section VII-A
  death_rate:
    label: Rate of death in service
    value: >
      employee_ratio * rp_2000_white_collar
      * improvement(scale_aa, 2000, on(record_date, year) + 15)
    cite: 2013 valuation report, Section VII-A
  accidental_death_rate:
    label: Rate of accidental death in service
    value: 0%
    cite: 2013 valuation report, Section VII-A
  retired_mortality:
    label: Mortality of healthy annuitants
    value: annuitant_ratio * rp_2000_white_collar * mortality_improvement
    cite: 2013 valuation report, Section VII-A
  survivor_mortality:
    label: Mortality of survivors
    value: retired_mortality
    cite: 2013 valuation report, Section VII-A
  # Printed rates of the disabled, in percent:
  # age         45      50      55      60      65      70      75      80       85
  # male    1.6928  2.1731  2.6581  3.1531  3.7630  4.6937  6.1550  8.2029  10.6202
  # female  0.6705  1.0382  1.4890  1.9655  2.5223  3.3871  4.7007  6.5081   9.0183
  disabled_mortality:
    label: Mortality of disabled annuitants
    value: >
      if(sex = male, 75%, 90%)
      * if(age >= 21, rp_2000_disabled, on(add_years(birth_date, 21), rp_2000_disabled))
    cite: 2013 valuation report, Section VII-A
    estimate: >
      Every printed rate is this share of RP-2000 Disabled, so the share serves at all ages. The
      table begins at 21, and younger lives take its first rate.

  # Each cell is the printed rate over the RP-2000 White Collar rate, both in deaths per million.
  employee_ratio:
    cite: 2013 valuation report, Section VII-A
    estimate: >
      Only ages 25 to 70 are printed, by fives. Ratios between are interpolated; the ends hold. The
      ages are illegible, but the rates are those that the 2010 report prints for these ages.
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
    cite: 2013 valuation report, Section VII-A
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
    value: 41%
    cite: 2013 valuation report, Section VI-A
    estimate: >
      Of 1,847 retirees who died in the year, 394 left a beneficiary. Another 68 beneficiaries
      entered as corrections to the data, and are taken to come from the other deaths.
  disabled_survivor_share:
    label: Share of the disabled with a living survivor
    unit: percent
    value: 10/72
    cite: 2013 valuation report, Section VI-A
    estimate: The share of the year's deaths that left a beneficiary.
  survivor_option_size:
    label: A survivor's share of the allowance
    unit: percent
    value: 68%
    cite: 2013 valuation report, census grids
    estimate: >
      Allowances of beneficiaries from age 50, over those of as many retirees of their ages.
  guarantee_years:
    label: Balance on retiring, in years of allowance
    unit: years
    value: 3.9
    cite: 2013 valuation report, census totals
    estimate: >
      Active members' average balance ($69,239), over their average earned allowance (13.5/55 of
      $72,292).

  refund_share:
    label: Share of vested members who take a refund on leaving
    unit: percent
    value: refund_withdrawal / (deferred_withdrawal + refund_withdrawal)
    cite: 2013 valuation report, Section VII-A
  liability_floor:
    label: Least liability for a member
    value: accumulated_deductions
    cite: 2013 valuation report, Section VII-B
    estimate: >
      The floor is the greater of the balance and the value of the member annuity. On valuation
      interest and mortality the two are equal.

# Members whom a bill vests before 10 years take whichever benefit is worth more.
elections:
  termination:
    refund:
      value: if(status = active and service >= 10, refund_share, 0%)
      cite: 2013 valuation report, Section VII-A
    deferred_retirement:
      cite: 2013 valuation report, Section VII-A
      value: if(status = active and service >= 10, 1 - refund_share, 0%)
  # Members of tiers 4 and 5 who become disabled retire when their insurance ends.
  disability:
    retirement_after_disability: {value: 100%, cite: "2013 valuation report, Section VII-A"}
  accidental_disability:
    retirement_after_disability: {value: 100%, cite: "2013 valuation report, Section VII-A"}

amend:
  retirement_when_reduced:
    - tiers: [2]
      cite: 2013 valuation report, Section VII-A (Class D)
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
    - tiers: [3, 4]
      cite: 2013 valuation report, Section VII-A (Classes E and F)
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
          60   20.0%   20.0%
          61   22.0%   22.0%
    - tiers: [5]
      cite: 2013 valuation report, Section VII-A (Class G)
      table:
        rows: age
        columns: sex
        otherwise: retirement_after_first_eligible
        cells: |
          age   male  female
          <48   0.3%    0.3%
          48    0.4%    0.4%
          49    0.4%    0.4%
          50    0.5%    0.5%
          51    0.6%    0.6%
          52    0.7%    0.7%
          53    0.9%    0.9%
          54    1.1%    1.1%
          55    5.0%    5.0%
          56    6.0%    6.0%
          57    7.0%    7.0%
          58    8.0%    8.0%
          59    9.0%    9.0%
          60   15.0%   15.0%
          61   16.0%   16.0%
          62   36.0%   32.0%
          63   28.0%   28.0%
          64   28.0%   28.0%

  # In the other columns, each tier's printed rates are tier 1's but for the ages below. Tier 1's
  # also apply where a tier's table prints N/A and a bill opens retirement.
  retirement_with_short_service:
    - tiers: [3, 4]
      cite: 2013 valuation report, Section VII-A (Classes E and F)
      table:
        rows: age
        columns: sex
        otherwise: prior
        cells: |
          age   male  female
          62   23.0%   18.0%
    - tiers: [5]
      cite: 2013 valuation report, Section VII-A (Class G)
      table:
        rows: age
        columns: sex
        otherwise: prior
        cells: |
          age   male  female
          65   34.0%   32.0%
  retirement_when_first_eligible:
    - tiers: [2]
      cite: 2013 valuation report, Section VII-A (Class D)
      table:
        rows: age
        columns: sex
        otherwise: prior
        cells: |
          age   male  female
          60   34.0%   32.0%
    - tiers: [3, 4]
      cite: 2013 valuation report, Section VII-A (Classes E and F)
      table:
        rows: age
        columns: sex
        otherwise: prior
        cells: |
          age   male  female
          62   50.0%   50.0%

  retirement_after_disability.starts_at_age:
    tiers: [4]
    value: min(prior, age + max(0, 36 - service))
    cite: 2013 valuation report, Section VII-A (Class F retires at 70, or sooner with 36 years)

  deferred_retirement.margin:
    value: member_annuity_excess
    cite: 2013 valuation report, Sections VII-B and VIII, 6(c)
    estimate: >
      The report makes an allowance of a member annuity and a pension, which is taken never to be
      negative. Balances earn valuation interest, and buy the annuity on the basis printed in 2017.
  refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed in 2013. This is the method of the 2019 valuation.
  death_refund.attribution:
    value: formula
    cite: 2019 valuation report, Appendix B, C.1
    estimate: Not printed in 2013. This is the method of the 2019 valuation.

  federal_compensation_limit:
    from: 2014-01-01
    value: $255,000 * (1 + 2.75%) ^ (year - 2013)
    cite: 2013 valuation report, Sections VII-A and VIII, 13
  social_security_wage_base:
    from: 2014-01-01
    value: $113,700 * (1 + 3.75%) ^ (year - 2013)
    cite: 2013 valuation report, Sections VII-A and VIII, 1
