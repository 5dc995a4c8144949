# yaml-language-server: $schema=__SCHEMAS__/valuation.schema.json
format: 1
title: Fictional city employees' plan, January 1, 2025
date: 2025-01-01
assumptions: 2025 # rules/__NAME__/assumptions/2025.yaml
census: census.yaml
published: published.yaml

# Values for the inputs about the fund. In a projection they hold for the first year only.
facts:
  market_assets: $305,000,000

  # Investment gains of the last four years, the latest first. A loss is negative.
  gain[1]: $10,000,000
  gain[2]: $15,000,000
  gain[3]: -$60,000,000
  gain[4]: $20,000,000

  # This year's payment on each earlier layer, by the number of payments left.
  layer[8]: $9,000,000
  layer[12]: $1,500,000
  layer[14]: -$400,000
