"""The step that several proofs share: give a block's vertices distinct classes, lightest first.

The classes wait in a binary heap by load. A vertex's neighbors rule out at most Δ of them, so
each vertex costs O(Δ + log k).
"""

import numpy as np

from equicolor.compiling.kernels import kernel, subkernel
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.model.graph import Graph
from equicolor.model.weights import Weights
from equicolor.theory.steps.arguments import stuck_at
from equicolor.theory.steps.blocks import Blocks, in_blocks
from equicolor.theory.steps.lookahead import look_ahead
from equicolor.theory.steps.sums import class_loads

NONE = -1

# Numba compiles a step again for each literal and each width, so counters start as int64.
Whole = int | np.int64


def deal(graph: Graph, blocks: Blocks, sizes: Array, loads: Array, colors: Array) -> None:
    """Color each vertex with the lightest class that neither its block nor a neighbor uses.

    That cannot fail while no block has more than k−Δ vertices. `loads` (int64, one a class)
    and `colors` are updated; vertex `v` adds `sizes[v]` to its class's load.
    """
    k = len(loads)
    order = blocks.vertices.astype(np.int32)
    heap = np.argsort(loads, kind="stable").astype(np.int32)
    vertex = _deal(
        graph.indptr, graph.indices, order, blocks.starts, sizes[order], loads, colors,
        heap, new_marks(k), np.empty(k + 2, np.int32),
    )  # fmt: skip
    if vertex != NONE:
        raise stuck_at(graph, k, vertex)


def fill_up(graph: Graph, k: int, weights: Weights, colors: Array) -> None:
    """Deal the uncolored vertices heaviest first, in blocks of k−Δ.

    A class takes at most one vertex of each block, and that weighs no more than the average of
    the block before. Only the order matters to the bound, so the loads may be rounded.
    """
    deal_rest(graph, k, weights, colors, max(k - graph.max_degree, 1))


def deal_rest(graph: Graph, k: int, weights: Weights, colors: Array, block_size: int) -> None:
    order, sizes = weights.heaviest_first, weights.scaled.values
    blocks = in_blocks(order[colors[order] == UNCOLORED], block_size)
    deal(graph, blocks, sizes, class_loads(sizes, colors, k), colors)


def new_marks(k: int) -> Array:
    """A stamp for each color, and a last one that absorbs the index `UNCOLORED`."""
    return np.full(k + 1, NONE, np.int64)


@kernel
def _deal(
    indptr: Array,
    indices: Array,
    order: Array,
    starts: Array,
    sizes: Array,
    loads: Array,
    colors: Array,
    heap: Array,
    marks: Array,
    stack: Array,
) -> int:
    """Returns the vertex for which no class was left, or `NONE`."""
    k = len(heap)
    for block in range(len(starts) - 1):
        waiting, stop = k, starts[block + 1]
        for turn in range(starts[block], stop):
            vertex = order[turn]
            look_ahead(indptr, indices, colors, order, turn)
            mark_neighbors(indptr, indices, colors, vertex, marks, turn)
            place = lightest_unmarked(heap, waiting, loads, marks, turn, stack)
            if place == NONE:
                return int(vertex)
            color = heap[place]
            colors[vertex] = color
            loads[color] += sizes[turn]
            if turn + 1 < stop:  # The class sits out the rest of the block, behind the heap.
                waiting -= 1
                heap[place], heap[waiting] = heap[waiting], color
            if place < waiting:
                sift_down(heap, waiting, loads, _sift_up(heap, loads, place))
        for place in range(waiting, k):
            _sift_up(heap, loads, place)
    return NONE


@subkernel
def mark_neighbors(
    indptr: Array, indices: Array, colors: Array, vertex: int, marks: Array, stamp: Whole
) -> None:
    """Stamp the color of each neighbor."""
    for entry in range(indptr[vertex], indptr[vertex + 1]):
        marks[colors[indices[entry]]] = stamp


@subkernel
def lightest_unmarked(
    heap: Array, size: int, loads: Array, marks: Array, stamp: Whole, stack: Array
) -> int:
    """The heap position of the lightest class without the stamp, or `NONE`."""
    best, depth = NONE, 1
    stack[0] = 0
    while depth:
        depth -= 1
        place = stack[depth]
        if place >= size or (best != NONE and loads[heap[place]] >= loads[heap[best]]):
            continue
        if marks[heap[place]] != stamp:
            best = place
        else:
            stack[depth], stack[depth + 1] = 2 * place + 2, 2 * place + 1
            depth += 2
    return best


@subkernel
def sift_down(heap: Array, size: int, loads: Array, place: int) -> None:
    """Restore the heap after the class at `place` got heavier."""
    color = heap[place]
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size:
            child += loads[heap[child + 1]] < loads[heap[child]]
        if loads[heap[child]] >= loads[color]:
            break
        heap[place] = heap[child]
        place = child
    heap[place] = color


@subkernel
def _sift_up(heap: Array, loads: Array, place: int) -> int:
    color = heap[place]
    while place and loads[heap[(place - 1) >> 1]] > loads[color]:
        heap[place] = heap[(place - 1) >> 1]
        place = (place - 1) >> 1
    heap[place] = color
    return place
