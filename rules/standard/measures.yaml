# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: The usual measures of funding
cite: The standard rules, which follow usual actuarial practice

# The plan supplies actuarial_assets and market_assets. actuarial_liability is the engine's.
rules:
  unfunded_liability:
    label: Unfunded liability
    value: actuarial_liability - actuarial_assets
  funded_ratio:
    label: Funded ratio
    unit: percent
    value: actuarial_assets / actuarial_liability
  market_funded_ratio:
    label: Funded ratio at market value
    unit: percent
    value: market_assets / actuarial_liability
