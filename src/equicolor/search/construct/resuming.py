"""Take up a previous plan: find its conflicts, and who must leave for them."""

from __future__ import annotations

import numpy as np

from equicolor.compiling.kernels import kernel, over_rows
from equicolor.model.adjacency import COMPILED_FROM
from equicolor.model.arrays import UNCOLORED, Array, compact_color_type
from equicolor.search.problem import PackedRules, Problem


def clash_counts(problem: Problem, colors: Array) -> Array:
    """How many neighbors share each vertex's color. An uncolored vertex has none."""
    colors = colors.astype(compact_color_type(problem.k))
    if len(problem.indices) < COMPILED_FROM:
        entries = np.flatnonzero(colors.repeat(problem.degrees) == colors[problem.indices])
        counts = np.bincount(problem.indices[entries], minlength=problem.count)
    else:
        counts = count_compiled(problem.indptr, problem.indices, colors)
    counts[colors == UNCOLORED] = 0
    return counts


def count_compiled(indptr: Array, indices: Array, colors: Array) -> Array:
    counts = np.empty(len(colors), np.int32)
    over_rows(lambda *rows: _count(indptr, indices, colors, counts, *rows), indptr)
    return counts


def without_clashes(problem: Problem, rules: PackedRules, homes: Array) -> Array:
    """`homes` with few vertices uncolored, and light ones, so that the rest are proper."""
    counts = clash_counts(problem, homes)
    clashing, kept = np.flatnonzero(counts), homes.astype(np.int64)
    if len(clashing):
        is_pinned = rules.choices_at[clashing + 1] - rules.choices_at[clashing] == 1
        keys = -problem.weight[clashing], counts[clashing] / problem.items[clashing], ~is_pinned
        order = clashing[np.lexsort(keys)]
        kept[order] = UNCOLORED
        _readmit(problem.indptr, problem.indices, order, homes[order].astype(np.int64), kept)
    return kept


@kernel
def _count(
    indptr: Array, indices: Array, colors: Array, counts: Array, start: int, stop: int
) -> None:
    for vertex in range(start, stop):
        own, count = colors[vertex], 0
        for at in range(indptr[vertex], indptr[vertex + 1]):
            count += colors[np.uint32(indices[np.uint64(at)])] == own
        counts[vertex] = count


@kernel
def _readmit(indptr: Array, indices: Array, order: Array, homes: Array, colors: Array) -> None:
    for turn in range(len(order)):
        vertex = order[turn]
        colors[vertex] = homes[turn]
        for at in range(indptr[vertex], indptr[vertex + 1]):
            if colors[indices[at]] == homes[turn]:
                colors[vertex] = UNCOLORED
                break
