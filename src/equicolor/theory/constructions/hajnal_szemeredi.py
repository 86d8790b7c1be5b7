"""Class sizes within one of each other from Δ+1 colors: the Kierstead–Kostochka algorithm.

A small clique pads the graph to k classes of s *seats*. The coloring is equitable throughout:
a vertex whose edges are not added yet is isolated, so it is just an empty seat. Adding a
vertex's edges may force it into a full class. Vertices then shift along a path of classes to one
with an empty seat, and where there is no such path, `solo_neighbors` restores the sizes.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from equicolor.checker import certify_request
from equicolor.compiling.kernels import kernel, subkernel
from equicolor.model.arrays import UNCOLORED, Array, group_by, rows_of
from equicolor.model.coloring import Coloring
from equicolor.model.graph import Graph
from equicolor.model.request import Request
from equicolor.theory import catalogue
from equicolor.theory.steps.arguments import read_problem, require, stuck_at
from equicolor.theory.steps.dealing import (
    NONE,
    lightest_unmarked,
    mark_neighbors,
    new_marks,
    sift_down,
)
from equicolor.theory.steps.lookahead import look_ahead
from equicolor.theory.steps.solo_neighbors import restore_sizes


def hajnal_szemeredi(graph: Any, k: int, *, strict: bool = True) -> Coloring:
    """A coloring whose class sizes differ by at most one, for k ≥ Δ+1.

    That is EQ1 when the weights are equal. For a graph with unequal weights of its own, pass
    `strict=False`. It takes polynomial time, and O(m + n log k) in practice.

    >>> import equicolor as ec
    >>> cycle = ec.Graph.from_edges([(v, (v + 1) % 7) for v in range(7)])
    >>> sorted(ec.theory.hajnal_szemeredi(cycle, 3).loads)
    [2, 2, 3]

    Kierstead, Kostochka, Mydlarz and Szemerédi, "A fast algorithm for equitable coloring".
    """
    graph, k, weights = read_problem(graph, k)
    guarantee = require(catalogue.hajnal_szemeredi(graph, k, weights), strict)
    # A patterned order can force most vertices into one class; a scattered one makes repairs rare.
    colors, _ = add_vertices(graph, k, np.random.default_rng(0).permutation(len(graph)))
    return certify_request(Request(graph, k, weights), colors, guarantee)


class _Seating(NamedTuple):
    """Class c is `seats[c, :sizes[c]]`. The padding clique is numbered after the real vertices."""

    indptr: Array
    indices: Array
    colors: Array
    seats: Array
    sizes: Array
    heap: Array
    marks: Array
    queue: Array  # The classes that a path search has reached come first.
    source: Array  # By class: the class from which a vertex can move in, and that one's seat.
    source_seat: Array


def add_vertices(graph: Graph, k: int, order: Array) -> tuple[Array, Counter[str]]:
    """The colors after adding the edges of each vertex in turn, and the solo cases that it took."""
    count, order = len(graph), order.astype(np.int32)
    colors = np.full(count + -count % k, UNCOLORED, np.int32)
    colors[count:] = np.arange(-count % k)
    cases: Counter[str] = Counter()
    added = 0
    while (added := _seat_vertices(_seating(graph, k, colors), order, added)) < count:
        cases.update(_force_in(graph, k, colors, int(order[added])))
        added += 1
    return colors[:count], cases


def _seating(graph: Graph, k: int, colors: Array) -> _Seating:
    seated = np.flatnonzero(colors != UNCOLORED)
    starts, positions = group_by(colors[seated], k)
    sizes = np.diff(starts)
    seats = np.empty((k, len(colors) // k), np.int32)
    seats[np.arange(seats.shape[1]) < sizes[:, None]] = seated[positions]
    heap = np.argsort(sizes, kind="stable").astype(np.int32)
    scratch = np.empty((3, k + 2), np.int32)
    return _Seating(graph.indptr, graph.indices, colors, seats, sizes, heap, new_marks(k), *scratch)


def _force_in(graph: Graph, k: int, colors: Array, vertex: int) -> list[str]:
    """Put `vertex` in a full class with none of its neighbors, and restore the sizes."""
    around = colors[graph.indices[graph.indptr[vertex] : graph.indptr[vertex + 1]]]
    allowed = np.setdiff1d(np.arange(k), around)
    if not len(allowed):
        raise stuck_at(graph, k, vertex)
    empty_seats = len(colors) // k - np.bincount(colors[colors != UNCOLORED], minlength=k)
    colors[vertex] = allowed[0]
    isolated = colors == UNCOLORED
    colors[isolated] = np.arange(k).repeat(empty_seats)[1:]  # The seat left out was the vertex's.

    clique = len(graph) + np.array(np.nonzero(~np.eye(len(colors) - len(graph), dtype=bool)))
    tails, heads = np.hstack([[rows_of(graph.indptr), graph.indices], clique])
    added = ~isolated[tails] & ~isolated[heads]
    cases = restore_sizes(tails[added], heads[added], colors, k)
    colors[isolated] = UNCOLORED
    return cases


@kernel
def _seat_vertices(state: _Seating, order: Array, first: int) -> int:
    """Seat `order[first:]`, and return the turn of the first vertex that no path makes room for."""
    k, capacity = state.seats.shape
    stamp = np.int64(0)
    for turn in range(first, len(order)):
        vertex = order[turn]
        look_ahead(state.indptr, state.indices, state.colors, order, turn)
        stamp += 1
        mark_neighbors(state.indptr, state.indices, state.colors, vertex, state.marks, stamp)
        place = lightest_unmarked(state.heap, k, state.sizes, state.marks, stamp, state.queue)
        if place == NONE:
            return turn
        grown = color = state.heap[place]
        seat = state.sizes[color]
        if seat == capacity:
            grown, stamp = _find_path(state, stamp)
            if grown == NONE:
                return turn
            color, seat = _shift_along_path(state, grown)
            place = 0
            while state.heap[place] != grown:
                place += 1
        state.seats[color, seat] = vertex
        state.colors[vertex] = color
        state.sizes[grown] += 1
        sift_down(state.heap, k, state.sizes, place)
    return len(order)


@subkernel
def _find_path(state: _Seating, stamp: np.int64) -> tuple[int, np.int64]:
    """Search from the unstamped classes for one with an empty seat. Also returns the last stamp."""
    k, capacity = state.seats.shape
    count, queue, reached = len(state.indptr) - 1, state.queue, 0
    for color in range(k):
        queue[color], state.source[color] = color, NONE
        if state.marks[color] != stamp:
            queue[reached], queue[color] = color, queue[reached]
            reached += 1
    head, clique_tried = 0, False
    while head < reached:
        for seat in range(capacity):
            mover = state.seats[queue[head], seat]
            stamp += 1
            if mover < count:
                mark_neighbors(state.indptr, state.indices, state.colors, mover, state.marks, stamp)
            elif clique_tried:  # Every vertex of the clique can move to the same classes.
                continue
            else:
                clique_tried = True
                for padding in range(count, len(state.colors)):
                    state.marks[state.colors[padding]] = stamp
            for place in range(reached, k):
                target = queue[place]
                if state.marks[target] != stamp:
                    state.source[target], state.source_seat[target] = queue[head], seat
                    if state.sizes[target] < capacity:
                        return target, stamp
                    queue[reached], queue[place] = target, queue[reached]
                    reached += 1
        head += 1
    return NONE, stamp


@subkernel
def _shift_along_path(state: _Seating, color: int) -> tuple[int, int]:
    """Move a vertex into each class of the path that ends at `color`. Returns the freed seat."""
    seat = state.sizes[color]
    while state.source[color] != NONE:
        mover = state.seats[state.source[color], state.source_seat[color]]
        state.seats[color, seat] = mover
        state.colors[mover] = color
        color, seat = state.source[color], state.source_seat[color]
    return color, seat
