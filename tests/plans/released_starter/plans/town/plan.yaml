# A fictional plan: every provision, member and figure is invented. Replace them with your own.
format: 1
title: Fictional city employees' plan
fiscal_year_starts: january

# Paths under rules/, in this folder or bundled. Later layers win.
layers:
  - mortality/pub-2010.yaml
  - town/provisions/benefits.yaml
  - town/provisions/records.yaml
  - town/provisions/assets.yaml
  - town/provisions/layers.yaml
  - town/provisions/funding.yaml
  - town/provisions/projection.yaml
  - town/statutes/reform-2015.yaml
