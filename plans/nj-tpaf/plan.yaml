# yaml-language-server: $schema=../../schemas/plan.schema.json
format: 1
title: Teachers' Pension and Annuity Fund of New Jersey
fiscal_year_starts: july

layers:
  - federal/limits.yaml
  - federal/prices.yaml
  - mortality/rp-2000.yaml
  - mortality/rp-2006.yaml
  - mortality/pub-2010.yaml
  # The plan as it stood before 2001
  - nj-tpaf/provisions/membership.yaml
  - nj-tpaf/provisions/estimates.yaml
  - nj-tpaf/provisions/compensation.yaml
  - nj-tpaf/provisions/contributions.yaml
  - nj-tpaf/provisions/retirement.yaml
  - nj-tpaf/provisions/veterans.yaml
  - nj-tpaf/provisions/termination.yaml
  - nj-tpaf/provisions/disability.yaml
  - nj-tpaf/provisions/death.yaml
  - nj-tpaf/provisions/forms.yaml
  - nj-tpaf/provisions/estimates-in-service.yaml
  - nj-tpaf/provisions/cost-of-living.yaml
  - nj-tpaf/provisions/adjusted-allowance.yaml
  - nj-tpaf/provisions/assets.yaml
  - nj-tpaf/provisions/funding.yaml
  - nj-tpaf/provisions/projection.yaml
  - nj-tpaf/provisions/excess-assets.yaml
  - nj-tpaf/provisions/medical.yaml
  - nj-tpaf/provisions/accounting.yaml
  - nj-tpaf/provisions/experience.yaml
  - nj-tpaf/provisions/solvency.yaml
  - nj-tpaf/provisions/employers.yaml
  # The acts, in order of enactment
  - nj-tpaf/statutes/chapter-133.yaml
  - nj-tpaf/statutes/chapter-353.yaml
  - nj-tpaf/statutes/chapter-92.yaml
  - nj-tpaf/statutes/chapter-103.yaml
  - nj-tpaf/statutes/chapter-89.yaml
  - nj-tpaf/statutes/chapter-1.yaml
  - nj-tpaf/statutes/chapter-3.yaml
  - nj-tpaf/statutes/chapter-78.yaml
  - nj-tpaf/statutes/chapter-83.yaml
  - nj-tpaf/statutes/chapter-98.yaml
  - nj-tpaf/statutes/interest-policy-2018.yaml
