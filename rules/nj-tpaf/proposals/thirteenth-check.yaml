# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
title: A 13th check of up to $2,400 in October 2020
summary: An illustration, not a real bill.
uses: [nj-tpaf/provisions/adjusted-allowance.yaml]

benefits:
  thirteenth_check:
    event: in_retirement
    eligible: start_date < 2020-01-01
    paid_on: 2020-10-01
    lump_sum: min(allowance_with_adjustments / 12, $2,400)

examples:
  - name: A small allowance is paid once more
    date: 2020-10-01
    member: {start_date: 2015-07-01, benefit: $18000, initial_benefit: $18000}
    expect: {thirteenth_check.lump_sum: $1500}
  - name: A large one meets the cap
    date: 2020-10-01
    member: {start_date: 2015-07-01, benefit: $60000, initial_benefit: $60000}
    expect: {thirteenth_check.lump_sum: $2400}
