# yaml-language-server: $schema=__SCHEMAS__/rules.schema.json
format: 1
kind: provisions
title: The city's funding policy
cite: Fictional funding policy, Sections 1 to 3

rules:
  cost_method: {label: Actuarial cost method, value: ean} # entry age normal; or puc, or uc
  attribution: {label: How puc shares a benefit among years of service, value: linear} # or formula

# These are figures of the standard rules that plan.yaml lists. Try: pension show __NAME__ corridor
amend:
  smoothing_years: 5
  corridor: 20%
  amortization_period: 15
  return_deviation: 12%
