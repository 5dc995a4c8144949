"""The formula parser. Text from a file goes through here, and never to Python's own."""

from __future__ import annotations

import datetime
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pensionrules.language.document import Text
from pensionrules.language.syntax import (
    Call,
    Date,
    Expr,
    Name,
    Number,
    Operation,
    Quoted,
    Subscript,
    Sum,
    YesNo,
)
from pensionrules.problems import InputError, Place, refuse

MOST_TOKENS = 400
DEEPEST_BRACKETS = 30
COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")
PRECEDENCE = {
    "or": 1,
    "and": 2,
    **dict.fromkeys(COMPARISONS, 4),
    "+": 5,
    "-": 5,
    "*": 6,
    "/": 6,
    "^": 8,
}
PREFIX_PRECEDENCE = {"not": 3, "-": 7}
YES_NO = {"yes": True, "true": True, "no": False, "false": False}

NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_NUMBER = re.compile(
    r"(?P<dollar>\$)?"
    r"(?P<digits>(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])|[0-9]+)(?:\.[0-9]+)?|\.[0-9]+)"
    r"(?P<exponent>[eE][-+]?[0-9]+)?(?P<percent>\s?%)?"
)
_TOKEN = re.compile(
    r"(?P<date>[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?![0-9.]))"
    rf"|(?P<number>{_NUMBER.pattern})"
    rf"|(?P<word>{NAME}(?:\.{NAME})?)"
    r"""|(?P<quoted>"[^"]*"|'[^']*')"""
    r"|(?P<symbol>\*\*|==|<>|<=|>=|!=|\.\.|[-+*/^=<>(),\[\]\u2212\u2013\xd7\xf7\u2264\u2265\u2260])"
    r"|(?P<stray>\S)"
)
_SPELLINGS = {"==": "=", "<>": "!=", "**": "^"}
# As a word processor prints them: minus, en dash, times, divided by, and three comparisons.
_SPELLINGS |= {"\u2212": "-", "\u2013": "-", "\xd7": "*", "\xf7": "/"}
_SPELLINGS |= {"\u2264": "<=", "\u2265": ">=", "\u2260": "!="}
_SUM_USAGE = "Write sum(layer[n] for n), or sum(layer[n] for n in 1 .. 5). Add two values with +."
_STRAY_CURES = {
    ":": "Write years and months as a number of years: 62.5, or 62 + 6/12.",
    "&": 'Write "and".',
    "|": 'Write "or".',
    "%": "A percent sign follows a number, as in 7.5%.",
    "$": "A dollar sign stands directly before a number, as in $1,000.",
}


class _Token(NamedTuple):
    kind: str
    text: str
    place: Place


def parse_formula(text: Text) -> Expr:
    parser = _Parser(text)
    formula = parser.expression(0)
    if parser.next.kind != "end":
        raise parser.unexpected("Join two values with an operator such as + or *.")
    return formula


def split_at_commas(text: Text) -> list[str]:
    """The formulas of a list. Commas within brackets or between thousands do not part them."""
    parts, depth, start = [], 0, 0
    for match in _TOKEN.finditer(text.value):
        depth += {"(": 1, ")": -1}.get(match[0], 0)
        if match[0] == "," and not depth:
            parts.append(text.value[start : match.start()].strip())
            start = match.end()
    return [*parts, text.value[start:].strip()]


def parse_date(text: Text) -> datetime.date:
    try:
        if not re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text.value):
            raise ValueError
        return datetime.date.fromisoformat(text.value)
    except ValueError:
        raise refuse(
            f'"{text.value}" is not a date',
            "Write a real day as year-month-day, such as 2011-06-28.",
            text.place,
        ) from None


def parse_number(text: Text) -> Number:
    """One number, as in a table's cell: 12, -0.5, 7.5%, $1,000 or 1/60."""
    written = text.value.strip().replace("\N{MINUS SIGN}", "-")
    above, slash, below = written.removeprefix("-").partition("/")
    if not _NUMBER.fullmatch(above) or (slash and not re.fullmatch("[1-9][0-9]{0,9}", below)):
        raise refuse(
            f'"{written}" is not a number', "Write it like 12, 7.5%, 1/60 or $1,000.", text.place
        )
    number = _number(above, text.place)
    value = number.value / int(below) if slash else number.value
    return Number(-value if written[0] == "-" else value, number.money, written, place=text.place)


def decimals_written(number: str) -> int:
    """The decimal place of a number's last digit: 2 for $1.50, and 3 for 7.5%."""
    digits = len(re.sub(r"\D", "", number.partition(".")[2]))
    return digits + 2 if number.endswith("%") else digits


def _number(written: str, place: Place) -> Number:
    match = _NUMBER.fullmatch(written)
    assert match
    if len(written) > 40 or abs(int((match["exponent"] or "e0")[1:])) > 30:
        raise refuse("this number is too large or too long", "Use at most 30 digits.", place)
    if match["dollar"] and match["percent"]:
        raise refuse("a number cannot be both dollars and a percentage", "Drop one sign.", place)
    value = _exactly(match["digits"] + (match["exponent"] or ""), bool(match["percent"]))
    return Number(value, bool(match["dollar"]), written, place=place)


@lru_cache(maxsize=4096)
def _exactly(digits: str, percent: bool) -> Fraction:
    return Fraction(digits.replace(",", "")) / (100 if percent else 1)


