# yaml-language-server: $schema=../../schemas/rules.schema.json
format: 1
kind: provisions
title: Pub-2010 mortality for teachers with below-median pay
cite: Society of Actuaries, Retirement Plans Experience Committee. The CSV file has its table numbers.

rules:
  pubt_2010_b_employee:
    label: PubT-2010(B) Employee, ages 18 to 80
    table: {file: pubt-2010-b-employee.csv, rows: age, columns: sex, interpolate: yes, hold_ends: yes}
