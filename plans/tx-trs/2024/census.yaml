# yaml-language-server: $schema=../../../schemas/census.schema.json
format: 1
cite: 2024 valuation report

spread:
  youngest_entry_age: 19
  taper: 80%
  estimate: >
    The new entrant profile has few members under 20. The taper is that of New Jersey's teachers. In
    Table 17, the band from age 65 holds about what a fall of a fifth a year would leave.

groups:
  - status: active
    cite: Tables 15a and 17
    estimate: >
      The share of women is that of the new entrant profile, which counts 393,267 members. The odds
      of a break in service are those of New Jersey's teachers. Ages stop at 74, as the actuary values
      older members at that age. The two members in the closed DROP are left out.
    ages: 20 .. 74
    count: 970,872
    amount: $57,484,875,501
    average_age: 44.7
    average_service: 10.2
    share_of_women: 100% - 25.9%
    break_odds: 10%
    grids:
      - {counts: active.csv, averages: active-pay.csv}
    input_totals:
      contributions: {value: "$43,656,781,781", cite: Table 15a}
    amount_spread:
      variation: 23%
      estimate: >
        No distribution is printed, so it is that of New Jersey's teachers. This plan also covers
        support staff and universities, so the true spread is likely to be wider.

  - status: non_contributing
    cite: Table 15a (inactive vested members)
    estimate: >
      Only counts and balances are printed. The rates of termination take 19,718 vested members a
      year from Table 17, so the 138,146 stand for seven years' leavers. They are given those leavers'
      service, at ages seven years older. Appendix 2 begins a deferred annuity as soon as it is
      unreduced, so those who would have reached that point are taken to be among the retirees. The
      odds of a break are those of New Jersey's teachers.
    ages: 27 .. 64
    count: 138,146
    share_of_women: 107,924 / 138,146
    break_odds: 75%
    pattern:
      - {counts: inactive-pattern.csv}
    pay_from: contributions
    input_totals:
      contributions: {value: "$5,304,999,288", cite: Table 15a}

  - status: non_contributing
    cite: Table 15a (inactive members who are not vested)
    estimate: They are owed their balances and nothing else, so their ages, service and sex move nothing.
    ages: 40 .. 40
    service: 2 .. 2
    count: 439,889
    share_of_women: 100% - 25.9%
    amount: $0
    inputs:
      contributions: $1,218,489,735 / 439,889

  - status: retired
    cite: Table 18, from age 50
    estimate: >
      The table mixes retirees with beneficiaries who have life annuities. All from age 50 are taken
      to be retirees. The share of women is their share of annuities in the 2022 experience study,
      pages 44 and 46.
    ages: 50 .. 105
    count: 473,312
    amount: $13,060,900,757
    share_of_women: 30305 / (30305 + 11289)
    grids:
      - {counts: retired.csv}
    amount_spread: &spread_of_annuities
      variation: 66%
      estimate: >
        No distribution is printed. Over the cells of Table 17 with members aged 55 or more and vested,
        service times pay varies by 62%. Pay within a cell is taken to vary by 23%. Variances add.

  - status: beneficiary
    cite: Table 18, under age 50
    estimate: >
      Few can retire so young, and their annuities are under half of those at 50, so all are taken to
      be beneficiaries. They are of the other sex from retirees.
    ages: 20 .. 49
    count: 2,579
    amount: $39,618,507
    share_of_women: 11289 / (30305 + 11289)
    grids:
      - {counts: beneficiary.csv}
    amount_spread: *spread_of_annuities

  - status: disabled
    cite: Table 19
    estimate: The share of women is that of retirees.
    ages: 30 .. 102
    count: 12,030
    amount: $194,128,855
    share_of_women: 30305 / (30305 + 11289)
    grids:
      - {counts: disabled.csv}
    amount_spread: *spread_of_annuities

  - status: disabled
    cite: Table 15b (under ten years of service)
    estimate: Their ages are not printed. Their annuities are valued for life, though they are temporary.
    ages: 55 .. 55
    count: 97
    amount: $158,400
    share_of_women: 30305 / (30305 + 11289)

  - status: beneficiary
    cite: Table 15b (annuities certain)
    estimate: >
      Most are the 60 payments that follow a death in service, so half of five years is taken to be
      left. An allowance on the record runs for life, so they are given the age at which life is that long.
    ages: 100 .. 100
    count: 2,392
    amount: $36,099,011
    share_of_women: 50%
    inputs:
      fixed_allowance: yes

  - status: beneficiary
    cite: Table 15b (survivor annuities in pay)
    estimate: Their ages are those of life annuitants from 65. They are of the other sex from retirees.
    ages: 65 .. 105
    count: 17,433
    amount: $52,314,359
    share_of_women: 11289 / (30305 + 11289)
    pattern:
      - {counts: survivor-pattern.csv}
    inputs:
      fixed_allowance: yes

  - status: deferred
    cite: Table 15b (deferred survivor annuities)
    estimate: These spouses wait for age 65. They are spread evenly over the ten years before it.
    ages: 55 .. 64
    count: 858
    amount: $2,567,400
    share_of_women: 11289 / (30305 + 11289)
    inputs:
      fixed_allowance: yes

entrants:
  cite: Appendix 2, New entrant profile
  grids:
    - {counts: entrants.csv}
  share_of_women: 100% - 25.9%
