"""What it takes to beat the best coloring, stated as windows that every class must fit.

A goal has its focus on one row of the order of preference. The rows above are held where the best
coloring has them, that row is tightened, and the rows below are left free.

The loads are better if, for some `low`, each lies between `low` and `low + width` and is at most
`ratio * low` without its heaviest item. Inside the window all moves are free, which keeps a search
mobile, and `low` slides to wherever the loads fit best. `windows` does the same for the aims.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from equicolor.compiling.bundles import record
from equicolor.compiling.kernels import inlined, subkernel
from equicolor.model.arrays import Array
from equicolor.model.exact import Ratio
from equicolor.search.best import Best
from equicolor.search.bounding.gaps import extremes, steps_of
from equicolor.search.local.chance import below
from equicolor.search.local.lookups import stretch_of
from equicolor.search.local.state import State
from equicolor.search.local.windows import aim_windows, compare_row, is_open, measure_gaps
from equicolor.search.problem import (
    AIMS,
    ALPHA,
    CATEGORIES,
    COST,
    EVENNESS,
    MOVES,
    RULES,
    SIZES,
    TOTAL,
    PackedRules,
    Problem,
    float_root,
)
from equicolor.search.score import Score, sizes_of

BOUNDLESS = 1 << 61
REACHED = -1

# `spread` stands for the heaviest load where that is what counts. All loads are stretched.
_GOAL = record(
    *("low", "high", "surplus", "width"),  # The window of the loads.
    *("most_moved", "most_cost", "fewest", "most"),  # What may move and be unmet, and the sizes.
    *("moved", "cost", "spread", "smallest", "largest"),  # The best so far.
    "found",  # This walk's own records.
    *("moved_floor", "cost_floor", "spread_floor", "lightest_ceiling", "heaviest_floor"),
    *("smallest_ceiling", "largest_floor"),
    *("is_peak", "total", "others"),  # The last two give what a low peak leaves the lightest class.
    *("focus", "first_row", "last_row"),
    "skipped",  # How many rows that could be better are passed over.
    "pick",  # Chooses one aim of the row, or one side of the sizes. With -1, the worst aims.
    ratio=float,
    alpha=float,
    alpha_floor=float,
    slack=float,  # The aim, from 0, the floor itself, to 1, only just better than the best.
)


def new_goal(best: Best, state: State, **aim: float) -> Array:
    """`aim` gives `slack`, `skipped`, `pick`, and perhaps the rows to work on."""
    problem, bounds, goal = best.problem, best.kernel_bounds, np.zeros(1, _GOAL)
    sizes = extremes(int(problem.items.sum()), steps_of(problem))
    fields = {
        "alpha": math.inf,
        **dict.fromkeys(["moved", "cost", "spread"], BOUNDLESS),
        "alpha_floor": _as_float(max(bounds.alpha, problem.alpha)),
        "moved_floor": bounds.moved,
        "cost_floor": bounds.cost,
        "spread_floor": bounds.unevenness(problem),
        "lightest_ceiling": bounds.lightest,
        "heaviest_floor": bounds.heaviest,
        "smallest_ceiling": sizes[0],
        "largest_floor": sizes[1],
        "is_peak": problem.is_peak,
        "total": int(problem.weight.sum()) if problem.stretch is None else 0,
        "others": max(problem.k - 1, 1),
        "first_row": ALPHA,
        "last_row": ALPHA if best.only_fair else EVENNESS,
    }
    for name, value in (fields | aim).items():
        goal[name] = value
    state.windows["floor"] = _gaps(problem, bounds)
    return goal


def share_best(goal: Array, state: State, best: Best) -> None:
    """Tell a goal of the best coloring that any search has found."""
    problem, score = best.problem, best.kernel_score
    if score is None or best.colors is None:
        return
    if goal["spread"][0] == BOUNDLESS:
        goal["low"] = goal["lightest_ceiling"]
    goal["alpha"] = max(_as_float(score.alpha), goal["alpha_floor"][0])
    goal["moved"], goal["cost"], goal["spread"] = score.moved, score.cost, score.unevenness(problem)
    state.windows["gap"] = _gaps(problem, score)
    if goal["first_row"][0] == SIZES:
        sizes = sizes_of(problem, best.colors)
        goal["smallest"], goal["largest"] = sizes.min(), sizes.max()


def _gaps(problem: Problem, score: Score) -> list[float]:
    """A figure for each of a state's windows."""
    gaps = [0.0] * (len(problem.gauges) - len(problem.aims))
    for (kind, _), ratio, target in zip(problem.aims, score.ratios, problem.targets, strict=False):
        gap = float_root(ratio * target) if ratio else 0.0
        gaps.append(float(round(gap)) if kind <= TOTAL else gap)
    return gaps + [float(score.unevenness(problem))] * (len(problem.targets) > len(problem.aims))


