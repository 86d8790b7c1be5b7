"""Spread every part evenly over the classes, by augmenting along paths between classes.

The parts are colored from the smallest up, and earlier ones are never touched again. That keeps
every class below about 4η/k times the size of the current part, so it is adjacent to too few of
that part's vertices to be cut off from the classes that have a surplus.
"""

from __future__ import annotations

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from equicolor.checker import certify
from equicolor.compiling.kernels import kernel, subkernel
from equicolor.model.arrays import Array
from equicolor.model.coloring import Coloring
from equicolor.model.graph import Graph
from equicolor.model.rules import NO_STRATUM, Rules
from equicolor.theory import catalogue
from equicolor.theory.arguments import no_colors, read_problem, require, stuck
from equicolor.theory.blocks import Blocks, by_key, in_blocks, read_parts
from equicolor.theory.dealing import NONE, deal
from equicolor.theory.filling import fill_up


def partition_equitable(graph: Any, k: int, parts: Any, *, strict: bool = True) -> Coloring:
    """A coloring that spreads every part over the classes to within one, for k ≥ (4η+2)Δ.

    With the parts in order of size, η is the largest ratio of the parts so far to the last of
    them; it is at most their number. `parts` is as in `strong_partition`. It takes polynomial
    time, and O(m + n log k) in practice.

    >>> import equicolor as ec
    >>> pairs = ec.Graph.from_edges([(v, v + 10) for v in range(10)])
    >>> ec.theory.partition_equitable(pairs, 10, [v < 10 for v in range(20)]).loads
    [2, 2, 2, 2, 2, 2, 2, 2, 2, 2]

    Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs", section 4.
    """
    graph, k, weights = read_problem(graph, k)
    strata = read_parts(parts, graph)
    members = np.flatnonzero(strata.codes != NO_STRATUM)
    blocks = by_key(members, strata.codes[members])
    guarantee = require(catalogue.partition_equitable(graph, k, blocks.sizes.tolist()), strict)
    colors, _ = spread_parts(graph, k, blocks)
    if len(members) < len(graph):
        fill_up(graph, k, weights, colors)
    return certify(graph, k, weights, colors, Rules(strata=strata), guarantee)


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
