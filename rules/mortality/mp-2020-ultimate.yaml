# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: The long-term rates of Scale MP-2020
cite: >
  Society of Actuaries, Retirement Plans Experience Committee, as given in Section III of the 2022
  experience study of the Teacher Retirement System of Texas

rules:
  mp_2020_ultimate:
    label: Long-term fall in mortality from the year before
    unit: percent
    table:
      rows: age
      interpolate: yes
      hold_ends: yes
      cells: |
        age  fall
        62   1.35%
        80   1.10%
        95   0.40%
        115  0%
