# yaml-language-server: $schema=../../../schemas/valuation.schema.json
format: 1
title: Texas teachers' system, August 31, 2024
cite: 2024 valuation report
date: 2024-08-31
assumptions: 2022
census: census.yaml
published: published.yaml

facts:
  # Table 4
  market_assets: $210,543,258,495
  last_actuarial_assets: $199,663,655,982
  last_cash_flow: $15,642,385,424 - $16,002,702,985 - $84,717,041
  last_interest_rate: 7%
  deferred_gain[1]: -$5,200,891,075
  deferred_gain[2]: -$7,292,229,349

  # Tables 3b and 15a. Each payroll is a year's contributions divided by their rate.
  covered_per_census_pay: ($4,921,798,309 / 8.25%) / $57,484,875,501
  eligible_payroll_share: ($666,516,787 / 1.9%) / ($4,921,798,309 / 8.25%)
  rehired_retiree_rate: 0.09%
