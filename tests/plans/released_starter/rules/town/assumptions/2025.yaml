format: 1
kind: assumptions
title: Assumptions for the 2025 valuation
cite: Fictional valuation report, Appendix B

rules:
  interest_rate: {label: Interest rate, unit: percent, value: 7%}
  payroll_growth: {label: Yearly growth of payroll, unit: percent, value: 3%, range: 0% .. 10%}

  decrement_timing: middle # members leave at mid-year; or beginning
  payments_per_year: 12
  annuity_method: woolhouse # or uniform_deaths

  salary_increase:
    label: Yearly raise
    unit: percent
    table:
      rows: service
      cells: |
        service  raise
        <5       6%
        5-14     4.5%
        15+      3.25%
  salary_increase_timing: 100% # raises fall as each year ends

  # Each event that has a benefit needs a rate.
  retirement_rate:
    label: Rate of retirement
    unit: percent
    cases:
      - {when: not eligible_for.retirement, value: 0%}
      - {when: age >= 70, value: 100%}
      - {when: unreduced and age >= 62, value: 30%}
      - {when: unreduced, value: 15%}
      - value: 3%

  years_until_retirement:
    label: Years of further work to a full pension
    unit: years
    # A year of work adds two points, one for age and one for service.
    value: >
      max(0, vesting_service - service,
          min(normal_retirement_age - age, (points_needed - age - service) / 2))
  termination_rate:
    label: Rate of leaving before retirement
    unit: percent
    cases:
      - {when: eligible_for.retirement, value: 0%}
      - {when: not vested, value: 12%}
      - table:
          rows: years_until_retirement # a table's key can be any formula
          cells: |
            years  rate
            <5     1%
            5-9    2%
            10-14  3%
            15-19  4.5%
            20+    6%

  # The bundled Pub-2010 tables, with a multiplier, improved year by year from 2010.
  mortality_multiplier: if(sex = male, 120%, 110%)
  mortality_improvement: improvement(mp_2018, 2010, year)
  death_rate:
    label: Rate of death in service
    value: mortality_multiplier * pubt_2010_a_employee * mortality_improvement
  retired_mortality:
    label: Mortality after leaving
    # The retiree table begins at 55.
    value: >
      mortality_multiplier * if(age >= 55, pubt_2010_a_retiree, pubt_2010_a_employee)
      * mortality_improvement
  survivor_mortality: retired_mortality
  disabled_mortality: pubns_2010_disabled * mortality_improvement

examples:
  - name: Age 40 with 16 years is 12 years from 80 points # (80 - 56) / 2
    date: 2025-01-01
    member: {born: 1985-01-01, hired: 2009-01-01, service: 16, pay: $60000}
    expect: {years_until_retirement: 12, termination_rate: 3%}
