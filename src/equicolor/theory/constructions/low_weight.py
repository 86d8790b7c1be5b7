"""Nearly EQ1 when no vertex is heavy: slice the classes of a short coloring, then fill up."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, pairwise
from typing import Any

from equicolor.checker import certify_request
from equicolor.errors import InputError
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.columns import NO_STRATUM, read_strata
from equicolor.model.exact import Exact
from equicolor.model.graph import Graph
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import no_colors, read_problem, require, require_proper
from equicolor.theory.steps.dealing import fill_up
from equicolor.theory.steps.epsilon import read_eps
from equicolor.theory.steps.probes import few_colors
from equicolor.theory.steps.sums import line_up, summable


def low_weight(
    graph: Any, k: int, eps: Any, *, weights: Any = None, base: Any = None, strict: bool = True
) -> Coloring:
    """A coloring with α ≤ 1+7ε, for ε ≤ 0.1, k ≥ max(κ/ε, 2Δ) and no weight above εW/k.

    W is the total weight, and κ the number of colors in `base`: any proper coloring, as a
    `Coloring`, a mapping by label or a sequence. By default a quick heuristic makes one, with at
    most Δ+1 colors. `eps=None` takes the best ε for k. It takes O(m + n log n) time.

    >>> import equicolor as ec
    >>> path = ec.Graph.from_edges([(v, v + 1) for v in range(199)])
    >>> ec.theory.low_weight(path, 20, 0.1).guarantee.alpha
    Fraction(17, 10)

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 7.
    """
    graph, k, weights = read_problem(graph, k, weights)
    eps, base = read_eps(eps), _read_base(base, graph)
    base_colors = int(base.max(initial=0)) + 1
    promise = catalogue.low_weight(graph, k, weights, base_colors, eps)
    guarantee = require(promise, strict)

    line, starts, totals = line_up(weights, summable(weights), base, base_colors)
    target: Exact = (1 - 2 * catalogue.eps_of(promise)) * Fraction(totals[-1], k)
    if isinstance(totals[-1], int):
        target = math.ceil(target)  # The same slices, with faster comparisons.
    colors = no_colors(graph)
    # Each base class wastes under W/k and no slice is above (1−ε)W/k, so there are k slices.
    for color, run in enumerate(islice(_slices(starts, totals, target), k)):
        colors[line[run]] = color
    fill_up(graph, k, weights, colors)
    return certify_request(Request(graph, k, weights), colors, guarantee)


def _slices(starts: list[int], totals: list[Exact], target: Exact) -> Iterator[slice]:
    """Runs of the base classes, each just long enough to weigh `target`."""
    for start, stop in pairwise(starts):
        while (end := bisect_left(totals, totals[start] + target, start + 1, stop + 1)) <= stop:
            yield slice(start, end)
            start = end


def _read_base(base: Any, graph: Graph) -> Array:
    """The base coloring, with its colors numbered from 0 and none skipped."""
    if base is None:
        colors = few_colors(graph)
        assert colors is not None
        return colors
    if isinstance(base, Coloring):
        base = base._colors_on(graph)
    given = read_strata(base, graph, "base")
    if (given.codes == NO_STRATUM).any():
        raise InputError(f"base has no color for item {graph.labels[int(given.codes.argmin())]!r}")
    require_proper("base", graph, given.codes, len(given.names))
    return given.codes
