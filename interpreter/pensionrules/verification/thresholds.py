"""The places at which a plan's formulas turn, such as `age >= 60` or the edge of a table's band."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pensionrules.compiler.bounds import bounds, range_of
from pensionrules.compiler.dates import Column
from pensionrules.compiler.frames import Node
from pensionrules.compiler.nodes import NodeBuilder
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.verification.sample import Sample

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


def _own(node: Node, build: NodeBuilder) -> Iterator[Threshold]:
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
    elif operation == "within":
        if bounds(parts[0]) not in range_of(node):
            ends = (end for end in parts[1:] if abs(end.data) < 1e299)
            yield from (Threshold(parts[0], end, jumps=False) for end in ends)
    elif operation == "table" and node.data.cells.size <= _LARGEST_TABLE:
        for key, bands in zip(parts, (node.data.rows, node.data.columns), strict=False):
            edges = np.unique([*bands.low, *(bands.high + 1)])
            for edge in edges[np.isfinite(edges)]:
                yield Threshold(key, build.constant(float(edge)))


@lru_cache(maxsize=4096)
def _within(root: Node, build: NodeBuilder) -> tuple[Threshold, ...]:
    found: dict[Threshold, None] = {}
    pending, seen = [root], {root}
    while pending:
        node = pending.pop()
        found |= dict.fromkeys(_own(node, build))
        parts = node.parts
        if node.operation in _ELSEWHERE:
            parts = parts[:-1]
            found |= dict.fromkeys(
                _moved(each, node, build) for each in _within(node.parts[-1], build)
            )
        pending += (new := [part for part in dict.fromkeys(parts) if part not in seen])
        seen.update(new)
    return tuple(filter(_is_worth_aiming_at, found))


def _is_worth_aiming_at(threshold: Threshold) -> bool:
    """A balance is slow to work out, and is 0 only at no service or no pay, which are drawn."""
    value, limit, *_ = threshold
    is_empty_balance = value.operation == "accumulated" and limit and limit.constant == 0
    return value.constant is None and not is_empty_balance


def _moved(threshold: Threshold, reader: Node, build: NodeBuilder) -> Threshold:
    """A threshold as it is read within on(), previous() or older_by()."""

    def moved(node: Node) -> Node:
        if node.constant is not None or (reader.operation == "on" and _is_on_leaving(reader)):
            return node
        others = reader.parts[:-1]
        dated_by = None if reader.operation == "older_by" else others
        return build.node(reader.operation, reader.run, (*others, node), dated_by=dated_by)

    limit = threshold.limit and moved(threshold.limit)
    return threshold._replace(value=moved(threshold.value), limit=limit)


def _is_on_leaving(reader: Node) -> bool:
    return reader.parts[0].operation == "record_date"


def thresholds(roots: Iterable[Node], build: NodeBuilder) -> list[Threshold]:
    """Those within an average or a balance are read on the day of leaving."""
    return list(dict.fromkeys(each for root in roots for each in _within(root, build)))


def sides(sample: Sample, found: list[Threshold]) -> Column:
    """A row for each threshold. It changes from one member to another if it lies between them."""
    nodes = list(dict.fromkeys(node for each in found for node in each[:2] if node))
    values = dict(zip(nodes, sample.values(nodes), strict=True))
    rows = np.empty((len(found), len(sample)))
    for row, (value, limit, _, when_over) in zip(rows, found, strict=True):
        gap = values[value] - (values[limit] if limit else 0)
        row[:] = np.sign(gap + (-TOLERANCE if when_over else TOLERANCE)) if limit else gap
    return np.nan_to_num(rows, nan=0.5)
