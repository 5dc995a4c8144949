"""Why members left. It stands apart from the reader, which is slow to import."""

from __future__ import annotations

import math
from typing import NamedTuple

from pensionrules.language.layer import DECREMENTS

OTHER = "other"
REASONS = (*DECREMENTS, OTHER)


class Exit(NamedTuple):
    """Why a member left, and the lump sum that was paid, which is NaN if it is not known."""

    reason: str
    lump_sum: float = math.nan
