# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Forms of payment
cite: 2024 valuation report, Appendix 1, A.4 and A.5

rules:
  option_interest_rate:
    label: Interest at which forms are equivalent
    unit: percent
    value: interest_rate
    estimate: >
      The report prints no option factors. They are worked on valuation interest and mortality, and
      will differ from those that the system quotes.
  option_mortality: {label: Mortality on which forms are equivalent, value: retired_mortality}
  option_female_share:
    label: Weight of women in the unisex factors
    unit: percent
    value: 30305 / (30305 + 11289)
    estimate: Women's share of annuities in the 2022 experience study, pages 44 and 46.
  usual_option_1_factor:
    label: Share of an annuity that is paid under Option 1, after a death or disability
    unit: percent
    estimate: >
      The factors of Option 1 on the basis above in 2024, averaged over women and men whose spouses
      differ by three years. They are held in a table, so that a quote needs no beneficiary.
    table:
      rows: age
      interpolate: yes
      hold_ends: yes
      cells: |
        age  share
        25   98.8%
        35   98.1%
        45   96.5%
        50   95.2%
        55   93.6%
        60   92.0%
        65   90.0%
        70   87.2%
        75   83.4%

forms:
  standard: {label: Standard annuity}
  option_1: {label: "Option 1, 100% with pop-up", survivor_share: 100%, pop_up: yes}
  option_2: {label: "Option 2, 50% with pop-up", survivor_share: 50%, pop_up: yes}
  option_3: {label: "Option 3, five years certain", certain_years: 5}
  option_4: {label: "Option 4, ten years certain", certain_years: 10}
  option_5: {label: "Option 5, 75% with pop-up", survivor_share: 75%, pop_up: yes}
