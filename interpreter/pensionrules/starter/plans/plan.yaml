# yaml-language-server: $schema=__SCHEMAS__/plan.schema.json
# A fictional plan: every provision, member and figure is invented. Replace them with your own.
format: 1
title: Fictional city employees' plan
fiscal_year_starts: january

# Paths under rules/, in this folder or bundled. Later layers win.
layers:
  - mortality/pub-2010.yaml
  - standard/census-estimates.yaml
  - standard/cash-flow.yaml
  - standard/smoothed-assets.yaml # or offset-assets.yaml
  - standard/amortization-layers.yaml
  - standard/actuarial-contribution.yaml # or, in place of these two, fixed-contribution.yaml
  - __NAME__/provisions/benefits.yaml
  - __NAME__/provisions/funding.yaml
  - __NAME__/statutes/reform-2015.yaml
