# yaml-language-server: $schema=__SCHEMAS__/published.schema.json
# The report's results, for pension reconcile and --calibrated. This plan has no report, so here are
# only two figures that can be worked by hand. Add the liabilities and normal cost from yours.
format: 1

# The engine's measures
measures:
  payroll:
    value: $64,430,000
    cite: Counts times average pay, in the two grids of active members

# Lines of the worksheets
lines:
  actuarial_assets:
    value: $308,000,000
    cite: $305 million at market, and $3 million of losses not yet recognized
