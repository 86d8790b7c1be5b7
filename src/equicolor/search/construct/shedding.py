"""Even a coloring in bulk and with few moves, under rules: heavy classes shed to light ones.

A coloring is EQ1 if there is a level that every load reaches, and that none passes without its
heaviest item. Classes shed what lies above the level at which supply meets demand.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from equicolor.model.arrays import UNCOLORED, Array, rows_of
from equicolor.search.construct.greedy import color_lightest_first
from equicolor.search.construct.start import obeys
from equicolor.search.problem import PackedRules, Problem, totals_and_tops

_WORTH_A_ROUND = 0.9


def sheddings(problem: Problem, rules: PackedRules, colors: Array) -> Iterator[Array]:
    """Ever more even colorings from a valid one."""
    before = np.inf
    while problem.stretch is None:
        excess, is_short = _imbalance(problem, colors)
        if not 0 < excess.sum() < _WORTH_A_ROUND * before:
            return
        before = excess.sum()
        kept = colors.astype(np.int64)
        kept[_leavers(problem, colors, excess, is_short)] = UNCOLORED
        seated = color_lightest_first(problem, 0, kept)
        # A move to any class but a short one would be wasted.
        colors = np.where((seated != UNCOLORED) & is_short[seated], seated, colors)
        if not obeys(problem, rules, colors):
            return
        yield colors


def _imbalance(problem: Problem, colors: Array) -> tuple[Array, Array]:
    """What each class must shed, and whether it lies below the level."""
    loads, tops = totals_and_tops(colors, problem.k, problem.weight, problem.top)

    def excess(level: int) -> Array:
        above: Array = np.maximum(loads - tops - level, 0)
        return above

    def is_high_enough(level: int) -> bool:
        return bool(excess(level).sum() <= np.maximum(level - loads, 0).sum())

    level = bisect_left(range(int(loads.sum()) // problem.k + 1), True, key=is_high_enough)
    return excess(level), loads < level


def _leavers(problem: Problem, colors: Array, excess: Array, is_short: Array) -> Array:
    """Of each class, the fewest that cover its excess; first those that a short class can take."""
    barred = np.bincount(rows_of(problem.indptr), is_short[colors][problem.indices], problem.count)
    order = np.lexsort((-problem.weight, barred >= is_short.sum(), colors))
    weights, classes = problem.weight[order], colors[order]
    ahead = weights.cumsum() - weights
    ahead -= ahead[classes.searchsorted(classes)]
    leavers: Array = order[ahead < excess[classes]]
    return leavers
