"""YAML read as a tree of text with positions. Nothing is typed by YAML's guesses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import yaml

from pensionrules.problems import Place, Problems, Source, refuse

DEEPEST_NESTING = 40
MOST_VALUES = 100_000
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(unsafe_hash=True)  # never changed, but made too often to pay for freezing
class Text:
    value: str
    place: Place

    @classmethod
    def typed(cls, label: str, value: str) -> Text:
        """Text that came from an argument, not from a file."""
        return cls(value, Place(Source(label, value), 0, len(value)))

    @cached_property
    def _offsets(self) -> Sequence[int]:
        """Where each character stands in the source, past quotes, indents and folded lines."""
        source, at, offsets = self.place.source.text, self.place.start, []
        if source[at : self.place.end] == self.value:
            return range(at, self.place.end + 1)
        if source[at : at + 1] in ("|", ">"):
            at = source.find("\n", at) + 1
        for character in self.value:
            found = -1 if character.isspace() else source.find(character, at, self.place.end)
            offsets.append(max(found, at))
            at = max(at, found + 1)
        return [*offsets, at]

    def part(self, start: int, end: int) -> Text:
        return Text(self.value[start:end], self.place_of(start, end))

    def place_of(self, start: int, end: int) -> Place:
        first = self._offsets[start]
        return Place(self.place.source, first, self._offsets[end - 1] + 1 if end > start else first)


@dataclass(eq=False)
class Items:
    place: Place
    items: list[Node] = field(default_factory=list)


@dataclass(eq=False)
class Fields:
    """A mapping. Its accessors pass over values of the wrong shape: the schema reports those."""

    place: Place
    entries: dict[str, tuple[Text, Node]] = field(default_factory=dict)

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def __iter__(self) -> Iterator[tuple[Text, Node]]:
        return iter(self.entries.values())

    def get(self, key: str) -> Node | None:
        return self.entries[key][1] if key in self.entries else None

    def key_place(self, key: str) -> Place:
        return self.entries[key][0].place

    def text(self, key: str) -> Text | None:
        node = self.get(key)
        return node if isinstance(node, Text) and node.value.strip() else None

    def string(self, key: str) -> str:
        text = self.text(key)
        return " ".join(text.value.split()) if text else ""

    def flag(self, key: str) -> bool:
        return self.string(key).lower() in ("yes", "true")

    def fields(self, key: str) -> Fields:
        node = self.get(key)
        return node if isinstance(node, Fields) else Fields(self.place)

    def texts(self, key: str) -> tuple[Text, ...]:
        return tuple(node for node in one_or_many(self.get(key)) if isinstance(node, Text))

    def each(self, key: str) -> list[Fields]:
        return [node for node in one_or_many(self.get(key)) if isinstance(node, Fields)]

    def sections(self, key: str) -> list[tuple[Text, Fields]]:
        return [(name, node) for name, node in self.fields(key) if isinstance(node, Fields)]


Node: TypeAlias = Text | Items | Fields


def one_or_many(node: Node | None) -> list[Node]:
    if isinstance(node, Items):
        return node.items
    return [] if node is None else [node]


def plain(node: Node) -> Any:
    """The tree as lists, dicts and strings."""
    if isinstance(node, Text):
        return node.value
    if isinstance(node, Items):
        return [plain(item) for item in node.items]
    return {key.value: plain(value) for key, value in node}


def parse_document(source: Source, problems: Problems) -> Fields:
    """The file's top mapping. Broken YAML stops here; repeated keys go to `problems`."""
    composer = _Composer(source, problems)
    try:
        for event in yaml.parse(source.text, Loader=_LOADER):
            composer.take(event)
    except yaml.MarkedYAMLError as error:
        unclosed = error.context_mark and "expected" in str(error.problem)
        flow = unclosed and any(word in str(error.context) for word in ("flow", "simple key"))
        mark = error.context_mark if flow else error.problem_mark
        raise refuse(
            f"this is not valid YAML: {error.problem}",
            "Indent with spaces, line up the keys of one level, and follow each colon with a "
            "space. Put quotes around a value that holds a colon, a bracket or a leading symbol.",
            composer.place(mark, mark),
        ) from None
    except yaml.reader.ReaderError as error:
        at = source.text.find(chr(error.character))
        raise refuse(
            "YAML does not allow this character", "Delete it.", Place(source, at, at + 1)
        ) from None
    if not isinstance(composer.top, Fields):
        raise refuse(
            "the file must be a list of keys, each with a colon",
            'Begin with the line "format: 1".',
            composer.top.place if composer.top else Place(source, 0, 0),
        )
    return composer.top


