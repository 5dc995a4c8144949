# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: Death and survivor benefits
cite: 2024 valuation report, Appendix 1, C and D

rules:
  death_benefit_cap: {label: Largest lump sum on death in service, value: $80000, range: $0 ..}

benefits:
  death_lump_sum:
    label: Twice a year's pay
    event: death
    eligible: yes
    lump_sum: min(death_benefit_cap, 2 * compensation)
  sixty_payments:
    label: Sixty payments of the standard annuity
    event: death
    eligible: vested
    annuity: standard_annuity
    ends_at_age: min(120, age + 5)
  # The law opens this to every vested member, but the report prints no reduction below age 55.
  death_annuity:
    label: Annuity under Option 1, as if the member had retired
    event: death
    eligible: may_retire
    annuity: usual_option_1_factor * retirement_annuity
  survivor_benefit:
    label: Survivor benefit on a retiree's death
    event: death_after_retirement
    eligible: not fixed_allowance
    lump_sum: $10,000

examples:
  - name: A member of 60 who could retire leaves an annuity # 92% * 2.3% * 25 * $50,000
    date: 2004-09-01
    member: {born: 1944-09-01, service: 25, pay: $50000}
    expect: {death_annuity.eligible: yes, death_annuity.annuity: $26450.00}
  - name: A death in service brings twice a year's pay
    date: 2004-09-01
    member: {born: 1974-09-01, service: 3, pay: $35000}
    expect: {death_lump_sum.lump_sum: $70000, sixty_payments.eligible: no}
  - name: The lump sum stops at $80,000, and a vested member's beneficiary may take 60 payments
    date: 2004-09-01
    member: {born: 1964-09-01, service: 10, pay: $50000}
    expect: {death_lump_sum.lump_sum: $80000, sixty_payments.annuity: $11500,
             sixty_payments.ends_at_age: 45, death_annuity.eligible: no}
