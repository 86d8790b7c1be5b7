"""Complete a partial coloring so that every class gains about the same weight."""

from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.errors import InputError
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.coloring import Coloring
from equicolor.model.columns import read_strata
from equicolor.model.graph import Graph
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require, require_proper
from equicolor.theory.steps.dealing import fill_up


def fill(graph: Any, k: int, partial: Any, *, weights: Any = None, strict: bool = True) -> Coloring:
    """Complete a partial coloring, for k ≥ Δ+1, and change none of its colors.

    Each class gains at most (the uncolored weight)/(k−Δ), plus one vertex. `partial` is a mapping
    by label, or a sequence in vertex order with `None` or -1 for an uncolored vertex.
    It takes O(m + n log n) time.

    >>> import equicolor as ec
    >>> path = ec.Graph.from_edges([(0, 1), (1, 2), (2, 3)], weights=[4, 3, 2, 1])
    >>> ec.theory.fill(path, 3, {0: 2}).classes
    [[1, 3], [2], [0]]

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 4.
    """
    graph, k, weights = read_problem(graph, k, weights)
    colors = _read_partial(partial, graph, k)
    guarantee = require(catalogue.fill(graph, k), strict)
    fill_up(graph, k, weights, colors)
    return certify_request(Request(graph, k, weights), colors, guarantee)


def _read_partial(partial: Any, graph: Graph, k: int) -> Array:
    given = read_strata(partial, graph, "partial")
    numbers = range(UNCOLORED, k)
    names: tuple[Any, ...] = given.names
    for code, color in enumerate(names):
        if color not in numbers:
            item = graph.labels[int(np.argmax(given.codes == code))]
            raise InputError(f"partial gives item {item!r} the color {color!r}, not 0 to {k - 1}")
    colors: Array = np.array([*map(int, names), UNCOLORED], np.int32)[given.codes]
    require_proper("partial", graph, colors, k)
    return colors
