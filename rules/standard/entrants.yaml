# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: New hires in a projection
cite: The standard rules, which follow usual actuarial practice

# The plan supplies payroll_growth.
rules:
  entrant_share:
    label: New hires for each member who leaves
    unit: percent
    value: 100%
  recent_hire_service:
    label: New hires are like the members with less service than this
    unit: years
    value: 5
  entrant_pay_growth:
    label: Yearly growth of starting pay
    unit: percent
    value: payroll_growth
