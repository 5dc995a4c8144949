# yaml-language-server: $schema=../../../schemas/rules.schema.json
format: 1
kind: provisions
title: TPAF's figures for the net pension liability
cite: 2019 valuation report, Table III-1

amend:
  # Next year's appropriation is not yet in the fund. It counts as it is paid.
  fiduciary_net_position: market_value
  gasb_67_contributions: coming_cash_flow + expenses + benefit_payments
