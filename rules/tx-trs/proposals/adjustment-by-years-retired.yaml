# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
title: An adjustment of 2%, 4% or 6% in January 2026, by years retired
summary: An illustration, on the terms that the Legislature set in 2023, with each date two years later.
cite: 2024 valuation report, Appendix 1, U.2

rules:
  adjustment:
    label: Adjustment, by when the annuity began
    unit: percent
    cases:
      - {when: fixed_allowance, value: 0%}
      - {when: start_date < 2003-09-01, value: 6%}
      - {when: start_date < 2015-09-01, value: 4%}
      - {when: start_date < 2022-09-01, value: 2%}
      - value: 0%

amend:
  increase: {from: 2026-01-01, value: prior + adjustment}

examples:
  - name: Retiring in fiscal 2003 brings 6%
    date: 2026-01-01
    member: {start_date: 2003-08-31}
    expect: {increase: 6%}
  - name: Retiring in fiscal 2015 brings 4%
    date: 2026-01-01
    member: {start_date: 2015-08-31}
    expect: {increase: 4%}
  - name: Retiring in fiscal 2022 brings 2%
    date: 2026-01-01
    member: {start_date: 2022-08-31}
    expect: {increase: 2%}
  - name: Retiring later brings nothing
    date: 2026-01-01
    member: {start_date: 2022-09-01}
    expect: {increase: 0%}
  - name: Nothing is paid before January 2026
    date: 2025-12-31
    member: {start_date: 2003-08-31}
    expect: {increase: 0%}
