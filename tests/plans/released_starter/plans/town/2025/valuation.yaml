format: 1
title: Fictional city employees' plan, January 1, 2025
date: 2025-01-01
assumptions: 2025 # rules/town/assumptions/2025.yaml
census: census.yaml
published: published.yaml

# Values for the inputs about the fund. In a projection they hold for the first year only.
facts:
  market_assets: $305,000,000

  # Investment gains of the last four years, the latest first. A loss is negative.
  gain_1: $10,000,000
  gain_2: $15,000,000
  gain_3: -$60,000,000
  gain_4: $20,000,000

  # This year's payment on each earlier layer, by the number of payments left.
  layer_8: $9,000,000
  layer_12: $1,500,000
  layer_14: -$400,000
