"""A row for each member, as a CSV, Excel or Parquet file."""

from __future__ import annotations

import io

import polars as pl

from pensionrules.problems import refuse

_MOST_EXCEL_ROWS = 1_048_575


def as_bytes(table: pl.DataFrame, suffix: str) -> bytes:
    file = io.BytesIO()
    if suffix == ".parquet":
        table.write_parquet(file)
    elif suffix == ".csv":  # a spreadsheet would run text that begins like a formula
        table.with_columns(pl.selectors.string().str.replace(r"^[-=+@\t\r]", "'$0")).write_csv(file)
    elif len(table) > _MOST_EXCEL_ROWS:
        raise refuse(f"a sheet cannot hold {len(table):,} members", "Use .csv or .parquet.")
    else:
        from xlsxwriter import Workbook

        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        with Workbook(file, options) as book:
            table.write_excel(
                book, "Members", freeze_panes="A2", float_precision=2, column_widths=100
            )
    return file.getvalue()
