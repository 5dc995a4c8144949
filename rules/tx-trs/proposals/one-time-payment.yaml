# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
title: A one-time payment in October 2025, of $7,500 from age 75 and $2,400 from age 70
summary: An illustration, on the terms of the payment that the Legislature made in 2023.
cite: 2024 valuation report, Appendix 1, U.1

benefits:
  one_time_payment:
    event: in_retirement
    eligible: age >= 70 and start_date < 2025-09-01 and not fixed_allowance
    paid_on: 2025-10-01
    lump_sum: if(age >= 75, $7500, $2400)

examples:
  - name: A retiree of 75 has the larger payment
    date: 2025-10-01
    member: {born: 1950-10-01, start_date: 2012-07-01, benefit: $24000}
    expect: {one_time_payment.eligible: yes, one_time_payment.lump_sum: $7500}
  - name: One of 70 has the smaller
    date: 2025-10-01
    member: {born: 1955-10-01, start_date: 2017-07-01, benefit: $24000}
    expect: {one_time_payment.eligible: yes, one_time_payment.lump_sum: $2400}
  - name: One of 69 has none
    date: 2025-10-01
    member: {born: 1955-11-01, start_date: 2017-07-01, benefit: $24000}
    expect: {one_time_payment.eligible: no}
