"""EQ1 from (8d+10)Δ colors for d distinct weights: merge the blocks of k that are all alike."""

from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request
from equicolor.model.weights import Weights
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.augmenting import spread_parts
from equicolor.theory.steps.blocks import Blocks, in_blocks


def distinct_weights(graph: Any, k: int, *, weights: Any = None, strict: bool = True) -> Coloring:
    """An EQ1 coloring, for k ≥ (8d+10)Δ where the weights take d distinct values.

    The cost is that of a sort and of `partition_equitable`.

    >>> import equicolor as ec
    >>> pairs = ec.Graph.from_edges([(v, v + 50) for v in range(50)], weights=[1, 7] * 50)
    >>> ec.theory.distinct_weights(pairs, 26).is_eq1
    True

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 5.
    """
    graph, k, weights = read_problem(graph, k, weights)
    guarantee = require(catalogue.distinct_weights(graph, k, weights), strict)
    colors, _ = spread_parts(graph, k, merge_blocks(weights, k))
    return certify_request(Request(graph, k, weights), colors, guarantee)


def merge_blocks(weights: Weights, k: int) -> Blocks:
    """Blocks of k by falling weight, with full neighbors of one single weight joined.

    A class's share of a joined block weighs the same whichever vertices it takes. At most 2d
    parts remain: one for each weight, one for each change of weight, and a short last block.
    """
    order, starts = in_blocks(weights.heaviest_first, k)
    falling = weights.values[order]
    borders = np.arange(1, len(order) // k)
    alike = falling[(borders - 1) * k] == falling[(borders + 1) * k - 1]
    return Blocks(order, np.delete(starts, borders[alike]))