def _as_float(alpha: Ratio) -> float:
    """As the kernels hold α: never rounded down to 1."""
    return 1.0 if alpha == 1 else math.inf if alpha > 1e300 else max(float(alpha), 1 + 1e-15)


@inlined
def excess(goal: Any, load: int, top: int) -> int:
    """How far a class lies outside the window."""
    return int(max(goal.low - load, 0) + max(load - min(goal.high, goal.surplus + top), 0))


@subkernel
def aim(rules: PackedRules | None, state: State, goal: Any) -> None:
    """Choose the focus and set the windows, from the best coloring."""
    goal.focus = focus = RULES if goal.spread == BOUNDLESS else _choose_focus(rules, state, goal)
    goal.ratio, goal.width = goal.alpha, BOUNDLESS
    goal.most_moved = BOUNDLESS if ALPHA <= focus < MOVES else goal.moved - (focus == MOVES)
    goal.most_cost = BOUNDLESS if ALPHA <= focus < COST else goal.cost - (focus == COST)
    if focus == RULES:
        goal.low = 0
    elif focus == ALPHA:
        gap = min(goal.alpha, 4 * goal.alpha_floor) * (1 - 1e-9) - goal.alpha_floor
        goal.ratio = goal.alpha_floor + max(gap, 0.0) * goal.slack
    elif focus == EVENNESS:
        room = max(goal.spread - 1 - goal.spread_floor, 0)
        goal.width = goal.spread_floor + min(int(room * goal.slack), room)
    elif focus == SIZES:
        goal.width, goal.fewest, goal.most = goal.spread, goal.smallest, goal.largest
        if goal.smallest < goal.smallest_ceiling and (
            goal.pick & 1 or goal.largest == goal.largest_floor
        ):
            goal.fewest += 1
        else:
            goal.most -= 1
    if rules is not None and focus > RULES:
        width = aim_windows(rules, state, goal)
        if focus == EVENNESS and width >= 0:  # The loads are one of several things to even.
            is_held = width == float(goal.spread)
            goal.width = goal.spread if is_held else int(min(width, float(BOUNDLESS)))
    _place_window(goal, goal.low)


@subkernel
def slide(rules: PackedRules | None, state: State, goal: Any, prices: Array, first: int) -> bool:
    """Try the window at another height, and keep it there unless the priced excess rises.

    The classes' prices start at `prices[first]`.
    """
    tally = state.tally[0]
    before, largest = _total_excess(rules, state, goal, prices, first)
    low, step = goal.low, max(largest >> below(tally, 4), 1)
    _place_window(goal, low + step if below(tally, 2) else low - step)
    tally.work += 4 * len(state.classes)
    if goal.low != low and _total_excess(rules, state, goal, prices, first)[0] > before:
        _place_window(goal, low)
    return bool(goal.low != low)


