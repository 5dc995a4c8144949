format: 1
kind: provisions
title: What is on record for members who have left
cite: Fictional valuation report, Appendix A

# The engine reads these by name. A grid gives none of them, so each takes its default.
inputs:
  retirement_date:
    label: When the pension began
    type: date
    default: min(record_date, add_years(birth_date, 60))
    estimate: Pensions in pay are taken to have begun at 60, or else on the valuation date.
  benefit_start_age:
    label: Age at which a deferred pension begins
    type: years
    default: normal_retirement_age

  # Every pension here is for the member's life alone.
  survivor_share: {type: percent, default: 0%}
  survivor_birth_date: {type: date, default: birth_date}
  pop_up: {type: money, default: $0}
  refund_guarantee: {type: money, default: $0}
