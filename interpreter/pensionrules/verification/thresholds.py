"""The thresholds at which members are aimed, and the side of each that a member is on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from pensionrules.compiler.bounds import bounds, range_of
from pensionrules.compiler.dates import Column
from pensionrules.compiler.frames import Node
from pensionrules.compiler.nodes import NodeBuilder
from pensionrules.compiler.primitives import TOLERANCE
from pensionrules.compiler.thresholds import Threshold, own_thresholds, thresholds_within
from pensionrules.verification.sample import Sample


def _aimed_at(node: Node, build: NodeBuilder) -> Iterator[Threshold]:
    """A step's own thresholds, and the ends of a range that its value may leave."""
    found = list(own_thresholds(node, build))
    if node.operation == "within" and bounds(node.parts[0]) not in range_of(node):
        ends = (end for end in node.parts[1:] if abs(end.data) < 1e299)
        found += [Threshold(node.parts[0], end, jumps=False) for end in ends]
    return filter(_is_worth_aiming_at, found)


def _is_worth_aiming_at(threshold: Threshold) -> bool:
    """A balance is slow to work out, and is 0 only at no service or no pay, which are drawn."""
    value, limit, *_ = threshold
    is_empty_balance = value.operation == "accumulated" and limit and limit.constant == 0
    return value.constant is None and not is_empty_balance


def thresholds(roots: Iterable[Node], build: NodeBuilder) -> list[Threshold]:
    """Those within an average or a balance are read on the day of leaving."""
    found = (thresholds_within(root, build, _aimed_at, leaves_on_record=True) for root in roots)
    return list(dict.fromkeys(each for some in found for each in some))


def sides(sample: Sample, found: list[Threshold]) -> Column:
    """A row for each threshold. It changes from one member to another if it lies between them."""
    nodes = list(dict.fromkeys(node for each in found for node in each[:2] if node))
    values = dict(zip(nodes, sample.values(nodes), strict=True))
    rows = np.empty((len(found), len(sample)))
    for row, (value, limit, _, when_over) in zip(rows, found, strict=True):
        gap = values[value] - (values[limit] if limit else 0)
        row[:] = np.sign(gap + (-TOLERANCE if when_over else TOLERANCE)) if limit else gap
    return np.nan_to_num(rows, nan=0.5)