class _Unclosed(NamedTuple):
    node: Items | Fields
    children: list[Node]
    anchor: str | None
    count_before: int


class _Composer:
    """Builds the tree from the parser's events, without recursion and within limits."""

    def __init__(self, source: Source, problems: Problems) -> None:
        self.source, self.problems = source, problems
        self.plain = source.text.isascii()
        self.top: Node | None = None
        self.count = 0
        self.open: list[_Unclosed] = []
        self.anchors: dict[str, tuple[Node, int]] = {}

    def place(self, start: Any, end: Any) -> Place:
        if self.plain:  # then the parsers agree on what they count
            return Place(self.source, start.index, end.index)
        offset = self.source.offset
        return Place(self.source, offset(start.line, start.column), offset(end.line, end.column))

    def take(self, event: yaml.Event) -> None:
        place = self.place(event.start_mark, event.end_mark)
        if getattr(event, "tag", None):
            raise refuse('a value cannot begin with "!"', "Remove the YAML tag.", place)
        if isinstance(event, yaml.ScalarEvent):
            cut_short = not event.style and self.source.text.startswith(",", place.end)
            if cut_short and event.value.count("(") > event.value.count(")"):
                cure = "Put quotes around the whole formula."
                raise refuse("inside { } or [ ], this comma ends the value", cure, place)
            self._add(Text(event.value, place), event.anchor, self.count)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self.open) >= DEEPEST_NESTING:
                raise refuse(f"nested over {DEEPEST_NESTING} deep", "Flatten the file.", place)
            kind = Fields if isinstance(event, yaml.MappingStartEvent) else Items
            self.open.append(_Unclosed(kind(place), [], event.anchor, self.count))
        elif isinstance(event, yaml.CollectionEndEvent):
            node, children, anchor, count = self.open.pop()
            self._fill(node, children)
            self._add(node, anchor, count)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise refuse(
                    f'there is no anchor "&{event.anchor}" above this',
                    'Add the anchor, or put quotes around a value that begins with "*".',
                    place,
                )
            copied, size = self.anchors[event.anchor]
            self.count += size
            self._add(copied, None, self.count)
        elif isinstance(event, yaml.DocumentStartEvent) and self.top:
            raise refuse("a second document begins here", "Give it a file of its own.", place)

    def _add(self, node: Node, anchor: str | None, count_before: int) -> None:
        self.count += 1
        if self.count > MOST_VALUES:
            raise refuse(f"the file has over {MOST_VALUES:,} values", "Split it.", node.place)
        if anchor:
            self.anchors[anchor] = node, self.count - count_before
        if self.open:
            self.open[-1].children.append(node)
        else:
            self.top = node

    def _fill(self, node: Items | Fields, children: list[Node]) -> None:
        if isinstance(node, Items):
            node.items = children
            return
        merged: list[Node] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Text):
                self.problems.add("a key must be plain text", key.place, "Write one name here.")
            elif self.source.text[key.place.start : key.place.end] == "<<":
                merged += one_or_many(value)
            elif key.value in node:
                self.problems.add(
                    f'"{key.value}" is written twice',
                    key.place,
                    "Keep one, or merge them. Several changes to one rule go in a list.",
                    other=node.key_place(key.value),
                )
            else:
                node.entries[key.value] = key, value
        for other in merged:
            self._merge(node, other)

    def _merge(self, node: Fields, other: Node) -> None:
        """YAML's "<<", which gives a mapping the keys of another that it lacks."""
        if not isinstance(other, Fields):
            cure = 'Name an anchor that stands on keys with values, as in "<<: *shared".'
            self.problems.add('"<<" cannot merge this', other.place, cure)
            return
        for name, entry in other.entries.items():
            node.entries.setdefault(name, entry)
