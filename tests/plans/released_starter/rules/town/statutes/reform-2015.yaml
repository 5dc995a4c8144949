# A statute is a layer with a date. Try: pension diff town/2025 --without reform-2015
format: 1
kind: statute
title: Lower accrual, except for members near retirement
cite: Fictional ordinance 2014-12
enacted: 2014-07-01

tiers:
  # A tier with "when" takes the members who meet it. One with "hired_from" takes new hires.
  grandfathered:
    like: standard
    when: hire_date < 2015-01-01 and on(2015-01-01, age + service >= 60)

amend:
  accrual_rate:
    tiers: [standard]
    from: 2015-01-01 # for those who leave from this day, on all their service
    value: 2%

examples:
  - name: Age 45 with 15 years in 2015 keeps the old rate # 2.25% * 25 * $60,000
    date: 2025-01-01
    member: {born: 1970-01-01, hired: 2000-01-01, service: 25, pay: $60000}
    expect: {tier: grandfathered, normal_retirement.annuity: $33750.00}
  - name: Hired the same day but a year younger # 2% * 26 * $60,000
    date: 2026-01-01
    member: {born: 1971-01-01, hired: 2000-01-01, service: 26, pay: $60000}
    expect: {tier: standard, normal_retirement.annuity: $31200.00}
