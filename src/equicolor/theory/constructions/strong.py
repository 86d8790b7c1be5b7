"""EQ1 from 3Δ colors, by using each color at most once in each block of k."""

from typing import Any

from equicolor.checker import certify_request
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.blocks import in_blocks
from equicolor.theory.steps.strong_coloring import color_strongly


def strong(graph: Any, k: int, *, weights: Any = None, strict: bool = True) -> Coloring:
    """An EQ1 coloring, for k ≥ 3Δ and any weights.

    Each class takes one of the k heaviest vertices, one of the next k, and so on. Without its
    first vertex, it is then no heavier than any other. It takes O(m + n log n) time plus the
    repairs, which are short in practice but have no known polynomial bound.

    >>> import equicolor as ec
    >>> ec.theory.strong(ec.instances.lower_bound(3), 9).is_eq1
    True

    Haxell, "On the strong chromatic number"; Haviv, "Fair Allocation under Conflict Constraints
    via Strong Colorability".
    """
    graph, k, weights = read_problem(graph, k, weights)
    guarantee = require(catalogue.strong(graph, k), strict)
    colors, _ = color_strongly(graph, k, in_blocks(weights.heaviest_first, k))
    return certify_request(Request(graph, k, weights), colors, guarantee)
