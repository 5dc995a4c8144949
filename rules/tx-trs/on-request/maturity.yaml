# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: The Texas system's figures for the measures of maturity
cite: 2024 valuation report, Tables 11a and 11b

amend:
  maturity_payroll: contribution_payroll
  # A projection's cash is net of the normal cost of those who are not valued. This is all of it.
  coming_contributions: total_contribution_rate * contribution_payroll
