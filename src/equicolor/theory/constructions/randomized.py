"""Nearly EQ1 for tiny weights: draw colors at random, drop the clashes, and fill up."""

from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.exact import Exact
from equicolor.model.graph import Graph
from equicolor.model.limits import whole_number
from equicolor.model.request import Request
from equicolor.model.weights import Weights
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.drawing import filled_draws
from equicolor.theory.steps.epsilon import read_eps
from equicolor.theory.steps.sums import is_within, summable


def randomized(
    graph: Any, k: int, eps: Any, *, weights: Any = None, seed: int = 0, strict: bool = True
) -> Coloring:
    """A coloring with α ≤ 1+25ε, for ε ≤ 0.01, k ≥ (Δ+1)/ε and no weight above ε²W/(k² ln k).

    With any positive total weight W, that hypothesis takes over two billion vertices. So in
    practice it runs with `strict=False`, and then draws once. A draw takes O(m + n log n) time.

    >>> import equicolor as ec
    >>> graph = ec.instances.regular_graph(10_000, 3)
    >>> coloring = ec.theory.randomized(graph, 8, 0.01, seed=1, strict=False)
    >>> coloring.alpha < 1.25, coloring.guarantee
    (True, None)

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", appendix A.
    """
    graph, k, weights = read_problem(graph, k, weights)
    random = np.random.default_rng(whole_number(seed, "seed", 0))
    guarantee = require(catalogue.randomized(graph, k, weights, read_eps(eps)), strict)
    colors = draw_until(guarantee.alpha if guarantee else None, graph, k, weights, random)
    return certify_request(Request(graph, k, weights), colors, guarantee)


def draw_until(
    alpha: Exact | None, graph: Graph, k: int, weights: Weights, random: np.random.Generator
) -> Array:
    """The first filled-up draw within `alpha`. Under the hypothesis, at most 2 in k miss it."""
    values, draws = summable(weights), filled_draws(graph, k, weights, random)
    return next(colors for colors in draws if alpha is None or is_within(alpha, values, colors, k))
