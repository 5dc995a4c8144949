# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: TPAF's figures for the measures of maturity
cite: 2019 valuation report, Section II

amend:
  coming_contributions: coming_cash_flow + expenses + benefit_payments
