# yaml-language-server: $schema=../../../schemas/census.schema.json
format: 1
cite: 2017 valuation report, Sections I-A, III-C and V

spread:
  youngest_entry_age: 22
  taper: 80%
  estimate: >
    Teachers enter after college. In the 2017 grids, bands past age 60 or 25 years of service thin
    by about a fifth a year. The odds of a break in service come from 2019 (Tables A-1 and A-2): in
    tiers 2 to 4, active members' service is about their time since hire, and that of
    non-contributing members is three years less.

groups:
  # The tiers are printed on appropriation payroll. Total payroll is $10,639,951,412.
  - status: active
    break_odds: 10%
    cite: Sections I-A, III-C and V-F
    estimate: Pay is printed by age alone. Its slope by service is that of 2019.
    ages: 19 .. 75
    count: 140,988
    amount: $10,636,017,869
    average_age: 43.85  # women 43.8, men 44.0
    average_service: 13.38  # women 13.2, men 14.0
    grids:
      - {sex: female, counts: active-female.csv}
      - {sex: male, counts: active-male.csv}
    pattern:
      - {counts: ../2019/active.csv, averages: ../2019/active-pay.csv}
    tiers:
      1: {count: 85615, amount: $7322957003}
      2: {count: 10688, amount: $698999887}
      3: {count: 5340, amount: $337222479}
      4: {count: 3124, amount: $194047326}
      5: {count: 36221, amount: $2082791174}
    input_totals:
      contributions: $11,791,134,542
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
    cite: Sections I-A and V-G
    estimate: >
      The printed grids and average pay ($64,601) cover only the 2,104 not yet terminated, so the
      pattern is that of 2013. Average pay is on the straight line from $53,848 in 2013 (Section
      VI-G) to $61,582 in 2019 (Table A-2). Its slope by service is that of active members in 2019.
    ages: 22 .. 80
    count: 13,870
    average_amount: $59,004
    pattern:
      - {sex: female, counts: ../2013/non-contributing-female.csv}
      - {sex: male, counts: ../2013/non-contributing-male.csv}
      - {counts: ../2019/active.csv, averages: ../2019/active-pay.csv}
    input_totals:
      contributions: $675,452,515
    amount_spread:
      variation: 23%
      estimate: It is taken to be that of active members.

  - status: deferred
    cite: Section V-H
    estimate: No tiers are printed, and all are taken to be in tier 1.
    ages: 35 .. 70
    count: 206
    amount: $3,305,904
    average_age: 55.9
    grids:
      - {sex: female, counts: deferred-female.csv}
      - {sex: male, counts: deferred-male.csv}
    amount_spread:
      variation: 43%
      estimate: It is taken to be that of retirees with under 25 years of service.

  - status: retired
    cite: Section V-H (with domestic relations beneficiaries)
    ages: 45 .. 105
    count: 93,659
    amount: $3,914,034,990
    average_age: 72.3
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
    cite: Section V-H (ordinary and accidental disability)
    ages: 32 .. 100
    count: 3,553
    amount: $104,004,628
    average_age: 66.7
    grids:
      - {sex: female, counts: disabled-female.csv}
      - {sex: male, counts: disabled-male.csv}
    amount_spread:
      variation: 25%
      estimate: >
        Most of these allowances are a fixed share of pay. Pay varies by 23% within a cell, and by
        11% among the bands from 10 to 29 years of service (2019 report, Table A-6). Variances add.

  - status: beneficiary
    cite: Section V-H
    ages: 18 .. 105
    count: 6,316
    amount: $166,622,557
    average_age: 76.7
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
