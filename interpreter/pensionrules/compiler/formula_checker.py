"""Gives one formula a type, and turns the words of a choice into their codes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from pensionrules.compiler import vocabulary as words
from pensionrules.compiler.vocabulary import DATE, MONEY, NUMBER, UNKNOWN, YES_NO, ZERO, Type
from pensionrules.language import syntax
from pensionrules.language.indexes import Speller
from pensionrules.language.parser import COMPARISONS
from pensionrules.language.parser import YES_NO as YES_NO_WORDS
from pensionrules.language.printer import show
from pensionrules.language.syntax import Expr
from pensionrules.law.ruleset import RuleSet
from pensionrules.law.unknown_names import unknown_name_cure
from pensionrules.problems import InputError, Problems, choose_from

Typed = tuple[Expr, Type]
AMOUNT_TYPES = (MONEY, NUMBER, ZERO, UNKNOWN)
_ALLOWED = {words.SAME_AMOUNT: AMOUNT_TYPES, words.SAME_ORDERED: (*AMOUNT_TYPES, DATE)}
_CURES = {
    MONEY: "Write dollars with a $, as in $1,000, or multiply by an amount of money.",
    NUMBER: "Write a number or a percentage. Money divided by money is a plain number too.",
    DATE: "Write a date as 2011-06-28. To move one, use add_years(date, years).",
    YES_NO: "Write yes, no, or a comparison such as age >= 60.",
}


class FormulaChecker:
    """Checks formulas, and adds their mistakes to `problems`. `type_of` gives a rule's type."""

    def __init__(self, law: RuleSet, problems: Problems, type_of: Callable[[str], Type]) -> None:
        self.law, self.problems, self.type_of = law, problems, type_of
        self.prior: Type | None = None  # the type of "prior", within an amendment
        self.measures = words.measures_of(law)
        self.facts = words.FACTS | self.measures

    def require(self, node: Expr, wanted: Type, what: str) -> Expr:
        checked, found = self.infer(node, wanted)
        self._report_mismatch(checked, found, wanted, what)
        return checked

    def _report_mismatch(self, node: Expr, found: Type, wanted: Type, what: str) -> None:
        if not _fits(found, wanted):
            cure = _CURES.get(wanted, f"Write {wanted.words}.")
            found = NUMBER if found is ZERO else found
            self.problems.add(
                f"{what} must be {wanted.words}, but this is {found.words}", node.place, cure
            )

    def _of_one_type(
        self, nodes: tuple[Expr, ...], hint: Type, what: str
    ) -> tuple[tuple[Expr, ...], Type]:
        """Check values that share a type. Bare words go last, in case the others are a choice."""
        checked, shared = list(nodes), None
        waiting_last = sorted(enumerate(nodes), key=lambda each: self._is_bare_word(each[1]))
        for index, node in waiting_last:
            checked[index], found = self.infer(node, shared if shared and shared.choices else hint)
            if shared is None or shared is UNKNOWN or (shared is ZERO and _fits(ZERO, found)):
                shared = found
            else:
                self._report_mismatch(
                    checked[index], found, NUMBER if shared is ZERO else shared, what
                )
        return tuple(checked), shared or UNKNOWN

    def _is_bare_word(self, node: Expr) -> bool:
        if isinstance(node, syntax.Name):
            return not (
                node.name in self.law.rules or node.name in self.facts or node.name == "prior"
            )
        return isinstance(node, syntax.Quoted)

    def infer(self, node: Expr, hint: Type = UNKNOWN) -> Typed:
        """The checked tree and its type. `hint` is the type expected, which gives words meaning."""
        if isinstance(node, syntax.Subscript | syntax.Sum):  # outside the rules, as in a property
            try:
                node = Speller(self.law.indexes).formula(node, {})
            except InputError as error:
                self.problems.absorb(error)
                return syntax.Invalid(place=node.place), UNKNOWN
        if hint.choices and not node.children():
            word = node.place.source.text[node.place.start : node.place.end].strip("\"'")
            if word in hint.choices:
                return syntax.Choice(word, hint.choices.index(word), place=node.place), hint
            if self._is_bare_word(node):
                return self._mistake(
                    node, f'"{word}" is not a choice here', choose_from(word, hint.choices)
                )
        match node:
            case syntax.Number(money=True):
                return node, MONEY
            case syntax.Number(value=value):
                return node, NUMBER if value else ZERO
            case syntax.Date():
                return node, DATE
            case syntax.YesNo():
                return node, YES_NO
            case syntax.Quoted():
                return self._mistake(node, "text in quotes has no value here", "Remove the quotes.")
            case syntax.Name():
                return self._name(node)
            case syntax.Operation():
                return self._operation(node)
            case syntax.Call():
                return self._call(node, hint)
            case syntax.Cases():
                return self._cases(node, hint)
            case syntax.Table():
                return self._table(node, hint)
            case syntax.Given(default=default):
                default = default and self.require(default, hint, "the default")
                return replace(node, default=default), hint
        return node, UNKNOWN

    def _mistake(self, node: Expr, message: str, cure: str) -> Typed:
        self.problems.add(message, node.place, cure)
        return syntax.Invalid(place=node.place), UNKNOWN

    def _name(self, node: syntax.Name) -> Typed:
        name = node.name
        if name == "prior":
            if self.prior:
                return node, self.prior
            return self._mistake(node, 'a new rule has no "prior"', 'Use it under "amend" only.')
        if name in self.facts:
            return node, self.facts[name]
        if name in self.law.rules:
            return node, self.type_of(name)
        if absent := self.law.left_out.get(name):
            return self._mistake(
                node,
                f'"{name}" is defined by {absent.name}, which is left out of this rule version',
                "Keep that layer in, or define the name in the provisions and amend it there.",
            )
        cure = unknown_name_cure(name, self.law.rules, tuple(self.facts))
        if name in words.FUNCTIONS:
            cure = f"It is a function: write {words.FUNCTIONS[name].usage}."
        elif (tier := name.partition(".")[0]) in self.law.tiers.names:
            cure = f'For one tier\'s part of a measure, write in_tier("{tier}", measure).'
        elif name == "tier":
            cure = 'To treat tiers differently, give an amendment "tiers: [...]".'
        return self._mistake(node, f'there is no rule named "{name}"', cure)

    def _operation(self, node: syntax.Operation) -> Typed:
        operator, operands = node.operator, node.operands
        if operator in ("and", "or", "not", "^"):
            wanted = NUMBER if operator == "^" else YES_NO
            operands = tuple(
                self.require(each, wanted, f'a side of "{operator}"') for each in operands
            )
            return replace(node, operands=operands), wanted
        if operator in COMPARISONS:
            operands, shared = self._of_one_type(
                operands, UNKNOWN, f'the other side of "{operator}"'
            )
            if operator not in ("=", "!=") and shared not in _ALLOWED[words.SAME_ORDERED]:
                return self._mistake(
                    node, f"a value that is {shared.words} has no order", "Use = or !=."
                )
            return replace(node, operands=operands), YES_NO
        operands, types = zip(*map(self.infer, operands), strict=True)
        node = replace(node, operands=operands)
        for operand, found in zip(operands, types, strict=True):
            if found not in AMOUNT_TYPES:
                cure = (
                    "Use add_years(date, years) or years_between(earlier, later)."
                    if found == DATE
                    else "Use if(condition, a, b) to get a number."
                )
                return self._mistake(operand, f'"{operator}" cannot be used on {found.words}', cure)
        return self._arithmetic_type(node, types[0], types[-1])

    def _arithmetic_type(self, node: syntax.Operation, left: Type, right: Type) -> Typed:
        if UNKNOWN in (left, right):
            return node, UNKNOWN
        if node.operator in "+-":
            if {left, right} == {MONEY, NUMBER}:
                verb = "add" if node.operator == "+" else "subtract"
                first, second = map(show, node.operands)
                return self._mistake(
                    node,
                    f"cannot {verb} money and a plain number",
                    f'"{first}" is {left.words} and "{second}" is {right.words}. {_CURES[MONEY]}',
                )
            return node, right if left is ZERO else left
        if node.operator == "*":
            if left == right == MONEY:
                return self._mistake(
                    node, "cannot multiply money by money", "Divide first: a * (b / c)."
                )
            return node, MONEY if MONEY in (left, right) else NUMBER
        if right == MONEY and left == NUMBER:
            return self._mistake(node, "cannot divide a plain number by money", _CURES[MONEY])
        return node, MONEY if left == MONEY and right != MONEY else NUMBER

    def _call(self, node: syntax.Call, hint: Type) -> Typed:
        name, arguments = node.function, list(node.arguments)
        function = words.FUNCTIONS.get(name)
        if not function:
            for argument in arguments:
                self.infer(argument)
            return self._mistake(
                node,
                f'there is no function "{name}"',
                choose_from(name, [*filter(str.isidentifier, words.FUNCTIONS)]),
            )
        most = len(arguments) if function.repeats else len(function.takes)
        if not len(function.takes) - function.optional <= len(arguments) <= most:
            noun = "argument" if len(arguments) == 1 else "arguments"
            cure = f"Write {function.usage}, with a space after each comma."
            return self._mistake(node, f'"{name}" cannot take {len(arguments)} {noun}', cure)
        if name in ("without", "in_tier"):
            return self._measure(node)
        if name == "years_until_zero":
            return self._years_until_zero(node)
        if name in words.REDISCOUNTING or name == "of_new_hires":
            return self._on_names(node, function)
        takes = [
            function.takes[min(index, len(function.takes) - 1)] for index in range(len(arguments))
        ]
        shared = [index for index, kind in enumerate(takes) if kind in (words.SAME, *_ALLOWED)]
        for index, kind in enumerate(takes):
            if index not in shared:
                arguments[index] = self.require(
                    arguments[index], kind, f"this argument of {function.usage}"
                )
        gives = function.gives
        if shared:
            alike, gives = self._of_one_type(
                tuple(arguments[index] for index in shared),
                hint,
                f'like the others in "{name}", this',
            )
            for index, argument in zip(shared, alike, strict=True):
                arguments[index] = argument
            if function.gives in _ALLOWED and gives not in _ALLOWED[function.gives]:
                cure = f"Give it {function.gives.words}."
                return self._mistake(node, f'"{name}" cannot be used on {gives.words}', cure)
        return replace(node, arguments=tuple(arguments)), gives

    def _measure(self, node: syntax.Call) -> Typed:
        (label, measure), is_tier = node.arguments, node.function == "in_tier"
        what, names = ("tier", self.law.tiers.names) if is_tier else ("statute", self.law.statutes)
        if not isinstance(label, syntax.Quoted) or label.value not in names:
            cure = choose_from(show(label).strip('"'), names)
            return self._mistake(label, f"this must be a {what}'s name, in quotes", cure)
        if not isinstance(measure, syntax.Name) or measure.name not in self.measures:
            cure = choose_from(show(measure), words.MEASURES)
            return self._mistake(measure, "this must be one of the engine's measures", cure)
        return node, MONEY

    def _years_until_zero(self, node: syntax.Call) -> Typed:
        amount, found = self.infer(node.arguments[0])
        is_rule = isinstance(amount, syntax.Name) and amount.name in self.law.rules
        if isinstance(amount, syntax.Invalid):
            return amount, UNKNOWN
        if not is_rule or found not in AMOUNT_TYPES:
            cure = 'Define the amount under "rules", and name it: years_until_zero(shortfall).'
            return self._mistake(amount, "this must name a rule that is money or a number", cure)
        return node, NUMBER

    def _on_names(self, node: syntax.Call, function: words.Function) -> Typed:
        """Check a call that takes the name of a measure for money, and of a rule for a number."""
        for argument, kind in zip(node.arguments, function.takes, strict=True):
            name = argument.name if isinstance(argument, syntax.Name) else ""
            if kind == MONEY and name not in self.measures:
                cure = choose_from(show(argument), words.MEASURES)
                return self._mistake(argument, "this must be one of the engine's measures", cure)
            if kind == NUMBER:
                checked = self.require(argument, kind, f"this argument of {function.usage}")
                if isinstance(checked, syntax.Invalid):
                    return checked, UNKNOWN
                if name not in self.law.rules:
                    cure = 'Define it under "rules", and give its name here.'
                    return self._mistake(argument, "this must be the name of a rule", cure)
        return node, function.gives

    def _cases(self, node: syntax.Cases, hint: Type) -> Typed:
        conditions = [self.require(condition, YES_NO, '"when"') for condition, _ in node.cases]
        values = tuple(value for _, value in node.cases)
        if node.otherwise:
            values += (node.otherwise,)
        if hint is UNKNOWN:
            values, hint = self._of_one_type(values, hint, "like the other cases, this")
        else:
            values = tuple(self.require(value, hint, "this case") for value in values)
        cases = tuple(zip(conditions, values, strict=False))
        return replace(node, cases=cases, otherwise=values[-1] if node.otherwise else None), hint

    def _table(self, node: syntax.Table, hint: Type) -> Typed:
        cells = [cell for row in node.cells for cell in row if cell.value is not None]
        gives = MONEY if hint == MONEY or any(cell.money for cell in cells) else NUMBER
        otherwise = node.otherwise and self.require(node.otherwise, gives, '"otherwise"')
        rows, columns = self._axis(node.rows), node.columns and self._axis(node.columns)
        return replace(node, rows=rows, columns=columns, otherwise=otherwise), gives

    def _axis(self, axis: syntax.Axis) -> syntax.Axis:
        key, found = self.infer(axis.key)
        codes = {word: code for code, word in enumerate(found.choices)}
        if found == YES_NO:
            codes = {word: int(holds) for word, holds in YES_NO_WORDS.items()}
        if found == DATE:
            self._mistake(key, "a table cannot be keyed by a date", 'Use "year" or "fiscal_year".')
        in_any_case = {word.casefold(): code for word, code in codes.items()}
        headings: list[syntax.Heading] = []
        for heading in axis.headings:
            code = codes.get(heading.text, in_any_case.get(heading.text.casefold()))
            heading = heading if code is None else replace(heading, band=(code, code))
            if codes and code is None:
                message = f'"{heading.text}" is not a value of {show(key)}'
                self.problems.add(message, heading.place, choose_from(heading.text, codes))
            elif codes and any(other.band == heading.band for other in headings):
                self.problems.add(f'"{heading.text}" is written twice', heading.place, "Keep one.")
            elif not heading.band and found not in (UNKNOWN, DATE):
                cure = "Write whole numbers, like 25, 12-16, 29+ or <50."
                self.problems.add(f'"{heading.text}" is not a band', heading.place, cure)
            headings.append(heading)
        return syntax.Axis(key, tuple(headings))


def _fits(found: Type, wanted: Type) -> bool:
    return (
        found == wanted
        or UNKNOWN in (found, wanted)
        or (found is ZERO and wanted in (MONEY, NUMBER))
    )
