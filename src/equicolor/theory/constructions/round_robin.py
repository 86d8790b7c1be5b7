"""EQ1 from 4√(nΔ) colors: so few blocks of k that each can be a part of its own."""

from typing import Any

from equicolor.checker import certify_request
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.augmenting import spread_parts
from equicolor.theory.steps.blocks import in_blocks


def round_robin(graph: Any, k: int, *, weights: Any = None, strict: bool = True) -> Coloring:
    """An EQ1 coloring, for k ≥ 4√(nΔ) and any weights.

    Each class takes one of the k heaviest vertices, one of the next k, and so on. The cost is
    that of a sort and of `partition_equitable`.

    >>> import equicolor as ec
    >>> pairs = ec.Graph.from_edges([(v, v + 32) for v in range(32)], weights=range(64))
    >>> ec.theory.round_robin(pairs, 32).is_eq1
    True

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 5.
    """
    graph, k, weights = read_problem(graph, k, weights)
    guarantee = require(catalogue.round_robin(graph, k), strict)
    colors, _ = spread_parts(graph, k, in_blocks(weights.heaviest_first, k))
    return certify_request(Request(graph, k, weights), colors, guarantee)
