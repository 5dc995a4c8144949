"""Syntax trees back to text. A printed formula parses to the same tree."""

from __future__ import annotations

from pensionrules.language import syntax
from pensionrules.language.parser import COMPARISONS, PRECEDENCE, PREFIX_PRECEDENCE


def show(node: syntax.Expr) -> str:
    match node:
        case syntax.Number(text=text, money=money):
            return text if money else text.replace(",", "")
        case syntax.Date(value=day):
            return day.isoformat()
        case syntax.YesNo(value=holds):
            return "yes" if holds else "no"
        case syntax.Quoted(value=words):
            return f"'{words}'" if '"' in words else f'"{words}"'
        case syntax.Name(name=word) | syntax.Choice(word=word):
            return word
        case syntax.Call(function=function, arguments=arguments):
            return f"{function}({', '.join(map(show, arguments))})"
        case syntax.Subscript(name=name, position=position):
            return f"{name}[{show(position)}]"
        case syntax.Sum(term=term, index=index, ends=ends):
            span = f" in {' .. '.join(map(show, ends))}" if ends else ""
            return f"sum({show(term)} for {index}{span})"
        case syntax.SpeltSum(written=written):
            return show(written)
        case syntax.Operation():
            return _operation(node)
        case syntax.Cases(cases=cases, otherwise=otherwise):
            parts = [f"{show(value)} when {show(condition)}" for condition, value in cases]
            return "; ".join([*parts, f"otherwise {show(otherwise)}"] if otherwise else parts)
        case syntax.Table(rows=rows, columns=columns):
            keys = " and ".join(show(axis.key) for axis in (rows, columns) if axis)
            return f"a table by {keys} ({node.place})"
        case syntax.Given(default=default):
            return f"as given, or else {show(default)}" if default else "as given"
    return "?"


def _operation(node: syntax.Operation) -> str:
    operator, strength = node.operator, _strength(node)
    if len(node.operands) == 1:
        return ("not " if operator == "not" else "-") + _within(node.operands[0], strength)
    left, right = node.operands
    before = _within(left, strength + (operator == "^" or operator in COMPARISONS))
    after = _within(right, strength + (operator != "^"))
    if operator == "/" and before[-1].isdigit() and after.partition(" ")[0].endswith("%"):
        after = f"({after})"
    tight = operator == "/" and before.isdigit() and after.isdigit()
    return f"{before}/{after}" if tight else f"{before} {operator} {after}"


def _strength(node: syntax.Expr) -> int:
    if not isinstance(node, syntax.Operation) or isinstance(node, syntax.SpeltSum):
        return 100
    return (PREFIX_PRECEDENCE if len(node.operands) == 1 else PRECEDENCE)[node.operator]


def _within(node: syntax.Expr, weakest: int) -> str:
    return show(node) if _strength(node) >= weakest else f"({show(node)})"
