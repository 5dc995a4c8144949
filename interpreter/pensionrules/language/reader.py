"""Reads a rule file into a layer."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from pensionrules.language import kept_layers, layer, syntax
from pensionrules.language.bodies import BodyReader
from pensionrules.language.claims import ClaimReader
from pensionrules.language.document import Fields, Items, Node, Text, one_or_many
from pensionrules.language.files import Library
from pensionrules.language.indexes import parse_index
from pensionrules.language.parser import NAME, YES_NO, parse_number
from pensionrules.language.rate_tables import on_another_scale
from pensionrules.language.schema import keys_of, read_document
from pensionrules.language.tables import SavedTable
from pensionrules.problems import Problems

BENEFIT_PARTS = (
    "eligible",
    "annuity",
    "lump_sum",
    "starts_at_age",
    "ends_at_age",
    "survivor_share",
    "pop_up",
    "refund_guarantee",
    "certain_years",
    "paid_on",
    "gives_up",
)
# The parts that a benefit may have, on each event that is no way of leaving.
_PARTS_ON = {
    layer.IN_RETIREMENT: ("eligible", "annuity", "lump_sum", "paid_on"),
    layer.OFFER: ("eligible", "lump_sum", "paid_on", "gives_up"),
    layer.IN_SERVICE: ("eligible", "annuity"),
}
_MOST_YEARS = 100
_RATES_OF_LEAVING = [f"{event}_rate" for event in layer.DECREMENTS]
_KEYWORDS = (*YES_NO, "and", "or", "not", "prior")


def read_layer(path: Path, library: Library, problems: Problems) -> layer.Layer:
    source = library.source(path)
    if kept := kept_layers.recall(source, library):
        return kept
    document = read_document(source, "rules", problems)
    if any(
        key.value not in keys_of("rules") and isinstance(node, Fields) for key, node in document
    ):
        problems.raise_any()  # a whole section is unread, so its names would all seem unknown
    reader = LayerReader(document, library, problems)
    found = reader.read(path.stem)
    if not problems:
        kept_layers.remember(found, reader.files)
    return found


class LayerReader(BodyReader):
    def __init__(self, document: Fields, library: Library, problems: Problems) -> None:
        super().__init__(library, problems)
        self.document = document
        self.files: list[kept_layers.NamedFile] = []  # those that its tables have named

    def _saved_table(
        self, name: Text, key: str, sheet: Text | None = None, part: Text | None = None
    ) -> SavedTable:
        self.files.append(kept_layers.NamedFile.find(name, self.library))
        return super()._saved_table(name, key, sheet, part)

    def read(self, name: str) -> layer.Layer:
        document = self.document
        kind = document.string("kind") or "proposal"
        if kind == "statute" and "enacted" not in document:
            self.problems.add(
                'a statute needs "enacted"',
                document.key_place("kind"),
                "Add the date on which it became law, such as enacted: 2011-06-28.",
            )
        return layer.Layer(
            name=name,
            kind=kind,
            title=document.string("title"),
            place=document.place,
            enacted=self.date(document, "enacted"),
            summary=document.string("summary"),
            if_left_out=document.string("if_left_out"),
            uses=document.texts("uses"),
            definitions=(
                *(each for entry in document.sections("inputs") for each in self._input(*entry)),
                *(self._rule(*entry) for entry in document.fields("rules")),
            ),
            benefits=tuple(self._benefit(*entry) for entry in document.sections("benefits")),
            elections=tuple(
                layer.Election(event, self._change(*entry))
                for event, shares in document.sections("elections")
                for entry in shares
            ),
            tiers=tuple(self._tier(*entry) for entry in document.sections("tiers")),
            amendments=self.changes(document.fields("amend")),
            examples=tuple(map(ClaimReader(self).example, document.each("examples"))),
            properties=tuple(map(ClaimReader(self).property, document.each("properties"))),
            forms=tuple(self._form(*entry) for entry in document.sections("forms")),
            worksheets=tuple(self._worksheet(*entry) for entry in document.sections("worksheets")),
            roles=tuple(
                (role.value, line)
                for role, line in document.fields("roles")
                if isinstance(line, Text)
            ),
            tables=tuple(self.tables),
            notices=tuple(self.notices),
        )

    def _worksheet(self, name: Text, fields: Fields) -> layer.Worksheet:
        return layer.Worksheet(
            name,
            fields.string("title"),
            fields.string("show") or "report",
            self.date(fields, "from"),
            self.date(fields, "until"),
            fields.texts("lines"),
        )

    def _form(self, name: Text, fields: Fields) -> layer.Form:
        self._check_name(name)
        share = self._change(name, fields.get("survivor_share") or Text("0", name.place))
        flags = fields.flag("pop_up"), fields.flag("refunds_reserve")
        return layer.Form(
            share, fields.string("label"), *flags, self._years(fields, "certain_years")
        )

    def _years(self, fields: Fields, key: str) -> int:
        """A whole number of years, or zero if the key is absent."""
        number = self.attempt(parse_number, fields.text(key))
        if number and (number.value % 1 or not 1 <= number.value <= _MOST_YEARS):
            cure = f"Use a whole number of years, from 1 to {_MOST_YEARS}."
            self.problems.add(f'"{key}" cannot be {number.text}', number.place, cure)
        return int(number.value) if number else 0

    def changes(self, section: Fields, cite: str = "") -> tuple[layer.Change, ...]:
        return tuple(
            self._change(name, entry, cite, listed=isinstance(node, Items))
            for name, node in section
            for entry in one_or_many(node)
        )

    def _change(self, name: Text, node: Node, cite: str = "", listed: bool = False) -> layer.Change:
        fields = node if isinstance(node, Fields) else Fields(node.place)
        scope = layer.Scope(
            fields.texts("tiers") if "tiers" in fields else None,
            self.date(fields, "from"),
            self.date(fields, "until"),
            self.formula(fields, "when"),
        )
        if scope.start and scope.end and scope.end < scope.start:
            self.problems.add(
                "this amendment ends before it begins",
                fields.key_place("until"),
                'Make "until" the last day on which it applies.',
            )
        body = self.body(node, node.place if listed else name.place)
        if name.value in _RATES_OF_LEAVING and isinstance(body, syntax.Table):
            body = self._table_of_chances(name, body)
        return layer.Change(
            name,
            body,
            scope,
            fields.string("cite") or cite or self.document.string("cite"),
            fields.string("estimate"),
        )

    def _table_of_chances(self, name: Text, table: syntax.Table) -> syntax.Expr:
        """One error for a table on another scale, in place of one for each of its cells."""
        if sum((cell.value or 0) > 1 for row in table.cells for cell in row) < 2:
            return table
        found = f'"{name.value}" is a chance, so it is at most 1'
        self.problems.absorb(on_another_scale(table, found))
        return syntax.Invalid(place=table.place)

    def _check_name(self, name: Text) -> None:
        if not re.fullmatch(NAME, name.value) or name.value.lower() in _KEYWORDS:
            self.problems.add(
                f'"{name.value}" cannot be a name',
                name.place,
                "Use letters, digits and underscores, beginning with a letter, and none of: "
                f"{', '.join(_KEYWORDS)}.",
            )

    def _described(self, first: layer.Change, fields: Fields, unit_key: str) -> layer.Definition:
        self._check_name(first.name)
        choices = tuple(choice.value for choice in fields.texts("choices"))
        unit = fields.string(unit_key) or ("choice" if choices else "")
        if (unit == "choice") != bool(choices):
            self.problems.add(
                f'"choices" goes with "{unit_key}: choice"',
                first.name.place,
                "Give both or neither.",
            )
        step = self.attempt(parse_number, fields.text("round_to"))
        if step and step.value <= 0:
            self.problems.add("cannot round to this", step.place, "Use a step above zero.")
        return layer.Definition(
            first,
            fields.string("label"),
            unit,
            choices,
            self.range(fields, "range"),
            step.value if step else None,
            index=self._index(fields),
        )

    def _index(self, fields: Fields) -> layer.Index | None:
        index = self.attempt(parse_index, fields.text("index"))
        if "index" in fields and not index:
            self.problems.raise_any()  # or else each of its entries would seem unknown
        return index

    def _rule(self, name: Text, node: Node) -> layer.Definition:
        fields = node if isinstance(node, Fields) else Fields(node.place)
        return self._described(
            replace(self._change(name, node), scope=layer.Scope()), fields, "unit"
        )

    def _input(self, name: Text, fields: Fields) -> Iterator[layer.Definition]:
        about = fields.string("about") or "member"
        given = syntax.Given(name.value, about, self.formula(fields, "default"), place=name.place)
        cite = fields.string("cite") or self.document.string("cite")
        first = layer.Change(name, given, cite=cite, estimate=fields.string("estimate"))
        definition = self._described(first, fields, "type")
        yield definition
        if node := fields.get("next"):
            if about != "fund":
                self.problems.add(
                    'only an input about the fund has a "next"',
                    fields.key_place("next"),
                    'Delete it, or add "about: fund".',
                )
            following = self._change(Text(name.value + layer.NEXT, fields.key_place("next")), node)
            delay = self._years(fields, "next_after") or 1
            yield layer.Definition(
                following,
                "",
                definition.unit,
                definition.choices,
                delay=delay,
                index=definition.index,
            )
        if "next_after" in fields and not ("next" in fields and "default" in fields):
            self.problems.add(
                '"next_after" goes with "next" and "default"',
                fields.key_place("next_after"),
                "Give both. The default holds until the first delayed value arrives.",
            )
        if node := fields.get("share_of_hires"):
            place = fields.key_place("share_of_hires")
            if about != "member" or definition.unit != "yes/no":
                cure = 'Delete it, or give the input "type: yes/no".'
                self.problems.add("only a yes/no about a member has a share of hires", place, cure)
            share = self._change(Text(name.value + layer.SHARE_OF_HIRES, place), node)
            yield layer.Definition(share, unit="percent", range=layer.SHARE, index=definition.index)

    def _benefit(self, name: Text, fields: Fields) -> layer.Benefit:
        self._check_name(name)
        events = tuple(dict.fromkeys(event.value for event in fields.texts("event")))
        if "annuity" not in fields and "lump_sum" not in fields:
            self.problems.add(
                "this benefit pays nothing", name.place, 'Add "annuity" or "lump_sum".'
            )
        self._check_parts(name, events, fields)
        return layer.Benefit(
            name,
            fields.string("label"),
            tuple(event for event in events if event in layer.EVENTS),
            fields.flag("insured") or events == (layer.IN_SERVICE,),
            fields.texts("tiers") if "tiers" in fields else None,
            {
                key.value: self._change(key, node, fields.string("cite"))
                for key, node in fields
                if key.value in BENEFIT_PARTS
            },
        )

    def _check_parts(self, name: Text, events: tuple[str, ...], fields: Fields) -> None:
        """Report the parts that a benefit's events cannot have, and those that they need."""
        alone = [*_PARTS_ON, *([] if fields.flag("insured") else [layer.AFTER_RETIREMENT])]
        if len(events) > 1 and (event := next(filter(events.__contains__, alone), "")):
            cure = "Write a benefit of its own for the other events."
            self.problems.add(
                f'"{event}" goes with no other event', fields.key_place("event"), cure
            )
            return
        event = events[0] if events else ""
        allowed = _PARTS_ON.get(event, BENEFIT_PARTS[:-2])
        for key, _ in fields:
            if key.value in BENEFIT_PARTS and key.value not in allowed:
                cure = f"Delete it. The parts for this event are {', '.join(allowed)}."
                self.problems.add(f'a benefit on {event} has no "{key.value}"', key.place, cure)
        if event in (layer.IN_RETIREMENT, layer.OFFER):
            if ("lump_sum" in fields) != ("paid_on" in fields):
                cure = 'Give both. "paid_on" is the date on which the lump sum is paid.'
                self.problems.add('"lump_sum" goes with "paid_on" here', name.place, cure)
            if event == layer.OFFER and "gives_up" not in fields:
                cure = 'Add "gives_up: 100%", or the share of the allowance that a taker trades.'
                self.problems.add("this offer does not say what is given up", name.place, cure)
        if event == layer.IN_SERVICE and "insured" in fields and not fields.flag("insured"):
            self.problems.add(
                "what is paid in service is always paid outside the fund",
                fields.key_place("insured"),
                'Delete "insured". For an account within the fund, use accumulated() in a benefit.',
            )

    def _tier(self, name: Text, fields: Fields) -> layer.Tier:
        changes = self.changes(fields.fields("rules"), fields.string("cite"))
        for change in changes:
            for other in change.scope.tiers or ():
                self.problems.add(
                    "a tier's own rules cannot name tiers",
                    other.place,
                    'Delete "tiers", or move the change under "amend".',
                )
        hired_from = self.date(fields, "hired_from")
        if "hired_from" in fields and not hired_from:  # so that it seems to overlap no other tier
            hired_from = datetime.date.max
        return layer.Tier(
            name,
            fields.texts("also_called"),
            hired_from,
            self.date(fields, "hired_before"),
            self.formula(fields, "when"),
            fields.text("like"),
            fields.text("terms_of"),
            tuple(replace(each, scope=replace(each.scope, tiers=(name,))) for each in changes),
        )
