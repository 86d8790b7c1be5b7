"""A `Request` as the `Problem` that kernels search on."""

from __future__ import annotations

import dataclasses
from fractions import Fraction
from itertools import chain

import numpy as np

from equicolor.model.adjacency import Adjacency
from equicolor.model.arrays import Array, offsets
from equicolor.model.request import Request
from equicolor.search.problem import AIMS, PackedRules, Problem, totals_and_tops
from equicolor.search.translate.contradictions import Choices, common_choices, refuse_contradictions
from equicolor.search.translate.gauges import Gauges, small_strata
from equicolor.search.translate.merging import merge_together, merged_adjacency, sum_pairs
from equicolor.search.translate.scales import (
    MOST_ITEMS_UNROUNDED,
    Whole,
    as_stretch,
    as_whole,
    magnified,
    tamed,
    with_room,
)
from equicolor.search.translate.wishes import pack_wishes

_ROUNDING_ERROR = 1 << 12  # More than rounding to 60 bits can add to a load, beside 1 an item.


def translate(request: Request) -> Problem:
    """Raises `ContradictionError` for rules that plainly cannot all hold."""
    graph, wishes = request.graph, request.wishes
    vertex_of = merge_together(graph, request.rules)
    adjacency, choices = graph._adjacency, None
    extras = request.previous, wishes, request.shares
    if request.rules or request.aims or any(extra is not None for extra in extras):
        vertices = np.arange(len(graph)) if vertex_of is None else vertex_of
        choices = common_choices(graph, request.rules, vertices)
        refuse_contradictions(request, vertices, choices)
        adjacency = merged_adjacency(graph, vertices, small_strata(request)[1])
    problem = _pack(request, vertex_of, adjacency, choices, unrounded=False)
    has_long_costs = wishes is not None and wishes.pair_costs.dtype == object
    if problem.is_exact or (len(graph) > MOST_ITEMS_UNROUNDED and not has_long_costs):
        return problem
    unrounded = _pack(request, vertex_of, adjacency, choices, unrounded=True)
    return dataclasses.replace(problem, unrounded=unrounded)


def _pack(
    request: Request,
    vertex_of: Array | None,
    adjacency: Adjacency,
    choices: Choices | None,
    unrounded: bool,
) -> Problem:
    items, count = len(request.graph), len(adjacency.indptr) - 1
    stretch = Whole(np.ones(request.k, np.int64), Fraction(1), True)
    if request.shares is not None:
        stretch = as_stretch(request.shares, unrounded)
    weights, margin = _search_weights(request, stretch, unrounded)
    weight = top = weights.values
    sizes = np.broadcast_to(np.int64(1), count)
    if vertex_of is not None:
        weight, top = totals_and_tops(vertex_of, count, weight, top)
        sizes = np.bincount(vertex_of)
    if margin:  # With it, what the search takes for EQ1 is EQ1 on the true weights too.
        top = top - np.minimum(top >> 20, margin)
    error = 0 if weights.exact and stretch.exact else margin or 1 << 62
    rules, targets, cost_unit, is_exact = None, [], Fraction(1), not error
    if choices is not None:
        vertices = np.arange(items) if vertex_of is None else vertex_of
        gauges = Gauges(request, stretch, unrounded)
        wishes, cost_unit, are_costs_exact = pack_wishes(request, vertices, adjacency, unrounded)
        lists = [choices.get(vertex, ()) for vertex in range(count)] if choices else []
        rules = PackedRules(
            offsets(np.fromiter(map(len, lists), np.int64) if lists else np.zeros(count, int)),
            np.fromiter(chain.from_iterable(lists), np.int64),
            *_homes(request, vertices, count),
            stretch.values,
            *gauges.pack(vertices, count),
            *wishes,
        )
        is_exact, targets = is_exact and gauges.is_exact and are_costs_exact, gauges.targets
        if (rules.gauges["row"] == AIMS).any():  # Evenness measures the loads against these.
            targets.append((int(top.max(initial=0)) / stretch.unit) ** 2 or Fraction(1))
    return Problem(
        request.k,
        *adjacency,
        weight,
        top,
        sizes,
        vertex_of,
        rules,
        request.alpha,
        request.minimize == "peak",
        weights.unit * stretch.unit,
        cost_unit,
        tuple(targets),
        error,
        is_exact,
    )


def _search_weights(request: Request, stretch: Whole, unrounded: bool) -> tuple[Whole, int]:
    """The items' weights, and the most that rounding them can change a load if that is known."""
    weights = as_whole(request.weights, unrounded)
    if request.shares is not None:
        return weights if unrounded else with_room(weights, stretch.values), 0
    if weights.exact:
        return weights, 0
    if not request.aims and not unrounded:
        if (stand_in := magnified(request.weights)) is not None:
            return weights._replace(values=stand_in), 0
        weights = as_whole(tamed(request.weights, request.k), False)._replace(exact=False)
    return weights, 2 * (len(request.graph) + _ROUNDING_ERROR)


def _homes(request: Request, vertex_of: Array, count: int) -> tuple[Array, Array]:
    previous = np.zeros(0, int) if request.previous is None else request.previous
    homed = np.flatnonzero((previous >= 0) & (previous < request.k))
    ones = np.ones(len(homed), np.int64)
    starts, colors, (items,) = sum_pairs(vertex_of[homed], previous[homed], count, ones)
    return starts, np.column_stack([colors, items])
