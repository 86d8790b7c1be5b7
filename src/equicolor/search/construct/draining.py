"""Even a proper coloring in one pass: vertices of heavy classes move to light ones that have room.

Light classes are filled one after another, as first-fit would, which packs them far tighter than
taking turns does.
"""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import Array
from equicolor.search.construct.bits import PLACES, WIDTH, lowest_bit
from equicolor.search.construct.streaming import CACHE_BYTES, ROWS_AHEAD, fetch_row
from equicolor.search.problem import Problem

_VERTICES_AT_ONCE = 1 << 16  # Ctrl-C is seen between two calls of a kernel.


def drain(problem: Problem, colors: Array, loads: Array) -> None:
    """Bring `colors` and their `loads` toward the mean, which no class passes."""
    mean, spare = divmod(int(loads.sum()), problem.k)
    rising, targets = np.argsort(loads, kind="stable"), np.full(problem.k, mean)
    targets[rising[problem.k - spare :]] += 1
    room, is_far = targets - loads, colors.nbytes > CACHE_BYTES
    short, graph = rising[room[rising] > 0], (problem.indptr, problem.indices, problem.weight)
    for first in range(0, len(short), WIDTH):
        takers, bit_of = short[first : first + WIDTH], np.zeros(problem.k, np.int64)
        bit_of[takers] = 1 << np.arange(len(takers))
        for start in range(0, problem.count, _VERTICES_AT_ONCE):
            # A class that lacks less than most vertices weigh is not worth reading the rest for.
            wanting = int(bit_of[room >= problem.weight[start : start + 64].min()].sum())
            if wanting:
                span = start, min(start + _VERTICES_AT_ONCE, problem.count)
                _drain(*graph, colors, room, takers, bit_of, PLACES, wanting, is_far, *span)
    loads[:] = targets - room


@kernel
def _drain(
    indptr: Array,
    indices: Array,
    weight: Array,
    colors: Array,
    room: Array,
    takers: Array,
    bit_of: Array,
    places: Array,
    wanting: int,
    is_far: bool,
    start: int,
    stop: int,
) -> None:
    for vertex in range(start, stop):
        ahead = vertex + ROWS_AHEAD
        if is_far and ahead < len(colors) and room[colors[ahead]] + weight[ahead] <= 0:
            fetch_row(indptr, indices, colors, ahead, len(colors))
        giver, amount = np.uint32(colors[vertex]), weight[vertex]
        if room[giver] + amount > 0:
            continue
        blocked = 0
        for at in range(indptr[vertex], indptr[vertex + 1]):
            blocked |= bit_of[np.uint32(colors[np.uint32(indices[np.uint64(at)])])]
        free = wanting & ~blocked
        while free:
            taker = takers[lowest_bit(free, places)]
            if room[taker] >= amount:
                colors[vertex] = taker
                room[giver] += amount
                room[taker] -= amount
                wanting ^= 0 if room[taker] else bit_of[taker]
                break
            free &= free - 1
