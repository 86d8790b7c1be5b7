"""Even parts from 3Δ colors: cut each part into blocks of k, and color those as `strong` does."""

from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request
from equicolor.model.rules import Rules
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require
from equicolor.theory.steps.blocks import by_key, read_parts
from equicolor.theory.steps.strong_coloring import color_strongly


def strong_partition(graph: Any, k: int, parts: Any, *, strict: bool = True) -> Coloring:
    """A coloring that spreads every part over the classes to within one, for k ≥ 3Δ.

    `parts` gives each vertex a label, as a sequence, a mapping or an attribute's name; a blank
    one belongs to no part. The cost and the sources are those of `strong`.

    >>> import equicolor as ec
    >>> pairs = ec.Graph.from_edges([(0, 3), (1, 4), (2, 5)])
    >>> classes = ec.theory.strong_partition(pairs, 3, list("aaabbb")).classes
    >>> [["aaabbb"[vertex] for vertex in members] for members in classes]
    [['a', 'b'], ['a', 'b'], ['a', 'b']]
    """
    graph, k, weights = read_problem(graph, k)
    strata = read_parts(parts, graph)
    guarantee = require(catalogue.strong_partition(graph, k), strict)
    # The blanks become one more part, which costs no colors.
    blocks = by_key(np.arange(len(graph)), strata.codes + 1).cut(k)
    colors, _ = color_strongly(graph, k, blocks)
    return certify_request(Request(graph, k, weights, Rules(strata=strata)), colors, guarantee)
