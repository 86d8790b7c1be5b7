"""2-EQ1 from Δ+1 colors, by swapping in envied sets.

Let L be the lightest load. A class's *core* is its heaviest vertices, as many as first outweigh
L (or all of them), and the rest is its *added set*. A core less one vertex weighs at most L. So
if α > 2, some added set outweighs L, and a part of it can replace a lightest core. No core then
weighs less than L, and fewer weigh exactly L, which is why the rounds end.
"""

import heapq
from bisect import bisect_right
from itertools import pairwise
from typing import Any

from equicolor.checker import certify_request
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact
from equicolor.model.graph import Graph
from equicolor.model.request import Request
from equicolor.model.weights import Weights
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import no_colors, read_problem, require
from equicolor.theory.steps.dealing import deal_rest
from equicolor.theory.steps.sums import is_within, line_up, summable


def two_eq1(graph: Any, k: int, *, weights: Any = None, strict: bool = True) -> Coloring:
    """A coloring with α ≤ 2, for k ≥ Δ+1 and any weights.

    A round takes O(m + n log n) time. One is usually enough, and no polynomial bound on their
    number is known.

    >>> import equicolor as ec
    >>> ec.theory.two_eq1(ec.instances.lower_bound(3), 4).alpha <= 2
    True

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 3.
    """
    graph, k, weights = read_problem(graph, k, weights)
    guarantee = require(catalogue.two_eq1(graph, k), strict)
    colors, _ = swap_until_fair(graph, k, weights)
    return certify_request(Request(graph, k, weights), colors, guarantee)


def swap_until_fair(graph: Graph, k: int, weights: Weights) -> tuple[Array, int]:
    """The colors, and the number of rounds."""
    values, colors, rounds = summable(weights), no_colors(graph), 0
    while True:
        rounds += 1
        # The proof allows any completion, so this one may go by rounded loads.
        deal_rest(graph, k, weights, colors, block_size=1)
        if is_within(2, values, colors, k):
            return colors, rounds
        line, starts, totals = line_up(weights, values, colors, k)
        colors[:] = UNCOLORED
        for color, (_, start, stop) in enumerate(_better_cores(starts, totals)):
            colors[line[start:stop]] = color


def _better_cores(starts: list[int], totals: list[Exact]) -> list[tuple[Exact, int, int]]:
    """The cores after the swaps, each as its weight and its run of the line."""

    def first_to_outweigh(load: Exact, start: int, stop: int) -> tuple[Exact, int, int]:
        end = bisect_right(totals, totals[start] + load, start, stop)
        return totals[end] - totals[start], start, end

    classes = list(pairwise(starts))
    lightest = min(totals[stop] - totals[start] for start, stop in classes)
    cores = [first_to_outweigh(lightest, start, stop) for start, stop in classes]
    added_sets = [(end, stop) for (_, _, end), (_, stop) in zip(cores, classes, strict=True)]
    heapq.heapify(cores)
    for start, stop in added_sets:
        while totals[stop] - totals[start] > cores[0][0]:
            envied = first_to_outweigh(cores[0][0], start, stop)
            heapq.heapreplace(cores, envied)
            start = envied[2]
    return cores
