"""Fill classes to their capacity, for when spreading the load evenly leaves items over."""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.search.problem import LOAD, PackedRules, Problem

_MOST_LOOKS = 300_000_000
_WEIGHT_SHARES = 0.5, 1, 0.25, 0.75, 0.1, 0.02


def color_tightest_first(problem: Problem, rules: PackedRules) -> Array | None:
    """Best fit, in the order that leaves the least weight uncolored. It heeds only capacities.

    The orders mix weight and degree, as in Muritiba, Iori, Malaguti and Toth, "Algorithms for the
    bin packing problem with conflicts". Gives `None` where there are other rules, or too much work.
    """
    is_plain = len(rules.most) and (rules.gauges["kind"][: len(rules.most)] == LOAD).all()
    tries = _MOST_LOOKS // (problem.count * problem.k + problem.size)
    if not is_plain or len(rules.choices) or problem.has_homes or not tries:
        return None
    weight = rules.amounts[rules.entries == len(rules.most) - 1]
    heavy, busy = (one / max(one.mean(), 1e-9) for one in (weight, problem.degrees))
    found = []
    for share in _WEIGHT_SHARES[: tries if len(problem.indices) else 1]:
        order = np.argsort(-share * heavy - (1 - share) * busy, kind="stable")
        colors, blocked_for = np.full(problem.count, UNCOLORED), np.full(problem.k + 1, -1)
        room = rules.most[-1].copy()
        _fit_all(problem.indptr, problem.indices, weight, order, colors, room, blocked_for)
        if colors.min() != UNCOLORED:
            return colors
        found.append(colors)
    return min(found, key=lambda colors: weight[colors == UNCOLORED].sum())


@kernel
def _fit_all(
    indptr: Array,
    indices: Array,
    weight: Array,
    order: Array,
    colors: Array,
    room: Array,
    blocked_for: Array,
) -> None:
    for turn in range(len(order)):
        vertex, best = order[turn], UNCOLORED
        for at in range(indptr[vertex], indptr[vertex + 1]):
            blocked_for[colors[indices[at]] + 1] = vertex
        for color in range(len(room)):
            is_open = room[color] >= weight[vertex] and blocked_for[color + 1] != vertex
            if is_open and (best == UNCOLORED or room[color] < room[best]):
                best = color
        if best != UNCOLORED:
            colors[vertex] = best
            room[best] -= weight[vertex]
