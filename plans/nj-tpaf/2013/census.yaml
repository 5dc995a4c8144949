# yaml-language-server: $schema=../../../schemas/census.schema.json
format: 1
cite: 2013 valuation report, Section VI

spread:
  youngest_entry_age: 22
  taper: 80%
  estimate: >
    Teachers enter after college. In the 2017 grids, bands past age 60 or 25 years of service thin
    by about a fifth a year. The odds of a break in service come from 2019 (Tables A-1 and A-2): in
    tiers 2 to 4, active members' service is about their time since hire, and that of
    non-contributing members is three years less.

groups:
  - status: active
    break_odds: 10%
    cite: Sections I-A, III-C and VI-F
    estimate: >
      Pay is printed by age alone, so its slope by service is that of 2019. The amounts are
      appropriation payroll, which stops at the wage base from tier 2 on.
    ages: 22 .. 75
    count: 138,921
    amount: $10,038,792,896
    average_age: 44.33  # women 44.4, men 44.1
    average_service: 13.47  # women 13.4, men 13.7
    grids:
      - {sex: female, counts: active-female.csv}
      - {sex: male, counts: active-male.csv}
    pattern:
      - {counts: ../2019/active.csv, averages: ../2019/active-pay.csv}
    tiers:
      1: {count: 106094, amount: $8236264983}
      2: {count: 11590, amount: $656032510}
      3: {count: 5744, amount: $315382916}
      4: {count: 3470, amount: $188996702}
      5: {count: 12023, amount: $642115785}
    input_totals:
      contributions: $9,618,768,093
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
    cite: Sections I-A and VI-G
    estimate: Pay is printed by age alone, so its slope by service is that of active members in 2019.
    ages: 22 .. 80
    count: 12,396  # The printed count is 12,397, but the grids hold one fewer.
    amount: $667,563,967
    average_age: 44.03  # women 43.3, men 47.4
    average_service: 8.08  # women 8.1, men 8.0
    grids:
      - {sex: female, counts: non-contributing-female.csv}
      - {sex: male, counts: non-contributing-male.csv}
    pattern:
      - {counts: ../2019/active.csv, averages: ../2019/active-pay.csv}
    input_totals:
      contributions: $461,170,035
    amount_spread:
      variation: 23%
      estimate: It is taken to be that of active members.

  - status: deferred
    cite: Sections I-A and VI-H
    estimate: No tiers are printed. All are taken to be in tier 1.
    ages: 30 .. 70
    count: 351
    amount: $5,073,360
    average_age: 55.2
    grids:
      - {sex: female, counts: deferred-female.csv}
      - {sex: male, counts: deferred-male.csv}
    amount_spread:
      variation: 43%
      estimate: It is taken to be that of retirees with under 25 years of service.

  - status: retired
    cite: Sections I-A and VI-H (with domestic relations beneficiaries)
    ages: 45 .. 105
    count: 83,265
    amount: $3,371,687,147
    average_age: 71.2
    grids:
      - {sex: female, counts: retired-female.csv}
      - {sex: male, counts: retired-male.csv}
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
    cite: Sections I-A and VI-H (ordinary and accidental together)
    ages: 32 .. 100
    count: 3,085
    amount: $85,286,951
    average_age: 66.0
    grids:
      - {sex: female, counts: disabled-female.csv}
      - {sex: male, counts: disabled-male.csv}
    amount_spread:
      variation: 25%
      estimate: >
        Most of these allowances are a fixed share of pay. Pay varies by 23% within a cell, and by
        11% among the bands from 10 to 29 years of service (2019 report, Table A-6). Variances add.

  - status: beneficiary
    cite: Sections I-A and VI-H
    ages: 18 .. 105
    count: 5,379
    amount: $134,033,364
    average_age: 75.4
    grids:
      - {sex: female, counts: beneficiary-female.csv}
      - {sex: male, counts: beneficiary-male.csv}
    amount_spread:
      classes:
        - {count: 13371, average_amount: $13425, variation: 43%}  # under 25 years of service
        - {count: 58864, average_amount: $38372, variation: 26%}
      estimate: >
        It is taken to be that of retirees. The choice of a survivor's share would widen it, but is
        not printed.