@subkernel
def keep_if_best(rules: PackedRules | None, state: State, goal: Any, best: Array) -> bool:
    """Copy a valid coloring to `best` if it is a record, and aim beyond it."""
    tally = state.tally[0]
    lightest, heaviest, surplus, smallest, largest = BOUNDLESS, 0, 0, BOUNDLESS, 0
    for color in range(len(state.classes)):
        group, stretch = state.classes[color], stretch_of(rules, color)
        lightest, heaviest = (
            min(lightest, group.load * stretch),
            max(heaviest, group.load * stretch),
        )
        smallest, largest = min(smallest, group.size * stretch), max(largest, group.size * stretch)
        surplus = max(surplus, (group.load - group.top) * stretch)
    tally.work += len(state.classes)
    alpha = goal.alpha_floor
    if surplus > lightest:
        alpha = max(alpha, 1 + 1e-15, float(surplus) / lightest if lightest else math.inf)
    spread = heaviest if goal.is_peak else heaviest - lightest
    verdict = -1 if goal.spread == BOUNDLESS else _compare(alpha, goal.alpha)
    if rules is not None and verdict <= 0:
        measure_gaps(rules, state, float(spread))
        verdict = verdict or compare_row(state, CATEGORIES) or compare_row(state, AIMS)
        verdict = verdict or _compare(tally.moved, goal.moved) or _compare(tally.cost, goal.cost)
        verdict = verdict or compare_row(state, EVENNESS)
    verdict = verdict or _compare(spread, goal.spread)
    if goal.first_row == SIZES:
        verdict = verdict or _compare(largest - smallest, goal.largest - goal.smallest)
    if verdict >= 0:
        return False
    if goal.spread == BOUNDLESS:
        goal.low = goal.lightest_ceiling
    goal.alpha, goal.moved, goal.cost, goal.spread = alpha, tally.moved, tally.cost, spread
    goal.smallest, goal.largest = smallest, largest
    goal.found += 1
    if rules is not None:
        for gauge in range(len(rules.fewest), len(state.windows)):
            state.windows[gauge].gap = state.windows[gauge].trial
    for vertex in range(len(best)):
        best[vertex] = state.color[vertex]
    tally.work += len(best) // 4
    aim(rules, state, goal)
    return True


@inlined
def _compare(new: Any, old: Any) -> int:
    return int(new > old) - int(new < old)


@inlined
def _choose_focus(rules: PackedRules | None, state: State, goal: Any) -> int:
    focus, skipped = REACHED, goal.skipped
    for row in range(goal.first_row, goal.last_row + 1):
        is_short = rules is not None and is_open(state, row)
        if row == ALPHA:
            is_short = goal.alpha > goal.alpha_floor
        elif row == MOVES:
            is_short = goal.moved > goal.moved_floor
        elif row == COST:
            is_short = goal.cost > goal.cost_floor
        elif row == EVENNESS:
            is_short = is_short or goal.spread > goal.spread_floor
        elif row == SIZES:
            is_short = goal.largest - goal.smallest > goal.largest_floor - goal.smallest_ceiling
        if is_short and skipped >= 0:
            focus, skipped = row, skipped - 1
    return focus


@inlined
def _place_window(goal: Any, low: int) -> None:
    least = goal.heaviest_floor - goal.width
    if goal.is_peak:
        is_tight = goal.width <= goal.total // goal.others
        least = goal.total - goal.others * goal.width if is_tight else 0
        low = low if goal.ratio < math.inf else 0
    goal.low = min(max(low, least, 1 if goal.ratio < math.inf else 0), goal.lightest_ceiling)
    goal.high = goal.width if goal.is_peak else goal.low + goal.width
    goal.surplus = BOUNDLESS
    if goal.ratio < math.inf:
        # Only the part above 1 is rounded, so that EQ1 stays exact on 60-bit loads.
        goal.surplus = goal.low + int(min((goal.ratio - 1 + 1e-15) * goal.low, float(BOUNDLESS)))
    if goal.ratio == 1:
        goal.surplus = goal.low


@inlined
def _total_excess(
    rules: PackedRules | None, state: State, goal: Any, prices: Array, first: int
) -> tuple[float, int]:
    total, largest = 0.0, 0
    for color in range(len(state.classes)):
        group, stretch = state.classes[color], stretch_of(rules, color)
        outside = excess(goal, group.load * stretch, group.top * stretch)
        total += float(outside) * prices[first + color]
        largest = max(largest, outside)
    return total, largest
