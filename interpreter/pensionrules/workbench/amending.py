"""Writes a cell's new value into a bill's text. Comments, and all other amendments, are kept."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from pensionrules.language.document import Fields, Items, Node, parse_document, plain
from pensionrules.problems import InputError, Problems, Source, refuse
from pensionrules.workbench.yaml_lines import (
    STEP,
    Line,
    as_item,
    end_of_block,
    lines_of,
    shifted,
    with_comments_of,
    written,
)

_SIMPLE_KEYS = {"tiers", "from", "value", "cite", "estimate"}
# A rule's changes after an edit: each with the position that it had, and None if it is removed.
_Edited: TypeAlias = list[tuple[int | None, Any]]


@dataclass(frozen=True)
class Amendment:
    """A value for some tiers, or with none named for all of them, from a date or at all dates."""

    value: str
    tiers: tuple[str, ...] = ()
    start: str = ""

    def covers(self, other: Amendment) -> bool:
        return not self.tiers or (bool(other.tiers) and set(other.tiers) <= set(self.tiers))

    def meets(self, other: Amendment) -> bool:
        return not self.tiers or not other.tiers or bool(set(self.tiers) & set(other.tiers))


def amendments_of(text: str, rule: str) -> list[Amendment]:
    """The bill's simple amendments to a rule: those that the table could have written."""
    changes = _changes(_parsed(text), rule)
    return [_scope_and_value(each) for each in changes if _is_simple(each)]


def amend(text: str, rule: str, new: Amendment) -> str:
    """The bill with an amendment, in place of any simple ones that it covers.

    Where those have several dates, they are a schedule, and only that of the same date gives way.
    """
    changes = _changes(_parsed(text), rule)
    old = [_scope_and_value(each) for each in changes]
    covered = [at for at, each in enumerate(changes) if _is_simple(each) and new.covers(old[at])]
    if len({old[at].start for at in covered}) > 1:
        covered = [at for at in covered if old[at].start == new.start]
    # Later entries win. So it goes after all that it meets, but for those that begin later.
    outranked = [
        at
        for at, each in enumerate(old)
        if at not in covered and new.meets(each) and not (new.start and each.start > new.start)
    ]
    first_place = max(outranked, default=-1) + 1
    edited: _Edited = [(at, None if at in covered else each) for at, each in enumerate(changes)]
    if replaced := [at for at in covered if at >= first_place]:
        edited[replaced[0]] = replaced[0], _as_change(new, changes[replaced[0]])
    else:
        later = (at for at in range(first_place, len(old)) if new.meets(old[at]))
        edited.insert(next(later, len(old)), (None, _as_change(new, {})))
    return _rewritten(text, rule, edited)


def withdraw(text: str, rule: str, old: Amendment) -> str:
    """The bill without one of its simple amendments."""
    edited: _Edited = [
        (at, None if _is_simple(each) and _scope_and_value(each) == old else each)
        for at, each in enumerate(_changes(_parsed(text), rule))
    ]
    return _rewritten(text, rule, edited)


def _parsed(text: str) -> Fields:
    try:
        document = parse_document(Source("the bill", text), problems := Problems())
        problems.raise_any()
    except InputError as error:
        where = error.problems[0].place
        raise refuse(
            f"the bill cannot be read at line {where.line if where else 1}",
            "Mend it in the editor first.",
        ) from None
    return document


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def _changes(document: Fields, rule: str) -> list[Any]:
    return _as_list(plain(document.fields("amend")).get(rule))


def _is_simple(change: Any) -> bool:
    if isinstance(change, dict):
        return change.keys() <= _SIMPLE_KEYS and isinstance(change.get("value"), str)
    return isinstance(change, str)


def _scope_and_value(change: Any) -> Amendment:
    keys = change if isinstance(change, dict) else {"value": change}
    tiers = tuple(map(str, _as_list(keys.get("tiers"))))
    return Amendment(str(keys.get("value", "")).strip(), tiers, str(keys.get("from", "")))


def _as_change(new: Amendment, old: Any) -> Any:
    """An amendment as data, with any source that the one it replaces has."""
    keys = {"tiers": list(new.tiers), "from": new.start, "value": new.value}
    if isinstance(old, str) and not new.tiers and not new.start:
        return new.value
    kept = {key: each for key, each in old.items() if key not in keys} if type(old) is dict else {}
    return {key: each for key, each in keys.items() if each} | kept


def _rewritten(text: str, rule: str, edited: _Edited) -> str:
    """The new text, checked to say just what is meant and to have every comment."""
    text = text.removesuffix("\n") + "\n"
    try:
        draft = _with_rule(_in_blocks(text, rule), rule, edited)
        before, after = plain(_parsed(text)), plain(_parsed(draft))
        old, new = (side.pop("amend", None) or {} for side in (before, after))
        old.pop(rule, None)
        found = _as_list(new.pop(rule, None))
        if (
            found == [change for _, change in edited if change is not None]
            and (before, old) == (after, new)
            and _comments(text) == _comments(draft)
        ):
            return draft
    except (InputError, LookupError, AttributeError, TypeError, StopIteration):
        pass  # such as an alias, whose lines are somewhere else
    raise refuse(
        "the table cannot change a bill that is laid out like this one",
        "Make the change in the editor.",
    )


