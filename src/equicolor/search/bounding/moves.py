"""A lower bound on the items that must leave their previous color."""

from __future__ import annotations

import math
from bisect import bisect_left
from fractions import Fraction

import numpy as np

from equicolor.model.arrays import UNCOLORED, Array, rows_of
from equicolor.search.construct.resuming import clash_counts
from equicolor.search.problem import LOAD, PackedRules, Problem

_MOST_MATCHED = 100_000


def previous_colors(problem: Problem, rules: PackedRules) -> Array:
    """The color that most of a vertex's items had, among those that it is still allowed."""
    owners, (homes, items) = rows_of(rules.homes_at).astype(np.int64), rules.homes.T
    listed = rows_of(rules.choices_at).astype(np.int64) << 32 | rules.choices
    allowed = (np.diff(rules.choices_at) == 0)[owners] | np.isin(owners << 32 | homes, listed)
    rising = np.flatnonzero(allowed)[np.argsort(items[allowed], kind="stable")]
    colors = np.full(problem.count, UNCOLORED)
    colors[owners[rising]] = homes[rising]
    return colors


def fewest_moves(problem: Problem, rules: PackedRules, lightest: int, is_fair: bool) -> int:
    """No coloring moves fewer, if it `is_fair` enough and has no load above `lightest` as least.

    Each class must lose some of its old members: for their conflicts, its rules, or its load.
    """
    homes = previous_colors(problem, rules)
    at_home = homes[rows_of(rules.homes_at)] == rules.homes[:, 0]
    forced = int(rules.homes[~at_home, 1].sum())
    # A vertex whose items had several colors may leave one for another at no cost.
    homes[np.diff(rules.homes_at) > 1] = UNCOLORED
    leaving = _leaving_for_conflicts(problem, homes)
    if problem.vertex_of is not None:
        return forced + int(leaving.sum())
    leaving, arriving = _moving_for_counts(problem, rules, homes, leaving)
    free = homes == UNCOLORED
    if not is_fair or problem.alpha == math.inf or problem.stretch is not None:
        return forced + max(int(leaving.sum()), arriving)
    return forced + max(_moving_for_loads(problem, homes, free, leaving, lightest), arriving)


def _leaving_for_conflicts(problem: Problem, homes: Array) -> Array:
    """Each class loses one end of every edge in a matching."""
    matched = set[int]()
    for tail in np.flatnonzero(clash_counts(problem, homes))[:_MOST_MATCHED].tolist():
        if tail not in matched:
            near = problem.neighbors(tail)
            heads = (one for one in near[homes[near] == homes[tail]].tolist() if one not in matched)
            if (head := next(heads, None)) is not None:
                matched.update((tail, head))
    return np.bincount(homes[list(matched)], minlength=problem.k) // 2


def _moving_for_counts(
    problem: Problem, rules: PackedRules, homes: Array, leaving: Array
) -> tuple[Array, int]:
    """What each class must lose, and how many old items some gauge needs in other classes."""
    hard, is_homed = len(rules.fewest), (homes != UNCOLORED).repeat(np.diff(rules.entries_at))
    counted = rules.gauges["kind"][:hard] != LOAD
    if not counted.any():
        return leaving, 0
    held = rules.sums(np.maximum(homes, 0), rules.counts * is_homed)[0][:hard][counted]
    free = np.bincount(rules.entries[~is_homed], minlength=hard)[:hard][counted]
    over, short = held - rules.most[counted], np.maximum(rules.fewest[counted] - held, 0)
    return np.maximum(leaving, over.max(axis=0)), int((short.sum(axis=1) - free).max())


def _by_class_and_falling(problem: Problem, classes: Array, weights: Array) -> tuple[Array, Array]:
    bits = int(weights.max(initial=0)).bit_length()
    if weights.dtype == object or bits + problem.k.bit_length() > 63:
        order = np.lexsort((-weights, classes))
        return classes[order], weights[order]
    mask = (1 << bits) - 1  # Packed keys sort fastest.
    keys = np.sort(classes.astype(np.int64) << bits | mask - weights)
    return keys >> bits, mask - (keys & mask)


def _moving_for_loads(
    problem: Problem, homes: Array, free: Array, leaving: Array, ceiling: int
) -> int:
    """The higher the lightest load, the fewer must leave heavy classes and the more join light."""
    classes, weights = _by_class_and_falling(problem, homes[~free], problem.weight[~free])
    loads = np.zeros(problem.k, weights.dtype)
    np.add.at(loads, classes, weights)
    before = np.cumsum(loads) - loads
    lighter = loads[classes] - (np.cumsum(weights) - before[classes])  # All after it in its class.
    heaviest, new_items = max(problem.heaviest_item, 1), int(free.sum())

    def departures(level: int) -> int:
        over = lighter > min(math.floor(Fraction(problem.alpha) * level), int(loads.max()))
        return int(np.maximum(np.bincount(classes[over], minlength=problem.k), leaving).sum())

    def arrivals(level: int) -> int:
        return int((-(np.minimum(loads - level, 0) // heaviest)).sum()) - new_items

    if ceiling >= 1 << 62:
        return departures(ceiling)
    crossing = bisect_left(range(ceiling + 1), True, key=lambda at: arrivals(at) >= departures(at))
    above = arrivals(crossing) if crossing <= ceiling else math.inf
    return int(min(above, departures(crossing - 1) if crossing else math.inf))