def _tokens(text: Text) -> list[_Token]:
    tokens = []
    for match in _TOKEN.finditer(text.value):
        kind, written, place = str(match.lastgroup), match[0], text.place_of(*match.span())
        if kind == "stray":
            cure = _STRAY_CURES.get(written, "Delete it, or retype it as plain text.")
            raise refuse(f'"{written}" cannot stand in a formula', cure, place)
        if kind == "word" and written.lower() in ("and", "or", "not"):
            kind, written = "symbol", written.lower()
        tokens.append(_Token(kind, _SPELLINGS.get(written, written), place))
        if len(tokens) > MOST_TOKENS:
            raise refuse("this formula is too long", "Split it into several rules.", place)
    end = len(text.value.rstrip())
    return [*tokens, _Token("end", "", text.place_of(end, end))]


class _Parser:
    """Parses one formula by precedence climbing."""

    def __init__(self, text: Text) -> None:
        self.tokens = _tokens(text)[::-1]
        self.depth = 0
        self.in_arguments = False

    @property
    def next(self) -> _Token:
        return self.tokens[-1]

    def at(self, *symbols: str) -> bool:
        return self.next.kind == "symbol" and self.next.text in symbols

    def unexpected(self, cure: str) -> InputError:
        if self.next.kind == "end":
            return refuse("the formula ends too soon", cure, self.next.place)
        if self.at(","):
            cure = "Use a point for decimals, and commas only between thousands or arguments."
        return refuse(f'"{self.next.text}" was not expected here', cure, self.next.place)

    def expression(self, weakest: int) -> Expr:
        self.depth += 1
        if self.depth > DEEPEST_BRACKETS:
            raise refuse("this formula nests too deeply", "Split it into rules.", self.next.place)
        left = self.operand()
        while self.at(*PRECEDENCE) and PRECEDENCE[self.next.text] >= weakest:
            operator = self.tokens.pop().text
            if operator == "/":
                self.refuse_fraction_of_percent(left)
            right = self.expression(
                PREFIX_PRECEDENCE["-"] if operator == "^" else PRECEDENCE[operator] + 1
            )
            left = Operation(operator, (left, right), place=left.place.through(right.place))
            if operator in COMPARISONS and self.at(*COMPARISONS):
                raise self.unexpected('Join comparisons with "and": age >= 55 and age < 60.')
        self.depth -= 1
        return left

    def refuse_fraction_of_percent(self, left: Expr) -> None:
        while isinstance(left, Operation):
            left = left.operands[-1]
        below = self.next
        bare = isinstance(left, Number) and not left.money and not left.text.endswith("%")
        if isinstance(left, Number) and bare and below.kind == "number" and "%" in below.text:
            raise refuse(
                f'"{left.text}/{below.text}" is ambiguous',
                f"For a fraction of one percent write {left.text}% / {below.text.rstrip(' %')}. "
                f"To divide by a percentage write {left.text} / ({below.text}).",
                left.place.through(below.place),
            )

    def operand(self) -> Expr:
        if self.next.kind == "end" or (self.next.kind == "symbol" and not self.at("(", "-", "not")):
            raise self.unexpected("A number, a name or an opening bracket belongs here.")
        token = self.tokens.pop()
        match token.kind:
            case "date":
                return Date(parse_date(Text(token.text, token.place)), place=token.place)
            case "number":
                if self.in_arguments and "," in token.text and token.text[0] != "$":
                    raise refuse(
                        f'"{token.text}" could be one number or several arguments',
                        f"Write {token.text.replace(',', '')}, or put a space after the comma.",
                        token.place,
                    )
                return _number(token.text, token.place)
            case "quoted":
                return Quoted(token.text[1:-1], place=token.place)
            case "word" if self.at("["):
                return self.subscript(token)
            case "word" if self.at("(") and token.text.lower() == "sum":
                return self.sum(token)
            case "word" if self.at("("):
                self.tokens.pop()
                arguments, end = self.bracketed(several=True)
                return Call(token.text.lower(), arguments, place=token.place.through(end))
            case "word" if token.text.lower() in YES_NO:
                return YesNo(YES_NO[token.text.lower()], place=token.place)
            case "word":
                return Name(token.text, place=token.place)
        if token.text == "(":
            return self.bracketed(several=False)[0][0]
        operand = self.expression(PREFIX_PRECEDENCE[token.text])
        return Operation(token.text, (operand,), place=token.place.through(operand.place))

    def take(self, text: str, cure: str) -> Place:
        if self.next.text.lower() != text:
            raise self.unexpected(cure)
        return self.tokens.pop().place

    def subscript(self, name: _Token) -> Subscript:
        self.tokens.pop()
        position = self.expression(0)
        end = self.take("]", "Close the square bracket. A rule has one index.")
        return Subscript(name.text, position, place=name.place.through(end))

    def sum(self, start: _Token) -> Sum:
        self.tokens.pop()
        term, ends = self.expression(0), []
        if self.at(","):
            raise refuse("a sum runs over an index, not a list", _SUM_USAGE, self.next.place)
        self.take("for", _SUM_USAGE)
        if self.next.kind != "word":
            raise self.unexpected(_SUM_USAGE)
        index = self.tokens.pop().text
        if not self.at(")"):
            for before in ("in", ".."):
                self.take(before, _SUM_USAGE)
                ends.append(self.expression(0))
        end = self.take(")", "Close the bracket.")
        return Sum(term, index, tuple(ends), place=start.place.through(end))

    def bracketed(self, several: bool) -> tuple[tuple[Expr, ...], Place]:
        outside, self.in_arguments = self.in_arguments, several
        parts = [self.expression(0)]
        while several and self.at(","):
            self.tokens.pop()
            parts.append(self.expression(0))
        if not self.at(")"):
            raise self.unexpected("Close the bracket.")
        self.in_arguments = outside
        return tuple(parts), self.tokens.pop().place
