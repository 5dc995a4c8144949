# yaml-language-server: $schema=../../../schemas/census.schema.json
format: 1
cite: 2003 valuation report, Sections I-A and VI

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
    cite: Sections I-A and VI-D
    estimate: Pay is printed by age alone. Its slope by service is that of 2019.
    ages: 22 .. 75
    count: 134,383
    amount: $7,704,164,859
    average_age: 44.72  # women 44.5, men 45.4
    average_service: 14.03  # women 13.4, men 15.9
    grids:
      - {sex: female, counts: active-female.csv}
      - {sex: male, counts: active-male.csv}
    pattern:
      - {counts: ../2019/active.csv, averages: ../2019/active-pay.csv}
    input_totals:
      contributions: $5,756,897,444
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
    cite: Sections I-A and VI-E
    estimate: Pay is printed by age alone, so its slope by service is that of active members in 2019.
    ages: 22 .. 80
    count: 11,499
    amount: $457,306,414
    average_age: 41.08  # women 40.4, men 44.5
    average_service: 7.05  # women 7.0, men 7.3
    grids:
      - {sex: female, counts: non-contributing-female.csv}
      - {sex: male, counts: non-contributing-male.csv}
    pattern:
      - {counts: ../2019/active.csv, averages: ../2019/active-pay.csv}
    input_totals:
      contributions: $209,479,506
    amount_spread:
      variation: 23%
      estimate: It is taken to be that of active members.

  - status: deferred
    cite: Section VI-F
    ages: 35 .. 70
    count: 1,030
    amount: $10,005,540
    average_age: 55.4
    grids:
      - {sex: female, counts: deferred-female.csv}
      - {sex: male, counts: deferred-male.csv}
    amount_spread:
      variation: 43%
      estimate: It is taken to be that of retirees with under 25 years of service.

  - status: retired
    cite: Section VI-F (with domestic relations beneficiaries)
    ages: 45 .. 105
    count: 53,709
    amount: $1,579,974,749
    average_age: 70.5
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
    cite: Section VI-F (ordinary and accidental disability)
    ages: 32 .. 100
    count: 2,171
    amount: $45,623,733
    average_age: 62.3
    grids:
      - {sex: female, counts: disabled-female.csv}
      - {sex: male, counts: disabled-male.csv}
    amount_spread:
      variation: 25%
      estimate: >
        Most of these allowances are a fixed share of pay. Pay varies by 23% within a cell, and by
        11% among the bands from 10 to 29 years of service (2019 report, Table A-6). Variances add.

  - status: beneficiary
    cite: Section VI-F
    ages: 18 .. 105
    count: 3,451
    amount: $59,160,122
    # The printed average age, 74.3, is left out. The grids give 75.1.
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
