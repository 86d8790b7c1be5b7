"""Even parts from (4η+2)Δ colors, by augmenting along paths between classes."""

from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.model.coloring import Coloring
from equicolor.model.columns import NO_STRATUM
from equicolor.model.request import Request
from equicolor.model.rules import Rules
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.augmenting import spread_parts
from equicolor.theory.steps.blocks import by_key, read_parts
from equicolor.theory.steps.dealing import fill_up


def partition_equitable(graph: Any, k: int, parts: Any, *, strict: bool = True) -> Coloring:
    """A coloring that spreads every part over the classes to within one, for k ≥ (4η+2)Δ.

    With the parts in order of size, η is the largest ratio of the parts so far to the last of
    them; it is at most their number. `parts` is as in `strong_partition`. It takes polynomial
    time, and O(m + n log k) in practice.

    >>> import equicolor as ec
    >>> pairs = ec.Graph.from_edges([(v, v + 10) for v in range(10)])
    >>> ec.theory.partition_equitable(pairs, 10, [v < 10 for v in range(20)]).loads
    [2, 2, 2, 2, 2, 2, 2, 2, 2, 2]

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 4.
    """
    graph, k, weights = read_problem(graph, k)
    strata = read_parts(parts, graph)
    members = np.flatnonzero(strata.codes != NO_STRATUM)
    blocks = by_key(members, strata.codes[members])
    guarantee = require(catalogue.partition_equitable(graph, k, blocks.sizes.tolist()), strict)
    colors, _ = spread_parts(graph, k, blocks)
    if len(members) < len(graph):
        fill_up(graph, k, weights, colors)
    return certify_request(Request(graph, k, weights, Rules(strata=strata)), colors, guarantee)
