# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: The cost-of-living adjustment
cite: 2017 valuation report, Section VII, 5

rules:
  adjustment_share:
    label: Share of the rise in prices that is paid
    unit: percent
    value: 60%
    range: 0% .. 100%
  # A new adjustment is paid each February, on prices to the August before. It is a share of the
  # whole rise since the year of retirement, and does not compound.
  full_adjustment:
    label: Adjustment, as a share of the first allowance
    unit: percent
    cases:
      - when: years_between(start_date, date) < 2
        value: 0%
      - value: >
          adjustment_share * max(0,
            on(add_years(date, -13/12), price_index_to_august) / on(start_date, price_index) - 1)
  increase:
    label: Cost-of-living adjustment
    unit: percent
    value: full_adjustment
  increase_base:
    label: Amount on which the adjustment is paid
    value: initial_benefit

# The indexes are the CPI-W averages for the year of retirement, and for the year to August.
examples:
  - name: No adjustment in the first 24 months
    date: 2007-06-01
    member: {start_date: 2005-07-01}
    expect: {increase: 0%}
  - name: The first adjustment comes in the 25th month
    date: 2007-07-01
    member: {start_date: 2005-07-01, initial_benefit: $30000}
    expect: {increase: 60% * (196.033 / 191.0 - 1), increase_base: $30000}
  - name: January still pays the old adjustment
    date: 2008-01-01
    member: {start_date: 2005-07-01}
    expect: {increase: 60% * (196.033 / 191.0 - 1)}
  - name: February brings the new one, on the whole rise since retirement
    date: 2008-02-01
    member: {start_date: 2005-07-01}
    expect: {increase: 60% * (200.226 / 191.0 - 1)}
  - name: Falling prices never cut the first allowance
    date: 2010-07-01
    member: {start_date: 2008-07-01}
    expect: {increase: 0%}  # 209.017 is below 211.053
