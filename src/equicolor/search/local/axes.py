"""The aims and the loads as axes of one space, in which a class is a point.

An axis is counted in widths of its window. The last one is the loads, and the others are the
gauges of the third row.
"""

from __future__ import annotations

import math
from typing import Any

from equicolor.compiling.kernels import inlined
from equicolor.search.local.goal import BOUNDLESS
from equicolor.search.local.state import State
from equicolor.search.problem import AIMS, PackedRules, Problem

SIZE_KEY = 0x9E3779B97F  # Like a gauge's `key`, for the number of items.


def axis_count(problem: Problem) -> int:
    return 1 + sum(row == AIMS for _, row in problem.aims)


def keeps_sizes(problem: Problem) -> bool:
    """Whether the loads are only sizes, which are then kept as they are."""
    return bool(problem.item_weight) and problem.stretch is None


@inlined
def width_of(rules: PackedRules, state: State, goal: Any, gauge: int, color: int) -> float:
    """The unit of an axis. The gauge after the last stands for the loads."""
    if gauge < len(state.amounts):
        window = state.windows[gauge]
        return float(
            window.within if window.width == math.inf else max(window.width, window.grain / 2)
        )
    width = float(goal.width)
    if goal.width == BOUNDLESS or goal.is_peak:  # EQ1 leaves about one item of room.
        width = min(
            float(state.classes[color].top) * rules.stretch[color], width - goal.heaviest_floor
        )
    return float(max(width, rules.stretch[color] / 2))
