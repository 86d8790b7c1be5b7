"""A floor under every load from Δ+1 colors, by a random draw.

With k ≥ Δ+1, a draw leaves each vertex in a given class with probability at least (1 − 1/e)/k.
By Azuma's inequality, a class falls 5√(W·w_max·ln k) short of its expected load with probability
at most k^(−25/18). Filling up only adds weight, so a draw misses the floor with probability at
most k^(−7/18), and is then drawn again.
"""

from fractions import Fraction
from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.limits import whole_number
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.drawing import filled_draws
from equicolor.theory.steps.sums import class_loads, summable


def load_floor(
    graph: Any, k: int, *, weights: Any = None, seed: int = 0, strict: bool = True
) -> Coloring:
    """A coloring with no load below (1 − 1/e)W/k − 5√(W·w_max·ln k), for k ≥ Δ+1.

    W is the total weight and w_max the largest. The floor is positive only where there are many
    light vertices: over 14,400 of equal weight at k = 10. It promises nothing about α.
    A draw takes O(m + n log n) time, and fewer than five are expected.

    >>> import equicolor as ec
    >>> coloring = ec.theory.load_floor(ec.instances.regular_graph(20_000, 3, weights="equal"), 4)
    >>> coloring.guarantee.reason
    'holds for k ≥ Δ+1 = 4; every load is at least 46% of the mean'

    Pemmaraju and Srinivasan, "The Randomized Coloring Procedure with Symmetry-Breaking", as
    stated by Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs".
    """
    graph, k, weights = read_problem(graph, k, weights)
    random = np.random.default_rng(whole_number(seed, "seed", 0))
    guarantee = require(catalogue.load_floor(graph, k, weights), strict)
    values, floor = summable(weights), catalogue.floor_over_mean(k, weights) if guarantee else 0
    draws = filled_draws(graph, k, weights, random)
    colors = next(colors for colors in draws if _reaches(floor, class_loads(values, colors, k)))
    return certify_request(Request(graph, k, weights), colors, guarantee)


def _reaches(floor: Fraction | int, loads: Array) -> bool:
    """Whether every load is at least `floor` times their mean."""
    exact = loads.tolist()
    return bool(min(exact) * len(exact) >= floor * sum(exact))
