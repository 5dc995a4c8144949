# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: What a printed census does not say about those who have left
cite: The standard rules, which follow usual actuarial practice

# The engine reads these inputs by name. A member file can give each, and a grid gives none. To
# change an estimate, amend its "estimated_" rule: amending the input would override the records.
inputs:
  retirement_date:
    label: When the pension began
    type: date
    default: estimated_retirement_date
  benefit_start_age:
    label: Age at which a deferred pension begins
    type: years
    default: estimated_benefit_start_age
  service_on_leaving:
    label: Service, for a member who has left
    type: years
    default: estimated_service_on_leaving
  pay_on_leaving:
    label: Pay, for a member who has left
    type: money
    default: estimated_pay_on_leaving
  survivor_share:
    label: Share of the pension that continues to a survivor
    type: percent
    default: estimated_survivor_share
  survivor_birth_date:
    label: Survivor's date of birth
    type: date
    default: estimated_survivor_birth_date
  pop_up:
    label: Yearly amount added if the survivor dies first
    type: money
    default: estimated_pop_up
  refund_guarantee:
    label: Contributions still to be refunded on death
    type: money
    default: estimated_refund_guarantee

rules:
  estimated_retirement_date:
    value: min(record_date, add_years(birth_date, 60))
    estimate: Pensions in pay are taken to have begun at 60, or else on the valuation date.
  estimated_benefit_start_age: normal_retirement_age # which the plan supplies

  # These two count only if a rule about payments reads service or pay.
  estimated_service_on_leaving: {value: 25, estimate: Every retiree is given 25 years.}
  estimated_pay_on_leaving: {value: 2 * benefit, estimate: A pension is taken as half of pay.}

  estimated_survivor_share:
    unit: percent
    value: 0%
    estimate: Every pension is taken to be for the member's life alone.
  estimated_survivor_birth_date: birth_date
  estimated_pop_up: $0
  estimated_refund_guarantee: $0