def _comments(text: str) -> Counter[str]:
    return Counter(line.comment for line in lines_of(text) if line.comment)


def _joined(lines: Sequence[Line]) -> str:
    return "".join(f"{line}\n" for line in lines)


def _is_in_brackets(node: Node | None) -> bool:
    return node is not None and node.place.source.text.startswith(("[", "{"), node.place.start)


def _span(lines: Sequence[Line], fields: Fields, key: str, limit: int) -> tuple[int, int]:
    """The first line of an entry in a mapping, and the line after its last."""
    starts = [each.place.line - 1 for each, _ in fields]
    start = fields.key_place(key).line - 1
    following = min((each for each in starts if each > start), default=limit)
    return start, end_of_block(lines, start, following)


def _in_blocks(text: str, rule: str) -> str:
    """The bill with an `amend` section in which the rule's changes have lines of their own."""
    document, lines = _parsed(text), lines_of(text)
    if "amend" not in document:
        gap = [Line("")] if str(lines[-1]).strip() else []
        return _joined([*lines, *gap, Line("amend:")])
    section = document.fields("amend")
    if _is_in_brackets(document.get("amend")):
        start, end = _span(lines, document, "amend", len(lines))
        new = written({"amend": plain(section)}) if section.entries else [Line("amend:")]
    elif isinstance(changes := section.get(rule), Items) and _is_in_brackets(changes):
        start, end = _span(lines, section, rule, _span(lines, document, "amend", len(lines))[1])
        items = (line for each in plain(changes) for line in as_item(written(each, True)))
        new = shifted([Line(f"{rule}:"), *shifted(list(items), STEP)], lines[start].indent)
    else:
        return _joined(lines)
    return _joined([*lines[:start], *with_comments_of(lines[start:end], new), *lines[end:]])


def _with_rule(text: str, rule: str, edited: _Edited) -> str:
    document, lines = _parsed(text), lines_of(text)
    section = document.fields("amend")
    top, bottom = _span(lines, document, "amend", len(lines))
    indent = next((key.place.column - 1 for key, _ in section), lines[top].indent + STEP)
    start, end = _span(lines, section, rule, bottom) if rule in section else (bottom, bottom)
    old = shifted(lines[start:end], -indent) or [Line(f"{rule}:")]
    new = shifted(_rule_lines(old, edited), indent)
    if section.entries.keys() <= {rule} and all(change is None for _, change in edited):
        comments = (line.comment for line in lines[top:bottom] if line.comment)
        lines[top:bottom] = [Line("", each) for each in comments]  # it may not be left empty
    else:
        lines[start:end] = new
    return _joined(lines)


def _rule_lines(old: list[Line], edited: _Edited) -> list[Line]:
    """A rule's entry after an edit. Both start in the first column."""
    if all(change is None for _, change in edited):
        return with_comments_of(old, [])
    [(_, node)] = _parsed(_joined(old))
    heading, pieces = _taken_apart(old, node)
    changes, body = _as_list(plain(node)), list[Line]()
    is_list = isinstance(node, Items) or sum(change is not None for _, change in edited) > 1
    for at, change in edited:
        piece = [] if at is None else pieces[at]
        if change is None:
            body += with_comments_of(piece, [])
            continue
        if at is None or change != changes[at]:
            in_braces = bool(piece) and piece[0].code.startswith("{")
            piece = with_comments_of(piece, written(change, in_braces))
        body += as_item(piece) if is_list else piece
    if not is_list and len(heading) == 1 and not heading[0].comment and not body[0].key:
        first, *others = body  # a bare value, or one in braces, stays on the rule's line
        return [first._replace(code=f"{heading[0].code.rstrip()} {first.code}"), *others]
    return [*heading, *shifted(body, STEP)]


def _taken_apart(lines: list[Line], node: Node) -> tuple[list[Line], list[list[Line]]]:
    """A rule's heading, and the lines of each of its changes, moved to the first column."""
    if not plain(node):
        return lines, []
    places = [each.place for each in (node.items if isinstance(node, Items) else [node])]
    starts = [place.line - 1 for place in places]
    heading = lines[: starts[0]] or [Line(lines[0].code[: places[0].column - 1].rstrip())]
    if isinstance(node, Items):
        heading = [line for line in heading if line.code.strip() != "-"]
    pieces = []
    for place, start, end in zip(places, starts, [*starts[1:], len(lines)], strict=True):
        first = lines[start]._replace(code=lines[start].code[place.column - 1 :])
        others = [line for line in lines[start + 1 : end] if str(line).strip() != "-"]
        pieces.append([first, *shifted(others, 1 - place.column if start else 0)])
    return heading, pieces
