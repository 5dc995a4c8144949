# yaml-language-server: $schema=../../../schemas/census.schema.json
format: 1
cite: 2019 valuation report, Appendix A

spread:
  youngest_entry_age: 22
  taper: 80%
  estimate: >
    Teachers enter after college. In the 2017 grids, bands past age 60 or 25 years of service thin
    by about a fifth a year. The odds of a break in service come from 2019 (Tables A-1 and A-2): in
    tiers 2 to 4, active members' service is about their time since hire, and that of
    non-contributing members is three years less.

# The report prints no split by sex, and wide top bands. Earlier reports' grids fill those in.
groups:
  - status: active
    break_odds: 10%
    cite: Tables A-1, A-5 and A-6
    ages: 22 .. 75
    count: 141,795
    amount: $11,061,603,138
    grids:
      - {counts: active.csv, averages: active-pay.csv}
    pattern:
      - {sex: female, counts: ../2017/active-female.csv}
      - {sex: male, counts: ../2017/active-male.csv}
    tiers:
      1: {count: 77347, average_age: 49.9, average_service: 20.0, amount: $6997830934}
      2: {count: 10179, average_age: 41.9, average_service: 11.5, amount: $724707014}
      3: {count: 5129, average_age: 40.9, average_service: 10.0, amount: $351494126}
      4: {count: 2977, average_age: 39.0, average_service: 8.8, amount: $199260242}
      5: {count: 46163, average_age: 35.2, average_service: 4.2, amount: $2788310822}
    input_totals:
      contributions:
        value: $14,079,166,893 * ($11,791,134,542 / $12,466,587,057)
        estimate: The total in Table D-6, shared with non-contributing members as it was in 2017.
    amount_spread:
      variation: 23%
      estimate: >
        No distribution is printed. The quartiles of pay for New Jersey's elementary teachers in
        2008 were $47,170 and $73,260 (Winters, "New Jersey Teacher Salaries Are Comparable to
        Professional Pay in Private Sector", Manhattan Institute, 2010). On a lognormal curve, that
        is a deviation of 0.326 in the logarithm of pay. Age, service and tier account for 0.235 in
        the census of 2010. Variances add, so 0.226 is left within a cell.

  - status: non_contributing
    break_odds: 75%
    cite: Table A-2
    estimate: >
      No grid is printed, and that of 2017 covers few of them, so the pattern is that of 2013. The
      1,344 members with no reported pay take their tier's average. Within a tier, the slope of pay by
      service is that of active members.
    ages: 22 .. 80
    count: 14,271
    pattern:
      - {sex: female, counts: ../2013/non-contributing-female.csv}
      - {sex: male, counts: ../2013/non-contributing-male.csv}
      - {counts: active.csv, averages: active-pay.csv}
    tiers:
      1: {count: 7620, average_age: 50.6, average_service: 12.7, average_amount: $64576}
      2: {count: 1019, average_age: 41.7, average_service: 7.8, average_amount: $59191}
      3: {count: 514, average_age: 41.1, average_service: 6.5, average_amount: $57567}
      4: {count: 288, average_age: 38.2, average_service: 6.5, average_amount: $61530}
      5: {count: 4830, average_age: 36.5, average_service: 2.8, average_amount: $57794}
    input_totals:
      contributions:
        value: $14,079,166,893 * ($675,452,515 / $12,466,587,057)
        estimate: The total in Table D-6, shared with contributing members as it was in 2017.
    amount_spread:
      variation: 23%
      estimate: It is taken to be that of active members.

  - status: deferred
    cite: Table A-3
    estimate: No grid is printed. The ages are those of 2017, and all are taken to be in tier 1.
    ages: 35 .. 70
    count: 432
    amount: $8,067,684
    pattern:
      - {sex: female, counts: ../2017/deferred-female.csv}
      - {sex: male, counts: ../2017/deferred-male.csv}
    amount_spread:
      variation: 43%
      estimate: It is taken to be that of retirees with under 25 years of service.

  - status: retired
    cite: Tables A-3, A-7 and A-8
    ages: 45 .. 105
    count: 95,841
    amount: $4,095,575,746
    grids:
      - {counts: retired.csv}
    pattern:
      - {sex: female, counts: ../2017/retired-female.csv}
      - {sex: male, counts: ../2017/retired-male.csv}
    amount_spread:
      classes:
        - {count: 13371, average_amount: $13425, variation: 43%}  # under 25 years of service
        - {count: 58864, average_amount: $38372, variation: 26%}
      estimate: >
        No distribution is printed. The classes are all retirees with under and over 25 years of
        service, at their pensions on retiring (2010 report, Sections VI-D and VI-E). Service is
        taken to be even from 10 to 25 years, and from 25 to 40, which varies by 25% and 13%. In the
        first class, pay also rises with service to the power 0.45 (2019 report, Table A-6), which
        makes the 25% into 36%. The variance of active members' pay within a cell, 23% squared, is
        added to each.

  - status: disabled
    cite: Tables A-3, A-7 and A-8 (ordinary disability)
    ages: 32 .. 100
    count: 3,436
    amount: $98,871,921
    grids:
      - {counts: disabled-ordinary.csv}
    pattern:
      - {sex: female, counts: ../2017/disabled-female.csv}
      - {sex: male, counts: ../2017/disabled-male.csv}
    amount_spread:
      variation: 25%
      estimate: >
        Most of these allowances are a fixed share of pay. Pay varies by 23% within a cell, and by
        11% among the bands from 10 to 29 years of service (2019 report, Table A-6). Variances add.

  - status: disabled
    cite: Tables A-3, A-7 and A-8 (accidental disability)
    ages: 32 .. 100
    count: 273
    amount: $12,491,832
    grids:
      - {counts: disabled-accidental.csv}
    pattern:
      - {sex: female, counts: ../2017/disabled-female.csv}
      - {sex: male, counts: ../2017/disabled-male.csv}
    amount_spread:
      variation: 25%
      estimate: It is taken to be that of ordinary disability.

  - status: beneficiary
    cite: Tables A-3, A-7 and A-8
    ages: 18 .. 105
    count: 6,838
    amount: $184,321,296
    grids:
      - {counts: beneficiary.csv}
    pattern:
      - {sex: female, counts: ../2017/beneficiary-female.csv}
      - {sex: male, counts: ../2017/beneficiary-male.csv}
    amount_spread:
      classes:
        - {count: 13371, average_amount: $13425, variation: 43%}  # under 25 years of service
        - {count: 58864, average_amount: $38372, variation: 26%}
      estimate: >
        It is taken to be that of retirees. The choice of a survivor's share would widen it, but is
        not printed.
