"""EQ1 when no component has more than k vertices.

Each component gives its heavier vertices to the lighter classes. A class that was behind can
then lead only by the vertex that it just took, and a lead that was there cannot grow.
"""

import heapq
from itertools import pairwise
from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import no_colors, read_problem, require
from equicolor.theory.steps.blocks import Blocks, by_key
from equicolor.theory.steps.dealing import deal
from equicolor.theory.steps.probes import component_numbers
from equicolor.theory.steps.sums import is_within, summable


def components(graph: Any, k: int, *, weights: Any = None, strict: bool = True) -> Coloring:
    """An EQ1 coloring, where no connected component has more than k vertices.

    It takes O(m + n log n) time.

    >>> import equicolor as ec
    >>> pairs = ec.Graph.from_edges([(0, 1), (2, 3)], weights=[9, 1, 5, 4])
    >>> ec.theory.components(pairs, 2).loads
    [13, 6]

    Hummel and Hetland, "Fair allocation of conflicting items".
    """
    graph, k, weights = read_problem(graph, k, weights)
    numbers, order = component_numbers(graph), weights.heaviest_first
    assert numbers is not None
    blocks = by_key(order, numbers[order])
    guarantee = require(catalogue.components(k, int(blocks.sizes.max(initial=1))), strict)
    colors = no_colors(graph)
    deal(graph, blocks.cut(k), weights.scaled.values, np.zeros(k, np.int64), colors)
    if guarantee and not weights.scaled.exact:
        values = summable(weights)
        if not is_within(1, values, colors, k):  # Rounding hid which class was lighter.
            _deal_exactly(blocks, values, k, colors)
    return certify_request(Request(graph, k, weights), colors, guarantee)


def _deal_exactly(blocks: Blocks, values: Array, k: int, colors: Array) -> None:
    classes: list[tuple[Exact, int]] = [(0, color) for color in range(k)]
    sizes, chosen = values[blocks.vertices].tolist(), []
    for start, stop in pairwise(blocks.starts.tolist()):
        lightest = [heapq.heappop(classes) for _ in range(start, stop)]
        for (load, color), size in zip(lightest, sizes[start:stop], strict=True):
            chosen.append(color)
            heapq.heappush(classes, (load + size, color))
    colors[blocks.vertices] = chosen
