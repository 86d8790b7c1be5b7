"""Constructions that ignore weight and use few colors."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import UNCOLORED, Array, compact_color_type
from equicolor.search.construct.bits import PLACES, WIDTH, lowest_bit
from equicolor.search.construct.streaming import CACHE_BYTES, ROWS_AHEAD, fetch_row
from equicolor.search.construct.tournament import ABSENT, build_tree, leaf_bits, lower_key, set_key

_MOST_BITS = 1 << 32
_NO_SIGN = (1 << 31) - 1
_WORK_AT_ONCE = 4_000_000  # Ctrl-C is seen between two calls of a kernel.


def color_first_fit(indptr: Array, indices: Array, k: int) -> Array:
    """Give each vertex in turn its lowest free color below `k`. On meshes this is often best."""
    colors = np.full(len(indptr) - 1, UNCOLORED, compact_color_type(k))
    blocked_for = np.full(k + 1, -1, np.int32)
    stops = indptr.searchsorted(range(_WORK_AT_ONCE, indptr[-1], _WORK_AT_ONCE))
    for span in pairwise([0, *stops.tolist(), len(colors)]):
        _first_fit(indptr, indices, colors, blocked_for, PLACES, colors.nbytes > CACHE_BYTES, span)
    return colors


def color_by_saturation(indptr: Array, indices: Array, k: int) -> Array:
    """Brélaz's DSATUR: next comes the vertex whose neighbors have the most colors.

    A vertex with no free color below `k` stays uncolored.
    """
    degrees = np.diff(indptr)
    largest = int(degrees.max(initial=0))
    k = min(k, largest + 1)
    bits = leaf_bits(len(degrees))
    step = 1 << (largest.bit_length() + bits)
    if len(degrees) * k > _MOST_BITS or step * k >= 1 << 62:
        return color_first_fit(indptr, indices, k)
    colors = np.full(len(degrees), UNCOLORED, np.int32)
    seen = np.zeros((len(degrees), (k + 7) // 8), np.uint8)
    tree = build_tree(largest - degrees)
    while tree[1] != ABSENT:
        _saturate(indptr, indices, k, colors, seen, tree, step)
    return colors


@kernel
def _first_fit(
    indptr: Array,
    indices: Array,
    colors: Array,
    blocked_for: Array,
    places: Array,
    is_far: bool,
    span: tuple[int, int],
) -> None:
    """Rows are sorted, so the neighbors that have had their turn come first."""
    k = len(blocked_for) - 1
    for vertex in range(max(span[0], 0), span[1]):  # Known not to be negative, it indexes faster.
        if is_far and vertex + ROWS_AHEAD < len(colors):
            fetch_row(indptr, indices, colors, vertex + ROWS_AHEAD, vertex)
        taken = 0  # Its last bit stands for all the high colors, and for none.
        for at in range(indptr[vertex], indptr[vertex + 1]):
            other = indices[np.uint64(at)]
            if other > vertex:
                break
            taken |= 1 << min(colors[np.uint32(other)] & _NO_SIGN, WIDTH - 1)
        color = lowest_bit(taken + 1, places)
        if color >= WIDTH - 1:
            color = WIDTH - 1
            for at in range(indptr[vertex], indptr[vertex + 1]):
                blocked_for[colors[indices[at]] + 1] = vertex
            while color < k and blocked_for[color + 1] == vertex:
                color += 1
        colors[vertex] = color if color < k else UNCOLORED


@kernel
def _saturate(
    indptr: Array, indices: Array, k: int, colors: Array, seen: Array, tree: Array, step: int
) -> None:
    leaves = len(tree) // 2
    work = 0
    while tree[1] != ABSENT and work < _WORK_AT_ONCE:
        vertex = tree[1] & (leaves - 1)
        set_key(tree, vertex, ABSENT)
        color = 0
        while color < k and (seen[vertex, color >> 3] >> (color & 7)) & 1:
            color += 1
        work += 20 + indptr[vertex + 1] - indptr[vertex]
        if color == k:
            continue
        colors[vertex] = color
        for at in range(indptr[vertex], indptr[vertex + 1]):
            other = indices[at]
            key = tree[leaves + other]
            if key != ABSENT and not (seen[other, color >> 3] >> (color & 7)) & 1:
                seen[other, color >> 3] |= 1 << (color & 7)
                lower_key(tree, other, key - step)
