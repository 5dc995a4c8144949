# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: statute
title: "Chapter 3, P.L. 2010: no disability retirement for new members"
enacted: 2010-03-22
cite: Chapter 3, P.L. 2010; 2019 valuation report, Appendix C, 10(g)

# The act names a hire date, not a tier, so it stands even if Chapter 1 is left out.
amend:
  ordinary_disability.eligible: {when: hire_date >= 2010-05-22, value: no}
  accidental_disability.eligible: {when: hire_date >= 2010-05-22, value: no}

inputs:
  disability_offsets:
    label: Social Security and other benefits that offset long-term disability, a year
    type: money
    range: $0 ..
    default: $0

benefits:
  long_term_disability:
    label: Long-term disability
    event: [disability, accidental_disability]
    insured: yes
    eligible: hire_date >= 2010-05-22 and age < 70
    annuity: max($0, 60% * final_year_compensation - disability_offsets)
    ends_at_age: 70

  # The policy pays the member's contributions, so service goes on until the allowance begins.
  retirement_after_disability:
    label: Retirement after disability
    cite: Chapter 3, P.L. 2010; 2017 valuation report, Sections VI-A and VII, 9
    event: [disability, accidental_disability]
    eligible: long_term_disability.eligible
    annuity: >
      min(accrual_rate * (service + retirement_after_disability.starts_at_age - age)
          * final_year_compensation, benefit_limit)
    starts_at_age: 70
    refund_guarantee: accumulated_deductions

examples:
  - name: Hired on May 21, 2010, a member keeps disability retirement
    date: 2022-07-01
    member: {born: 1972-07-01, hired: 2010-05-21, service: 12}
    expect: {ordinary_disability.eligible: yes, accidental_disability.eligible: yes,
             long_term_disability.eligible: no, retirement_after_disability.eligible: no}
  - name: Hired a day later, a member has 60% of pay until 70, and then an allowance
    date: 2022-07-01
    member: {born: 1972-07-01, hired: 2010-05-22, service: 12, pay: $75000}
    expect: {ordinary_disability.eligible: no, accidental_disability.eligible: no,
             long_term_disability.eligible: yes, long_term_disability.annuity: $45000,
             long_term_disability.ends_at_age: 70, retirement_after_disability.starts_at_age: 70,
             retirement_after_disability.annuity: (12 + 20) / 60 * $75000}
  - name: Other benefits can offset all of long-term disability
    date: 2022-07-01
    member: {hired: 2010-09-01, service: 11, pay: $50000, disability_offsets: $32000}
    expect: {long_term_disability.annuity: $0}
  - name: Long-term disability closes at 70
    date: 2022-07-01
    member: {born: 1952-07-01, hired: 2010-09-01, service: 11}
    expect: {long_term_disability.eligible: no, service_retirement.eligible: yes}

properties:
  - name: Under 70, an accident brings disability retirement or insurance, and never both
    when: age < 70
    always: >
      (accidental_disability.eligible or long_term_disability.eligible)
      and not (accidental_disability.eligible and long_term_disability.eligible)
