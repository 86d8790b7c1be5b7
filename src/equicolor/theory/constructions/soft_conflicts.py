"""EQ1 at every k, with at most 1/k of the cost of the wishes to be apart.

The vertices form blocks of k by falling weight, and each block takes all k colors in a cyclic
shift. Every class has one vertex of each block, so the coloring is EQ1. Two vertices of one block
never meet, and two of different blocks meet in exactly one of the later block's k shifts. So the
cheapest shift adds at most 1/k of the cost of the pairs that lead to earlier blocks.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from equicolor.checker import certify_request
from equicolor.compiling.kernels import kernel, subkernel
from equicolor.compiling.prefetch import prefetch
from equicolor.model.arrays import Array, frozen
from equicolor.model.coloring import Coloring
from equicolor.model.request import Request, bind_request
from equicolor.model.wishes import Wishes
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import require

_COST_BITS = 60
_LOW_HALF = (1 << 32) - 1
_AHEAD = 16  # Pairs come in a random order, so their memory is asked for this many turns early.


def soft_conflicts(graph: Any, k: int, wishes: Wishes, *, weights: Any = None) -> Coloring:
    """An EQ1 coloring whose unmet wishes cost at most 1/k of their total, for any k.

    `graph` gives the items and must have no edges, and `wishes` may hold only `apart`. After a
    sort of the weights, it takes time and memory linear in the items, the wishes and k.

    >>> import equicolor as ec
    >>> items = ec.Graph.from_edges([], "abcd", weights=[4, 3, 2, 1])
    >>> wishes = ec.Wishes(apart={("a", "c"): 5, ("a", "d"): 2, ("b", "d"): 1})
    >>> coloring = ec.theory.soft_conflicts(items, 2, wishes)
    >>> coloring.classes, coloring.cost
    ([['a', 'd'], ['b', 'c']], 2)

    Yoneda and Yoneda, "Fair Division with Soft Conflicts", for identical valuations.
    """
    request = bind_request(graph, k, weights=weights, wishes=wishes)
    guarantee = require(catalogue.soft_conflicts(request), strict=True)
    return certify_request(request, shift_blocks(request), guarantee)


def shift_blocks(request: Request) -> Array:
    """The colors, from the weights and the wishes about pairs alone, whatever else is asked.

    A pair that wishes to be together counts as a gain where it meets.
    """
    order, k, wishes = request.weights.heaviest_first, request.k, request.wishes
    ranks = np.empty(len(order), np.int32)
    ranks[order] = np.arange(len(order), dtype=np.int32)
    if wishes is None or k == 1 or k >= len(ranks):
        return ranks % np.int32(k)
    pairs, costs = wishes.pairs, wishes.pair_costs
    signed = np.where(wishes.together, -costs, costs) if wishes.together.any() else costs
    if costs.dtype != object:
        return _shifted(_compiled_choice, ranks, k, pairs, signed)

    # Only Python can add such costs. Rounded ones miss the bound only in a near tie.
    total = signed.sum()
    excess = max((total if signed is costs else costs.sum()).bit_length() - _COST_BITS, 0)
    colors = _shifted(_compiled_choice, ranks, k, pairs, (signed >> excess).astype(np.int64))
    if k * signed[colors[pairs[:, 0]] == colors[pairs[:, 1]]].sum() <= total:
        return colors
    return _shifted(_choose_shifts, ranks, k, pairs, signed)


def _shifted(
    choose: Callable[..., None], ranks: Array, k: int, pairs: Array, costs: Array
) -> Array:
    # Read-only views, so that one compiled variant serves whatever form the wishes came in.
    pairs, costs = (frozen(np.ascontiguousarray(one).view()) for one in (pairs, costs))
    arcs, colors = np.empty(len(costs), np.int64), np.empty_like(ranks)
    _orient(pairs.ravel(), ranks, arcs)
    cursors = np.zeros(len(ranks) // k + 3, np.int64)
    filed, totals = np.empty(2 * len(costs), costs.dtype), np.empty(k, costs.dtype)
    choose(arcs, costs, cursors, filed, totals, colors)
    by_vertex: Array = colors[ranks]
    return by_vertex


@kernel
def _orient(ends: Array, ranks: Array, arcs: Array) -> None:
    """Write each pair as an arc: its later rank in the high half of a word, its earlier below."""
    for pair in range(len(arcs)):
        one, other = int(ranks[ends[2 * pair]]), int(ranks[ends[2 * pair + 1]])
        arcs[pair] = max(one << 32 | other, other << 32 | one)


def _choose_shifts(
    arcs: Array, costs: Array, cursors: Array, filed: Array, totals: Array, colors: Array
) -> None:
    """Give each block in turn its cheapest shift. `colors` goes by rank."""
    k = len(totals)
    _file_by_block(arcs, costs, k, cursors, filed)
    for first in range(0, len(colors), k):
        for shift in range(k):
            totals[shift] = 0
        for place in range(cursors[first // k], cursors[first // k + 1]):
            if place + _AHEAD < len(arcs):
                prefetch(colors, filed[2 * (place + _AHEAD)] & _LOW_HALF)
            later, earlier = filed[2 * place] >> 32, filed[2 * place] & _LOW_HALF
            if earlier < first:  # A negative shift counts from the end, as it should.
                totals[colors[earlier] - (later - first)] += filed[2 * place + 1]
        best = 0
        for shift in range(k):
            if totals[shift] < totals[best]:
                best = shift
        for rank in range(first, min(first + k, len(colors))):
            colors[rank] = (rank + best) % k


@subkernel
def _file_by_block(arcs: Array, costs: Array, k: int, cursors: Array, filed: Array) -> None:
    """A counting sort, after which block `b` has the places from `cursors[b]` to the next.

    Each arc lies beside its cost, so that one trip to memory stores both.
    """
    for pair in range(len(arcs)):
        cursors[(arcs[pair] >> 32) // k + 2] += 1
    for block in range(1, len(cursors)):
        cursors[block] += cursors[block - 1]
    for pair in range(len(arcs)):
        if pair + 2 * _AHEAD < len(arcs):
            prefetch(cursors, (arcs[pair + 2 * _AHEAD] >> 32) // k + 1)
            prefetch(filed, 2 * cursors[(arcs[pair + _AHEAD] >> 32) // k + 1])
        cursor = (arcs[pair] >> 32) // k + 1
        place = cursors[cursor]
        filed[2 * place], filed[2 * place + 1] = int(arcs[pair]), costs[pair]
        cursors[cursor] += 1


_compiled_choice = kernel(_choose_shifts)
