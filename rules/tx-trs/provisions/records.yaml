# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: What no printed census says about those who have left
cite: 2024 valuation report, Appendix 2

inputs:
  fixed_allowance:
    label: The allowance is a survivor's flat amount, or an annuity certain
    type: yes/no
    default: no
    cite: 2024 valuation report, Table 15b

amend:
  estimated_retirement_date:
    value: >
      add_years(date, -max(1, age - average_retirement_age, (age - average_retirement_age + 5) / 2))
    estimate: >
      Members left at the average age. Those not yet five years past it are taken to be halfway from
      five years before it, and all have been retired for a year at least.
  estimated_survivor_birth_date: add_years(birth_date, if(sex = male, 3, -3))
  estimated_survivor_share:
    value: share_with_survivor * survivor_option_size
    estimate: The chance of a living survivor under an option, times the survivor's share.
  estimated_pop_up:
    value: share_with_survivor * pop_up_size * benefit
    estimate: Every joint option pops up, so this goes with the chance of a living survivor.
  estimated_service_on_leaving:
    value: 18
    estimate: >
      None is printed. This is the average of vested active members from age 55 in Table 17. No law
      of the plan reads it, so it counts only in a bill that does.
  estimated_pay_on_leaving:
    value: benefit / (2.3% * service_on_leaving)
    estimate: The pay that would earn the annuity. Reductions and past increases are left in.

rules:
  average_retirement_age:
    label: Average age on retiring
    unit: years
    value: if(status = disabled, 54, 61.5)
    estimate: >
      For service retirements, the average weighted by liability in the 2022 experience study, pages
      36 to 42. For disability none is printed, and it is that of New Jersey's teachers.
  share_with_survivor:
    label: Chance that an annuity has a living survivor under an option
    unit: percent
    cases:
      - {when: status = retired, value: survivor_option_share * survivor_still_living}
      - {when: status = disabled, value: disabled_option_share * survivor_still_living}
      - value: 0%
  survivor_option_share:
    label: Share of retirees who chose a survivor option
    unit: percent
    value: 34%
    estimate: >
      Neither report counts retirees by option, or the deaths that left a beneficiary. This is the
      share estimated for New Jersey's teachers in 2019.
  survivor_option_size:
    label: A survivor's share of the annuity
    unit: percent
    value: if(status = disabled, 100%, 67%)
    estimate: >
      For retirees, it is the share estimated for New Jersey's teachers in 2019. For the disabled,
      it is the option that the actuary assumes for future disabilities.
  pop_up_size:
    label: Rise in an annuity when it pops up
    unit: percent
    value: survivor_option_size * (1 / 0.916 - 1)
    estimate: Option 1 pays 91.6% on retiring at 61. A smaller survivor's share costs less in proportion.
  survivor_still_living:
    label: Chance that the spouse is still living
    unit: percent
    estimate: The chance, on the mortality of 2024, that a spouse has lived since the retiree was 60.
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age   female  male
        0-60    100%  100%
        65       96%   98%
        70       90%   96%
        75       80%   92%
        80       64%   86%
        85       42%   75%
        90       18%   57%
        95        4%   34%
        100       0%   13%
        105       0%    2%
        110+      0%    0%

examples:
  - name: A woman of 72 retired at the average age, with a husband three years older
    date: 2024-09-01
    member: {born: 1952-09-01, sex: female, status: retired, benefit: $24840}
    expect: {retirement_date: 2014-03-01, survivor_birth_date: 1949-09-01, pay_on_leaving: $60000}
  - name: A man of 60 leaves a share only if he chose an option
    date: 2024-09-01
    member: {born: 1964-09-01, sex: male, status: retired, benefit: $30000}
    expect: {survivor_share: 34% * 67%}
  - name: A beneficiary leaves nothing
    date: 2024-09-01
    member: {born: 1984-09-01, status: beneficiary, benefit: $15000}
    expect: {survivor_share: 0%, pop_up: $0}
