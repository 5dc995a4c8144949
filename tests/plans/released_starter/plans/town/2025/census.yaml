format: 1

# How members are spread within the cells of a grid.
spread:
  youngest_entry_age: 20
  taper: 80% # in an open band such as 60+, each year has this share of the year before

# Counts and totals are met exactly. The other statuses are non_contributing, deferred, disabled
# and beneficiary.
groups:
  - status: active
    ages: 22 .. 69
    count: 1,000
    grids:
      - {sex: female, counts: active-female.csv}
      - {sex: male, counts: active-male.csv}

  - status: retired
    ages: 55 .. 95
    count: 600
    grids:
      - {sex: female, counts: retired-female.csv}
      - {sex: male, counts: retired-male.csv}
