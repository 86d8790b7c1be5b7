"""Spread every part evenly over the classes, by augmenting along paths between classes.

The parts are colored from the smallest up, and earlier ones are never touched again. That keeps
every class below about 4η/k times the size of the current part, so it is adjacent to too few of
that part's vertices to be cut off from the classes that have a surplus.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from equicolor.compiling.kernels import kernel, subkernel
from equicolor.model.arrays import Array
from equicolor.model.graph import Graph
from equicolor.theory.steps.arguments import no_colors, stuck
from equicolor.theory.steps.blocks import Blocks, in_blocks
from equicolor.theory.steps.dealing import NONE, deal


def spread_parts(graph: Graph, k: int, parts: Blocks) -> tuple[Array, int]:
    """Colors for the vertices in `parts`, and the most steps that an augmenting path had."""
    parts = parts.select(np.argsort(parts.sizes, kind="stable"))
    colors, ones = no_colors(graph), np.ones(len(graph), np.int64)

    # A part of at most k/2 vertices fits in the smallest classes, one in each.
    small = int(np.count_nonzero(2 * parts.sizes <= k))
    deal(graph, parts.select(np.arange(small)), ones, np.zeros(k, np.int64), colors)

    longest = 0
    for start, stop in pairwise(parts.starts[small:].tolist()):
        part, counts = parts.vertices[start:stop].astype(np.int32), np.zeros(k, np.int64)
        deal(graph, in_blocks(part, 1), ones, counts, colors)
        if np.ptp(counts) > 1:
            longest = max(longest, _even_out(graph, part, counts, colors))
    return colors, longest


class _Search(NamedTuple):
    """A search backward from a class with too few of the part's vertices."""

    indptr: Array
    indices: Array
    colors: Array
    part: Array
    surplus: Array
    queue: Array
    mover: Array  # By class: a vertex that can leave it, or NONE while it is not reached.
    target: Array  # By class: where that vertex can go.


def _even_out(graph: Graph, part: Array, counts: Array, colors: Array) -> int:
    k = len(counts)
    quotas = np.full(k, len(part) // k)
    quotas[np.argsort(-counts, kind="stable")[: len(part) % k]] += 1
    scratch = np.full((3, k), NONE, np.int32)
    longest = _augment(
        _Search(graph.indptr, graph.indices, colors, part, counts - quotas, *scratch)
    )
    if longest == NONE:
        raise stuck(k, f"cannot spread the part of item {graph.labels[part[0]]!r} evenly")
    return longest


@kernel
def _augment(search: _Search) -> int:
    """Shift vertices until each class has its quota. Returns the longest path, or `NONE`."""
    longest, spare, cursor = 0, 0, np.int64(0)
    for short in range(len(search.surplus)):
        while search.surplus[short] < 0:
            # No class gains a surplus, so a vertex passed over here is never needed.
            while search.surplus[search.colors[search.part[spare]]] <= 0:
                spare += 1
            color, reached, cursor = _find_path(search, short, search.part[spare], cursor)
            if color == NONE:
                return NONE
            search.surplus[color] -= 1
            search.surplus[short] += 1
            steps = 0
            while color != short:
                search.colors[search.mover[color]] = search.target[color]
                color = search.target[color]
                steps += 1
            longest = max(longest, steps)
            for place in range(reached):
                search.mover[search.queue[place]] = NONE
    return longest


@subkernel
def _find_path(
    search: _Search, short: int, spare: int, cursor: np.int64
) -> tuple[int, int, np.int64]:
    """A class with a surplus and a path to `short`, the count of classes reached, and the cursor.

    The vertex `spare`, from such a class, is offered to each class reached, so Δ+1 of them are
    enough. The scan of the part resumes at `cursor`, past the vertices that were of no use.
    """
    search.queue[0], search.mover[short] = short, spare
    head, reached, offered, scanned = 0, 1, 0, 0
    while head < reached:
        if offered < reached:
            vertex, target = spare, search.queue[offered]
            offered += 1
        elif scanned < len(search.part):
            vertex, target = search.part[cursor], search.queue[head]
            scanned, cursor = scanned + 1, (cursor + 1) % len(search.part)
        else:
            head, scanned = head + 1, 0
            continue
        color = search.colors[vertex]
        if search.mover[color] == NONE and _can_move(search, vertex, target):
            search.queue[reached] = color
            search.mover[color], search.target[color] = vertex, target
            reached += 1
            if search.surplus[color] > 0:
                return color, reached, cursor
    return NONE, reached, cursor


@subkernel
def _can_move(search: _Search, vertex: int, color: int) -> bool:
    for entry in range(search.indptr[vertex], search.indptr[vertex + 1]):
        if search.colors[search.indices[entry]] == color:
            return False
    return True
