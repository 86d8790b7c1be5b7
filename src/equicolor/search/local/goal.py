"""What it takes to beat the best coloring, stated as a window that every load must fit.

A coloring is better if, for some `low`, each load lies between `low` and `low + width` and is at
most `ratio * low` without its heaviest item. Inside the window all moves are free, which keeps
a search mobile, and `low` slides to wherever the loads fit best.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from equicolor.compiling.bundles import record
from equicolor.compiling.kernels import inlined, subkernel
from equicolor.model.arrays import Array
from equicolor.model.exact import Ratio
from equicolor.search.best import Best, Score
from equicolor.search.local.chance import below
from equicolor.search.local.state import State

BOUNDLESS = 1 << 61

_GOAL = record(
    *("low", "high", "surplus", "width"),  # The window.
    *("moved", "spread", "found"),  # The best so far; `found` counts this walk's own records.
    *("spread_floor", "lightest_ceiling", "heaviest_floor"),  # What the bounds leave possible.
    *("wants_alpha", "wants_spread"),
    ratio=float,
    alpha=float,
    alpha_floor=float,
    slack=float,  # The aim, from 0, the floor itself, to 1, only just better than the best.
)


def new_goal(best: Best, slack: float, wants_alpha: bool) -> Array:
    goal, (alpha, spread, lightest, heaviest) = np.zeros(1, _GOAL), best.kernel_bounds
    goal["alpha_floor"], goal["spread_floor"] = _as_float(max(alpha, best.enough or 1)), spread
    goal["lightest_ceiling"], goal["heaviest_floor"] = lightest, heaviest
    goal["alpha"], goal["moved"], goal["spread"] = math.inf, BOUNDLESS, BOUNDLESS
    goal["slack"], goal["wants_alpha"] = slack, wants_alpha
    goal["wants_spread"] = best.enough is None
    return goal


def share_best(goal: Array, score: Score | None) -> None:
    """Tell a goal of the best coloring that any search has found."""
    if goal["spread"][0] == BOUNDLESS:
        goal["low"] = goal["lightest_ceiling"]
    if score is not None:
        own = goal["alpha"][0], goal["moved"][0], goal["spread"][0]
        goal["alpha"], goal["moved"], goal["spread"] = min(own, (_as_float(score[0]), *score[1:]))
    goal["found"] = 0


def _as_float(alpha: Ratio) -> float:
    """As the kernels hold α: never rounded down to 1."""
    return 1.0 if alpha == 1 else math.inf if alpha > 1e300 else max(float(alpha), 1 + 1e-15)


@inlined
def excess(goal: Any, load: int, top: int) -> int:
    """How far a class lies outside the window."""
    return int(max(goal.low - load, 0) + max(load - min(goal.high, goal.surplus + top), 0))


@inlined
def is_reached(goal: Any) -> bool:
    """Whether the best coloring meets the bounds."""
    fair = goal.alpha <= goal.alpha_floor and goal.moved == 0
    return bool(fair and (goal.spread <= goal.spread_floor or not goal.wants_spread))


@subkernel
def aim(goal: Any) -> None:
    """Set the window from the best coloring."""
    goal.ratio, goal.width = goal.alpha, BOUNDLESS
    if goal.spread == BOUNDLESS:
        goal.low = 0
    elif goal.wants_alpha and goal.alpha > goal.alpha_floor:
        gap = min(goal.alpha, 4 * goal.alpha_floor) * (1 - 1e-9) - goal.alpha_floor
        goal.ratio = goal.alpha_floor + max(gap, 0.0) * goal.slack
    elif goal.wants_spread:
        room = max(goal.spread - 1 - goal.spread_floor, 0)
        goal.width = goal.spread_floor + min(int(room * goal.slack), room)
    _place_window(goal, goal.low)


@subkernel
def slide(goal: Any, state: State, prices: Array, first: int) -> bool:
    """Try the window at another height, and keep it there unless the priced excess rises.

    The classes' prices start at `prices[first]`.
    """
    tally = state.tally[0]
    before, largest = _total_excess(goal, state.classes, prices, first)
    low, step = goal.low, max(largest >> below(tally, 4), 1)
    _place_window(goal, low + step if below(tally, 2) else low - step)
    tally.work += 4 * len(state.classes)
    if goal.low != low and _total_excess(goal, state.classes, prices, first)[0] > before:
        _place_window(goal, low)
    return bool(goal.low != low)


@subkernel
def keep_if_best(goal: Any, state: State, best: Array) -> bool:
    """Copy a valid coloring to `best` if it is a record, and aim beyond it."""
    tally = state.tally[0]
    lightest, heaviest, surplus = BOUNDLESS, 0, 0
    for color in range(len(state.classes)):
        group = state.classes[color]
        lightest, heaviest = min(lightest, group.load), max(heaviest, group.load)
        surplus = max(surplus, group.load - group.top)
    tally.work += len(state.classes)
    ratio = float(surplus) / lightest if lightest else np.inf
    alpha = 1.0 if surplus <= lightest else max(ratio, 1 + 1e-15)
    spread = heaviest - lightest
    closer = spread < goal.spread if tally.moved == goal.moved else tally.moved < goal.moved
    if not (closer if alpha == goal.alpha else alpha < goal.alpha):
        return False
    if goal.spread == BOUNDLESS:
        goal.low = goal.lightest_ceiling
    goal.alpha, goal.moved, goal.spread = alpha, tally.moved, spread
    goal.found += 1
    for vertex in range(len(best)):
        best[vertex] = state.color[vertex]
    tally.work += len(best) // 4
    aim(goal)
    return True


@inlined
def _place_window(goal: Any, low: int) -> None:
    least = max(goal.heaviest_floor - goal.width, 1 if goal.ratio < np.inf else 0)
    goal.low = min(max(low, least), goal.lightest_ceiling)
    goal.high = goal.low + goal.width
    goal.surplus = BOUNDLESS
    if goal.ratio < np.inf:
        # Only the part above 1 is rounded, so that EQ1 stays exact on 60-bit loads.
        goal.surplus = goal.low + int(min((goal.ratio - 1 + 1e-15) * goal.low, BOUNDLESS))
    if goal.ratio == 1:
        goal.surplus = goal.low


@inlined
def _total_excess(goal: Any, classes: Array, prices: Array, first: int) -> tuple[float, int]:
    total, largest = 0.0, 0
    for color in range(len(classes)):
        outside = excess(goal, classes[color].load, classes[color].top)
        total += float(outside) * prices[first + color]
        largest = max(largest, outside)
    return total, largest
