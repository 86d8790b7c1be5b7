"""What the theory promises for a request, and the construction that keeps it."""

from __future__ import annotations

import heapq
import math
from fractions import Fraction

import numpy as np

from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request
from equicolor.model.results import Guarantee
from equicolor.theory import catalogue
from equicolor.theory.methods import run_method

_BY_SHARES = Guarantee(
    "lightest_first",
    1,
    1,
    True,
    "holds for any k and any shares, where no items conflict",
    "Each item, heaviest first, joins the class with the least load / share",
)


def guarantee_for(request: Request) -> Guarantee | None:
    """Rules void every guarantee, but for strata alone. Shares do, if there are conflicts."""
    graph, k, rules = request.graph, request.k, request.rules
    if rules:
        return None if rules.beyond_strata else catalogue.strata_guarantee(graph, k)
    if request.shares is not None:
        return None if graph.num_edges else _BY_SHARES
    if request.wishes is not None and (soft := catalogue.soft_conflicts(request)).applies:
        return soft
    return catalogue.best_guarantee(graph, k, request.weights)


def is_kept(request: Request, guarantee: Guarantee, coloring: Coloring) -> bool:
    """Whether the coloring is as good as was promised, or as the caller asked for."""
    is_fair, wishes = (
        coloring.alpha <= max(guarantee.alpha or math.inf, request.alpha),
        request.wishes,
    )
    if guarantee.method != "soft_conflicts" or wishes is None:
        return is_fair
    return is_fair and request.k * coloring.cost <= int(wishes.pair_costs.sum()) * wishes.unit


def construct(request: Request, guarantee: Guarantee) -> Array:
    """The colors that meet `guarantee`."""
    if guarantee is _BY_SHARES:
        return _deal_by_shares(request)
    if guarantee.method == "soft_conflicts":
        from equicolor.theory.constructions.soft_conflicts import shift_blocks

        return shift_blocks(request)
    graph, weights, parts = request.graph, request.weights, request.rules.strata
    return run_method(guarantee.method, graph, request.k, weights=weights, parts=parts).colors


def _deal_by_shares(request: Request) -> Array:
    """A class was the lightest before its last item, and its heaviest is no lighter than that."""
    assert request.shares is not None
    classes = [(Fraction(0), color) for color in range(request.k)]
    colors = np.empty(len(request.graph), np.int64)
    for item in request.weights.heaviest_first.tolist():
        load, color = classes[0]
        colors[item] = color
        heapq.heapreplace(classes, (load + request.weights[item] / request.shares[color], color))
    return colors
