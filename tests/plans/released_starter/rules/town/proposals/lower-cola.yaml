# Score it: pension diff town/2025 --with lower-cola --years 10
format: 1
title: Adjustments of 1.5% from 2027

amend:
  cola_rate:
    from: 2027-01-01
    value: 1.5%

examples:
  - name: Earlier adjustments are kept # 1.02 * 1.02 * 1.015 - 1
    date: 2027-01-01
    member: {start_date: 2024-07-01}
    expect: {increase: 5.6006%}
