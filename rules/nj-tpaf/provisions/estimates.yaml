# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: What no printed census says about those who have left

# One method serves every valuation. Each assumption set gives that year's figures for it:
# survivor_option_share, disabled_survivor_share, survivor_option_size and guarantee_years.
rules:
  estimated_survivor_birth_date:
    value: add_years(birth_date, if(sex = male, 3, -3))
    cite: 2019 valuation report, Appendix B, A.12; the same in each earlier report

  estimated_survivor_share:
    unit: percent
    estimate: >
      The chance of a living survivor, times the survivor's share. The share who chose an option is
      the year's new beneficiaries as a share of retirees' deaths, over the average of
      survivor_still_living weighted by expected deaths.
    cases:
      - when: status = retired
        value: survivor_option_share * survivor_still_living * survivor_option_size
      - when: status = disabled
        value: disabled_survivor_share * survivor_option_size
      - value: 0%
  survivor_still_living:
    unit: percent
    estimate: The chance, on the mortality of 2019, that a spouse has lived since the retiree was 60.
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age   female  male
        0-60    100%  100%
        65       97%   99%
        70       92%   97%
        75       82%   94%
        80       66%   88%
        85       43%   77%
        90       19%   60%
        95        4%   38%
        100       0%   16%
        105       0%    3%
        110+      0%    0%
  estimated_pop_up:
    value: $0
    estimate: No report prints how many retirees chose a pop-up option, so none is valued.

  estimated_retirement_date:
    estimate: >
      Members left at the average age. Those not yet five years past it are taken to be halfway from
      five years before it, and all have been retired for a year at least. A beneficiary's
      allowance dates from the spouse's retirement.
    value: >
      add_years(date, -max(1, retiree_age - average_retirement_age,
                           (retiree_age - average_retirement_age + 5) / 2))
  retiree_age:
    value: if(status = beneficiary, years_between(survivor_birth_date, date), age)
    cite: 2019 valuation report, Appendix B, A.12
  average_retirement_age:
    value: if(status = disabled, 54, 60.3)
    cite: 2010, 2013 and 2017 valuation reports, census Section E
    estimate: The means of the three years printed, which differ by under a year.

  estimated_refund_guarantee:
    estimate: A balance of guarantee_years of allowance, less the payments since retirement.
    cases:
      - when: status = deferred
        value: guarantee_years * benefit
      - when: status = retired or status = disabled
        value: max(0, guarantee_years - years_between(retirement_date, date)) * benefit
      - value: $0
  estimated_last_compensation:
    cite: 2013 valuation report, Section VI-D
    estimate: >
      The allowance over its usual share of pay: 29.3 years at 1/55 for retirees, the floor for
      the disabled, and 15 years for deferred members. Past increases are left in.
    value: benefit / if(status = retired, 29.3 / 55, if(status = disabled, 43.6%, 15 / 55))

# Ages of 62.5, 72.5 and so on fall halfway between two rows of survivor_still_living.
examples:
  - name: A woman of 62.5 retired halfway from 55.3, with a husband three years older
    date: 2019-07-01
    member: {born: 1957-01-01, sex: female, status: retired}
    expect: {survivor_still_living: (100% + 97%) / 2, survivor_birth_date: 1954-01-01,
             retirement_date: 2015-12-01, pop_up: $0}  # 3.6 years ago
  - name: A man of 62.5 has a younger wife, and part of his guarantee left
    date: 2019-07-01
    member: {born: 1957-01-01, sex: male, status: retired, benefit: $40000,
             retirement_date: 2017-07-01, guarantee_years: 5}
    expect: {survivor_still_living: (100% + 99%) / 2, survivor_birth_date: 1960-01-01,
             refund_guarantee: 3 * $40000}
  - name: A woman of 72.5 retired at the average age, and has used up her guarantee
    date: 2019-07-01
    member: {born: 1947-01-01, sex: female, status: retired, benefit: $29300, guarantee_years: 5}
    expect: {survivor_still_living: (92% + 82%) / 2, retirement_date: 2007-05-01,
             refund_guarantee: $0, last_compensation: $55000}
  - name: A man of 72.5 leaves a share only if he chose an option and his wife lives
    date: 2019-07-01
    member: {born: 1947-01-01, sex: male, status: retired, survivor_option_share: 40%,
             survivor_option_size: 75%}
    expect: {survivor_share: 40% * (97% + 94%) / 2 * 75%}
  - name: The husband of a woman of 82.5 is about as likely to have died as not
    date: 2019-07-01
    member: {born: 1937-01-01, sex: female}
    expect: {survivor_still_living: (66% + 43%) / 2}
  - name: The wife of a man of 82.5 is probably alive
    date: 2019-07-01
    member: {born: 1937-01-01, sex: male}
    expect: {survivor_still_living: (88% + 77%) / 2}
  - name: Few women of 92.5 have a living husband
    date: 2019-07-01
    member: {born: 1927-01-01, sex: female}
    expect: {survivor_still_living: (19% + 4%) / 2}
  - name: Half of men of 92.5 have a living wife
    date: 2019-07-01
    member: {born: 1927-01-01, sex: male}
    expect: {survivor_still_living: (60% + 38%) / 2}
  - name: No woman over 100 has a living husband
    date: 2019-07-01
    member: {born: 1917-01-01, sex: female}
    expect: {survivor_still_living: 0%}
  - name: A man of 102.5 may still have a wife
    date: 2019-07-01
    member: {born: 1917-01-01, sex: male}
    expect: {survivor_still_living: (16% + 3%) / 2}
  - name: That chance runs out between 105 and 110
    date: 2019-07-01
    member: {born: 1912-01-01, sex: male}
    expect: {survivor_still_living: 3% / 2}
  - name: A young disabled retiree left a year ago, on the least allowance
    date: 2019-07-01
    member: {born: 1974-07-01, status: disabled, benefit: $21800, guarantee_years: 5,
             disabled_survivor_share: 20%, survivor_option_size: 75%}
    expect: {average_retirement_age: 54, retirement_date: 2018-07-01, survivor_share: 15%,
             refund_guarantee: 4 * $21800, last_compensation: $50000}
  - name: A deferred member has 15 years, the whole guarantee and no survivor
    date: 2019-07-01
    member: {born: 1969-07-01, status: deferred, benefit: $15000, guarantee_years: 5}
    expect: {last_compensation: $55000, refund_guarantee: $75000, survivor_share: 0%}
  - name: A widow's allowance dates from her husband's retirement, and has no guarantee
    date: 2019-07-01
    member: {born: 1942-07-01, sex: female, status: beneficiary, benefit: $20000}
    expect: {retiree_age: 80, retirement_date: 1999-11-01, refund_guarantee: $0}  # 19.7 years ago
  - name: The chance of a living survivor runs out at 110 # halfway from 3% at 105
    date: 2019-07-01
    member: {born: 1912-01-01, sex: male}
    expect: {survivor_still_living: 1.500%}
