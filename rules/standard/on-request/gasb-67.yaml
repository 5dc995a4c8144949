# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: The net pension liability
cite: GASB Statement No. 67

# Giving municipal_bond_rate a value brings this file in. The plan supplies market_assets, expenses,
# expected_return, investment_return and net_cash_flow, as cash-flow.yaml does.
inputs:
  municipal_bond_rate:
    label: Municipal bond index rate
    type: percent
    about: fund
    range: -10% .. 30%
  present_members_fund:
    label: Fund for present members
    type: money
    about: fund
    default: fiduciary_net_position
    next: >
      present_members_fund * (1 + investment_return)
      + (present_members_income - present_members_outgo) * (1 + investment_return) ^ 0.5

rules:
  fiduciary_net_position:
    label: Fiduciary net position
    value: market_assets

  # The projection. All cash is moved to mid-year at the interest rate.
  gasb_67_contributions:
    label: Contributions from all sources
    value: net_cash_flow + expenses + benefit_payments_value * (1 + interest_rate) ^ 0.5
  new_hires_cost:
    label: Contributions set aside for new hires
    value: >
      of_new_hires(gross_normal_cost) * (1 + interest_rate) ^ 0.5 + entrant_contributions
      + (1 - present_members_share) * expenses
  present_members_share:
    label: Present members' share of the benefits, and so of the expenses
    unit: percent
    value: if(benefit_payments > $0, 1 - of_new_hires(benefit_payments) / benefit_payments, 0%)
  present_members_income:
    label: Contributions for present members
    value: max($0, gasb_67_contributions - new_hires_cost)
  present_members_outgo:
    label: Their benefits and expenses
    value: >
      (benefit_payments_value - of_new_hires(benefit_payments_value)) * (1 + interest_rate) ^ 0.5
      + present_members_share * expenses

  # The cent keeps a fund that pays its last benefit with its last dollar from counting as depleted.
  present_members_margin: present_members_fund + $0.01
  years_to_depletion:
    label: Years until then
    unit: years
    value: years_until_zero(present_members_margin)
  is_depleted:
    label: The fund for present members runs out
    value: years_to_depletion < 100
  depletion_date:
    label: Depletion date, or else the projection's end
    value: add_years(date, years_to_depletion)

  long_term_return:
    label: Long-term expected return
    unit: percent
    value: on(add_years(date, 20), expected_return) # past any dated steps in it
  single_discount_rate:
    label: Single discount rate
    unit: percent
    value: >
      if(is_depleted, blended_rate(long_term_return, years_to_depletion, municipal_bond_rate),
         long_term_return)
  discount_rate_less_a_point: single_discount_rate - 1%
  discount_rate_plus_a_point: single_discount_rate + 1%

  # A floor on the liability belongs to the funding method, so it is taken out.
  total_pension_liability:
    label: Total pension liability
    value: >
      entry_age_at_rate(single_discount_rate, actuarial_liability)
      - entry_age_at_rate(single_discount_rate, floor.liability)
  service_cost:
    label: Service cost for the coming year
    value: >
      entry_age_at_rate(single_discount_rate, gross_normal_cost)
      - entry_age_at_rate(single_discount_rate, floor.normal_cost)
  net_pension_liability:
    label: Net pension liability
    value: total_pension_liability - fiduciary_net_position
  net_position_ratio:
    label: Net position over total liability
    unit: percent
    value: fiduciary_net_position / total_pension_liability
  net_pension_liability_less_a_point:
    label: Net liability at a point less
    value: >
      entry_age_at_rate(discount_rate_less_a_point, actuarial_liability)
      - entry_age_at_rate(discount_rate_less_a_point, floor.liability) - fiduciary_net_position
  net_pension_liability_plus_a_point:
    label: Net liability at a point more
    value: >
      entry_age_at_rate(discount_rate_plus_a_point, actuarial_liability)
      - entry_age_at_rate(discount_rate_plus_a_point, floor.liability) - fiduciary_net_position

worksheets:
  gasb_67:
    title: Net pension liability (GASB 67)
    show: disclosure
    lines:
      - long_term_return
      - municipal_bond_rate
      - is_depleted
      - depletion_date
      - years_to_depletion
      - single_discount_rate
      - total_pension_liability
      - fiduciary_net_position
      - net_pension_liability
      - net_position_ratio
      - net_pension_liability_less_a_point
      - net_pension_liability_plus_a_point
      - service_cost
  gasb_67_projection:
    title: The fund for present members (GASB 67)
    show: projection
    lines: [present_members_fund, present_members_income, present_members_outgo, new_hires_cost]
