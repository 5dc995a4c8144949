# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: statute
title: "Senate Bill 12: higher contributions, in steps to fiscal 2025"
cite: 2024 valuation report, Appendix 1, G and S
enacted: 2019-09-01 # The report gives only the year. This is the day of the first step.
if_left_out: >
  The supplemental rate is still charged on all public schools' eligible payroll. Before this act,
  only employers outside Social Security paid it.

amend:
  member_contribution_rate:
    - {from: 2021-09-01, value: 8%}
    - {from: 2023-09-01, value: 8.25%}
  state_rate:
    - {from: 2019-09-01, value: 7.5%}
    - {from: 2021-09-01, value: 7.75%}
    - {from: 2022-09-01, value: 8%}
    - {from: 2023-09-01, value: 8.25%}
  # The report prints 1.5% for fiscal 2020, 1.9% for 2024 and 2% for 2025, with steps of 0.1%.
  supplemental_rate:
    - {from: 2020-09-01, value: 1.6%}
    - {from: 2021-09-01, value: 1.7%}
    - {from: 2022-09-01, value: 1.8%}
    - {from: 2023-09-01, value: 1.9%}
    - {from: 2024-09-01, value: 2%}

examples:
  - name: The rates of fiscal 2024
    date: 2024-08-31
    member: {pay: $60000}
    expect: {member_contribution: $4950.00, state_rate: 8.25%, supplemental_rate: 1.90%}
  - name: The last step comes in fiscal 2025
    date: 2024-09-01
    expect: {supplemental_rate: 2.00%}
