"""EQ1 from three colors when every component is a path.

The paths are joined end to end and colored in *runs*, each of which alternates between two
classes. Between runs the coloring is EQ1, and some lightest class does not hold the last vertex.
A run goes to that class and a *partner*, and stops as soon as giving the lightest class the newest
vertex's side would leave it no longer the only lightest.

Without its newest vertex the lightest class is then below every load, or the run would have
stopped two vertices earlier. Without its old heaviest vertex the partner is too, or the run would
have stopped one vertex earlier.
"""

import heapq
from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.errors import NoColoringError
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require, stuck
from equicolor.theory.steps.probes import path_positions
from equicolor.theory.steps.sums import summable


def paths(graph: Any, k: int, *, weights: Any = None, strict: bool = True) -> Coloring:
    """An EQ1 coloring, for k ≥ 3 and any weights, where every connected component is a path.

    It takes O(k + n log k) time.

    >>> import equicolor as ec
    >>> path = ec.Graph.from_edges([(v, v + 1) for v in range(5)], weights=[8, 1, 2, 3, 4, 5])
    >>> ec.theory.paths(path, 3).is_eq1
    True

    The result is from Hummel and Hetland, "Fair allocation of conflicting items".
    """
    graph, k, weights = read_problem(graph, k, weights)
    positions = path_positions(graph)
    guarantee = require(catalogue.paths(k, positions is not None), strict)
    if positions is None:
        raise NoColoringError("none found: the construction can only follow paths")
    if k == 1 and graph.num_edges:
        raise stuck(k, "cannot alternate")
    if k < 3:  # No class can sit out, so the whole line is one run.
        return certify_request(Request(graph, k, weights), positions % k)
    values = summable(weights)
    line = np.empty_like(values)
    line[positions] = values
    colors = np.array(_color_in_runs(line.tolist(), k), np.int32)[positions]
    return certify_request(Request(graph, k, weights), colors, guarantee)


def _color_in_runs(line: list[Exact], k: int) -> list[int]:
    """The color at each position. Loads are true sums, since rounding would break the proof."""
    colors: list[int] = []
    free: list[tuple[Exact, int]] = [(0, color) for color in range(min(k, len(line) + 3))]
    resting = free.pop()  # The class that holds the last vertex sits out the next run.
    while (start := len(colors)) < len(line):
        load, lightest = heapq.heappop(free)
        partner_load, partner = heapq.heapreplace(free, resting)
        least_other = free[0][0]
        newest_side: Exact = 0
        other_side: Exact = 0
        sides = [partner, lightest]
        for end in range(start, len(line)):
            newest_side, other_side = other_side + line[end], newest_side
            if load + newest_side >= min(partner_load + other_side, least_other):
                break
        else:  # The line ended first, and the lightest class takes the heavier side.
            if newest_side < other_side:
                sides.reverse()
        length = end + 1 - start
        colors += (sides * length)[-length:]
        resting = (load + newest_side, lightest)
        heapq.heappush(free, (partner_load + other_side, partner))
    return colors
