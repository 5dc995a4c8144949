"""A result for a notebook: as a data frame, or as a page within the page."""

from __future__ import annotations

import html

import polars as pl

from pensionrules.analysis.differences import Diff
from pensionrules.analysis.experience.results import Experience
from pensionrules.analysis.reconciliation import Reconciliation
from pensionrules.documents.contents.experience import experience_report
from pensionrules.documents.contents.fiscal_note import fiscal_note
from pensionrules.documents.contents.projection import projection_report
from pensionrules.documents.contents.reconciliation import reconciliation_report
from pensionrules.documents.contents.valuation import valuation_report
from pensionrules.documents.formats import as_file
from pensionrules.documents.formats.tidy import KEYS, rows_of
from pensionrules.documents.model import Document
from pensionrules.projection.results import Projection
from pensionrules.valuation.results import Valuation

Result = Valuation | Diff | Projection | Reconciliation | Experience


def _document(result: Result) -> Document:
    match result:
        case Valuation():
            return valuation_report(result)
        case Diff():
            return fiscal_note(result)
        case Projection():
            return projection_report(result)
        case Experience():
            return experience_report(result)
    return reconciliation_report([result])


def as_frame(result: Result) -> pl.DataFrame:
    schema = dict.fromkeys(KEYS, pl.String) | {"calibrated": pl.Boolean, "value": pl.Float64}
    return pl.DataFrame(rows_of(_document(result)), schema=schema)


def as_html(result: Result) -> str:
    """The page in a frame of its own, so that its styles do not reach the notebook."""
    page = html.escape(as_file(_document(result), ".html").decode())
    return f'<iframe sandbox srcdoc="{page}" style="width:100%;height:36rem;border:0"></iframe>'
