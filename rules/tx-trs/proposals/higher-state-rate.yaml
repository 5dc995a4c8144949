# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
title: Raise the State's rate by 0.97% of payroll from fiscal 2026
summary: >
  The rise that the actuary found would start the unfunded liability falling. The report puts the
  funding period with it at 22 years.
cite: 2024 valuation report, Summary and Closing Comments

amend:
  state_rate: {from: 2025-09-01, value: prior + 0.97%}

examples:
  - name: The rate rises on the first day of fiscal 2026
    date: 2025-09-01
    expect: {state_rate: 9.22%}
  - name: Fiscal 2025 keeps its rate
    date: 2025-08-31
    expect: {state_rate: 8.25%}
