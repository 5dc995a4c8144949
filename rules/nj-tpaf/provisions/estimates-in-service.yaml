# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: What the printed assumptions leave unsaid about members in service

# These rules count only in the valuations whose assumption sets read them.
rules:
  disability_rise_past_55:
    label: Rate of ordinary disability, as a multiple of that at 55
    cite: Milliman's 2012 experience study of the fund, from a secondary copy of its tables
    estimate: >
      Each report prints sample rates up to 55. Those of 2013 and 2017 are the study's, as are all
      but one of 2010's, and the study goes on to 79. Each cell is its rate over its rate at 55, both
      in cases per million. Its rates run in straight lines between these ages.
    table:
      rows: age
      columns: sex
      interpolate: yes
      cells: |
        age         male      female
        0-55           1           1
        57     5992/4686   4558/3506
        62     9257/4686   8039/3506
        67    12522/4686  13730/3506
        72    12522/4686  23030/3506
        79+   12522/4686  16800/3506

  # An allowance is a member annuity, bought by the member's balance, and a pension that makes it up
  # to the formula. A balance that earns interest through a long deferral can buy more than that.
  # The excess is held as a margin, so that a member is still quoted the formula.
  deferred_annuity_price:
    label: Price of $1 a year of member annuity, when a deferred allowance begins
    cite: 2017 valuation report, Section VI-A (the basis of the member annuity)
    value: >
      on(add_years(birth_date, normal_retirement_age),
         annuity_factor(retired_mortality, credited_interest_rate))
  member_annuity_excess:
    label: Value on leaving of the member annuity, beyond that of a deferred allowance
    cite: 2010 valuation report, Section VIII, 6(c)
    estimate: >
      It is discounted for interest, but not for deaths during the deferral. None is held for
      members who can retire, since pricing an annuity at every age of leaving is slow.
    cases:
      - when: eligible_for.retirement
        value: $0
      - value: >
          max($0, balance_after_deferral - deferred_annuity_price * deferred_retirement.annuity)
          / (1 + credited_interest_rate) ^ (normal_retirement_age - age)

# Ages of 56, 64.5 and 75.5 fall halfway between two rows of disability_rise_past_55.
examples:
  - name: At 56, the study's rate for men is 0.5339%
    date: 2013-07-01
    member: {born: 1957-07-01, sex: male}
    expect: {disability_rise_past_55: 5339 / 4686}
  - name: At 56, its rate for women is halfway from 0.3506% to 0.4558%
    date: 2013-07-01
    member: {born: 1957-07-01, sex: female}
    expect: {disability_rise_past_55: 4032 / 3506}
  - name: Men's rates rise until 67
    date: 2013-07-01
    member: {born: 1949-01-01, sex: male}
    expect: {disability_rise_past_55: (10563 + 11216) / 2 / 4686}
  - name: Women's rates rise faster from 62
    date: 2013-07-01
    member: {born: 1949-01-01, sex: female}
    expect: {disability_rise_past_55: (8039 + 13730) / 2 / 3506}
  - name: Men's rates are level from 67
    date: 2013-07-01
    member: {born: 1938-01-01, sex: male}
    expect: {disability_rise_past_55: 12522 / 4686}
  - name: Women's rates fall from 72
    date: 2013-07-01
    member: {born: 1938-01-01, sex: female}
    expect: {disability_rise_past_55: (20360 + 19470) / 2 / 3506}

  # With no deaths before the last age, $1 a year from 60 is 61 yearly payments, less 11/24.
  - name: A balance that grows for 20 years buys more than the deferred allowance
    date: 2000-07-01
    member: {born: 1960-07-01, service: 10, pay: $48000, contributions: $30000,
             sex: female, retired_mortality: 0%}
    fund: {interest_rate: 8%}
    expect:
      deferred_annuity_price: (1 - 1.08 ^ -61) * 13.5 - 11/24
      member_annuity_excess: $30000 - $8000 * ((1 - 1.08 ^ -61) * 13.5 - 11/24) / 1.08 ^ 20
  - name: The same balance at 55 buys less, so nothing is added
    date: 2000-07-01
    member: {born: 1945-07-01, service: 10, pay: $48000, contributions: $30000,
             sex: female, retired_mortality: 0%}
    fund: {interest_rate: 8%}
    expect: {member_annuity_excess: $0}
  - name: Nothing is added for a member who can retire, whatever the balance
    date: 2000-07-01
    member: {born: 1950-07-01, service: 25, pay: $48000, contributions: $400000}
    expect: {member_annuity_excess: $0}
