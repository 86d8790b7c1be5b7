"""Even a coloring in bulk and with few moves, under rules: heavy classes shed to light ones.

A coloring is EQ1 if there is a level that every load reaches, and that none passes without its
heaviest item. Classes shed what lies above the level at which supply meets demand.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from equicolor.compiling.kernels import kernel
from equicolor.model.arrays import UNCOLORED, Array
from equicolor.search.construct.greedy import color_lightest_first
from equicolor.search.construct.order import heaviest_first
from equicolor.search.construct.start import obeys
from equicolor.search.problem import PackedRules, Problem
from equicolor.search.score import loads_and_tops

_WORTH_A_ROUND = 0.9


def sheddings(problem: Problem, rules: PackedRules, colors: Array) -> Iterator[Array]:
    """Ever more even colorings from a valid one."""
    before, falling = np.inf, None
    while problem.stretch is None:
        excess, is_short = _imbalance(problem, colors)
        if not 0 < excess.sum() < _WORTH_A_ROUND * before:
            return
        before = excess.sum()
        if falling is None:
            falling = heaviest_first(np.flatnonzero(problem.weight), problem.weight)
        colors, kept = colors.astype(np.int32), colors.astype(np.int32)
        graph = problem.indptr, problem.indices, problem.weight, falling
        shorts = is_short, int(is_short.sum()), np.full(problem.k, -1, np.int32)
        _take_out(*graph, colors, excess, *shorts, kept)
        seated = color_lightest_first(problem, 0, kept)
        # A move to any class but a short one would be wasted.
        colors = np.where((seated != UNCOLORED) & is_short[seated], seated, colors)
        if not obeys(problem, rules, colors):
            return
        yield colors


def _imbalance(problem: Problem, colors: Array) -> tuple[Array, Array]:
    """What each class must shed, and whether it lies below the level."""
    loads, tops = loads_and_tops(problem, colors)

    def excess(level: int) -> Array:
        above: Array = np.maximum(loads - tops - level, 0)
        return above

    def is_high_enough(level: int) -> bool:
        return bool(excess(level).sum() <= np.maximum(level - loads, 0).sum())

    level = bisect_left(range(int(loads.sum()) // problem.k + 1), True, key=is_high_enough)
    # Supply may fall short by less than one for each class, which equal weights never make up.
    supply, further = excess(level), np.flatnonzero(loads - tops >= level)
    supply[further[: np.maximum(level - loads, 0).sum() - supply.sum()]] += 1
    return supply, loads < level


@kernel
def _take_out(
    indptr: Array,
    indices: Array,
    weight: Array,
    falling: Array,
    colors: Array,
    excess: Array,
    is_short: Array,
    shorts: int,
    barred_for: Array,
    kept: Array,
) -> None:
    """Uncolor in `kept` the fewest that cover each excess, of those that a short class can take."""
    for vertex in falling:
        if excess[colors[vertex]] <= 0:
            continue
        barred = 0
        for at in range(indptr[vertex], indptr[vertex + 1]):
            color = colors[indices[at]]
            barred += is_short[color] and barred_for[color] != vertex
            barred_for[color] = vertex
        if barred < shorts:
            kept[vertex] = UNCOLORED
            excess[colors[vertex]] -= weight[vertex]
