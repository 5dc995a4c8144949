# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
title: Teacher Retirement System of Texas
fiscal_year_starts: september
default: no

layers:
  - mortality/pub-2010-below-median.yaml
  - mortality/mp-2020-ultimate.yaml
  - standard/census-estimates.yaml
  - standard/offset-assets.yaml
  - standard/fixed-contribution.yaml
  # The plan as it stood before 2005
  - tx-trs/provisions/membership.yaml
  - tx-trs/provisions/retirement.yaml
  - tx-trs/provisions/forms.yaml
  - tx-trs/provisions/disability.yaml
  - tx-trs/provisions/death.yaml
  - tx-trs/provisions/records.yaml
  - tx-trs/provisions/funding.yaml
  # The acts, in order of enactment
  - tx-trs/statutes/act-2005.yaml
  - tx-trs/statutes/act-2013.yaml
  - tx-trs/statutes/act-2019.yaml
