"""How a spreadsheet was saved as text: its separator, and its way of writing numbers."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable

SEPARATORS = ",;\t|"
# Each is what a number must hold and what it must not, to be read in one way only, or in two.
DECIMAL_POINT = r"\.(\d{1,2}|\d{4,})($|\D)|,\d{3}[.,]\d|(^|[^\d.,])(0?|\d{4,})\.\d", r"\.\d{3}[.,]"
DECIMAL_COMMA = r",(\d{1,2}|\d{4,})($|\D)|\.\d{3}[.,]\d|(^|[^\d.,])(0?|\d{4,}),\d", r",\d{3}[.,]"
EITHER_MARK = r"\d[.,]\d", "^$"
# How a spreadsheet shows a formula that has failed.
ERROR_CELL = r"#(N/A|[A-Z/0_]+[!?])"
# A cell of a line under the headings that gives units, or only rules them off.
UNITS = (
    r"(?i)[-=_$%]+|[(\[]\D*[)\]]|years?|yrs|months|dollars|usd|percent"
    r"|[mdy]{2,4}([-/]?[mdy]{2,4}){2}"
)
SPACES = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"


def cells_of(line: str, separator: str) -> list[str]:
    """The cells of one line. Raises `csv.Error` for a quote that is not closed."""
    return next(csv.reader([line], delimiter=separator, strict=True, skipinitialspace=True), [])


def separator_of(lines: Iterable[str]) -> str:
    """The separator that splits most lines alike. The comma loses ties, as it may mark decimals."""
    sample = list(lines)

    def agreement(separator: str) -> int:
        widths = Counter(
            len(row) for line in sample for row in csv.reader([line[:9999]], delimiter=separator)
        )
        return max((count for width, count in widths.items() if width > 1), default=0)

    best = max(reversed(SEPARATORS), key=agreement)
    return best if agreement(best) else ","


def with_decimal_point(number: str) -> str:
    """A number rewritten from a decimal comma: 1.234,5 becomes 1234.5."""
    return re.sub(r"(?<=\d)\.(?=\d{3}(\D|$))", "", number).replace(",", ".")


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\3\4", b"\xd0\xcf"))


def is_parquet(data: bytes) -> bool:
    return data.startswith(b"PAR1")


def simplified(text: str) -> str:
    """Text without its case, spacing and punctuation, so that those do not count in a match."""
    return re.sub(r"[\W_]+", "", text.casefold())
