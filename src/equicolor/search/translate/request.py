"""A `Request` as the `Problem` that kernels search on."""

from __future__ import annotations

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.request import Request
from equicolor.search.problem import Problem, totals_and_tops
from equicolor.search.translate.merging import merge_together, merged_adjacency
from equicolor.search.translate.quotas import pack_rules
from equicolor.search.translate.scales import long_integers, magnified

_ROUNDING_ERROR = 1 << 12  # More than rounding to 60 bits can add to a load, beside 1 an item.


def translate(request: Request) -> Problem:
    """Raises `ContradictionError` for rules that plainly cannot all hold."""
    graph, k, scaled = request.graph, request.k, request.weights.scaled
    vertex_of = merge_together(graph, request.rules)

    def merged(values: Array) -> tuple[Array, Array]:
        if vertex_of is None:
            return values, values
        return totals_and_tops(vertex_of, vertex_of.max() + 1, values, values)

    error = 0 if scaled.exact else 2 * (len(graph) + _ROUNDING_ERROR)
    weight, top = merged(scaled.values)
    if error:  # With a margin, what the search takes for EQ1 is EQ1 on the true weights too.
        top = top - np.minimum(top >> 20, error)
    true, unit = (weight, top), scaled.step
    if (long := long_integers(request.weights)) is not None:
        true, unit, error = merged(long[0]), long[1], 0
        if (stand_in := magnified(long[0])) is not None:
            weight, top = merged(stand_in)
    adjacency, rules = graph._adjacency, None
    if request.rules or request.previous is not None:
        vertices = np.arange(len(graph)) if vertex_of is None else vertex_of
        rules, apart = pack_rules(graph, k, request.rules, vertices, request.previous)
        adjacency = merged_adjacency(graph, vertices, apart)
    is_sized = request.rules.min_size is not None or request.rules.max_size is not None
    return Problem(k, *adjacency, weight, top, *true, unit, error, vertex_of, rules, is_sized)
