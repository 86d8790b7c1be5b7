"""The weight-aware construction: each vertex joins the lightest class that holds no neighbor."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import UNCOLORED, Array, compact_color_type
from equicolor.search.construct.tournament import ABSENT, build_tree, leaf_bits, set_key
from equicolor.search.problem import Problem
from equicolor.theory.steps.lookahead import look_ahead

_VERTICES_AT_ONCE = 1 << 15  # Ctrl-C is seen between two calls of a kernel.
_FEWEST_TO_STREAM = 50_000
_FEWEST_A_CLASS_TO_STREAM = 1024
_RESERVE_STRIDE = 64
_CACHE_BYTES = 1 << 21
_WORTH_A_ROUND = 0.95


class _Placer:
    """A partial coloring, and the loads by which it places or moves each vertex in turn."""

    def __init__(self, problem: Problem, colors: Array | None = None) -> None:
        k, self._problem, self._order = problem.k, problem, _visiting_order(problem)
        self.colors = np.full(problem.count, UNCOLORED, compact_color_type(k))
        self.loads = np.zeros(k, np.int64)
        if colors is not None:
            self.colors[:] = colors
            np.add.at(self.loads, colors, problem.weight)

    def sweep(self, settled: int = -1) -> None:
        """Place every vertex, but for those in a class whose load is at most `settled`."""
        problem = self._problem
        # A key holds a load and a color, so the load may have to drop its lowest bits.
        bits = leaf_bits(problem.k)
        dropped = max(0, int(problem.weight.sum()).bit_length() + bits - 62)
        classes = self.colors, self.loads, build_tree(self.loads >> dropped)
        scratch = np.full(problem.k + 1, -1, np.int32), np.empty(problem.k, np.int64)
        graph = problem.indptr, problem.indices, problem.weight
        for start in range(0, len(self._order), _VERTICES_AT_ONCE):
            part = self._order[start : start + _VERTICES_AT_ONCE]
            prefetching = self.colors.nbytes > _CACHE_BYTES or bool((part[1:] < part[:-1]).any())
            _place(*graph, part, prefetching, settled, *classes, bits, dropped, *scratch)


def color_lightest_first(problem: Problem) -> Array:
    """A vertex that fits nowhere stays uncolored."""
    if not problem.weight.any():  # Every split is then as good, and people expect an even one.
        problem = dataclasses.replace(problem, weight=np.ones_like(problem.weight))
    placer = _Placer(problem)
    placer.sweep()
    return placer.colors


def sweeps(problem: Problem, colors: Array) -> Iterator[Array]:
    """Ever more even colorings from a proper one, by moving every vertex that gains.

    A round first drains only the classes above the mean. On a mesh that hands a new class one
    whole region after another, which packs it far tighter than scattered moves would.
    """
    placer, mean = _Placer(problem, colors), int(problem.weight.sum()) // problem.k
    before = math.inf
    while (unevenness := np.abs(placer.loads - mean).sum()) < _WORTH_A_ROUND * before:
        before = unevenness
        for settled in (mean, -1):
            placer.sweep(settled)
            yield placer.colors.copy()


def _visiting_order(problem: Problem) -> Array:
    """Heaviest first, except that vertices which could be shut out of every class lead."""
    weight = problem.weight
    if len(weight) < max(_FEWEST_TO_STREAM, _FEWEST_A_CLASS_TO_STREAM * problem.k):
        order = _heaviest_first(np.arange(len(weight), dtype=np.int32), weight)
    else:
        order = _streaming_order(weight, problem.k)
    crowded = problem.degrees >= problem.k
    if crowded.any():
        leaders = _heaviest_first(np.flatnonzero(crowded).astype(np.int32), problem.degrees)
        return np.concatenate([leaders, order[~crowded[order]]])
    return order


def _streaming_order(weight: Array, k: int) -> Array:
    """Memory order, which the cache rewards, between the giants and a reserve that levels up."""
    giant = weight > int(weight.sum()) // (256 * k)
    reserve = weight < np.quantile(weight[::_RESERVE_STRIDE], 0.01, method="higher")
    reserve[::_RESERVE_STRIDE] = True
    first, middle, last = (
        np.flatnonzero(chosen).astype(np.int32)
        for chosen in (giant, ~(giant | reserve), reserve & ~giant)
    )
    return np.concatenate([_heaviest_first(first, weight), middle, _heaviest_first(last, weight)])


def _heaviest_first(vertices: Array, weight: Array) -> Array:
    # The high bits of a float32 keep the order closely enough, and packed keys sort fastest.
    rank = weight[vertices].astype(np.float32).view(np.int32).astype(np.int64)
    return np.sort((-rank << 32) | vertices).astype(np.int32)


@kernel
def _place(
    indptr: Array,
    indices: Array,
    weight: Array,
    order: Array,
    prefetching: bool,
    settled: int,
    colors: Array,
    loads: Array,
    tree: Array,
    bits: int,
    dropped: int,
    blocked_for: Array,
    passed_over: Array,
) -> None:
    mask = (1 << bits) - 1
    for turn in range(len(order)):
        vertex = order[turn]
        if prefetching:
            look_ahead(indptr, indices, colors, order, turn)
        color = colors[vertex]
        if color != UNCOLORED:
            if loads[color] <= settled:
                continue
            loads[color] -= weight[vertex]
            set_key(tree, color, (loads[color] >> dropped << bits) | color)
        for at in range(indptr[vertex], indptr[vertex + 1]):
            blocked_for[colors[np.uint32(indices[at])] + 1] = vertex
        passed = 0
        while tree[1] != ABSENT and blocked_for[(tree[1] & mask) + 1] == vertex:
            passed_over[passed] = tree[1]
            passed += 1
            set_key(tree, tree[1] & mask, ABSENT)
        if tree[1] != ABSENT:
            color = tree[1] & mask
        for at in range(passed):
            set_key(tree, passed_over[at] & mask, passed_over[at])
        if color != UNCOLORED:
            colors[vertex] = color
            loads[color] += weight[vertex]
            set_key(tree, color, (loads[color] >> dropped << bits) | color)
