"""Whether two ways of writing a formula mean the same."""

from __future__ import annotations

from collections.abc import Container

from pensionrules.compiler.frames import Node
from pensionrules.compiler.logic import Faults, Logic
from pensionrules.compiler.solver import NO, Term, all_of, any_of, negated, solve


class _Outline(Logic):
    """Formulas that read some rules without looking into them."""

    def __init__(self, named: Container[Node]) -> None:
        super().__init__()
        self._named = named

    def is_fact(self, node: Node) -> bool:
        return node in self._named or super().is_fact(node)

    def fact_fault(self, node: Node, faults: Faults) -> Term:
        return NO


def are_equal(first: Node, second: Node, named: Container[Node]) -> bool:
    """Whether two formulas are proved equal, for any values of the `named` nodes.

    The solver weighs their cases. Algebra takes over where powers or long products defeat it.
    """
    logic = _Outline(named)
    faults = logic.fault(first), logic.fault(second)
    values_differ = all_of(negated(faults[0]), logic.number(first) != logic.number(second))
    answer = solve([any_of(faults[0] != faults[1], values_differ), *logic.known])
    if answer.impossible or (answer.model and not logic.functions.are_used):
        return answer.impossible
    from pensionrules.compiler.algebra import cancel_out  # SymPy is slow to import

    return cancel_out(first, second, named)
