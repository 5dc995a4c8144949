"""The places at which a plan's formulas turn, such as `age >= 60` or the edge of a table's band."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.frames import Node
from pensionrules.compiler.nodes import NodeBuilder

_JUMPS, _BENDS = ("=", "!=", "<", "<=", ">", ">="), ("min", "max")
_STAIRS = ("floor", "ceiling", "round")
_ELSEWHERE = ("on", "previous", "older_by")
_LARGEST_TABLE = 2_000  # cells. Larger ones are rates of improvement, which turn every year.


class Threshold(NamedTuple):
    """Where `value` passes `limit`, or with no limit, wherever it changes."""

    value: Node
    limit: Node | None
    jumps: bool = True  # and does not merely bend
    when_over: bool = False  # whether it turns just past the limit, and not on reaching it


def nodes_under(roots: Iterable[Node]) -> Iterator[Node]:
    pending = list(dict.fromkeys(roots))
    seen = set(pending)
    while pending:
        yield (node := pending.pop())
        pending += (new := [part for part in dict.fromkeys(node.parts) if part not in seen])
        seen.update(new)


@lru_cache(maxsize=65536)
def facts_read(node: Node) -> frozenset[str]:
    """The operations and columns in a node."""
    own = node.data if node.operation == "column" else node.operation
    return frozenset([own]).union(*map(facts_read, node.parts))


def own_thresholds(node: Node, build: NodeBuilder) -> Iterator[Threshold]:
    """Those of one step of a formula, and not of its parts."""
    operation, parts = node.operation, node.parts
    if operation in (*_JUMPS, *_BENDS):
        value, limit = parts if parts[0].constant is None else parts[::-1]
        is_over = (operation in (">", "<=")) == (value is parts[0])
        for when_over in (False, True) if operation in ("=", "!=") else [is_over]:
            yield Threshold(value, limit, operation in _JUMPS, when_over)
    elif operation in _STAIRS:
        yield Threshold(node, None)
    elif operation in ("abs", "/") and parts[-1].constant is None:
        yield Threshold(parts[-1], build.constant(0), jumps=False)
    elif operation == "table" and node.data.cells.size <= _LARGEST_TABLE:
        for key, bands in zip(parts, (node.data.rows, node.data.columns), strict=False):
            edges = np.unique([*bands.low, *(bands.high + 1)])
            for edge in edges[np.isfinite(edges)]:
                yield Threshold(key, build.constant(float(edge)))


@lru_cache(maxsize=4096)
def thresholds_within(
    root: Node,
    build: NodeBuilder,
    of_step: Callable[[Node, NodeBuilder], Iterable[Threshold]] = own_thresholds,
    leaves_on_record: bool = False,
) -> tuple[Threshold, ...]:
    """All that `of_step` finds in a formula.

    For a member who `leaves_on_record`, what is read on the record date is read as it stands.
    """
    found: dict[Threshold, None] = {}
    pending, seen = [root], {root}
    while pending:
        node = pending.pop()
        found |= dict.fromkeys(of_step(node, build))
        parts = node.parts
        if node.operation in _ELSEWHERE:
            *others, formula = parts
            parts, inner = (*others,), thresholds_within(formula, build, of_step, leaves_on_record)
            on_record = node.operation == "on" and parts[0].operation == "record_date"
            if not (on_record and leaves_on_record):
                inner = tuple(_moved(each, node, build) for each in inner)
            found |= dict.fromkeys(inner)
        pending += (new := [part for part in dict.fromkeys(parts) if part not in seen])
        seen.update(new)
    return tuple(found)


def _moved(threshold: Threshold, reader: Node, build: NodeBuilder) -> Threshold:
    """A threshold as it is read within on(), previous() or older_by()."""

    def moved(node: Node) -> Node:
        if node.constant is not None:
            return node
        others = reader.parts[:-1]
        dated_by = None if reader.operation == "older_by" else others
        return build.node(reader.operation, reader.run, (*others, node), dated_by=dated_by)

    limit = threshold.limit and moved(threshold.limit)
    return threshold._replace(value=moved(threshold.value), limit=limit)
