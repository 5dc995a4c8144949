"""The ways in which member files write a date: those that are evident, and those to be stated."""

from __future__ import annotations

import datetime
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from pensionrules.language.document import Text
from pensionrules.problems import refuse

_TIME = r"(?:[T :]\d{1,2}:\d\d[\d:.]* ?(?:[AaPp][Mm]|Z|UTC|[-+][\d:]+)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d)(?:\.0+)?){_TIME}")
YEAR_LAST = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.](\d{{4}}){_TIME}")
_TOKEN = re.compile(r"YYYY|YY|MONTH|MON|M{1,4}|DD?|[-/., ]+")
_MONTHS = "january february march april may june july august september october november december"
_EXCEL_EPOCHS = {"EXCEL": datetime.date(1899, 12, 30), "EXCEL_1904": datetime.date(1904, 1, 1)}
_MIDDLE_DAY, _MIDDLE_MONTH = 15, 7
# In the order in which they are offered, which puts the order of the United States first.
_USUAL = (
    *("YYYYMM", "MMYYYY", "MMDDYYYY", "DDMMYYYY", "YYYY", "MMDDYY", "YYMMDD", "DDMMYY"),
    *("MM/DD/YY", "DD/MM/YY", "YY/MM/DD", "DD-MON-YY", "MM/YYYY", "YYYY-MM", "MON-YYYY", "MON-YY"),
)


@dataclass(frozen=True)
class DateFormat:
    """A way of writing dates, such as MMDDYY. One of digits alone has a `width`."""

    name: str
    pattern: re.Pattern[str]
    width: int = 0

    @property
    def needs_century(self) -> bool:
        return "yy" in self.pattern.groupindex

    @property
    def lacks(self) -> str:
        """The largest part of a date that it does not give, if any."""
        given = self.pattern.groupindex
        if "days" in given or "day" in given:
            return ""
        return "day" if "month" in given else "month"

    def read(self, text: str, century_from: int = 1900) -> datetime.date | None:
        """With no day, it gives the middle of the month. With no month, that of the year."""
        digits = text.removesuffix(".0")
        if self.width and digits.isdecimal():  # a spreadsheet drops the zeros that lead
            text = digits.zfill(self.width) if len(digits) >= min(self.width - 1, 3) else digits
        if not (match := self.pattern.fullmatch(text)):
            return None
        parts = match.groupdict()
        with suppress(ValueError):
            if "days" in parts:
                return _EXCEL_EPOCHS[self.name] + datetime.timedelta(int(parts["days"]))
            if "yy" in parts:
                year = century_from + (int(parts["yy"]) - century_from) % 100
            else:
                year = int(parts["year"])
            if "month" not in parts:
                return datetime.date(year, _MIDDLE_MONTH, 1)
            return datetime.date(year, _month(parts["month"]), int(parts.get("day", _MIDDLE_DAY)))
        return None


def _month(text: str) -> int:
    if text.isdecimal():
        return int(text)
    names = enumerate(_MONTHS.split(), start=1)
    return next((number for number, name in names if name.startswith(text.lower())), 0)


@cache
def date_format(name: str) -> DateFormat:
    """Raises ValueError for a name that is not a format."""
    if name in _EXCEL_EPOCHS:
        return DateFormat(name, re.compile(r"(?P<days>[1-9]\d{0,4})(?:[.,]\d+)?"))
    tokens = _TOKEN.findall(name)
    parts = sorted(token[0] for token in tokens if token.isalpha())
    if "".join(tokens) != name or "".join(parts) not in ("DMY", "MY", "Y"):
        raise ValueError(name)
    names_month = any(token.startswith(("MON", "MMM")) for token in tokens)
    is_packed = name.isalpha() and not names_month
    digits = r"\d\d" if is_packed else r"\d\d?"
    patterns = {
        "YYYY": r"(?P<year>(?:1[6-9]|2[01])\d\d)",
        "YY": r"(?P<yy>\d\d)",
        **dict.fromkeys(("M", "MM"), f"(?P<month>{digits})"),
        **dict.fromkeys(("MON", "MONTH", "MMM", "MMMM"), "(?P<month>[A-Za-z]{3,9})"),
        **dict.fromkeys(("D", "DD"), f"(?P<day>{digits})"),
    }
    gap = r"[-/.,\s]*" if names_month else r"[-/.,\s]+"
    pattern = "".join(patterns.get(token, gap) for token in tokens)
    width = sum(max(len(token), 2) for token in tokens) if is_packed else 0
    return DateFormat(name, re.compile(pattern + _TIME), width)


def parse_date_format(text: Text) -> DateFormat:
    try:
        return date_format(text.value.strip().upper())
    except ValueError:
        raise refuse(
            f'"{text.value}" is not a date format',
            "Write it with YYYY or YY, MM or MON, and DD, as in MMDDYYYY, YYYYMM or DD-MON-YY. "
            "For Excel's counts of days, write excel or excel_1904.",
            text.place,
        ) from None


def evident_date(text: str, order: str) -> datetime.date | None:
    """A date with a four-digit year. With no `order`, one such as 01/02/1960 is not evident."""
    with suppress(ValueError):
        if match := _YEAR_FIRST.fullmatch(text):
            return datetime.date(*(int(each) for each in match.groups() if each))
        if order and (match := YEAR_LAST.fullmatch(text)):
            first, second, year = map(int, match.groups())
            month, day = (second, first) if order == "day_first" else (first, second)
            return datetime.date(year, month, day)
    for name in ("DD MON YYYY", "MON DD YYYY", "YYYY MON DD"):
        if found := date_format(name).read(text):
            return found
    return None


def may_count_days(text: str) -> bool:
    """Whether it could be Excel's count of days. A bare year is never taken for one."""
    return bool(re.fullmatch(r"\d{3,5}(\.\d+)?", text)) and not 1880 <= float(text) <= 2100


def formats_fitting(texts: Collection[str]) -> list[DateFormat]:
    """The usual formats that read every one of some dates."""
    return [each for each in map(date_format, _USUAL) if all(map(each.read, texts))]


def formats_covering(texts: Collection[str]) -> list[DateFormat]:
    """A few usual formats that between them read as many of some dates as can be read."""
    found, left = [], list(texts)
    while left:
        best = max(map(date_format, _USUAL), key=lambda each: sum(map(bool, map(each.read, left))))
        unread = [text for text in left if not best.read(text)]
        if len(unread) == len(left):
            break
        found.append(best)
        left = unread
    return found
